"""Handouts. The yardstick is one practice copy of the same exercises, from the command line."""

import tempfile
from pathlib import Path

from benchmarks.build import RELBOOK, run
from benchmarks.measure import duration, table, verdict
from tests.books import CHAPTERS
from tests.course.classes import write_roster

CLASS, MOST = 40, 4


def main():
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        roster = write_roster(Path(scratch, "roster.csv"), [f"Student {n}" for n in range(CLASS)])
        for chapter in ["primer", *CHAPTERS]:
            before, forty, after = (
                run([*RELBOOK, "handout", chapter, *words], scratch)[0]
                for words in (["--seed", "1"], ["--roster", roster], ["--seed", "2"])
            )
            one = (before + after) / 2
            met = verdict(forty <= MOST * one)
            rows.append([chapter, duration(one), duration(forty), f"{forty / one:.1f}", MOST, met])
    table(
        ["Exercises", "One (mean of two)", f"{CLASS} students", "Ratio", "Target", "Verdict"], rows
    )
