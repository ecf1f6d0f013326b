"""Notebooks that are written for someone to work in, and must not be replaced once they have."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from pathlib import Path

from relbook._core.disk.book import Cell, Notebook, new_notebook, read_notebook
from relbook._core.errors import InputError


def sealed(cells: Sequence[Cell]) -> str:
    """The text of a notebook that records what its cells were."""
    return new_notebook(cells, relbook={"as_written": _digest(cells)})


def keep_edits(folder: Path, files: Mapping[str, str]) -> None:
    """Refuse to replace a notebook that is neither as it was written nor as it would be now."""
    for name, text in files.items():
        path = folder / name
        if path.suffix == ".ipynb" and path.is_file() and _is_edited(path, json.loads(text)):
            raise InputError(
                f"{path} may hold someone's work, and would be replaced. Move it, or choose "
                "another folder with --out."
            )


def _digest(cells: Sequence[Cell]) -> str:
    """Of what was typed, so that opening, running and saving a notebook is not an edit."""
    typed = [(cell.get("cell_type"), cell["source"]) for cell in cells if cell["source"].strip()]
    return hashlib.sha256(json.dumps(typed).encode()).hexdigest()


def _is_edited(path: Path, new: Notebook) -> bool:
    try:
        old = read_notebook(path)
    except InputError:
        return True
    seal = old.get("metadata", {}).get("relbook", {}).get("as_written")
    return _digest(old["cells"]) not in (seal, _digest(new["cells"]))
