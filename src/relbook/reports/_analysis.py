"""Read the data once, have the topic report on it, and gather every warning."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from html import escape
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from relbook._core.analyses import COMMON, READING, declaration, of_files
from relbook._core.errors import InputError, suggest
from relbook._core.parameters import Parameter
from relbook._core.progress import step
from relbook._core.text import one_line
from relbook.reports import _page as page
from relbook.reports._document import Report
from relbook.reports._given import Borrowed, borrowed, unused
from relbook.reports._summary import Summary

if TYPE_CHECKING:
    import pandas as pd

    from relbook.records.internal import Data, Record

_AS_PARAMETERS = (
    "To stay with the chapter, set the parameter of each option's name, as in -p dates dmy or "
    '-p columns "ROLE=HEADING; ROLE=HEADING".'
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

    @property
    def groups(self) -> pd.DataFrame:
        """A row for each machine or group, with what was read of it and its results."""
        return _table(self._summary.groups)

    @property
    def causes(self) -> pd.DataFrame:
        """The same for each cause of failure."""
        return _table(self._summary.causes)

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


def _table(groups: Sequence[Mapping[str, Any]]) -> pd.DataFrame:
    import pandas as pd

    rows = [each["read"] | each["results"] | {"reason": each["reason"] or None} for each in groups]
    names = pd.Index([each["name"] for each in groups], name="name")
    return pd.DataFrame(rows, names).dropna(axis=1, how="all")


def analyse(path: Data, chapter: str | None = None, /, **options: Any) -> Analysis:
    """Analyse a file of records, taking nothing from the book's examples.

    Parameters
    ----------
    path : path, open file or DataFrame
        A file is CSV, TSV, xlsx, xlsb, xls or ods.
    chapter : str, optional
        ``"availability"``, ``"growth"``, ``"life"``, ``"load-sharing"`` or
        ``"series-parallel"``. Left out, it is told from the file.
    **options
        The options of the topic's ``read_data``, the chapter's other parameters, and ``by``,
        ``required`` and ``title``.

    Examples
    --------
    >>> from relbook import reports
    >>> from relbook.notebook import example
    >>> analysis = reports.analyse(example("growth-handbook.csv"), end=300)
    >>> print(analysis.chapter, f"{analysis.results['shape']:.3f}")
    growth 0.716
    """
    return analysed(path, chapter or options.pop("chapter", None), options, typed=False)


def analysed(
    path: Data,
    chapter: str | None,
    options: Mapping[str, Any],
    typed: bool,
    doubts: Sequence[str] = (),
) -> Analysis:
    """With `typed`, the analysis's own options are texts, to be read by their rules."""
    if chapter is not None and chapter not in (known := of_files()):
        own = "reads no file of its own: use 'relbook run standby -p data FILE'"
        fault = own if chapter == "standby" else "is unknown"
        raise InputError(f"The analysis {chapter!r} {fault}. {suggest(str(chapter), known)}")
    record = _read(path, chapter, options)
    chapter = record.reading.chapter
    about = declaration(chapter)
    applies = {name: Parameter.declare(name, None, text) for name, text in COMMON.items()}
    applies |= {n: each for n, each in about.options().items() if n not in about.without_data}
    values = {"data": record.frame.attrs["source"]} | about.defaults()
    for name, value in options.items():
        if name not in applies and not (name in READING and value is None):
            raise InputError(
                f"The {chapter} analysis of a file takes no {name!r}. {suggest(name, applies)}"
            )
        values[name] = applies[name].read(value) if typed and name not in READING else value
    return _assemble(chapter, record, values, [], [*doubts, *unused(chapter, values, options)])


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
        return _assemble(chapter, None, values, [], unused(chapter, values, given))
    lead = [] if data else ["No data file was given, so these are the book's example data."]
    kept = [name for name in parameters if name in given - {*READING, *about.without_data}]
    doubts = borrowed(chapter, values, given) + unused(chapter, values, given | edited)
    try:
        record = _read_for_chapter(path, chapter, values, kept)
        analysis = _assemble(chapter, record, values, lead, doubts)
    except InputError as error:  # what does not fit may be the example's, and not the user's
        notes = lead + [each for each in doubts if each.split()[0] == str(error).split()[0]]
        raise InputError("\n".join([_with_parameters(str(error)), *notes])) from None
    summary = analysis._summary
    reworded = replace(
        summary,
        reading=list(map(_with_parameters, summary.reading)),
        next_step=_with_parameters(summary.next_step),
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
) -> Record:
    """The commands in a question about the file carry on the parameters named in `kept`."""
    from relbook.records import Question

    try:
        return _read(path, chapter, values)
    except Question as question:
        more = {name: values[name] for name in kept}
        raise InputError(f"{question._asked(more)}\n{_AS_PARAMETERS}") from None


def _read(path: Data, chapter: str | None, options: Mapping[str, Any]) -> Record:
    from relbook.records import internal as records

    source = records.input_of(path)
    step(f"Reading {source.path.name}")
    chapter = chapter and (declaration(chapter).reads_as or chapter)
    return records.record_in(source, chapter, **{n: options[n] for n in READING if n in options})


def _assemble(
    chapter: str,
    record: Record | None,
    values: dict[str, Any],
    lead: Sequence[str],
    assumed: Sequence[str],
) -> Analysis:
    from relbook.reports._assembly import assembled  # it loads NumPy, which a refusal can spare

    parts = assembled(chapter, record, values, lead, assumed)
    return Analysis(chapter, *parts, record.frame.attrs if record else {})
