"""One entry to every interval method, for a single outcome of the tests or for many."""

from typing import Literal, TypeAlias, get_args

import numpy as np

from relbook._core import validate
from relbook._core.errors import InputError
from relbook._core.validate import Array, floats
from relbook.systems._bounds import conservative, published
from relbook.systems._bounds.default import likelihood
from relbook.systems._bounds.published import Counts
from relbook.systems._structure.modules import is_series_parallel
from relbook.systems._structure.system import System

Method: TypeAlias = Literal["likelihood", "maximus", "propagated", "coit", "ramirez-marquez", "kim"]
CONSERVATIVE = {
    "likelihood": likelihood,
    "maximus": conservative.maximus,
    "propagated": conservative.propagated,
}


def choose_method(system: System, method: str | None) -> str:
    if method is None:
        return "likelihood"
    validate.choice("method", method, get_args(Method))
    if method != "likelihood":
        published.refuse_units(system, method)
    if method == "maximus" and not is_series_parallel(system._root):
        raise InputError(
            "method 'maximus' needs a structure of series and parallel blocks with no name "
            "repeated. Leave method out to get one that fits."
        )
    return method


def limits(
    system: System, tested: Counts, failed: Counts, tails: tuple[float, float], method: str
) -> tuple[Array, Array]:
    """The lower and upper limits that leave the probabilities `tails` below and above."""
    below, above = tails
    if bound := CONSERVATIVE.get(method):
        low = bound(system, tested, failed, below, False) if below else floats(0)
        high = bound(system, tested, failed, above, True) if above else floats(1)
    else:
        moments = published.estimated_moments(system, tested, failed, method)
        low = published.limit(method, *moments, below) if below else floats(0)
        high = published.limit(method, *moments, 1 - above) if above else floats(1)
    low, high = np.broadcast_arrays(low, high)
    return low, high


def outcomes_per_block(system: System, method: str) -> int:
    """How many outcomes to take at once so that the arrays stay within about 100 MB."""
    if method == "propagated":
        return max(1, min(64, 1500 // system._size))
    return max(16, (200_000 if method == "likelihood" else 1_000_000) // system._size)
