"""The first release's chapters import ``_study`` and ``_printed`` from each topic."""

from collections.abc import Callable
from importlib import import_module


def to_papers(topic: str) -> Callable[[str], object]:
    """A topic's ``__getattr__``, which finds them in `papers` when they are asked for."""

    def find(name: str) -> object:
        if name not in ("_study", "_printed"):
            raise AttributeError(f"module {topic!r} has no attribute {name!r}")
        return import_module(f"{topic.replace('.', '.papers.')}.{name[1:]}")

    return find
