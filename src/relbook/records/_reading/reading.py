"""What an analysis declares of its files, and a reading: one layout laid over one table."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from relbook.records._cells import units
from relbook.records._options import Answers, Options, Question
from relbook.records._tables.column import Codes, Column, Mask, shown
from relbook.records._tables.packed import firsts
from relbook.records._tables.table import Table

# The weights of evidence. A reading leads clearly if it is a whole step ahead.
STEP = 2
UNFIT, POSSIBLE, WEAK, FAIR, LIKELY, SHOWN = range(-STEP, 5 * STEP, STEP)
PROMISED = SHOWN + 1  # a heading whose meaning the manual promises
NAMED = 5 * STEP + 1

TOTALS = ("systems", "failures", "operating_time", "down_time")
_NO_NAME = re.compile(r"(?i)[\W_]+|#[A-ZА-Я/]+[!?]?|n/a|null|unknown|ditto|same|all|both|various")


@dataclass(frozen=True)
class Clue:
    """Something that may be true of a column, given the roles so far, and what it counts for."""

    name: str
    weight: int
    found: Callable[[Column, Reading], object]


@dataclass(frozen=True)
class Role:
    """What a column can hold. With no clues, a heading that has the role's name is its clue.

    Attributes
    ----------
    says : str
        What such a column is, to follow "it is".
    holds : callable
        Whether a column's contents could be that at all.
    clues : sequence of Clue
        The first that is found gives the weight. With none, the column is no candidate.
    repeats : bool
        Whether several columns may have the role.
    family : callable, optional
        The columns that take the role together with a candidate.
    """

    name: str
    says: str
    holds: Callable[[Column], object]
    clues: Sequence[Clue] = ()
    repeats: bool = False
    family: Callable[[Column, Reading], list[Column]] | None = None

    def with_clues(self, *clues: Clue) -> Role:
        """The same role in a layout that has more to go on. These come first."""
        return replace(self, clues=(*clues, *self.clues))


@dataclass(frozen=True)
class Layout:
    """Which roles make a record, and how a table with them becomes the method's input.

    Attributes
    ----------
    rank : int
        How much of each failure it accounts for. Of layouts that the file bears out, only those
        of the highest rank compete: an outage log is not also taken for a list of dates.
    needs, extras : sequence of Role
        The roles that make such a record, and those that it may have, in the order of search.
    build : callable
        From a reading to the method's input.
    fits : callable
        Whether the needed columns can belong together.
    objections : mapping
        By name, tests that turn a reading into a guess, which must be asked about.
    harmless : sequence of Clue
        Further reasons why a column that is not used cannot change the answer.
    aliases : mapping
        Other names under which a user may give a role.
    offered_first : bool
        Whether it heads a list of guesses, as the commonest kind of record.
    continuous : bool
        Whether its rows are events in a machine's time at risk, and do not each bring their own.
    """

    name: str
    rank: int
    needs: Sequence[Role]
    extras: Sequence[Role]
    build: Callable[[Reading], Built]
    fits: Callable[[Reading], object] = lambda _: True
    objections: Mapping[str, Callable[[Reading], object]] = field(default_factory=dict)
    harmless: Sequence[Clue] = ()
    aliases: Mapping[str, str] = field(default_factory=dict)
    offered_first: bool = False
    continuous: bool = False

    @property
    def roles(self) -> dict[str, Role]:
        return {role.name: role for role in (*self.extras, *self.needs)}


@dataclass(frozen=True)
class Built:
    """A topic's frame, and the totals of what it holds.

    Attributes
    ----------
    absurd : str
        Why no equipment gives such a record, if none does.
    machines : DataFrame, optional
        The totals by name, if the frame's column ``system`` parts it into machines.
    comparable : bool
        Whether each machine's time at risk is known, so that they may be ranked.
    events : DataFrame, optional
        The ``owner``, ``time``, ``failures`` and ``down_time`` of each row of data that failed.
    period : tuple, optional
        The span of those times. They are hours from 1970 if it is `dated`.
    """

    frame: pd.DataFrame
    systems: int | None
    failures: int
    operating_time: float | None
    down_time: float | None = None
    absurd: str = ""
    counted: Sequence[str] = ()  # what to say in place of so many machines
    machines: pd.DataFrame | None = None
    comparable: bool = True
    events: pd.DataFrame | None = None
    period: tuple[float, float] | None = None
    dated: bool = False


@dataclass(eq=False)
class Reading:
    """Each used column's role and the clue to it, and what is noticed while the frame is built.

    `lenient` means that the user has said how to read the file, so that a doubt is a warning, and
    `named` that they did so by naming columns, and not only by headings that are promised.
    `suspects` has, by the warning that names them, rows without which the answer is wanted too.
    """

    table: Table
    options: Options
    chapter: str
    layout: Layout
    roles: dict[Column, str] = field(default_factory=dict)
    clues: dict[Column, Clue] = field(default_factory=dict)
    objections: tuple[str, ...] = ()
    lenient: bool = False
    named: bool = False
    not_chosen: Mask | None = None
    unit: str | None = field(default=None, init=False)
    date_order: str | None = field(default=None, init=False)
    notes: list[str] = field(default_factory=list, init=False)
    warnings: list[str] = field(default_factory=list, init=False)
    suspects: dict[str, list[int]] = field(default_factory=dict, init=False)

    def plus(self, role: str, columns: Sequence[Column], clue: Clue) -> Reading:
        roles = self.roles | dict.fromkeys(columns, role)
        return replace(self, roles=roles, clues=self.clues | {columns[0]: clue})

    def on(self, table: Table, others: Mask) -> Reading:
        """The same reading of a part of its table, in which some failures are not chosen."""
        parts = dict(zip(self.table.columns, table.columns, strict=True))
        roles = {parts[column]: role for column, role in self.roles.items()}
        clues = {parts[column]: clue for column, clue in self.clues.items()}
        return replace(self, table=table, roles=roles, clues=clues, not_chosen=others)

    def one(self, *roles: str) -> Column | None:
        return next(iter(self.having(*roles)), None)

    def having(self, *roles: str) -> list[Column]:
        return [column for column, role in self.roles.items() if role in roles]

    def __getitem__(self, role: str) -> Column:
        return self.having(role)[0]

    def __contains__(self, role: str) -> bool:
        return role in self.roles.values()

    def free(self, *hints: str) -> list[Column]:
        """The filled columns that have no role and belong to no other, with one of these hints."""
        taken = {*self.roles, *(each for c in self.table.columns for each in c.partners)}
        found = [c for c in self.table.columns if c not in taken and not c.is_unfilled]
        return [column for column in found if not hints or column.hint.role in hints]

    def is_named(self, column: Column) -> bool:
        return column in self.clues and self.clues[column].weight == NAMED

    @property
    def needed(self) -> dict[Column, str]:
        names = {role.name for role in self.layout.needs}
        return {column: role for column, role in self.roles.items() if role in names}

    def weights(self, needed: bool) -> list[int]:
        return [clue.weight for c, clue in self.clues.items() if (c in self.needed) == needed]

    @property
    def owners(self) -> Codes:
        """Each row's machine, as a number from 0."""
        system = self.one("system")
        return system.codes if system else np.zeros(self.table.rows.size, np.intp)

    @property
    def others(self) -> Mask:
        """The rows whose failures are of a kind that was not asked for. Their time still counts."""
        return np.zeros(self.table.rows.size, bool) if self.not_chosen is None else self.not_chosen

    @cached_property
    def machines(self) -> tuple[Codes, NDArray[np.object_]]:
        """`owners` once the names are checked, and those names."""
        if (system := self.one("system")) is None:
            return self.owners, np.array(["1"], object)
        names = system.names()[firsts(system.codes)]
        self._doubt_names(system, list(names[:5000]))
        codes = pd.factorize(np.array([_plain_name(name) for name in names], object))[0]
        kept = names[firsts(codes)]
        for at in np.flatnonzero(kept[codes] != names)[:1]:
            self.warnings.append(
                f"{shown(kept[codes[at]])} and {shown(names[at])} are read as one machine, as are "
                "others that differ only in case or spaces. If they are two, rename one."
            )
        return codes[system.codes], kept

    def _doubt_names(self, column: Column, names: list[str]) -> None:
        for name in names:
            first, *more = re.split(r"\s*(?:[,;+&/]|\band\b)\s*", name)
            if _NO_NAME.fullmatch(name) or (more and first in names):
                row = column.rows[np.argmax(column.names() == name)]
                doubt = f"{shown(name)}, in row {row} of column {column}, may not be one machine"
                return self.doubt(doubt, "it is one", advice="If not, give each row its machine.")

    def spelt_out(self, changes: Mapping[Column, str] | None = None, **more: Any) -> Options:
        """The options that give this reading, with some columns in other roles."""
        roles = self.roles | dict(changes or {})
        pairs = tuple((role, self.table.name_of(column)) for column, role in roles.items())
        return self.options.but(chapter=self.chapter, columns=pairs, **more)

    def doubt(
        self,
        text: str,
        assumed: str,
        others: Answers = (),
        advice: str = "",
        settled: Mapping[str, str] | None = None,
        grave: bool = False,
        likelier: Answers = (),
    ) -> None:
        """Ask whether `assumed` is so, or one of `others`. If lenient, assume it and warn.

        `settled` has the options that say so for good. Promised headings excuse no `grave` doubt.
        """
        if not (self.named if grave else self.lenient):
            every = [*likelier, (assumed, self.spelt_out(None, **settled or {})), *others]
            answers = [(f"If {meaning}", options) for meaning, options in every]
            raise Question(f"{self.table.place}: {text}. {advice}".strip(), answers)
        other = [
            f"If {each}, this answer is wrong: run {o.command()}"
            for each, o in [*likelier, *others][:1]
        ]
        taken = f"It is assumed that {assumed}."
        sentences = [f"{text[0].upper()}{text[1:]}.", taken, advice, *other]
        self.warnings.append(" ".join(filter(None, sentences)))


def _plain_name(name: str) -> str:
    """Without case and spaces, unless it is one letter."""
    return re.sub(r"(?<=\D) | (?=\D)", "", units.plain(name)) if 1 < len(name) < 200 else name
