"""Coverage of the availability bounds. Every limit is at 90%, and every record is simulated."""

import math
from unittest import mock

import numpy as np
import pandas as pd

from benchmarks.measure import table, verdict
from relbook import availability
from relbook.availability import _estimate, _observed
from relbook.reports._analyses.availability.parts import pooling_doubts
from relbook.reports._analyses.availability.record import record_of
from relbook.reports._analyses.availability.verdict import judge

LEVEL = 0.90
TARGET = 0.885  # the least coverage that the fitted bound may have
RUNS, FREE_RUNS, REPORT_RUNS = 2000, 1000, 400


def lognormal(sigma):
    return lambda rng, n: rng.lognormal(-(sigma**2) / 2, sigma, n)


def mixture(share, factor):
    """Lognormal repairs, of which a `share` are `factor` times as long."""
    mean = 1 - share + share * factor
    return lambda rng, n: lognormal(0.5)(rng, n) * np.where(rng.random(n) < share, factor, 1) / mean


# Each has a mean of 1.
HEAVY_TAILS = {
    "Lognormal, σ = 1.5": lognormal(1.5),
    "Lognormal, σ = 2": lognormal(2),
    "Pareto, index 1.5": lambda rng, n: (1 + rng.pareto(1.5, n)) / 3,
}
MIXTURES = {
    "Half closed in seconds": mixture(0.5, 1 / 3000),
    "1 in 10 lasts 20 times as long": mixture(0.1, 20),
    "1 in 50 lasts 50 times as long": mixture(0.02, 50),
}
REPAIRS = {"Exponential": lambda rng, n: rng.exponential(1, n), **HEAVY_TAILS, **MIXTURES}


def record(rng, shape, repairs, machines, cycles=None, span=None, truth=0.95):
    """Machines that start new and run so many `cycles`, or for a `span` of mean cycles.

    A record cut off by the clock is drawn again until it has two finished repairs.
    """
    size = (machines, cycles or int(4 * span) + 25)
    while True:
        up = truth * rng.weibull(shape, size) / math.gamma(1 + 1 / shape)
        down = (1 - truth) * repairs(rng, size)
        left = (span or np.inf) - (np.cumsum(up + down, axis=1) - up - down)
        kept, censored = left > 0, up > left
        unfinished = ~censored & (up + down > left)
        if (kept & ~censored & ~unfinished).sum() >= 2:
            columns = {
                "uptime": np.minimum(up, left),
                "repair_time": np.where(censored, np.nan, np.minimum(down, left - up)),
                "censored": censored,
                "unfinished": unfinished,
                "system": np.indices(size)[0],
            }
            return {name: column[kept] for name, column in columns.items()}


def held(result, truth):
    lower, both = result.interval(LEVEL, "lower"), result.interval(LEVEL, "two-sided")
    return lower.low <= truth, both.low <= truth <= both.high


def describe(machines, cycles=None, span=None, truth=0.95):
    length = f"{cycles} cycles" if cycles else f"{span:g} mean cycles of time"
    return f"{machines} × {length}" + f", availability {truth}" * (truth != 0.95)


def fitted_rows(rng):
    """A σ of None stands for exponential repairs."""
    designs = [
        *(({"machines": 1, "cycles": n}, 0.5, 0.25, ()) for n in (3, 4, 5)),
        ({"machines": 1, "cycles": 3}, 1, 0.1, ()),
        ({"machines": 1, "cycles": 3}, 5, 0.02, ("sigma",)),
        ({"machines": 1, "cycles": 3}, 0.5, 0.25, ("shape",)),
        ({"machines": 1, "cycles": 4}, 10, 2, ()),
        ({"machines": 1, "cycles": 5}, 0.7, None, ()),
        ({"machines": 1, "cycles": 30}, 1.5, 0.5, ()),
        ({"machines": 1, "span": 5}, 0.7, 0.25, ()),
        ({"machines": 1, "span": 5}, 2, 0.5, ("shape", "sigma")),
        ({"machines": 1, "span": 15}, 1.5, 1, ()),
        ({"machines": 5, "span": 2}, 0.7, 0.5, ()),
        ({"machines": 10, "span": 1}, 3, 0.5, ()),
        ({"machines": 30, "span": 0.3}, 1, 0.5, ()),
        ({"machines": 30, "span": 0.5}, 2, 0.25, ()),
        ({"machines": 100, "span": 0.1}, 0.7, 0.25, ()),
        ({"machines": 20, "span": 0.5}, 1, None, ("shape",)),
        ({"machines": 15, "span": 1, "truth": 0.7}, 2, 1, ()),
        ({"machines": 15, "span": 1, "truth": 0.7}, 2, 1, ("sigma",)),
        ({"machines": 15, "span": 1, "truth": 0.7}, 2, None, ()),
    ]
    for design, shape, sigma, given in designs:
        options = {name: {"shape": shape, "sigma": sigma}[name] for name in given}
        repairs = lognormal(sigma) if sigma else REPAIRS["Exponential"]
        outcomes = []
        for _ in range(RUNS):
            rows = record(rng, shape, repairs, **design)
            failed = ~rows["censored"]
            fit = availability.estimate(
                rows["uptime"],
                rows["repair_time"][failed],
                repair="lognormal" if sigma else "exponential",
                censored=rows["censored"],
                unfinished=rows["unfinished"][failed],
                rng=rng,
                **options,
            )
            outcomes.append(held(fit, design.get("truth", 0.95)))
        lower, both = np.mean(outcomes, axis=0)
        setting = describe(**design), shape, sigma or "exponential", ", ".join(given) or "–"
        yield [*setting, f"{lower:.3f}", f"{both:.3f}", verdict(lower >= TARGET)]


def observed_cell(rng, draw, truth):
    """The lower bound's coverage, and the median of its downtime over the observed one."""
    outcomes = []
    for _ in range(FREE_RUNS):
        seen = availability.observed(*draw(), rng=rng)
        bound = seen.interval(LEVEL, "lower").low
        outcomes.append((bound <= truth, (1 - bound) / (1 - seen.availability)))
    covered, widths = np.transpose(outcomes)
    return covered.mean(), np.median(widths)


def observed_rows(rng, sizes):
    def cycles(repairs, n):
        return lambda: (0.99 * rng.weibull(1.5, n) / math.gamma(5 / 3), 0.01 * repairs(rng, n))

    def periods(n):
        return lambda: (1 - (down := rng.beta(2, 3, n)), down)

    def fleet(n):
        def draw():
            rows = record(rng, 1, lognormal(1), machines=2 * n, span=0.5, truth=0.99)
            return rows["uptime"], np.nan_to_num(rows["repair_time"])

        return draw

    for name, repairs in REPAIRS.items():
        yield name, [observed_cell(rng, cycles(repairs, n), 0.99) for n in sizes]
    yield "Totals of equal periods", [observed_cell(rng, periods(n), 0.6) for n in sizes]
    yield "A fleet, most never failing", [observed_cell(rng, fleet(n), 0.99) for n in sizes]


def report_rows(rng):
    def one(n):
        return {"machines": 1, "cycles": n}

    designs = [
        *((one(n), 1.5, "Lognormal, σ = 0.5") for n in (6, 24)),
        *((one(n), 0.8, "Lognormal, σ = 1.5") for n in (6, 24, 100)),
        (one(10), 1.5, "Lognormal, σ = 2"),
        ({"machines": 4, "cycles": 6}, 0.6, "Lognormal, σ = 1"),
        ({"machines": 5, "span": 6}, 1.5, "Lognormal, σ = 1"),
        ({"machines": 30, "span": 0.5}, 2, "Lognormal, σ = 0.5"),
        ({"machines": 30, "span": 0.5}, 0.7, "Lognormal, σ = 0.5"),
        *((one(n), 1.5, name) for name in list(REPAIRS)[3:] for n in (10, 30, 100)),
    ]
    families = REPAIRS | {f"Lognormal, σ = {sigma}": lognormal(sigma) for sigma in (0.5, 1)}
    for design, shape, name in designs:
        outcomes = []
        for seed in range(REPORT_RUNS):
            rows = record_of(pd.DataFrame(record(rng, shape, families[name], **design)))
            found = judge(rows, None, None, "lognormal", LEVEL, seed)
            warned = bool(found.doubts or pooling_doubts(rows))
            outcomes.append((*held(found, 0.95), found.model is None, warned))
        yield [describe(**design), shape, name, *(f"{x:.3f}" for x in np.mean(outcomes, axis=0))]


def fitted():
    print(f"The fitted bound, {RUNS:,} records a row.\n")
    header = ["Machines", "Shape", "σ", "Given", "Lower bound", "Two-sided", f"At least {TARGET}"]
    table(header, fitted_rows(np.random.default_rng(1)))


def distribution_free():
    sizes = (3, 6, 12, 30, 50, 200)
    print(f"\nThe bound that needs no distribution, {FREE_RUNS:,} records a cell.", end=" ")
    print("In brackets: the median of its downtime over the observed one.\n")
    rows = dict(observed_rows(np.random.default_rng(2), sizes))
    table(
        ["Repairs", *(f"n = {n}" for n in sizes)],
        [[name, *(f"{a:.2f} (× {b:.1f})" for a, b in cells)] for name, cells in rows.items()],
    )
    for kind, names in {"heavy tails": HEAVY_TAILS, "mixtures": MIXTURES}.items():
        least = min(covered for name in names for covered, _ in rows[name])
        stated = _observed.LEAST_COVERAGE[kind]
        agrees = verdict(0 <= least - stated + 1e-9 < 0.01)
        print(f"\nThe least for {kind} is {least:.3f}. The report says {stated:.0%}: {agrees}.")


def headline():
    print(f"\nThe report's headline with nothing assumed, {REPORT_RUNS:,} records a row.\n")
    header = ["Machines", "Shape", "Repairs", "Lower bound", "Two-sided", "Observed used", "Warned"]
    table(header, report_rows(np.random.default_rng(3)))


def main(parts=(fitted, distribution_free, headline)):
    print("To save time each limit takes 1,000 draws here.\n")
    with mock.patch.object(_estimate, "DRAWS", 1000), mock.patch.object(_observed, "DRAWS", 1000):
        for part in parts:
            part()
