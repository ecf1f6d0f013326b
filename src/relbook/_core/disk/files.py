"""Writes that an interruption cannot leave half done."""

import os
import shutil
import uuid
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from relbook._core.errors import InputError


def write(path: Path, content: str | bytes) -> None:
    """Replace a file in one step. An unchanged file keeps its date, so Sphinx can skip it."""
    data = content.encode("utf-8", "surrogateescape") if isinstance(content, str) else content
    if path.is_file() and path.read_bytes() == data:
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        draft.write_bytes(data)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def whole_folder(target: Path) -> Iterator[Path]:
    """A draft that replaces `target` if the block succeeds."""
    with _scratch(target.parent) as scratch:
        (scratch / "new").mkdir()
        yield scratch / "new"
        _swap([(scratch / "new", target)], scratch)


def deliver(folder: Path, files: Mapping[str, str | bytes]) -> None:
    """Write all of `files` into `folder`, or none. Other files in it stay."""
    if not folder.exists():
        with whole_folder(folder) as draft:
            for name, content in files.items():
                write(draft / name, content)
        return
    with _scratch(folder) as scratch:
        for name, content in files.items():
            if (folder / name).is_dir():
                raise InputError(f"{folder / name} is a folder, so no file can take its name.")
            write(scratch / "new" / name, content)
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
        _swap([(scratch / "new" / name, folder / name) for name in files], scratch)


@contextmanager
def _scratch(parent: Path) -> Iterator[Path]:
    """A folder on the same disk as `parent`, with the user's usual permissions."""
    scratch = parent / f".relbook-{uuid.uuid4().hex[:8]}"
    try:
        scratch.mkdir(parents=True)
        yield scratch
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _swap(moves: Sequence[tuple[Path, Path]], scratch: Path) -> None:
    """Move each draft onto its target. If one move fails, put everything back."""
    try:
        for number, (draft, target) in enumerate(moves):
            if target.exists():
                target.rename(scratch / f"old-{number}")
            draft.rename(target)
    except BaseException:
        for number, (draft, target) in enumerate(moves):
            if not draft.exists():
                target.rename(draft)
            if (scratch / f"old-{number}").exists():
                (scratch / f"old-{number}").rename(target)
        raise
