"""The book's own findings on growth, each by the library's public calls and by a second route."""

from collections.abc import Callable, Iterator
from dataclasses import astuple
from typing import Any

import numpy as np
from scipy import stats

from relbook import growth
from relbook.growth import GrowthFit, PowerLaw
from relbook.notebook import example
from relbook.papers.growth import second, second_fleets

Findings = Iterator[tuple[str, Any, Any]]  # the arguments of `Ledger.confirm`
TAILS = [0.05, 0.95, 0.1, 0.9]


def limits(interval: Callable[..., Any]) -> list[float]:
    """At 90%: both ends of the interval, the lower bound and the upper bound."""
    return [*astuple(interval(0.9)), interval(0.9, "lower").low, interval(0.9, "upper").high]


def fitted_values(fit: GrowthFit) -> list[float]:
    return [fit.shape, fit.scale, fit.mtbf()]


def one_system() -> Findings:
    times = growth.read_data(example("growth.csv")).time.to_numpy()
    handbook_times = growth.read_data(example("growth-handbook.csv")).time.to_numpy()
    fit, handbook = growth.estimate(times), growth.estimate(handbook_times, end=300)

    for stop, each, seen, inner, end in [
        ("at-failure", fit, times, times[:-1], times[-1]),
        ("at-time", handbook, handbook_times, handbook_times, 300.0),
    ]:
        n = seen.size
        shape, scale, mtbf = second_fleets.Likelihood(np.zeros(1), np.array([end]), seen).fit()
        unbiased = shape * (inner.size - 1) / n
        yield (
            f"fit-{stop}",
            [*fitted_values(each), each.unbiased_shape],
            [shape, scale, mtbf, unbiased],
        )
        if stop == "at-failure":
            factors = [second.crow_at_failure(n, chance) for chance in TAILS]
        else:
            factors = [*second.crow_at_time(n, 0.05), *second.crow_at_time(n, 0.1)]
        yield f"crow-{stop}", limits(each.interval), mtbf * np.array(factors)
        yield f"shape-{stop}", limits(each.shape_interval), second.shape_limits(inner, end, TAILS)
        yield (
            f"next-{stop}",
            limits(each.next_failure_interval),
            second.next_failure(inner, end, n, TAILS),
        )

    hundred = growth.estimate(np.arange(1.0, 101))
    yield (
        "crow-hundred",
        np.divide(astuple(hundred.interval(0.9)), hundred.mtbf()),
        [second.crow_at_failure(100, chance) for chance in TAILS[:2]],
    )

    # Both forms of Tsokos's estimator, and wear: shapes below 1/2, between 1/2 and 1, and above 1.
    found: dict[str, list[tuple[float, float]]] = {"lee": [], "tsokos": [], "exact": []}
    for seen in (times[:5] ** 1.2, handbook_times, times**0.3):
        shape, scale, mtbf = second_fleets.Likelihood(np.zeros(1), seen[-1:], seen).fit()
        others: dict[Any, float] = {
            "lee": mtbf * second.lee(shape, seen.size),
            "tsokos": mtbf * second.tsokos(shape, seen.size),
            "exact": second.mean_wait(shape, scale, seen[-1]),
        }
        for method, other in others.items():
            found[method].append((growth.estimate(seen).mtbf(method), other))
    for method, pairs in found.items():
        yield f"wait-{method}", [pair[0] for pair in pairs], [pair[1] for pair in pairs]

    model, law, ages = PowerLaw(0.55, 8), stats.weibull_min(0.55, scale=8), [2, 900, 10**5]
    yield (
        "curves-of-the-model",
        [
            model.expected_failures(ages),
            model.intensity(ages),
            model.mean_time_to_next_failure(ages),
        ],
        [
            -law.logsf(ages),
            np.exp(law.logpdf(ages) - law.logsf(ages)),
            [second.mean_wait(0.55, 8, age) for age in ages],
        ],
    )
    shape, scale, _ = second_fleets.Likelihood(np.zeros(1), np.array([300.0]), handbook_times).fit()
    reached = second.root(lambda t: t / (shape * (t / scale) ** shape) - 25, 300, 10**5)
    yield "target", handbook.time_to_reach(25), reached
    statistic, pvalue = second.cramer_von_mises(handbook_times / 300, 20_000, seed=1)
    yield (
        "test-statistics",
        [
            *astuple(handbook.laplace()),
            *astuple(fit.laplace()),
            handbook.cramer_von_mises().statistic,
        ],
        [*second.laplace(handbook_times, 300), *second.laplace(times[:-1], times[-1]), statistic],
    )
    yield "test-of-fit", handbook.cramer_von_mises().pvalue, pvalue


def fleets() -> Findings:
    """With windows and grouped counts."""
    rows = growth.read_data(example("growth-fleet.csv"), end=200)
    systems = [each.to_numpy() for _, each in rows[rows.failures > 0].groupby("system").time]
    pooled, fleet = np.concatenate(systems), growth.estimate_fleet(systems, end=200)
    values = second_fleets.Likelihood(np.zeros(3), np.full(3, 200.0), pooled).fit()
    yield (
        "fleet-one-end",
        [
            *fitted_values(fleet),
            *astuple(fleet.interval(0.9)),
            *limits(fleet.next_failure_interval),
        ],
        [
            *values,
            *values[2] * np.array(second.crow_at_time(pooled.size, 0.05)),
            *second.next_failure(pooled, 200, pooled.size, TAILS),
        ],
    )

    rows = growth.read_data(example("growth-valve-seats.csv"))
    failed, ends = rows[rows.failures > 0], rows.groupby("system").time.max()
    seats, seen = growth.estimate_table(rows), failed.time.to_numpy()
    own_ends, ends = ends[failed.system].to_numpy(), ends.to_numpy()
    logged = [each.to_numpy() for _, each in failed.groupby("system").time]
    lasts = np.array([each.max() for each in logged])
    yield (
        "fleet-ends-lost",
        growth.estimate_fleet(logged).mtbf(),
        second_fleets.Likelihood(0 * lasts, lasts, seen).fit()[2],
    )
    yield (
        "fleet-own-ends",
        [*fitted_values(seats), *limits(seats.interval), *astuple(seats.shape_interval(0.9))],
        [
            *second_fleets.Likelihood(0 * ends, ends, seen).fit(),
            *second_fleets.staggered_limits(seen, own_ends, ends, seen.size + 0.5, TAILS),
            *second.shape_limits(seen, own_ends, TAILS[:2]),
        ],
    )
    yield (
        "fleet-mean-count",
        seats.mean_cumulative_failures([300, 600, 700]),
        [second_fleets.mean_cumulative(seen, 0 * ends, ends, age) for age in (300, 600, 700)],
    )

    fleet, lasts = growth.estimate_fleet(systems), np.array([each[-1] for each in systems])
    inner = np.concatenate([each[:-1] for each in systems])
    own_ends = np.repeat(lasts, [each.size - 1 for each in systems])
    yield (
        "fleet-at-failures",
        [*fitted_values(fleet), *astuple(fleet.interval(0.9))],
        [
            *second_fleets.Likelihood(0 * lasts, lasts, pooled).fit(),
            *second_fleets.staggered_limits(inner, own_ends, lasts, pooled.size, TAILS[:1]),
            *second_fleets.staggered_limits(inner, own_ends, lasts, inner.size + 0.5, TAILS[1:2]),
        ],
    )

    watched = [[(0, 30), (70, 200)], [(15, 130)], [(40, 100), (120, 180)]]
    kept = [
        np.array([t for t in each if any(a < t <= b for a, b in spans)])
        for each, spans in zip(systems, watched, strict=True)
    ]
    windowed = growth.estimate_fleet(kept, windows=watched)
    starts, stops = np.concatenate(watched).T * 1.0
    likelihood = second_fleets.Likelihood(starts, stops, np.concatenate(kept))
    yield (
        "windows",
        [*fitted_values(windowed), *limits(windowed.interval), *limits(windowed.shape_interval)],
        [*likelihood.fit(), *likelihood.modified_root_limits(TAILS)],
    )

    rows = growth.read_data(example("growth-grouped.csv"))
    edges, failures = np.append(0.0, rows.time), rows.failures.to_numpy()
    grouped = growth.estimate_grouped(edges[1:], failures)
    likelihood = second_fleets.Likelihood(edges[:-1], edges[1:], counts=failures)
    yield (
        "grouped",
        [*fitted_values(grouped), *limits(grouped.interval), *limits(grouped.shape_interval)],
        [*likelihood.fit(), *likelihood.wald_limits(TAILS)],
    )
