"""Availability from a row for each cycle, each reading of an hour meter or each period."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import gammaln

from relbook._core.validate import Array
from relbook.records import Question
from relbook.records.internal import (
    Built,
    Codes,
    Column,
    Mask,
    Reading,
    amounts,
    counts,
    events,
    numbered,
    patterns,
    rows,
    words,
)


def build(reading: Reading) -> Built:
    first, second = reading.having("uptime", "time")[0], reading["repair_time"]
    if reading.options.start is not None or reading.options.end is not None:
        raise reading.table.error(
            "start and end do not apply to a row for each cycle. Give an uptime that was still "
            "running a row of its own, with a status of 0"
        )
    up, down = amounts(reading, [first, second])
    owners = reading.machines[0]
    meanings = events.meanings(reading) if reading.one("event") or reading.options.events else None
    kept = np.ones(up.size, bool) if meanings is None else meanings != "ignore"
    if "time" in reading:
        up = _rises(reading, up, kept)
    else:
        _doubt_uptimes(reading, first, up)
    if tally := reading.one("failures"):
        for column in (first, second):
            column.require(~column.blank | ~kept, "is not a number")
        more: dict[str, NDArray[Any]] = {"failures": counts(reading, tally)}
        reading.notes.append("Each row is read as the totals of a period, not as one cycle.")
    else:
        _doubt_periods(reading, up, down)
        down, more = _cycles(reading, up, down, meanings, kept)
    rows.doubt_repeats(reading)
    for values, what in ((down, "downtime"), (up, "operating time")):
        rows.doubt_outliers(reading, values, what)
    if reading.others.any():
        _leave_out_others(reading, down, more)
    some = slice(None) if kept.all() else kept
    more = {name: values[some] for name, values in more.items()}
    result = built(reading, up[some], down[some], owners[some], more)
    if "failures" in more or up.size > 100_000:  # a timeline of so many would show nothing
        return result
    ends = pd.Series(np.nansum([up, down], axis=0) * kept).groupby(owners).cumsum()
    found = pd.DataFrame(
        {"owner": owners, "time": ends - np.nan_to_num(down), "failures": 1, "down_time": down}
    )
    return replace(result, events=found[some][~more["censored"]], period=(0, ends.max()))


def _leave_out_others(reading: Reading, down: Array, more: dict[str, NDArray[Any]]) -> None:
    """A failure of another kind cuts an uptime short, and its repair is not counted."""
    if "failures" in more:
        raise reading.table.error("totals for periods cannot be parted by a kind of failure")
    down[reading.others] = np.nan
    more["censored"] = more["censored"] | reading.others
    more["unfinished"] = more["unfinished"] & ~reading.others


def built(
    reading: Reading, up: Array, down: Array, owners: Codes, more: dict[str, NDArray[Any]]
) -> Built:
    """The frame of cycles, with only the columns that say something."""
    frame = pd.DataFrame({"uptime": up, "repair_time": down})
    ended = ~np.isnan(down) | (~np.isnan(up) & ~more.get("censored", np.zeros(up.size, bool)))
    for name, times in (("censored", up), ("unfinished", down)):
        if name in more and more[name].any():
            frame[name] = more[name]
            frame.attrs[name] = (int(more[name].sum()), int((~np.isnan(times)).sum()))
    if "system" in reading:
        frame["system"] = reading.machines[1][owners]
    if "failures" in more:
        frame["failures"] = more["failures"]
    ran, lost = float(np.nansum(up)), float(np.nansum(down))
    absurd = (
        "The record is down for more time than it is up. If its columns are swapped or in other "
        "units, or its rows are spells of running or of several machines, this answer is wrong."
    )
    failures = more.get("failures", ended)
    result = Built(frame, 1, int(failures.sum()), ran, lost, absurd * (lost > ran > 0))
    if "system" not in reading:
        return result
    columns = {"failures": failures, "operating_time": up, "down_time": down}
    sums = pd.DataFrame({k: np.bincount(owners, np.nan_to_num(v)) for k, v in columns.items()})
    sums = sums.astype({"failures": int})[np.bincount(owners) > 0]
    return replace(
        result, systems=len(sums), machines=sums.set_axis(reading.machines[1][sums.index])
    )


def _rises(reading: Reading, meter: Array, kept: Mask) -> Array:
    reading["time"].require(~reading["time"].blank | ~kept, "is not a number")
    order = np.lexsort((meter, reading.owners))
    order, up = order[kept[order]], meter.copy()
    readings = pd.Series(meter[order])
    up[order] = readings.groupby(reading.owners[order]).diff().fillna(readings)
    reading.notes.append("Each uptime is the rise of the hour meter, which began at 0.")
    return up


def _cycles(
    reading: Reading, up: Array, down: Array, meanings: NDArray[np.str_] | None, kept: Mask
) -> tuple[Array, dict[str, NDArray[Any]]]:
    """The repair times, and which times were cut short. Rows that join another leave `kept`."""
    censored = np.zeros(up.size, bool)
    if meanings is not None and (censored := ~np.isin(meanings, ("failure", "repair"))).any():
        down = _without_other_stops(reading, down, meanings)
    _check_blanks(reading, kept, censored)
    unfinished = events.saying(reading, words.OPEN) & ~np.isnan(down)
    if (joined := (up == 0) & (down > 0) & kept).any():
        stops = pd.Series(np.arange(up.size)).where(kept & ~joined).groupby(reading.owners).ffill()
        joined &= stops.notna().to_numpy()
        into = stops[joined].to_numpy(int)
        joined[joined] = down[into] > 0  # else that uptime was cut short, and no stop came before
        into, down = stops[joined].to_numpy(int), down.copy()
        np.add.at(down, into, down[joined])
        np.logical_or.at(unfinished, into, unfinished[joined])
        kept &= ~joined
        down[joined] = np.nan
    if joined.any():
        reading.warnings.append(
            f"The uptime is 0 in {numbered(reading.table.rows[joined])}, so that repair is read as "
            "part of the stop before it. If the machine did run, give the time."
        )
    return down, {"censored": censored, "unfinished": unfinished}


def _without_other_stops(reading: Reading, down: Array, meanings: NDArray[np.str_]) -> Array:
    failed = np.isin(meanings, ("failure", "repair"))
    odd = np.isin(meanings, ("no", "end", "running")) & (down > 0)
    if odd.any() and not (down[failed] > 0).any():
        status = reading["event"]
        said = dict(zip(map(str, status.each(status.distinct)), failed, strict=True))
        turned = tuple((word, "end" if was else "failure") for word, was in said.items() if word)
        raise Question(
            f"{reading.table.place}: by column {status}, only rows with no failure have a repair.",
            [("If it is the other way round", reading.spelt_out(events=turned))],
        )
    if odd.any():
        reading.warnings.append(
            f"There is a repair time but no failure in {numbered(reading.table.rows[odd])}. Such "
            "an uptime is read as cut short, and its repair time is left out of the downtime."
        )
    return np.where(failed, down, np.nan)


def _check_blanks(reading: Reading, kept: Mask, censored: Mask) -> None:
    """A machine's record may open with a repair, and either column may end before the other."""
    first, second, owners = (
        reading.having("uptime", "time")[0],
        reading["repair_time"],
        reading.owners,
    )
    if not (first.blank.any() or second.blank.any()):
        return

    def trailing(blank: Mask) -> Mask:
        return np.asarray(pd.Series(blank[::-1]).groupby(owners[::-1]).cummin(), bool)[::-1]

    opening = ~pd.Series(owners).duplicated().to_numpy()
    first.require(~(first.blank & (second.blank | censored) & kept), "is not a number")
    first.require(~first.blank | trailing(first.blank) | opening | ~kept, "is not a number")
    if (lone := first.blank & kept).any():
        reading.warnings.append(
            f"Row {first.rows[np.argmax(lone)]} has a repair but no uptime. If the machine ran "
            "before it, the availability is understated."
        )
    absent = second.blank & kept & ~censored & (second.rest_column or second).blank
    status = "add a column headed status with 0 for such rows and 1 for the rest"
    if (inner := absent & ~trailing(second.blank)).any():
        raise second.error(
            int(np.argmax(inner)),
            "the cell is empty or holds no number. Give the repair time or, if this uptime did not "
            f"end in a failure, {status}",
        )
    if absent.any() and "event" not in reading:
        reading.warnings.append(
            f"The uptime in row {second.rows[np.argmax(absent)]} has no repair time, and is read "
            f"as ending in a failure. If it was still running, {status}."
        )


def _doubt_uptimes(reading: Reading, column: Column, up: Array) -> None:
    if "failures" in reading:
        return
    owners, repair = reading.owners, reading["repair_time"]
    for began, ended in ((column, repair), (repair, column)):
        if patterns.alternate(began, ended) and not reading.is_named(column):
            edges = [("they are moments", reading.spelt_out({began: "down", ended: "up"}))]
            reading.doubt(f"columns {began} and {ended} rise in turn", "they are lengths", edges)
    orders = gammaln(np.bincount(owners[~np.isnan(up)], minlength=1) + 1).sum()
    changes = patterns.steps(up[:100_000], owners[:100_000])
    one_way = (changes >= 0).all() or ((changes <= 0).all() and orders > -patterns.RARE)
    if orders >= gammaln(5) and one_way and changes.any():
        reading.warnings.append(
            f"The uptimes in column {column} only {'rise' if changes.sum() > 0 else 'fall'}. If "
            "they are readings of an hour meter, this answer is wrong: run "
            f"{reading.spelt_out({column: 'time'}).command()}"
        )
    if "time_between_failures" in (column.hint.role, *dict(reading.options.columns)):
        reading.warnings.append(
            f"Column {column} is read as time spent running. If each time between failures "
            "includes the repair, the availability is overstated: subtract the repair from it."
        )


def are_periods(reading: Reading) -> bool:
    """Whether the rows are labelled as periods, or each adds up to one."""
    up, down = reading.having("uptime", "time")[0].guessed, reading["repair_time"].guessed
    return _labelled(reading) or _fill_periods(up, down)


def _labelled(reading: Reading) -> bool:
    months = any(column.kind == "date" and column.stamps.months for column in reading.free())
    return months or any(c.sample and not c.says("day|year") for c in reading.free("period"))


def _fill_periods(up: Array, down: Array) -> bool:
    lengths = (up + down)[~np.isnan(up + down)]
    if lengths.size < 3:
        return False
    # Months differ by a tenth. Lives may be as alike, but then the repairs do not make up the rest.
    filled = np.ptp(lengths) <= 1e-3 * lengths.mean() < np.nanmax(up) - np.nanmin(up)
    months = np.isin(np.round(lengths[:1000]), (672, 696, 720, 744)).all()
    return bool(months or (filled and lengths.size > 3))


def _doubt_periods(reading: Reading, up: Array, down: Array) -> None:
    if _labelled(reading) or _fill_periods(up, down):
        reading.doubt(
            "the rows look like totals for periods, and a period is not one failure and its repair",
            "each row is one failure",
            advice="If not, only the observed availability means anything: add a column headed "
            "failures with the count in each period.",
        )
