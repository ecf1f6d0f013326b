"""The fit that a table of failures calls for."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from relbook._core import validate
from relbook._core.errors import InputError
from relbook._core.validate import Array
from relbook.growth._estimate import estimate, fit_counts, fit_times, require_counts
from relbook.growth._fit import GrowthFit
from relbook.growth._records import Indices, Records, from_rows

if TYPE_CHECKING:
    import pandas as pd

_COLUMNS = ["time", "system", "failures", "start"]
_TRUE_MEANS_FAILURE = dict.fromkeys(("event", "status", "failed", "failure"), True)
_TRUE_MEANS_FAILURE |= dict.fromkeys(("censored", "suspended", "end"), False)
_WORDS = {"failure": True, "failed": True, "end": False, "censored": False, "suspended": False}
_SUGGESTIVE = re.compile(
    r"(?<![a-z])(events?|status|state|outcome|cens|censor\w*|suspen\w*|end(ed)?|stop|counts?"
    r"|fail(ed|ures?)?$)(?![a-z])"
)
_ADVICE = "Read the table with growth.read_data, or drop the column if it has no bearing."


def estimate_table(frame: pd.DataFrame, end: float | None = None) -> GrowthFit:
    """Fit the power law to a table such as `read_data` gives.

    Parameters
    ----------
    frame : DataFrame
        With ``time`` alone, a row is a failure of one system. With ``failures`` as well, that is
        the count in the interval which ends at ``time``. With ``system``, it is the count at that
        moment, and a row with 0 stops a window of observation which began at that row's ``start``,
        or at 0. ``frame.attrs["counts"]``, "interval" or "exact", overrides what a count means.
        In place of ``failures``, a column may say which rows are failures and which end a record:
        ``event``, ``status`` or ``failed`` with 1 or True for a failure, ``censored`` or ``end``
        with 1 or True for an end, or any of them with the words "failure" and "end". Headings may
        be in any case. Any other column is refused if it looks as if it bears on the fit.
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
    if "time" not in map(_plain, getattr(frame, "columns", ())):
        raise validate.refuse("frame", "a DataFrame with a column named time", frame)
    frame = _understood(frame)
    if not {"system", "failures", "start"} & set(frame.columns):
        return estimate(frame["time"], end)
    if frame.empty:
        raise InputError("frame must hold at least two failures, not 0.")
    records = records_of(frame)
    if end is not None and _holds_intervals(frame):
        if records.stops.max() != end:
            raise InputError("end does not apply to grouped data: add a last row with 0 failures.")
    elif end is not None:
        records = _run_on(records, end)
    return fit_counts(records) if _holds_intervals(frame) else fit_times("The data", records)


def _holds_intervals(frame: pd.DataFrame) -> bool:
    meaning = frame.attrs.get("counts") or ("exact" if "system" in frame else "interval")
    return "failures" in frame and meaning == "interval"


def records_of(frame: pd.DataFrame) -> Records:
    """What a frame with the columns of `read_data` holds, however few its failures."""
    times, size = validate.times("time", frame["time"]), len(frame)
    validate.require("time", times, np.isfinite(times), "finite")
    counts = validate.flat("failures", frame.get("failures", np.ones(size)))
    require_counts("failures", counts)
    starts = validate.times("start", frame["start"].fillna(0) if "start" in frame else 0 * times)
    owners, names = np.zeros(size, np.intp), [1]
    if "system" in frame:
        owners, labels = frame["system"].factorize(use_na_sentinel=False)
        names = labels.tolist()
    build = _intervals if _holds_intervals(frame) else from_rows
    return build(names, owners, times, counts, starts)


def _plain(heading: object) -> str:
    return str(heading).strip().lower()


def _understood(frame: pd.DataFrame) -> pd.DataFrame:
    """The columns that `read_data` would give. None that says what happened is passed over."""
    frame = frame.rename(columns=_plain)
    for name in frame.columns[frame.columns.duplicated()]:
        if name in _COLUMNS or name in _TRUE_MEANS_FAILURE:
            raise InputError(f"frame has more than one column named {name}. {_ADVICE}")
    for name, column in frame.drop(columns=_COLUMNS, errors="ignore").items():
        if (failed := _failed(name, column)) is None:
            continue
        if "failures" not in frame:
            frame = frame.assign(failures=failed.astype(float))
            frame.attrs["counts"] = "exact"
        elif (failed != (validate.flat("failures", frame["failures"]) > 0)).any():
            raise InputError(f"Column {name!r} and another disagree on what failed. {_ADVICE}")
        elif not (frame.attrs.get("counts") or "system" in frame):
            raise InputError(f"Column {name!r} does not go with counts for intervals. {_ADVICE}")
    return frame


def _failed(name: str, column: pd.Series) -> NDArray[np.bool_] | None:
    """Which rows are failures, or None if the column is about something else."""
    meanings = dict(_WORDS)
    if name in _TRUE_MEANS_FAILURE:
        meanings |= dict.fromkeys(("1", "1.0", "true"), _TRUE_MEANS_FAILURE[name])
        meanings |= dict.fromkeys(("0", "0.0", "false"), not _TRUE_MEANS_FAILURE[name])
    suggestive = _SUGGESTIVE.search(name)
    if not suggestive and column.dtype.kind != "O":
        return None
    codes, values = column.astype(str).factorize(use_na_sentinel=False)
    said = [meanings.get(_plain(value)) for value in values]
    if None not in said:
        return np.array(said, dtype=bool)[np.asarray(codes, dtype=np.intp)]
    if suggestive or False in said:
        raise InputError(
            f"Column {name!r} may say which rows are failures, but {values[said.index(None)]!r} "
            f"there has no plain meaning. {_ADVICE}"
        )
    return None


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
