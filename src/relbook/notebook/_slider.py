"""A figure with a slider. Every frame is drawn beforehand as SVG, so it needs no kernel."""

from collections.abc import Mapping
from html import escape
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from relbook._render.html import CAPTION, Markup, svg_image
from relbook.notebook.plots import COLOURS

_LEFT, _RIGHT, _TOP, _BOTTOM = 62, 505, 10, 240
_DASHES = ("none", "8 4", "8 3 2 3", "2 3")
# Each frame is an image, so where Jupyter strips the script the first remains as a picture.
_GRID = 'stroke="currentColor" opacity="0.18"'
_GUIDE = 'stroke="currentColor" stroke-dasharray="2 3"'
_HIDDEN = ' style="display:none"'
_ON_INPUT = (
    "const box=this.closest('.relbook-slider'),frames=box.querySelectorAll('[data-label]');"
    "frames.forEach((frame,i)=>frame.style.display=i==this.value?'':'none');"
    "const label=frames[this.value].dataset.label;"
    "box.querySelector('output').textContent=label;this.setAttribute('aria-valuetext',label)"
)


class _Captioned(Markup):
    figure: dict[str, str]
    still: str  # the first frame as a file of its own, for slides

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, str], dict[str, Any]]:
        return {"text/html": str(self), "text/plain": self.figure["alt"]}, {
            "relbook": {"figure": self.figure, "still": self.still}
        }


def slider(
    x: ArrayLike,
    frames: Mapping[str, Mapping[str, ArrayLike]],
    *,
    x_label: str,
    y_label: str,
    alt: str,
    start: int = 0,
    guides: tuple[float | None, float | None] = (None, None),
    caption: str = "",
    name: str = "",
) -> Markup:
    """Curves over `x`, one set for each labelled frame. `guides` are an x and a y to mark."""
    xs = np.asarray(x, dtype=float)
    heights = np.array([[np.asarray(y) for y in curves.values()] for curves in frames.values()])
    y_ticks = np.asarray(MaxNLocator(5).tick_values(heights.min(), heights.max() * (1 - 1e-9)))
    x_ticks = np.asarray(MaxNLocator(6).tick_values(xs[0], xs[-1]))
    x_ticks = x_ticks[(xs[0] - 1e-12 <= x_ticks) & (x_ticks <= xs[-1] + 1e-12)]

    def across(value: float) -> float:
        return round(float(np.interp(value, xs[[0, -1]], [_LEFT, _RIGHT])), 1)

    def up(value: float) -> float:
        return round(float(np.interp(value, y_ticks[[0, -1]], [_BOTTOM, _TOP])), 1)

    def stroke(index: int) -> str:
        dashes = f'stroke-dasharray="{_DASHES[index]}"'
        return f'fill="none" stroke="{COLOURS[index]}" stroke-width="2.5" {dashes}'

    def polyline(index: int, ys: Any) -> str:
        points = " ".join(f"{across(a)},{up(b)}" for a, b in zip(xs, ys, strict=True))
        return f'<polyline points="{points}" {stroke(index)}/>'

    parts = [f'<path {_GRID} d="M{_LEFT} {up(t)}H{_RIGHT}"/>' for t in y_ticks]
    parts += [
        f'<text x="{_LEFT - 6}" y="{up(t) + 4}" text-anchor="end">{t:g}</text>'
        for t in y_ticks.round(12)
    ]
    parts += [f'<text x="{across(t)}" y="{_BOTTOM + 18}">{t:g}</text>' for t in x_ticks]
    parts.append(f'<text x="{(_LEFT + _RIGHT) / 2}" y="{_BOTTOM + 40}">{escape(x_label)}</text>')
    parts.append(
        f'<text transform="translate(14 {(_TOP + _BOTTOM) / 2}) rotate(-90)">'
        f"{escape(y_label)}</text>"
    )
    if guides[0] is not None:
        parts.append(f'<path {_GUIDE} d="M{across(guides[0])} {_TOP}V{_BOTTOM}"/>')
    if guides[1] is not None:
        parts.append(f'<path {_GUIDE} d="M{_LEFT} {up(guides[1])}H{_RIGHT}"/>')

    def drawing(frame: int, key: str = "") -> str:
        height = 292 + 20 * key.count("<text")
        return (
            f'viewBox="0 0 520 {height}" width="620" font-family="sans-serif" font-size="15" '
            f'text-anchor="middle"><rect width="520" height="{height}" fill="white"/>'
            + "".join([*parts, *map(polyline, range(heights.shape[1]), heights[frame]), key])
        )

    labels, names = list(map(escape, frames)), list(map(escape, next(iter(frames.values()))))
    images = [
        svg_image(drawing(at), alt, f'data-label="{label}"' + _HIDDEN * (at != start))
        for at, label in enumerate(labels)
    ]
    keys = (f'width="30" height="8"><path d="M0 4H30" {stroke(at)}/>' for at in range(4))
    legend = "".join(
        f"<span>{svg_image(key, '')} {curve}</span> "
        for key, curve in zip(keys, names, strict=False)
    )
    text = (
        f'<div class="relbook-slider tex2jax_ignore mathjax_ignore"><div>{legend}</div>'
        f'{"".join(images)}<label style="display:block">Drag: <input type="range" min="0" '
        f'max="{len(frames) - 1}" value="{start}" autocomplete="off" '
        f'aria-valuetext="{labels[start]}" oninput="{escape(_ON_INPUT)}"> '
        f"<output>{labels[start]}</output></label></div>"
    )
    if not (caption := " ".join(caption.split())):
        return Markup(text)
    shown = _Captioned(f"{text}{CAPTION}<b>Figure.</b> {escape(caption)}</p>")
    shown.figure = {"name": name, "caption": caption, "alt": alt}
    key = f'<text x="260" y="304" font-weight="bold">{labels[start]}</text>' + "".join(
        f'<path d="M{_LEFT} {319 + 20 * at}h30" {stroke(at)}/>'
        f'<text x="{_LEFT + 38}" y="{324 + 20 * at}" text-anchor="start">{curve}</text>'
        for at, curve in enumerate(names)
    )
    shown.still = f'<svg xmlns="http://www.w3.org/2000/svg" {drawing(start, key)}</svg>'
    return shown
