"""A workbook's sheets as cells. calamine reads the values of xlsx, xlsb, xls and ods alike."""

import io
import re
import zipfile
from collections.abc import Callable, Iterator, Sequence
from datetime import date, datetime, time, timedelta
from functools import cache, partial
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum

from relbook._core.errors import InputError, suggest
from relbook.records._cells import units
from relbook.records._tables.packed import Packed
from relbook.records._tables.raw import PADDING, Body, Cell, Row, Source
from relbook.records._tables.workbooks import extent, unseen, xlsx


def sheets(path: Path, content: bytes, wanted: str | None, most: int) -> list[Source]:
    try:
        parts = _unpacked(content, most) if content.startswith(b"PK") else {"xls": content}
        extent.check(parts)
        marked = xlsx.Marked.of(content, parts)
        book = CalamineWorkbook.from_filelike(io.BytesIO(marked.content if marked else content))
        names = [each.name for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
        told: dict[str, Any] = {} if marked else unseen.told(parts)
        told["comments"] = _comments(parts)
        del parts
        chosen = [n for n in names if wanted is None or units.plain(n) == units.plain(wanted)]
        found = [_source(book, name, marked, told) for name in chosen]
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except PasswordError:
        raise InputError(f"{path}: the workbook is encrypted. Save it with no password.") from None
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine is no Exception
        raise InputError(f"{path}: not a readable xlsx, xlsb, xls or ods file ({error}).") from None
    if wanted is not None and not found:
        raise InputError(f"{path} has no sheet {wanted!r}. {suggest(wanted, names)}")
    return found


def _unpacked(content: bytes, most: int) -> dict[str, bytes]:
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(member.file_size for member in archive.infolist()) > most:
        raise InputError("the workbook unpacks to over the limit of 100 MB.")
    return {each.filename: archive.open(each).read(each.file_size + 1) for each in archive.filelist}


def _comments(parts: dict[str, bytes]) -> str:
    found = b" ".join(part[:100_000] for name, part in parts.items() if "comments" in name.lower())
    return re.sub(rb"<[^<>]*>", b" ", found).decode(errors="replace").casefold()


def _source(
    book: CalamineWorkbook, name: str, marked: xlsx.Marked | None, told: dict[str, Any]
) -> Source:
    sheet = book.get_sheet_by_name(name)
    grid, spans = _grid(sheet), sheet.merged_cell_ranges or []
    if marked:
        told = told | {"hidden_rows": marked.hidden[name], **_unmark(grid, marked)}
    filled = np.flatnonzero((grid != "").any(axis=1))
    merged: dict[int, list[int]] = {}
    for (top, left), (bottom, _) in spans:
        if top < len(grid) and left < grid.shape[1]:
            grid[top + 1 : bottom + 1, left] = grid[top, left]
            merged.setdefault(left, []).extend(range(top + 2, min(bottom + 1, len(grid)) + 1))
    others = [each for each in book.sheet_names if each != name]
    rows, body = partial(_rows, grid, filled), partial(_body, grid, filled)
    return Source(rows, body, sheet=name, merged=merged, other_sheets=others, **told)


def _grid(sheet: CalamineSheet) -> NDArray[np.object_]:
    """The cells from A1 on. Dates are still objects, since a column of them is written at once."""
    if not sheet.end:
        return np.empty((0, 0), object)
    grid = np.full(np.add(sheet.end, 1), "", object)
    width = sheet.width
    # calamine gives the empty rows above the first cell, but not the columns left of it.
    cells = (
        value if type(value) is datetime and value.year >= 1904 else _AS_A_CELL[type(value)](value)
        for value in chain.from_iterable(row[-width:] for row in sheet.iter_rows())
    )
    grid[:, -width:] = np.fromiter(cells, object, len(grid) * width).reshape(len(grid), -1)
    return grid


def _unmark(grid: NDArray[np.object_], marked: xlsx.Marked) -> dict[str, Any]:
    """Put in each marked cell's place what its format shows.

    Words that all of a column's numbers show are its label. If only some do, they mark those cells.
    """
    labels, struck, meant = {}, set(), cache(partial(_meant, marked))
    for at, column in enumerate(grid.T if marked.formats else ()):
        shown = {}
        for row, cell in enumerate(column):
            if isinstance(cell, str) and cell.startswith(xlsx.MARK):
                column[row], style = meant(cell)
                struck |= {row + 1} if style.struck else set()
                shown[row] = style.words
        numbers = [row for row, cell in enumerate(column) if shown and type(cell) in (int, float)]
        if len(words := {shown.get(row, "") for row in numbers}) == 1 and any(words):
            labels[at] = words.pop()
        for row in filter(shown.get, numbers) if at not in labels else ():
            column[row] = f"{column[row]} {'+' if shown[row] in '>≥' else shown[row]}"
    return {"labels": labels, "struck_rows": frozenset(struck)}


def _meant(marked: xlsx.Marked, cell: str) -> tuple[Cell, xlsx.Format]:
    value, style = marked.unmarked(cell)
    code, words, _ = style
    if words and (unit := "minutes" if words == "m" else units.unit_in(words)) in units.UNIT_OF:
        return f"{np.format_float_positional(value, trim='-')} {unit}", style
    if not code or not 0 <= value < 2_956_000:  # the end of the year 9999
        return _number(value), style
    span = timedelta(milliseconds=round(86_400_000 * value))
    # A duration of over 10,000 days is a date, of 1927 or later.
    if value >= (60 if "y" in code else 10_000) and not re.search(r"\[[hms]", code):
        return str(marked.epoch + span).removesuffix(" 00:00:00"), style
    days = span.days * ("d" in code)
    return f"{days} d " * bool(days) + _duration(span - timedelta(days)), style


def _rows(grid: NDArray[np.object_], filled: NDArray[np.intp]) -> Iterator[Row]:
    for row in filled.tolist():
        yield row + 1, _written(grid[row, : np.flatnonzero(grid[row] != "")[-1] + 1])


def _body(grid: NDArray[np.object_], filled: NDArray[np.intp], top: Sequence[Row], _: int) -> Body:
    rows = filled[filled >= top[0][0] - 1]
    return rows + 1, [_column(column[rows]) for column in grid.T]


def _written(cells: NDArray[np.object_]) -> list[Cell]:
    return [cell.isoformat() if isinstance(cell, date) else cell for cell in cells.tolist()]


def _column(cells: NDArray[np.object_]) -> Sequence[Cell]:
    """As `_written`, with no text made for each cell of a column of dates."""
    if not (filled := cells != "").any() or not set(map(type, cells[filled])) <= {date, datetime}:
        return _written(cells)
    moments = pd.DatetimeIndex(cells[filled], dtype="M8[ms]").to_numpy()
    unit = next(u for u in ("M8[D]", "M8[s]", "M8[ms]") if (moments.astype(u) == moments).all())
    texts = np.zeros(cells.size, "S24")
    texts[filled] = moments.astype(unit).astype("S24")
    return Packed(texts)


def _number(value: float) -> Cell:
    return int(value) if value.is_integer() and abs(value) < 1e15 else value


def _duration(span: timedelta) -> str:
    minutes, seconds = divmod(round(abs(span.total_seconds()), 3), 60)
    return "-" * (span.days < 0) + f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"


def _text(text: str) -> str:
    if odd := text.startswith("PT") and re.fullmatch(r"PT(\d+)H0-1M59\.9{6,}S", text):
        return f"{odd[1]}:00:00.000"  # as LibreOffice writes some whole hours
    return text.strip(PADDING)


def _moment(value: date) -> Cell | date:
    """A clock past 24:00 comes as a date in Excel's first years. Its 29 February 1900 hides one."""
    if value.year >= 1904 or (value.year, value.month, value.day) == (1900, 2, 28):
        return value
    span = datetime.fromisoformat(str(value)) - datetime(1899, 12, 30)
    return _duration(span - timedelta(span.days < 60))


_AS_A_CELL: dict[type, Callable[[Any], Cell | date]] = {
    str: _text,
    float: _number,
    int: int,
    bool: str,
    date: _moment,
    datetime: _moment,
    time: lambda clock: _duration(datetime.combine(date.min, clock) - datetime.min),
    timedelta: _duration,
}
