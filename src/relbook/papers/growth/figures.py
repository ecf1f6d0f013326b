"""The drawing behind the figures of the growth pages."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from relbook._core.validate import Array
from relbook.growth import GrowthFit, PowerLaw, estimate
from relbook.growth.internal import summary
from relbook.notebook import plots
from relbook.papers.growth import study
from relbook.papers.growth.lesson import OneTest, Record

_FAINT = "#c4c4c4"
_MOST_POINTS = 150


def _some(size: int) -> NDArray[np.intp]:
    """The places of all the points, or of as many as can be told apart."""
    return np.unique(np.linspace(0, size - 1, _MOST_POINTS).round().astype(int))


def process(test: OneTest, shape: float, seed: int) -> Axes:
    """The observed count, the fitted mean, and twenty tests drawn from that fit."""
    ages, n = np.linspace(0, test.end, 500), test.times.size
    mean = n * (ages / test.end) ** shape
    others = np.random.default_rng(seed).poisson(np.diff(mean, prepend=0), (20, ages.size))
    ax = plots.single(f"Test time ({test.unit})", "Failures so far")
    ax.step(ages, others.cumsum(axis=1).T, where="post", color=_FAINT, lw=0.7)
    ax.lines[0].set_label("Simulated")
    ax.locator_params("y", integer=True)
    plots.lines(ax, ages, {"Fitted": mean})
    seen = [0, *test.times, test.end], [*range(n + 1), n]
    ax.step(*seen, where="post", color=plots.COLOURS[1], label="Observed")
    return ax


def mtbf_over_time(test: OneTest, fit: GrowthFit, level: float) -> Axes:
    """The average so far beside the MTBF of the moment, and Crow's interval at the end."""
    ax = plots.single(f"Test time ({test.unit})", f"MTBF ({test.unit})", log="xy")
    ages, shown = np.geomspace(test.times[0], test.end, 50), _some(test.times.size)
    now = fit.mtbf() * (ages / test.end) ** (1 - fit.shape)
    plots.lines(ax, ages, {"MTBF now, fitted": now, "Average so far, fitted": fit.shape * now})
    plots.points(ax, test.times[shown], test.times[shown] / (shown + 1), "Average so far", style=1)
    limits = fit.interval(level)
    ax.plot([test.end] * 2, [limits.low, limits.high], "k_-", ms=10, label="Crow's interval")
    return ax


def crow_factors(level: float) -> Axes:
    """Crow's limits over the estimate, against the number of failures."""
    sizes = [3, 4, 5, 7, 10, 14, 20, 30, 50, 100]
    ax = plots.single("Number of failures, n", "Limit / estimated MTBF", log="xy")
    fits = {
        name: [estimate(study.record_with(n, 1), end) for n in sizes]
        for name, end in (("Stopped at a failure", None), ("Stopped at a set time", 2))
    }
    for side in ("low", "high"):
        curves = {
            name: [getattr(fit.interval(level), side) / fit.mtbf() for fit in each]
            for name, each in fits.items()
        }
        plots.lines(ax, sizes, curves, marked=True)
    plots.guide(ax, y=1)
    return ax


def wait_factors(shape: float) -> list[Axes]:
    """The mean wait over the plain MTBF, for the fitted shape and for a steep one."""
    h = np.linspace(1, 15, 281)
    names = [f"Fitted, β = {shape:.3f}", "Steep, β = 0.25"]
    axes = plots.panels(names, "Failures expected, h", ["Mean wait / plain MTBF", ""])
    for ax, alpha in zip(axes, (1 / shape, 4), strict=True):
        exact = study.factors.exact(alpha, h)
        curves = {"Exact": exact, "Three terms": study.factors.lee(alpha, h)}
        if alpha >= 1:
            low, high = study.factors.tsokos_bounds(alpha, h)
            curves |= {"Upper bound": np.where(high > 0, high, np.nan), "Lower bound": low}
        plots.lines(ax, h, curves)
        if alpha > 2:
            top = min(1.3 * exact[0], 3 * exact[-1] + 2)
            ax.set_ylim(1 - top / 50, top)
    return axes


def mean_count(record: Record, ax: Axes | None = None) -> Axes:
    """Failures per system with no model assumed, and as fitted."""
    fit = record.fit
    ax = ax or plots.single(f"Age ({record.unit})", "Failures per system")
    ages = np.linspace(record.starts.min(), fit.end, 800)
    curves = {"Fitted": summary.fitted_failures(fit, ages)}
    plots.lines(ax, ages, curves)
    ax.plot(ages, fit.mean_cumulative_failures(ages), color=plots.COLOURS[1], label="Observed")
    return ax


def fleet(record: Record) -> list[Axes]:
    """Each system's history, beside `mean_count`."""
    left, right = plots.panels(
        ["", ""], f"Age ({record.unit})", ["Engine", "Replacements per engine"], height=4.2
    )
    rows = np.arange(record.stops.size) + 1
    left.hlines(rows, record.starts, record.stops, color=_FAINT)
    left.plot(record.times, np.repeat(rows, record.counts.astype(int)), ".", color=plots.COLOURS[1])
    left.grid(False)
    return [left, mean_count(record, right)]


def uniformity(shares: Array) -> Axes:
    """Sorted values that the model says are uniform, against where they are expected."""
    ax, shown = plots.single("Expected position", "Fitted share, u", height=3), _some(shares.size)
    ax.plot([0, 1], [0, 1], color=plots.GREY, lw=1)
    plots.points(ax, (shown + 0.5) / shares.size, shares[shown])
    return ax


def study_ratios(repeated: dict[int, Array], seed: int) -> list[Axes]:
    """The paper's Figures 3.1 to 3.3, over the spread of many studies with tₙ held."""
    shapes, generator = np.arange(1, 11) / 10, np.random.default_rng(seed)
    names = [f"n = {n}" for n in repeated]
    axes = plots.panels(names, "Shape, β", "Ratio of MSEs", log="y", height=5.4, columns=2)
    for ax, (n, ratios) in zip(axes, repeated.items(), strict=True):
        band = np.quantile(ratios, [0.05, 0.95], axis=1)
        ax.fill_between(shapes, band[0], band[1], color="#d9d9d9", label="90% band")
        ax.plot(shapes, np.median(ratios, axis=1), color="black", lw=1.2, label="Median")
        for style, scale in enumerate((0.5, 1, 2, 3)):
            models = [PowerLaw(shape, scale) for shape in shapes]
            single = [study.mse_ratios(each, n, 1000, 1, generator, held=True) for each in models]
            plots.points(ax, shapes, single, f"θ = {scale}", style)
        plots.guide(ax, y=1)
    return axes


def rivals(replications: int, seed: int) -> list[Axes]:
    """Lee's estimator against the plain one, at the points of the paper's study."""
    shapes, sizes = np.arange(1, 11) / 10, (3, 5, 10)
    left, right = plots.panels(
        ["", ""], "True shape, β", ["Lee's MSE / plain MSE", "Tests where Lee's is closer (%)"]
    )
    errors = {n: [study.exact_mse(PowerLaw(shape, 1), n) for shape in shapes] for n in sizes}
    penalty = {f"n = {n}": [each["lee"] / each["plain"] for each in errors[n]] for n in sizes}
    closer = {
        f"n = {n}": [100 * study.share_closer(shape, n, replications, seed) for shape in shapes]
        for n in sizes
    }
    left.set_yscale("log")
    right.set_ylim(0, 100)
    for ax, curves, even in ((left, penalty, 1), (right, closer, 50)):
        plots.lines(ax, shapes, curves, marked=True)
        plots.guide(ax, y=even)
    return [left, right]
