"""The mean downtime that follows a first failure, until every unit is repaired, however rare.

Copies are sorted into bins by how near they are to an outage. Within a bin, heavy ones are split
and light ones are dropped at random, which keeps every expected weight and so adds no bias. Each
run learns which bins lead to downtime, and the next puts its copies there.
"""

from dataclasses import dataclass

import numpy as np

from relbook._core.numerics.elementary import simulated_mean
from relbook._core.results import Estimate
from relbook._core.validate import Array, floats
from relbook.standby._excursions import Copies, Index, Workshop, advance, first_failure

_BATCHES, _GAPS = 50, 48
_PILOT_COPIES, _LEAST_COPIES, _MOST_SPLITS = 60, 15, 30
_MOST_STEPS, _MOST_CELLS = 3000, 30_000_000  # in one run, for 100,000 failures


@dataclass(frozen=True)
class _Run:
    downtime: float
    deviations: Array  # of each batch's own estimate from it
    flow: Array  # the weight that entered each bin
    yields: Array  # the downtime that came of it
    cells: int  # the work done


def downtime_per_excursion(
    shop: Workshop, others: Array, goal: float, effort: float, rng: np.random.Generator
) -> Estimate | None:
    """None if it would take too long. It stops near a relative standard error of `goal`.

    A column of `others` holds the ages at a first failure.
    """
    bins, most = 3 * (shop.spares + 3) * _GAPS, _MOST_CELLS * max(effort, 1)
    width = shop.active + min(shop.crews, shop.spares + 2)
    run = _run(shop, others, 3000, np.full(bins, _PILOT_COPIES), np.zeros(bins), most, rng)
    size = min(12_500 * min(max(effort, 0.2), 10), most / width / 12)
    found, done, total, deviations = None, 0.0, 0.0, np.zeros(_BATCHES)
    for _ in range(3):
        if run is None or not run.downtime > 1e-290:
            break
        shares = run.yields / run.yields.sum()
        roots = int(size * max(run.downtime / run.yields.sum(), 0.1))
        run = _run(shop, others, roots, _LEAST_COPIES + size * shares, run.flow, most, rng)
        if run is None or not run.downtime > 1e-290:
            break
        # Runs count by their sizes: weights from their errors would favour one that missed the
        # outages. They share their first failures, so they are added batch by batch.
        done += size
        total += size * run.downtime
        deviations += size * run.deviations
        error = simulated_mean(deviations / total).standard_error
        found = Estimate(total / done, error * total / done)
        lacking = done * ((error / goal) ** 2 - 1)
        if lacking < 0.2 * done:
            break
        size = min(1.2 * lacking, 5 * size, 0.7 * size * most / run.cells, 1e6)
    return found


def _run(
    shop: Workshop,
    others: Array,
    roots: int,
    quota: Array,
    expected: Array,
    most_cells: float,
    rng: np.random.Generator,
) -> _Run | None:
    """About `quota` copies pass through each bin, if the `expected` weight does."""
    starts = others.shape[1]
    picks = _resample(np.full(starts, max(roots, _BATCHES) / starts), rng)
    copies = first_failure(shop, others[:, picks], rng)
    flow, cells = np.zeros(quota.size), 0
    steps: list[tuple[Index, Index, Array]] = []  # each copy's parent, bin and downtime
    while copies.weight.size:
        place = _bin(shop, copies)
        flow += np.bincount(place, copies.weight, flow.size)
        usual = np.maximum(np.maximum(flow, expected) / quota, 1e-300)[place]
        wanted = np.minimum(copies.weight / usual, _MOST_SPLITS)
        kept = _resample(wanted, rng)
        cells += kept.size * (len(copies.ages) + len(copies.work))
        if cells > most_cells or len(steps) > _MOST_STEPS:
            return None
        copies = copies.take(kept)
        copies.weight /= wanted[kept]
        origin = copies.origin
        copies, downtime = advance(shop, copies, rng)
        steps.append((origin, place[kept], downtime))
    yields, later, origin = np.zeros(flow.size), np.zeros(0), np.zeros(0, np.intp)
    for parents, place, downtime in reversed(steps):
        later, origin = downtime + np.bincount(origin, later, downtime.size), parents
        yields += np.bincount(place, later, flow.size)
    # Neighbouring first failures share ages, so the batches are runs of them.
    batch = picks * _BATCHES // starts
    sums, counts = np.bincount(batch[origin], later, _BATCHES), np.bincount(batch, None, _BATCHES)
    total = float(sums.sum())
    return _Run(total, floats(_BATCHES * (sums - total * counts / picks.size)), flow, yields, cells)


def _resample(wanted: Array, rng: np.random.Generator) -> Index:
    """Each index, `wanted` times on average. What one is rounded up by, the next ones make good."""
    through = (wanted.cumsum() + rng.random()).astype(np.intp)
    return np.repeat(np.arange(wanted.size), np.diff(through, prepend=0))


def _bin(shop: Workshop, copies: Copies) -> Index:
    """By the broken units, the empty positions, and the time until the next repair ends."""
    gap = np.maximum(copies.work.min(axis=0) / shop.mean_repair_time, 1e-9)
    grade = np.clip(4 * np.log(gap) / max(shop.sigma or 1, 1) + 16, 0, _GAPS - 1).astype(np.intp)
    broken = np.minimum(copies.broken, shop.spares + 2)
    return np.asarray((3 * broken + np.minimum(copies.empty, 2)) * _GAPS + grade)
