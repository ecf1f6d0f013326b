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


def curve(source: LoadSharing | LoadSharingFit, t: float | None, unit: str | None) -> Picture:
    ax = source.plot(plots.single(_time(unit), "Reliability", height=2.9))
    caption = "The system's reliability, and what it would be if a failure did not shift the load."
    if isinstance(source, LoadSharingFit):
        caption += " The steps are the share of the tested systems that were still working."
    if t is not None and t < ax.dataLim.x1:
        plots.guide(ax, x=t, label="Mission time")
    return Picture(plots.png_later(ax), caption, "Reliability falling from 1 towards 0 with time.")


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


def led_by_the_load(answer: str, fit: LoadSharingFit, level: float) -> str:
    """What the load does to the survivors joins the first sentence, which a verdict may follow."""
    if not (found := fit.model.load_factors):
        return answer
    limits = fit.load_factor_intervals(level)

    def rate(at: int) -> str:
        low, high = rounded(limits[at].low, 3, down=True), rounded(limits[at].high, 3, up=True)
        return f"{rounded(found[at], 3)} times as fast ({100 * level:g}% interval {low} to {high})"

    text = f"After the first failure, a survivor fails {rate(0)}"
    text += f" and the last one {rate(-1)}" * bool(found[1:])
    text += f", and {answer[0].lower()}{answer[1:]}"
    if fit.independence_test().pvalue > 1 - level:
        text += " The trial cannot tell these units from ones that share no load."
    return text
