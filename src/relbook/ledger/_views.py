"""Findings as text and as HTML. A verdict always has a word or a sign as well as a colour."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from html import escape

from relbook._core.text import counted
from relbook._render import html
from relbook.ledger._records import Grid
from relbook.ledger._verdicts import VERDICTS, Finding

SIGNS = dict(zip(VERDICTS, "✓✗?–!", strict=True))
_COLOURS = dict.fromkeys((*VERDICTS, "uninformative"), "#aaaaaa")
_COLOURS |= {"reproduced": "#0072B2", "discrepancy": "#D55E00"}
_LOOSER = {"rounded-inputs": "rounding", "monte-carlo": "simulation error"}


def badge(finding: Finding) -> html.Markup:
    verdict = finding["verdict"]
    why = f"<br><small>{escape(finding['reason'])}</small>" if verdict == "mismatch" else ""
    if verdict == "reproduced" and finding.get("basis") in _LOOSER:
        why = f"<br><small>within {_LOOSER[finding['basis']]}</small>"
    if not finding.get("informative", True):
        why = "<br><small>but so would 0, or its negative</small>"
    return html.Markup(f'<span class="verdict {verdict}">{SIGNS[verdict]} {verdict}</span>{why}')


def computed_text(finding: Finding) -> str:
    """The computed value to as many decimals as were printed, or more for a short number."""
    if finding["computed"] is None:
        return ""
    decimals = (
        len(finding["printed"].rstrip(".").rpartition(".")[2]) if "." in finding["printed"] else 0
    )
    digits = len(finding["printed"].replace(".", "").lstrip("-0"))
    if finding["computed"] == round(finding["computed"]) and not decimals:
        return f"{finding['computed']:.0f}"
    if finding["verdict"] == "discrepancy" and finding["basis"] == "digits" and digits <= 5:
        return f"{finding['computed']:#.5g}"
    return f"{finding['computed']:.{decimals + (digits <= 4)}f}"


def numbers_table(findings: Sequence[Finding]) -> str:
    rows = [
        [each["what"] or each["location"], each["printed"], computed_text(each), badge(each)]
        for each in findings
    ]
    return html.table(["Quantity", "Printed", "Computed", "Verdict"], rows)


def claims_table(findings: Sequence[Finding]) -> str:
    rows = [
        [
            html.Markup(f"{escape(each['claim'])}<br><small>{escape(each['location'])}</small>"),
            each["evidence"] or each["reason"],
            badge(each),
        ]
        for each in findings
    ]
    return html.table(["The paper says", "We find", "Verdict"], rows, style="prose")


def claims_digest(findings: Sequence[Finding]) -> str:
    """Claims that fail in full view, and those that hold folded away."""
    held = [each for each in findings if each["verdict"] == "reproduced"]
    others = [each for each in findings if each["verdict"] != "reproduced"]
    if len(held) < 3:
        return claims_table(findings)
    summary = f"✓ {len(held)} {'more ' * bool(others)}claims of the paper hold here"
    return (claims_table(others) if others else "") + html.dropdown(summary, claims_table(held))


def grid_dropdown(grid: Grid, cells: Sequence[Finding]) -> str:
    findings = {each["id"]: each for each in cells}

    def cell(finding: Finding) -> html.Markup:
        verdict, printed = finding["verdict"], escape(finding["printed"])
        if verdict != "reproduced":
            printed = f'<span class="verdict {verdict}">{SIGNS[verdict]} {printed}</span>'
        return html.Markup(f"{printed}<br><small>{computed_text(finding)}</small>")

    rows = [
        [*keys, *(cell(findings[id]) for id in ids)]
        for keys, ids in zip(grid.rows, grid.cells, strict=True)
    ]
    title = (
        f"{cells[0]['location'].partition(',')[0]}. {cells[0]['what']}. {tally(cells, 'number')}"
    )
    key = "<p>Each printed value stands above the computed one. ✗ marks a discrepancy.</p>"
    return html.dropdown(title, key + html.table([*grid.keys, *grid.columns], rows))


def findings_table(findings: Sequence[Finding]) -> str:
    rows = [
        [
            *(_with_code(each[key]) for key in ("statement", "second_route")),
            badge(each)
            if each["reason"]
            else html.Markup('<span class="verdict reproduced">✓</span>'),
        ]
        for each in findings
    ]
    return html.table(["The book finds", "Confirmed by", ""], rows, style="prose")


def _with_code(text: str) -> html.Markup:
    return html.Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", escape(text)))


def grid_picture(grid: Grid, cells: Sequence[Finding]) -> str:
    """A square for each cell, laid on its side if the table is long."""
    wide = len(grid.rows) > len(grid.columns)
    kinds = {each["id"]: kind_of(each) for each in cells}
    places = {
        id: (row, column) if wide else (column, row)
        for row, ids in enumerate(grid.cells)
        for column, id in enumerate(ids)
    }
    width, height = (1 + max(each) for each in zip(*places.values(), strict=True))
    squares = "".join(
        f'<rect x="{x}" y="{y}" width=".88" height=".88" fill="{_COLOURS[kinds[id]]}"/>'
        + f'<path d="M{x} {y}l.88 .88" stroke="white" stroke-width=".12"/>'
        * (kinds[id] == "discrepancy")
        for id, (x, y) in places.items()
    )
    drawing = f'viewBox="0 0 {width} {height}" width="{22 * width}">{squares}'
    way = "rows run from left to right" if wide else "rows run from top to bottom"
    return (
        f"<p>{html.svg_image(drawing, tally(cells, 'cell'))}<br><small>A square for each cell; the "
        f"table's {way}. Blue is reproduced, grey a match that could not have failed, and orange "
        "with a stroke a discrepancy.</small></p>"
    )


def kind_of(finding: Finding) -> str:
    return str(finding["verdict"]) if finding.get("informative", True) else "uninformative"


def tally(findings: Sequence[Finding], noun: str) -> str:
    """Such as "12 numbers: 9 reproduced, 3 that differ, from 1 cause"."""
    counts = Counter(map(kind_of, findings))
    causes = {(e["chapter"], e.get("cause")) for e in findings if e["verdict"] == "discrepancy"}
    words = {
        "reproduced": f"{counts['reproduced']:,} reproduced",
        "uninformative": f"{counts['uninformative']:,} matched but could not have failed",
        "discrepancy": f"{counted(len(causes), 'cause')} of discrepancy "
        f"(in {counted(counts['discrepancy'], noun.split()[-1])})",
        "not-checkable": f"{counts['not-checkable']:,} not checkable",
        "not-compared": f"{counts['not-compared']:,} not compared",
        "mismatch": counted(counts["mismatch"], "mismatch"),
    }
    parts = [text for kind, text in words.items() if counts[kind]]
    return counted(len(findings), noun) + (f": {', '.join(parts)}" if parts else "")


def score(findings: Mapping[str, Sequence[Finding]]) -> str:
    nouns = {"numbers": "printed number", "claims": "claim", "findings": "own finding"}
    parts = [tally(findings[kind], noun) for kind, noun in nouns.items() if findings.get(kind)]
    return "; ".join(parts) or "no record"
