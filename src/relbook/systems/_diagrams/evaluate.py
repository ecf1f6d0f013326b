"""Reliability, variance and importance, by walking the modules' decision diagrams."""

from collections.abc import Callable, Mapping
from functools import reduce
from operator import mul
from typing import Any

import numpy as np

from relbook._core.errors import InputError
from relbook.systems._diagrams.decision import FAILS, WORKS
from relbook.systems._structure.modules import Module, Part

Values = Any  # a float or an array: the arithmetic is the same, and plain floats are faster
_MAX_PAIRS = 3_000_000
_WIDE = 100  # nodes for each input, from which arrays beat a loop


def reliability(part: Part, of_component: Callable[[str], Values]) -> Values:
    """The chance of working, from those of the components."""
    return _chance(WORKS, part, of_component)


def unreliability(part: Part, of_component: Callable[[str], Values]) -> Values:
    """The chance of failure, from those of the components."""
    return _chance(FAILS, part, of_component)


def _chance(outcome: int, part: Part, of_component: Callable[[str], Values]) -> Values:
    """Each physical unit is asked for once, and a node is dropped after its last use.

    The relative accuracy is full however small the chance: the structure is coherent, so both
    terms of a node are positive, and the second is rounded by no more than a share of their sum.
    """
    if isinstance(part, str):
        return of_component(part)
    if part.kind in ("series", "parallel"):
        return _of_a_block(outcome, part, of_component)
    opposite = FAILS if outcome == WORKS else WORKS
    values: dict[int, Values] = {opposite: 0.0, outcome: 1.0}
    current, r = -1, 0.0
    for number, (level, low, high) in enumerate(part.nodes, start=2):
        if level != current:
            current, r = level, _chance(outcome, part.inputs[level], of_component)
        if outcome == FAILS:
            low, high = high, low
        if low == opposite:
            values[number] = r if high == outcome else r * values[high]
        else:
            values[number] = values[low] + r * (values[high] - values[low])
        for child in (low, high):
            if child > WORKS and part.last_use[child] == number:
                del values[child]
    return values[len(part.nodes) + 1]


def _of_a_block(outcome: int, block: Module, of_component: Callable[[str], Values]) -> Values:
    """The same arithmetic as the walk's, with no table of nodes and one new array for each step."""
    chances = (_chance(outcome, each, of_component) for each in reversed(block.inputs))
    if (block.kind == "series") == (outcome == WORKS):
        return reduce(mul, chances)
    either = next(chances)
    for chance in chances:
        step = (1 - either) * chance
        step += either
        either = step
    return either


def one_chance(outcome: int, part: Part, of_component: Mapping[str, float]) -> float:
    """`_chance` at a single point, where all the nodes of one input can be taken at once."""
    if isinstance(part, str):
        return of_component[part]
    chances = [one_chance(outcome, each, of_component) for each in part.inputs]
    ends = [float(outcome == FAILS), float(outcome == WORKS)]
    if len(part.nodes) < _WIDE * len(chances):
        for level, low, high in part.nodes:
            start, end = (ends[low], ends[high]) if outcome == WORKS else (ends[high], ends[low])
            ends.append(start + chances[level] * (end - start))
        return ends[-1]
    values, done = np.concatenate([ends, np.empty(len(part.nodes))]), 2
    for level, lows, highs in part.layers:
        starts, stops = values[lows], values[highs]
        if outcome == FAILS:
            starts, stops = stops, starts
        values[done : done + len(lows)] = starts + chances[level] * (stops - starts)
        done += len(lows)
    return float(values[-1])


def _node_means(module: Module, means: list[Values]) -> list[Values]:
    values: list[Values] = [0.0, 1.0]
    for level, low, high in module.nodes:
        values.append(values[low] + means[level] * (values[high] - values[low]))
    return values


def moments(part: Part, of_component: Mapping[str, tuple[Values, Values]]) -> tuple[Values, Values]:
    """The mean and variance of the system's estimate, from those of the components' estimates.

    The covariance of two nodes follows from the covariances of their children. Unlike
    E[h²] − E[h]², this subtracts no large numbers. The estimates must be independent, which those
    of several units of one design are not.
    """
    if isinstance(part, str):
        return of_component[part]
    inputs = [moments(each, of_component) for each in part.inputs]
    means = _node_means(part, [mean for mean, _ in inputs])
    root = len(part.nodes) + 1
    known: dict[tuple[int, int], Values] = {}
    pending = [(root, root)]
    while pending:
        f, g = pending[-1]
        (level, f0, f1), (g_level, g0, g1) = part.nodes[f - 2], part.nodes[g - 2]
        if g_level != level:  # f has the larger number, so its input comes first
            g0 = g1 = g
        pairs = [(max(a, b), min(a, b)) for a in (f0, f1) for b in (g0, g1)]
        if missing := {pair for pair in pairs if pair[1] > WORKS and pair not in known}:
            pending += missing
            continue
        m, v = inputs[level]
        both_low, low_high, high_low, both_high = (known.get(pair, 0.0) for pair in pairs)
        known[pending.pop()] = (
            ((1 - m) ** 2 + v) * both_low
            + (m * (1 - m) - v) * (low_high + high_low)
            + (m * m + v) * both_high
            + v * (means[f1] - means[f0]) * (means[g1] - means[g0])
        )
        if len(known) > _MAX_PAIRS:
            raise InputError(
                "structure is too entangled for an exact variance, which the published methods "
                "need. The default interval does not need it."
            )
    return means[root], known[root, root]


def gradient(part: Part, of_component: Mapping[str, Values]) -> tuple[Values, dict[str, Values]]:
    """The reliability, and its derivative with respect to that of each design."""
    if isinstance(part, str):
        return of_component[part], {part: 1.0}
    inputs = [gradient(each, of_component) for each in part.inputs]
    means = _node_means(part, [value for value, _ in inputs])
    reached: list[Values] = [0.0] * (len(means) - 1) + [1.0]
    slopes: list[Values] = [0.0] * len(inputs)
    for number in range(len(means) - 1, WORKS, -1):
        level, low, high = part.nodes[number - 2]
        r = inputs[level][0]
        reached[high] = reached[high] + reached[number] * r
        reached[low] = reached[low] + reached[number] * (1 - r)
        slopes[level] = slopes[level] + reached[number] * (means[high] - means[low])
    by_design: dict[str, Values] = {}
    for slope, (_, inner_slopes) in zip(slopes, inputs, strict=True):
        for name, inner in inner_slopes.items():
            by_design[name] = (
                by_design[name] + slope * inner if name in by_design else slope * inner
            )
    return means[-1], by_design
