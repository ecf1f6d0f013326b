"""The analyses that there are, and what each one declares.

An analysis is a folder. Its ``__init__`` has `DECLARATION`, its ``layouts`` has `LAYOUTS` with
their roles, and its ``answer`` has `report`, whose keyword arguments are the options, each
annotated with its meaning and its rule. The last two are imported only when they are needed.
"""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import Annotated, Any, get_args

from relbook._core.errors import InputError, suggest
from relbook._core.parameters import Parameter

REGISTERED = {
    "series-parallel": "relbook.reports._analyses.systems",
    "availability": "relbook.reports._analyses.availability",
    "load-sharing": "relbook.reports._analyses.load_sharing",
    "standby": "relbook.reports._analyses.standby",
    "growth": "relbook.reports._analyses.growth",
    "life": "relbook.reports._analyses.life",
}

# What a user can say about a file: each option's flag, the form of its value, and its meaning.
READING = {
    "columns": ("column", "ROLE=HEADING", "What a column holds, such as time=Hours. [pairs]"),
    "events": (
        "event",
        "WORD=MEANING",
        "What a word means: failure, start, end, planned or ignore. [pairs]",
    ),
    "units": ("unit", "HEADING=UNIT", "A column's unit, such as min, h:mm or dates. [pairs]"),
    "skip": ("skip", "ROWS", "Rows to leave out, such as 7,25; or repeats. [text]"),
    "where": ("where", "HEADING=VALUE", "Keep only the rows with this value. [pairs]"),
    "by": ("by", "HEADING", "Give an answer for each value of this column. [text]"),
    "sheet": ("sheet", "NAME", "The sheet of a workbook. [text]"),
    "start": ("start", "WHEN", "When observation began, as a date or an age. [moment]"),
    "end": ("end", "WHEN", "When observation ended. [moment]"),
    "dates": ("dates", "dmy|mdy|ymd", "The order of day, month and year. [one of dmy, mdy, ymd]"),
    "encoding": ("encoding", "NAME", "The encoding of a text file, such as cp1251. [text]"),
    "counts": (
        "counts",
        "interval|exact",
        "Whether a count is since the last row, or at that time. [one of interval, exact]",
    ),
}
Level = Annotated[float, "Level of the bounds and the intervals. [probability]"]
Seed = Annotated[int, "Seed of the simulations. [whole number from 0]"]
ANY_FILE = ("columns", "units", "skip", "where", "by", "sheet", "encoding")
# The options that every analysis of a file takes besides its own.
COMMON = {
    "required": "What the headline figure must reach. [positive]",
    "title": "The report's name. [text]",
}


@dataclass(frozen=True)
class Declaration:
    """What the reader, the commands and the reports know of an analysis.

    Attributes
    ----------
    folder : str
        The name of the package that holds it.
    topic : str
        The package whose ``read_data`` reads such a file, if there is one.
    reading : tuple of str
        The options of `READING` that can apply. It is empty if the analysis takes no file.
    reads_as : str
        The analysis whose kind of file it takes, if it has no layouts of its own.
    example_file, example
        The chapter's data, and those of its defaults that describe that equipment and no other.
    estimated, without_data : tuple of str
        Options that are estimated if they are none, and options that a data file replaces.
    idle : callable
        From the options' values to the reason why each of some plays no part.
    """

    folder: str
    topic: str = ""
    reading: tuple[str, ...] = ANY_FILE
    reads_as: str = ""
    example_file: str | None = None
    example: Mapping[str, object] = field(default_factory=dict)
    estimated: tuple[str, ...] = ()
    without_data: tuple[str, ...] = ()
    idle: Callable[[Mapping[str, object]], dict[str, str]] = lambda _: {}

    @property
    def layouts(self) -> Any:
        return import_module(f"{self.folder}.layouts").LAYOUTS

    @property
    def report(self) -> Any:
        return import_module(f"{self.folder}.answer").report

    def options(self) -> dict[str, Parameter]:
        """Every option, with the default that it has when nothing is taken from the example."""
        found = {name: reading_option(name) for name in self.reading}
        for name, each in inspect.signature(self.report, eval_str=True).parameters.items():
            if each.kind is each.KEYWORD_ONLY:
                found[name] = Parameter.declare(name, each.default, get_args(each.annotation)[1])
        return found

    def defaults(self) -> dict[str, Any]:
        return {name: option.default for name, option in self.options().items()}


def reading_option(name: str) -> Parameter:
    return Parameter.declare(name, None, READING[name][2])


def declaration(name: str) -> Declaration:
    if name not in REGISTERED:
        raise InputError(f"There is no chapter {name!r}. {suggest(name, REGISTERED)}")
    found: Declaration = import_module(REGISTERED[name]).DECLARATION
    return found


def of_files() -> list[str]:
    """The analyses that have a kind of file of their own."""
    return [
        name for name in REGISTERED if (each := declaration(name)).reading and not each.reads_as
    ]
