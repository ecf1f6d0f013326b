"""A column's cells as counts and amounts of time, or an error that names the cell."""

import re
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from relbook._core.validate import Array
from relbook.records._cells import headings, numerals, units
from relbook.records._cells.words import ERRORS
from relbook.records._reading.reading import Reading
from relbook.records._tables.column import Column, Mask, shown

MAX_COUNT = 10**12


def counts(
    reading: Reading, column: Column, least: int = 0, optional: Mask | None = None
) -> NDArray[np.int64]:
    """An empty cell in an `optional` row is 0."""
    _check_cells(reading, column)
    values = column.each(column.numbers(_mark_of_counts(reading, column)))
    if optional is not None:
        values = np.where(optional & column.blank, 0, values)
    column.require(np.isfinite(values), "is not a number")
    column.require(values % 1 == 0, "is not a count")
    column.require(values < MAX_COUNT, f"is too large: a count must be below {MAX_COUNT:,}")
    column.require(values >= least, f"must be at least {least}")
    return values.astype(np.int64)


def amounts(reading: Reading, columns: Sequence[Column], in_hours: bool = False) -> list[Array]:
    """Columns of times in one unit, which becomes the reading's. An empty cell gives NaN."""
    source = reading.table.source  # a semicolon in a lone heading says nothing of the numbers
    lone = source.delimiter == ";" and source.text.count(b";") < reading.table.rows.size
    mark = _decimal_mark(columns, "" if lone else source.delimiter)
    read = [_with_unit(reading, column, mark) for column in columns]
    stated = {unit: column for column, (_, unit) in zip(columns, read, strict=True) if unit}
    silent = [c for c, (_, unit) in zip(columns, read, strict=True) if not unit and c.sample]
    reading.unit = next(iter(stated), None)
    _doubt_parts_of_a_day(reading, columns, mark, bool(stated) or in_hours)
    if len(stated) < 2 and not in_hours:
        _doubt_units(reading, stated, silent)
        return [values for values, _ in read]
    _to_hours(reading, stated, [] if in_hours else silent)
    return [values * (units.hours_in(unit or "hours") or 1) for values, unit in read]


def _to_hours(reading: Reading, stated: Mapping[str, Column], silent: Sequence[Column]) -> None:
    found = " and ".join(f"column {column} has {unit}" for unit, column in stated.items())
    if None in map(units.hours_in, stated):
        raise reading.table.error(f"{found}, which cannot all be given in hours")
    if silent:
        raise reading.table.error(f"{found}, but {silent[0]} has no unit. Give it with --unit")
    reading.unit = "hours"
    if others := [unit for unit in stated if unit != "hours"]:
        reading.notes.append(f"Times in {' and '.join(others)} were converted to hours.")


def _doubt_units(reading: Reading, stated: Mapping[str, Column], silent: Sequence[Column]) -> None:
    """Columns are taken to share a unit only if no word that may be one says otherwise."""
    labels = reading.table.source.labels
    words = [labels.get(c.position) or headings.qualifier(c.heading) for c in silent]
    advice = "Give each column's unit with --unit HEADING=UNIT."
    titled = {units.UNIT_OF.get(word) for word in reading.table.title if len(word) > 2} - {None}
    words = [*words, *map(str, titled)] if len(silent) > 1 and len(titled) > 1 else words
    if len(unknown := {*filter(None, words), *stated}) > 1 and not reading.having("unit", "gap"):
        names = " and ".join(sorted(map(shown, unknown)))
        reading.doubt(
            f"{names} may be different units", "the unit is the same", advice=advice, grave=True
        )
    elif silent and unknown and "repair_time" in reading and (stated or "" in words):
        unit = (
            shown(unknown.pop())
            if not stated
            else f"{reading.unit} like {stated[str(reading.unit)]}"
        )
        reading.warnings.append(
            f"Column {silent[words.index('')]} states no unit, and is taken to be in {unit}. If it "
            "is not, give its unit with --unit HEADING=UNIT."
        )


def _doubt_parts_of_a_day(
    reading: Reading, columns: Sequence[Column], mark: str, has_unit: bool
) -> None:
    """A spreadsheet holds 2:30 as 0.1041667, and shows that where the format is lost."""

    def whole(values: Array) -> Mask:
        return np.asarray(np.abs(values - values.round()) < 2e-4)

    def are_days(values: Array) -> bool:
        values = values[(values > 0) & (values < 1e5)]
        odd = ~whole(60 * values) & (values.round(4) != values)
        return bool(
            odd.sum() >= 3 and whole(1440 * values).all() and not whole(3600 * values).all()
        )

    found = [c for c in columns if c.unit != "days" and are_days(c.numbers(mark)[:1000])]
    for column in found if has_unit or len(found) < len(columns) else ():
        reading.warnings.append(
            f"The numbers in column {column} look like a spreadsheet's times that have lost their "
            "format. Those count in days. If they are such, this answer is wrong: give "
            "--unit HEADING=days."
        )


def _check_cells(reading: Reading, column: Column) -> None:
    """A merged cell may label several rows, but is no measurement of each."""
    merged = reading.table.source.merged.get(column.position, ())
    if merged and reading.roles.get(column) not in ("start", "end"):
        cause = "is merged with the cell above, so it may count once or for each row. Unmerge it"
        column.require(~np.isin(column.rows, merged), cause)
    doubt_errors(reading, column)


def doubt_errors(reading: Reading, column: Column) -> None:
    """#N/A is what a failed look-up leaves, and may not mean what an empty cell does."""
    codes = [code for code in column.worded if column.distinct[code] in ERRORS]
    if codes:
        rows = column.rows[np.isin(column.codes, codes)]
        doubt = f"column {column} has {column.distinct[codes[0]]} in row {rows[0]}"
        without = reading.options.adding("skip", *map(str, rows[:50]))
        if "up" in reading or "down" in reading:
            reading.doubt(doubt, "the outage is still going on", [("the value is lost", without)])
        else:
            reading.warnings.append(f"C{doubt[1:]}, which is read as an empty cell.")


def _with_unit(reading: Reading, column: Column, mark: str) -> tuple[Array, str | None]:
    _check_cells(reading, column)
    by_unit = _by_unit(reading, column, column.numbers(mark), mark)
    values, unit = _summed(column, _pieces(column, by_unit))
    if column.rest_column:
        rest, smaller = _with_unit(reading, column.rest_column, mark)
        values, unit = _summed(column, [(unit, values), (smaller, rest)])
    column.require(~np.isinf(values), "is too large")
    column.require(~(values < 0), "is negative")
    return values, None if unit == "numbers" else unit


def _by_unit(reading: Reading, column: Column, bare: Array, mark: str) -> dict[str | None, Array]:
    """How much of each unit each row holds. The key None is for numbers that state none."""
    form = _form(reading, column)
    if column.form:
        bare = np.where(bare == 0, 0, np.nan)
    parts: dict[str | None, Array] = {None: bare}
    for code in np.flatnonzero(np.isnan(bare)):
        cell = column.distinct[int(code)]
        terms = units.terms(_as_a_clock(cell, column) if column.form else str(cell), form) or []
        values = [numerals.parse(n, mark) if isinstance(n, str) else n for n, _ in terms]
        for value, (_, name) in zip(values, terms, strict=True) if None not in values else ():
            part = parts.setdefault(name, np.full(bare.size, np.nan))
            part[code] = np.nan_to_num(part[code]) + value
    found = {unit: column.each(part) for unit, part in parts.items()}
    expected = f"in the form {':'.join(column.form)}" if column.form else "a number"
    column.require(column.blank | ~np.isnan(list(found.values())).all(axis=0), f"is not {expected}")
    return found


def _form(reading: Reading, column: Column) -> tuple[str, ...]:
    """The fields of the column's clocks. A spreadsheet takes a typed 4:54 for hours."""
    form = column.form or ("minutes", "seconds") * (column.unit in ("minutes", "seconds"))
    clocks = [str(cell) for cell in column.sample if ":" in str(cell)]
    converted = r"\d+:\d\d:\d\d\.000" if "days" in form else r"\d+:\d\d:00(\.000)?"
    unusual = form[:1] not in ((), ("hours",))
    if unusual and column.form and clocks and all(re.fullmatch(converted, c) for c in clocks):
        raise column.error(
            0,
            f"the heading says {':'.join(form)}, but the cells hold hours:minutes:seconds, as if a "
            "spreadsheet had changed them. If they are right, add --unit HEADING=h:mm:ss",
        )
    if any(clock.count(":") == 1 for clock in clocks):
        first, second = form[-2:] if unusual else ("hours", "minutes")
        reading.notes.append(f"In column {column}, 2:30 means 2 {first} and 30 {second}.")
    return form


def _as_a_clock(cell: str | float, column: Column) -> str:
    """Under a heading that spells a clock, 4.54 and 0454 may be 4:54."""
    text = str(cell).replace(",", ".")
    if re.search(r"(?i)h(?:rs?)?\.m", column.heading) and re.fullmatch(r"\d+(\.\d\d?)?", text):
        text = f"{float(text):.2f}".replace(".", ":")
        return text if text[-2] < "6" else ""
    later = len(column.form) - 1
    if re.search(r"(?i)hmm|mss", column.heading) and text.isdigit():
        return ":".join(
            re.findall(rf"^\d+(?=(?:\d\d){{{later}}}$)|\d\d", text.zfill(2 * later + 1))
        )
    shortened = 0 < text.count(":") < later and column.form[0] != "hours"
    return f"0:{text}" if shortened else str(cell)


def _pieces(column: Column, by_unit: dict[str | None, Array]) -> list[tuple[str | None, Array]]:
    """The same, with a unit for each number that has none of its own."""
    bare = by_unit.pop(None)
    if (stating := column.unit_column) and not column.unit:
        labels = stating.each([units.unit_in(str(cell)) for cell in stating.distinct])
        stating.require(labels.astype(bool) | np.isnan(bare), "is not a unit")
        pieces = [(u, np.where(labels == u, bare, np.nan)) for u in dict.fromkeys(labels) if u]
    elif column.unit or not by_unit:
        pieces = [(column.unit, bare)]
    else:
        column.require(~(bare > 0), "has no unit, though other cells of the column have")
        pieces = [(next(iter(by_unit)), bare)]
    filled = [
        (u, values) for u, values in [*pieces, *by_unit.items()] if not np.isnan(values).all()
    ]
    return filled or pieces[:1] or [(None, bare)]


def _summed(column: Column, pieces: list[tuple[str | None, Array]]) -> tuple[Array, str | None]:
    if len(pieces) == 1:
        return pieces[0][::-1]
    used = {unit for unit, _ in pieces}
    factors = [units.hours_in(str(unit)) if len(used) > 1 else 1.0 for unit, _ in pieces]
    if None in factors:
        raise column.error(0, f"the column mixes {' and '.join(sorted(map(str, used)))}")
    parts = np.array(
        [values * (factor or 1) for (_, values), factor in zip(pieces, factors, strict=True)]
    )
    total = np.where(np.isnan(parts).all(axis=0), np.nan, np.nansum(parts, axis=0))
    return total, "hours" if len(used) > 1 else used.pop()


def _marked(column: Column) -> Iterator[tuple[int, str, str]]:
    """A cell of each shape that holds a point or a comma, with the decimal marks that it allows."""
    for shape in column.shapes:
        text, marks = _marks_of(shape.example)
        yield from [(int(shape.places[0]), text, marks)] * bool(marks)


def _marks_of(cell: str) -> tuple[str, str]:
    texts = [n for n, _ in units.terms(cell) or [(cell, "")] if isinstance(n, str)]
    marked = [text for text in texts if set(text) & set(".,")]
    marks = (m for m in ".," if None not in [numerals.parse(text, m) for text in texts])
    return (marked[0], "".join(marks)) if marked else ("", "")


def _proof(columns: Sequence[Column]) -> tuple[str, list[tuple[Column, int, str]]]:
    """The decimal mark that some cell proves, if any does, and the cells that allow either."""
    proof: dict[str, str] = {}
    doubtful = []
    for column in columns:
        for code, text, marks in _marked(column):
            if len(marks) == 2:
                doubtful.append((column, code, text))
            elif marks not in proof:
                index, cell = int(np.argmax(column.codes == code)), shown(column.distinct[code])
                for other in proof.values():
                    raise column.error(index, f"{cell} and {other} differ in decimal mark")
                proof[marks] = f"{cell} in row {column.rows[index]}"
    return "".join(proof), doubtful


def _decimal_mark(columns: Sequence[Column], delimiter: str) -> str:
    """The one mark under which every cell is a number."""
    proved, doubtful = _proof(columns)
    if proved or not doubtful:
        return proved or "."
    column, _, text = doubtful[0]
    beside_hundreds = any(re.fullmatch(r"\d{3}", each.example) for each in column.shapes)
    return numerals.customary_mark(text, delimiter, beside_hundreds) or _refuse(*doubtful[0])


def _mark_of_counts(reading: Reading, column: Column) -> str:
    """2.000 is 2 only where counts are written with decimals, and 2000 beside any that is not."""
    proved, doubtful = _proof([column, *reading.having("tested", "passed", "failed")])
    own = [text for each, _, text in doubtful if each is column]
    if proved or not own:
        return proved or "."
    decimal = "." if "." in min(own) else ","
    quoted = decimal == reading.table.source.delimiter  # as a spreadsheet writes "2,000"
    if (
        quoted
        or not all(decimal in str(cell) for cell in column.sample)
        or any((np.nan_to_num(each.numbers(decimal)) % 1).any() for each, *_ in doubtful)
    ):
        return ".,".replace(decimal, "")
    return _by_the_other_columns(reading, column, decimal) or _refuse(*doubtful[0])


def _by_the_other_columns(reading: Reading, column: Column, decimal: str) -> str:
    others = [c for c in reading.roles if c is not column and c.kind == "number"]
    if any(decimal in str(cell) for c in others for cell in c.sample):
        return _decimal_mark([column, *others], reading.table.source.delimiter)
    # Tests come in round thousands, but failures do not.
    return decimal * ("tested" not in reading and column.codes.size > 3)


def _refuse(column: Column, code: int, text: str) -> str:
    raise column.error(
        int(np.argmax(column.codes == code)),
        f"{shown(text)} could hold a decimal mark or a thousands separator. "
        "Remove the separator, or add a 0 after the decimals",
    )
