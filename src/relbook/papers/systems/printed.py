"""Kim's formulas as printed, and the routes by which the printed limits were reached."""

import numpy as np
from scipy import special

from relbook._core.validate import Array, floats


def beta_limit(
    alpha: Array | float, beta: Array | float, estimate: Array | float, q: Array
) -> Array:
    """Eq. (18) with the odds of the point estimate in place of β/α."""
    f_quantile = special.fdtri(2 * beta, 2 * alpha, 1 - q)
    return floats(1 / (1 + (1 - estimate) / estimate * f_quantile))


def normal_limit(estimate: float, tests: Array, q: Array) -> Array:
    """The normal limit with 1/(2N) taken off at both ends."""
    deviation = np.sqrt(estimate * (1 - estimate) / tests)
    return floats(estimate + special.ndtri(q) * deviation - 1 / (2 * tests))


def f_limit(alpha: float, beta: float, q: Array) -> Array:
    """Eq. (18) as printed."""
    return beta_limit(alpha, beta, alpha / (alpha + beta), q)


def series_moments(tested: Array, r: Array) -> tuple[float, float]:
    """The closed forms under eq. (11), for the new estimate."""
    means = (tested * r + 1) / (tested + 1)
    squares = (tested * r * (1 - r) + (tested * r + 1) ** 2) / (tested + 1) ** 2
    return float(means.prod()), float(squares.prod() - means.prod() ** 2)


def series_parallel_moments(blocks: list[tuple[Array, Array]]) -> tuple[float, float]:
    """Eq. (13), from the means and variances of each parallel block's components."""
    failing = floats([(1 - means).prod() for means, _ in blocks])
    squares = floats([((1 - means) ** 2 + variances).prod() for means, variances in blocks])
    mean = float((1 - failing).prod())
    return mean, float((1 - 2 * failing + squares).prod() - mean**2)
