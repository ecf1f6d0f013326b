"""An and Yoon's formulas exactly as printed, slips included, for the audit."""

import numpy as np
from scipy import stats

from relbook._core.validate import Array, floats
from relbook.load_sharing import LoadSharing


def _sum_over_stages(model: LoadSharing, t: Array, sign: int, power: int) -> Array:
    means = model.mean_life / model._rates
    total = np.zeros(np.shape(t))
    for i, mean in enumerate(means):
        total += mean**power / np.prod(sign * (mean - np.delete(means, i))) * np.exp(-t / mean)
    return floats(total)


def reliability(model: LoadSharing, t: Array) -> Array:
    """R(t) of section 2."""
    return _sum_over_stages(model, t, -1, len(model.load_factors))


def density(model: LoadSharing, t: Array) -> Array:
    """f(z) of section 2."""
    return _sum_over_stages(model, t, -1, len(model.load_factors) - 1)


def estimated_reliability(model: LoadSharing, t: Array) -> Array:
    """Eq. (3.4), for a fitted model."""
    return _sum_over_stages(model, t, 1, len(model.load_factors))


def information(mean_life: float, factor: float, n: int) -> Array:
    """Eq. (3.8)."""
    cross = -n / (mean_life * factor)
    return floats([[4 * n / mean_life**2, cross], [cross, n / factor**2]])


def inverse_information(mean_life: float, factor: float, n: int) -> Array:
    """Eq. (3.9)."""
    cross = -mean_life * factor
    return floats([[mean_life**2, cross], [cross, 4 * factor**2]]) / (3 * n)


def cramer_rao_bound(mean_life: float, factor: float, n: int, t: Array) -> Array:
    """The expression that ends section 3, with its prefactor applied to all three terms."""
    mu, d = mean_life, t * (factor - 2)
    terms = (
        (d**2 + 2 * mu * d - 4 * mu**2) * np.exp(-4 * t / mu)
        - 4 * (d**2 - (2 * mu + 1) * d - 2 * mu) * np.exp(-t / mu * (factor + 2))
        + (7 * d**2 - 10 * mu * d + 4 * mu**2) * np.exp(-2 * factor * t / mu)
    )
    return floats(4 * factor**2 / (3 * n * mu**2 * (factor - 2) ** 4) * terms)


def gaps(rows: Array) -> Array:
    """The times between failures of section 2, which starts from X₀ = 1."""
    return floats(np.diff(rows, prepend=1))


def second_derivatives(mean_life: float, factor: float, n: int) -> Array:
    """The three expected second derivatives above eq. (3.8), as a matrix."""
    mixed = -n / (mean_life * factor)
    return floats([[-4 * n / mean_life**2, mixed], [mixed, -n / factor**2]])


def bound_from_inverse(mean_life: float, factor: float, n: int, t: Array) -> Array:
    """The bound that eq. (3.9) leads to, written in the layout of the printed expression."""
    mu, d = mean_life, t * (factor - 2)
    terms = (
        (d**2 + 2 * mu * d + 4 * mu**2) * np.exp(-4 * t / mu)
        - 4 * (d**2 + 3 * mu * d + 2 * mu**2) * np.exp(-t / mu * (factor + 2))
        + (7 * d**2 + 10 * mu * d + 4 * mu**2) * np.exp(-2 * factor * t / mu)
    )
    return floats(4 * factor**2 / (3 * n * mu**2 * (factor - 2) ** 4) * terms)


def log_likelihood(model: LoadSharing, rows: Array) -> float:
    """The logarithm of eqs. (3.1) and (3.2), which is eq. (3.7) for two units."""
    (n, k), loads = rows.shape, floats([1, *model.load_factors])
    left, totals = np.arange(k, 0, -1), np.diff(rows, prepend=0).sum(axis=0)
    constant = n * np.log(left * loads).sum() - k * n * np.log(model.mean_life)
    return float(constant - (left * loads) @ totals / model.mean_life)


def mean_of_indicator(model: LoadSharing, n: int, t: float) -> float:
    """The mean of eq. (3.5) for two units: the chance that the two stage totals exceed `t`."""
    first, second = (stats.gamma(n, scale=model.mean_life / rate) for rate in model._rates)
    x = np.linspace(0, t, 1001)
    return float(1 - np.trapezoid(first.pdf(x) * second.cdf(t - x), x))
