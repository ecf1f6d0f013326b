"""Large files, against pandas in the same run.

Each job has a process of its own, so its memory is the peak that the system saw, imports included.
"""

import csv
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
from relbook import availability, records, reports
path, times = sys.argv[1], []
for _ in range(2):
    start = time.perf_counter()
    {job}
    times.append(time.perf_counter() - start)
peak = [line.split()[1] for line in open("/proc/self/status") if line.startswith("VmHWM")]
print(json.dumps([min(times), int(peak[0]) / 1000]))
"""


def cost(job, path):
    return json.loads(
        subprocess.check_output([sys.executable, "-Wignore", "-c", _RUN.format(job=job), path])
    )


def cycles(path):
    rng = np.random.default_rng(1)
    times = np.column_stack([400 * rng.weibull(1.5, 10**6), rng.lognormal(1, 0.5, 10**6)])
    np.savetxt(path, times + 0.01, "%.2f", ",", header="uptime,repair_time", comments="")
    return path


def log_of(each):
    rng, shape = np.random.default_rng(1), (1000, each)
    up, down = 720_000 * rng.weibull(1.2, shape) + 60, 3600 * rng.lognormal(1, 0.5, shape)
    ends = np.datetime64("2000-01-01T00:00:00") + np.cumsum(up + down, axis=1).astype("m8[s]")
    log = {"start": (ends - down.astype("m8[s]")).ravel(), "end": ends.ravel()}
    names = np.repeat([f"M{number}" for number in range(1000)], each)
    return pd.DataFrame({"machine": names, **log}).sort_values("start")


def outages(path, each):
    log_of(each).to_csv(path, index=False)
    return path


def spellings(folder):
    """One log of 200,000 outages, saved in four ways, each with pandas' call for it."""
    log = log_of(200)
    hours = (log.end - log.start) / pd.Timedelta(hours=1)
    lengths = log.drop(columns="end").assign(**{"Downtime (h)": hours.round(2)})
    remarks = log.assign(remark=np.resize(["Seal; leaking", 'A 3" pipe', "Überlast"], len(log)))
    paths = [Path(folder, name) for name in ("log.xlsx", "a.csv", "b.csv", "c.csv")]
    european = {"index": False, "sep": ";", "decimal": ",", "date_format": "%d/%m/%Y %H:%M"}
    log.to_excel(paths[0], index=False)
    log.to_csv(paths[1], **european)
    lengths.to_csv(paths[2], **european)
    remarks.to_csv(paths[3], quoting=csv.QUOTE_ALL, **european)
    call = "pandas.read_csv(path, sep=';', decimal=',', dayfirst=True, parse_dates={})".format
    return zip(
        ["A workbook", "Semicolons, day first", "With decimal commas", "With quoted cells"],
        paths,
        ["pandas.read_excel(path, engine='calamine')", call([1, 2]), call([1]), call([1, 2])],
        strict=True,
    )


def as_engineers_save_them():
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for label, path, call in spellings(folder):
            ours, peak = cost("availability.read_data(path)", path)
            theirs, their_peak = cost(call, path)
            memory = f"{peak:.0f} / {their_peak:.0f} MB"
            ratio = ours / theirs
            rows.append(
                [label, duration(ours), f"{ratio:.2f}", memory, "1.5", verdict(ratio <= 1.5)]
            )
    headings = ["200,000 outages", "Time", "Over pandas", "Memory, ours / theirs", "Target"]
    table([*headings, "Verdict"], rows)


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
    print(f"\nTen times the outages take {ours / tenth:.1f} times as long. The target is 12.\n")
    as_engineers_save_them()
