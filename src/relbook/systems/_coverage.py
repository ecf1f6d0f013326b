"""How often an interval holds the true reliability, over every outcome of the tests."""

import math
from collections.abc import Mapping
from typing import Self

import numpy as np
from scipy import special

from relbook._core import validate
from relbook._core.numerics.elementary import simulated_mean
from relbook._core.results import Estimate
from relbook._core.validate import Array, Seed, Side, floats
from relbook.systems._bounds.conservative import DRAWS
from relbook.systems._bounds.limits import Method, choose_method, limits, outcomes_per_block
from relbook.systems._estimate import check_tested
from relbook.systems._structure.system import System

_NEGLIGIBLE = 1e-15
_ROUNDING = 1e-14  # a limit that equals the truth in exact arithmetic covers it


class Coverage(Estimate):
    """The probability that an interval holds the truth. Use it as any float.

    Attributes
    ----------
    standard_error : float
        0 if every outcome was enumerated, else the error of the simulation.
    mean_width : float
        The mean of ``high - low``: the price paid for the coverage.
    """

    __slots__ = ("_mean_width",)
    _mean_width: float

    def __new__(cls, value: float, standard_error: float = 0.0, mean_width: float = 0.0) -> Self:
        result = super().__new__(cls, value, standard_error)
        result._mean_width = float(mean_width)
        return result

    @property
    def mean_width(self) -> float:
        """The mean of ``high - low``."""
        return self._mean_width


def failure_chances(tested: int, failed: Array, reliability: float) -> Array:
    """Binomial probabilities, without the slow import of scipy.stats."""
    ways = -math.log(tested + 1) - special.betaln(failed + 1, tested - failed + 1)
    chance = special.xlog1py(failed, -reliability) + special.xlogy(tested - failed, reliability)
    return floats(np.exp(ways + chance))


def outcomes(
    tested: Mapping[str, int], reliabilities: Mapping[str, float], most: int
) -> tuple[Array, Array] | None:
    """Failure counts (a column for each component) and their probabilities, unless too many."""
    counts, chances = np.zeros((1, 0)), np.ones(1)
    for name, n in tested.items():
        r = reliabilities[name]
        reach = 9 * math.sqrt(n * r * (1 - r)) + 25
        first, last = max(0, round(n * (1 - r) - reach)), min(n, round(n * (1 - r) + reach))
        if chances.size * (last - first + 1) > 30 * most:
            return None
        failed = np.arange(first, last + 1.0)
        joint = np.outer(chances, failure_chances(n, failed, r))
        earlier, latest = np.nonzero(joint > _NEGLIGIBLE)
        if earlier.size > most:
            return None
        counts, chances = np.column_stack([counts[earlier], failed[latest]]), joint[earlier, latest]
    return counts, chances / chances.sum()


def limits_of_outcomes(
    system: System,
    tested: Mapping[str, int],
    counts: Array,
    tails: tuple[float, float],
    method: str,
) -> tuple[Array, Array]:
    size = outcomes_per_block(system, method)
    low, high = np.empty((2, len(counts)))
    for start in range(0, len(counts), size):
        block = slice(start, start + size)
        failed = dict(zip(tested, counts[block].T, strict=True))
        low[block], high[block] = limits(system, tested, failed, tails, method)
    return low, high


def covers(low: Array, high: Array, truth: float) -> Array:
    return floats((low <= truth + _ROUNDING) & (high >= truth - _ROUNDING))


def coverage(
    system: System,
    *,
    reliabilities: Mapping[str, float],
    tested: Mapping[str, int],
    confidence_level: float = 0.95,
    method: Method | None = None,
    side: Side = "two-sided",
    replications: int = 2000,
    rng: Seed = None,
) -> Coverage:
    """The probability that `SystemFit.interval` holds the true reliability.

    It is an exact sum over the outcomes of the tests, up to 500,000 of them (fewer for a large
    structure or the ``"propagated"`` method). Beyond that, `replications` outcomes are drawn with
    `rng` and the result carries a standard error.

    Examples
    --------
    >>> from relbook import systems
    >>> result = systems.coverage(
    ...     systems.parse("A"), reliabilities={"A": 0.99}, tested={"A": 10}, method="kim")
    >>> print(f"{result:.2f}")  # nine times in ten nothing fails, and the interval is [1, 1]
    0.09
    """
    trials = check_tested(system, tested)
    true = {
        name: validate.within(f"reliabilities[{name!r}]", value, 0, 1)
        for name, value in system._by_component("reliabilities", reliabilities).items()
    }
    tails, chosen = validate.tails(confidence_level, side), choose_method(system, method)
    runs = validate.count("replications", replications, least=2, most=10**7)
    generator, truth = validate.generator(rng), float(system.reliability(true))

    cost = system._size * (DRAWS // 16 if chosen == "propagated" else 1)
    if listed := outcomes(trials, true, most=min(500_000, 20_000_000 // cost)):
        counts, chances = listed
        low, high = limits_of_outcomes(system, trials, counts, tails, chosen)
        held = min(float(chances @ covers(low, high, truth)), 1)
        return Coverage(held, 0, float(chances @ (high - low)))
    drawn = [generator.binomial(trials[name], 1 - true[name], runs) for name in trials]
    counts, which = np.unique(floats(drawn).T, axis=0, return_inverse=True)
    low, high = limits_of_outcomes(system, trials, counts, tails, chosen)
    share = simulated_mean(covers(low, high, truth)[which.ravel()])
    # Even if every run covers, the result is no surer than one miss would make it.
    error = max(share.standard_error, 1 / runs)
    return Coverage(share, error, (high - low)[which.ravel()].mean())
