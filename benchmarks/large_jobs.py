"""Where users wait. Rare downtime, the largest reports, a small file, and two fits.

Times are processor times. The floor imports NumPy, SciPy, pandas and Matplotlib and saves one plot.
"""

import os
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import psutil
import surpyval
from surpyval.recurrent import CrowAMSAA

from benchmarks.measure import duration, multiple, table, verdict
from relbook import availability, growth, standby
from relbook.notebook import example
from relbook.standby._excursions import Workshop
from relbook.standby._repair import _long_run

FLOOR = """
import io, numpy, pandas, scipy.special
from matplotlib.figure import Figure
figure = Figure()
figure.subplots().plot([0, 1])
figure.savefig(io.BytesIO())
"""
LARGEST_STANDBY = """
from relbook import reports
reports.for_chapter("standby", shape=2, scale=200, mission_time=60, active=10_000, spares=1000,
                    cost_ratio=5, mean_repair_time=8).to_html()
"""
SMALL_FILES = {
    "availability.csv": [],
    "growth.csv": [],
    "load-sharing.csv": [],
    "series-parallel.csv": ["-p", "structure", "series(parallel(A, B), C)"],
}
TIMED = "Shape 2, 2 + 2 units, one crew"  # it must take no longer than a plain run
REPAIRS = {
    TIMED: ({"shape": 2, "active": 2, "spares": 2}, 0.04, {"crews": 1}),
    "The same, lognormal repairs": (
        {"shape": 2, "active": 2, "spares": 2},
        0.04,
        {"crews": 1, "sigma": 0.5},
    ),
    "Shape 1, 3 + 4 units, two crews": (
        {"shape": 1 + 1e-9, "active": 3, "spares": 4},  # not quite 1, so that it is simulated
        0.001,
        {"crews": 2},
    ),
}


def spent(job, runs=1):
    """The job's result, and the least processor time of its runs."""
    times = []
    for _ in range(runs):
        start = time.process_time()
        result = job()
        times.append(time.process_time() - start)
    return result, min(times)


def process(*words):
    def children():
        times = psutil.Process().cpu_times()
        # Windows keeps no account of a child's time.
        return time.monotonic() if os.name == "nt" else times.children_user + times.children_system

    start, one_thread = children(), os.environ | {"OMP_NUM_THREADS": "1"}
    command = [sys.executable, *map(str, words)]
    subprocess.run(command, check=True, capture_output=True, env=one_thread)
    return children() - start


def analyse(path, folder, *words):
    return process("-m", "relbook", "analyse", path, "--out", tempfile.mkdtemp(dir=folder), *words)


def downtime_row(name, design, repair, options):
    """Over 15 seeds, each beside a plain run of 100,000 failures."""
    system = standby.ColdStandby(scale=1, **design)
    crews, sigma = options["crews"], options.get("sigma")
    shop = Workshop(system.active, system.spares, crews, 1, repair, system.shape, sigma)

    def both(seed):  # in turn, since the machine's speed drifts
        found, seconds = spent(lambda: system.availability(repair, rng=seed, **options))
        run, plain_seconds = spent(lambda: _long_run(shop, 100_000, np.random.default_rng(seed)))
        errors = found.standard_error, run.downtime.standard_error
        return found.complement, *errors, seconds / plain_seconds

    downtimes, errors, plain_errors, costs = np.transpose([both(seed) for seed in range(15)])
    error, cost, gain, exact = max(errors / downtimes), np.median(costs), "saw no outage", "–"
    if plain_errors.any():
        gain = multiple(np.mean(plain_errors**2) / np.mean(errors**2) / cost)
    if round(system.shape, 6) == 1:
        chain = standby.ColdStandby(scale=1, **design | {"shape": 1}).availability(
            repair, **options
        )
        np.testing.assert_array_less(abs(downtimes - chain.complement), 4 * errors)
        exact = f"{chain.complement:.2e}"
    shown = [f"{downtimes.mean():.2e}", exact, f"{error:.1%}", f"{cost:.2f}", gain]
    timed = name == TIMED
    met = error <= 0.02 and (cost <= 1 or not timed)
    return [name, *shown, "2%, 1 plain run" if timed else "2%", verdict(met)]


def many_components(folder, size=10_000):
    """Blocks of 3 to 8 components that can lose one or two, each with counts of its own."""
    rng = np.random.default_rng(1)
    names, tested = [f"c{i}" for i in range(size)], rng.integers(200, 2000, size)
    counts = {"component": names, "tested": tested, "failed": rng.binomial(tested, 0.003)}
    pd.DataFrame(counts).to_csv(folder / "tests.csv", index=False)
    edges = np.cumsum(rng.integers(3, 9, size))
    blocks = [
        f"k_of_n({len(block) - rng.integers(1, 3)}, {', '.join(block)})"
        for block in np.split(np.array(names), edges[edges < size - 2])
    ]
    (folder / "structure.txt").write_text(f"series({', '.join(blocks)})")
    return analyse(folder / "tests.csv", folder, "-p", "structure", folder / "structure.txt")


def censored_fit(size):
    rng = np.random.default_rng(1)
    lives, ends = 400 * rng.weibull(1.5, size), rng.uniform(0, 1000, size)
    times, cut, repairs = np.minimum(lives, ends), ends < lives, rng.lognormal(1, 0.5, size)

    def ours():
        fit = availability.estimate(times, repairs, censored=cut, rng=1)
        return fit.scale, fit.shape

    return ours, lambda: surpyval.Weibull.fit(times, cut.astype(int)).params


def fleet_fit(size):
    """Each system is watched over two windows, and fails about ten times."""
    rng = np.random.default_rng(1)
    windows = (rng.uniform(50, 300, (size, 4)).cumsum(axis=1)).reshape(size, 2, 2)
    ages = 12 * rng.standard_exponential((size, 80)).cumsum(axis=1) ** (1 / 0.8)
    fleet = [t[np.searchsorted(w.ravel(), t) % 2 == 1] for t, w in zip(ages, windows, strict=True)]
    pooled, owners = np.concatenate(fleet), np.repeat(np.arange(size), list(map(len, fleet)))
    by_owner = {at: list(map(tuple, pairs)) for at, pairs in enumerate(windows)}
    return (
        lambda: growth.estimate_fleet(fleet, windows=windows).shape,
        lambda: CrowAMSAA.fit(pooled, owners, windows=by_owner).params[1],
    )


def fit_row(name, ours, theirs):
    with warnings.catch_warnings(action="ignore"):
        (value, our_time), (other, their_time) = spent(ours, 5), spent(theirs, 3)
    apart = np.abs(np.divide(value, other) - 1).max()
    met = their_time >= 5 * our_time and apart < 1e-4
    times = duration(our_time), duration(their_time), multiple(their_time / our_time)
    return [name, *times, f"{apart:.0e}", verdict(met)]


def small_reports(folder):
    """The best times of the floor and of each file, taken in turn since the machine drifts."""
    floors, times = [], {name: [] for name in SMALL_FILES}
    for name in [*SMALL_FILES] * 2:
        floors.append(process("-c", FLOOR))
        times[name].append(analyse(example(name), folder, *SMALL_FILES[name]))
    return min(floors), {name: min(each) for name, each in times.items()}


def main():
    costs = ["Time, in plain runs", "Times less work, for that error"]
    table(
        ["Standby with repair", "Downtime", "Exact", "Largest error", *costs, "Target", "Verdict"],
        [downtime_row(name, *setting) for name, setting in REPAIRS.items()],
    )

    def row(name, seconds, most, target):
        return [name, duration(seconds), f"{seconds / floor:.1f}", target, verdict(seconds <= most)]

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        floor, small = small_reports(folder)
        rows = [row(f"`analyse {n}`", each, 2 * floor, "2 floors") for n, each in small.items()]
        largest = {
            "Standby report, 10,000 active and 1,000 spare": process("-c", LARGEST_STANDBY),
            "`analyse`, 10,000 components in k-of-n blocks": many_components(folder),
        }
    rows += [row(name, seconds, 15, "15 s") for name, seconds in largest.items()]
    print(f"\nThe floor is {duration(floor)}.\n")
    table(["Whole process", "Time", "Floors", "Target", "Verdict"], rows)
    fits = {f"Censored Weibull, {n:,} times": censored_fit(n) for n in (30, 1000, 100_000)}
    fits |= {f"Fleet with windows, {n:,} systems": fleet_fit(n) for n in (3, 100, 2000)}
    print()
    table(
        ["Fit", "Ours", "surpyval", "Times faster", "Answers apart", "5 times faster"],
        [fit_row(name, *jobs) for name, jobs in fits.items()],
    )
