"""The boxes and wires that diagrams are made of."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from relbook._render.plots import COLOURS, GREY

FILL = "#e3f0f8"


def box(
    ax: Axes, x: float, y: float, width: float, label: str, size: float, waiting: bool = False
) -> None:
    fill, dashes = ("white", "--") if waiting else (FILL, "-")
    ax.add_patch(
        Rectangle(
            (x - width / 2, y - 0.32),
            width,
            0.64,
            edgecolor=COLOURS[0],
            zorder=3,
            fc=fill,
            ls=dashes,
        )
    )
    ax.text(x, y, label, ha="center", va="center", fontsize=size, zorder=4)


def wire(ax: Axes, x: Sequence[float], y: Sequence[float], dashed: bool = False) -> None:
    ax.plot(x, y, color=GREY, linewidth=1.2, linestyle="--" if dashed else "-")
