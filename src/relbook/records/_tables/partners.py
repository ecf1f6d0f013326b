"""Columns that make one value between them: a date and a time, an amount and its unit."""

from itertools import pairwise

import numpy as np

from relbook.records._cells import dates, headings, units
from relbook.records._tables.column import Column

_SMALLER = {"days": ("hours", 24), "hours": ("minutes", 60), "minutes": ("seconds", 60)}


def tie(columns: list[Column], lengths: set[str]) -> None:
    """`lengths` has the keys of the headings that the user says are no moments."""
    _tie_units(columns)
    for column, following in reversed(list(pairwise(columns))):
        if _is_the_rest_of(column, following):
            column.rest_column = following
    days = [each for each in columns if each.kind == "date" and _has_no_clock(each)]
    for column in _clocks(columns, days):
        if headings.key(column.heading) not in lengths:
            _tie_day(column, days)


def _clocks(columns: list[Column], days: list[Column]) -> list[Column]:
    """Those headed as moments, and the others if each of several follows a date."""
    after_a_day = {day.position + 1 for day in days}
    durations = [column for column in columns if column.kind == "duration"]
    unheaded = [c for c in durations if c.position in after_a_day and not c.unit]
    headed = [c for c in durations if c.hint.role in ("time", "down", "up") or c.says(r"stop\w*")]
    return headed + unheaded * (len(unheaded) > 1)


def _states_units(column: Column) -> bool:
    cells = list(map(str, column.sample))
    plain = column.says("units?|uo ?m|단위") or min(map(len, cells), default=0) > 1
    return bool(cells) and plain and all(map(units.unit_in, cells))


def _tie_units(columns: list[Column]) -> None:
    stating = list(filter(_states_units, columns))
    for column in (each for each in columns if stating and each.measures):
        beside = [each for each in stating if each.position == column.position + 1]
        if beside or len(stating) == 1:
            column.unit_column = (beside or stating)[0]


def _is_the_rest_of(column: Column, following: Column) -> bool:
    """Whether it holds the minutes of these hours, and not the same time in another unit."""
    unit, within = _SMALLER.get(column.unit or "", ("", 0))
    if following.unit != unit or not column.whole or following.kind != "number":
        return False
    stems = [
        set(headings.bare_words(c.heading)) - {"@", "h", "m", "d"} for c in (column, following)
    ]
    rest, same = following.guessed, column.guessed * within
    return stems[1] <= stems[0] and bool(np.nanmax(rest) < within) and not np.allclose(rest, same)


def _tie_day(column: Column, days: list[Column]) -> None:
    if days and column.kind == "duration" and all(dates.clock_of(str(c)) for c in column.sample):
        before = [each for each in days if each.position < column.position]
        alike = [each for each in days if each.hint.role == column.hint.role not in ("", "time")]
        column.day_column, column.kind = (alike or before or days)[-1], "date"
        column.blank = column.blank | column.day_column.blank  # exports put 00:00 for no time


def _has_no_clock(column: Column) -> bool:
    if column.serial_dates:
        return column.untimed
    stamps = (dates.parse(str(cell)) for cell in column.sample)
    return all(stamp and not (stamp.clock and stamp.clock.seconds) for stamp in stamps)
