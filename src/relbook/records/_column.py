"""One column of a table: its heading, its cells and what kind of thing they are."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from relbook._core.errors import InputError
from relbook._core.validate import Array
from relbook.records import _dates as dates
from relbook.records import _headings as headings
from relbook.records import _numerals as numerals
from relbook.records import _units as units
from relbook.records._packed import Packed
from relbook.records._sources import UNCALCULATED, Cell

Mask = NDArray[np.bool_]
Codes = NDArray[np.intp]

NOTHING = (
    "",
    "-",
    "–",
    "—",
    "NA",
    "N/A",
    "n/a",
    "#N/A",
    "NaN",
    "nan",
    "NaT",
    "NULL",
    "null",
    "None",
)
_SAMPLE = 100
_PLAIN_NUMBERS = re.compile(r"[0-9.\n]*")
# Numbers that stand for dates: the range, the seconds in one unit, and the value at 1970.
_SERIALS = ((9e8, 5e9, 1, 0), (9e11, 5e12, 1e-3, 0), (25_569, 73_000, 86_400, 25_569))


def kind_of(cell: Cell) -> str:
    if not isinstance(cell, str):
        return "number"
    if cell in NOTHING:
        return "empty"
    if len(cell) > 80 or not re.search(r"\d", cell):
        return "text"
    if numerals.parse(cell, ".") is not None or numerals.parse(cell, ",") is not None:
        return "number"
    if dates.parse(cell):
        return "date"
    return "duration" if units.terms(cell) or dates.clock_of(cell) else "text"


def shown(cell: object) -> str:
    text = repr(cell)
    return text if len(text) <= 60 else f"{text[:50]}...{text[-1]}"


class Column:
    """Each distinct cell is kept, and later parsed, once. `codes` says which is in each row."""

    def __init__(
        self, heading: str, position: int, cells: Sequence[Cell], rows: Codes, source: str
    ) -> None:
        self.heading, self.position, self.rows, self.source = heading, position, rows, source
        self.codes: Codes
        self.distinct: Sequence[Cell]
        if isinstance(cells, Packed):
            self.codes, self.distinct = cells.factorized()
        else:
            self.codes, distinct = pd.factorize(np.array(cells, dtype=object))
            self.distinct = list(distinct)
        self.hint = headings.hint_of(heading)
        self.unit = units.unit_of(heading)
        self.unit_column: Column | None = None
        self.day_column: Column | None = None  # for times of day whose date is in another column

    def __str__(self) -> str:
        return shown(self.heading) if self.heading else f"#{self.position + 1}"

    def says(self, pattern: str) -> bool:
        return headings.says(self.heading, pattern)

    def each(self, values: Sequence[Any] | NDArray[Any]) -> NDArray[Any]:
        """A value for each row, from one for each distinct cell."""
        return np.asarray(values)[self.codes]

    @cached_property
    def blank(self) -> Mask:
        found = np.zeros(len(self.distinct), bool)
        found[[code for code in self.worded if self.distinct[code] in NOTHING]] = True
        return self.each(found)

    @cached_property
    def worded(self) -> Sequence[int]:
        """The distinct cells that may be words or empty: few, in a long column of numbers."""
        if isinstance(self.distinct, Packed):
            first = self.distinct.letters[:, 0]
            return list(np.flatnonzero((first < ord("0")) | (first > ord("9"))))
        return range(len(self.distinct))

    @cached_property
    def has_empty(self) -> bool:
        return any(self.distinct[code] == "" for code in self.worded)

    @cached_property
    def sample(self) -> list[Cell]:
        spread = self.distinct[:: max(1, len(self.distinct) // _SAMPLE)]
        return [cell for cell in spread if cell not in NOTHING]

    @cached_property
    def kind(self) -> str:
        """By the majority, so that a stray cell is reported as such and not as a column of text."""
        kinds = Counter(map(kind_of, self.sample))
        if self.day_column:
            return "date"
        if not kinds:
            return "empty"
        if kinds["text"] > kinds.total() / 2:
            return "text"
        if kinds["date"] > kinds["number"] + kinds["duration"] or self._is_compact_date():
            return "date"
        if kinds["duration"]:
            return "duration"
        return "date" if self.serial_dates else "number"

    def _is_compact_date(self) -> bool:
        stamps = self.hint.role not in ("system", "serial", "component", "other")
        return stamps and all(dates.parse(str(cell)) for cell in self.sample)

    @cached_property
    def serial_dates(self) -> tuple[float, float] | None:
        """The seconds in a unit and the origin, if the cells are Unix times or Excel's days."""
        dated = self.says("date|datetime|timestamp|ts|epoch|unix")
        if not dated and (self.unit or self.hint.role not in ("down", "up")):
            return None
        if not any(kind_of(cell) == "number" for cell in self.sample[:9]):
            return None
        values = self.guessed[~np.isnan(self.guessed)]
        dated = dated or bool((values.round(3) != values).any())  # a meter has no such decimals
        for low, high, seconds, origin in _SERIALS if dated else _SERIALS[:2]:
            if values.size and low <= values.min() and values.max() <= high:
                return seconds, origin
        return None

    @property
    def measures(self) -> bool:
        return self.kind in ("number", "duration")

    @cached_property
    def plain_numbers(self) -> Array | None:
        """The distinct cells as numbers, at NumPy's speed, if they hold only digits and points."""
        try:
            if isinstance(cells := self.distinct, Packed):
                if not cells.holds_only(b"0123456789."):
                    return None
                return np.where(cells.letters[:, 0], cells.array, b"nan").astype(float)
            if not _PLAIN_NUMBERS.fullmatch("\n".join(c for c in cells if isinstance(c, str))):
                return None
            return np.array([np.nan if c == "" else c for c in self.distinct], object).astype(float)
        except (ValueError, OverflowError):
            return None

    @cached_property
    def guessed(self) -> Array:
        """Values good enough to tell what a column is. A cell that is no number gives NaN."""
        if self.plain_numbers is not None:
            return self.each(self.plain_numbers)
        if len(self.distinct) > 10_000 and {"date", "text"} >= set(map(kind_of, self.sample)):
            return np.full(self.codes.size, np.nan)
        readings = [
            np.array([_rough(cell, mark) for cell in self.distinct], dtype=float) for mark in ".,"
        ]
        return self.each(min(readings, key=lambda values: int(np.isnan(values).sum())))

    @cached_property
    def whole(self) -> bool:
        return self.kind == "number" and not (np.nan_to_num(self.guessed, posinf=0) % 1).any()

    @property
    def binary(self) -> bool:
        return self.whole and bool(np.isin(self.guessed[~self.blank], (0, 1)).all())

    @property
    def numbers_rows(self) -> bool:
        """Whether it counts the rows, from 0 or 1."""
        if not self.whole or self.codes.size < 2:
            return False
        return self.guessed[0] in (0, 1) and bool((np.diff(self.guessed) == 1).all())

    def error(self, index: int, cause: str) -> InputError:
        """An error about the `index`-th row of data."""
        return InputError(f"{self.source}, row {self.rows[index]}, column {self}: {cause}.")

    def require(self, acceptable: Mask, cause: str) -> None:
        """Refuse the first cell that is not `acceptable`. `cause` follows the cell's text."""
        if not acceptable.all():
            index = int(np.argmin(acceptable))
            cell = self.distinct[self.codes[index]]
            if cell == UNCALCULATED:
                raise self.error(index, FORMULA)
            raise self.error(index, "the cell is empty" if cell == "" else f"{shown(cell)} {cause}")

    def names(self) -> NDArray[np.object_]:
        texts = [str(cell) for cell in self.distinct]
        self.require(self.each([text not in ("", UNCALCULATED) for text in texts]), "")
        if all(re.fullmatch(r"\d+\.0", text) for text in texts):  # numbers, written out as floats
            texts = [text.removesuffix(".0") for text in texts]
        return self.each(np.array(texts, dtype=object))


def listed(columns: Sequence[Column], most: int = 8) -> str:
    more = len(columns) - most
    return ", ".join(map(str, columns[:most])) + f" and {more:,} more" * (more > 0)


FORMULA = (
    "a formula has no stored value. Open the workbook in a spreadsheet program and save it again"
)


def _rough(cell: Cell, mark: str) -> float:
    if not isinstance(cell, str):
        return float(cell) if abs(cell) < 1e308 else np.nan
    if (number := numerals.parse(cell, mark)) is not None:
        return number
    parts = [
        (numerals.parse(n, mark) or 0 if isinstance(n, str) else n) * (units.hours_in(unit) or 1)
        for n, unit in units.terms(cell) or []
    ]
    return sum(parts) if parts else np.nan
