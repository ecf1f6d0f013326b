"""Drawings for the load-sharing chapter."""

import numpy as np
from matplotlib.axes import Axes

from relbook._core.validate import Array
from relbook.notebook import plots


def timelines(rows: Array) -> Axes:
    """A bar for each system, cut at its failures."""
    ax, (n, k) = plots.single("Time", "System", height=2.9), rows.shape
    gaps = np.diff(rows, prepend=0)
    for stage in range(k):
        ax.barh(
            np.arange(1, n + 1),
            gaps[:, stage],
            left=rows[:, stage] - gaps[:, stage],
            height=0.6,
            color=plots.COLOURS[stage % 4],
            hatch="//" * (stage % 2),
            edgecolor="white",
            linewidth=0,
            label=f"Stage {stage + 1}: {k - stage} working" * (k <= 4),
        )
    ax.set(yticks=range(1, n + 1), ylim=(n + 0.6, 0.4))
    ax.grid(False, axis="y")
    return ax


def survivors(ax: Axes, rows: Array, end: float) -> None:
    """The share of the tested systems that still worked, up to the time `end`."""
    lives, times = np.sort(rows[:, -1]), np.linspace(0, end, 600)
    share = 1 - np.searchsorted(lives, times, side="right") / lives.size
    ax.step(times, share, where="post", color="black", linewidth=1.1, label="Observed")
