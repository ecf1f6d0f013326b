"""Whether several groups of systems fail alike."""

from collections.abc import Sequence

import numpy as np
from scipy import special

from relbook.growth import _checks as checks
from relbook.growth._estimate import fit_times
from relbook.growth._fit import GrowthFit
from relbook.growth._grouped import fit_counts
from relbook.growth._records import Records


def fit_records(records: Records) -> GrowthFit:
    counted_only = records.counts.any() and not records.times.size
    return fit_counts(records) if counted_only else fit_times("The record", records)


def alike_pvalue(groups: Sequence[Records]) -> float:
    """Fisher's combination of two tests: of the groups' counts, and of their trends."""
    owners = np.repeat(np.arange(len(groups)), [each.stops.size for each in groups])
    spans = {
        name: np.concatenate([getattr(each, name) for each in groups])
        for name in ("starts", "stops", "counts", "at_failure", "times")
    }
    fit = fit_records(Records(range(len(groups)), owners, **spans))
    pvalues = [checks.alike(fit)[0], *_trend_pvalue(fit)]
    return float(special.gammaincc(len(pvalues), -np.log(np.maximum(pvalues, 1e-300)).sum()))


def _trend_pvalue(fit: GrowthFit) -> list[float]:
    """Under one shape, the share of its span's expected failures that precede each is uniform."""
    records = fit._evidence.records
    if not records.times.size:
        return []
    inner = records.inner()
    floors = records.each_failure((records.starts / records.stops) ** fit.shape)[inner]
    levels = (records.times / records.each_failure(records.stops))[inner] ** fit.shape
    shares = (levels - floors) / np.maximum(1 - floors, 1e-300)
    owners = records.each_failure(records.owners)[inner].astype(np.intp)
    sizes = np.bincount(owners)
    if (seen := sizes > 0).sum() < 2:
        return []
    totals = np.bincount(owners, shares - shares.mean())
    return [float(special.chdtrc(seen.sum() - 1, 12 * (totals[seen] ** 2 / sizes[seen]).sum()))]
