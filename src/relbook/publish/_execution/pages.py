"""An executed notebook as the site shows it, and as a reader downloads it."""

import copy
import re
from collections.abc import Callable

from relbook._core.disk.book import Cell, Notebook, stored, tags
from relbook._render.html import CAPTION

_HIDDEN = {"hide-input", "remove-input", "remove-cell"}


def for_the_site(notebook: Notebook, fill: Callable[[str], str] = str) -> Notebook:
    """A computed caption moves to where MyST-NB looks for it, and so gets a number."""
    page = _filled(notebook, fill)
    for cell in page["cells"]:
        if figure := next(stored({"cells": [cell]}, "figure"), None):
            named = {key: figure[key] for key in ("caption", "name") if figure[key]}
            cell["metadata"]["mystnb"] = {"figure": named, "image": {"alt": figure["alt"]}}
            cell["outputs"] = [each for each in cell["outputs"] if not _is_caption(each)]
            for data in (each.get("data", {}) for each in cell["outputs"]):
                if "text/html" in data:
                    data["text/html"] = re.sub(f"{CAPTION}.*?</p>", "", "".join(data["text/html"]))
    return page


def for_jupyter(notebook: Notebook, fill: Callable[[str], str] = str) -> Notebook:
    """What the site folds or leaves out is folded."""
    page = _filled(notebook, fill)
    for cell in page["cells"]:
        if cell["cell_type"] == "code" and tags(cell) & _HIDDEN:
            cell["metadata"]["jupyter"] = {"source_hidden": True}
    return page


def figure_names(notebook: Notebook) -> set[str]:
    return {
        cell["metadata"].get("mystnb", {}).get("figure", {}).get("name")
        for cell in for_the_site(notebook)["cells"]
        if any("image/png" in output.get("data", {}) for output in cell.get("outputs", []))
    }


def _filled(notebook: Notebook, fill: Callable[[str], str]) -> Notebook:
    page = copy.deepcopy(notebook)
    for cell in page["cells"]:
        if cell["cell_type"] == "markdown":
            cell["source"] = fill(cell["source"])
        for data in (output.get("data", {}) for output in cell.get("outputs", [])):
            if "text/markdown" in data:
                data["text/markdown"] = fill("".join(data["text/markdown"]))
    return page


def _is_caption(output: Cell) -> bool:
    return "caption" in output.get("metadata", {}).get("relbook", {})
