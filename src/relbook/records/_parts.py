"""Parts of a record: the rows that were asked for, and each machine, group or cause."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from relbook._core.errors import InputError, suggest
from relbook.records._cells import units
from relbook.records._reading import patterns
from relbook.records._reading.choose import Attempt
from relbook.records._reading.reading import TOTALS, Built, Reading
from relbook.records._tables.column import Column, Mask, shown

_MOST_GROUPS, _MOST_CAUSES = 200, 30
_BLANK = "(blank)"


@dataclass(frozen=True)
class Part:
    """Its `frame` is None if it gives none, and then `reason` says why."""

    name: str
    totals: dict[str, object]
    frame: pd.DataFrame | None
    reason: str = ""


def labels(column: Column) -> np.ndarray:
    """Each row's value as text. Those that differ only in case are spelt as the first of them."""
    texts = [str(cell).removesuffix(".0") or _BLANK for cell in column.distinct]
    spelling: dict[str, str] = {}
    return column.each(np.array([spelling.setdefault(units.plain(t), t) for t in texts], object))


def describes_failures(column: Column, reading: Reading) -> bool:
    """Whether choosing by it picks failures, and leaves all the time at risk."""
    if reading.roles.get(column) == "system":
        return False
    if reading.roles.get(column) in ("cause", "event") or column.hint.role == "cause":
        return "event" in reading.layout.roles
    if not reading.layout.continuous:
        return False
    filled = np.where(column.blank, np.nan, column.codes)
    return not patterns.same_for_each(filled, reading.owners)


def selected(readings: list[Reading]) -> list[Reading]:
    """The readings, of the rows that --where asks for. The leader says what that means."""
    if not readings or not readings[0].options.where:
        return readings
    table, wanted = readings[0].table, dict[Column, Mask]()
    for heading, value in readings[0].options.where:
        names = labels(column := table.find(heading))
        known = {units.plain(each): each for each in pd.unique(names)}
        if (key := units.plain(value or _BLANK)) not in known:
            listing = suggest(value, known.values())
            raise InputError(f"{table.place}: column {column} has no {shown(value)}. {listing}")
        wanted[column] = (names == known[key]) | wanted.get(column, False)
    return _narrowed(readings, wanted)


def _narrowed(readings: list[Reading], chosen: dict[Column, Mask]) -> list[Reading]:
    leader = readings[0]
    rows, others = np.ones(leader.table.rows.size, bool), leader.others
    for column, mask in chosen.items():
        if describes_failures(column, leader):
            others = others | ~mask
        elif leader.layout.continuous:  # a machine's value may stand in only some of its rows
            rows &= np.isin(leader.owners, leader.owners[mask])
        else:
            rows &= mask
    table = leader.table if rows.all() else leader.table.part(rows)
    return [reading.on(table, others[rows]) for reading in readings]


def groups(reading: Reading, built: Built) -> tuple[str, list[Part]]:
    """What the groups are, and each of them: the values of --by, or else the machines."""
    column = reading.table.find(reading.options.by) if reading.options.by else reading.one("system")
    if column is None:
        return "", []
    if column is reading.one("system") and built.machines is not None:
        return "machine", list(_machines(built))
    if not reading.options.by:
        return "", []
    names = labels(column)
    values = pd.unique(names[_failures(built)] if describes_failures(column, reading) else names)
    if len(values) > _MOST_GROUPS:
        raise reading.table.error(f"column {column} has over {_MOST_GROUPS} values to group by")
    return column.heading or "group", [_part(reading, column, names, value) for value in values]


def _machines(built: Built) -> Iterator[Part]:
    assert built.machines is not None
    plain, attrs = built.frame.copy(deep=False), built.frame.attrs
    plain.attrs = {}  # pandas would copy them for each machine
    rows = plain.groupby("system", sort=False).indices
    shared = {name: attrs[name] for name in ("unit", "origin", "counts") if name in attrs}
    for name, totals in built.machines.to_dict("index").items():
        frame = plain.take(rows.get(name, []))
        frame.attrs = shared
        yield Part(str(name), dict.fromkeys(TOTALS) | {"systems": 1} | totals, frame)


def _failures(built: Built) -> np.ndarray | slice:
    return slice(None) if built.events is None else built.events.index.to_numpy()


def _part(reading: Reading, column: Column, names: np.ndarray, value: str) -> Part:
    attempt = Attempt.of(_narrowed([reading], {column: names == value})[0])
    if not isinstance(built := attempt.outcome, Built):
        return Part(value, dict.fromkeys(TOTALS), None, str(built))
    built.frame.attrs["unit"] = attempt.reading.unit
    return Part(value, {name: getattr(built, name) for name in TOTALS}, built.frame)


def causes(reading: Reading, built: Built) -> list[Part]:
    """Each cause, the commonest first. The rest of a long list keep only their counts."""
    if (column := reading.one("cause")) is None or built.events is None:
        return []
    names = labels(column)
    sums = built.events.groupby(names[_failures(built)])[["failures", "down_time"]].sum(min_count=1)
    sums = sums.sort_values("failures", ascending=False, kind="stable").head(_MOST_GROUPS)
    fitted = min(_MOST_CAUSES, 2_000_000 // (names.size * (1 + 9 * reading.layout.continuous)))
    return [
        _part(reading, column, names, name)
        if place < fitted
        else Part(name, dict.fromkeys(TOTALS) | totals, None, "Only the commonest are fitted.")
        for place, (name, totals) in enumerate(
            sums.astype(object).where(sums.notna(), None).to_dict("index").items()
        )
    ]
