"""Growth and wear-out from a record of failures: ages, dates, gaps or counts."""

from dataclasses import replace

import numpy as np
import pandas as pd

from relbook._core.validate import Array
from relbook.records import Question
from relbook.records.internal import (
    Axis,
    Built,
    Codes,
    Column,
    Reading,
    axis,
    counts,
    events,
    headings,
    patterns,
    rounding,
    shown,
)
from relbook.records.internal import rows as odd_rows
from relbook.reports._analyses.growth import windows

GAPS = "time_between_failures"


def build(reading: Reading) -> Built:
    times, gaps = reading.having("time"), reading.having(GAPS)
    main = (times or gaps)[0]
    owners, names = reading.machines
    if len(times or gaps) > 1 and "system" not in reading:
        owners, names = np.arange(owners.size), np.arange(1, owners.size + 1).astype(str)
    limits = reading.having("start", "end", "up")
    on = axis(reading, [*times, *limits], gaps)
    ages = _ages(reading, on, owners)
    rows = pd.DataFrame({"owner": owners, "time": ages[0]})
    for column, values in zip(limits, on.moments[len(times) :], strict=True):
        rows[reading.roles[column]] = values
    rows["meaning"] = _meanings(reading, rows)
    rows["failures"] = _counts(reading, rows)
    _check_blanks(reading, main, rows)
    _doubt_rows(reading, main, rows, on)
    rows["seen"] = rows.failures > 0
    if (others := reading.others & rows.seen).any():
        rows.loc[others, ["meaning", "failures"]] = "planned", 0
    rows = pd.concat([rows, *(rows.assign(time=more)[~np.isnan(more)] for more in ages[1:])])
    rows = rows[rows.meaning != "ignore"]
    if on.dated and main.stamps.months:
        rows["time"] = _month_ends(reading, rows.time.to_numpy())
    rows = _from_origin(reading, rows, on)
    if _counts_intervals(reading, rows):
        return _in_time(windows.intervals(reading, main, rows, names), rows, on, marks=False)
    return _in_time(windows.moments(reading, main, rows, names), rows, on, marks=len(ages) == 1)


def _in_time(built: Built, rows: pd.DataFrame, on: Axis, marks: bool) -> Built:
    """With its failures and its period, in dates if all machines count from one."""
    origins = rows.origin.unique() if on.dated else []
    shift = origins[0] / on.per_unit if len(origins) == 1 else 0.0
    if len(origins) == 1:
        built.frame.attrs["origin"] = str(np.datetime64(round(origins[0]), "s"))
    failed = rows[rows.failures > 0]
    events = failed[["owner", "failures"]].assign(time=failed.time + shift, down_time=np.nan)
    period = (shift, shift + float(built.frame.time.max())) if len(built.frame) else None
    return replace(built, events=events if marks else None, period=period, dated=len(origins) == 1)


def _check_blanks(reading: Reading, main: Column, rows: pd.DataFrame) -> None:
    absent = rows.time.isna() & ~rows.meaning.isin(["ignore", "planned"])
    if not absent.any():
        return
    no_failure = rows.get("end", pd.Series(np.nan, rows.index)).notna()
    if (bad := absent & ~no_failure).any():
        raise main.error(
            int(np.argmax(bad)),
            "the cell is empty or holds no time. For a machine that never failed, keep the row "
            "and add a column headed end with the age at which each record ends",
        )
    ended = (no_failure & ~absent).groupby(rows.owner).transform("any")
    if (doubtful := absent & ended & (rows.meaning == "failure")).any():
        reading.warnings.append(
            f"Row {main.rows[doubtful.idxmax()]} has no time, and is not counted as a failure, "
            "though its machine has failures in other rows."
        )


def _ages(reading: Reading, on: Axis, owners: Codes) -> list[Array]:
    times, gaps = reading.having("time"), reading.having(GAPS)
    if not gaps or on.dated:
        return on.moments[: len(times)]
    if len(gaps) > 1:
        return list(np.cumsum(on.lengths, axis=0))
    order = np.argsort(on.moments[0], kind="stable") if times else odd_rows.sequence(reading)
    lengths = pd.Series(on.lengths[0][order], order)
    summed = lengths.groupby(owners[order]).cumsum().sort_index().to_numpy()
    if not times:
        odd_rows.doubt_outliers(reading, on.lengths[0], "time")
        return [summed]
    rises = pd.Series(on.moments[0][order], order).groupby(owners[order]).diff().sort_index()
    slack = 1e-2, 1.5 * rounding(on.lengths[0])
    agree = np.isclose(on.moments[0], summed, *slack) | np.isclose(rises, on.lengths[0], *slack)
    tied = rises.index.isin(order[np.flatnonzero(rises[order] == 0) - 1]) | (rises == 0)
    cause = f"is not the running total of the times between failures in column {gaps[0]}"
    times[0].require(agree | gaps[0].blank | np.asarray(tied), cause)
    return on.moments[: len(times)]


def _meanings(reading: Reading, rows: pd.DataFrame) -> np.ndarray:
    found = events.meanings(reading, rows.time.to_numpy())
    if (found == "failure").any() and (repairs := found == "repair").any():
        column = reading["event"]
        word = str(column.cell(int(np.argmax(repairs))))
        without = [("it is not one", reading.spelt_out().adding("events", (word, "ignore")))]
        doubt = f"column {column} lists failures and also {shown(word)}"
        reading.doubt(doubt, "that is a failure too", without)
    if "up" in rows:  # whatever is said of an outage, it was not a spell of running
        found = np.where(np.isin(found, ("no", "end")), "planned", found)
        found = np.where(found == "running", "ignore", found)
    found = np.where(np.isin(found, ("no", "running")), "end", found)
    found = np.where(found == "repair", "failure", found)
    return _merged(reading, rows, found) if "up" in rows and not reading["up"].untimed else found


def _merged(reading: Reading, rows: pd.DataFrame, meanings: np.ndarray) -> np.ndarray:
    """Outages of one machine that overlap or touch are one failure."""
    failed = rows[meanings == "failure"].sort_values("time", kind="stable")
    reach = failed.groupby("owner").up.cummax().groupby(failed.owner).shift()
    if (again := failed.index[failed.time <= reach]).size:
        reading.notes.append(f"Rows that overlap or touch another, and are merged: {again.size:,}.")
        meanings[again] = "planned"
    return meanings


def _counts(reading: Reading, rows: pd.DataFrame) -> np.ndarray:
    failed = (rows.meaning == "failure").to_numpy() & rows.time.notna().to_numpy()
    if column := reading.one("failures"):
        tally = counts(reading, column, optional=~failed)
        if reading.is_named(column) and patterns.only_rises(column, reading.owners, least=6):
            total = [("it is one", reading.spelt_out({column: "cumulative_failures"}))]
            reading.doubt(
                f"column {column} only rises, as a running total does", "it is none", total
            )
        if (tally[rows.meaning == "end"] > 0).any():
            reading.warnings.append(
                f"Column {column} is above 0 in rows that end a record. Each such row is read as "
                "one machine and no failure."
            )
        return np.asarray(tally * failed)
    if column := reading.one("cumulative_failures"):
        order = np.lexsort((rows.time, rows.owner))
        totals = pd.Series(counts(reading, column)[order], order)
        rises = totals.groupby(rows.owner.to_numpy()[order]).diff().fillna(totals).sort_index()
        column.require(rises.to_numpy() >= 0, "is less than the running total before it")
        return np.asarray(rises.to_numpy(np.int64) * failed)
    return np.asarray(failed, np.int64)


def _month_ends(reading: Reading, seconds: Array) -> Array:
    if not reading.having("failures", "cumulative_failures"):
        raise reading.table.error("a month is too rough for the time of one failure. Give its date")
    reading.notes.append("Each month's count runs to the end of that month.")
    months = seconds.astype("datetime64[s]").astype("datetime64[M]") + 1
    return np.asarray(months.astype("datetime64[s]").astype(float))


def _from_origin(reading: Reading, rows: pd.DataFrame, on: Axis) -> pd.DataFrame:
    """The rows as ages, each with the `since` and `until` that the user gave for its machine."""
    rows = rows.assign(since=np.nan if on.start is None else on.start)
    rows = rows.assign(until=np.nan if on.end is None else on.end)
    if not on.dated:
        return rows
    stated = rows.time.where(rows.meaning == "start")
    stated = stated.fillna(rows["start"]) if "start" in rows else stated
    origin = stated.groupby(rows.owner).transform("min").fillna(rows.since)
    if origin.isna().any():
        raise Question(
            f"{reading.table.place}: the failures have dates, so the analysis needs the date on "
            "which the machines were new or the test began. Give it with --start, and the date on "
            "which the record ends with --end."
        )
    for name in {"time", "start", "end", "since", "until"} & set(rows):
        rows[name] = (rows[name] - origin) / on.per_unit
    reading.notes.append("Ages are calendar hours from the start.")
    return rows.assign(origin=origin)


def _counts_intervals(reading: Reading, rows: pd.DataFrame) -> bool:
    given = reading.options.counts
    if not reading.having("failures", "cumulative_failures"):
        if given == "interval":
            raise reading.table.error("--counts interval needs a column that counts failures")
        return False
    if given or not reading.having("system", "event"):
        return given != "exact"
    if "event" in reading:
        return False
    last = rows.groupby("owner").time.transform("max")
    spacing = rows.sort_values("time").groupby("owner").time.diff().dropna()
    regular = len(spacing) > 2 and spacing.max() <= 1.11 * spacing.min()
    if regular or ((rows.failures == 0) & (rows.time < last) & (rows.time > 0)).any():
        intervals = reading.spelt_out(counts="interval")
        reading.doubt(
            "the counts may be of the failures in each interval, not at each moment",
            "a row counts the failures at its time",
            [("a row counts those in the interval that ends at its time", intervals)],
            settled={"counts": "exact"},
        )
    return False


def _doubt_rows(reading: Reading, main: Column, rows: pd.DataFrame, on: Axis) -> None:
    if "up" not in rows or reading["up"].untimed:
        odd_rows.doubt_repeats(reading)
    failed = rows[rows.failures > 0]
    if (
        "time" in reading
        and (on.dated or on.end is None)
        and not reading.having("failures", "cumulative_failures")
    ):
        odd_rows.doubt_far_moments(reading, failed.time.to_numpy(), failed.index.to_numpy())
    if not on.dated and reading.having("time", GAPS) == [main] and "time" in reading:
        _doubt_ages(reading, main, rows.time.to_numpy())


def _doubt_ages(reading: Reading, main: Column, times: Array) -> None:
    alone = set(reading.roles.values()) <= {"time", "ignore"} and times.size > 2
    if not patterns.in_order(times, reading.owners) and not patterns.in_order(
        -times, reading.owners
    ):
        if "system" not in reading:
            reading.warnings.append(
                f"The times in column {main} are not in order, and are read as the ages of one "
                "machine. If they are gaps, or come from several machines, this answer is wrong. "
                "For the lives of separate units, use --as life."
            )
    elif alone and headings.bare_words(main.heading) == ["@"] and not reading.is_named(main):
        reading.warnings.append(
            f"Column {main} is read as the ages at which one machine failed. If it holds gaps or "
            "lives that were sorted by size, the trend is an artefact: for lives, use --as "
            f"life. If they are ages, run {reading.spelt_out().command()}"
        )
