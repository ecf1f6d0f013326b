"""Cold spares for units with Weibull lives (Kim and Chung)."""

from relbook._core import moved as _moved
from relbook.standby._cold import ColdStandby
from relbook.standby._pair import (
    PairSystem,
    dedicated_spares,
    effectiveness,
    no_spare,
    shared_spare,
)
from relbook.standby._replacement import Replacement

__all__ = [
    "ColdStandby",
    "PairSystem",
    "Replacement",
    "dedicated_spares",
    "effectiveness",
    "no_spare",
    "shared_spare",
]
__getattr__ = _moved.to_papers(__name__)
