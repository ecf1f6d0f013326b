"""The record that the growth chapter follows, as plain arrays."""

from dataclasses import dataclass
from os import PathLike
from typing import Any

import numpy as np

from relbook import records
from relbook._core.errors import InputError
from relbook._core.text import rounded
from relbook._core.validate import Array
from relbook._render.html import literal
from relbook.growth import GrowthFit, estimate, estimate_table
from relbook.notebook import example

_MOST_SHOWN = 60
_WARNING = " **Your file raised a warning. Read it in the report at the end before you go on.**"


@dataclass(frozen=True)
class Record:
    """The spans of age that were watched, and the failures in them."""

    fit: GrowthFit
    times: Array  # span by span; empty if only the counts are known
    starts: Array
    stops: Array
    counts: Array
    systems: list[object]  # of each span
    unit: str
    warned: bool

    @property
    def is_one_test(self) -> bool:
        """Whether this is one system, watched from new, with the time of each failure."""
        return self.stops.size == 1 and self.starts[0] == 0 and self.times.size > 0

    @property
    def kind(self) -> str:
        if not self.times.size:
            return "counts in intervals"
        return "windows of observation" if self.starts.any() else "a fleet"

    @property
    def each_span(self) -> list[Array]:
        return np.split(self.times, np.cumsum(self.counts).astype(np.intp)[:-1])


@dataclass(frozen=True)
class OneTest:
    """The failures of one system, with a paragraph on where they come from."""

    times: Array
    end: float
    unit: str
    source: str

    @property
    def listed(self) -> str:
        """The times, or the first and last of a long record."""
        half = _MOST_SHOWN // 2
        long = self.times.size > _MOST_SHOWN
        parts = [self.times[:half], self.times[-half:]] if long else [self.times]
        return ", ..., ".join(", ".join(f"{t:.7g}" for t in part) for part in parts)


def read(path: str | PathLike[str], **options: Any) -> Record:
    frame = records.read(path, "growth", **options)
    fit = estimate_table(frame)
    spans, unit = fit._evidence.records, str(frame.attrs.get("unit") or "")
    return Record(
        fit,
        spans.times,
        spans.starts,
        spans.stops,
        spans.counts,
        [spans.names[owner] for owner in spans.owners],
        unit if unit.isalpha() else "time units",
        bool(frame.attrs.get("warnings")),
    )


def one_test(record: Record, is_example: bool) -> OneTest:
    """The record itself if it is one test, or else its fullest system, or else the example."""
    doubts = _WARNING if record.warned else ""
    if record.is_one_test:
        invented = "The paper has no data, so we simulated a test."
        source = (invented if is_example else "The data are your own.") + doubts
        return OneTest(record.times, float(record.stops[0]), record.unit, source)
    lead = f"Your record holds {record.kind}, which we fit in the section on fleets. Until then"
    each_span = record.each_span
    for span in np.argsort(-record.counts, kind="stable") if record.times.size else ():
        times, end = each_span[span], float(record.stops[span])
        if record.starts[span] == 0 and _can_be_fitted(times, end):
            source = (
                f"{lead} we follow system {literal(str(record.systems[span]))} from new to age "
                f"{rounded(end, 6)}. We chose it for its many failures, so it may not be typical."
            )
            return OneTest(times, end, record.unit, source + doubts)
    stand_in = read(example("growth.csv"))
    source = (
        f"{lead} we need the exact failure times of one system from new, and at least two of them. "
        "So we follow the book's simulated test."
    )
    return OneTest(stand_in.times, stand_in.fit.end, stand_in.unit, source + doubts)


def _can_be_fitted(times: Array, end: float) -> bool:
    try:
        estimate(times, end)
    except InputError:
        return False
    return True
