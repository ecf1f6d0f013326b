"""A file's bytes as rows of cells: encodings, delimiters, workbooks and size limits."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from relbook._core.disk.encoding import Decoded, decoded
from relbook._core.errors import InputError, suggest
from relbook.records._options import Options

MAX_BYTES = 100_000_000
UNCALCULATED = "=(no stored value)"

Cell = str | float
Row = tuple[int, list[Cell]]

PADDING = " \t\r\n\xa0\u202f\u3000\ufeff\u200b\x1a"
_HIDDEN_ROW = re.compile(rb"<(?:\w+:)?row\b(?=[^>]*\bhidden=\"(?:1|true)\")[^>]*?\br=\"(\d+)\"")
# A formula that gave an empty text is stored with t="str" and an empty value.
_BARE_FORMULA = re.compile(
    rb"<(?:\w+:)?c\b([^>]*)>\s*<(?:\w+:)?f\b[^>]*(?:/>|>[^<]*</(?:\w+:)?f>)\s*"
    rb"(<(?:\w+:)?v\s*(?:/>|></(?:\w+:)?v>))?\s*</(?:\w+:)?c>"
)


@dataclass(frozen=True)
class Source:
    """One way to see a file as rows: a sheet of a workbook, or text under one delimiter."""

    rows: Callable[[], Iterator[Row]]
    delimiter: str = ""
    sheet: str = ""
    hidden_rows: frozenset[int] = frozenset()
    encoding: Decoded | None = None
    text: bytes = b""


def sources(options: Options) -> list[list[Source]]:
    """For each sheet, the ways to see it. Each yields its non-blank rows with their numbers."""
    path = options.path
    try:
        if path.is_dir():
            raise InputError(f"{path}: this is a folder, not a file.")
        if not path.is_file():
            raise InputError(f"{path}: there is no such file.")
        if path.stat().st_size > MAX_BYTES:
            raise InputError(f"{path}: the file is over the limit of 100 MB.")
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}.") from None
    if content.startswith(b"PK\x03\x04"):
        return [[sheet] for sheet in _sheets(path, content, options.sheet)]
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: an old or encrypted Excel file. Save it as plain xlsx or CSV.")
    if options.sheet is not None:
        raise InputError(f"{path} is not a workbook, so it has no sheet {options.sheet!r}.")
    found = decoded(path, content, options.encoding)
    text = found.text.encode(errors="replace")  # a stream of str would take four bytes a letter
    encoding = Decoded("", found.code_page, found.sure)
    return [
        [
            Source(partial(_text_rows, path, text, mark), mark, encoding=encoding, text=text)
            for mark in "\t;,| "
        ]
    ]


def _text_rows(path: Path, text: bytes, delimiter: str) -> Iterator[Row]:
    stream = io.TextIOWrapper(io.BytesIO(text), encoding="utf-8", newline=None)
    lines = (line.strip(" \n") + "\n" for line in stream) if delimiter == " " else stream
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    last_line = 0
    try:
        for record in reader:
            cells: list[Cell] = [cell.strip(PADDING) for cell in record]
            if reader.line_num > last_line + 1 and _swallows_rows(record, delimiter):
                raise csv.Error("a quotation mark is not closed, and takes in the rows below it")
            if any(cells):
                yield last_line + 1, cells
            last_line = reader.line_num
    except csv.Error as error:
        cause = str(error)
        if "field limit" in cause:
            cause = (
                f"a cell is over the limit of {csv.field_size_limit():,} characters. "
                "Shorten it, or look for a quotation mark that is not closed"
            )
        raise InputError(f"{path}, row {last_line + 1}: {cause}.") from None


def _swallows_rows(record: list[str], delimiter: str) -> bool:
    """Whether a cell that spans lines holds what looks like further rows of the table."""
    later_lines = (line for cell in record for line in cell.split("\n")[1:])
    return len(record) > 1 and any(
        line.count(delimiter) >= len(record) - 1 and re.search(r"\d", line) for line in later_lines
    )


def _sheets(path: Path, content: bytes, wanted: str | None) -> list[Source]:
    import openpyxl

    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked <= MAX_BYTES:
            with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
                book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            markup = {each.title: archive.read(each._worksheet_path) for each in book.worksheets}
    except Exception as error:  # openpyxl raises whatever its XML parser meets
        raise InputError(f"{path}: not a readable xlsx workbook ({error}).") from None
    if unpacked > MAX_BYTES:
        raise InputError(f"{path}: the workbook unpacks to over the limit of 100 MB.")
    titles = list(markup)
    if wanted is not None:
        titles = [
            title for title in markup if title.strip().casefold() == wanted.strip().casefold()
        ]
        if not titles:
            raise InputError(f"{path} has no sheet {wanted!r}. {suggest(wanted, markup)}")
    return [
        Source(
            partial(_sheet_rows, path, book[title], _bare_formulas(markup[title])),
            sheet=title,
            hidden_rows=frozenset(map(int, _HIDDEN_ROW.findall(markup[title]))),
        )
        for title in titles
    ]


def _bare_formulas(markup: bytes) -> dict[int, list[int]]:
    """By row, the positions of formulas with no stored value. openpyxl shows them as empty."""
    from openpyxl.utils import column_index_from_string

    found: dict[int, list[int]] = {}
    for attributes, empty_value in _BARE_FORMULA.findall(markup):
        place = re.search(rb'\br="([A-Z]{1,3})(\d+)"', attributes)
        if place and not (empty_value and b't="str"' in attributes):
            position = column_index_from_string(place[1].decode()) - 1
            found.setdefault(int(place[2]), []).append(position)
    return found


def _sheet_rows(path: Path, sheet: Any, formulas: dict[int, list[int]]) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs record a range that leaves rows out
    try:
        for number, values in enumerate(sheet.iter_rows(values_only=True), start=1):
            cells = [_cell(value) for value in values]
            for position in formulas.get(number, ()):
                cells += [""] * (position + 1 - len(cells))
                cells[position] = UNCALCULATED
            if any(cell != "" for cell in cells):
                yield number, cells
    except Exception as error:
        raise InputError(f"{path}: sheet {sheet.title!r} is damaged ({error}).") from None


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return value
    if isinstance(value, datetime.datetime) and value.year == 1900 and value.month < 3:
        value = value - datetime.datetime(1899, 12, 31)  # a duration of over a day, shown as a time
    if isinstance(value, datetime.timedelta) and value.days >= 0:
        minutes, seconds = divmod(round(value.total_seconds(), 3), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    return "" if value is None else str(value).strip(PADDING)
