"""Outputs that read well on the site, in a report and in plain Jupyter."""

import math
import re
from collections.abc import Mapping
from inspect import cleandoc
from numbers import Real
from pathlib import Path
from typing import Any

from relbook._core.disk.location import book_root, packaged_book
from relbook._core.text import result_entry, rounded
from relbook._released.wording import reworded
from relbook._render import html
from relbook._render.kernel import display, executed

_described: dict[str, object] = {}  # by the latest `provenance`, for `results` to pass on


def example(name: str) -> Path:
    """The path of one of the book's example data files."""
    here = book_root() / "book" / "data" / name
    return here if here.is_file() else packaged_book() / "book" / "data" / name


def say(text: str) -> None:
    """Show Markdown. Pass any text that came from a user through `literal` first."""
    display({"text/markdown": paragraphs(text)})


def paragraphs(text: str) -> str:
    """Indented text as one line a paragraph, since a line that began "1." would start a list."""
    text = reworded(text, executed())  # plain Jupyter runs an old chapter as it was written
    return re.sub(r"(?<=\S) *\n(?![\n|]|- )", " ", cleandoc(text))


def provenance(frame: Any, data: object) -> str:
    """A sentence on where a frame from ``read_data`` came from. No `data` means the example."""
    kept = ("chapter", "totals", "reading")
    _described["frame"] = {name: frame.attrs.get(name) for name in kept} | {
        "columns": list(map(str, frame.columns))
    }
    if not data:
        return "**No data file was given, so these are the book's example data.**"
    read, ignored = (
        ", ".join(map(html.literal, frame.attrs[kind][:12])) for kind in ("read", "ignored")
    )
    others = f" It also has {ignored}, which played no part." if ignored else ""
    return f"The data are the columns {read} of {html.literal(Path(str(data)).name)}.{others}"


class Opening:
    """A place at the top of a chapter, for the answer that its last cell arrives at."""

    def __init__(self) -> None:
        waiting = {"text/markdown": "*The answer appears here when the last cell has run.*"}
        self._handle = display(waiting, display_id=True)

    def fill(self, answer: str, score: str) -> None:
        quoted = f"**The answer.** {paragraphs(answer)}\n\n**The score.** {score}."
        text = "\n".join(f"> {line}" for line in quoted.splitlines())
        self._handle.update({"text/markdown": text}, raw=True)


def table(data: Any, corner: str = "", formats: str | Mapping[str, str] = "") -> html.Markup:
    """A DataFrame, or a dict of columns that are dicts, with `corner` above its row labels.

    `formats` holds format specifications such as ``".1%"``, for all columns or by column. In a
    dict, a simulated value is shown with its standard error.
    """

    def cell(column: str, value: Any) -> str:
        spec = formats if isinstance(formats, str) else formats.get(column, "")
        if not spec or not isinstance(value, Real) or math.isnan(value):
            return rounded(value)
        error = getattr(value, "standard_error", 0)
        return format(value, spec) + (f" ± {error:{spec}}" if error else "")

    columns = {name: dict(column.items()) for name, column in data.items()}
    rows = [
        [rounded(label), *(cell(name, column[label]) for name, column in columns.items())]
        for label in next(iter(columns.values()))
    ]
    return html.table([corner, *columns], rows)


def results(**labelled: tuple[str, object]) -> None:
    """Show a run's headline results, and store them for ``results.json`` under these keys."""
    stored = {key: result_entry(label, value) for key, (label, value) in labelled.items()}
    rows = [(each["label"], each["text"]) for each in stored.values() if each["text"] != "–"]
    bundle = {"text/html": str(html.table(["Result", "Value"], rows))}
    # A list keeps its order in a saved notebook, whose keys are sorted.
    display(bundle, metadata={"relbook": {"results": list(stored.items()), **_described}})
