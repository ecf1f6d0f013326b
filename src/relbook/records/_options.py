"""What a user can say about a file, and the question that asks them to say it."""

import codecs
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from numbers import Real
from pathlib import Path
from typing import Any, TypeAlias

from relbook._core import analyses, shell, validate
from relbook._core.errors import InputError, suggest
from relbook.records._cells import units
from relbook.records._tables.given import Data, input_of

MEANINGS = ("failure", "start", "end", "planned", "ignore")
REPEATS = "repeats"

Pairs: TypeAlias = Mapping[str, str | Sequence[str]] | Sequence[str] | str | None
Rows: TypeAlias = Sequence[int | str] | int | str | None
Answers: TypeAlias = Sequence[tuple[str, "Options"]]


@dataclass(frozen=True)
class Options:
    path: Path
    chapter: str | None = None
    columns: tuple[tuple[str, str], ...] = ()
    events: tuple[tuple[str, str], ...] = ()
    units: tuple[tuple[str, str], ...] = ()
    skip: tuple[str, ...] = ()
    where: tuple[tuple[str, str], ...] = ()
    by: str | None = None
    sheet: str | None = None
    start: float | str | None = None
    end: float | str | None = None
    dates: str | None = None
    encoding: str | None = None
    counts: str | None = None
    content: bytes | None = field(default=None, repr=False)  # if it was not given by its path

    def but(self, **changes: Any) -> "Options":
        return replace(self, **changes)

    def adding(self, name: str, *entries: object) -> "Options":
        return self.but(**{name: (*getattr(self, name), *entries)})

    def given(self) -> dict[str, Any]:
        """The options that are set, as `read` and a parameter file take them."""
        found = {name: getattr(self, name) for name in analyses.READING}
        found["skip"] = ",".join(self.skip) or None
        for name in ("columns", "events", "units", "where"):
            found[name] = ["=".join(pair) for pair in found[name]] or None
        return {name: value for name, value in found.items() if value is not None}

    def command(self, more: Mapping[str, object] = {}, files: Sequence[Path] = ()) -> str:
        """The command that reads the file in this way, with `more` options and parameter files."""
        if self.content is not None:
            given = [f"{name}={value!r}" for name, value in self.given().items()]
            return f"relbook.reports.analyse({', '.join(['data', repr(self.chapter), *given])})"
        own = {"data": self.path} | ({"as": self.chapter} if self.chapter else {}) | self.given()
        rest = {name: value for name, value in more.items() if name not in own}
        return f"relbook analyse {shell.arguments(own | rest, files)}"


class Question(InputError):
    """A file can be read in more than one way. The message has a whole command for each."""

    def __init__(self, doubt: str, answers: Answers = (), more: Sequence[str] = ()) -> None:
        self.doubt, self.answers, self._more = doubt, answers, more
        super().__init__(self._asked())

    def with_words(self, words: Sequence[str]) -> "Question":
        """The same question, with these words at the end of each command."""
        return Question(self.doubt, self.answers, words)

    def _asked(self, more: Mapping[str, object] = {}, files: Sequence[Path] = ()) -> str:
        """The message, with the rest of the user's command added to each answer."""
        end = "".join(f" {shell.quoted(word)}" for word in self._more)
        lines = [f"  {text}:\n    {each.command(more, files)}{end}" for text, each in self.answers]
        return "\n".join([self.doubt, *lines])


def checked(data: Data, chapter: str | None, given: Mapping[str, Any]) -> Options:
    source = input_of(data)
    for name in given.keys() - analyses.READING.keys():
        raise InputError(f"There is no option {name!r}. {suggest(name, analyses.READING)}")
    if chapter is not None and chapter not in (known := analyses.of_files()):
        raise InputError(f"No analysis of a file is called {chapter!r}. {suggest(chapter, known)}")
    values = {name: _value(name, value) for name, value in given.items() if value is not None}
    options = Options(source.path, chapter, **values, content=source.content)
    for word, meaning in options.events:
        if meaning not in MEANINGS:
            raise InputError(f"{word!r} cannot mean {meaning!r}. {suggest(meaning, MEANINGS)}")
    for _, unit in options.units:
        if not (units.unit_in(unit) or units.form_of(unit) or unit in ("dates", "numbers")):
            raise validate.refuse("A unit", "one such as h, min, km, h:mm, dates or numbers", unit)
    return options


def _value(name: str, value: Any) -> Any:
    option = analyses.reading_option(name)
    if option.kind == "pairs":
        return _pairs(name, value)
    if option.kind == "choice":
        validate.choice(name, value, option.rule["options"])
    if option.kind == "moment":
        number = isinstance(value, Real) and not isinstance(value, bool)
        return float(value) if number else str(value).strip()
    if name == "skip":
        entries = tuple(re.findall(r"[^\s,;\[\]()'\"]+", str(value)))
        if not all(re.fullmatch(rf"[0-9]{{1,9}}|{REPEATS}", each) for each in entries):
            raise validate.refuse(name, f"numbers of rows such as 7,25, or {REPEATS}", value)
        return entries
    if name == "encoding":
        try:
            codecs.lookup(value)
        except (LookupError, TypeError, ValueError):
            raise validate.refuse(name, "a name such as utf-8 or cp949", value) from None
    return str(value)


def _pairs(name: str, given: Pairs) -> tuple[tuple[str, str], ...]:
    if isinstance(given, Mapping):
        return tuple(
            (str(key), str(each))
            for key, value in given.items()
            for each in (value if isinstance(value, list | tuple) else [value])
        )
    entries, form = given.split(";") if isinstance(given, str) else given, analyses.READING[name][1]
    if not isinstance(entries, list | tuple):
        raise validate.refuse(name, f"a mapping, or a list of {form}", given)
    pairs = []
    for entry in filter(str.strip, map(str, entries)):
        # A heading or a word may hold "=", but a role, a meaning or a unit does not.
        left, sign, right = (
            entry.partition("=") if name in ("columns", "where") else entry.rpartition("=")
        )
        if not sign:
            raise validate.refuse(f"Each of {name}", form, entry)
        pairs.append((left.strip(), right.strip()))
    return tuple(dict.fromkeys(pairs))
