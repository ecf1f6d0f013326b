"""Systems whose units share a load: a row for each system, a column for each unit or gap."""

import math
import re

import numpy as np
import pandas as pd

from relbook._core.sizes import MAX_UNITS
from relbook.records import _events as events
from relbook.records import _plan as shared
from relbook.records._column import Column
from relbook.records._headings import MACHINES, bare_words, key
from relbook.records._plan import Doubt, Plan
from relbook.records._values import Built, Layout, amounts

_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split()  # noqa: SIM905
_PLACES = "left|right|front|rear|port|starboard|upper|lower|inner|outer|north|south|east|west|lh|rh"
_MARK = re.compile(rf"\d+|st|nd|rd|th|last|{'|'.join(_ORDINALS)}|{_PLACES}")
_WORDS = "(?:time|of|to|failure|fail|ttf|고장|시간|차)"
_NUMBERED = re.compile(rf"(?:{_WORDS}*|[txf])0*(\d{{1,4}})(?:st|nd|rd|th)?{_WORDS}*")
_GAPS = r"gaps?|between|tbf|inter\w+|wait\w*|spacings?|\w*간격"
_UNITS = f"{MACHINES}|{_PLACES}|component|part|cell|cable|strand|wire|fib(?:er|re)|lamp|valve|disk"


def propose(plan: Plan) -> bool:
    shared.find_events(plan)
    if not plan.having("unit", "gap") and not _find_family(plan):
        return False
    role = plan.roles[plan.having("unit", "gap")[0]]
    for column in plan.free(test=lambda c: c.measures and not c.numbers_rows):
        if column.binary:
            plan.suspect(column, ["event"])
        elif column.hint.role in ("failures", "end", "cumulative_failures"):
            plan.suspect(column)
        elif column.hint.role not in ("other", "serial", "system") or _stem(column):
            plan.suspect(column, [role])
    return True


def _number(column: Column) -> int | None:
    """2 for "Failure 2", "t2", "2nd failure time", "second" and the like."""
    words = [word for word in bare_words(column.heading) if word not in ("@", "in")]
    for text in (key(column.heading), "".join(words)):
        for number, word in enumerate(_ORDINALS, start=1):
            text = text.replace(word, f"{number}th")
        if not text[:-1].isdigit() and not text.isdigit() and (match := _NUMBERED.fullmatch(text)):
            return int(match[1])
    return None


def _stem(column: Column) -> tuple[str, ...] | None:
    """What is left of a heading without its number, letter or side, if it has one."""
    words = bare_words(column.heading)
    rest = [word for word in words if not _MARK.fullmatch(word)]
    if rest == words and len(words) > 1:
        rest = [word for word in words if not re.fullmatch("[a-z]", word)]
    return None if rest == words else ("", *rest)


def _find_family(plan: Plan) -> bool:
    numbers = plan.free(test=lambda column: column.measures and column.hint.role != "serial")
    numbered = sorted((n, c.position, c) for c in numbers if (n := _number(c)) is not None)
    families: dict[tuple[str, ...], list[Column]] = {}
    for column in numbers:
        if (stem := _stem(column)) and not (column.binary and column.codes.size > 2):
            families.setdefault(stem, []).append(column)
    family = [c for *_, c in numbered] or max(families.values(), key=len, default=[])
    if numbered:
        found = [number for number, *_ in numbered]
        plan.released = found[0] == 1
        if absent := sorted(set(range(min(found[0], 1), found[-1])) - set(found)):
            if len(found) > 1:
                raise plan.table.error(f"no column is headed failure_{absent[0]}")
            numbered, family, plan.released = [], [], False
    elif len(family) < 2 or family[0].hint.role == "other":
        family = []
    if not family:
        skipped = ("other", "system", "failures", "tested", "passed", "repair_time", "end")
        family = [c for c in numbers if not (c.numbers_rows or c.binary or c.hint.role in skipped)]
        if len(family) < 2:
            return False
        plan.guessed = True
    rises = not (np.diff([column.guessed for column in family], axis=0) < 0).any()
    no_accident = family[0].codes.size * math.lgamma(len(family) + 1) > -shared.RARE
    gaps = all(column.says(_GAPS) for column in family)
    units = all(column.says(_UNITS) for column in family)
    role, other = ("gap", "unit") if gaps or not (rises or units) else ("unit", "gap")
    plan.roles |= dict.fromkeys(family, role)
    if len(family) < 2 or not (gaps or units or (rises and (plan.released or no_accident))):
        plan.guessed = plan.guessed or not plan.released or len(family) < 2
        if len(family) > 1:
            plan.doubts.append(Doubt(family, [dict.fromkeys(family, other)], blocking=True))
    elif not (gaps or units or numbered):
        plan.guessed = True
    return True


def build(layout: Layout) -> Built:
    if "unit" in layout.roles and "gap" in layout.roles:
        raise layout.table.error("the columns must be all units or all gaps, not some of each")
    columns = layout.roles.get("unit") or layout.roles["gap"]
    if len(columns) > MAX_UNITS:
        raise layout.table.error(f"the table is over the limit of {MAX_UNITS} units")
    times = np.column_stack(amounts(layout, columns))
    meanings = events.meanings(layout, np.zeros(len(times), np.intp))
    kept = meanings != "ignore"
    needed = "load sharing needs every unit's failure, and leaving such rows out shortens the lives"
    if (cut := ~np.isin(meanings, ("failure", "repair", "ignore"))).any():
        raise layout.roles["event"][0].error(
            int(np.argmax(cut)), f"a system did not fail, but {needed}"
        )
    for column in columns:
        if (empty := column.blank & kept).any():
            raise column.error(int(np.argmax(empty)), f"the cell is empty, but {needed}")
    times = (np.sort if "unit" in layout.roles else np.cumsum)(times[kept], axis=1)
    frame = pd.DataFrame(times, columns=[f"failure_{n + 1}" for n in range(len(columns))])
    return Built(frame, len(frame), times.size, float(times[:, -1].sum()))
