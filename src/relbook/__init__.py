"""Five reliability-engineering papers, reproduced and checked number by number.

The methods are in six topic packages: ``systems``, ``availability``, ``load_sharing``,
``life``, ``standby`` and ``growth``.
"""

from relbook._core.errors import DataWarning, InputError
from relbook._core.results import Estimate, HypothesisTest, Interval

__version__ = "0.2.0"
__all__ = ["DataWarning", "Estimate", "HypothesisTest", "InputError", "Interval"]
