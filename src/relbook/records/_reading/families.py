"""Columns that are alike but for a number, a letter or a side: a row of one system's failures."""

import re

import numpy as np

from relbook.records._cells.headings import bare_words, key
from relbook.records._reading.reading import Reading
from relbook.records._tables.column import Column

PLACES = "left|right|front|rear|port|starboard|upper|lower|inner|outer|north|south|east|west|lh|rh"
GAPS = r"gaps?|between|tbf|inter\w+|wait\w*|spacings?|\w*간격"
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split()  # noqa: SIM905
_MARK = re.compile(rf"\d+|st|nd|rd|th|last|{'|'.join(_ORDINALS)}|{PLACES}")
_WORDS = "(?:time|of|to|failure|fail|ttf|고장|시간|차)"
_NUMBERED = re.compile(rf"(?:{_WORDS}*|[txf])0*(\d{{1,4}})(?:st|nd|rd|th)?{_WORDS}*")


def _spelt_in_digits(text: str) -> str:
    return re.sub("|".join(_ORDINALS), lambda word: f"{_ORDINALS.index(word[0]) + 1}th", text)


def number(column: Column) -> int | None:
    """2 for "Failure 2", "t2", "2nd failure time", "second" and the like."""
    spelt = re.sub(r"(?i)\bsecond\b", "2nd", column.heading)  # which is also a unit
    words = [word for word in bare_words(spelt) if word not in ("@", "in")]
    for text in map(_spelt_in_digits, (key(column.heading), "".join(words))):
        if not text[:-1].isdigit() and not text.isdigit() and (match := _NUMBERED.fullmatch(text)):
            return int(match[1])
    return None


def stem(column: Column) -> tuple[str, ...] | None:
    """What is left of a heading without its number, letter or side, if it has one."""
    words = bare_words(column.heading)
    rest = [word for word in words if not _MARK.fullmatch(word)]
    if rest == words and len(words) > 1:
        rest = [word for word in words if not re.fullmatch("[a-z]", word)]
    return None if rest == words else ("", *rest)


def _measured(reading: Reading) -> list[Column]:
    return [c for c in reading.free()[:2000] if c.measures and c.hint.role != "serial"]


def numbered(reading: Reading) -> list[Column]:
    """Those headed as a first failure, a second and so on, in that order."""
    found = {column: n for column in _measured(reading) if (n := number(column)) is not None}
    return sorted(found, key=found.__getitem__) if len(found) > 1 or 1 in found.values() else []


def alike(reading: Reading) -> list[Column]:
    """The largest set with one stem, in the order of their numbers."""
    found: dict[tuple[str, ...], list[Column]] = {}
    for column in _measured(reading):
        if (name := stem(column)) and not (column.binary and column.codes.size > 2):
            found.setdefault(name, []).append(column)
    family = max(found.values(), key=len, default=[])

    def place(column: Column) -> list[int]:
        return [*map(int, re.findall(r"\d{1,4}", _spelt_in_digits(key(column.heading)))), 10**4]

    return sorted(family, key=place) if family[1:] and family[0].hint.role != "other" else []


def rise(family: list[Column]) -> bool:
    """Whether they could count from the start, and are not headed as gaps."""
    falls = (np.diff([column.guessed for column in family], axis=0) < 0).any()
    return not falls and not all(column.says(GAPS) for column in family)
