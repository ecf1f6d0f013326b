"""Which column is which in a record of lives, and what shows that a file is one."""

import re
from dataclasses import replace
from functools import partial

import numpy as np

from relbook.records.internal import (
    Clue,
    Column,
    Layout,
    Reading,
    Role,
    events,
    families,
    harmless,
    patterns,
    roles,
    weight,
)
from relbook.reports._analyses.life.lives import SIDES, build

_A_LIFE = r"life|lives|lifetimes?|ttf|to failure|endurance|수명|lebensdauer"
_SUSPENDED = r"suspen\w*|censor\w*|survivors|survived|unfailed|still \w+|last seen"
_FITTED = (
    r"install\w*|fit(?:ted)?|insert\w*|mount\w*|commission\w*|in service|entry|einbau\w*|장착\w*"
)
_REMOVED = r"remov\w*|replac\w*|ausbau\w*|탈거\w*"


def _units(reading: Reading) -> list[Column]:
    return reading.having("system") or reading.free("system")


def _is_a_side(column: Column) -> bool:
    sides = [word for word in column.meanings if re.fullmatch("|".join(SIDES), word)]
    return bool(sides) and (column.hint.role in ("event", "kind") or "interval" in sides)


def _unfailed(reading: Reading) -> np.ndarray:
    """The rows that a column marks as no failure."""
    found = np.zeros(reading.table.rows.size, bool)
    for column in (
        c for c in reading.table.columns if c.kind != "date" and reading.roles.get(c) != "ignore"
    ):
        marks = column.hint.role in ("event", "kind", "cause") or (
            column.binary and column.says("failed")
        )
        if column.meanings and (marks or roles.marks_other_rows(column, reading)):
            if "start" in column.meanings.values():
                return np.zeros_like(found)
            found |= np.isin(events.rough_meanings(column), ("end", "no", "running"))
            found |= _is_a_side(column) | (column.blank & (column.hint.role == "event"))
    return found


def _unheaded_names(reading: Reading) -> list[Column]:
    found = [column for column in reading.free("", "place", "component") if column.repeats]
    return [column for column in found if not roles.marks_other_rows(column, reading)]


def _ends_records(ages: Column, machines: Column, unfailed: np.ndarray) -> bool:
    """Whether each row that is no failure is the one last row of its machine."""
    owners, last = machines.codes[unfailed], np.zeros(len(machines.distinct))
    np.fmax.at(last, machines.codes, ages.guessed)
    return np.unique(owners).size == owners.size and bool(
        (ages.guessed[unfailed] == last[owners]).all()
    )


def _shows_lives(column: Column, reading: Reading) -> bool:
    """Whether each row is a different unit: one machine's record has one end, and that is last."""
    if reading.options.chapter:
        return True
    units = _units(reading)
    if any(len(each.distinct) < each.codes.size for each in units) or reading.free("end"):
        return False
    unfailed = _unfailed(reading)
    if unfailed.any() and any(_ends_records(column, c, unfailed) for c in _unheaded_names(reading)):
        return False
    ends = column.guessed[unfailed]
    counts = [c.guessed[unfailed].sum() for c in reading.free("failures", "quantity") if c.whole]
    counts += [np.nansum(c.guessed) for c in reading.free("event") if _counts_suspensions(c)]
    if max([ends.size, *counts]) > 1 or (ends < np.nanmax(column.guessed)).any():
        return True
    others = [c for c in reading.table.columns if c.measures and c.unit and c is not column]
    alone = column.codes.size > 3 and not others
    return column.says(_A_LIFE) or (alone and any(map(_names_units, units)))


def _counts_suspensions(column: Column) -> bool:
    return column.whole and not column.binary and column.says(_SUSPENDED)


def _names_units(column: Column) -> bool:
    return not column.numbers_rows and not column.says("^id$")


def _ages(reading: Reading) -> list[Column]:
    plain = [c for c in reading.free("time", "uptime", "length", "period", "") if c.measures]
    return [c for c in plain if not (c.binary or c.numbers_rows or families.number(c))]


def _is_headed_as_an_age(column: Column, reading: Reading) -> bool:
    return column in _ages(reading) and column.hint.role in ("time", "uptime")


LIFE = Role(
    "life",
    "a unit's life",
    lambda c: c.measures,
    (
        Clue(
            "it is an age, and each row is a different unit",
            weight.SHOWN,
            lambda c, r: _is_headed_as_an_age(c, r) and _shows_lives(c, r),
        ),
        Clue(
            "it is the only number, and each row is a different unit",
            weight.FAIR,
            lambda c, r: _ages(r) == [c] and _shows_lives(c, r),
        ),
        Clue(
            "it could be an age",
            weight.POSSIBLE,
            lambda c, r: _ages(r) == [c] or (c in _ages(r) and r.options.chapter),
        ),
    ),
)
FAILED_AT = replace(
    LIFE,
    clues=(
        Clue(
            "it lists the failures",
            weight.SHOWN,
            lambda c, _: c.says(r"fail\w*|f") and not c.binary,
        ),
    ),
)
SUSPENSION = Role(
    "suspension",
    "the age of a unit that had not failed",
    lambda c: c.is_moment,
    (
        Clue(
            "its heading suggests that",
            weight.SHOWN,
            lambda c, _: c.says(f"{_SUSPENDED}|s") and not c.binary,
        ),
        Clue(
            "it has a present age just where there is no failure",
            weight.SHOWN,
            lambda c, r: (
                c.says("current|to date|now|running") and (c.blank != r["life"].blank).all()
            ),
        ),
    ),
)
FITTED = Role(
    "start",
    "when a unit was fitted, or first watched",
    lambda c: c.kind == "date",
    (
        Clue(
            "it is headed as a fitting",
            weight.SHOWN,
            lambda c, _: c.hint.role == "start" or c.says(_FITTED),
        ),
        roles.hinted("it is headed as a start", weight.FAIR, "down"),
    ),
)
ENTRY = replace(FITTED, says="a unit's age when it was first watched", holds=lambda c: c.measures)
METER = Role(
    "fitted",
    "what the machine's meter read when a unit was fitted",
    lambda c: c.measures,
    (
        Clue(
            "it is headed as a fitting",
            weight.SHOWN,
            lambda c, r: "start" not in r and c.says(_FITTED) and not c.says("entry|age"),
        ),
    ),
)


def _shows_dated_lives(column: Column, reading: Reading) -> bool:
    """No unit fails twice from one fitting, and some had not failed or were removed."""
    start, units = reading["start"], _units(reading)
    if reading.options.chapter:
        return True
    if any(reading.table.repeated([each, start]).any() for each in units[:1]) or any(
        patterns.same_for_each(start.order, each.codes) for each in _unheaded_names(reading)
    ):
        return False
    if reading.clues[start].weight < weight.SHOWN:
        return any(re.match(_SUSPENDED, word) for c in reading.free() for word in c.meanings)
    return bool(
        column.blank.any() or column.says(_REMOVED) or _unfailed(reading).any() or not units
    )


REMOVED = Role(
    "life",
    "when a unit failed, or was last seen working",
    lambda c: c.kind == "date",
    (
        Clue("it is when a unit was last seen", weight.UNFIT, lambda c, _: c.says(_SUSPENDED)),
        Clue("it follows the fitting, once for each unit", weight.SHOWN, _shows_dated_lives),
    ),
)


def _edge(name: str, says: str, plain: str, hint: str) -> Role:
    headed = Clue("its heading suggests that", weight.SHOWN, lambda c, _: c.says(plain))
    return Role(
        name,
        says,
        lambda c: c.measures,
        (headed, roles.hinted("it is headed as an edge", weight.FAIR, hint)),
    )


AFTER = _edge("after", "the last inspection that a unit passed", "lower|left|after|last", "down")
BEFORE = _edge("before", "the inspection that found it failed", "upper|right|before|found", "up")


def _are_inspections(reading: Reading) -> bool:
    after, before = reading["after"], reading["before"]
    if reading.options.chapter or reading.is_named(after):
        return True
    if (after.guessed > before.guessed).any() or any(c.repeats for c in _units(reading)):
        return False
    counted = any(column.whole for column in reading.free("failures", "quantity"))
    headed = min(reading.weights(needed=True)) >= weight.SHOWN
    unbounded = np.isnan(before.guessed).any()
    return any(map(_is_a_side, reading.free())) or sum((counted, headed, bool(unbounded))) > 1


EVENT = roles.EVENT.with_clues(
    Clue("it names the cause", weight.UNFIT, lambda c, _: c.hint.role == "cause"),
    Clue("it says on which side each failure lies", weight.SHOWN, lambda c, _: _is_a_side(c)),
    Clue(
        "it marks the failures",
        weight.SHOWN,
        lambda c, _: c.binary and c.says(r"fail\w*|dead|died"),
    ),
)
CENSORED = Role(
    "censored",
    "true where a unit had not failed",
    lambda c: c.flags,
    (
        Clue("its heading suggests that", weight.SHOWN, lambda c, _: c.says("survived|run ?outs?")),
        *roles.EVENT.clues[-1:],
    ),
)
SUSPENDED = Role(
    "suspended",
    "how many units had not failed at that age",
    lambda c: c.whole,
    (
        Clue(
            "its heading suggests that",
            weight.SHOWN + 2,
            lambda c, r: (
                c.says(_SUSPENDED)
                and any(e.says(r"fail\w*") and e.whole for e in r.free("failures"))
            ),
        ),
    ),
)


def _numbers_the_units(column: Column, _: Reading) -> bool:
    if column.hint.role in ("failures", "quantity") or column.says("size"):
        return False
    one_each = column.says("sample|specimen") and len(column.distinct) == column.codes.size
    return one_each or patterns.are_serial_numbers(column)


COUNT = Role(
    "count",
    "how many units the row stands for",
    lambda c: c.whole,
    (
        Clue("it numbers the units", weight.UNFIT, _numbers_the_units),
        Clue(
            "it is beside the suspensions",
            weight.SHOWN + 2,
            lambda c, r: "suspended" in r and c.hint.role == "failures",
        ),
        Clue(
            "its heading suggests that",
            weight.SHOWN,
            lambda c, _: (
                c.hint.role in ("failures", "quantity", "tested")
                and not (c.flags or (c.binary and c.says("failed")))
            ),
        ),
        Clue("it holds whole numbers", weight.POSSIBLE, lambda c, _: not (c.unit or c.flags)),
    ),
)
UNIT = Role("system", "the unit's name", bool, roles.headed("system"))
_MARKS = (UNIT, roles.CAUSE, EVENT, CENSORED)
_HARMLESS = (
    harmless("it numbers the units", _numbers_the_units),
    harmless(
        "the ages are given",
        lambda c, r: c.kind == "date" and not any(e.kind == "date" for e in r.needed),
    ),
    harmless(
        "it labels the units",
        lambda c, _: c.kind == "text" and c.hint.role in ("place", "component", "system"),
    ),
)


def _is_meant(reading: Reading) -> bool:
    """A column that is named as `time` holds lives only if that was asked for."""
    return bool(reading.options.chapter) or "time" not in dict(reading.options.columns)


def _alternate(reading: Reading) -> bool:
    """Whether running and failed come in turn, with no column to name the units."""
    running = [events.rough_meanings(c) == "running" for c in reading.having("event")]
    if not running or "system" in reading or reading.options.chapter or running[0].size < 6:
        return False
    return bool((running[0][1:] != running[0][:-1]).mean() > 0.9)


def _are_dated(reading: Reading) -> bool:
    repaired = any(column.measures for column in reading.free("repair_time"))
    dated = reading["life"].kind == reading["start"].kind == "date"
    return dated and not repaired and _is_meant(reading)


def _are_two_lists(reading: Reading) -> bool:
    ages = reading["life"].measures and reading["suspension"].measures
    return ages and not (_ages(reading) or reading.free("end")) and _is_meant(reading)


_layout = partial(
    Layout, build=build, harmless=_HARMLESS, aliases={"time": "life", "failures": "count"}
)
LAYOUTS = (
    _layout(
        "dates of fitting and removal",
        6,
        (FITTED, REMOVED),
        (SUSPENSION, *_MARKS, COUNT),
        fits=_are_dated,
    ),
    _layout("inspections", 6, (AFTER, BEFORE), (*_MARKS, COUNT), fits=_are_inspections),
    _layout("two lists", 3, (FAILED_AT, SUSPENSION), (UNIT,), fits=_are_two_lists),
    _layout(
        "a row for each life",
        2,
        (LIFE,),
        (SUSPENDED, COUNT, *_MARKS, ENTRY, METER),
        fits=lambda r: r["life"].measures and _is_meant(r),
        objections={"its rows alternate, as one machine's spells up and down do": _alternate},
        offered_first=True,
    ),
)
