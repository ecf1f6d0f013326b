"""Read the data once, have the topic report on it, and gather every warning."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass, field, replace
from html import escape
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from relbook._core.analyses import READING, declaration, of_files
from relbook._core.errors import DataWarning, InputError, suggest
from relbook._core.progress import step
from relbook._core.text import one_line, result_entry, rounded
from relbook.reports import _page as page
from relbook.reports._document import Report
from relbook.reports._given import Borrowed, borrowed, unused
from relbook.reports._structure import read_structure, structure_file
from relbook.reports._summary import Summary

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
    _read: Mapping[str, Any] = field(repr=False)  # the attrs of the frame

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
        title, defaults = escape(one_line(self._report.title)), declaration(self.chapter).defaults()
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
    return analysed(path, chapter, options, typed=False)


def analysed(
    path: str | PathLike[str],
    chapter: str | None,
    options: Mapping[str, Any],
    typed: bool,
    doubts: Sequence[str] = (),
) -> Analysis:
    """With `typed`, the analysis's own options are texts, to be read by their rules."""
    if chapter is not None and chapter not in (known := of_files()):
        own = "reads no file of its own: use 'relbook run standby -p data FILE'"
        fault = own if chapter == "standby" else "is unknown"
        raise InputError(f"The analysis {chapter!r} {fault}. {suggest(chapter, known)}")
    frame = _read(path, chapter, options)
    chapter = str(frame.attrs["chapter"])
    about = declaration(chapter)
    applies = {
        name: each for name, each in about.options().items() if name not in about.without_data
    }
    values = {"data": Path(path).name} | about.defaults()
    for name, value in options.items():
        if name not in applies and not (name in READING and value is None):
            raise InputError(
                f"The {chapter} analysis of a file takes no {name!r}. {suggest(name, applies)}"
            )
        values[name] = applies[name].read(value) if typed and name not in READING else value
    return _assemble(chapter, path, frame, values, [], [*doubts, *unused(chapter, values, options)])


def for_chapter(
    chapter: str, /, data: str | PathLike[str] | None = None, **parameters: Any
) -> Analysis:
    """The report that ends a chapter, on the values of its parameters cell.

    With no `data` it is on the book's example. With `data` it warns of each parameter that still
    has the example's value, unless papermill (and so ``relbook run``) was given that value.
    """
    from relbook._render.kernel import injected
    from relbook.notebook import example

    about, values = declaration(chapter), _chapter_values(chapter, data, parameters)
    given = injected() & set(parameters)
    edited = {name for name, value in about.example.items() if values[name] != value}
    left = about.example.keys() - given - edited
    values |= {name: Borrowed(values[name]) for name in left if isinstance(values[name], float)}
    path = data or (about.example_file and example(about.example_file))
    if not path:
        return _assemble(chapter, "", None, values, [], unused(chapter, values, given))
    lead = [] if data else ["No data file was given, so these are the book's example data."]
    kept = [name for name in parameters if name in given - {*READING, *about.without_data}]
    doubts = borrowed(chapter, values, given) + unused(chapter, values, given | edited)
    try:
        frame = _read_for_chapter(path, chapter, values, kept)
        analysis = _assemble(chapter, path, frame, values, lead, doubts)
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


def _chapter_values(chapter: str, data: Any, parameters: Mapping[str, Any]) -> dict[str, Any]:
    about = declaration(chapter)
    defaults = about.defaults()
    for name, value in parameters.items():
        if name not in defaults:
            raise InputError(f"There is no parameter {name!r}. {suggest(name, defaults)}")
        if name in READING and value is not None and not (data or about.example_file):
            raise InputError(f"{name} says how to read a file, so it needs data.")
    if data and not about.reading:
        raise InputError(f"The chapter {chapter} takes no data.")
    return {"data": Path(data).name if data else None} | defaults | dict(parameters)


def _with_parameters(advice: str) -> str:
    """Advice to give a flag of ``analyse``, as ``run`` takes it. A whole command stays as it is."""
    if "relbook analyse" in advice:
        return advice
    names = {flag: name for name, (flag, *_) in READING.items()}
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
    chapter = chapter and (declaration(chapter).reads_as or chapter)
    return records.read(path, chapter, **{n: options[n] for n in READING if n in options})


def _assemble(
    chapter: str,
    path: str | PathLike[str],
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
        report = _report(chapter, frame, values)
    of_the_file, of_the_fit = _with_and_without(chapter, path, attrs, values, report)
    doubts = [*of_the_file, *assumed, *of_the_fit, *issued]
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
    return Analysis(chapter, values, summary, report, attrs)


def _report(chapter: str, frame: pd.DataFrame | None, values: Mapping[str, Any]) -> Report:
    own = {name: value for name, value in values.items() if name not in ("data", *READING)}
    report: Report = declaration(chapter).report(frame, **own)
    return report


def _with_and_without(
    chapter: str,
    path: str | PathLike[str],
    attrs: Mapping[str, Any],
    values: Mapping[str, Any],
    report: Report,
) -> tuple[list[str], list[str]]:
    """The reader's warnings and the report's. One that names rows gets the answer without them."""
    of_the_file, of_the_fit = list(attrs.get("warnings", ())), list(report.warnings)
    for text, rows in list(attrs.get("_suspects", {}).items())[:2]:
        skip = ",".join(map(str, filter(None, [attrs["_options"].get("skip"), *rows])))
        with suppress(InputError), collected_warnings():
            other = _report(
                chapter, _read(path, chapter, attrs["_options"] | {"skip": skip}), values
            )
            key = next(key for key, each in report.headlines.items() if each.value is not None)
            without, within = (rounded(each.headlines[key].value) for each in (other, report))
            which = f"row {rows[0]}" if len(rows) == 1 else "those rows"
            of_the_file[of_the_file.index(text)] += (
                f" Without {which}, the result ({report.headlines[key].label}) is {without}, not "
                f"{within}"
                + f": add --skip {skip} for that answer." * (len(rows) < 9)
                + "." * (len(rows) > 8)
            )
            stay = {each[:30] for each in other.warnings}
            of_the_fit = [
                w if w[:30] in stay else f"This comes of {which}. {w}" for w in of_the_fit
            ]
    return of_the_file, of_the_fit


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
