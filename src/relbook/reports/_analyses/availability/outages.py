"""From a log of outages, or of changes between up and down, to a row for each stop."""

from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from relbook._core.validate import Array
from relbook.records.internal import (
    Axis,
    Built,
    Codes,
    Column,
    Mask,
    Reading,
    axis,
    clocks_go_back,
    events,
    numbered,
    patterns,
    rounding,
    rows,
    shown,
    units,
    weight,
    words,
)
from relbook.reports._analyses.availability import timeline

RUNS = "run|running|available|operating|up|online"
_FAILS = r"fault\w*|fail\w*|alarm|trip\w*|down|stop\w*|error"


def from_edges(reading: Reading) -> Built:
    """A row has an outage's start and end, or one of them and its length."""
    edges, lengths = reading.having("down") + reading.having("up"), reading.having("repair_time")
    on, meanings = axis(reading, edges, lengths), events.meanings(reading)
    used = meanings != "ignore"
    edges[0].require(~edges[0].blank | ~used, "is not a date or a time")
    if lengths:
        down, up = _with_lengths(reading, on, used)
    else:
        down, up = on.moments
        _check_edges(reading, on, used)
        up = _through_midnight(down, up, reading.owners) if on.dated else up
    meanings = _as_stops(reading, down, up, meanings)
    _doubt_closed(reading, np.isnan(up) & used)
    still_open = events.saying(reading, words.OPEN)
    if still_open.any():  # a state of repair is over once the next state begins
        still_open &= ~np.isin(up, down[up > down])
    still_open |= np.isnan(up)
    apart = bool(lengths) and edges[0].untimed
    if apart:
        rows.doubt_repeats(reading)
        down, up = _one_after_another(reading, down, up, used)
    log = {"owner": reading.machines[0], "down": down, "up": up, "open": still_open}
    return timeline.build(reading, pd.DataFrame(log), meanings, on, apart)


def _with_lengths(reading: Reading, on: Axis, used: Mask) -> tuple[Array, Array]:
    length, moment = reading["repair_time"], reading.having("down", "up")[0]
    if on.dated and not (
        length.unit or length.partners or length.form or length.kind == "duration"
    ):
        name = reading.table.name_of(length)
        minutes = [("it is in minutes", reading.options.adding("units", (name, "minutes")))]
        reading.doubt(f"column {length} states no unit", "it is in hours", minutes)
    unheaded = reading.clues[length].weight <= weight.WEAK and not (length.unit or length.form)
    if unheaded and moment.untimed and not (length.guessed > 24).any():
        advice = "If it does, head it Time."
        doubt = f"column {length} may hold times of day"
        reading.doubt(doubt, "it holds the outages' lengths", advice=advice, grave=True)
    if on.dated and moment.stamps.months:
        doubt = f"column {moment} names months, and a month's downtime is not one outage"
        advice = "For totals, give each month's uptime and its count of failures."
        reading.doubt(doubt, "each row is one outage", advice=advice)
    span = np.round(on.lengths[0], 6) if on.dated else on.lengths[0]
    if "down" in reading:
        return on.moments[0], on.moments[0] + span
    length.require(~np.isnan(span) | ~used, "is not a number")
    return on.moments[0] - span, on.moments[0]


def _check_edges(reading: Reading, on: Axis, used: Mask) -> None:
    down, up = on.moments
    cause = f"is before the outage began in column {reading['down']}"
    if on.dated and clocks_go_back(up[up < down]).any():
        cause += ". If the clocks went back in between, add an hour to it"
    reading["up"].require(~(up < down) | ~used, cause)
    _compare_lengths(reading, (up - down) / on.per_unit)
    if reading["down"].untimed and reading["up"].untimed and (same := (up == down) & used).any():
        reading.warnings.append(
            f"With no times of day, the outage in {numbered(reading.table.rows[same])} has no "
            "length, so the availability is overstated."
        )
    if on.dated and np.isnan(reading["down"].stamps.offset[0]) and np.nansum(up - down) < 1e6:
        night = down + (5400 - down) % 86_400  # the next 01:30
        if (across := clocks_go_back(night) & (up > night)).any():
            reading.notes.append(
                f"If the clocks changed during {numbered(reading.table.rows[across])}, that hour "
                "is not counted."
            )


def _through_midnight(down: Array, up: Array, owners: Codes) -> Array:
    """An export may cut a stop at 23:59, and go on with it at 00:00."""
    midnight = np.ceil(up / 86_400) * 86_400
    starting = down % 86_400 == 0
    resumed = set(zip(down[starting], owners[starting], strict=True))
    cut = [
        at for at in np.flatnonzero(midnight - up <= 60) if (midnight[at], owners[at]) in resumed
    ]
    return np.where(np.isin(np.arange(up.size), cut), midnight, up) if cut else up


def _as_stops(
    reading: Reading, down: Array, up: Array, meanings: NDArray[np.str_]
) -> NDArray[np.str_]:
    """A status must agree with the times beside it."""
    if "event" not in reading:
        return meanings
    running = np.isin(meanings, ("running", "start")) & (up > down)
    tiled = np.isin(down[running], up) | np.isin(up[running], down)
    if running.any() and tiled.mean() < 0.5:
        status = reading.having("event")[-1]
        word = str(status.cell(int(np.argmax(running))))
        reading.doubt(
            f"column {status} has {word!r} beside a start and an end, but such rows do not fill "
            "the time between outages",
            "they are outages too",
            [("they are not", reading.spelt_out().adding("events", (word, "ignore")))],
        )
        meanings = np.where(running, "failure", meanings)
    if (unmarked := np.isin(meanings, ("no", "end")) & (up > down)).any():
        reading.warnings.append(
            f"{unmarked.sum():,} stops are marked as no failure. They are read as planned: they "
            "cut an uptime short, and are not downtime."
        )
    return np.where(unmarked, "planned", meanings)


def _doubt_closed(reading: Reading, endless: Mask) -> None:
    if endless.any() and (closed := endless & events.saying(reading, words.CLOSED)).any():
        numbers = reading.table.rows[closed]
        without = [("its end is lost", reading.options.adding("skip", *map(str, numbers)))]
        doubt = f"the outage in {numbered(numbers)} is said to be over, but has no end"
        reading.doubt(doubt, "it is still going on", without)


def _one_after_another(reading: Reading, down: Array, up: Array, used: Mask) -> tuple[Array, Array]:
    """Stops that have only a day are laid end to end, since they are not known to overlap."""
    order = np.argsort(down, kind="stable")
    owners, lengths = (
        reading.owners[order],
        pd.Series(np.nan_to_num(up - down)[order] * used[order]),
    )
    before = lengths.groupby(owners).cumsum() - lengths
    shift = np.zeros(down.size)
    shift[order] = (down[order] - before).groupby(owners).cummax() + before - down[order]
    if (moved := (shift > 1e-3) & used).any():
        reading.warnings.append(
            f"The stop in {numbered(reading.table.rows[moved])} shares its day with another, and "
            "no time of day is given. Each counts in full, but the uptime between is not known."
        )
    return down + shift, up + shift


def from_states(reading: Reading) -> Built:
    """A row is a change of state, which lasts until the machine's next."""
    time = reading["time"]
    on = axis(reading, [time])
    time.require(~time.blank, "is not a date or a time")
    meanings = (
        _of_a_signal(reading, on)
        if _is_a_bare_bit(reading)
        else events.meanings(reading, on.moments[0])
    )
    # Where another word says that it runs, "repair" is a state, and "repaired" an event.
    mended = events.saying(reading, r"\w+ed\b.*") | ("running" not in meanings)
    meanings = np.where((meanings == "repair") & mended, "running", meanings)
    log = pd.DataFrame({"owner": reading.machines[0], "down": on.moments[0], "meaning": meanings})
    log = log[log.meaning != "ignore"]
    changes = patterns.steps(on.moments[0], reading.owners)
    log = log[:: -1 if (changes < 0).sum() > (changes > 0).sum() else 1]
    log, on = _past_the_change_of_clocks(reading, log, on)
    # Rows with the same time stand as in the file, unless only the reverse makes states alternate.
    ways = [each.sort_values(["owner", "down"], kind="stable") for each in (log, log[::-1])]
    log = min(ways, key=lambda each: (each.meaning == each.meaning.shift()).sum())
    stopped, following = (
        log.meaning.isin(["failure", "repair", "planned"]),
        log.groupby("owner").shift(-1),
    )
    log["up"] = following.down.where(stopped, log.down)
    log["open"] = log.up.isna() | (stopped & (following.meaning == "end"))
    _doubt_lost_rows(reading, log, following)
    reading.notes.append("Each row is read as a change of state, which lasts until the next row.")
    return timeline.build(reading, log, log.pop("meaning").to_numpy(str), on)


def _is_a_bare_bit(reading: Reading) -> bool:
    flags = [column.flags for column in reading.having("event")]
    return flags == [True] and not reading.options.events


def _of_a_signal(reading: Reading, on: Axis) -> NDArray[np.str_]:
    """Unless its heading says which value is which, a machine is taken to run most of the time."""
    column, moments = reading["event"], pd.Series(on.moments[0]).sort_values()
    on_now = column.each([word in words.YES for word in column.words])
    lasts = -moments.groupby(reading.owners[moments.index]).diff(-1).sort_index()
    runs, fails = column.says(RUNS), column.says(_FAILS) or column.says("not|no")
    runs_if_on = runs if runs != fails else lasts[on_now].sum() > lasts[~on_now].sum()
    down = column.cell(int(np.argmax(on_now != runs_if_on)))
    told = f"In column {column}, {shown(down)} is read as down."
    if runs != fails:
        reading.notes.append(told)
    else:
        reading.warnings.append(f"{told} If it is not, say which is with --event VALUE=failure.")
    return np.where(on_now == runs_if_on, "running", "failure")


def _past_the_change_of_clocks(
    reading: Reading, log: pd.DataFrame, on: Axis
) -> tuple[pd.DataFrame, Axis]:
    """An hour comes twice in a log that is otherwise in order, where summer time ends."""
    step = log.groupby("owner").down.diff()
    back = log[step < 0]
    if (
        not on.dated
        or back.empty
        or step.min() < -3600
        or not clocks_go_back(back.down.to_numpy()).all()
    ):
        return log, on
    for day, again in back.groupby(back.down // 86_400):
        past = pd.Series(log.index.isin(again.index), log.index).groupby(log.owner).cummax()
        log = log.assign(down=log.down + 3600 * (past | (log.down >= 86_400 * day + 4 * 3600)))
        on = replace(on, end=on.end and on.end + 3600)
    reading.warnings.append(
        f"The clocks went back before {numbered(reading.table.rows[back.index])}, and that hour is "
        "counted. For other changes of the clocks, give each time its zone."
    )
    return log, on


def _doubt_lost_rows(reading: Reading, log: pd.DataFrame, following: pd.DataFrame) -> None:
    """In a log of changes, two stops in a row mean that a restart is missing."""
    failed, lengths = log.meaning == "failure", following.down - log.down
    twice = failed & (following.meaning == "failure")
    twice &= lengths > 2 * lengths[failed & ~twice].max()
    if twice.any():
        rows.suspect(
            reading,
            log.index[twice].to_numpy(),
            f"No restart follows {numbered(reading.table.rows[log.index[twice]])}, so the machine "
            "is taken to be down until the next one. A row may be missing.",
        )


def _compare_lengths(reading: Reading, spans: Array) -> None:
    """Warn of a column of durations that the two edges do not bear out."""
    given = [reading.table.find(h) for role, h in reading.options.columns if role == "repair_time"]
    for column in given + reading.free("repair_time", "length", "time"):
        if (
            column.measures
            and not column.rest_column
            and (odd := _at_odds(reading, column, spans)).any()
        ):
            reading.warnings.append(
                f"The duration in column {column} disagrees with the timestamps in {odd.sum():,} "
                f"of {odd.size:,} rows, first in row {column.rows[np.argmax(odd)]}. The timestamps "
                "are used."
            )
            return


def _at_odds(reading: Reading, column: Column, spans: Array) -> Mask:
    own = units.hours_in(reading.unit or "")
    unit = "hours" if column.kind == "duration" else column.unit
    possible = [unit] if unit else ["seconds", "minutes", "hours", "days", "milliseconds"]
    factors = [(units.hours_in(each) or 1) / own for each in possible] if own else [1.0]
    slack, step = np.maximum(0.02 * spans, 1 / 60 / own if own else 0), rounding(column.guessed)
    found = (abs(column.guessed * f - spans) > np.maximum(slack, step * f) for f in factors)
    return np.asarray(min(found, key=np.sum))
