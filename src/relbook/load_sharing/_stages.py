"""A sum of exponential stages, to full relative accuracy at tied rates and in both tails.

The order of the stages does not change their sum, so rates are always sorted, slowest first.
"""

from functools import lru_cache

import numpy as np
from scipy import special

from relbook._core.validate import Array, floats

_SERIES_TERMS = 19  # 1/19! is below the rounding error
_CANCELLATION = 1e3  # the closed form may lose three digits before it is set aside


def closed_form_weights(rates: Array) -> Array:
    """The w of survival = Σ w e^(−rate t), along the last axis. They are not finite at ties."""
    with np.errstate(all="ignore"):
        factors = rates[..., None, :] / (rates[..., None, :] - rates[..., :, None])
        return floats(np.where(np.eye(rates.shape[-1], dtype=bool), 1, factors).prod(axis=-1))


def closed_form(rates: Array, t: Array) -> Array:
    """Survival by the paper's formula, and NaN wherever it would lose digits."""
    weights, decay = closed_form_weights(rates), np.exp(-rates[:, None] * t)
    with np.errstate(all="ignore"):
        value = weights @ decay
        return floats(np.where(np.abs(weights) @ decay < _CANCELLATION * value, value, np.nan))


def log_occupancy(rates: Array, t: Array) -> Array:
    """ln P(in stage j at time t) + rates[0] t, with a row for each time."""
    return floats(_log_convolutions(rates, t) + np.append(0, np.cumsum(np.log(rates[:-1]))))


def log_finished(rates: Array, t: Array) -> Array:
    """ln P(every stage is over by time t)."""
    return floats(_log_convolutions(np.append(0, rates), t)[:, -1] + np.log(rates).sum())


def _log_convolutions(rates: Array, t: Array) -> Array:
    """ln of the convolution of e^(−a₀t), ..., e^(−aⱼt) for each j, where a = rates − rates[0].

    This is the first row of a bidiagonal matrix's exponential. A series of positive terms gives
    it up to one short step, and repeated squaring does the whole steps, so nothing is ever
    subtracted. The matrix is kept scaled by its own first row, so nothing overflows.
    """
    excess, stage = rates - rates[0], np.arange(rates.size)
    step = 1 / max(excess[-1], 1e-3 * rates[-1])
    series = _series(1 - excess * step)
    steps, fraction = np.divmod(t / step, 1)

    log_part = special.xlogy(stage, fraction[:, None]) - fraction[:, None]
    log_part += np.log(np.vander(fraction, _SERIES_TERMS, increasing=True) @ series[0].T)
    one_step = series.sum(axis=-1) / np.e
    log_scale = stage * np.log(step) - special.gammaln(stage + 1)
    result = log_part + log_scale

    waiting = np.flatnonzero(steps)
    steps, log_scale = steps[waiting], log_scale + np.log(one_step[0])
    state, log_size = np.exp(log_part[waiting]) / one_step[0], np.zeros((waiting.size, 1))
    matrix = _binomials(rates.size) * one_step[0, :, None] * one_step / one_step[0]
    while waiting.size:
        matrix[stage, stage] = np.exp(-excess * step)  # exact, where squaring would drift
        half = np.floor(steps / 2)
        odd, steps = steps > 2 * half, half
        if odd.any():
            state = np.where(odd[:, None], state @ matrix, state)
        largest = state.max(axis=1, keepdims=True)
        state, log_size = state / largest, log_size + np.log(largest)
        if not steps.all():
            done = steps == 0
            result[waiting[done]] = np.log(state[done]) + log_size[done] + log_scale
            waiting, steps, state, log_size = (x[~done] for x in (waiting, steps, state, log_size))
        matrix = matrix @ matrix
        growth = matrix[0].copy()
        matrix *= growth[:, None] / growth
        state, log_scale, step = state / growth, log_scale + np.log(growth), 2 * step
    return floats(result)


def _series(slack: Array) -> Array:
    """Taylor coefficients [i, j, power] for stages i to j: h_power(slack) (j−i)!/(j−i+power)!.

    h is the sum of all products of `power` slacks, repeats allowed.
    """
    sums = np.empty((_SERIES_TERMS, slack.size, slack.size))
    sums[0] = np.tri(slack.size).T
    for power in range(1, _SERIES_TERMS):
        np.add.accumulate(sums[power - 1] * slack, axis=1, out=sums[power])
    stage = np.arange(slack.size)
    distance = np.abs(stage - stage[:, None])
    factors = np.ones((slack.size, _SERIES_TERMS))  # by distance, then power
    factors[:, 1:] = 1 / np.cumprod(stage[:, None] + np.arange(1.0, _SERIES_TERMS), axis=1)
    return floats(sums.transpose(1, 2, 0) * factors[distance])


@lru_cache(maxsize=4)
def _binomials(size: int) -> Array:
    """[i, j] is j choose i."""
    stage = np.arange(size)
    return floats(special.comb(stage, stage[:, None]))
