"""Which delimiter parts the cells, and which row holds the headings, if any does."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from relbook._core.errors import InputError
from relbook.records._cells import headings, units
from relbook.records._tables.column import kind_of
from relbook.records._tables.raw import UNCALCULATED, Cell, Row, Source

DEPTH = 50
_NO_UNIT = ("-", "count", "pcs", "units", "ea", "개")


class NoTable(InputError):
    """A file or a sheet holds nothing like a table."""


@dataclass(frozen=True)
class Header:
    """`index` is the headings' place among the first rows, `head`. It is -1 if there are none."""

    source: Source
    head: list[Row]
    index: int = -1
    named: int = 0  # headings that the user gave
    above_data: bool = False
    split: bool = True  # no other delimiter is left in the cells
    hints: int = 0

    @property
    def merit(self) -> tuple[int, ...]:
        return self.named, self.above_data, self.split, self.hints


def find(ways: Sequence[Source], named: set[str], place: str) -> Header:
    found: list[Header] = []
    errors: list[InputError] = []
    for source in ways:
        head: list[Row] = []
        try:
            head.extend(islice(source.rows(), DEPTH + 2))
        except InputError as error:  # it may be the wrong delimiter; the right one meets it again
            errors.append(error)
        # Spaces are a last resort, since headings hold them.
        needless = source.delimiter == " " or all(len(cells) < 2 for _, cells in head)
        if head and not (needless and any(each.above_data for each in found)):
            found += _headers(*_aligned(source, head), named)
    if found:
        return max(found, key=lambda header: header.merit)
    raise errors[0] if errors else NoTable(f"{place}: the file is empty.")


def _aligned(source: Source, head: list[Row]) -> tuple[Source, list[Row]]:
    """Tabs that are doubled to line a table up are one delimiter."""

    def closed_up(rows: Iterator[Row]) -> Iterator[Row]:
        return ((number, [cell for cell in cells if cell != ""]) for number, cells in rows)

    table = [cells for _, cells in head if len(cells) > 1]
    places = {tuple(at for at, cell in enumerate(cells) if cell != "") for cells in table}
    if source.delimiter != "\t" or len(places) < 2 or len(set(map(len, places))) > 1:
        return source, head
    closed = Source(lambda: closed_up(source.rows()), delimiter="\t", encoding=source.encoding)
    return closed, list(closed_up(iter(head)))


def _headers(source: Source, head: list[Row], named: set[str]) -> Iterator[Header]:
    rows = [cells for _, cells in head]
    data = [share_of_data(cells) > 0 for cells in rows] + [False] * 3
    if data[0]:
        split = len(rows[0]) > 1 or not any(mark in str(rows[0][0]) for mark in ";\t")
        yield Header(source, head, above_data=True, split=split)
    for index, cells in enumerate(rows[:DEPTH]):
        below = index + 1 + (index + 1 < len(rows) and holds_units(rows[index + 1]))
        matched = len(named & {headings.key(str(cell)) for cell in cells[:200]})
        bad = _is_a_bad_row(rows, data, below)
        if matched or (_may_head(rows, data, index) and not _is_a_bad_row(rows, data, index)):
            yield Header(
                source,
                head,
                index,
                matched,
                data[below] or (data[below + 1] and (bad or _heads_a_bad_row(cells, rows[below]))),
                not data[below] or not _share_a_delimiter(cells, rows[below]),
                _hints(cells) + sum(cell != "" for cell in cells[:200]),
            )


def _may_head(rows: list[list[Cell]], data: list[bool], index: int) -> bool:
    cells = rows[index]
    if data[index]:  # as where columns are numbered
        pairs = zip(cells[:200], rows[min(index + 1, len(rows) - 1)], strict=False)
        return _hints(cells) >= 4 and any(kind_of(a) == "text" != kind_of(b) for a, b in pairs)
    if index and not data[index - 1]:
        return not holds_units(cells)
    return not index or bool(_hints(cells)) or len(cells) != len(rows[index - 1])


def _heads_a_bad_row(cells: list[Cell], below: list[Cell]) -> bool:
    return len(cells) == len(below) and _hints(cells) > _hints(below) + 1


def _is_a_bad_row(rows: list[list[Cell]], data: list[bool], index: int) -> bool:
    """Whether a row of words under a full row is data, as its words recur in their columns."""
    if not 0 < index < len(rows) or data[index] or data[index - 1]:
        return False
    above, cells = rows[index - 1 : index + 1]
    later = (rows[at] for at in range(index + 1, len(rows)) if data[at])
    recurs = (a == b != "" for each in later for a, b in zip(cells[:200], each, strict=False))
    return len(above) == len(cells) and "" not in above and any(recurs)


def _share_a_delimiter(*rows: list[Cell]) -> bool:
    return any(all(mark in "".join(map(str, cells[:200])) for cells in rows) for mark in ";\t")


def _hints(cells: Sequence[Cell]) -> int:
    found = (headings.hint_of(str(cell)) for cell in cells[:200] if kind_of(cell) == "text")
    return sum(1 + hint.listed for hint in found if hint.role)


def share_of_data(cells: Sequence[Cell]) -> float:
    kinds = ["number" if cell == UNCALCULATED else kind_of(cell) for cell in cells[:200]]
    return sum(kind not in ("text", "empty") for kind in kinds) / len(kinds)


def holds_units(cells: Sequence[Cell]) -> bool:
    def states_one(text: str) -> bool:
        form = units.form_of(text) and len(units.words_of(text)) <= len(units.form_of(text))
        none = set(text) == {"-"} or text.casefold().strip("()[]") in _NO_UNIT
        return bool(units.unit_in(text) or form or none)

    return not share_of_data(cells) and any(states_one(str(cell)) for cell in cells[:200])
