"""Steady-state availability from Weibull uptimes and lognormal repair times (Seo)."""

from relbook._core import moved as _moved
from relbook.availability._data import read_data
from relbook.availability._estimate import AvailabilityFit, estimate
from relbook.availability._goodness import GoodnessOfFit, goodness_of_fit
from relbook.availability._observed import ObservedAvailability, observed
from relbook.availability._pivot import Pivot, pivot
from relbook.availability._plan import DemonstrationPlan, Risks, demonstration_plan

__all__ = [
    "AvailabilityFit",
    "DemonstrationPlan",
    "GoodnessOfFit",
    "ObservedAvailability",
    "Pivot",
    "Risks",
    "demonstration_plan",
    "estimate",
    "goodness_of_fit",
    "observed",
    "pivot",
    "read_data",
]
__getattr__ = _moved.to_papers(__name__)
