"""Bring the executed notebooks up to date, and judge the ledger by them."""

import sys
from collections.abc import Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from relbook._core.disk.book import Book, Notebook, read_notebook, stored
from relbook._core.errors import BuildError
from relbook.ledger.internal import (
    UNCHECKED,
    Finding,
    Paper,
    Submissions,
    judge_pages,
    load,
    submissions_from,
    views,
)
from relbook.publish._execution import cache
from relbook.publish._execution.execute import Job, execute
from relbook.publish._execution.pages import figure_names

KINDS = ("numbers", "claims", "findings")
_MOST_PROBLEMS = 25


@dataclass(frozen=True)
class Checked:
    notebooks: dict[str, Notebook]
    papers: dict[str, Paper]
    findings: dict[str, dict[str, list[Finding]]]  # by chapter, then by kind
    problems: list[str]

    def by_kind(self) -> dict[str, list[Finding]]:
        return {kind: self.all(kind) for kind in KINDS}

    def all(self, kind: str) -> list[Finding]:
        return [finding for chapter in self.findings.values() for finding in chapter[kind]]


def progress(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def fail_on(problems: Sequence[str]) -> None:
    if problems:
        shown = _MOST_PROBLEMS + sum(map(_names_a_finding, problems))
        more = len(problems) - shown
        rest = [f"... and {more} more: see 'relbook check --json'."] if more > 0 else []
        raise BuildError("\n".join(["the check failed.", *problems[:shown], *rest]))


def _executed(book: Book, sources: dict[str, Path]) -> tuple[dict[str, Notebook], dict[str, str]]:
    """The notebooks that ran, now or before, and the error of each that did not."""
    keys = cache.fingerprints(book, sources)
    notebooks, jobs = {}, []
    for name, path in sources.items():
        if kept := cache.fetch(book, name, keys[name]):
            notebooks[name] = kept
            progress(f"{name}: unchanged")
        else:
            jobs.append(Job(name, read_notebook(path), path.parent))
    jobs.sort(key=lambda job: -len(job.notebook["cells"]))  # the long ones first
    if jobs:
        progress(f"Running {', '.join(job.name for job in jobs)}")
    failures = {}
    with closing(execute(jobs, book.root)) as outcomes:
        for done, outcome in enumerate(outcomes, start=1):
            name = outcome.job.name
            verb = "FAILED after" if outcome.error else "ran in"
            progress(f"{name}: {verb} {outcome.seconds:.1f} s ({done} of {len(jobs)})")
            if outcome.error:
                failures[name] = str(outcome.error)
            else:
                notebooks[name] = outcome.executed
                cache.keep(book, name, keys[name], outcome.executed)
    return notebooks, failures


def check(book: Book, every_notebook: bool) -> Checked:
    papers = {name: load(book.root, name) for name in book.ledgers()}
    sources = {
        name: path for name, path in book.notebooks().items() if every_notebook or _checks(path)
    }
    notebooks, failures = _executed(book, sources)
    findings = {
        name: judge_pages(paper, handed_in(paper, notebooks.values()))
        for name, paper in papers.items()
    }
    problems, broken = [], {sources[page].stem for page in failures}
    drawn = set[str]().union(*map(figure_names, notebooks.values()))
    for name, paper in papers.items():
        whole = name not in broken
        problems += [line for line in mismatches(findings[name]) if whole or UNCHECKED not in line]
        problems += [
            f"{name}, {figure.paper}: no page draws a figure named {figure.book}."
            for figure in paper.figures
            if whole and figure.book not in drawn
        ]
    problems.sort(key=lambda line: not _names_a_finding(line))
    problems = [*failures.values(), *problems] or _shown_too_early(notebooks)
    return Checked(notebooks, papers, findings, problems)


def _shown_too_early(notebooks: dict[str, Notebook]) -> list[str]:
    """Every record passes in the end, so a mismatch on a page was shown before its check."""
    return [
        f"{name}, cell {number}: it shows a mismatch, for a record that the page has not yet "
        "checked. Check each record before ledger.show."
        for name, notebook in notebooks.items()
        for number, cell in enumerate(notebook["cells"], start=1)
        for output in cell.get("outputs", [])
        if views.MISMATCH in "".join(output.get("data", {}).get("text/html", ""))
    ]


def _names_a_finding(problem: str) -> bool:
    return problem.partition(", ")[2].startswith("finding ")


def _checks(page: Path) -> bool:
    return page.parent.name == "chapters" or "Ledger(" in page.read_text(encoding="utf-8")


def handed_in(paper: Paper, notebooks: Iterable[Notebook]) -> list[Submissions]:
    """What each notebook that closed the paper's ledger had by its last closing."""
    closings = ([e for e in stored(each, "ledger") if paper.chapter in e] for each in notebooks)
    return [submissions_from(each[-1][paper.chapter]) for each in closings if each]


def mismatches(findings: dict[str, list[Finding]]) -> list[str]:
    """A line for each. The book's own findings come first, since each names a method."""
    lines = [
        "{chapter}, finding {id}: {reason} {statement}".format(**each)
        for each in findings.get("findings", ())
        if each["verdict"] == "mismatch"
    ]
    for each in (*findings["numbers"], *findings["claims"]):
        if each["verdict"] == "mismatch":
            seen = each.get("evidence", "")
            if each.get("computed") is not None:
                seen = "Printed {printed}, computed {computed:.10g} ± {tolerance:.2g}.".format(
                    **each
                )
            lines.append(
                ("{chapter}, record {id} ({location}): {reason} ".format(**each) + seen).strip()
            )
    return lines
