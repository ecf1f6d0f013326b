"""The Weibull probability plot. Only `LifeFit.plot` imports this, and so Matplotlib."""

import numpy as np
from matplotlib.axes import Axes

from relbook._core.validate import Array
from relbook._render import plots
from relbook.life._fit import LifeFit

_TICKS = np.array([1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.03, 0.1, 0.3, 0.632, 0.9, 0.999])


def _height(shares: Array) -> Array:
    return np.log(-np.log1p(-np.clip(shares, 1e-300, 1 - 1e-15)))


def probability_plot(fit: LifeFit, ax: Axes | None, level: float) -> Axes:
    ax = plots.labelled(ax, "Age", "Share failed")
    seen, sf = fit._observed, fit._observed_sf
    # A failure is drawn half way up its step; one in an interval, where the step is complete.
    before = np.concatenate([[fit._sf_at_entry], sf[:-1]])
    shares = 1 - np.where(seen.after < seen.ages, sf, (sf + before) / 2)
    ages, shares = seen.ages[shares < 1 - 1e-9], shares[shares < 1 - 1e-9]
    ends = min(0.01, shares.min(initial=1) / 2), max(0.7, (1 + shares.max(initial=0)) / 2)
    bottom, top = _height(np.array(ends))
    grid = -np.expm1(-np.exp(np.linspace(bottom, top, 17)))
    limits = [fit.quantile_interval(q, level) for q in grid]
    low, high = np.clip([[each.low, each.high] for each in limits], 1e-300, 1e300).T
    line = np.clip(fit.quantile(grid), 1e-300, 1e300) if fit.n_failures else low
    span = np.concatenate([line, ages])
    ax.set_xscale("log")
    ax.set_yscale("function", functions=(_height, lambda y: -np.expm1(-np.exp(np.minimum(y, 9)))))
    ax.set(xlim=(span.min() / 1.5, span.max() * 1.5), ylim=ends)
    label = f"{100 * level:g}% interval"
    high = np.minimum(high, 1e3 * span.max())
    ax.fill_betweenx(grid, low, high, color=plots.COLOURS[0], alpha=0.15, lw=0, label=label)
    if fit.n_failures:
        ax.plot(line, grid, color=plots.COLOURS[0], label="Fitted")
        marker = "s" if ages.size <= 60 else "."
        ax.plot(ages, shares, marker, color=plots.COLOURS[1], label="Observed")
    ticks = _TICKS[(ends[0] <= _TICKS) & (ends[1] >= _TICKS)]
    if ends[0] < 1e-4:  # a long axis has no room for them all
        ticks = ticks[~np.isin(ticks, (0.03, 0.3, 0.9))]
    ax.set_yticks(ticks, [f"{100 * tick:g}%" for tick in ticks])
    ax.minorticks_off()
    return ax
