"""Find a table among a sheet's delimiters and title rows, and cut it into columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from relbook._core.errors import InputError, suggest
from relbook.records import _dates as dates
from relbook.records import _headings as headings
from relbook.records import _packed as packed
from relbook.records import _units as units
from relbook.records._column import FORMULA, Codes, Column, kind_of, listed, shown
from relbook.records._options import Options
from relbook.records._sources import PADDING, UNCALCULATED, Cell, Row, Source

MAX_ROWS = 1_000_000
MAX_COLUMNS = 16_384
_DEPTH = 50
_NO_UNIT = ("-", "count", "pcs", "units", "ea", "개")
_TOTAL = re.compile(r"(?i)(?:sub-?|grand )?totals?(?: \w+)?:?|합 ?계|총 ?계|소 ?계")
_STATISTIC = re.compile(r"(?i)(?:sum|mean|average|avg|median|max|maximum|minimum)[.:]?|평균")


class NoTable(InputError):
    """A file or a sheet holds nothing like a table."""


@dataclass
class Table:
    """`place` starts a message about the whole table."""

    columns: list[Column]
    source: Source
    place: str
    warnings: list[str] = field(default_factory=list)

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
            if numbered := [each for each in self.columns if heading == f"#{each.position + 1}"]:
                return numbered[0]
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


@dataclass(frozen=True)
class _Header:
    merit: tuple[int, ...]
    source: Source
    index: int
    head: list[Row]


def table_in(ways: Sequence[Source], options: Options) -> Table:
    place = f"{options.path}, sheet {ways[0].sheet!r}" if ways[0].sheet else str(options.path)
    header = _header(ways, options, place)
    number, cells = header.head[header.index]
    if len(cells) > MAX_COLUMNS:
        raise InputError(f"{place}: {len(cells):,} columns are over the limit of {MAX_COLUMNS:,}.")
    above, below = header.head[: header.index], header.head[header.index + 1 :]
    stated = below.pop(0)[1] if below and _holds_units(below[0][1]) else []
    if not below:
        list(header.source.rows())  # the rows may have stopped at a fault, which this raises
        raise NoTable(f"{place}, row {number}: there are no rows under the header.")
    source = header.source
    rows, contents = packed.cut(
        source.text, below[0][0] - 1, source.delimiter, len(cells), PADDING
    ) or _cut(source, len(header.head) - len(below), len(cells), place)
    if len(rows) > MAX_ROWS:
        raise InputError(f"{place}: the table is over the limit of {MAX_ROWS:,} rows.")
    titles = [" ".join(str(cell).split()) for cell in cells] + [""] * (len(contents) - len(cells))
    columns = [Column(title, at, contents[at], rows, place) for at, title in enumerate(titles)]
    for line in (stated, above[-1][1] if above else []):
        for column, cell in zip(columns, line, strict=False):
            _state_unit(column, units.unit_in(str(cell)))
    table = Table([c for c in columns if c.heading or c.kind != "empty"], header.source, place)
    _refuse_what_is_not_data(table)
    _pair_columns(table.columns, options)
    table.warnings += _unseen_rows(table, [row for row in above if len(row[1]) == len(cells)])
    return table


def _cut(source: Source, skipped: int, headed: int, place: str) -> tuple[Codes, list[list[Cell]]]:
    """The numbers of the rows after the first `skipped`, and their columns."""
    body = list(islice(source.rows(), skipped, skipped + MAX_ROWS + 1))
    width = _width(body, headed, source.delimiter, place)
    columns = [[cells[at] if at < len(cells) else "" for _, cells in body] for at in range(width)]
    return np.array([row for row, _ in body]), columns


def _header(ways: Sequence[Source], options: Options, place: str) -> _Header:
    named = {headings.key(heading) for _, heading in options.columns} - {""}
    found: list[_Header] = []
    errors: list[InputError] = []
    for source in ways:
        head: list[Row] = []
        try:
            for row in islice(source.rows(), _DEPTH + 2):
                head.append(row)
        except InputError as error:  # it may be the wrong delimiter; the right one meets it again
            errors.append(error)
        if source.delimiter == " " and any(each.merit[1] for each in found):
            break  # spaces are a last resort, since headings hold them
        if any(each.merit[1] for each in found) and all(len(cells) < 2 for _, cells in head):
            continue  # not this delimiter
        data = [_share_of_data(cells) for _, cells in head]
        for index, (_, cells) in enumerate(head[:_DEPTH]):
            texts = [str(cell) for cell in cells[:200] if cell != ""]
            matched = len(named & set(map(headings.key, texts)))
            below = index + 1 + (index + 1 < len(head) and _holds_units(head[index + 1][1]))
            hints = sum(1 + h.listed for h in map(headings.hint_of, texts) if h.role)
            after_header = index and not data[index - 1] and _holds_units(cells)
            if (data[index] and not matched and hints < 4) or after_header:
                continue
            followed = below < len(head) and data[below] > 0
            split = not followed or not any(
                mark in "".join(texts) and mark in "".join(map(str, head[below][1]))
                for mark in ";\t"
            )
            merit = (matched, followed, split, hints + len(texts))
            found.append(_Header(merit, source, index, head))
    if not found:
        if errors:
            raise errors[0]
        if next(ways[0].rows(), None) is None:
            raise NoTable(f"{place}: the file is empty.")
        raise NoTable(f"{place}: no row holds headings. Put a heading above each column.")
    return max(found, key=lambda header: header.merit)


def _share_of_data(cells: Sequence[Cell]) -> float:
    kinds = ["number" if cell == UNCALCULATED else kind_of(cell) for cell in cells[:200]]
    return sum(kind not in ("text", "empty") for kind in kinds) / len(kinds)


def _holds_units(cells: Sequence[Cell]) -> bool:
    texts = [str(cell) for cell in cells[:200]]
    unitless = (re.fullmatch("-+", t) or t.casefold().strip("()[]") in _NO_UNIT for t in texts)
    return not _share_of_data(cells) and (any(map(units.unit_in, texts)) or any(unitless))


def _width(body: Sequence[Row], headed: int, delimiter: str, place: str) -> int:
    if not delimiter:
        return max(headed, *(len(cells) for _, cells in body))
    for number, cells in body:
        if len(cells) > headed and any(cells[headed:]):
            raise InputError(
                f"{place}, row {number}: {len(cells):,} cells under {headed:,} headings. "
                f"Put quotes round a value that holds {delimiter!r}, or add a heading."
            )
    return headed


def _state_unit(column: Column, unit: str | None) -> None:
    if unit and column.unit and unit != column.unit:
        cause = f"column {column} is said to be in {column.unit} and in {unit}"
        raise InputError(f"{column.source}: {cause}.")
    column.unit = unit or column.unit


def _refuse_what_is_not_data(table: Table) -> None:
    summary = "{} looks like a summary of other rows, not data. Delete the row."
    for index, number in enumerate(table.columns[0].rows[:-6:-1], start=1):
        cells = (column.distinct[column.codes[-index]] for column in table.columns)
        label = str(next((cell for cell in cells if cell != ""), ""))
        if _STATISTIC.fullmatch(label):
            raise InputError(f"{table.place}, row {number}: {summary.format(shown(label))}")
    for column in table.columns:
        for code in column.worded:
            cell = column.distinct[code]
            if isinstance(cell, str) and (cell == UNCALCULATED or _TOTAL.fullmatch(cell)):
                index = int(np.argmax(column.codes == code))
                if cell != UNCALCULATED:
                    where = f"{table.place}, row {column.rows[index]}"
                    raise InputError(f"{where}: {summary.format(shown(cell))}")
                if column.hint.role not in ("", "other", "serial"):
                    raise column.error(index, FORMULA)


def _pair_columns(columns: list[Column], options: Options) -> None:
    """Tie a column of units to its amounts, and a column of times of day to its dates."""
    stating = [
        each
        for each in columns
        if each.says("units?|uom|단위") and each.sample
        if all(units.unit_in(str(cell)) for cell in each.sample)
    ]
    for column in (each for each in columns if each.measures and stating):
        beside = [each for each in stating if each.position == column.position + 1]
        if beside or len(stating) == 1:
            column.unit_column = (beside or stating)[0]
    for column in stating:
        column.hint = headings.Hint("other")
    lengths = {headings.key(h) for role, h in options.columns if role not in ("time", "down", "up")}
    days = [each for each in columns if each.kind == "date" and _has_no_clock(each)]
    following = [c for c in columns if any(c.position == day.position + 1 for day in days)]
    following = [c for c in following if c.kind == "duration" and not c.hint.role]
    for column in columns:
        moment = column.hint.role in ("time", "down", "up") or column.says("stop\\w*")
        moment = moment or (column in following and len(following) > 1)
        if not (days and moment) or column.kind != "duration":
            continue
        is_clock = all(dates.clock_of(str(cell)) for cell in column.sample)
        if is_clock and headings.key(column.heading) not in lengths:
            before = [each for each in days if each.position < column.position]
            alike = [
                each for each in days if each.hint.role == column.hint.role not in ("", "time")
            ]
            column.day_column = (alike or before or days)[-1]
            del column.kind


def _has_no_clock(column: Column) -> bool:
    stamps = (dates.parse(str(cell)) for cell in column.sample)
    return all(stamp and not (stamp.clock and stamp.clock.seconds) for stamp in stamps)


def _unseen_rows(table: Table, above: Sequence[Row]) -> list[str]:
    found = []
    hidden = sorted(table.source.hidden_rows)
    if hidden := hidden and np.intersect1d(hidden, table.columns[0].rows).tolist():
        numbers = ", ".join(map(str, hidden[:8])) + ", ..." * (len(hidden) > 8)
        found.append(f"The sheet has hidden rows ({numbers}). They were read like the others.")
    if skipped := [number for number, cells in above if _share_of_data(cells) > 0.5]:
        found.append(
            f"Row {skipped[0]} looks like data, but is above the headings and was not read."
        )
    return found
