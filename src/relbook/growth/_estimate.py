"""Maximum likelihood for the power-law process, from the times of failures or their counts."""

import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from relbook._core import validate
from relbook._core.errors import InputError
from relbook._core.validate import Array, floats
from relbook.growth._exposure import falling_root, log_ratio
from relbook.growth._fit import Evidence, GrowthFit, fitted
from relbook.growth._records import Records, from_rows, pooled
from relbook.growth._windows import best_shape


def estimate(times: ArrayLike, end: float | None = None) -> GrowthFit:
    """Fit the power law to one system's failures.

    Parameters
    ----------
    times : array_like
        At least two failure times, counted from the start of the test, in order. Ties are allowed.
    end : float, optional
        When the test stopped. Left out, it stopped at the last failure.

    References
    ----------
    Lee, Kim and Park, section 1.

    Examples
    --------
    >>> from relbook import growth
    >>> print(f"{growth.estimate([1, 10, 100]).shape:.4f}")  # 3 / (ln 100 + ln 10)
    0.4343
    """
    record = _record("times", times)
    ends = None if end is None else floats([validate.positive("end", end)])
    return fit_times("times", _from_new("times", [record], ends))


def estimate_fleet(
    systems: Iterable[ArrayLike],
    end: ArrayLike | None = None,
    *,
    windows: Iterable[ArrayLike] | None = None,
) -> GrowthFit:
    """Fit one power law to several systems.

    Parameters
    ----------
    systems : iterable of array_like
        Each system's ages at failure. A system that never failed is an empty list.
    end : float or array_like, optional
        When observation stopped, for all systems or for each. Left out, each record stopped at
        its last failure.
    windows : iterable of array_like, optional
        In place of `end`, for systems that were not watched all the time from new: for each
        system, the (start, stop) pairs of ages between which its failures were recorded.

    Examples
    --------
    >>> from relbook import growth
    >>> watched = [[(0, 50), (80, 100)], [(20, 90)]]
    >>> growth.estimate_fleet([[4, 30, 85], [25, 60]], windows=watched).n
    5
    """
    if isinstance(systems, str | dict) or not isinstance(systems, Iterable):
        raise validate.refuse("systems", "a list of lists of failure times", systems)
    records = _records(list(systems))
    if windows is not None:
        if end is not None:
            raise InputError("end does not apply with windows, which say when each record stops.")
        return fit_times("systems", _in_windows(records, windows))
    ends = None
    if end is not None:
        given = validate.numbers("end", end)
        ends = validate.sample("end", given if given.ndim else np.full(max(len(records), 1), given))
        if records and ends.size != len(records):
            raise InputError(
                f"end must be one time, or one for each of the {len(records)} systems."
            )
    return fit_times("systems", _from_new("systems", records, ends))


def _plain(items: list[ArrayLike]) -> list[Array] | None:
    """The items as arrays, if they are ordinary numbers and so can be checked all at once."""
    try:
        arrays = [np.asanyarray(each) for each in items]
    except (TypeError, ValueError, OverflowError):
        return None
    if arrays and all(type(each) is np.ndarray and each.dtype.kind in "iuf" for each in arrays):
        return [each.astype(np.float64, copy=False) for each in arrays]
    return None


def _records(systems: list[ArrayLike]) -> list[Array]:
    """Systems are checked one by one only if there is a fault to name."""
    if (records := _plain(systems)) and all(record.ndim == 1 for record in records):
        times = np.concatenate(records)
        owners = np.repeat(np.arange(len(records)), [*map(len, records)])
        rising = (times[1:] >= times[:-1]) | (owners[1:] != owners[:-1])
        if rising.all() and ((times > 0) & (times < np.inf)).all():
            return records
    return [_record(f"systems[{index}]", times) for index, times in enumerate(systems)]


def _record(name: str, times: ArrayLike) -> Array:
    record = validate.sample(name, times, least=0)
    rising = np.append(True, record[1:] >= record[:-1])[: record.size]
    allowed = "counted from the start, so never falling (add up gaps between failures first)"
    validate.require(name, record, rising, allowed)
    return record


def _require_two(name: str, n: int) -> None:
    if n < 2:
        raise InputError(f"{name} must hold at least two failures, not {n}.")


def _from_new(name: str, records: list[Array], ends: Array | None) -> Records:
    counts = floats([record.size for record in records])
    _require_two(name, int(counts.sum()))
    lasts = floats([record[-1] if record.size else 0 for record in records])
    if ends is None and not counts.all():
        raise InputError("end is needed, since a system has no failure to end its record.")
    if ends is not None and (ends < lasts).any():
        at = np.argmax(ends < lasts)
        raise validate.refuse("end", f"at or after the last failure ({lasts[at]:g})", ends[at])
    size, stops = counts.size, lasts if ends is None else ends
    at_failure, times = np.full(size, ends is None), np.concatenate(records)
    return Records(range(size), np.arange(size), np.zeros(size), stops, counts, at_failure, times)


def _in_windows(records: list[Array], windows: Iterable[ArrayLike]) -> Records:
    _require_two("systems", sum(record.size for record in records))
    allowed = f"a list of (start, stop) pairs for each of the {len(records)} systems"
    if isinstance(windows, str | dict) or not isinstance(windows, Iterable):
        raise validate.refuse("windows", allowed, windows)
    given = list(windows)
    spans = _plain(given)
    if not (spans and (np.concatenate(spans, axis=None) >= 0).all()):
        spans = [validate.times(f"windows[{index}]", each) for index, each in enumerate(given)]
    if len(spans) != len(records) or any(x.shape[1:] != (2,) or not x.size for x in spans):
        raise validate.refuse("windows", allowed, windows)
    times, (starts, stops) = np.concatenate(records), np.concatenate(spans).T
    latest = np.maximum.reduceat(np.maximum(starts, stops), np.cumsum([0, *map(len, spans[:-1])]))
    if np.isinf(latest).any() or (times > np.repeat(latest, [*map(len, records)])).any():
        for at, (record, pairs) in enumerate(zip(records, spans, strict=True)):
            validate.require(f"windows[{at}]", pairs, np.isfinite(pairs), "finite")
            validate.require(f"systems[{at}]", record, record <= pairs.max(), "within its windows")
    owners = np.repeat(np.tile(np.arange(len(records)), 2), [*map(len, records + spans)])
    counts = np.append(np.ones(times.size), np.zeros(stops.size))
    return from_rows(
        range(len(records)), owners, np.append(times, stops), counts, np.append(times, starts)
    )


def fit_times(name: str, records: Records) -> GrowthFit:
    """The fit to records of failure times. Errors call them `name`."""
    _require_two(name, records.times.size)
    method = _fit_windows if records.starts.any() else _fit_from_new
    fit, closing = method(name, records), records.at_failure
    if closing.any() and len(records.names) > 1 and np.ptp(records.stops):
        # A log that stops at a failure may have lost the quiet time after it. What came before
        # that failure is then a record with a set end, however long the system really ran.
        times, counts = records.times[records.inner()], records.counts - closing
        earlier = replace(records, times=times, counts=counts, at_failure=np.zeros_like(closing))
        with suppress(InputError):
            rival = method(name, earlier) if times.size else None
            return replace(fit, _evidence=replace(fit._evidence, rival=rival))
    return fit


def _no_trend(name: str) -> InputError:
    return InputError(
        f"{name} must hold a failure before the end, or no trend can be fitted. The lives of units "
        "that are not repaired need a life distribution instead."
    )


def _fit_from_new(name: str, records: Records) -> GrowthFit:
    n, ends, latest = records.times.size, records.stops, float(records.stops.max())
    alone = ends.size == 1
    at_failure = records.at_failure | (alone and ends[0] == records.times[-1])
    inner = replace(records, at_failure=at_failure).inner()
    log_ends = log_ratio(ends, latest)
    log_shares = log_ratio(records.times, records.each_failure(ends))[inner]
    total = -float(log_shares.sum())
    mean_log_time = (float(records.counts @ log_ends) - total) / n

    def score(shape: float) -> float:
        return 1 / shape + mean_log_time - float(special.softmax(shape * log_ends) @ log_ends)

    common_end = not log_ends.any()
    shape = None if total < 1e-12 else n / total if common_end else falling_root(score)
    if shape is None:
        raise _no_trend(name)
    design: Literal["failure-truncated", "time-truncated", "staggered"] = "staggered"
    if common_end and not at_failure.any():
        design = "time-truncated"
    elif alone:
        design = "failure-truncated"
    sizes, reach = records.counts - at_failure, ends / latest
    time_total = float((records.times[inner] / latest).sum())
    evidence = Evidence(
        design=design,
        records=records,
        exposure=float(np.exp(shape * log_ends).sum()),
        trend=(time_total - float(sizes @ reach) / 2, float(sizes @ reach**2) / 12),
        log_shares=log_shares,
    )
    unbiased = (log_shares.size - 1) / total if log_shares.size > 1 else None
    return fitted(shape, unbiased, n, latest, evidence)


def _fit_windows(name: str, records: Records) -> GrowthFit:
    n, latest, (exposure, _) = records.times.size, float(records.stops.max()), pooled(records)
    log_shares = np.sort(log_ratio(records.times, latest))
    shape = best_shape(exposure, float(log_shares.mean()))
    if log_shares[0] > -1e-9 or (
        shape is None and records.times.min() > records.starts.min() * (1 + 1e-9)
    ):
        raise _no_trend(name)
    if shape is None or shape < 1e-6:
        watched = float((records.stops - records.starts).sum())
        raise InputError(
            "No power law fits: the failures thin out with age faster than it allows. Chance alone "
            "often does that when records begin late and are short, and then they cannot show a "
            f"trend. They hold {n:,} failures in a time of {watched:g}, an average of one in "
            f"{watched / n:.4g}."
        )
    if records.at_failure[records.stops == latest].all():
        log_shares = log_shares[:-1]  # that failure set the end, so it says nothing of the trend
    lengths = (records.stops - records.starts) / latest
    middles = records.stops / latest - lengths / 2
    centre = np.average(middles, weights=lengths)
    variance = np.average((middles - centre) ** 2 + lengths**2 / 12, weights=lengths)
    evidence = Evidence(
        design="windows",
        records=records,
        exposure=shape * math.exp(exposure.cumulants(shape)[0]),
        trend=(float((np.exp(log_shares) - centre).sum()), log_shares.size * float(variance)),
        log_shares=log_shares,
        windows=exposure,
    )
    return fitted(shape, None, n, latest, evidence)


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


def fit_records(records: Records) -> GrowthFit:
    counted_only = records.counts.any() and not records.times.size
    return fit_counts(records) if counted_only else fit_times("The record", records)
