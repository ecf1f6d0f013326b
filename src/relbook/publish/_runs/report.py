"""An executed notebook as one HTML file that needs no network and no other file."""

import re
from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

from relbook._core.disk.book import Cell, Notebook, stored, tags
from relbook._render.prose import prose
from relbook.reports.internal import page


def _output(output: Mapping[str, Any], cell: Cell, whole_chapter: bool) -> str:
    carried = output.get("metadata", {}).get("relbook", {})
    if "warning" in carried:  # it is at the top
        return ""
    data = {kind: "".join(content) for kind, content in output.get("data", {}).items()}
    if "image/png" in data:
        alt = escape(cell["metadata"].get("mystnb", {}).get("image", {}).get("alt", ""))
        return (
            f'<img src="data:image/png;base64,{data["image/png"].strip()}" alt="{alt}" width="700">'
        )
    if "text/html" in data:
        alone = "analysis" in carried and not whole_chapter
        return page.promoted(data["text/html"]) if alone else data["text/html"]
    if "text/markdown" in data:
        return prose(data["text/markdown"], whole_chapter)
    return f"<pre>{escape(data.get('text/plain') or ''.join(output.get('text', '')))}</pre>"


def report(
    notebook: Notebook, given: Mapping[str, object], warnings: Sequence[str], whole_chapter: bool
) -> str:
    parts, figures = [], 0
    for cell in (cell for cell in notebook["cells"] if "remove-cell" not in tags(cell)):
        if cell["cell_type"] == "markdown":
            parts.append(prose(cell["source"], whole_chapter))
        elif cell["cell_type"] == "code":
            shown = "".join(_output(output, cell, whole_chapter) for output in cell["outputs"])
            if caption := cell["metadata"].get("mystnb", {}).get("figure", {}).get("caption"):
                figures += 1
                label = f"<figcaption>Figure {figures}. {escape(caption)}</figcaption>"
                shown = f"<figure>{shown}{label}</figure>"
            if whole_chapter and not tags(cell) & {"remove-input", "hide-input"}:
                shown = f"<pre>{escape(cell['source'])}</pre>{shown}"
            parts.append(shown)
    content = "\n".join(parts)
    in_the_report = [each["warnings"] for each in stored(notebook, "analysis")]
    if whole_chapter or in_the_report != [warnings]:
        title_end = content.find("</h1>") + len("</h1>") if "</h1>" in content else 0
        content = content[:title_end] + page.warning_box(warnings) + content[title_end:]
    heading = re.search(r"<h1[^>]*>(.*?)</h1>", content)
    return page.page(heading[1] if heading else "Report", content, given)
