"""The power-law process, and the mean time to its next failure."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from relbook._core import validate
from relbook._core.numerics.elementary import exp, log
from relbook._core.results import Result
from relbook._core.validate import Array, floats


@dataclass(frozen=True)
class PowerLaw(Result):
    """A Poisson process with (t / `scale`) ** `shape` failures expected by time t.

    A `shape` below 1 is reliability growth; above 1 it is wear.

    References
    ----------
    Lee, Kim and Park, eq. (1.1) and section 2.

    Examples
    --------
    >>> from relbook import growth
    >>> print(f"{growth.PowerLaw(shape=0.5, scale=2).mean_time_to_next_failure(50):.1f}")
    24.0
    """

    shape: float
    scale: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "shape", validate.within("shape", self.shape, 1e-6, 1e6))
        object.__setattr__(self, "scale", validate.positive("scale", self.scale))

    def _log_age(self, t: ArrayLike) -> Array:
        return floats(np.clip(log(validate.times("t", t)) - math.log(self.scale), -1e200, 1e200))

    def expected_failures(self, t: ArrayLike) -> Array:
        """The mean number of failures up to time `t`."""
        return exp(self.shape * self._log_age(t))

    def intensity(self, t: ArrayLike) -> Array:
        """The rate of failures at time `t`. Its reciprocal is the instantaneous MTBF."""
        return exp(
            (self.shape - 1) * self._log_age(t) + math.log(self.shape) - math.log(self.scale)
        )

    def mean_time_to_next_failure(self, t: ArrayLike) -> Array:
        """The exact mean wait from time `t` until the next failure."""
        log_wait = log_scaled_gamma(1 / self.shape, self.shape * self._log_age(t))
        return exp(log_wait + math.log(self.scale) - math.log(self.shape))


def log_scaled_gamma(alpha: float, log_h: ArrayLike) -> Array:
    """ln(e^h Γ(α, h)). The two factors overflow and underflow long before their product does."""
    log_h = np.asarray(log_h, dtype=float)
    h, result = np.asarray(exp(log_h)), np.empty(log_h.shape)
    far = h > alpha + 15 * math.sqrt(alpha) + 30
    near = h[~far]
    # Where h underflows, h^α may still be far from 0.
    upper = np.where(
        near > 1e-300,
        special.gammaincc(alpha, near),
        -np.expm1(np.minimum(alpha * log_h[~far] - math.lgamma(alpha + 1), 0)),
    )
    result[~far] = near + math.lgamma(alpha) + np.log(upper)
    if far.any():
        # There the product is h^(α−1) ∫ e^(−u) (1 + u/h)^(α−1) du, which is nearly exponential.
        nodes, weights = special.roots_laguerre(24)
        large = np.minimum(h[far], 1e300)[:, None]
        rate = 1 - (alpha - 1) / large
        shares = nodes / rate / large
        integral = np.exp((alpha - 1) * (np.log1p(shares) - shares)) / rate @ weights
        result[far] = (alpha - 1) * log_h[far] + np.log(integral)
    return floats(result)
