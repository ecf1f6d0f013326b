"""Columns of dates or of ages on one axis, with the start and the end that the user gave."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from relbook._core.errors import InputError
from relbook._core.validate import Array
from relbook.records import _dates as dates
from relbook.records import _numerals as numerals
from relbook.records import _units as units
from relbook.records._column import Column, shown
from relbook.records._options import Question
from relbook.records._packed import Packed
from relbook.records._values import Layout, amounts

_ISO = re.compile(r"(\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,6})?)?)(Z|[+-]\d\d:\d\d)?")
_DIGITS_ALIKE = bytes.maketrans(b"123456789", b"0" * 9)
_ORDER_NAMES = {"dmy": "day", "mdy": "month", "ymd": "year"}


@dataclass(frozen=True)
class Axis:
    """Dates are in seconds from 1970, so that equal moments stay equal: see `per_unit`."""

    moments: list[Array]
    lengths: list[Array]
    start: float | None
    end: float | None
    dated: bool
    months: bool = False  # the first column names whole months

    @property
    def per_unit(self) -> float:
        return 3600.0 if self.dated else 1.0


@dataclass(frozen=True)
class _Stamps:
    """For each row: the day under each order, the time of day, and the zone. NaN where absent."""

    days: dict[str, Array]
    clock: Array
    offset: Array
    months: bool = False


def axis(layout: Layout, moments: Sequence[Column], lengths: Sequence[Column] = ()) -> Axis:
    dated = [column for column in moments if column.kind == "date"]
    if not dated:
        values = amounts(layout, [*moments, *lengths])
        start, end = (_age(layout, name) for name in ("start", "end"))
        found = Axis(values[: len(moments)], values[len(moments) :], start, end, dated=False)
    else:
        found = _dated(layout, moments, lengths)
    if found.start is not None and found.end is not None and found.end <= found.start:
        raise InputError(
            f"end ({layout.options.end}) must be after start ({layout.options.start})."
        )
    return found


@lru_cache(maxsize=8)
def rough_order(column: Column) -> Array:
    """Values that put a column's rows in order, good enough to tell what the column is."""
    if column.kind != "date":
        return column.guessed
    stamps = _stamps(column)
    days = min(stamps.days.values(), key=lambda each: int(np.isnan(each).sum()))
    return np.asarray(86_400 * days + np.nan_to_num(stamps.clock))


def forget() -> None:
    """Let go of the columns of a file that has been read."""
    rough_order.cache_clear()
    _stamps.cache_clear()


def names_months(column: Column) -> bool:
    return column.kind == "date" and _stamps(column).months


def _age(layout: Layout, name: str) -> float | None:
    given = getattr(layout.options, name)
    value = numerals.parse(given, ".") if isinstance(given, str) else given
    if value is None and given is not None and (terms := units.terms(given)):
        numbers = [numerals.parse(n, ".") if isinstance(n, str) else n for n, _ in terms]
        own, hours = units.hours_in(layout.unit or ""), [units.hours_in(u) for _, u in terms]
        if [unit for _, unit in terms] == [layout.unit]:
            value = numbers[0]
        elif own and None not in [*numbers, *hours]:
            value = float(np.dot(np.array(numbers, float), np.array(hours, float))) / own
    if given is not None and (value is None or not 0 <= value < math.inf):
        unit = layout.unit or "the unit of the file"
        raise InputError(
            f"{name} must be a number of 0 or more, in {unit}, since the file holds ages and not "
            f"dates. It is {shown(given)}."
        )
    return None if value is None else float(value)


def _dated(layout: Layout, moments: Sequence[Column], lengths: Sequence[Column]) -> Axis:
    stamps = [_stamps(column) for column in moments]
    for column, each in zip(moments, stamps, strict=True):
        readable = ~np.isnan(list(each.days.values())).all(axis=0)
        if column.day_column:
            column.day_column.require(readable | column.blank, "is not a date")
            readable &= ~np.isnan(each.clock)
        column.require(readable | column.blank, "is not a date or a time that can be read")
    order = _order(layout, moments, stamps)
    zoned = [~np.isnan(each.offset) for each in stamps]
    if any(each.any() for each in zoned):
        for column, has_zone in zip(moments, zoned, strict=True):
            column.require(has_zone | column.blank, "has no time zone, though other dates have")
    seconds = [
        np.where(c.blank, np.nan, 86_400 * s.days[order] + np.nan_to_num(s.clock))
        - np.nan_to_num(s.offset)
        for c, s in zip(moments, stamps, strict=True)
    ]
    if (
        len(moments) > 1
        and moments[0].day_column
        and moments[0].day_column is moments[1].day_column
    ):
        seconds[1] = seconds[1] + 86_400 * (seconds[1] < seconds[0])  # it ran past midnight
    untimed = any(
        (np.isnan(s.clock) & ~c.blank).any() for c, s in zip(moments, stamps, strict=True)
    )
    limits = []
    for name in ("start", "end"):
        stamp = _given(layout, name, order)
        limits.append(_seconds(stamp, order, seconds[0], stamps[0].offset) if stamp else None)
        untimed |= stamp is not None and stamp.clock is None
    if untimed:
        layout.notes.append("A date with no time means 00:00.")
    spans = [3600 * each for each in amounts(layout, lengths, in_hours=True)]
    return Axis(seconds, spans, limits[0], limits[1], dated=True, months=stamps[0].months)


def _given(layout: Layout, name: str, order: str) -> dates.Stamp | None:
    if (given := getattr(layout.options, name)) is None:
        return None
    stamp = dates.parse(f"{given:.0f}" if isinstance(given, float) else given)
    if stamp is None or (len(set(stamp.days.values())) > 1 and not _settled(layout, stamp, order)):
        raise InputError(
            f"{name} must be a date such as 2024-03-31 or '2024-03-31 18:00', since the file "
            f"holds dates. It is {shown(given)}."
        )
    return stamp


def _settled(layout: Layout, stamp: dates.Stamp, order: str) -> bool:
    return order in stamp.days and any(note.startswith("Dates are read") for note in layout.notes)


def _seconds(stamp: dates.Stamp, order: str, rows: Array, offsets: Array) -> float:
    day = stamp.days.get(order, next(iter(stamp.days.values())))
    local = 86_400.0 * day + (stamp.clock.seconds if stamp.clock else 0)
    if np.isnan(offsets).all():
        if stamp.clock and stamp.clock.offset is not None:
            raise InputError("The file's dates have no time zone, so give start and end without.")
        return local
    if stamp.clock and stamp.clock.offset is not None:
        return local - stamp.clock.offset
    return local - float(offsets[np.nanargmin(np.abs(rows - local))])  # the zone then in force


def _order(layout: Layout, columns: Sequence[Column], stamps: Sequence[_Stamps]) -> str:
    filled = np.concatenate([~column.blank for column in columns])
    days = {o: np.concatenate([each.days[o] for each in stamps])[filled] for o in dates.ORDERS}
    if not filled.any() or all(np.array_equal(days["dmy"], each) for each in days.values()):
        return "dmy"
    fitting = [order for order, each in days.items() if not np.isnan(each).any()]
    if layout.options.dates or not fitting:
        order = layout.options.dates or min(days, key=lambda o: int(np.isnan(days[o]).sum()))
        for column, each in zip(columns, stamps, strict=True):
            acceptable = column.blank | ~np.isnan(each.days[order])
            (column.day_column or column).require(
                acceptable, f"is not a date with the {_ORDER_NAMES[order]} first"
            )
        fitting = [order]
    # 13/05/24 could be of 2013, but not if that scatters a log over more years than it needs.
    if len(fitting) > 1 and "ymd" in fitting:
        spans = {order: np.ptp(days[order]) for order in fitting}
        fitting = fitting[:-1] if spans["ymd"] > 2 * min(spans.values()) + 365 else fitting
    if any(not np.array_equal(days[fitting[0]], days[order]) for order in fitting):
        example = shown(next(cell for c in columns for cell in (c.day_column or c).sample))
        raise Question(
            f"{layout.table.place}: no row shows whether the day or the month is first in dates "
            f"such as {example}. Run the command that fits.",
            [(f"If the {_ORDER_NAMES[o]} is first", layout.options.but(dates=o)) for o in fitting],
        )
    layout.notes.append(f"Dates are read with the {_ORDER_NAMES[fitting[0]]} first.")
    return fitting[0]


@lru_cache(maxsize=8)
def _stamps(column: Column) -> _Stamps:
    if column.day_column:
        clocks = [dates.clock_of(str(cell)) for cell in column.distinct]
        return _Stamps(_stamps(column.day_column).days, *_clocks(column, clocks))
    if column.serial_dates:
        per_unit, origin = column.serial_dates
        return _from_seconds(
            np.round((column.guessed - origin) * per_unit, 0 if origin else 3), np.nan
        )
    if quick := _iso(column):
        return quick
    parsed = [dates.parse(str(cell)) for cell in column.distinct]
    days = {
        order: column.each([each.days.get(order, np.nan) if each else np.nan for each in parsed])
        for order in dates.ORDERS
    }
    months = any(parsed) and all(each.month_only for each in parsed if each)
    return _Stamps(
        days, *_clocks(column, [each.clock if each else None for each in parsed]), months
    )


def _clocks(column: Column, clocks: Sequence[dates.Clock | None]) -> tuple[Array, Array]:
    pairs = np.array([(c.seconds, c.offset) if c else (None, None) for c in clocks], dtype=float)
    return column.each(pairs[:, 0]), column.each(pairs[:, 1])


def _iso(column: Column) -> _Stamps | None:
    """NumPy reads a long log of plain ISO times many times faster than a pattern can."""
    cells = column.distinct
    if not isinstance(cells, Packed) or not (form := _ISO.fullmatch(str([*column.sample, ""][0]))):
        return None
    filled = cells.letters[:, 0] > 0
    letters = cells.letters[filled]
    shapes = np.frombuffer(letters.tobytes().translate(_DIGITS_ALIKE), cells.array.dtype)
    if (shapes != shapes[0]).any():
        return None
    length, found = form.end(1), np.full((2, len(cells)), np.nan)
    try:
        local = np.ascontiguousarray(letters[:, :length]).view(f"S{length}").ravel()
        found[0, filled] = local.astype("datetime64[us]").astype(np.int64) / 1e6
    except ValueError:
        return None
    if form[2]:
        codes, zones = Packed(
            np.pad(letters[:, length : form.end()], ((0, 0), (0, 8 - len(form[2]))))
        ).factorized()
        clocks = [dates.clock_of(f"00:00{zone}") for zone in zones]
        if None in clocks:
            return None
        found[1, filled] = np.array([clock.offset for clock in clocks if clock])[codes]
    return _from_seconds(column.each(found[0]), column.each(found[1]))


def _from_seconds(seconds: Array, offset: float | Array) -> _Stamps:
    days = np.floor(seconds / 86_400)
    zones = np.where(np.isnan(seconds), np.nan, offset)
    return _Stamps(dict.fromkeys(dates.ORDERS, days), seconds - 86_400 * days, zones)
