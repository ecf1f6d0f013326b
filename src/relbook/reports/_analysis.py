"""Read the data once, have the topic report on it, and gather every warning."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field, replace
from html import escape
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from relbook._core.errors import DataWarning, InputError, suggest
from relbook._core.progress import step
from relbook._core.text import one_line, result_entry
from relbook.reports import _page as page
from relbook.reports._document import Report
from relbook.reports._structure import read_structure, structure_file
from relbook.reports._summary import Summary
from relbook.reports._topics import READING, WITH_DATA, Topic, borrowed, topic, unused

if TYPE_CHECKING:
    import pandas as pd

_AS_PARAMETERS = (
    "To stay with the chapter, set the parameter of each option's name, as in -p dates dmy or "
    "-p columns 'ROLE=HEADING; ROLE=HEADING'."
)


@dataclass(frozen=True)
class Analysis:
    """The result of `analyse` or `for_chapter`. A notebook shows it, and ``str`` gives its gist.

    Attributes
    ----------
    chapter : str
        The analysis that was made.
    parameters : dict
        Every option, with the value that was used.
    """

    chapter: str
    parameters: dict[str, Any]
    _summary: Summary = field(repr=False)
    _report: Report = field(repr=False)

    @property
    def results(self) -> dict[str, Any]:
        """The headline values, under their keys in ``results.json``."""
        return {key: entry["value"] for key, entry in self._summary.results.items()}

    @property
    def warnings(self) -> list[str]:
        """Every reason for doubt."""
        return list(self._summary.warnings)

    def to_html(self) -> str:
        """The text of ``report.html``."""
        title, defaults = escape(one_line(self._report.title)), topic(self.chapter).defaults()
        section = page.promoted(page.section(self._summary, self._report.body))
        given = {k: v for k, v in self.parameters.items() if repr(v) != repr(defaults.get(k))}
        return page.page(title, f"<h1>{title}</h1>\n{section}", given)

    def to_json(self) -> str:
        """The text of ``results.json``."""
        return self._summary.json(self.chapter, self.parameters, {})

    def __str__(self) -> str:
        return self._summary.terminal()

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, str], dict[str, Any]]:
        summary = asdict(self._summary)
        results = list(summary.pop("results").items())  # a saved notebook's keys are sorted
        shown = {
            "text/html": page.section(self._summary, self._report.body),
            "text/plain": str(self),
        }
        return shown, {"relbook": {"results": results, "analysis": summary}}


def analyse(path: str | PathLike[str], chapter: str | None = None, /, **options: Any) -> Analysis:
    """Analyse a file of records, taking nothing from the book's examples.

    Parameters
    ----------
    path : path
        A CSV, TSV or xlsx file.
    chapter : str, optional
        ``"availability"``, ``"growth"``, ``"load-sharing"`` or ``"series-parallel"``. Left out,
        it is told from the file.
    **options
        The options of the topic's ``read_data``, and the chapter's other parameters.

    Examples
    --------
    >>> from relbook import reports
    >>> from relbook.notebook import example
    >>> analysis = reports.analyse(example("growth-handbook.csv"), end=300)
    >>> print(analysis.chapter, f"{analysis.results['shape']:.3f}")
    growth 0.716
    """
    if chapter is not None and chapter not in WITH_DATA:
        fault = "reads no file: use 'relbook run standby'" if chapter == "standby" else "is unknown"
        raise InputError(f"The analysis {chapter!r} {fault}. {suggest(chapter, WITH_DATA)}")
    frame = _read(path, chapter, options)
    chapter = str(frame.attrs["chapter"])
    about = topic(chapter)
    defaults = about.defaults()
    applies = [name for name in defaults if name not in about.without_data]
    for name in options:
        if name not in applies:
            raise InputError(
                f"The {chapter} analysis of a file takes no {name!r}. {suggest(name, applies)}"
            )
    values = {"data": Path(path).name} | defaults | options
    return _assemble(chapter, frame, values, [], unused(chapter, values, options))


def for_chapter(
    chapter: str, /, data: str | PathLike[str] | None = None, **parameters: Any
) -> Analysis:
    """The report that ends a chapter, on the values of its parameters cell.

    With no `data` it is on the book's example. With `data` it warns of each parameter that still
    has the example's value, unless papermill (and so ``relbook run``) was given that value.
    """
    from relbook._render.kernel import injected
    from relbook.notebook import example

    about = topic(chapter)
    defaults = about.defaults()
    for name in parameters:
        if name not in defaults:
            raise InputError(f"There is no parameter {name!r}. {suggest(name, defaults)}")
    if data and not about.reading:
        raise InputError(f"The chapter {chapter} takes no data.")
    values = {"data": Path(data).name if data else None} | defaults | parameters
    path = data or (about.example_file and example(about.example_file))
    if not path:
        for name in (name for name in about.reading if values[name] is not None):
            raise InputError(f"{name} says how to read a file, so it needs data.")
        return _assemble(chapter, None, values, [], [])
    lead = [] if data else ["No data file was given, so these are the book's example data."]
    given = injected() & set(parameters)
    kept = [name for name in parameters if name in given - {*READING, *about.without_data}]
    doubts = borrowed(chapter, values, given) + unused(chapter, values, given)
    try:
        frame = _read_for_chapter(path, chapter, values, kept)
        analysis = _assemble(chapter, frame, values, lead, doubts)
    except InputError as error:  # what does not fit may be the example's, and not the user's
        notes = lead + [each for each in doubts if each.split()[0] == str(error).split()[0]]
        raise InputError("\n".join([_with_parameters(str(error)), *notes])) from None
    summary = analysis._summary
    reworded = replace(
        summary,
        reading=list(map(_with_parameters, summary.reading)),
        warnings=list(map(_with_parameters, summary.warnings)),
    )
    return replace(analysis, _summary=reworded)


def _with_parameters(advice: str) -> str:
    """Advice to give a flag of ``analyse``, as ``run`` takes it. A whole command stays as it is."""
    if "relbook analyse" in advice:
        return advice
    names = {name: name for name in READING} | {"column": "columns", "event": "events"}
    return re.sub(rf"(?<= )--({'|'.join(names)})\b", lambda flag: f"-p {names[flag[1]]}", advice)


def _read_for_chapter(
    path: str | PathLike[str], chapter: str, values: Mapping[str, Any], kept: Sequence[str]
) -> pd.DataFrame:
    """The commands in a question about the file carry on the parameters named in `kept`."""
    from relbook.records import Question

    try:
        return _read(path, chapter, values)
    except Question as question:
        words = [word for name in kept for word in ("-p", name, str(values[name]))]
        raise InputError(f"{question.with_words(words)}\n{_AS_PARAMETERS}") from None


def _read(
    path: str | PathLike[str], chapter: str | None, options: Mapping[str, Any]
) -> pd.DataFrame:
    from relbook import records

    step(f"Reading {Path(path).name}")
    return records.read(path, chapter, **{n: options[n] for n in READING if n in options})


def _assemble(
    chapter: str,
    frame: pd.DataFrame | None,
    values: dict[str, Any],
    lead: Sequence[str],
    assumed: Sequence[str],
) -> Analysis:
    step("Analysing")
    attrs = {} if frame is None else frame.attrs
    if frame is not None and (
        file := structure_file(values.get("structure"), lambda: list(frame.component))
    ):
        # The text is kept, so that the results say what was analysed when the file has changed.
        values = values | {"structure": read_structure(file)}
        lead = [*lead, f"The structure is from {file.name}."]
    with collected_warnings() as issued:
        report = _report(topic(chapter), frame, values)
    doubts = [*attrs.get("warnings", ()), *assumed, *report.warnings, *issued]
    summary = Summary(
        reading=[one_line(line) for line in (*lead, *attrs.get("reading", ()))],
        totals=dict(attrs.get("totals", {})),
        answer=one_line(report.answer),
        results={
            key: result_entry(each.label, each.value, each.lower_bound, each.upper_bound)
            | ({"text": each.text} if each.text else {})
            for key, each in report.headlines.items()
        },
        warnings=list(dict.fromkeys(map(one_line, doubts))),
    )
    return Analysis(chapter, values, summary, report)


def _report(about: Topic, frame: pd.DataFrame | None, values: Mapping[str, Any]) -> Report:
    return about.report(frame, **{k: v for k, v in values.items() if k not in ("data", *READING)})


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
