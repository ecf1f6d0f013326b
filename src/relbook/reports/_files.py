"""``relbook analyse``: a report on a file, with no kernel."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from relbook._core import parameters
from relbook._core.disk.book import code_cell, markdown_cell, read_notebook
from relbook._core.disk.edits import sealed
from relbook._core.disk.location import packaged_book
from relbook._core.errors import InputError
from relbook.reports import Analysis
from relbook.reports._topics import READING, TOPICS, WITH_DATA

NOTEBOOK = "analysis.ipynb"
OUTPUTS = ("report.html", "results.json", NOTEBOOK)


def options(given: Iterable[tuple[str, object]], flags: Mapping[str, object]) -> dict[str, object]:
    """The given values, checked by the chapters' rules. The analysis refuses a name that it lacks.

    The rules are the package's own: the book in this folder may be older, or edited.
    """
    declared: dict[str, parameters.Parameter] = {}
    for chapter in WITH_DATA:
        path = packaged_book() / "book" / "chapters" / f"{chapter}.ipynb"
        declared = parameters.declared(read_notebook(path)) | declared
    values = {}
    for name, value in given:
        if name == "data":
            raise InputError("analyse takes its data as FILE, not as the parameter data.")
        values[name] = declared[name].read(value) if name in declared else value
    for name, value in flags.items():
        if isinstance(value, list):  # the reader checks each entry
            values[name] = value
        elif value is not None:  # and "--sheet None" names a sheet
            rule = {**declared[name].rule, "optional": False}
            values[name] = replace(declared[name], rule=rule).read(value)
    return values


def analysis_files(analysis: Analysis, data: Path, folder: Path) -> dict[str, str]:
    texts = (analysis.to_html(), analysis.to_json(), _notebook(analysis, _seen_from(folder, data)))
    return dict(zip(OUTPUTS, texts, strict=True))


def _seen_from(folder: Path, data: Path) -> str:
    real = data.absolute().parent.resolve() / data.name  # a link keeps its name, and so its type
    try:
        return Path(os.path.relpath(real, folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return real.as_posix()


def _notebook(analysis: Analysis, path: str) -> str:
    """A user's text appears only in code, as Python literals."""
    package = TOPICS[analysis.chapter].package
    used: Mapping[str, object] = analysis.parameters
    named = [f"{name}={used[name]!r}" for name in READING if used.get(name) is not None]
    read = f"frame = {package}.read_data({', '.join([repr(path), *named])})"
    return sealed(
        [
            markdown_cell(
                f"# The {analysis.chapter} analysis, with the library\n\n"
                "This repeats the numbers in `report.html`. The path to the data starts from this "
                "notebook's folder."
            ),
            code_cell(f"from relbook import {package}\n\n{read}\nframe.head(10)"),
            code_cell(analysis._report.code.strip()),
        ]
    )
