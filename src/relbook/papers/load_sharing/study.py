"""Experiments that the pages run on the methods. Not part of the library's interface."""

import itertools
from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd
from scipy import optimize, special

from relbook._core.numerics.elementary import log_sum_exp, simulated_mean
from relbook._core.numerics.quadrature import gauss_legendre
from relbook._core.results import Estimate
from relbook._core.validate import Array, Seed, floats
from relbook.load_sharing import LoadSharing, LoadSharingFit, estimate, estimator_error
from relbook.load_sharing.internal import closed_form_weights, log_occupancy, observed

independent = observed.independent  # the pages take it from here
METHODS = ("mle", "umvue")
# The paper's three cases: the load factors that its tables follow, and the mean lives in its text.
CASES = {"mild": (11 / 10, 10 / 9), "medium": (11 / 8, 8 / 5), "heavy": (11 / 6, 6.0)}
DESCRIBED = {"mild": (11, 10, 9), "medium": (11, 8, 5), "heavy": (11, 6, 1)}


def times_at(model: LoadSharing, reliabilities: Array) -> Array:
    """When the reliability falls to each of these, by Newton's method on its concave logarithm."""
    rates = model._rates
    lives = np.full(len(reliabilities), (1 / rates).sum())
    for _ in range(100):
        log_stages = log_occupancy(rates, lives)
        log_total = log_sum_exp(log_stages)
        hazard = rates[-1] * np.exp(log_stages[:, -1] - log_total)
        step = (log_total - rates[0] * lives - np.log(reliabilities)) / hazard
        lives += step
        if (np.abs(step) < 1e-8 * lives).all():
            return floats(lives * model.mean_life)
    raise ArithmeticError(f"The times at reliabilities {reliabilities} did not converge.")


def sample(model: LoadSharing, n: int, rng: Seed) -> Array:
    """Failure times of `n` systems."""
    loads = floats([1, *model.load_factors])
    means = model.mean_life / (loads * np.arange(loads.size, 0, -1))
    return np.random.default_rng(rng).exponential(means, (n, loads.size)).cumsum(axis=1)


def exact_errors(model: LoadSharing, reliabilities: Array, n: int) -> pd.DataFrame:
    """Columns (method, "bias" or "mse"), with a row for each true reliability."""
    t = times_at(model, reliabilities)
    errors = {method: estimator_error(model, t, n=n, method=method) for method in ("mle", "umvue")}
    columns = {(m, name): getattr(errors[m], name) for m in METHODS for name in ("bias", "mse")}
    return pd.DataFrame(columns, index=reliabilities)


def simulated_errors(
    model: LoadSharing, reliabilities: Array, n: int, runs: int, rng: Seed
) -> pd.DataFrame:
    """The paper's experiment, laid out as `exact_errors`."""
    means = model.mean_life / model._rates
    totals = np.random.default_rng(rng).gamma(n, means, (runs, means.size))
    return _laid_out(_errors(model, reliabilities, n, totals).mean(axis=2), reliabilities)


def _gauss_rule(model: LoadSharing, n: int) -> tuple[Array, Array]:
    """Rows of stage totals and their probabilities: a Gauss rule in each stage."""
    means = model.mean_life / model._rates
    nodes, weights = special.roots_genlaguerre(9, n - 1)
    picks = np.array(list(itertools.product(range(nodes.size), repeat=means.size)))
    return nodes[picks] * means, (weights / weights.sum())[picks].prod(axis=1)


def standard_errors(model: LoadSharing, reliabilities: Array, n: int, runs: int) -> pd.DataFrame:
    """The standard errors of that experiment. They are computed, so no seed can move them."""
    totals, chances = _gauss_rule(model, n)
    errors = _errors(model, reliabilities, n, totals)
    variances = errors**2 @ chances - (errors @ chances) ** 2
    return _laid_out(np.sqrt(variances / runs), reliabilities)


def paired_errors(model: LoadSharing, reliabilities: Array, n: int, runs: int) -> Array:
    """The standard error of the MLE's bias less the UMVUE's, when both come from the same runs."""
    totals, chances = _gauss_rule(model, n)
    errors = _errors(model, reliabilities, n, totals)
    gaps = errors[:, 0] - errors[:, 2]
    return floats(np.sqrt((gaps**2 @ chances - (gaps @ chances) ** 2) / runs))


def quadrature_bias(model: LoadSharing, reliabilities: Array, n: int) -> pd.DataFrame:
    """The bias of the paper's two formulas, which assumes nothing about either."""
    totals, chances = _gauss_rule(model, n)
    means = _laid_out(_errors(model, reliabilities, n, totals) @ chances, reliabilities)
    return means.xs("bias", axis=1, level=1)


def as_table(
    values: Mapping[tuple[int, str], pd.DataFrame], k: int, method: str, columns: Iterable[str]
) -> Array:
    """Values by (units, case), in a printed table's columns: by case for one `method`, else by
    method for the mild case."""
    headings = (column.split("-") for column in columns)
    return np.column_stack(
        [
            values[k, first][method, measure] if method else values[k, "mild"][first, measure]
            for first, measure in headings
        ]
    )


def _laid_out(values: Array, reliabilities: Array) -> pd.DataFrame:
    return pd.DataFrame(
        values, reliabilities, pd.MultiIndex.from_product([METHODS, ["bias", "mse"]])
    )


def _errors(model: LoadSharing, reliabilities: Array, n: int, totals: Array) -> Array:
    """Each estimator's error and its square, by reliability and by row of stage totals.

    This uses the paper's eqs. (3.4) and (3.6) directly, so it also tests the library's routes.
    """
    weights, errors = closed_form_weights(n / totals), []
    for reliability, t in zip(reliabilities, times_at(model, reliabilities), strict=True):
        mle = (weights * np.exp(-t * n / totals)).sum(axis=1) - reliability
        umvue = _nested_umvue(np.sort(totals), n, np.full(len(totals), t)) - reliability
        errors.append([mle, mle**2, umvue, umvue**2])
    return floats(errors)


def _nested_umvue(totals: Array, n: int, t: Array) -> Array:
    """Eq. (3.6) by nested Gauss rules: for few stages, and an n that smooths its kinks."""
    total = totals[:, 0].reshape(-1, *[1] * (t.ndim - 1))
    alone = np.maximum(1 - t / total, 0) ** (n - 1)
    if totals.shape[1] == 1:
        return floats(alone)
    nodes, weights = gauss_legendre(12)
    reach = np.minimum(t / total, 1)
    shares = reach[..., None] * nodes
    rest = _nested_umvue(totals[:, 1:], n, t[..., None] - shares * total[..., None])
    return floats(alone + reach * (((n - 1) * (1 - shares) ** (n - 2) * rest) @ weights))


def crossing(model: LoadSharing, n: int, low: float, high: float) -> float:
    """The reliability between `low` and `high` at which the two estimators have equal MSE."""

    def difference(t: float) -> float:
        mle = estimator_error(model, t, n=n, method="mle")
        return float(mle.mse - estimator_error(model, t, n=n, method="umvue").mse)

    return float(
        model.sf(optimize.brentq(difference, *times_at(model, floats([low, high])), rtol=1e-10))
    )


def information(mean_life: float, factor: float, n: int) -> Array:
    """Fisher's information on (μ, φ₁) for two units.

    Each stage holds n units of information on the logarithm of its mean, μ/2 or μ/φ₁.
    """
    jacobian = floats([[1 / mean_life, 0], [1 / mean_life, -1 / factor]])
    return floats(n * jacobian.T @ jacobian)


def interval_coverage(
    model: LoadSharing, reliability: float, n: int, confidence_level: float, runs: int, rng: Seed
) -> Estimate:
    """How often the two-sided interval holds the true reliability."""
    generator, [t] = np.random.default_rng(rng), times_at(model, floats([reliability]))
    fits = (estimate(sample(model, n, generator)) for _ in range(runs))
    intervals = (fit.interval(t, confidence_level) for fit in fits)
    return simulated_mean([each.low <= reliability <= each.high for each in intervals])


def pair_coverage(model: LoadSharing, reliability: float, n: int, confidence_level: float) -> float:
    """How often the lower bound holds for two units, with no simulation.

    The two stage totals, each over its mean, have a gamma sum and an independent beta share. At
    each share the bound holds up to one value of the sum, since the sum only stretches time.
    """
    nodes, weights = special.roots_jacobi(8, n - 1, n - 1)
    [t], means = times_at(model, floats([reliability])), model.mean_life / model._rates

    def largest_sum(node: float) -> float:
        fit = estimate(np.tile(np.cumsum(means * [1 + node, 1 - node]), (n, 1)))

        def excess(log_size: float) -> float:
            return fit.interval(t / np.exp(log_size), confidence_level, "lower").low - reliability

        return float(2 * n * np.exp(optimize.brentq(excess, -2, 3, xtol=1e-10)))

    held = special.gammainc(2 * n, [largest_sum(node) for node in nodes])
    return float(held @ weights / weights.sum())


def factor_table(fit: LoadSharingFit, confidence_level: float) -> pd.DataFrame:
    intervals = fit.load_factor_intervals(confidence_level)
    columns = {
        "Load factor": fit.model.load_factors,
        f"{100 * confidence_level:g}% interval, from": [each.low for each in intervals],
        "To": [each.high for each in intervals],
    }
    return pd.DataFrame(columns, index=range(1, len(intervals) + 1))
