"""What comes next: the next failure, the failures within a horizon, and the time to a target."""

from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime, timedelta

import numpy as np

from relbook._core.text import counted, rounded
from relbook._core.validate import Array
from relbook.growth import GrowthFit
from relbook.reports._document import Headline

_PRACTICAL = 1e6  # times the length of the record


@dataclass(frozen=True)
class Clock:
    """Puts times into words: as dates if the record is dated."""

    unit: str | None
    origin: str | None

    def length(self, time: float, down: bool = False) -> str:
        return f"{rounded(time, down=down)} {self.unit or 'time units'}"

    def moment(self, time: float) -> str:
        if self.origin:
            with suppress(OverflowError):  # past the year 9999
                date = datetime.fromisoformat(self.origin) + timedelta(hours=time)
                return f"{date.day} {date:%B %Y}"
        return f"{rounded(time, 5)} {self.unit}" if self.unit else f"time {rounded(time, 5)}"


@dataclass(frozen=True)
class Part:
    """What one question adds to the report's headlines, its answer, its body and its warnings."""

    headlines: dict[str, Headline]
    answer: list[str] = field(default_factory=list)
    body: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def _headlines(
    labels: dict[str, str], unit: str | None, *values: float | None
) -> dict[str, Headline]:
    pairs = zip(labels.items(), values or [None] * len(labels), strict=True)
    return {key: Headline(label, value, unit=unit) for (key, label), value in pairs}


def next_failure(fit: GrowthFit, level: float, clock: Clock) -> Part:
    labels = {"next_failure_low": "Next failure, from", "next_failure_high": "Next failure, to"}
    if fit._evidence.design not in ("failure-truncated", "time-truncated"):
        return Part(_headlines(labels, clock.unit))
    times, fleet = fit.next_failure_interval(level), len(fit._evidence.records.names) > 1
    text = (
        f"With {100 * level:g}% confidence the next failure{' in the fleet' * fleet} will come "
        f"between {clock.moment(times.low)} and {clock.moment(times.high)}."
    )
    return Part(_headlines(labels, clock.unit, times.low, times.high), body=[text])


def running_ages(fit: GrowthFit, dated: bool) -> Array:
    """The ages of the systems still watched. Only dates can show that one was taken out."""
    records = fit._evidence.records
    lasts = records.lasts()
    if not dated:
        return records.stops[lasts]
    running = (records.stops >= fit.end * (1 - 1e-9)) | records.at_failure
    return np.full(running[lasts].sum(), fit.end)


def forecast(fit: GrowthFit, horizon: float | None, level: float, clock: Clock) -> Part:
    labels = {
        "expected_failures": "Failures expected within the horizon",
        "forecast_low": "Prediction interval, from",
        "forecast_high": "Prediction interval, to",
    }
    if horizon is None:
        return Part(_headlines(labels, "failures"))
    ages, systems = running_ages(fit, bool(clock.origin)), int(fit._evidence.records.lasts().sum())
    expected, counts = (
        fit.forecast(horizon, ages=ages),
        fit.forecast_interval(horizon, level, ages=ages),
    )
    span = f"In the next {clock.length(horizon)}"
    if clock.origin:
        span += f", to {clock.moment(fit.end + horizon)}"
    answer = (
        f"{span}, expect about {rounded(expected, 2)} failures"
        + f" in the {counted(ages.size, 'system')} still watched" * (systems > 1)
        + f", and with {100 * level:g}% confidence {rounded(counts.low)} to {rounded(counts.high)}."
    )
    basis = (
        "The forecast takes the trend to go on. Its range is a prediction interval: it allows both "
        "for chance and for the doubt about the fit."
    )
    if ages.size < systems:
        basis += f" It leaves out {counted(systems - ages.size, 'system')} no longer watched."
    elif np.ptp(ages):
        basis += " Every system is taken to run on from the age at which its record ends."
    warning = (
        "The horizon is longer than the whole record, so the forecast rests on the trend holding "
        "at ages never seen. If it does not hold, the count may fall outside its range."
    )
    headlines = _headlines(labels, "failures", expected, counts.low, counts.high)
    return Part(headlines, [answer], [basis], [warning] * (horizon > fit.end))


def target(fit: GrowthFit, mtbf: float | None, level: float, clock: Clock) -> Part:
    labels = {
        "time_to_target": "Test time to the target MTBF",
        "time_to_target_low": "Time to the target, from",
        "time_to_target_high": "Time to the target, to",
    }
    if mtbf is None:
        return Part(_headlines(labels, clock.unit))
    aim, text = f"The target of {clock.length(mtbf)}", ""
    if mtbf <= fit.interval(level, "lower").low:
        text = f"{aim} is met: the lower bound reaches it."
    elif mtbf <= fit.mtbf():
        text = f"{aim} is not yet shown to be met: the estimate reaches it, but its bound does not."
    if fit.shape >= 1:
        text = text or f"{aim} is not met by the estimate, and the fitted MTBF is not growing."
        return Part(_headlines(labels, clock.unit), [text])
    needed, times = fit.time_to_reach(mtbf), fit.time_to_reach_interval(mtbf, level)
    if needed > _PRACTICAL * fit.end:
        text = text or f"{aim} is out of reach: the fitted MTBF grows too slowly."
    soonest = "already" if times.low <= fit.end else f"by {clock.moment(times.low)}"
    latest = "never" if times.high > _PRACTICAL * fit.end else f"only by {clock.moment(times.high)}"
    text = text or (
        f"{aim} would be reached by {clock.moment(needed)} if the trend goes on; within "
        f"{100 * level:g}% confidence it may be reached {soonest}, or {latest}."
    )
    return Part(_headlines(labels, clock.unit, needed, times.low, times.high), [text])
