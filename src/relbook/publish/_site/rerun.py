"""How a reader who has only the site installs relbook, and runs a notebook downloaded from it."""

import re
from urllib.parse import urljoin

from relbook._core.disk.book import Notebook, code_cell
from relbook.publish._site.places import Places, download
from relbook.publish._site.repository import site_address, theme_options
from relbook.publish._site.wheel import WHEEL

_LINK = re.compile(
    r"(?<!!)\[(?P<text>[^\]]+)\]\((?!\w+:)(?P<to>[^()\s]*(?:\.\w+|#[\w-]+))\)"
    r'|<a (?:download )?href="(?!\w+:)(?P<href>[^"]*)">(?P<label>.*?)</a>'
)
_GUARD = """\
from importlib.util import find_spec

if not find_spec("relbook"):
    raise SystemExit(
        "This notebook needs relbook. {get}\\n"
        "    %pip install {source}\\n"
        "Then restart the kernel, and run all the cells again."
    )"""


def install(places: Places, page: str) -> str:
    """For Get started."""
    repository = theme_options(places.book.root).get("repository_url")
    source = f" Its source is at <{repository}>." if repository else ""
    return (
        f"**{download(page, WHEEL, 'Download relbook')}**, one file that holds the package and "
        f"this book.{source} In the folder where you saved it, run:\n\n"
        f"```sh\npython -m pip install {WHEEL} jupyterlab\n```"
    )


def rerun(places: Places, page: str, name: str) -> str:
    """For the cell beside a notebook's parameters."""
    notebook = download(page, f"_sources/book/{page}.ipynb", "this notebook")
    # From a disk, Chromium shows a notebook as text, whatever the link asks for.
    return (
        f"**Run it yourself.** Save {notebook} (right-click, *Save link as*) and "
        f"{download(page, WHEEL, 'relbook')} in one folder, and run these two lines there. Then "
        "change a parameter, and choose *Run All Cells* from the *Run* menu. If a line fails, see "
        f"{places.to_page(page, 'get-started', 'Get started')}.\n\n"
        f"```sh\npython -m pip install {WHEEL} jupyterlab\njupyter lab {name}.ipynb\n```"
    )


def on_its_own(places: Places, page: str, notebook: Notebook) -> Notebook:
    """A downloaded notebook has no neighbours, so its links lead to the site or become text."""
    site = site_address(places.book.root)
    here = f"{site}book/{page}.html"

    def outward(link: re.Match[str]) -> str:
        text = link["text"] or link["label"]
        to = link["href"] or re.sub(r"\.(ipynb|md|rst)\b", ".html", link["to"])
        return f'<a href="{urljoin(here, to)}">{text}</a>' if site else text

    for cell in notebook["cells"]:
        if cell["cell_type"] == "markdown":
            cell["source"] = _LINK.sub(outward, cell["source"])
        for data in (output.get("data", {}) for output in cell.get("outputs", [])):
            if "text/markdown" in data:
                data["text/markdown"] = _LINK.sub(outward, "".join(data["text/markdown"]))
    get = (
        "Run this in a cell:" if site else "Download it from the book's Get started page, and run:"
    )
    guard = code_cell(_GUARD.format(get=get, source=site + WHEEL)) | {"id": "needs-relbook"}
    guard["metadata"] = {"jupyter": {"source_hidden": True}}
    notebook["cells"].insert(1, guard)
    return notebook
