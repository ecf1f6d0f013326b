"""Students' names: read from a roster, and kept as text in file names and spreadsheets."""

import csv
import io
import itertools
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from relbook._core.errors import InputError
from relbook._core.text import one_line, spreadsheet_text

Roster = dict[str, dict[str, str]]

# The heading of the students' column: the first of these that the table has.
_NAMES = ("student", "studentname", "fullname", "name", "이름", "성명")
_DEVICE = re.compile(r"(?i)(?:con|prn|aux|nul|(?:com|lpt)[0-9¹²³]) *(?:\.|$)")  # on Windows
_LONGEST_STEM = 80  # bytes: a file system that takes Hangul apart needs three times as many


def students_table(path: Path, options: Mapping[str, str | None]) -> tuple[Any, Any]:
    """A table as text, and its column of students."""
    from relbook.records.internal import checked, text_table

    lacking = []
    for heading in _NAMES:
        try:
            table = text_table(checked(path, None, dict(options)), heading)
        except InputError as error:
            if f"no column is headed {heading!r}" not in str(error):
                raise
            lacking.append(error)
        else:
            return table, table.find(heading)
    raise lacking[0]


def read_roster(path: Path, sheet: str | None, encoding: str | None) -> tuple[Roster, list[str]]:
    """The students' names, each with the rest of its row, and any warnings."""
    from relbook.records.internal import shown

    table, column = students_table(path, {"sheet": sheet, "encoding": encoding})
    names, rows = [], dict[str, int]()
    for index, code in enumerate(column.codes):
        name = one_line(column.distinct[code])
        if not name:
            raise column.error(index, "the row has no name. Fill it in, or delete the row")
        if breaks := str(column.distinct[code]).count("\n"):
            cause = f"{shown(name)} spans lines. Look for a quotation mark that is not closed"
            if breaks > 1:
                raise column.error(index, cause)
            table.warnings.append(str(column.error(index, cause)))
        if not any(map(str.isalnum, name)):
            table.warnings.append(str(column.error(index, f"{shown(name)} is taken for a name")))
        if (earlier := rows.setdefault(same(name), column.rows[index])) != column.rows[index]:
            raise table.error(
                f"rows {earlier} and {column.rows[index]} are both {shown(name)}. Tell them "
                "apart, with a student number for instance"
            )
        names.append(name)
    return _with_columns(names, table, column.position), table.warnings


def _with_columns(names: Sequence[str], table: Any, own: int) -> Roster:
    from relbook.records.internal import UNCALCULATED

    roster: Roster = {name: {} for name in names}
    for other in table.columns:
        cells = [str(other.distinct[code]) for code in other.codes]
        if UNCALCULATED in cells:
            table.warnings.append(
                f"Column {other} has formulas with no stored value. It is left out."
            )
        elif other.position != own and (other.heading or any(cells)):
            heading = one_line(other.heading)
            if not heading or heading in roster[names[0]]:
                heading = f"{heading} (column {other.position + 1})".strip()
            for name, cell in zip(names, cells, strict=True):
                roster[name][heading] = one_line(cell)
    return roster


def same(name: str) -> str:
    """What two spellings of one name share: a Mac may store 김 as three letters."""
    return unicodedata.normalize("NFC", name)


def file_stem(name: str, taken: Iterable[str]) -> str:
    """A file name that any system allows, and that none would confuse with one that is `taken`."""
    letters = (c if unicodedata.category(c)[0] in "LMN" or c in " .,'()-" else "_" for c in name)
    stem = re.sub(r"\.{2,}", "_", same("".join(letters))).lstrip(" .-")
    stem = stem.encode()[:_LONGEST_STEM].decode(errors="ignore").rstrip(" .") or "student"
    stem = f"_{stem}" if _DEVICE.match(stem) else stem
    used = set(map(_folded, taken))
    candidates = itertools.chain([stem], (f"{stem}-{number}" for number in itertools.count(2)))
    return next(each for each in candidates if _folded(each) not in used)


def _folded(stem: str) -> str:
    return same(stem.upper().casefold())


def spreadsheet(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """CSV in which no cell is a formula."""
    text = io.StringIO()
    for row in (header, *rows):
        # Where the usual delimiter is a semicolon, one in a bare cell would start a new cell.
        writer = csv.writer(
            text, quoting=csv.QUOTE_ALL if ";" in "".join(row) else csv.QUOTE_MINIMAL
        )
        cells = (c if re.fullmatch(r"-[\d.]+", c) else spreadsheet_text(c) for c in row[1:])
        writer.writerow([spreadsheet_text(row[0]), *cells])
    return "\ufeff" * (not text.getvalue().isascii()) + text.getvalue()  # Excel needs the mark
