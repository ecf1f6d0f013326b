"""Dates as people write them. Nothing is guessed: a doubtful order of day and month is kept.

Cells that differ only in their digits have one `Form`, which is found once and reads them all.
"""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from relbook._core.validate import Array
from relbook.records._cells.numerals import Digits, digits_of
from relbook.records._cells.units import plain

ORDERS = ("dmy", "mdy", "ymd")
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
    r"(?::(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,](?P<fraction>\d+))?)?"
    r"| ?[시時时](?: ?(?P<minute2>\d\d?) ?[분分])?(?: ?(?P<second2>\d\d?) ?[초秒])?"
    r"|(?= ?[ap]\.?m))"
    r"(?: ?(?P<after>[ap])\.?m\.?)?"
    rf" ?(?P<zone>{'|'.join(ZONES)})? ?(?:(?P<sign>[+-])(?P<shift>\d\d?(?::?\d\d)?))?$"
)
_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)(?:[t _]?(\d\d)(\d\d)(\d\d)?(z)?)?")
_NUMERIC = re.compile(r"(\d{1,4}) ?([-/.]) ?(\d\d?) ?\2 ?(\d{1,4})\.?")
_EASTERN = re.compile(r"(\d{4}|\d\d) ?[년年] ?(\d\d?) ?[월月](?: ?(\d\d?) ?[일日])?")
_MONTH_ONLY = re.compile(r"(\d{4})[-/](\d\d?)|(\d\d?)/(\d{4})")
_ANY_YEAR, _RECENT = (1, 9999), (1900, 2099)  # where the form alone does not show a date

Whole = NDArray[np.int64]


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


@dataclass(frozen=True)
class _Date:
    """`orders` says what its numbers, of these `widths`, stand for under each order."""

    widths: tuple[int, ...]
    orders: dict[str, str]
    years: tuple[int, int] = _ANY_YEAR
    month: int = 0  # if it is named

    def days(self, numbers: list[Whole]) -> dict[str, Array]:
        found = {letters: self._days(letters, numbers) for letters in set(self.orders.values())}
        return {order: found[letters] for order, letters in self.orders.items()}

    def _days(self, letters: str, numbers: list[Whole]) -> Array:
        fields = dict(zip(letters, numbers, strict=False))
        year, month, day = fields["y"], fields.get("m", self.month), fields.get("d", 1)
        if self.widths[letters.index("y")] == 2:
            year = year + np.where(year < 69, 2000, 1900)
        months = 12 * (year - 1970) + month - 1
        calendar = np.arange(months.min(), months.max() + 2).astype("M8[M]").astype("M8[D]")
        starts, at = calendar.astype(np.int64), months - months.min()
        days = starts[at] + day - 1
        exists = (month >= 1) & (month <= 12) & (day >= 1) & (days < starts[at + 1])
        return np.where(exists & (year >= self.years[0]) & (year <= self.years[1]), days, np.nan)


@dataclass(frozen=True)
class _Time:
    """`widths` has the digits of each field that is written, in their order."""

    widths: dict[str, int]
    half: str
    zone: float
    sign: int

    def read(self, numbers: list[Whole]) -> tuple[Array, Array]:
        """The seconds since midnight, which are NaN if it is no time, and the zone's offset."""
        fields = dict(zip(self.widths, numbers, strict=True))
        hour, minute, second = fields["hour"], fields.get("minute", 0), fields.get("second", 0)
        exists = (minute < 60) & (second < 61) & ((hour <= 12) | (self.half != "am"))
        if self.half:
            hour = np.where(hour > 12, hour, hour % 12 + 12 * (self.half == "pm"))
        seconds = 3600.0 * hour + 60 * minute + second
        if "fraction" in fields:  # beyond a microsecond, it is the noise of a spreadsheet's float
            seconds += np.round(fields["fraction"] / 10 ** min(self.widths["fraction"], 18), 6)
        offset = np.full(seconds.size, self.zone)
        if self.sign:
            hours, minutes = divmod(fields["shift"] * (100 if self.widths["shift"] < 3 else 1), 100)
            exists &= (hours <= 14) & (minutes < 60) & (not np.nan_to_num(self.zone))
            offset = self.sign * (3600.0 * hours + 60 * minutes)
        return np.where(exists & (seconds <= 86_400), seconds, np.nan), offset


@dataclass(frozen=True)
class Form:
    """How a date, a time of day or both are written."""

    date: _Date | None
    time: _Time | None

    @property
    def month_only(self) -> bool:
        return self.date is not None and "d" not in "".join(self.date.orders.values())

    def read(self, digits: Digits) -> tuple[dict[str, Array], Array, Array]:
        """For each row of digits: the day under each order, the time of day, and the zone."""
        widths = self.date.widths if self.date else ()
        numbers = _numbers(digits, [*widths, *(self.time.widths.values() if self.time else ())])
        days = self.date.days(numbers) if self.date else {}
        if not self.time:
            return days, np.full(len(digits), np.nan), np.full(len(digits), np.nan)
        clock, offset = self.time.read(numbers[len(widths) :])
        for each in days.values():
            each[np.isnan(clock)] = np.nan
        return days, clock, offset


def _numbers(digits: Digits, widths: list[int]) -> list[Whole]:
    found, start = [], 0
    for width in widths:
        number = digits[:, start].astype(np.int64)
        for at in range(start + 1, start + min(width, 18)):
            number = 10 * number + digits[:, at]
        found.append(number)
        start += width
    return found


def clock_of(cell: str) -> Clock | None:
    """The time of day, if that is all that the cell holds."""
    form = form_of(cell)
    return _one(form, cell).clock if form and not form.date else None


@lru_cache(4096)
def parse(cell: str) -> Stamp | None:
    form = form_of(cell)
    return stamp if form and form.date and (stamp := _one(form, cell)).days else None


def _one(form: Form, cell: str) -> Stamp:
    days, [seconds], [offset] = form.read(digits_of(cell))
    clock = Clock(float(seconds), None if np.isnan(offset) else float(offset))
    found = {order: int(day) for order, [day] in days.items() if not np.isnan(day)}
    return Stamp(found, None if np.isnan(seconds) else clock, form.month_only)


def form_of(cell: str) -> Form | None:
    text, years = _WEEKDAY.sub("", plain(cell)).strip(), _ANY_YEAR
    if compact := _COMPACT.fullmatch(text):
        clock = ":".join(filter(None, compact.groups()[3:6]))
        text, years = f"{'-'.join(compact.groups()[:3])} {clock}{compact[7] or ''}".strip(), _RECENT
    time = None
    if match := _CLOCK.search(text):
        time = _time(match)
        if match[0] == plain(cell):
            return Form(None, time)
        text = re.sub(r"(?:(?<=\d)t|,? at|[,_])? *$", "", text[: match.start()].rstrip(), count=1)
    if not (date := _date(text)):
        return None
    form = Form(replace(date, years=max(years, date.years)), time)
    return None if time and form.month_only else form


def _time(match: re.Match[str]) -> _Time:
    names = ("hour", "minute", "minute2", "second", "second2", "fraction", "shift")
    half = match["after"] or match["before"]
    return _Time(
        {name.rstrip("2"): len(match[name].replace(":", "")) for name in names if match[name]},
        "pm" if half in ("p", "pm", "오후", "午後", "下午") else "am" if half else "",
        3600 * ZONES.get(match["zone"], np.nan),
        {"+": 1, "-": -1}.get(match["sign"], 0),
    )


def _date(text: str) -> _Date | None:
    widths = tuple(map(len, re.findall(r"\d+", text)))
    if _EASTERN.fullmatch(text):
        return _in_orders(widths, "ymd"[: len(widths)])
    if match := _MONTH_ONLY.fullmatch(text):
        return _in_orders(widths, "ym" if match[1] else "my", years=_RECENT)
    if _NUMERIC.fullmatch(text):
        return _in_orders(widths, "ymd" if widths[0] == 4 else "")
    parts = re.split(r"[-/., ]+", re.sub(r"(?<=\d)(?:st|nd|rd|th)\b", "", text))
    if len(parts) == 1 and (match := re.fullmatch(r"(\d\d?)([a-z]{3})(\d+)", text)):
        parts = list(match.groups())
    months = [_MONTH_OF[part] for part in parts if part in _MONTH_OF]
    if len(months) != 1 or sum(part.isdecimal() for part in parts) != len(parts) - 1:
        return None
    if len(widths) == 2:
        return _in_orders(widths, "yd" if widths[0] == 4 else "dy", month=months[0])
    return _in_orders(widths, "y", month=months[0]) if widths == (4,) else None


def _in_orders(
    widths: tuple[int, ...], letters: str, years: tuple[int, int] = _ANY_YEAR, month: int = 0
) -> _Date | None:
    """With no `letters`, each order in which a year has two or four digits and a day has two."""

    def fits(order: str) -> bool:
        width = dict(zip(order, widths, strict=True))
        return width.pop("y") in (2, 4) and max(width.values(), default=0) <= 2

    orders = {order: letters or order for order in ORDERS if fits(letters or order)}
    return _Date(widths, orders, years, month) if orders else None
