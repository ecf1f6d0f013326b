"""Growth and wear-out from a record of failures: ages, dates, gaps or counts."""

import numpy as np
import pandas as pd

from relbook._core.errors import InputError
from relbook._core.validate import Array
from relbook.records import _events as events
from relbook.records import _windows as windows
from relbook.records._column import Codes, Column, shown
from relbook.records._headings import bare_words
from relbook.records._moments import Axis, axis
from relbook.records._options import Question
from relbook.records._plan import in_order
from relbook.records._values import Built, Layout, counts, rounding

_GAPS = "time_between_failures"


def build(layout: Layout) -> Built:
    times, gaps = list(layout.roles.get("time", ())), list(layout.roles.get(_GAPS, ()))
    main = (times or gaps)[0]
    owners, names = layout.owners()
    if len(times or gaps) > 1 and "system" not in layout.roles:
        owners, names = np.arange(owners.size), np.arange(1, owners.size + 1).astype(str)
    limits = {role: column for role in ("start", "end") if (column := layout.one(role))}
    on = axis(layout, [*times, *limits.values()], gaps)
    ages = _ages(on, times, gaps, owners)
    rows = pd.DataFrame({"owner": owners, "time": ages[0]})
    for role, values in zip(limits, on.moments[len(times) :], strict=True):
        rows[role] = values
    rows["meaning"] = _meanings(layout, owners, ages[0])
    rows["failures"] = _counts(layout, rows)
    dropped = rows.meaning.isin(["ignore", "planned"]).to_numpy()
    if (absent := rows.time.isna() & ~dropped).any():
        no_failure = rows.get("end", pd.Series(np.nan, rows.index)).notna().to_numpy()
        if (bad := absent.to_numpy() & ~no_failure).any():
            raise main.error(
                int(np.argmax(bad)),
                "the cell is empty or holds no time. For a machine that never failed, keep the row "
                "and add a column headed end with the age at which each record ends",
            )
        ended = pd.Series(no_failure & ~absent).groupby(owners).transform("any")
        if (doubtful := absent & ended & (rows.meaning == "failure")).any():
            layout.warnings.append(
                f"Row {main.rows[doubtful.idxmax()]} has no time, and is not counted as a failure, "
                "though its machine has failures in other rows."
            )
    later = [rows.assign(time=more)[~np.isnan(more)] for more in ages[1:]]
    rows = pd.concat([rows, *later])
    rows = rows[rows.meaning != "ignore"]
    if on.months:
        rows["time"] = _month_ends(layout, rows.time.to_numpy())
    rows = _from_origin(layout, rows, on)
    _doubt_times(layout, main, ages[0], owners, on)
    if _counts_intervals(layout, rows):
        return windows.intervals(layout, main, rows, names)
    return windows.moments(layout, main, rows, names)


def _ages(on: Axis, times: list[Column], gaps: list[Column], owners: Codes) -> list[Array]:
    if not gaps:
        return on.moments[: len(times)]
    if len(gaps) > 1:
        summed = list(np.cumsum(on.lengths, axis=0))
    else:
        summed = [pd.Series(on.lengths[0]).groupby(owners).cumsum().to_numpy()]
    if not times:
        return summed
    if not on.dated:
        agree = np.isclose(on.moments[0], summed[0], 1e-2, 1.5 * rounding(on.lengths[0]))
        rises = pd.Series(on.moments[0]).groupby(owners).diff().to_numpy()
        agree |= np.isclose(rises, on.lengths[0], 1e-2, 1.5 * rounding(on.lengths[0]))
        times[0].require(
            agree | gaps[0].blank,
            f"is not the running total of the times between failures in column {gaps[0]}",
        )
    return on.moments[: len(times)]


def _meanings(layout: Layout, owners: Codes, times: Array) -> np.ndarray:
    found = events.meanings(layout, owners, times)
    if (found == "failure").any() and (repairs := found == "repair").any():
        column = layout.roles["event"][0]
        word = str(column.distinct[column.codes[np.argmax(repairs)]])
        doubt = f"olumn {column} lists failures and also {shown(word)}"
        if not layout.lenient:
            options = layout.spelt_out()
            raise Question(
                f"{layout.table.place}: c{doubt}.",
                [
                    (f"If that {told}", options.but(events=(*options.events, (word, meaning))))
                    for meaning, told in (("failure", "is a failure too"), ("ignore", "is not one"))
                ],
            )
        layout.warnings.append(
            f"C{doubt}, which is read as a failure too. Leave it out with --event WORD=ignore."
        )
    found = np.where(np.isin(found, ("no", "running")), "end", found)
    return np.where(found == "repair", "failure", found)


def _counts(layout: Layout, rows: pd.DataFrame) -> np.ndarray:
    failed = (rows.meaning == "failure").to_numpy() & rows.time.notna().to_numpy()
    if column := layout.one("failures"):
        tally = counts(layout, column, optional=~failed)
        if (tally[rows.meaning == "end"] > 0).any():
            layout.warnings.append(
                f"Column {column} is above 0 in rows that end a record. Each such row is read as "
                "one machine and no failure."
            )
        return np.asarray(tally * failed)
    if column := layout.one("cumulative_failures"):
        order = np.lexsort((rows.time, rows.owner))
        totals = pd.Series(counts(layout, column)[order], order)
        rises = totals.groupby(rows.owner.to_numpy()[order]).diff().fillna(totals).sort_index()
        column.require(rises.to_numpy() >= 0, "is less than the running total before it")
        return np.asarray(rises.to_numpy(np.int64) * failed)
    return np.asarray(failed, np.int64)


def _month_ends(layout: Layout, seconds: Array) -> Array:
    if not {"failures", "cumulative_failures"} & set(layout.roles):
        raise layout.table.error("a month is too rough for the time of one failure. Give its date")
    layout.notes.append("Each month's count runs to the end of that month.")
    months = seconds.astype("datetime64[s]").astype("datetime64[M]") + 1
    return np.asarray(months.astype("datetime64[s]").astype(float))


def _from_origin(layout: Layout, rows: pd.DataFrame, on: Axis) -> pd.DataFrame:
    """The rows as ages, each with the `since` and `until` that the user gave for its machine."""
    rows = rows.assign(since=np.nan if on.start is None else on.start)
    rows = rows.assign(until=np.nan if on.end is None else on.end)
    if not on.dated:
        return rows
    stated = rows.time.where(rows.meaning == "start")
    stated = stated.fillna(rows["start"]) if "start" in rows else stated
    origin = stated.groupby(rows.owner).transform("min").fillna(rows.since)
    if origin.isna().any():
        raise InputError(
            f"{layout.table.place}: the failures have dates, so the analysis needs the date on "
            "which the machines were new or the test began. Give it with --start, and the date on "
            "which the record ends with --end."
        )
    for name in {"time", "start", "end", "since", "until"} & set(rows):
        rows[name] = (rows[name] - origin) / on.per_unit
    layout.notes.append("Ages are calendar hours from the start.")
    return rows


def _counts_intervals(layout: Layout, rows: pd.DataFrame) -> bool:
    given = layout.options.counts
    if not {"failures", "cumulative_failures"} & set(layout.roles):
        if given == "interval":
            raise layout.table.error("--counts interval needs a column that counts failures")
        return False
    if given or not {"system", "event"} & set(layout.roles):
        return given != "exact"
    if "event" in layout.roles:
        return False
    last = rows.groupby("owner").time.transform("max")
    spacing = rows.sort_values("time").groupby("owner").time.diff().dropna()
    regular = len(spacing) > 2 and spacing.max() <= 1.11 * spacing.min()
    if regular or ((rows.failures == 0) & (rows.time < last) & (rows.time > 0)).any():
        doubt = "he counts may be of the failures in each interval, not at each moment"
        if not layout.lenient:
            meanings = {"interval": "in the interval that ends at its time", "exact": "at its time"}
            raise Question(
                f"{layout.table.place}: t{doubt}.",
                [
                    (f"If a row counts the failures {told}", layout.spelt_out().but(counts=word))
                    for word, told in meanings.items()
                ],
            )
        layout.warnings.append(f"T{doubt}. If so this answer is wrong: add --counts interval.")
    return False


def _doubt_times(layout: Layout, main: Column, times: Array, owners: Codes, on: Axis) -> None:
    if on.dated or list(layout.roles.get("time", ())) != [main] or _GAPS in layout.roles:
        return
    alone = set(layout.roles) <= {"time", "ignore"} and times.size > 2
    if not in_order(times, owners) and not in_order(-times, owners):
        if "system" not in layout.roles:
            layout.warnings.append(
                f"The times in column {main} are not in order, and are read as the ages of one "
                "machine. If they are gaps, or come from several machines, this answer is wrong."
            )
    elif alone and bare_words(main.heading) == ["@"] and not layout.is_named(main, "time"):
        layout.warnings.append(
            f"Column {main} is read as the ages at which one machine failed. If it holds gaps or "
            "lives that were sorted by size, the trend is an artefact: only gaps in their true "
            f"order can be analysed. If they are ages, run {layout.spelt_out().command()}"
        )
