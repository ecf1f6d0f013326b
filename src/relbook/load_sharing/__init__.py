"""Parallel systems whose survivors take over a failed unit's load (An and Yoon)."""

from relbook._core import moved as _moved
from relbook.load_sharing._data import read_data
from relbook.load_sharing._error import EstimatorError, cramer_rao_bound, estimator_error
from relbook.load_sharing._estimate import LoadSharingFit, estimate
from relbook.load_sharing._model import LoadSharing

__all__ = [
    "EstimatorError",
    "LoadSharing",
    "LoadSharingFit",
    "cramer_rao_bound",
    "estimate",
    "estimator_error",
    "read_data",
]
__getattr__ = _moved.to_papers(__name__)
