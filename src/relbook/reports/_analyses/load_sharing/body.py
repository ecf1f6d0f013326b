"""The figure and tables of the load-sharing report."""

import math

import numpy as np

from relbook._core.text import Chance, rounded
from relbook._core.validate import Array
from relbook._render import plots
from relbook.load_sharing import LoadSharing, LoadSharingFit
from relbook.load_sharing.internal import observed
from relbook.reports._document import Block, Heading, Picture, Table

_MOST_FACTORS = 30


def _time(unit: str | None) -> str:
    return f"Time ({unit})" if unit else "Time"


def reliability(model: LoadSharing, t: float) -> Chance:
    return Chance(model.sf(t), model.cdf(t))


def curve(
    model: LoadSharing, t: float | None, unit: str | None, lives: Array | None = None
) -> Picture:
    """The reliability against time, with the share of the sorted `lives` that were longer."""
    alone = observed.independent(model)
    longest = 0 if lives is None else 1.05 * float(np.quantile(lives, 0.99))
    # Independent units may last so much longer that the rest would be squeezed out of sight.
    reach = max(2.5 * max(model.mean(), min(alone.mean(), 1.6 * model.mean())), longest)
    span = np.linspace(0, reach, 200)
    ax = plots.single(_time(unit), "Reliability", height=2.9)
    name = "Shared load" if lives is None else "Fitted"
    plots.lines(ax, span, {name: model.sf(span), "If independent": alone.sf(span)})
    caption = "The system's reliability, and what it would be if a failure did not shift the load."
    if lives is not None:
        steps = lives[np.unique(np.linspace(0, lives.size - 1, 400).round().astype(int))]
        steps = np.concatenate([[0], steps[steps < reach], [reach]])
        share = 1 - np.searchsorted(lives, steps, side="right") / lives.size
        ax.step(steps, share, where="post", color="black", linewidth=1.2, label="Observed")
        caption += " The steps are the share of the tested systems that were still working."
    if t is not None and t < reach:
        plots.guide(ax, x=t, label="Mission time")
    return Picture(plots.png(ax), caption, "Reliability falling from 1 towards 0 with time.")


def telling_times(lives: Array) -> list[float]:
    """Round times just short of the shortest life, and of the lives' quartiles and ninth decile."""
    marks = np.quantile(lives[lives > 0], [0, 0.25, 0.5, 0.75, 0.9], method="lower").tolist()
    steps = [10.0 ** (math.floor(math.log10(mark)) - 2) for mark in marks]
    short = ((math.ceil(x / step - 1e-9) - 1) * step for x, step in zip(marks, steps, strict=True))
    return sorted({float(f"{each:.3g}") for each in short})


def shares(lives: Array, level: float, unit: str | None) -> list[Block]:
    rows = []
    for t in telling_times(lives):
        count, bound = int((lives > t).sum()), observed.share_interval(lives, t, level, "lower").low
        rows.append([t, count, count / lives.size, rounded(Chance(bound), down=True)])
    header = [_time(unit), "Still working", "Share", f"At least, with {100 * level:g}%"]
    text = (
        "These figures assume no distribution. The bound is Clopper and Pearson's, which is exact "
        "for a time chosen beforehand. These times were picked from the data, as a guide. The "
        "bound on the system's mean life is Student's, from the spread of the observed lives."
    )
    return [Heading("Systems that survived"), text, Table(header, rows)]


def reliabilities(fit: LoadSharingFit, level: float, unit: str | None) -> list[Block]:
    times = [float(f"{share * fit.model.mean():.2g}") for share in (0.1, 0.25, 0.5, 1, 2)]
    rows = [
        [
            t,
            reliability(fit.model, t),
            rounded(Chance(fit.interval(t, level, "lower").low), down=True),
        ]
        for t in times
    ]
    header = [_time(unit), "Reliability", f"At least, with {100 * level:g}%"]
    text = "For a time of your own, add -p mission_time VALUE."
    return [Heading("Reliability over time"), text, Table(header, rows)]


def factors(fit: LoadSharingFit, level: float, rejected: bool) -> list[Block]:
    if not fit.model.load_factors:
        return []
    pairs = zip(fit.model.load_factors, fit.load_factor_intervals(level), strict=True)
    rows = [[index, x, each.low, each.high] for index, (x, each) in enumerate(pairs, start=1)]
    text = (
        "A load factor is a survivor's failure rate over its rate at the start, when a unit's mean "
        f"life is {rounded(fit.model.mean_life)}. Independent units have factors of 1."
    )
    if rejected:
        text += " These rest on the rejected model: wear alone makes the factors large."
    if len(rows) > _MOST_FACTORS:
        text += f" The table shows the first {_MOST_FACTORS} of {len(rows)}."
    header = ["After failure", "Load factor", f"{100 * level:g}% interval, from", "To"]
    return [Heading("Load factors"), text, Table(header, rows[:_MOST_FACTORS])]
