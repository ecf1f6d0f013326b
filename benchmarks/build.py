"""The build. The yardstick is plain Jupyter Book on five notebooks that draw one line each."""

import contextlib
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import nbformat
import psutil

from benchmarks.measure import duration, table, verdict
from tests.books import copy_of_the_book, edit

RELBOOK = [sys.executable, "-m", "relbook"]
ONE_LINE = "import numpy, scipy.stats, pandas\nimport matplotlib.pyplot as plt\nplt.plot([0, 1]);"


def run(command, folder, status=0):
    """The time that a command takes, and the largest memory of any one of its processes."""
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(
        command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    while True:
        with contextlib.suppress(subprocess.TimeoutExpired, psutil.TimeoutExpired):
            assert process.communicate(timeout=0.4) and process.returncode == status, command
            return time.perf_counter() - start, peak
        with contextlib.suppress(psutil.Error):
            family = [process, *process.children(recursive=True)]
            peak = max(peak, *(each.memory_info().rss for each in family))


def yardstick(folder):
    folder.mkdir()
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    for number in range(5):
        cells = [nbformat.v4.new_markdown_cell(f"# {number}"), nbformat.v4.new_code_cell(ONE_LINE)]
        nbformat.write(
            nbformat.v4.new_notebook(cells=cells, metadata=kernel), folder / f"n{number}.ipynb"
        )
    (folder / "index.md").write_text("# Yardstick\n")
    (folder / "_config.yml").write_text("execute: {execute_notebooks: force}\n")
    chapters = "".join(f"- file: n{number}\n" for number in range(5))
    (folder / "_toc.yml").write_text(f"format: jb-book\nroot: index\nchapters:\n{chapters}")
    seconds, _ = run([Path(sys.executable).with_name("jupyter-book"), "build", "."], folder)
    assert list(folder.glob("_build/html/_images/*.png")), "the notebooks did not run"
    return seconds


def between_yardsticks(job):
    """The job's result, and the mean time of a yardstick before it and one after."""
    with tempfile.TemporaryDirectory() as scratch:
        before = yardstick(Path(scratch) / "before")
        return job(), (before + yardstick(Path(scratch) / "after")) / 2


def builds(book):
    """Each job's name, target in yardsticks, time and memory."""
    build = [*RELBOOK, "build"]
    jobs = [("The whole book, cold", 2.5, *run(build, book))]
    jobs.append(("A rebuild with nothing changed", 0.25, *run(build, book)))
    edit(book / "book/chapters/availability.ipynb", '"## Summary', '"## In short')
    jobs.append(("A rebuild after editing the availability chapter", 0.75, *run(build, book)))
    report = [*RELBOOK, "run", "availability", "-p", "shape", "none"]
    return [*jobs, ("`relbook run` with a changed parameter", 0.5, *run(report, book))]


def main():
    with tempfile.TemporaryDirectory() as scratch:
        book = copy_of_the_book(Path(scratch) / "book")
        jobs, unit = between_yardsticks(lambda: builds(book))
        rows = [["The yardstick (mean of two)", duration(unit), "1", "", ""]]
        rows += [
            [job, duration(t), f"{t / unit:.2f}", most, verdict(t <= most * unit)]
            for job, most, t, _ in jobs
        ]
        for job, words, status in [
            ("`relbook --help`", "--help", 0),
            ("Refusing a misspelt parameter", "run growth -p sed 1", 2),
        ]:
            t = min(run([*RELBOOK, *words.split()], book, status)[0] for _ in range(3))
            rows.append([job, duration(t), "", "0.3 s", verdict(t <= 0.3)])
    table(["Job", "Time", "Over the yardstick", "Target", "Verdict"], rows)
    peak = max(memory for *_, memory in jobs)
    print(f"\nThe largest process seen took {peak / 1e6:.0f} MB, against a target of 1,000 MB.")
