"""The cheapest tests to add to those already made, if nothing more fails."""

import math
from bisect import bisect_left
from collections.abc import Callable, Mapping

import numpy as np

from relbook._core.errors import InputError
from relbook._core.validate import Array, floats
from relbook.systems._bounds.default import hazard_limit
from relbook.systems._estimate import SystemFit
from relbook.systems._plan import MOST_TESTS, SystemPlan, clean_plan

_MOST_SEARCHED = 8  # designs; each step of the search costs a bound for each


def further_plan(
    fit: SystemFit, fresh: SystemPlan, required: float, risk: float, prices: Mapping[str, float]
) -> SystemPlan:
    """Its `tested` holds only the tests to add. `fresh` is the plan that takes no credit."""
    names = list(fit.tested)
    done, price, start = (
        floats([of[n] for n in names]) for of in (fit.tested, prices, fresh.tested)
    )

    def hazard(total: Array) -> float:
        tested = dict(zip(names, total.tolist(), strict=True))
        return float(hazard_limit(fit.system, tested, fit.failed, risk, False))

    if hazard(done) <= -math.log(required):
        total, optimal = done, True
    elif any(fit.failed.values()):
        total, optimal = _searched(hazard, -math.log(required), done, price, start), len(names) == 1
    else:
        tested, optimal = clean_plan(fit.system, required, risk, prices, fit.tested)
        total = floats([tested[name] for name in names])
    added = {name: int(n) for name, n in zip(names, total - done, strict=True) if n}
    return SystemPlan(added, float(price @ (total - done)), math.exp(-hazard(total)), optimal)


def _searched(
    hazard: Callable[[Array], float], allowed: float, done: Array, price: Array, start: Array
) -> Array:
    """Scale `start` until it works, shift tests to where they gain most, and drop the spare."""
    from scipy import optimize

    def scaled(shape: Array, slack: float) -> Array:
        def at(most: float) -> Array:
            return floats(np.maximum(done, np.ceil(most * shape / shape.max() - 1e-9)))

        low, high = 0.0, float(shape.max())
        while hazard(at(high)) > allowed:
            low, high = high, 2 * high
            if high > MOST_TESTS:
                raise InputError(f"required is too high: it would take over {MOST_TESTS:,} tests.")
        while high - low > max(slack * high, 0.5):
            middle = (low + high) / 2
            low, high = (low, middle) if hazard(at(middle)) <= allowed else (middle, high)
        return at(high)

    best = scaled(start, 0.02)
    if done.size > _MOST_SEARCHED:
        return best
    weights = price / (price @ best)
    found = optimize.minimize(
        lambda logs: weights @ np.exp(logs),
        np.log(best),
        method="SLSQP",
        bounds=optimize.Bounds(np.log(done), np.log(np.maximum(done, 1 / weights)) + 1e-3),
        constraints={"type": "ineq", "fun": lambda logs: 1 - hazard(np.exp(logs)) / allowed},
        options={"maxiter": 15, "eps": 1e-3, "ftol": 1e-4},
    )
    best = min(best, scaled(np.exp(found.x), 0.002), key=lambda plan: float(price @ plan))
    for at in np.argsort(-price):
        one, spare = np.arange(done.size) == at, range(1, int(best[at] - done[at]) + 1)
        if spare and hazard(best - one) <= allowed:
            best[at] -= bisect_left(spare, True, key=lambda n: hazard(best - n * one) > allowed)
    return best
