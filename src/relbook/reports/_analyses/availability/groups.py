"""The figures for one machine, site or cause, and whether several are alike."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from relbook._core import validate
from relbook._core.errors import InputError
from relbook._core.text import Chance
from relbook.availability.internal import (
    availability_limits,
    forecast,
    least_mean_uptime,
    pooling,
)
from relbook.reports._analyses.availability.record import Record, record_of

COLUMNS = ("mean_uptime", "mean_repair_time")
HOURS_A_YEAR = 8760
_FURTHEST = 1e6  # times the length of the record


def brief(
    frame: pd.DataFrame,
    *,
    confidence_level: float,
    horizon: float | None = None,
    mean_repair_time: float | None = None,
    **_: object,
) -> dict[str, float | None]:
    """The observed availability with approximate bounds, and the two means that give it."""
    record = record_of(frame)
    found = figures(record, confidence_level, mean_repair_time)
    return found | coming(record, horizon, confidence_level)


def figures(record: Record, level: float, repair: float | None) -> dict[str, float | None]:
    """`repair` is the mean repair time to take if the record shows no downtime."""
    rows = record.rows[record.counted]
    up, down, failures = rows.sum(axis=0).tolist()
    mean_up, mean_down = record.means()
    found: dict[str, float | None] = {
        "availability": Chance(up / (up + down), down / (up + down)),
        "unavailability": down / (up + down),
        "hours_down_per_year": HOURS_A_YEAR * down / (up + down),
        "mean_uptime": mean_up,
        "mean_repair_time": mean_down,
    }
    keys = "lower_bound", "interval_low", "upper_bound", "interval_high"
    if down:
        limits = availability_limits(rows, np.array([1 - level, (1 - level) / 2]))
        return found | dict(zip(keys, map(Chance, np.concatenate(limits)), strict=True))
    least = [least_mean_uptime(up, failures, each) for each in (level, (1 + level) / 2)]
    lows = [Chance(m / (m + repair), repair / (m + repair)) if repair else None for m in least]
    found["mean_uptime_lower_bound"] = least[0]
    return found | dict(zip(keys, [*lows, 1.0, 1.0], strict=True))


def coming(record: Record, horizon: float | None, level: float) -> dict[str, float | None]:
    keys = "expected_failures", "forecast_low", "forecast_high"
    if horizon is None:
        return dict.fromkeys(keys)
    rows, machine = record.rows[record.counted], record.machine[record.counted]
    if horizon > _FURTHEST * rows[:, :2].sum():
        raise validate.refuse("horizon", "at most a million times the record's length", horizon)
    return dict(zip(keys, forecast(rows, machine, horizon, level), strict=True))


def alike(frames: Sequence[pd.DataFrame], **_: object) -> float | None:
    """The p-value that the groups share their uptimes and their repair times."""
    if len(frames) < 2:
        return None
    group = np.repeat(np.arange(len(frames)), [len(frame) for frame in frames])
    try:
        record = record_of(pd.concat(frames, ignore_index=True).assign(system=group))
    except InputError:
        return None
    pvalues = [pvalue for each in differences(record).values() for pvalue in each]
    return min(1.0, len(pvalues) * min(pvalues))  # Bonferroni's correction


def differences(record: Record, scores: validate.Array | None = None) -> dict[str, list[float]]:
    """For each thing in which machines may differ, the p-values of its tests."""
    up, down = record.up, record.down
    if record.periods:
        shares, machine = record.shares()
        ended = np.ones(shares.size, dtype=bool)
        return {"shares of time spent up": [pooling.unlike_times(shares, ended, machine)]}
    return {
        "uptimes": [
            pooling.unlike_times(up.values, ~up.cut, up.machine, scores),
            pooling.unlike_rates(up.values, (~up.cut).astype(float), up.machine),
        ],
        "repair times": [pooling.unlike_times(down.values, ~down.cut, down.machine)],
    }
