"""The drawings of the chapter on availability."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from relbook._core.validate import Array
from relbook.availability import DemonstrationPlan
from relbook.availability.internal import plan_of_size
from relbook.notebook import plots

MOST_MACHINES, MOST_CYCLES = 8, 12


def share_so_far(uptimes: Array, repairs: Array, unit: str) -> Axes:
    """The share of the time so far that was spent up, as the record unfolds."""
    ends = np.column_stack([uptimes, repairs]).cumsum()
    lost = np.column_stack([0 * uptimes, repairs]).cumsum()
    t = np.union1d(ends, np.linspace(0, ends[-1], 400)[1:])
    ax = plots.single(f"Time ({unit})", "Share spent up so far", height=2.7)
    plots.lines(ax, t, {"": 1 - np.interp(t, ends, lost) / t})
    return ax


def histograms(samples: dict[str, Array], label: str) -> Axes:
    """Outlines on shared bins, which leave out the outer 0.2% at each end."""
    low, high = np.quantile(np.concatenate([*samples.values()]), [0.002, 0.998])
    edges = np.linspace(low, high, 36)
    ax = plots.single(label, "Records", height=2.8)
    for index, (name, values) in enumerate(samples.items()):
        counts = np.histogram(values, edges)[0]
        ax.stairs(counts, edges, label=name, linewidth=1.8, linestyle=plots.DASHES[index])
    return ax


def timelines(frame: pd.DataFrame, unit: str) -> Axes:
    """The first cycles of the first machines, with an arrow where a time was cut short."""
    machines = [*frame.groupby("system", dropna=False)][:MOST_MACHINES]
    ax = plots.single(f"Time up or under repair ({unit})", "", height=1.5 + 0.3 * len(machines))
    for row, (_, rows) in enumerate(machines):
        cycles = rows.head(MOST_CYCLES)
        lengths = cycles[["uptime", "repair_time"]].fillna(0).to_numpy(float).ravel()
        ends = lengths.cumsum()
        for half, label in enumerate(("Up", "Under repair")):
            spans = [*zip((ends - lengths)[half::2], lengths[half::2], strict=True)]
            height = 0.2 + 0.4 * half
            ax.broken_barh(
                spans, (row - height / 2, height), facecolor=plots.COLOURS[half], label=label
            )
        cut = ends[cycles[["censored", "unfinished"]].to_numpy(bool).ravel()]
        ax.plot(cut, np.full(cut.size, row), "k>", markersize=7, label="Cut short")
    # A reader's names may be long, or in letters that the font lacks.
    names = [str(name) for name, _ in machines]
    plain = all(name.isascii() and len(name) <= 12 for name in names)
    ax.set_yticks(range(len(names)), names if plain else [f"{i + 1}" for i in range(len(names))])
    ax.set_ylim(len(names) - 0.4, -0.6)
    return ax


def passing_curves(
    plan: DemonstrationPlan, producer_risk: float
) -> tuple[Array, dict[str, dict[str, Array]], int]:
    """A slider's availabilities and frames for shorter and longer tests, and the plan's frame."""
    good, bad = 1 / plan.acceptable - 1, 1 / plan.rejectable - 1
    margin = min(good / bad, 0.999) ** 0.6
    truths = np.linspace(1 / (1 + bad / margin**0.7), 1 / (1 + good * margin), 70)
    sizes = np.union1d(np.ceil(np.linspace(plan.n / 5, 2 * plan.n, 14)), [plan.n]).astype(int)
    frames = {}
    for n in sizes.tolist():
        trial = plan_of_size(
            n, plan.acceptable, plan.rejectable, producer_risk, plan.shape, plan.sigma
        )
        label = f"n = {n:,}: the consumer's risk is {trial.risks().consumer:.1%}"
        frames[label] = {"Chance of passing": trial.acceptance_probability(truths)}
    return truths, frames, sizes.tolist().index(plan.n)
