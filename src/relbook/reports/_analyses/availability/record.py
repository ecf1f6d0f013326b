"""The rows of an availability file, as the report's parts need them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from relbook._core.errors import InputError
from relbook._core.validate import Array
from relbook.availability.internal import Codes, Flags, Sample, checked


@dataclass(frozen=True)
class Times:
    """The uptimes or the repair times that are present, with the machine of each."""

    values: Array
    cut: Flags
    machine: Codes

    @property
    def n_ended(self) -> int:
        return int((~self.cut).sum())

    @property
    def zeros(self) -> int:
        return int((self.values[~self.cut] == 0).sum())

    def sample(self) -> Sample:
        return checked("times", self.values, "censored", self.cut)


@dataclass(frozen=True)
class Record:
    """`rows` holds an uptime, a repair time and a count of failures, with 0 for what is absent.

    `counted` marks the rows that the observed availability rests on.
    """

    up: Times
    down: Times
    rows: Array
    counted: Flags
    machine: Codes
    names: list[str]
    periods: bool
    unit: str
    start_asked: bool  # the reader has already warned that the record lacks a start

    @property
    def failures(self) -> int:
        return int(self.rows[:, 2].sum())

    def recent(self) -> float:
        """The share of time spent up in the last third of each machine's record."""
        up, down = self.rows[:, 0], self.rows[:, 1]
        ends = pd.Series(up + down).groupby(self.machine).cumsum().to_numpy()
        late = ends - 2 / 3 * np.bincount(self.machine, up + down)[self.machine]
        return float(1 - np.clip(late, 0, down).sum() / np.clip(late, 0, up + down).sum())

    def mean(self, times: Times) -> float | None:
        """The total time over the number of times that ended."""
        count = self.failures if self.periods else times.n_ended
        return float((times.values / count).sum()) if count else None

    def means(self) -> tuple[float | None, float | None]:
        """The uptime and the downtime for each failure, which give the observed availability."""
        rows = self.rows[self.counted]
        if not (count := rows[:, 2].sum()):
            return None, None
        # A last failure whose repair is not on record must not count as one that took no time.
        repairs = count if self.periods else min(count, self.down.values.size or count)
        up, down = (rows[:, :2] / [count, repairs]).sum(axis=0).tolist()
        return up, down or None

    def shares(self) -> tuple[Array, Codes]:
        """The share of each period that was spent up, and its machine."""
        total = self.rows[:, :2].sum(axis=1)
        return self.rows[total > 0, 0] / total[total > 0], self.machine[total > 0]


def record_of(frame: pd.DataFrame | None) -> Record:
    if frame is None:
        raise InputError("The availability report needs a file of uptimes and repair times.")
    up, down = (frame[name].to_numpy(dtype=float) for name in ("uptime", "repair_time"))
    has_up, has_down = ~np.isnan(up), ~np.isnan(down)
    censored, unfinished = (
        frame[name].to_numpy(dtype=bool) if name in frame else np.zeros(len(frame), dtype=bool)
        for name in ("censored", "unfinished")
    )
    machine, names = np.zeros(len(frame), dtype=np.intp), [""]
    if "system" in frame:
        machine, labels = frame["system"].factorize(use_na_sentinel=False)
        names = [str(label) for label in labels]
    periods = "failures" in frame
    failures = (
        frame["failures"].to_numpy(dtype=float) if periods else has_down | (has_up & ~censored)
    )
    rows = np.nan_to_num(np.column_stack([up, down, failures]).astype(float))
    unit = frame.attrs.get("unit") or "time units"
    if not rows[:, 0].any():
        raise InputError(
            "The record holds no operating time, so it has no availability to estimate. For a log "
            "of outages, say when observation began and ended with --start and --end."
        )

    # A machine's record may open with a repair, and the file may close with a failure. More
    # gaps than that would bias the totals, so such rows are left out of them.
    no_repair, no_uptime = has_up & ~censored & ~has_down, has_down & ~has_up
    firsts = np.full(len(names), len(frame) - 1)
    np.minimum.at(firsts, machine, np.arange(len(frame)))
    no_uptime[firsts] = False
    counted = ~(no_uptime | (no_repair & (no_repair.sum() > 1)))
    if not rows[:, 1].any():  # with no downtime, no repair is missing from the totals
        counted[:] = True
    elif not rows[counted, :2].any(axis=0).all():
        raise InputError("No row has both an uptime and the repair time that followed it.")
    return Record(
        Times(up[has_up], censored[has_up], machine[has_up]),
        Times(down[has_down], unfinished[has_down], machine[has_down]),
        rows,
        counted,
        machine,
        names,
        periods,
        unit,
        any("--start" in warning for warning in frame.attrs.get("warnings", ())),
    )
