"""The report on growth or wear-out: the MTBF now, its trend, and the reasons for doubt."""

from collections.abc import Sequence
from typing import Annotated, Any

import pandas as pd
from scipy import special

from relbook._core import validate
from relbook._core.analyses import Level, Seed
from relbook._core.errors import InputError
from relbook._core.results import Interval
from relbook._core.text import rounded
from relbook.growth import GrowthFit, estimate_table
from relbook.growth.internal import checks, fit_records, records_of
from relbook.reports._analyses.growth import body, future
from relbook.reports._document import Block, Headline, Report

COLUMNS = ("shape",)
# Each trend's title, how the answer puts it, and what to do about it.
_TRENDS = {
    "growing": (
        "Reliability growth",
        "Failures are growing rarer",
        "Keep finding and fixing causes: the MTBF goes on rising only while that work does.",
    ),
    "declining": (
        "Wear-out",
        "Failures are coming more often",
        "Find what is wearing, and weigh an overhaul or replacement against more repairs.",
    ),
    "unclear": (
        "Trend in failures",
        "The record shows no clear trend",
        "Do not count on an improvement, and look again when there are more failures.",
    ),
}
_BASIS = {
    "failure-truncated": "The test is taken to end at its last failure; the limits are exact.",
    "time-truncated": "The test stopped at a set time; the MTBF's limits err on the safe side.",
    "staggered": "Each record has its own end; the MTBF's limits are approximate.",
    "windows": "Only the windows of observation count as time at risk; the limits are approximate.",
    "grouped": "Only counts in intervals are known; the limits are approximate.",
}


def report(
    frame: pd.DataFrame | None,
    *,
    confidence_level: Level = 0.90,
    target_mtbf: Annotated[
        float | None, "An MTBF to be reached by more testing. [positive]"
    ] = None,
    horizon: Annotated[
        float | None, "A further time, to forecast the failures in. [positive]"
    ] = None,
    replications: Annotated[int, "Simulated tests. [whole number from 10 to 1000000]"] = 1000,
    seed: Seed = 1,
) -> Report:
    """Fit the power law to a frame from `growth.read_data`, and check it against the data."""
    if frame is None:
        raise InputError("data is needed: give a file of failure times with -p data FILE.")
    confidence_level = validate.probability("confidence_level", confidence_level)
    target = None if target_mtbf is None else validate.positive("target_mtbf", target_mtbf)
    horizon = None if horizon is None else validate.positive("horizon", horizon)
    replications = validate.count("replications", replications, most=10**7)
    seed = validate.count("seed", seed, least=0, most=2**64)
    fit, unit = estimate_table(frame), frame.attrs.get("unit")
    clock, now = future.Clock(unit, frame.attrs.get("origin")), _now(fit, confidence_level)
    parts = [
        future.forecast(fit, horizon, confidence_level, clock),
        future.target(fit, target, confidence_level, clock),
        future.next_failure(fit, confidence_level, clock),
    ]
    pvalue, doubts = checks.fit_pvalue(fit), checks.doubts(fit)
    headlines = {
        "mtbf": Headline("Mean time between failures (MTBF) now", now["mtbf"], unit=unit),
        "lower_bound": Headline("Lower confidence bound", now["lower_bound"], True, unit=unit),
        "upper_bound": Headline(
            "Upper confidence bound", now["upper_bound"], upper_bound=True, unit=unit
        ),
        "interval_low": Headline("Two-sided interval, from", now["interval_low"], True, unit=unit),
        "interval_high": Headline("Two-sided interval, to", now["interval_high"], unit=unit),
        "shape": Headline("Shape β (above 1 is wear)", fit.shape),
        "unbiased_shape": Headline("Shape without its small-sample bias", fit.unbiased_shape),
        "scale": Headline("Scale θ", fit.scale, unit=unit),
        **{key: each for part in parts for key, each in part.headlines.items()},
        "trend_pvalue": Headline("p-value for a constant rate (Laplace)", fit.laplace().pvalue),
        "fit_pvalue": Headline("p-value for the fit of the power law", pvalue),
    }
    shapes = fit.shape_interval(confidence_level)
    title, trend, next_step = _TRENDS[_trend(fit, shapes)]
    answer = [_answer(fit, now["lower_bound"], confidence_level, clock), f"{trend}."]
    blocks: list[Block] = [*body.pictures(fit, unit), _shape(fit, shapes, confidence_level)]
    warnings = _warnings(doubts)
    for part in parts:
        answer += part.answer
        blocks += part.body
        warnings += part.warnings
    blocks += [_basis(fit, pvalue, doubts), *body.waits(fit, unit, replications, seed)]
    code = (
        "from relbook import growth\n\n"
        "fit = growth.estimate_table(frame)\n"
        f'fit.mtbf(), fit.interval({confidence_level!r}, side="lower").low, fit.shape'
    )
    return Report(title, " ".join(answer), headlines, warnings, blocks, code, next_step)


def brief(
    frame: pd.DataFrame, *, confidence_level: float, horizon: float | None = None, **_: Any
) -> dict[str, float | None]:
    """One group's MTBF. With no failure there is no trend, so the bounds take a constant rate."""
    if frame.empty:
        raise InputError("The record holds no failure and no time under observation.")
    records = records_of(frame)
    if records.counts.any():
        fit, expected = fit_records(records), None
        if horizon is not None:
            expected = fit.forecast(horizon, ages=future.running_ages(fit, "origin" in frame.attrs))
        return {**_now(fit, confidence_level), "expected_failures": expected}
    watched, risk = float((records.stops - records.starts).sum()), 1 - confidence_level
    low, lower = (watched / special.gammainccinv(1, [risk / 2, risk])).tolist()
    unknown = dict.fromkeys(("mtbf", "upper_bound", "interval_high", "shape", "expected_failures"))
    return unknown | {"lower_bound": lower, "interval_low": low}


def alike(frames: Sequence[pd.DataFrame], **_: Any) -> float | None:
    """The p-value for one power law in all the groups, or None if they are too small to tell."""
    records = [records_of(frame) for frame in frames if len(frame)]
    try:
        return checks.groups_pvalue(records) if len(records) > 1 else None
    except InputError:
        return None


def _now(fit: GrowthFit, level: float) -> dict[str, float]:
    both = fit.interval(level)
    return {
        "mtbf": fit.mtbf(),
        "lower_bound": fit.interval(level, "lower").low,
        "upper_bound": fit.interval(level, "upper").high,
        "interval_low": both.low,
        "interval_high": both.high,
        "shape": fit.shape,
    }


def _systems(fit: GrowthFit) -> int:
    return len(fit._evidence.records.names)


def _answer(fit: GrowthFit, bound: float, level: float, clock: future.Clock) -> str:
    text = (
        f"As of {clock.moment(fit.end)}, the mean time between failures (MTBF)"
        f"{' of one system' * (_systems(fit) > 1)} is {clock.length(fit.mtbf())}, and with "
        f"{100 * level:g}% confidence at least {clock.length(bound, down=True)}."
    )
    if bound <= fit.mtbf():
        return text
    if level <= 0.5:
        cause = "so little confidence was asked for"
    elif fit._evidence.design == "staggered" and fit.n > 5:
        cause = (
            "it takes the trend from within each record, while the estimate also compares long "
            "records with short ones, and here the two differ"
        )
    else:
        cause = "the estimate runs low with so few failures, and the bound allows for that"
    return f"{text} The bound is above the estimate because {cause}."


def _trend(fit: GrowthFit, shapes: Interval) -> str:
    if max(shapes.high, fit.shape) < 1:
        return "growing"
    return "declining" if min(shapes.low, fit.shape) > 1 else "unclear"


def _shape(fit: GrowthFit, shapes: Interval, level: float) -> str:
    text = (
        "The shape measures the trend: below 1 failures grow rarer with age, and above 1 they come "
        f"more often. Here it is {rounded(fit.shape, 3)}, with a {100 * level:g}% interval of "
        f"{rounded(shapes.low, 3)} to {rounded(shapes.high, 3)}."
    )
    if shapes.low <= fit.shape <= shapes.high:
        return text
    if fit._evidence.design == "staggered":
        return (
            f"{text} The shape is outside its interval, which uses only where the failures fall "
            "within each record, and not how many each system had."
        )
    return f"{text} The shape is outside its interval, which allows for the estimate's bias."


def _basis(fit: GrowthFit, pvalue: float | None, doubts: checks.Doubts) -> str:
    systems, open_ended = _systems(fit), int(fit._evidence.records.at_failure.sum())
    text = (
        f"This rests on {fit.n:,} failures{f' in {systems:,} systems' * (systems > 1)}, and "
        f"assumes a power-law process, whose rate of failures is a power of age. "
        f"{_BASIS[fit._evidence.design]}"
    )
    if open_ended and fit._evidence.design != "failure-truncated":
        which = "Each record" if open_ended == systems else f"In {open_ended:,} of them, the record"
        text += f" {which} is taken to stop at its last failure."
    if fit._evidence.rival:
        text += " The limits are widened, in case a system ran on after that."
    if pvalue is None:
        text += " The data are too few to test the fit."
    elif pvalue < checks.LEVEL and doubts.misfit is None:
        grouped = fit._evidence.design == "grouped"
        cause = "intervals that expect very few failures" if grouped else "tied or rounded times"
        text += f" The p-value for the fit is small, but {cause} can account for that."
    elif pvalue < 0.05 and doubts.misfit is None:
        text += " The p-value for the fit is on the low side: compare the curves below."
    return text


def _warnings(doubts: checks.Doubts) -> list[str]:
    found = []
    if doubts.misfit is not None:
        chance = "below 0.001" if doubts.misfit < 0.001 else f"{doubts.misfit:.3f}"
        found.append(
            f"The power law does not fit these failures (p-value {chance}), so the MTBF, its "
            "bound and any forecast may be far out. The report's plot of cumulative failures "
            "shows where it departs."
        )
    if doubts.spread is not None:
        found.append(
            "The systems are too unlike to pool: their failure rates differ by about "
            f"{doubts.spread:.0%} of the mean, beyond what chance explains. The MTBF is an "
            "average, and its bound does not hold for each one. Go by each system's own answer."
        )
    if doubts.inflation is not None:
        found.append(
            "Failures come several at a time, but the model takes each as a separate event. So "
            "the bound is too hopeful, and the intervals should be about "
            f"{rounded(doubts.inflation**0.5, 2)} times as wide. For the time between stoppages, "
            "count each moment once."
        )
    if doubts.own_shape is not None:
        found.append(
            f"The trend within the records (a shape of {rounded(doubts.own_shape, 3)}) contradicts "
            "the fitted one, so do not rely on the MTBF or its bound. Check that each record ends "
            "when observation did, and that the systems which never failed are in the file."
        )
    return found
