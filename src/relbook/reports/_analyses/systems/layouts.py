"""Pass-or-fail tests: a row for each component."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pandas as pd

from relbook._core.sizes import MAX_COMPONENTS
from relbook.records.internal import (
    Built,
    Clue,
    Column,
    Layout,
    Reading,
    Role,
    counts,
    harmless,
    roles,
    shown,
    some,
    weight,
)


def _names(reading: Reading) -> list[Column]:
    blank = [c for c in reading.table.columns if c.hint.role == "component" and c.hint.listed]
    return reading.free("component") or blank or reading.free("system")


def _labels(reading: Reading) -> list[Column]:
    return [c for c in reading.free() if c.kind == "text" and len(c.distinct) == c.codes.size]


COMPONENT = Role(
    "component",
    "the component",
    bool,
    (
        Clue(
            "it is the first that is headed as a name",
            weight.PROMISED,
            lambda c, r: c is min(_names(r), key=lambda each: not each.hint.listed, default=None),
        ),
        Clue("it differs in every row", weight.FAIR, lambda c, r: _labels(r)[:1] == [c]),
    ),
)
_WHOLE = Clue(
    "it holds whole numbers",
    weight.POSSIBLE,
    lambda c, _: c.whole and c.hint.role in ("", "quantity") and not c.numbers_rows,
)
COUNTS = tuple(
    Role(name, f"the number {says}", lambda c: c.measures, roles.headed(hint))
    for name, says, hint in (
        ("tested", "tested", "tested"),
        ("failed", "of failures", "failures"),
        ("passed", "of survivors", "passed"),
    )
)


def _build(reading: Reading) -> Built:
    names = _components(reading)
    columns = {role.name: reading[role.name] for role in COUNTS if role.name in reading}
    found = {role: counts(reading, c, least=int(role == "tested")) for role, c in columns.items()}
    tested = found["tested"] if "tested" in found else found["failed"] + found["passed"]
    for role, column in columns.items():
        column.require(found[role] <= tested, "is more than were tested")
        column.require(tested > 0, "leaves the component with no test")
    if len(found) == 3:
        adds_up = found["failed"] + found["passed"] == tested
        columns["passed"].require(adds_up, "and the failures do not add up to the number tested")
    failed = found["failed"] if "failed" in found else tested - found["passed"]
    frame = pd.DataFrame({"component": names.tolist(), "tested": tested, "failed": failed})
    for column in (c for c in reading.having("quantity") if c.whole):
        stated = zip(names[~column.blank], column.guessed[~column.blank], strict=True)
        frame.attrs["quantity"] = {name: int(number) for name, number in stated}
    counted = [some(len(frame), "component"), some(int(tested.sum()), "test")]
    return Built(frame, None, int(failed.sum()), None, counted=counted)


def _components(reading: Reading) -> np.ndarray:
    names = reading["component"].names()
    if len(names) > MAX_COMPONENTS:
        raise reading.table.error(f"the table is over the limit of {MAX_COMPONENTS:,} components")
    if (again := pd.Index(names).duplicated()).any():
        index = int(np.argmax(again))
        raise reading["component"].error(
            index,
            f"{shown(names[index])} is listed twice. Add up the rows of one design, and give "
            "different designs different names",
        )
    return names


def _may_be_a_log(reading: Reading) -> bool:
    unheaded = reading.clues[reading["component"]].weight < weight.SHOWN
    return unheaded and any(column.measures for column in reading.free("time"))


_QUANTITY = Role("quantity", "the number of units", lambda c: c.whole, roles.headed("quantity"))
LAYOUTS = tuple(
    Layout(
        "a row for each component",
        7,
        (COMPONENT, *(replace(each, clues=(*each.clues, _WHOLE)) for each in pair)),
        (*(each for each in COUNTS if each not in pair), _QUANTITY),
        _build,
        fits=lambda r: (
            "tested" in r.needed.values() or min(r.weights(needed=True)) > weight.POSSIBLE
        ),
        objections={"it has a column of times": _may_be_a_log},
        harmless=(harmless("the counts say all that is needed", lambda *_: True),),
        aliases={"failures": "failed"},
    )
    for pair in combinations(COUNTS, 2)
)
