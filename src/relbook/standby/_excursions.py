"""Many copies of a standby system in repair, moved on together from one event to the next.

No event is left to chance: each copy branches into a failure and the end of a repair, and each
branch carries its probability as a weight. So a failure is followed however unlikely it is.
"""

import math
from dataclasses import dataclass
from typing import Self, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import special

from relbook._core.validate import Array, floats

Index: TypeAlias = NDArray[np.intp]

_STRETCH = 8.0  # of the cumulative hazard of half the repairs, since long ones cause the outages
# Fibonacci numbers keep neighbours far apart. It is short, so batches stay nearly independent.
_LATTICE = np.arange(34) * 13 % 34 / 34


@dataclass(frozen=True)
class Workshop:
    """Time is in units of the Weibull scale. With no `sigma`, repair times are exponential."""

    active: int
    spares: int
    crews: int
    switch_reliability: float
    mean_repair_time: float
    shape: float
    sigma: float | None


@dataclass
class Copies:
    """Each array has the copies along its last axis."""

    ages: Array  # a row for each position, NaN where it is empty
    work: Array  # a row for each crew called on: the time left of its repair, infinite if idle
    broken: Index  # the units in repair or queuing for it
    weight: Array
    origin: Index  # the copy that this one came from

    def take(self, which: Index) -> Self:
        return type(self)(*(each.take(which, axis=-1) for each in vars(self).values()))

    def join(self, other: Self) -> Self:
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return type(self)(*(np.concatenate(pair, axis=-1) for pair in pairs))

    @property
    def empty(self) -> Index:
        return np.asarray(np.isnan(self.ages).sum(axis=0))


def first_failure(shop: Workshop, others: Array, rng: np.random.Generator) -> Copies:
    """A unit fails while none is in repair. A column of `others` holds the ages of the rest."""
    size = others.shape[1]
    copies = Copies(
        np.vstack([np.zeros(size), others]),
        np.full((1, size), np.inf),
        np.zeros(size, np.intp),
        np.full(size, 1 / size),
        np.arange(size),
    )
    return _fail(shop, copies, np.zeros(size, np.intp), rng)


def advance(shop: Workshop, copies: Copies, rng: np.random.Generator) -> tuple[Copies, Array]:
    """The branches that still have a unit to repair, and each copy's weighted downtime so far."""
    copies.origin = np.arange(copies.weight.size)
    if len(copies.work) < min(shop.crews, copies.broken.max(initial=0) + 1):  # one more may start
        copies.work = np.vstack([copies.work, np.full(copies.weight.size, np.inf)])
    gap = copies.work.min(axis=0)
    hazard, wait, unit = _failure_within(copies.ages, gap, shop.shape, rng)
    failing, lasting = -np.expm1(-hazard), np.exp(-hazard)
    downtime = copies.weight * (copies.empty > 0) * (failing * wait + lasting * gap)

    def later(which: Index, chance: Array, time: Array) -> Copies:
        branch = copies.take(which)
        branch.weight *= chance[which]
        branch.ages += time[which]
        branch.work -= time[which]
        return branch

    fails = np.flatnonzero(hazard)
    failed = _fail(shop, later(fails, failing, wait), unit[fails], rng)
    mended = _mend(shop, later(np.flatnonzero(copies.broken > 1), lasting, gap), rng)
    return failed.join(mended), floats(downtime)


def _failure_within(
    ages: Array, gap: Array, shape: float, rng: np.random.Generator
) -> tuple[Array, Array, Index]:
    """The hazard of a failure within `gap`; and given that there is one, its time and its unit."""
    with np.errstate(all="ignore"):
        each = (ages + gap) ** shape * -np.expm1(-shape * np.log1p(gap / ages))
        each = np.where(each > 0, np.minimum(each, 1e3), 0)
        through = each.cumsum(axis=0)
        # With the units' hazards laid end to end, this point is in the first of them that fails.
        point = -np.log1p(_stratified(gap.size, rng) * np.expm1(-through[-1]))
        before = through - each
        drawn = np.where(before > point, rng.standard_exponential(ages.shape), point - before)
        spent = ages**shape
        waits = (spent + drawn) ** (1 / shape) * -np.expm1(-np.log1p(drawn / spent) / shape)
    waits = np.where((through >= point) & (waits >= 0), waits, np.inf)
    return through[-1], np.minimum(waits.min(axis=0), gap), waits.argmin(axis=0)


def _fail(shop: Workshop, copies: Copies, unit: Index, rng: np.random.Generator) -> Copies:
    """Send `unit` for repair, and branch on whether a spare takes its place."""
    switching = shop.switch_reliability * (copies.broken - copies.empty < shop.spares)
    copies.broken += 1
    _start_repairs(shop, copies, np.flatnonzero(copies.broken <= shop.crews), rng)
    branches = []
    for chance, age in ((switching, 0), (1 - switching, np.nan)):
        which = np.flatnonzero(chance)
        branch = copies.take(which)
        branch.weight *= chance[which]
        branch.ages[unit[which], np.arange(which.size)] = age
        branches.append(branch)
    return branches[0].join(branches[1])


def _mend(shop: Workshop, copies: Copies, rng: np.random.Generator) -> Copies:
    copies.work[copies.work.argmin(axis=0), np.arange(copies.weight.size)] = np.inf
    copies.broken -= 1
    down = np.flatnonzero(copies.empty)
    copies.ages[np.isnan(copies.ages[:, down]).argmax(axis=0), down] = 0
    _start_repairs(shop, copies, np.flatnonzero(copies.broken >= shop.crews), rng)
    return copies


def _start_repairs(shop: Workshop, copies: Copies, which: Index, rng: np.random.Generator) -> None:
    within, long = np.modf(2 * _stratified(which.size, rng))
    hazard = -np.log1p(-within)
    if shop.sigma != 0:
        hazard *= 1 + (_STRETCH - 1) * long
        copies.weight[which] *= 2 * special.expit(np.log(_STRETCH) - hazard * (1 - 1 / _STRETCH))
    length = hazard
    if shop.sigma is not None:
        length = np.exp(-shop.sigma * special.ndtri_exp(-hazard) - shop.sigma**2 / 2)
    copies.work[copies.work[:, which].argmax(axis=0), which] = shop.mean_repair_time * length


def _stratified(size: int, rng: np.random.Generator) -> Array:
    """Uniform draws, of which each run of neighbours covers the range evenly."""
    shifts = rng.random((math.ceil(size / _LATTICE.size), 1))
    draws = (shifts + _LATTICE).ravel()[:size]
    return floats(draws - (draws >= 1))
