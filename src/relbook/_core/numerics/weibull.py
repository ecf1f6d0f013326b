"""The censored Weibull fit, on logarithms so that no unit of time overflows."""

from functools import cache

import numpy as np
from scipy import optimize

from relbook._core.validate import Array

LEAST_SHAPE = 1e-3


def best_shape(below_largest: Array, spread: float, counts: Array | None = None) -> float | None:
    """The maximum-likelihood shape, or None if the likelihood has no peak.

    `below_largest` holds the log age that each unit reached, failed or not, less the largest. The
    failures' mean is `spread` below the largest. A negative count takes away the ages before a
    unit's late entry.
    """
    if spread < 1e-6:
        return None

    @cache
    def score(shape: float) -> float:
        weights = np.exp(shape * below_largest)
        if counts is not None:
            weights *= counts
        return float(1 / shape - spread - weights @ below_largest / weights.sum())

    # Each score is a pass over the sample, so the bracket is kept close.
    low, high = 0.5 / spread, 8 / spread
    while score(high) > 0:
        low, high = high, 4 * high
    while not score(low) >= 0:  # only with late entry
        if low < LEAST_SHAPE:
            return None
        low, high = low / 4, low
    return float(optimize.brentq(score, low, high, xtol=1e-14))
