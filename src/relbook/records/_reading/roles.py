"""The roles that several analyses share, and the clues that any role may use."""

import re

import numpy as np

from relbook._core.validate import Array
from relbook.records._cells import headings, words
from relbook.records._reading import patterns
from relbook.records._reading.reading import (
    LIKELY,
    POSSIBLE,
    PROMISED,
    SHOWN,
    UNFIT,
    WEAK,
    Clue,
    Reading,
    Role,
)
from relbook.records._tables.column import FEW, Column

_AN_ID = r"id|no|nr|num|number|name|tag|code|ref|serial|sn|of|the|\d+"
_A_PART = "item|module|bearing|fan|motor|unit|device|system|pump|engine"
_A_WHOLE = r"config\w*|equip\w*|asset|test|plant|maintainable|serial"
_AFFECTED = "failed|faulty|defective|replaced|damaged|affected|sub"


def headed(hint: str, weight: int = SHOWN) -> tuple[Clue, Clue]:
    """The clues of a heading that is promised to mean this, and of one that suggests it."""
    return (
        Clue(
            "its heading means that", weight + 1, lambda c, _: c.hint == headings.Hint(hint, True)
        ),
        hinted("its heading suggests that", weight, hint),
    )


def hinted(name: str, weight: int, *hints: str) -> Clue:
    return Clue(name, weight, lambda column, _: column.hint.role in hints)


def times_of(reading: Reading) -> Array | None:
    """What puts the rows in order of time, if anything does."""
    moment = reading.one("time", "down") or reading.one("up")
    return moment.order if moment else None


def _nouns(column: Column) -> list[str]:
    return [word for word in headings.bare_words(column.heading) if not re.fullmatch(_AN_ID, word)]


def _is_a_row_id(column: Column, _: Reading) -> bool:
    """As "Incident id" or "Service report" is, if no two rows share a value."""
    lone = len(column.distinct) == column.codes.size > 1 and column.hint == headings.Hint("system")
    return lone and not re.fullmatch(f"(?:{headings.MACHINES})\\w*", "".join(_nouns(column)[-1:]))


def may_be_a_part(column: Column, reading: Reading) -> bool:
    """As "Line item" or "Affected system" may be, or "Module" over words such as parser."""
    if column.hint.role != "system" or not column.says(_A_PART):
        return False
    *before, noun = _nouns(column) or [""]
    if column.says(_AFFECTED) or (noun == "item" and not column.says(_A_WHOLE) and before):
        return True
    named = [word for word in column.words[:50] if not re.search(r"\d|\b[a-z]\b", word)]
    faults = [word for word in named if words.FAULT.fullmatch(word)]
    telling = named if noun in ("item", "module") and not before else faults * (noun == "system")
    return reading.chapter == "growth" and len(telling) >= 0.5 * len(column.words[:50]) > 0.5


def _sorts_the_times(column: Column, reading: Reading) -> bool:
    times = times_of(reading)
    if times is None or not _is_unheaded_name(column, reading) or patterns.in_order(times):
        return False
    return not reading.free("system") and patterns.sorted_by_no_accident(times, column.codes)


def _is_unheaded_name(column: Column, reading: Reading) -> bool:
    if column.hint.role not in ("", "component", "place") or not column.repeats or column.has_empty:
        return False
    return not marks_other_rows(column, reading)


def _could_name_machines(column: Column, reading: Reading) -> bool:
    timed = times_of(reading) is not None or "time_between_failures" in reading
    return timed and _is_unheaded_name(column, reading)


def _tells_unsorted_rows_apart(column: Column, reading: Reading) -> bool:
    times = times_of(reading)
    unsorted = "time" in reading and times is not None and not patterns.in_order(times)
    return _is_a_row_id(column, reading) and unsorted and reading["time"].kind != "date"


SYSTEM = Role(
    "system",
    "the machine",
    lambda c: c.kind == "text" or (not c.unit and (c.whole or (c.measures and c.says("id|no")))),
    (
        Clue(
            "it differs in every row, and the times are not in order",
            POSSIBLE,
            _tells_unsorted_rows_apart,
        ),
        Clue("it differs in every row", UNFIT, _is_a_row_id),
        Clue("it may name a machine or only a part", POSSIBLE, may_be_a_part),
        *headed("system"),
        Clue("the times are in order only within each of its values", LIKELY, _sorts_the_times),
        Clue("its few values could be names", POSSIBLE, _could_name_machines),
    ),
)


def _holds_a_given_word(column: Column, reading: Reading) -> bool:
    """Of the columns that hold a word of --event, those most like a column of events."""

    def likeness(each: Column) -> tuple[bool, bool, bool]:
        return each.hint.role == "event", each.hint.role != "system", each.hint.role == "kind"

    for word in (words.word_of(word) for word, _ in reading.options.events):
        found = [c for c in [*reading.having("event"), *reading.free()] if word in c.meanings]
        found = [c for c in found if c.kind == "text" or c.flags or c.repeats]
        if found and column is max(found, key=likeness):
            return True
    return False


def _is_headed_as_a_status(column: Column, _: Reading) -> bool:
    known = None not in column.meanings.values() and bool(column.meanings)
    if len(column.distinct) == 1 and not known:
        return False  # such as the status of work orders that are all closed
    if column.meanings and words.are_flags(column.words):
        ending = column.hint.role in ("up", "down", "end", "uptime") and column.says("end|running")
        understood = headings.only_says(column.heading, words.OF_A_STATUS)
        return ending or (column.hint.role == "event" and understood)
    return column.hint.role == "event" and (known or not column.says("^failure$"))


def marks_other_rows(column: Column, _: Reading) -> bool:
    """Whether the cells alone show that some rows are not failures."""
    found = {word: meaning for word, meaning in column.meanings.items() if word}
    if column.kind != "text" or column.hint.role == "system" or words.are_flags(list(found)):
        return False
    voided = len(column.distinct) > 1 and any(re.fullmatch(words.VOID, word) for word in found)
    if voided or (len(found) > 1 and any(map(words.PERHAPS_PLANNED.fullmatch, found))):
        return not column.says(r"by|team|crew|dep\w*|owner|trade|craft|cent(?:er|re)|group")
    return {"cm", "pm"} <= set(found) or _has_telling_words(column, found)


def _has_telling_words(column: Column, found: dict[str, str | None]) -> bool:
    if column.hint.role in ("other", "cause"):  # "Restarted" may be what was done about a failure
        marks: tuple[str, ...] = ("planned", "end")
    elif set(found.values()) == {"failure", "repair"}:
        return True
    else:
        marks = ("planned", "end", "start", "running")
    telling = [word for word, meaning in found.items() if meaning in marks]
    if column.hint.role in ("event", "kind") or ("f" in found and len(found) <= 3):
        return bool(telling)
    # Elsewhere "C", "PM" or "ok" may be a machine, a shift or a remark.
    return any(len(word) > 2 or not word.isascii() for word in telling)


def closing_word(column: Column, reading: Reading, order: Array | None) -> str | None:
    """A mark that ends each of several records, as a cost of 0 or a value of -1 may."""
    if order is None or "system" not in reading or len(reading["system"].distinct) < 2:
        return None
    found = patterns.edge_words(column, reading.owners, order)
    marks = ("0", "-1", *words.YES) if column.flags else ("0", "-1")
    return next((word for word in marks if found.get(word) == "end"), None)


def closes_records(column: Column, reading: Reading, surely: bool) -> bool:
    """Whether one of its words stands at the edge of every record, and nothing else marks those."""
    order = times_of(reading)
    if order is None or reading.having("event", "failures") or reading.free("failures"):
        return False
    if surely and -np.log(np.bincount(reading.owners)).sum() >= patterns.RARE:
        return False
    if column.kind == "text" and column.repeats and column.hint.role not in ("other", "system"):
        found = patterns.edge_words(column, reading.owners, order)
        return any(not words.FAULT.fullmatch(word) for word in found) and "system" in reading
    return closing_word(column, reading, order) is not None


def _blank_only_in_last_rows(column: Column, reading: Reading) -> bool:
    if column.kind != "text" or not column.has_empty or "event" in reading:
        return False
    later = np.zeros(reading.owners.max() + 1, np.intp)
    later[reading.owners] = np.arange(column.codes.size)
    return "repair_time" not in reading and bool(np.isin(np.flatnonzero(column.blank), later).all())


def _causes(reading: Reading) -> list[Column]:
    """Those with a few words, the plainest heading first. A description or an action is none."""
    found = [c for c in reading.free("cause") if not c.flags and not c.says(r"desc\w*|action")]
    few = [c for c in found if c.kind != "date" and len(c.distinct) <= max(FEW, c.codes.size // 2)]
    few = [
        c for c in few if not (reading.layout.continuous and _blank_only_in_last_rows(c, reading))
    ]
    return sorted(few, key=lambda column: not column.says("causes?|modes?"))


EVENT = Role(
    "event",
    "what happened",
    lambda c: c.kind in ("text", "number"),
    (
        Clue("it holds a word that was given a meaning", PROMISED, _holds_a_given_word),
        Clue(
            "its heading suggests that",
            SHOWN,
            lambda c, r: (c.kind == "text" or c.whole) and _is_headed_as_a_status(c, r),
        ),
        Clue("some of its words mark rows that are no failures", SHOWN, marks_other_rows),
        Clue("it is a flag", POSSIBLE, lambda c, r: c.flags and c.hint.role != "system"),
    ),
    repeats=True,
)
BLANK_AT_THE_END = Clue("it is blank only where a record ends", POSSIBLE, _blank_only_in_last_rows)
CAUSE = Role(
    "cause",
    "why it failed",
    bool,
    (Clue("it is the first that is headed as a cause", WEAK, lambda c, r: _causes(r)[:1] == [c]),),
)
