"""Systems whose units share a load: a row for each system, a column for each unit or gap."""

import math
import re
from collections.abc import Callable

import numpy as np
import pandas as pd

from relbook._core.sizes import MAX_UNITS
from relbook._core.validate import Array
from relbook.records.internal import (
    Built,
    Clue,
    Column,
    Layout,
    Reading,
    Role,
    amounts,
    events,
    families,
    harmless,
    headings,
    patterns,
    roles,
    rows,
    shown,
    some,
    weight,
)

_UNITS = (
    f"{headings.MACHINES}|{families.PLACES}|"
    "component|part|cell|cable|strand|wire|fib(?:er|re)|lamp|valve|disk"
)
_NO_FAILURES = (
    "other",
    "cause",
    "kind",
    "serial",
    "system",
    "failures",
    "tested",
    "passed",
    "repair_time",
    "end",
)
_NOT_ALL_FAILED = "still (?:run|work)|(?:test|trial) (?:stopp|end)|not fail|suspend|censor|surviv"
_ALL_FAIL = "load sharing needs every unit's failure, and leaving such rows out shortens the lives"


def _family(reading: Reading) -> list[Column]:
    plain = [c for c in reading.free() if c.measures and not (c.numbers_rows or c.binary)]
    unheaded = [column for column in plain if column.hint.role not in _NO_FAILURES]
    return families.numbered(reading) or families.alike(reading) or unheaded * (len(unheaded) > 1)


def _opening(name: str, worth: int, test: Callable[[list[Column], Reading], object]) -> Clue:
    """A clue to a whole family, which is found at its first column."""
    return Clue(name, worth, lambda c, r: (family := _family(r))[:1] == [c] and test(family, r))


def _are_numbered_failures(family: list[Column], reading: Reading) -> bool:
    if family != families.numbered(reading) or not families.rise(family):
        return False
    no_accident = family[0].codes.size * math.lgamma(len(family) + 1) > -patterns.RARE
    first = families.number(family[0]) == 1 and bool(family[1:] or reading.options.chapter)
    return first or no_accident


def _say(pattern: str) -> Callable[[list[Column], Reading], bool]:
    return lambda family, _: (
        all(c.says(pattern) and families.stem(c) for c in family) and bool(family[1:])
    )


UNIT = Role(
    "unit",
    "one unit's failure time under a shared load",
    lambda c: c.measures,
    (
        _opening("they are headed as gaps", weight.UNFIT, _say(families.GAPS)),
        _opening("they are numbered failures, and rise", weight.PROMISED, _are_numbered_failures),
        _opening("they are headed as units", weight.SHOWN, _say(_UNITS)),
        _opening("they are alike", weight.POSSIBLE, lambda *_: True),
    ),
    repeats=True,
    family=lambda _, reading: _family(reading),
)
GAP = Role(
    "gap",
    "a gap between failures under a shared load",
    UNIT.holds,
    (_opening("they are headed as gaps", weight.SHOWN, _say(families.GAPS)), UNIT.clues[-1]),
    repeats=True,
    family=UNIT.family,
)


def _build(reading: Reading) -> Built:
    columns = reading.having("unit", "gap")
    _check_the_family(reading, columns)
    times, meanings = np.column_stack(amounts(reading, columns)), events.meanings(reading)
    kept = meanings != "ignore"
    if (cut := ~np.isin(meanings, ("failure", "repair", "ignore"))).any():
        raise reading["event"].error(int(np.argmax(cut)), f"a system did not fail, but {_ALL_FAIL}")
    for column in columns:
        if (empty := column.blank & kept).any():
            raise column.error(int(np.argmax(empty)), f"the cell is empty, but {_ALL_FAIL}")
    times = (np.sort if "unit" in reading else np.cumsum)(times[kept], axis=1)
    if not times.size:
        raise reading.table.error("every row is left out")
    _doubt_a_stop(reading, times[:, -1])
    rows.doubt_repeats(reading)
    rows.doubt_outliers(reading, times[:, -1], "time on test", np.flatnonzero(kept))
    frame = pd.DataFrame(times, columns=[f"failure_{n + 1}" for n in range(len(columns))])
    total = float(times[:, -1].sum())
    return Built(frame, len(frame), times.size, total, counted=[some(len(frame), "system")])


def _check_the_family(reading: Reading, columns: list[Column]) -> None:
    if len(columns) > MAX_UNITS:
        raise reading.table.error(f"the table is over the limit of {MAX_UNITS} units")
    found = [n for n in map(families.number, columns) if n is not None]
    if len(found) == len(columns) and not reading.is_named(columns[0]):
        for absent in sorted(set(range(min(found[0], 1), found[-1])) - set(found)):
            raise reading.table.error(f"no column is headed failure_{absent}")


def _doubt_a_stop(reading: Reading, lives: Array) -> None:
    """A trial that was stopped has the stopping time for each unit that had not failed."""
    for column in (each for each in reading.free() if each.kind == "text"):
        if said := [word for word in column.meanings if re.search(_NOT_ALL_FAILED, word)]:
            doubt = f"column {column} has {shown(said[0])}, but {_ALL_FAIL}"
            reading.doubt(doubt, "every unit did fail")
    values, counts = np.unique(lives.round(9), return_counts=True)
    if counts[-1] < 2 or counts[-1] <= counts[:-1].max(initial=0) or not counts[1:].size:
        return
    doubt = (
        f"{counts[-1]:,} systems end at {values[-1]:,.10g}, the longest time, as if the trial was "
        "stopped there. Then their lives are longer than this answer takes them to be"
    )
    if counts[-1] > 2:
        reading.doubt(doubt, "each of them failed at that very time", grave=True)
    else:
        reading.warnings.append(f"{doubt}.")


def _is_ragged(reading: Reading) -> bool:
    """Failures that stop at different places may be records of repairs, a row to each."""
    gaps = any(column.blank.any() for column in reading.needed)
    return (
        gaps and not reading.options.chapter and bool(families.number(next(iter(reading.needed))))
    )


_HARMLESS = (
    harmless(
        "it labels the row",
        lambda c, _: c.kind == "date" or (c.hint.role == "system" and not families.stem(c)),
    ),
    harmless(
        "it is a word on each system",
        lambda c, _: c.kind == "text" and not c.flags and c.hint.role != "kind",
    ),
)
LAYOUTS = tuple(
    Layout(
        f"a column for each {role.name}",
        2,
        (role,),
        (Role("system", "the system", bool, roles.CAUSE.clues), roles.EVENT),
        _build,
        objections={"some rows have fewer failures": _is_ragged},
        harmless=_HARMLESS,
    )
    for role in (UNIT, GAP)
)
