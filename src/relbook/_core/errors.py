"""The two ways in which relbook fails, and the one in which it doubts."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """An argument, a parameter or a file is not what it must be. The message names it."""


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
