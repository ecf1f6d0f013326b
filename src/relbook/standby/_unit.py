"""The Weibull unit that every standby system is made of."""

import math
from typing import Literal, TypeAlias

from numpy.typing import ArrayLike

from relbook._core import validate
from relbook._core.numerics.elementary import log
from relbook._core.validate import Array, floats

Spare: TypeAlias = Literal["aged", "new"]


def check_unit(shape: object, scale: object, spare: object) -> tuple[float, float]:
    """A new spare needs numerical convolution, which is accurate over fewer shapes."""
    validate.choice("spare", spare, ("aged", "new"))
    low, high = (0.1, 20) if spare == "new" else (0.05, 1000)
    return validate.within("shape", shape, low, high), validate.positive("scale", scale)


def log_age(t: ArrayLike, scale: float) -> Array:
    """ln(t / scale), which no unit of time can overflow."""
    return floats(log(validate.times("t", t)) - math.log(scale))
