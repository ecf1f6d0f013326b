"""What a report gathers from the models."""

import warnings

from relbook._core.results import Estimate
from relbook._core.validate import Seed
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
