"""Small functions that must stay quiet and exact at the ends of the float range."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from relbook._core.results import Estimate
from relbook._core.validate import Array, floats


def exp(x: ArrayLike) -> Array:
    """e**x, which is infinity where a float cannot hold it."""
    with np.errstate(over="ignore"):
        return floats(np.exp(x))


def log(x: ArrayLike) -> Array:
    """ln x, which is minus infinity at 0."""
    with np.errstate(divide="ignore"):
        return floats(np.log(x))


def log_sum_exp(x: Array) -> Array:
    """ln Σ e**x over the last axis. SciPy's version costs too much on small arrays."""
    largest = np.maximum(x.max(axis=-1, keepdims=True), -1e300)
    return floats(log(np.exp(x - largest).sum(axis=-1)) + largest[..., 0])


def in_blocks(function: Callable[[Array], Array], x: Array, size: int) -> Array:
    """Apply an elementwise `function` to `size` points at a time, to bound its memory."""
    points = np.ravel(x)
    result = np.empty(points.shape)
    for start in range(0, points.size, size):
        result[start : start + size] = function(points[start : start + size])
    return floats(result.reshape(np.shape(x)))


def simulated_mean(draws: ArrayLike) -> Estimate:
    """The mean of independent draws, with its standard error."""
    values = np.asarray(draws, dtype=float)
    return Estimate(values.mean(), values.std(ddof=1) / np.sqrt(values.size))
