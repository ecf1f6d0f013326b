"""Tables that set a fit beside its data."""

import numpy as np
import pandas as pd

from relbook._core.numerics.elementary import exp
from relbook._core.validate import Array, Seed, floats
from relbook.growth import _factors as factors
from relbook.growth._fit import GrowthFit

_POINTS = 300


def _ages(fit: GrowthFit) -> Array:
    """Where the observed curve is known to have risen."""
    records = fit._evidence.records
    if records.times.size:
        return np.unique(records.times)
    return np.unique(records.stops[records.stops >= records.stops[records.counts > 0].min()])


def fitted_failures(fit: GrowthFit, t: Array) -> Array:
    """What the fit expects of `mean_cumulative_failures`, which skips ages that none watched."""
    evidence = fit._evidence
    return floats(fit.n / evidence.exposure * evidence.records.over_watched_ages(t, fit.shape))


def cumulative_failures(fit: GrowthFit) -> pd.Series:
    """The observed mean cumulative number of failures, at no more than 300 ages."""
    ages = _ages(fit)
    ages = ages[np.unique(np.linspace(0, ages.size - 1, _POINTS).round().astype(int))]
    return pd.Series(fit.mean_cumulative_failures(ages), ages)


def cumulative_mtbf(fit: GrowthFit) -> pd.DataFrame:
    """Duane's plot: the time watched over the failures per system, observed and fitted."""
    ages = _ages(fit)
    if ages.size > _POINTS:
        ages = ages[np.unique(np.geomspace(1, ages.size, _POINTS).round().astype(int)) - 1]
    watched = fit.end * fit._evidence.records.over_watched_ages(ages, 1)
    counts = {"observed": fit.mean_cumulative_failures(ages), "fitted": fitted_failures(fit, ages)}
    known = (ages > fit._evidence.records.starts.min() * (1 + 1e-9)) & (counts["fitted"] > 1e-300)
    return pd.DataFrame({k: watched[known] / v[known] for k, v in counts.items()}, ages[known])


def estimator_table(fit: GrowthFit, replications: int, rng: Seed) -> pd.DataFrame:
    """Each estimate of the mean wait, with its median relative error in tests like this one."""
    n, generator = max(round(fit.n / fit._evidence.exposure), 2), np.random.default_rng(rng)
    h, total = (generator.standard_gamma(k, replications) for k in (n, n - 1))
    alpha = total / (n * fit.shape)
    # The exact factor needs one α at a time, so it is tabulated over the range drawn.
    knots = np.geomspace(alpha.min(), alpha.max(), 200)
    log_exact = np.interp(alpha, knots, [factors.log_exact(knot, n) for knot in knots])
    instantaneous, log_truth = total * h / n**2, factors.log_exact(1 / fit.shape, h)
    plain = instantaneous * exp(-log_truth)
    exact = instantaneous * exp(np.minimum(log_exact - log_truth, 600))
    rows = {
        "Plain": (fit.mtbf(), plain),
        "Lee, Kim and Park": (fit.mtbf("lee"), plain * factors.lee(alpha, n)),
        "Tsokos": (fit.mtbf("tsokos"), plain * factors.tsokos(alpha, n)),
        "Exact formula at the fit": (fit.mtbf("exact"), exact),
    }
    values = [(value, np.median(np.abs(ratios - 1))) for value, ratios in rows.values()]
    return pd.DataFrame(values, list(rows), ["Mean wait", "Median error"])
