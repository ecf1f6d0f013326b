"""What a report gathers from the models."""

import warnings
from dataclasses import replace

import numpy as np

from relbook._core.numerics.elementary import exp, log
from relbook._core.results import Estimate
from relbook._core.validate import Array, Seed
from relbook.standby._cold import ColdStandby
from relbook.standby._pair import PairSystem, dedicated_spares, no_spare, shared_spare
from relbook.standby._unit import Spare


def three_systems(shape: float, scale: float, spare: Spare) -> dict[str, PairSystem]:
    return {
        "No spare": no_spare(shape=shape, scale=scale),
        "Shared spare": shared_spare(shape=shape, scale=scale, spare=spare),
        "Dedicated spares": dedicated_spares(shape=shape, scale=scale, spare=spare),
    }


def availability_with_caution(
    system: ColdStandby,
    mean_repair_time: float | None,
    sigma: float | None,
    crews: int | None,
    rng: Seed,
) -> tuple[Estimate | None, str]:
    """The availability, if there is repair, and any warning about it as a sentence for a report."""
    if mean_repair_time is None:
        return None, ""
    with warnings.catch_warnings(record=True, action="always") as caught:
        value = system.availability(mean_repair_time, sigma=sigma, crews=crews, rng=rng)
    return value, " ".join(str(each.message).partition(". ")[0] + "." for each in caught)


def failure_bound(
    system: ColdStandby, shapes: Array, scales: Array, t: float, level: float
) -> float:
    """The `level` quantile of the chance of failure by `t`, over equally likely units.

    A new shape costs far more than a new scale, so like shapes share their median. Each keeps its
    own hazard at `t`, or its scale if that comes first, and little else bears on the answer.
    """
    log_ages, groups = log(t) - np.log(scales), []
    for group in np.array_split(np.argsort(shapes), 24 if system.spares <= 50 else 8):
        shape = float(np.clip(np.median(shapes[group]), 0.1, 20))
        ages = exp(log_ages[group] * np.where(log_ages[group] < 0, shapes[group] / shape, 1))
        groups.append((replace(system, shape=shape, scale=1), ages))
    bound = np.quantile(np.concatenate([1 - each.sf(ages) for each, ages in groups]), level)
    if bound < 1e-4:  # only then does it need the slower curves that keep a tiny chance's digits
        bound = np.quantile(np.concatenate([each.cdf(ages) for each, ages in groups]), level)
    return float(bound)
