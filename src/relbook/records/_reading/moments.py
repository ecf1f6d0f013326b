"""Columns of dates or of ages on one axis, with the start and the end that the user gave."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from relbook._core.errors import InputError
from relbook._core.validate import Array
from relbook.records._cells import dates, numerals, units
from relbook.records._options import Question
from relbook.records._reading.amounts import amounts, doubt_errors
from relbook.records._reading.reading import Reading
from relbook.records._tables.column import Column, Mask, shown

_ORDER_NAMES = {"dmy": "day", "mdy": "month", "ymd": "year"}


@dataclass(frozen=True)
class Axis:
    """Dates are in seconds from 1970, so that equal moments stay equal: see `per_unit`."""

    moments: list[Array]
    lengths: list[Array]
    start: float | None
    end: float | None
    dated: bool

    @property
    def per_unit(self) -> float:
        return 3600.0 if self.dated else 1.0


def axis(reading: Reading, moments: Sequence[Column], lengths: Sequence[Column] = ()) -> Axis:
    if any(column.kind == "date" for column in moments):
        found = _dated(reading, moments, lengths)
    else:
        values = amounts(reading, [*moments, *lengths])
        _doubt_serial_dates(reading, moments)
        start, end = (_age(reading, name) for name in ("start", "end"))
        found = Axis(values[: len(moments)], values[len(moments) :], start, end, dated=False)
    if found.start is not None and found.end is not None and found.end <= found.start:
        options = reading.options
        raise InputError(f"end ({options.end}) must be after start ({options.start}).")
    return found


def _doubt_serial_dates(reading: Reading, moments: Sequence[Column]) -> None:
    """A spreadsheet counts days from 1900, and shows the count where a date has lost its format."""
    if moments and not reading.unit and not moments[0].unit and moments[0].sample:
        low, high = np.nanmin(moments[0].guessed), np.nanmax(moments[0].guessed)
        if 32_874 < low < high < min(low + 4000, 54_789):  # from 1990 to 2050
            as_dates = [(reading.table.name_of(column), "dates") for column in moments]
            doubt = f"the numbers in column {moments[0]} may be a spreadsheet's dates"
            others = [("they are dates", reading.options.adding("units", *as_dates))]
            reading.doubt(doubt, "they are ages", others, grave=True)


def _age(reading: Reading, name: str) -> float | None:
    if (given := getattr(reading.options, name)) is None:
        return None
    value = _in_unit(given, reading.unit) if isinstance(given, str) else given
    if value is None or not 0 <= value < math.inf:
        raise InputError(
            f"{name} must be a number of 0 or more, in {reading.unit or 'the unit of the file'}, "
            f"since the file holds ages and not dates. It is {shown(given)}."
        )
    return float(value)


def _in_unit(text: str, unit: str | None) -> float | None:
    terms = units.terms(text) or [(text, unit or "")]
    numbers = [numerals.parse(n, ".") if isinstance(n, str) else n for n, _ in terms]
    if [each for _, each in terms] == [unit or ""]:
        return numbers[0]
    own, hours = units.hours_in(unit or ""), [units.hours_in(each) for _, each in terms]
    if own and None not in [*numbers, *hours]:
        return float(np.dot(np.array(numbers, float), np.array(hours, float))) / own
    return None


def _dated(reading: Reading, moments: Sequence[Column], lengths: Sequence[Column]) -> Axis:
    zoned = any(not np.isnan(column.stamps.offset).all() for column in moments)
    for column in moments:
        _check(reading, column, zoned)
    zones = [set(units.words_of(column.heading)) & {*dates.ZONES, "local"} for column in moments]
    if any(zones) and zones[0] != zones[-1] and not zoned:
        doubt = f"columns {moments[0]} and {moments[-1]} may be in different time zones"
        reading.doubt(doubt, "the zone is the same", advice="If not, convert one.", grave=True)
    order = _order(reading, [column.whole_column or column for column in moments])
    seconds = [_seconds(reading, column, order) for column in moments]
    if moments[1:] and moments[0].day_column and moments[0].day_column is moments[1].day_column:
        seconds[1] = seconds[1] + 86_400 * (seconds[1] < seconds[0])  # it ran past midnight
    start, end = (_limit(reading, name, order, moments[0], seconds[0]) for name in ("start", "end"))
    if any((np.isnan(column.stamps.clock) & ~column.blank).any() for column in moments):
        reading.notes.append("A date with no time means 00:00.")
    spans = [3600 * each for each in amounts(reading, lengths, in_hours=True)]
    return Axis(seconds, spans, start, end, dated=True)


def _check(reading: Reading, column: Column, zoned: bool) -> None:
    stamps = column.stamps
    readable = ~np.isnan(list(stamps.days.values())).all(axis=0)
    if column.day_column:
        column.day_column.require(readable | column.blank, "is not a date")
        readable &= ~np.isnan(stamps.clock)
    column.require(readable | column.blank, "is not a date or a time that can be read")
    if zoned:
        has_zone = ~np.isnan(stamps.offset) | column.blank
        column.require(has_zone, "has no time zone, though other dates have")
    doubt_errors(reading, column)


def _seconds(reading: Reading, column: Column, order: str) -> Array:
    stamps = column.stamps
    days = np.where(column.blank, np.nan, _unswapped(reading, column, stamps.days[order]))
    return np.asarray(86_400 * days + np.nan_to_num(stamps.clock) - np.nan_to_num(stamps.offset))


def _unswapped(reading: Reading, column: Column, days: Array) -> Array:
    """A spreadsheet that expects the other order turns 03/04 into a date, and leaves 13/04 text."""
    dmy, mdy = (column.stamps.days[order] for order in ("dmy", "mdy"))
    converted, text = dmy == mdy, np.isnan(dmy) != np.isnan(mdy)
    if not (text.any() and converted.any()) or (~np.isnan(days) & ~converted & ~text).any():
        return days
    stamps = days[converted].astype("datetime64[D]")
    years, months = stamps.astype("datetime64[Y]"), stamps.astype("datetime64[M]")
    day, month = (stamps - months).astype(int), (months - years).astype(int)
    if day.max() > 11 or (day == month).all():
        return days
    swapped = days.copy()
    swapped[converted] = (years.astype(months.dtype) + day).astype(stamps.dtype).astype(int) + month
    as_is, turned = (np.nansum(np.abs(np.diff(each))) for each in (days, swapped))
    doubt = (
        f"column {column} mixes date cells with dates in text, as where a spreadsheet has swapped "
        f"the day and the month, first in row {column.rows[np.argmax(swapped != days)]}"
    )
    if turned < 0.7 * as_is:
        reading.warnings.append(
            f"C{doubt[1:]}. They are swapped back, which puts the rows in order."
        )
        return swapped
    if as_is > 0.7 * turned:
        reading.doubt(doubt, "the date cells are right", advice="If not, export it again as text.")
    return days


def _limit(reading: Reading, name: str, order: str, column: Column, rows: Array) -> float | None:
    if (given := getattr(reading.options, name)) is None:
        return None
    stamp = dates.parse(f"{given:.0f}" if isinstance(given, float) else given)
    if not stamp or (len(set(stamp.days.values())) > 1 and reading.date_order not in stamp.days):
        raise InputError(
            f"{name} must be a date such as 2024-03-31 or '2024-03-31 18:00', since the file "
            f"holds dates. It is {shown(given)}."
        )
    if stamp.clock is None:
        reading.notes.append("A date with no time means 00:00.")
    clock, offsets = stamp.clock or dates.Clock(0), column.stamps.offset
    local = 86_400.0 * stamp.days.get(order, next(iter(stamp.days.values()))) + clock.seconds
    if np.isnan(offsets).all():
        if clock.offset is not None:
            raise InputError("The file's dates have no time zone, so give start and end without.")
        return local
    in_force = float(offsets[np.nanargmin(np.abs(rows - local))])
    return local - (in_force if clock.offset is None else clock.offset)


def _order(reading: Reading, columns: Sequence[Column]) -> str:
    if all(c.stamps.days["dmy"] is c.stamps.days["mdy"] for c in columns):
        return "dmy"
    filled = np.concatenate([~column.blank for column in columns])
    days = {o: np.concatenate([c.stamps.days[o] for c in columns])[filled] for o in dates.ORDERS}
    if all(np.array_equal(days["dmy"], each) for each in days.values()):
        return "dmy"
    fitting = _fitting(reading, columns, days)
    if any(not np.array_equal(days[fitting[0]], days[order]) for order in fitting):
        example = shown(next(cell for c in columns for cell in (c.day_column or c).sample))
        raise Question(
            f"{reading.table.place}: no row shows whether the day or the month is first in dates "
            f"such as {example}. Run the command that fits.",
            [(f"If the {_ORDER_NAMES[o]} is first", reading.options.but(dates=o)) for o in fitting],
        )
    reading.date_order = fitting[0]
    reading.notes.append(f"Dates are read with the {_ORDER_NAMES[fitting[0]]} first.")
    return fitting[0]


def _fitting(reading: Reading, columns: Sequence[Column], days: dict[str, Array]) -> list[str]:
    """The orders under which every cell is a date."""
    fitting = [order for order, each in days.items() if not np.isnan(each).any()]
    if reading.options.dates or not fitting:
        order = reading.options.dates or min(days, key=lambda o: int(np.isnan(days[o]).sum()))
        for column in columns:
            acceptable = column.blank | ~np.isnan(column.stamps.days[order])
            cause = f"is not a date with the {_ORDER_NAMES[order]} first"
            (column.day_column or column).require(acceptable, cause)
        return [order]
    # 13/05/24 could be of 2013, but not if that scatters a log over more years than it needs.
    spans = {order: np.ptp(days[order]) for order in fitting}
    scattered = spans.get("ymd", 0) > 2 * min(spans.values()) + 365
    return fitting[:-1] if scattered else fitting


def clocks_go_back(seconds: Array) -> Mask:
    """Whether each local time is in the small hours of a Sunday on which summer time may end."""
    days = np.nan_to_num(seconds // 86_400).astype("datetime64[D]")
    months = days.astype("datetime64[M]")
    month, day = months.astype(int) % 12 + 1, (days - months).astype(int) + 1
    week = ((month == 10) & (day > 24)) | (np.isin(month, (4, 11)) & (day < 8))
    return np.asarray(week & (days.astype(int) % 7 == 3) & (seconds % 86_400 < 4 * 3600))
