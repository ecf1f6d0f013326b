"""A workbook's sheets as rows of cells, each cell as its format shows that it was meant."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import openpyxl
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE, is_date_format
from openpyxl.utils import coordinate_to_tuple, range_boundaries
from openpyxl.utils.datetime import from_excel

from relbook._core.errors import InputError, suggest
from relbook.records._cells import units
from relbook.records._tables.sources import PADDING, UNCALCULATED, Cell, Row, Source

_HIDDEN_ROW = re.compile(rb"<(?:\w+:)?row\b(?=[^>]*\bhidden=\"(?:1|true)\")[^>]*?\br=\"(\d+)\"")
_MERGED = re.compile(rb"<(?:\w+:)?mergeCell\b[^>]*?\bref=\"([A-Z]{1,3}\d+:[A-Z]{1,3}\d+)\"")
# A formula that gave an empty text is stored with t="str" and an empty value.
_BARE_FORMULA = re.compile(
    rb"<(?:\w+:)?c\b([^>]*)>\s*<(?:\w+:)?f\b[^>]*(?:/>|>[^<]*</(?:\w+:)?f>)\s*"
    rb"(<(?:\w+:)?v\s*(?:/>|></(?:\w+:)?v>))?\s*</(?:\w+:)?c>"
)
# The built-in dates and times of the Korean, Japanese, Chinese and Thai editions have no code.
_FORMATS = BUILTIN_FORMATS | dict.fromkeys([*range(27, 37), *range(50, 59), *range(71, 82)], "h:mm")
_LONGEST_DURATION = 10_000  # days: a greater value is a date, of 1927 or later


def sheets(path: Path, content: bytes, wanted: str | None, most: int) -> list[Source]:
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked <= most:
            with warnings.catch_warnings(action="ignore"):  # about styles
                book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            markup = {each.title: archive.read(each._worksheet_path) for each in book.worksheets}
            formats = [_Format.of(book, style) for style in book._cell_styles]
    except Exception as error:  # openpyxl raises whatever its XML parser meets
        raise InputError(f"{path}: not a readable xlsx workbook ({error}).") from None
    if unpacked > most:
        raise InputError(f"{path}: the workbook unpacks to over the limit of 100 MB.")
    book._date_formats = set()  # it takes long durations for dates, so `_number` converts
    titles = [t for t in markup if wanted is None or units.plain(t) == units.plain(wanted)]
    if wanted is not None and not titles:
        raise InputError(f"{path} has no sheet {wanted!r}. {suggest(wanted, markup)}")
    return [_source(path, book[title], markup[title], formats) for title in titles]


class _Format(NamedTuple):
    """Its `code` if it is of dates or times, and otherwise the `words` after its number."""

    code: str
    words: str
    struck: bool

    @classmethod
    def of(cls, book: Any, style: Any) -> "_Format":
        own = style.numFmtId - BUILTIN_FORMATS_MAX_SIZE
        code = (
            "".join(book._number_formats[own:][:1])
            if own >= 0
            else _FORMATS.get(style.numFmtId, "")
        )
        struck = any(font.strike for font in book._fonts[style.fontId :][:1])
        if is_date_format(code):
            return cls(re.sub(r'"[^"]*"|\[\$[^\]]*\]', "", code).lower(), "", struck)
        words = "".join(map("".join, re.findall(r'"([^"]*)"|\\(.)', code.split(";")[0]))).strip()
        return cls("", words * bool(re.search(r"[^\W\d_]", words)), struck)


def _source(path: Path, sheet: Any, markup: bytes, formats: list[_Format]) -> Source:
    # Cells to fill in, by row and position: from the row above, or with a mark.
    filling: dict[int, dict[int, str | None]] = {}
    merged: dict[int, list[int]] = {}
    for span in _MERGED.findall(markup):
        left, top, _, bottom = range_boundaries(span.decode())
        for row in range(top + 1, min(bottom, top + 100_000) + 1):
            filling.setdefault(row, {})[left - 1] = None
            merged.setdefault(left - 1, []).append(row)
    for attributes, empty_value in _BARE_FORMULA.findall(markup):  # openpyxl shows them as empty
        place = re.search(rb'\br="([A-Z]{1,3}\d+)"', attributes)
        if place and not (empty_value and b't="str"' in attributes):
            row, column = coordinate_to_tuple(place[1].decode())
            filling.setdefault(row, {})[column - 1] = UNCALCULATED
    hidden = frozenset(map(int, _HIDDEN_ROW.findall(markup)))
    source: Source = Source(
        lambda: _rows(path, sheet, formats, filling, source),
        sheet=sheet.title,
        hidden_rows=hidden,
        merged=merged,
    )
    return source


def _rows(
    path: Path,
    sheet: Any,
    formats: list[_Format],
    filling: dict[int, dict[int, str | None]],
    source: Source,
) -> Iterator[Row]:
    def shown(cell: Any) -> Cell:
        if type(cell.value) not in (int, float):
            text = "" if cell.value is None else str(cell.value).strip(PADDING)
            return text.removesuffix(" 00:00:00") if cell.data_type == "d" else text
        code, words, struck = formats[cell._style_id]
        if words:
            source.labels[cell.column - 1] = words
        if struck:
            source.struck_rows.add(cell.row)
        return _number(cell.value, code, words, sheet.parent.epoch)

    sheet.reset_dimensions()  # some programs record a range that leaves rows out
    above: list[Cell] = []
    try:
        for number, row in enumerate(sheet.iter_rows(), start=1):
            cells, fills = list(map(shown, row)), filling.get(number, {})
            filled = any(cell != "" for cell in cells) or any(fills.values())
            for position, mark in fills.items():
                cells += [""] * (position + 1 - len(cells))
                cells[position] = mark or [*above[position:], ""][0]
            above = cells
            if filled:
                yield number, cells
    except Exception as error:
        raise InputError(f"{path}: sheet {sheet.title!r} is damaged ({error}).") from None


def _number(value: float, code: str, words: str, epoch: datetime.datetime) -> Cell:
    if words and (unit := "minutes" if words == "m" else units.unit_in(words)) in units.UNIT_OF:
        return f"{np.format_float_positional(value, trim='-')} {unit}"
    if not code or not 0 <= value < 2_958_466:  # the end of the year 9999
        return value
    if value >= (60 if "y" in code else _LONGEST_DURATION) and not re.search(r"\[[hms]", code):
        return str(from_excel(value, epoch)).removesuffix(" 00:00:00")
    minutes, seconds = divmod(round(86_400 * value, 3), 60)
    days, hours = divmod(minutes // 60, 24) if "d" in code and value >= 1 else (0, minutes // 60)
    return f"{days:.0f} d " * bool(days) + f"{hours:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
