"""The paper's open problem: a bridge of five like units that share one cold spare.

The spare takes the place of a unit as that fails, and stays there. By the rule "first", which is
the paper's, it goes to the first unit that fails. By "held", it waits for the failure that would
bring the bridge down.
"""

import itertools
import math
from collections.abc import Sequence

from scipy import integrate

from relbook.standby import ColdStandby
from relbook.standby.internal import Spare

DESIGNS = ("none", "first", "held", "dedicated")


def works(chances: Sequence[float]) -> float:
    """The bridge's reliability: two inlets, two outlets, and last the link across the middle."""
    a, b, c, d, link = chances
    joined = (a + b - a * b) * (c + d - c * d)
    return link * joined + (1 - link) * (a * c + b * d - a * b * c * d)


def reliability(t: float, shape: float, scale: float, design: str, spare: Spare = "new") -> float:
    """The reliability with no spare, plus the spare's gain at each moment that may call for it."""
    if design in ("none", "dedicated"):
        place = ColdStandby(shape=shape, scale=scale, spares=int(design != "none"), spare=spare)
        return works([float(place.sf(t))] * 5)
    end = (t / scale) ** shape
    calls = [
        (up, unit)
        for up in itertools.product((0, 1), repeat=5)
        for unit in range(5)
        if up[unit]
        and (all(up) if design == "first" else works(up) > works(_with(up, unit, chance=0)))
    ]

    def gain(hazard: float) -> float:
        """At the moment when a main unit's cumulative hazard is `hazard`."""
        alive, lasts, total = math.exp(-hazard), math.exp(hazard - end), 0.0
        fresh = math.exp(-((end ** (1 / shape) - hazard ** (1 / shape)) ** shape))
        for up, unit in calls:
            later = [lasts * each for each in up]
            needed = works(_with(later, unit, chance=1)) - works(_with(later, unit, chance=0))
            total += alive ** sum(up) * (1 - alive) ** (5 - sum(up)) * needed
        return total * (fresh if spare == "new" else lasts)

    return works([math.exp(-end)] * 5) + float(integrate.quad(gain, 0, end, epsabs=1e-12)[0])


def _with(chances: Sequence[float], unit: int, chance: float) -> list[float]:
    return [*chances[:unit], chance, *chances[unit + 1 :]]
