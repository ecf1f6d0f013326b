"""Estimators of the mean time to the next failure, each a factor on the instantaneous MTBF.

`alpha` is 1 / shape, and `h` is the expected number of failures so far.
"""

import numpy as np
from numpy.typing import ArrayLike

from relbook._core.numerics.elementary import exp
from relbook._core.validate import Array, floats
from relbook.growth._model import log_scaled_gamma


def log_exact(alpha: float, h: ArrayLike) -> Array:
    return floats(log_scaled_gamma(alpha, np.log(h)) - (alpha - 1) * np.log(h))


def exact(alpha: float, h: ArrayLike) -> Array:
    return exp(log_exact(alpha, h))


def tsokos_bounds(alpha: ArrayLike, h: ArrayLike) -> tuple[Array, Array]:
    """Eqs. (2.4) and (2.5). The upper one has a pole at α − 1 = h, and is negative past it."""
    excess, steep = (floats(alpha) - 1) / floats(h), floats(alpha) >= 2
    with np.errstate(divide="ignore"):
        upper = np.where(steep, 1 / (1 - excess), 1 + excess)
    return floats(np.where(steep, 1 + excess, 1)), floats(upper)


def tsokos(alpha: ArrayLike, h: ArrayLike) -> Array:
    lower, upper = tsokos_bounds(alpha, h)
    return (lower + upper) / 2


def lee(alpha: ArrayLike, h: ArrayLike) -> Array:
    a, count = floats(alpha), floats(h)
    return floats(1 + (a - 1) / count + (a - 1) * (a - 2) / count**2)
