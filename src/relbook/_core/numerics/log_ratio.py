"""The sum of two independent logarithms: the pivots of availability and of reliability growth.

The distribution function of A + B is the average of B's over the values of A. With A the
narrower term, the integrand is smooth and dies out fast, so the trapezoidal rule is accurate to
rounding error with about a hundred nodes.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from relbook._core.numerics.elementary import exp, in_blocks, log
from relbook._core.validate import Array, floats

_NEGLECTED = 1e-30  # the probability left outside the nodes, relative to the smallest one asked for
_SMALLEST_TAIL = 1e-270
_MAX_STEPS = 200


@dataclass(frozen=True)
class Normal:
    """A normal variable with mean 0."""

    deviation: float

    @property
    def step(self) -> float:
        return 0.7 * self.deviation

    def tail(self, x: Array, upper: bool) -> Array:
        return floats(special.ndtr((-x if upper else x) / self.deviation))

    def density(self, x: Array) -> Array:
        z = np.clip(x / self.deviation, -40, 40)
        return floats(np.exp(-z * z / 2) / (self.deviation * math.sqrt(2 * math.pi)))

    def quantile(self, p: Array, upper: bool) -> Array:
        return floats(special.ndtri(p) * (-self.deviation if upper else self.deviation))


@dataclass(frozen=True)
class LogGamma:
    """`power` × ln(G/n), where G is the sum of n unit exponentials. `power` may be negative."""

    n: int
    power: float = 1.0

    @property
    def step(self) -> float:
        return abs(self.power) * 0.7 / math.sqrt(self.n + 7)

    def tail(self, x: Array, upper: bool) -> Array:
        incomplete = special.gammaincc if upper == (self.power > 0) else special.gammainc
        return floats(incomplete(self.n, exp(x / self.power + math.log(self.n))))

    def density(self, x: Array) -> Array:
        n, y = self.n, np.clip(x / self.power, -800, 50)
        # Stirling's series avoids the cancellation in the first form when n is large.
        if n < 1000:
            peak = n * math.log(n) - n - math.lgamma(n)
        else:
            peak = math.log(n / (2 * math.pi)) / 2 - 1 / (12 * n) + 1 / (360 * n**3)
        return floats(np.exp(peak + n * (y - np.expm1(y))) / abs(self.power))

    def quantile(self, p: Array, upper: bool) -> Array:
        inverse = special.gammainccinv if upper == (self.power > 0) else special.gammaincinv
        return floats(self.power * log(inverse(self.n, p) / self.n))


Term = Normal | LogGamma


def trapezoid(term: Term, step: float, neglected: float) -> tuple[Array, Array]:
    """Evenly spaced values of `term`, short of `neglected` in each tail, and their weights."""
    low, high = (float(term.quantile(floats(neglected), upper)) for upper in (False, True))
    nodes = np.arange(low, high + step, step)
    weights = term.density(nodes)
    return nodes, weights / weights.sum()


@dataclass(frozen=True)
class SumOfLogs:
    """The distribution of `first` + `second`."""

    first: Term
    second: Term

    def _rule(self, neglected: float = _NEGLECTED) -> tuple[Term, Array, Array]:
        """The wider term, and the nodes and weights of the narrower."""
        narrow, wide = sorted((self.first, self.second), key=lambda term: term.step)
        step = narrow.step / math.hypot(1, narrow.step / wide.step)
        return wide, *trapezoid(narrow, step, neglected)

    def tail(self, x: Array, upper: bool = False) -> Array:
        """The probability below `x`, or above it."""
        wide, nodes, weights = self._rule()
        total = in_blocks(lambda x: wide.tail(x[:, None] - nodes, upper) @ weights, x, 4096)
        return floats(np.where(x == (-np.inf if upper else np.inf), 1, np.minimum(total, 1)))

    def density(self, x: Array) -> Array:
        wide, nodes, weights = self._rule()
        return in_blocks(lambda x: wide.density(x[:, None] - nodes) @ weights, x, 4096)

    def rule(self) -> tuple[Array, Array]:
        """Nodes and weights for the expectation of a function that is smooth at this scale."""
        step = min(math.hypot(self.first.step, self.second.step) / 2, 0.25)
        low, high = self.quantile(floats([1e-15, 1 - 1e-15]))
        nodes = np.linspace(low, high, min(int((high - low) / step) + 2, 100_000))
        weights = self.density(nodes)
        return nodes, weights / weights.sum()

    def quantile(self, p: Array, upper: bool = False) -> Array:
        """The point with probability `p` below it, or above it."""
        p = np.asarray(p)
        smaller = np.minimum(p, 1 - p)
        from_above = (p > 0.5) != upper
        result = np.where(from_above, np.inf, -np.inf)
        for side in (False, True):
            chosen = (from_above == side) & (smaller > 0)
            if chosen.any():
                result[chosen] = self._solve(np.maximum(smaller[chosen], _SMALLEST_TAIL), side)
        return floats(result)

    def _solve(self, p: Array, upper: bool) -> Array:
        """Newton's method on the log of a tail, which is concave, inside a sure bracket."""
        wide, nodes, weights = self._rule(_NEGLECTED * p.min())
        outer, inner = (
            self.first.quantile(share, upper) + self.second.quantile(share, upper)
            for share in (p / 2, np.sqrt(p))
        )
        x = (outer + inner) / 2
        for _ in range(_MAX_STEPS):
            shifted = x[:, None] - nodes
            tail = wide.tail(shifted, upper) @ weights
            outer, inner = np.where(tail < p, x, outer), np.where(tail < p, inner, x)
            with np.errstate(all="ignore"):
                move = np.log(p / tail) * tail / (wide.density(shifted) @ weights)
                move[tail < _NEGLECTED * p] = np.nan  # the rule has no digits there, so bisect
                proposal = x - move if upper else x + move
                settled = np.abs(move) <= 1e-9 * wide.step
                inside = (proposal - outer) * (proposal - inner) < 0
            x = np.where(inside | settled, proposal, (outer + inner) / 2)
            if (settled | (np.abs(outer - inner) <= 1e-14 * np.abs(x))).all():
                return floats(x)
        raise ArithmeticError(f"The quantile at {p} did not converge.")
