"""The boxes and wires that diagrams are made of."""

from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.text import Text

from relbook._render.plots import COLOURS, GREY

FILL = "#e3f0f8"


def box(
    ax: Axes, x: float, y: float, width: float, label: str, size: float, waiting: bool = False
) -> None:
    fill, dashes = ("white", "--") if waiting else (FILL, "-")
    corner = x - width / 2, y - 0.32
    ax.add_patch(Rectangle(corner, width, 0.64, ec=COLOURS[0], zorder=3, fc=fill, ls=dashes))
    centred(ax, x, y, label, size, zorder=4)


def centred(ax: Axes, x: float, y: float, label: str, size: float, **style: Any) -> Text:
    return ax.text(x, y, label, ha="center", va="center", fontsize=size, **style)


def wire(ax: Axes, x: Sequence[float], y: Sequence[float], dashed: bool = False) -> None:
    ax.plot(x, y, color=GREY, linewidth=1.2, linestyle="--" if dashed else "-")
