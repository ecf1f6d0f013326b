"""The fit that a table of failures calls for."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from relbook._core import validate
from relbook._core.errors import InputError
from relbook._core.validate import Array
from relbook.growth._estimate import estimate, fit_times
from relbook.growth._fit import GrowthFit
from relbook.growth._grouped import fit_counts, require_counts
from relbook.growth._records import Indices, Records, from_rows

if TYPE_CHECKING:
    import pandas as pd


def estimate_table(frame: pd.DataFrame, end: float | None = None) -> GrowthFit:
    """Fit the power law to a table such as `read_data` gives.

    Parameters
    ----------
    frame : DataFrame
        With ``time`` alone, a row is a failure of one system. With ``failures`` as well, that is
        the count in the interval which ends at ``time``. With ``system``, it is the count at that
        moment, and a row with 0 stops a window of observation which began at that row's ``start``,
        or at 0. ``frame.attrs["counts"]``, "interval" or "exact", overrides what a count means.
    end : float, optional
        When observation stopped, for each system whose last row is a failure. Left out, such a
        record stops at that failure.

    Examples
    --------
    >>> import pandas as pd
    >>> from relbook import growth
    >>> rows = {"system": ["a", "a", "b"], "time": [2, 9, 8], "failures": [3, 0, 0]}
    >>> growth.estimate_table(pd.DataFrame(rows)).n
    3
    """
    if "time" not in getattr(frame, "columns", ()):
        raise validate.refuse("frame", "a DataFrame with a column named time", frame)
    if not {"system", "failures", "start"} & set(frame.columns):
        return estimate(frame["time"], end)
    if frame.empty:
        raise InputError("frame must hold at least two failures, not 0.")
    times, size = validate.times("time", frame["time"]), len(frame)
    validate.require("time", times, np.isfinite(times), "finite")
    counts = validate.flat("failures", frame.get("failures", np.ones(size)))
    require_counts("failures", counts)
    starts = validate.times("start", frame["start"].fillna(0) if "start" in frame else 0 * times)
    owners, names = np.zeros(size, np.intp), [1]
    if "system" in frame:
        owners, labels = frame["system"].factorize(use_na_sentinel=False)
        names = labels.tolist()
    meaning = frame.attrs.get("counts") or ("exact" if "system" in frame else "interval")
    if "failures" in frame and meaning == "interval":
        records = _intervals(names, owners, times, counts, starts)
        if end is not None and (records.stops.max() != end):
            raise InputError("end does not apply to grouped data: add a last row with 0 failures.")
        return fit_counts(records)
    records = from_rows(names, owners, times, counts, starts)
    return fit_times("The data", records if end is None else _run_on(records, end))


def _intervals(
    names: Sequence[object], owners: Indices, times: Array, counts: Array, starts: Array
) -> Records:
    order = np.lexsort((times, owners))
    owners, times, counts = owners[order], times[order], counts[order]
    follows = np.append(False, owners[1:] == owners[:-1])
    starts = np.maximum(starts[order], np.where(follows, np.roll(times, 1), 0))
    kept = times > starts
    if counts[~kept].any() or not kept.any():
        moment = times[~kept][np.argmax(counts[~kept])]
        raise InputError(f"The interval that ends at time {moment:g} has no length.")
    never = np.zeros(kept.sum(), bool)
    return Records(names, owners[kept], starts[kept], times[kept], counts[kept], never, np.empty(0))


def _run_on(records: Records, end: float) -> Records:
    """The records, with those that stop at a failure carried on to `end`."""
    open_ended = records.at_failure
    if not open_ended.any():
        raise InputError("end does not apply: every system's record has a row that ends it.")
    if validate.positive("end", end) < (last := records.stops[open_ended].max()):
        raise validate.refuse("end", f"at or after the last failure ({last:g})", end)
    stops = np.where(open_ended, end, records.stops)
    return replace(records, stops=stops, at_failure=np.zeros_like(open_ended))
