"""The cheapest tests that would demonstrate a reliability, if nothing fails in them."""

import math
from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from relbook._core import validate
from relbook._core.errors import InputError
from relbook._core.results import Result
from relbook._core.validate import Array, floats
from relbook.systems._bounds.default import likelihood, link_hazard, pattern, root_block
from relbook.systems._bounds.no_failures import Link, links
from relbook.systems._structure.system import System, check_system

MOST_TESTS = 10**11
_MOST_CUTS = 60


@dataclass(frozen=True)
class SystemPlan(Result):
    """The result of `demonstration_plan`.

    Attributes
    ----------
    tested : mapping
        How many tests of each component, at least one.
    cost : float
        Their total cost.
    lower_bound : float
        The default bound if none of them fails.
    optimal : bool
        Whether the search showed that no plan is cheaper. If not, it is the cheapest found.
    """

    tested: Mapping[str, int]
    cost: float
    lower_bound: float
    optimal: bool


def demonstration_plan(
    system: System,
    *,
    required: float,
    confidence_level: float = 0.95,
    costs: Mapping[str, float] | None = None,
) -> SystemPlan:
    """The cheapest component tests that, with no failure, show a reliability of `required`.

    `costs` holds the cost of one test of each component. Left out, every test costs 1.

    Examples
    --------
    >>> from relbook import systems
    >>> system = systems.parse("series(parallel(A, B), C)")
    >>> systems.demonstration_plan(system, required=0.95, confidence_level=0.90).tested
    {'A': 5, 'B': 5, 'C': 45}
    """
    prices = prices_of(system, costs)
    required = validate.probability("required", required)
    risk = validate.tails(confidence_level, "lower")[0]
    tested, optimal = clean_plan(system, required, risk, prices, dict.fromkeys(prices, 1))
    bound = float(likelihood(system, tested, dict.fromkeys(tested, 0), risk, False))
    cost = math.fsum(prices[name] * n for name, n in tested.items())
    return SystemPlan(tested, cost, bound, optimal)


def prices_of(system: System, costs: Mapping[str, float] | None) -> dict[str, float]:
    components = check_system(system).components
    given = (
        dict.fromkeys(components, 1.0) if costs is None else system._by_component("costs", costs)
    )
    return {name: validate.positive(f"costs[{name!r}]", cost) for name, cost in given.items()}


def clean_plan(
    system: System,
    required: float,
    risk: float,
    prices: Mapping[str, float],
    fewest: Mapping[str, int],
) -> tuple[dict[str, int], bool]:
    """The cheapest tests, no fewer than `fewest`, and whether they are proved the cheapest."""
    tested, solved = dict.fromkeys(prices, 1), {}
    for link in links(root_block(system._root, False)):
        price, least = (floats([of[design] for design in link.designs]) for of in (prices, fewest))
        if (key := pattern(link, np.append(price, least))) not in solved:
            solved[key] = _cheapest(link, price / price.max(), least, -math.log(required), risk)
        tested |= zip(link.designs, map(int, solved[key][0]), strict=True)
    return tested, all(proved for _, proved in solved.values())


def _cheapest(
    link: Link, price: Array, least: Array, allowed: float, risk: float
) -> tuple[Array, bool]:
    """A plan works if it would expose every system that is just not good enough.

    Each such system, with hazards x, asks that Σ n·x ≥ −ln(risk), which is linear in the tests n.
    So solve the integer program for those found so far, and add the one that its plan would miss.
    """
    from scipy import optimize

    size, budget = len(price), -math.log(risk)
    if least.max() > 1 and link_hazard(link, least, risk) <= allowed:
        return least, True
    if size == 1 or not link.solvable:
        plan = np.maximum(_scaled(link, 1 / np.sqrt(price), allowed, risk), least)
        return _trimmed(link, plan, least, price, allowed, risk), size == 1
    best, cuts = np.full(size, np.inf), []

    def examine(plan: Array) -> Array:
        """Add the cut that the plan misses, and give the factor at which it just works."""
        nonlocal best
        value, split = link.worst(plan, budget)
        hazards = budget * split / plan
        factor = _just_enough(link, hazards, allowed)
        cuts.append(hazards * factor / budget)
        whole = (
            plan
            if value <= allowed and not (plan % 1).any()
            else np.ceil(plan / factor * (1 + 1e-7))
        )
        whole = np.maximum(whole, least)
        best = whole if price @ whole < price @ best else best
        return floats(split)

    guess = _scaled(link, 1 / price, allowed, risk)
    for _ in range(4):  # at the optimum, each design's share of the cost is its share of the budget
        guess = np.maximum(
            np.sqrt(guess * (price @ guess) * (examine(guess) + 0.1 / size) / price), 1
        )
    floor = 0.0
    for _ in range(_MOST_CUTS if size <= 6 else 120 // size):
        scale = best.max()  # the solver's tolerances are absolute
        found = optimize.milp(
            price,
            constraints=optimize.LinearConstraint(floats(cuts) * scale, scale),
            integrality=np.full(size, scale < 1e6),
            bounds=optimize.Bounds(least, MOST_TESTS),
            options={"mip_rel_gap": 0, "node_limit": 300},
        )
        if found.x is None:
            break
        floor = found.fun if found.mip_dual_bound is None else found.mip_dual_bound
        if floor < price @ best * (1 - 1e-9):
            examine(np.round(found.x))
        if floor >= price @ best * (1 - 1e-9):
            break
        examine((found.x + best) / 2)
    if link_hazard(link, best, risk) > allowed:
        best = np.maximum(_scaled(link, best, allowed, risk), least)
    if floor < price @ best * (1 - 1e-9):
        best = _trimmed(link, best, least, price, allowed, risk)
    return best, bool(floor >= price @ best * (1 - 1e-9))


def _trimmed(
    link: Link, plan: Array, least: Array, price: Array, allowed: float, risk: float
) -> Array:
    """The plan with a test taken from as many designs as it can spare, the dearest first."""
    order = [at for at in np.lexsort((-plan, -price)) if plan[at] > least[at]]

    def without(count: int) -> Array:
        return floats(plan - np.isin(np.arange(plan.size), order[:count]))

    counts = range(1, len(order) + 1)
    return without(
        bisect_left(counts, True, key=lambda n: link_hazard(link, without(n), risk) > allowed)
    )


def _just_enough(link: Link, hazards: Array, allowed: float) -> float:
    """The multiple of `hazards` at which the link has the `allowed` hazard."""
    factor = 1.0
    for _ in range(40):
        value, gains = link.hazard(factor * hazards[:, None])
        step = math.log(allowed / value[0]) / max(float(gains.sum()), 1)
        factor *= math.exp(step)
        if abs(step) < 1e-13:
            break
    return factor


def _scaled(link: Link, shape: Array, allowed: float, risk: float) -> Array:
    """The smallest plan in these proportions that works."""
    shape = shape / shape.max()

    def works(most: int) -> bool:
        return link_hazard(link, np.ceil(most * shape), risk) <= allowed

    low, high = 0, 16
    if link.solvable:  # the bound depends only on the budget for each test, so one search tells
        budget = -math.log(risk)
        hazards = budget * link.worst(100 * shape, budget)[1] / (100 * shape)
        high = math.ceil(100 / _just_enough(link, hazards, allowed))
        low = max(high - 2, 0)
    while high <= MOST_TESTS and not works(high):
        low, high = high, high + 2 * (high - low)
    if high > MOST_TESTS:
        raise InputError(f"required is too high: it would take over {MOST_TESTS:,} tests.")
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if works(middle) else (middle, high)
    return floats(np.ceil(high * shape))
