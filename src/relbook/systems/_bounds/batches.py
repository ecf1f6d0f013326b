"""A system's blocks in batches of one shape, so that thousands are worked in a few steps."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from relbook._core.validate import Array, floats
from relbook.systems._bounds.hazards import Block

Index = NDArray[np.intp]


@dataclass(frozen=True)
class Batch:
    """All curves are rows of one table: first the designs' parts, then the blocks, root last."""

    blocks: list[Block]
    groups: list[list[int]]
    rows: Index  # of each block's own curve
    sources: Index  # for each block, the row that each group of its inputs draws on

    @cached_property
    def _plain(self) -> list[bool]:
        """For each group, whether its inputs' curves are those rows as they stand."""
        return [
            not any(b.inputs[i].design and b.inputs[i].inputs for b in self.blocks for i in group)
            for group in self.groups
        ]

    def tables(self, members: Index, curves: Array) -> list[Array]:
        """For each group, the curves by input and then by member."""
        found = []
        drawn = curves[self.sources[members].T]
        for group, plain, own in zip(self.groups, self._plain, drawn, strict=True):
            if plain:
                found.append(own[None].repeat(len(group), axis=0))
            else:
                pairs = [(self.blocks[at].inputs, own[row]) for row, at in enumerate(members)]
                found.append(floats([[_through(x[i], curve) for x, curve in pairs] for i in group]))
        return found


def _through(block: Block, curve: Array) -> Array:
    return block.at(curve) if block.design else curve


def batches_of(root: Block, parts: list[tuple[str, int]]) -> tuple[list[Batch], int]:
    """The batches, each after those that it draws on, and the number of rows."""
    row_of, heights = {part: row for row, part in enumerate(parts)}, [0] * len(parts)
    alike: dict[tuple[int, object], list[tuple[Block, int, list[int]]]] = {}

    def enter(block: Block) -> int:
        assert block.module
        groups = groups_of(block)
        sources = [
            row_of[part] if (part := _part(block, group)) else enter(block.inputs[group[0]])
            for group in groups
        ]
        heights.append(1 + max(heights[source] for source in sources))
        shape = block.kind, block.module.nodes, tuple(map(tuple, groups))
        alike.setdefault((heights[-1], shape), []).append((block, len(heights) - 1, sources))
        return len(heights) - 1

    if not root.design:
        enter(root)
    batches = []
    for key in sorted(alike, key=lambda key: key[0]):
        blocks, rows, sources = zip(*alike[key], strict=True)
        batches.append(Batch(list(blocks), groups_of(blocks[0]), np.array(rows), np.array(sources)))
    return batches, len(heights)


def groups_of(block: Block) -> list[list[int]]:
    """The places of the inputs. Those that hold one and the same design move together."""
    groups: dict[object, list[int]] = {}
    for place, each in enumerate(block.inputs):
        groups.setdefault(each.design or place, []).append(place)
    return list(groups.values())


def designs_parts(block: Block) -> Iterator[tuple[str, int]]:
    """Each place where a design stands, with its units there."""
    if block.design:
        yield block.design, block.units[block.design]
        return
    for group in groups_of(block):
        if part := _part(block, group):
            yield part
        else:
            yield from designs_parts(block.inputs[group[0]])


def _part(block: Block, group: list[int]) -> tuple[str, int] | None:
    if design := block.inputs[group[0]].design:
        return design, sum(block.inputs[place].units[design] for place in group)
    return None
