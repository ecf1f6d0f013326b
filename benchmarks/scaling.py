"""Growth with size. Time and peak memory, at ten and a hundred times the usual size."""

import tempfile
import tracemalloc
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.measure import duration, table, timed
from relbook import availability, load_sharing, standby, systems
from tests import oracles

TIMES = np.linspace(0, 1, 1000)


def components(size):
    text = "series(" + ", ".join(f"parallel(a{i}, b{i})" for i in range(size // 2)) + ")"

    def job():
        system = systems.parse(text)
        tested, failed = (dict.fromkeys(system.components, count) for count in (50, 1))
        return systems.estimate(system, tested=tested, failed=failed).interval()

    return job


def units(size):
    return lambda: load_sharing.LoadSharing(1, np.linspace(1.1, 2, size - 1)).hazard(8 * TIMES)


def spares(size):
    return lambda: standby.ColdStandby(shape=2, scale=1, spares=size).sf(2 * size * TIMES)


def rows(size, folder):
    path = folder / f"{size}.csv"
    cycles = np.random.default_rng(1).lognormal([3, 1], 0.5, (size, 2))
    np.savetxt(path, cycles, "%.2f", ",", header="uptime,repair_time", comments="")
    return lambda: availability.read_data(path)


def points(size):
    t = np.linspace(0, 4, size)
    return lambda: (
        load_sharing.LoadSharing(1, [1.5, 3]).sf(t),
        standby.ColdStandby(shape=2, scale=1).sf(t),
    )


def cost(job):
    seconds = timed(job, 0.2)[1]
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"{duration(seconds)}, {peak / 1e6:.1f} MB"


def main():
    with tempfile.TemporaryDirectory() as folder:
        jobs = [
            ("Components: parse, fit and bound", 100, components),
            ("Units sharing a load: hazard at 1,000 times", 3, units),
            ("Spares: survival at 1,000 times", 2, spares),
            ("Rows of a CSV file", 10_000, partial(rows, folder=Path(folder))),
            ("Points in time: two survival curves", 10_000, points),
        ]
        table(
            ["What grows", "Usual size", "Usual", "× 10", "× 100"],
            [
                [name, f"{usual:,}", *(cost(job(usual * k)) for k in (1, 10, 100))]
                for name, usual, job in jobs
            ],
        )
    paths = oracles.ladder_paths(14)
    system, seconds = timed(lambda: systems.from_paths(paths))
    value = system.reliability(dict.fromkeys(system.components, 0.9))
    np.testing.assert_allclose(value, oracles.ladder_reliability(14, 0.9))
    print(f"\nA ladder of 40 components, from its {len(paths):,} paths, takes {duration(seconds)}.")
