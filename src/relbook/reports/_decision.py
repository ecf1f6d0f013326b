"""What is added to every analysis's own report: which one, whether it passes, and what next."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from importlib import import_module
from typing import TYPE_CHECKING, Any

from relbook._core.analyses import declaration
from relbook._core.text import rounded
from relbook.reports import _exhibits as exhibits
from relbook.reports._document import Block, Headline, Report, Table
from relbook.reports._figure import Figure, requirement
from relbook.reports._groups import Comparison, Group, Judge, verdict, why

if TYPE_CHECKING:
    from relbook.records.internal import Record


@dataclass(frozen=True)
class Decision:
    """The report with its additions. `findings` are for the terminal: sentences and a table."""

    report: Report
    findings: list[str | Table] = field(default_factory=list)
    groups: list[Group] = field(default_factory=list)
    causes: list[Group] = field(default_factory=list)


def decide(
    chapter: str, report: Report, record: Record, options: Mapping[str, Any], required: float | None
) -> Decision:
    """`options` are the analysis's own."""
    figure, totals = Figure.of(report), record.frame.attrs["totals"]
    report = _judged(report, figure, required, totals)
    answer = import_module(f"{declaration(chapter).folder}.answer")
    judge = Judge(answer, options, figure, list(report.headlines))
    found = judge.compare(*record.groups(), totals["unit"], record.built.comparable)
    causes = [judge.group(part, totals["unit"]) for part in record.causes()]
    for group in (each for each in (*found.groups, *causes) if not each.reason):
        group.results["requirement"] = required and figure.verdict(group.results, required)
    decision = Decision(report, [], found.groups, causes)
    blocks: list[Block] = []
    if len(found.groups) > 1:
        decision, blocks = _with_groups(decision, found, judge, required)
    blocks += exhibits.timeline(record, [group.name for group in found.groups], found.worse)
    if len(causes) > 1:
        blocks += exhibits.pareto(causes, figure, report.headlines)
        decision.findings.append(_main_causes(causes))
    # A method's own figure leads, unless one of these says more to a manager.
    leads = len(found.groups) > 1 or bool(record.built.down_time)
    body = [*blocks, *report.body] if leads else [*report.body, *blocks]
    step = f"{_first_step(found, causes, record)} {report.next_step}".strip()
    return replace(decision, report=replace(decision.report, body=body, next_step=step))


def _first_step(found: Comparison, causes: list[Group], record: Record) -> str:
    if found.worse or (found.pvalue is not None and not found.groups[0].reason):
        name = found.worse[0] if found.worse else found.groups[0].name
        worst = next(group for group in found.groups if group.name == name)
        cause = record.main_cause(worst.name) if found.noun == "machine" else ""
        text = f"Look at {name} first: {why(worst, found.groups)}."
        if not found.worse:
            text = (
                f"None is surely worse, but if you must start with one, {name} has done worst so "
                f"far: {why(worst, found.groups)}."
            )
        return text + f" Its main cause is {cause}." * bool(cause)
    if found.groups[1:] and not found.ranked:
        return "To rank them, give the period of the record with --start and --end."
    if causes[1:]:
        leading = max(causes, key=lambda each: each.read["down_time"] or each.read["failures"] or 0)
        return f"Start with the cause that costs most: {leading.name}."
    more = "To see where the downtime comes from, add a column of causes."
    return more * bool(record.built.down_time and not causes)


def _judged(
    report: Report, figure: Figure, required: float | None, totals: Mapping[str, Any]
) -> Report:
    verdict, more, answer = None, None, report.answer
    if required is not None:
        values = {key: headline.value for key, headline in report.headlines.items()}
        verdict = figure.verdict(values, figure.checked(required))
        sentence, more = requirement(figure, values, required, totals)
        first, stop, rest = answer.partition(". ")
        answer = f"{first}{stop.strip()} {sentence} {rest}".strip()
    added = {
        "requirement": Headline("Requirement", verdict),
        "running_to_decide": Headline("More running to settle it", more, unit=totals["unit"]),
        "groups_pvalue": Headline("p-value that the groups are alike", None),
        "groups_ratio": Headline("The better group over the worse", None),
        "groups_ratio_low": Headline("Interval for that ratio, from", None),
        "groups_ratio_high": Headline("Interval for that ratio, to", None),
    }
    return replace(report, answer=answer, headlines={**report.headlines, **added})


def _with_groups(
    decision: Decision, found: Comparison, judge: Judge, required: float | None
) -> tuple[Decision, list[Block]]:
    report, level = decision.report, judge.options["confidence_level"]
    keys = ("groups_pvalue", "groups_ratio", "groups_ratio_low", "groups_ratio_high")
    values = dict(zip(keys, (found.pvalue, *(found.ratio or ())), strict=False))
    headlines = {k: replace(h, value=values.get(k, h.value)) for k, h in report.headlines.items()}
    words = verdict(found, judge.figure, level)
    table = exhibits.group_table(
        found, judge.figure, headlines, getattr(judge.answer, "COLUMNS", ())
    )
    blocks = exhibits.groups(found, judge.figure, words, table, level, required)
    report = replace(report, headlines=headlines)
    findings: list[str | Table] = [words, replace(table, rows=table.rows[:6])]
    findings += [f"The report and groups.csv have all {len(found.groups):,}."] * (
        len(table.rows) > 6
    )
    return replace(decision, report=report, findings=findings), blocks


def _main_causes(causes: list[Group]) -> str:
    measure = "down_time" if all(each.read["down_time"] for each in causes) else "failures"
    total = sum(each.read[measure] or 0 for each in causes)
    leading = sorted(causes, key=lambda each: -(each.read[measure] or 0))[:3]
    shares = ", ".join(
        f"{e.name} {rounded(100 * (e.read[measure] or 0) / total, 2)}%" for e in leading
    )
    return f"The main causes, by their share of the {measure.replace('_', '')}: {shares}."
