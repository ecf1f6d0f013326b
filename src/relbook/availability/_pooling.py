"""Whether cycles may be pooled: machines that differ, and times that drift.

Each function gives an approximate p-value, which is 1 where the data cannot tell. `machine`
holds a code from 0 for each time. `scores` saves ranking the same times twice.
"""

import math
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import special

from relbook._core.validate import Array, floats
from relbook.availability._sample import Flags

Codes: TypeAlias = NDArray[np.intp]


def unlike_times(times: Array, ended: Flags, machine: Codes, scores: Array | None = None) -> float:
    """Whether times run longer on some machines: an analysis of variance of their `rank_scores`."""
    sizes = np.bincount(machine)
    between_df = np.count_nonzero(sizes) - 1
    within_df = times.size - between_df - 1
    if between_df < 1 or within_df < 4:
        return 1.0
    scores = rank_scores(times, ended) if scores is None else scores
    scores = scores - scores.mean()
    between = float(np.sum(np.bincount(machine, scores) ** 2 / np.maximum(sizes, 1)))
    within = float(scores @ scores) - between
    if between < 1e-12:
        return 1.0
    ratio = between / between_df / max(within / within_df, 1e-300)
    return float(special.fdtrc(between_df, within_df, ratio))


def unlike_rates(times: Array, failures: Array, machine: Codes) -> float:
    """Whether one machine has too many or too few of the failures for its operating time.

    Ranks miss a machine that seldom fails, since it has few rows. This takes binomial tails,
    widened by the scatter within machines, with Bonferroni's correction.
    """
    counts, exposure = np.bincount(machine, failures), np.bincount(machine, times / times.max())
    used = exposure > 0
    free = np.maximum(counts - 1, 0).sum()
    if used.sum() < 2 or not counts.any():
        return 1.0
    expected = times / times.max() * (counts / np.where(used, exposure, 1))[machine]
    repeated = counts[machine] > 1
    scatter = float(((failures - expected)[repeated] ** 2).sum() / max(free, 1))
    # The scatter of a few skewed times is mostly underestimated.
    own = counts[used] / (max(scatter, 1) * (1 + 10 / max(free, 10)))
    rest, share = np.maximum(own.sum() - own, 0), exposure[used] / exposure.sum()
    many = np.where(own > 0, special.betainc(np.maximum(own, 1e-9), rest + 1, share), 1)
    few = np.where(rest > 0, special.betainc(np.maximum(rest, 1e-9), own + 1, 1 - share), 1)
    return float(min(1, 2 * used.sum() * min(many.min(), few.min())))


def trend(times: Array, machine: Codes, scores: Array | None = None) -> tuple[float, bool]:
    """Whether times that ended drift within machines; and if upwards.

    Each time's rank and its ratio to its machine's mean are set against its place, with equal
    weight. The ratios alone give Lewis and Robinson's statistic, which is quicker to see wear, and
    the ranks are quicker to see growth. The mean and variance are those over all orders of each
    machine's times. Their usual ones, with the time cut short at the end, hold only for long
    records, and would find a trend in most fleets of young machines.
    """
    order = np.argsort(machine.astype(np.min_scalar_type(machine.max(initial=0))), kind="stable")
    machine, sizes = machine[order], np.bincount(machine)

    def means(values: Array) -> Array:
        return floats((np.bincount(machine, values) / np.maximum(sizes, 1))[machine])

    def standard(values: Array) -> Array:
        centred = values - means(values)
        return floats(centred / max(math.sqrt(centred @ centred), 1e-9))

    scores = rank_scores(times, np.ones(times.size, dtype=bool)) if scores is None else scores
    scaled = times[order] / (times.max(initial=0) or 1)
    values = standard(scores[order]) + standard(scaled / np.maximum(means(scaled), 1e-300))
    places = (np.arange(times.size) - (sizes.cumsum() - (sizes + 1) / 2)[machine]) / sizes[machine]
    spreads = np.bincount(machine, values**2) * np.bincount(machine, places**2)
    variance = float(np.sum(spreads / np.maximum(sizes - 1, 1)))
    z = float(values @ places) / math.sqrt(variance) if variance > 1e-18 else 0.0
    return float(2 * special.ndtr(-abs(z))), z > 0


def rank_scores(times: Array, ended: Flags) -> Array:
    """Peto's scores: the estimated share of times below each one, less the share above it."""
    if ended.all():  # the shares are then counts, read off from where each run of ties lies
        order, scores = np.argsort(times), np.empty(times.size)
        edges = np.flatnonzero(np.diff(times[order], prepend=-np.inf, append=np.inf))
        scores[order] = np.repeat((edges[:-1] + edges[1:]) / times.size - 1, np.diff(edges))
        return scores
    _, place, counts = np.unique(times, return_inverse=True, return_counts=True)
    after = np.cumprod(1 - np.bincount(place, ended) / counts[::-1].cumsum()[::-1])
    before = np.concatenate([[1], after[:-1]])
    return floats(1 - after[place] - ended * before[place])
