"""Delimited text as cells. pandas cuts the table; the csv module shows its top, and its faults."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from relbook._core.errors import InputError
from relbook.records._tables.packed import WIDEST, Packed
from relbook.records._tables.raw import MAX_CELLS, PADDING, Body, Cell, Row

_EDGE = np.zeros(256, bool)  # the bytes that padding may begin or end with
_EDGE[[byte for letter in PADDING for byte in (letter.encode()[0], letter.encode()[-1])]] = True


def rows(path: Path, text: bytes, delimiter: str) -> Iterator[Row]:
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


def body(text: bytes, delimiter: str, top: Sequence[Row], width: int) -> Body | None:
    """The rows from the first of `top` on. None if `rows` has to look at each for a fault.

    So it must where a row is too long or spans lines, which a lost quotation mark also causes.
    """
    first, fields = top[0][0], max(width, *(len(cells) for _, cells in top))
    # The first line tells pandas how many cells a row may have.
    text = delimiter.join("x" * fields).encode() + b"\n" + text.split(b"\n", first - 1)[-1]
    lines = text.count(b"\n") + (not text.endswith(b"\n"))
    if lines * fields > MAX_CELLS:
        return None
    try:
        columns = _columns(text, delimiter, [cells for _, cells in top], fields)
    except (pd.errors.ParserError, csv.Error):
        return None
    filled = [each.astype(bool) if each.dtype == object else each != b"" for each in columns]
    if len(columns[0]) != lines - 1 or np.any(filled[width:]):
        return None
    kept = np.flatnonzero(np.any(filled, axis=0))
    cells = [each[kept] if kept.size < each.size else each for each in columns[:width]]
    return kept + first, [list(each) if each.dtype == object else Packed(each) for each in cells]


def _columns(text: bytes, delimiter: str, top: list[list[Cell]], fields: int) -> list[NDArray[Any]]:
    """Bytes where the cells are about as short as those at the top, and else Python's strings."""

    def read(types: dict[int, Any], **more: Any) -> dict[int, NDArray[Any]]:
        frame = pd.read_csv(
            io.BytesIO(text),
            sep=delimiter,
            header=None,
            dtype=types,
            na_filter=False,
            skipinitialspace=True,
            skip_blank_lines=False,
            low_memory=False,  # in pieces, it would cut a long row short in silence
            **more,
        )
        return {at: np.asarray(frame[at], kind)[1:] for at, kind in types.items()}

    longest = [
        max(len(str(c).encode()) for r in top for c in r[at : at + 1] or [""])
        for at in range(fields)
    ]
    found = read({at: f"S{min(size + 9, WIDEST) // 8 * 8}" for at, size in enumerate(longest)})
    cut_short = [at for at, cells in found.items() if Packed(cells).letters[:, -1].any()]
    whole = read(dict.fromkeys(cut_short, object), usecols=cut_short) if cut_short else {}
    if any(max(map(len, cells)) > csv.field_size_limit() for cells in whole.values()):
        raise csv.Error
    for at, cells in whole.items():
        found[at] = np.array([cell.strip(PADDING) for cell in cells], object)
    return [cells if at in whole else _stripped(cells) for at, cells in found.items()]


def _stripped(cells: NDArray[np.bytes_]) -> NDArray[np.bytes_]:
    letters = Packed(cells).letters
    last = letters[np.arange(cells.size), np.strings.str_len(cells) - 1]
    if (padded := _EDGE[letters[:, 0]] | _EDGE[last]).any():
        codes, distinct = Packed(cells[padded]).factorized()
        cells = cells.copy()
        cells[padded] = np.array([cell.strip(PADDING).encode() for cell in distinct], bytes)[codes]
    return cells
