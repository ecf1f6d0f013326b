"""One column of a table: its heading, its cells and what kind of thing they are."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from relbook._core.errors import InputError
from relbook._core.validate import Array
from relbook.records._cells import dates, headings, numerals, units, words
from relbook.records._cells.words import NOTHING
from relbook.records._tables import stamps
from relbook.records._tables.packed import WIDEST, Packed, Shape
from relbook.records._tables.raw import UNCALCULATED, Cell

Mask = NDArray[np.bool_]
Codes = NDArray[np.intp]

FEW = 8  # words, that a message can list
_SAMPLE, _MOST_WORDS = 100, 2000
_NAMES = ("system", "serial", "component", "other", "cause", "kind")


def kind_of(cell: Cell) -> str:
    if not isinstance(cell, str):
        return "number"
    return "text" if len(cell) > WIDEST else _kind_of_text(cell)


@lru_cache(4096)
def _kind_of_text(cell: str) -> str:
    if cell in NOTHING:
        return "empty"
    if not re.search(r"\d", cell):
        return "text"
    if any(numerals.parse(numerals.unmarked(cell), mark) is not None for mark in ".,"):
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
        self.codes, self.distinct = _factorized(cells)
        self._numbers: dict[str, Array] = {}
        self.hint = headings.hint_of(heading)
        self.unit, self.form = units.unit_of(heading), units.form_of(heading)
        # Columns that belong to this one: its units, its minutes, or the date of its times of day.
        self.unit_column: Column | None = None
        self.rest_column: Column | None = None
        self.day_column: Column | None = None
        self.whole_column: Column | None = None  # of which this is a part

    @property
    def partners(self) -> list[Column]:
        return [each for each in (self.unit_column, self.rest_column, self.day_column) if each]

    def only(self, kept: Mask) -> Column:
        """A new column of these rows."""
        column = Column(self.heading, self.position, [], self.rows[kept], self.source)
        column.codes, used = pd.factorize(self.codes[kept])
        cells = self.distinct
        packed = isinstance(cells, Packed) and Packed(cells.array[used])
        column.distinct = packed or [cells[code] for code in used]
        return column

    def cell(self, index: int) -> Cell:
        return self.distinct[int(self.codes[index])]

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
        return [code for code, cell in enumerate(self.distinct) if isinstance(cell, str)]

    @cached_property
    def has_empty(self) -> bool:
        return any(self.distinct[code] == "" for code in self.worded)

    @property
    def is_unfilled(self) -> bool:
        return self.has_empty and len(self.distinct) == 1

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
        return self.hint.role not in _NAMES and all(dates.parse(str(cell)) for cell in self.sample)

    @cached_property
    def serial_dates(self) -> tuple[float, float] | None:
        """The seconds in a unit and the origin, if the cells are Unix times or Excel's days."""
        return stamps.serial_scale(self)

    @cached_property
    def stamps(self) -> stamps.Stamps:
        return stamps.of(self)

    @cached_property
    def order(self) -> Array:
        """Values that put the rows in order, good enough to tell what the column is."""
        return self.stamps.rough() if self.kind == "date" else self.guessed

    @property
    def untimed(self) -> bool:
        """Whether it holds dates, and none has a time of day."""
        return self.kind == "date" and not np.nan_to_num(self.stamps.clock).any()

    @cached_property
    def words(self) -> list[str]:
        return [words.word_of(cell) for cell in self.distinct]

    @cached_property
    def meanings(self) -> dict[str, str | None]:
        """What each word says happened, or None if it is not known. A long list gives none."""
        few = len(self.distinct) <= _MOST_WORDS
        return words.meanings_of(list(dict.fromkeys(self.words)), self.heading) if few else {}

    @property
    def flags(self) -> bool:
        """Whether its cells say yes in some rows and no in others."""
        return 1 < len(self.distinct) <= FEW and words.are_flags(self.words)

    @property
    def repeats(self) -> bool:
        """Whether its cells could be names or codes, with several rows to each."""
        most = (0.7 if self.kind == "text" else 0.5) * self.codes.size
        names = self.kind == "text" or (self.whole and not self.binary and not self.unit)
        return 1 < len(self.distinct) <= most and names

    @property
    def is_moment(self) -> bool:
        return self.measures or self.kind == "date"

    @property
    def measures(self) -> bool:
        return self.kind in ("number", "duration")

    @cached_property
    def shapes(self) -> list[Shape]:
        """The distinct cells that are text, in groups that can be parsed at one stroke."""
        if isinstance(self.distinct, Packed):
            return self.distinct.shapes()
        short = [c if isinstance(c, str) and len(c) <= WIDEST else "" for c in self.distinct]
        return Packed.of(short).shapes()

    def numbers(self, mark: str) -> Array:
        """The distinct cells under this decimal mark, with NaN for any that is no number."""
        if mark not in self._numbers:
            values = np.full(len(self.distinct), np.nan)
            if not isinstance(self.distinct, Packed):
                values[:] = [np.nan if isinstance(cell, str) else cell for cell in self.distinct]
            for shape in self.shapes:
                if numerals.parse(shape.example, mark) is not None:
                    values[shape.places] = numerals.parse_alike(shape.example, shape.digits, mark)
            self._numbers[mark] = values
        return self._numbers[mark]

    @cached_property
    def guessed(self) -> Array:
        """Values good enough to tell what a column is. A cell that is no number gives NaN."""
        if len(self.distinct) > 10_000 and {"date", "text"} >= set(map(kind_of, self.sample)):
            return np.full(self.codes.size, np.nan)

        def fitting(mark: str) -> int:
            fits = (s for s in self.shapes if numerals.parse(s.example, mark) is not None)
            return sum(shape.places.size for shape in fits)

        mark = max(".,", key=fitting)
        values = self.numbers(mark).copy()
        for shape in self.shapes:
            if np.isnan(values[shape.places[0]]) and re.search(r"\d", shape.example):
                values[shape.places] = [_hours(shape.cells[at], self.form) for at in shape.places]
        return self.each(values)

    @cached_property
    def whole(self) -> bool:
        return self.kind == "number" and not (np.floor(self.guessed) < self.guessed).any()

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
            cell = self.cell(index)
            if cell == UNCALCULATED:
                raise self.error(index, FORMULA)
            raise self.error(index, "the cell is empty" if cell == "" else f"{shown(cell)} {cause}")

    def names(self) -> NDArray[np.object_]:
        texts = [str(cell) for cell in self.distinct]
        self.require(self.each([text not in ("", UNCALCULATED) for text in texts]), "")
        if all(re.fullmatch(r"\d+\.0", text) for text in texts):  # numbers, written out as floats
            texts = [text.removesuffix(".0") for text in texts]
        return self.each(np.array(texts, dtype=object))


def listed(columns: Sequence[Column], most: int = FEW) -> str:
    more = len(columns) - most
    return ", ".join(map(str, columns[:most])) + f" and {more:,} more" * (more > 0)


FORMULA = (
    "a formula has no stored value. Open the workbook in a spreadsheet program and save it again"
)


def _factorized(cells: Sequence[Any]) -> tuple[Codes, Sequence[Cell]]:
    if isinstance(cells, Packed):
        return cells.factorized()
    if set(map(type, cells)) == {str} and max(map(len, cells)) <= WIDEST:
        return Packed.of(cells).factorized()
    codes, distinct = pd.factorize(np.array(cells, dtype=object))
    return codes, list(distinct)


def _hours(duration: str, form: tuple[str, ...]) -> float:
    def value(numeral: str) -> float:
        return numerals.parse(numeral, ".") or numerals.parse(numeral, ",") or 0

    parts = [
        (value(n) if isinstance(n, str) else n) * (units.hours_in(unit) or 1)
        for n, unit in units.terms(duration, form) or []
    ]
    if not parts and (bare := numerals.unmarked(duration)) != duration:
        return value(bare)
    return sum(parts) if parts else np.nan


def rounding(values: Array) -> float:
    """The last decimal place that the values use, or 0 if they are not rounded."""
    filled = values[np.abs(values) < 1e15]
    return next((10.0**-d for d in range(10) if np.array_equal(filled, filled.round(d))), 0.0)


def grain(values: Array) -> float:
    """The step of which the first values are all multiples, such as 15 minutes."""
    values = values[:2000][np.abs(values[:2000]) < 1e15]
    step = rounding(values)
    return step and step * max(1, np.gcd.reduce(np.round(values / step).astype(np.int64)))
