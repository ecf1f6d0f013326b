"""The chapters' figures, taken from their outputs for the front page's cards and for slides."""

import base64
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from relbook._core.disk.book import Cell, Notebook
from relbook.publish._execution.check import Checked


class Figure(NamedTuple):
    name: str
    caption: str
    alt: str
    suffix: str
    image: bytes
    live: str = ""  # a slider's HTML


def figures_in(cells: Sequence[Cell]) -> Iterator[Figure]:
    for output in (each for cell in cells for each in cell.get("outputs", [])):
        carried, data = output.get("metadata", {}).get("relbook", {}), output.get("data", {})
        if figure := carried.get("figure"):
            words = figure["name"], figure["caption"], figure["alt"]
            if "image/png" in data:
                yield Figure(*words, "png", base64.b64decode("".join(data["image/png"])))
            elif "still" in carried:
                yield Figure(*words, "svg", carried["still"].encode(), "".join(data["text/html"]))


def chapters(checked: Checked) -> dict[str, Notebook]:
    return {name: checked.notebooks[name] for name in checked.papers if name in checked.notebooks}


def title(notebook: Notebook) -> str:
    return str(notebook["cells"][0]["source"].partition("\n")[0].lstrip("# "))


def _cover(checked: Checked, name: str) -> Figure | None:
    drawn = [each for each in figures_in(checked.notebooks[name]["cells"]) if not each.live]
    return min(drawn, key=lambda each: each.name != checked.papers[name].cover, default=None)


def covers(checked: Checked) -> dict[Path, bytes]:
    return {
        Path(f"book/figures/{name}.png"): cover.image
        for name in chapters(checked)
        if (cover := _cover(checked, name))
    }


def cards(checked: Checked) -> str:
    parts = ["::::{grid} 2 3 5 5\n:gutter: 1\n:class-container: relbook-cards"]
    for name, notebook in chapters(checked).items():
        parts.append(
            f":::{{grid-item-card}} {title(notebook)}\n:link: chapters/{name}\n:link-type: doc"
        )
        if cover := _cover(checked, name):
            alt = cover.alt.replace("[", "(").replace("]", ")")
            parts.append(f"![{alt}](figures/{name}.png)")
        parts.append(f"{checked.papers[name].question}\n:::")
    return "\n\n".join([*parts, "::::"])
