"""Findings as text and as HTML. A verdict always has a word or a sign as well as a colour."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from html import escape
from typing import NamedTuple

from relbook._core.text import counted
from relbook._render import html
from relbook.ledger._records import Grid
from relbook.ledger._verdicts import Finding


class Kind(NamedTuple):
    """How one kind of verdict is shown. In `counted`, {n} is the records and {slips} the causes."""

    sign: str
    label: str
    counted: str
    colour: str


KINDS = {
    "reproduced": Kind("✓", "reproduced", "{n} reproduced", "#0072B2"),
    "uninformative": Kind("~", "too noisy to test", "{n} too noisy to test", "#bbbbbb"),
    "slip": Kind("✗", "the paper's slip", "{n} wrong in the paper ({slips})", "#C43C00"),
    "copy": Kind(
        "△", "may be our copy's", "{n} perhaps wrong only in our copy ({slips})", "#E69F00"
    ),
    "unexplained": Kind("△", "unexplained", "{n} unexplained", "#CC79A7"),
    "convention": Kind("≈", "a convention", "{n} different by convention", "#009E73"),
    "scope": Kind("○", "beyond its aim", "{n} beyond the paper's aim", "#7B6FD0"),
    "not-checkable": Kind("?", "not checkable", "{n} not checkable", "#444444"),
    "not-compared": Kind("–", "not compared", "{n} not compared", "#dddddd"),
    "mismatch": Kind("!", "mismatch", "{mismatches}", "#000000"),
}
MISMATCH = '<span class="verdict mismatch">'  # as `_marked` writes it
_LOOSER = {"rounded-inputs": "rounding", "monte-carlo": "simulation error"}


def kind_of(finding: Finding) -> str:
    if not finding.get("informative", True):
        return "uninformative"
    return str(finding.get("category") or finding["verdict"])


def anchor(kind: str, chapter: str, id: str) -> str:
    """The name of a cause's or a record's place, which is the same on every page that has one."""
    return re.sub(r"[^\w.-]", "-", f"{kind}-{chapter}-{id}")


def _placed(finding: Finding, text: str) -> html.Markup:
    place = anchor("record", finding["chapter"], finding["id"])
    return html.Markup(f'<span id="{place}"></span>{text}')


def _marked(kind: str, text: str) -> str:
    return f'<span class="verdict {kind}">{KINDS[kind].sign} {escape(text)}</span>'


def badge(finding: Finding) -> html.Markup:
    kind, why = kind_of(finding), ""
    if kind == "mismatch":
        why = f"<br><small>{escape(finding['reason'])}</small>"
    if kind == "reproduced" and finding.get("basis") in _LOOSER:
        why = f"<br><small>within {_LOOSER[finding['basis']]}</small>"
    return html.Markup(_marked(kind, KINDS[kind].label) + why)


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
        [
            _placed(each, escape(each["what"] or each["location"])),
            each["printed"],
            computed_text(each),
            badge(each),
        ]
        for each in findings
    ]
    return html.table(["Quantity", "Printed", "Computed", "Verdict"], rows)


def claims_table(findings: Sequence[Finding]) -> str:
    rows = [
        [
            _placed(each, f"{escape(each['claim'])}<br><small>{escape(each['location'])}</small>"),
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
        kind, printed = kind_of(finding), finding["printed"]
        printed = escape(printed) if kind == "reproduced" else _marked(kind, printed)
        return html.Markup(f"{printed}<br><small>{computed_text(finding)}</small>")

    rows = [
        [*keys, *(cell(findings[id]) for id in ids)]
        for keys, ids in zip(grid.rows, grid.cells, strict=True)
    ]
    title = (
        f"{cells[0]['location'].partition(',')[0]}. {cells[0]['what']}. {tally(cells, 'number')}"
    )
    signs = "; ".join(_marked(k, KINDS[k].label) for k in _present(cells) if k != "reproduced")
    key = f"<p>Each printed value stands above the computed one. {signs}</p>"
    return html.dropdown(title, key + html.table([*grid.keys, *grid.headings], rows))


def _present(findings: Sequence[Finding]) -> list[str]:
    kinds = set(map(kind_of, findings))
    return [kind for kind in KINDS if kind in kinds]


def findings_table(findings: Sequence[Finding]) -> str:
    rows = [
        [
            _placed(each, with_code(each["statement"])),
            with_code(each["second_route"]),
            badge(each)
            if each["reason"]
            else html.Markup('<span class="verdict reproduced">✓</span>'),
        ]
        for each in findings
    ]
    return html.table(["The book finds", "Confirmed by", ""], rows, style="prose")


def with_code(text: str) -> html.Markup:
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
        f'<rect x="{x}" y="{y}" width=".88" height=".88" fill="{KINDS[kinds[id]].colour}"/>'
        + f'<path d="M{x} {y}l.88 .88" stroke="white" stroke-width=".12"/>'
        * (kinds[id] in ("slip", "copy", "unexplained"))
        for id, (x, y) in places.items()
    )
    drawing = f'viewBox="0 0 {width} {height}" width="{22 * width}">{squares}'
    way = "rows run from left to right" if wide else "rows run from top to bottom"
    key = ", ".join(
        f'<span style="color:{KINDS[kind].colour}">■</span>&nbsp;{KINDS[kind].label}'
        for kind in _present(cells)
    )
    return (
        f"<p>{html.svg_image(drawing, tally(cells, 'cell'))}<br><small>A square for each cell; the "
        f"table's {way}: {key}. A stroke marks a cell to correct or check.</small></p>"
    )


def tally(findings: Sequence[Finding], noun: str) -> str:
    """Such as "12 numbers: 9 reproduced, 3 wrong in the paper (1 slip)"."""
    counts = Counter(map(kind_of, findings))
    causes = Counter(
        kind for kind, *_ in {(kind_of(e), e["chapter"], e.get("cause")) for e in findings}
    )
    parts = [
        kind.counted.format(
            n=f"{counts[key]:,}",
            slips=counted(causes[key], "slip"),
            mismatches=counted(counts[key], "mismatch"),
        )
        for key, kind in KINDS.items()
        if counts[key]
    ]
    return counted(len(findings), noun) + (f": {', '.join(parts)}" if parts else "")


def score(findings: Mapping[str, Sequence[Finding]]) -> str:
    nouns = {"numbers": "printed number", "claims": "claim", "findings": "own finding"}
    parts = [tally(findings[kind], noun) for kind, noun in nouns.items() if findings.get(kind)]
    return "; ".join(parts) or "no record"
