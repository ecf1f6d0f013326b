"""Numbers as people type them: decimal points or commas, and thousands separators."""

import re
import unicodedata

import numpy as np
from numpy.typing import NDArray

from relbook._core.validate import Array

Digits = NDArray[np.uint8]  # a row for each cell

_GAPS = " '’"
_AT_LEAST = re.compile(r"(?:>=?|≥) ?(\d[\d.,]*)|(\d[\d.,]*) ?[+S]")


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    point = re.escape(decimal)
    grouped = rf"[1-9]\d{{0,2}}([{re.escape(thousands)}{_GAPS}])\d{{3}}(?:\1\d{{3}})*"
    return re.compile(rf"[+-]?(?:(?:\d+|{grouped})(?:{point}\d*)?|{point}\d+)(?:[eE][+-]?\d+)?")


_CONVENTIONS = {
    ".": (_pattern(".", ","), str.maketrans("", "", "," + _GAPS)),
    ",": (_pattern(",", "."), str.maketrans(",", ".", "." + _GAPS)),
}


def parse(text: str, decimal: str) -> float | None:
    """The value of `text` if `decimal` is the decimal mark, or None if it is then no number."""
    bare = _bare(text, decimal)
    return None if bare is None else float(bare)


def unmarked(text: str) -> str:
    """A number without the mark that says "at least", as in 2484+, >3000 and 950 S."""
    marked = _AT_LEAST.fullmatch(text)
    return marked[1] or marked[2] if marked else text


def parse_alike(example: str, digits: Digits, decimal: str) -> Array:
    """The values of cells that are written as the number `example` is, but with these digits."""
    bare = re.sub(r"\d", "0", _bare(example, decimal) or "nan").encode()
    letters = np.tile(np.frombuffer(bare, np.uint8), (len(digits), 1))
    letters[:, letters[0] == ord("0")] += digits
    return letters.view(f"S{len(bare)}").ravel().astype(float)


def digits_of(text: str) -> Digits:
    return np.array([[*map(int, re.findall(r"\d", unicodedata.normalize("NFKC", text)))]], np.uint8)


def _bare(text: str, decimal: str) -> str | None:
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).replace("\u2212", "-")
    pattern, cleaning = _CONVENTIONS[decimal]
    return text.translate(cleaning) if pattern.fullmatch(text) else None


def customary_mark(text: str, delimiter: str, beside_hundreds: bool) -> str | None:
    """The decimal mark to assume for "1,234" or "1.234" when no other cell settles it.

    Spreadsheets separate by commas where the mark is a point, and by semicolons where it is
    a comma. Elsewhere a point is a decimal mark, unless the column has numbers such as 950 that
    make thousands as likely. Anything else is a guess, and is not made.
    """
    if delimiter == ",":
        return "."
    if delimiter == ";":
        return "," if "," in text else None
    return "." if "." in text and not beside_hundreds else None
