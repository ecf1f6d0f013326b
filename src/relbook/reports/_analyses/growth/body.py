"""The figures and tables of the growth report."""

import numpy as np

from relbook._render import plots
from relbook.growth import GrowthFit
from relbook.growth.internal import summary
from relbook.reports._document import Block, Heading, Picture, Table


def pictures(fit: GrowthFit, unit: str | None) -> list[Block]:
    """The observed failures against the fit, as a count and as Duane's cumulative MTBF."""
    records = fit._evidence.records
    each, in_unit = " per system" * (len(records.names) > 1), f" ({unit})" * bool(unit)
    counts, mtbf = plots.panels(
        ["", ""], f"Time{in_unit}", [f"Cumulative failures{each}", f"Cumulative MTBF{in_unit}"]
    )
    duane = summary.cumulative_mtbf(fit)
    mtbf.set(xscale="log", yscale="log")
    fit.plot(counts)
    plots.observed(mtbf, duane.index, duane.observed)
    plots.lines(mtbf, duane.index, {"Fitted": duane.fitted})
    left, right = mtbf.get_xlim()
    mtbf.set_xlim(left=min(left, right / 5.5))  # on a shorter axis the labels collide
    caption = (
        f"Left: the mean cumulative number of failures{each}, with no model assumed, and the "
        "fitted power law. Right: the time so far over that number, which rises if reliability "
        "grows."
    )
    if records.over_watched_ages(np.array([fit.end]), 1)[-1] < 1 - 1e-9:
        caption += " Ages at which no system was watched add nothing to either curve."
    alt = "Observed and fitted cumulative failures, and cumulative MTBF, against time."
    return [Picture(plots.png_later(counts), caption, alt)]


def waits(fit: GrowthFit, unit: str | None, replications: int, seed: int) -> list[Block]:
    """Four estimates of the mean wait for the next failure."""
    table = summary.estimator_table(fit, replications, seed)
    rows = [
        [name, wait if 0 < wait < np.inf else "not defined", f"{error:.1%}"]
        for name, wait, error in table.itertuples()
    ]
    text = (
        "The mean wait for a system's next failure then differs from the instantaneous MTBF. Here "
        "are four estimates of it. The last column is the typical error of each, in simulated "
        "tests of one system, watched from new, with the fitted shape and as many failures as the "
        "fit expects of one. A median hides the rare large errors, to which the plain estimate is "
        "least prone."
    )
    header = ["Estimator", "Mean wait" + f" ({unit})" * bool(unit), "Median error"]
    return [Heading("If the trend goes on"), text, Table(header, rows)]
