"""Which book to work on: the one here, or the copy in the package."""

import os
from pathlib import Path

BOOK_VARIABLE = "RELBOOK_BOOK"


def is_book(folder: Path) -> bool:
    return (folder / "_toc.yml").is_file() and (folder / "book" / "published").is_dir()


def packaged_book() -> Path:
    """The checkout itself if relbook was installed as editable, else the wheel's copy."""
    package = Path(__file__).resolve().parents[2]
    return package.parents[1] if is_book(package.parents[1]) else package / "_book"


def book_root() -> Path:
    """The book in the current folder or above it, since Jupyter starts in book/chapters."""
    if chosen := os.environ.get(BOOK_VARIABLE):
        return Path(chosen)
    here = Path.cwd()
    return next((folder for folder in (here, *here.parents) if is_book(folder)), packaged_book())
