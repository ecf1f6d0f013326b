"""What a report holds. All text is plain: whoever shows it escapes it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Table:
    """Cells that are numbers are rounded when shown."""

    header: Sequence[str]
    rows: Sequence[Sequence[object]]


@dataclass(frozen=True)
class Picture:
    """It is drawn when first shown, so a report that is wanted for its numbers spares the time."""

    draw: Callable[[], bytes] = field(compare=False)
    caption: str
    alt: str

    @cached_property
    def png(self) -> bytes:
        return self.draw()

    def __reduce__(self) -> tuple[object, ...]:
        """Not every figure can be pickled."""
        return Picture, (partial(bytes, self.png), self.caption, self.alt)


@dataclass(frozen=True)
class Drawing:
    svg: str
    caption: str
    alt: str


Block = str | Heading | Table | Picture | Drawing  # a str is a paragraph


@dataclass(frozen=True)
class Headline:
    """One value of ``results.json``. None means that it does not apply, or was not asked for."""

    label: str
    value: object
    lower_bound: bool = False  # shown rounded down, so that what is said of it stays true
    upper_bound: bool = False  # shown rounded up
    text: str | None = None  # in place of the usual rounding
    unit: str | None = None


@dataclass(frozen=True)
class Report:
    """One analysis of a user's inputs.

    Attributes
    ----------
    title, answer : str
        The answer is a sentence or two.
    headlines : mapping
        The headline values, under their keys in ``results.json``.
    warnings : sequence of str
        Every reason for doubt, each a sentence or two.
    body : sequence
        The paragraphs, headings, tables and pictures that follow the answer.
    code : str
        Lines that repeat the analysis with the library, given the data as ``frame``.
    next_step : str
        What to do about the answer, in a sentence or two.
    judged : tuple of str
        The keys of the one headline figure, and of its lower and its upper one-sided bound. Left
        out, they are the first key, ``lower_bound`` and ``upper_bound``. More is better.
    """

    title: str
    answer: str
    headlines: Mapping[str, Headline]
    warnings: Sequence[str] = ()
    body: Sequence[Block] = field(default=(), repr=False)
    code: str = field(default="", repr=False)
    next_step: str = ""
    judged: tuple[str, ...] = ()
