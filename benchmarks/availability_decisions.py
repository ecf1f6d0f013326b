"""Coverage of each machine's availability bounds and of the forecast, and a timed test's risks."""

import math

import numpy as np
import pandas as pd

from relbook import availability
from relbook.availability.internal import availability_limits, forecast, timed_plan
from relbook.reports._analyses.availability.groups import alike

MTBF = 50  # in mean repair times


def cycles(rng, size, shape, sigma):
    up = MTBF * rng.weibull(shape, size) / math.gamma(1 + 1 / shape)
    down = (
        rng.exponential(1, size) if sigma is None else rng.lognormal(-(sigma**2) / 2, sigma, size)
    )
    return up, down


def watched(rng, expected, shape, sigma):
    """The rows of a machine watched for a set time, and its failures in as long again."""
    up, down = cycles(rng, int(4 * expected) + 80, shape, sigma)
    length, ends = expected * (MTBF + 1), np.cumsum(up + down)
    n, later = np.searchsorted(ends - down, [length, 2 * length])
    last = max(length - (ends[n - 1] if n else 0), 0)
    return np.vstack([np.column_stack([up[:n], down[:n], np.ones(n)]), [last, 0, 0]]), later - n


def bounds(rng, runs=2000):
    print("90% bounds: worst lower, upper over shapes 0.7, 1, 2; stopped by count or by clock")
    truth, risks = MTBF / (MTBF + 1), np.array([0.1, 1e-4])
    for sigma in (0.5, 1, 1.5):
        cells, rare = [], 0
        for n in (1, 3, 10, 30, 200):
            shares = []
            for shape in (0.7, 1, 2):
                counted = [np.c_[*cycles(rng, n, shape, sigma), np.ones(n)] for _ in range(runs)]
                timed = [watched(rng, n, shape, sigma)[0] for _ in range(runs)]
                for records in (counted, timed):
                    found = np.array([availability_limits(r, risks) for r in records if r[0, 2]])
                    misses = (found[:, 0, 0] > truth).sum(), (found[:, 1, 0] < truth).sum()
                    shares.append(1 - np.array(misses) / runs)  # no failure, no bound to miss
                    rare = max(rare, (found[:, 1, 1] < truth).sum())
            cells.append("{}: {:.3f}, {:.3f}".format(n, *np.min(shares, axis=0)))
        print(f"σ = {sigma}", *cells, f"misses of a 99.99% upper bound: {rare}", sep=" | ")


def forecasts(rng, runs=1000):
    print("90% prediction intervals, as far ahead as the record is long")
    for shape in (0.5, 0.7, 1, 2):
        cells = []
        for machines, n in ((1, 2), (1, 10), (1, 100), (5, 4), (5, 40)):
            held = 0
            for _ in range(runs):
                rows, later = zip(
                    *(watched(rng, n, shape, 1) for _ in range(machines)), strict=True
                )
                machine = np.repeat(np.arange(machines), list(map(len, rows)))
                _, low, high = forecast(np.vstack(rows), machine, n * (MTBF + 1), 0.9)
                held += low <= sum(later) <= high
            cells.append(f"{machines} × {n}: {held / runs:.3f}")
        print(f"shape {shape}", *cells, sep=" | ")


def false_alarms(rng, runs=400):
    print("Share of like machines found to differ at 5%")
    for shape in (0.7, 1, 2):
        cells = []
        for machines, n in ((2, 5), (2, 50), (10, 5)):
            alarms = 0
            for _ in range(runs):
                frames = [_frame(watched(rng, n, shape, 1)[0]) for _ in range(machines)]
                alarms += alike(frames) < 0.05
            cells.append(f"{machines} × {n}: {alarms / runs:.3f}")
        print(f"shape {shape}", *cells, sep=" | ")


def _frame(rows):
    down = np.where(rows[:, 2], rows[:, 1], np.nan)
    return pd.DataFrame({"uptime": rows[:, 0], "repair_time": down, "censored": rows[:, 2] == 0})


def timed_risks(rng, runs=10_000):
    print("A timed test at risks of 0.05: producer's, and the worse consumer's")
    risks = {"producer_risk": 0.05, "consumer_risk": 0.05}
    for shape, sigma in ((1, None), (0.5, 0.5), (1, 1), (1.5, 0.5), (3, 0.3), (1, 1.5), (2, 1.5)):
        cells = []
        for bad in (0.98, 0.95):
            plan = availability.demonstration_plan(
                acceptable=0.99, rejectable=bad, shape=shape, sigma=sigma, **risks
            )
            length, most = timed_plan(plan, **risks)
            odds, passed = bad / (1 - bad), []
            up, down = cycles(rng, (runs, int(2 * length / odds) + 50), shape, sigma)
            for mtbf, repair in ((99, 1), (odds, 1), (99, 99 / odds)):
                met = np.cumsum(up, axis=1) * mtbf / MTBF < length - most
                passed.append(np.mean(repair * (down * met).sum(axis=1) <= most))
            cells.append(f"0.99 against {bad}: {1 - passed[0]:.3f}, {max(passed[1:]):.3f}")
        print(f"shape {shape}, σ {sigma}", *cells, sep=" | ")


def main():
    for part in (bounds, forecasts, false_alarms, timed_risks):
        part(np.random.default_rng(1))
