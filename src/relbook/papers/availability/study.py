"""Experiments that the chapter runs on the methods. Not part of the library's interface."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import special

from relbook._core.numerics.elementary import in_blocks, simulated_mean
from relbook._core.results import Estimate
from relbook._core.validate import Array, Seed, floats
from relbook.availability import AvailabilityFit, Pivot, estimate, pivot
from relbook.availability.internal import (
    Sample,
    assumptions,
    checked,
    log_pivot,
    plan_of_size,
    repairs,
    risks_if_wrong,
    weibull,
)

__all__ = ["plan_of_size", "risks_if_wrong"]  # the pages take these from here too


def quantile_table(rows: Iterable[Sequence[float]], sizes: Sequence[int]) -> Array:
    """Quantiles of W: a row for each (shape, sigma, probability), a column for each size."""
    keys = pd.DataFrame(list(rows), columns=["shape", "sigma", "q"])
    table = np.empty((len(keys), len(sizes)))
    for (shape, sigma), block in keys.groupby(["shape", "sigma"]):
        for column, n in enumerate(sizes):
            table[block.index, column] = pivot(n, shape=shape, sigma=sigma).ppf(block.q)
    return table


def relative_error(distribution: Pivot, availability: ArrayLike) -> tuple[Array, Array]:
    """The bias and the root mean squared error of the estimate, over the true availability."""
    log_w, weights = distribution._log.rule()
    truth = np.asarray(availability, dtype=float)[..., None]
    error = special.expit(special.logit(truth) + log_w) / truth - 1
    return floats(error @ weights), floats(np.sqrt(error**2 @ weights))


def _cycles(
    availability: float, shape: float, sigma: float, size: tuple[int, int], rng: Seed
) -> tuple[Array, Array]:
    generator = np.random.default_rng(rng)
    uptimes = generator.weibull(shape, size) * availability / math.gamma(1 + 1 / shape)
    return uptimes, generator.lognormal(-(sigma**2) / 2, sigma, size) * (1 - availability)


def simulate_ratio(
    availability: float, n: int, shape: float, sigma: float, runs: int, rng: Seed
) -> Array:
    """Estimates of ρ from simulated cycles. This does not use the pivot, so it can test it."""
    generator = np.random.default_rng(rng)

    def ratios(block: Array) -> Array:
        uptimes, downtimes = _cycles(availability, shape, sigma, (block.size, n), generator)
        mean_uptime = (uptimes**shape).mean(axis=1) ** (1 / shape) * math.gamma(1 + 1 / shape)
        return floats(np.exp(np.log(downtimes).mean(axis=1) + sigma**2 / 2) / mean_uptime)

    return in_blocks(ratios, np.empty(runs), 100_000)


def coverage_when_estimated(
    n: int, shape: float, sigma: float, confidence_level: float, runs: int, rng: Seed
) -> dict[str, Estimate]:
    """How often a lower bound holds when shape and sigma come from the same `n` cycles.

    A bound holds when enough of its pivot lies beyond the truth, so no quantile is solved for.
    To save time the generalized pivot gets 999 draws here.
    """
    generator, truth = np.random.default_rng(rng), 0.99
    log_ratio, held = -special.logit(truth), []
    for uptimes, downtimes in zip(*_cycles(truth, shape, sigma, (runs, n), generator), strict=True):
        up, down = _samples(uptimes, downtimes)
        fitted_shape, fitted_sigma = weibull.fit_shape(up), repairs.fit_sigma(down)
        naive = estimate(uptimes, downtimes, shape=fitted_shape, sigma=fitted_sigma, rng=generator)
        error = floats(log_ratio - naive._log_ratio)
        draws = repairs.draw_log_means(down, fitted_sigma, False, 999, generator)[1]
        draws -= weibull.draw_log_means(up, fitted_shape, False, 999, generator)[0]
        below = [
            log_pivot(n, n, fitted_shape, fitted_sigma).tail(error),
            np.mean(draws < log_ratio),
        ]
        held.append(floats(below) <= confidence_level)
    names = ("Estimates treated as known", "Generalized pivot")
    return dict(zip(names, map(simulated_mean, np.transpose(held)), strict=True))


def probability_plots(
    fit: AvailabilityFit, uptimes: ArrayLike, repair_times: ArrayLike
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Sorted observations against the fitted quantiles, for uptimes and for repair times."""
    up, down = (
        pd.DataFrame({"expected": expected, "observed": observed})
        for expected, observed in assumptions.quantile_pairs(fit, *_samples(uptimes, repair_times))
    )
    return up, down


def contradicted(
    uptimes: ArrayLike, repair_times: ArrayLike, shape: float | None, sigma: float | None
) -> dict[str, float]:
    """For each assumed value that the data reject, what the data suggest."""
    return assumptions.contradicted(*_samples(uptimes, repair_times), shape, sigma)


def planning_sigma(fit: AvailabilityFit) -> float | None:
    """What the first release's chapter passes to `demonstration_plan`."""
    return fit.sigma


def _samples(uptimes: ArrayLike, repair_times: ArrayLike) -> tuple[Sample, Sample]:
    return checked("uptimes", uptimes), checked("repair_times", repair_times)
