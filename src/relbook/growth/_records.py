"""Failure records as flat arrays, so that a fleet of any size is handled without a loop."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from relbook._core.errors import InputError
from relbook._core.validate import Array, floats
from relbook.growth._exposure import Exposure

Indices: TypeAlias = NDArray[np.intp]
MAX_REPEATS = 2_000_000  # each failure at a known moment takes its own place in memory


@dataclass(frozen=True)
class Records:
    """Spans of age over which systems were watched, in order of system and then of age."""

    names: Sequence[object]  # of the systems
    owners: Indices  # each span's system
    starts: Array
    stops: Array
    counts: Array  # each span's number of failures
    at_failure: NDArray[np.bool_]  # whether a span's last failure is what stopped it
    times: Array  # the failures, span by span; empty where only the counts are known

    def inner(self) -> NDArray[np.bool_]:
        """Which failures did not stop their span."""
        inner = np.ones(self.times.size, bool)
        inner[np.cumsum(self.counts).astype(np.intp)[self.at_failure] - 1] = False
        return inner

    def lasts(self) -> NDArray[np.bool_]:
        """Which spans are the last of their system."""
        return np.append(self.owners[1:] != self.owners[:-1], True)

    def each_failure(self, values: Array | Indices) -> Array:
        """A value of each span, repeated for each of its failures."""
        return floats(np.repeat(values, self.counts.astype(np.intp)))

    def by_system(self, values: Array) -> Array:
        """The total of a value of each span."""
        return floats(np.bincount(self.owners, values, len(self.names)))

    def watched(self, t: Array) -> Array:
        """How many systems were under observation just before each age."""
        begun, over = (np.searchsorted(np.sort(each), t) for each in (self.starts, self.stops))
        return floats(begun - over)

    def mean_cumulative(self, t: Array) -> Array:
        """Each failure counts for one over the number of systems then under observation."""
        if self.times.size:
            moments = np.sort(self.times)
            steps = np.append(0, np.cumsum(1 / self.watched(moments)))
            return floats(steps[np.searchsorted(moments, t, side="right")])
        edges, places = np.unique([self.starts, self.stops], return_inverse=True)
        rates = self.counts / ((self.stops - self.starts) / edges[-1])
        rate = np.cumsum(np.bincount(places.ravel(), np.append(rates, -rates)))[:-1]
        gains = np.maximum(rate, 0) * np.diff(edges / edges[-1])
        gains /= np.maximum(self.watched(edges[1:]), 1)
        return floats(np.interp(t, edges, np.append(0, np.cumsum(gains))))

    def over_watched_ages(self, t: Array, power: float) -> Array:
        """The rise of (age / latest end) ** power up to `t`, less that where none was watched."""
        edges = np.unique([self.starts, self.stops])
        levels = (edges / edges[-1]) ** power
        gains = np.diff(levels) * (self.watched(edges[1:]) > 0)
        return floats(np.interp((t / edges[-1]) ** power, levels, np.append(0, np.cumsum(gains))))


def pooled(records: Records) -> tuple[Exposure, Array]:
    """The distinct spans, in order of their ends, and the failures of all systems in each."""
    spans, places = np.unique(records.stops + 1j * records.starts, return_inverse=True)
    exposure = Exposure.of(spans.imag, spans.real, floats(np.bincount(places)))
    return exposure, floats(np.bincount(places, records.counts))


def from_rows(
    names: Sequence[object], owners: Indices, times: Array, counts: Array, starts: Array
) -> Records:
    """Rows of failures, among which a count of 0 stops a window that began at that row's start.

    So does a system's last row, whatever its count.
    """
    if np.maximum(counts - 1, 0).sum() > MAX_REPEATS:
        row = int(np.argmax(counts))
        raise InputError(
            f"There are too many failures at single moments to fit, such as {counts[row]:,.0f} at "
            f"time {times[row]:g}. If each is the count for an interval, say so with "
            "--counts interval."
        )
    # Complex numbers sort by both parts in one pass, which is quick on rows that are in order.
    order = np.argsort(counts == 0, kind="stable")
    keys = np.empty(order.size, complex)
    keys.real, keys.imag = owners[order], times[order]
    order = order[np.argsort(keys, kind="stable")]
    owners, times, counts, starts = owners[order], times[order], counts[order], starts[order]
    closes = (counts == 0) | np.append(owners[1:] != owners[:-1], True)
    window = np.cumsum(closes) - closes
    owner, start, stop = owners[closes], starts[closes], times[closes]
    follows = np.append(False, owner[1:] == owner[:-1])
    if (overlaps := (start > stop) | (follows & (start < np.roll(stop, 1)))).any():
        at = int(np.argmax(overlaps))
        raise InputError(
            f"windows must run forwards and not overlap, but system {names[owner[at]]} has one "
            f"from {start[at]:g} to {stop[at]:g}."
        )
    if (unseen := (times < start[window]) | ((times == 0) & (counts > 0))).any():
        at = int(np.argmax(unseen))
        raise InputError(
            f"windows must hold every failure, each after time 0, but system {names[owners[at]]} "
            f"has one at {times[at]:g}."
        )
    # A failure at the very start of a window was seen, so the window opens just before it.
    on_edge = np.bincount(window, counts * (times == start[window])) > 0
    opens = ~(follows & (start == np.roll(stop, 1)))  # windows that touch are one
    start = np.where(on_edge, np.nextafter(start, 0), start)
    shuts = np.append(opens[1:], True)
    totals = floats(np.bincount((np.cumsum(opens) - 1)[window], counts))
    kept = stop[shuts] > start[opens]
    return Records(
        names,
        owner[opens][kept],
        start[opens][kept],
        stop[shuts][kept],
        totals[kept],
        (counts[closes] > 0)[shuts][kept],
        np.repeat(times, counts.astype(np.intp)),
    )
