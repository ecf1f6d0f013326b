"""Seo's pivot W: the true ratio of mean repair time to mean uptime, over its estimate."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from relbook._core import validate
from relbook._core.numerics.elementary import exp, log
from relbook._core.numerics.log_ratio import LogGamma, Normal, SumOfLogs
from relbook._core.results import Result
from relbook._core.validate import Array

SHAPE_RANGE = (0.01, 1e6)
SIGMA_RANGE = (1e-9, 100)


def check_shape(shape: object) -> float:
    return validate.within("shape", shape, *SHAPE_RANGE)


def check_sigma(sigma: object) -> float:
    return validate.within("sigma", sigma, *SIGMA_RANGE)


def log_pivot(uptimes: int, repairs: int, shape: float, sigma: float | None) -> SumOfLogs:
    """The distribution of ln W. With no `sigma`, repair times are exponential."""
    repair = LogGamma(repairs, -1) if sigma is None else Normal(sigma / math.sqrt(repairs))
    return SumOfLogs(LogGamma(uptimes, 1 / shape), repair)


@dataclass(frozen=True)
class Pivot(Result):
    """The distribution of W after `n` cycles. Made by `pivot`."""

    n: int
    shape: float
    sigma: float

    @property
    def _log(self) -> SumOfLogs:
        return log_pivot(self.n, self.n, self.shape, self.sigma)

    def pdf(self, w: ArrayLike) -> Array:
        """The density at `w`, taken as 0 where `w` is not positive."""
        points = np.maximum(validate.numbers("w", w), 0)
        return exp(log(self._log.density(log(points))) - log(np.where(points > 0, points, 1)))

    def cdf(self, w: ArrayLike) -> Array:
        """The probability that W is at most `w`."""
        return self._log.tail(log(np.maximum(validate.numbers("w", w), 0)))

    def ppf(self, q: ArrayLike) -> Array:
        """The value that W stays below with probability `q`.

        A positive `q` below 1e-270 is taken as 1e-270.
        """
        return exp(self._log.quantile(validate.probabilities("q", q)))


def pivot(n: int, *, shape: float, sigma: float) -> Pivot:
    """The distribution of W = ρ/ρ̂, where ρ is mean repair time over mean uptime.

    Parameters
    ----------
    n : int
        The number of cycles, each an uptime and a repair.
    shape : float
        The Weibull shape of the uptimes, from 0.01 to 1e6.
    sigma : float
        The standard deviation of the logarithm of a repair time, from 1e-9 to 100.

    References
    ----------
    Seo, eq. (5) and Table 2.

    Examples
    --------
    >>> from relbook import availability
    >>> print(f"{availability.pivot(10, shape=1.5, sigma=0.5).ppf(0.1):.4f}")
    0.6834
    """
    return Pivot(validate.count("n", n, most=10**8), check_shape(shape), check_sigma(sigma))
