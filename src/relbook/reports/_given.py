"""Warnings about the options themselves: those left at the example's, and those with no effect."""

from collections.abc import Collection, Mapping

from relbook._core.analyses import REGISTERED, declaration


class Borrowed(float):
    """A number that is the example's and not the user's, so that a report advises nothing on it."""


def borrowed(chapter: str, values: Mapping[str, object], given: Collection[str]) -> list[str]:
    """Warnings of the example's values that would be applied to a user's data."""
    if chapter not in REGISTERED or not values.get("data"):
        return []
    about = declaration(chapter)
    aside = {*given, *about.idle(values)}
    taken = [n for n, value in about.example.items() if n not in aside and values.get(n) == value]
    groups = [[name] for name in taken if name in about.estimated]
    groups += filter(None, [[name for name in taken if name not in about.estimated]])
    return [
        _taken({name: about.example[name] for name in each}, about.estimated) for each in groups
    ]


def _taken(values: Mapping[str, object], estimated: Collection[str]) -> str:
    shown = (f"{n} = {v:g}" if isinstance(v, float) else f"{n} = {v}" for n, v in values.items())
    instead = (
        f", or have it estimated with -p {name} none" for name in values if name in estimated
    )
    return (
        f"{', '.join(shown)} come{'s' * (len(values) == 1)} from the book's example, not from your "
        f"data. Give your own with {' '.join(f'-p {name} VALUE' for name in values)}"
        f"{''.join(instead)}."
    )


def unused(chapter: str, values: Mapping[str, object], given: Collection[str]) -> list[str]:
    """A warning for each value that was given, but that the data or another value set aside."""
    about = declaration(chapter)
    replaced = about.without_data if values.get("data") else ()
    reasons = dict.fromkeys(replaced, "it describes a model, and the data take its place")
    return [
        f"{name} was given but plays no part: {reason}."
        for name, reason in (reasons | about.idle(values)).items()
        if name in given and values.get(name) is not None
    ]
