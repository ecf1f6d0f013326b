"""Units of time and of use, in headings and in cells such as "456 h" and "2:30:00"."""

import re
import unicodedata

_SPELLINGS = {
    "milliseconds": "ms msec millis milliseconds",
    "seconds": "s sec secs second seconds 초 秒 sek sekunden segundos secondes secondi сек",
    "minutes": "min mins minute minutes 분 分 分钟 мин mn minuten minutos minuti minuter minut",
    "hours": "h hr hrs hour hours 시간 시 時間 小时 ч std stunden horas heures ore uur uren godz",
    "days": "d day days 일 日 天 tage días dias jours giorni dagen dni сут дни",
    "weeks": "wk wks week weeks 주 wochen semanas semaines",
    "months": "mo month months 개월 monate meses mois",
    "years": "y yr yrs year years 년 jahre años",
    "kilohours": "kh khr khrs kilohour kilohours",
    "cycles": "cycle cycles",
    "km": "km kilometers kilometres",
    "miles": "mi mile miles",
}
UNIT_OF = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
_HOURS = {
    "milliseconds": 1 / 3_600_000,
    "seconds": 1 / 3600,
    "minutes": 1 / 60,
    "hours": 1.0,
    "days": 24.0,
    "weeks": 168.0,
    "months": 730.5,
    "years": 8766.0,
    "kilohours": 1000.0,
}
_TIMES = r"k|[×x]?\s*10[\d,^]*\s*|thousands? (?:of )?"
_MULTIPLE = re.compile(rf"({_TIMES})({'|'.join(UNIT_OF)})")
IN_A_PERIOD = re.compile(r"(?i)(?<=\w)[ _](?:this|per|each|in the)[ _](?:day|week|month|period)\b")
_BRACKETED = re.compile(r"[(\[]([^()\[\]%]*)[)\]]")
_CLOCK = re.compile(
    r"(?:(\d+)(?: ?(?:d|days?),? +|[ .]|:(?=.*:.*:)))?(\d+):([0-5]?\d)(?::([0-5]?\d(?:[.,]\d+)?))?"
)
_FIELDS = ("days", "hours", "minutes", "seconds")
_FIELD_OF = UNIT_OF | {unit[0] * n: unit for unit in _FIELDS for n in (1, 2, 3)}
_FIELD_OF |= {"시": "hours", "mi": "minutes"}
_TERM = re.compile(r"([+-]?[\d.,][\d.,' ]*?) ?([^\W\d_]+)\.?(?:,? and |,? ?)")
_ISO = re.compile(r"p(?=.)(\d+d)?(?:t((?:[\d.]+[hms])+))?")


def plain(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text[:200]).casefold().split())


def words_of(heading: str) -> list[str]:
    """The words of "Shutdown_Start" or "machineID2". A share must not pass for a count."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " ", heading[:200])
    return re.findall(
        r"\d+|[^\W\d_]+", plain(spaced).replace("%", " percent ").replace("#", " no ")
    )


def unit_in(cell: str) -> str | None:
    """The unit that a cell states, if a unit is all that it holds."""
    text = plain(cell).strip("()[] .").removeprefix("in ")
    return text if _MULTIPLE.fullmatch(text) and text not in UNIT_OF else UNIT_OF.get(text)


def unit_of(heading: str) -> str | None:
    """The unit of a heading such as "Repair time (h)", "uptime_hours" or "Minutes down"."""
    heading = IN_A_PERIOD.sub("", heading)
    text, words = plain(heading), words_of(_BRACKETED.sub("", heading))
    bracketed = _BRACKETED.findall(text)
    if form_of(heading):
        return None
    if words and "m" in bracketed:
        return "minutes"
    scaled = [match[0] for match in [_MULTIPLE.search(text)] if match and match[1] != "k"]
    whole = [text[text.index(each) :].strip(")] ") for each in scaled]
    unit = next(filter(None, map(unit_in, [*bracketed, *whole, *_unit_words(words)])), None)
    factors = (
        re.sub(r"^in |^'?000s?$|^k$", lambda m: "1000" * (m[0] != "in "), b) for b in bracketed
    )
    factor = next((each for each in factors if re.fullmatch(_TIMES, f"{each} ")), None)
    return f"{factor} {unit}" if factor and unit in UNIT_OF else unit  # as in "Cycles (x1000)"


def _unit_words(words: list[str]) -> list[str]:
    # The Korean for "hours" is also the word for "time", and a letter alone may be a label.
    last = [w for w in words[-1:] if w not in ("second", "시간", "時間") and (words[1:] or w[1:])]
    return last + [word for word in words[:-1] if len(word) > 2 and word.endswith("s")]


def form_of(heading: str) -> tuple[str, ...]:
    """The fields of a clock that a heading spells out, as "hrs:mins" and "[dd hh:mm]" do."""
    words = words_of(re.sub(r"(?i)(?<=hh)(?=mm)|(?<=mm)(?=ss)", ":", heading))
    fields = [_FIELD_OF.get(word) for word in words]
    if not re.search(r"(?i):|hh|mm|h\.m", heading):
        return ()  # "Down hours (min)" has a unit, and no clock
    runs = [_FIELDS[first : first + size] for size in (4, 3, 2) for first in range(5 - size)]
    starts = range(len(fields))
    return next((r for r in runs if any(tuple(fields[i : i + len(r)]) == r for i in starts)), ())


def hours_in(unit: str) -> float | None:
    """How many hours the unit is, or None if it is no unit of time."""
    if unit in _HOURS:
        return _HOURS[unit]
    match = _MULTIPLE.fullmatch(unit)
    if not match or UNIT_OF[match[2]] not in _HOURS:
        return None
    base, _, power = re.sub(r"[^\d^]", "", match[1]).partition("^")
    if len(base) > 9 or not re.fullmatch(r"\d?", power):
        return None
    return float(int(base or 1000) ** int(power or 1) * _HOURS[UNIT_OF[match[2]]])


def terms(cell: str, form: tuple[str, ...] = ()) -> list[tuple[str | float, str]] | None:
    """A duration as numerals with their units: "1 d 2,5 h" gives ("1", days), ("2,5", hours).

    `form` names the fields of a clock. Without it they are hours, minutes and seconds.
    """
    text = plain(cell)
    fields = re.split(r"[: ]|\.(?=.*:)", text.replace(",", "."))
    if len(fields) == len(form) and all(re.fullmatch(r"[0-9]+(\.[0-9]+)?", f) for f in fields):
        return list(zip(map(float, fields), form, strict=True))
    if clock := _CLOCK.fullmatch(text):
        days, first, second, third = (float(g.replace(",", ".")) for g in clock.groups("0"))
        return [(24 * days + first, "hours"), (second, "minutes"), (third, "seconds")]
    return _spelt_out(text)


def _spelt_out(text: str) -> list[tuple[str | float, str]] | None:
    if iso := _ISO.fullmatch(text):
        text = "".join(iso.groups(""))
    found: list[tuple[str | float, str]] = []
    position = 0
    while match := _TERM.match(text, position):
        unit = "minutes" if match[2] == "m" else UNIT_OF.get(match[2])
        if unit is None:
            return None
        found.append((match[1].strip(), unit))
        position = match.end()
    return found if found and position == len(text) else None
