"""The parameter ``structure``, which holds a structure or names a text file that does."""

import os
from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from relbook._core.analyses import READING, REGISTERED, declaration
from relbook._core.errors import InputError


def existing_file(text: str) -> Path | None:
    with suppress(OSError, RuntimeError):  # too long for a name, or an unknown user's home
        if (path := Path(text).expanduser()).is_file():
            return path
    return None


def structure_file(structure: object, components: Callable[[], Collection[str]]) -> Path | None:
    """The file that `structure` names, if any. A component's name is a structure, and no file."""
    if isinstance(structure, os.PathLike):
        return Path(structure)
    if not isinstance(structure, str) or not (path := existing_file(structure)):
        return None
    from relbook.systems import parse

    try:
        tested = set(parse(structure).components) <= set(components())
    except InputError:
        tested = False
    return None if tested else path


def read_structure(path: Path) -> str:
    """The file's text, once it is known to be a structure."""
    from relbook.systems import parse
    from relbook.systems.internal import read_file

    parse(path)  # a fault is named by its file and line
    return read_file(path).replace("\r\n", "\n")


def file_for_chapter(chapter: str, values: Mapping[str, Any]) -> Path | None:
    """`structure_file`, for a run whose data have not been read yet."""
    if chapter not in REGISTERED or "structure" not in declaration(chapter).example:
        return None

    def components() -> list[str]:
        from relbook import records
        from relbook.notebook import example

        data = values.get("data") or example(str(declaration(chapter).example_file))
        options = {name: values[name] for name in READING if name in values}
        return list(records.read(data, chapter, **options).component)

    return structure_file(values.get("structure"), components)
