"""Chapters that have no report cell: those of the first release, and a user's own.

They show their results with ``results``, and read their data with ``read_data``.
"""

from collections.abc import Collection, Mapping
from typing import Any

from relbook._core.disk.book import Notebook, stored
from relbook._core.text import one_line
from relbook._released.wording import reworded
from relbook.reports.internal import borrowed


def made_true(notebook: Notebook) -> Notebook:
    """A copy in which what the first release said of its default bound is brought up to date."""
    sources = [cell["source"] for cell in notebook["cells"]]
    cells = [cell | {"source": reworded(cell["source"], sources)} for cell in notebook["cells"]]
    return notebook | {"cells": cells}


def analysis_of(
    chapter: str, notebook: Notebook, values: Mapping[str, object], given: Collection[str]
) -> dict[str, Any]:
    """What a report cell would have stored."""
    frame: dict[str, Any] = [{}, *stored(notebook, "frame")][-1]
    warnings = borrowed(chapter, values, given)
    # The first availability chapter would misread these. `estimate` itself refuses lost flags.
    if frame.get("chapter") == chapter == "availability" and "failures" in frame["columns"]:
        warnings.insert(
            0,
            "This chapter takes every row for one cycle, but the file has totals for periods. Do "
            "not rely on this answer: use 'relbook analyse' on the file.",
        )
    return {
        "reading": [one_line(line) for line in frame.get("reading") or ()],
        "totals": frame.get("totals") or {},
        "answer": "",
        "warnings": warnings,
    }
