"""Limits for the instantaneous MTBF. Crow's two are factors on its estimate."""

import math
from functools import lru_cache

import numpy as np
from scipy import optimize, special

from relbook._core.numerics.elementary import exp, in_blocks, log, log_sum_exp
from relbook._core.numerics.log_ratio import LogGamma, SumOfLogs, trapezoid
from relbook._core.validate import Array, floats


@lru_cache(maxsize=1024)
def failure_truncated(n: int, risk: float, upper: bool) -> float:
    """The estimate over the truth is Gₙ Gₙ₋₁ / n², for independent gamma variables."""
    pivot = SumOfLogs(LogGamma(n), LogGamma(n - 1))
    return float(exp(-pivot.quantile(floats(risk), upper=not upper))) * n / (n - 1)


@lru_cache(maxsize=1024)
def time_truncated(n: int, risk: float, upper: bool) -> float:
    """Given Σ ln(end/tᵢ), the chance of j failures is proportional to x^j / (j! (j − 1)!).

    x is n² times the estimate over the truth, so inverting a test on the count gives the limit.
    """
    reach = int(25 * math.sqrt(n)) + 200
    counts = np.arange(max(1, n - reach), n + reach)
    log_terms = (
        -special.gammaln(counts + 1) - special.gammaln(counts) + 2 * math.log(n) * (counts - n)
    )
    log_terms -= log_terms.max()
    as_extreme = counts >= n if upper else counts <= n

    def excess(log_ratio: float) -> float:
        terms = log_terms + log_ratio * (counts - n)
        return float(log_sum_exp(terms[as_extreme]) - log_sum_exp(terms)) - math.log(risk)

    if risk >= 1:
        return 0.0 if upper else math.inf
    return math.exp(-optimize.brentq(excess, -100, 100, xtol=1e-14))


def staggered(n: float, log_shares: Array, log_ends: Array, risk: float, upper: bool) -> float:
    """A limit for the MTBF over the latest end, when records end at different ages.

    Two pivots are combined: shape × Σ ln(own end/tᵢ), and the total of expected failures, which
    is a gamma variable with `n` degrees.
    """
    term = LogGamma(log_shares.size)
    offsets, weights = trapezoid(term, term.step / 8, 1e-18)
    shapes = np.exp(offsets) / -log_shares.mean()
    size = max(1, 2**20 // log_ends.size)
    log_scaled = in_blocks(lambda s: log_sum_exp(s[:, None] * log_ends), shapes, size) - np.log(
        shapes
    )
    tail = special.gammainc if upper else special.gammaincc
    risk = min(risk, 1 - 1e-12)  # the weights add up to 1 only within rounding

    def excess(log_limit: float) -> float:
        return float(weights @ tail(n, exp(log_scaled - log_limit))) - risk

    # The limit lies between those that the least and the greatest shape would give alone.
    inverse = special.gammaincinv if upper else special.gammainccinv
    alone = log_scaled - log(inverse(n, risk))
    low, high = np.clip([alone.min() - 1, alone.max() + 1], -200, 200)
    return float(exp(optimize.brentq(excess, low, high, xtol=1e-13)))
