"""Whether the data contradict one power-law process."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from relbook._core.errors import InputError
from relbook._core.validate import Array, floats
from relbook.growth._estimate import fit_records, fit_times
from relbook.growth._exposure import Exposure
from relbook.growth._fit import GrowthFit
from relbook.growth._records import Indices, Records, pooled

_LEAST_EXPECTED = 5  # in a cell of Pearson's test
LEVEL = 0.01  # of each check; together they doubt one or two sound records in a hundred


@dataclass(frozen=True)
class Doubts:
    """What the checks found. Each is None where its check was passed."""

    misfit: float | None  # the p-value of the power law
    spread: float | None  # the standard deviation of the systems' rates, over their mean
    inflation: float | None  # the factor by which bursts of failures raise the variance
    own_shape: float | None  # the shape from within each record, where it contradicts the fit's


def doubts(fit: GrowthFit) -> Doubts:
    single, inflation = bursts(fit)
    in_bursts = single < LEVEL and inflation > 1.2
    if in_bursts:  # they would set off the other checks too, under the wrong name
        fit = _one_for_each_burst(fit)
    pvalue, (same, spread) = careful_fit_pvalue(fit, LEVEL), alike(fit)
    own_shape = None
    if fit._evidence.design == "staggered":
        plausible = fit.shape_interval(1 - LEVEL)
        own_shape = None if plausible.low <= fit.shape <= plausible.high else fit.unbiased_shape
    return Doubts(
        misfit=pvalue if pvalue is not None and pvalue < LEVEL else None,
        spread=spread if same < LEVEL and spread > 0.1 else None,
        inflation=inflation if in_bursts else None,
        own_shape=own_shape,
    )


def fit_pvalue(fit: GrowthFit) -> float | None:
    """Cramér-von Mises on the times as given, or Pearson's on the intervals as given."""
    if fit._evidence.design != "grouped":
        try:
            return float(fit.cramer_von_mises().pvalue)
        except InputError:  # too few failures
            return None
    exposure, observed = pooled(fit._evidence.records)
    return _pearson(observed, fit.n * exposure.chances(fit.shape), observed.size - 2)


def careful_fit_pvalue(fit: GrowthFit, level: float) -> float | None:
    """`fit_pvalue`, unless rounded times or small counts could be what put it below `level`."""
    if fit._evidence.design == "grouped":
        exposure, observed = pooled(fit._evidence.records)
        expected = fit.n * exposure.chances(fit.shape)
        firsts = _runs(expected)
        # A shape fitted to finer cells takes less than one degree of freedom from these.
        degrees = firsts.size - 1 - (firsts.size == expected.size)
        observed, expected = np.add.reduceat([observed, expected], firsts, axis=1)
        return _pearson(observed, expected, degrees)
    pvalue, step = fit_pvalue(fit), _rounding(fit)
    for before in (1.0, 0.5, 0.0):  # the times may be rounded up, to the nearest, or down
        if pvalue is not None and pvalue < level and step:
            pvalue = max(pvalue, fit_pvalue(_unrounded(fit, step, before)) or 0)
    return pvalue


def _pearson(observed: Array, expected: Array, degrees: int) -> float | None:
    statistic = ((observed - expected) ** 2 / np.maximum(expected, 1e-100)).sum()
    return float(special.chdtrc(degrees, statistic)) if degrees > 0 else None


def _runs(expected: Array) -> Indices:
    """Where to start each run of neighbouring cells, so that every run expects enough."""
    firsts, total = [0], 0.0
    for index, value in enumerate(expected.tolist(), start=1):
        total += value
        if total >= _LEAST_EXPECTED:
            firsts.append(index)
            total = 0.0
    return np.array(firsts[:-1] or [0])


def _rounding(fit: GrowthFit) -> float:
    """The step to which the times may be rounded, or 0 if none are tied."""
    moments = np.unique(fit._evidence.records.times)
    return float(np.diff(moments).min()) if 1 < moments.size < fit.n else 0.0


def _unrounded(fit: GrowthFit, step: float, before: float) -> GrowthFit:
    """The fit after each time is drawn afresh, by the power law, from within its step."""
    records, generator = fit._evidence.records, np.random.default_rng(0)
    stops = records.each_failure(records.stops)
    low = np.maximum(records.times - before * step, records.each_failure(records.starts))
    high = np.minimum(records.times + (1 - before) * step, stops)
    lasts = np.cumsum(records.counts).astype(np.intp)[records.at_failure] - 1
    chances = 1 - generator.random(fit.n)
    for _ in range(4):  # rounding biases the shape, and each round takes most of that away
        floor = (low / high) ** fit.shape
        times = np.maximum(high * (floor + chances * (1 - floor)) ** (1 / fit.shape), 1e-300)
        times[lasts] = records.stops[records.at_failure]
        try:
            fit = fit_times("times", replace(records, times=times))
        except InputError:
            break
    return fit


def expected_by_system(fit: GrowthFit) -> Array:
    records = fit._evidence.records
    exposure = Exposure.of(records.starts, records.stops, np.ones(records.stops.size))
    return records.by_system(fit.n * exposure.chances(fit.shape))


def alike(fit: GrowthFit) -> tuple[float, float]:
    """The p-value for one rate in all systems, and how much their rates vary, over their mean.

    The statistic is the score for a random factor on each system's rate. Its null distribution is
    simulated, since most systems of a fleet expect too few failures for the chi-squared one.
    """
    records, expected = fit._evidence.records, expected_by_system(fit)
    observed, generator = records.by_system(records.counts), np.random.default_rng(0)
    if observed.size < 2:
        return 1.0, 0.0
    statistic = float(((observed - expected) ** 2).sum())
    runs = int(np.clip(2_000_000 // observed.size, 30, 4000))
    errors = [generator.multinomial(fit.n, expected / expected.sum(), runs) - expected]
    if records.at_failure.any():  # then it may be the counts that were set, and the ends random
        errors.append(fit.n * generator.dirichlet(np.maximum(observed, 0.5), runs) - observed)
    nulls = [floats((each**2).sum(axis=1)) for each in errors]
    if runs >= 1000:
        pvalue = max(((null >= statistic * (1 - 1e-9)).sum() + 1) / (runs + 1) for null in nulls)
    else:  # a sum over thousands of systems is normal
        scores = ((null.mean() - statistic) / max(null.std(), 1e-9) for null in nulls)
        pvalue = special.stdtr(runs - 1, max(scores))
    return float(pvalue), float(np.sqrt(max(statistic - fit.n, 0) / (expected @ expected)))


def _moments(fit: GrowthFit) -> tuple[Indices, Indices]:
    """The first of each system's failures at each moment, and its span."""
    records = fit._evidence.records
    spans = np.repeat(np.arange(records.stops.size), records.counts.astype(np.intp))
    firsts = np.flatnonzero(np.append(True, (np.diff(records.times) != 0) | (np.diff(spans) != 0)))
    return firsts, spans[firsts]


def _one_for_each_burst(fit: GrowthFit) -> GrowthFit:
    records, (firsts, spans) = fit._evidence.records, _moments(fit)
    counts = floats(np.bincount(spans, minlength=records.stops.size))
    try:
        return fit_times("times", replace(records, times=records.times[firsts], counts=counts))
    except InputError:
        return fit


def bursts(fit: GrowthFit) -> tuple[float, float]:
    """The p-value for failures that come singly, and the factor by which bursts inflate variance.

    The number of failures that repeat a moment of their own system is set against the number
    that rounding would bring about.
    """
    records, step = fit._evidence.records, _rounding(fit)
    if not step:
        return 1.0, 1.0
    firsts, _ = _moments(fit)
    sizes = np.diff(firsts, append=fit.n)
    # A failure is a repeat with the chance that its step holds an earlier one.
    ages = np.maximum(records.times, step) / fit.end
    in_step = ages**fit.shape - np.maximum(ages - step / fit.end, 0) ** fit.shape
    in_wide_step = (ages + step / fit.end / 2) ** min(fit.shape, 500) * (records.times <= step)
    means = fit.n / fit._evidence.exposure * np.maximum(in_step, in_wide_step)
    own = records.counts / np.maximum(expected_by_system(fit)[records.owners], 1e-300)
    means *= records.each_failure(np.maximum(own, 1))  # a system that fails often ties often
    by_chance, repeats = float((1 - special.exprel(-means)).sum()), fit.n - firsts.size
    pvalue = float(special.pdtrc(repeats - 1, by_chance)) if repeats else 1.0
    return pvalue, float(sizes @ sizes / (fit.n + means.sum()))


def groups_pvalue(groups: Sequence[Records]) -> float:
    """Fisher's combination of two tests: of the groups' counts, and of their trends."""
    owners = np.repeat(np.arange(len(groups)), [each.stops.size for each in groups])
    spans = {
        name: np.concatenate([getattr(each, name) for each in groups])
        for name in ("starts", "stops", "counts", "at_failure", "times")
    }
    fit = fit_records(Records(range(len(groups)), owners, **spans))
    pvalues = [alike(fit)[0], *_trend_pvalue(fit)]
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
