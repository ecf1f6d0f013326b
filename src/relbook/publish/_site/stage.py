"""What Sphinx reads: the executed notebooks, and pages with their generated parts filled in."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from relbook._core.disk.book import Book, notebook_text
from relbook._core.errors import BuildError
from relbook._render import html
from relbook.ledger.internal import errata, score
from relbook.publish._execution import cache
from relbook.publish._execution.check import Checked
from relbook.publish._execution.pages import for_jupyter, for_the_site
from relbook.publish._site import figures, scorecard
from relbook.reports.internal import STYLE_SHEET

_NAMED_VERSIONS = (
    "Python relbook numpy scipy pandas matplotlib papermill ipykernel jupyter-book sphinx"
)
_GENERATED: dict[str, Callable[[Checked], str]] = {
    "summary": scorecard.summary,
    "counts": scorecard.counts,
    "decisive": lambda checked: scorecard.discrepancies(checked, changes_decision=True),
    "minor": lambda checked: scorecard.discrepancies(checked, changes_decision=False),
    "unchecked": scorecard.unchecked,
    "figures": scorecard.figures,
    "cards": figures.cards,
    "slides": figures.downloads,
    "own": scorecard.own_findings,
    "versions": lambda _: html.table(
        ["Package", "Version"],
        [(name, cache.installed().get(name)) for name in _NAMED_VERSIONS.split()],
    ),
}
_FOR_A_PAPER: dict[str, Callable[[Checked, str], str]] = {
    "score": lambda checked, name: f"**The count.** {score(checked.findings[name])}.",
    "errata": lambda checked, name: errata(checked.papers[name]),
}


def staged_files(book: Book, checked: Checked) -> dict[Path, str | bytes]:
    executed = {path: checked.notebooks[name] for name, path in book.notebooks().items()}
    staged: dict[Path, str | bytes] = {}
    for path in book.files():
        source = book.root / path
        if source in executed:
            staged[path] = notebook_text(
                for_the_site(executed[source], partial(_fill, source, checked))
            )
        elif path.suffix == ".md":
            staged[path] = _fill(source, checked, source.read_text(encoding="utf-8-sig"))
        else:
            staged[path] = source.read_bytes()
    versions = "".join(f"{name}=={version}\n" for name, version in cache.installed().items())
    return staged | {
        **figures.files(checked),
        Path("book/checks.svg"): scorecard.every_check(checked),
        Path("book/scorecard.svg"): scorecard.picture(checked),
        Path("book/ledger.csv"): scorecard.as_csv(checked),
        Path("book/versions.txt"): versions,
        Path("book/_static/relbook.css"): STYLE_SHEET.read_bytes(),
    }


def downloads(book: Book, checked: Checked) -> dict[Path, str]:
    """Each notebook as a reader gets it from the download button."""
    return {
        path.relative_to(book.root): notebook_text(
            for_jupyter(checked.notebooks[name], partial(_fill, path, checked))
        )
        for name, path in book.notebooks().items()
    }


def _fill(page: Path, checked: Checked, text: str) -> str:
    """Replace each line ``<!-- relbook: PART -->``, or ``<!-- relbook: PART CHAPTER -->``."""

    def part(match: re.Match[str]) -> str:
        name, chapter = match.groups()
        if name in _FOR_A_PAPER and chapter in checked.papers:
            return _FOR_A_PAPER[name](checked, chapter)
        if name not in _GENERATED or chapter:
            raise BuildError(f"{page}: there is no generated part {match[0]!r}.")
        return _GENERATED[name](checked)

    return re.sub(r"(?m)^<!-- relbook: (\S+)(?: (\S+))? -->$", part, text)
