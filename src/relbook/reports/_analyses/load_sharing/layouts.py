"""Systems whose units share a load: a row for each system, a column for each unit or gap."""

import math
import re
from collections.abc import Callable

import numpy as np
import pandas as pd

from relbook._core.errors import InputError
from relbook._core.sizes import MAX_UNITS
from relbook._core.validate import Array
from relbook.records import Question
from relbook.records.internal import (
    Built,
    Clue,
    Column,
    Layout,
    Mask,
    Reading,
    Role,
    axis,
    events,
    families,
    harmless,
    headings,
    patterns,
    roles,
    rows,
    shown,
    some,
    weight,
)

_UNITS = (
    f"{headings.MACHINES}|{families.PLACES}|"
    "component|part|cell|cable|strand|wire|fib(?:er|re)|lamp|valve|disk"
)
_NO_FAILURES = (
    "other",
    "cause",
    "kind",
    "serial",
    "system",
    "failures",
    "tested",
    "passed",
    "repair_time",
    "end",
)
_NOT_ALL_FAILED = "still (?:run|work)|(?:test|trial) (?:stopp|end)|not fail|suspend|censor|surviv"
_ALL_FAIL = "load sharing needs every unit's failure, and leaving such rows out shortens the lives"


def _family(reading: Reading) -> list[Column]:
    plain = [c for c in reading.free() if c.measures and not (c.numbers_rows or c.binary)]
    unheaded = [column for column in plain if column.hint.role not in _NO_FAILURES]
    return families.numbered(reading) or families.alike(reading) or unheaded * (len(unheaded) > 1)


def _opening(name: str, worth: int, test: Callable[[list[Column], Reading], object]) -> Clue:
    """A clue to a whole family, which is found at its first column."""
    return Clue(name, worth, lambda c, r: (family := _family(r))[:1] == [c] and test(family, r))


def _are_numbered_failures(family: list[Column], reading: Reading) -> bool:
    if family != families.numbered(reading) or not families.rise(family):
        return False
    no_accident = family[0].codes.size * math.lgamma(len(family) + 1) > -patterns.RARE
    first = families.number(family[0]) == 1 and bool(family[1:] or reading.options.chapter)
    return first or no_accident


def _say(pattern: str) -> Callable[[list[Column], Reading], bool]:
    return lambda family, _: (
        all(c.says(pattern) and families.stem(c) for c in family) and bool(family[1:])
    )


UNIT = Role(
    "unit",
    "one unit's failure time under a shared load",
    lambda c: c.measures,
    (
        _opening("they are headed as gaps", weight.UNFIT, _say(families.GAPS)),
        _opening("they are numbered failures, and rise", weight.PROMISED, _are_numbered_failures),
        _opening("they are headed as units", weight.SHOWN, _say(_UNITS)),
        _opening("they are alike", weight.POSSIBLE, lambda *_: True),
    ),
    repeats=True,
    family=lambda _, reading: _family(reading),
)
GAP = Role(
    "gap",
    "a gap between failures under a shared load",
    UNIT.holds,
    (_opening("they are headed as gaps", weight.SHOWN, _say(families.GAPS)), UNIT.clues[-1]),
    repeats=True,
    family=UNIT.family,
)


def _build(reading: Reading) -> Built:
    columns = reading.having("unit", "gap")
    _check_the_family(reading, columns)
    on, meanings = axis(reading, [], columns), events.meanings(reading)
    cells, end, kept = np.column_stack(on.lengths), on.end, meanings != "ignore"
    if not kept.any():
        raise reading.table.error("every row is left out")
    cut = ~np.isin(meanings, ("failure", "repair", "ignore"))
    if end is None:
        _require_every_failure(reading, columns, kept, cut)
        times = (np.sort if "unit" in reading else np.cumsum)(cells[kept], axis=1)
        _doubt_a_stop(reading, times[:, -1])
        rows.doubt_repeats(reading)
    else:
        times = _until(end, reading, columns, np.where(kept[:, None], cells, np.nan))
        if (wrong := cut & ~np.isnan(times[:, -1])).any():
            cause = f"the system did not fail, yet all its units did before the end, {end:g}"
            raise reading["event"].error(int(np.argmax(wrong)), cause)
        times = np.vstack([times[kept], _empty_rows(reading, cells)])
    lives = np.fmin(times[:, -1], end or np.inf)
    rows.doubt_outliers(reading, lives[: kept.sum()], "time on test", np.flatnonzero(kept))
    frame = pd.DataFrame(times, columns=[f"failure_{n + 1}" for n in range(len(columns))])
    frame.attrs["end"] = end
    failures, total = int(np.isfinite(times).sum()), float(lives.sum())
    return Built(frame, len(frame), failures, total, counted=[some(len(frame), "system")])


def _with_end(reading: Reading) -> str:
    return reading.options.but(chapter=reading.chapter, end="TIME").command()


def _require_every_failure(reading: Reading, columns: list[Column], kept: Mask, cut: Mask) -> None:
    faults = [(column, column.blank & kept, "the cell is empty") for column in columns]
    faults[:0] = [(column, cut, "a system did not fail") for column in reading.having("event")]
    for column, wrong, fault in faults:
        if wrong.any():
            error = column.error(int(np.argmax(wrong)), f"{fault}, but {_ALL_FAIL}")
            raise Question(f"{error} If the trial was stopped, say when:\n  {_with_end(reading)}")


def _until(end: float, reading: Reading, columns: list[Column], cells: Array) -> Array:
    """Each row's failure times in order, then NaN for each unit that had not failed by `end`."""
    if not end:
        raise InputError("end must be above 0: it is the time at which the trial was stopped.")
    times = cells = np.where(np.isclose(cells, end, 1e-9, 0), np.nan, cells)
    if "gap" in reading:
        times = cells.cumsum(axis=1)
    for column, given, time in zip(columns, cells.T, times.T, strict=True):
        if (late := time > end * (1 + 1e-9)).any():
            cause = f"a failure at {time[late][0]:,.10g} is after the end, {end:,.10g}"
            raise column.error(int(np.argmax(late)), cause)
        if (stray := np.isnan(time) & (given > 0)).any():
            raise column.error(int(np.argmax(stray)), "a gap follows a failure that never came")
    reading.notes.append(f"The trial was stopped at {end:,.10g}.")
    return np.sort(np.where(times < end * (1 - 1e-9), times, np.nan), axis=1)


def _empty_rows(reading: Reading, cells: Array) -> Array:
    """Where blank means not failed, a system with no failure is a row that the table lacks."""
    table, count = reading.table, 0
    if cells.shape[1] == len(table.columns) and (np.isnan(cells).any() or cells.shape[1] == 1):
        if table.source.text and cells.shape[1] > 1:
            mark = re.escape(table.source.delimiter.encode())
            count = len(re.findall(rb'(?m)^(?:[ "]*%b)+[ "]*\r?$' % mark, table.source.text))
        else:
            filled = [number for number, _ in table.source.rows() if number >= table.rows[0] - 1]
            count = filled[-1] - filled[0] + 1 - len(filled)
        if count or not table.source.text:
            reading.warnings.append(
                f"Empty rows are counted as systems in which no unit failed: {count:,} found. If "
                "that is wrong, delete them, and write the stopping time in the cells of each such "
                "system."
            )
    return np.full((count, cells.shape[1]), np.nan)


def _check_the_family(reading: Reading, columns: list[Column]) -> None:
    if len(columns) > MAX_UNITS:
        raise reading.table.error(f"the table is over the limit of {MAX_UNITS} units")
    found = [n for n in map(families.number, columns) if n is not None]
    if len(found) == len(columns) and not reading.is_named(columns[0]):
        for absent in sorted(set(range(min(found[0], 1), found[-1])) - set(found)):
            raise reading.table.error(f"no column is headed failure_{absent}")


def _doubt_a_stop(reading: Reading, lives: Array) -> None:
    """A trial that was stopped has the stopping time for each unit that had not failed."""
    for column in (each for each in reading.free() if each.kind == "text"):
        if said := [word for word in column.meanings if re.search(_NOT_ALL_FAILED, word)]:
            doubt = f"column {column} has {shown(said[0])}, but {_ALL_FAIL}"
            advice = f"If the trial was stopped, say when: {_with_end(reading)}"
            reading.doubt(doubt, "every unit did fail", advice=advice)
    values, counts = np.unique(lives.round(9), return_counts=True)
    if counts[-1] < 2 or counts[-1] <= counts[:-1].max(initial=0) or not counts[1:].size:
        return
    doubt = (
        f"{counts[-1]:,} systems end at {values[-1]:,.10g}, the longest time, as if the trial was "
        "stopped there. Then their lives are longer than this answer takes them to be"
    )
    stopped = reading.options.but(chapter=reading.chapter, end=f"{values[-1]:.12g}")
    if counts[-1] == 2:
        reading.warnings.append(f"{doubt}. If it was, run {stopped.command()}")
        return
    try:
        assumed = "each of them failed at that very time"
        reading.doubt(doubt, assumed, [("the trial was stopped", stopped)], grave=True)
    except Question as question:  # the stop is the likelier, so it comes first
        raise Question(question.doubt, question.answers[::-1]) from None


def _is_ragged(reading: Reading) -> bool:
    """Failures that stop at different places may be records of repairs, a row to each."""
    gaps = any(column.blank.any() for column in reading.needed)
    return (
        gaps and not reading.options.chapter and bool(families.number(next(iter(reading.needed))))
    )


_HARMLESS = (
    harmless(
        "it labels the row",
        lambda c, _: c.kind == "date" or (c.hint.role == "system" and not families.stem(c)),
    ),
    harmless(
        "it is a word on each system",
        lambda c, _: c.kind == "text" and not c.flags and c.hint.role != "kind",
    ),
)
LAYOUTS = tuple(
    Layout(
        f"a column for each {role.name}",
        2,
        (role,),
        (Role("system", "the system", bool, roles.CAUSE.clues), roles.EVENT),
        _build,
        objections={"some rows have fewer failures": _is_ragged},
        harmless=_HARMLESS,
    )
    for role in (UNIT, GAP)
)
