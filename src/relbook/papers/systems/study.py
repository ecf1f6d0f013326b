"""Experiments that the chapter runs on the methods. Not part of the library's interface."""

import itertools
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from relbook._core import validate
from relbook._core.validate import Array, Seed, Side, floats
from relbook.papers.systems import printed
from relbook.systems import System
from relbook.systems.internal import (
    beta_parameters,
    choose_method,
    component_moments,
    component_table,
    covers,
    equivalent_tests,
    estimated_moments,
    evaluate,
    failure_chances,
    limit,
    limits_of_outcomes,
    lognormal_parameters,
    outcomes,
    point_estimate,
)

# The pages take these from here too.
__all__ = ["choose_method", "component_table", "equivalent_tests", "limit"]


def component_error(tested: int, reliability: Array, method: str) -> tuple[Array, Array]:
    """The bias and mean squared error of a component's estimate: eqs. (5), (7) and (8)."""
    mean, variance = component_moments(tested, reliability, method)
    return mean - reliability, variance + (mean - reliability) ** 2


def exact_moments(
    system: System, tested: Mapping[str, int], reliabilities: Mapping[str, float], method: str
) -> tuple[float, float]:
    """Eq. (13) at the true reliabilities."""
    components = {
        name: component_moments(n, reliabilities[name], method) for name, n in tested.items()
    }
    return evaluate.moments(system._root, components)


def sampling_distribution(
    system: System, tested: Mapping[str, int], reliabilities: Mapping[str, float], method: str
) -> tuple[Array, Array]:
    """Every value that the estimate can take, and its probability."""
    failed, chances = _every_outcome(tested, reliabilities)
    return point_estimate(system, tested, failed, method), chances


def _every_outcome(
    tested: Mapping[str, int], reliabilities: Mapping[str, float]
) -> tuple[dict[str, Array], Array]:
    listed = outcomes(tested, reliabilities, most=10**6)
    if listed is None:
        raise validate.refuse("tested", "few enough to enumerate", tested)
    return dict(zip(tested, listed[0].T, strict=True)), listed[1]


def simulation_errors(values: Array, chances: Array, runs: int) -> tuple[float, float]:
    """The standard errors of the mean and of the variance of `runs` draws from a distribution."""
    deviations = values - chances @ values
    second, fourth = chances @ deviations**2, chances @ deviations**4
    return float(np.sqrt(second / runs)), float(np.sqrt((fourth - second**2) / runs))


def simulate(
    system: System,
    tested: Mapping[str, int],
    reliabilities: Mapping[str, float],
    runs: int,
    rng: Seed,
) -> pd.DataFrame:
    """Both estimates from each of `runs` repeats of the tests."""
    generator = np.random.default_rng(rng)
    failed = {
        name: generator.binomial(n, 1 - reliabilities[name], runs) for name, n in tested.items()
    }
    return pd.DataFrame({m: point_estimate(system, tested, failed, m) for m in ("mle", "kim")})


def fitted_distributions(mean: float, variance: float) -> dict[str, Any]:
    """SciPy's lognormal, normal and beta distributions with this mean and variance."""
    from scipy import stats

    mu, sigma_squared = lognormal_parameters(mean, variance)
    return {
        "Lognormal": stats.lognorm(np.sqrt(sigma_squared), scale=np.exp(mu)),
        "Normal": stats.norm(mean, np.sqrt(variance)),
        "Beta": stats.beta(*beta_parameters(mean, variance)),
    }


def distance_from_fit(values: Array, chances: Array | None = None) -> dict[str, float]:
    """The largest gap between the distribution function and that of each fitted family."""
    weights = np.full(len(values), 1 / len(values)) if chances is None else chances
    order = np.argsort(floats(values))
    ordered, weights = floats(values)[order], weights[order]
    mean, after = float(weights @ ordered), np.cumsum(weights)
    fits = fitted_distributions(mean, float(weights @ (ordered - mean) ** 2))
    curves = {name: fit.cdf(ordered) for name, fit in fits.items()}
    return {
        name: float(np.maximum(after - curve, curve - (after - weights)).max())
        for name, curve in curves.items()
    }


def coverage_map(
    system: System,
    tested: Mapping[str, int],
    points: Sequence[Sequence[float]],
    confidence_level: float,
    method: str,
    side: Side,
) -> pd.DataFrame:
    """Exact coverage and mean width at each point of component reliabilities.

    An outcome's limits do not depend on the truth, so they are computed once for all points.
    """
    ranges = [np.arange(n + 1.0) for n in tested.values()]
    counts = floats(list(itertools.product(*ranges)))
    tails = validate.tails(confidence_level, side)
    low, high = limits_of_outcomes(system, tested, counts, tails, method)
    rows = []
    for point in points:
        chances = floats([1])
        for n, failed, r in zip(tested.values(), ranges, point, strict=True):
            chances = np.outer(chances, failure_chances(n, failed, r)).ravel()
        truth = float(system.reliability(dict(zip(tested, point, strict=True))))
        rows.append((truth, chances @ covers(low, high, truth), chances @ (high - low)))
    return pd.DataFrame(rows, columns=["reliability", "coverage", "width"])


def centred_coverage(
    system: System, tested: Mapping[str, int], reliabilities: Mapping[str, float], level: float
) -> float:
    """The exact coverage of the beta interval as section 5.1 computes it."""
    failed, chances = _every_outcome(tested, reliabilities)
    mean, variance = map(floats, estimated_moments(system, tested, failed, "kim"))
    wide = variance > 0  # the other intervals are [1, 1], and miss
    estimate = floats(point_estimate(system, tested, failed, "kim"))[wide]
    q = floats([[1 - level], [1 + level]]) / 2
    low, high = printed.beta_limit(*beta_parameters(mean[wide], variance[wide]), estimate, q)
    return float(chances[wide] @ covers(low, high, float(system.reliability(reliabilities))))


def skewness(values: Array, chances: Array) -> float:
    deviations = values - chances @ values
    return float(chances @ deviations**3 / (chances @ deviations**2) ** 1.5)


def mean_of_variance_estimate(
    system: System, tested: Mapping[str, int], reliabilities: Mapping[str, float], method: str
) -> float:
    """The exact mean of an estimate of the variance, over every outcome of the tests."""
    failed, chances = _every_outcome(tested, reliabilities)
    return float(chances @ estimated_moments(system, tested, failed, method)[1])


def squared_error(truth: float, mean: float, variance: float) -> float:
    """The mean squared error of an estimate with this mean and variance."""
    return variance + (mean - truth) ** 2


def fitted_beta_limits(
    system: System,
    tested: Mapping[str, int],
    reliabilities: Mapping[str, float],
    q: Array,
    repeats: int,
    rng: Seed,
) -> tuple[Array, Array]:
    """α and β, and the quantiles `q`, of a maximum-likelihood fit to each repeat of 1,000 runs.

    An estimate of exactly 1 has no beta likelihood, and is left out.
    """
    from scipy import stats

    runs = simulate(system, tested, reliabilities, 1000 * repeats, rng).kim.to_numpy()
    inside = (each[each < 1 - 1e-12] for each in runs.reshape(repeats, -1))
    fits = floats([stats.beta.fit(each, floc=0, fscale=1)[:2] for each in inside])
    return fits, floats([stats.beta.ppf(q, *each) for each in fits])
