"""Looking ahead: the failures to come, and the time to a target.

Each answer is averaged over the shapes that the data find plausible. Given the shape, the failures
expected of the whole record are a gamma variable, so those to come are negative binomial.
"""

from __future__ import annotations

import bisect
import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Self

import numpy as np
from scipy import optimize, special

from relbook._core.numerics.elementary import exp, in_blocks, log, log_sum_exp
from relbook._core.validate import Array, floats
from relbook.growth._exposure import Exposure, log_ratio
from relbook.growth._records import pooled

if TYPE_CHECKING:
    from relbook.growth._fit import GrowthFit

_SHAPES = 200
_MOST_FAILURES = 10**15


def log_rise(shapes: Array, spans: Exposure) -> Array:
    """The logarithm of the total rise of e^(shape × u) over the spans, for each shape."""

    def block(some: Array) -> Array:
        shares = -np.expm1(-some[:, None] * spans.widths)
        return log_sum_exp(some[:, None] * spans.tops + log(spans.repeats * shares))

    return in_blocks(block, shapes, max(1, 2**20 // spans.tops.size))


def coming(ages: Array, horizon: float, end: float) -> Exposure:
    """The spans of systems that run on from these ages."""
    ages, repeats = np.unique(ages, return_counts=True)
    widths = np.logaddexp(0, math.log(horizon) - log(ages))
    tops = np.logaddexp(log_ratio(ages, end), math.log(horizon) - math.log(end))
    return Exposure(floats(tops), floats(widths), floats(repeats))


@dataclass(frozen=True)
class Plausible:
    """What a fit leaves open."""

    shapes: Array
    weights: Array
    log_exposures: Array
    degrees: float  # of the gamma variable

    @classmethod
    def of(cls, fit: GrowthFit) -> Self:
        evidence, limits = fit._evidence, fit.shape_interval(1 - 1e-6)
        low, high = np.clip([limits.low, limits.high], fit.shape * 1e-6, fit.shape * 1e3)
        shapes, (spans, counts) = np.geomspace(low, high, _SHAPES), pooled(evidence.records)
        log_exposures, m = log_rise(shapes, spans), evidence.log_shares.size
        log_weights = m * np.log(shapes) + shapes * evidence.log_shares.sum()
        if evidence.design == "grouped":
            log_weights = floats([counts @ spans.log_masses(shape) for shape in shapes])
            log_weights -= fit.n * (log_exposures - np.log(shapes))
        elif evidence.windows:
            log_weights -= m * log_exposures
        floor = 0.0
        if evidence.design in ("grouped", "windows"):
            # Records that begin late may not rule out a shape of 0. That chance, by the likelihood
            # root, stays with the least shape: shared among the others it would tilt them to wear.
            floor = float(special.ndtr(-math.sqrt(2 * (log_weights.max() - log_weights[0]))))
            # Jeffreys's prior. For records from new it is flat in ln(shape), and gives the pivot.
            knots = np.geomspace(low, high, 20)
            log_variances = log([max(spans.cumulants(knot)[2], 1e-300) for knot in knots])
            log_priors = np.log(knots) + log_variances / 2
            log_weights += np.interp(np.log(shapes), np.log(knots), log_priors)
        # A set end falls between two failures, so it counts for half of one more.
        degrees = fit.n + 0.5 * (not evidence.records.at_failure.any())
        weights = floats((1 - floor) * special.softmax(log_weights))
        weights[0] += floor
        return cls(shapes, weights, log_exposures, degrees)

    def failures(self, spans: Exposure, below: float, above: float) -> tuple[float, float]:
        """Counts that the failures in `spans` fall below, and above, with at most these chances."""
        past = special.expit(self.log_exposures - log_rise(self.shapes, spans))

        def at_most(count: int) -> float:
            return float(self.weights @ special.betainc(self.degrees, count + 1, past))

        def quantile(chance: float) -> float:
            top = 16
            while at_most(top) < chance:
                if (top := top * 16) > _MOST_FAILURES:
                    return math.inf
            return float(bisect.bisect_left(range(top), chance, key=at_most))

        return quantile(below), quantile(1 - above) if above else math.inf

    def log_time_to(self, log_target: float, chance: float) -> float:
        """The time from which the MTBF stays above a target with this chance. Both are over `end`.

        No such time comes under a shape of 1 or more.
        """
        margins = self.log_exposures - np.log(self.shapes) - log_target
        weights = self.weights * (self.shapes < 1)

        def excess(log_time: float) -> float:
            reached = special.gammainc(self.degrees, exp(margins + (1 - self.shapes) * log_time))
            return float(weights @ reached) - chance

        if excess(-700) >= 0:
            return -math.inf
        return math.inf if excess(700) <= 0 else float(optimize.brentq(excess, -700, 700))
