"""A column's cells as counts, amounts of time and moments, or an error that names the cell."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from relbook._core.validate import Array
from relbook.records import _numerals as numerals
from relbook.records import _units as units
from relbook.records._column import NOTHING, Column, Mask, shown
from relbook.records._options import Options
from relbook.records._packed import Packed, firsts
from relbook.records._table import Table

MAX_COUNT = 10**12


@dataclass
class Layout:
    """One reading of a table: the columns of each role, and what is noticed on the way.

    `lenient` means that the user has said how to read it, so that a doubt is a warning.
    """

    table: Table
    options: Options
    chapter: str
    roles: Mapping[str, Sequence[Column]]
    lenient: bool
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    unit: str | None = None

    def one(self, role: str) -> Column | None:
        return next(iter(self.roles.get(role, ())), None)

    def is_named(self, column: Column, role: str) -> bool:
        given = (heading for each, heading in self.options.columns if each == role)
        return column in map(self.table.find, given)

    def spelt_out(self, *more: tuple[str, Column]) -> Options:
        """The options that give this reading, with these columns in other roles."""
        moved = [column for _, column in more]
        kept = [(r, c) for r, columns in self.roles.items() for c in columns if c not in moved]
        pairs = tuple((role, self.table.name_of(column)) for role, column in [*kept, *more])
        return self.options.but(chapter=self.chapter, columns=pairs)

    def owners(self) -> tuple[NDArray[np.intp], NDArray[np.object_]]:
        """Each row's machine as a number from 0, and the machines' names."""
        system = self.one("system")
        if system is None:
            return np.zeros(self.table.columns[0].codes.size, np.intp), np.array(["1"], object)
        codes, names = pd.factorize(system.names()[firsts(system.codes)])
        codes = codes[system.codes]
        spellings: dict[str, str] = {}
        for name in names:
            if (twin := spellings.setdefault(units.plain(name), name)) != name:
                self.warnings.append(f"{shown(twin)} and {shown(name)} are read as two machines.")
                break
        return codes, np.asarray(names, dtype=object)


@dataclass(frozen=True)
class Built:
    """A topic's frame, and the totals of what it holds."""

    frame: pd.DataFrame
    systems: int | None
    failures: int
    operating_time: float | None
    down_time: float | None = None


def rounding(values: Array) -> float:
    """The last decimal place that the values use, or 0 if they are not rounded."""
    filled = values[np.abs(values) < 1e15]
    return next((10.0**-d for d in range(10) if np.array_equal(filled, filled.round(d))), 0.0)


def counts(
    layout: Layout, column: Column, least: int = 0, optional: Mask | None = None
) -> NDArray[np.int64]:
    """An empty cell in an `optional` row is 0."""
    mark = _decimal_mark([column], layout.table.source.delimiter, whole=True)
    values = column.each(_numbers(column, mark))
    if optional is not None:
        values = np.where(optional & column.blank, 0, values)
    column.require(np.isfinite(values), "is not a number")
    column.require(values % 1 == 0, "is not a count")
    column.require(values < MAX_COUNT, f"is too large: a count must be below {MAX_COUNT:,}")
    column.require(values >= least, f"must be at least {least}")
    return values.astype(np.int64)


def amounts(layout: Layout, columns: Sequence[Column], in_hours: bool = False) -> list[Array]:
    """Columns of times in one unit, which becomes the layout's. An empty cell gives NaN."""
    mark = _decimal_mark(columns, layout.table.source.delimiter, whole=False)
    read = [_with_unit(column, mark) for column in columns]
    stated = {unit: column for column, (_, unit) in zip(columns, read, strict=True) if unit}
    silent = [c for c, (_, unit) in zip(columns, read, strict=True) if not unit and c.sample]
    layout.unit = next(iter(stated), None)
    if len(stated) > 1 or in_hours:
        _refuse_mixture(layout, stated, silent if not in_hours else [])
        layout.unit = "hours"
        if others := [unit for unit in stated if unit != "hours"]:
            layout.notes.append(f"Times in {' and '.join(others)} were converted to hours.")
        read = [(v * (units.hours_in(unit or "hours") or 1), unit) for v, unit in read]
    elif stated and silent and "repair_time" in layout.roles:
        layout.warnings.append(
            f"Column {silent[0]} states no unit, and is taken to be in {layout.unit} like "
            f"{stated[str(layout.unit)]}. If it is not, add its unit to its heading."
        )
    for column, (values, _) in zip(columns, read, strict=True):
        column.require(~np.isinf(values), "is too large")
        column.require(~(values < 0), "is negative")
        if any(str(cell).count(":") == 1 for cell in column.sample) and column.unit != "minutes":
            layout.notes.append(f"In column {column}, 2:30 means two hours and a half.")
    return [values for values, _ in read]


def _refuse_mixture(layout: Layout, stated: Mapping[str, Column], silent: Sequence[Column]) -> None:
    found = " and ".join(f"column {column} has {unit}" for unit, column in stated.items())
    if None in map(units.hours_in, stated):
        raise layout.table.error(f"{found}, which cannot all be given in hours")
    if silent:
        raise layout.table.error(f"{found}, but {silent[0]} has no unit. Add it to the heading")


def _numbers(column: Column, mark: str) -> Array:
    """The distinct cells, with NaN for any that is no number."""
    if column.plain_numbers is not None and mark == ".":
        return column.plain_numbers
    values = [numerals.parse(c, mark) if isinstance(c, str) else c for c in column.distinct]
    return np.array([np.nan if v is None or abs(v) > 1e308 else v for v in values], dtype=float)


def _with_unit(column: Column, mark: str) -> tuple[Array, str | None]:
    bare = _numbers(column, mark)
    if bare is column.plain_numbers and not column.unit_column:
        return column.each(bare), column.unit
    parts: dict[str | None, Array] = {None: bare}  # how much of each unit each distinct cell holds
    for code in np.flatnonzero(np.isnan(bare)):
        terms = units.terms(str(column.distinct[int(code)]), column.unit) or []
        values = [numerals.parse(n, mark) if isinstance(n, str) else n for n, _ in terms]
        for value, (_, name) in zip(values, terms, strict=True):
            if None not in values:
                part = parts.setdefault(name, np.full(bare.size, np.nan))
                part[code] = np.nan_to_num(part[code]) + value
    by_unit = {unit: column.each(part) for unit, part in parts.items()}
    column.require(column.blank | ~np.isnan(list(by_unit.values())).all(axis=0), "is not a number")
    unlabelled = by_unit.pop(None)
    if column.unit_column and not column.unit:
        labels = column.unit_column.each(
            [units.unit_in(str(c)) for c in column.unit_column.distinct]
        )
        column.unit_column.require(labels.astype(bool) | np.isnan(unlabelled), "is not a unit")
        pieces = [
            (u, np.where(labels == u, unlabelled, np.nan)) for u in dict.fromkeys(labels) if u
        ]
    elif column.unit or not by_unit:
        pieces = [(column.unit, unlabelled)]
    else:
        column.require(~(unlabelled > 0), "has no unit, though other cells of the column have")
        pieces = [(next(iter(by_unit)), unlabelled)]
    pieces = [(u, v) for u, v in [*pieces, *by_unit.items()] if not np.isnan(v).all()] or pieces[:1]
    used = {unit for unit, _ in pieces}
    factors = [units.hours_in(str(unit)) if len(used) > 1 else 1.0 for unit, _ in pieces]
    if None in factors:
        raise column.error(0, f"the column mixes {' and '.join(sorted(map(str, used)))}")
    total = np.nansum([v * f for (_, v), f in zip(pieces, factors, strict=True)] or [unlabelled], 0)
    return np.where(column.blank, np.nan, total), "hours" if len(used) > 1 else next(
        iter(used), None
    )


def _decimal_mark(columns: Sequence[Column], delimiter: str, whole: bool) -> str:
    """The one mark under which every cell is a number."""
    if delimiter == "," and not whole and all(c.plain_numbers is not None for c in columns):
        return "."
    proof: dict[str, str] = {}
    doubtful: tuple[Column, int, str] | None = None
    for column in columns:
        if isinstance(column.distinct, Packed) and column.distinct.holds_only(b"0123456789"):
            continue
        for code, cell in enumerate(column.distinct):
            if "." in proof and column.plain_numbers is not None:
                break
            if not isinstance(cell, str) or cell in NOTHING or not ("," in cell or "." in cell):
                continue
            texts = [n for n, _ in units.terms(cell) or [(cell, "")] if isinstance(n, str)]
            marks = [m for m in ".," if all(numerals.parse(t, m) is not None for t in texts)]
            if len(marks) == 2 and any("," in text or "." in text for text in texts):
                doubtful = doubtful or (column, code, texts[0])
            elif len(marks) == 1 and marks[0] not in proof:
                index = int(np.argmax(column.codes == code))
                if proof:
                    other = next(iter(proof.values()))
                    raise column.error(index, f"{shown(cell)} and {other} differ in decimal mark")
                proof[marks[0]] = f"{shown(cell)} in row {column.rows[index]}"
    if proof or doubtful is None:
        return next(iter(proof), ".")
    column, code, text = doubtful
    if whole and not text.endswith("000"):
        return "," if "." in text else "."
    beside_hundreds = any(len(str(c)) == 3 and str(c).isdigit() for c in column.distinct)
    if mark := numerals.customary_mark(text, delimiter, beside_hundreds):
        return mark
    raise column.error(
        int(np.argmax(column.codes == code)),
        f"{shown(text)} could hold a decimal mark or a thousands separator. "
        "Remove the separator, or add a 0 after the decimals",
    )
