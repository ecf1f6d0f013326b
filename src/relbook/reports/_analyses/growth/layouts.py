"""Which column is which in a record of failures."""

from dataclasses import replace
from itertools import permutations, takewhile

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
    weight,
)
from relbook.reports._analyses.growth.failures import GAPS, build

_FROM_THE_START = r"age|cum\w*|accum\w*|total|mileage|odo\w*|meter|at|ft|\w*누적\w*"
_NO_TIMES = ("other", "cause", "serial", "system", "failures", "tested", "kind", "place")


def _numbers(reading: Reading, *hints: str) -> list[Column]:
    return [column for column in reading.free(*hints) if column.measures]


def _counted(reading: Reading) -> bool:
    counts = ("failures", "cumulative_failures")
    return bool(reading.having(*counts)) or any(column.whole for column in reading.free(*counts))


def _gapped(reading: Reading) -> bool:
    return GAPS in reading or bool(_numbers(reading, GAPS))


def _outage(reading: Reading) -> tuple[Column, ...]:
    """The start and the end of each outage, if the rows are such."""
    days = {column.day_column for column in reading.table.columns}
    moments = [c for c in reading.table.columns if c.is_moment and c not in days]
    edges = [c for c in moments if c.kind == "date" or c.hint.role in ("down", "up")]
    pairs = () if _counted(reading) else permutations(edges[:4], 2)
    return next((pair for pair in pairs if _are_short_and_apart(*pair)), ())


def _are_short_and_apart(began: Column, ended: Column) -> bool:
    starts, lengths = began.order[:5000], (ended.order - began.order)[:5000]
    if began.day_column and began.day_column is ended.day_column:
        lengths = lengths % 86_400 * np.sign(ended.position - began.position)
    if not (lengths > 0).any() or (lengths < 0).mean() >= 0.1:
        return False
    short = np.nanmedian(lengths) < (np.nanmax(starts) - np.nanmin(starts)) / 10
    return bool(short and np.isin(starts, (starts + lengths)[lengths > 0]).mean() < 0.3)


def _stops(column: Column) -> bool:
    return column.hint.role == "up" or (not column.hint.role and column.says("stop"))


def _ends_a_spell(column: Column, reading: Reading) -> bool:
    marked = _counted(reading) or reading.having("event") or reading.free("event")
    return bool(marked) and _stops(column) and any(c.is_moment for c in reading.free("down"))


def _is_a_length(column: Column, reading: Reading) -> bool:
    stops = [c for c in _numbers(reading) if _ends_a_spell(c, reading)]
    spells = (stop.guessed - start.guessed for start in _numbers(reading, "down") for stop in stops)
    return column.measures and any(np.allclose(column.guessed, each) for each in spells)


def _is_the_last_age(column: Column, reading: Reading) -> bool:
    """Of two ages, the one that is fixed for each machine and never the smaller."""
    machines = reading.having("system") or reading.free("system")
    ages = {*_numbers(reading, "time"), *reading.having("time")}
    if not machines or len(ages) != 2 or column not in ages:
        return False
    [other] = ages - {column}
    fixed = [patterns.same_for_each(each.order, machines[0].codes) for each in (other, column)]
    return fixed == [False, True] and not (other.guessed > column.guessed).any()


def _is_a_date_of_failure(column: Column, reading: Reading) -> bool:
    """Gaps need no start, and a date beside them is not their running total."""
    headed = column.hint.role in ("time", "failures", "event")
    return column.kind == "date" and headed and not _gapped(reading)


def _is_the_only_moment(column: Column, reading: Reading) -> bool:
    if _gapped(reading):
        return False
    if _counted(reading):
        return column.hint.role == "period" or _stops(column)
    return column.kind == "date" and column.hint.role in ("down", "", "period")


def _is_a_number(column: Column, _: Reading) -> bool:
    return column.measures and not column.binary and column.hint.role not in _NO_TIMES


def _in_a_row(column: Column, reading: Reading) -> list[Column]:
    """One heading over several columns, or numbered headings, put a whole record in a row."""
    if column in (family := families.numbered(reading)):
        return family

    def continues(later: Column) -> bool:
        if (
            later.heading
            or later in reading.roles
            or later.kind != column.kind
            or not column.heading
        ):
            return False
        return not ((column.blank & ~later.blank).any() or (later.order < column.order).all())

    columns = reading.table.columns
    return [column, *takewhile(continues, columns[columns.index(column) + 1 :])]


def _numbered_clues(of_gaps: bool) -> tuple[Clue, ...]:
    def opens(column: Column, reading: Reading) -> bool:
        family = families.numbered(reading)
        ragged = any(each.blank.any() for each in family) or reading.options.chapter
        return bool(family[:1] == [column] and ragged and families.rise(family) != of_gaps)

    def surely(column: Column, reading: Reading) -> bool:
        ended = reading.options.chapter or reading.having("end") or reading.free("end", "up")
        return bool(ended) and opens(column, reading)

    return (
        Clue("it numbers each machine's failures, and an end is given", weight.SHOWN, surely),
        Clue("it numbers each machine's failures", weight.POSSIBLE, opens),
        Clue(
            "it is one of a row of failures", weight.UNFIT, lambda c, r: c in families.numbered(r)
        ),
    )


TIME = Role(
    "time",
    "the age or date",
    lambda c: c.is_moment,
    (
        *_numbered_clues(of_gaps=False),
        Clue("it is the length of a spell", weight.UNFIT, _is_a_length),
        Clue("it ends each record", weight.UNFIT, _is_the_last_age),
        Clue("it ends each outage", weight.UNFIT, lambda c, r: c in _outage(r)[1:]),
        Clue(
            "its heading means that",
            weight.PROMISED,
            lambda c, _: c.measures and c.hint.listed and c.hint.role == "time",
        ),
        Clue(
            "its heading suggests that",
            weight.SHOWN,
            lambda c, _: c.measures and c.hint.role == "time",
        ),
        Clue("it holds the dates of failures", weight.SHOWN - 1, _is_a_date_of_failure),
        Clue(
            "it holds operating time",
            weight.FAIR + 1,
            lambda c, _: c.measures and c.hint.role == "uptime" and c.says("operating"),
        ),
        Clue(
            "it starts each outage",
            weight.FAIR + 1,
            lambda c, r: c in _outage(r)[:1] and not _gapped(r),
        ),
        Clue("it ends each spell", weight.FAIR - 1, _ends_a_spell),
        Clue("it is the only kind of moment", weight.POSSIBLE + 1, _is_the_only_moment),
        Clue(
            "it holds numbers", weight.POSSIBLE, lambda c, r: _is_a_number(c, r) and not _gapped(r)
        ),
    ),
    repeats=True,
    family=_in_a_row,
)
GAP_BESIDE = Role(GAPS, "the gap since the last failure", lambda c: c.measures, roles.headed(GAPS))
GAP = replace(
    GAP_BESIDE,
    clues=(
        *_numbered_clues(of_gaps=True),
        *GAP_BESIDE.clues,
        Clue(
            "it holds numbers",
            weight.POSSIBLE,
            lambda c, r: _is_a_number(c, r) and not c.numbers_rows,
        ),
    ),
    repeats=True,
    family=lambda c, r: family if c in (family := families.numbered(r)) else [c],
)


def _numbers_failures(column: Column, reading: Reading) -> bool:
    counts = column.hint.role in ("failures", "cumulative_failures") and column.whole
    return (
        counts
        and column.guessed.max() > 2
        and patterns.counts_up(column, reading.owners, roles.times_of(reading))
    )


def _surely_numbers_failures(column: Column, reading: Reading) -> bool:
    many = "system" in reading and column.codes.size - len(reading["system"].distinct) > 4
    return (many or column.hint.role != "failures") and _numbers_failures(column, reading)


def _may_be_a_total(column: Column, reading: Reading, least: int) -> bool:
    alone = column.hint.role == "failures" and not reading.free("cumulative_failures")
    return alone and patterns.only_rises(column, reading.owners, least)


def _could_count(column: Column, reading: Reading) -> bool:
    return not (column.unit or column.flags or column.hint.role == "time" or _counted(reading))


FAILURES = Role(
    "failures",
    "a count of failures",
    lambda c: c.whole,
    (
        Clue("it numbers each machine's failures", weight.UNFIT, _surely_numbers_failures),
        Clue("it may only number the failures", weight.POSSIBLE + 1, _numbers_failures),
        *roles.headed("failures"),
        Clue("it holds whole numbers", weight.POSSIBLE, _could_count),
    ),
)
TOTALS = Role(
    "cumulative_failures",
    "a running total of failures",
    lambda c: c.whole,
    (
        Clue("the counts are there too", weight.UNFIT, lambda _, r: "failures" in r),
        Clue(
            "it rises by one in each row",
            weight.UNFIT,
            lambda c, r: (
                _surely_numbers_failures(c, r)
                or (
                    c.hint.role != "failures" and patterns.counts_up(c, r.owners, roles.times_of(r))
                )
            ),
        ),
        Clue(
            "it is a count that rises all along",
            weight.PROMISED,
            lambda c, r: not c.hint.listed and _may_be_a_total(c, r, 6),
        ),
        Clue(
            "it is a count that only rises",
            weight.SHOWN,
            lambda c, r: _may_be_a_total(c, r, 4) and not _numbers_failures(c, r),
        ),
        Clue(
            "its heading suggests that",
            weight.LIKELY,
            lambda c, _: c.hint.role == "cumulative_failures",
        ),
        Clue(
            "it holds whole numbers that only rise",
            weight.POSSIBLE,
            lambda c, r: _could_count(c, r) and patterns.only_rises(c, r.owners, 4),
        ),
    ),
)


def _may_end_the_record(column: Column, reading: Reading) -> bool:
    """A count of 1 in every row but the last, at uneven times, may be a status."""
    times = roles.times_of(reading)
    if (
        not column.flags
        or column.hint.role != "failures"
        or times is None
        or reading.having("system", "event")
    ):
        return False
    return np.unique(np.round(np.diff(times), 6)).size > 1 and bool(column.guessed[:-1].all())


EVENT = replace(
    roles.EVENT,
    clues=(
        *roles.EVENT.clues[:-1],
        Clue("it may mark the end of the record", weight.SHOWN, _may_end_the_record),
        Clue(
            "one of its values closes every record",
            weight.LIKELY,
            lambda c, r: roles.closes_records(c, r, True),
        ),
        Clue(
            "one of its values may close every record",
            weight.POSSIBLE,
            lambda c, r: roles.closes_records(c, r, False),
        ),
        roles.BLANK_AT_THE_END,
        Clue(
            "it is a flag",
            weight.POSSIBLE,
            lambda c, _: c.flags and c.hint.role not in ("system", "failures"),
        ),
    ),
)


def _on_the_axis(column: Column, reading: Reading) -> bool:
    dated = "time" in reading and reading["time"].kind == "date"
    return (column.kind == "date") == dated and column not in _outage(reading)


def _is_fixed(column: Column, reading: Reading) -> bool:
    return not column.binary and patterns.same_for_each(column.order, reading.owners)


def _closes_a_watch(column: Column, reading: Reading) -> bool:
    opened = any(c.is_moment for c in reading.free("down")) or "start" in reading
    repeated = opened and len(column.distinct) < column.codes.size
    return column.hint.role == "up" and (repeated or _is_fixed(column, reading))


def _opens_a_watch(column: Column, reading: Reading) -> bool:
    marked = reading.having("end", "failures", "event")
    return column.hint.role == "down" and bool(marked or _is_fixed(column, reading))


def _limit(name: str, says: str, *clues: Clue) -> Role:
    elsewhere = Clue("it is on another axis", weight.UNFIT, lambda c, r: not _on_the_axis(c, r))
    fixed = Clue("it is the same for each machine", weight.POSSIBLE, _is_fixed)
    return Role(name, says, lambda c: c.is_moment, (elsewhere, *roles.headed(name), *clues, fixed))


END = _limit(
    "end",
    "the end of the record",
    Clue("it is the last age of each machine", weight.SHOWN, _is_the_last_age),
    Clue("it closes a window", weight.SHOWN, _closes_a_watch),
)
START = _limit(
    "start", "the start of the record", Clue("it opens a window", weight.SHOWN, _opens_a_watch)
)
UP = Role(
    "up",
    "when an outage ended",
    lambda c: c.is_moment,
    (
        Clue(
            "it ends each outage",
            weight.SHOWN,
            lambda c, r: "time" in r and _outage(r) == (r["time"], c),
        ),
    ),
)
SYSTEM = roles.SYSTEM.with_clues(
    Clue(
        "it labels each row of failures",
        weight.FAIR,
        lambda c, r: (
            len(r.needed) > 1
            and not r.free("system")
            and [e for e in r.free() if e.kind == "text"][:1] == [c]
        ),
    )
)


def _may_be_gaps(reading: Reading) -> bool:
    """Times that fall are either unsorted or gaps."""
    time = reading["time"]
    if reading.is_named(time) or time.kind == "date" or time.says(_FROM_THE_START):
        return False
    if reading.having(GAPS, "start", "up") or len(reading.needed) > 1:
        return False
    return not (patterns.in_order(time.order, reading.owners) or _ends_are_last(reading))


def _ends_are_last(reading: Reading) -> bool:
    """Whether five or more records have an end row, and it always holds their greatest time."""
    times, owners = reading["time"].order, reading.owners
    marks = [np.isin(events.rough_meanings(c), ("end", "no")) for c in reading.having("event")]
    ends = np.any(
        [*marks, *(c.guessed == 0 for c in reading.having("failures")), times < 0], axis=0
    )
    groups = pd.Series(times).groupby(owners)
    last = ends & (groups.transform("max").to_numpy() == times)
    ended = np.unique(owners[last & (groups.transform("size").to_numpy() > 1)])
    return ended.size >= 5 and bool(np.isin(owners[ends], owners[last]).all())


def _is_beside_the_point(column: Column, reading: Reading) -> bool:
    """Numbers that could be no age, no count, no code and no limit."""
    if not column.measures or column.hint.role or column.flags:
        return False
    main = reading.having("time", GAPS)[0]
    if _counted(reading) and main.numbers_rows and "system" not in reading:
        return True  # such as the effort spent in each numbered interval
    counts = column.whole and _could_count(column, reading)
    return not (counts or patterns.in_order(column.order, reading.owners))


_HARMLESS = (
    harmless(
        "it is a repair's length",
        lambda c, _: c.measures and c.hint.role in ("repair_time", "length"),
    ),
    harmless(
        "it is the length of a spell",
        lambda c, r: (
            "start" in r
            and "time" in r
            and c.measures
            and np.allclose(c.guessed, r["time"].guessed - r["start"].guessed)
        ),
    ),
    harmless(
        "it numbers the failures",
        lambda c, r: (
            c.whole
            and c.hint.role != "failures"
            and patterns.counts_up(c, r.owners, roles.times_of(r))
        ),
    ),
    harmless("it numbers each machine's failures", _surely_numbers_failures),
    harmless("it measures something else", _is_beside_the_point),
    harmless("it dates the gaps", lambda c, r: c.kind == "date" and "time" not in r),
)
_EXTRAS = (SYSTEM, EVENT, FAILURES, TOTALS, END, START, UP, roles.CAUSE)
LAYOUTS = (
    Layout(
        "the ages or dates of failures",
        1,
        (TIME,),
        (GAP_BESIDE, *_EXTRAS),
        build,
        objections={"its times are not in order": _may_be_gaps},
        harmless=_HARMLESS,
        continuous=True,
        aliases={"down": "time", "repair_time": "ignore"},
    ),
    Layout(
        "the gaps between failures", 0, (GAP,), _EXTRAS, build, harmless=_HARMLESS, continuous=True
    ),
)
