"""The estimators and intervals that Kim's paper sets side by side.

Counts may be arrays, one entry for each outcome of the tests.
"""

from collections.abc import Mapping

import numpy as np
from scipy import special

from relbook._core.errors import InputError
from relbook._core.validate import Array, floats
from relbook.systems._diagrams import evaluate
from relbook.systems._diagrams.evaluate import Values
from relbook.systems._structure.system import System

Counts = Mapping[str, Values]


def refuse_units(system: System, method: str) -> None:
    if design := next((name for name, count in system._units.items() if count > 1), None):
        raise InputError(
            f"method {method!r} needs separate tests of each unit, so it cannot take the "
            f"{system._units[design]:,} units of {design!r}. The default interval can."
        )


def component_estimate(tested: Values, failed: Values, method: str) -> Values:
    """Eq. (2), or eq. (3), which is eq. (2) with one imagined success."""
    return 1 - failed / (tested + (method == "kim"))


def component_moments(tested: Values, reliability: Values, method: str) -> tuple[Values, Values]:
    """The mean and variance of that estimate at a true `reliability`: eqs. (4) and (6)."""
    divisor = tested + (method == "kim")
    return 1 - tested * (1 - reliability) / divisor, tested * reliability * (
        1 - reliability
    ) / divisor**2


def point_estimate(system: System, tested: Counts, failed: Counts, method: str) -> Values:
    return evaluate.reliability(
        system._root, lambda name: component_estimate(tested[name], failed[name], method)
    )


def estimated_moments(
    system: System, tested: Counts, failed: Counts, method: str
) -> tuple[Values, Values]:
    """Eq. (13) with estimates in place of the true reliabilities."""
    refuse_units(system, method)
    components = {}
    for name, n in tested.items():
        r = component_estimate(n, failed[name], method)
        if method != "jin-coit":
            components[name] = component_moments(n, r, method)
        elif n > 1:
            # r̂² − r̂(1 − r̂)/(n − 1) is unbiased for r², so eq. (13) run with negative
            # variances gives an unbiased estimate of h² − ĥ², which is minus the variance.
            components[name] = r, -r * (1 - r) / (n - 1)
        else:
            raise InputError(f"tested[{name!r}] must be at least 2 for method 'jin-coit'.")
    mean, variance = evaluate.moments(system._root, components)
    return mean, abs(variance)


def lognormal_parameters(mean: Values, variance: Values) -> tuple[Array, Array]:
    """μ and σ² from eqs. (14) and (15)."""
    safe_mean = np.maximum(mean, 1e-300)
    sigma_squared = np.logaddexp(0, np.log(np.maximum(variance, 5e-324)) - 2 * np.log(safe_mean))
    return floats(np.log(safe_mean) - sigma_squared / 2), floats(sigma_squared)


def equivalent_tests(mean: Values, variance: Values) -> Array:
    """Eq. (16): the number of whole-system tests that would give this variance."""
    return floats(mean * (1 - mean) / variance)


def beta_parameters(mean: Values, variance: Values) -> tuple[Array, Array]:
    """α and β from eq. (17)."""
    total = np.maximum(equivalent_tests(mean, variance) - 1, 1e-12)
    return floats(mean * total), floats((1 - mean) * total)


def limit(method: str, mean: Values, variance: Values, q: Values) -> Array:
    """The confidence limit at probability `q`. Without variance it is the mean itself."""
    spread = (variance > 0) & (mean > 0) & (mean < 1)
    m, v, z = np.where(spread, mean, 0.5), np.where(spread, variance, 0.1), special.ndtri(q)
    if method == "coit":
        sigma_squared = lognormal_parameters(m, v)[1]
        value = np.exp(np.log(m) + sigma_squared / 2 + z * np.sqrt(sigma_squared))
    elif method == "ramirez-marquez":
        value = m + z * np.sqrt(v) + np.sign(z) / (2 * equivalent_tests(m, v))
    else:
        value = special.betaincinv(*beta_parameters(m, np.maximum(v, 1e-15 * m * (1 - m))), q)
    return floats(np.where(spread, value, mean))
