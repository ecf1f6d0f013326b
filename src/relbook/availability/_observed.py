"""The share of time that was spent up, with limits that assume no family of distributions."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from relbook._core import validate
from relbook._core.errors import InputError
from relbook._core.numerics.elementary import log
from relbook._core.results import Interval, Result
from relbook._core.validate import Array, Seed, Side, floats

DRAWS = 10_000
MOST_CONFIDENCE = 0.9995  # beyond this, too few draws lie in the tail
_MOST_GROUPS = 250
# The lowest coverage of the 90% lower limit in `python -m benchmarks availability_coverage`.
LEAST_COVERAGE = {"heavy tails": 0.81, "mixtures": 0.68}


@dataclass(frozen=True)
class ObservedAvailability(Result):
    """The result of `observed`: the total times, and the share of their sum that was spent up."""

    availability: float
    operating_time: float
    down_time: float
    _log_ratio_draws: tuple[Array, Array] = field(repr=False, compare=False)

    def interval(self, confidence_level: float = 0.95, side: Side = "two-sided") -> Interval:
        """Approximate limits on the long-run availability, one each side of the observed one."""
        below, above = validate.tails(confidence_level, side)
        if confidence_level > MOST_CONFIDENCE:
            allowed = f"at most {MOST_CONFIDENCE} for limits that need no distribution"
            raise validate.refuse("confidence_level", allowed, confidence_level)
        wary, hopeful = self._log_ratio_draws
        low = float(special.expit(-np.quantile(wary, 1 - below, method="higher")))
        high = float(special.expit(-np.quantile(hopeful, above, method="lower")))
        return Interval(
            min(low, math.nextafter(self.availability, 0)) if below else 0.0,
            max(high, self.availability) if above else 1.0,
        )


def observed(
    uptimes: ArrayLike, repair_times: ArrayLike, *, rng: Seed = None
) -> ObservedAvailability:
    """The total uptime over the total time, with limits that need no fitted distribution.

    The limits come from a Bayesian bootstrap, which gives the rows random weights, with one row
    added for what has not been seen yet. For the lower limit that row has no uptime, and a repair
    that is over k times the longest one with chance 1/k. The upper limit swaps the two roles.

    No limit can keep its level for every distribution, since a rare and very long repair may be
    missing from any record. These are wider than needed for light tails, so as to come close to
    their level for heavy ones.

    Parameters
    ----------
    uptimes, repair_times : array_like
        Durations in one unit, row by row: cycles, or the totals of periods such as months. Zeros
        are allowed. Include times that were cut short, and give 0 where a row has only one of
        the two. The shorter list is padded with zeros.
    rng : int or numpy.random.Generator, optional
        Seeds the bootstrap.

    Examples
    --------
    >>> from relbook import availability
    >>> seen = availability.observed([90, 210, 288], [2, 0, 10], rng=1)
    >>> print(f"{seen.availability:.2f}")  # 588 / 600
    0.98
    """
    up, down = _durations("uptimes", uptimes), _durations("repair_times", repair_times)
    generator = validate.generator(rng)
    # In units of the longest of each, so that no sum overflows.
    log_unit, rows = (
        math.log(down.max()) - math.log(up.max()),
        np.zeros((max(up.size, down.size), 3)),
    )
    rows[: up.size, 0], rows[: down.size, 1], rows[:, 2] = up / up.max(), down / down.max(), 1
    totals = rows.sum(axis=0).tolist()
    # A long record is weighted in runs of neighbouring rows, which bounds the cost.
    starts = np.linspace(0, len(rows), min(len(rows), _MOST_GROUPS), endpoint=False).astype(int)
    groups = np.add.reduceat(rows, starts)

    def weighted() -> tuple[Array, Array, Array]:
        """The mean of each column, and the weight left for the unseen row."""
        sums = generator.standard_exponential((DRAWS, len(groups))) @ groups
        unseen = generator.standard_exponential(DRAWS)
        total = sums[:, 2] + unseen
        return sums[:, 0] / total, sums[:, 1] / total, unseen / total

    mean_up, mean_down, spare_up = weighted()
    spare_down = spare_up
    # Rows stay paired only if that widens the limits, as for periods of one length. Columns that
    # rise together may merely have been sorted.
    if rows[:, 0] @ rows[:, 1] * totals[2] >= totals[0] * totals[1]:
        _, mean_down, spare_down = weighted()
    longer = DRAWS / np.arange(0.5, DRAWS)
    wary = log_unit + log(mean_down + spare_down * longer) - log(mean_up)
    hopeful = log_unit + log(mean_down) - log(mean_up + spare_up * longer)
    return ObservedAvailability(
        availability=float(special.expit(math.log(totals[0] / totals[1]) - log_unit)),
        operating_time=totals[0] * float(up.max()),
        down_time=totals[1] * float(down.max()),
        _log_ratio_draws=(floats(wary), floats(hopeful)),
    )


def _durations(name: str, values: ArrayLike) -> Array:
    array = validate.flat(name, values)
    validate.require(name, array, (array >= 0) & np.isfinite(array), "finite and 0 or more")
    if not array.any():
        raise InputError(f"{name} must hold a time above 0: without one there is no limit to give.")
    return array
