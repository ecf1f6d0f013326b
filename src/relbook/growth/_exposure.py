"""How a power law spreads its failures over given spans of age.

With u = ln(age / latest end), failures have a density proportional to e^(shape × u) wherever a
system is watched. That is an exponential family, and `cumulants` gives all that is needed of it.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy import optimize, special

from relbook._core.numerics.elementary import log, log_sum_exp
from relbook._core.validate import Array, floats


def log_ratio(times: Array, ends: Array | float) -> Array:
    """ln(times / ends), even where the ratio underflows."""
    ratios = times / ends
    if ratios.size and ratios.min() < 1e-300:
        return floats(np.where(ratios < 1e-300, log(times) - np.log(ends), log(ratios)))
    return floats(np.log(ratios))


def falling_root(score: Callable[[float], float]) -> float | None:
    """The shape at which a falling score is 0, if there is one."""
    if not score(math.exp(-60)) > 0 > score(math.exp(60)):
        return None
    return math.exp(optimize.brentq(lambda x: score(math.exp(x)), -60, 60, xtol=1e-14, maxiter=500))


@dataclass(frozen=True, eq=False)
class Exposure:
    """Spans of u. The shape may be 0 or less only if none of them starts from new."""

    tops: Array
    widths: Array  # infinite for a span that starts from new
    repeats: Array  # how many systems were watched over each

    @classmethod
    def of(cls, starts: Array, stops: Array, repeats: Array) -> Self:
        widths = np.maximum(-log_ratio(starts, stops), 1e-17)
        return cls(log_ratio(stops, stops.max()), widths, repeats)

    @property
    def from_new(self) -> bool:
        return bool(np.isinf(self.widths).any())

    def log_masses(self, shape: float) -> Array:
        """ln ∫ e^(shape × u) du over each span, times its repeats."""
        if shape == 0:
            return floats(np.log(self.repeats * self.widths))
        peaks = self.tops if shape > 0 else self.tops - self.widths
        shares = -np.expm1(-abs(shape) * self.widths)
        return floats(shape * peaks + np.log(self.repeats * shares) - math.log(abs(shape)))

    def chances(self, shape: float) -> Array:
        """The share of all failures that is expected in each span."""
        return floats(special.softmax(self.log_masses(shape)))

    def slopes(self, shape: float) -> Array:
        """Of each span's log mass against the shape, but for a term that all have in common."""
        if self.from_new:  # the common 1 / shape would swamp the rest at a tiny shape
            return floats(
                self.tops + 1 / (shape * special.exprel(np.minimum(shape * self.widths, 600)))
            )
        return self._moments(shape)[0]

    def cumulants(self, shape: float) -> tuple[float, float, float]:
        """The logarithm of the whole mass, and the mean and the variance of u."""
        log_masses, (means, variances) = self.log_masses(shape), self._moments(shape)
        log_mass = float(log_sum_exp(log_masses))
        chances = np.exp(log_masses - log_masses.max())
        chances /= chances.sum()
        mean = float(chances @ means)
        spread = float(chances @ (variances + (means - mean) ** 2))
        return log_mass, mean, spread

    def _moments(self, shape: float) -> tuple[Array, Array]:
        """Of u within each span."""
        x = shape * self.widths
        flat = np.abs(x) < 1e-2  # where the closed forms cancel
        with np.errstate(all="ignore"):
            rise = 1 / special.exprel(np.minimum(x, 600))
            fall = np.where(x > 600, 0, rise * (rise + x))
            depths = np.where(flat, self.widths * (0.5 - x / 12 + x**3 / 720), (1 - rise) / shape)
            variances = np.where(
                flat, self.widths**2 * (1 / 12 - x**2 / 240), (1 - fall) / shape / shape
            )
        return floats(self.tops - depths), floats(variances)
