"""Refuse a small workbook that would unfold into a huge one.

calamine lays out every cell from the first to the last, each with its own copy of its text, and
ends the process if memory runs out. An xls sheet cannot be that large.
"""

import re
import struct

from relbook._core.errors import InputError
from relbook.records._tables.raw import MAX_CELLS

_MOST_TEXT = 500_000_000  # bytes
_PLACE = re.compile(rb"""\sr=["']([A-Za-z]+)(\d+)["'][^>]*(?<!/)>(?!</)""")  # of a filled cell


def check(parts: dict[str, bytes]) -> None:
    cells, text = 0, 0
    strings = next((p for name, p in parts.items() if name.lower().endswith("strings.xml")), b"")
    lengths = [len(each) for each in re.split(rb"<(?:\w+:)?si\b", strings)[1:]]
    for name, part in parts.items():
        if name == "content.xml":
            cells, text = _of_ods(part)
        elif name.endswith(".bin") and "worksheets" in name:
            cells += _cells_of_xlsb(part)
        elif b"sheetData" in part:
            cells, text = cells + _cells_of_xlsx(part), text + _text_of_xlsx(part, lengths)
    if cells > MAX_CELLS:
        raise InputError(
            f"the workbook spans {cells:,} cells, over the limit of {MAX_CELLS:,}. Look for a "
            "stray value far to the right of a table, or far below it."
        )
    if text > _MOST_TEXT:
        raise InputError("the workbook's texts unpack to over the limit of 500 MB.")


def _cells_of_xlsx(markup: bytes) -> int:
    """0 for a well-filled sheet with no cell beyond its last, which is quick to show."""
    if last := _PLACE.match(markup, max(markup.rfind(b' r="'), 0)):
        letters, digits = map(len, last.groups())
        beyond = rb""" r=(?:'|"[A-Z]{%d}|"[A-Z]*+\d{%d})""" % (letters + 1, digits + 1)
        if 26**letters * int(last[2]) < len(markup) and not re.search(beyond, markup):
            return 0
    places = _PLACE.findall(markup)
    widest = max({each.upper() for each, _ in places}, key=lambda e: (len(e), e), default=b"")
    columns = sum(26**at * (letter - 64) for at, letter in enumerate(reversed(widest)))
    return int(columns * max((int(row) for _, row in places), default=0))


def _text_of_xlsx(markup: bytes, lengths: list[int]) -> int:
    if max(lengths, default=0) * len(markup) // 20 <= _MOST_TEXT:  # a cell takes 20 bytes or more
        return 0
    used = map(int, re.findall(rb"""t=["']s["'][^>]*>\s*<(?:\w+:)?v>(\d+)""", markup))
    return sum(lengths[at] for at in used if at < len(lengths))


def _cells_of_xlsb(part: bytes) -> int:
    """From the record that gives the sheet's first and last row and column."""
    found = re.search(rb"(?s)\x94\x01\x10(.{16})", part)
    _, rows, _, columns = struct.unpack("<4I", found[1]) if found else (0, 0, 0, 0)
    return int((rows + 1) * (columns + 1))


def _of_ods(markup: bytes) -> tuple[int, int]:
    """A row or a cell may say how often it is repeated. Empty ones at the end cost nothing."""
    cells = text = 0
    for sheet in re.split(rb"<table:table[\s>]", markup)[1:]:
        rows = last = width = 0
        for row in sheet.split(b"<table:table-row")[1:]:
            rows += (times := _repeats(b"rows", row) + 1)
            if (end := row.rfind(b"value-type")) >= 0:
                filled = row[: row.index(b">", end)]
                more = _repeats(b"columns", filled)
                last, width = rows, max(width, filled.count(b"table-cell") + more)
                text += times * (more + 1) * len(row) if times > 1 or more > 100 else 0
        cells += last * width
    return cells, text


def _repeats(what: bytes, markup: bytes) -> int:
    return sum(int(n) - 1 for n in re.findall(rb"""%b-repeated=["'](\d+)""" % what, markup))
