"""Whether durations follow a family of distributions, by a parametric bootstrap."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from relbook._core import validate
from relbook._core.errors import InputError
from relbook._core.numerics.elementary import exp, log, log_sum_exp
from relbook._core.results import HypothesisTest
from relbook._core.validate import Array, Seed, floats
from relbook.availability._repairs import normal_hazard
from relbook.availability._sample import Flags, Sample, checked

Family = Literal["weibull", "lognormal", "exponential"]

_MOST_TIMES = 500
_BLOCK, _BLOCKS, _ENOUGH = 200, 10, 20


@dataclass(frozen=True)
class GoodnessOfFit(HypothesisTest):
    """The result of `goodness_of_fit`. No p-value is below about 0.0005.

    Attributes
    ----------
    statistic, pvalue : float
        The Anderson-Darling distance from the Kaplan-Meier curve to the fit, and its p-value.
    mean_pvalue : float
        The two-sided p-value of the fitted mean over the observed one, which is the total time
        over the number that ended.
    """

    mean_pvalue: float


def goodness_of_fit(
    times: ArrayLike, distribution: Family, *, censored: ArrayLike | None = None, rng: Seed = None
) -> GoodnessOfFit:
    """Test whether uptimes or repair times follow a distribution, with its parameters estimated.

    Samples are drawn from the fit, censored as the data were, and fitted again: 2,000 of them,
    or fewer once the p-values are plainly large. Tied times are taken to have been rounded, and
    are spread out. Of over 500 times, a random 500 or so are tested, so that a departure too
    small to matter is not reported.

    Parameters
    ----------
    times : array_like
        Durations above 0. At least three must have ended, and not all at the same time.
    distribution : {"weibull", "lognormal", "exponential"}
    censored : array_like of bool, optional
        One flag for each time: True if it was cut short.
    rng : int or numpy.random.Generator, optional
        Seeds the bootstrap.

    Examples
    --------
    >>> from relbook import availability
    >>> repairs = [0.001, 0.002, 0.003, 0.004, 0.005, 0.006, 2, 3, 4, 5, 6, 7] * 2
    >>> availability.goodness_of_fit(repairs, "lognormal", rng=1).pvalue < 0.01
    True
    """
    sample = checked("times", times, "censored", censored)
    validate.choice("distribution", distribution, tuple(_FITS))
    generator = validate.generator(rng)
    if not testable(sample):
        raise InputError("times must hold at least three that ended, and not all equal.")
    sample = _thinned(_unrounded(sample, generator), generator)
    logs, ended = sample.logs - sample.centre, sample.ended
    centre, spread = (each.item() for each in _FITS[distribution](logs[None], ended[None])[:2])
    distance, ratio = (each.item() for each in _statistics(distribution, logs[None], ended[None]))

    runs, beyond, size = 1, np.ones(3), (_BLOCK, logs.size)
    for _ in range(_BLOCKS):
        if distribution == "lognormal":
            lives = centre + spread * generator.standard_normal(size)
        else:
            lives = centre + spread * np.log(generator.standard_exponential(size))
        ends = _draw_ends(logs, ended, generator)
        usable = (lives <= ends).sum(axis=1) >= 3
        distances, ratios = _statistics(
            distribution, np.minimum(lives, ends)[usable], (lives <= ends)[usable]
        )
        runs += usable.sum()
        beyond += [(distances >= distance).sum(), (ratios >= ratio).sum(), (ratios <= ratio).sum()]
        if beyond.min() >= _ENOUGH:
            break
    return GoodnessOfFit(
        distance, float(beyond[0] / runs), float(min(1, 2 * beyond[1:].min() / runs))
    )


def testable(sample: Sample) -> bool:
    return sample.n_ended >= 3 and bool(np.ptp(sample.logs[sample.ended]) > 1e-6)


def _unrounded(sample: Sample, rng: np.random.Generator) -> Sample:
    """If times are tied, move each at random within the smallest step between them."""
    distinct = np.unique(sample.logs[sample.ended])
    if distinct.size == sample.n_ended:
        return sample
    gaps = np.diff(distinct)
    steps = (distinct[1:] + log(-np.expm1(-gaps)))[gaps > 1e-9]
    log_step = steps.min(initial=distinct[0])
    shifts = exp(np.minimum(log_step - sample.logs, 0)) * rng.uniform(-0.5, 0.5, sample.logs.size)
    return Sample(sample.logs + np.log1p(shifts * sample.ended), sample.ended)


def _thinned(sample: Sample, rng: np.random.Generator) -> Sample:
    """A random part of a large sample. Where failures are rare, it is larger, to hold enough."""
    n = sample.logs.size
    size = min(max(_MOST_TIMES, 50 * n // sample.n_ended), 10 * _MOST_TIMES)
    if n <= size:
        return sample
    kept = rng.choice(n, size, replace=False)
    part = Sample(sample.logs[kept], sample.ended[kept])
    if not testable(part):
        raise InputError("times holds too few that ended, among so many, to test the fit.")
    return part


def _draw_ends(logs: Array, ended: Flags, rng: np.random.Generator) -> Array:
    """When each time would have been cut short.

    That is known for those that were. For the others it is drawn from the Kaplan-Meier curve of
    the cuts, given that it came later than the failure.
    """
    order = np.lexsort((~ended, logs))
    logs, ended = logs[order], ended[order]
    uncut = np.cumprod(1 - ~ended / np.arange(logs.size, 0, -1))
    drawn = np.searchsorted(-uncut, -uncut * rng.random((_BLOCK, logs.size)))
    return floats(np.where(ended, np.append(logs, np.inf)[drawn], logs))


def _statistics(family: Family, logs: Array, ended: Flags) -> tuple[Array, Array]:
    """For each row, the Anderson-Darling distance and the log of fitted over observed mean."""
    order = np.argsort(logs, axis=1)
    logs, ended = np.take_along_axis(logs, order, 1), np.take_along_axis(ended, order, 1)
    centre, spread, log_mean = _FITS[family](logs, ended)
    z, n = (logs - centre) / spread, logs.shape[1]
    if family == "lognormal":
        log_below, log_above = special.log_ndtr(z), special.log_ndtr(-z)
    else:
        log_above = -np.exp(z)
        log_below = np.where(z < -30, z, log(-np.expm1(log_above)))
    # ∫(G - F)² dF / (F(1 - F)) for the steps G, summed by parts. It stops at a last time that
    # was cut short, beyond which G is unknown.
    after = np.cumprod(1 - ended / np.arange(n, 0, -1), axis=1)
    before = np.hstack([np.ones((len(logs), 1)), after[:, :-1]])
    steps = ((1 - before) ** 2 - (1 - after) ** 2) * log_below + (after**2 - before**2) * log_above
    left, below, above = after[:, -1], log_below[:, -1], log_above[:, -1]
    end = np.where(left > 0, (1 - left) ** 2 * below - left**2 * above - np.exp(below), -1)
    ratio = log_mean[:, 0] - log_sum_exp(logs) + np.log(ended.sum(axis=1))
    return floats(n * (steps.sum(axis=1) + end)), floats(ratio.round(9))


# Each fit gives columns of the location and scale of the logarithms, and of the log mean. They
# fit many rows at once in a fixed number of steps. The bootstrap treats the data and its own
# samples alike, so it does not need the last digits.


def _exponential(logs: Array, ended: Flags) -> tuple[Array, Array, Array]:
    centre = (log_sum_exp(logs) - np.log(ended.sum(axis=1)))[:, None]
    return centre, np.ones_like(centre), centre


def _weibull(logs: Array, ended: Flags) -> tuple[Array, Array, Array]:
    largest, r = logs.max(axis=1, keepdims=True), ended.sum(axis=1, keepdims=True)
    below = logs - largest
    gap = np.maximum(-(below * ended).sum(axis=1, keepdims=True) / r, 1e-12)
    shape = 1 / gap  # below the root, so that Newton's steps rise to it
    for _ in range(7):
        weights = np.exp(shape * below)
        total, first, second = (
            each.sum(axis=1, keepdims=True)
            for each in (weights, weights * below, weights * below**2)
        )
        slope = 1 / shape**2 + second / total - (first / total) ** 2
        shape = shape + (1 / shape - gap - first / total) / slope
    centre = largest + (log_sum_exp(shape * below)[:, None] - np.log(r)) / shape
    return centre, 1 / shape, centre + special.gammaln(1 + 1 / shape)


def _lognormal(logs: Array, ended: Flags) -> tuple[Array, Array, Array]:
    mu, sigma = logs.mean(axis=1, keepdims=True), logs.std(axis=1, keepdims=True)
    for _ in range(0 if ended.all() else 25):  # the EM algorithm
        z = (logs - mu) / sigma
        first, second = z.copy(), z**2
        first[~ended] = normal_hazard(z[~ended])
        second[~ended] = 1 + z[~ended] * first[~ended]
        shift = first.mean(axis=1, keepdims=True)
        mu = mu + sigma * shift
        sigma = sigma * np.sqrt(second.mean(axis=1, keepdims=True) - shift**2)
    return mu, sigma, mu + sigma**2 / 2


_FITS: dict[str, Callable[[Array, Flags], tuple[Array, Array, Array]]] = {
    "weibull": _weibull,
    "lognormal": _lognormal,
    "exponential": _exponential,
}
