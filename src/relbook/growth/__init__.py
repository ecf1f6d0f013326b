"""Reliability growth under the power-law process (Lee, Kim and Park)."""

from relbook._core import moved as _moved
from relbook.growth._data import read_data
from relbook.growth._estimate import estimate, estimate_fleet, estimate_grouped
from relbook.growth._fit import GrowthFit
from relbook.growth._model import PowerLaw
from relbook.growth._table import estimate_table

__all__ = [
    "GrowthFit",
    "PowerLaw",
    "estimate",
    "estimate_fleet",
    "estimate_grouped",
    "estimate_table",
    "read_data",
]
__getattr__ = _moved.to_papers(__name__)
