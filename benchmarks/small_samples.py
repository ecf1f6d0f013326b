"""Small samples. How often the approximate limits hold, and how often the reports' checks warn."""

import numpy as np
import pandas as pd
from scipy import optimize, special, stats

from benchmarks.measure import table
from relbook import InputError, growth, load_sharing
from relbook.growth import _checks as checks
from relbook.load_sharing import _observed as observed
from relbook.papers.load_sharing import study
from relbook.reports._analyses.load_sharing.answer import LEVEL

RUNS, CHECK_RUNS = 1000, 400
ENDS = np.array([0.1, 0.2, 0.4, 0.7, 1])
WINDOWS = {
    "one system, two windows": [[(0, 0.2), (0.6, 1)]],
    "one system, seen late": [[(0.5, 1)]],
    "five systems, a window each": [[(end - 0.1, end)] for end in ENDS],
}


def arrivals(rng, rate, shape, start=0, stop=1):
    """Failures between two ages, where `rate` times t ** shape are expected by age t."""
    low, high = start**shape, stop**shape
    return np.sort(rng.uniform(low, high, rng.poisson(rate * (high - low)))) ** (1 / shape)


# A design takes a generator, the failures expected in all and the shape. It gives a fit, and the
# failures that one system expects by age 1.
def in_windows(windows):
    def design(rng, n, shape):
        rate = n / sum(stop**shape - start**shape for each in windows for start, stop in each)
        times = [np.concatenate([arrivals(rng, rate, shape, *w) for w in each]) for each in windows]
        return growth.estimate_fleet(times, windows=windows), rate

    return design


def seen_late(rng, n, shape):
    """Five logs that begin at half of each system's age, and do not say when they end."""
    rate = n / (ENDS**shape - (ENDS / 2) ** shape).sum()
    times = [arrivals(rng, rate, shape, end / 2, end) for end in ENDS]
    rows = [(k, t, ENDS[k] / 2) for k, each in enumerate(times) for t in each]
    return growth.estimate_table(pd.DataFrame(rows, columns=["system", "time", "start"])), rate


def staggered(rng, n, shape, ends=ENDS, stated=True, spread=0, step=0, burst=0):
    rate = n / (ends**shape).sum()
    factors = rng.gamma(spread**-2, spread**2, ends.size) if spread else np.ones(ends.size)
    times = [arrivals(rng, rate * x, shape, 0, end) for x, end in zip(factors, ends, strict=True)]
    if step:
        times = [np.ceil(each / step) * step for each in times]
    if burst:
        times = [np.repeat(each, 1 + rng.poisson(burst, each.size)) for each in times]
    if not stated:
        return growth.estimate_fleet([each for each in times if each.size]), rate
    return growth.estimate_fleet(times, ends), rate


def set_counts(rng, n, shape, each=3):
    times = rng.standard_exponential((max(n // each, 2), each)).cumsum(axis=1) ** (1 / shape)
    return growth.estimate_fleet(times), 1


def grouped(rng, n, shape, cells=5):
    edges = np.linspace(0, 1, cells + 1)
    return growth.estimate_grouped(edges[1:], rng.poisson(n * np.diff(edges**shape))), n


def bathtub(rng, n, shape):
    times = np.append(arrivals(rng, n / 2, 0.4), arrivals(rng, n / 2, 5))
    return growth.estimate(np.sort(times), 1), n


def fits(design, n, shape, runs, **options):
    """Data that are refused, such as a single failure, are drawn again."""
    rng = np.random.default_rng(1)
    while runs:
        try:
            yield design(rng, n, shape, **options)
            runs -= 1
        except InputError:
            continue


def growth_coverage(design, n, runs=RUNS, **options):
    held, ahead, reached = [], [], []
    for shape in (0.5, 2):
        for run, (fit, rate) in enumerate(fits(design, n, shape, runs, **options)):
            truth, shapes = fit.end ** (1 - shape) / (rate * shape), fit.shape_interval(0.9)
            bound, both = fit.interval(0.9, "lower"), fit.interval(0.9)
            inside = both.low <= truth <= both.high
            held.append([bound.low <= truth, inside, shapes.low <= shape <= shapes.high])
            if run < min(runs, RUNS) // 5:
                ahead.append(forecast_chance(fit, rate, shape))
            if run < min(runs, RUNS) // 2 and shape < 1:  # the target is the MTBF at age 2
                times = fit.time_to_reach_interval(2 ** (1 - shape) / (rate * shape), 0.9)
                reached.append(times.low <= 2 <= times.high)
    shares = [*np.mean(held, axis=0), np.mean(ahead), np.mean(reached)]
    return " / ".join(f"{share:.3f}" for share in shares)


def forecast_chance(fit, rate, shape):
    """That the failures in a further time of 1 fall within their interval."""
    records, limits = fit._evidence.records, fit.forecast_interval(1, 0.9)
    ages = records.stops[records.lasts()]
    coming = stats.poisson(rate * ((ages + 1) ** shape - ages**shape).sum())
    return coming.cdf(limits.high) - coming.cdf(limits.low - 1)


def next_failure_coverage(n):
    """The chance is computed for each test, so only the tests themselves are simulated."""
    chances = []
    for fit, rate in fits(staggered, n, 0.6, 4 * RUNS, ends=np.ones(1)):
        limits = fit.next_failure_interval(0.9)
        outlasts = np.exp(-rate * (np.array([limits.low, limits.high]) ** 0.6 - 1))
        chances.append(outlasts[0] - outlasts[1])
    return f"{np.mean(chances):.3f}"


def load_sharing_coverage(factors, n):
    model, rng, held = load_sharing.LoadSharing(1, factors), np.random.default_rng(1), []
    times = [optimize.brentq(lambda t, r=r: model.sf(t) - r, 0, 50) for r in (0.9, 0.5)]
    for _ in range(RUNS):
        fit = load_sharing.estimate(study.sample(model, n, rng))
        bounds = [fit.interval(t, 0.9, "lower").low for t in times]
        mean = fit.system_mean_life_interval(0.9, "lower").low
        held.append(np.less_equal([*bounds, mean], [0.9, 0.5, model.mean()]))
    return " / ".join(f"{share:.3f}" for share in np.mean(held, axis=0))


def growth_warnings(design, n, **options):
    found = [vars(checks.doubts(fit)) for fit, _ in fits(design, n, 0.7, CHECK_RUNS, **options)]
    warned = np.array([[value is not None for value in each.values()] for each in found])
    return [f"{share:.1%}" for share in (*warned.mean(axis=0), warned.any(axis=1).mean())]


def stage_warnings(shapes, n, step=0):
    rng = np.random.default_rng(1)
    rows = rng.weibull(shapes, (4 * RUNS, n, len(shapes))).cumsum(axis=2)
    rows = np.ceil(rows / step) * step if step else rows
    usable = (each for each in rows if np.diff(each).any(axis=0).all())
    pvalues = [load_sharing.estimate(each).exponential_test().pvalue for each in usable]
    return f"{np.mean(np.less(pvalues, LEVEL)):.1%}"


def student_coverage(shape, n):
    lives = np.random.default_rng(1).weibull(shape, (4 * RUNS, n, 2)).sum(axis=2)
    truth = 2 * special.gamma(1 + 1 / shape)
    return f"{np.mean([observed.mean_life_bound(each, 0.9) <= truth for each in lives]):.3f}"


DESIGNS = [
    ("Five systems whose ends are not stated", staggered, {"stated": False}),
    ("Five systems with different ends", staggered, {"runs": 4 * RUNS}),
    ("Five systems, seen late, whose ends are not stated", seen_late, {"runs": RUNS // 2}),
    ("Systems each stopped at failure 3", set_counts, {}),
    *(
        (f"Windows: {name}", in_windows(each), {"runs": RUNS if len(each) > 1 else RUNS // 2})
        for name, each in reversed(WINDOWS.items())
    ),
    ("Five systems with one end", staggered, {"ends": np.ones(5)}),
    ("Counts in five intervals", grouped, {}),
]


def coverage_tables():
    print("Growth at 90%: the MTBF's bound / its interval / the shape's / the forecast's / that of")
    print("the time to a target. Each design has 500 to 4,000 runs, fewer for the last two shares,")
    print("each at shapes 0.5 and 2 from one seed. Records that are refused are drawn again.\n")
    sizes = (5, 20)
    table(
        ["Failures expected", *sizes],
        [[name, *(growth_coverage(f, n, **more) for n in sizes)] for name, f, more in DESIGNS]
        + [["Next failure, after a set end", *map(next_failure_coverage, sizes)]],
    )
    print("\nLoad sharing, 90% bounds: on a reliability of 0.9 / of 0.5 / on the mean life.\n")
    sizes = (2, 5, 10)
    rows = [
        [f"Load factors {each}", *(load_sharing_coverage(each, n) for n in sizes)]
        for each in ([1.1], [2, 8])
    ]
    rows += [
        [f"Student's, Weibull stages of shape {m}", *(student_coverage(m, n) for n in sizes)]
        for m in (0.5, 8)
    ]
    table(["Systems", *sizes], rows)


def warning_tables():
    print(f"\nHow often the growth report warns, in {CHECK_RUNS} runs.\n")
    one, many = np.ones(1), np.linspace(0.3, 1, 50)
    cases = [
        ("Sound: one system", staggered, 20, {"ends": one}),
        ("Sound: five systems", staggered, 10, {}),
        ("Sound: fifty systems", staggered, 60, {"ends": many}),
        ("Sound: each stopped at failure 3", set_counts, 30, {}),
        ("Sound: windows", in_windows(WINDOWS["five systems, a window each"]), 15, {}),
        ("Sound: times rounded up to 16 steps", staggered, 150, {"ends": one, "step": 1 / 16}),
        ("Sound: counts in five intervals", grouped, 40, {}),
        ("Sound: counts in 40 intervals", grouped, 15, {"cells": 40}),
        ("A bathtub curve", bathtub, 60, {}),
        ("Fifty systems, rates varying by 70%", staggered, 150, {"ends": many, "spread": 0.7}),
        ("Bursts of two on average", staggered, 30, {"burst": 1}),
        ("Fifty systems, ends not stated", staggered, 100, {"ends": many, "stated": False}),
    ]
    table(
        ["Data", "Events expected", "No fit", "Unlike", "Bursts", "Two trends", "Any"],
        [[name, n, *growth_warnings(design, n, **more)] for name, design, n, more in cases],
    )
    print(f"\nHow often the load-sharing report rejects its stages, in {4 * RUNS:,} runs.\n")
    sizes = (4, 8, 20, 100)
    stages = [([1, 1], 0), ([1] * 5, 0), ([1, 1], 0.25), ([2, 2], 0), ([3, 3], 0), ([4, 1], 0)]
    rows = [
        [f"{shapes}{f', rounded to {step}' * bool(step)}"]
        + [stage_warnings(shapes, n, step) for n in sizes]
        for shapes, step in [*stages, ([0.5, 0.5], 0)]
    ]
    table(["Weibull shapes of the stages (1 is exponential), by systems", *sizes], rows)


def main():
    coverage_tables()
    warning_tables()
