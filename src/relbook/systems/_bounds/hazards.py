"""A module's chance of a bad outcome, for many cases at once and to full relative accuracy.

Chances are held as hazards, −ln(1 − p), which add up in series and lose no digits at either end.
For a lower bound the bad outcome is failure. For an upper bound it is success.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np
from numpy.typing import NDArray
from scipy import special

from relbook._core.validate import Array, floats
from relbook.systems._diagrams.decision import FAILS, WORKS
from relbook.systems._structure.canonical import fewest, units_in
from relbook.systems._structure.modules import Module, Part

TINY, HUGE = 1e-300, 690.0
_MOST_CELLS = 4_000_000


def chance(hazard: Array) -> Array:
    return floats(-np.expm1(-hazard))


def hazard_of(p: Array) -> Array:
    with np.errstate(divide="ignore"):
        return floats(np.clip(-np.log1p(-np.minimum(p, 1)), TINY, HUGE))


def if_spread(needed: int, total: Array) -> Array:
    """The hazard of `needed` bad outcomes, if this total hazard is spread over countless units."""
    return total if needed == 1 else hazard_of(special.gammainc(needed, total))


def flipped(hazard: Array) -> Array:
    """The hazard of the opposite outcome, −ln p."""
    hazard = np.clip(hazard, TINY, HUGE)
    small, large = np.minimum(hazard, 1), np.maximum(hazard, 1)
    return floats(np.where(hazard < 1, -np.log(-np.expm1(-small)), -np.log1p(-np.exp(-large))))


@dataclass(frozen=True, eq=False)
class Block:
    """`kind` says how many inputs must be bad: "any", "all", "some" or, if it depends, "shared".

    A "unit" has no inputs. `units` counts those of each design in the block.
    """

    kind: str
    inputs: tuple["Block", ...]
    units: dict[str, int]
    module: Module | None = None
    upper: bool = False

    @property
    def design(self) -> str | None:
        """The design, if the block has only one."""
        return next(iter(self.units)) if len(self.units) == 1 else None

    def needs(self, costs: list[int] | None = None) -> int:
        """The fewest inputs whose bad outcome is the block's."""
        assert self.module
        return fewest(self.module.nodes, WORKS if self.upper else FAILS, costs)

    @cached_property
    def threshold(self) -> int:
        return self.needs()

    @cached_property
    def _levels(self) -> list[tuple[int, slice, NDArray[np.intp], NDArray[np.intp]]]:
        """For each input from the last: its nodes, and where they go if it is good and if bad."""
        assert self.module
        found, first = [], 2
        for level, nodes in groupby(self.module.nodes, key=lambda node: node[0]):
            _, low, high = np.array(list(nodes)).T
            good, bad = (low, high) if self.upper else (high, low)
            found.append((level, slice(first, first + low.size), good, bad))
            first += low.size
        return found

    def _node_chances(self, p: Array) -> Array:
        values = np.empty((self._levels[-1][1].stop, p.shape[1]))
        values[FAILS], values[WORKS] = not self.upper, self.upper
        for level, nodes, good, bad in self._levels:
            base = values[good]
            values[nodes] = base + p[level] * (values[bad] - base)
        return values

    def joined(self, hazards: Array) -> Array:
        """The block's hazard, from its inputs' along the first axis."""
        if self.kind == "any":
            return floats(np.minimum(hazards.sum(axis=0), HUGE))
        if self.kind == "all":
            return flipped(flipped(hazards).sum(axis=0))
        if self.kind == "some" and (hazards == hazards[0]).all():
            return self.if_alike(hazards[0])
        return hazard_of(self._chance(chance(hazards)))

    def greatest(self, hazards: Array, picks: NDArray[np.intp]) -> Array:
        """The block's greatest hazard over some mixes of the choices along the last axis.

        `picks` has a row for each input, with its choice in each mix.
        """
        if (hazards == hazards[0, ..., :1]).all():
            return self.joined(hazards[..., 0])
        p = np.empty((*hazards.shape[:-1], picks.shape[1]))
        for choices, pick, mixed in zip(chance(hazards), picks, p, strict=True):
            choices.take(pick, -1, out=mixed, mode="clip")
        return hazard_of(self._chance(p).max(axis=-1))

    def _chance(self, inputs: Array) -> Array:
        p = inputs.reshape(len(inputs), -1)
        step = max(1, _MOST_CELLS // self._levels[-1][1].stop)
        tops = [self._node_chances(p[:, at : at + step])[-1] for at in range(0, p.shape[1], step)]
        return floats(np.concatenate(tops).reshape(inputs.shape[1:]))

    def if_alike(self, hazard: Array) -> Array:
        spare = len(self.inputs) - self.threshold + 1
        return hazard_of(special.betainc(self.threshold, spare, chance(hazard)))

    def elasticities(self, hazards: Array) -> tuple[Array, Array]:
        """The block's hazard, and the derivative of its logarithm by that of each input's."""
        if self.kind == "any":
            total = hazards.sum(axis=0)
            return floats(np.minimum(total, HUGE)), hazards / total
        if self.kind == "all":
            total, shares = self.joined(hazards), np.ones_like(hazards)
        else:
            p = chance(hazards)
            values = self._node_chances(p)
            reached, shares = np.zeros_like(values), np.zeros_like(p)
            reached[-1] = 1
            for level, nodes, good, bad in reversed(self._levels):
                here = reached[nodes]
                onward = here * p[level]
                shares[level] = (onward * (values[bad] - values[good])).sum(axis=0)
                for targets, flow in ((bad, onward), (good, here - onward)):
                    if self.kind == "some":  # no two nodes of one input share a child
                        reached[targets] += flow
                    else:
                        np.add.at(reached, targets, flow)
            total = hazard_of(values[-1])
            shares = np.maximum(shares, 0) / np.maximum(values[-1], TINY)
        return total, shares * special.exprel(total) / special.exprel(hazards)

    def at(self, hazard: Array) -> Array:
        """The block's hazard if every unit has this one."""
        if self.kind == "unit":
            return hazard
        inner = [each.at(hazard) for each in self.inputs]
        return self.joined(np.array(inner))


def block_of(part: Part, upper: bool) -> Block:
    if isinstance(part, str):
        return Block("unit", (), {part: 1})
    kinds = {"series": "any", "parallel": "all"}
    if upper:
        kinds = {"series": "all", "parallel": "any"}
    kind = kinds.get(part.kind, "some" if part.kind == "k_of_n" else "shared")
    inputs = tuple(block_of(each, upper) for each in part.inputs)
    return Block(kind, inputs, dict(units_in(part)), part, upper)
