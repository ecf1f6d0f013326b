"""Numbers and a user's words, as text that is safe to show anywhere."""

import math
import re
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context
from numbers import Integral, Real
from typing import Self, SupportsFloat

from relbook._core.results import Estimate

# What would drive a terminal or turn a line round, and the undecoded bytes of a file's name.
_UNSAFE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_UNDECODED = re.compile(r"[\udc80-\udcff]+")
_NINES = 1e-4  # a chance this close to 1 is shown by what it lacks
_NOISE = 1e-12  # a float this close to 1 cannot say, to four figures, how close it is


class Chance(Estimate):
    """A probability of success, which `rounded` shows as 1 − 8.6e-18 and not as a row of nines.

    Give the `complement` if it is known to more digits than subtracting from 1 would leave.
    """

    __slots__ = ("_complement",)
    _complement: float | None

    def __new__(cls, value: SupportsFloat, complement: SupportsFloat | None = None) -> Self:
        chance = super().__new__(cls, float(value), getattr(value, "standard_error", 0))
        given = getattr(value, "_complement", None) if complement is None else complement
        chance._complement = None if given is None else float(given)
        return chance

    @property
    def complement(self) -> float:
        return 1 - self if self._complement is None else self._complement


def visible(text: str) -> str:
    """`text` with each control character spelt out, except tabs and line breaks."""
    text = _UNDECODED.sub(
        lambda run: run[0].encode("utf-8", "surrogateescape").decode("utf-8", "backslashreplace"),
        text,
    )
    return _UNSAFE.sub(lambda found: ascii(found[0])[1:-1], text)


def counted(count: int, noun: str) -> str:
    plural = {"discrepancy": "discrepancies", "mismatch": "mismatches"}.get(noun, noun + "s")
    return f"{count:,} {noun if count == 1 else plural}"


def one_line(text: object) -> str:
    return visible(" ".join(str(text).split()))


def spreadsheet_text(text: str) -> str:
    """A spreadsheet would run a text that starts like a formula, unless an apostrophe is first."""
    return f"'{text}" if text.lstrip().startswith(tuple("=+-@＝＋－＠")) else text


def rounded(value: object, digits: int = 4, down: bool = False, up: bool = False) -> str:
    """A number to `digits` significant figures, with more where it would round to 1.

    A lower bound is rounded `down` and an upper one `up`, so that what is said of it stays true.
    """
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return "–"
    if isinstance(value, bool) or not isinstance(value, Real):
        return str(value)
    number = float(value)
    if math.isinf(number):
        return "∞" if number > 0 else "−∞"
    if isinstance(value, Chance) and value.complement < _NINES:
        return _nearly_one(value, digits, down)
    if isinstance(value, Integral) or 10 ** (digits - 1) <= abs(number) < 1e9:
        return f"{math.floor(number) if down else math.ceil(number) if up else number:,.0f}"
    text, error = _significant(number, digits, down, up), getattr(value, "standard_error", 0)
    return f"{text} ± {error:.1g}" if error else text


def apart(*values: float, digits: int = 4) -> list[str]:
    """The values as text, with as many figures as it takes to tell those that differ apart.

    >>> apart(0.999891, 0.999894)
    ['0.999891', '0.999894']
    """
    while True:
        texts = [rounded(value, digits) for value in values]
        if len(set(texts)) >= len(set(values)) or digits >= 15:
            return texts
        digits += 1


def _significant(number: float, digits: int, down: bool, up: bool) -> str:
    if 0.99 < number < 1 - _NOISE:
        digits = max(digits, 1 - math.floor(math.log10(1 - number)))
    rounding = ROUND_FLOOR if down else ROUND_CEILING if up else ROUND_HALF_EVEN
    shown = float(Context(prec=digits, rounding=rounding).create_decimal(repr(number)))
    return f"{shown:.{digits}g}" if shown == number else f"{shown:#.{digits}g}".rstrip(".")


def _nearly_one(chance: Chance, digits: int, down: bool) -> str:
    if chance._complement is None and chance.complement < _NOISE and not chance.standard_error:
        return f"{'' if down else 'over '}1 − {_NOISE:g}"
    lacking = rounded(Estimate(chance.complement, chance.standard_error), min(digits, 4), up=down)
    if chance.standard_error:
        return f"1 − ({lacking})"
    return f"1 − {lacking}" if chance.complement else "1"


def percent(chance: float, down: bool = False, up: bool = False) -> str:
    """A chance in per cent, with two or more figures of what it lacks."""
    chance = Chance(chance)
    if not chance.complement and not down:
        return "100%"
    if chance.complement < 1e-6 or chance < 1e-3:
        return rounded(chance, down=down, up=up)
    places = max(2, -1 - math.floor(math.log10(chance.complement)))
    scaled = chance * 10 ** (places + 2)
    whole = math.floor(scaled) if down else math.ceil(scaled) if up else round(scaled)
    return f"{whole / 10**places:.{places}f}%"


def result_entry(
    label: str, value: object, down: bool = False, up: bool = False
) -> dict[str, object]:
    """A headline result as JSON can hold it, with its label and its text."""
    text = one_line(rounded(value, 4, down, up))
    if isinstance(value, Real) and not isinstance(value, bool):
        number = float(value) if math.isfinite(value) else None
        value = int(value) if isinstance(value, Integral) else number
    return {"label": one_line(label), "value": value, "text": text}
