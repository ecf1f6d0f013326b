"""The parts of the site that are written from the ledger."""

import csv
import io
import textwrap
from collections import Counter
from collections.abc import Sequence
from html import escape

from relbook._core.text import counted
from relbook._render import html
from relbook.ledger.internal import CATEGORIES, Finding, Paper, in_order, mark, views
from relbook.publish._execution.check import Checked
from relbook.publish._site.figures import chapters, title
from relbook.publish._site.places import Places

_WITHIN = {
    "digits": "to the digit",
    "rounded-inputs": "within rounding",
    "monte-carlo": "within simulation error",
}
_CSV_COLUMNS = (
    "chapter id location what claim printed computed tolerance basis verdict evidence reason "
    "informative category corrected"
)


def _link(paper: Paper) -> str:
    return f"[{paper.authors}](chapters/{paper.chapter}.ipynb)"


def _headline(paper: Paper) -> str:
    titles = [cause.title for cause in paper.causes.values() if cause.changes_decision]
    return paper.headline or f"{'. '.join(titles) or 'Nothing that we found changes a decision'}."


def _totals(checked: Checked) -> str:
    found = checked.by_kind()
    own = f" The book's own {len(found['findings'])} findings are each confirmed by a second route."
    printed = views.tally(found["numbers"], "printed number"), views.tally(found["claims"], "claim")
    return "We checked {}. And {}.".format(*printed) + own * bool(found["findings"])


def summary(places: Places) -> str:
    """An account of what was checked and found."""
    topics = {name: f"**{title(each)}.** " for name, each in chapters(places.checked).items()}
    lines = [
        f"- {topics.get(name, '')}{_link(paper)}: {_headline(paper)}\n\n"
        f"  {places.of_paper('index', name)}\n"
        for name, paper in places.checked.papers.items()
    ]
    tallies = [Counter(map(views.kind_of, places.checked.all(p))) for p in ("numbers", "claims")]
    rows: list[list[object]] = [
        [f"{kind.sign} {kind.label}", *(f"{tally[key]:,}" for tally in tallies)]
        for key, kind in views.KINDS.items()
        if any(tally[key] for tally in tallies)
    ]
    rows.append(["all", *(f"{tally.total():,}" for tally in tallies)])
    return "\n".join([*lines, html.table(["Verdict", "Printed numbers", "Claims"], rows)])


def for_the_readme(checked: Checked) -> str:
    rows = [f"| `{name}` | {_headline(paper)} |" for name, paper in checked.papers.items()]
    return "\n".join(
        [textwrap.fill(_totals(checked), 100), "", "| Chapter | Finding |", "|---|---|", *rows]
    )


def own_findings(places: Places) -> str:
    def row(each: Finding) -> list[str]:
        link = places.to_record(each["chapter"], each["id"], "see it")
        route = views.with_code(each["second_route"]) + f" {link}" * link.startswith("<a")
        return [views.with_code(each["statement"]), html.Markup(route)]

    return "\n\n".join(
        html.dropdown(
            f"{paper.authors}: {counted(len(own), 'finding')}",
            html.table(["The book finds", "Confirmed by"], map(row, own), style="prose"),
        )
        for name, paper in places.checked.papers.items()
        if (own := places.checked.findings[name]["findings"])
    )


def counts(checked: Checked) -> str:
    """A row for each verdict, with the total before the papers so that a phone shows it."""
    tables = []
    for part in ("numbers", "claims"):
        columns = {"All": checked.all(part)} | {
            paper.authors: checked.findings[name][part] for name, paper in checked.papers.items()
        }
        tallies = [Counter(map(_verdict, found)) for found in columns.values()]
        order = [f"reproduced {within}" for within in _WITHIN.values()]
        order += [kind.label for kind in views.KINDS.values()]
        rows: list[list[object]] = [
            [label, *(tally[label] or "" for tally in tallies)]
            for label in order
            if tallies[0][label]
        ]
        rows.append(["all", *(tally.total() for tally in tallies)])
        tables.append(html.table([part.capitalize(), *columns], rows))
    return "\n\n".join(tables)


def _verdict(finding: Finding) -> str:
    label = views.KINDS[kind := views.kind_of(finding)].label
    return (
        f"{label} {_WITHIN[finding['basis']]}"
        if kind == "reproduced" and "basis" in finding
        else label
    )


def causes(checked: Checked, changes_decision: bool) -> str:
    parts = []
    for category, heading in CATEGORIES.items():
        lines = [
            _cause(paper, name, checked.findings[chapter])
            for chapter, paper in checked.papers.items()
            for name, cause in in_order(paper, category).items()
            if cause.changes_decision == changes_decision
        ]
        title = f"**{heading}**" if changes_decision else f"### {heading}"
        parts += [title, *lines] * bool(lines)
    return "\n\n".join(parts) or "None."


def _cause(paper: Paper, name: str, findings: dict[str, list[Finding]]) -> str:
    cause, (place, links) = paper.causes[name], mark(paper, name)
    numbers, claims = (
        [each for each in findings[part] if each["cause"] == name] for part in ("numbers", "claims")
    )
    tables = _numbers(numbers, cause.category == "convention" or not cause.cells) if numbers else ""
    tables += views.claims_table(claims) if claims else ""
    count = len(numbers) + len(claims)
    folded = html.dropdown(counted(count, "record"), tables) if count else ""
    return f"{place}**{cause.title}** ({paper.authors}). {cause.detail}\n\n{links}\n\n{folded}"


def _numbers(numbers: Sequence[Finding], stand: bool) -> str:
    """Numbers that `stand` as printed, by a convention or once a heading is mended, get no fix."""
    rows = [
        [
            html.Markup(f"{escape(each['location'])}<br><small>{escape(each['what'])}</small>"),
            each["printed"],
            *[each["corrected"] or views.computed_text(each)] * (not stand),
        ]
        for each in numbers
    ]
    return html.table(["Where", "Printed", *["Should be"] * (not stand)], rows)


def unchecked(places: Places) -> str:
    checked = places.checked
    lines = [
        f"- {checked.papers[each['chapter']].authors}, "
        f"{places.to_record(each['chapter'], each['id'], escape(each['location']))}: "
        f"{each.get('claim') or each['what']} *{each['reason']}*"
        for each in checked.all("numbers") + checked.all("claims")
        if each["verdict"] == "not-checkable"
    ]
    return "\n".join(lines) or "Nothing."


def figures(checked: Checked) -> str:
    rows = [
        f"| {paper.authors}, {figure.paper} | {figure.shows} | {{numref}}`{figure.book}` |"
        for paper in checked.papers.values()
        for figure in paper.figures
    ]
    return "\n".join(["| In the paper | What it shows | In this book |", "|---|---|---|", *rows])


def as_csv(checked: Checked) -> str:
    text = io.StringIO()
    writer = csv.DictWriter(text, _CSV_COLUMNS.split(), extrasaction="ignore")
    writer.writeheader()
    writer.writerows(checked.all("numbers") + checked.all("claims"))
    return "\ufeff" + text.getvalue()  # the mark tells Excel that this is UTF-8
