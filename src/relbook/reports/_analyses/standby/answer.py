"""The report on a system with cold spares. Its units' life is given, or fitted to a record."""

from typing import Annotated

import numpy as np
import pandas as pd

from relbook import standby
from relbook._core import validate
from relbook._core.analyses import Level, Seed
from relbook._core.errors import InputError
from relbook._core.results import Estimate
from relbook._core.text import Chance, rounded
from relbook._render import plots
from relbook.reports._analyses.standby import fitted
from relbook.reports._analyses.standby.simulated import supported
from relbook.reports._document import Block, Heading, Headline, Picture, Report, Table
from relbook.reports._given import Borrowed
from relbook.standby.internal import Spare, availability_with_caution, three_systems

_FITTED = (
    "Every unit starts the mission new, whatever the ages in the record. Only the lower bound "
    "allows for the doubt about the shape and the scale. To see whether a Weibull fits the record, "
    "run relbook analyse on it."
)


def report(
    frame: pd.DataFrame | None,
    *,
    shape: Annotated[float | None, "Weibull shape of every unit. [number from 0.1 to 20]"] = None,
    scale: Annotated[float | None, "Weibull scale of every unit. [positive]"] = None,
    mission_time: Annotated[float | None, "When the reliability is wanted. [number from 0]"] = None,
    spare: Annotated[Spare, "How old a spare is when it starts. [one of new, aged]"] = "new",
    active: Annotated[int, "Units that must all run. [whole number from 1 to 10000]"] = 1,
    spares: Annotated[int, "Cold spares that they share. [whole number from 0 to 1000]"] = 1,
    switch_reliability: Annotated[float, "Chance that it works. [number from 0 to 1]"] = 1.0,
    cost_ratio: Annotated[
        float | None, "Failure over renewal. [number from 1e-09 to 1000000000]"
    ] = None,
    mean_repair_time: Annotated[float | None, "Of one unit. [positive]"] = None,
    sigma: Annotated[float | None, "σ of the log of repair times. [number from 0 to 3]"] = None,
    crews: Annotated[int | None, "Repairs that can go on at once. [whole number from 1]"] = None,
    confidence_level: Level = 0.90,
    seed: Seed = 1,
) -> Report:
    level = validate.probability("confidence_level", confidence_level)
    if fit := None if frame is None else fitted.fit_to(frame):
        shape, scale = fit.shape, fit.scale
    if shape is None or scale is None or mission_time is None:
        raise InputError("A standby system needs mission_time, and data or a shape and scale.")
    _check_repair(mean_repair_time, sigma, crews, aged=spare == "aged" and shape != 1)
    design = standby.ColdStandby(
        shape=shape,
        scale=scale,
        active=active,
        spares=spares,
        spare=spare,
        switch_reliability=switch_reliability,
    )
    bare = standby.ColdStandby(shape=shape, scale=scale, active=active, spares=0)
    reliability, without = (
        Chance(each.sf(mission_time), each.cdf(mission_time)) for each in (design, bare)
    )
    answer = [
        f"With {active} active and {spares} spare, the system lasts for {mission_time:g} without "
        f"repair with probability {rounded(reliability)}.",
        f"With no spare it would be {rounded(without)}. The chance of failure is "
        f"{rounded(reliability.complement)}, against {rounded(without.complement)}.",
    ]
    bound, doubts, basis = None, [], []
    if fit and frame is not None:
        bound = fitted.lower_bound(fit, design, mission_time, level, seed)
        at_least = f"With {100 * level:g}% confidence it is at least {rounded(bound, down=True)}."
        answer[1:] = [at_least, answer[1], fitted.source(fit)]
        doubts, basis = fitted.doubts(fit, frame, mission_time), [_FITTED]
    advice, age = _renewal(design, cost_ratio)
    share, caution = availability_with_caution(design, mean_repair_time, sigma, crews, seed)
    repair, availability = _with_repair(share, mean_repair_time, sigma)
    start = "as new" if spare == "new" else "with the hazard of a unit as old as the system"
    return Report(
        title="What a cold spare buys",
        answer=" ".join(filter(None, [*answer, advice, repair])),
        headlines={
            "reliability": Headline("Reliability", reliability),
            "lower_bound": Headline("Lower confidence bound", bound, lower_bound=True),
            "unreliability": Headline("Chance of failure", reliability.complement),
            "reliability_without_spares": Headline("Reliability with no spare", without),
            "unreliability_without_spares": Headline(
                "Chance of failure with no spare", without.complement
            ),
            "mean_life": Headline("Mean life", design.mean()),
            "replacement_age": age,
            **availability,
            "shape": Headline("Fitted shape", fit and fit.shape),
            "scale": Headline("Fitted scale", fit and fit.scale),
        },
        warnings=[*doubts, *filter(None, [caution])],
        body=[
            f"This assumes independent Weibull units with shape {shape:g} and scale {scale:g}, "
            "that every active unit is needed, that a spare cannot fail while it waits and starts "
            f"{start}, and that a switch-over works with probability {switch_reliability:g}.",
            *basis,
            _curves(design, mission_time),
            *_pair(shape, scale, spare, mission_time),
        ],
    )


def _check_repair(mean: float | None, sigma: float | None, crews: int | None, aged: bool) -> None:
    if mean is None and (sigma is not None or crews is not None):
        name = "crews" if sigma is None else "sigma"
        raise InputError(f"{name} describes repair, so it needs mean_repair_time.")
    if mean is not None and aged:
        raise InputError("spare must be new with mean_repair_time: repair makes a unit new.")


def _text(value: Estimate | None) -> str | None:
    return supported(value) if value is not None and value.standard_error else None


def _with_repair(
    share: Estimate | None, mean_repair_time: float | None, sigma: float | None
) -> tuple[str, dict[str, Headline]]:
    text, uptime, downtime, error = "", None, None, None
    if share is not None:
        uptime, error = Chance(share), share.standard_error
        downtime = Estimate(uptime.complement, error)
        text = (
            f"With {'exponential' if sigma is None else 'lognormal'} repairs of mean "
            f"{mean_repair_time:g}, its long-run availability is "
            f"{supported(uptime)}: the share of time that it is down is {supported(downtime)}."
        ) + " A ± gives the standard error of a simulation." * bool(error)
    return text, {
        "availability": Headline("Availability with repair", uptime, text=_text(uptime)),
        "availability_standard_error": Headline(
            "Its standard error", error, text=f"{error:.1g}" if error else None
        ),
        "unavailability": Headline("Unavailability", downtime, text=_text(downtime)),
    }


def _renewal(design: standby.ColdStandby, cost_ratio: float | None) -> tuple[str, Headline]:
    """The advice, which only the user's own costs can warrant, and the age."""
    label = "Cheapest renewal age"
    if not cost_ratio:
        return "", Headline(label, None)
    renewal = design.best_replacement(planned_cost=1, failure_cost=cost_ratio)
    if isinstance(cost_ratio, Borrowed):
        return "", Headline(f"{label}, at the example's cost ratio of {cost_ratio:g}", renewal.age)
    text = f"At a cost ratio of {cost_ratio:g}, no planned renewal pays."
    if np.isfinite(renewal.age):
        saving = 1 - renewal.cost_rate / renewal.run_to_failure_rate
        text = (
            f"If a failure costs {cost_ratio:g} times a planned renewal, renew the system at age "
            f"{rounded(renewal.age)}, which costs {saving:.0%} less than waiting for it to fail."
        )
    return text, Headline(label, renewal.age)


def _curves(design: standby.ColdStandby, mission_time: float) -> Picture:
    ax = design.plot(plots.single("Time (in the unit of the scale)", "Reliability", height=2.9))
    if mission_time < ax.dataLim.x1:
        plots.guide(ax, x=mission_time)
    return Picture(
        plots.png_later(ax),
        "The system's reliability with its spares and without. The vertical line is the mission "
        "time, if it is in range.",
        "Two falling reliability curves against time.",
    )


def _pair(shape: float, scale: float, spare: Spare, t: float) -> list[Block]:
    levels = (2, 3)  # one of the two must run; both must
    rows = [
        [name, *(Chance(each.reliability(t, level), each.cdf(t, level)) for level in levels)]
        for name, each in three_systems(shape, scale, spare).items()
    ]
    gains = [
        Chance(standby.effectiveness(t, level=level, shape=shape, scale=scale, spare=spare))
        for level in levels
    ]
    return [
        Heading("Two units: share a spare, or not?"),
        "For a pair of these units with a perfect switch, here is the reliability at the mission "
        "time. The last row is the shared spare's gain as a share of the gain from a spare for "
        "each.",
        Table(["", "One must run", "Two must run"], [*rows, ["Effectiveness", *gains]]),
    ]
