"""The share failed by each age, with no model: Kaplan and Meier's, or Turnbull's for intervals."""

from typing import NamedTuple

import numpy as np

from relbook._core.validate import Array, floats
from relbook.life._record import Record

_MOST_AGES = 400


class Curve(NamedTuple):
    """At `failures` in each (after, age], out of `at_risk`. For intervals both are estimates."""

    after: Array
    ages: Array
    failures: Array
    at_risk: Array

    def sf(self, first: float = 1.0) -> Array:
        """The share surviving each age, if the share `first` survived to the earliest entry."""
        return floats(first * np.cumprod(1 - np.minimum(self.failures / self.at_risk, 1)))


def curve(record: Record) -> Curve:
    """The estimate, on a grid of ages if the record has too many to draw."""
    failed, vague = ~record.running, record.vague
    marks = np.concatenate([record.times[failed], record.after[vague & (record.after > 0)]])
    ages = _marks(marks)
    size = ages.size + 1  # cell i is (ages[i - 1], ages[i]], and the last is open

    def passed(values: Array, counts: Array) -> Array:
        """The units whose value is at or beyond the end of each cell."""
        cells = np.searchsorted(ages, values, "right")
        beyond = np.bincount(cells, counts, size)[::-1].cumsum()[::-1]
        if ages.size < _MOST_AGES:
            return floats(beyond[1:])
        edges = np.concatenate([[0], ages])  # one that ends inside a cell is at risk for part
        totals = np.bincount(cells, counts * values, size)[:-1]
        return floats(beyond[1:] + (totals + np.diff(beyond) * edges[:-1]) / np.diff(edges))

    late = record.start > 0
    others = passed(record.times[~failed], record.count[~failed])
    others -= passed(record.start[late], record.count[late])
    last = np.searchsorted(ages, record.times[failed])
    first = last.copy()
    first[vague[failed]] = np.searchsorted(ages, record.after[vague], "right")
    spans = np.bincount(np.minimum(first, last) * size + last, record.count[failed], size * size)
    first, last = np.divmod(np.flatnonzero(spans), size)
    failures = _spread(first, last, floats(spans[spans > 0]), others)
    at_risk, kept = _at_risk(failures, others), failures > 1e-3
    after = np.concatenate([[0], ages[:-1]]) if vague.any() else ages
    return Curve(after[kept], ages[kept], failures[kept], at_risk[kept])


def _marks(values: Array) -> Array:
    """The distinct values, or some of them, closest together at either end."""
    ordered = np.sort(values)
    distinct = ordered[np.diff(ordered, prepend=0) > 0]
    if distinct.size <= _MOST_AGES:
        return distinct
    shares = np.sin(np.linspace(0, np.pi / 2, _MOST_AGES)) ** 2
    ranks = np.arange(_MOST_AGES) + np.round(shares * (distinct.size - _MOST_AGES)).astype(int)
    return floats(distinct[ranks])


def _at_risk(failures: Array, others: Array) -> Array:
    return floats(np.maximum(failures[::-1].cumsum()[::-1] + others, np.maximum(failures, 1e-300)))


def _spread(first: np.ndarray, last: np.ndarray, counts: Array, others: Array) -> Array:
    """Turnbull's iteration: share each failure among its cells, as the last estimate would."""
    size = others.size
    if (first == last).all():
        return np.bincount(last, counts, size).astype(float)
    failures, chances = np.zeros(size), np.full(size, 1 / size)
    for _ in range(int(np.clip(2e6 // counts.size, 50, 2000))):
        below = np.concatenate([[0], chances.cumsum()])
        weights = counts / np.maximum(below[last + 1] - below[first], 1e-12)
        steps = np.bincount(first, weights, size + 1) - np.bincount(last + 1, weights, size + 1)
        before, failures = failures, chances * np.maximum(steps.cumsum()[:-1], 0)
        if np.abs(failures - before).max() < 1e-7 * counts.sum():
            break
        hazards = np.minimum(failures / _at_risk(failures, others), 1 - 1e-6)
        chances = hazards * np.concatenate([[1], np.cumprod(1 - hazards)[:-1]])
    return failures
