"""Writes that an interruption cannot leave half done, and that a file in use cannot undo."""

import os
import shutil
import time
import uuid
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from relbook._core.errors import InputError, cause_of

_PAUSES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 1, 1)  # seconds


class _Stranded(InputError):
    """Files are left in a scratch folder, which must therefore stay."""


def write(path: Path, content: str | bytes) -> None:
    """Replace a file in one step. An unchanged file keeps its date, so Sphinx can skip it."""
    data = _bytes(content)
    with suppress(OSError):
        if path.is_file() and path.read_bytes() == data:
            return
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        _put(draft, data)
        try:
            _move(draft, path)
        except PermissionError as error:
            _put(kept := path.with_stem(f"{path.stem}-{_unsaved()}"), data)
            raise InputError(f"{path}: {cause_of(error)}. The new one is kept as {kept}") from None
    finally:
        with suppress(OSError):
            draft.unlink()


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
                _put(draft / name, content)
        return
    with _scratch(folder) as scratch:
        for name, content in files.items():
            if (folder / name).is_dir():
                raise InputError(f"{folder / name} is a folder, so no file can take its name.")
            _put(scratch / "new" / name, content)
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
        _swap([(scratch / "new" / name, folder / name) for name in files], scratch)


def try_writing(folder: Path) -> None:
    """Not by ``mkdtemp``, which on Windows takes a refusal for a clash and tries other names."""
    with _scratch(folder):
        pass


def _bytes(content: str | bytes) -> bytes:
    return content.encode("utf-8", "surrogateescape") if isinstance(content, str) else content


def _put(path: Path, content: str | bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(_bytes(content))


def _unsaved() -> str:
    return f"unsaved-{uuid.uuid4().hex[:6]}"


def _move(source: Path, target: Path) -> None:
    """Windows refuses while any program has the file open, as an antivirus does for a moment."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(pause)
    source.replace(target)


@contextmanager
def _scratch(parent: Path) -> Iterator[Path]:
    """A folder on the same disk as `parent`, with the user's usual permissions."""
    scratch, only_copy = parent / f".relbook-{uuid.uuid4().hex[:8]}", False
    try:
        scratch.mkdir(parents=True)
        yield scratch
    except _Stranded:
        only_copy = True
        raise
    finally:
        if not only_copy:
            shutil.rmtree(scratch, ignore_errors=True)


def _swap(moves: Sequence[tuple[Path, Path]], scratch: Path) -> None:
    """Move each draft onto its target. If one move fails, put everything back."""
    try:
        for number, (draft, target) in enumerate(moves):
            if target.exists():
                _move(target, _aside(scratch, number, target))
            _move(draft, target)
    except BaseException as error:
        _undo(moves, scratch)
        if not isinstance(error, PermissionError):
            raise
        told = f"{target}: {cause_of(error)}. Nothing was replaced, and the new files are kept in"
        try:
            shutil.copytree(scratch / "new", kept := scratch.with_name(_unsaved()))
        except OSError:
            shutil.rmtree(kept, ignore_errors=True)
            raise _Stranded(f"{told} {scratch / 'new'}") from None
        raise InputError(f"{told} {kept}") from None


def _aside(scratch: Path, number: int, target: Path) -> Path:
    return scratch / f"old-{number}{target.suffix}"


def _undo(moves: Sequence[tuple[Path, Path]], scratch: Path) -> None:
    stuck = []
    for number, (draft, target) in enumerate(moves):
        try:
            if not draft.exists():
                _move(target, draft)
            if (old := _aside(scratch, number, target)).exists():
                _move(old, target)
        except OSError as error:
            stuck.append(f"{target}: {cause_of(error)}.")
    if stuck:
        raise _Stranded(
            f"{stuck[0]} Only some files were replaced. The old ones and the rest of the new ones "
            f"are kept in {scratch}"
        )
