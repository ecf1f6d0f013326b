"""Confidence limits for a load-sharing system's reliability.

Let τ be the logarithm of the time at which the reliability takes a given value. It is a smooth
function of the log stage means, each estimated by a gamma variable with a degree for each failure.
The error of τ is treated as the logarithm of one gamma variable, with the variance that τ's slopes
give and the bias that its slopes and curvature give. The limit is the fitted reliability at a time
stretched by that variable's quantile.
"""

import math
from functools import lru_cache

import numpy as np
from scipy import special

from relbook._core.numerics.elementary import exp
from relbook._core.validate import Array, floats
from relbook.load_sharing import _stages as stages
from relbook.load_sharing._model import survival


def sensitivity(rates: Array, lives: float) -> tuple[Array, float]:
    """The slope of τ against each log stage mean, and the sum of its second derivatives.

    The slopes add up to 1. Differentiating with respect to a stage's mean repeats that stage, so
    every derivative is the life's density convolved with one or two more copies of the stage.
    """
    t = min(max(lives, 1e-6 / rates[-1]), 1e4 * (1 / rates).sum())  # beyond these nothing changes
    step = min(0.3, 0.7 / math.sqrt(rates.size))
    logits = np.arange(-25 - math.log1p(rates[-1] * t), 25 + math.log1p(rates[0] * t), step)
    extra, rest = t * special.expit(logits), t * special.expit(-logits)
    log_density = stages.log_occupancy(rates, np.append(rest, t))[:, -1]
    log_terms = log_density[:-1] - log_density[-1] - (rates - rates[0])[:, None] * extra
    terms = np.exp(log_terms) * extra * rest * step / t**2
    slopes = terms.sum(axis=1)
    second = 2 * rates * (terms @ extra) - slopes
    mixed = 1 - rates * t * slopes
    curvature = second.sum() + 2 * mixed @ slopes - mixed.sum() * (slopes @ slopes)
    return slopes, float(np.clip(curvature, 0, 2))


@lru_cache(maxsize=1)  # the two limits of a complete trial share it
def _sensitivity_at(rates: tuple[float, ...], lives: float) -> tuple[Array, float]:
    return sensitivity(floats(rates), lives)


def reliability_limit(means: Array, counts: Array, t: float, risk: float, upper: bool) -> float:
    """The limit that leaves `risk` beyond it, from each stage's mean and its number of failures."""
    order = np.argsort(-means)
    with np.errstate(over="ignore"):
        rates, n, lives = means.max() / means[order], counts[order], min(t / means.max(), 1e200)
    slopes, curvature = _sensitivity_at(tuple(rates), lives)
    shares = slopes / slopes.sum()
    degrees = 1 / (shares**2 @ (1 / n))
    bias = shares @ (special.digamma(n) - np.log(n) + curvature / (2 * n))
    quantile = (special.gammaincinv if upper else special.gammainccinv)(degrees, risk)
    stretch = min(quantile, 1e50) * exp(bias - special.digamma(degrees))
    return float(survival(rates, floats([lives * stretch]))[0])


def mean_life_limit(means: Array, counts: Array, risk: float, upper: bool) -> float:
    """The sum of the means is taken as one gamma variable of the same variance."""
    degrees = 1 / ((means / means.sum()) ** 2 @ (1 / counts))
    quantile = (special.gammaincinv if upper else special.gammainccinv)(degrees, risk)
    return float(means.sum()) * float(degrees / quantile)
