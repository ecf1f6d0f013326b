"""The report on availability from uptimes and repair times."""

from typing import Annotated, Any

import pandas as pd

from relbook import availability
from relbook._core import validate
from relbook._core.analyses import Level, Seed
from relbook._core.errors import InputError
from relbook._core.progress import step
from relbook._core.text import Chance, counted, percent, rounded
from relbook.availability.internal import (
    LEAST_COVERAGE,
    MOST_CONFIDENCE,
    check_shape,
    check_sigma,
    timed_plan,
)
from relbook.reports._analyses.availability import groups, parts, wording
from relbook.reports._analyses.availability.code import code, code_with_no_downtime
from relbook.reports._analyses.availability.groups import COLUMNS, alike, brief
from relbook.reports._analyses.availability.record import Record, record_of
from relbook.reports._analyses.availability.verdict import Repair, Verdict, judge
from relbook.reports._document import Block, Heading, Headline, Report

__all__ = ["COLUMNS", "alike", "brief", "report"]

# For each key, its label, what it measures, and the way that it is rounded.
_HEADLINES = {
    "availability": ("Availability", "share", ""),
    "hours_down_per_year": ("Down in a year of 8,760 hours", "hours", ""),
    "unavailability": ("Unavailability", "", ""),
    "lower_bound": ("Lower confidence bound", "share", "down"),
    "upper_bound": ("Upper confidence bound", "share", "up"),
    "interval_low": ("Two-sided interval, from", "share", "down"),
    "interval_high": ("Two-sided interval, to", "share", "up"),
    "observed_availability": ("Observed availability", "share", ""),
    "recent_availability": ("Observed over the last third", "share", ""),
    "method": ("Method", "", ""),
    "mean_uptime": ("Mean uptime (MTBF)", "time", ""),
    "mean_uptime_lower_bound": ("Lower bound on the MTBF", "time", "down"),
    "mean_repair_time": ("Mean repair time", "time", ""),
    "share_longer_bound": ("Share of repairs that could outlast any seen", "", "up"),
    "shape": ("Weibull shape", "", ""),
    "sigma": ("Lognormal σ", "", ""),
    "expected_failures": ("Failures expected within the horizon", "", ""),
    "forecast_low": ("Prediction interval, from", "", ""),
    "forecast_high": ("Prediction interval, to", "", ""),
    "plan_cycles": ("Cycles in the test", "", ""),
    "plan_critical_availability": ("Estimate needed to pass", "share", ""),
    "plan_duration": ("Expected length", "time", ""),
    "fixed_plan_duration": ("Length of a fixed-length test", "time", ""),
    "fixed_plan_downtime": ("Most downtime that passes it", "time", ""),
}
_TERMS = (
    "Availability is the share of time spent up. The hours down a year are for a machine that is "
    "needed round the clock. The MTBF is the mean running time between failures. A confidence "
    "bound is the worst, or the best, long-run value that the record leaves plausible."
)
_WITH_NO_DOWNTIME = (
    "A run with no downtime does not show that there will be none. The MTBF's bound takes failures "
    "to come at a constant rate, and is too hopeful for equipment that has yet to wear out. A "
    "bound on the availability also needs the mean repair time, which is taken as known."
)


def report(
    frame: pd.DataFrame | None,
    *,
    shape: Annotated[
        float | None, "Weibull shape of uptimes. [number from 0.01 to 1000000]"
    ] = None,
    sigma: Annotated[
        float | None, "σ of the log of repair times. [number from 1e-09 to 100]"
    ] = None,
    repair: Annotated[
        Repair | None, "Repair times' family. [one of lognormal, exponential]"
    ] = None,
    confidence_level: Level = 0.90,
    acceptable: Annotated[float | None, "An availability that should pass. [probability]"] = None,
    rejectable: Annotated[float | None, "A lower one that should fail. [probability]"] = None,
    producer_risk: Annotated[float | None, "Chance of failing the first. [probability]"] = None,
    consumer_risk: Annotated[float | None, "Chance of passing the second. [probability]"] = None,
    horizon: Annotated[float | None, "Calendar time to look ahead. [positive]"] = None,
    mean_repair_time: Annotated[
        float | None, "Taken where there was no downtime. [positive]"
    ] = None,
    seed: Seed = 1,
) -> Report:
    """Estimate and bound the availability. Plan a demonstration test if given its contract."""
    family: Repair = "lognormal" if repair is None else repair
    validate.choice("repair", family, ("lognormal", "exponential"))
    level = validate.probability("confidence_level", confidence_level)
    shape = None if shape is None else check_shape(shape)
    sigma = None if sigma is None or family == "exponential" else check_sigma(sigma)
    contract = _contract(
        acceptable=acceptable,
        rejectable=rejectable,
        producer_risk=producer_risk,
        consumer_risk=consumer_risk,
    )
    for name, value in (("horizon", horizon), ("mean_repair_time", mean_repair_time)):
        if value is not None:
            validate.positive(name, value)
    record = record_of(frame)
    found: dict[str, Any] = groups.coming(record, horizon, level)
    if record.rows[:, 1].any():
        step("Fitting the model and testing it")
        verdict = judge(record, shape, sigma, family, level, seed)
        found |= _figures(record, verdict, family, level) | _unseen(record, level)
        step("Checking the record and drawing the figures")
        warnings = _model_warnings(record, verdict, level, seed)
        warnings += _record_warnings(record) + parts.pooling_doubts(record)
        if any("show a trend" in warning for warning in warnings):
            found["recent_availability"] = record.recent()
        planned, section = _plans(record, verdict, contract, found["mean_repair_time"], seed)
        found |= planned
        warnings += _plan_warnings(verdict.basis == "failed", bool(planned)) * bool(contract)
        body = [*_basis(record, verdict, shape, sigma, level), *parts.fit_section(record, verdict)]
        body += section
        lines = code(record, verdict, shape, sigma, family, level, seed, contract)
    else:
        found |= groups.figures(record, level, mean_repair_time)
        found |= {"observed_availability": 1.0, "method": "a constant rate of failure"}
        warnings = _plan_warnings(False, False) * bool(contract) + _untimed_warnings(record)
        body = [_WITH_NO_DOWNTIME]
        lines = code_with_no_downtime(record, level, mean_repair_time)
    return Report(
        "Availability",
        wording.answer(record, found, level, horizon),
        _headlines(found, None if frame is None else frame.attrs.get("unit")),
        warnings,
        [Heading("What the answer rests on"), _TERMS, *body, *parts.forecast_section(horizon)],
        lines,
        wording.next_step(record, found),
    )


def _headlines(found: dict[str, Any], unit: str | None) -> dict[str, Headline]:
    headlines = {}
    for key, (label, measure, way) in _HEADLINES.items():
        value, sides, text = found.get(key), (way == "down", way == "up"), None
        if measure == "share" and value is not None:
            value, text = Chance(value), percent(value, *sides)
        units = {"time": unit, "hours": "hours"}
        headlines[key] = Headline(label, value, *sides, text=text, unit=units.get(measure))
    return headlines


def _figures(record: Record, verdict: Verdict, family: Repair, level: float) -> dict[str, Any]:
    fit, model, both = verdict.fit, verdict.model, verdict.interval(level, "two-sided")
    means = (model.mean_uptime, model.mean_repair_time) if model else record.means()
    return {
        "availability": Chance(verdict.availability, verdict.unavailability),
        "hours_down_per_year": groups.HOURS_A_YEAR * verdict.unavailability,
        "unavailability": verdict.unavailability,
        "lower_bound": verdict.interval(level, "lower").low,
        "upper_bound": verdict.interval(level, "upper").high,
        "interval_low": both.low,
        "interval_high": both.high,
        "observed_availability": verdict.seen.availability,
        "method": f"Weibull uptimes and {family} repair times" if model else "distribution-free",
        "mean_uptime": means[0],
        "mean_repair_time": means[1],
        "shape": fit and fit.shape,
        "sigma": fit and fit.sigma,
    }


def _unseen(record: Record, level: float) -> dict[str, float | None]:
    """If a share p of repairs is longer, n repairs all miss it with chance (1 − p)ⁿ."""
    count = 0 if record.periods else record.down.n_ended
    return {"share_longer_bound": 1 - (1 - level) ** (1 / count) if count else None}


def _plans(
    record: Record, verdict: Verdict, contract: dict[str, float], repair: float, seed: int
) -> tuple[dict[str, float], list[Block]]:
    if not (contract and (fit := verdict.fit)):
        return {}, []
    plan = availability.demonstration_plan(**contract, shape=fit.shape, sigma=fit.sigma)
    repair = repair if verdict.model else record.mean(record.down) or repair
    found = {
        "plan_cycles": plan.n,
        "plan_critical_availability": plan.critical_availability,
        "plan_duration": plan.expected_duration(repair),
    }
    if timed := timed_plan(plan, contract["producer_risk"], contract["consumer_risk"]):
        found["fixed_plan_duration"], found["fixed_plan_downtime"] = (repair * t for t in timed)
    return found, parts.plan_section(plan, found, record.unit, seed)


def _untimed_warnings(record: Record) -> list[str]:
    untimed = (
        f"The record has {counted(record.failures, 'failure')} but no time spent on repairs. If "
        "those times are missing, the availability is below the 100% observed."
    )
    return [untimed] * bool(record.failures)


def _plan_warnings(misfit: bool, planned: bool) -> list[str]:
    if not planned:
        return ["No demonstration test is planned, since that needs a fitted model."]
    doubt = "The demonstration test rests on that model, so its risks are in doubt."
    return [doubt] * misfit


def _contract(**terms: float | None) -> dict[str, float]:
    """All four terms of a demonstration test, or nothing if no test was asked for."""
    given = {name: value for name, value in terms.items() if value is not None}
    if not given.keys() & {"acceptable", "rejectable"}:
        return {}
    if missing := [f"-p {name} VALUE" for name in terms if name not in given]:
        raise InputError(
            "A demonstration test needs an acceptable and a rejectable availability, and the "
            f"producer's and the consumer's risks, such as 0.05. Add {' '.join(missing)}."
        )
    return given


def _model_warnings(record: Record, verdict: Verdict, level: float, seed: int) -> list[str]:
    young, fit = record.up.cut.sum() > max(1, record.up.n_ended / 2), verdict.fit
    if not verdict.doubts:
        if young and verdict.basis == "apart" and fit and fit.availability < verdict.availability:
            return [
                "Many uptimes were cut short, so the answer may be too high for the long run: the "
                f"fitted model gives {percent(fit.availability)}."
            ]
        return []
    *others, last = verdict.doubts
    if verdict.basis == "failed":
        outcome = (
            "So the answer is the observed availability, with a bound that needs no distribution."
        )
        if young:
            outcome += (
                " Many uptimes were cut short, so both describe only the time observed: machines "
                "that were new and wear out will do worse in the long run."
            )
    else:
        level = min(level, MOST_CONFIDENCE)
        bound = percent(verdict.seen.interval(level, "lower").low, down=True)
        seen = percent(verdict.seen.availability)
        outcome = (
            "Do not rely on this answer: with nothing assumed, not even a distribution, the "
            f"availability is {seen} and its bound is {bound}."
        )
        if model := judge(record, None, None, "lognormal", level, seed).model:
            bound = percent(model.interval(level, "lower").low, down=True)
            outcome += f" With the shape and sigma estimated, the bound is {bound}."
    return [*others, f"{last} {outcome}"]


def _record_warnings(record: Record) -> list[str]:
    found = []
    if 0 < record.failures < 3:
        count = "one failure" if record.failures == 1 else "two failures"
        found.append(
            f"The record holds only {count}. That is too few to test the fit of any model, and "
            "the next repair could change the answer greatly."
        )
    if left_out := int((~record.counted).sum()):
        found.append(
            f"The observed availability leaves out {left_out:,} of the {record.counted.size:,} "
            "rows, which have a failure but lack its uptime or its repair time. If those were "
            "unlike the rest, the answer is off."
        )
    opening = record.down.values.size - record.up.values.size
    many = len(record.names) > 1 and opening > record.failures / 4
    if many and not (left_out or record.start_asked):
        found.append(
            f"The records of {opening:,} machines open with an outage, so the time that they ran "
            "before it is not counted and the observed availability is too low. Give each "
            "machine's first uptime."
        )
    return found


def _basis(
    record: Record, verdict: Verdict, shape: float | None, sigma: float | None, level: float
) -> list[str]:
    up, down, fit = record.up, record.down, verdict.fit
    free = (
        "The bound that needs no distribution gives the rows random weights, and allows for a "
        "repair longer than any seen. It is approximate: no bound can allow for a rare kind of "
        "very long outage that the record has not met. In simulations of 3 to 200 cycles, the 90% "
        f"bound held in at least {LEAST_COVERAGE['heavy tails']:.0%} of records whose repair times "
        f"had a heavy tail, and {LEAST_COVERAGE['mixtures']:.0%} of those that mixed short repairs "
        "with long ones. With light tails it errs well on the safe side."
    )
    if record.periods:
        return [
            f"The {len(record.rows):,} rows are totals for periods, not single cycles, so no "
            "distribution is fitted and no shape or σ is used.",
            free,
        ]
    uptimes, repairs = (
        f"{times.values.size:,} {noun}{'s' * (times.values.size != 1)}"
        + f" ({times.cut.sum():,} {state})" * bool(times.cut.any())
        for times, noun, state in ((up, "uptime", "cut short"), (down, "repair", "unfinished"))
    )
    counts = f"The record has {uptimes} and {repairs}."
    if fit is None or verdict.basis == "failed":
        return [f"{counts} No model is used for the answer.", free]
    source = {True: "estimated from the data", False: "assumed, not estimated"}
    repair = f"lognormal with σ = {rounded(fit.sigma)} ({source[sigma is None]})"
    model = (
        f"{counts} The model takes each repair to restore the equipment fully, uptimes to be "
        f"Weibull with shape {rounded(fit.shape)} ({source[shape is None]}), and repair times to "
        f"be {repair if fit.sigma else 'exponential'}."
    )
    if verdict.basis == "apart":
        return [
            model,
            f"That model gives an availability of {percent(fit.availability)}. It is not "
            "rejected, but it strays from what was observed, as can happen by chance, or when many "
            "uptimes were cut short. So the answer is the observed availability, and each limit is "
            "the wider of the model's and one that needs no distribution.",
            free,
        ]
    known = shape is not None and (sigma is not None or fit.sigma is None)
    quality = "The limits come from a generalized pivot, and are approximate."
    if known and not (up.cut.any() or down.cut.any()):
        quality = "Under those assumptions the limits are exact."
    if level <= MOST_CONFIDENCE:
        bound = percent(verdict.seen.interval(level, "lower").low, down=True)
        quality += (
            " They are too hopeful if a rare kind of long repair is missing from the record. With "
            f"no distribution assumed, the lower bound would be {bound}."
        )
    return [f"{model} {quality}"]
