"""What happened in each row, from a status of 1 or 0 or from words."""

import re
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from relbook._core.validate import Array
from relbook.records._cells import words
from relbook.records._options import Question
from relbook.records._reading import patterns
from relbook.records._reading.reading import Reading
from relbook.records._reading.roles import closing_word
from relbook.records._tables.column import FEW, Column, Mask, shown

_SAID = {
    "failure": "is a failure",
    "repair": "is a repair",
    "planned": "is a planned stop",
    "end": "is an end with no failure",
    "no": "is no failure",
    "running": "is running",
    "start": "is a start",
    "ignore": "is left out",
    "left": "is a failure before that age",
    "interval": "is a failure between two inspections",
}


def rough_meanings(column: Column) -> NDArray[np.str_]:
    """The meaning of each row's word, or "" where it is not known."""
    return column.each([column.meanings.get(word) or "" for word in column.words])


def saying(reading: Reading, pattern: str) -> Mask:
    """The rows in which a column of events has such a word."""
    found = np.zeros(reading.table.rows.size, bool)
    for column in reading.having("event"):
        found |= column.each([bool(re.fullmatch(pattern, word)) for word in column.words])
    return found


def meanings(
    reading: Reading,
    order: Array | None = None,
    own: Mapping[str, str] | None = None,
    also: Sequence[Column] = (),
) -> NDArray[np.str_]:
    """A meaning for each row.

    `order` lets a word's place in each record suggest its meaning. `own` has, by pattern, the
    meanings of words that only one analysis knows. A word that was given a meaning has it in the
    columns `also` too.
    """
    result = np.full(reading.table.rows.size, "failure", dtype="U8")
    given = {words.word_of(word): meaning for word, meaning in reading.options.events}
    columns = reading.having("event")
    for column in columns:
        extra = {
            w: m for p, m in (own or {}).items() for w in column.meanings if re.fullmatch(p, w)
        }
        found = _of_column(reading, column, extra | given, order)
        if not (column.heading or reading.is_named(column)) and reading.table.columns[0].heading:
            reading.warnings.append(
                f"Column {column} has no heading, and is read as each row's status. If it is only "
                "a note beside the table, this answer is wrong: give each row its status."
            )
        result = np.where(
            result == "failure", column.each([found[w] for w in column.words]), result
        )
    for column in also:
        said = column.each([given.get(word, "failure") for word in column.words])
        result = np.where(result == "failure", said, result)
    for word in (w for w in given if not any(w in each.words for each in (*columns, *also))):
        if not any(map(reading.is_named, columns)):  # next month's file may lack a word
            cause = f"no column of events holds {shown(word)}. Name the column with --column event="
            raise reading.table.error(f"{cause}HEADING")
        reading.notes.append(f"No row has {shown(word)}.")
    return result


def _of_column(
    reading: Reading, column: Column, given: dict[str, str], order: Array | None
) -> dict[str, str]:
    known = words.meanings_of(list(dict.fromkeys(column.words)), column.heading)
    said = {word: given[word] for word in known if word in given}
    closing = None if said else closing_word(column, reading, order)
    if closing and not (known[closing] and column.says(r"status|state|event|fail\w*|delta")):
        reading.notes.append(f"In column {column}, {shown(closing)} {_SAID['end']}.")
        return dict.fromkeys(known, "failure") | {closing: "end"}
    if set(known) == {"1", "0"} and len(said) == 1:  # saying what one means says the other differs
        known = dict.fromkeys(known, "no" if "failure" in said.values() else "failure")
    found = _with_guesses(reading, column, known | said, order)
    if len(found) <= FEW and set(found.values()) != {"failure"}:
        reading.notes.append(f"In column {column}, {_told(found)}.")
    return found


def _told(found: dict[str, str]) -> str:
    some = list(found.items())[:FEW]
    told = ", ".join(f"{shown(word) if word else 'a blank'} {_SAID[each]}" for word, each in some)
    return told + ", and so on" * (len(found) > FEW)


def _with_guesses(
    reading: Reading, column: Column, known: Mapping[str, str | None], order: Array | None
) -> dict[str, str]:
    """A meaning for each word. A guess is doubted, unless the word only names a fault."""
    unknown = [word for word, meaning in known.items() if meaning is None]
    placed = (
        patterns.edge_words(column, reading.owners, order) if unknown and order is not None else {}
    )
    guesses = {
        word: placed.get(word) or _by_custom(word) if len(known) > 1 else "failure"
        for word in unknown
        if not words.FAULT.fullmatch(word)
    }
    if guesses:
        _doubt(reading, column, guesses)
    return {word: meaning or guesses.get(word, "failure") for word, meaning in known.items()}


def _by_custom(word: str) -> str:
    """Of the codes of orders, the first is usually for breakdowns."""
    if re.fullmatch(words.VOID, word):
        return "ignore"
    planned = words.PERHAPS_PLANNED.fullmatch(word) and not re.fullmatch(r"\D+0?1", word)
    return "planned" if planned else "failure"


def _doubt(reading: Reading, column: Column, guesses: dict[str, str]) -> None:
    how = "--event WORD=MEANING, where a meaning is failure, start, end, planned or ignore"
    if reading.lenient:
        return reading.warnings.append(
            f"Column {column} has words that are not known. It is assumed that {_told(guesses)}. "
            f"Say otherwise with {how}."
        )
    first, stop = (
        dict(list(guesses.items())[:FEW]),
        "planned" if reading.having("down", "up") else "end",
    )
    flips = [{word: stop if each == "failure" else "failure"} for word, each in first.items()]
    raise Question(
        f"{reading.table.place}: column {column} says what happened, but in words that are not "
        f"known. Say what each means with {how}.",
        [
            (f"If {_told(each)}", reading.spelt_out().adding("events", *each.items()))
            for each in (first | flip for flip in [{}, *flips[:5]])
        ],
    )
