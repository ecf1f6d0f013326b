"""Numbers as people type them: decimal points or commas, and thousands separators."""

import re
import unicodedata

_GAPS = " '’"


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
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).replace("\u2212", "-")
    pattern, cleaning = _CONVENTIONS[decimal]
    return float(text.translate(cleaning)) if pattern.fullmatch(text) else None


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
