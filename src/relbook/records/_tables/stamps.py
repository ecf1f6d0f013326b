"""A column's dates and times of day, with the order of day and month left open."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from relbook._core.validate import Array
from relbook.records._cells import dates

if TYPE_CHECKING:
    from relbook.records._tables.column import Column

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
    if column.serial_dates and not column.day_column:
        per_unit, origin = column.serial_dates
        seconds = np.round((column.guessed - origin) * per_unit, 0 if origin else 3)
        day = np.floor(seconds / 86_400)
        return Stamps(dict.fromkeys(dates.ORDERS, day), seconds - 86_400 * day, day * np.nan)
    forms = [(form, shape) for shape in column.shapes if (form := dates.form_of(shape.example))]
    forms = [(form, shape) for form, shape in forms if bool(form.date) != bool(column.day_column)]
    found = np.full((len(dates.ORDERS) + 2, len(column.distinct)), np.nan)
    for form, shape in forms:
        days, *time = form.read(shape.digits)
        for row, values in zip(found, [*map(days.get, dates.ORDERS), *time], strict=True):
            row[shape.places] = np.nan if values is None else values
    clock, offset = map(column.each, found[-2:])
    if column.day_column:
        return Stamps(column.day_column.stamps.days, clock, offset)
    months = bool(forms) and all(form.month_only for form, _ in forms)
    if all(np.array_equal(found[0], each, equal_nan=True) for each in found[1:-2]):
        return Stamps(dict.fromkeys(dates.ORDERS, column.each(found[0])), clock, offset, months)
    return Stamps(dict(zip(dates.ORDERS, map(column.each, found), strict=False)), clock, offset)
