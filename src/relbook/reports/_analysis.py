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

from relbook._core.analyses import COMMON, READING, declaration, of_files
from relbook._core.errors import DataWarning, InputError, suggest
from relbook._core.parameters import Parameter
from relbook._core.progress import step
from relbook._core.text import one_line, result_entry, rounded
from relbook.reports import _page as page
from relbook.reports._decision import Decision, decide
from relbook.reports._document import Headline, Report, Table
from relbook.reports._exhibits import period
from relbook.reports._figure import Figure
from relbook.reports._given import Borrowed, borrowed, unused
from relbook.reports._structure import read_structure, structure_file
from relbook.reports._summary import Summary

if TYPE_CHECKING:
    import pandas as pd

    from relbook.records.internal import Data, Record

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
        A file is CSV, TSV or xlsx.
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
    return analysed(path, chapter, options, typed=False)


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
        words = [word for name in kept for word in ("-p", name, str(values[name]))]
        raise InputError(f"{question.with_words(words)}\n{_AS_PARAMETERS}") from None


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
    step("Analysing")
    attrs = record.frame.attrs if record else {}
    if record and (
        file := structure_file(values.get("structure"), lambda: list(record.frame.component))
    ):
        # The text is kept, so that the results say what was analysed when the file has changed.
        values = values | {"structure": read_structure(file)}
        lead = [*lead, f"The structure is from {file.name}."]
    about = declaration(chapter)
    own = {name: values[name] for name in about.options() if name not in READING}
    with collected_warnings() as issued:
        decision = Decision(about.report(record and record.frame, **own))
    of_the_file, of_the_fit = with_and_without(chapter, record, own, decision.report)
    if record and not about.reads_as:
        with collected_warnings():  # each group would repeat the whole's
            decision = decide(chapter, decision.report, record, own, values.get("required"))
    report = replace(decision.report, title=str(values.get("title") or decision.report.title))
    doubts = [*of_the_file, *assumed, *of_the_fit, *issued]
    summary = _summary(replace(decision, report=report), record, lead, doubts)
    return Analysis(chapter, values, summary, report, attrs)


def _summary(
    decision: Decision, record: Record | None, lead: Sequence[str], doubts: Sequence[str]
) -> Summary:
    attrs, report = record.frame.attrs if record else {}, decision.report
    about = filter(None, [attrs["source"], period(record)] if record else [])
    return Summary(
        reading=[one_line(line) for line in (*lead, *attrs.get("reading", ()))],
        totals=dict(attrs.get("totals", {})),
        answer=one_line(report.answer),
        results={key: _entry(headline) for key, headline in report.headlines.items()},
        warnings=list(dict.fromkeys(map(one_line, doubts))),
        about=one_line(", ".join(about)),
        findings=[one_line(e) if isinstance(e, str) else _aligned(e) for e in decision.findings],
        next_step=one_line(report.next_step),
        groups=list(map(asdict, decision.groups)),
        causes=list(map(asdict, decision.causes)),
    )


def _entry(headline: Headline) -> dict[str, Any]:
    entry = result_entry(headline.label, headline.value, headline.lower_bound, headline.upper_bound)
    return entry | {key: text for key in ("text", "unit") if (text := getattr(headline, key))}


def _aligned(table: Table) -> str:
    rows = [[one_line(rounded(cell))[:30] for cell in row] for row in (table.header, *table.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    cells = ([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])] for row in rows)
    return "\n".join(map("  ".join, cells))


def with_and_without(
    chapter: str, record: Record | None, own: Mapping[str, Any], report: Report
) -> tuple[list[str], list[str]]:
    """The reader's warnings and the report's. One that names rows gets the answer without them."""
    of_the_file, of_the_fit = (
        list(record.frame.attrs["warnings"] if record else ()),
        list(report.warnings),
    )
    for text, rows in list(record.reading.suspects.items())[:2] if record else ():
        with suppress(InputError), collected_warnings():
            frame, skip = record.without(rows) if record else (None, "")
            other, figure = declaration(chapter).report(frame, **own), Figure.of(report)
            without, within = (
                figure.with_unit(e.headlines[figure.key].value) for e in (other, report)
            )
            which = f"row {rows[0]}" if len(rows) == 1 else "those rows"
            advice = f": add --skip {skip} for that answer" * (len(rows) < 9)
            of_the_file[of_the_file.index(text)] += (
                f" Without {which}, the result ({figure.label}) is {without}, not {within}{advice}."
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
