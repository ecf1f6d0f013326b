"""Orders in which to ask about the inputs of entangled gates.

A diagram stays small if neighbouring components are asked about together. No one rule finds such
an order for every structure, so several are tried.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from relbook.systems._diagrams.network import network_diagram
from relbook.systems._structure.budget import MAX_DEPTH, Effort
from relbook.systems._structure.graph import Vertex, walk
from relbook.systems._structure.modules import Module, Part

ADVICE = "List neighbouring components together, or split the block."
_MOST_CELLS = 2_000_000  # inputs times mentions, for the rules that look again after each input

Order = list[Vertex]


class Layout:
    """The gates under `top`, down to its inputs: the vertices that are `solved` already."""

    def __init__(self, top: Vertex, solved: Mapping[Vertex, Part], effort: Effort) -> None:
        self.top, self.solved, self.effort = top, solved, effort
        self.survey()
        self.networks = {
            gate: network_diagram(gate.network, effort) for gate in self.gates if gate.network
        }

    def survey(self) -> None:
        """Look at the gates, again after any change to them."""
        self.gates, self.inputs = walk(self.top, self.solved)
        self.mentions = sum(len(gate.parts) for gate in self.gates)
        self.paths = self._paths()

    def _paths(self) -> list[list[Vertex]]:
        """The inputs of each path, if the module is written as paths in parallel."""
        inputs = set(self.inputs)
        if self.top.needed != 1 or any(
            gate.kind != "series" or not inputs.issuperset(gate.parts) for gate in self.gates[:-1]
        ):
            return []
        return [[part] if part in inputs else part.parts for part in dict.fromkeys(self.top.parts)]

    def orders(self, *, as_written: bool) -> Iterator[Order]:
        """The likeliest first. `as_written` starts with those that cost least to find."""
        tried = []
        for order in self._likely_orders(as_written):
            if order not in tried:
                tried.append(order)
                yield order

    def _likely_orders(self, as_written: bool) -> Iterator[Order]:
        if self.top in self.networks:
            links = [self.top.parts[link] for link in self.networks[self.top][0]]
            yield list(self._places(links))
        outside_in, depth = self._outside_in()
        if depth > MAX_DEPTH:  # a long chain of blocks, each of which adds a little to the last
            yield outside_in
        places = self._places([self.top])
        if self.paths:
            along_paths = sorted(places, key=lambda part: sum(places[part]) / len(places[part]))
            yield along_paths
            if len(places) <= 500 and len(places) * len(self.paths) <= 10**7:
                self.effort.spend(len(places) ** 2 * (len(self.paths) + 2000) / 10_000, ADVICE)
                yield _by_detours(self.paths, along_paths)
        if as_written:
            yield list(places)
        if (cells := len(self.inputs) * self.mentions) <= _MOST_CELLS:
            self.effort.spend(cells / 20, ADVICE)
            yield self._by_weight()
            self.effort.spend(cells / 50, ADVICE)
            yield self._nearest_to_done()
        yield self._small_gates_first()
        yield list(places)
        yield sorted(places, key=lambda part: _number_in_name(self.solved[part]))
        yield self.inputs
        yield outside_in

    def _by_weight(self) -> Order:
        """Each gate shares its weight among its open parts, and the heaviest input is next."""
        vertices = [*self.inputs, *self.gates]
        place, size = {vertex: at for at, vertex in enumerate(vertices)}, len(self.inputs)
        open_parts = {place[g]: [place[part] for part in g.parts] for g in reversed(self.gates)}
        users = defaultdict(list)
        for gate, parts in open_parts.items():
            for part in parts:
                users[part].append(gate)
        order: list[int] = []
        waiting = list(range(size))
        while waiting:
            weights = [0.0] * (len(vertices) - 1) + [1.0]
            for gate, parts in open_parts.items():
                share = weights[gate] / len(parts)
                for part in parts:
                    weights[part] += share
            order.append(max(waiting, key=weights.__getitem__))
            waiting.remove(order[-1])
            closed = order[-1:]
            for part in closed:
                for gate in users[part]:
                    open_parts[gate].remove(part)
                    if not open_parts[gate]:
                        del open_parts[gate]
                        closed.append(gate)
        return [vertices[at] for at in order]

    def _supports(self) -> dict[Vertex, int]:
        """The inputs under each vertex, as bits."""
        supports = {part: 1 << at for at, part in enumerate(self.inputs)}
        for gate in self.gates:
            bits = 0
            for part in gate.parts:
                bits |= supports[part]
            supports[gate] = bits
        return supports

    def _nearest_to_done(self) -> Order:
        """Depth first, always into the part that has the fewest inputs still to be asked about."""
        supports, order, trail = self._supports(), [], [self.top]
        uses = Counter(part for gate in self.gates for part in gate.parts)
        waiting = supports[self.top]
        while trail:
            parts = [part for part in trail[-1].parts if supports[part] & waiting]
            if not parts:
                trail.pop()
                continue
            part = min(parts, key=lambda p: ((supports[p] & waiting).bit_count(), -uses[p]))
            if part in self.solved:
                order.append(part)
                waiting ^= supports[part]
            else:
                trail.append(part)
        return order

    def _small_gates_first(self) -> Order:
        """Each gate ties its inputs into one run, which no larger gate may break up."""
        self.effort.spend(len(self.gates) + self.mentions / 4, ADVICE)
        sizes = dict.fromkeys(self.inputs, 1)
        member = {part: part for part in self.inputs}  # any one input under a vertex
        for gate in self.gates:
            sizes[gate] = min(sum(map(sizes.__getitem__, gate.parts)), 2**60)
            member[gate] = member[gate.parts[0]]
        runs = {part: [part] for part in self.inputs}
        for gate in sorted(self.gates, key=sizes.__getitem__):
            for part in gate.parts:
                long, short = runs[member[gate]], runs[member[part]]
                if long is not short:
                    if len(long) < len(short):
                        long, short = short, long
                    long += short
                    runs |= dict.fromkeys(short, long)
        return runs[member[self.top]]

    def _outside_in(self) -> tuple[list[Vertex], int]:
        """The inputs by their greatest depth under the top, and the greatest of all."""
        if self.paths:
            return self.inputs, 2
        depth = {self.top: 0}
        for gate in reversed(self.gates):
            for part in gate.parts:
                depth[part] = max(depth.get(part, 0), depth[gate] + 1)
        return sorted(self.inputs, key=depth.__getitem__), max(depth.values())

    def _places(self, starts: list[Vertex]) -> dict[Vertex, list[float]]:
        """How far along its gates each input stands. A gate's own come before its inner gates'."""
        places: dict[Vertex, list[float]] = defaultdict(list)
        pending, seen = starts[::-1], set()
        while pending:
            if (gate := pending.pop()) in self.solved:
                places[gate].append(0.5)
            elif gate not in seen:
                seen.add(gate)
                inner, size = [], len(gate.parts)
                for place, part in enumerate(gate.parts):
                    if part in self.solved:
                        places[part].append((place + 0.5) / size)
                    else:
                        inner.append(part)
                pending += reversed(inner)
        return places


def _by_detours(paths: list[list[Vertex]], inputs: list[Vertex]) -> list[Vertex]:
    """Two paths that differ little differ by a detour, whose components are neighbours.

    The second eigenvector of that graph's Laplacian lays them out along a line.
    """
    column = {part: at for at, part in enumerate(inputs)}
    used = np.zeros((len(paths), len(inputs)), dtype=bool)
    for row, parts in zip(used, paths, strict=True):
        row[[column[part] for part in parts]] = True
    closeness = np.zeros((len(inputs), len(inputs)))
    for path in used[:: len(used) // 4 + 1]:
        detours = used ^ path
        closeness += (detours.T * np.exp(-2.0 * detours.sum(axis=1))) @ detours
    line = np.linalg.eigh(np.diag(closeness.sum(axis=1)) - closeness)[1][:, min(1, len(inputs) - 1)]
    return [inputs[at] for at in np.argsort(line, kind="stable")]


def _number_in_name(part: Part) -> list[int]:
    while isinstance(part, Module):
        part = part.inputs[0]
    return [int(digits) for digits in re.findall(r"\d{1,9}", part[:200])]
