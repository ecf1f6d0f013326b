"""Which report belongs to which chapter, and what the chapter's example supplies."""

import inspect
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any

from relbook._core.errors import InputError, suggest
from relbook.reports._document import Report

READING = ("columns", "events", "sheet", "start", "end", "dates", "encoding", "counts")
_ANY_FILE = ("columns", "sheet", "encoding")
_RISKS = {"producer_risk": 0.05, "consumer_risk": 0.05}
_CONTRACT = {"acceptable": 0.99, "rejectable": 0.98, **_RISKS}


@dataclass(frozen=True)
class Topic:
    package: str
    reading: tuple[str, ...] = ()  # the reading options that can apply; none if it takes no data
    example_file: str | None = None
    # The chapter's defaults that describe the example's equipment, and so no one else's.
    example: Mapping[str, object] = field(default_factory=dict)
    without_data: tuple[str, ...] = ()  # parameters that a data file replaces

    @property
    def report(self) -> Callable[..., Report]:
        found: Callable[..., Report] = import_module(f"relbook.reports._{self.package}").report
        return found

    def defaults(self) -> dict[str, Any]:
        """Every option, with the value that it has when nothing is taken from the example."""
        arguments = inspect.signature(self.report).parameters.values()
        own = {each.name: each.default for each in arguments if each.kind is each.KEYWORD_ONLY}
        return dict.fromkeys(self.reading) | own


TOPICS = {
    "series-parallel": Topic(
        "systems", _ANY_FILE, "series-parallel.csv", {"structure": "series(parallel(A, B), C)"}
    ),
    "availability": Topic(
        "availability",
        tuple(name for name in READING if name != "counts"),
        "availability.csv",
        {"shape": 1.5, "sigma": 0.5, **_CONTRACT},
    ),
    "load-sharing": Topic(
        "load_sharing",
        _ANY_FILE,
        example={"mission_time": 10.0},
        without_data=("mean_life", "load_factors", "n"),
    ),
    "standby": Topic("standby"),
    "growth": Topic("growth", READING, "growth.csv"),
}
WITH_DATA = [name for name, each in TOPICS.items() if each.reading]


def topic(chapter: str) -> Topic:
    if chapter not in TOPICS:
        raise InputError(f"There is no chapter {chapter!r}. {suggest(chapter, TOPICS)}")
    return TOPICS[chapter]


def borrowed(chapter: str, values: Mapping[str, object], given: Collection[str]) -> list[str]:
    """A warning for each of the example's values that would be applied to a user's data."""
    example = TOPICS[chapter].example if chapter in TOPICS and values.get("data") else {}
    taken = {
        name: value
        for name, value in example.items()
        if name not in given and values.get(name) == value
    }
    if values.get("repair") == "exponential":  # it has no sigma
        taken.pop("sigma", None)
    warnings = [
        f"{name} = {_shown(value)} comes from the book's example, not from your data. "
        f"Give your own with -p {name} VALUE"
        + (f", or have it estimated with -p {name} none." if name in ("shape", "sigma") else ".")
        for name, value in taken.items()
        if name not in _CONTRACT
    ]
    if terms := [name for name in taken if name in _CONTRACT]:
        listed = ", ".join(f"{name} = {_shown(taken[name])}" for name in terms)
        warnings.append(
            f"The demonstration test takes {listed} from the book's example, not from your "
            f"contract. Give your own with {' '.join(f'-p {name} VALUE' for name in terms)}."
        )
    return warnings


def unused(chapter: str, values: Mapping[str, object], given: Collection[str]) -> list[str]:
    """A warning for each value that was given, but that the data or another value set aside."""
    replaced = TOPICS[chapter].without_data if values.get("data") else ()
    reasons = dict.fromkeys(replaced, "it describes a model, and the data take its place")
    if values.get("repair") == "exponential" and values.get("sigma") is not None:
        reasons["sigma"] = "it describes lognormal repairs, and repair is exponential"
    if values.get("acceptable") is None and values.get("rejectable") is None:
        risks = (risk for risk in _RISKS if values.get(risk) is not None)
        reasons |= dict.fromkeys(risks, "a demonstration test also needs acceptable and rejectable")
    return [
        f"{name} was given but plays no part: {reason}."
        for name, reason in reasons.items()
        if name in given
    ]


def _shown(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)
