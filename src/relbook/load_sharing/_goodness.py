"""A test that every stage is exponential, by Gini's index of its lengths.

For n exponential lengths the index is distributed as the mean of n − 1 uniform variables, whatever
their rate. Wear-out lowers it, and a mixture of good and bad systems raises it. Unlike tests on
logarithms, it is hardly moved by a length that was rounded to 0. Written in terms of the time on
test, it also takes lengths that were cut short, and its distribution is then approximate.
"""

import math

import numpy as np
from numpy.typing import NDArray
from scipy import special

from relbook._core.results import HypothesisTest
from relbook._core.validate import Array


def _gini_index(gaps: Array, ended: NDArray[np.bool_]) -> float:
    """One less the mean share of the time on test that had passed at each earlier failure."""
    order = np.lexsort((~ended, gaps))
    ordered = gaps[order] / gaps.max()
    on_test = (ordered.cumsum() + ordered * np.arange(gaps.size)[::-1])[ended[order]]
    return 1 - float(on_test[:-1].mean() / on_test[-1]) if on_test[-1] else 1.0


def _two_sided(mean: float, count: int) -> float:
    """The chance that the mean of `count` uniform variables is as far from a half."""
    total = count * max(min(mean, 1 - mean), 0)
    if count > 40:  # the sum below would cancel; the normal tail is a little heavier, so safe
        return float(2 * special.ndtr((total - count / 2) / math.sqrt(count / 12)))
    terms = ((-1) ** j * math.comb(count, j) * (total - j) ** count for j in range(int(total) + 1))
    return min(2 * math.fsum(terms) / math.factorial(count), 1.0)


def exponential_test(gaps: Array, ended: NDArray[np.bool_]) -> HypothesisTest:
    """The mean index finds a fault that all stages share, and Fisher's method finds any other."""
    stages = [
        (_gini_index(lengths, flags), int(flags.sum()) - 1)
        for lengths, flags in zip(gaps.T, ended.T, strict=True)
        if flags.sum() > 1
    ]
    total = sum(count for _, count in stages)
    mean = sum(index * count for index, count in stages) / total
    pvalue = _two_sided(mean, total)
    if stages[1:]:
        logs = [math.log(max(_two_sided(*stage), 1e-300)) for stage in stages]
        pvalue = min(2 * pvalue, 2 * float(special.chdtrc(2 * len(logs), -2 * sum(logs))), 1.0)
    return HypothesisTest(mean, pvalue)
