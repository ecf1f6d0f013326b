"""Which column is which in a record of cycles or a log of outages."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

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
    units,
    weight,
    words,
)
from relbook.reports._analyses.availability import cycles, outages

_AMOUNTS = ("", "uptime", "time_between_failures", "time", "repair_time", "length", "down", "up")
_BEGAN, _ENDED = r"down|stop\w*|fail\w*|trip\w*|off|open\w*", r"up|on|stop\w*|start\w*"


def _is_an_amount(column: Column, reading: Reading) -> bool:
    if families.number(column) and families.numbered(reading)[1:]:
        return False
    return column.hint.role in _AMOUNTS and not column.binary and not column.numbers_rows


def _is_the_other_half(column: Column, reading: Reading) -> bool:
    named = any(map(reading.is_named, reading.having("uptime", "repair_time")))
    return named and [c for c in reading.free() if c.measures and _is_an_amount(c, reading)] == [
        column
    ]


_GUESSES = (
    Clue("it is the only amount left", weight.WEAK, _is_the_other_half),
    Clue("it holds amounts", weight.POSSIBLE, _is_an_amount),
)
UPTIME = Role(
    "uptime",
    "the uptime",
    lambda c: c.measures,
    (
        *roles.headed("uptime"),
        roles.hinted(
            "it is headed as a time between failures", weight.SHOWN, "time_between_failures"
        ),
        roles.hinted("it is headed as a repair", weight.UNFIT, "repair_time"),
        *_GUESSES,
    ),
)
LENGTH = Role(
    "repair_time",
    "the repair time",
    lambda c: c.measures,
    (
        Clue(
            "it is headed as planned",
            weight.UNFIT,
            lambda c, _: c.says("planned|scheduled|pm") and not c.says("non|not"),
        ),
        *roles.headed("repair_time"),
        roles.hinted("it is headed as a length", weight.LIKELY, "length"),
    ),
)
REPAIR = replace(
    LENGTH,
    clues=(
        *LENGTH.clues,
        roles.hinted("it is headed as an uptime", weight.UNFIT, "uptime", "time_between_failures"),
        *_GUESSES,
    ),
)
DURATION = replace(
    LENGTH,
    clues=(
        *LENGTH.clues,
        Clue(
            "it holds durations",
            weight.WEAK,
            lambda c, _: c.kind == "duration" and c.hint.role in ("time", "") and not c.hint.listed,
        ),
    ),
)


def _begins(column: Column) -> bool:
    return column.hint.role in ("down", "failures") or column.says(_BEGAN)


def _ends(column: Column) -> bool:
    return column.hint.role in ("up", "repair_time") or column.says(_ENDED)


def _is_a_stamp(column: Column, reading: Reading) -> bool:
    if column.kind != "date" or column.hint.role in ("start", "other", "cause"):
        return False
    fuller = [other for other in reading.table.columns if patterns.is_the_day_of(column, other)]
    return not fuller or (_begins(column) and all(map(_ends, fuller)))


def _may_be_an_edge(column: Column, reading: Reading) -> bool:
    if column.kind == "date":
        return _is_a_stamp(column, reading)
    headed = reading.having("down", "up") or any(c.measures for c in reading.free("down", "up"))
    if not headed or families.number(column):
        return False
    return column.hint.role in ("down", "up", "time", "repair_time", "")


DOWN = Role(
    "down",
    "when an outage began",
    lambda c: c.is_moment,
    (
        Clue(
            "it is headed as a start",
            weight.SHOWN,
            lambda c, r: _may_be_an_edge(c, r) and _begins(c),
        ),
        Clue("it holds the earlier moments", weight.SHOWN - 1, _may_be_an_edge),
    ),
)
UP = Role(
    "up",
    "when an outage ended",
    lambda c: c.is_moment,
    (
        Clue(
            "it is headed as an end", weight.SHOWN, lambda c, r: _may_be_an_edge(c, r) and _ends(c)
        ),
        Clue("it holds the later moments", weight.SHOWN - 1, _may_be_an_edge),
    ),
)
_AN_AGE = Clue(
    "it may be an age", weight.POSSIBLE, lambda c, _: c.measures and c.hint.role == "time"
)
ONLY_DOWN = replace(
    DOWN,
    clues=(
        roles.hinted("it is headed as an end", weight.UNFIT, "up"),
        Clue(
            "it is headed as a start",
            weight.SHOWN,
            lambda c, r: c.hint.role == "down" and _may_be_an_edge(c, r),
        ),
        Clue("it holds dates", weight.SHOWN - 1, _is_a_stamp),
        _AN_AGE,
    ),
)
ONLY_UP = replace(
    UP,
    clues=(
        Clue(
            "it is headed as an end",
            weight.FAIR,
            lambda c, r: c.hint.role == "up" and _is_a_stamp(c, r),
        ),
    ),
)
METER = Role("time", "the reading of an hour meter", lambda c: c.measures, (_AN_AGE,))
MOMENT = Role(
    "time",
    "the age or date",
    lambda c: c.is_moment,
    (
        roles.hinted("it is headed as a time", weight.SHOWN, "time", "down"),
        Clue("it holds dates", weight.SHOWN, lambda c, _: c.kind == "date" and not c.hint.role),
        roles.hinted("it holds numbers", weight.WEAK, ""),
    ),
)


def _changes_state(column: Column, reading: Reading) -> bool:
    if column.flags:
        return _is_a_signal(column, reading)
    found = events.rough_meanings(column) if column.meanings else np.array([""])
    stops, back = (found == "failure").sum(), np.isin(found, ("running", "repair")).sum()
    if "running" in found:  # "under repair" may follow each failure
        ongoing = column.each([bool(re.fullmatch(words.OPEN, w)) for w in column.words]).sum()
        stops = max(stops - ongoing, ongoing)
    return bool(stops and back >= 0.75 * stops and ("running" in found or back <= 1.25 * stops))


def _is_a_signal(column: Column, reading: Reading) -> bool:
    """A bit with times of day, which flips in nearly every row or is polled at even steps."""
    time = reading["time"]
    if time.kind != "date" or time.untimed or column.blank.any() or column.codes.size < 6:
        return False
    machines = reading.having("system") + reading.free("system")
    owners = next((each.codes for each in machines if each.repeats), reading.owners)
    flips = patterns.steps(column.codes.astype(float), owners) != 0
    steps = patterns.steps(time.order, owners)
    polled = column.says(outages.RUNS) and steps.size and (steps == np.median(steps)).mean() > 0.8
    return bool(flips.size > 4 and (polled or flips.mean() > 0.9))


def _is_a_tally(column: Column, reading: Reading) -> bool:
    if column.hint.role != "failures" or column.numbers_rows or (column.guessed == 1).all():
        return False
    if column.binary:  # a cycle that did not end in a failure has no repair
        return cycles.are_periods(reading)
    return not (patterns.counts_up(column, reading.owners) and column.guessed.max() > 2)


FAILURES = Role(
    "failures",
    "a count of failures",
    lambda c: c.whole,
    (
        Clue("it is headed as a count", weight.PROMISED + 1, _is_a_tally),
        Clue(
            "it holds small whole numbers",
            weight.POSSIBLE,
            lambda c, r: _could_count(c) and min(r.weights(needed=True)) < weight.PROMISED,
        ),
    ),
)


def _could_count(column: Column) -> bool:
    return not (column.hint.role or column.binary or column.unit) and bool(
        np.nanmax(column.guessed) <= 50
    )


STATUS = roles.EVENT.with_clues(
    Clue(
        "it counts 1 or 0 failures",
        weight.SHOWN,
        lambda c, _: c.hint.role == "failures" and c.binary and c.flags,
    )
)


def _are_edges(reading: Reading) -> bool:
    down, up = reading["down"], reading["up"]
    if all(map(reading.is_named, (down, up))):
        return True
    if (down.kind == "date") != (up.kind == "date") or not _precedes(down, up):
        return False
    if any(map(reading.is_named, (down, up))):
        return True
    plain = down.kind == "date" or (_begins(down) and _ends(up)) or patterns.alternate(down, up)
    return plain and not _are_limits_of_a_watch(reading)


def _precedes(first: Column, second: Column) -> bool:
    if first.day_column and first.day_column is second.day_column:
        return first.position < second.position
    lengths = second.order - first.order
    backwards = (lengths < 0).sum() > max(1, 0.9 * lengths.size)
    one_way = _begins(first) and _ends(second) and not (_begins(second) and _ends(first))
    if one_way and not backwards:
        return True  # a wrong row is reported as such, and a doubtful order of dates is asked
    return bool((lengths > 0).any() and (lengths < 0).sum() <= 0.1 * lengths.size)


def _are_limits_of_a_watch(reading: Reading) -> bool:
    """Whether the two are the limits of observation, or intervals in which failures are counted."""
    begins, ends = reading["down"].order, reading["up"].order
    owners = next((c.codes for c in reading.having("system") + reading.free("system")), 0)
    if any(c.is_moment and c.hint.role in ("time", "failures") for c in reading.table.columns):
        pairs = (pd.DataFrame({"owner": owners, "at": values}) for values in (begins, ends))
        if any(each.duplicated().mean() >= 0.4 for each in pairs):
            return True
    counted = [
        c
        for c in reading.free("failures", "event")
        if c.binary or (c.whole and c.hint.role == "failures")
    ]
    return bool(counted) and begins.size > 1 and np.isin(begins, ends).mean() >= 0.3


def _may_be_other_spans(reading: Reading) -> bool:
    down, up = reading["down"], reading["up"]
    if (_begins(down) and _ends(up)) or any(map(reading.is_named, (down, up))):
        return False
    order = np.argsort(down.order)
    return order.size < 4 or (down.order[order][1:] > up.order[order][:-1]).mean() < 0.8


def _may_only_end_records(reading: Reading) -> bool:
    """With one such row a machine, "running" may be how its record ends."""
    found = events.rough_meanings(reading["event"])
    return reading["time"].kind != "date" and (found[1:] == found[:-1]).mean() > 0.2


def _may_be_downtime_too(column: Column, reading: Reading) -> bool:
    """A second length of time, such as a wait for parts."""
    spent = column.kind == "duration" or (column.measures and units.hours_in(column.unit or ""))
    otherwise = ("other", "uptime", "time_between_failures", "period", "down", "up")
    if not spent or "repair_time" not in reading or column.hint.role in otherwise:
        return False
    changes = patterns.steps(column.guessed, reading.owners)  # a meter only rises
    return column.hint.role != "time" or bool((changes < 0).any() and (changes > 0).any())


def _only_measures(column: Column, reading: Reading) -> bool:
    """Numbers that are no codes, no flags and no limits of the record have no role to play."""
    if column.hint.role in ("failures", "cumulative_failures"):
        return column.whole and (
            (column.guessed == 1).all() or patterns.counts_up(column, reading.owners)
        )
    if _may_be_downtime_too(column, reading):
        return False
    coded = column.flags or (column.repeats and column.hint.role in ("", "kind", "event", "system"))
    return column.measures and not coded and column.hint.role not in ("start", "end")


_LOGGED = (roles.SYSTEM, roles.EVENT, roles.CAUSE)
_HARMLESS = (harmless("it measures something else", _only_measures),)
_UNHEADED = {"it has no headings": lambda r: not any(c.heading or r.is_named(c) for c in r.needed)}
_IN_CYCLES = (
    harmless("the rows' own times are enough", lambda c, _: c.kind == "date"),
    harmless(
        "it is a label",
        lambda c, r: (
            c.hint.role in ("period", "component", "place") and not _may_be_downtime_too(c, r)
        ),
    ),
    harmless(
        "it measures something else",
        lambda c, r: (
            _only_measures(c, r)
            and (
                min(r.weights(needed=True)) >= weight.PROMISED or not (c.whole and _could_count(c))
            )
        ),
    ),
)
LAYOUTS = (
    Layout(
        "a row for each cycle or period",
        6,
        (UPTIME, REPAIR),
        (roles.SYSTEM, STATUS, FAILURES, roles.CAUSE),
        cycles.build,
        harmless=_IN_CYCLES,
        aliases={"time_between_failures": "uptime"},
    ),
    Layout(
        "a log of outages",
        5,
        (DOWN, UP),
        _LOGGED,
        outages.from_edges,
        fits=_are_edges,
        objections={"nothing says that its spans are outages": _may_be_other_spans},
        harmless=_HARMLESS,
        continuous=True,
        aliases={"repair_time": "ignore"},
    ),
    Layout(
        "an hour meter",
        4,
        (METER, LENGTH),
        (roles.SYSTEM, STATUS, FAILURES, roles.CAUSE),
        cycles.build,
        fits=lambda r: r["time"].kind != "date",
        harmless=_IN_CYCLES,
    ),
    Layout(
        "a log of starts and lengths",
        4,
        (ONLY_DOWN, DURATION),
        _LOGGED,
        outages.from_edges,
        fits=lambda r: r["down"].kind == "date" or "time" not in dict(r.options.columns),
        objections=_UNHEADED,
        harmless=_HARMLESS,
        continuous=True,
        aliases={"time": "down"},
    ),
    Layout(
        "a log of ends and lengths",
        4,
        (ONLY_UP, DURATION),
        _LOGGED,
        outages.from_edges,
        harmless=_HARMLESS,
        continuous=True,
    ),
    Layout(
        "changes of state",
        3,
        (
            MOMENT,
            replace(
                roles.EVENT,
                clues=(Clue("its words are up and down", weight.SHOWN, _changes_state),),
            ),
        ),
        _LOGGED,
        outages.from_states,
        fits=lambda r: any(_changes_state(c, r) for c in r.having("event")),
        objections={"its rows may not be changes of state": _may_only_end_records},
        harmless=_HARMLESS,
        continuous=True,
    ),
)
