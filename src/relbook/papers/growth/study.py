"""Experiments that the pages run on the methods. Not part of the library's interface."""

from dataclasses import astuple

import numpy as np
import pandas as pd
from scipy import integrate, special

from relbook._core.numerics.elementary import simulated_mean
from relbook._core.numerics.log_ratio import LogGamma
from relbook._core.results import Estimate
from relbook._core.validate import Array, Seed, floats
from relbook.growth import GrowthFit, PowerLaw, estimate, estimate_table
from relbook.growth.internal import checks, factors, summary
from relbook.papers.growth import printed

__all__ = ["estimate_table", "factors"]  # the pages take these from here too
estimator_table = summary.estimator_table

_INTERVALS = ("MTBF", "Shape", "Next failure", "Next failure, fit taken as true")


def sample(model: PowerLaw, n: int, rng: Seed) -> Array:
    """The first `n` failure times of one test."""
    arrivals = np.random.default_rng(rng).standard_exponential(n).cumsum()
    return floats(model.scale * arrivals ** (1 / model.shape))


def _errors(model: PowerLaw, n: int, h: Array, total: Array) -> dict[str, Array]:
    """Each estimator's error. A test enters only through two independent gamma variables:
    h = (tₙ/scale)^shape, with n degrees, and shape × Σ ln(tₙ/tᵢ), with n − 1."""
    alpha, last = total / (n * model.shape), model.scale * h ** (1 / model.shape)
    truth, plain = model.mean_time_to_next_failure(last), last * alpha / n
    return {
        "plain": plain - truth,
        "lee": plain * factors.lee(alpha, n) - truth,
        "tsokos": plain * factors.tsokos(alpha, n) - truth,
    }


def mse_ratios(
    model: PowerLaw, n: int, replications: int, studies: int, rng: Seed, held: bool = False
) -> Array:
    """Lee's MSE over Tsokos's, as each of `studies` independent simulations would report it.

    If `held`, the last failure comes when `n` are due, and only the earlier ones are drawn.
    """
    generator, ratios = np.random.default_rng(rng), []
    for size in np.diff(np.linspace(0, studies, 2 + studies * replications // 10**6).astype(int)):
        h = floats(n if held else generator.standard_gamma(n, (size, replications)))
        errors = _errors(model, n, h, generator.standard_gamma(n - 1, (size, replications)))
        ratios.append((errors["lee"] ** 2).mean(axis=1) / (errors["tsokos"] ** 2).mean(axis=1))
    return np.concatenate(ratios)


def _gamma_grid(k: int, step: float = 0.1) -> tuple[Array, Array]:
    """Values of a gamma variable with at most about 50 degrees, and their weights."""
    log_ratios = np.arange(-20, 5, step)
    return k * np.exp(log_ratios), LogGamma(k).density(log_ratios) * step


def _exact_moment(model: PowerLaw, n: int, power: int, due: float | None) -> dict[str, float]:
    h, h_weights = _gamma_grid(n) if due is None else (floats([due]), floats([1]))
    total, total_weights = _gamma_grid(n - 1)
    errors = _errors(model, n, h[:, None], total)
    return {
        name: float(h_weights @ errors[name] ** power @ total_weights) for name in ("plain", "lee")
    }


def exact_mse(model: PowerLaw, n: int, due: float | None = None) -> dict[str, float]:
    """The MSE of the plain and of Lee's estimator, by quadrature. Tsokos's is infinite.

    The last failure is held at the time when `due` are expected, or drawn if that is None.
    """
    return _exact_moment(model, n, 2, due)


def mean_ratios(shape: float, n: int) -> list[float]:
    """The means of the plain and of Lee's estimate, over the mean of the true wait."""
    model, (h, weights) = PowerLaw(shape, 1), _gamma_grid(n)
    truth = float(weights @ model.mean_time_to_next_failure(h ** (1 / shape)))
    return [1 + bias / truth for bias in _exact_moment(model, n, 1, None).values()]


def share_closer(shape: float, n: int, replications: int, rng: Seed) -> Estimate:
    """How often Lee's estimate is nearer to the true mean wait than the plain one is."""
    generator = np.random.default_rng(rng)
    draws = (generator.standard_gamma(k, replications) for k in (n, n - 1))
    errors = _errors(PowerLaw(shape, 1), n, *draws)
    return simulated_mean(abs(errors["lee"]) < abs(errors["plain"]))


def record_with(n: int, shape: float) -> Array:
    """`n` failure times that end at 1 and give this estimate of the shape."""
    return floats(np.exp(np.linspace(-2 / shape, 0, n)))


def _counts(due: int) -> tuple[Array, Array]:
    """The Poisson distribution, given two failures or more."""
    counts = floats(np.arange(2, 3 * due + 20))
    return counts, special.softmax(counts * np.log(due) - special.gammaln(counts + 1))


def earliest_coverage(due: int, confidence_level: float) -> float:
    """How often the lower limit for the next failure holds, after a test of a set length."""
    held = 0.0
    for count, chance in zip(*_counts(due), strict=True):
        fit, (total, weights) = estimate(record_with(int(count), 1), 2), _gamma_grid(int(count))
        step = fit.shape * np.log(fit.next_failure_interval(confidence_level, "lower").low / 2)
        held += chance * weights @ np.exp(-due * np.expm1(step * total / count))
    return float(held)


def exact_coverage(n: int, by_time: bool, confidence_level: float) -> dict[str, float]:
    """`coverage` with no simulation, among tests with two failures or more.

    It is the same for every shape and scale. A limit over its estimate depends only on the number
    of failures, so one fit for each number gives all the limits.
    """
    counts, chances = _counts(n) if by_time else (floats([n]), floats([1]))
    held = chances @ [_held(int(count), n, by_time, confidence_level) for count in counts]
    return dict(zip(_INTERVALS, map(float, held), strict=True))


def _held(count: int, n: int, by_time: bool, level: float) -> list[float]:
    fit, m = estimate(record_with(count, 1), 2 if by_time else None), count - (not by_time)
    mtbf, shape, upcoming = (
        floats(astuple(each(level)))
        for each in (fit.interval, fit.shape_interval, fit.next_failure_interval)
    )
    total, weights = _gamma_grid(m, 0.05)  # the true shape times Σ ln(end/tᵢ)
    products = count**2 * fit.mtbf() / mtbf  # of that and the failures expected by the end
    if by_time:
        past_mtbf = special.gammainc(m, products / n)
    else:
        past_mtbf = special.gammainc(n, products[:, None] / total) @ weights

    def comes_between(steps: Array) -> float:
        """`steps` are the limits of the fitted shape times ln(next/end)."""
        rises = np.minimum(steps[:, None] * total / count, 50)
        later = np.exp(-n * (np.expm1(rises) if by_time else rises)) @ weights
        return float(later[0] - later[1])

    return [
        float(past_mtbf[0] - past_mtbf[1]),
        float(np.diff(special.gammainc(m, count * shape / fit.shape))[0]),
        comes_between(fit.shape * np.log(upcoming / fit.end)),
        comes_between(np.log1p(-np.log(0.5 + floats([1, -1]) * level / 2) / count)),
    ]


def chance_past_pole(shape: float, n: int) -> float:
    """How often 1/shape is estimated above n + 1, where Tsokos's upper bound is negative."""
    return float(special.gammaincc(n - 1, n * (n + 1) * shape))


def coverage(
    model: PowerLaw, n: int, by_time: bool, confidence_level: float, runs: int, rng: Seed
) -> dict[str, Estimate]:
    """How often each interval holds, in tests that stop at failure `n` or when `n` are due."""
    generator = np.random.default_rng(rng)
    held: list[list[bool]] = []
    end = model.scale * n ** (1 / model.shape) if by_time else None
    while len(held) < runs:
        times = sample(model, 3 * n + 40, generator)
        seen = n if end is None else int((times < end).sum())
        if seen >= 2:
            fit = estimate(times[:seen], end)
            plug_in = fit.scale * (seen - np.log(0.5 + floats([1, -1]) * confidence_level / 2)) ** (
                1 / fit.shape
            )
            pairs = [
                (fit.interval(confidence_level), float(1 / model.intensity(fit.end))),
                (fit.shape_interval(confidence_level), model.shape),
                (fit.next_failure_interval(confidence_level), float(times[seen])),
            ]
            inside = [each.low <= truth <= each.high for each, truth in pairs]
            held.append([*inside, plug_in[0] <= times[seen] <= plug_in[1]])
    return dict(zip(_INTERVALS, map(simulated_mean, np.transpose(held)), strict=True))


def duane_points(frame: pd.DataFrame, fit: GrowthFit) -> pd.DataFrame:
    """Observed and fitted cumulative MTBF per system. The fit holds all that the frame does."""
    return summary.cumulative_mtbf(fit)


def fit_pvalue(frame: pd.DataFrame, fit: GrowthFit) -> float | None:
    return checks.fit_pvalue(fit)


def design_of(fit: GrowthFit) -> str:
    """One of the four designs that older books know. To them, windows are records with own ends."""
    return "staggered" if fit._evidence.windows else fit._evidence.design


def ends_at_failures(fit: GrowthFit) -> bool:
    """Whether a record was taken to stop at its last failure."""
    return bool(fit._evidence.records.at_failure.any()) or design_of(fit) == "failure-truncated"


def density_gap(model: PowerLaw, n: int) -> float:
    """The printed density of the n-th failure time, integrated, against the Poisson tail."""
    t = model.scale * n ** (1 / model.shape)
    area = integrate.quad(lambda x: printed.last_failure_density(model, n, x), 0, t, epsabs=1e-12)
    return float(abs(area[0] - special.pdtrc(n - 1, model.expected_failures(t))))
