"""The reliability against time. Import this late, since it loads matplotlib."""

import numpy as np
from matplotlib.axes import Axes

from relbook._core.validate import Array
from relbook._render import plots
from relbook.load_sharing._model import LoadSharing
from relbook.load_sharing._observed import independent


def curves(
    ax: Axes | None, model: LoadSharing, lives: Array | None = None, end: float | None = None
) -> Axes:
    """With the share of the sorted `lives` that were longer, as far as any `end` of the trial."""
    ax, alone = plots.labelled(ax, "Time", "Reliability"), independent(model)
    longest = 0 if lives is None else 1.05 * float(np.quantile(lives, 0.99))
    # Independent units may last so much longer that the rest would be squeezed out of sight.
    reach = max(2.5 * max(model.mean(), min(alone.mean(), 1.6 * model.mean())), longest)
    span = np.linspace(0, reach, 200)
    name = "Shared load" if lives is None else "Fitted"
    plots.lines(ax, span, {name: model.sf(span), "If independent": alone.sf(span)})
    if lives is not None:
        last = min(reach, end or reach)
        steps = lives[np.unique(np.linspace(0, lives.size - 1, 400).round().astype(int))]
        steps = np.concatenate([[0], steps[steps < last], [last]])
        share = 1 - np.searchsorted(lives, steps, side="right") / lives.size
        ax.step(steps, share, where="post", color="black", linewidth=1.2, label="Observed")
    ax.legend()
    return ax
