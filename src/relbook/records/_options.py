"""What a user can say about a file, and the question that asks them to say it."""

import codecs
import os
import shlex
import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from numbers import Real
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias, TypedDict

from relbook._core import validate
from relbook._core.errors import InputError, suggest

CHAPTERS = ("series-parallel", "availability", "load-sharing", "growth")
ROLES = (
    *("system", "time", "time_between_failures", "failures", "cumulative_failures", "event"),
    *("start", "end", "down", "up", "uptime", "repair_time", "unit", "gap"),
    *("component", "tested", "failed", "passed", "ignore"),
)
REPEATING = ("time", "time_between_failures", "event", "unit", "gap", "ignore")
MEANINGS = ("failure", "start", "end", "planned", "ignore")

Pairs: TypeAlias = Mapping[str, str | Sequence[str]] | Sequence[str] | str | None


class Reading(TypedDict, total=False):
    """The options of ``read_data``."""

    columns: Pairs
    events: Pairs
    sheet: str | None
    start: float | str | None
    end: float | str | None
    dates: str | None
    encoding: str | None
    counts: str | None


@dataclass(frozen=True)
class Options:
    path: Path
    chapter: str | None = None
    columns: tuple[tuple[str, str], ...] = ()
    events: tuple[tuple[str, str], ...] = ()
    sheet: str | None = None
    start: float | str | None = None
    end: float | str | None = None
    dates: str | None = None
    encoding: str | None = None
    counts: str | None = None

    def but(self, **changes: Any) -> "Options":
        return replace(self, **changes)

    def command(self, more: Sequence[str] = ()) -> str:
        """The command that reads the file in this way, quoted for this system's shell."""
        flags: list[tuple[str, object]] = [("as", self.chapter)]
        flags += [("column", "=".join(pair)) for pair in self.columns]
        flags += [("event", "=".join(pair)) for pair in self.events]
        plain = ("sheet", "start", "end", "dates", "encoding", "counts")
        flags += [(name, getattr(self, name)) for name in plain]
        file = str(self.path)
        words = ["relbook", "analyse", f"./{file}" if file.startswith("-") else file]
        for name, value in flags:
            if value is not None:
                text = str(value)
                words += [f"--{name}={text}"] if text.startswith("-") else [f"--{name}", text]
        return (subprocess.list2cmdline if os.name == "nt" else shlex.join)([*words, *more])


class Question(InputError):
    """A file can be read in more than one way. The message has a whole command for each."""

    def __init__(
        self, doubt: str, answers: Sequence[tuple[str, Options]] = (), more: Sequence[str] = ()
    ) -> None:
        self.doubt, self.answers = doubt, answers
        lines = [f"  {meaning}:\n    {options.command(more)}" for meaning, options in answers]
        super().__init__("\n".join([doubt, *lines]))

    def with_words(self, words: Sequence[str]) -> "Question":
        """The same question, with the rest of the user's command added to each answer."""
        return Question(self.doubt, self.answers, words)


def checked(path: str | PathLike[str], chapter: str | None, given: Reading) -> Options:
    if not isinstance(path, str | PathLike):
        raise validate.refuse("path", "the name of a file", path)
    for name in given:
        if name not in Reading.__annotations__:
            raise InputError(
                f"There is no option {name!r}. {suggest(name, Reading.__annotations__)}"
            )
    if chapter is not None and chapter not in CHAPTERS:
        raise InputError(
            f"No analysis of a file is called {chapter!r}. {suggest(chapter, CHAPTERS)}"
        )
    columns = _pairs("columns", given.get("columns"), "ROLE=HEADING")
    roles = [role for role, _ in columns]
    for role in roles:
        if role not in ROLES:
            raise InputError(f"There is no role {role!r} for a column. {suggest(role, ROLES)}")
        if role not in REPEATING and roles.count(role) > 1:
            raise InputError(f"Only one column can have the role {role}.")
    events = _pairs("events", given.get("events"), "WORD=MEANING")
    for word, meaning in events:
        if meaning not in MEANINGS:
            raise InputError(f"{word!r} cannot mean {meaning!r}. {suggest(meaning, MEANINGS)}")
    dates, counts, encoding = given.get("dates"), given.get("counts"), given.get("encoding")
    if dates is not None:
        validate.choice("dates", dates, ("dmy", "mdy", "ymd"))
    if counts is not None:
        validate.choice("counts", counts, ("interval", "exact"))
    if encoding is not None:
        try:
            codecs.lookup(encoding)
        except (LookupError, TypeError, ValueError):
            raise validate.refuse("encoding", "a name such as utf-8 or cp949", encoding) from None
    sheet = None if given.get("sheet") is None else str(given["sheet"])
    start, end = _moment(given.get("start")), _moment(given.get("end"))
    return Options(Path(path), chapter, columns, events, sheet, start, end, dates, encoding, counts)


def _moment(value: object) -> float | str | None:
    if isinstance(value, Real) and not isinstance(value, bool):
        return float(value)
    return None if value is None else str(value).strip()


def _pairs(name: str, given: Pairs, form: str) -> tuple[tuple[str, str], ...]:
    if isinstance(given, Mapping):
        return tuple(
            (str(key), str(each))
            for key, value in given.items()
            for each in (value if isinstance(value, list | tuple) else [value])
        )
    entries = given.split(";") if isinstance(given, str) else given or []
    if not isinstance(entries, list | tuple):
        raise validate.refuse(name, f"a mapping, or a list of {form}", given)
    pairs = []
    for entry in filter(str.strip, map(str, entries)):
        # A heading or a word may hold "=", but a role or a meaning does not.
        left, sign, right = entry.partition("=") if name == "columns" else entry.rpartition("=")
        if not sign:
            raise validate.refuse(f"Each of {name}", form, entry)
        pairs.append((left.strip(), right.strip()))
    return tuple(dict.fromkeys(pairs))
