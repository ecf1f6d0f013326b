"""Pictures for the chapter on cold spares."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from relbook._core.validate import Array
from relbook.notebook import plots


def histories(first: Array, other: Array, spare: Array, end: float) -> Axes:
    """For each aircraft, a bar for each side that ends when its last pump fails."""
    ax = plots.single("Time", "Aircraft", height=3.4)
    rows, main, standby = np.arange(1, len(first) + 1), *plots.COLOURS[:2]
    ax.barh(rows - 0.17, first, 0.28, color=main, label="Main pump")
    ax.barh(rows + 0.17, other, 0.28, color=main)
    ax.barh(
        rows - 0.17,
        spare - first,
        0.28,
        first,
        color=standby,
        hatch="////",
        ec="white",
        lw=0,
        label="Spare",
    )
    ax.set(xlim=(0, end), ylim=(len(rows) + 0.6, 0.4), yticks=rows)
    ax.grid(False, axis="y")
    return ax


def lives(hours: Array, failed: NDArray[np.bool_]) -> Axes:
    """A line for each unit, as long as it was watched, with a mark if it ended in failure."""
    ax = plots.single("Hours of running", "Fans, in order of age", height=3.2)
    rows = np.arange(1, len(hours) + 1)
    ax.hlines(rows[~failed], 0, hours[~failed], color="#9aa7b0", lw=1, label="Still running")
    ax.hlines(rows[failed], 0, hours[failed], color=plots.COLOURS[1], lw=1)
    plots.points(ax, hours[failed], rows[failed], "Failed", style=1)
    ax.set_xlim(left=0)
    ax.grid(False, axis="y")
    return ax
