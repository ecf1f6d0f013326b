"""A paper's errata: a row for each correction, made from the ledger so that none is left out."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import astuple

from relbook.ledger._accounts import TRANSCRIPTION, in_order, mark
from relbook.ledger._records import Cause, Correction, Paper
from relbook.ledger._verdicts import Finding
from relbook.ledger._views import computed_text

_SECTIONS = {
    "results": "Corrections that change a result",
    "others": "Corrections that change no result",
    "journal": "To check against the printed journal",
}
_JOURNAL = (
    "Our copy has these, or we cannot tell how they arose. Look at the printed page first: it may "
    "be right already."
)


def corrections(paper: Paper, name: str, numbers: Sequence[Finding] = ()) -> list[Correction]:
    """A cause's rows: those that it lists, then one for each number that it affects.

    `numbers` are the verdicts, which supply a right value that the ledger does not state.
    """
    cause, computed = paper.causes[name], {each["id"]: computed_text(each) for each in numbers}
    cells = [
        Correction(
            each.location + f": {each.what}" * bool(each.what and "/" not in each.id),
            each.printed,
            each.corrected or each.right or computed.get(each.id, ""),
        )
        for each in paper.numbers.values()
        if each.cause == name and cause.cells
    ]
    stated = [Correction(cause.where, cause.printed, cause.right)] * bool(cause.right)
    return [*cause.corrections, *cells] or stated


def sections(paper: Paper) -> Iterator[tuple[str, dict[str, Cause]]]:
    """The causes to correct, under each heading that has some."""
    slips = in_order(paper, "slip")
    first = {n: each for n, each in slips.items() if each.changes_decision or each.changes_result}
    grouped = {
        "results": first,
        "others": {name: each for name, each in slips.items() if name not in first},
        "journal": in_order(paper, "copy", "unexplained"),
    }
    return ((key, causes) for key, causes in grouped.items() if causes)


def table(
    header: Sequence[str], rows: Sequence[Correction], worded: Callable[[str], str] = str
) -> str:
    """Markdown, so that formulas are typeset. The style sheet stacks such a row on a phone."""
    cells = [[" ".join(worded(str(text)).split()) for text in astuple(row)] for row in rows]
    lines = [
        "| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |"
        for line in [header, ["---"] * 3, *cells]
    ]
    return "\n".join([":::{div} relbook-errata", *lines, ":::"]) if rows else ""


def errata(paper: Paper, findings: Mapping[str, Sequence[Finding]], repository: str) -> str:
    parts = [
        f"# Errata for {paper.authors}",
        f"{paper.reference or f'{paper.title}.'} {TRANSCRIPTION}",
        f"**What holds.** {paper.holds}" * bool(paper.holds),
        f"<!-- relbook: pages {paper.chapter} -->",
    ]
    number = 0
    for key, causes in sections(paper):
        parts += [f"## {_SECTIONS[key]}", _JOURNAL * (key == "journal")]
        for name, cause in causes.items():
            (place, links), number = mark(paper, name), number + 1
            rows = corrections(paper, name, findings["numbers"])
            parts += [
                f"{place}**{number}. {cause.title}.** {cause.detail}",
                table(["Where", "Printed", "Should be"], rows),
                f"**The conclusion:** {cause.survives}" * bool(cause.survives),
                links,
            ]
    if not number:
        parts.append("We found no error.")
    if conventions := in_order(paper, "convention"):
        parts += ["## Conventions, which need no correction"]
        for name, cause in conventions.items():
            place, links = mark(paper, name)
            parts += [f"{place}**{cause.title}.** {cause.detail}", links]
    ours = f"open an issue at <{repository}>" if repository else "tell whoever gave you this book"
    parts += [
        "## Sending a correction",
        "To correct the paper, an author can send the tables above to the editor of its journal, "
        "and ask for a corrigendum. A reader should write to the authors first.",
        f"To correct this page, {ours}. Name the item, and say what the printed journal has there. "
        f"The page is made from `book/published/{paper.chapter}/ledger.yml`.",
    ]
    return "\n\n".join(filter(None, parts))
