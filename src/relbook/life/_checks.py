"""Reasons to doubt a Weibull fit: its misfit, and what a lognormal would say in its place."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import optimize, special

from relbook._core.numerics.elementary import exp
from relbook._core.validate import Array, floats
from relbook.life._fit import LifeFit

LEVEL = 0.01
# From log ages and parameters to the cumulative hazard, and the log of its slope in log age.
Model = Callable[[Array, Array], tuple[Array, Array]]


class Misfit(NamedTuple):
    """A test of the fit, and the clearest gap between the observed and fitted reliability."""

    pvalue: float
    gap: float
    age: float


def misfit(fit: LifeFit) -> Misfit | None:
    """Test the Weibull against a hazard that bends, or None if the failures are too few.

    The rival's log cumulative hazard is piecewise linear in log age, with knots at the failures'
    quartiles. It takes intervals and late entry as the Weibull does, so the likelihoods compare.
    """
    seen = fit._observed
    if fit.n_failures < 10 or seen.ages.size < 3:
        return None
    logs, shares = np.log(seen.ages) - fit._terms.log_oldest, seen.failures.cumsum()
    chosen = np.searchsorted(shares, shares[-1] * np.array([0.25, 0.5, 0.75]))
    knots = np.unique(logs[np.clip(chosen, 1, logs.size - 2)])
    at_knot = fit.shape * (knots[0] + fit._terms.log_oldest - fit._log_scale)

    def bent(x: Array, parameters: Array) -> tuple[Array, Array]:
        slopes = fit.shape * np.exp(np.clip(parameters[1:], -20, 20))
        bends = np.maximum(x[:, None] - knots, 0) @ np.diff(slopes)
        heights = np.minimum(at_knot + parameters[0] + slopes[0] * (x - knots[0]) + bends, 200)
        return np.exp(heights), heights + np.log(slopes)[np.searchsorted(knots, x)]

    _, gain = _best(fit, bent, knots.size + 2)
    # Knots that are placed on failures gain more than chance alone: allow one more parameter.
    pvalue = float(special.chdtrc(knots.size + fit._shape_known + 1, 2 * max(gain, 0)))
    gaps = np.abs(fit._observed_sf - fit.sf(seen.ages))
    at = (gaps * np.sqrt(seen.at_risk)).argmax()  # not the ragged end of the curve
    return Misfit(pvalue, float(gaps[at]), float(seen.ages[at]))


class Lognormal(NamedTuple):
    """A lognormal fit, and its log likelihood less the Weibull's."""

    mu: float
    sigma: float
    gain: float

    def quantile(self, q: float) -> float:
        return float(exp(self.mu + self.sigma * special.ndtri(q)))

    def mean(self) -> float:
        return float(exp(self.mu + self.sigma**2 / 2))

    def sf(self, t: Array | float) -> Array:
        return floats(special.ndtr((self.mu - np.log(np.maximum(t, 1e-300))) / self.sigma))


def lognormal(fit: LifeFit) -> Lognormal | None:
    """The maximum-likelihood lognormal, or None if the shape was given."""
    if fit._shape_known:
        return None
    # Start from the lognormal that touches the Weibull among the failures.
    seen, log_oldest = fit._observed, fit._terms.log_oldest
    centre = float(np.average(np.log(seen.ages), weights=seen.failures))
    hazard = min(math.exp(fit.shape * (centre - fit._log_scale)), 30)
    z0 = -special.ndtri_exp(-hazard)
    slope0 = fit.shape * hazard * math.exp(z0**2 / 2 - hazard) * math.sqrt(2 * math.pi)

    def normal(x: Array, parameters: Array) -> tuple[Array, Array]:
        slope = slope0 * math.exp(np.clip(parameters[1], -20, 20))
        z = z0 + parameters[0] + slope * (x + log_oldest - centre)
        hazards = -special.log_ndtr(-z)
        return hazards, hazards - z**2 / 2 + math.log(slope / math.sqrt(2 * math.pi))

    best, gain = _best(fit, normal, 2)
    sigma = math.exp(-np.clip(best[1], -20, 20)) / slope0
    return Lognormal(centre - sigma * (z0 + best[0]), sigma, gain)


def _best(fit: LifeFit, model: Model, size: int) -> tuple[Array, float]:
    """The parameters of a rival model, and its log likelihood less the Weibull's."""
    terms = fit._terms
    parts = terms.failed, terms.reached, terms.entered, terms.found
    logs = [each.logs for each in parts] + [terms.found.logs - terms.gaps]
    cuts, together = np.cumsum([each.size for each in logs[:-1]]), np.concatenate(logs)
    per_age = terms.failed.counts @ (terms.failed.logs + terms.log_oldest)

    def loss(parameters: Array) -> float:
        hazards, log_rates = model(together, parameters)
        _, reached, entered, found, before = np.split(hazards, cuts)
        total = terms.failed.counts @ log_rates[: cuts[0]] - per_age
        total += terms.entered.counts @ entered - terms.reached.counts @ reached
        total += terms.found.counts @ np.log(np.maximum(-np.expm1(before - found), 1e-300))
        return float(fit.log_likelihood - total) / fit.n_failures

    found = optimize.minimize(loss, np.zeros(size), method="L-BFGS-B", options={"ftol": 1e-12})
    return found.x, -found.fun * fit.n_failures
