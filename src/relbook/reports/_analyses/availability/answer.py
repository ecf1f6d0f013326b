"""The report on availability from uptimes and repair times."""

from typing import Annotated

import pandas as pd

from relbook import availability
from relbook._core import validate
from relbook._core.analyses import Level, Seed
from relbook._core.errors import InputError
from relbook._core.progress import step
from relbook._core.text import Chance, rounded
from relbook.availability.internal import (
    LEAST_COVERAGE,
    MOST_CONFIDENCE,
    check_shape,
    check_sigma,
)
from relbook.reports._analyses.availability import parts
from relbook.reports._analyses.availability.code import code
from relbook.reports._analyses.availability.record import Record, record_of
from relbook.reports._analyses.availability.verdict import Repair, Verdict, judge
from relbook.reports._document import Block, Heading, Headline, Report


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
    step("Fitting the model and testing it")
    record = record_of(frame)
    verdict = judge(record, shape, sigma, family, level, seed)
    fit, model = verdict.fit, verdict.model
    bound, both = verdict.interval(level, "lower").low, verdict.interval(level, "two-sided")
    mean_up, mean_down = _means(record, verdict)

    step("Checking the record and drawing the figures")
    warnings = _model_warnings(record, verdict, level, seed)
    warnings += _record_warnings(record) + parts.pooling_doubts(record)
    body: list[Block] = [
        Heading("What the answer rests on"),
        *_basis(record, verdict, shape, sigma, level),
    ]
    body += parts.machine_section(record) + parts.fit_section(record, verdict)
    plan = duration = None
    if contract and fit and mean_down:
        plan = availability.demonstration_plan(**contract, shape=fit.shape, sigma=fit.sigma)
        duration = plan.expected_duration(mean_down)
        body += parts.plan_section(plan, duration, record.unit, seed)
    warnings += _plan_warnings(verdict, plan is not None) if contract else []

    method = f"Weibull uptimes and {family} repair times" if model else "distribution-free"
    headlines = {
        "availability": Headline(
            "Availability", Chance(verdict.availability, verdict.unavailability)
        ),
        "unavailability": Headline("Unavailability", verdict.unavailability),
        "lower_bound": Headline("Lower confidence bound", Chance(bound), lower_bound=True),
        "interval_low": Headline("Two-sided interval, from", Chance(both.low), lower_bound=True),
        "interval_high": Headline("Two-sided interval, to", Chance(both.high)),
        "observed_availability": Headline(
            "Observed availability", Chance(verdict.seen.availability)
        ),
        "method": Headline("Method", method),
        "mean_uptime": Headline("Mean uptime", mean_up),
        "mean_repair_time": Headline("Mean repair time", mean_down),
        "shape": Headline("Weibull shape", fit and fit.shape),
        "sigma": Headline("Lognormal σ", fit and fit.sigma),
        "plan_cycles": Headline("Cycles in the test", plan and plan.n),
        "plan_critical_availability": Headline(
            "Estimate needed to pass", plan and Chance(plan.critical_availability)
        ),
        "plan_duration": Headline("Expected length", duration),
    }
    lines = code(record, verdict, shape, sigma, family, level, seed, contract if plan else {})
    return Report("Availability", _answer(verdict, bound, level), headlines, warnings, body, lines)


def _means(record: Record, verdict: Verdict) -> tuple[float | None, float | None]:
    if model := verdict.model:
        return model.mean_uptime, model.mean_repair_time
    return record.mean(record.up), record.mean(record.down)


def _plan_warnings(verdict: Verdict, planned: bool) -> list[str]:
    if not planned:
        return ["No demonstration test is planned, since that needs a fitted model."]
    doubt = "The demonstration test rests on that model, so its risks are in doubt."
    return [doubt] * (verdict.basis == "failed")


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


def _answer(verdict: Verdict, bound: float, level: float) -> str:
    seen, least = rounded(Chance(verdict.seen.availability)), rounded(Chance(bound), down=True)
    sure = f"With {100 * level:g}% confidence it is at least {least}"
    if bound < verdict.availability / 100:
        sure = f"The data are too few or too scattered for a useful {100 * level:g}% lower bound"
    if verdict.model:
        estimate = rounded(Chance(verdict.availability, verdict.unavailability))
        return f"The estimated availability is {estimate}, and {seen} was observed. {sure}."
    aside = ""
    if verdict.basis == "apart" and verdict.fit:
        aside = f", though the fitted model gives {rounded(Chance(verdict.fit.availability))}"
    return f"The observed availability is {seen}, which is taken as the estimate{aside}. {sure}."


def _model_warnings(record: Record, verdict: Verdict, level: float, seed: int) -> list[str]:
    if not verdict.doubts:
        return []
    *others, last = verdict.doubts
    if verdict.basis == "failed":
        outcome = (
            "So the answer is the observed availability, with a bound that needs no distribution."
        )
        if record.up.cut.sum() > max(1, record.up.n_ended / 2):
            outcome += (
                " Many uptimes were cut short, so both describe only the time observed: machines "
                "that were new and wear out will do worse in the long run."
            )
    else:
        level = min(level, MOST_CONFIDENCE)
        bound = rounded(Chance(verdict.seen.interval(level, "lower").low), 3, down=True)
        seen = rounded(Chance(verdict.seen.availability), 3)
        outcome = (
            "Do not rely on this answer: with nothing assumed, not even a distribution, the "
            f"availability is {seen} and its bound is {bound}."
        )
        if model := judge(record, None, None, "lognormal", level, seed).model:
            bound = rounded(Chance(model.interval(level, "lower").low), 3, down=True)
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
            "rows, which have a failure but lack its uptime or its repair time."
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
            f"That model gives an availability of {rounded(Chance(fit.availability))}. It is not "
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
        bound = rounded(Chance(verdict.seen.interval(level, "lower").low), down=True)
        quality += (
            " They are too hopeful if a rare kind of long repair is missing from the record. With "
            f"no distribution assumed, the lower bound would be {bound}."
        )
    return [f"{model} {quality}"]
