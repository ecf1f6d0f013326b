"""Build the proposed reading and its rivals. Go on if they agree, and otherwise ask or warn."""

import shlex
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, product

from relbook._core.errors import InputError
from relbook.records import _cycles, _failures, _loads, _outages, _tests
from relbook.records._column import Column, listed
from relbook.records._options import REPEATING, Options, Question
from relbook.records._plan import Doubt, Plan, Roles
from relbook.records._values import Built, Layout

_MOST_TRIED, _MOST_SHOWN = 24, 8
ROLE_SAYS = {
    "system": "the machine",
    "time": "the age or date",
    "time_between_failures": "the gap since the last failure",
    "failures": "a count of failures",
    "cumulative_failures": "a running total of failures",
    "event": "what happened",
    "start": "the start of the record",
    "end": "the end of the record",
    "down": "when an outage began",
    "up": "when an outage ended",
    "uptime": "the uptime",
    "repair_time": "the repair time",
    "unit": "one unit's failure time under a shared load",
    "gap": "a gap between failures under a shared load",
    "component": "the component",
    "tested": "the number tested",
    "failed": "the number of failures",
    "passed": "the number of survivors",
    "ignore": "of no account",
}


@dataclass(frozen=True)
class Attempt:
    """One reading, with what it gave or why it gave nothing."""

    roles: Roles
    layout: Layout
    outcome: Built | InputError

    def same_as(self, other: "Attempt") -> bool:
        if not isinstance(self.outcome, Built) or not isinstance(other.outcome, Built):
            return False
        frames = [each.frame for each in (self.outcome, other.outcome)]
        plain = [f.assign(system=f.system.factorize()[0]) if "system" in f else f for f in frames]
        return bool(plain[0].round(9).equals(plain[1].round(9)))

    @property
    def possible(self) -> bool:
        return isinstance(self.outcome, Built | Question)


def settle(plan: Plan, chapter: str, options: Options) -> tuple[Layout, Built]:
    named = bool(options.columns)
    lenient = named or bool(options.chapter and plan.released)
    chosen = _attempt(plan, plan.roles, chapter, options, lenient)
    if not isinstance(chosen.outcome, Built):
        others = answers(plan, chapter, options, with_first=False)
        if isinstance(chosen.outcome, Question) and (named or not others):
            raise chosen.outcome
        if not chosen.possible:
            if not others:
                raise chosen.outcome
            raise Question(f"{chosen.outcome} The file can be read in another way.", others)
    for doubt in plan.doubts:
        found = _rivals(plan, [doubt], chapter, options)
        different = [each for each in found if not each.same_as(chosen)]
        if different and (doubt.blocking or not lenient):
            raise question(plan, answers(plan, chapter, options))
        if different or not found:
            chosen.layout.warnings.append(_warning(plan, doubt, different))
    if not isinstance(chosen.outcome, Built):
        raise chosen.outcome
    return chosen.layout, chosen.outcome


def question(plan: Plan, found: Sequence[tuple[str, Options]]) -> Question:
    count = "in more than one way" if len(found) > 1 else "in this way, but nothing in it says so"
    return Question(
        f"{plan.table.place} can be read {count}. Run the command that fits, or name the columns "
        "with --column ROLE=HEADING.",
        found,
    )


def answers(
    plan: Plan, chapter: str, options: Options, with_first: bool = True
) -> list[tuple[str, Options]]:
    """What each possible reading means, and the options that give it."""
    distinct = []
    if with_first and (first := _attempt(plan, plan.roles, chapter, options, True)).possible:
        distinct.append(first)
    for each in _rivals(plan, plan.doubts, chapter, options):
        if not any(each.same_as(other) for other in distinct):
            distinct.append(each)
    varied = [
        c for c in plan.table.columns if len({e.roles.get(c, "ignore") for e in distinct}) > 1
    ]
    return [
        (
            f"If {_meaning(each.roles, [] if plan.guessed else varied)}",
            each.layout.spelt_out(*(("ignore", c) for c in varied if c not in each.roles)),
        )
        for each in distinct[:_MOST_SHOWN]
    ]


def _meaning(roles: Roles, columns: Sequence[Column]) -> str:
    groups: dict[str, list[Column]] = {}
    for column in columns or [c for c, role in roles.items() if role != "ignore"]:
        groups.setdefault(roles.get(column, "ignore"), []).append(column)
    return " and ".join(
        f"{listed(found)} {'is' if len(found) == 1 else 'are each'} {ROLE_SAYS[role]}"
        for role, found in groups.items()
    )


def _rivals(plan: Plan, doubts: Sequence[Doubt], chapter: str, options: Options) -> list[Attempt]:
    tried = islice(_variants(plan.roles, doubts), _MOST_TRIED)
    attempts = (_attempt(plan, roles, chapter, options, lenient=True) for roles in tried)
    return [each for each in attempts if each.possible]


def _variants(roles: Roles, doubts: Sequence[Doubt]) -> Iterator[Roles]:
    """Those with one change first, then those with more."""
    singles = ([other] for doubt in doubts for other in doubt.others)
    several = islice(product(*([{}, *doubt.others] for doubt in doubts[:8])), 500)
    for changes in (*singles, *(each for each in several if sum(map(bool, each)) > 1)):
        variant = dict(roles)
        for change in changes:
            variant |= change
        single = [r for r in variant.values() if r not in REPEATING or r.startswith("time")]
        wide = list(roles.values()).count("time") > 1
        if wide or len(single) == len(set(single)):
            yield variant


def _attempt(plan: Plan, roles: Roles, chapter: str, options: Options, lenient: bool) -> Attempt:
    by_role: dict[str, list[Column]] = {}
    for column, role in roles.items():
        by_role.setdefault(role, []).append(column)
    layout = Layout(plan.table, options, chapter, by_role, lenient, list(plan.notes))
    try:
        return Attempt(roles, layout, _builder(layout)(layout))
    except InputError as error:
        return Attempt(roles, layout, error)


def _builder(layout: Layout) -> Callable[[Layout], Built]:
    roles = set(layout.roles)
    if layout.chapter == "series-parallel":
        return _tests.build
    if layout.chapter == "load-sharing":
        return _loads.build
    if layout.chapter == "growth":
        if not roles & {"time", "time_between_failures"}:
            raise layout.table.error("no column holds the times of the failures")
        return _failures.build
    logged = roles & {"down", "up"} or any(c.kind == "date" for c in layout.roles.get("time", ()))
    return _outages.build if logged or "repair_time" not in roles else _cycles.build


def _warning(plan: Plan, doubt: Doubt, different: Sequence[Attempt]) -> str:
    left_out = [c for c in doubt.columns if plan.roles.get(c, "ignore") == "ignore"]
    if not different:
        if not left_out:
            return ""
        name = plan.table.name_of(left_out[0])
        advice = ""
        if left_out[0].kind == "text" and plan.having("down", "up"):
            role = shlex.quote(f"event={name}")
            advice = f" If it marks planned stops, add --column {role} --event WORD=planned."
        return (
            f"Column {listed(left_out)} is not used, though it could change the answer.{advice} If "
            f"it is of no account, say so with --column {shlex.quote(f'ignore={name}')}."
        )
    rival = different[0]
    changed = [c for c, role in rival.roles.items() if role not in ("ignore", plan.roles.get(c))]
    return (
        f"It is assumed that {_meaning(plan.roles, doubt.columns)}. If "
        f"{_meaning(rival.roles, changed or doubt.columns)}, this answer is wrong: run "
        f"{rival.layout.spelt_out().command()}"
    )
