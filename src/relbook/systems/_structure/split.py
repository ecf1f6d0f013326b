"""Find the modules of a structure: the blocks whose parts are used nowhere else."""

from collections import Counter

from relbook.systems._diagrams.network import network_diagram
from relbook.systems._diagrams.tangle import untangle
from relbook.systems._structure.budget import MAX_DEPTH, Effort
from relbook.systems._structure.graph import Vertex
from relbook.systems._structure.modules import Module, Part, plain_module


def split(root: Vertex, effort: Effort) -> Part:
    gates, uses, self_contained = _survey(root)
    solved: dict[Vertex, Part] = {each: each.name for each in (root, *uses) if not each.parts}
    height = dict.fromkeys(solved, 0)  # of the modules in or under a vertex

    def settle(gate: Vertex, module: Module) -> None:
        solved[gate] = module
        height[gate] = module.height

    for gate in gates:
        alone = [part for part in gate.parts if uses[part] == 1 and part in solved]
        shares = len(alone) < len(gate.parts)
        if shares and len(alone) > 1 and gate.kind in ("series", "parallel"):
            group = _group(gate, alone)
            settle(group, _independent(group, solved, effort))
        height[gate] = max(map(height.__getitem__, gate.parts))
        # Modules are walked by recursion, so what nests deeper is solved with the root.
        if gate is not root and (gate not in self_contained or height[gate] >= MAX_DEPTH):
            continue
        if shares:
            settle(gate, untangle(gate, solved, effort))
        else:
            settle(gate, _independent(gate, solved, effort))
    return solved[root]


def _survey(root: Vertex) -> tuple[list[Vertex], Counter[Vertex], set[Vertex]]:
    """The gates from the inside out, the uses of each vertex, and the self-contained gates.

    A gate is self-contained if a depth-first walk meets what is under it only while inside it.
    """
    first, last, clock = {root: 0}, {root: 0}, 0
    left: dict[Vertex, int] = {}
    uses: Counter[Vertex] = Counter()
    trail = [(root, iter(root.parts))] if root.parts else []
    while trail:
        gate, parts = trail[-1]
        for part in parts:
            clock += 1
            last[part] = clock
            if part not in first:
                first[part] = clock
                if part.parts:
                    trail.append((part, iter(part.parts)))
                    break
        else:
            left[gate] = clock
            uses.update(gate.parts)
            trail.pop()
    self_contained = set()
    for gate, leaving in left.items():
        earliest = min(map(first.__getitem__, gate.parts))
        latest = max(map(last.__getitem__, gate.parts))
        if first[gate] < earliest and latest <= leaving:
            self_contained.add(gate)
        first[gate], last[gate] = min(first[gate], earliest), max(last[gate], latest)
    return list(left), uses, self_contained


def _group(gate: Vertex, alone: list[Vertex]) -> Vertex:
    """In series or in parallel, the parts that share nothing make one part of their own."""
    in_series, moved = gate.kind == "series", set(alone)
    group = Vertex(needed=len(alone) if in_series else 1, parts=alone)
    gate.parts = [*(part for part in gate.parts if part not in moved), group]
    gate.needed = len(gate.parts) if in_series else 1
    return group


def _independent(gate: Vertex, solved: dict[Vertex, Part], effort: Effort) -> Module:
    inputs = [solved[part] for part in gate.parts]
    if gate.network:
        order, nodes = network_diagram(gate.network, effort)
        return Module("shared", tuple(inputs[link] for link in order), nodes)
    module = plain_module(gate.kind, inputs, gate.needed)
    effort.spend(3 + len(module.nodes) / 2)
    return module
