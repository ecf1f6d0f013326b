"""Run one chapter on a user's parameters, once or over a list of values."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from relbook._core import parameters
from relbook._core.disk.book import Book, Notebook, notebook_text, read_notebook, stored, tags
from relbook._core.progress import progress_shown, step
from relbook._released import chapters as released
from relbook.ledger.internal import Paper, Submissions, judge, judge_page, load
from relbook.publish._execution.check import handed_in, mismatches, progress
from relbook.publish._execution.execute import Job, execute
from relbook.publish._execution.pages import for_jupyter, for_the_site
from relbook.reports.internal import Summary, file_for_chapter, read_structure

_NOT_ABOUT_THE_USER = {"paper", "lesson"}

Given = Sequence[tuple[str, object]]


@dataclass(frozen=True)
class Run:
    values: dict[str, object]  # as a sweep labels them, so a structure may be its file's name
    summary: Summary
    files: dict[str, str]
    problems: list[str]


@dataclass(frozen=True)
class Plan:
    """Runs of one chapter whose parameters have been checked."""

    book: Book
    path: Path
    source: Notebook
    declared: dict[str, parameters.Parameter]
    cases: list[dict[str, object]]  # the values that were given, even those equal to a default
    structure_files: list[Path | None]  # for each case, the file that its structure came from

    @classmethod
    def of(cls, book: Book, chapter: str, cases: Iterable[Given]) -> "Plan":
        path = book.chapter(chapter)
        source = read_notebook(path)
        declared = parameters.declared(source)
        checked = [parameters.values(declared, case) for case in cases]
        # The notebook gets the text: its kernel starts elsewhere, and it may be run again later.
        files = [file_for_chapter(path.stem, case) for case in checked]
        for case, file in zip(checked, files, strict=True):
            if file:
                case["structure"] = read_structure(file)
        return cls(book, path, source, declared, checked, files)

    @property
    def outputs(self) -> tuple[str, str, str]:
        """The names of each run's files."""
        return self.path.name, "report.html", "results.json"

    def inputs(self) -> list[Path]:
        """The files that the runs read."""
        given = [
            Path(str(value))
            for case in self.cases
            for name, value in case.items()
            if value and self.declared[name].kind == "file"
        ]
        given += filter(None, self.structure_files)
        return [self.path, *parameters.default_files(self.declared, self.path).values(), *given]

    def run(self, whole: bool) -> list[Run]:
        """A run for each case. With `whole`, one that changes nothing is the full chapter."""
        chapter, cells = self.path.stem, self.source["cells"]
        short = self.source | {"cells": [c for c in cells if not tags(c) & _NOT_ABOUT_THE_USER]}
        jobs = []
        for case in self.cases:
            unchanged = all(value == self.declared[name].default for name, value in case.items())
            job = Job(chapter, short, self.path.parent, case, may_refuse=True)
            jobs.append(replace(job, notebook=self.source) if whole and unchanged else job)

        paper = load(self.book.root, chapter) if chapter in self.book.ledgers() else None
        progress(f"Running {chapter}")
        runs = {}
        with closing(execute(jobs, self.book.root)) as outcomes, progress_shown(quiet=6):
            step(f"Still running {chapter}")
            for outcome in outcomes:
                if outcome.error:
                    raise outcome.error
                runs[id(outcome.job)] = self._result(paper, outcome.job, outcome.executed)
                if len(jobs) > 1:
                    progress(f"{len(runs)} of {len(jobs)} done")
        named = [{"structure": str(file)} if file else {} for file in self.structure_files]
        ordered = zip((runs[id(job)] for job in jobs), named, strict=True)
        return [replace(run, values=run.values | name) for run, name in ordered]

    def _result(self, paper: Paper | None, job: Job, notebook: Notebook) -> Run:
        from relbook.publish._runs.report import report

        checked = job.notebook is self.source
        findings: dict[str, list[Any]] = {"numbers": [], "claims": []}
        if paper is not None:
            findings = judge(paper, Submissions(compared=False))
            if checked:
                findings = judge_page(paper, [Submissions(), *handed_in(paper, [notebook])][-1])
        # A report is passed on, so it names a data file without the folders above it.
        given = {
            name: Path(str(value)).name if value and self.declared[name].kind == "file" else value
            for name, value in job.parameters.items()
        }
        values = {name: each.default for name, each in self.declared.items()} | given
        summary = _summary(job, notebook, values)
        verdicts = Counter(each["verdict"] for kind in findings.values() for each in kind)
        texts = (
            notebook_text(for_jupyter(notebook)),
            report(for_the_site(notebook), given, summary.warnings, whole_chapter=checked),
            summary.json(job.name, values, verdicts),
        )
        files = dict(zip(self.outputs, texts, strict=True))
        return Run(values, summary, files, mismatches(findings) if checked else [])


def _summary(job: Job, notebook: Notebook, values: Mapping[str, object]) -> Summary:
    analysis = next(stored(notebook, "analysis"), None) or released.analysis_of(
        job.name, notebook, values, job.parameters
    )
    results = {key: entry for block in stored(notebook, "results") for key, entry in block}
    warnings = list(dict.fromkeys([*stored(notebook, "warning"), *analysis["warnings"]]))
    return Summary(**analysis | {"results": results, "warnings": warnings})
