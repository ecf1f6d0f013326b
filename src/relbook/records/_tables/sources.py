"""A file's bytes as rows of cells: encodings, delimiters and size limits."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from relbook._core.disk.encoding import Decoded, decoded
from relbook._core.errors import InputError, cause_of
from relbook.records._options import Options

MAX_BYTES = 100_000_000
UNCALCULATED = "=(no stored value)"
PADDING = " \t\r\n\xa0\u202f\u3000\ufeff\u200b\x1a"

Cell = str | float
Row = tuple[int, list[Cell]]


@dataclass(frozen=True)
class Source:
    """One way to see a file as rows: a sheet of a workbook, or text under one delimiter."""

    rows: Callable[[], Iterator[Row]]
    delimiter: str = ""
    sheet: str = ""
    encoding: Decoded | None = None
    text: bytes = b""
    hidden_rows: frozenset[int] = frozenset()
    struck_rows: set[int] = field(default_factory=set)
    merged: Mapping[int, Sequence[int]] = field(default_factory=dict)  # rows, by column
    labels: dict[int, str] = field(default_factory=dict)  # words in a column's number format


def sources(options: Options) -> list[list[Source]]:
    """For each sheet, the ways to see it. Each yields its non-blank rows with their numbers."""
    path = options.path
    content = _bytes(path) if options.content is None else options.content
    if len(content) > MAX_BYTES:
        raise InputError(f"{path}: the file is over the limit of 100 MB.")
    if content.startswith(b"PK\x03\x04"):
        from relbook.records._tables.workbook import sheets

        return [[sheet] for sheet in sheets(path, content, options.sheet, MAX_BYTES)]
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


def _bytes(path: Path) -> bytes:
    try:
        if not path.is_file():
            cause = "this is a folder, not a file" if path.is_dir() else "there is no such file"
            raise InputError(f"{path}: {cause}.")
        with path.open("rb") as file:
            return file.read(min(path.stat().st_size, MAX_BYTES) + 1)
    except OSError as error:
        raise InputError(f"{path}: {cause_of(error)}.") from None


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
