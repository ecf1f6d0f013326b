"""Have an analysis report on a record, add the decision, and gather every warning."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, replace
from typing import TYPE_CHECKING, Any

from relbook._core.analyses import READING, Declaration, declaration
from relbook._core.errors import InputError, collected_warnings
from relbook._core.progress import step
from relbook._core.shell import quoted
from relbook._core.text import one_line, result_entry, rounded
from relbook.reports._decision import Decision, decide
from relbook.reports._document import Headline, Report, Table
from relbook.reports._exhibits import period
from relbook.reports._figure import Figure
from relbook.reports._structure import read_structure, structure_file
from relbook.reports._summary import Summary

if TYPE_CHECKING:
    from relbook.records.internal import Record


def assembled(
    chapter: str,
    record: Record | None,
    values: dict[str, Any],
    lead: Sequence[str],
    assumed: Sequence[str],
) -> tuple[dict[str, Any], Summary, Report]:
    step("Analysing")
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
    of_the_file, of_the_fit = list[str](), list(decision.report.warnings)
    if record:
        of_the_file, of_the_fit = _with_and_without(about, record, own, decision.report)
    if record and not about.reads_as:
        with collected_warnings():  # each group would repeat the whole's
            decision = decide(chapter, decision.report, record, own, values.get("required"))
    report = replace(decision.report, title=str(values.get("title") or decision.report.title))
    doubts = [*of_the_file, *assumed, *of_the_fit, *issued]
    summary = _summary(replace(decision, report=report), record, lead, doubts)
    return values, summary, report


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
    rows = [[one_line(rounded(cell))[:40] for cell in row] for row in (table.header, *table.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    cells = ([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])] for row in rows)
    return "\n".join(map("  ".join, cells))


def _with_and_without(
    about: Declaration, record: Record, own: Mapping[str, Any], report: Report
) -> tuple[list[str], list[str]]:
    """The reader's warnings and the report's. One that names rows gets the answer without them."""
    of_the_file, of_the_fit = list(record.frame.attrs["warnings"]), list(report.warnings)
    figure = Figure.of(report)
    for text, rows in list(record.reading.suspects.items())[:2]:
        with suppress(InputError), collected_warnings():
            frame, skip = record.without(rows)
            other = about.report(frame, **own)
            without, within = (
                figure.with_unit(e.headlines[figure.key].value) for e in (other, report)
            )
            which = f"row {rows[0]}" if len(rows) == 1 else "those rows"
            advice = f": add --skip {quoted(skip)} for that answer" * (len(rows) < 9)
            of_the_file[of_the_file.index(text)] += (
                f" Without {which}, the result ({figure.label}) is {without}, not {within}{advice}."
            )
            stay = {each[:30] for each in other.warnings}
            of_the_fit = [
                w if w[:30] in stay else f"{w} That doubt goes away without {which}."
                for w in of_the_fit
            ]
    return of_the_file, of_the_fit
