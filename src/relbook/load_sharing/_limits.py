"""Confidence limits for a load-sharing system's reliability.

Let τ be the logarithm of the time at which the reliability takes a given value. It is a smooth
function of the log stage means, each estimated by a gamma variable with n degrees. The error of τ
is treated as the logarithm of one gamma variable, with the variance that τ's slopes give and the
bias that its slopes and curvature give. The limit is the fitted reliability at a time stretched by
that variable's quantile.
"""

import math

import numpy as np
from scipy import special

from relbook._core.numerics.elementary import exp
from relbook._core.validate import Array, floats
from relbook.load_sharing import _stages as stages
from relbook.load_sharing._model import LoadSharing, survival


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


def reliability_limits(model: LoadSharing, n: int, t: float, tails: tuple[float, float]) -> Array:
    """The limits that leave the probabilities `tails` below and above."""
    rates, lives = model._rates, float(model._lives(t))
    slopes, curvature = sensitivity(rates, lives)
    degrees = n * slopes.sum() ** 2 / (slopes @ slopes)
    bias = special.digamma(n) - math.log(n) + curvature / (2 * n)
    quantiles = floats(
        [special.gammainccinv(degrees, tails[0]), special.gammaincinv(degrees, tails[1])]
    )
    stretch = np.minimum(quantiles, 1e50) * exp(bias - special.digamma(degrees))
    return floats(np.where(tails, survival(rates, lives * stretch), [0, 1]))
