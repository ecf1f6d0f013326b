"""From a row for each stop to each machine's cycles, between the start and the end.

A log has the columns owner, down, up and open. Its index is the row of data.
"""

from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from relbook._core.validate import Array
from relbook.records.internal import Axis, Built, Reading, numbered, rows
from relbook.reports._analyses.availability.cycles import built

_FAILED, _PLANNED, _RUNNING, _IGNORED = range(4)


def build(
    reading: Reading, log: pd.DataFrame, meanings: NDArray[np.str_], on: Axis, apart: bool = False
) -> Built:
    """With `apart`, stops that touch are separate failures."""
    kinds = _kinds(meanings)
    kinds[(kinds == _FAILED) & reading.others[log.index]] = _PLANNED
    log = log.assign(kind=kinds)
    log = _in_order(log[log.kind != _IGNORED])
    if log.empty:
        raise reading.table.error("every row is left out")
    log = _close(reading, log, on)
    machines = log.groupby("owner")
    first = machines.down.min() if on.start is None else machines.down.min() * 0 + on.start
    last = machines.up.max() if on.end is None else first * 0 + on.end
    stops = _clip(reading, log[log.kind != _RUNNING], on)
    failed = stops[stops.kind == _FAILED]
    failures = (failed.drop(columns="kind") if apart else _merged(failed)).assign(planned=False)
    planned = _merged(stops[stops.kind == _PLANNED]).assign(planned=True)
    _tell(reading, failed, len(failed) - len(failures), planned, on)
    ends = pd.DataFrame(
        {"owner": last.index, "down": last, "up": last, "open": False, "planned": True}
    )
    cycles = _in_order(pd.concat([failures, planned, ends], ignore_index=True)).reset_index(
        drop=True
    )
    reach = cycles.groupby("owner").up.cummax().groupby(cycles.owner).shift()
    up = np.maximum(cycles.down - reach.fillna(cycles.owner.map(first)), 0) / on.per_unit
    up = up.mask(reach.isna() & (up == 0))  # the log opens with this outage
    down = ((cycles.up - cycles.down) / on.per_unit).mask(cycles.planned)
    kept = (~cycles.planned | (up > 0)).to_numpy()
    more = {"censored": cycles.planned, "unfinished": cycles.open & ~cycles.planned}
    result = built(
        reading,
        up.to_numpy()[kept],
        down.to_numpy()[kept],
        cycles.owner.to_numpy()[kept],
        {name: flags.to_numpy(bool)[kept] for name, flags in more.items()},
    )
    watched = bool((log.kind == _RUNNING).any())  # such rows say when it was watched
    if not watched:
        _doubt_window(reading, result, on)
    times = {
        "time": failures.down / on.per_unit,
        "down_time": (failures.up - failures.down) / on.per_unit,
    }
    return replace(
        result,
        comparable=watched or None not in (on.start, on.end),
        events=pd.DataFrame({"owner": failures.owner, "failures": 1, **times}),
        period=(first.min() / on.per_unit, last.max() / on.per_unit),
        dated=on.dated,
    )


def _close(reading: Reading, log: pd.DataFrame, on: Axis) -> pd.DataFrame:
    """An outage with no end runs to the end of the record."""
    endless = log.up.isna()
    if not endless.any():
        return log
    latest = log.up.fillna(log.down).groupby(log.owner).transform("max")
    last_closed = log.down.mask(endless).groupby(log.owner).transform("max")
    if (inner := endless & (log.down < last_closed)).any():
        row = reading.table.rows[inner.idxmax()]
        raise reading.having("up", "repair_time")[0].error(
            int(inner.idxmax()),
            "this outage has no end, though the machine has later ones. Fill in the cell, or leave "
            f"the row out with --skip {row}",
        )
    if on.end is None:
        reading.warnings.append(
            f"The outage in row {reading.table.rows[endless.idxmax()]} is still open, and its "
            "downtime is not counted. Say when the log was taken with --end."
        )
    return log.assign(up=log.up.fillna(latest if on.end is None else np.maximum(log.down, on.end)))


def _clip(reading: Reading, stops: pd.DataFrame, on: Axis) -> pd.DataFrame:
    low, high = -np.inf if on.start is None else on.start, np.inf if on.end is None else on.end
    cut = (stops.down < low) | (stops.up > high)
    inside = ~cut | ((stops.up > low) & (stops.down < high))
    if not cut.any():
        return stops
    reading.warnings.append(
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
    ends, still_open = (np.maximum.reduceat(each, first) for each in (up, stops.open.to_numpy()))
    return pd.DataFrame(
        {"owner": owner[first], "down": down[first], "up": ends, "open": still_open},
        index=stops.index[first],
    )


def _in_order(log: pd.DataFrame) -> pd.DataFrame:
    """By machine and then by time, with ties as they stand. Small integers sort fastest."""
    order, owner = np.argsort(log.down.to_numpy(), kind="stable"), log.owner.to_numpy()
    owner = owner.astype(np.min_scalar_type(owner.max(initial=0)))
    return log.take(order[np.argsort(owner[order], kind="stable")])


def _kinds(meanings: NDArray[np.str_]) -> NDArray[np.int8]:
    kinds = np.full(meanings.size, _FAILED, np.int8)
    others = np.flatnonzero(meanings != "failure")
    words = meanings[others]
    found = [words == "repair", words == "planned", words == "ignore"]
    kinds[others] = np.select(found, [_FAILED, _PLANNED, _IGNORED], _RUNNING)
    return kinds


def _tell(
    reading: Reading, failed: pd.DataFrame, merged: int, planned: pd.DataFrame, on: Axis
) -> None:
    lengths, indices = (failed.up - failed.down).to_numpy(), failed.index.to_numpy()
    rows.doubt_outliers(reading, lengths, "downtime", indices, failed.open.to_numpy())
    if on.start is None or on.end is None:
        rows.doubt_far_moments(reading, failed.down.to_numpy(), indices)
    _doubt_period(reading, failed.down.to_numpy(), on)
    if merged:
        reading.notes.append(f"Rows that overlap or touch another, and are merged: {merged:,}.")
    if planned.empty or reading.others.any():
        return
    reading.notes.append(f"Planned stops, which are neither uptime nor downtime: {len(planned):,}.")
    both = _in_order(pd.concat([planned.set_axis([-1] * len(planned)), failed]))
    until = both.up.where(both.index < 0).groupby(both.owner.to_numpy()).ffill()
    if (inside := both.index[(both.index >= 0) & (both.down < until).to_numpy()]).size:
        rows.suspect(
            reading,
            inside.to_numpy(),
            f"The failure in {numbered(reading.table.rows[inside])} falls within a planned stop, "
            "and is counted as downtime all the same.",
        )


def _doubt_period(reading: Reading, moments: Array, on: Axis) -> None:
    """A long quiet stretch at an edge of the stated period may be one that the log leaves out."""
    if moments.size < 5:
        return
    first, last = moments.min(), moments.max()
    low, high = first if on.start is None else on.start, last if on.end is None else on.end
    for name, edge, quiet in (("start", "first", first - low), ("end", "last", high - last)):
        share = quiet / (high - low) if high > low else 0
        if share > 0.1 and (1 - share) ** moments.size < 1e-3:
            reading.warnings.append(
                f"No outage falls in the {edge} {share:.0%} of the period. If the log does not "
                f"cover that time, the availability is overstated: check --{name}."
            )


def _doubt_window(reading: Reading, result: Built, on: Axis) -> None:
    unstated = [name for name in ("start", "end") if getattr(on, name) is None]
    edges = {"start": "starts with its first outage", "end": "ends with its last outage"}
    told = " and ".join(edges[name] for name in unstated)
    if unstated and (result.systems or 1) > 1:
        reading.warnings.append(
            f"Each machine's record {told}, so the time that it ran outside them is missing "
            f"and the availability is understated. Give --{' and --'.join(unstated)}."
        )
    elif unstated:
        reading.notes.append(f"The record {told}.")
