"""Every reading that a table could have, weighed by its clues."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from relbook._core import analyses
from relbook._core.errors import InputError, suggest
from relbook.records._options import Options
from relbook.records._reading import reading as weights
from relbook.records._reading.explain import is_harmless
from relbook.records._reading.reading import POSSIBLE, STEP, Clue, Layout, Reading, Role
from relbook.records._tables.column import Column
from relbook.records._tables.table import Table

_MOST_COLUMNS, _MOST_READINGS = 6, 12  # that are tried for one role, and kept at each step
_NAMED = Clue("it was named", weights.NAMED, lambda *_: True)
_OWN_NAME = Clue("its heading is the role's name", weights.PROMISED, lambda *_: True)


def layouts(chapter: str | None) -> list[tuple[str, Layout]]:
    chapters = [chapter] if chapter else analyses.of_files()
    return [(name, each) for name in chapters for each in analyses.declaration(name).layouts]


def contenders(table: Table, options: Options) -> list[Reading]:
    """The leader and those that it does not lead clearly; or, if none is borne out, the guesses."""
    named = _named(table, options)
    empty = [
        _with_named(Reading(table, options, *each), named) for each in layouts(options.chapter)
    ]
    by_rank = sorted(filter(None, empty), key=lambda reading: -reading.layout.rank)
    unsupported: list[Reading] = []
    for _, alike in groupby(by_rank, key=lambda reading: reading.layout.rank):
        cores = sorted((core for each in alike for core in _cores(each)), key=_core, reverse=True)
        borne_out = _leading(cores)
        fuller = any(map(is_borne_out, unsupported))  # but for an objection
        if borne_out and not (fuller and _core(borne_out[0]) < weights.LIKELY):
            return sorted(borne_out, key=lambda each: (-_core(each), -_extra(each)))
        unsupported += cores
    return _guesses(unsupported)


def _leading(cores: list[Reading]) -> list[Reading]:
    """The best that is borne out, with those within a step of it."""
    found: list[Reading] = []
    for core in filter(is_borne_out, cores):
        if not found or _core(core) > _core(found[0]) - STEP:
            found += filter(is_borne_out, _completed(core))
    return found


def is_borne_out(reading: Reading) -> bool:
    return min(reading.weights(needed=True)) > POSSIBLE and not reading.objections


def _guesses(cores: list[Reading]) -> list[Reading]:
    """The best of each layout first, so that a short list still has every kind."""
    if headed := [c for c in cores if sum(w >= weights.SHOWN for w in c.weights(needed=True)) > 1]:
        cores = [core for core in cores if core.chapter in {each.chapter for each in headed}]
    cores.sort(
        key=lambda core: (not core.layout.offered_first, -_core(core) / len(core.layout.needs))
    )
    turns = [
        sum(other.layout is core.layout for other in cores[:at]) for at, core in enumerate(cores)
    ]
    found = [
        (turn + later, replace(each, objections=each.objections or ("no heading bears it out",)))
        for turn, core in sorted(zip(turns, cores, strict=True), key=lambda e: e[0])[
            :_MOST_READINGS
        ]
        for later, each in enumerate(_completed(core))
    ]
    return [each for _, each in sorted(found, key=lambda pair: pair[0])]


def _core(reading: Reading) -> int:
    return sum(reading.weights(needed=True))


def _extra(reading: Reading) -> int:
    return sum(reading.weights(needed=False))


def _named(table: Table, options: Options) -> dict[Column, str]:
    found = [each for _, each in layouts(options.chapter)]
    known = [*dict.fromkeys(n for each in found for n in (*each.roles, *each.aliases)), "ignore"]
    single = set(known) - {n for e in found for n, role in e.roles.items() if role.repeats}
    named: dict[Column, str] = {}
    for role, heading in options.columns:
        if role not in known:
            within = f" in the {options.chapter} analysis" * bool(options.chapter)
            raise InputError(f"There is no role {role!r}{within}. {suggest(role, known)}")
        column = _with_its_clock(table, table.find(heading), role)
        if named.setdefault(column, role) != role:
            raise table.error(f"column {column} cannot be both {named[column]} and {role}")
        if role in single - {"ignore"} and list(named.values()).count(role) > 1:
            raise InputError(f"Only one column can have the role {role}.")
    return named


def _with_its_clock(table: Table, column: Column, role: str) -> Column:
    clocks = [each for each in table.columns if each.day_column is column]
    return clocks[0] if len(clocks) == 1 and role != "ignore" else column


def _with_named(reading: Reading, named: dict[Column, str]) -> Reading | None:
    layout = reading.layout
    for column, given in named.items():
        name = layout.aliases.get(given, given)
        role = layout.roles.get(name)
        if name != "ignore" and (role is None or (name in reading and not role.repeats)):
            return None
        reading = reading.plus(name, [column], _NAMED)
    return reading


def _cores(start: Reading) -> list[Reading]:
    """The ways to fill the roles that the layout needs."""
    found = [start]
    for role in start.layout.needs:
        if role.name not in start:
            found = [each for reading in found for each in _with_one(reading, role)]
            found = sorted(found, key=_core, reverse=True)[: 2 * _MOST_READINGS]
    return [each for each in found if start.layout.fits(each)]


def _completed(core: Reading) -> list[Reading]:
    """The best ways to give the other roles, with what can be said against each.

    A column with a clear clue to an open role is owed one: a reading that ends without it loses.
    """
    found: list[tuple[Reading, set[Column]]] = [(core, set())]
    for role, among in _choices(core):
        grown = []
        for reading, owed in found:
            more = list(_with_one(reading, role, among))
            clear = [e[role.name] for e in more[:1] if _extra(e) >= _extra(reading) + STEP]
            grown += [(reading, owed | set(among or clear) if clear else owed)]
            grown += [(each, owed) for each in more]
        found = sorted(grown, key=lambda pair: -_extra(pair[0]))[:_MOST_READINGS]
    whole = [each for each, owed in found if owed <= each.roles.keys()] or [found[0][0]]
    against = tuple(name for name, test in core.layout.objections.items() if test(whole[0]))
    return [replace(e, objections=against) for e in whole if _extra(e) > _extra(whole[0]) - STEP]


def _choices(core: Reading) -> Iterator[tuple[Role, list[Column] | None]]:
    """Each role that the user left open: once, or for each column if it may repeat."""
    for role in core.layout.extras:
        if not any(map(core.is_named, core.having(role.name))):
            columns = [[c] for c in core.free()[:200] if role.holds(c)]
            yield from ((role, among) for among in columns) if role.repeats else [(role, None)]


def _with_one(
    reading: Reading, role: Role, among: Sequence[Column] | None = None
) -> Iterator[Reading]:
    free = [column for column in reading.free() if among is None or column in among]
    weighed = [(clue, column) for column in free if (clue := clue_to(role, column, reading))]
    for clue, column in sorted(weighed, key=lambda pair: -pair[0].weight)[:_MOST_COLUMNS]:
        yield reading.plus(
            role.name, role.family(column, reading) if role.family else [column], clue
        )


def clue_to(role: Role, column: Column, reading: Reading) -> Clue | None:
    if not role.holds(column):
        return None
    if not role.clues:
        return _OWN_NAME if column.says(role.name.replace("_", " ")) else None
    clue = next((each for each in role.clues if each.found(column, reading)), None)
    if clue and clue.weight == POSSIBLE and role not in reading.layout.needs:
        return None if is_harmless(column, reading) else clue
    return clue if clue and clue.weight >= POSSIBLE else None
