"""A solved structure: modules, which share no physical unit, each with a decision diagram."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from relbook._core.errors import InputError
from relbook.systems._diagrams.decision import FAILS, WORKS, Node
from relbook.systems._structure.budget import MAX_NODES


@dataclass(frozen=True, eq=False)
class Module:
    """A function of independent inputs, each another module or a unit, known by its design.

    A name that stands twice among the inputs is two units of one design.
    """

    kind: str  # a gate's kind, or "shared" if an input is used more than once
    inputs: tuple[Module | str, ...]
    nodes: tuple[Node, ...]

    @cached_property
    def height(self) -> int:
        return 1 + max(map(height, self.inputs))

    @cached_property
    def layers(self) -> list[tuple[int, NDArray[np.intp], NDArray[np.intp]]]:
        """The nodes as arrays: for each input that has any, its place, the lows and the highs."""
        flat = np.fromiter(chain.from_iterable(self.nodes), np.intp, 3 * len(self.nodes))
        starts = np.flatnonzero(np.diff(flat[::3])) + 1
        return [(int(each[0]), each[1::3], each[2::3]) for each in np.split(flat, 3 * starts)]

    @cached_property
    def last_use(self) -> dict[int, int]:
        """For each node, the last node that refers to it."""
        numbered = enumerate(self.nodes, start=2)
        return {child: number for number, (_, low, high) in numbered for child in (low, high)}


Part = Module | str


def height(part: Part) -> int:
    """How deep its modules nest."""
    return 0 if isinstance(part, str) else part.height


def modules_in(part: Part) -> Iterator[Module]:
    pending = [part]
    while pending:
        if isinstance(current := pending.pop(), Module):
            yield current
            pending += current.inputs


def is_series_parallel(part: Part) -> bool:
    return all(module.kind in ("series", "parallel") for module in modules_in(part))


def plain_module(kind: str, parts: Sequence[Part], needed: int = 0) -> Module:
    """A gate over independent parts. Only a ``k_of_n`` gate takes `needed`."""
    inputs = tuple(parts)
    levels = list(enumerate(reversed(range(len(inputs)))))
    if kind == "series":
        nodes = tuple((level, FAILS, done + 1) for done, level in levels)
    elif kind == "parallel":
        nodes = tuple((level, done + 1 if done else FAILS, WORKS) for done, level in levels)
    else:
        nodes = _voting_nodes(needed, len(inputs))
    return Module(kind, inputs, nodes)


def _voting_nodes(needed: int, size: int) -> tuple[Node, ...]:
    if needed * (size - needed + 1) > MAX_NODES:
        raise InputError(
            f"structure is too large to solve exactly: {needed:,} out of {size:,} is over the "
            f"limit of {MAX_NODES:,} decision nodes, of which k out of n needs k × (n − k + 1)."
        )
    nodes: list[Node] = []
    reach = [WORKS] + [FAILS] * needed  # reach[j]: at least j of the later inputs work
    for level in reversed(range(size)):
        for j in range(min(size - level, needed), max(needed - level, 1) - 1, -1):
            nodes.append((level, reach[j], reach[j - 1]))
            reach[j] = len(nodes) + 1
    return tuple(nodes)
