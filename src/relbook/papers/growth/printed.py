"""Lee, Kim and Park's formulas exactly as printed, for the audit's checks."""

import math

import numpy as np
from scipy import integrate, optimize, special

from relbook._core.validate import Array
from relbook.growth import PowerLaw


def maximize_likelihood(times: Array) -> tuple[float, float]:
    """The shape and scale found by a blind search of the likelihood in section 1."""

    def cost(logs: Array) -> float:
        shape, scale = np.exp(logs)
        log_intensities = np.log(shape / scale) + (shape - 1) * np.log(times / scale)
        return float((times[-1] / scale) ** shape - log_intensities.sum())

    options = {"xatol": 1e-9, "fatol": 1e-14, "maxiter": 2000}
    found = optimize.minimize(cost, [0, np.log(times[0])], method="Nelder-Mead", options=options)
    if not found.success:
        raise ArithmeticError(found.message)
    return math.exp(found.x[0]), math.exp(found.x[1])


def last_failure_density(model: PowerLaw, n: int, t: float) -> float:
    """The last line of f(tₙ) in section 2."""
    age = t / model.scale
    power = age ** (n * model.shape - 1) / math.factorial(n - 1)
    return float(model.shape / model.scale * power * math.exp(-(age**model.shape)))


def mtbf(model: PowerLaw, t: float) -> float:
    """The last line of MTBF(tₙ). It overflows once h passes about 700."""
    h, alpha = (t / model.scale) ** model.shape, 1 / model.shape
    return float(
        model.scale * alpha * math.exp(h) * special.gammaincc(alpha, h) * math.gamma(alpha)
    )


def mtbf_integral(model: PowerLaw, t: float, as_printed: bool) -> float:
    """The line before it, whose density starts with θ/t in our copy where β/θ belongs."""
    shape, scale = model.shape, model.scale

    def integrand(x: float) -> float:
        lead = scale / x if as_printed else shape / scale
        survival = math.exp((t / scale) ** shape - (x / scale) ** shape)
        return float(x * lead * (x / scale) ** (shape - 1) * survival)

    return float(integrate.quad(integrand, t, math.inf, epsabs=0, epsrel=1e-10)[0]) - t


def density_middle_line(model: PowerLaw, n: int, t: float) -> float:
    """The middle line of f(tₙ), whose last failure has lost its exponent β − 1 in our copy."""
    age, h = t / model.scale, (t / model.scale) ** model.shape
    earlier = h ** (n - 1) / math.factorial(n - 1)
    return float(earlier * model.shape / model.scale * age * math.exp(-h))


def series(alpha: float, h: float, m: int) -> tuple[float, float]:
    """The expansion of MTBF(tₙ) λ(tₙ) as far as 1/hᵐ, and the remainder printed after it."""
    falling = np.cumprod([1, *(alpha - np.arange(1, m + 2))])
    tail = integrate.quad(lambda t: t ** (alpha - m - 2) * math.exp(h - t), h, math.inf, epsabs=0)
    remainder = falling[-1] / h**m * h ** -(alpha - m - 1) * tail[0]
    return float((falling[:-1] / h ** np.arange(m + 1)).sum()), float(remainder)
