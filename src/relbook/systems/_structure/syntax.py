"""A structure as it was written, and its text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

GATES = ("series", "parallel", "k_of_n")
BARE = re.compile(r"\w(?:[\w .#/&-]*\w)?")


@dataclass(frozen=True)
class Units:
    """`count` new physical units of one design. Each is a part of the gate that holds them."""

    count: int
    design: str


@dataclass(frozen=True)
class Gate:
    """Works if at least `needed` of its parts work. A name is a component or a named block."""

    needed: int
    parts: tuple[Tree, ...]

    @cached_property
    def size(self) -> int:
        return count_parts(self.parts)

    @property
    def kind(self) -> str:
        return gate_kind(self.needed, self.size)


Tree = Gate | Units | str


@dataclass(frozen=True)
class Network:
    """Works if its working links connect `source` to `target`. A link is (name, end, end)."""

    source: str
    target: str
    links: tuple[tuple[str, str, str], ...]


Statement = Tree | Network
Blocks = tuple[tuple[str, Statement], ...]  # they refer to each other by name, never by value


def count_parts(parts: tuple[Tree, ...]) -> int:
    return sum(part.count if isinstance(part, Units) else 1 for part in parts)


def gate_kind(needed: int, size: int) -> str:
    if needed == size:
        return "series"
    return "parallel" if needed == 1 else "k_of_n"


def mentions(statement: Statement) -> Iterator[Units | str]:
    """The names and units that stand in `statement`, in order."""
    pending = [statement]
    while pending:
        current = pending.pop()
        if isinstance(current, Network):
            yield from (name for name, _, _ in current.links)
        elif not isinstance(current, Gate):
            yield current
        elif Gate in set(map(type, current.parts)):
            pending += reversed(current.parts)
        else:
            yield from current.parts  # type: ignore[misc]


def spell(tree: Statement) -> str:
    """The text that reads back as `tree`."""
    if isinstance(tree, str):
        return tree if BARE.fullmatch(tree) and tree not in GATES else _quoted(tree)
    if isinstance(tree, Units):
        return f"units({tree.count}, {spell(tree.design)})"
    if isinstance(tree, Network):
        links = (f"{spell(name)}({spell(a)}, {spell(b)})" for name, a, b in tree.links)
        return f"network({', '.join([spell(tree.source), spell(tree.target), *links])})"
    needed = [str(tree.needed)] if tree.kind == "k_of_n" else []
    return f"{tree.kind}({', '.join([*needed, *map(spell, tree.parts)])})"


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
