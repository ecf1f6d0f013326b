"""Maximum likelihood for counts of failures in intervals."""

import numpy as np
from numpy.typing import ArrayLike

from relbook._core import validate
from relbook._core.errors import InputError
from relbook._core.validate import Array
from relbook.growth._exposure import falling_root, log_ratio
from relbook.growth._fit import Evidence, GrowthFit, fitted
from relbook.growth._records import Records, pooled


def estimate_grouped(ends: ArrayLike, counts: ArrayLike) -> GrowthFit:
    """Fit the power law to counts of failures in consecutive intervals.

    Parameters
    ----------
    ends : array_like
        The time at which each interval ends. The first starts at 0.
    counts : array_like
        The number of failures within each interval, not the running total.
    """
    edges, failures = validate.sample("ends", ends, least=2), validate.flat("counts", counts)
    widths = np.diff(log_ratio(edges, edges.max()))
    validate.require("ends", edges, np.append(True, widths > 0), "rising")
    require_counts("counts", failures)
    if failures.size != edges.size:
        raise InputError(f"counts has {failures.size} entries but ends has {edges.size}.")
    owners, starts = np.zeros(edges.size, np.intp), np.append(0, edges[:-1])
    return fit_counts(Records([0], owners, starts, edges, failures, owners > 0, np.empty(0)))


def require_counts(name: str, counts: Array) -> None:
    whole = (counts >= 0) & (counts < 1e12) & (np.floor(counts) == counts)
    validate.require(name, counts, whole, "whole numbers of 0 or more, and under a million million")


def fit_counts(records: Records) -> GrowthFit:
    exposure, failures = pooled(records)
    n = int(failures.sum())

    def score(shape: float) -> float:
        slopes = exposure.slopes(shape)
        return float((failures - n * exposure.chances(shape)) @ (slopes - slopes[-1]))

    shape = falling_root(score) if n >= 2 else None
    information = 0.0
    if shape is not None:
        chances, slopes = exposure.chances(shape), exposure.slopes(shape)
        information = n * float(chances @ (slopes - chances @ slopes) ** 2)
    if shape is None or not information:
        raise InputError(
            "counts must hold at least two failures, and not all in the first or the last interval."
            if n < 2 or np.count_nonzero(failures) == 1
            else "counts rise or fall with age too steeply for any power law."
        )
    latest = float(records.stops.max())
    lengths = (records.stops - records.starts) / latest
    middles = records.stops / latest - lengths / 2
    offsets = middles - np.average(middles, weights=lengths)
    log_mass, mean, _ = exposure.cumulants(shape)
    evidence = Evidence(
        design="grouped",
        records=records,
        exposure=shape * float(np.exp(log_mass)),
        trend=(float(records.counts @ offsets), n * float(np.average(offsets**2, weights=lengths))),
        shape_variance=1 / information,
        mean_log_age=mean,
    )
    return fitted(shape, None, n, latest, evidence)
