"""The Weibull life of a unit, from a record with suspensions, and the spares that it calls for."""

from relbook.life._data import read_data
from relbook.life._estimate import estimate, estimate_table
from relbook.life._fit import LifeFit

__all__ = ["LifeFit", "estimate", "estimate_table", "read_data"]
