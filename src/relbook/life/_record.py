"""A checked record of lives."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from relbook._core import validate
from relbook._core.errors import InputError
from relbook._core.validate import Array


@dataclass(frozen=True)
class Record:
    """Rows of `count` units, each watched from the age `start` and seen working at `after`.

    Unless `running`, they had failed by `times`: at that very age if it equals `after`.
    """

    times: Array
    running: NDArray[np.bool_]
    after: Array
    start: Array
    count: Array

    @cached_property
    def vague(self) -> NDArray[np.bool_]:
        """The rows that failed at some time in an interval."""
        return self.after < self.times

    @cached_property
    def n_failures(self) -> int:
        return round(float(self.count @ ~self.running))

    @cached_property
    def ends_at_a_failure(self) -> bool:
        """Whether the lives are complete, or a test stopped at a failure: then pivots are exact."""
        if not self.n_failures or self.vague.any() or self.start.any():
            return False
        last = self.times.max(where=~self.running, initial=0)
        return not (self.running & (self.times != last) & (self.times > 0)).any()


def checked(
    times: ArrayLike,
    censored: ArrayLike | None,
    after: ArrayLike | None,
    start: ArrayLike | None,
    count: ArrayLike | None,
) -> Record:
    ages = validate.flat("times", times)
    running = np.zeros(ages.size, dtype=bool)
    if censored is not None:
        running = validate.flags("censored", censored, "times", ages.size)
    possible = np.isfinite(ages) & ((ages > 0) | (running & (ages == 0)))
    validate.require("times", ages, possible, "finite and above 0, or 0 if censored")
    entry = _column("start", start, np.zeros(ages.size))
    possible = (entry >= 0) & ((entry < ages) | (running & (entry == ages)))
    validate.require("start", entry, possible, "0 or more, and before the unit's time")
    seen = _column("after", after, ages)
    validate.require("after", seen, (seen >= 0) & (seen <= ages), "from 0 to the unit's time")
    validate.require("after", seen, ~running | (seen == ages), "NaN for a censored unit")
    units = _column("count", count, np.ones(ages.size), blanks=False)
    whole = (units >= 0) & (units <= 1e12) & (units == np.floor(units))
    validate.require("count", units, whole, "whole numbers from 0 to 1e12")
    columns = ages, running, np.maximum(seen, entry), entry, units
    record = Record(*(columns if units.all() else (each[units > 0] for each in columns)))
    if not (record.after > record.start).any():
        raise InputError(
            "No unit was seen working for any length of time, so nothing can be said of its life."
        )
    return record


def _column(name: str, values: ArrayLike | None, default: Array, blanks: bool = True) -> Array:
    if values is None:
        return default
    try:
        raw = np.asarray(values)
        if raw.shape != default.shape or raw.dtype.kind not in "iufO" or np.ma.is_masked(values):
            raise TypeError
        array = raw.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        allowed = f"a flat list with a number for each of the {default.size:,} times"
        raise validate.refuse(name, allowed, values) from None
    return np.where(np.isnan(array), default, array) if blanks else array
