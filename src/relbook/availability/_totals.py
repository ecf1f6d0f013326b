"""Limits from a record's totals and their scatter, quick enough for each of many machines.

A total is taken as a gamma variable with the scatter seen. `rows` holds an uptime, a repair time
and a count of failures, for a cycle or for a period.
"""

import math

import numpy as np
from scipy import special

from relbook._core.validate import Array
from relbook.availability._pooling import Codes

# Skewed times mostly understate their scatter. So it starts from a few rows' worth of a guess,
# and what is seen is raised by about the standard error that exponential times give it.
_GUESS_ROWS = 6
_SKEWED = 2.0  # the squared coefficient of variation of a lognormal with σ just over 1


def _scatter(residuals: Array, failures: float, free: int, guess: float) -> float:
    """The variance that each failure adds to a total, in units of its mean."""
    seen = float(residuals @ residuals) * residuals.size / failures
    seen *= 1 + math.sqrt(8 / failures)
    return (seen + _GUESS_ROWS * guess) / (free + _GUESS_ROWS)


def availability_limits(rows: Array, risks: Array) -> tuple[Array, Array]:
    """The lower and the upper limits that miss with each chance in `risks`."""
    (up, down, count), failed = rows.sum(axis=0), rows[rows[:, 1:].any(axis=1)]
    count = max(count, 1)
    early = rows[:, 2] - rows[:, 0] / up * count
    long = failed[:, 1] / down * count - failed[:, 2]
    ups = count / _scatter(early, count, early.size - 1, 1.0)
    downs = count / _scatter(long, count, long.size - 1, _SKEWED)
    # The record may have stopped just short of a failure, which the lower limit allows for.
    share = special.betaincinv(downs, ups + 1, risks)
    low = up * ups * share / (up * ups * share + down * downs * (1 - share))
    ups = count / _scatter(early, count, early.size - 1, _SKEWED)  # a long run may be unseen
    share = special.betaincinv(ups, downs, risks)
    high = up * ups * (1 - share) / (up * ups * (1 - share) + down * downs * share)
    return low, high


def least_mean_uptime(running: float, failures: float, level: float) -> float:
    """The lower bound on the MTBF at a constant rate of failure, for a run stopped by the clock."""
    return running / float(special.gammaincinv(failures + 1, level))


def forecast(rows: Array, machine: Codes, horizon: float, level: float) -> tuple[float, int, int]:
    """The failures to expect of all machines in `horizon`, and a two-sided prediction interval.

    With no extra scatter these are the exact limits for one Poisson count, given another.
    """
    time, failures = rows[:, 0] + rows[:, 1], rows[:, 2]
    spans, counts = np.bincount(machine, time), np.bincount(machine, failures)
    machines, count = int(np.count_nonzero(spans)), float(counts.sum())
    ahead, scatter = horizon * machines / float(spans.sum()), 1.0
    if count:  # the same machines run on, so only the scatter within each counts
        residuals = failures - time * (counts / np.where(spans, spans, 1))[machine]
        scatter = max(_scatter(residuals, count, max(time.size - machines, 0), 1.0), 1.0)
    size, tail, share = count / scatter, (1 - level) / 2, 1 / (1 + ahead)

    def quantile(size: float, chance: float) -> float:
        """Of the negative binomial, with a count that need not be whole."""
        if share**size >= chance:
            return 0.0
        return scatter * float(special.nbdtrik(chance, size, share))

    return count * ahead, math.ceil(quantile(size, tail)), math.ceil(quantile(size + 1, 1 - tail))
