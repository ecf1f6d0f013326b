"""The figures and tables of the report on lives."""

import numpy as np

from relbook._core.text import Chance, counted
from relbook._render import plots
from relbook.life import LifeFit
from relbook.life.internal import checks
from relbook.reports._document import Block, Heading, Picture, Table


def basis(fit: LifeFit, misfit: checks.Misfit | None) -> Block:
    limits = "err on the safe side" if fit._shape_known else "are approximate"
    if fit._record.ends_at_a_failure:
        limits = "on B10 are exact"
    text = (
        f"This rests on {counted(fit.n_failures, 'failure')} in {counted(fit.n, 'unit')}. It "
        "assumes Weibull lives, and that no unit was withdrawn because it was about to fail. The "
        f"limits {limits}."
    )
    if misfit is None:
        text += " The record is too small or too coarse to test the fit."
    if fit.n_failures and fit.mean() > fit._record.times.max():
        text += (
            " The mean life lies beyond the oldest unit, so it is less sure than its bound says."
        )
    return text


def pictures(fit: LifeFit, level: float, unit: str | None) -> Block:
    """The probability plot, over the observed and the fitted reliability."""
    age, record, seen = "Age" + f" ({unit})" * bool(unit), fit._record, fit._observed
    paper, plain = plots.panels(
        ["", ""], [age, age], ["Share failed", "Reliability"], height=5.8, columns=1
    )
    fit.plot(paper, level)
    name = "Turnbull's" if record.vague.any() else "the Kaplan-Meier"
    ages, sf = (
        np.linspace(0, record.times.max(), 200),
        np.append(fit._sf_at_entry, fit._observed_sf),
    )
    corners = [record.start.min(), *np.column_stack([seen.after, seen.ages]).flat, ages[-1]]
    plain.plot(
        np.maximum.accumulate(corners),
        np.repeat(sf, 2),
        color=plots.COLOURS[1],
        lw=1.4,
        label="Observed",
    )
    if fit.n_failures:
        plain.plot(ages, fit.sf(ages), color=plots.COLOURS[0])
    some = ages[np.r_[0, 3, 8:200:12, 199]]
    low, high = np.array([[(i := fit.sf_interval(t, level)).low, i.high] for t in some]).T
    plain.fill_between(some, low, high, color=plots.COLOURS[0], alpha=0.15, lw=0)
    caption = (
        "Above: the probability plot, on which Weibull lives follow a straight line whose slope is "
        f"the shape. Below: the fit, and {name} estimate of the reliability, which assumes no "
        "distribution."
    )
    if record.vague.any():
        caption += " It slopes where the record does not say when the failures came."
    if record.start.min() > 0:
        caption += " No unit was watched from new, so it starts from the fit at the earliest entry."
    alt = "A Weibull probability plot with bounds, and the observed and fitted reliability by age."
    return Picture(plots.png_later(paper), caption, alt)


def comparison(
    fit: LifeFit, rival: checks.Lognormal | None, mission_time: float | None
) -> list[Block]:
    """What the answer would be if lives were lognormal."""
    if rival is None:
        return []
    rows: list[list[object]] = [
        [f"B{100 * q:g}", float(fit.quantile(q)), rival.quantile(q)] for q in (0.01, 0.1, 0.5)
    ]
    rows.append(["Mean life", fit.mean(), rival.mean()])
    if mission_time is not None:
        rows.append(["Reliability", Chance(fit.sf(mission_time)), Chance(rival.sf(mission_time))])
    verdict = "The record cannot choose between the two"
    if abs(rival.gain) > 2:
        verdict = f"The record favours the {'lognormal' if rival.gain > 0 else 'Weibull'}"
    text = (
        f"{verdict}: their log likelihoods differ by {abs(rival.gain):,.1f}. Where they disagree, "
        "a figure rests on the choice of model more than on the record."
    )
    return [Heading("If lives were lognormal"), text, Table(["", "Weibull", "Lognormal"], rows)]
