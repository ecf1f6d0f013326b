"""The files that ``relbook analyse`` writes."""

import csv
import hashlib
import os
from collections.abc import Mapping
from pathlib import Path

import yaml

from relbook._core.analyses import READING, declaration
from relbook._core.disk.book import code_cell, markdown_cell
from relbook._core.disk.edits import sealed
from relbook._core.text import one_line, spreadsheet_text
from relbook.reports._analysis import Analysis

NOTEBOOK, SAVED, GROUPS = "analysis.ipynb", "reading.yml", "groups.csv"
OUTPUTS = ("report.html", "results.json", NOTEBOOK, SAVED, GROUPS)


def analysis_files(analysis: Analysis, data: Path, folder: Path) -> dict[str, str]:
    notebook = _notebook(analysis, _seen_from(folder, data))
    texts = (analysis.to_html(), analysis.to_json(), notebook, _saved(analysis, data))
    stale = (folder / GROUPS).is_file()
    groups = {GROUPS: _spreadsheet(analysis)} if analysis._summary.groups or stale else {}
    return dict(zip(OUTPUTS, texts, strict=False)) | groups


def _spreadsheet(analysis: Analysis) -> str:
    table = analysis.groups.rename(index=lambda name: spreadsheet_text(one_line(name)))
    # Where the usual delimiter is a semicolon, one in a bare name would start a new cell.
    text = str(table.to_csv(quoting=csv.QUOTE_NONNUMERIC, lineterminator="\r\n"))
    return "\ufeff" * (not text.isascii()) + text  # Excel needs the mark


def digest(data: Path) -> str:
    with data.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()[:16]


def _saved(analysis: Analysis, data: Path) -> str:
    """The reading and the options, as a parameter file, under the evidence for them."""
    defaults = {"data": analysis.parameters["data"]} | declaration(analysis.chapter).defaults()
    own = {
        k: v for k, v in analysis.parameters.items() if k not in READING and v != defaults.get(k)
    }
    entries = {
        "as": analysis.chapter,
        **analysis._read["_options"],
        **own,
        "saved_for": digest(data),
    }
    lines = ["To read another file in this way: relbook analyse FILE -f THIS-FILE"]
    comments = "".join(f"# {one_line(line)}\n" for line in lines + analysis._read["_evidence"])
    printable = yaml.reader.Reader.NON_PRINTABLE.sub("?", comments)
    return printable + yaml.safe_dump(entries, allow_unicode=True, sort_keys=False)


def _seen_from(folder: Path, data: Path) -> str:
    real = data.absolute().parent.resolve() / data.name  # a link keeps its name, and so its type
    try:
        return Path(os.path.relpath(real, folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return real.as_posix()


def _notebook(analysis: Analysis, path: str) -> str:
    """A user's text appears only in code, as Python literals."""
    topic = declaration(analysis.chapter).topic
    used: Mapping[str, object] = analysis.parameters
    named = [
        f"{name}={used[name]!r}" for name in READING if used.get(name) is not None and name != "by"
    ]
    package, call = (
        (topic, f"read_data({path!r}")
        if topic
        else ("records", f"read({path!r}, {analysis.chapter!r}")
    )
    read = f"frame = {package}.{', '.join([call, *named])})"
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
