"""What to set a fitted model beside: the lives as observed, and units that share no load."""

import math

from scipy import special

from relbook._core import validate
from relbook._core.results import Interval
from relbook._core.validate import Array, Side
from relbook.load_sharing._model import LoadSharing


def share_interval(lives: Array, t: float, confidence_level: float, side: Side) -> Interval:
    """Clopper and Pearson's interval for the chance of outlasting `t`."""
    below, above = validate.tails(confidence_level, side)
    lasted = int((lives > t).sum())
    failed = lives.size - lasted
    return Interval(
        float(special.betaincinv(lasted, failed + 1, below)) if lasted else 0.0,
        1 - float(special.betaincinv(failed, lasted + 1, above)) if failed else 1.0,
    )


def mean_life_bound(lives: Array, confidence_level: float) -> float:
    """Student's lower bound on the mean life. A long upper tail makes it safer.

    At one minus the level it is the upper bound, which such a tail makes less safe.
    """
    shares = lives / lives.max()
    margin = special.stdtrit(lives.size - 1, confidence_level) * shares.std(ddof=1)
    return max(float(lives.max() * (shares.mean() - margin / math.sqrt(lives.size))), 0.0)


def independent(model: LoadSharing) -> LoadSharing:
    """The same units, if a failure did not load the survivors."""
    return LoadSharing(model.mean_life, [1.0] * len(model.load_factors))
