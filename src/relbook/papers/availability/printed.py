"""Seo's formulas exactly as printed, slips included, for the audit."""

import math

import numpy as np
from scipy import integrate

from relbook._core.validate import Array, floats
from relbook.availability import Pivot


def densities(t: Array, shape: float, scale: float, mu: float, sigma: float) -> tuple[Array, Array]:
    """Eqs. (1) and (2): the densities of an uptime and of a repair time."""
    uptime = shape / scale * (t / scale) ** (shape - 1) * np.exp(-((t / scale) ** shape))
    repair = np.exp(-(((np.log(t) - mu) / sigma) ** 2) / 2) / (math.sqrt(2 * math.pi) * sigma * t)
    return floats(uptime), floats(repair)


def means(shape: float, scale: float, mu: float, sigma: float) -> tuple[float, float]:
    """Eqs. (3) and (4): the mean uptime and the mean repair time."""
    return scale * math.gamma(1 + 1 / shape), math.exp(mu + sigma**2 / 2)


def joint_density(u: Array, v: Array, n: int, shape: float, sigma: float) -> Array:
    """The f(u, v) of section 2.1."""
    uptimes = shape * u ** (n * shape - 1) * np.exp(-(u**shape) / 2)
    repairs = math.sqrt(n) * np.exp(-(np.log(v) ** 2) / (2 * sigma**2 / n))
    return floats(uptimes * repairs / (math.gamma(n) * 2**n * math.sqrt(2 * math.pi) * sigma * v))


def density(w: float, n: int, shape: float, sigma: float) -> float:
    """Eq. (5), by adaptive quadrature."""
    constant = n ** (n + 0.5) * shape / (math.sqrt(2 * math.pi) * math.gamma(n) * sigma)

    def integrand(z: float) -> float:
        exponent = -n * (math.log(z) ** 2 / (2 * sigma**2) + (w * z) ** shape)
        return math.exp(exponent + (n * shape - 1) * math.log(w * z))

    return float(constant * integrate.quad(integrand, 0, math.inf, epsabs=0, epsrel=1e-10)[0])


def lower_bound(ratio: float, quantile: float) -> float:
    """The bound of section 2.3: the estimated ratio divided by a lower quantile of W."""
    return 1 / (1 + ratio / quantile)


def bound_coverage(distribution: Pivot, confidence_level: float) -> float:
    """How often that bound lies below the true availability."""
    return float(distribution.cdf(1 / distribution.ppf(1 - confidence_level)))
