"""When each machine was watched, and the frame that the growth topic takes.

The rows come with the columns owner, time, meaning and failures; start and end if the file has
them; and since and until, which the user gave for every machine. Their index is the row of data.
"""

import re
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from relbook._core.errors import InputError
from relbook.records.internal import (
    Built,
    Column,
    Reading,
    shown,
)


def as_lives(reading: Reading) -> list[tuple[str, Any]]:
    """The offer to read the file as lives, with its times and its status in those roles."""
    status = dict.fromkeys(reading.having("failures") if "event" not in reading else (), "event")
    options = reading.spelt_out(
        {reading.having("time", "time_between_failures")[0]: "life"} | status
    )
    return [("each row is the life of a different unit", options.but(chapter="life", counts=None))]


def intervals(reading: Reading, time: Column, rows: pd.DataFrame, names: NDArray[Any]) -> Built:
    """Each row counts the failures since the machine's row before."""
    rows = rows[rows.time.notna()].sort_values(["owner", "time"], kind="stable")
    rows = rows[(rows.time != 0) | (rows.failures > 0)]
    previous = rows.groupby("owner").time.shift().fillna(rows.since.clip(lower=0)).fillna(0)
    begins = rows["start"].fillna(previous) if "start" in rows else previous
    _doubt_lives(reading, time, rows.time - begins)
    _require(time, rows.time > begins, "ends an interval of no length")
    _require(time, begins >= previous, "ends an interval that overlaps the one before")
    last = rows.groupby("owner").time.transform("max")
    if ((rows.until - last).abs() > 1e-9 * last).any() or "end" in rows:
        raise InputError(
            f"{reading.table.place}: end does not apply to counts for intervals. For a last "
            "interval with no failure, add a row with a count of 0."
        )
    lengths = rows.time - begins
    if len(rows) > 3 and begins.iloc[0] == 0 and lengths.iloc[0] > 10 * lengths.iloc[1:].max():
        reading.warnings.append(
            f"The first interval runs from 0 to {rows.time.iloc[0]:g}, far longer than the others. "
            f"If column {time} holds years or labels, give the time since the start in their place."
        )
    reading.notes.append("Each row counts the failures in the interval that ends at its time.")
    frame = pd.DataFrame({"time": rows.time, "failures": rows.failures}).reset_index(drop=True)
    if "system" in reading:
        frame.insert(0, "system", names[rows.owner])
        frame.attrs["counts"] = "interval"
    if (begins != rows.groupby("owner").time.shift().fillna(0)).any():
        frame["start"] = begins.to_numpy()
    return _built(frame, rows.assign(operating_time=lengths), names)


def _built(frame: pd.DataFrame, parts: pd.DataFrame, names: NDArray[Any], **more: Any) -> Built:
    """`parts` has each owner's failures and operating time, in any number of rows."""
    sums = parts.groupby("owner")[["failures", "operating_time"]].sum().astype({"failures": int})
    machines = sums.set_axis(names[sums.index]) if "system" in frame else None
    totals = len(sums), int(sums.failures.sum()), float(sums.operating_time.sum())
    return Built(frame, *totals, machines=machines, **more)


def moments(reading: Reading, time: Column, rows: pd.DataFrame, names: NDArray[Any]) -> Built:
    """Each row is something that happened at its time."""
    failures = rows[rows.failures > 0]
    _require(time, failures.time >= 0, "is before the start")
    _require(time, failures.time > 0, "puts a failure at time 0")
    watched = _watched(reading, rows, names)
    _refuse_unwatched(reading, time, failures, watched)
    stated = watched[watched.stated | (watched.start > 0)]
    ends = stated.assign(time=stated.stop, failures=0)
    kept = pd.concat([failures.assign(start=0.0), ends])[["owner", "time", "failures", "start"]]
    kept = kept.sort_values(["owner", "time", "failures"], ascending=[True, True, False])
    as_given = rows.assign(start=0.0)[kept.columns]
    if np.array_equal(as_given.sort_values("owner", kind="stable"), kept):
        kept = as_given  # the file's own order will do
    if kept.empty:
        raise reading.table.error("no row is a failure")
    frame = pd.DataFrame({"system": names[kept.owner], "time": kept.time.to_numpy()})
    if (kept.failures != 1).any() or {"system", "failures"} <= set(reading.roles):
        frame["failures"] = kept.failures.to_numpy()
    elif "system" not in reading and len(names) == 1:
        del frame["system"]
    if kept.start.any():
        frame["start"] = kept.start.to_numpy()
    _doubt_fleet(reading, failures, watched)
    parts = pd.concat([failures, watched.assign(operating_time=watched.stop - watched.start)])
    comparable = bool(watched.stated.all())
    return _built(frame, parts, names, absurd=_absurd(failures, watched), comparable=comparable)


def _absurd(failures: pd.DataFrame, watched: pd.DataFrame) -> str:
    """Failures that crowd the end of a record give a shape that no equipment has."""
    windows = watched.groupby("owner").agg({"start": "min", "stop": "max"}).reindex(failures.owner)
    since, until = windows.start.to_numpy(), windows.stop.to_numpy()
    if len(failures) < 4 or ((failures.time - since) / (until - since)).min() < 0.85:
        return ""
    return (
        "Every failure comes in the last sixth of the record, which makes the trend far too steep "
        "to believe. If the record did not begin at 0, say when it did with --start."
    )


def _require(column: Column, acceptable: "pd.Series[bool]", cause: str) -> None:
    mask = np.ones(column.codes.size, bool)
    mask[acceptable.index[~acceptable]] = False
    column.require(mask, cause)


def _watched(reading: Reading, rows: pd.DataFrame, names: NDArray[Any]) -> pd.DataFrame:
    """A row for each window: its owner, start and stop, and whether the stop was stated."""
    machines = rows.groupby("owner")
    is_end = (rows.failures == 0) & rows.meaning.isin(["end", "failure"]) & rows.time.notna()
    if "start" in rows:
        stops = rows["end"] if "end" in rows else rows.time.where(_has_spans(rows))
        stops = stops.fillna(rows.time.where(is_end).groupby(rows.owner).transform("max"))
        found = pd.DataFrame({"owner": rows.owner, "start": rows.start.fillna(0), "stop": stops})
        found = found.groupby(["owner", "start"], as_index=False)[["stop"]].max()
    elif (rows.meaning == "start").any():
        found = _paired(reading, rows[rows.meaning == "start"], rows[is_end], rows, names)
    else:
        _doubt_inner_ends(reading, rows, is_end)
        last = machines.time.transform("max")
        stops = rows.time.where(is_end & (rows.time == last)).groupby(rows.owner).max()
        found = pd.DataFrame({"owner": stops.index, "start": 0.0, "stop": stops.to_numpy()})
    if "end" in rows and "start" not in rows:
        same = rows.end.isna() | (rows.end == machines.end.transform("first"))
        _require(reading["end"], same, "differs from the end given above for this machine")
        found["stop"] = found.stop.fillna(found.owner.map(machines.end.first()))
    until = found.owner.map(machines.until.first())
    if until.notna().any() and found.stop.notna().all() and (found.stop.max() != until.max()):
        raise InputError("end does not apply: the file says where every record ends.")
    found["stop"] = found.stop.fillna(until)
    found["stated"] = found.stop.notna()
    latest = rows.time.where(rows.seen).groupby(rows.owner).max()
    found["stop"] = found.stop.fillna(found.owner.map(latest))
    found["start"] = np.fmax(found.start, found.owner.map(machines.since.first()))
    if (lost := ~found.owner.isin(found.owner[found.stop >= 0])).any():
        raise reading.table.error(
            f"machine {shown(names[found.owner[lost].iloc[0]])} has no failure and no end. Say "
            "when the records end with --end, or in a column headed end"
        )
    found = found[found.stop > found.start].sort_values(["owner", "start"])
    if (overlap := found.start < found.groupby("owner").stop.shift()).any():
        name = shown(names[found.owner[overlap].iloc[0]])
        raise reading.table.error(f"two windows of observation of machine {name} overlap")
    return found


def _has_spans(rows: pd.DataFrame) -> "pd.Series[bool]":
    """Whether each row is a spell from its own start to its time, and not one of a record's."""
    return pd.Series(rows.groupby("owner").start.nunique().max() > 1, rows.index)


def _paired(
    reading: Reading,
    starts: pd.DataFrame,
    ends: pd.DataFrame,
    rows: pd.DataFrame,
    names: NDArray[Any],
) -> pd.DataFrame:
    """The first start goes with the first end, and so on. A record may begin at 0 unsaid."""
    first_start = rows.owner.map(starts.groupby("owner").time.min()).fillna(np.inf)
    unsaid = rows[
        (rows.time < first_start) & rows.meaning.isin(["end", "failure"]) & (rows.failures == 0)
    ]
    owners = np.union1d(unsaid.owner, np.setdiff1d(rows.owner, starts.owner))
    begun = pd.concat([pd.DataFrame({"owner": owners, "time": 0.0}), starts[["owner", "time"]]])
    sides = []
    for side, name in ((begun, "start"), (ends, "stop")):
        side = side[["owner", "time"]].sort_values(["owner", "time"]).rename(columns={"time": name})
        sides.append(side.assign(window=side.groupby("owner").cumcount()))
    found = sides[0].merge(sides[1], how="outer", on=["owner", "window"])
    unended = found.stop.isna() & (found.window < found.groupby("owner").window.transform("max"))
    early = found.start < found.groupby("owner").stop.shift()
    if (odd := found.start.isna() | (found.stop < found.start) | unended | early).any():
        name = shown(names[found.owner[odd].iloc[0]])
        raise reading.table.error(f"the starts and the ends of machine {name} do not alternate")
    return found.drop(columns="window")


def _refuse_unwatched(
    reading: Reading, time: Column, failures: pd.DataFrame, watched: pd.DataFrame
) -> None:
    ordered = failures[["owner", "time", "until"]].reset_index().sort_values("time")
    windows = watched.astype({"owner": ordered.owner.dtype, "start": float}).sort_values("start")
    found = pd.merge_asof(ordered, windows, left_on="time", right_on="start", by="owner")
    if (late := (found.time > found.until) & ~(found.time <= found.stop)).any():
        raise InputError(
            f"end must be at or after the last failure, not {shown(reading.options.end)}: see row "
            f"{time.rows[found['index'][late].iloc[-1]]} of {reading.table.place}."
        )
    inside = (found.time <= found.stop).set_axis(found["index"])
    _require(time, inside, "is outside the time for which this machine was watched")


def _doubt_inner_ends(reading: Reading, rows: pd.DataFrame, is_end: "pd.Series[bool]") -> None:
    last = rows.groupby("owner").time.transform("max")
    inner = is_end & (rows.time < last) & (rows.time > 0)
    if not inner.any() or (status := reading.one("event")) is None:
        return
    turned = []
    if status.binary and (rows.time == last)[rows.failures > 0].all():
        options = reading.spelt_out(events=(("0", "failure"), ("1", "end")))
        turned = [("0 is a failure and 1 is the end of a record", options)]
    reading.doubt(
        f"row {status.rows[inner.idxmax()]} is no failure by column {status}, but the record goes "
        "on after it",
        "such rows are only sightings of a machine that went on running",
        turned,
        likelier=as_lives(reading),
    )


def _doubt_lives(reading: Reading, time: Column, lengths: "pd.Series[float]") -> None:
    """Sorted lives, each marked as failed or not, would pass for one machine's intervals."""
    marks = reading.one("failures")
    if not (marks and marks.binary) or reading.options.counts or time.kind == "date":
        return
    steps = lengths[lengths > 0].round(6)
    scheduled = steps.nunique() <= len(steps) / 3 or steps.max() < 2 * steps.min()
    if scheduled or len(steps) < 4 or reading.having("system", "start"):
        return
    doubt = f"column {marks} is never above 1, and the times follow no schedule"
    assumed = "a row counts one machine's failures in the interval that ends at its time"
    reading.doubt(doubt, assumed, settled={"counts": "interval"}, likelier=as_lives(reading))


def _doubt_fleet(reading: Reading, failures: pd.DataFrame, watched: pd.DataFrame) -> None:
    machines, unstated = watched.owner.nunique(), int((~watched.stated).sum())
    if machines == 1 and unstated:
        reading.notes.append("The record ends at its last failure; --end says otherwise.")
    elif unstated:
        reading.warnings.append(
            f"The records of {unstated:,} of the {machines:,} machines have no stated end, so each "
            "is taken to end at its last failure. If they ran on, or if others never failed, the "
            "MTBF is understated. Give --end, or a column headed end."
        )
    stopped = failures.owner.map(watched.groupby("owner").stop.max()) == failures.time
    if (
        machines > 2
        and len(failures) > 1
        and stopped.all()
        and not failures.owner.duplicated().any()
    ):
        reading.warnings.append(
            "No machine runs on after a failure. If these are the lives of units that are not "
            "repaired, the MTBF of a repaired machine does not apply to them: use --as life."
        )
    status = reading.one("event")
    if machines == 1 and status and "system" not in reading and not unstated and _suspends(status):
        [(meaning, options)] = as_lives(reading)
        reading.warnings.append(
            f"The rows are read as the failures of one machine. If {meaning}, this answer is "
            f"wrong: run {options.command()}"
        )


def _suspends(status: Column) -> bool:
    """Whether its mark for no failure is one that records of lives use."""
    marks = (re.fullmatch(r"[0sc]|no?|(?:susp|cens|surviv|running).*", w) for w in status.meanings)
    return any(marks) and not status.says("end")
