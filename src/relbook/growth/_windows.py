"""Limits for records with windows of observation, from the modified signed likelihood root.

With n failures whose u add up to U, and ψ the logarithm of the expected failures per unit of u at
the latest end, the log-likelihood is nψ + shape × U − e^(ψ + K(shape)), where K is the logarithm
of the exposure's mass. Both parameters are canonical, so the modified root r + ln(q/r)/r, with r
the signed likelihood root and q Wald's statistic, is very nearly normal even for a few failures.
"""

import math
from collections.abc import Callable
from functools import lru_cache

from scipy import optimize, special

from relbook.growth._exposure import Exposure

_NEAR = 0.02  # in standard errors: closer to the maximum than this, ln(q/r)/r is 0/0
_Roots = Callable[[float], tuple[float, float]]  # a shape's drop in log-likelihood, and its q


@lru_cache(maxsize=8)  # every limit starts from it
def best_shape(exposure: Exposure, mean: float) -> float | None:
    """The shape, of either sign, at which u has this mean. None if the mean is at an extreme."""
    shape: Callable[[float], float] = math.exp if exposure.from_new else math.sinh

    def excess(x: float) -> float:
        return exposure.cumulants(shape(x))[1] - mean

    if not excess(-25) < 0 < excess(25):
        return None
    return shape(optimize.brentq(excess, -25, 25, xtol=1e-14, maxiter=500))


def shape_limit(exposure: Exposure, n: float, total: float, risk: float, upper: bool) -> float:
    """A limit for the shape, given the number of failures."""
    best = best_shape(exposure, total / n)
    if best is None or not risk:
        return math.inf if upper else 0.0
    log_mass, _, variance = exposure.cumulants(best)

    def roots(shape: float) -> tuple[float, float]:
        drop = (best - shape) * total + n * (exposure.cumulants(shape)[0] - log_mass)
        return drop, (shape - best) * math.sqrt(n * variance)

    z = float(special.ndtri(risk)) * (-1 if upper else 1)
    return max(_solve(roots, z, best, (n * variance) ** -0.5, exposure.from_new), 0.0)


def log_mtbf_limit(exposure: Exposure, n: float, total: float, risk: float, upper: bool) -> float:
    """A limit for −ψ, which is ln(MTBF / latest end).

    Each ψ has one best shape, and ψ rises with it. So the search runs over that shape.
    """
    best = best_shape(exposure, total / n)
    if best is None:
        return math.inf if upper else -math.inf
    log_mass, _, variance = exposure.cumulants(best)

    def profile(shape: float) -> tuple[float, float, float]:
        """ψ, the expected number of failures, and the information on the shape."""
        own_log_mass, mean, own_variance = exposure.cumulants(shape)
        expected = total / mean
        return math.log(expected) - own_log_mass, expected, expected * (own_variance + mean**2)

    def roots(shape: float) -> tuple[float, float]:
        psi, expected, information = profile(shape)
        rise = psi - math.log(n) + log_mass
        drop = (best - shape) * total - n * rise + expected - n
        return drop, rise * n * math.sqrt(variance / information)

    z = float(special.ndtri(risk)) * (1 if upper else -1)
    step = (n * variance * (1 + variance * (n / total) ** 2)) ** -0.5
    shape = _solve(roots, z, best, step, exposure.from_new)
    return -profile(shape)[0] if math.isfinite(shape) else -shape


def _solve(roots: _Roots, z: float, best: float, step: float, positive: bool) -> float:
    """The shape at which the modified root is `z`, or an infinity if it never gets that far."""

    def shape(x: float) -> float:
        return best * math.exp(x * step / best) if positive else best + x * step

    def modified(x: float) -> float:
        if abs(x) < _NEAR:
            below, above = modified(-_NEAR), modified(_NEAR)
            return below + (above - below) * (x + _NEAR) / (2 * _NEAR)
        drop, q = roots(shape(x))
        r = math.copysign(math.sqrt(2 * max(drop, 1e-300)), x)
        return r + math.log(max(q / r, 1e-300)) / r

    near, far = 0.0, 1.0 if modified(0) < z else -1.0
    while (modified(far) - z) * far < 0:
        near, far = far, 2 * far
        if abs(far) > (100 * best / step if positive else 1e6):
            return math.copysign(math.inf, far)
    return shape(optimize.brentq(lambda x: modified(x) - z, near, far, xtol=1e-10))
