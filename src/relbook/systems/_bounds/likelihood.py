"""The default bound: the worst system that the components' tests leave plausible.

Each design may move from its estimate as far as its own exact limit, but all draw on one budget of
likelihood. A block's curve is its greatest hazard for each share of that budget, and is built from
its inputs' curves. Every step rises with its inputs and treats them alike, so the bound is monotone
and does not depend on their order.
"""

import math
from collections.abc import Mapping
from functools import cache, cached_property, lru_cache
from itertools import combinations_with_replacement
from typing import Any

import numpy as np
from numpy.typing import NDArray

from relbook._core.validate import Array, floats
from relbook.systems._bounds import allowance
from relbook.systems._bounds.batches import Batch, Index, batches_of, designs_parts, groups_of
from relbook.systems._bounds.hazards import HUGE, TINY, Block, flipped, if_spread

_SHARES = (0, 1 / 8, 1 / 6, 1 / 4, 1 / 3, 2 / 5, 1 / 2, 3 / 5, 2 / 3, 5 / 6, 1)
_MOST_SPLITS, _MOST_SPLIT_AMONG, _MOST_SINGLES = 250, 12, 200
_MOST_CELLS, _CELLS_IN_CACHE, _MOST_RISKS = 2_000_000, 60_000, 4

# The curves of the distinct outcomes, and which of them each outcome has. A design's block in a
# module of several has one curve for each of its inputs there, along a further first axis.
Curves = tuple[Array, Index]


class Worst:
    """The greatest plausible hazard of `root`, for many outcomes at once."""

    def __init__(self, root: Block) -> None:
        self.root, self.extra = root, allowance.extra_failures(root)
        self._latest: dict[float, tuple[Array, Array]] = {}  # by risk: the counts, and the curves
        parts = list(designs_parts(root))
        self._parts = list(dict.fromkeys(parts))
        halvings = math.ceil(math.log2(16 * len(parts)))
        # A design in several places pays for each in proportion, so its curves bend there.
        bends = [count / root.units[design] for design, count in parts]
        self.grid = np.unique([*_SHARES, *0.5 ** np.arange(4, halvings + 1), *bends])

    def hazard(self, tested: Mapping[str, Any], bad: Mapping[str, Array], risk: float) -> Array:
        """`bad` holds a flat array for each design."""
        leaves = self._leaves(tested, bad, risk)
        if design := self.root.design:
            table, which = leaves[design, self.root.units[design]]
            return floats(self.root.at(table[:, -1])[which])
        table, which = self._curves(self.root, leaves, self.grid[-1:])
        return floats(table[which, 0])

    def hazard_of_one(
        self, tested: Mapping[str, Any], bad: Mapping[str, Any], risk: float
    ) -> Array:
        """`hazard` for a single outcome, with a number for each design.

        Blocks of one shape are worked together, and only those whose counts differ from the
        latest call's: asking what more tests of one design would gain changes few of them.
        """
        parts, (batches, size) = self._parts, self._batches
        counts = floats([[given[design] for design, _ in parts] for given in (tested, bad)])
        before, curves = self._latest.get(risk, (np.nan, np.empty((size, self.grid.size))))
        curves, stale = curves.copy(), np.zeros(size, bool)
        stale[: len(parts)] = (counts != before).any(axis=0)
        new = np.flatnonzero(stale)
        extra, shares = self._terms
        trials, outcomes = counts[:, new]
        curves[new] = allowance.hazards(trials, outcomes, extra[new], risk, shares[new])
        for batch in batches:
            members = np.flatnonzero(stale[batch.sources].any(axis=1))
            if members.size:
                block, rows = batch.blocks[0], [np.arange(members.size)] * len(batch.groups)
                at = self.grid[-1:] if block is self.root else self.grid
                tables = batch.tables(members, curves)
                curves[batch.rows[members]] = self._joined(block, batch.groups, tables, rows, at)
                stale[batch.rows[members]] = True
        if len(self._latest) >= _MOST_RISKS and risk not in self._latest:
            self._latest.clear()
        self._latest[risk] = counts, curves
        return curves[-1, -1:].copy() if batches else self.root.at(curves[0, -1:].copy())

    @cached_property
    def _batches(self) -> tuple[list[Batch], int]:
        return batches_of(self.root, self._parts)

    @cached_property
    def _terms(self) -> tuple[Array, Array]:
        """For each part: its extra failures, and the shares of its design's budget on the grid."""
        share = floats([units / self.root.units[design] for design, units in self._parts])
        extra = floats([self.extra[design] for design, _ in self._parts])
        return extra, np.minimum(self.grid / share[:, None], 1)

    def _leaves(
        self, tested: Mapping[str, Any], bad: Mapping[str, Array], risk: float
    ) -> dict[tuple[str, int], Curves]:
        parts = self._parts
        distinct = [_distinct(bad[design]) for design, _ in parts]
        sizes = [len(counts) for counts, _ in distinct]
        each = floats([tested[design] for design, _ in parts]), *self._terms
        n, extra, shares = (np.repeat(values, sizes, axis=0) for values in each)
        counts = np.concatenate([counts for counts, _ in distinct])
        tables = allowance.hazards(n, counts, extra, risk, shares)
        pieces = zip(parts, np.split(tables, np.cumsum(sizes)[:-1]), distinct, strict=True)
        return {part: (table, which) for part, table, (_, which) in pieces}

    def _curves(self, block: Block, leaves: Mapping[tuple[str, int], Curves], at: Array) -> Curves:
        groups, tables, indexes = groups_of(block), [], []
        for group in groups:
            first = block.inputs[group[0]]
            if design := first.design:
                table, which = leaves[design, sum(block.inputs[i].units[design] for i in group)]
                table = np.array([block.inputs[i].at(table) for i in group])
            else:
                table, which = self._curves(first, leaves, self.grid)
                table = table[None]
            tables.append(table)
            indexes.append(which)
        rows, which = _combinations(indexes)
        return self._joined(block, groups, tables, rows, at), which

    def _joined(
        self,
        block: Block,
        groups: list[list[int]],
        tables: list[Array],
        rows: list[Index],
        at: Array,
    ) -> Array:
        if block.kind in ("any", "all"):
            sign = 1 if block.kind == "any" else -1
            sums = [(t if sign > 0 else -flipped(t)).sum(axis=0) for t in tables]
            best = _best_sum(sums, rows, self.grid, at)
            return np.clip(best, TINY, HUGE) if sign > 0 else flipped(-best)
        total = _best_sum([table.sum(axis=0) for table in tables], rows, self.grid, at)
        # No block is worse than if that total hazard were spread evenly, or over countless units.
        if block.kind == "some":
            most = block.if_alike(total / len(block.inputs))
        else:
            most = if_spread(block.threshold, total)
        return np.minimum(most, self._best_split(block, groups, tables, rows, at))

    def _best_split(
        self,
        block: Block,
        groups: list[list[int]],
        tables: list[Array],
        rows: list[Index],
        at: Array,
    ) -> Array:
        knot, part, picks = _knots(len(groups), tuple(self.grid), tuple(at))
        back = np.argsort(np.concatenate(groups))
        picks = np.repeat(picks, list(map(len, groups)), axis=0)[back]
        # Large steps pay only where outcomes share their inputs' curves.
        shared = any(table.shape[1] < rows[0].size for table in tables)
        cells = _MOST_CELLS if shared else _CELLS_IN_CACHE
        step, found = max(1, cells // (picks.size * at.size)), []
        for start in range(0, rows[0].size, step):
            inputs = []
            for table, row in zip(tables, rows, strict=True):
                picked = row[start : start + step]
                needed, which = _distinct(picked) if shared else (picked, picked)
                curve = table[:, needed]
                between = curve.take(knot, -1) * (1 - part) + curve[..., 1:].take(knot, -1) * part
                inputs.append(between[:, which] if shared else between)
            found.append(block.greatest(np.concatenate(inputs)[back], picks))
        return floats(np.concatenate(found))


@lru_cache(maxsize=16)
def worst(root: Block) -> Worst:
    return Worst(root)


def _distinct(values: NDArray[Any]) -> tuple[NDArray[Any], Index]:
    if values.size == 1:
        return values, np.zeros(1, np.intp)
    return np.unique(values, return_inverse=True)


def _combinations(indexes: list[Index]) -> tuple[list[Index], Index]:
    """Each input's row in every distinct combination of them, and each outcome's combination."""
    which = first = np.zeros_like(indexes[0])
    if which.size > 1:
        for index in indexes:
            code = which * (index.max() + 1) + index
            _, first, which = np.unique(code, return_index=True, return_inverse=True)
    return [index[first] for index in indexes], which


def _best_sum(curves: list[Array], rows: list[Index], grid: Array, at: Array) -> Array:
    """The greatest sum of the curves' concave hulls, by spending on the steepest pieces first."""
    offsets = np.cumsum([0, *map(len, curves[:-1])])
    table, picked = np.concatenate(curves), (np.array(rows) + offsets[:, None]).T
    hull = np.full((len(table), grid.size - 1), np.inf)
    for start in range(grid.size - 1):
        chords = (table[:, start + 1 :] - table[:, start, None]) / (grid[start + 1 :] - grid[start])
        steepest = np.maximum.accumulate(chords[:, ::-1], axis=1)[:, ::-1]
        hull[:, start:] = np.minimum(hull[:, start:], steepest)
    slopes = hull[picked].reshape(len(picked), -1)
    order = np.argsort(-slopes, axis=1)
    slopes, widths = np.take_along_axis(slopes, order, 1), np.diff(grid)[order % (grid.size - 1)]
    spent = np.cumsum(widths, axis=1) - widths
    gains = [(slopes * np.clip(budget - spent, 0, widths)).sum(axis=1) for budget in at]
    return floats(table[picked, 0].sum(axis=1)[:, None] + np.transpose(gains))


@lru_cache(maxsize=32)
def _knots(size: int, grid: tuple[float, ...], at: tuple[float, ...]) -> tuple[Index, Array, Index]:
    """Where each share of each budget falls on the grid: a point, and how far past it.

    The splits use few distinct shares, so the last array tells which each input has in each split.
    """
    shares, picks = np.unique(_splits(size), return_inverse=True)
    place = np.interp(shares * floats(at)[:, None], grid, np.arange(len(grid)))
    left = np.minimum(place.astype(np.intp), len(grid) - 2)
    return left, floats(place - left), picks.reshape(size, -1)


@cache
def _splits(size: int) -> Array:
    """Ways to split a budget among `size` inputs, a column for each.

    They lie on a lattice, and an input left out still gets a little, to make up for its coarseness.
    Among many inputs, one gets all and the rest half, which is more than any split gives.
    """
    if size > _MOST_SPLIT_AMONG:
        return floats((1 + np.eye(size)) / 2 if size <= _MOST_SINGLES else np.ones((size, 1)))
    steps = max(n for n in range(1, 25) if math.comb(n + size - 1, n) <= _MOST_SPLITS)
    picks = combinations_with_replacement(range(size), steps)
    lattice = np.array([np.bincount(pick, minlength=size) for pick in picks]).T / steps
    least = max(1 / (2 * steps**2), (steps < size) / (1.5 * size))
    return floats(np.column_stack([np.maximum(lattice, least), np.full(size, 1 / size)]))
