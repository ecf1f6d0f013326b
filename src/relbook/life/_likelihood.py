"""The likelihood of a record, whose cumulative hazard is rate × (age / oldest) ** shape."""

import math
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from scipy import optimize, special

from relbook._core.numerics import weibull
from relbook._core.numerics.elementary import log
from relbook._core.validate import Array
from relbook.life._record import Record

_FROM_NEW = 1e9  # the gap, in log age, of an interval that starts at 0


class Ages(NamedTuple):
    """Logarithms of ages over the oldest, and the units at each."""

    logs: Array
    counts: Array

    def powers(self, shapes: Array) -> Array:
        """Σ count × age ** shape, for each shape."""
        return np.exp(shapes[:, None] * self.logs) @ self.counts


def condensed(logs: Array, counts: Array, bins: int = 512) -> Ages:
    """At most two ages a bin, with its mean and variance. Bins are finest among the oldest."""
    if logs.size <= 2 * bins:
        return Ages(logs, counts)
    top = logs.max()
    depths = top - logs
    keys = np.sqrt(depths * ((bins - 1) ** 2 / (depths.max() or 1))).astype(np.intp)
    weighted = counts * depths
    total, first, second = (np.bincount(keys, w) for w in (counts, weighted, weighted * depths))
    total, first, second = total[total > 0], first[total > 0], second[total > 0]
    mean = first / total
    spread = np.minimum(np.sqrt(np.maximum(second / total - mean**2, 0)), mean)
    return Ages(top - np.concatenate([mean - spread, mean + spread]), np.tile(total / 2, 2))


def _condensed_intervals(ends: Array, gaps: Array, counts: Array) -> tuple[Ages, Array]:
    """Intervals of nearly the same end and length are merged, if there are many."""
    if ends.size > 1024:
        depths, lengths = ends.max() - ends, np.log(gaps)
        keys = np.sqrt(depths * (255**2 / (depths.max() or 1))).astype(np.intp)
        keys += 256 * (8 * (lengths - lengths.min())).astype(np.intp)
        sums = np.array([np.bincount(keys, w) for w in (counts, counts * ends, counts * gaps)])
        counts, ends, gaps = sums[:, sums[0] > 0]
        ends, gaps = ends / counts, gaps / counts
    return Ages(ends, counts), gaps


class Profile(NamedTuple):
    """For each shape, the peak of the likelihood, and its form about the peak.

    As a function of the rate it is rate ** order × exp(-rate × exposure): exactly so if no failure
    lies in an interval, and otherwise with the same peak and curvature.
    """

    log_likelihood: Array
    order: Array
    log_exposure: Array


@dataclass(frozen=True)
class Likelihood:
    """A record's terms. A large record is condensed, so that each costs little to evaluate."""

    log_oldest: float
    failed: Ages  # at a known age
    reached: Ages  # the last age at which each unit was known to work
    entered: Ages  # late
    running: Ages
    found: Ages  # failed, at the end of an interval
    gaps: Array  # those intervals' lengths in log age

    @classmethod
    def of(cls, record: Record) -> Self:
        log_oldest = math.log(record.after.max(where=record.after > record.start, initial=0))

        def ages(values: Array, rows: np.ndarray) -> Ages:
            return condensed(np.log(values[rows]) - log_oldest, record.count[rows])

        vague, watched = record.vague, record.after > record.start
        ends = np.log(record.times[vague])
        gaps = np.clip(ends - log(record.after[vague]), 1e-15, _FROM_NEW)
        failed = ages(record.times, ~record.running & ~vague)
        running = ages(record.times, record.running & watched)
        parts = failed, running, ages(record.after, vague & watched)
        return cls(
            log_oldest,
            failed,
            Ages(*map(np.concatenate, zip(*parts, strict=True))),
            ages(record.start, watched & (record.start > 0)),
            running,
            *_condensed_intervals(ends - log_oldest, gaps, record.count[vague]),
        )

    @property
    def n_failures(self) -> float:
        return float(self.failed.counts.sum() + self.found.counts.sum())

    @property
    def share_found_at_first_look(self) -> float:
        """The share of the failures that are left-censored."""
        return float(self.found.counts[self.gaps > _FROM_NEW / 2].sum() / self.n_failures)

    def profile(self, shapes: Array) -> Profile:
        exposure = self.reached.powers(shapes)
        if self.entered.logs.size:
            exposure = np.maximum(exposure - self.entered.powers(shapes), 1e-15 * exposure)
        exact, log_exposure = self.failed.counts.sum(), np.log(exposure)
        total = self.failed.counts @ self.failed.logs
        density = exact * (np.log(shapes) - self.log_oldest) + (shapes - 1) * total
        density = density - exact * log_exposure
        if not self.gaps.size:
            peak = density + special.xlogy(exact, exact) - exact
            return Profile(peak, np.full(shapes.size, exact), log_exposure)
        column = shapes[:, None]
        widths = column * self.found.logs + np.log(-np.expm1(-column * self.gaps))
        peak, order, log_hazard = self._best_hazard(widths - log_exposure[:, None], exact)
        return Profile(density + peak, order, np.log(order) - log_hazard + log_exposure)

    def _best_hazard(self, log_widths: Array, exact: float) -> tuple[Array, Array, Array]:
        """Newton's method for ln(rate × exposure), in which the likelihood is concave."""
        counts = self.found.counts
        best = np.full(len(log_widths), math.log(exact + counts.sum()))
        for _ in range(100):
            log_x = np.minimum(log_widths + best[:, None], 6.0)
            x, hazard = np.exp(np.maximum(log_x, -600)), np.exp(best)
            slope = x / np.expm1(x)
            order = hazard + (slope * (slope + x - 1)) @ counts
            step = (exact + slope @ counts - hazard) / order
            if np.abs(step).max() < 1e-9:
                break
            best = best + np.clip(step, -1, 1)
        chances = log_x + np.log(-np.expm1(-x) / x)
        return exact * best - hazard + chances @ counts, order, best

    def best_shape(self) -> float | None:
        """The maximum-likelihood shape, or None if the likelihood has no peak."""
        if not self.gaps.size:
            logs = np.concatenate([self.reached.logs, self.entered.logs])
            counts = np.concatenate([self.reached.counts, -self.entered.counts])
            centre = self.failed.counts @ self.failed.logs / self.failed.counts.sum()
            return weibull.best_shape(logs - logs.max(), logs.max() - centre, counts)
        grid = np.linspace(math.log(weibull.LEAST_SHAPE), math.log(1e4), 17)
        heights = self.profile(np.exp(grid)).log_likelihood
        at = int(np.clip(heights.argmax(), 1, grid.size - 2))
        found = optimize.minimize_scalar(
            lambda x: -self.profile(np.exp([x])).log_likelihood[0],
            bounds=grid[[at - 1, at + 1]],
            options={"xatol": 1e-8},
        )
        return math.exp(found.x) if -found.fun > heights[[0, -1]].max() + 1e-6 else None
