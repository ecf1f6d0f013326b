"""Executed notebooks, kept until anything that they depend on changes."""

import hashlib
import platform
from collections.abc import Iterable
from functools import cache
from importlib import metadata
from pathlib import Path

import relbook
from relbook._core.disk.book import Book, Notebook, notebook_text, read_notebook
from relbook._core.disk.files import write
from relbook._core.parameters import declared, default_files


@cache
def installed() -> dict[str, str]:
    """The version of Python and of every installed package."""
    found: dict[str, str] = {}
    for distribution in metadata.distributions():
        # The first lines say it all, and parsing a whole description is slow.
        head = (distribution.read_text("METADATA") or distribution.read_text("PKG-INFO") or "")[
            :2000
        ]
        fields = dict(reversed([line.partition(": ")[::2] for line in head.splitlines()]))
        found.setdefault(fields.get("Name", "").lower(), fields.get("Version", ""))
    return {"Python": platform.python_version(), **dict(sorted(found.items()))}


def digest(root: Path, files: Iterable[Path], *texts: object) -> str:
    summary = hashlib.sha256(repr(texts).encode())
    for path in files:
        summary.update(
            path.as_posix().encode() + hashlib.sha256((root / path).read_bytes()).digest()
        )
    return summary.hexdigest()


@cache
def environment() -> str:
    """A digest of relbook's own code and of everything installed."""
    package = Path(relbook.__file__).parent
    code = sorted(
        path.relative_to(package)
        for path in package.rglob("*")
        if path.suffix in (".py", ".css", ".js")
    )
    return digest(package, code, installed())


def fingerprints(book: Book, names: Iterable[str]) -> dict[str, str]:
    notebooks, files = book.notebooks(), book.files()
    return {name: _fingerprint(book, name, notebooks, files) for name in names}


def _fingerprint(book: Book, name: str, notebooks: dict[str, Path], files: list[Path]) -> str:
    """A notebook depends on every file in the book except those known to be someone else's."""
    source = notebooks[name].read_text(encoding="utf-8")
    stem = notebooks[name].stem

    def matters(path: Path) -> bool:
        if path.suffix in (".ipynb", ".md") or path.parts[0] != "book" or "_static" in path.parts:
            return book.root / path == notebooks[name]
        if path.parts[1] == "published":
            return path.parts[2] == name or f'"{path.parts[2]}\\"' in source
        belongs_to_another = path.name.startswith(tuple(set(notebooks) - {stem}))
        return path.name in source or path.name.startswith(stem) or not belongs_to_another

    named = default_files(declared(read_notebook(notebooks[name])), notebooks[name]).values()
    watched = [*filter(matters, files), *(path for path in named if path.is_file())]
    return digest(book.root, watched, environment())


def fetch(book: Book, name: str, key: str) -> Notebook | None:
    try:
        notebook = read_notebook(book.build / "executed" / f"{name}.ipynb")
    except (OSError, ValueError):
        return None
    return notebook if notebook["metadata"].pop("fingerprint", None) == key else None


def keep(book: Book, name: str, key: str, notebook: Notebook) -> None:
    marked = notebook | {"metadata": notebook["metadata"] | {"fingerprint": key}}
    write(book.build / "executed" / f"{name}.ipynb", notebook_text(marked))
