"""Inference for lognormal or exponential repair times, some perhaps unfinished."""

import math

import numpy as np
from scipy import optimize, special

from relbook._core.errors import InputError
from relbook._core.numerics.elementary import log_sum_exp
from relbook._core.validate import Array, floats
from relbook.availability._sample import Sample, draw_from_grid, grid_cdf

_STEPS = np.linspace(-6, 9, 61)  # standard errors of μ; unfinished repairs stretch the upper side


def normal_hazard(z: Array) -> Array:
    return floats(math.sqrt(2 / math.pi) / special.erfcx(z / math.sqrt(2)))


class _Likelihood:
    """The lognormal likelihood, with μ measured from the mean log of the finished repairs."""

    def __init__(self, sample: Sample, most: int | None = None) -> None:
        self.n = sample.n_ended
        self.squares = self.n * float(sample.logs[sample.ended].var())
        cut = np.sort(sample.logs[~sample.ended]) - sample.centre
        # Merging close neighbours bounds the cost of a grid.
        edges = np.linspace(0, cut.size, min(cut.size, most or cut.size) + 1).round().astype(int)
        self.counts = np.diff(edges)
        self.cut = np.add.reduceat(cut, edges[:-1]) / self.counts

    def log(self, mu: Array, sigma: Array) -> Array:
        lasting = special.log_ndtr((mu[..., None] - self.cut) / sigma[..., None]) @ self.counts
        finished = self.n * np.log(sigma) + (self.squares + self.n * mu**2) / (2 * sigma**2)
        return floats(lasting - finished)

    def best_mu(self, sigma: Array) -> tuple[Array, Array]:
        """The best μ for each σ, and its standard error. The score is convex, so Newton is safe."""
        mu = np.zeros_like(sigma)
        for _ in range(100):
            z = (self.cut - mu[..., None]) / sigma[..., None]
            hazard = normal_hazard(z)
            information = self.n + np.clip(hazard * (hazard - z), 0, 1) @ self.counts
            step = (sigma * (hazard @ self.counts) - self.n * mu) / information
            mu = mu + step
            if np.all(np.abs(step) <= 1e-11 * (sigma + mu)):
                break
        return floats(mu), floats(sigma / np.sqrt(information))

    def slices(self, sigma: Array) -> tuple[Array, Array, Array]:
        """For each σ: a row of μ, the likelihood's shares along it, and its log integral."""
        best, error = self.best_mu(sigma)
        mu = best[:, None] + error[:, None] * _STEPS
        logs = self.log(mu, sigma[:, None])
        totals = log_sum_exp(logs)
        return mu, np.exp(logs - totals[:, None]), totals + np.log(error)


def fit_sigma(sample: Sample) -> float:
    """The maximum-likelihood σ."""
    spread = float(sample.logs[sample.ended].std())
    if spread < 1e-9:
        raise InputError(
            "repair_times must hold at least two different values of finished repairs to estimate "
            "sigma. Give sigma, or more data."
        )
    if sample.complete:
        return spread
    model = _Likelihood(sample)

    def score(log_sigma: float) -> float:
        sigma = floats(math.exp(log_sigma))
        mu = model.best_mu(sigma)[0]
        z = (model.cut - mu) / sigma
        finished = (model.squares + model.n * mu**2) / sigma**2 - model.n
        return float(finished + (z * normal_hazard(z)) @ model.counts)

    low, high = math.log(spread / sample.logs.size), math.log(10 * np.ptp(sample.logs))
    return math.exp(optimize.brentq(score, low, high, xtol=1e-13))


def log_median(sample: Sample, sigma: float) -> float:
    """The maximum-likelihood μ, given σ."""
    if sample.complete:
        return sample.centre
    return sample.centre + float(_Likelihood(sample).best_mu(floats(sigma))[0])


def log_mean(sample: Sample, sigma: float | None) -> float:
    """The logarithm of the fitted mean. With no `sigma`, repair times are exponential."""
    if sigma is None:
        return float(log_sum_exp(sample.logs)) - math.log(sample.n_ended)
    return log_median(sample, sigma) + sigma**2 / 2


def _sigma_grid(sample: Sample, sigma: float) -> Array:
    reach = 1 / math.sqrt(sample.n_ended - 1)
    return floats(math.log(sigma) + np.linspace(-4 * reach, 5 * reach + 6 * reach**2, 129))


def sigma_tail(sample: Sample, estimate: float, sigma: float) -> float:
    """The chance that the pivot for σ exceeds `sigma`."""
    n = sample.n_ended
    if sample.complete:
        return float(special.chdtr(n - 1, n * (estimate / sigma) ** 2))
    grid = _sigma_grid(sample, estimate)
    log_density = _Likelihood(sample, 100).slices(np.exp(grid))[2]
    return 1 - float(np.interp(math.log(sigma), grid, grid_cdf(log_density)))


def draw_log_means(
    sample: Sample, sigma: float | None, known: bool, draws: int, rng: np.random.Generator
) -> tuple[Array, Array]:
    """Draws of the log mean from generalized pivots: for its lower limit, and for its upper one."""
    n = sample.n_ended
    if sigma is None:
        total, gamma = log_sum_exp(sample.logs), rng.standard_gamma(n, draws)
        # An unfinished repair might have ended a moment later.
        more = gamma if sample.complete else gamma + rng.standard_exponential(draws)
        return floats(total - np.log(more)), floats(total - np.log(gamma))
    if sample.complete:
        variance = sigma**2 if known else n * sigma**2 / rng.chisquare(n - 1, draws)
        mu = rng.standard_normal(draws) * np.sqrt(variance / n)
    else:
        mu, variance = _draw_with_unfinished(sample, sigma, known, draws, rng)
    # Large draws of σ push the lower limit too high in a small sample. The cure is tuned.
    shrink = 1 if known else (n - 1) / (n + 1)
    mu = sample.centre + mu
    return floats(mu + shrink * variance / 2), floats(mu + variance / 2)


def _draw_with_unfinished(
    sample: Sample, sigma: float, known: bool, draws: int, rng: np.random.Generator
) -> tuple[Array, Array]:
    """μ and σ² from the usual pivot, weighted by each open repair's chance of lasting so long.

    That is a density in (μ, ln σ) proportional to the likelihood. It is laid on a grid, since
    weights on random draws would collapse on one very long open repair.
    """
    grid = np.array([math.log(sigma)]) if known else _sigma_grid(sample, sigma)
    mu, shares, log_density = _Likelihood(sample, 100).slices(np.exp(grid))
    log_sigmas = np.repeat(grid, draws) if known else draw_from_grid(grid, log_density, draws, rng)
    rows = np.interp(log_sigmas, grid, np.arange(grid.size)).round()
    # Row i holds the cumulative shares from i to i + 1, so one search serves all rows.
    cumulative = shares.cumsum(axis=1) - shares / 2 + np.arange(grid.size)[:, None]
    drawn = np.interp(rows + rng.random(draws), cumulative.ravel(), mu.ravel())
    order = rng.permutation(draws)  # the draws of the shape come sorted too
    return floats(drawn[order]), floats(np.exp(2 * log_sigmas[order]))
