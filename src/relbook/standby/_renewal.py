"""The distribution of the sum of several Weibull lives of scale 1.

Each sum is held as a spline of its log cumulative hazard against log time. That curve is smooth
and nearly straight in both tails (for one life it is straight), so few points describe it.
"""

import math
from collections.abc import Callable, Iterator

import numpy as np
from scipy import interpolate, special

from relbook._core.numerics.elementary import exp, log, log_sum_exp
from relbook._core.numerics.quadrature import tanh_sinh
from relbook._core.validate import Array, floats

LogHazard = Callable[[Array], Array]

_MOST_HAZARD = 60.0
_MANY_COUNTS = 100
_LIFT = 2.0**500  # keeps products clear of the subnormal floats, which are very slow
_RARE = 1e-3  # below this, a chance of failure needs a rule of its own to keep its digits


class SumsOfLives:
    """The log cumulative hazard, as a function of log time, of 1, 2, ..., `most` lives.

    Each curve is built when it is first needed. `deep` curves take longer, and stay accurate down
    to the smallest chance that a float holds.
    """

    def __init__(self, shape: float, most: int, deep: bool = False) -> None:
        self.shape, self.most, self.deep = shape, most, deep
        self._points, self._least = (320, -800.0) if deep else (120, math.log(1e-22))
        self._longest = math.log(_MOST_HAZARD) / shape
        # By the number of lives: the curve, and the ends of the span of log time that it covers.
        self._built: dict[int, tuple[LogHazard, float, float]] = {
            1: (lambda log_t: shape * log_t, self._least / shape / 2, self._longest)
        }

    def __iter__(self) -> Iterator[LogHazard]:
        for lives in range(1, self.most + 1):
            if lives not in self._built:
                self._built[lives] = self._build(lives)
            yield self._built[lives][0]

    def _build(self, lives: int) -> tuple[LogHazard, float, float]:
        shape, (earlier, low, high) = self.shape, self._built[lives - 1]
        mean = math.gamma(1 + 1 / shape)
        variation = math.sqrt(math.gamma(1 + 2 / shape) / mean**2 - 1)
        # The points crowd round the mean, at the scale of the sum's spread.
        centre, width = math.log(lives * mean), 2 * math.asinh(variation / math.sqrt(lives))
        ends = np.arcsinh((floats([low, np.logaddexp(high, self._longest)]) - centre) / width)
        log_t = centre + width * np.sinh(np.linspace(ends[0], ends[1], self._points))
        # What was rare with one life fewer is rare now, and has a rule of its own if `deep`.
        usual = earlier(log_t) >= math.log(_RARE / 2) if self.deep else slice(None)
        hazard = np.zeros(self._points)
        hazard[usual] = _add_life(earlier, shape, log_t[usual])
        log_hazard, rare = log(hazard), hazard < _RARE
        if self.deep:
            log_hazard[rare] = _add_short_life(earlier, shape, log_t[rare], lives)
        first = max(int(np.searchsorted(log_hazard, self._least)) - 1, 0)
        last = int(np.argmax(np.append(hazard, np.inf) > _MOST_HAZARD))
        log_t = log_t[first : last + 1]
        return _spline(log_t, log_hazard[first : last + 1]), log_t[0], log_t[-1]


def _add_life(earlier: LogHazard, shape: float, log_t: Array) -> Array:
    """The cumulative hazard with one more life, integrating over that life's probability."""
    nodes, complements, weights = tanh_sinh(1 / 12)
    own = exp(np.maximum(shape * log_t, -600))[:, None]
    ended = -np.expm1(-own)
    used = np.where(
        nodes * ended < 0.5,
        -np.log1p(-np.minimum(nodes * ended, 0.5)),
        -np.log(complements + nodes * np.exp(-own)),
    )
    rest = np.maximum(-np.expm1(np.log(used / own) / shape), 1e-17)
    hazard = exp(earlier(log_t[:, None] + np.log(rest)))
    failing = ended[:, 0] * (-np.expm1(-hazard) @ weights)
    surviving = np.exp(-own[:, 0]) + ended[:, 0] * (np.exp(-hazard) @ weights)
    return floats(np.where(failing < 0.5, -np.log1p(-np.minimum(failing, 0.5)), -log(surviving)))


def _add_short_life(earlier: LogHazard, shape: float, log_t: Array, lives: int) -> Array:
    """The log cumulative hazard with one more life, where it is rare for all to have ended.

    The variable is the logit of the new life's share of the time, which then lies near 1 / `lives`.
    """
    step, width = 1 / 14, 1 / max(shape, 1)
    reach = round(math.asinh((40 / shape + 8) / width) / step)
    z = step * np.arange(-reach, reach + 1)
    logit = width * np.sinh(z) - math.log(lives - 1)
    log_share, log_rest = special.log_expit(logit), special.log_expit(-logit)
    own, others = shape * (log_t[:, None] + log_share), earlier(log_t[:, None] + log_rest)
    log_density = own - exp(own) + log_rest + np.log(shape * width * step * np.cosh(z))
    log_ended, likely = others.copy(), others >= -40
    log_ended[likely] = np.log(-np.expm1(-exp(others[likely])))
    log_chance = log_sum_exp(log_density + log_ended)
    chance = np.exp(np.maximum(log_chance, -40))
    return floats(log_chance + np.log(-np.log1p(-chance) / chance))


def _spline(x: Array, y: Array) -> LogHazard:
    spline = interpolate.PPoly.from_spline(interpolate.make_interp_spline(x, y, k=7))
    left, right = (y[1] - y[0]) / (x[1] - x[0]), (y[-1] - y[-2]) / (x[-1] - x[-2])

    def curve(log_t: Array) -> Array:
        inside = np.clip(log_t, x[0], x[-1])
        return floats(spline(inside) + (log_t - inside) * np.where(log_t < inside, left, right))

    return curve


def count_chances(curves: SumsOfLives, log_t: Array, excess: bool = False) -> Array:
    """Row j is the chance that exactly j lives, one after another, have ended by each time.

    With `excess`, a last row has the chance that every one of the lives has ended.
    """
    hazards = np.zeros((curves.most, log_t.size))
    for row, curve in zip(hazards, curves, strict=True):
        row[:] = np.exp(np.minimum(curve(log_t), 7))  # e^(−e⁷) is 0 already
        if not row.any():  # and no more lives can have ended
            break
    drops = np.diff(hazards, axis=0, prepend=np.inf)
    chances = floats(-np.exp(-hazards) * np.expm1(np.minimum(drops, 0)))
    return np.vstack([chances, -np.expm1(-hazards[-1])]) if excess else chances


def pooled(chances: Array, positions: int, excess: bool = False) -> Array:
    """The same rows for the total count over independent positions, by repeated squaring.

    With `excess` the last row stands for its own count or any greater one.
    """
    if positions == 1:
        return chances
    add = _convolve_with_excess if excess else _convolve
    half = pooled(chances, positions // 2, excess)
    total = add(half, half)
    return add(total, chances) if positions % 2 else total


def _convolve_with_excess(first: Array, second: Array) -> Array:
    enough = np.cumsum(second[::-1], axis=0)  # row j: the second count makes up what j lacks
    return np.vstack([_convolve(first[:-1], second[:-1]), np.einsum("ij,ij->j", first, enough)])


def _convolve(first: Array, second: Array) -> Array:
    size, times = first.shape
    if size < _MANY_COUNTS and times > size:
        return floats([np.einsum("ij,ij->j", first[: j + 1], second[j::-1]) for j in range(size)])
    # At any one time most counts have no chance at all, and are left out.
    total = np.zeros((times, size))
    for row, (a, low_a), (b, low_b) in zip(total, _possible(first), _possible(second), strict=True):
        if (room := size - low_a - low_b) > 0:
            sums = np.convolve(a[:room], b[:room])[:room]
            row[size - room : size - room + sums.size] = sums
    return total.T / _LIFT**2


def _possible(chances: Array) -> Iterator[tuple[Array, int]]:
    """For each time, the lifted chances from the first above 0 to the last, and the first's row."""
    columns, size = np.ascontiguousarray(chances.T) * _LIFT, len(chances)
    some = columns > 0
    lows = np.where(some.any(axis=1), some.argmax(axis=1), size).tolist()
    highs = (size - some[:, ::-1].argmax(axis=1)).tolist()
    return ((each[low:high], low) for each, low, high in zip(columns, lows, highs, strict=True))
