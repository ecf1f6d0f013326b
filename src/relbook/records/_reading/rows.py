"""Rows that may not be what they seem: totals, repeats, and one that outweighs all the rest."""

import math

import numpy as np
import pandas as pd
from scipy import special

from relbook._core.validate import Array
from relbook.records._options import REPEATS
from relbook.records._reading.patterns import are_serial_numbers
from relbook.records._reading.reading import Reading
from relbook.records._tables.column import Codes, Column, Mask, grain
from relbook.records._tables.table import Table, numbered

_AN_ORDER = "ticket|order|wo|wonum|incident|notification|id"


def doubt_totals(reading: Reading) -> None:
    if rows := reading.table.perhaps_totals:
        without = reading.options.adding("skip", *map(str, rows))
        doubt = f"in {numbered(rows)} a value is the sum of those in other rows"
        reading.doubt(doubt, "this is by chance", [("it is a total", without)], grave=True)


def doubt_repeats(reading: Reading) -> None:
    """Rows that are the same in every cell, and more often than chance would make them."""
    table = reading.table
    if not 1 < table.rows.size <= 200_000:
        return
    if not (again := table.repeated()).any():
        return _doubt_shared_orders(reading)
    distinct = int((~again).sum())
    alike = math.prod(_chance_of_a_tie(column, ~again) for column in table.columns)
    chance = special.pdtrc(again.sum() - 1, alike * distinct * (distinct + 1) / 2)
    doubt = f"{numbered(table.rows[again])} repeat{'s' * int(again.sum() == 1)} an earlier row"
    if chance < 1e-3 and _look_pasted(table, again):
        without = reading.options.adding("skip", REPEATS)
        reading.doubt(
            doubt, "each is a separate event", [("they are duplicates", without)], grave=True
        )
    elif chance < 0.02 and len(table.columns) > 1:
        text = (
            f"R{doubt[1:]}, and is counted as a separate event. For duplicates, add --skip repeats."
        )
        suspect(reading, np.flatnonzero(again), text)


def _doubt_shared_orders(reading: Reading) -> None:
    """One work order may have a row for each part that was used."""
    used = [column for column, role in reading.roles.items() if role != "ignore"]
    for column in reading.free():
        numbers = column.says(_AN_ORDER) and len(column.distinct) > 0.3 * column.codes.size
        if numbers and (again := reading.table.repeated([column, *used]) & ~column.blank).any():
            rows = reading.table.rows[again]
            doubt = (
                f"{numbered(rows)} may repeat an event, with the same {column} and the same times"
            )
            without = [("they are one", reading.options.adding("skip", *map(str, rows)))]
            reading.doubt(doubt, "each is a separate event", without * (rows.size < 200))


def _chance_of_a_tie(column: Column, once: Mask) -> float:
    counts, size = np.bincount(column.codes[once]), int(once.sum())
    seen = float((counts * (counts - 1)).sum() / max(size * (size - 1), 1))
    if not column.is_moment or np.isnan(values := column.order[once]).all():
        return max(seen, 1 / len(column.distinct))
    spread = 2 * np.nanstd(values)
    return max(seen, min(1, grain(values) / spread) if spread else 1)


def _look_pasted(table: Table, again: Mask) -> bool:
    """Whether a run of rows comes again in its order, or every row does, or one that has a name."""
    originals = table.originals()
    in_a_run = (again[1:] & again[:-1] & (np.diff(originals) == 1)).any()
    doubled = (np.bincount(originals)[originals] == 2).all() and again.sum() > 2
    named = any(_tells_rows_apart(column, int((~again).sum())) for column in table.columns)
    return bool(named or doubled or in_a_run)


def _tells_rows_apart(column: Column, distinct: int) -> bool:
    """Whether it is a number of the record, or a time to the minute."""
    if column.kind == "date":
        return not column.untimed
    return len(column.distinct) == distinct > 2 and column.hint.role in (
        "serial",
        "other",
        "system",
    )


def suspect(reading: Reading, indices: Codes, text: str) -> None:
    """Warn of some rows, and have the answer given without them too."""
    reading.warnings.append(text)
    reading.suspects[text] = reading.table.rows[indices].tolist()


def outweighing(values: Array) -> Codes:
    """The places of up to three values that stand far above the rest, and move their sum much."""
    places = np.flatnonzero(values > 0)
    if places.size < 5:
        return places[:0]
    top = places[np.argpartition(-values[places], 3)[:4]]
    top = top[np.argsort(-values[top])]
    for count in range(min(3, places.size // 5), 0, -1):
        least, rest = values[top[count - 1]], values[places].sum() - values[top[:count]].sum()
        if least > max(5 * values[top[count]], 0.4 * rest):
            return np.sort(top[:count])
    return places[:0]


def doubt_outliers(
    reading: Reading,
    lengths: Array,
    what: str,
    indices: Codes | None = None,
    endless: Mask | None = None,
) -> None:
    """`lengths` has one for each row, or for each of `indices`. Some may have no stated end."""
    found = outweighing(lengths)
    if endless is not None and endless.any() and (~endless).sum() > 2:
        found = np.union1d(found, np.flatnonzero(endless & (lengths > 3 * lengths[~endless].max())))
    if found.size:
        rows = found if indices is None else np.unique(indices[found])
        share = lengths[found].sum() / np.nansum(lengths)
        suspect(
            reading,
            rows,
            f"{share:.0%} of all the {what} comes from {numbered(reading.table.rows[rows])}. Look "
            "there for a slip, or for a record that was never closed.",
        )


def doubt_far_moments(reading: Reading, moments: Array, indices: Codes) -> None:
    """A first or last row far from the others, as a mistyped year puts it."""
    if moments.size < 6:
        return
    low, second, last_but_one, high = np.partition(moments, [0, 1, -2, -1])[[0, 1, -2, -1]]
    for gap, rest, index in (
        (second - low, high - second, indices[moments.argmin()]),
        (high - last_but_one, last_but_one - low, indices[moments.argmax()]),
    ):
        if gap > max(0.8, 30 / moments.size) * rest > 0:
            text = f"Row {reading.table.rows[index]} lies far from all the others in time."
            suspect(reading, np.array([index]), f"{text} Look there for a slip.")


def sequence(reading: Reading) -> Codes:
    """The rows in the order of events, as a column of dates or of numbers gives it."""
    owners, found = reading.owners, np.arange(reading.table.rows.size)
    unused = [c for c in reading.free() if not c.blank.any() and len(c.distinct) > 1]
    for column in sorted(filter(_could_order, unused), key=lambda c: c.kind != "date"):
        rows = pd.DataFrame({"owner": owners, "place": column.order})
        if np.isnan(column.order).any() or rows.duplicated().mean() > 0.3:
            continue
        changes = rows.groupby("owner").place.diff().dropna()
        if (changes < 0).any():
            reading.notes.append(f"The rows are put in the order of column {column}.")
            found = found[:: -1 if (changes <= 0).all() else 1]
            found = found[np.argsort(column.order[found], kind="stable")]
        break
    return found


def _could_order(column: Column) -> bool:
    if column.kind == "date":
        return column.hint.role not in ("start", "end")
    if not column.whole or column.hint.role in ("repair_time", "length"):
        return False
    return column.hint.role == "serial" or are_serial_numbers(column) or column.says(_AN_ORDER)
