"""Availability from a log of outages, or of changes between up and down."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from relbook._core.validate import Array
from relbook.records import _events as events
from relbook.records import _units as units
from relbook.records._column import Codes, Column
from relbook.records._cycles import built
from relbook.records._moments import Axis, axis
from relbook.records._options import Question
from relbook.records._values import Built, Layout, rounding

_FAILED, _PLANNED, _RUNNING, _IGNORED = range(4)


def build(layout: Layout) -> Built:
    owners, names = layout.owners()
    log, on = _from_states(layout, owners) if _is_states(layout) else _from_edges(layout, owners)
    log = _in_order(log[log.kind != _IGNORED])
    if log.empty:
        raise layout.table.error("every row is left out")
    log = _close(layout, log, on)
    machines = log.groupby("owner")
    first = machines.down.min() if on.start is None else machines.down.min() * 0 + on.start
    last = machines.up.max() if on.end is None else first * 0 + on.end
    stops = _clip(layout, log[log.kind != _RUNNING], on)
    failures = _merged(stops[stops.kind == _FAILED]).assign(planned=False)
    planned = _merged(stops[stops.kind == _PLANNED]).assign(planned=True)
    _tell(layout, int((stops.kind == _FAILED).sum()) - len(failures), len(planned))
    ends = pd.DataFrame(
        {"owner": last.index, "down": last, "up": last, "open": False, "planned": True}
    )
    rows = _in_order(pd.concat([failures, planned, ends])).reset_index(drop=True)
    reach = rows.groupby("owner").up.cummax().groupby(rows.owner).shift()
    up = np.maximum(rows.down - reach.fillna(rows.owner.map(first)), 0) / on.per_unit
    up = up.mask(reach.isna() & (up == 0))  # the log opens with this outage
    down = ((rows.up - rows.down) / on.per_unit).mask(rows.planned)
    kept = (~rows.planned | (up > 0)).to_numpy()
    more = {"censored": rows.planned, "unfinished": rows.open & ~rows.planned}
    result = built(
        layout,
        up.to_numpy()[kept],
        down.to_numpy()[kept],
        names[rows.owner.to_numpy()[kept]],
        {name: flags.to_numpy(bool)[kept] for name, flags in more.items()},
    )
    _doubt_window(layout, result, on, watched=len(log) > len(stops))
    return result


def _is_states(layout: Layout) -> bool:
    return "time" in layout.roles and "repair_time" not in layout.roles


def _from_edges(layout: Layout, owners: Codes) -> tuple[pd.DataFrame, Axis]:
    began, ended = layout.one("down") or layout.one("time"), layout.one("up")
    edges = [column for column in (began, ended) if column]
    lengths = [] if len(edges) == 2 else list(layout.roles["repair_time"])
    on = axis(layout, edges, lengths)
    meanings = events.meanings(layout, owners)
    edges[0].require(~edges[0].blank | (meanings == "ignore"), "is not a date or a time")
    if not lengths:
        down, up = on.moments
        edges[1].require(~(up < down), f"is before the outage began in column {edges[0]}")
        _compare_lengths(layout, (up - down) / on.per_unit)
    else:
        _doubt_unit(layout, lengths[0], on)
        span = np.round(on.lengths[0], 6) if on.dated else on.lengths[0]
        if not began:
            lengths[0].require(~lengths[0].blank, "is not a number")
        down, up = (on.moments[0] + shift for shift in ((0, span) if began else (-span, 0)))
    if (
        "event" in layout.roles
        and (unmarked := np.isin(meanings, ("no", "end")) & (up > down)).any()
    ):
        layout.warnings.append(
            f"{unmarked.sum():,} stops are marked as no failure. They are read as planned: they "
            "cut an uptime short, and are not downtime."
        )
        meanings = np.where(unmarked, "planned", meanings)
    still_open = np.isnan(up) | events.still_open(layout)
    columns = {
        "owner": owners,
        "down": down,
        "up": up,
        "kind": _kinds(meanings),
        "open": still_open,
    }
    return pd.DataFrame(columns), on


def _from_states(layout: Layout, owners: Codes) -> tuple[pd.DataFrame, Axis]:
    time = layout.roles["time"][0]
    on = axis(layout, [time])
    time.require(~time.blank, "is not a date or a time")
    meanings = events.meanings(layout, owners, on.moments[0])
    log = pd.DataFrame({"owner": owners, "down": on.moments[0], "meaning": meanings})
    log = log[log.meaning != "ignore"].sort_values(["owner", "down"], kind="stable")
    log["meaning"] = log.meaning.replace({"repair": "running"})
    log["up"] = log.groupby("owner").down.shift(-1)
    stopped = log.meaning.isin(["failure", "planned"])
    log["up"] = log.up.where(stopped, log.down)
    log["open"] = log.up.isna() | (stopped & (log.groupby("owner").meaning.shift(-1) == "end"))
    log["kind"] = _kinds(log.pop("meaning").to_numpy(str))
    layout.notes.append("Each row is read as a change of state, which lasts until the next row.")
    return log, on


def _close(layout: Layout, log: pd.DataFrame, on: Axis) -> pd.DataFrame:
    """An outage with no end runs to the end of the record."""
    endless = log.up.isna()
    if not endless.any():
        return log
    latest = log.up.fillna(log.down).groupby(log.owner).transform("max")
    last_closed = log.down.mask(endless).groupby(log.owner).transform("max")
    if (inner := endless & (log.down < last_closed)).any():
        column = layout.one("up") or layout.roles["repair_time"][0]
        cause = "this outage has no end, though the machine has later ones. Fill in the cell"
        raise column.error(int(inner.idxmax()), cause)
    if on.end is None:
        layout.warnings.append(
            f"The outage in row {layout.table.columns[0].rows[endless.idxmax()]} is still open, "
            "and its downtime is not counted. Say when the log was taken with --end."
        )
    return log.assign(up=log.up.fillna(latest if on.end is None else np.maximum(log.down, on.end)))


def _clip(layout: Layout, stops: pd.DataFrame, on: Axis) -> pd.DataFrame:
    low, high = -np.inf if on.start is None else on.start, np.inf if on.end is None else on.end
    cut = (stops.down < low) | (stops.up > high)
    inside = ~cut | ((stops.up > low) & (stops.down < high))
    if not cut.any():
        return stops
    layout.warnings.append(
        f"Only the time between the start and the end is counted: {(~inside).sum():,} rows "
        f"outside it are left out, and {(cut & inside).sum():,} are cut short."
    )
    clipped = {name: stops[name].clip(low, high) for name in ("down", "up")}
    return stops.assign(**clipped, open=stops.open | cut)[inside]


def _merged(stops: pd.DataFrame) -> pd.DataFrame:
    """One row for each run of stops that overlap or touch."""
    owner, down, up = (stops[name].to_numpy() for name in ("owner", "down", "up"))
    reach = stops.groupby("owner", sort=False).up.cummax().to_numpy()
    first = np.flatnonzero(
        np.append(True, (owner[1:] != owner[:-1]) | (down[1:] > reach[:-1]))[: owner.size]
    )
    ends, still_open = (
        np.maximum.reduceat(up, first),
        np.maximum.reduceat(stops.open.to_numpy(), first),
    )
    return pd.DataFrame(
        {"owner": owner[first], "down": down[first], "up": ends, "open": still_open}
    )


def _in_order(rows: pd.DataFrame) -> pd.DataFrame:
    """By machine and then by time, with ties as they stand. Small integers sort fastest."""
    order, owner = np.argsort(rows.down.to_numpy(), kind="stable"), rows.owner.to_numpy()
    owner = owner.astype(np.min_scalar_type(owner.max(initial=0)))
    return rows.take(order[np.argsort(owner[order], kind="stable")])


def _kinds(meanings: NDArray[np.str_]) -> NDArray[np.int8]:
    kinds = np.full(meanings.size, _FAILED, np.int8)
    others = np.flatnonzero(meanings != "failure")
    words = meanings[others]
    found = [words == "repair", words == "planned", words == "ignore"]
    kinds[others] = np.select(found, [_FAILED, _PLANNED, _IGNORED], _RUNNING)
    return kinds


def _tell(layout: Layout, merged: int, planned: int) -> None:
    if merged:
        layout.notes.append(f"Rows that overlap or touch another, and are merged: {merged:,}.")
    if planned:
        layout.notes.append(f"Planned stops, which are neither uptime nor downtime: {planned:,}.")


def _doubt_window(layout: Layout, result: Built, on: Axis, watched: bool) -> None:
    unstated = [name for name in ("start", "end") if getattr(on, name) is None]
    if unstated and not watched:
        edges = {"start": "starts with its first outage", "end": "ends with its last outage"}
        told = " and ".join(edges[name] for name in unstated)
        if (result.systems or 1) > 1:
            layout.warnings.append(
                f"Each machine's record {told}, so the time that it ran outside them is missing "
                f"and the availability is understated. Give --{' and --'.join(unstated)}."
            )
        else:
            layout.notes.append(f"The record {told}.")
    if (result.down_time or 0) > (result.operating_time or np.inf):
        layout.warnings.append(
            "The log is down for more time than it is up. If its rows are spells of running, or "
            "belong to several machines that no column names, this answer is wrong."
        )


def _doubt_unit(layout: Layout, length: Column, on: Axis) -> None:
    if on.dated and not (length.unit or length.unit_column or length.kind == "duration"):
        advice = f"Add its unit to its heading, as in '{length.heading[:40]} (min)'"
        if not layout.lenient:
            raise Question(
                f"{layout.table.place}: column {length} states no unit. {advice}, or run this.",
                [("If it is in hours", layout.spelt_out())],
            )
        layout.warnings.append(f"Column {length} states no unit, and is read as hours. {advice}.")


def _compare_lengths(layout: Layout, spans: Array) -> None:
    """Warn of a column of durations that the two edges do not bear out."""
    ignored = layout.roles.get("ignore", ())
    edges = (layout.roles["down"][0], layout.roles["up"][0])
    own = units.hours_in(layout.unit or "")
    for column in layout.table.columns:
        named = column.hint.role in ("repair_time", "length", "time") and column.measures
        if not named or column in (*ignored, *edges):
            continue
        unit = "hours" if column.kind == "duration" else column.unit
        possible = [unit] if unit else ["seconds", "minutes", "hours", "days", "milliseconds"]
        factors = [(units.hours_in(each) or 1) / own for each in possible] if own else [1.0]
        values = column.guessed
        step = rounding(values)
        slack = np.maximum(0.02 * spans, 1 / 60 / own if own else 0)
        odd = min(
            (abs(values * f - spans) > np.maximum(slack, step * f) for f in factors), key=np.sum
        )
        if odd.any():
            layout.warnings.append(
                f"The duration in column {column} disagrees with the timestamps in {odd.sum():,} "
                f"of {odd.size:,} rows, first in row {column.rows[np.argmax(odd)]}. The timestamps "
                "are used."
            )
            return
