"""A paper's account in Markdown, from its ledger alone: what holds, and each slip."""

from relbook.ledger._records import ORIGINS, Cause, Paper
from relbook.ledger._views import anchor

CATEGORIES = {
    "slip": "The paper's slips",
    "copy": "Slips that may be our copy's",
    "unexplained": "Differences that we cannot explain",
    "convention": "Conventions, which are not errors",
    "scope": "What the paper did not set out to do",
}
TRANSCRIPTION = (
    "We worked from a machine transcription without its figures, so a slip may be the "
    "transcription's and not the paper's."
)


def opening(paper: Paper) -> str:
    summary = {"Its aim": paper.aim, "What holds": paper.holds, "In short": paper.headline}
    parts = [
        f"**The paper.** {paper.reference or f'{paper.authors}, {paper.title}.'} {TRANSCRIPTION}",
        *(f"**{label}.** {text}" for label, text in summary.items() if text),
        f"<!-- relbook: pages {paper.chapter} -->",
    ]
    for category, label in CATEGORIES.items():
        if causes := in_order(paper, category):
            parts += [f"**{label}**", "\n".join(f"- {each.title}." for each in causes.values())]
    return "\n\n".join(parts)


def in_order(paper: Paper, *categories: str) -> dict[str, Cause]:
    """The causes of these categories, those that change a decision or a result first."""
    causes = [each for each in paper.causes.items() if each[1].category in categories]
    causes.sort(key=lambda each: (not each[1].changes_decision, not each[1].changes_result))
    return dict(causes)


def mark(paper: Paper, name: str) -> tuple[str, str]:
    """A cause's anchor, and the line that the site turns into links to its other places."""
    place = anchor("cause", paper.chapter, name)
    return f'<span id="{place}"></span>', f"<!-- relbook: links {paper.chapter} {name} -->"


def slip(paper: Paper, name: str) -> str:
    """One cause, set off as a quotation, which every Markdown viewer can show."""
    cause, (place, links) = paper.causes[name], mark(paper, name)
    where = f" ({cause.where})" * bool(cause.where)
    lines = [f"{place}**{cause.title}**{where}.", "", cause.detail, ""]
    if cause.printed and cause.right:
        better = "This book's way" if cause.category == "convention" else "Should be"
        lines += [f"- **Printed:** {cause.printed}", f"- **{better}:** {cause.right}"]
    else:
        lines += [f"- **{e.where}:** {e.printed} should be {e.right}" for e in cause.corrections]
    lines += [f"- **Size:** {cause.size}"] * bool(cause.size)
    lines += [f"- **The conclusion:** {cause.survives}"] * bool(cause.survives)
    return "\n".join(f"> {line}" for line in [*lines, "", source_of(cause)]) + f"\n\n{links}"


def source_of(cause: Cause) -> str:
    if cause.category == "convention":
        return "This is a convention, not an error."
    return ORIGINS[cause.origin]
