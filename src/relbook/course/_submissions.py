"""The files that were handed in, each known by its metadata and not by its name."""

import json
import os
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from relbook._core.errors import InputError

TABLES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
_MAX_BYTES = 100_000_000
_CLUTTER = (".ipynb_checkpoints", "__MACOSX", ".git", ".DS_Store", "Thumbs.db", "desktop.ini")


class Unreadable(Exception):
    """The message says why."""


@dataclass(frozen=True)
class SavedCell:
    is_code: bool
    source: str
    id: object
    exercise: object
    result: str  # the value of its last line, as text
    printed: str
    failed: bool


@dataclass(frozen=True)
class Submission:
    path: Path
    saved_at: float
    about: Mapping[str, Any]  # what relbook put in its metadata
    cells: list[SavedCell]


def answer_id(label: str) -> str:
    return f"answer-{label}"


def files_in(folder: Path, ours: Collection[Path]) -> Iterator[Path]:
    """Every file at any depth but for `ours`, and every folder that cannot be entered."""
    if not folder.exists():
        raise InputError(f"{folder}: there is no such folder.")
    seen, waiting = {path.resolve() for path in ours} - {folder.resolve()}, [folder]
    while waiting:
        path = waiting.pop()
        if not path.is_dir() or not os.access(path, os.R_OK | os.X_OK):
            if path.parent.resolve() / path.name not in seen:
                yield path
        elif path.resolve() not in seen:
            seen.add(path.resolve())  # a link may lead back up
            inside = sorted(path.iterdir(), reverse=True)
            waiting += [p for p in inside if p.name not in _CLUTTER and p.name[:2] != "._"]


def read_submission(path: Path) -> Submission:
    try:
        status = path.stat()
        if not path.is_file():
            raise Unreadable("it cannot be opened")
        if status.st_size > _MAX_BYTES:
            raise Unreadable("it is over the limit of 100 MB")
        content = path.read_bytes()
    except OSError as error:
        raise Unreadable(error.strerror) from None
    if path.suffix.lower() == ".zip":
        raise Unreadable("it is an archive: unpack it")
    if path.suffix.lower() in TABLES and not content.lstrip().startswith(b"{"):
        raise Unreadable("if it is a table of answers, name it in the command")
    try:
        notebook = json.loads(content)
        cells = [_cell(cell) for cell in notebook["cells"]]
        return Submission(path, status.st_mtime, _ours(notebook), cells)
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        cause = "it is not a notebook, or is damaged" if content.strip() else "it is empty"
        raise Unreadable(cause) from None


def _ours(holder: Mapping[str, Any]) -> dict[str, Any]:
    return dict((holder.get("metadata") or {}).get("relbook") or {})


def _cell(cell: Mapping[str, Any]) -> SavedCell:
    result, printed, failed = "", "", False
    for output in cell.get("outputs") or []:
        text = "".join(output.get("data", {}).get("text/plain", ""))
        if output.get("output_type") == "execute_result":
            result = text
        elif output.get("output_type") == "error":
            failed = True
        elif output.get("name") != "stderr":
            printed += f"{text}\n" if text else "".join(output.get("text", ""))
    source, exercise = "".join(cell["source"]), _ours(cell).get("exercise")
    is_code = cell["cell_type"] == "code"
    return SavedCell(is_code, source, cell.get("id"), exercise, result, printed, failed)
