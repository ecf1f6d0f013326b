"""The tests. They run between two of the build's yardsticks, which show the machine's speed."""

import subprocess
import time

from benchmarks.build import between_yardsticks
from benchmarks.measure import duration, table, verdict
from tests.books import ROOT


def make_test():
    start = time.perf_counter()
    finished = subprocess.run(["make", "test"], cwd=ROOT, capture_output=True, check=True)
    tally = finished.stdout.decode().splitlines()[-1].strip("= ").partition(" in ")[0]
    return tally, time.perf_counter() - start


def main():
    (tally, seconds), unit = between_yardsticks(make_test)
    times = duration(seconds), duration(unit), f"{seconds / unit:.1f}"
    table(
        ["`make test`", "Time", "The yardstick", "Over the yardstick", "Target", "Verdict"],
        [[tally, *times, "240 s", verdict(seconds <= 240)]],
    )
