"""How the data bear on an assumed shape and σ, and what follows if those are wrong."""

import math
from contextlib import suppress

import numpy as np
from scipy import special

from relbook._core.errors import InputError
from relbook._core.numerics.elementary import exp
from relbook._core.results import Estimate
from relbook._core.validate import Array, Seed
from relbook.availability import _repairs as repairs
from relbook.availability import _weibull as weibull
from relbook.availability._estimate import AvailabilityFit
from relbook.availability._pivot import SHAPE_RANGE, SIGMA_RANGE
from relbook.availability._plan import DemonstrationPlan
from relbook.availability._sample import Sample, grid_cdf


def contradicted(
    up: Sample, down: Sample, shape: float | None, sigma: float | None
) -> dict[str, float]:
    """For each assumed value that its pivot rejects at the 0.6% level, what the data suggest."""
    tails = {}
    if shape is not None:
        with suppress(InputError):  # too few different values to say
            best = weibull.fit_shape(up)
            grid, log_density, _ = weibull.shape_pivot(up, best)
            tails["shape"] = best, float(np.interp(math.log(shape), grid, grid_cdf(log_density)))
    if sigma is not None:
        with suppress(InputError):
            best = repairs.fit_sigma(down)
            tails["sigma"] = best, repairs.sigma_tail(down, best, sigma)
        if "sigma" not in tails and down.n_ended > 2:  # all equal
            tails["sigma"] = 0.0, 0.0
    return {name: best for name, (best, tail) in tails.items() if min(tail, 1 - tail) < 0.003}


def quantile_pairs(fit: AvailabilityFit, up: Sample, down: Sample) -> list[tuple[Array, Array]]:
    """The expected and the observed times at each rank, for uptimes and for repair times."""
    (log_up, up_ranks), (log_down, down_ranks) = _ranked(up), _ranked(down)
    expected_up = weibull.log_scale(up, fit.shape) + np.log(-np.log1p(-up_ranks)) / fit.shape
    if fit.sigma is None:
        expected_down = repairs.log_mean(down, None) + np.log(-np.log1p(-down_ranks))
    else:
        expected_down = repairs.log_median(down, fit.sigma) + fit.sigma * special.ndtri(down_ranks)
    return [(exp(expected_up), exp(log_up)), (exp(expected_down), exp(log_down))]


def _ranked(sample: Sample) -> tuple[Array, Array]:
    """At most 300 of the times that ended, the extremes among them, with their median ranks.

    A time that was cut short shares its rank among those above it.
    """
    failures, cuts = np.sort(sample.logs[sample.ended]), np.sort(sample.logs[~sample.ended])
    n = sample.logs.size
    spaced = np.linspace(0, sample.n_ended - 1, min(sample.n_ended, 300)).round().astype(int)
    ranks = spaced + 1.0
    if cuts.size:
        ended = np.ones(n, dtype=bool)
        ended[np.searchsorted(failures, cuts, side="right") + np.arange(cuts.size)] = False
        ranks = (n + 1) * (1 - np.cumprod(1 - ended / np.arange(n + 1, 1, -1))[ended][spaced])
    return failures[spaced], special.betaincinv(ranks, n + 1 - ranks, 0.5)


def risks_if_wrong(plan: DemonstrationPlan, rng: Seed) -> dict[str, dict[str, Estimate]]:
    """Both risks as planned, and with the shape or any σ a quarter lower or higher."""
    cases = {"As planned": plan.risks()}
    for factor in (0.75, 1.25):
        shape = float(np.clip(plan.shape * factor, *SHAPE_RANGE))
        cases[f"Shape is {shape:.3g}"] = plan.risks(shape=shape, rng=rng)
    if plan.sigma is not None:
        for factor in (0.75, 1.25):
            sigma = float(np.clip(plan.sigma * factor, *SIGMA_RANGE))
            cases[f"σ is {sigma:.3g}"] = plan.risks(sigma=sigma)
    return {
        "Producer's risk": {name: risks.producer for name, risks in cases.items()},
        "Consumer's risk": {name: risks.consumer for name, risks in cases.items()},
    }
