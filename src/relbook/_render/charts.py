"""A chart with a row for each name, as SVG: it is quick, and any alphabet stays text."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from relbook._core.text import one_line

_WIDTH, _ROW, _RIGHT = 380, 20, 356
_BLUE, _ORANGE = "#0072B2", "#D55E00"


@dataclass(frozen=True)
class Row:
    """Bars from each of `lows` to each of `highs`, and perhaps a dot."""

    name: str
    lows: ArrayLike
    highs: ArrayLike
    dot: float | None = None
    marked: bool = False


def ticks(low: float, high: float) -> list[float]:
    from matplotlib.ticker import MaxNLocator

    found = np.asarray(MaxNLocator(4, steps=[1, 2, 5, 10]).tick_values(low, high))
    return [float(each) for each in found if low - 1e-9 <= each <= high + 1e-9]


def rows(
    content: Sequence[Row],
    span: tuple[float, float],
    marks: Mapping[float, str],
    label: str,
    line: float | None = None,
) -> str:
    """What `html.svg_image` takes. `marks` are the axis's ticks, and `line` a dashed reference."""
    names = [one_line(row.name) for row in content]
    names = [name if len(name) < 19 else f"{name[:10]}…{name[-7:]}" for name in names]
    left, bottom = (
        22 + max(sum(7 + 5 * (ord(c) > 0x2E7F) for c in n) for n in names),
        _ROW * len(names) + 4,
    )

    def place(values: ArrayLike) -> Any:
        return np.interp(np.atleast_1d(values), span, (min(left, 170), _RIGHT)).round(1)

    parts = [f'viewBox="0 0 {_WIDTH} {bottom + 36}" font-family="sans-serif" font-size="12">']
    for value, text in marks.items():
        [x] = place(value)
        parts.append(f'<path d="M{x} 0V{bottom}" stroke="#ddd"/>{_text(x, bottom + 13, text)}')
    for y, name, row in zip(range(12, bottom, _ROW), names, content, strict=True):
        spans = dict.fromkeys(zip(place(row.lows), place(row.highs), strict=True))
        path = "".join(f"M{low} {y}H{max(high, low + 1.2):.1f}" for low, high in spans)
        colour, thick = _ORANGE if row.marked else _BLUE, 12 if row.dot is None else 2.5
        parts.append(f'<path d="{path}" stroke="{colour}" stroke-width="{thick}"/>')
        parts.append(_text(min(left, 170) - 8, y + 4, name, "end"))
        parts += [
            f'<circle cx="{x}" cy="{y}" r="4" fill="{colour}"/>'
            for x in place([] if row.dot is None else row.dot)
        ]
    parts += [
        f'<path d="M{x} 0V{bottom}" stroke="#555" stroke-dasharray="3"/>'
        for x in place([] if line is None else line)
    ]
    return "".join([*parts, _text((min(left, 170) + _RIGHT) / 2, bottom + 30, label)])


def _text(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return (
        f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="#222">{escape(one_line(text))}</text>'
    )
