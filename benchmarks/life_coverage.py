"""Lives. How often the 90% bounds hold, and how often the 90% stock suffices."""

import math

import numpy as np

from benchmarks.measure import table
from relbook import InputError, life
from relbook.life.internal import checks
from relbook.reports._analyses.life import doubts

RUNS, STOCK_RUNS, CHECK_RUNS = 2000, 500, 200


# A design takes a generator and the shape; the scale is 1. It gives the arguments of `estimate`.
def staggered(n, limit):
    def design(rng, shape):
        lives, ends = rng.weibull(shape, n), rng.uniform(limit / 2, limit, n)
        return {"times": np.minimum(lives, ends), "censored": lives > ends}

    return design


def stopped(n, end):
    def design(rng, shape):
        lives = rng.weibull(shape, n)
        return {"times": np.minimum(lives, end), "censored": lives > end}

    return design


def inspected(n, end, looks):
    def design(rng, shape):
        edges = np.linspace(0, end, looks + 1)
        return {
            "times": [*edges[1:], end],
            "censored": np.arange(looks + 1) == looks,
            "after": [*edges[:-1], np.nan],
            "count": np.histogram(rng.weibull(shape, n), [*edges, np.inf])[0],
        }

    return design


def seen_once(n, limit):
    def design(rng, shape):
        ages = rng.uniform(limit / 10, limit, n)
        working = rng.weibull(shape, n) > ages
        return {"times": ages, "censored": working, "after": np.where(working, np.nan, 0)}

    return design


def late(n, earliest, latest, watch):
    def design(rng, shape):
        start = rng.uniform(earliest, latest, n)
        lives = (start**shape + rng.standard_exponential(n)) ** (1 / shape)
        ends = start + watch
        return {"times": np.minimum(lives, ends), "censored": lives > ends, "start": start}

    return design


# Each has its shape, and the horizon of its stock if that is measured.
DESIGNS = {
    "6 units, watched to 4.5–9": (staggered(6, 9), 1.5, None),
    "15 units, to 0.45–0.9": (staggered(15, 0.9), 3, 0.5),
    "40 units, to 0.15–0.3": (staggered(40, 0.3), 0.8, 1),
    "200 units, to 0.15–0.3": (staggered(200, 0.3), 2, 0.2),
    "3 complete lives": (stopped(3, np.inf), 2, None),
    "10 units, stopped at 0.8": (stopped(10, 0.8), 2, None),
    "30 units, stopped at 0.5": (stopped(30, 0.5), 2, 2),
    "101 units, stopped at B10": (stopped(101, 0.3246), 2, None),
    "1,000 units, stopped at 0.08": (stopped(1000, 0.08), 2, 0.1),
    "20 units, 5 inspections to 1": (inspected(20, 1, 5), 2, None),
    "100 units, 3 inspections to 0.3": (inspected(100, 0.3, 3), 1.5, 0.3),
    "40 units, each seen once by 1.2": (seen_once(40, 1.2), 2, None),
    "15 units, each seen once by 1.5": (seen_once(15, 1.5), 2, None),
    "25 units, each seen once by 1.4": (seen_once(25, 1.4), 4, None),
    "10 units, each seen once by 2": (seen_once(10, 2), 1, None),
    "30 units, entering at 0–1 for 0.3": (late(30, 0, 1, 0.3), 2.5, 0.5),
    "60 units, entering at 0.5–1 for 0.2": (late(60, 0.5, 1, 0.2), 3, None),
}


def fits(rng, design, shape, runs):
    """Fits to records with at least three failures, passing over any that fixes no shape."""
    while runs:
        try:
            fit = life.estimate(**design(rng, shape))
        except InputError:
            continue
        if fit.n_failures >= 3:
            runs -= 1
            yield fit


def held(fit, shape):
    b10, shapes = fit.quantile_interval(0.1, 0.8), fit.shape_interval(0.9)
    truth = (-math.log(0.9)) ** (1 / shape)
    return [
        fit.n_failures,
        b10.low <= truth,
        b10.high >= truth,
        fit.mean_interval(0.9, "lower").low <= math.gamma(1 + 1 / shape),
        shapes.low <= shape <= shapes.high,
    ]


def failures_to_come(rng, ages, shape, horizon, runs=1):
    """Simulated totals, each failed unit being replaced by a new one."""
    ages = np.tile(ages, (runs, 1))
    due = (ages**shape + rng.standard_exponential(ages.shape)) ** (1 / shape) - ages
    total = np.zeros(runs)
    while (due <= horizon).any():
        total += (due <= horizon).sum(axis=1)
        due += rng.weibull(shape, ages.shape)
    return total


def sufficed(rng, fit, shape, horizon):
    record = fit._record
    ages = np.repeat(record.times[record.running], record.count[record.running].astype(int))
    return np.mean(failures_to_come(rng, ages, shape, horizon, 20) <= fit.spares(horizon))


def warned(fit):
    misfit, rival = checks.misfit(fit), checks.lognormal(fit)
    found = doubts.warnings(fit, misfit, rival, 0.9, None, None)
    return [any(word in each for each in found) for word in ("does not fit", "A lognormal")]


def main():
    rows = []
    for name, (design, shape, horizon) in DESIGNS.items():
        rng, stock = np.random.default_rng(1), "–"
        failures, *shares = np.mean([held(f, shape) for f in fits(rng, design, shape, RUNS)], 0)
        if horizon and STOCK_RUNS:
            each = [sufficed(rng, f, shape, horizon) for f in fits(rng, design, shape, STOCK_RUNS)]
            stock = f"{np.mean(each):.3f} for {horizon:g}"
        alarms = np.mean([warned(f) for f in fits(rng, design, shape, CHECK_RUNS)], 0)
        shown = [*(f"{x:.3f}" for x in shares), stock, " / ".join(f"{x:.1%}" for x in alarms)]
        rows.append([name, shape, f"{failures:.0f}", *shown])
    bounds = ["B10, lower", "B10, upper", "Mean life, lower", "Shape, two-sided"]
    table(["Design", "Shape", "Failures", *bounds, "Stock", "Warned"], rows)
