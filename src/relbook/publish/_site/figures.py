"""The chapters' figures, taken from their outputs for the front page's cards and for slides."""

import base64
import io
import zipfile
from collections.abc import Iterator
from pathlib import Path

from relbook._core.disk.book import Notebook
from relbook.publish._execution.check import Checked


def _figures(notebook: Notebook) -> Iterator[tuple[dict[str, str], bytes]]:
    for output in (each for cell in notebook["cells"] for each in cell.get("outputs", [])):
        figure = output.get("metadata", {}).get("relbook", {}).get("figure")
        if figure and "image/png" in output["data"]:
            yield figure, base64.b64decode("".join(output["data"]["image/png"]))


def _chapters(checked: Checked) -> dict[str, Notebook]:
    return {name: checked.notebooks[name] for name in checked.papers if name in checked.notebooks}


def _title(notebook: Notebook) -> str:
    return str(notebook["cells"][0]["source"].partition("\n")[0].lstrip("# "))


def files(checked: Checked) -> dict[Path, bytes]:
    """For each chapter, an archive of its figures and the one on its card."""
    found = {}
    for name, notebook in _chapters(checked).items():
        if figures := list(_figures(notebook)):
            found[Path(f"book/figures/{name}.png")] = _for_the_card(checked, name)[1]
            found[Path(f"book/figures/{name}.zip")] = _archive(figures)
    return found


def _for_the_card(checked: Checked, name: str) -> tuple[dict[str, str], bytes]:
    figures = list(_figures(checked.notebooks[name]))
    return next(
        (each for each in figures if each[0]["name"] == checked.papers[name].cover), figures[0]
    )


def _archive(figures: list[tuple[dict[str, str], bytes]]) -> bytes:
    content, captions = io.BytesIO(), []
    with zipfile.ZipFile(content, "w") as archive:
        for number, (figure, png) in enumerate(figures, start=1):
            name = f"{number:02}-{figure['name'] or 'figure'}.png"
            archive.writestr(zipfile.ZipInfo(name), png)  # with a fixed date, so builds are alike
            captions.append(f"{name}\n{figure['caption']}\n")
        archive.writestr(zipfile.ZipInfo("captions.txt"), "\n".join(captions))
    return content.getvalue()


def cards(checked: Checked) -> str:
    parts = ["::::{grid} 2 3 5 5\n:gutter: 1\n:class-container: relbook-cards"]
    for name, notebook in _chapters(checked).items():
        parts.append(
            f":::{{grid-item-card}} {_title(notebook)}\n:link: chapters/{name}\n:link-type: doc"
        )
        if any(_figures(notebook)):
            alt = _for_the_card(checked, name)[0]["alt"].replace("[", "(").replace("]", ")")
            parts.append(f"![{alt}](figures/{name}.png)")
        parts.append(f"{checked.papers[name].question}\n:::")
    return "\n\n".join([*parts, "::::"])


def downloads(checked: Checked) -> str:
    return "\n".join(
        f"- {{download}}`{_title(notebook)} <../figures/{name}.zip>`"
        for name, notebook in _chapters(checked).items()
        if any(_figures(notebook))
    )
