"""Tests of trend and of fit.

Both start from the failures that did not end a record. Given their number, each one's share of
its record's length has the distribution function share ** shape. With windows, all systems'
failures are taken together, and each age is weighted by the number of systems then watched.
"""

import math
from functools import lru_cache

import numpy as np
from scipy import special

from relbook._core.errors import InputError
from relbook._core.results import Estimate, HypothesisTest
from relbook._core.validate import Array, floats
from relbook.growth._exposure import Exposure
from relbook.growth._windows import best_shape

_RUNS = 20_000
_GRID = 4000
_LARGE_SAMPLE = 200  # beyond this the null distribution no longer moves by the simulation's error


def _distance(log_shares: Array) -> Array:
    m = log_shares.shape[-1]
    unbiased_shape = (m - 1) / -log_shares.sum(axis=-1, keepdims=True)
    return _from_uniform(np.exp(unbiased_shape * np.sort(log_shares)))


def _from_uniform(fitted: Array) -> Array:
    m = fitted.shape[-1]
    return floats(1 / (12 * m) + ((fitted - (np.arange(m) + 0.5) / m) ** 2).sum(axis=-1))


@lru_cache(maxsize=64)
def _null_distances(m: int) -> Array:
    """The statistic is free of the parameters, so one fixed table serves every sample of size m."""
    return _distance(-np.random.default_rng(m).standard_exponential((_RUNS, m)))


def cramer_von_mises(log_shares: Array) -> HypothesisTest:
    null = _null_distances(min(log_shares.size, _LARGE_SAMPLE))
    return _against(float(_distance(log_shares)), null)


def _against(statistic: float, null: Array) -> HypothesisTest:
    pvalue = (int((null >= statistic).sum()) + 1) / (null.size + 1)
    return HypothesisTest(statistic, Estimate(pvalue, math.sqrt(pvalue * (1 - pvalue) / null.size)))


def in_windows(log_ages: Array, exposure: Exposure) -> HypothesisTest:
    """The null distribution depends on the windows, so it is simulated for them.

    Each simulated sample is refitted by one scoring step, which moves its fitted distribution
    function along a curve that is worked out once.
    """
    shape = best_shape(exposure, float(log_ages.mean())) if log_ages.size >= 5 else None
    if shape is None:
        raise InputError("cramer_von_mises needs at least five failures within the windows.")
    grid = (np.arange(_GRID) + 0.5) / _GRID
    fitted, quantiles = _distribution(exposure, shape, log_ages, grid)
    scores = (quantiles - quantiles.mean()) / quantiles.std()
    drift = (np.cumsum(scores) - scores / 2) / _GRID
    draws = np.sort(np.random.default_rng(0).random((_RUNS // 4, min(log_ages.size, 50))))
    cells = (draws * _GRID).astype(np.intp)
    refitted = draws + scores[cells].mean(axis=1, keepdims=True) * drift[cells]
    return _against(float(_from_uniform(fitted)), _from_uniform(refitted))


def _distribution(
    exposure: Exposure, shape: float, log_ages: Array, chances: Array
) -> tuple[Array, Array]:
    """The fitted distribution function of u at `log_ages`, and its quantiles at `chances`."""
    shape = math.copysign(max(abs(shape), 1e-6), shape)
    edges = np.append(exposure.tops - exposure.widths, exposure.tops)
    order = np.argsort(edges)
    watched = np.cumsum(np.append(exposure.repeats, -exposure.repeats)[order])[:-1]
    peak = 0 if shape > 0 else edges.min()
    # On the scale of these levels, the density is flat between one edge and the next.
    levels, own = (np.exp(shape * (u - peak)) / shape for u in (edges[order], log_ages))
    totals = np.append(0, np.cumsum(np.diff(levels) * watched))
    quantiles = np.log(np.interp(chances * totals[-1], totals, levels) * shape) / shape + peak
    return floats(np.interp(own, levels, totals) / totals[-1]), floats(quantiles)


def laplace(excess: float, variance: float) -> HypothesisTest:
    """`excess` is the total of the failure times less its mean under a constant rate."""
    statistic = excess / math.sqrt(variance) if variance else 0.0  # intervals with one middle
    return HypothesisTest(statistic, float(2 * special.ndtr(-abs(statistic))))
