"""A column's dates and times of day, with the order of day and month left open."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from relbook._core.validate import Array
from relbook.records._cells import dates
from relbook.records._tables.packed import Packed

if TYPE_CHECKING:
    from relbook.records._tables.column import Column

_ISO = re.compile(r"(\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,6})?)?)(Z|[+-]\d\d:\d\d)?")
_DIGITS_ALIKE = bytes.maketrans(b"123456789", b"0" * 9)
# Numbers that stand for dates: the range, the seconds in one unit, and the value at 1970.
_SERIALS = ((9e8, 5e9, 1, 0), (9e11, 5e12, 1e-3, 0), (25_569, 73_000, 86_400, 25_569))


@dataclass(frozen=True)
class Stamps:
    """For each row: the day under each order, the time of day, and the zone. NaN where absent."""

    days: dict[str, Array]
    clock: Array
    offset: Array
    months: bool = False

    def rough(self) -> Array:
        """Seconds from 1970, in the order that gives most dates and then the shortest steps."""

        def oddness(days: Array) -> tuple[float, float]:
            return np.isnan(days).sum(), np.nansum(np.abs(np.diff(days[:1000])))

        return np.asarray(86_400 * min(self.days.values(), key=oddness) + np.nan_to_num(self.clock))


def serial_scale(column: Column) -> tuple[float, float] | None:
    dated = column.unit == "dates" or column.says("date|datetime|timestamp|ts|epoch|unix")
    moment = column.hint.role in ("down", "up", "time", "failures", "") and not column.unit
    if not (dated or moment) or column.unit == "numbers":
        return None
    sample = column.guessed[~np.isnan(column.guessed)]
    if not sample.size or any(re.search(r"[^\d.,+e]", str(cell)) for cell in column.sample[:9]):
        return None
    unix = 2 * (column.hint.role in ("down", "up"))
    scales = _SERIALS[: None if dated or _are_moments(sample[:1000], column) else unix]
    fits = (each[2:] for each in scales if each[0] <= sample.min() and sample.max() <= each[1])
    return next(fits, None)


def _are_moments(days: Array, column: Column) -> bool:
    """A meter has no long decimals, and random ages do not fall on whole minutes."""
    on_minutes = np.abs((days * 1440 + 0.5) % 1 - 0.5).max() < 0.01
    return bool((days.round(3) != days).any()) and (
        on_minutes or column.hint.role in ("down", "up")
    )


def of(column: Column) -> Stamps:
    if column.day_column:
        clocks = [dates.clock_of(str(cell)) for cell in column.distinct]
        return Stamps(column.day_column.stamps.days, *_clocks(column, clocks))
    if column.serial_dates:
        per_unit, origin = column.serial_dates
        seconds = np.round((column.guessed - origin) * per_unit, 0 if origin else 3)
        return _from_seconds(seconds, np.nan)
    return _iso(column) or _parsed(column)


def _parsed(column: Column) -> Stamps:
    parsed = [dates.parse(str(cell)) for cell in column.distinct]
    days = {
        order: column.each([each.days.get(order, np.nan) if each else np.nan for each in parsed])
        for order in dates.ORDERS
    }
    months = any(parsed) and all(each.month_only for each in parsed if each)
    return Stamps(days, *_clocks(column, [each.clock if each else None for each in parsed]), months)


def _clocks(column: Column, clocks: Sequence[dates.Clock | None]) -> tuple[Array, Array]:
    pairs = np.array([(c.seconds, c.offset) if c else (None, None) for c in clocks], dtype=float)
    return column.each(pairs[:, 0]), column.each(pairs[:, 1])


def _iso(column: Column) -> Stamps | None:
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


def _from_seconds(seconds: Array, offset: float | Array) -> Stamps:
    days = np.floor(seconds / 86_400)
    zones = np.where(np.isnan(seconds), np.nan, offset)
    return Stamps(dict.fromkeys(dates.ORDERS, days), seconds - 86_400 * days, zones)
