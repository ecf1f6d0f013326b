"""Large files, against pandas.read_csv in the same run.

Each job has a process of its own, so its memory is the peak that the system saw, imports included.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.measure import duration, table, verdict

_RUN = """
import json, sys, time, pandas
from relbook import records, reports
path, times = sys.argv[1], []
for _ in range(2):
    start = time.perf_counter()
    {job}
    times.append(time.perf_counter() - start)
peak = [line.split()[1] for line in open("/proc/self/status") if line.startswith("VmHWM")]
print(json.dumps([min(times), int(peak[0]) / 1000]))
"""


def cost(job, path):
    return json.loads(subprocess.check_output([sys.executable, "-c", _RUN.format(job=job), path]))


def cycles(path):
    rng = np.random.default_rng(1)
    times = np.column_stack([400 * rng.weibull(1.5, 10**6), rng.lognormal(1, 0.5, 10**6)])
    np.savetxt(path, times + 0.01, "%.2f", ",", header="uptime,repair_time", comments="")
    return path


def outages(path, each):
    rng, shape = np.random.default_rng(1), (1000, each)
    up, down = 720_000 * rng.weibull(1.2, shape) + 60, 3600 * rng.lognormal(1, 0.5, shape)
    ends = np.datetime64("2000-01-01T00:00:00") + np.cumsum(up + down, axis=1).astype("m8[s]")
    log = {"start": (ends - down.astype("m8[s]")).ravel(), "end": ends.ravel()}
    names = np.repeat([f"M{number}" for number in range(1000)], each)
    pd.DataFrame({"machine": names, **log}).sort_values("start").to_csv(path, index=False)
    return path


def lives(path):
    rng = np.random.default_rng(1)
    life, age = 900 * rng.weibull(1.8, 10**6), rng.uniform(0, 1200, 10**6)
    hours, status = np.minimum(life, age).round(2) + 0.01, np.where(life < age, "F", "S")
    pd.DataFrame({"Life (h)": hours, "Status": status}).to_csv(
        path, index=False, float_format="%.2f"
    )
    return path


def main():
    report, rows = "reports.analyse(path).to_html()", []
    with tempfile.TemporaryDirectory() as name:
        plain, log = cycles(Path(name, "cycles.csv")), outages(Path(name, "log.csv"), 1000)
        jobs = [
            ("Read a million cycles", plain, "records.read(path)", "", 10, 250),
            (
                "A million lives, to the report",
                lives(Path(name, "lives.csv")),
                report,
                "",
                15,
                1000,
            ),
            ("A million outages, to the report", log, report, ", parse_dates=[1, 2]", 20, 1000),
        ]
        for label, path, job, options, most, memory in jobs:
            (ours, peak), (theirs, _) = (
                cost(job, path),
                cost(f"pandas.read_csv(path{options})", path),
            )
            met = verdict(ours <= most * theirs and peak <= memory)
            rows.append(
                [
                    label,
                    duration(ours),
                    f"{ours / theirs:.1f}",
                    f"{peak:.0f} MB",
                    f"{most}, {memory} MB",
                    met,
                ]
            )
        tenth = cost(report, outages(Path(name, "tenth.csv"), 100))[0]
    table(["Job", "Time", "Over read_csv", "Memory", "Target", "Verdict"], rows)
    print(f"\nTen times the outages take {ours / tenth:.1f} times as long. The target is 12.")
