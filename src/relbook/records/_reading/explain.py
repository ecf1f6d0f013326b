"""A column that a reading does not use is shown to be harmless, or else it is named."""

import re
from collections.abc import Callable, Collection

import numpy as np

from relbook._core import shell
from relbook.records._cells import units, words
from relbook.records._reading import patterns
from relbook.records._reading.reading import UNFIT, Clue, Reading
from relbook.records._reading.roles import may_be_a_part
from relbook.records._tables.column import FEW, Column, shown

_SHOW_AN_END = "event end censored suspension suspended up repair_time component".split()  # noqa: SIM905
_SURVIVAL = re.compile(
    r"\b(?:surviv|suspen|censor|unfailed|running|in service|not fail|no fail|run ?out|stopped|"
    r"truncat|terminat)\w*|중도 ?절단|미고장|생존|"
    r"\b(?:n \d+|\d+ (?:units|samples|specimens|h|hrs?|hours|cycles|km|miles|시간|개|대))\b"
)


def _is_a_cause(column: Column) -> bool:
    headed = column.hint.role == "cause" or (column.kind == "text" and column.says("^failure$"))
    return headed and not column.flags


def _only_faults(column: Column, _: Reading) -> bool:
    found = column.meanings if column.kind == "text" and not column.flags else {}
    return bool(found) and all(
        meaning in ("failure", "repair") or words.FAULT.fullmatch(word)
        for word, meaning in found.items()
    )


def _property_of_each_machine(column: Column, reading: Reading) -> bool:
    owners = reading.owners
    if "system" not in reading or np.bincount(owners).max() < 2 or column.kind == "date":
        return False
    small = column.kind == "text" or (not column.unit and np.nanmax(column.guessed) <= 10)
    return bool(small) and patterns.same_for_each(column.codes.astype(float), owners)


def _repeats_a_used_column(column: Column, reading: Reading) -> bool:
    used = [c for c, role in reading.roles.items() if role != "ignore" and c.is_moment]
    if column.kind == "date":
        return any(patterns.is_the_day_of(column, each) for each in used)
    pairs = [pair for c in used if c.measures for pair in ((column, c), (c, column))]
    return column.measures and any(patterns.adds_up(*pair, reading.owners) for pair in pairs)


def _groups_rows(column: Column, reading: Reading) -> bool:
    """In a log with no other machine, it may still name the machines."""
    headings = [reading.options.by, *(heading for heading, _ in reading.options.where)]
    named = column in (reading.table.find(heading) for heading in headings if heading)
    return named and ("system" in reading or not reading.layout.continuous)


def harmless(name: str, found: Callable[[Column, Reading], object]) -> Clue:
    return Clue(name, UNFIT, found)


HARMLESS = (
    harmless("it groups or chooses the rows", _groups_rows),
    harmless("it is empty", lambda c, _: c.kind == "empty"),
    harmless("it is a remark, a price or the like", lambda c, _: c.hint.role == "other"),
    harmless("it names the cause", lambda c, _: _is_a_cause(c) and not c.blank.any()),
    harmless("it numbers the rows", lambda c, _: c.hint.role == "serial" or c.numbers_rows),
    harmless("it has one word throughout", lambda c, _: c.kind == "text" and len(c.distinct) == 1),
    harmless("it is free text", lambda c, _: c.kind == "text" and not (c.repeats or c.flags)),
    harmless(
        "each of its words is a kind of failure",
        lambda c, r: ("system" in r or c.hint.role) and _only_faults(c, r),
    ),
    harmless("it says where", lambda c, r: "system" in r and c.hint.role in ("component", "place")),
    harmless("it is the same for all of a machine's rows", _property_of_each_machine),
    harmless("it says again what a used column says", _repeats_a_used_column),
)


def is_harmless(column: Column, reading: Reading) -> bool:
    return any(clue.found(column, reading) for clue in (*HARMLESS, *reading.layout.harmless))


def unexplained(reading: Reading, weighed: Collection[Column]) -> list[str]:
    """A warning for each column that is not used, was not `weighed` and may matter."""
    left = [c for c in reading.free() if c not in weighed and not is_harmless(c, reading)]
    left = [c for c in left if not (_only_faults(c, reading) or _is_a_cause(c))]
    return (
        [_warning(column, reading) for column in left[:FEW]]
        + _namesakes(reading)
        + _said_elsewhere(reading)
    )


def _namesakes(reading: Reading) -> list[str]:
    """Each station may have its own Pump 2."""
    system = reading.one("system")
    if system is None or not reading.layout.continuous:
        return []
    others = [c for c in reading.having("ignore") if c.hint.role == "system"]
    return [
        f"Names in column {system} recur under several values of column {column}, and each name is "
        "read as one machine. If they are different machines, join the two columns in the file."
        for column in others + reading.free("place", "system")
        if column.repeats
        and not may_be_a_part(column, reading)
        and not any(
            patterns.same_for_each(a.codes.astype(float), b.codes)
            for a, b in ((column, system), (system, column))
        )
    ]


def _said_elsewhere(reading: Reading) -> list[str]:
    """A list of failures may leave its survivors, or its end, to a title or another sheet."""
    if reading.having(*_SHOW_AN_END) or reading.options.end is not None:
        return []
    places = {
        f"Sheet {shown(name)}": units.plain(name) for name in reading.table.source.other_sheets
    }
    notes = (c for c in reading.table.columns if c.kind == "empty")
    places |= {f"The heading {column}": units.plain(column.heading) for column in notes}
    places["A comment on a cell"] = reading.table.source.comments
    places["The text above the headings"] = " ".join(reading.table.title)
    return [
        f"{place} is not read, but says {shown(found[0])}. Every row is taken for a failure. If "
        "some units did not fail, or ran on after the last failure, this answer is wrong: add "
        "them as rows with a column headed status, or give --end."
        for place, text in places.items()
        if (found := _SURVIVAL.search(text))
    ]


def _warning(column: Column, reading: Reading) -> str:
    name, advice = reading.table.name_of(column), ""
    if not shell.can_quote(name):  # a file of columns would give way to the user's own --column
        name = f"#{column.position + 1}"
    if column.kind == "text" and "event" in reading.layout.roles:
        some = ", ".join(map(shown, column.sample[:4])) + ", ..." * (len(column.sample) > 4)
        advice = (
            f" Its words ({some}) are not understood. If some mark rows that are no failures, "
            "say so with --event WORD=MEANING, where a meaning is planned, start, end or ignore."
        )
    return (
        f"Column {column} is not used, though it could change the answer.{advice} If it is of no "
        f"account, say so with --column {shell.quoted(f'ignore={name}')}."
    )
