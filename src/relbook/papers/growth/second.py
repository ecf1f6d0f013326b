"""Second routes to the book's findings on one system. Nothing here comes from relbook."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy import integrate, optimize, special, stats

Array = NDArray[np.float64]


def root(function: Callable[[float], float], low: float = 1e-3, high: float = 1e3) -> float:
    found = optimize.brentq(lambda x: function(math.exp(x)), *np.log([low, high]), xtol=1e-13)
    return math.exp(found)


def integral(function: Callable[[float], float], low: float = 0, high: float = math.inf) -> float:
    return float(integrate.quad(function, low, high, epsabs=0, epsrel=1e-10, limit=200)[0])


def over_gamma(function: Callable[[float], float], k: float) -> float:
    """The mean of a function of a gamma variable with `k` degrees."""

    def weighted(g: float) -> float:
        return function(g) * math.exp((k - 1) * math.log(g) - g - math.lgamma(k))

    return integral(weighted, 0, k) + integral(weighted, k, 4 * k + 200)


def mean_wait(shape: float, scale: float, t: float) -> float:
    """The area under the chance that no failure has yet come, with the wait in units of `t`."""
    h = (t / scale) ** shape
    return t * integral(lambda wait: math.exp(h - h * (1 + wait) ** shape))


def lee(shape: float, n: float) -> float:
    """The binomial series of (1 + u/n)^(α − 1), cut after u², averaged over an exponential u."""
    return float(sum(special.binom(1 / shape - 1, k) * math.factorial(k) / n**k for k in range(3)))


def tsokos(shape: float, n: float) -> float:
    """The midpoint of the two bounds, each averaged over an exponential u."""
    slope = (1 / shape - 1) / n
    tangent = integral(lambda u: (1 + slope * u) * math.exp(-u))
    other = integral(lambda u: math.exp(slope * u - u)) if shape <= 0.5 else 1
    return (tangent + other) / 2


def crow_at_failure(n: int, chance: float) -> float:
    """The factor on the estimate that the truth is below with this chance.

    A product of gamma variables with n and n − 1 degrees has a Bessel K density.
    """

    def density(z: float) -> float:
        argument = 2 * math.sqrt(z)
        log_rest = (n - 1.5) * math.log(z) - argument - math.lgamma(n) - math.lgamma(n - 1)
        return float(2 * special.kve(1, argument) * math.exp(log_rest))

    return root(lambda f: integral(density, n**2 / f, 400 * n**2) - chance, 0.05, 100)


def crow_at_time(n: int, risk: float) -> tuple[float, float]:
    """Both factors. The whole sum of x^j / (j! (j − 1)!) is a Bessel I function."""

    def at_most(count: int, factor: float) -> float:
        x, j = n**2 / factor, np.arange(1, count + 1)
        log_terms = j * math.log(x) - special.gammaln(j) - special.gammaln(j + 1) - 2 * x**0.5
        return float(np.exp(log_terms).sum() / (x**0.5 * special.ive(1, 2 * x**0.5)))

    return root(lambda f: at_most(n, f) - risk), root(lambda f: 1 - at_most(n - 1, f) - risk)


def shape_limits(inner: Array, ends: Array | float, chances: list[float]) -> Array:
    """From the chi-square table. `inner` holds the failures that did not end a record."""
    return np.array(stats.chi2.ppf(chances, 2 * inner.size) / (2 * np.log(ends / inner).sum()))


def next_failure(inner: Array, end: float, n: int, chances: list[float]) -> Array:
    """From the F table: n ln(next/end) over the mean of ln(end/tᵢ) has 2 and 2m degrees."""
    quantiles = stats.f.ppf(chances, 2, 2 * inner.size)
    return np.array(end * np.exp(quantiles * np.log(end / inner).mean() / n))


def laplace(inner: Array, ends: Array | float) -> list[float]:
    """Under a constant rate, each failure is uniform over its own record."""
    each = stats.uniform(0, ends * np.ones(inner.size))
    statistic = (inner - each.mean()).sum() / math.sqrt(each.var().sum())
    return [statistic, stats.chi2.sf(statistic**2, 1)]


def cramer_von_mises(shares: Array, runs: int, seed: int) -> tuple[float, float]:
    """SciPy's statistic at the unbiased shape, and its p-value from uniform samples."""
    m = shares.size
    samples = np.sort(np.random.default_rng(seed).random((runs, m)))
    fitted = samples ** ((1 - m) / np.log(samples).sum(axis=1, keepdims=True))
    null = ((fitted - np.arange(1, 2 * m, 2) / (2 * m)) ** 2).sum(axis=1) + 1 / (12 * m)
    law = stats.powerlaw((1 - m) / np.log(shares).sum())
    statistic = float(stats.cramervonmises(shares, law.cdf).statistic)
    return statistic, float(np.mean(null >= statistic))


def _moments(shape: float, n: int, lee_terms: bool) -> tuple[float, float]:
    """The mean and the mean square of an estimate over tₙ/n: a polynomial in α̂ = G/(nβ)."""
    a = np.polynomial.Polynomial([0, 1])
    estimate = a * (1 + (a - 1) / n + (a - 1) * (a - 2) / n**2) if lee_terms else a
    powers = special.poch(n - 1, np.arange(7)) / (n * shape) ** np.arange(7)
    first, second = (each.coef @ powers[: each.coef.size] for each in (estimate, estimate**2))
    return float(first), float(second)


def mean_ratios(shape: float, n: int) -> list[float]:
    """The means of the plain and of Lee's estimate over that of the wait, which is α E[tₙ]/n."""
    return [shape * _moments(shape, n, lee_terms)[0] for lee_terms in (False, True)]


def _wait(alpha: float, h: Array | float) -> Array:
    return np.array(alpha * np.exp(h) * special.gammaincc(alpha, h) * special.gamma(alpha))


def mse_ratio(shape: float, n: int, due: float | None = None) -> float:
    """Lee's MSE over the plain one's, from the moments of α̂ and two integrals over tₙ."""
    alpha = 1 / shape
    if due is not None:  # tₙ is held at due^α, so nothing is left to integrate
        wait, last = float(_wait(alpha, due)), due**alpha
        cross, square, last_squared = last / n * wait, wait**2, last**2
    else:
        cross = over_gamma(lambda h: h**alpha / n * float(_wait(alpha, h)), n)
        square = over_gamma(lambda h: float(_wait(alpha, h)) ** 2, n)
        last_squared = special.poch(n, 2 * alpha)
    plain, refined = (
        second * last_squared / n**2 - 2 * first * cross + square
        for first, second in (_moments(shape, n, lee_terms) for lee_terms in (False, True))
    )
    return float(refined / plain)


def share_closer(shape: float, n: int, runs: int, seed: int) -> float:
    """How often Lee's estimate is nearer than the plain one, in tests run failure by failure."""
    clock = np.random.default_rng(seed).exponential(size=(runs, n)).cumsum(axis=1)
    times = clock ** (1 / shape)
    a = np.log(times[:, -1:] / times).mean(axis=1)
    plain, truth = times[:, -1] * a / n, _wait(1 / shape, clock[:, -1])
    refined = plain * (n**2 + n * (a - 1) + a**2 - 3 * a + 2) / n**2
    return float(np.mean(abs(refined - truth) < abs(plain - truth)))


def share_won(shape: float, n: int, held: bool, studies: int, seed: int) -> float:
    """How often 1,000 tests, run failure by failure, give Lee a smaller MSE than Tsokos."""
    clock = np.random.default_rng(seed).exponential(size=(n, studies, 1000)).cumsum(axis=0)
    h, a = n if held else clock[-1], np.log(clock[-1] / clock).mean(axis=0) / shape
    plain, truth, x = h ** (1 / shape) * a / n, _wait(1 / shape, h), (a - 1) / n
    factors = 1 + x + x * (a - 2) / n, 1 + x / 2 + (a >= 2) * x / (2 - 2 * x)
    new, old = (((plain * factor - truth) ** 2).sum(axis=1) for factor in factors)
    return float(np.mean(new < old))


def coverage(n: int, by_time: bool, risk: float, runs: int, seed: int) -> list[float]:
    """As `study.exact_coverage`, from tests of shape 1 and scale 1 run failure by failure."""
    times = np.random.default_rng(seed).exponential(size=(runs, 3 * n + 20)).cumsum(axis=1)
    seen = (times < n).sum(axis=1) if by_time else np.full(runs, n)
    held = []
    for count in map(int, np.unique(seen[seen >= 2])):
        tests, m = times[seen == count], count - (not by_time)
        end = np.full(len(tests), n) if by_time else tests[:, count - 1]
        total = np.log(end[:, None] / tests[:, :count]).sum(axis=1)
        tails = np.array([risk, 1 - risk])
        step = np.log(tests[:, count] / end) * count / total
        factors = (
            crow_at_time(count, risk) if by_time else [crow_at_failure(count, p) for p in tails]
        )
        pairs = [
            (count**2 / (end * total), factors),
            (2 * total, stats.chi2.ppf(tails, 2 * m)),
            (step * m, stats.f.ppf(tails, 2, 2 * m)),
            (step, np.log1p(stats.expon.ppf(tails) / count)),
        ]
        held.append([(low <= value) & (value <= high) for value, (low, high) in pairs])
    return list(np.concatenate(held, axis=1).mean(axis=1))


def earliest(due: int, risk: float, runs: int, seed: int) -> float:
    """As `study.earliest_coverage`, from tests run failure by failure."""
    times = np.random.default_rng(seed).exponential(size=(runs, 3 * due + 20)).cumsum(axis=1)
    times = times[times[:, 1] < due]
    seen, total = (times < due).sum(axis=1), np.log(due / np.minimum(times, due)).sum(axis=1)
    ratios = np.log(times[np.arange(seen.size), seen] / due) * seen**2 / total
    return float(np.mean(stats.f.cdf(ratios, 2, 2 * seen) >= risk))
