"""System reliability from pass/fail tests of the components (Kim)."""

from relbook._core import moved as _moved
from relbook.systems._coverage import Coverage, coverage
from relbook.systems._data import read_data
from relbook.systems._estimate import CollapsedIntervalWarning, SystemFit, estimate
from relbook.systems._plan import SystemPlan, demonstration_plan
from relbook.systems._structure.system import System, from_network, from_paths, parse

__all__ = [
    "CollapsedIntervalWarning",
    "Coverage",
    "System",
    "SystemFit",
    "SystemPlan",
    "coverage",
    "demonstration_plan",
    "estimate",
    "from_network",
    "from_paths",
    "parse",
    "read_data",
]
__getattr__ = _moved.to_papers(__name__)
