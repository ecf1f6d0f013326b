"""Dates as people write them. Nothing is guessed: a doubtful order of day and month is kept."""

import re
from dataclasses import dataclass
from datetime import date

from relbook.records._cells.units import plain

ORDERS = ("dmy", "mdy", "ymd")
_EPOCH = date(1970, 1, 1).toordinal()
_MONTHS = "january february march april may june july august september october november december"
_MONTH_OF = {
    spelling: number
    for number, name in enumerate(_MONTHS.split(), start=1)
    for spelling in (name, name[:3], name[:4])
}
# Abbreviations that mean one thing only. CST, IST and BST each mean several.
ZONES = {
    **{"z": 0, "utc": 0, "gmt": 0, "kst": 9, "jst": 9, "cet": 1, "cest": 2, "eet": 2, "eest": 3},
    **{"est": -5, "edt": -4, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7},
}
_WEEKDAY = re.compile(
    r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? |"
    r"\([월화수목금토일月火水木金土日]\)|[월화수목금토일]요일"
)
_CLOCK = re.compile(
    r"(?P<before>오전|오후|午前|午後|上午|下午|[ap]m)? ?(?<![\d:+])(?P<hour>\d\d?)"
    r"(?::(?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,]\d+)?))?"
    r"| ?[시時时](?: ?(?P<minute2>\d\d?) ?[분分])?(?: ?(?P<second2>\d\d?) ?[초秒])?"
    r"|(?= ?[ap]\.?m))"
    r"(?: ?(?P<after>[ap])\.?m\.?)?"
    rf" ?(?P<zone>{'|'.join(ZONES)})? ?(?P<offset>[+-]\d\d?(?::?\d\d)?)?$"
)
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)(?:[t _]?(\d\d)(\d\d)(\d\d)?(z)?)?")
_NUMERIC = re.compile(r"(\d{1,4}) ?([-/.]) ?(\d\d?) ?\2 ?(\d{1,4})\.?")
_EASTERN = re.compile(r"(\d{4}|\d\d) ?[년年] ?(\d\d?) ?[월月](?: ?(\d\d?) ?[일日])?")
_MONTH_ONLY = re.compile(r"((?:19|20)\d\d)[-/](\d\d?)|(\d\d?)/((?:19|20)\d\d)")
_Fields = dict[str, tuple[str, str | int, str]]


@dataclass(frozen=True)
class Clock:
    seconds: float
    offset: float | None = None  # of its zone, in seconds east of Greenwich


@dataclass(frozen=True)
class Stamp:
    """`days` has the day, counted from 1970, under each order of the fields that gives one."""

    days: dict[str, int]
    clock: Clock | None
    month_only: bool = False


def clock_of(cell: str) -> Clock | None:
    """The time of day, if that is all that the cell holds."""
    match = _CLOCK.fullmatch(plain(cell))
    return _clock(match) if match else None


def parse(cell: str) -> Stamp | None:
    text, clock = _WEEKDAY.sub("", plain(cell)).strip(), None
    if compact := _COMPACT.fullmatch(text):
        text = "{}-{}-{}".format(*compact.groups())
        if compact[4]:
            text += f" {compact[4]}:{compact[5]}:{compact[6] or '00'}{compact[7] or ''}"
    if match := _CLOCK.search(text):
        if (clock := _clock(match)) is None:
            return None
        text = re.sub(r"(?:(?<=\d)t|,? at|[,_])? *$", "", text[: match.start()].rstrip(), count=1)
    fields, month_only = _fields(text)
    days = {order: day for order, each in fields.items() if (day := _day(*each)) is not None}
    return Stamp(days, clock, month_only) if days and not (clock and month_only) else None


def _clock(match: re.Match[str]) -> Clock | None:
    hour, minute = int(match["hour"]), int(match["minute"] or match["minute2"] or 0)
    second = float((match["second"] or match["second2"] or "0").replace(",", "."))
    if half := match["after"] or match["before"]:
        afternoon = half in ("p", "pm", "오후", "午後", "下午")
        if hour > 12 and not afternoon:
            return None
        hour = hour if hour > 12 else hour % 12 + 12 * afternoon
    seconds = 3600 * hour + 60 * minute + second
    if minute > 59 or second >= 61 or seconds > 86_400:
        return None
    return _zoned(seconds, match["zone"], match["offset"])


def _zoned(seconds: float, zone: str | None, shift: str | None) -> Clock | None:
    offset = 3600 * ZONES[zone] if zone else None
    if shift:
        digits = shift[1:].replace(":", "")
        hours, minutes = (int(digits), 0) if len(digits) < 3 else divmod(int(digits), 100)
        if hours > 14 or minutes > 59 or offset:
            return None
        offset = (3600 * hours + 60 * minutes) * (-1 if shift[0] == "-" else 1)
    return Clock(seconds, offset)


def _fields(text: str) -> tuple[_Fields, bool]:
    """Year, month and day under each order, and whether there was only a month."""
    if match := _EASTERN.fullmatch(text):
        return dict.fromkeys(ORDERS, (match[1], match[2], match[3] or "1")), not match[3]
    if match := _MONTH_ONLY.fullmatch(text):
        return dict.fromkeys(ORDERS, (match[1] or match[4], match[2] or match[3], "1")), True
    if match := _NUMERIC.fullmatch(text):
        a, b, c = match[1], match[3], match[4]
        if len(a) == 4:
            return dict.fromkeys(ORDERS, (a, b, c)), False
        return {"dmy": (c, b, a), "mdy": (c, a, b), "ymd": (a, b, c)}, False
    return _with_a_month_name(text)


def _with_a_month_name(text: str) -> tuple[_Fields, bool]:
    parts = re.split(r"[-/., ]+", re.sub(r"(?<=\d)(?:st|nd|rd|th)\b", "", text))
    if len(parts) == 1 and (match := re.fullmatch(r"(\d\d?)([a-z]{3})(\d+)", text)):
        parts = list(match.groups())
    months = [_MONTH_OF[part] for part in parts if part in _MONTH_OF]
    numbers = [part for part in parts if re.fullmatch(r"[0-9]{1,4}", part)]
    if len(months) != 1 or len(numbers) != len(parts) - 1:
        return {}, False
    if len(numbers) == 2:
        day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
        return dict.fromkeys(ORDERS, (year, months[0], day)), False
    if len(numbers) == 1 and len(numbers[0]) == 4:
        return dict.fromkeys(ORDERS, (numbers[0], months[0], "1")), True
    return {}, False


def _day(year: str, month: str | int, day: str) -> int | None:
    if len(year) not in (2, 4) or len(day) > 2:
        return None
    number = int(year) + (0 if len(year) == 4 else 2000 if int(year) < 69 else 1900)
    try:
        return date(number, int(month), int(day)).toordinal() - _EPOCH
    except ValueError:
        return None
