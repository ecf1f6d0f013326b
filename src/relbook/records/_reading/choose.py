"""Take the leading reading if its rivals agree with it, and otherwise ask or warn."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from relbook._core.errors import InputError
from relbook.records._options import Options, Question
from relbook.records._reading import explain, rows
from relbook.records._reading.candidates import contenders, is_borne_out, layouts
from relbook.records._reading.reading import PROMISED, STEP, Built, Reading
from relbook.records._tables.column import FEW, Column, listed
from relbook.records._tables.table import Table

_MOST_TRIED = 24


@dataclass(frozen=True)
class Attempt:
    """One reading, with what it gave or why it gave nothing."""

    reading: Reading
    outcome: Built | InputError

    @classmethod
    def of(cls, reading: Reading, lenient: bool = True, named: bool = True) -> "Attempt":
        reading = replace(reading, lenient=lenient, named=named)
        try:
            rows.doubt_totals(reading)
            return cls(reading, reading.layout.build(reading))
        except InputError as error:
            return cls(reading, error)

    @property
    def possible(self) -> bool:
        """Whether nothing in the file contradicts it."""
        if isinstance(self.outcome, Built):
            return not self.outcome.absurd and (
                self.outcome.failures > 0 or not self.outcome.systems
            )
        return isinstance(self.outcome, Question)

    def same_as(self, other: "Attempt") -> bool:
        """Whether the frames differ by no more than the rounding of one column against another."""
        if not isinstance(self.outcome, Built) or not isinstance(other.outcome, Built):
            return False
        frames = [each.frame for each in (self.outcome, other.outcome)]
        if list(frames[0]) != list(frames[1]) or len(frames[0]) != len(frames[1]):
            return False
        a, b = (
            [c.factorize()[0] if c.dtype.kind == "O" else c for _, c in f.items()] for f in frames
        )
        return bool(np.allclose(np.array(a, float), np.array(b, float), 1e-3, 1e-9, equal_nan=True))


def settle(table: Table, found: list[Reading], options: Options) -> tuple[Reading, Built]:
    """`found` is what `contenders` gave."""
    if not found:
        raise _nothing_fits(table, options)
    try:
        chosen = _chosen(found)
    except Question as question:
        answers = [each for each in question.answers if _may_follow(table, options, each[1])]
        raise Question(question.doubt, answers or question.answers) from None
    assert isinstance(chosen.outcome, Built)
    if chosen.outcome.absurd:
        chosen.reading.warnings.append(chosen.outcome.absurd)
    return chosen.reading, chosen.outcome


def _chosen(found: list[Reading]) -> Attempt:
    leader, options = found[0], found[0].options
    promised = min(leader.weights(needed=True)) >= PROMISED
    lenient = bool(options.columns or (options.chapter and promised))
    rivals = [Attempt.of(each) for each in found[1:_MOST_TRIED]]
    if not is_borne_out(leader):
        return _only_guess([Attempt.of(leader), *rivals], lenient and bool(options.chapter))
    chosen = Attempt.of(leader, lenient, named=bool(options.columns))
    different = _distinct([each for each in rivals if not each.same_as(chosen)])
    if isinstance(error := chosen.outcome, Question):
        raise Question(error.doubt, [*error.answers, *_offers(different, leader)][:FEW])
    if isinstance(error, InputError):
        another = f"{error} The file can be read in another way."
        raise Question(another, _offers(different, leader)) if different else error
    if different and (not lenient or _is_open(leader, different[0].reading)):
        raise _question(_distinct([Attempt.of(leader), *different]))
    _warn_of_the_rest(chosen, rivals, different)
    return chosen


def _only_guess(attempts: list[Attempt], lenient: bool) -> Attempt:
    """A guess is taken only if the user has said the rest, and no other is possible."""
    possible = _distinct(attempts)
    if possible and (possible[1:] or not lenient):
        raise _question(possible)
    chosen = (possible or attempts)[0]
    if isinstance(chosen.outcome, InputError):
        raise chosen.outcome
    if not possible:
        raise chosen.reading.table.error(chosen.outcome.absurd[:-1] or "no row is a failure")
    _warn_of_the_rest(chosen, attempts, [])
    return chosen


def _is_open(leader: Reading, rival: Reading) -> bool:
    """Whether even a lenient reading is asked about.

    So it is if two promised headings claim one role, or a role rests on less than a step.
    """
    own, other = (
        {(each.roles[c], clue.weight) for c, clue in each.clues.items() if c not in but.roles}
        for each, but in ((leader, rival), (rival, leader))
    )
    slight = not leader.options.columns and any(weight < STEP for _, weight in own)
    return slight or any(weight == PROMISED for _, weight in own & other)


def _warn_of_the_rest(chosen: Attempt, rivals: list[Attempt], different: list[Attempt]) -> None:
    reading = chosen.reading
    weighed = {c for each in rivals if each.same_as(chosen) for c in each.reading.roles}
    for rival in different:
        if (varied := _varied([reading, rival.reading])) and not weighed >= set(varied):
            weighed |= set(varied)
            reading.warnings.append(
                f"It is assumed that {_meaning(reading, varied)}. If "
                f"{_meaning(rival.reading, varied)}, this answer is wrong: run "
                f"{rival.reading.spelt_out().command()}"
            )
    reading.warnings += explain.unexplained(reading, weighed)


def _distinct(attempts: Sequence[Attempt]) -> list[Attempt]:
    kept: list[Attempt] = []
    for each in attempts:
        if each.possible and len(kept) < FEW and not any(map(each.same_as, kept)):
            kept.append(each)
    return kept


def _question(attempts: list[Attempt]) -> Question:
    first = attempts[0].reading
    count = (
        "in more than one way"
        if attempts[1:]
        else f"in one way, but {first.objections[0]}"
        if first.objections
        else "in another way"
    )
    return Question(
        f"{first.table.place} can be read {count}. Run the command that fits, or name the columns "
        "with --column ROLE=HEADING.",
        _offers(attempts, first),
    )


def _offers(attempts: list[Attempt], leader: Reading) -> list[tuple[str, Options]]:
    """What each reading means, and the options that give it."""
    readings = [each.reading for each in attempts]
    varied = _varied([leader, *readings])
    offers = []
    for each in readings:
        alike = [other for other in (leader, *readings) if other.chapter == each.chapter]
        unused = {column: "ignore" for column in _varied(alike) if column not in each.roles}
        told = (is_borne_out(leader) and varied) or each.having(*each.layout.roles)
        offers.append((f"If {_meaning(each, told)}", each.spelt_out(unused)))
    return offers


def _varied(readings: Sequence[Reading]) -> list[Column]:
    columns = readings[0].table.columns
    return [c for c in columns if len({each.roles.get(c, "ignore") for each in readings}) > 1]


def _meaning(reading: Reading, columns: Sequence[Column]) -> str:
    groups: dict[str, list[Column]] = {}
    for column in columns:
        role = reading.layout.roles.get(reading.roles.get(column, ""))
        groups.setdefault(role.says if role else "of no account", []).append(column)
    return " and ".join(
        f"{listed(found)} {'is' if len(found) == 1 else 'are each'} {says}"
        for says, found in groups.items()
    )


def _may_follow(table: Table, asked: Options, offered: Options) -> bool:
    """Whether the file bears an answer out. One that changes the table itself is not tried."""
    if (offered.skip, offered.units) != (asked.skip, asked.units):
        return True
    found = contenders(table, offered)
    return any(Attempt.of(each).possible for each in found[:FEW])


def _nothing_fits(table: Table, options: Options) -> InputError:
    needs: dict[str, list[str]] = {}
    for chapter, layout in layouts(options.chapter):
        needs.setdefault(chapter, []).append(" and ".join(role.name for role in layout.needs))
    told = (
        f"{name} needs {', or '.join([*dict.fromkeys(each)][:2])}" for name, each in needs.items()
    )
    return InputError(
        f"{table.place}: its columns ({table.listing()}) do not show what they hold. Name them "
        f"with --column ROLE=HEADING: {'; '.join(told)}.{table.garbled}"
    )
