"""What happened in each row, from a status of 1 or 0 or from words."""

import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from relbook._core.validate import Array
from relbook.records._column import NOTHING, Codes, Column, shown
from relbook.records._options import Question
from relbook.records._sources import Cell
from relbook.records._units import plain
from relbook.records._values import Layout

_OPEN = "open|ongoing|in progress|unfinished|under repair|still down|수리 ?중|진행 ?중"
_PERHAPS_PLANNED = re.compile(
    r"maint\w*|servic(?:e|ing)|clean\w*|set.?up|po|mo|wartung|то|점검|정비|点検|保养|検査"
)
# Besides the meanings that a user can give, "repair" is a failure unless failures are listed too,
# "running" is the opposite of down, and "no" is a 0.
_WORDS = {
    "planned": r"(?:.*[\W_])?(?<!non.)(?<!not )(?<!un-)(?:planned|scheduled|prevent(?:at)?ive|pm)"
    r"(?:[\W_].*)?|inspection|overhaul|routine.*|changeover|geplant|ппр|планов\w+|"
    r"[计計][划画]\w*|定期\w*|"
    r"(?!.*[비미]계획).*(?:계획|예방|정기).*",
    "end": r"end(?:ed)?(?:[ _]of[ _].*|[ _](?:test|obs\w*|time))?|(?:test|obs\w*)[ _]end|e|s|c|"
    r"(?:right.?)?cens(?:or(?:ed)?)?|susp\w*|still (?!down).*|surviv\w+|no[ _]fail\w*|not failed|"
    r"unfailed|truncat\w+|retired|withdrawn|중도절단|관측 ?종료|시험 ?종료|종료",
    "start": r"start(?:ed)?(?:[ _]of[ _].*)?|begin|install\w*|commission\w*|시작",
    "running": r"up|run|running|operat(?:ing|ional)|working|ok|online|alive|in service|restored|"
    r"restart\w*|recover\w+|가동|가동 ?중|정상|복구",
    "repair": r"repair\w*|fix\w*|replace\w*|수리|교체",
    "failure": r"f|(?:.*[\W_])?(?:fail\w*|fault\w*|break ?down|broken?|trip(?:ped)?|forced|cm|"
    r"un.?planned|un.?scheduled|corrective|emergency)(?:[\W_].*)?|down|outage|offline|event|"
    r"incident|error|dead|closed|resolved|complete[d]?|done|ungeplant|"
    rf"{_OPEN}|"
    r"close|comp|u[123]|störung|ausfall|отказ|авари\w+|.*(?:고장|돌발|비계획|故障).*",
}
_COMPILED = {meaning: re.compile(pattern) for meaning, pattern in _WORDS.items()}
_YES, _NO = ("1", "yes", "y", "true", "t", "x", "예"), ("0", "no", "n", "false", "아니오")
_MOST_WORDS = 8


def _word(cell: Cell) -> str:
    return "" if cell in NOTHING else re.sub(r"^(-?\d+)[.,]0+$", r"\1", plain(str(cell)))


def known_meanings(column: Column) -> dict[str, str | None]:
    """The meaning of each of a column's words, or None where it is not known."""
    words = list(dict.fromkeys(map(_word, column.distinct)))
    if set(words) <= {*_YES, *_NO, ""} or set(words) == {"t", "f"}:
        yes, no = "failure", "no"
        if column.says(
            r"censor\w*|cens|suspen\w*|still|running|surviv\w*|alive|end|retire\w*|\w*중도절단\w*"
        ):
            yes, no = "end", "failure"
        elif column.says(r"planned|scheduled|prevent\w+|pm|계획\w*"):
            yes, no = "planned", "failure"
        unmarked = no if no == "failure" or not set(words) & set(_NO) else None
        return {word: yes if word in _YES else no if word else unmarked for word in words}
    found = {
        word: next((m for m, pattern in _COMPILED.items() if pattern.fullmatch(word)), None)
        for word in words
    }
    if "s" in found and any(meaning == "end" for word, meaning in found.items() if word != "s"):
        found["s"] = "start" if {"e", "end"} & set(found) else "end"
    if "" in found and not {"failure", "repair"} & set(found.values()):
        found[""] = "failure"  # only the other rows are marked
    return found


def rough_meanings(column: Column) -> NDArray[np.str_]:
    """The meaning of each row's word, or "" where it is not known."""
    found = known_meanings(column)
    return column.each([found[_word(cell)] or "" for cell in column.distinct])


def all_known(column: Column) -> bool:
    return len(column.distinct) <= 2000 and None not in known_meanings(column).values()


def is_flag(column: Column) -> bool:
    """Whether its cells say yes in some rows and no in others."""
    if not 1 < len(column.distinct) <= _MOST_WORDS:
        return False
    return set(map(_word, column.distinct)) <= {*_YES, *_NO, ""}


def closing_word(column: Column, owners: Codes, order: Array) -> str | None:
    """A mark that stands once in every record, and last, as a cost of 0 or a value of -1 may."""
    if np.bincount(owners).size < 2 or column.kind not in ("number", "text"):
        return None
    last = pd.Series(order).groupby(owners).transform("max").to_numpy() == order
    words = column.each(np.array([_word(cell) for cell in column.distinct], dtype=object))
    for word in ("0", "-1", *_YES) if is_flag(column) else ("0", "-1"):
        marked = words == word
        if not marked.all() and last[marked].all() and (np.bincount(owners, marked) == 1).all():
            return word
    return None


def still_open(layout: Layout) -> NDArray[np.bool_]:
    """The rows whose repair is said to be going on."""
    found = np.zeros(layout.table.columns[0].codes.size, bool)
    for column in layout.roles.get("event", ()):
        found |= column.each([bool(re.fullmatch(_OPEN, _word(cell))) for cell in column.distinct])
    return found


def marks_more_than_failures(column: Column) -> bool:
    """Whether the cells alone show that some rows are not failures."""
    if column.kind != "text" or len(column.distinct) > 2000 or column.hint.role == "system":
        return False
    found = {word: m for word, m in known_meanings(column).items() if word}
    if set(found) <= {*_YES, *_NO}:
        return False
    if None not in found.values() and {"failure", "repair"} <= set(found.values()):
        return True
    if len(found) > 1 and any(map(_PERHAPS_PLANNED.fullmatch, found)):
        return not column.says("by|team|crew|dep\\w*|owner")
    if {"cm", "pm"} <= set(found):
        return True
    telling = [word for word, m in found.items() if m in ("planned", "end", "start", "running")]
    if column.hint.role in ("event", "kind") or ("f" in found and len(found) <= 3):
        return bool(telling)
    # Elsewhere "C", "PM" or "ok" may be a machine, a shift or a remark.
    return any(len(word) > 2 or not word.isascii() for word in telling)


def meanings(layout: Layout, owners: Codes, order: Array | None = None) -> NDArray[np.str_]:
    """A meaning for each row. `order` lets a word's place in each record suggest its meaning."""
    result = np.full(owners.size, "failure", dtype="U8")
    given = {_word(word): meaning for word, meaning in layout.options.events}
    seen: set[str] = set()
    for column in layout.roles.get("event", ()):
        words = [_word(cell) for cell in column.distinct]
        seen.update(words)
        found = known_meanings(column) | {word: given[word] for word in words if word in given}
        closing = None if order is None else closing_word(column, owners, order)
        plain_status = found.get(closing or "") and column.says(r"status|state|event|fail\w*|delta")
        if closing and not plain_status and not set(found) & set(given):
            found = {word: "end" if word == closing else "failure" for word in found}
        if {"1", "0"} == set(found) and len(said := set(found) & set(given)) == 1:
            [other] = set(found) - said  # saying what one means says that the other differs
            found[other] = "no" if given[said.pop()] == "failure" else "failure"
        if unknown := [word for word, meaning in found.items() if meaning is None]:
            rows = column.each(np.array(words, dtype=object))
            guesses = {word: _by_place(rows == word, owners, order) for word in unknown[:50]}
            if layout.chapter == "availability" and len(found) > 1:
                guesses |= dict.fromkeys(filter(_PERHAPS_PLANNED.fullmatch, unknown), "planned")
            _doubt(layout, column, dict.fromkeys(unknown, "failure") | guesses)
            found |= dict.fromkeys(unknown, "failure") | guesses
        told = [f"{shown(word)} {_SAID[str(found[word])]}" for word in found]
        if closing and len(told) > _MOST_WORDS:
            told = [f"{shown(closing)} {_SAID['end']}"]
        if len(told) <= _MOST_WORDS and set(found.values()) != {"failure"}:
            layout.notes.append(f"In column {column}, {', '.join(told)}.")
        each = column.each([found[word] for word in words])
        result = np.where(result == "failure", each, result)
    if absent := [word for word in given if word not in seen]:
        raise layout.table.error(
            f"no column of events holds {shown(absent[0])}. Name the column with --column event=..."
        )
    return result


_SAID = {
    "failure": "is a failure",
    "repair": "is a repair",
    "planned": "is a planned stop",
    "end": "is an end with no failure",
    "no": "is no failure",
    "running": "is running",
    "start": "is a start",
    "ignore": "is left out",
}


def _by_place(marked: NDArray[np.bool_], owners: Codes, order: Array | None) -> str:
    """A word that stands once in every record, and last or first, is an end or a start."""
    if order is None or marked.all() or (np.bincount(owners, marked) != 1).any():
        return "failure"
    may_start = (order[marked] == 0).all() or marked.sum() < marked.size / 2
    records = pd.Series(order).groupby(owners)
    for meaning, edge in (("end", "max"), ("start", "min"))[: 1 + int(may_start)]:
        if (records.transform(edge).to_numpy() == order)[marked].all():
            return meaning
    return "failure"


def _doubt(layout: Layout, column: Column, guesses: dict[str, str]) -> None:
    words = list(guesses)[:_MOST_WORDS]
    reading = ", ".join(f"{shown(word)} {_SAID[guesses[word]]}" for word in words)
    reading += ", and so on" * (len(guesses) > len(words))
    how = "--event WORD=MEANING, where a meaning is failure, start, end, planned or ignore"
    if layout.lenient:
        layout.warnings.append(
            f"Column {column} has words that are not known. It is assumed that {reading}. "
            f"Say otherwise with {how}."
        )
        return
    options = layout.spelt_out()
    variants = [{word: guesses[word] for word in words}]
    stop = "planned" if "down" in layout.roles else "end"
    flips = [{word: stop if guesses[word] == "failure" else "failure"} for word in words]
    variants += [variants[0] | flip for flip in flips[:5]]
    raise Question(
        f"{layout.table.place}: column {column} says what happened, but in words that are not "
        f"known. Say what each means with {how}.",
        [
            (
                "If " + ", ".join(f"{shown(word)} {_SAID[each[word]]}" for word in words),
                options.but(events=(*options.events, *each.items())),
            )
            for each in variants
        ],
    )
