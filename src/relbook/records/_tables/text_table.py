"""A table of words, such as a roster. It is found by one heading, and no cell is interpreted.

So a first row "Day" is not a row of units, a last row "Max" is not a summary, and "007" is not 7.
"""

import re
from contextlib import suppress
from itertools import islice

import numpy as np

from relbook._core.errors import InputError
from relbook._core.shell import quoted
from relbook.records._cells import headings
from relbook.records._options import Options
from relbook.records._tables.column import Column, shown
from relbook.records._tables.header import DEPTH
from relbook.records._tables.raw import UNCALCULATED, Cell, Row, Source
from relbook.records._tables.sources import sources
from relbook.records._tables.table import Table, cells_by_column, place_of, unseen_rows
from relbook.records._tables.totals import TOTAL


def text_table(options: Options, heading: str) -> Table:
    """The table that has a column `heading`. Every cell is a string."""
    source, (top, titles) = _sheet(options, heading)
    place = place_of(options, source)
    body = [(row, cells) for row, cells in source.rows() if row > top and cells != titles]
    if not body:
        raise InputError(f"{place}, row {top}: there are no rows under the header.")
    rows, contents = cells_by_column(body, len(titles), source.delimiter, place)
    columns = [
        Column(str(title), at, list(map(_text, contents[at])), rows, place)
        for at, title in enumerate(titles)
    ]
    table = Table(columns, source, place)
    _refuse_what_is_no_entry(table.find(heading))
    table.warnings += unseen_rows(table, [])
    if source.encoding and source.encoding.code_page:  # even if likely: here the letters are data
        table.warnings.append(
            f"The file is read as {source.encoding.code_page}. If its letters come out wrong, "
            "give --encoding."
        )
    return table


def _sheet(options: Options, heading: str) -> tuple[Source, Row]:
    sheets = sources(options)
    found = [each for ways in sheets if (each := _header(ways, heading))]
    if not found:
        first = next(sheets[0][0].rows(), None) if sheets else None
        start = f"It starts with {shown(', '.join(map(str, first[1])))}" if first else "It is empty"
        raise InputError(f"{options.path}: no column is headed {heading!r}. {start}.")
    if len(found) > 1:
        names = " or ".join(quoted(source.sheet) for source, _ in found)
        raise InputError(f"{options.path}: several sheets have {heading!r}. Give --sheet {names}.")
    return found[0]


def _header(ways: list[Source], heading: str) -> tuple[Source, Row] | None:
    """The widest row that has the heading. Spaces never part cells, since words hold them."""
    found = []
    for source in (each for each in ways if each.delimiter != " "):
        with suppress(InputError):  # the right delimiter meets it again
            for row in islice(source.rows(), DEPTH):
                if heading in (headings.key(str(cell)) for cell in row[1]):
                    found.append((source, row))
    return max(found, key=lambda each: len(each[1][1]), default=None)


def _text(cell: Cell) -> str:
    return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)


def _refuse_what_is_no_entry(column: Column) -> None:
    for index, cell in enumerate(column.each(np.array(column.distinct, dtype=object))):
        if cell == UNCALCULATED:
            raise column.error(index, "it is a formula with no stored value. Save it as text")
        if re.fullmatch(rf"(?i)(?!suma?\b)(?:{TOTAL})(?: \w+)?:?", cell):
            raise column.error(index, "it looks like a summary of other rows. Delete the row")
