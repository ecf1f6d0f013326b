"""Second routes to the book's findings on systems. Nothing here comes from the library.

A structure is a function from its components' reliabilities, along the first axis, to its own.
"""

import itertools
import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from scipy import optimize, special, stats

Structure = Callable[[Any], Any]


def example(r: Any) -> Any:
    return (r[0] + r[1] - r[0] * r[1]) * r[2]


def pair(r: Any) -> Any:
    return r[0] + r[1] - r[0] * r[1]


def two_of_three(r: Any) -> Any:
    return r[0] * r[1] + r[0] * r[2] + r[1] * r[2] - 2 * r[0] * r[1] * r[2]


def bridge(r: Any) -> Any:
    """By whether the middle link works."""
    joined = pair([r[0], r[1]]) * pair([r[3], r[4]])
    return r[2] * joined + (1 - r[2]) * pair([r[0] * r[3], r[1] * r[4]])


def separation(r: Any) -> Any:
    """The chapter's invented system: sensor, battery, relay, switch and bolt."""
    return two_of_three([r[0]] * 3) * r[1] * pair([r[2], r[3]]) * r[4] ** 4


def exact_unreliability(h: Structure, chances: Sequence[float]) -> float:
    return float(1 - h([1 - Fraction(chance) for chance in chances]))


def slopes(h: Structure, r: Any) -> list[float]:
    """Each derivative, by a complex step."""
    return [h(r + 1e-20j * step).imag * 1e20 for step in np.eye(len(r))]


def outcomes(n: Any, r: Any) -> tuple[Any, Any]:
    """Every set of failure counts, as columns, and its chance."""
    failed = np.indices(np.add(n, 1)).reshape(len(n), -1)
    each = [
        stats.binom.pmf(np.arange(size + 1), size, 1 - value)[counts]
        for size, value, counts in zip(n, r, failed, strict=True)
    ]
    return failed, np.prod(each, axis=0)


def estimate_moments(h: Structure, n: Any, r: Any, added: int) -> tuple[float, float]:
    """The mean and variance of the estimate with `added` imagined passes, over every outcome."""
    failed, chances = outcomes(n, r)
    values = h(1 - failed / (np.reshape(n, (-1, 1)) + added))
    return chances @ values, chances @ (values - chances @ values) ** 2


def unbiased_variance(n: Any, f: Any) -> float:
    """For the example: the squared estimate, less an unbiased estimate of the squared truth."""
    both, both_twice = f[0] * f[1] / (n[0] * n[1]), np.prod((f * (f - 1) / (n * (n - 1)))[:2])
    valve_twice = (n[2] - f[2]) * (n[2] - f[2] - 1) / (n[2] * (n[2] - 1))
    return float(example(1 - f / n) ** 2 - (1 - 2 * both + both_twice) * valve_twice)


def published_limits(family: str, n: Any, failed: Any, level: float) -> tuple[Any, Any]:
    """The paper's two-sided limits for its example, from raw second moments.

    The family "centred" is the beta interval as section 5.1 computes it.
    """
    size, added = np.reshape(n, (-1, 1)), family in ("beta", "centred")
    q = failed / (size + added)
    first = size * q / (size + added)
    second = first**2 + size * q * (1 - q) / (size + added) ** 2
    mean = example(1 - first)
    square = (1 - 2 * first[0] * first[1] + second[0] * second[1]) * (1 - 2 * first[2] + second[2])
    spread = square - mean**2 > 1e-14
    m, v = np.where(spread, mean, 0.5), np.where(spread, square - mean**2, 0.1)
    tests, tails = m * (1 - m) / v, np.array([[1 - level], [1 + level]]) / 2
    z = special.ndtri(tails)
    if added:
        limits = special.betaincinv(m * (tests - 1), (1 - m) * (tests - 1), tails)
        if family == "centred":
            shift = special.logit(np.where(spread, example(1 - q), m)) - special.logit(m)
            limits = special.expit(special.logit(limits) + shift)
    elif family == "normal":
        limits = m + z * np.sqrt(v) + np.sign(z) / (2 * tests)
    else:
        log_variance = np.log1p(v / m**2)
        limits = m * np.exp(log_variance / 2 + z * np.sqrt(log_variance))
    low, high = np.where(spread, limits, mean)
    return low, high


def published_coverage(family: str, n: Any, r: Any, level: float) -> float:
    failed, chances = outcomes(n, r)
    likely = chances > 1e-14
    low, high = published_limits(family, n, failed[:, likely], level)
    return float(chances[likely] @ ((low <= example(r)) & (example(r) <= high)))


def least_reliability(h: Structure, n: Any, f: Any, cuts: Any, risk: float) -> float:
    """The default lower bound, by a general optimiser from several starts."""
    n, f = np.asarray(n, dtype=float), np.asarray(f, dtype=float)
    extra = 0.6 * (np.sqrt(cuts) - 1) * f.any()
    top, bottom = 1 - f / n, special.betaincinv(n - f, f + extra + 1, risk)

    def loss(r: Any) -> Any:
        return special.rel_entr(top, r) + special.rel_entr(1 - top, 1 - r)

    def fallen(t: Any) -> Any:
        return top + np.clip(t, 0, 1) * (bottom - top)

    def left(t: Any) -> float:
        return float(1 - (loss(fallen(t)) / loss(bottom)).sum())

    scale, found = 1 - h(bottom), []
    for start in (np.eye(n.size) + 0.1) / 2:
        fit = optimize.minimize(
            lambda t: (h(fallen(t)) - 1) / scale,
            start,
            bounds=[(0, 1)] * n.size,
            constraints={"type": "ineq", "fun": left},
            tol=1e-10,
        )
        found += [h(fallen(fit.x))] * (left(fit.x) > -1e-7)
    return float(min(found))


def greatest_reliability(h: Structure, n: Any, f: Any, paths: Any, risk: float) -> float:
    """The upper limit: the same problem with passes and failures exchanged."""
    return 1 - least_reliability(lambda q: 1 - h(1 - q), n, np.subtract(n, f), paths, risk)


def clean_k_of_n(needed: int, size: int, tested: int, risk: float) -> float:
    """With no failures, the worst of the even splits of the doubt among some of the components."""
    return min(
        float(stats.binom.cdf(size - needed, weak, 1 - risk ** (1 / (weak * tested))))
        for weak in range(1, size + 1)
    )


def cheapest_plan(required: float, risk: float, costs: Sequence[float]) -> list[float]:
    """The least cost for the example and the tests of C, by trying every plan for the pair."""
    split = np.linspace(0, 1, 2001)
    pairs = [
        costs[0] * a + costs[1] * b
        for a, b in itertools.product(range(1, 30), repeat=2)
        if pair([risk ** (split / a), risk ** ((1 - split) / b)]).min() >= required
    ]
    single = math.ceil(math.log(risk) / math.log(required))
    return [min(pairs) + costs[2] * single, single]


def _equivalent_pair(n: Any, f: Any) -> tuple[Any, Any]:
    seen = f[0] * f[1] / (n[0] * n[1])
    cautious = (f[0] + 1) * (f[1] + 1) / ((n[0] + 1) * (n[1] + 1))
    return (1 - cautious) / np.maximum(cautious - seen, 1e-12), 1 - seen


def maximus_example(n: Any, f: Any, risk: float) -> float:
    tests, r = _equivalent_pair(n, f)
    tests, r = min(tests, n[2]), r * (1 - f[2] / n[2])
    return float(stats.beta.ppf(risk, tests * r, tests * (1 - r) + 1))


def maximus_pair_coverage(n: int, r: float, risk: float) -> float:
    failed, chances = outcomes([n, n], [r, r])
    tests, estimate = _equivalent_pair([n, n], failed)
    too_high = stats.beta.cdf(pair([r, r]), tests * estimate, tests * (1 - estimate) + 1) < risk
    return float(1 - chances @ too_high)


def propagated(h: Structure, n: Any, f: Any, risk: float, upper: bool = False) -> float:
    """The quantile that the library aims at, from 200,000 plain random draws."""
    n, f = np.reshape(n, (-1, 1)), np.reshape(f, (-1, 1))
    draws = np.random.default_rng(0).beta(n - f + upper, f + 1 - upper, (n.size, 200_000))
    cautious = stats.binom.ppf(0.01, 8192, risk) / 8192
    return float(np.quantile(h(draws), 1 - cautious if upper else cautious))


def example_bounds(
    n: Any, risk: float, h: Structure = example, cuts: Any = (2, 2, 1), constant: float = 0.6
) -> Any:
    """The default bound on three parts for every outcome, by trying 861 splits of the budget."""
    shares, t, falls = np.linspace(0, 1, 41), np.linspace(0, 1, 400), []
    for size, cut in zip(n, cuts, strict=True):
        f = np.arange(size)[:, None]
        top = 1 - f / size
        r = top + t * (special.betaincinv(size - f, f + constant * (cut**0.5 - 1) + 1, risk) - top)
        loss = np.abs(special.rel_entr(top, r) + special.rel_entr(1 - top, 1 - r))
        rows = [np.interp(shares, a / a[-1], b) for a, b in zip(loss, r, strict=True)]
        falls.append(np.array([*rows, 0 * shares]))
    a, b = np.nonzero(np.add.outer(np.arange(41), np.arange(41)) <= 40)
    r = [falls[0][:, None, None, a], falls[1][:, None, b], falls[2][:, 40 - a - b]]
    bounds = h(r).min(axis=-1).ravel()
    bounds[0] = least_reliability(h, n, [0, 0, 0], 1, risk)
    return bounds


def lowest_coverage(n: Any, points: Any, risk: float) -> float:
    bounds = example_bounds(n, risk)
    return min(float(outcomes(n, r)[1] @ (bounds <= example(r))) for r in points)


def triple_coverage(n: int, constant: float, risk: float) -> float:
    """The lowest coverage for three like parts in parallel, with `constant` in place of 0.6."""

    def triple(r: Any) -> Any:
        return pair([pair(r), r[2]])

    bounds = example_bounds([n] * 3, risk, triple, [3] * 3, constant)
    points = np.outer(np.linspace(0.3, 0.99, 140), np.ones(3))
    return min(float(outcomes([n] * 3, r)[1] @ (bounds <= triple(r))) for r in points)


def repeated_counts_coverage(n: int, units: int, r: float, risk: float) -> float:
    """Units in series, with one pool's tests entered for each as if they were its own."""
    held = 0.0
    for f in range(n):
        top, bottom = 1 - f / n, special.betaincinv(n - f, f + 1, risk)
        each = np.linspace(top, bottom, 2001)
        loss = np.abs(special.rel_entr(top, each) + special.rel_entr(1 - top, 1 - each))
        bound = np.interp(loss[-1] / units, loss, each) ** units
        held += stats.binom.pmf(f, n, 1 - r) * (bound <= r**units)
    return float(held + (1 - r) ** n)
