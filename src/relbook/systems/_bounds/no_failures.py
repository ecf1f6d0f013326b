"""The best possible bound after tests in which nothing failed.

With hazards x and n tests of each design, that outcome has the chance exp(−Σ n·x). So the bound is
the greatest hazard of the system over all ways to split Σ n·x = −ln(risk) among the designs.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from relbook._core.validate import Array, floats
from relbook.systems._bounds.hazards import HUGE, TINY, Block, block_of, hazard_of, if_spread
from relbook.systems._structure.modules import plain_module

_ANY_STRUCTURE = 12  # designs, up to which the search starts from every subset of them
_IDLE, _OFF = 1e-3, 1e-12  # shares of the budget
_MOST_STARTS = 300
_MARGIN = 1 + 1e-8  # more than the search's last digits

Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Link:
    """A part in series with the rest of the system, which shares no design with it."""

    block: Block

    @cached_property
    def designs(self) -> list[str]:
        return list(self.block.units)

    @cached_property
    def _place(self) -> dict[str, int]:
        return {design: at for at, design in enumerate(self.designs)}

    @cached_property
    def solvable(self) -> bool:
        return len(self.designs) <= _ANY_STRUCTURE or _is_nest(self.block, self.block.units)

    @cached_property
    def _order(self) -> int:
        return _order(self.block)

    def ceiling(self, tested: Array, budget: float) -> float:
        """A hazard that no split exceeds: the block needs so many failures from so much hazard."""
        total = budget * float(max(list(self.block.units.values()) / tested))
        return float(if_spread(self._order, floats(total)))

    def close_ceiling(self, tested: Array, budget: float) -> float:
        """`ceiling`, lowered for a plain k-of-n block, so that fewer links need a search.

        The chance is at most the sum, over sets of k units, of the product of their hazards. No
        set gains more from its shares than the least tested k, and even shares give the most.
        """
        loose = self.ceiling(tested, budget)
        if not self._is_plain:
            return loose
        size, k = len(tested), self._order
        ways = math.lgamma(size + 1) - math.lgamma(k + 1) - math.lgamma(size - k + 1)
        log_chance = ways + float(np.log(budget / size / np.sort(tested)[:k]).sum())
        close = float(hazard_of(floats(math.exp(min(log_chance, 0))))) * _MARGIN**2
        return min(loose, close)

    @cached_property
    def _is_plain(self) -> bool:
        """Whether it is a parallel or k-of-n block of single units, each of its own design."""
        block = self.block
        flat = block.kind in ("all", "some") and len(block.inputs) == len(self.designs)
        return flat and set(block.units.values()) == {1}

    def hazard(self, hazards: Array) -> tuple[Array, Array]:
        """The block's hazard for each column of designs' hazards, and its elasticity to each."""
        inner: dict[Block, Array] = {}

        def rise(block: Block) -> Array:
            if not block.inputs:
                return floats(hazards[self._place[str(block.design)]])
            total, inner[block] = block.elasticities(
                np.array([rise(each) for each in block.inputs])
            )
            return total

        hazards = np.clip(hazards, TINY, HUGE)
        total, found = rise(self.block), np.zeros_like(hazards)
        pending = [(self.block, np.ones_like(total))]
        while pending:
            block, weight = pending.pop()
            if block.inputs:
                pending += zip(block.inputs, weight * inner[block], strict=True)
            else:
                found[self._place[str(block.design)]] += weight
        return total, found

    def worst(self, tested: Array, budget: float) -> tuple[float, Array]:
        """The greatest hazard, and the split that gives it."""
        most = budget / tested[:, None]
        if len(self.designs) == 1:
            return float(self.block.at(most[0])[0]), np.ones(1)
        if self._is_even(tested):
            even = np.full(len(tested), 1 / len(tested))
            return float(self.block.at(most[0] * even[0])[0]), even
        value, split = self._best(self._starts(tested), most)
        for _ in range(0 if len(tested) <= _ANY_STRUCTURE else 12):
            better, moved = self._best(self._changes(split), most, beat=(value, split))
            if better <= value * (1 + 1e-8):
                break
            value, split = better, moved
        return value * _MARGIN, split

    def _is_even(self, tested: Array) -> bool:
        """Equally tested units in a k-of-n block are at their worst when they are alike."""
        return self._is_plain and not np.ptp(tested)

    def _starts(self, tested: Array) -> Array:
        size = len(tested)
        if size <= _ANY_STRUCTURE:
            subsets = (np.arange(1, 2**size) >> np.arange(size)[:, None]) & 1
            cuts = self.hazard(50.0 * subsets)[0] > 1
            return floats(subsets[:, cuts] + _IDLE)
        rank = np.argsort(np.argsort(tested, kind="stable"))[:, None]
        counts = np.unique(np.geomspace(min(self._order, size), size, 12).round())
        powers = (tested.min() / tested[:, None]) ** np.array([1, 3])
        return floats(np.column_stack([(rank < counts) + _IDLE, powers]))

    def _changes(self, split: Array) -> Array:
        """Splits that take in a part that `split` leaves idle, or drop one that it uses."""
        used = split > 1e-6
        usual, found = float(np.median(split[used])), []
        for parent, part, rivals, idle in self._parts(self.block, used & False, None, used):
            if idle is not None:
                found.append(np.where(rivals, _OFF, np.where(idle, usual, split + _OFF)))
            elif parent.kind != "all":
                others = np.where(self._mask(parent), np.maximum(split, usual / 2), split + _OFF)
                found.append(np.where(part, _OFF, others))
            if len(found) * len(split) > 3_000_000:
                break
        return floats([split + _OFF, *found[:: len(found) // _MOST_STARTS + 1]]).T

    def _parts(
        self, block: Block, rivals: Mask, idle: Mask | None, used: Mask
    ) -> Iterator[tuple[Block, Mask, Mask, Mask | None]]:
        """Each part with its parent, what is in series with it, and any idle block round it."""
        whole = self._mask(block)
        for each in block.inputs:
            part = self._mask(each)
            against = rivals | (whole & ~part) if block.kind == "any" else rivals
            within = part if idle is None and not used[part].any() else idle
            if each.inputs or block.kind != "all":
                yield block, part, against, within
            if not each.design:
                yield from self._parts(each, against, within, used)

    def _mask(self, block: Block) -> Mask:
        mask = np.zeros(len(self.designs), bool)
        mask[[self._place[design] for design in block.units]] = True
        return mask

    def _best(
        self, splits: Array, most: Array, beat: tuple[float, Array] | None = None
    ) -> tuple[float, Array]:
        """Climb from every start, keep the highest, and climb those to their tops."""
        for steps, kept in ((8, 48), (22, 3)):
            values, splits = self._climb(splits, most, steps)
            best = np.argsort(-values)
            different = np.append(True, -np.diff(values[best]) > 1e-5 * values[best[1:]])
            splits = splits[:, best[different][:kept]]
        if beat and values.max() < beat[0] * (1 - 1e-3):
            return beat
        tops = [self._summit(split, most) for split in splits.T]
        return max(tops, key=lambda top: top[0])

    def _climb(self, splits: Array, most: Array, steps: int) -> tuple[Array, Array]:
        """Move the budget to the designs where it does most, until it does the same in all."""
        for _ in range(steps):
            splits = splits / splits.sum(axis=0)
            tried, (values, gains) = splits, self.hazard(splits * most)
            ratio = (gains + TINY) / (gains + TINY).sum(axis=0) / splits
            splits = np.maximum(splits * ratio ** (1 / (1 + splits * most)), _OFF)
        return values, tried

    def _summit(self, split: Array, most: Array) -> tuple[float, Array]:
        from scipy import optimize

        def fall(weights: Array) -> tuple[float, Array]:
            total = weights.sum()
            value, gains = self.hazard(weights[:, None] / total * most)
            return -float(np.log(value[0])), gains.sum() / total - gains[:, 0] / weights

        found = optimize.minimize(
            fall,
            np.maximum(split / split.max(), _OFF),
            jac=True,
            method="L-BFGS-B",
            bounds=optimize.Bounds(_OFF, np.inf),
            options={"ftol": 1e-15, "gtol": 1e-8, "maxiter": 300},
        )
        return float(np.exp(-found.fun)), found.x / found.x.sum()


@lru_cache(maxsize=16)
def links(root: Block) -> list[Link]:
    """The system's worst split is the worst of one link's.

    A coherent system's hazard grows at least in step with its units', so in series it never pays
    to spread the budget.
    """
    if root.kind != "any" or root.module is None:
        return [Link(root)]
    group_of: dict[str, list[int]] = {}
    for place, each in enumerate(root.inputs):
        joined = {id(group_of[d]): group_of[d] for d in each.units if d in group_of}
        group, *others = sorted(joined.values(), key=len, reverse=True) or [[]]
        for member in (place, *(member for other in others for member in other)):
            group.append(member)
            group_of |= dict.fromkeys(root.inputs[member].units, group)
    found = []
    for group in {id(group): group for group in group_of.values()}.values():
        parts = [root.module.inputs[place] for place in group]
        whole = (
            block_of(plain_module("series", parts), False) if group[1:] else root.inputs[group[0]]
        )
        found.append(Link(whole))
    return found


def _order(block: Block) -> int:
    return block.needs([_order(each) for each in block.inputs]) if block.inputs else 1


def _is_nest(block: Block, units: Mapping[str, int]) -> bool:
    """Whether it has only gates, and each design stands in one of them."""
    here: dict[str, int] = {}
    for each in block.inputs:
        if design := each.design:
            here[design] = here.get(design, 0) + each.units[design]
        elif not _is_nest(each, units):
            return False
    return block.kind != "shared" and all(units[design] == n for design, n in here.items())
