"""The role proposed for each column, the doubts about it, and what every analysis looks for."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from scipy.special import gammaln

from relbook._core.validate import Array
from relbook.records import _events as events
from relbook.records._column import Codes, Column
from relbook.records._headings import MACHINES, Hint
from relbook.records._moments import rough_order
from relbook.records._table import Table

Roles = dict[Column, str]

RARE = math.log(1 / 200)  # a pattern with a smaller log chance is no accident


@dataclass(frozen=True)
class Doubt:
    """Each of `others` changes some roles. A `blocking` doubt is asked even of a released file."""

    columns: list[Column]
    others: list[Roles]
    blocking: bool = False


@dataclass
class Plan:
    """`guessed` means that no heading bears out the reading, so that it must be asked about.

    `released` means that it rests on headings whose meaning is promised.
    """

    table: Table
    roles: Roles
    doubts: list[Doubt] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    guessed: bool = False
    released: bool = False

    def one(self, role: str) -> Column | None:
        return next(iter(self.having(role)), None)

    def having(self, *roles: str) -> list[Column]:
        return [column for column, role in self.roles.items() if role in roles]

    def free(self, *hints: str, test: Callable[[Column], bool] = bool) -> list[Column]:
        """Filled columns with no role yet and one of these hints, the promised headings first."""
        partners = {each for c in self.table.columns for each in (c.day_column, c.unit_column)}
        found = [
            column
            for column in self.table.columns
            if column not in self.roles and column not in partners and column.distinct[:2] != [""]
            if column.kind != "empty" or column.hint == Hint("component", listed=True)
            if (not hints or column.hint.role in hints) and test(column)
        ]
        return sorted(found, key=lambda column: not column.hint.listed) if hints else found

    def pick(self, role: str, candidates: list[Column]) -> Column | None:
        """Give `role` to the first candidate, and doubt it if there are more."""
        if (named := self.one(role)) or not candidates:
            return named
        first, *rest = candidates
        self.roles[first] = role
        if rest:
            self.roles |= dict.fromkeys(rest, "ignore")
            tie = first.hint.listed and rest[0].hint.listed and first.hint == rest[0].hint
            self.doubts.append(Doubt(rest, [{first: "ignore", each: role} for each in rest], tie))
        return first

    def suspect(self, column: Column, roles: Iterable[str] = ()) -> None:
        """Leave out a column that could change the answer, but never in silence."""
        self.roles[column] = "ignore"
        self.doubts.append(Doubt([column], [{column: role} for role in roles]))

    def owners(self) -> Codes:
        system = self.one("system")
        return system.codes if system else np.zeros_like(self.table.columns[0].codes)


def measures(column: Column) -> bool:
    return column.measures


def is_moment(column: Column) -> bool:
    return column.measures or column.kind == "date"


def is_whole(column: Column) -> bool:
    return column.whole


def steps(values: Array, owners: Codes) -> Array:
    """The change from each machine's previous filled row."""
    filled = ~np.isnan(values)
    return np.asarray(pd.Series(values[filled]).groupby(owners[filled]).diff().dropna())


def in_order(values: Array, owners: Codes) -> bool:
    return bool((steps(values, owners) >= 0).all())


def same_for_each(column: Column, owners: Codes) -> bool:
    return not steps(rough_order(column), owners).any()


def counts_up(column: Column, owners: Codes, times: Array | None = None) -> bool:
    """Whether it numbers each machine's rows 1, 2, 3, ..., in the file's order or in time."""
    order = np.arange(owners.size) if times is None else times
    rank = pd.Series(order).groupby(owners).rank(method="first").to_numpy()
    return bool(rank.max() > 1 and (column.guessed == rank).all())


def repeats(column: Column) -> bool:
    """Whether its cells could be the names of machines with several rows each."""
    most = (0.7 if column.kind == "text" else 0.5) * column.codes.size
    names = column.kind == "text" or (column.whole and not column.binary and not column.unit)
    return names and 1 < len(column.distinct) <= most and not column.has_empty


def find_events(plan: Plan) -> None:
    """Take every column that says what happened."""
    named = bool(plan.one("event"))
    for column in plan.free():
        a_mode = column.says("^failure$") and not events.all_known(column)
        headed = column.hint.role == "event" and not a_mode
        headed = headed and (column.kind == "text" or column.whole)
        if len(column.distinct) == 1 and not events.all_known(column):
            continue  # such as the status of work orders that are all closed
        flag = column.hint.role in ("up", "down", "end", "uptime") and events.is_flag(column)
        if (
            headed
            or (flag and column.says("end|running"))
            or events.marks_more_than_failures(column)
        ):
            if named:
                plan.suspect(column, ["event"])
            else:
                plan.roles[column] = "event"


def find_system(plan: Plan, times: Array | None) -> None:
    """Take the column that names the machines. `times` orders the rows, if they have an order."""
    if plan.one("system"):
        for column in plan.free("system", test=repeats):
            plan.roles[column] = "ignore"
            plan.doubts.append(
                Doubt([column], [{plan.having("system")[0]: "ignore", column: "system"}])
            )
        return
    rows = plan.table.columns[0].codes.size
    headed = plan.free("system", test=lambda c: c.kind == "text" or (c.whole and not c.unit))
    lone = [c for c in headed if len(c.distinct) == rows > 1 and c.says(r"^id$|\w+ id$")]
    lone = [c for c in lone if not c.hint.listed and not c.says(MACHINES)]
    headed = [column for column in headed if column not in lone]
    if plan.pick("system", headed) or times is None:
        return
    sorted_as_one = in_order(times, plan.owners())
    unknown = plan.free("", "component", test=repeats)
    proved = [c for c in unknown if not sorted_as_one and _sorted_within(c, times)]
    if plan.pick("system", sorted(proved, key=lambda column: len(column.distinct))):
        return
    for column in unknown:
        if column.kind == "text" or (column.heading and plan.having("down", "up")):
            plan.suspect(column, ["system"])
    if lone and not sorted_as_one and not plan.one("down"):
        plan.suspect(lone[0], ["system"])


def _sorted_within(column: Column, times: Array) -> bool:
    chance = -gammaln(np.bincount(column.codes[~np.isnan(times)]) + 1).sum()
    return bool(chance < RARE) and in_order(times, column.codes)
