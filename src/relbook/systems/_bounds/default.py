"""The default limits, as hazards: exact if nothing failed, and by likelihood otherwise."""

import math
from functools import lru_cache

import numpy as np

from relbook._core.validate import Array, floats
from relbook.systems._bounds.hazards import Block, block_of, flipped
from relbook.systems._bounds.likelihood import worst
from relbook.systems._bounds.no_failures import Link, links
from relbook.systems._bounds.published import Counts
from relbook.systems._structure.canonical import canonical
from relbook.systems._structure.modules import Part
from relbook.systems._structure.system import System


@lru_cache(maxsize=16)
def root_block(root: Part, upper: bool) -> Block:
    return block_of(canonical(root), upper)


def hazard_limit(system: System, tested: Counts, failed: Counts, risk: float, upper: bool) -> Array:
    """−ln of the lower limit on the reliability, or of the `upper` one."""
    root = root_block(system._root, upper)
    if all(isinstance(failed[design], int | float) for design in root.units):
        return floats(_for_one_outcome(root, tested, failed, risk, upper))
    columns = np.broadcast_arrays(*(floats(failed[design]) for design in root.units))
    bad = {
        design: (tested[design] - column if upper else column).ravel()
        for design, column in zip(root.units, columns, strict=True)
    }
    clean = ~np.any(columns, axis=0).ravel()
    found = np.zeros(clean.size) if clean.all() else worst(root).hazard(tested, bad, risk)
    if upper:
        found = np.where(clean, 0, flipped(found))
    elif clean.any():
        found[clean] = _clean(root, tuple(tested[design] for design in root.units), risk)
    return floats(found.reshape(columns[0].shape))


def _for_one_outcome(
    root: Block, tested: Counts, failed: Counts, risk: float, upper: bool
) -> float:
    if not any(failed[design] for design in root.units):
        return 0.0 if upper else _clean(root, tuple(tested[design] for design in root.units), risk)
    if not upper:
        return float(worst(root).hazard_of_one(tested, failed, risk)[0])
    passed = {design: tested[design] - failed[design] for design in root.units}
    return float(flipped(worst(root).hazard_of_one(tested, passed, risk))[0])


def likelihood(system: System, tested: Counts, failed: Counts, risk: float, upper: bool) -> Array:
    limit = np.exp(-hazard_limit(system, tested, failed, risk, upper))
    if upper:
        return floats(limit)
    return floats(np.where(limit < 1e-290, 0, np.minimum(limit, np.nextafter(1, 0))))


def link_hazard(link: Link, tested: Array, risk: float) -> float:
    """The bound on one link's hazard, if nothing failed."""
    if link.solvable:
        return link.worst(tested, -math.log(risk))[0]
    trials = dict(zip(link.designs, tested, strict=True))
    found = worst(link.block).hazard_of_one(trials, dict.fromkeys(trials, 0), risk)
    return min(float(found[0]), link.ceiling(tested, -math.log(risk)))


@lru_cache(maxsize=20_000)
def _known_hazard(link: Link, tested: tuple[float, ...], risk: float) -> float:
    """More tests of one design leave every other link as it was."""
    trials = floats(tested)
    return min(link.ceiling(trials, -math.log(risk)), link_hazard(link, trials, risk))


@lru_cache(maxsize=40_000)
def _ceiling(link: Link, tested: tuple[float, ...], risk: float) -> float:
    return link.close_ceiling(floats(tested), -math.log(risk))


@lru_cache(maxsize=64)
def _clean(root: Block, tested: tuple[float, ...], risk: float) -> float:
    trials = dict(zip(root.units, tested, strict=True))
    cases = [(link, tuple(trials[design] for design in link.designs)) for link in links(root)]
    ceilings = [(_ceiling(*case, risk), *case) for case in cases]
    greatest, tried = 0.0, set()
    for ceiling, link, own in sorted(ceilings, key=lambda each: -each[0]):
        if ceiling <= greatest:
            break
        if (key := pattern(link, floats(own))) not in tried:
            tried.add(key)
            greatest = max(greatest, _known_hazard(link, own, risk))
    if all(link.solvable for link in links(root)) or len(ceilings) == 1:
        return greatest
    nothing = dict.fromkeys(trials, 0)  # so that a first failure cannot raise the bound
    return min(greatest, float(worst(root).hazard_of_one(trials, nothing, risk)[0]))


def pattern(link: Link, values: Array) -> object:
    """What two links have in common if they differ only in their names."""
    place = {design: at for at, design in enumerate(link.designs)}

    def shape(block: Block) -> object:
        if block.module is None:
            return place[str(block.design)]
        return block.module.nodes, tuple(map(shape, block.inputs))

    return shape(link.block), tuple(values)
