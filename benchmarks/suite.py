"""The tests. They run between two of the build's yardsticks, which show the machine's speed."""

import subprocess
import tempfile
import time
from pathlib import Path

from benchmarks.build import yardstick
from benchmarks.measure import duration, table, verdict
from tests.books import ROOT


def main():
    with tempfile.TemporaryDirectory() as scratch:
        before = yardstick(Path(scratch) / "before")
        start = time.perf_counter()
        finished = subprocess.run(["make", "test"], cwd=ROOT, capture_output=True, check=True)
        seconds = time.perf_counter() - start
        unit = (before + yardstick(Path(scratch) / "after")) / 2
    tally = finished.stdout.decode().splitlines()[-1].strip("= ").partition(" in ")[0]
    times = duration(seconds), duration(unit), f"{seconds / unit:.1f}"
    table(
        ["`make test`", "Time", "The yardstick", "Over the yardstick", "Target", "Verdict"],
        [[tally, *times, "240 s", verdict(seconds <= 240)]],
    )
