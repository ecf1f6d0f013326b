"""The chapter's figures. Each follows the case that it is given."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from relbook._core.validate import Array, floats
from relbook.notebook import plots, slider
from relbook.papers.systems import study
from relbook.papers.systems.lesson import MOST_OUTCOMES, Case, outcome_count
from relbook.papers.systems.worked import METHODS
from relbook.systems.internal import covers, limits_of_outcomes

_RUNS, _MOST_CURVES = 200, 6


def component_errors(n: int) -> None:
    r = np.linspace(0, 1, 201)
    names = {"mle": "Usual, x/n", "kim": "Kim's, (x + 1)/(n + 1)"}
    errors = {name: study.component_error(n, r, method) for method, name in names.items()}
    axes = plots.panels(["", ""], "True reliability, r", ["Bias", "MSE"], height=2.9)
    for index, ax in enumerate(axes):
        plots.lines(ax, r, {name: error[index] for name, error in errors.items()})
    plots.guide(axes[1], x=n / (3 * n + 1))
    plots.show(
        axes,
        name="series-parallel-component",
        caption=f"Bias and MSE of the two estimates at n = {n:,}, the fewest tests of any "
        f"component. Kim's has the smaller MSE to the right of r = {n / (3 * n + 1):.2f}.",
        alt="Kim's bias falls in a straight line to zero at reliability 1. The MSE curves cross.",
    )


def three_shapes(case: Case, seed: int) -> None:
    fit = case.fit
    runs = study.simulate(fit.system, fit.tested, case.named(1 - case.f / case.n), 2000, seed).mle
    mean, variance = fit.reliability(), fit.variance("coit")
    x = np.linspace(max(mean - 4.5 * variance**0.5, 0), mean + 3.5 * variance**0.5, 300)[1:]
    ax = plots.single("Estimated system reliability", "Density", height=3)
    heights = ax.hist(runs, 14, density=True, color="#d5d5d5", edgecolor="white")[0]
    shapes = study.fitted_distributions(mean, variance)
    plots.lines(ax, x, {name: shape.pdf(x) for name, shape in shapes.items()})
    ax.set_ylim(0, 1.15 * max(np.max(heights), shapes["Normal"].pdf(mean)))
    if x[-1] > 1:
        plots.guide(ax, x=1)
    plots.show(
        ax,
        name="series-parallel-shapes",
        caption="The usual estimate in 2,000 simulated repeats of the tests, and three curves "
        f"with its mean and variance. The normal curve puts {shapes['Normal'].sf(1):.1%} of its "
        "area above 1, and the beta curve none.",
        alt="A histogram of estimates under a lognormal, a normal and a beta curve.",
    )


def _coverage(
    case: Case, tested: Any, methods: Mapping[str, str], level: float, seed: int, exact: bool
) -> tuple[Array, dict[str, Array]]:
    """A lower bound's coverage when all components have one and the same reliability."""
    system, trials = case.fit.system, case.named(map(int, tested))
    common = np.linspace(0.7, 0.998, 60 if exact else 12)
    if exact:
        points = np.outer(common, np.ones(len(trials))).tolist()
        return common, {
            name: floats(study.coverage_map(system, trials, points, level, m, "lower").coverage)
            for name, m in methods.items()
        }
    rng, curves = np.random.default_rng(seed), {name: np.empty(common.size) for name in methods}
    for at, r in enumerate(common):
        counts = floats(rng.binomial(tested, 1 - r, (_RUNS, len(trials))))
        for name, method in methods.items():
            low, high = limits_of_outcomes(system, trials, counts, (1 - level, 0), method)
            curves[name][at] = covers(low, high, case.h([r] * len(trials))).mean()
    return common, curves


def _how(exact: bool, level: float) -> str:
    error = (level * (1 - level) / _RUNS) ** 0.5
    simulated = f"from {_RUNS} simulated outcomes a point (standard error {error:.1%} at the line)"
    source = "summed exactly" if exact else simulated
    return f"Coverage of a {100 * level:g}% lower bound, {source}. The dotted line is the promise."


def published_coverage(case: Case, level: float, seed: int) -> None:
    exact = outcome_count(case.n) <= MOST_OUTCOMES
    methods = {family.capitalize(): method for family, method in METHODS.items()}
    common, curves = _coverage(case, case.n, methods, level, seed, exact)
    ax = plots.single("True reliability of every component", "Coverage", height=3.1)
    plots.lines(ax, common, curves)
    plots.guide(ax, y=level)
    ax.set_ylim(0, 1.03)
    plots.show(
        ax,
        name="series-parallel-coverage",
        caption=f"{_how(exact, level)} At the right-hand edge the beta bound covers "
        f"{curves['Beta'][-1]:.0%}.",
        alt="The coverage of three methods against the reliability of the components.",
    )


def coverage_slider(case: Case, level: float, seed: int) -> Any:
    sizes, count = (5, 10, 15, 25), len(case.names)
    methods = {"Default": "likelihood"} | ({} if case.has_units else {"Beta": "kim"})
    exact, frames = outcome_count([sizes[-1]] * count) <= MOST_OUTCOMES, {}
    for size in sizes:
        common, curves = _coverage(case, [size] * count, methods, level, seed, exact)
        frames[f"{size} tests each"] = curves
    lowest = min(curves["Default"].min() for curves in frames.values())
    return slider(
        common,
        frames,
        x_label="True reliability of every component",
        y_label="Coverage",
        alt="Coverage against the reliability of the components, for four sizes of test.",
        start=1,
        guides=(None, level),
        name="series-parallel-slider",
        caption=f"{_how(exact, level)} The default's lowest point on any curve is {lowest:.1%}.",
    )


def budget(case: Case, floor: Array, worst: Array, loss: Callable[..., Array]) -> None:
    """Each design's share of the budget as it falls, and the `worst` point that it reaches."""
    n, f = case.n, case.f
    whole = loss(floor, n, f)
    spent = loss(worst, n, f) / whole
    ax = plots.single("Reliability of the component", "Share of the budget", height=3.2)
    shown = np.sort(np.argsort(-spent)[:_MOST_CURVES])
    for style, i in enumerate(shown):
        r, colour = np.linspace(floor[i], 1 - f[i] / n[i], 100), plots.COLOURS[style]
        share = loss(r, n[i], f[i]) / whole[i]
        ax.plot(r, share, color=colour, linestyle=plots.DASHES[style], label=case.names[i])
        ax.plot(worst[i], spent[i], "o", color=colour, markeredgecolor="black", markersize=8)
    some = f" Only the {_MOST_CURVES} largest shares are drawn." * (len(shown) < len(n))
    plots.show(
        ax,
        name="series-parallel-budget",
        caption="What it costs each component to fall, from nothing at its estimate to the whole "
        f"budget at its floor. The dots are the worst system; its shares add up to 1.{some}",
        alt="A falling curve for each component, with a dot on each.",
    )
