"""Patterns in a table's rows that are evidence of what its columns are."""

import math

import numpy as np
import pandas as pd
from scipy.special import gammaln

from relbook._core.validate import Array
from relbook.records._tables.column import Codes, Column

RARE = math.log(1 / 200)  # a pattern with a smaller log chance is no accident


def steps(values: Array, owners: Codes) -> Array:
    """The change from each machine's previous filled row."""
    filled = np.flatnonzero(~np.isnan(values))
    order = filled[np.argsort(owners[filled].astype(np.min_scalar_type(owners.max())), stable=True)]
    changes = np.diff(values[order])
    return np.asarray(changes[(np.diff(owners[order]) == 0) & ~np.isnan(changes)])


def in_order(values: Array, owners: Codes | None = None) -> bool:
    return bool(
        (steps(values, np.zeros(values.size, np.intp) if owners is None else owners) >= 0).all()
    )


def same_for_each(values: Array, owners: Codes) -> bool:
    return not steps(values, owners).any()


def sorted_by_no_accident(values: Array, owners: Codes) -> bool:
    chance = -gammaln(np.bincount(owners[~np.isnan(values)]) + 1).sum()
    return bool(chance < RARE) and in_order(values, owners)


def counts_up(column: Column, owners: Codes, times: Array | None = None) -> bool:
    """Whether it numbers each machine's rows 1, 2, 3, ..., in the file's order or in time."""
    order = np.arange(owners.size) if times is None else times
    rank = pd.Series(order).groupby(owners).rank(method="first").to_numpy()
    return bool(rank.max() > 1 and (column.guessed == rank).all())


def are_serial_numbers(column: Column) -> bool:
    """Whether it holds four or more consecutive numbers, each once, in any order."""
    if not column.whole or not 3 < len(column.distinct) == column.codes.size:
        return False
    return bool(np.ptp(column.guessed) == column.codes.size - 1)


def adds_up(parts: Column, total: Column, owners: Codes) -> bool:
    """Whether `total` is the running total of `parts`, downwards or upwards."""
    head = slice(1000 if owners.size > 10_000 else None)
    values, sums, owners = parts.guessed[head], total.guessed[head], owners[head]
    return any(
        np.allclose(pd.Series(values[way]).groupby(owners[way]).cumsum(), sums[way], rtol=1e-2)
        for way in (slice(None), slice(None, None, -1))
    )


def alternate(first: Column, second: Column) -> bool:
    """Whether the two rise in turn, as the starts and ends of stops do."""
    moments = np.column_stack([first.guessed[:1000], second.guessed[:1000]]).ravel()
    return moments.size > 4 and bool((np.diff(moments[~np.isnan(moments)]) >= 0).all())


def is_the_day_of(column: Column, moment: Column) -> bool:
    if not column.untimed or moment.kind != "date" or moment.untimed:
        return False
    return np.array_equal(column.order // 86_400, moment.order // 86_400, equal_nan=True)


def edge_words(column: Column, owners: Codes, order: Array) -> dict[str, str]:
    """The words that stand once in every record, and last (an end) or first (a start)."""
    if len(column.distinct) > 2000 or column.kind not in ("number", "text"):
        return {}
    codes, words = pd.factorize(np.array(column.words, dtype=object))
    codes, records = codes[column.codes], pd.Series(order).groupby(owners)
    once = np.flatnonzero((np.bincount(codes) == records.ngroups) & (len(words) > 1))
    found = {}
    for code in once[:50]:
        marked = codes == code
        may_start = (order[marked] == 0).all() or marked.mean() < 0.5
        for meaning, edge in (("start", "min"), ("end", "max"))[not may_start :]:
            at_edge = (records.transform(edge).to_numpy() == order)[marked].all()
            if at_edge and np.unique(owners[marked]).size == records.ngroups:
                found[words[code]] = meaning
    return found


def only_rises(counts: Column, owners: Codes, least: int) -> bool:
    changes = steps(counts.guessed, owners)
    return bool(
        changes.size + 1 >= least and changes.min() >= 0 < changes.max() and not counts.binary
    )
