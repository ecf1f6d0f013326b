"""The parts of the site that are written from the ledger."""

import csv
import io
import textwrap
from collections import Counter
from collections.abc import Iterable, Sequence
from html import escape

from relbook._core.text import counted
from relbook._render import html
from relbook.ledger.internal import Cause, Finding, Paper, source_of, views
from relbook.publish._execution.check import Checked

# For each kind of verdict: its label, its colour, and the hatching that goes with the colour.
_KINDS = {
    "digits": ("Reproduced to the digit", "#0072B2", ""),
    "rounded-inputs": ("Reproduced within rounding", "#56B4E9", "M0 4h8"),
    "monte-carlo": ("Reproduced within simulation error", "#A8D8C8", "M4 3v2"),
    "uninformative": ("Matched, but could not have failed", "#bbbbbb", "M2 4h4"),
    "reproduced": ("Claim holds", "#009E73", "M4 0v8"),
    "discrepancy": ("Discrepancy", "#D55E00", "M0 8l8-8"),
    "not-checkable": ("Not checkable", "#999999", "M0 0l8 8"),
    "not-compared": ("Not compared", "#dddddd", "M0 4h8M4 0v8"),
}
_CSV_COLUMNS = (
    "chapter id location what claim printed computed tolerance basis verdict evidence reason "
    "informative"
)


def _kinds(findings: Iterable[Finding]) -> Counter[str]:
    return Counter(
        each.get("basis", kind) if (kind := views.kind_of(each)) == "reproduced" else kind
        for each in findings
    )


def _link(paper: Paper) -> str:
    return f"[{paper.authors}](chapters/{paper.chapter}.ipynb)"


def _headline(paper: Paper) -> str:
    titles = [cause.title for cause in paper.causes.values() if cause.changes_decision]
    return paper.headline or f"{'. '.join(titles) or 'Nothing that we found changes a decision'}."


def totals(checked: Checked) -> str:
    found = checked.by_kind()
    own = f" The book's own {len(found['findings'])} findings are each confirmed by a second route."
    printed = views.tally(found["numbers"], "printed number"), views.tally(found["claims"], "claim")
    return "We checked {}. And {}.".format(*printed) + own * bool(found["findings"])


def summary(checked: Checked) -> str:
    """An account of what was checked and found."""
    lines = [f"- {_link(paper)}: {_headline(paper)}" for paper in checked.papers.values()]
    return "\n".join([totals(checked), "", *lines])


def for_the_readme(checked: Checked) -> str:
    rows = [f"| `{name}` | {_headline(paper)} |" for name, paper in checked.papers.items()]
    return "\n".join(
        [textwrap.fill(totals(checked), 100), "", "| Chapter | Finding |", "|---|---|", *rows]
    )


def own_findings(checked: Checked) -> str:
    return "\n\n".join(
        html.dropdown(f"{paper.authors}: {counted(len(own), 'finding')}", views.findings_table(own))
        for name, paper in checked.papers.items()
        if (own := checked.findings[name]["findings"])
    )


def counts(checked: Checked) -> str:
    tables = []
    for kind in ("numbers", "claims"):
        tallies = {
            paper.authors: _kinds(checked.findings[name][kind])
            for name, paper in checked.papers.items()
        }
        tallies["All"] = sum(tallies.values(), Counter())
        present = [key for key in _KINDS if tallies["All"][key]]
        causes = {
            paper.authors: len({each["cause"] for each in checked.findings[name][kind]} - {None})
            for name, paper in checked.papers.items()
        }
        causes["All"] = sum(causes.values())
        labels = {key: _KINDS[key][0] for key in present}
        if "discrepancy" in labels:
            labels["discrepancy"] = f"Causes of discrepancy ({kind})"
        header = [kind.capitalize(), "Total", *labels.values()]
        rows = []
        for name, tally in tallies.items():
            cells = {**tally, "discrepancy": f"{causes[name]} ({tally['discrepancy']})"}
            rows.append([name, tally.total(), *(cells.get(key, 0) for key in present)])
        tables.append(html.table(header, rows))
    return "\n\n".join(tables)


def picture(checked: Checked) -> str:
    """An SVG with a bar for each paper's numbers, and one for its claims."""
    parts, y = [], 10
    for key, (_, colour, hatch) in _KINDS.items():
        parts.append(
            f'<pattern id="{key}" width="8" height="8" patternUnits="userSpaceOnUse">'
            f'<rect width="8" height="8" fill="{colour}"/>'
            f'<path d="{hatch}" stroke="white"/></pattern>'
        )
    present = _kinds(checked.all("numbers") + checked.all("claims"))
    for index, key in enumerate(key for key in _KINDS if present[key]):
        x, y = 15 + 270 * (index % 2), 10 + 24 * (index // 2)
        parts.append(f'<rect x="{x}" y="{y}" width="22" height="16" fill="url(#{key})"/>')
        parts.append(f'<text x="{x + 28}" y="{y + 13}">{_KINDS[key][0]}</text>')
    for name, paper in checked.papers.items():
        y += 46
        parts.append(f'<text x="15" y="{y}" font-weight="bold">{escape(paper.authors)}</text>')
        y -= 16
        for kind in ("numbers", "claims"):
            if not (findings := checked.findings[name][kind]):
                continue
            y, left, tally = y + 24, 125.0, _kinds(findings)
            parts.append(f'<text x="15" y="{y + 15}">{len(findings)} {kind}</text>')
            for key in (key for key in _KINDS if tally[key]):
                width = 440 * tally[key] / len(findings)
                parts.append(
                    f'<rect x="{left:.1f}" y="{y}" width="{width:.1f}" height="20" '
                    f'fill="url(#{key})" stroke="white"/>'
                )
                left += width
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="580" height="{y + 35}" '
        f'viewBox="0 0 580 {y + 35}" '
        f'font-family="sans-serif" font-size="14"><rect width="100%" height="100%" fill="white"/>'
        f"{''.join(parts)}</svg>\n"
    )


def every_check(checked: Checked) -> str:
    """An SVG with a square for every record, a band to each paper, and a key."""
    labels = {
        "reproduced": ("holds", "#0072B2"),
        "uninformative": ("could not have failed", "#b5b5b5"),
        "discrepancy": ("differs", "#D55E00"),
        "not-checkable": ("not checkable", "#444444"),
    }
    parts, x, y = [], 0, 0
    for label, colour in labels.values():
        parts.append(f'<rect x="{x}" y="3" width="11" height="11" fill="{colour}"/>')
        parts.append(f'<text x="{x + 15}" y="14">{label}</text>')
        x += 34 + 7 * len(label)
    for name, paper in checked.papers.items():
        records = checked.findings[name]["numbers"] + checked.findings[name]["claims"]
        parts.append(f'<text y="{y + 38}" font-weight="bold">{escape(paper.authors)}</text>')
        for at, each in enumerate(records):
            kind = views.kind_of(each)
            place = f'x="{5 * (at % 104)}" y="{y + 43 + 5 * (at // 104)}" width="4" height="4"'
            rounded = ' rx="2"' * (kind == "discrepancy")
            parts.append(f'<rect {place}{rounded} fill="{labels.get(kind, ("", "#ddd"))[1]}"/>')
        y += 22 + 5 * -(-len(records) // 104)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="640" viewBox="-4 0 528 {y + 26}" '
        'font-family="sans-serif" font-size="13"><rect x="-4" width="100%" height="100%" '
        f'fill="white"/>{"".join(parts)}</svg>\n'
    )


def discrepancies(checked: Checked, changes_decision: bool) -> str:
    sections = []
    for name, paper in checked.papers.items():
        for key, cause in paper.causes.items():
            numbers, claims = (
                [e for e in found if e["cause"] == key and e["verdict"] == "discrepancy"]
                for found in (checked.findings[name]["numbers"], checked.findings[name]["claims"])
            )
            shown = numbers or claims or cause.sort == "scope"
            if cause.changes_decision == changes_decision and shown:
                sections.append(_discrepancy(paper, cause, numbers, claims))
    return "\n\n".join(sections) or "None."


def _discrepancy(
    paper: Paper, cause: Cause, numbers: Sequence[Finding], claims: Sequence[Finding]
) -> str:
    rows = [
        [each["location"], each["what"], each["printed"], views.computed_text(each)]
        for each in numbers
    ]
    tables = html.table(["Where", "Quantity", "Printed", "Right"], rows) if rows else ""
    tables += views.claims_table(claims) if claims else ""
    count = len(numbers) + len(claims)
    text = f"**{cause.title}** ({_link(paper)}). {cause.detail} {source_of(cause)}\n\n"
    return text + (html.dropdown(counted(count, "record"), tables) if count else "")


def unchecked(checked: Checked) -> str:
    findings = checked.all("numbers") + checked.all("claims")
    lines = [
        f"- {_link(checked.papers[each['chapter']])}, {each['location']}: "
        f"{each.get('claim') or each['what']} *{each['reason']}*"
        for each in findings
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
