"""Failures to come among the running units, each replaced by a new one when it fails."""

import math

import numpy as np
from scipy import special

from relbook._core.numerics.elementary import exp, log
from relbook._core.validate import Array, floats
from relbook.life._likelihood import Ages, condensed

_SETTLED = 8  # mean lives, after which failures are taken to come at their long-run rate
_MOST = 1e15


def in_horizons(running: Ages, horizon: float, bins: int) -> tuple[Array, Array]:
    """A few ages, in horizons, that stand for those of the running units, and the units at each."""
    # On this scale, units much younger than the horizon are nearly alike.
    stretched = np.logaddexp(np.clip(running.logs - math.log(horizon), -600, 600), -5)
    stretched, counts = condensed(stretched, running.counts, bins)
    return np.maximum(np.exp(stretched) - math.exp(-5), 1e-200), counts


def moments(
    ages: Array, counts: Array, shapes: Array, log_scales: Array, steps: int
) -> tuple[Array, Array]:
    """The mean and variance of the failures in one unit of time, for each shape and scale."""
    log_gamma = special.gammaln(1 + 1 / shapes)
    log_means = np.maximum(log_scales + log_gamma, -math.log(_MOST))
    log_scales = log_means - log_gamma
    spans = exp(np.minimum(0, math.log(_SETTLED) + log_means))
    grid = spans[:, None] * np.linspace(0, 1, steps + 1)
    shape, log_scale = shapes[:, None], log_scales[:, None]
    first, second = _from_new(shape, exp(shape * (log(grid) - log_scale)), grid, log_means)
    # What a first failure in each step brings: itself, and its successors in the time left.
    first, second = ((each[:, :0:-1] + each[:, -2::-1]) / 2 for each in (first, second))
    first, second = 1 + first, 1 + 2 * first + second
    mean, variance = np.zeros((2, shapes.size))
    for age, count in zip(ages, counts, strict=True):
        gained = log(-np.expm1(-shape * np.log1p(grid / age)))
        hazards = exp(shape * (np.log(age + grid) - log_scale) + gained)
        chances = -np.diff(np.expm1(-hazards))
        own = (chances * first).sum(axis=1)
        mean += count * own
        variance += count * ((chances * second).sum(axis=1) - own**2)
    later = counts.sum() * (1 - spans) * exp(-log_means)
    dispersion = np.expm1(np.minimum(special.gammaln(1 + 2 / shapes) - 2 * log_gamma, 30))
    return mean + later, variance + later * dispersion


def _from_new(shape: Array, hazards: Array, grid: Array, log_means: Array) -> tuple[Array, Array]:
    """The renewal equations for E N and E N², with N linear between the points of `grid`."""
    cdf = -np.expm1(-hazards)
    # The mean of the cdf over each step, by parts. It keeps the mean life right at any shape.
    partial = exp(log_means[:, None] + log(special.gammainc(1 + 1 / shape, hazards)))
    weights = np.diff(np.diff(grid * cdf - partial) / grid[:, 1:2], prepend=0)
    stay = np.maximum(1 - weights[:, 0], 1 / _MOST)
    first, second = np.zeros((2, *grid.shape))
    for i in range(1, grid.shape[1]):
        back = weights[:, i - 1 : 0 : -1]
        first[:, i] = (cdf[:, i] + (back * first[:, 1:i]).sum(axis=1)) / stay
        second[:, i] = (2 * first[:, i] - cdf[:, i] + (back * second[:, 1:i]).sum(axis=1)) / stay
    return first, second


def count_quantile(means: Array, variances: Array, chance: float) -> int:
    """The least count that is not exceeded with this chance, over equally likely moments.

    Each count is taken as the binomial or negative binomial with its mean and variance.
    """
    means = np.maximum(means, 1e-200)
    ratios = np.maximum(variances / means, 1e-12)
    ratios = np.where(np.abs(ratios - 1) < 1e-6, 1 + 1e-6, ratios)
    sizes, narrow = means / np.abs(1 - ratios), ratios < 1

    def cdf(count: int) -> Array:
        left = np.maximum(sizes - narrow * float(count), 1e-300)
        return floats(special.betainc(left, count + 1.0, np.minimum(ratios, 1 / ratios)))

    low, high = -1, 1
    while cdf(high).mean() < chance and high < _MOST**2:
        low, high = high, 4 * high
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if cdf(middle).mean() < chance else (low, middle)
    return high
