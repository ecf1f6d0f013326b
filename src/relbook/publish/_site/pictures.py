"""The front page's mosaic: every record of every paper, coloured by its verdict."""

from collections import Counter
from html import escape

from relbook.ledger.internal import views
from relbook.publish._execution.check import Checked

_ACROSS, _PITCH = 64, 6  # squares in a row, and pixels from one to the next


def mosaic(checked: Checked) -> str:
    """An SVG with a key, and a band of squares for each paper. It stays legible on a phone."""
    present = Counter(map(views.kind_of, checked.all("numbers") + checked.all("claims")))
    kinds = [kind for kind in views.KINDS if present[kind]]
    parts, y = [], 0
    for at, kind in enumerate(kinds):
        x, y = 200 * (at % 2), 18 * (at // 2)
        parts.append(_mark(kind, x, y + 3, 11))
        parts.append(f'<text x="{x + 16}" y="{y + 13}">{views.KINDS[kind].label}</text>')
    for name, paper in checked.papers.items():
        numbers, claims = (checked.findings[name][part] for part in ("numbers", "claims"))
        parts.append(
            f'<text y="{y + 38}"><tspan font-weight="bold">{escape(paper.authors)}</tspan>: '
            f"{len(numbers)} numbers, {len(claims)} claims</text>"
        )
        marks = sorted(map(views.kind_of, numbers + claims), key=kinds.index)
        for at, kind in enumerate(marks):
            row, column = divmod(at, _ACROSS)
            parts.append(_mark(kind, _PITCH * column, y + 44 + _PITCH * row, _PITCH - 1))
        y += 24 + _PITCH * -(-len(marks) // _ACROSS)
    width = _ACROSS * _PITCH + 8
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="520" viewBox="-4 0 {width} {y + 26}" '
        'font-family="sans-serif" font-size="12"><rect x="-4" width="100%" height="100%" '
        f'fill="white"/>{"".join(parts)}</svg>\n'
    )


def _mark(kind: str, x: int, y: int, size: int) -> str:
    """What needs correcting is round, so that colour is not the only sign."""
    corner = size / 2 * (kind in ("slip", "copy", "unexplained"))
    colour = views.KINDS[kind].colour
    return f'<rect x="{x}" y="{y}" width="{size}" height="{size}" rx="{corner}" fill="{colour}"/>'
