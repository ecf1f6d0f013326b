"""The two ways in which relbook fails, and the one in which it doubts."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from typing import Any


class InputError(ValueError):
    """An argument, a parameter or a file is not what it must be. The message names it."""

    def _render_traceback_(self) -> list[str]:
        """What Jupyter shows: the message says what to mend, and the frames would bury it."""
        return [f"InputError: {self}"]


class DataWarning(UserWarning):
    """A file was read, but may not mean what it was taken to mean. The message says why."""


class BuildError(RuntimeError):
    """A notebook, a check or the site failed."""


def suggest(name: str, known: Iterable[str]) -> str:
    """The end of an error message: the nearest known name, then the first of all of them."""
    names = list(known)
    nearest = get_close_matches(name, names, n=1)
    listing = ", ".join(names[:20]) + (", ..." if len(names) > 20 else "")
    return (f"Did you mean {nearest[0]!r}? " if nearest else "") + f"Choose from: {listing}."


def cause_of(error: OSError) -> str:
    """Why a file could not be used. Windows gives one error for a file in use and a locked one."""
    if isinstance(error, PermissionError):
        return "access is denied. If it is open in Excel or another program, close it and try again"
    return error.strerror or str(error)


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """The text of each `DataWarning` issued in the block. Other warnings take their course."""
    texts: list[str] = []
    with warnings.catch_warnings(action="always", category=DataWarning):
        usual = warnings.showwarning

        def keep(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
            if issubclass(category, DataWarning):
                texts.append(str(message))
            else:
                usual(message, category, *place, **more)

        warnings.showwarning = keep
        yield texts
