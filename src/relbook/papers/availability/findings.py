"""The book's own findings on availability, by id: each from the library, and by a second route."""

import math
from typing import Any, TypeAlias

import numpy as np
from scipy import stats

from relbook import availability
from relbook._core.validate import Array
from relbook.availability.internal import Flags
from relbook.papers.availability import lesson, printed, second, study

Routes: TypeAlias = dict[str, tuple[Any, Any]]
_KNOWN: dict[str, Any] = {"shape": 1.5, "sigma": 0.5}
_TAILS = (0.90, 0.10)


def both_routes(x: Array, y: Array) -> Routes:
    """`x` and `y` are the paper's ten uptimes and repair times."""
    return _exact(x, y) | _plans() | _estimated(x, y) | _distribution_free(x, y)


def _downtimes(fit: Any) -> list[float]:
    """The share of time spent down, at the 90% lower and upper bounds on availability."""
    return [1 - fit.interval(0.90, side="lower").low, 1 - fit.interval(0.90, side="upper").high]


def _exact(x: Array, y: Array) -> Routes:
    def cdf(w: float) -> float:
        return second.pivot_cdf(w, 10, 10, **_KNOWN)

    pivot, fit = availability.pivot(10, **_KNOWN), availability.estimate(x, y, **_KNOWN)
    high, low = (second.pivot_quantile(q, 10, 10, **_KNOWN) for q in _TAILS)
    both = fit.interval(0.90)
    return {
        "pivot-values": (
            [pivot.cdf(1), pivot.pdf(1), pivot.ppf(0.9)],
            [cdf(1), (cdf(1.00001) - cdf(0.99999)) / 2e-5, high],
        ),
        "exact-bound": (
            [*_downtimes(fit), 1 - both.low, 1 - both.high],
            [second.exact_downtime(x, y, 1.5, 0.5, q) for q in (*_TAILS, 0.95, 0.05)],
        ),
        "printed-coverage": (printed.bound_coverage(pivot, 0.90), cdf(1 / low)),
        "unequal-counts": (
            _downtimes(availability.estimate(x, y[:7], **_KNOWN)),
            [second.exact_downtime(x, y[:7], 1.5, 0.5, q) for q in _TAILS],
        ),
        "exponential-bound": (
            _downtimes(availability.estimate(x, y, shape=1.5, repair="exponential")),
            [second.exact_downtime(x, y, 1.5, None, q) for q in _TAILS],
        ),
    }


def _plans() -> Routes:
    def quantile(q: float, n: int) -> float:
        return second.pivot_quantile(q, n, n, 2, 0.5)

    def passing(truth: float, n: int) -> float:
        return 1 - second.pivot_cdf((1 / truth - 1) * 99 * quantile(0.05, n), n, n, 2, 0.5)

    plan = availability.demonstration_plan(
        acceptable=0.99, rejectable=0.98, producer_risk=0.05, consumer_risk=0.05, shape=2, sigma=0.5
    )
    size, critical = second.plan(0.99, 0.98, 0.05, 0.05, 2, 0.5)
    truths, ends = [0.98, 0.985, 0.99], [(0.05, 0.95), (0.05, 0.90), (0.10, 0.95)]
    passes, nine = [passing(a, size) for a in truths], availability.pivot(9, shape=2, sigma=0.5)
    wrong = [plan.risks(sigma=0.75), plan.risks(shape=1.5, rng=1)]
    return {
        "plan-twelve": (
            [plan.n, 1 - plan.critical_availability, plan.expected_duration(3.5)],
            [size, critical / (1 + critical), size * (3.5 + 3.5 * 99)],
        ),
        "plan-passes": (
            [*plan.acceptance_probability(truths), plan.risks().producer, plan.risks().consumer],
            [*passes, 1 - passes[2], passes[0]],
        ),
        "plan-nine": (
            [study.plan_of_size(n, 0.99, 0.98, 0.05, 2, 0.5).risks().consumer for n in (9, 11)],
            [passing(0.98, n) for n in (9, 11)],
        ),
        "nine-readings": (
            [nine.ppf(high) / nine.ppf(low) for low, high in ends],
            [quantile(high, 9) / quantile(low, 9) for low, high in ends],
        ),
        "plan-assumptions": (
            [[each.consumer, 1 - each.producer] for each in wrong],
            [
                [second.simulated_passes(a, size, critical, (2, 0.5), real) for a in (0.98, 0.99)]
                for real in ((2, 0.75), (1.5, 0.5))
            ],
        ),
    }


def _fitted(x: Array, y: Array, censored: Flags, unfinished: Flags) -> tuple[Any, Any]:
    fit = availability.estimate(x, y, censored=censored, unfinished=unfinished, rng=1)
    shape, scale, sigma, share = second.estimates(x, y, censored, unfinished)
    return (
        [fit.shape, math.log(fit.scale), fit.sigma, 100 * (1 - fit.availability)],
        [shape, math.log(scale), sigma, 100 * share],
    )


def _generalized(x: Array, y: Array, *cases: dict[str, Any]) -> tuple[Any, Any]:
    return (
        [_downtimes(availability.estimate(x, y, rng=1, **case)) for case in cases],
        [[second.generalized_downtime(x, y, q, **case) for q in _TAILS] for case in cases],
    )


def _estimated(x: Array, y: Array) -> Routes:
    pumps = lesson.log(None)
    ups, downs, running = pumps.uptimes, pumps.repairs, {"censored": ~pumps.failed}
    flags = running | {"unfinished": ~pumps.finished}
    shortcuts = [(ups[pumps.failed], downs[pumps.finished]), (ups, downs)]
    coverages = zip(
        study.coverage_when_estimated(10, 1.5, 0.5, 0.90, runs=600, rng=1).values(),
        second.coverages(10, 1.5, 0.5, 0.90, runs=600, seed=1),
        strict=True,
    )
    return {
        "free-fit": _fitted(x, y, x < 0, y < 0),
        "unknown-bound": _generalized(x, y, {}),
        "one-unknown-bound": _generalized(x, y, {"sigma": 0.5}, {"shape": 1.5}),
        "exponential-unknown-bound": _generalized(x, y, {"repair": "exponential"}),
        **dict(zip(("plug-in-coverage", "generalized-coverage"), coverages, strict=True)),
        "censored-fit": _fitted(ups, downs, **flags),
        "censored-bound": _generalized(ups, downs[pumps.finished], running, running | _KNOWN),
        "unfinished-bound": _generalized(
            ups, downs, flags, flags | _KNOWN, flags | {"repair": "exponential"}
        ),
        "shortcuts": (
            [1 - availability.estimate(up, down, rng=1).availability for up, down in shortcuts],
            [second.estimates(up, down, up < 0, down < 0)[3] for up, down in shortcuts],
        ),
    }


def _distribution_free(x: Array, y: Array) -> Routes:
    def observed(up: Array, down: Array, paired: bool) -> tuple[Any, Any]:
        seen = availability.observed(up, down, rng=1)
        limits = [second.observed_downtime(up, down, q, paired) for q in _TAILS]
        return [1 - seen.availability, *_downtimes(seen)], [down.sum() / (up + down).sum(), *limits]

    lost = np.array([3, 0, 12, 5, 0, 8, 20, 2, 0, 6, 4, 9.0])  # hours in twelve invented months
    tickets = np.append(y, [y.min() / 1000] * 3)
    test = availability.goodness_of_fit(y, "lognormal", rng=1)
    distance = second.lognormal_distance(y)
    by_chance = second.lognormal_distance(np.random.default_rng(2).lognormal(size=(10_000, 10)))
    return {
        "quick-tickets": (
            availability.estimate(x, tickets, rng=1).mean_repair_time,
            stats.lognorm.mean(*stats.lognorm.fit(tickets, floc=0)),
        ),
        "observed-bound": observed(x, y, False),
        "periods-bound": observed(730 - lost, lost, True),
        "fit-distance": (test.statistic, distance),
        "fit-pvalue": (test.pvalue, np.mean(by_chance >= distance)),
    }
