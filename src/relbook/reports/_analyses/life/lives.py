"""From a reading of lives to the table that `life.estimate_table` takes."""

import re

import numpy as np
import pandas as pd

from relbook._core.validate import Array
from relbook.records import Question
from relbook.records.internal import (
    Built,
    Column,
    Mask,
    Reading,
    amounts,
    axis,
    counts,
    events,
    patterns,
    rows,
    shown,
    some,
    words,
)

_CENSORED = r"(?:[ _-]?cens\w*)?"
SIDES = {
    f"left{_CENSORED}": "left",
    f"interval{_CENSORED}": "interval",
    f"right{_CENSORED}": "end",
    "exact": "failure",
}
_REMOVAL = re.compile(
    r"\b(?:no[nt]?\b|nff|sold|scrap|accident|expir|serviceable|remov|lost|run.?out)"
)
_REMARK = r"comments?|notes?|remarks?|비고"
_FAILED = ("failure", "repair", "left", "interval")


def build(reading: Reading) -> Built:
    meanings = _meanings(reading)
    _warn_of_remarks(reading)
    lives = _inspected(reading, meanings) if "after" in reading else _timed(reading, meanings)
    if "system" in reading:
        rows.doubt_repeats(reading)
    if "count" in reading:
        _doubt_count(reading)
        lives["count"] = counts(reading, reading["count"], optional=meanings == "ignore")
    if "suspended" in reading:
        waiting = counts(reading, reading["suspended"], optional=reading["suspended"].blank)
        lives = pd.concat([lives, lives.assign(censored=True, count=waiting)])
    lives = lives[(meanings[lives.index] != "ignore") & (lives.get("count", 1) > 0)]
    lives["censored"] |= reading.others[lives.index]
    if lives.empty:
        raise reading.table.error("every row is left out")
    number = lives["count"].to_numpy() if "count" in lives else np.ones(len(lives), int)
    if "after" in lives:  # a unit that failed of another cause was last seen working then
        lives["time"] = lives.time.mask(lives.censored & lives.after.notna(), lives.after)
        lives["after"] = lives.after.mask(lives.censored)
    units, failures = int(number.sum()), int(number[~lives.censored].sum())
    watched = float((lives.time - lives.get("start", 0)) @ number)
    failed = pd.DataFrame({"owner": 0, "failures": number, "down_time": np.nan}, lives.index)
    failed = failed[~lives.censored.to_numpy()]
    lives = lives.reset_index(drop=True)
    if reading.others.any():
        lives.attrs["_one_cause"] = True  # so not every suspension is still running
    return Built(
        lives,
        units,
        failures,
        watched,
        counted=[some(units, "unit")],
        events=failed,
    )


def _doubt_count(reading: Reading) -> None:
    column = reading["count"]
    if patterns.are_serial_numbers(column) and not reading.is_named(column):
        numbers = [("it does", reading.spelt_out({column: "ignore"}))]
        reading.doubt(f"column {column} may only number the rows", "it counts units", numbers)


def _meanings(reading: Reading) -> np.ndarray:
    """From the status, a flag of censoring, or a cause that doubles as the status."""
    found = events.meanings(reading, own=_own_words(reading), also=reading.having("cause"))
    if flag := reading.one("censored"):
        flag.require(
            flag.each([word in (*words.YES, *words.NO, "", "f") for word in flag.words]),
            "is no flag",
        )
        return np.where(flag.each([word in words.YES for word in flag.words]), "end", found)
    if cause := reading.one("cause"):
        ended = np.isin(events.rough_meanings(cause), ("end", "no", "running", "planned"))
        if "event" in reading:
            cause.require(~ended | ~np.isin(found, _FAILED), "is no cause, but the unit failed")
        elif ended.any() and cause.blank.any():
            _doubt_blanks(reading, cause)
        elif cause.blank.any():
            reading.warnings.append(
                f"A unit with no cause in column {cause} is read as not failed."
            )
            ended = cause.blank
        found = np.where(ended & (found == "failure"), "end", found)
        if "event" not in reading:
            _warn_of_causes(reading, found == "failure", bool((ended & ~cause.blank).any()))
        return found
    if {"failure", "repair"} <= set(pd.unique(found[:5000])):
        word = str(reading["event"].cell(int(np.argmax(found == "repair"))))
        instead = [
            ("such a unit had not failed", reading.spelt_out().adding("events", (word, "end")))
        ]
        reading.doubt(
            f"column {reading['event']} has failures and also {shown(word)}",
            "that is a failure too",
            instead,
        )
    return found


def _doubt_blanks(reading: Reading, cause: Column) -> None:
    if not any(words.word_of(word) == "" for word, _ in reading.options.events):
        blank = str(cause.cell(int(np.argmax(cause.blank))))
        others = [("they had not", reading.spelt_out().adding("events", (blank, "end")))]
        reading.doubt(f"column {cause} gives no cause in some rows", "those units failed", others)


def _warn_of_remarks(reading: Reading) -> None:
    """With no status, a remark may be all that tells a failure from a removal."""
    if reading.having("event", "censored", "cause", "suspension", "suspended", "after"):
        return
    for column in reading.free("other", "cause", ""):
        phrases = [cell for cell in column.sample if re.search(r"[^\W\d]{2} [^\W\d]{2}", str(cell))]
        if column.kind == "text" and len(column.distinct) > 1 and (phrases or column.says(_REMARK)):
            reading.warnings.append(
                f"Column {column} is not used, and no column gives a status. If a remark such as "
                f"{shown((phrases or column.sample)[0])} means that a unit had not failed, the "
                "lives are understated: add a column headed status."
            )


def _warn_of_causes(reading: Reading, failed: Mask, marks_suspensions: bool) -> None:
    """A cause that doubles as the status may be a reason for removal, such as "sold"."""
    cause, given = reading["cause"], {words.word_of(word) for word, _ in reading.options.events}
    unsure = [
        word
        for word in pd.unique(cause.each(np.array(cause.words, object))[failed])
        if word and word not in given and not words.FAULT.fullmatch(word)
    ]
    likely = [w for w in unsure if words.PERHAPS_PLANNED.fullmatch(w) or _REMOVAL.search(w)]
    if unsure := list(dict.fromkeys(likely + unsure * (not (marks_suspensions or given)))):
        named = ", ".join(map(shown, unsure[:8])) + ", and so on" * (len(unsure) > 8)
        reading.warnings.append(
            f"No column gives a status, so these in column {cause} are counted as failures: "
            f"{named}. If a word is for a unit that had not failed, the lives are understated: "
            "add --event WORD=end."
        )


def _own_words(reading: Reading) -> dict[str, str]:
    """A blank is a unit that had not failed, unless another word is."""
    marked = {meaning for c in reading.having("event") for w, meaning in c.meanings.items() if w}
    return SIDES | ({} if marked & {"end", "no", "running"} else {"": "end"})


def _timed(reading: Reading, meanings: np.ndarray) -> pd.DataFrame:
    """A row for each age, under the index of its row of data."""
    life, used = reading["life"], meanings != "ignore"
    columns = [life, *reading.having("suspension"), *reading.having("start", "fitted")]
    on = axis(reading, columns)
    values = {reading.roles[c]: each for c, each in zip(columns, on.moments, strict=True)}
    if on.end is not None and not on.dated:
        raise reading.table.error("end applies only where the units have dates of fitting")
    life.require(
        meanings != "interval", "needs the inspection before it, in a column named as after"
    )
    lives = pd.DataFrame({"time": values["life"], "censored": ~np.isin(meanings, _FAILED)})
    if (meanings == "left").any():
        lives["after"] = np.where(meanings == "left", 0.0, np.nan)
    if "suspension" in values and not (on.dated or "system" in reading):
        waiting = pd.DataFrame({"time": values["suspension"], "censored": True})
        lives = pd.concat([lives, waiting]).dropna(subset="time")
    else:
        lives = _with_the_unfailed(reading, lives, values.get("suspension"), on.end, used)
    for role in values.keys() & {"start", "fitted"}:
        lives = _from_the_start(reading, role, lives, values[role], on.per_unit, used)
    early = lives.index[(lives.time <= 0) & ~lives.censored]
    life.require(~np.isin(np.arange(used.size), early) | ~used, "gives a life of 0")
    return lives


def _with_the_unfailed(
    reading: Reading, lives: pd.DataFrame, seen: Array | None, end: float | None, used: Mask
) -> pd.DataFrame:
    """A unit with no time of failure was working when last seen, or at the end."""
    life, absent = reading["life"], lives.time.isna().to_numpy()
    if "event" in reading:
        life.require(~absent | lives.censored | ~used, "is no time, though the unit failed")
    time = lives.time if seen is None else lives.time.fillna(pd.Series(seen))
    if life.kind == "date" and end is None and (time.isna() & used).any():
        raise Question(
            f"{reading.table.place}: units with no date in column {life} are still running. Give "
            "the date on which the record ends with --end."
        )
    if end is not None:
        life.require(~(time > end).to_numpy() | ~used, "is after the end")
        time = time.fillna(end)
    life.require(time.notna().to_numpy() | ~used, "is not a number")
    if (
        life.kind == "date"
        and not reading.having("event", "censored", "cause")
        and not life.says(r"fail\w*")
    ):
        reading.warnings.append(
            f"Each date in column {life} is read as a failure. If some units were taken out while "
            "they worked, their lives are understated: add a column headed status."
        )
    return lives.assign(time=time, censored=lives.censored | absent)


def _from_the_start(
    reading: Reading, role: str, lives: pd.DataFrame, start: Array, per_unit: float, used: Mask
) -> pd.DataFrame:
    if "start" in reading and "fitted" in reading:
        raise reading.table.error("give a column as start or as fitted, and not both")
    column = reading[role]
    dated = column.kind == "date" or role == "fitted"
    column.require(~np.isnan(start) | ~used | (not dated), "is not a date or a reading")
    late = f"is after the unit's {'removal' if dated else 'age'} in column {reading['life']}"
    column.require(~(start > lives.time.to_numpy()) | ~used, late)
    if dated:
        return lives.assign(time=(lives.time - start) / per_unit)
    reading.notes.append(f"Column {column} is the age at which a unit was first watched.")
    return lives.assign(start=np.nan_to_num(start))


def _inspected(reading: Reading, meanings: np.ndarray) -> pd.DataFrame:
    """Each unit failed between two inspections, or was still working at the first of them."""
    first, second, used = reading["after"], reading["before"], meanings != "ignore"
    second.blank = second.blank | second.each(
        [w in ("inf", "∞", "infinity", "*") for w in second.words]
    )
    first.blank = first.blank | first.each([word == "*" for word in first.words])
    after, before = amounts(reading, [first, second])
    second.require(~(before < after) | ~used, f"is before the inspection in column {first}")
    first.require(~(np.isnan(after) & np.isnan(before)) | ~used, "is not a number")
    censored = np.isnan(before) | ~np.isin(meanings, _FAILED)
    time = np.where(censored & ~np.isnan(after), after, before)
    second.require((time > 0) | censored | ~used, "gives a life of 0")
    after = np.where(meanings == "left", 0, np.nan_to_num(after))
    after[censored | (after == time)] = np.nan
    return pd.DataFrame({"time": time, "censored": censored, "after": after})
