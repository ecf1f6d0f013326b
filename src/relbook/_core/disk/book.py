"""A book on disk: its notebooks, its ledgers and where its build goes."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import yaml

from relbook._core.disk.location import book_root, packaged_book
from relbook._core.errors import InputError, suggest

Notebook: TypeAlias = dict[str, Any]
Cell: TypeAlias = dict[str, Any]

TOP_FILES = ("_config.yml", "_toc.yml")
PLAIN_KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


@dataclass(frozen=True)
class Book:
    root: Path
    build: Path

    @classmethod
    def here(cls) -> "Book":
        """The packaged copy may be read-only, so its build goes to the current folder."""
        root, here = book_root().resolve(), Path.cwd().resolve()
        inside = here.is_relative_to(root) or root != packaged_book()
        return cls(root, (root if inside else here) / "_build")

    def files(self) -> list[Path]:
        """Everything that the site is made from, relative to the root."""
        found = (
            path.relative_to(self.root)
            for path in (self.root / "book").rglob("*")
            if path.is_file()
        )
        visible = (
            path for path in found if not any(p.startswith((".", "~$", "__")) for p in path.parts)
        )
        return [*map(Path, TOP_FILES), *sorted(visible)]

    def notebooks(self) -> dict[str, Path]:
        """The notebooks in the table of contents, by name, in its order."""
        path = self.root / "_toc.yml"
        try:
            entries = _entries(yaml.safe_load(path.read_bytes()))
        except yaml.YAMLError as error:
            raise InputError(f"{path}: {error}") from None
        pages = (self.root / f"{entry.removesuffix('.ipynb')}.ipynb" for entry in entries)
        return {_name(page): page for page in pages if page.is_file()}

    def ledgers(self) -> list[str]:
        """The chapters that have a ledger, in the order of the book."""
        names = {path.parent.name for path in self.root.glob("book/published/*/ledger.yml")}
        listed = [name for name in self.notebooks() if name in names]
        return listed + sorted(names - set(listed))

    def chapter(self, name: str, folders: Sequence[str] = ("chapters",)) -> Path:
        """Its notebook in the last of `folders` that has one."""
        found = (sorted(self.root.glob(f"book/{folder}/*.ipynb")) for folder in folders)
        chapters = {path.stem: path for paths in found for path in paths}
        if name not in chapters:
            raise InputError(f"There is no chapter {name!r}. {suggest(name, chapters)}")
        return chapters[name]


def _name(page: Path) -> str:
    """A paper's audit and exercises have the same file name as its chapter."""
    folder = page.parent.name
    return f"{folder}/{page.stem}" if folder in ("audits", "exercises") else page.stem


def _entries(node: object) -> Iterator[str]:
    if isinstance(node, dict):
        yield from (str(node[key]) for key in ("root", "file") if key in node)
        node = list(node.values())
    if isinstance(node, list):
        for child in node:
            yield from _entries(child)


def read_notebook(path: Path) -> Notebook:
    """The notebook's JSON, with each cell's source as one string."""
    try:
        notebook: Notebook = json.loads(path.read_bytes())
        for cell in notebook["cells"]:
            cell["source"] = "".join(cell["source"])
    except (ValueError, KeyError, TypeError) as error:
        raise InputError(f"{path} is not a notebook: {error}") from None
    return notebook


def notebook_text(notebook: Notebook) -> str:
    return json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False) + "\n"


def markdown_cell(source: str) -> Cell:
    return {"cell_type": "markdown", "metadata": {}, "source": source}


def code_cell(source: str, *shown: str) -> Cell:
    """A cell that has not run, with some Markdown as its output."""
    outputs = [
        {"output_type": "display_data", "data": {"text/markdown": text}, "metadata": {}}
        for text in shown
    ]
    return markdown_cell(source) | {
        "cell_type": "code",
        "execution_count": None,
        "outputs": outputs,
    }


def new_notebook(cells: Sequence[Cell], **metadata: object) -> str:
    """The text of a notebook with these cells."""
    numbered = [cell | {"id": f"cell-{number}"} for number, cell in enumerate(cells, start=1)]
    metadata |= {"kernelspec": PLAIN_KERNEL, "language_info": {"name": "python"}}
    return notebook_text(
        {"cells": numbered, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
    )


def tags(cell: Cell) -> set[str]:
    return set(cell["metadata"].get("tags", []))


def stored(notebook: Notebook, key: str) -> Iterator[Any]:
    """What the notebook's outputs carry for the publisher under `key`."""
    for cell in notebook["cells"]:
        for output in cell.get("outputs", []):
            if key in (carried := output.get("metadata", {}).get("relbook", {})):
                yield carried[key]
