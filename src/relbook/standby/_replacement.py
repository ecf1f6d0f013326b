"""The cheapest age at which to renew a system."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import optimize

from relbook._core import validate
from relbook._core.numerics.quadrature import gauss_legendre
from relbook._core.results import Result
from relbook._core.validate import Array, floats

Survival = Callable[[Array], Array]  # of age in units of the Weibull scale


@dataclass(frozen=True)
class Replacement(Result):
    """The result of ``best_replacement``.

    Attributes
    ----------
    age : float
        When to renew. It is infinite if waiting for a failure is cheapest.
    cost_rate : float
        The long-run cost per unit of time at that age.
    run_to_failure_rate : float
        The same with no planned renewal.
    """

    age: float
    cost_rate: float
    run_to_failure_rate: float


def _area(survival: Survival, start: Array, end: Array) -> Array:
    nodes, weights = gauss_legendre(8)
    span = np.log(end / start)
    ages = np.asarray(start)[..., None] * np.exp(np.asarray(span)[..., None] * nodes)
    return floats((survival(ages) * ages) @ weights * span)


def accumulate(survival: Survival, shape: float) -> tuple[Array, Array]:
    """Ages that span the whole life, and the mean time in service up to each."""
    coarse = np.exp(np.linspace(-32 / shape, max(10 / shape, 10), 500))
    with np.errstate(over="ignore"):
        values = survival(coarse)
    first = max(int(np.argmax(values < 1 - 1e-13)) - 1, 0)
    last = int(np.argmax(values * coarse < 1e-17 * np.maximum.accumulate(values * coarse)))
    ages = np.geomspace(coarse[first], coarse[last], 301)
    return ages, np.cumsum(np.append(ages[0], _area(survival, ages[:-1], ages[1:])))


def best_replacement(
    survival: Survival,
    shape: float,
    scale: float,
    planned_cost: float,
    failure_cost: float,
    accumulated: tuple[Array, Array] | None = None,
) -> Replacement:
    """Give what `accumulate` returns, if it is known already."""
    failure = validate.positive("failure_cost", failure_cost)
    planned = validate.positive("planned_cost", planned_cost) / failure
    if planned < 1e-9:
        raise validate.refuse("planned_cost", "at least 1e-9 of failure_cost", planned_cost)
    ages, service = accumulated or accumulate(survival, shape)
    rates = (1 - (1 - min(planned, 1)) * survival(ages)) / service
    best, never = int(np.argmin(rates)), float(1 / service[-1])
    if rates[best] > never * (1 - 1e-9):
        return Replacement(math.inf, never * failure / scale, never * failure / scale)
    before = max(best - 1, 0)

    def rate(log_age: float) -> float:
        age = floats(math.exp(log_age))
        cost = 1 - (1 - planned) * survival(age)
        return float(cost / (service[before] + _area(survival, ages[before], age)))

    bounds = np.log(ages[[before, best + 1]])
    found = optimize.minimize_scalar(rate, bounds=bounds, options={"xatol": 1e-10})
    if not found.success:
        raise ArithmeticError(f"The search for the replacement age failed: {found.message}")
    return Replacement(
        scale * math.exp(found.x), float(found.fun) * failure / scale, never * failure / scale
    )
