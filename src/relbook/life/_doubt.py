"""The doubt about the parameters, as a distribution from which every bound is read.

For complete lives, or a test stopped at a failure, it is that of the exact conditional pivots:
ln shape has the density of the profile likelihood over the shape, and given the shape,
rate × exposure is a gamma variable whose order is the number of failures.

A record stopped by the clock is, in the limit of heavy censoring, a Poisson count with lives that
tell only of the shape. There the exact pivots drop the division by the shape, and add to the order
1 for a lower limit on life and 0 for an upper one. We move between the two cases by the share of
the hazard that the suspended units bore. That rule is checked by simulation, not proved.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from typing import Self

import numpy as np
from scipy import optimize, special

from relbook._core.numerics.elementary import exp, log
from relbook._core.validate import Array, floats
from relbook.life._likelihood import Likelihood

_STEPS = np.sinh(np.linspace(-3.2, 2.6, 97)) * 1.5  # in standard errors; the left tail is long
_WARY = 0.9  # of the 1 that a Poisson count needs: enough at its worst step
_FALLS = np.array([[0.1], [1.0]])  # powers of the shape, as it goes to 0
_GOLDEN = (math.sqrt(5) - 1) / 2


@dataclass(frozen=True)
class Doubt:
    """Weighted shapes. Given each, the hazard at age t is gamma × t ** shape / exposure."""

    shapes: Array
    weights: Array  # a row for each weighting; every limit takes the most cautious
    log_exposure: Array  # with ages over the oldest
    log_oldest: float
    wary: Array  # the gamma's order, for a lower limit on life
    hopeful: Array  # and for an upper one
    unseen: float = 0.0  # the squared share of the failures that were found at a first look

    @classmethod
    def given_shape(cls, terms: Likelihood, shape: float, exact: bool) -> Self:
        shapes = np.array([shape])
        _, order, log_exposure = terms.profile(shapes)
        return cls(
            shapes, np.ones((1, 1)), log_exposure, terms.log_oldest, order + (not exact), order
        )

    @classmethod
    def about(cls, terms: Likelihood, shape: float, exact: bool) -> Self:
        near = terms.profile(shape * np.exp([-0.02, 0, 0.02]))
        error = 0.02 / math.sqrt(max(-np.diff(near.log_likelihood, 2)[0], 0.02**2))
        grid = error * _STEPS
        shapes = shape * np.exp(grid)
        heights, order, log_exposure = terms.profile(shapes)
        best, rate = np.array([shape]), near.order[1] * math.exp(-near.log_exposure[1])
        borne = rate * terms.running.powers(best)[0]
        whole = terms.n_failures + rate * terms.entered.powers(best)[0]
        clock = 0 if exact else min(1, borne / whole)
        # Late entry and left-censoring hide the early ages, and can leave the likelihood level as
        # the shape goes to 0. The weight must then fall away, or such shapes would take it all.
        unseen = terms.share_found_at_first_look**2
        hidden = unseen * -np.log1p(1 / shapes)
        if terms.entered.logs.size:
            seen = 1 - terms.entered.powers(shapes) / terms.reached.powers(shapes)
            hidden = hidden + np.log(np.maximum(seen, 1e-15))
        heights = heights + (clock - 1) * grid + (1 - clock + _FALLS) * hidden
        heights += special.gammaln(order) + order - special.xlogy(order, order)
        weights = np.exp(heights - heights.max(axis=1, keepdims=True)) * np.gradient(grid)
        weights /= weights.sum(axis=1, keepdims=True)
        # Failures found at a first look are a bare count too, and need the same allowance.
        wary = order + _WARY * max(clock, unseen)
        return cls(shapes, weights, log_exposure, terms.log_oldest, wary, order, unseen)

    def ages(self, log_hazards: Array | float, tails: tuple[float, float]) -> tuple[float, float]:
        """Limits on the age at which the cumulative hazard has a value, given for each shape."""
        offsets = self.log_exposure + log_hazards + self.shapes * self.log_oldest
        low, high = self._limits(offsets, -self.shapes, tails)
        return float(exp(low)), float(exp(high))

    def means(self, tails: tuple[float, float]) -> tuple[float, float]:
        """Limits on the mean life. With the shape unknown no pivot is exact, so it is warier."""
        wary = np.maximum(self.wary, self.hopeful + 0.5 * (self.shapes.size > 1)) + self.unseen / 2
        log_hazards = self.shapes * special.gammaln(1 + 1 / self.shapes)
        return replace(self, wary=wary).ages(log_hazards, tails)

    def hazards(self, age: float, tails: tuple[float, float]) -> tuple[float, float]:
        """Limits on the cumulative hazard at an age, the larger first."""
        offsets = self.log_exposure - self.shapes * (math.log(age) - self.log_oldest)
        most, least = self._limits(offsets, np.ones(offsets.size), tails)
        return float(exp(most)), float(exp(least))

    def _limits(self, offsets: Array, slopes: Array, tails: tuple[float, float]) -> list[float]:
        """The wary and the hopeful limit of x, where ln gamma = offset + slope × x."""
        sign = math.copysign(math.inf, slopes[0])
        wary, hopeful = sign, -sign
        if tails[0]:
            ends = log(special.gammainccinv([[self.wary.min()], [self.wary.max()]], tails[0]))
            wary = self._solve(special.gammaincc, self.wary, ends, offsets, slopes, tails[0])
        if tails[1] and self.hopeful.all():
            ends = log(special.gammaincinv([[self.hopeful.min()], [self.hopeful.max()]], tails[1]))
            hopeful = self._solve(special.gammainc, self.hopeful, ends, offsets, slopes, tails[1])
        return [wary, hopeful]

    def _solve(
        self,
        tail_of: Callable[[Array, Array], Array],
        orders: Array,
        log_gammas: Array,
        offsets: Array,
        slopes: Array,
        tail: float,
    ) -> float:
        each = (np.maximum(log_gammas, -1e6) - offsets) / slopes
        if offsets.size == 1:
            return float(each[0, 0])

        score = float(special.ndtri(tail))  # in which the root is found in fewer steps

        @cache
        def excess(stretched: float) -> float:
            gammas = np.exp(np.minimum(offsets + slopes * math.sinh(stretched), 700))
            left = (self.weights @ tail_of(orders, gammas)).max()
            return float(special.ndtri(min(max(left, 1e-300), 1 - 1e-16))) - score

        # Tiny shapes put the bracket's ends very far out, and asinh brings them in.
        ends = math.asinh(each.min()) - 1e-3, math.asinh(each.max()) + 1e-3
        if excess(ends[0]) * excess(ends[1]) > 0:  # a level so extreme that the tail underflows
            return math.sinh(min(ends, key=lambda end: abs(excess(end))))
        return math.sinh(optimize.brentq(excess, *ends, xtol=1e-10))

    def shape_limits(self, tails: tuple[float, float]) -> tuple[float, float]:
        each = [self._shapes_at(np.array([tails[0], 1 - tails[1]]), row) for row in self.weights]
        return float(np.min(each)), float(np.max(each))

    def _shapes_at(self, chances: Array, weights: Array) -> Array:
        """Quantiles of the shape. They are nearly linear in the normal score."""
        scores = special.ndtri(np.clip(np.cumsum(weights) - weights / 2, 1e-300, 1 - 1e-16))
        return floats(np.exp(np.interp(special.ndtri(chances), scores, np.log(self.shapes))))

    def draws(self, size: int, shift: Array, wary: bool = True) -> tuple[Array, Array]:
        """Shapes and log scales on a lattice, moved by two numbers from 0 to 1: less noisy."""
        steps, grid = np.arange(size), np.log(self.shapes)
        shapes = self._shapes_at((steps + shift[0]) / size, self.weights.mean(axis=0))
        chances = (np.argsort(np.argsort((steps * _GOLDEN + shift[1]) % 1)) + 0.5) / size
        orders = np.interp(np.log(shapes), grid, self.wary if wary else self.hopeful)
        gammas = special.gammaincinv(np.maximum(orders, 1e-300), chances)
        log_scales = (np.interp(shapes, self.shapes, self.log_exposure) - log(gammas)) / shapes
        return shapes, self.log_oldest + log_scales
