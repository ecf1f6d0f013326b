"""A sheet's rows cut into columns, less the rows that are no data."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

import numpy as np
import pandas as pd

from relbook._core.errors import InputError, suggest
from relbook.records._cells import headings, units
from relbook.records._options import REPEATS, Options
from relbook.records._tables import header, marks, packed, partners, totals
from relbook.records._tables.column import FEW, FORMULA, Codes, Column, Mask, listed, shown
from relbook.records._tables.raw import MAX_CELLS, UNCALCULATED, Body, Cell, Row, Source

MAX_ROWS = 1_000_000
MAX_COLUMNS = 16_384


@dataclass
class Table:
    """`place` starts a message about the whole table. `perhaps_totals` has rows' numbers."""

    columns: list[Column]
    source: Source
    place: str
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    title: list[str] = field(default_factory=list)  # the words above the headings
    perhaps_totals: list[int] = field(default_factory=list)

    @property
    def rows(self) -> Codes:
        """The number of each row of data, as in the file."""
        return self.columns[0].rows

    def keep(self, kept: Mask) -> None:
        if not kept.any():
            raise self.error("every row is left out")
        if not kept.all():
            self.columns = [column.only(kept) for column in self.columns]

    def part(self, kept: Mask) -> "Table":
        """Some of its rows, with all that is known of each column."""
        if not kept.any():
            raise self.error("no row has all the values that were asked for")
        parts = {column: column.only(kept) for column in self.columns}
        for column, part in parts.items():
            part.kind, part.unit, part.form = column.kind, column.unit, column.form
            part.blank, part.serial_dates = column.blank[kept], column.serial_dates
            part.whole_column = column.whole_column or column
            for name in ("unit_column", "rest_column", "day_column"):
                setattr(part, name, parts.get(getattr(column, name)))
        totals = [row for row in self.perhaps_totals if row in self.rows[kept]]
        return replace(self, columns=list(parts.values()), perhaps_totals=totals)

    def originals(self, columns: Sequence[Column] = ()) -> Codes:
        """For each row, the place of the first that is the same in these columns, or in all."""
        codes = np.zeros(self.rows.size, np.intp)
        for column in sorted(columns or self.columns, key=lambda column: -len(column.distinct)):
            if len(column.distinct) == codes.size:
                return np.arange(codes.size)
            codes = pd.factorize(codes * len(column.distinct) + column.codes)[0]
        return np.asarray(packed.firsts(codes)[codes])

    def repeated(self, columns: Sequence[Column] = ()) -> Mask:
        return np.asarray(self.originals(columns) != np.arange(self.rows.size))

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.place}: {cause}.")

    def listing(self) -> str:
        return listed(self.columns, most=12)

    def find(self, heading: str) -> Column:
        """The column that a user means, by its heading or as #3 for the third."""
        for same in (str.strip, units.plain, headings.key):
            found = [each for each in self.columns if same(each.heading) == same(heading)]
            if len(found) > 1 and same(heading):
                numbers = " or ".join(f"#{each.position + 1}" for each in found[:5])
                raise self.error(f"several columns are headed {shown(heading)}. Say {numbers}")
            if len(found) == 1 and (same(heading) or same is str.strip):
                return found[0]
            if placed := [each for each in self.columns if heading == f"#{each.position + 1}"]:
                return placed[0]
        known = suggest(heading[:200], (each.heading[:40] for each in self.columns))
        raise InputError(
            f"{self.place}: no column is headed {shown(heading)}. {known}{self.garbled}"
        )

    @property
    def garbled(self) -> str:
        """A sentence for a message that shows headings, if their encoding had to be inferred."""
        page = self.source.encoding.code_page if self.source.encoding else ""
        return page and f" The file is read as {page}: if they look wrong, give --encoding."

    def name_of(self, column: Column) -> str:
        """What to call a column in a command."""
        heading = column.heading
        twins = sum(each.heading == heading for each in self.columns)
        usable = twins == 1 and heading.isprintable() and 0 < len(heading) <= 80
        return heading if usable else f"#{column.position + 1}"


def place_of(options: Options, source: Source) -> str:
    return f"{options.path}, sheet {source.sheet!r}" if source.sheet else str(options.path)


def numbered(rows: Sequence[int] | Codes) -> str:
    more = f" and {len(rows) - FEW:,} more" * (len(rows) > FEW)
    return f"row{'s' * (len(rows) > 1)} {', '.join(map(str, rows[:FEW]))}{more}"


def table_in(ways: Sequence[Source], options: Options) -> Table:
    place = place_of(options, ways[0])
    top = header.find(ways, {headings.key(h) for _, h in options.columns} - {""}, place)
    above, below = top.head[: max(top.index, 0)], top.head[top.index + 1 :]
    titles = top.head[top.index][1] if top.index >= 0 else [""] * max(len(c) for _, c in below)
    stated = below.pop(0)[1] if below and header.holds_units(below[0][1]) else []
    if not below:
        list(top.source.rows())  # the rows may have stopped at a fault, which this raises
        raise header.NoTable(f"{place}, row {top.head[top.index][0]}: there are no rows below.")
    table = _cut(top.source, titles, len(top.head) - len(below), below, place)
    _leave_out_rows(table, options)
    _state_units(table, options, [cells for _, cells in above], stated)
    table.notes += top.source.notes
    table.warnings += top.source.warnings
    table.warnings += unseen_rows(table, [row for row in above if len(row[1]) == len(titles)])
    return table


def _cut(source: Source, titles: Sequence[Cell], skipped: int, top: list[Row], place: str) -> Table:
    """The table that starts with the rows `top`, after `skipped` filled rows."""
    if len(titles) > MAX_COLUMNS:
        raise InputError(f"{place}: {len(titles):,} columns are over the limit of {MAX_COLUMNS:,}.")
    if cut := source.body(top, len(titles)):
        rows, contents = cut
    else:
        body = list(islice(source.rows(), skipped, skipped + MAX_ROWS + 1))
        rows, contents = cells_by_column(body, len(titles), source.delimiter, place)
    if len(rows) > MAX_ROWS:
        raise InputError(f"{place}: the table is over the limit of {MAX_ROWS:,} rows.")
    names = [" ".join(str(cell).split()) for cell in titles] + [""] * len(contents)
    columns = [Column(names[at], at, cells, rows, place) for at, cells in enumerate(contents)]
    filled = [c for c in columns if c.heading or c.kind != "empty"]
    table = Table(marks.parted(filled), source, place)
    if not table.columns:
        raise header.NoTable(f"{place}: no cell holds a value.")
    return table


def cells_by_column(body: Sequence[Row], width: int, delimiter: str, place: str) -> Body:
    for number, cells in body:
        if delimiter and any(cells[width:]):
            raise InputError(
                f"{place}, row {number}: {len(cells):,} cells under {width:,} headings. "
                f"Put quotes round a value that holds {delimiter!r}, or add a heading."
            )
    width = width if delimiter else max(width, *(len(cells) for _, cells in body))
    if len(body) * width > MAX_CELLS:
        raise InputError(f"{place}: the table is over the limit of {MAX_CELLS:,} cells.")
    return np.array([row for row, _ in body]), [
        [cells[at] if at < len(cells) else "" for _, cells in body] for at in range(width)
    ]


def _leave_out_rows(table: Table, options: Options) -> None:
    skipped = [int(each) for each in options.skip if each != REPEATS]
    if absent := skipped and sorted(set(skipped) - set(table.rows.tolist())):
        raise table.error(f"there is no row {absent[0]} of data to skip")
    _leave_out(table, np.isin(table.rows, skipped), "as asked")
    _leave_out(table, _headings_again(table), "as the headings again")
    for column in table.columns:
        _check(table, column)
    _leave_out_totals(table)
    if REPEATS in options.skip:
        _leave_out(table, table.repeated(), "as a repeat of an earlier row")


def _check(table: Table, column: Column) -> None:
    formulas = [code for code in column.worded if column.distinct[code] == UNCALCULATED]
    if formulas and column.hint.role not in ("", "other", "cause", "serial"):
        raise column.error(int(np.argmax(column.codes == formulas[0])), FORMULA)
    if table.source.delimiter == "," and column.says("comments?|notes?|remarks?") and column.whole:
        table.warnings.append(
            f"Column {column} holds only numbers. If they are decimals that a comma has cut off "
            "from the column before, this answer is wrong: save the file with semicolons."
        )


def _leave_out_totals(table: Table) -> None:
    found = list(totals.summaries(table.columns))
    table.perhaps_totals = [int(table.rows[each.index]) for each in found if not each.sure]
    if wrong := [int(table.rows[each.index]) for each in found if not each.agrees]:
        table.warnings.append(
            f"The summary in {numbered(wrong)} is not borne out by the rows that were read, so "
            "some may be missing or misread. It is left out."
        )
    sure = [table.rows[each.index] for each in found if each.sure]
    _leave_out(table, np.isin(table.rows, sure), "as a total or another summary")


def _leave_out(table: Table, rows: Mask, why: str) -> None:
    if rows.any():
        table.notes.append(f"Left out {why}: {numbered(table.rows[rows])}.")
        table.keep(~rows)


def _headings_again(table: Table) -> Mask:
    """As where two exports were joined."""
    same = np.full(table.rows.size, any(column.is_moment for column in table.columns))
    for column in table.columns:
        codes = [code for code in column.worded if column.distinct[code] == column.heading]
        same &= column.codes == (codes[0] if codes else -1)
    return same


def _state_units(
    table: Table, options: Options, above: list[list[Cell]], under: list[Cell]
) -> None:
    """From the rows next to the headings, from the user, and from other columns."""
    table.title = [word for cells in above for c in cells[:200] for word in units.words_of(str(c))]
    for line in (under, *above[-1:]):
        for column in table.columns:
            _state_unit(column, str([*line[column.position :], ""][0]))
    for heading, unit in options.units:
        column = table.find(heading)
        table.columns[table.columns.index(column)] = _in_unit(column, unit)
    moments = ("time", "down", "up")
    partners.tie(table.columns, {headings.key(h) for r, h in options.columns if r not in moments})


def _state_unit(column: Column, cell: str) -> None:
    unit = units.unit_in(cell)
    if unit and column.unit and unit != column.unit:
        cause = f"column {column} is said to be in {column.unit} and in {unit}"
        raise InputError(f"{column.source}: {cause}.")
    column.unit, column.form = unit or column.unit, column.form or units.form_of(cell)


def _in_unit(column: Column, unit: str) -> Column:
    """A new column, since what kind it is may depend on its unit."""
    column = column.only(np.ones(column.codes.size, bool))
    column.form = units.form_of(unit)
    column.unit = None if column.form else units.unit_in(unit) or unit
    return column


def unseen_rows(table: Table, above: Sequence[Row]) -> list[str]:
    found = []
    for marked, how in ((table.source.hidden_rows, "hidden"), (table.source.struck_rows, "struck")):
        if rows := marked and np.intersect1d(sorted(marked), table.rows).tolist():
            numbers = ", ".join(map(str, rows[:FEW])) + ", ..." * (len(rows) > FEW)
            found.append(
                f"The sheet has {how} rows ({numbers}). They were read like the others; --skip "
                "leaves rows out."
            )
    if skipped := [number for number, cells in above if header.share_of_data(cells) > 0.5]:
        found.append(
            f"Row {skipped[0]} looks like data, but is above the headings and was not read."
        )
    return found
