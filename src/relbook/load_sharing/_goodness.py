"""A test that every stage is exponential, by Gini's index of its lengths.

For n exponential lengths the index is distributed as the mean of n − 1 uniform variables, whatever
their rate. Wear-out lowers it, and a mixture of good and bad systems raises it. Unlike tests on
logarithms, it is hardly moved by a length that was rounded to 0.
"""

import math

import numpy as np
from scipy import special

from relbook._core.results import HypothesisTest
from relbook._core.validate import Array, floats


def gini_indices(gaps: Array) -> Array:
    """The index of each column."""
    n, ordered = len(gaps), np.sort(gaps / gaps.max(axis=0), axis=0)
    return floats((2 * np.arange(n) - n + 1) @ ordered / ((n - 1) * ordered.sum(axis=0)))


def _two_sided(mean: float, count: int) -> float:
    """The chance that the mean of `count` uniform variables is as far from a half."""
    total = count * max(min(mean, 1 - mean), 0)
    if count > 40:  # the sum below would cancel; the normal tail is a little heavier, so safe
        return float(2 * special.ndtr((total - count / 2) / math.sqrt(count / 12)))
    terms = ((-1) ** j * math.comb(count, j) * (total - j) ** count for j in range(int(total) + 1))
    return min(2 * math.fsum(terms) / math.factorial(count), 1.0)


def exponential_test(gaps: Array) -> HypothesisTest:
    """The mean index finds a fault that all stages share, and Fisher's method finds any other."""
    (n, k), indices = gaps.shape, gini_indices(gaps)
    pvalue = _two_sided(float(indices.mean()), k * (n - 1))
    if k > 1:
        logs = [math.log(max(_two_sided(index, n - 1), 1e-300)) for index in indices.tolist()]
        pvalue = min(2 * pvalue, 2 * float(special.chdtrc(2 * k, -2 * sum(logs))), 1.0)
    return HypothesisTest(float(indices.mean()), pvalue)
