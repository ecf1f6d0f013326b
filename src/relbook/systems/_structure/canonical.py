"""The one tree of modules that a system has, however it was written.

A coherent structure splits in exactly one way into series blocks, parallel blocks and blocks that
cannot be split. Which inputs belong together shows in the derivatives of the reliability, taken
exactly, modulo a prime, at one arbitrary point.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from relbook.systems._diagrams.decision import FAILS, WORKS, Builder, Node
from relbook.systems._structure.modules import Module, Part, plain_module

_PRIME = 2**31 - 1  # so that a product fits in 64 bits
_MOST_ROUNDS = 100
_MOST_CELLS = 20_000_000  # nodes times inputs, for the second derivatives

Nodes = tuple[Node, ...]


@lru_cache(maxsize=16)
def canonical(root: Part) -> Part:
    """`root` without the inputs that make no difference, and split as far as it can be."""
    return _tidy(root)


def units_in(part: Part) -> Counter[str]:
    found: Counter[str] = Counter()
    pending = [part]
    while pending:
        if isinstance(current := pending.pop(), str):
            found[current] += 1
        else:
            pending += current.inputs
    return found


def fewest(nodes: Nodes, end: int, costs: Sequence[int] | None = None) -> int:
    """The fewest inputs that must fail for the module to fail, or work for it to work."""
    least = [0 if terminal == end else 10**9 for terminal in (FAILS, WORKS)]
    for level, low, high in nodes:
        free, paid = (high, low) if end == FAILS else (low, high)
        least.append(min(least[free], least[paid] + (costs[level] if costs else 1)))
    return least[-1]


def _tidy(part: Part) -> Part:
    if isinstance(part, str):
        return part
    inputs = [_tidy(each) for each in part.inputs]
    if part.kind in ("series", "parallel"):
        return _gate(part.kind, inputs)
    if part.kind == "k_of_n":
        return Module(part.kind, tuple(inputs), part.nodes)
    return _split(part.nodes, inputs)


def _gate(kind: str, inputs: Sequence[Part]) -> Part:
    flat: list[Part] = []
    for each in inputs:
        flat += each.inputs if isinstance(each, Module) and each.kind == kind else [each]
    return flat[0] if len(flat) == 1 else plain_module(kind, flat)


def _split(nodes: Nodes, inputs: Sequence[Part]) -> Part:
    nodes, inputs = _restricted(nodes, list(inputs), {})
    for _ in range(_MOST_ROUNDS):
        if len(inputs) == 1:
            return inputs[0]
        point = np.random.default_rng(0).integers(2, _PRIME, len(inputs)).tolist()
        fixed: dict[int, bool] = {}
        for kind, group in _siblings(nodes, point):
            inputs[group[0]] = _gate(kind, [inputs[at] for at in group])
            fixed |= dict.fromkeys(group[1:], kind == "series")
        if not fixed and _is_k_of_n(nodes, point):
            return Module("k_of_n", tuple(inputs), nodes)
        if not fixed and len(nodes) * len(inputs) <= _MOST_CELLS:
            for group in _inner_modules(nodes, point):
                states = _deciding(nodes, len(inputs), group[0])
                outside = {at: works for at, works in states.items() if at not in group}
                inputs[group[0]] = _split(*_restricted(nodes, inputs, outside))
                fixed |= {at: states[at] for at in group[1:]}
        if not fixed:
            break
        nodes, inputs = _restricted(nodes, inputs, fixed)
    return inputs[0] if len(inputs) == 1 else Module("shared", tuple(inputs), nodes)


def _restricted(
    nodes: Nodes, inputs: list[Part], fixed: Mapping[int, bool]
) -> tuple[Nodes, list[Part]]:
    """The diagram with some inputs held working or failed, and the inputs that it still has."""
    builder, new = Builder(len(nodes) + 2), [FAILS, WORKS]
    for level, low, high in nodes:
        if level in fixed:
            new.append(new[high if fixed[level] else low])
        else:
            new.append(builder.node(level, new[low], new[high]))
    kept = builder.extract(new[-1])
    place = {level: at for at, level in enumerate(sorted({level for level, _, _ in kept}))}
    return tuple((place[level], a, b) for level, a, b in kept), [inputs[at] for at in place]


def _slopes(nodes: Nodes, point: Sequence[Any]) -> tuple[Any, list[Any]]:
    """The reliability and its derivatives, modulo the prime. The inputs may be arrays."""
    values: list[Any] = [0, 1]
    for level, low, high in nodes:
        values.append((values[low] + point[level] * (values[high] - values[low])) % _PRIME)
    reached: list[Any] = [0] * (len(values) - 1) + [1]
    slopes: list[Any] = [0] * len(point)
    for number in range(len(values) - 1, WORKS, -1):
        level, low, high = nodes[number - 2]
        onward = reached[number] * point[level] % _PRIME
        reached[high] = (reached[high] + onward) % _PRIME
        reached[low] = (reached[low] + reached[number] - onward) % _PRIME
        slopes[level] = (slopes[level] + reached[number] * (values[high] - values[low])) % _PRIME
    return values[-1], slopes


def _siblings(nodes: Nodes, point: list[int]) -> list[tuple[str, list[int]]]:
    """Two inputs are in series if the loss of either leaves the same, and in parallel likewise."""
    groups: dict[tuple[object, ...], list[int]] = defaultdict(list)
    other = [r * r % _PRIME for r in reversed(point)]  # a second point rules out coincidences
    pairs = zip(point, _slopes(nodes, point)[1], other, _slopes(nodes, other)[1], strict=True)
    for at, (r, slope, r2, slope2) in enumerate(pairs):
        for kind, shift in (("series", 0), ("parallel", 1)):
            groups[kind, (r - shift) * slope % _PRIME, (r2 - shift) * slope2 % _PRIME].append(at)
    return [(str(key[0]), group) for key, group in groups.items() if len(group) > 1]


def _is_k_of_n(nodes: Nodes, point: list[int]) -> bool:
    needed = fewest(nodes, WORKS)
    if len(nodes) != needed * (len(point) - needed + 1):
        return False
    gate = plain_module("k_of_n", list(map(str, range(len(point)))), needed)
    return bool(_slopes(gate.nodes, point)[0] == _slopes(nodes, point)[0])


def _inner_modules(nodes: Nodes, point: list[int]) -> list[list[int]]:
    """Disjoint sets of inputs, such that any other input scales all of a set's slopes alike."""
    size, slopes = len(point), _slopes(nodes, point)[1]
    if size < 4 or 0 in slopes:
        return []
    one_failed = list(np.where(np.eye(size, dtype=bool), 0, np.array(point)[:, None]))
    inverses = np.array([pow(slope, -1, _PRIME) for slope in slopes])
    scaled = np.array(np.broadcast_arrays(*_slopes(nodes, one_failed)[1])) * inverses[:, None]
    scaled %= _PRIME
    for left_out in (0, 1):
        if found := _largest_without(scaled, left_out):
            return found
    inside = np.arange(size) < 2  # any that remains holds both
    while (telling := ~inside & (scaled[inside] != scaled[0]).any(axis=0)).any():
        inside |= telling
    return [] if inside.all() else [np.flatnonzero(inside).tolist()]


def _largest_without(scaled: Any, left_out: int) -> list[list[int]]:
    everything = np.arange(len(scaled))
    found, pending = [], [np.delete(everything, left_out)]
    while pending:
        group = pending.pop()
        parts: dict[bytes, list[int]] = defaultdict(list)
        for at, row in zip(group, np.delete(scaled[group], group, axis=1), strict=True):
            parts[row.tobytes()].append(int(at))
        if len(parts) == 1:
            found.append(group.tolist())
        else:
            pending += [np.array(part) for part in parts.values() if len(part) > 1]
    return found


def _deciding(nodes: Nodes, size: int, wanted: int) -> dict[int, bool]:
    """States of the other inputs under which input `wanted` decides whether the module works."""
    states = dict.fromkeys(range(size), True)
    parent = {child: number for number, node in enumerate(nodes, start=2) for child in node[1:]}
    start = child = next(number for number, node in enumerate(nodes, start=2) if node[0] == wanted)
    while child in parent:
        level, _, high = nodes[parent[child] - 2]
        states[level], child = high == child, parent[child]
    pair = nodes[start - 2][1:]
    while max(pair) > WORKS:
        level = nodes[max(pair) - 2][0]
        asked = [n > WORKS and nodes[n - 2][0] == level for n in pair]
        (a0, a1), (b0, b1) = (
            nodes[n - 2][1:] if is_asked else (n, n)
            for n, is_asked in zip(pair, asked, strict=True)
        )
        states[level], pair = (True, (a1, b1)) if a1 != b1 else (False, (a0, b0))
    return states
