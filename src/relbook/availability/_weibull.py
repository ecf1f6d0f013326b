"""Inference for a Weibull sample, on logarithms so that no unit of time overflows."""

import math

import numpy as np
from scipy import special

from relbook._core.errors import InputError
from relbook._core.numerics.elementary import in_blocks, log_sum_exp
from relbook._core.numerics.weibull import best_shape
from relbook._core.validate import Array, floats
from relbook.availability._sample import Sample, draw_from_grid

_MANY = 20_000


def log_scale(sample: Sample, shape: float) -> float:
    """The logarithm of the maximum-likelihood scale, given the shape."""
    return float(log_sum_exp(shape * sample.logs) - math.log(sample.n_ended)) / shape


def fit_shape(sample: Sample) -> float:
    """The maximum-likelihood shape."""
    below_largest = sample.logs - sample.logs.max()
    shape = best_shape(below_largest, -float(below_largest[sample.ended].mean()))
    if shape is None or sample.n_ended < 2:
        raise InputError(
            "uptimes must hold at least two different values that ended in a failure to estimate "
            "shape. Give shape, or more data."
        )
    return shape


def shape_pivot(sample: Sample, shape: float) -> tuple[Array, Array, Array]:
    """A grid of ln m about the estimate `shape`, the pivot's log density there, and ln Σx^m.

    Given the sample's standardized residuals, which say nothing about the parameters, the pivot
    for the shape m has a density in ln m proportional to m^(r-1) ∏x^m / (Σx^m)^r. The product is
    over the r failures and the sum over all times, in units of the failures' geometric mean.
    """
    r, residuals = sample.n_ended, sample.logs - sample.centre
    reach, points = 1 / math.sqrt(r - 1), 257 if r < _MANY else 65
    grid = math.log(shape) + np.linspace(-7 * reach - 12 * reach**2, 6 * reach, points)

    def log_sum(log_shapes: Array) -> Array:
        return log_sum_exp(np.exp(log_shapes)[:, None] * residuals)

    def log_sums_at(log_shapes: Array) -> Array:
        return in_blocks(log_sum, log_shapes, max(1, 2**20 // residuals.size))

    if r < _MANY:
        log_sums = log_sums_at(grid)
    else:  # the grid is then so narrow that a polynomial holds all the digits
        log_sums = np.polynomial.Chebyshev.interpolate(log_sums_at, 12, grid[[0, -1]])(grid)
    return grid, floats((r - 1) * grid - r * log_sums), log_sums


def draw_log_means(
    sample: Sample, shape: float, known: bool, draws: int, rng: np.random.Generator
) -> tuple[Array, Array]:
    """Draws of the log mean from generalized pivots: for its lower limit, and for its upper one.

    Given m, Σ(x/scale)^m is a gamma variable of order r. That pivot is too hopeful for a lower
    limit in two ways. A record cut off by the clock might have failed a moment later, so the
    order must be r + 1, as in the exact bound on a Poisson rate. And small draws of m inflate
    Γ(1 + 1/m). So unless the pivot is exact, the lower limit takes the order r + 1, and a further
    factor m in the density of ln m. That factor is itself too hopeful for a few failures with a
    large shape, so no quantile may exceed that of the plain density with the order r + 1/2. This
    is tuned by simulation, not proved.
    """
    r, gamma = sample.n_ended, rng.standard_gamma(sample.n_ended, draws)
    wary = gamma if sample.complete and known else gamma + rng.standard_exponential(draws)
    if known:
        log_mean = log_scale(sample, shape) + math.lgamma(1 + 1 / shape)
        return log_mean - np.log(wary / r) / shape, log_mean - np.log(gamma / r) / shape
    grid, log_density, log_sums = shape_pivot(sample, shape)

    def log_means(tilt: int, gammas: Array) -> Array:
        log_shapes = draw_from_grid(grid, log_density + tilt * grid, draws, rng)
        inverse = np.exp(-log_shapes)
        log_scales = (np.interp(log_shapes, grid, log_sums) - np.log(gammas)) * inverse
        return floats(sample.centre + log_scales + special.gammaln(1 + inverse))

    tilted, hopeful = log_means(1, wary), log_means(0, gamma)
    plain = log_means(0, gamma + rng.standard_gamma(0.5, draws))
    return np.minimum(np.sort(tilted), np.sort(plain)), hopeful
