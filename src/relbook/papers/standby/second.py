"""Second routes to the book's findings on cold spares. Nothing here uses the library."""

import itertools
import math
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import integrate, linalg, optimize, special, stats

Array = NDArray[np.float64]
Curve = Callable[[float], float]


def _area(curve: Curve, end: float) -> float:
    return float(integrate.quad(curve, 0, end, epsabs=0, epsrel=1e-10)[0])


@dataclass(frozen=True)
class Pair:
    """Two main units, by adaptive quadrature over the moment of the first switch-over."""

    arrangement: str
    shape: float
    scale: float
    spare: str = "new"

    def cdf(self, t: float, level: int) -> float:
        def hazard(age: float) -> float:
            return math.pow(age / self.scale, self.shape)

        def failed(age: float) -> float:
            return -math.expm1(-hazard(age))

        def exhausted(s: float) -> float:
            """The density of a main unit failing at s, and then its spare by t."""
            borne = hazard(t - s) if self.spare == "new" else hazard(t) - hazard(s)
            return self.shape * hazard(s) / s * math.exp(-hazard(s)) * -math.expm1(-borne)

        main = failed(t)
        if self.arrangement == "none" or (self.arrangement, level) == ("shared", 4):
            return main**2 if level == 2 else main * (2 - main)
        if (self.arrangement, level) == ("shared", 2):
            return 2 * _area(lambda s: exhausted(s) * (main - failed(s)), t)
        side = _area(exhausted, t)
        if self.arrangement == "shared" or level == 4:
            return main**2 + 2 * (1 - main) * side
        return side**2 if level == 2 else side * (2 - side)

    def reliability(self, t: float, level: int) -> float:
        return 1 - self.cdf(t, level)


def effectiveness(t: float, level: int, shape: float, scale: float) -> float:
    """The shared spare's share of the gain, when spares start new."""
    none, shared, dedicated = (
        Pair(name, shape, scale).cdf(t, level) for name in ("none", "shared", "dedicated")
    )
    return (none - shared) / (none - dedicated)


def threshold(level: int, shape: float, scale: float) -> float:
    """Where that share is one half."""
    end = scale * (2 if shape > 1 else 4)
    return float(
        optimize.brentq(lambda t: effectiveness(t, level, shape, scale) - 0.5, scale / 2, end)
    )


def failure_counts(t: float, shape: float, scale: float, active: int, spare: str = "new") -> Array:
    """The chances of 0, 1, ... failures by `t`, if spares never run out. For H up to about 5.

    A Weibull cdf is a power series in H. Divided by Γ(βk + 1), its powers multiply under
    convolution as those of a polynomial do, so a sum of lives needs no integral.
    """
    hazard, k = (t / scale) ** shape, np.arange(45)
    if spare == "aged":
        return np.asarray(stats.poisson.pmf(k, active * hazard))
    gammas = special.gamma(shape * k + 1)
    one_life = np.where(k > 0, -((-hazard) ** k) * gammas / special.factorial(k), 0)
    series, at_least = np.eye(k.size)[0], []
    for _ in k:
        at_least.append(math.fsum(series / gammas))
        series = np.convolve(series, one_life)[: k.size]
    return np.asarray(np.polynomial.polynomial.polypow(-np.diff(at_least), active, active))


def store(counts: Array, spares: int, switch: float = 1.0) -> tuple[float, float]:
    """The reliability and the chance of failure, each as a sum of positive terms."""
    failures = np.arange(counts.size)
    survives = switch**failures * (failures <= spares)
    return float(counts @ survives), float(counts @ (1 - survives))


def bridge(t: float, shape: float, scale: float, design: str, spare: str = "new") -> float:
    """A bridge's reliability, from its cuts and the 120 equally likely orders of failure.

    `design` is "none", "dedicated", or the rule for one shared spare: "first" or "held".
    """

    def fatal(order: tuple[int, ...], covered: int | None = None) -> int:
        """Which failure completes a cut, if the unit `covered` cannot fail."""
        cuts = [cut for cut in ((0, 1), (2, 3), (0, 3, 4), (1, 2, 4)) if covered not in cut]
        return 1 + min(max(map(order.index, cut)) for cut in cuts)

    def alive(age: float) -> float:
        return math.exp(-((age / scale) ** shape))

    ranks = Counter[tuple[int, int, int]]()
    for order in itertools.permutations(range(5)):
        call = fatal(order) if design == "held" else 1
        ranks[call, fatal(order), fatal(order, order[call - 1])] += 1
    side = Pair("dedicated" if design == "dedicated" else "none", shape, scale, spare)
    failed = math.sqrt(side.cdf(t, 2))
    total = sum(n * special.bdtr(bare - 1, 5, failed) for (_, bare, _), n in ranks.items())

    def saved(s: float) -> float:
        """The call comes at s, the spare lasts, and the count of failures at t needs it."""
        density, later = shape / s * (s / scale) ** shape * alive(s), 1 - alive(t) / alive(s)
        return (alive(t - s) if spare == "new" else 1 - later) * math.fsum(
            (n * 5 * density * math.comb(4, call - 1) * (1 - alive(s)) ** (call - 1))
            * (alive(s) ** (5 - call) * math.comb(5 - call, count - call))
            * (later ** (count - call) * (1 - later) ** (5 - count))
            for (call, bare, helped), n in ranks.items()
            for count in range(bare, helped)
        )

    return float(total + (_area(saved, t) if design in ("first", "held") else 0)) / 120


def mean_life(reliability: Curve, end: float) -> float:
    """The area under a reliability curve that has fallen to nothing by `end`."""
    return _area(reliability, end)


def renewal(reliability: Curve, cost_ratio: float, end: float) -> list[float]:
    """The cheapest age, its cost rate, and the rate with no renewal, for a planned cost of 1.

    At the best age the rate equals the marginal cost of waiting, which gives a root to find.
    """

    def rate(age: float) -> float:
        return (cost_ratio - (cost_ratio - 1) * reliability(age)) / _area(reliability, age)

    def excess(age: float) -> float:
        slope = (reliability(age * (1 + 1e-5)) - reliability(age * (1 - 1e-5))) / (2e-5 * age)
        return rate(age) + (cost_ratio - 1) * slope / reliability(age)

    age = float(optimize.brentq(excess, end / 10, end / 2, rtol=1e-10))
    return [age, rate(age), cost_ratio / _area(reliability, end)]


def availability(active: int, spares: int, crews: int, switch: float, load: float) -> float:
    """For exponential times: the null vector of the chain on (units running, spares waiting).

    `load` is the mean repair time over the mean life.
    """
    rates = np.zeros((active + 1, spares + 1) * 2)
    for running, waiting in np.ndindex(active + 1, spares + 1):
        moves, works = rates[running, waiting], switch if waiting else 0
        if running:
            moves[running, waiting - 1] += running * works
            moves[running - 1, waiting] += running * (1 - works)
        if broken := active + spares - running - waiting:
            mended = (running + 1, waiting) if running < active else (running, waiting + 1)
            moves[mended] += min(broken, crews) / load
    square = rates.reshape((active + 1) * (spares + 1), -1)
    steady = linalg.null_space((square - np.diag(square.sum(axis=1))).T)[:, 0]
    return float(steady[-spares - 1 :].sum() / steady.sum())


def weibull_fit(hours: Array, failed: NDArray[np.bool_]) -> tuple[float, float]:
    """The shape and scale that solve the likelihood equations for censored lives."""
    logs = np.log(hours)

    def score(shape: float) -> float:
        return float(1 / shape + logs[failed].mean() - np.average(logs, weights=hours**shape))

    shape = float(optimize.brentq(score, 0.1, 20))
    return shape, float((np.sum(hours**shape) / failed.sum()) ** (1 / shape))


def plausible_scales(hours: Array, failed: NDArray[np.bool_]) -> dict[float, Array]:
    """For each shape of a grid, the scales that a 90% likelihood ratio allows."""

    def log_likelihood(shape: float, scale: Array) -> Array:
        hazards = (hours / scale[:, None]) ** shape
        return np.asarray(np.log(shape * hazards / hours) @ failed - hazards.sum(axis=1))

    shape, scale = weibull_fit(hours, failed)
    least = log_likelihood(shape, np.array([scale]))[0] - stats.chi2.ppf(0.9, 1) / 2
    scales = np.geomspace(10_000, 200_000, 61)
    kept = {each: scales[log_likelihood(each, scales) > least] for each in np.linspace(0.5, 2, 16)}
    return {each: allowed for each, allowed in kept.items() if allowed.size}
