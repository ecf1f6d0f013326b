"""Which answer the availability report headlines, and its doubts about the model."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from scipy import special

from relbook import availability
from relbook._core.errors import InputError
from relbook._core.results import Interval
from relbook._core.text import rounded
from relbook._core.validate import Side
from relbook.availability import AvailabilityFit, GoodnessOfFit, ObservedAvailability
from relbook.availability.internal import Family, contradicted
from relbook.reports._analyses.availability.record import Record, Times

Repair = Literal["lognormal", "exponential"]

# The level of each test. A report makes up to eight, and together they should seldom cry wolf.
LEVEL = 0.003


@dataclass(frozen=True)
class Check:
    """One of the model's two distributions against its data."""

    noun: str
    family: str
    fitted_mean: float
    observed_mean: float
    test: GoodnessOfFit | None
    comparable: bool  # the model is a free fit, and next to no time was cut short

    @property
    def fault(self) -> str | None:
        if self.test is None:
            return None
        opening = f"The {self.family} distribution does not fit the {self.noun}"
        means = (
            f"its mean is {rounded(self.fitted_mean, 3)}, and the observed mean is "
            f"{rounded(self.observed_mean, 3)}"
        )
        if self.test.pvalue < LEVEL:
            return f"{opening} (Anderson-Darling test, p = {self.test.pvalue:.1g}): {means}."
        fitted, observed = self.fitted_mean, self.observed_mean
        unlikely = self.test.mean_pvalue < LEVEL and not _close(fitted, observed)
        # A fit so wide that anything is likely passes every test, and is still of no use.
        if unlikely or (self.comparable and not observed / 3 < fitted < observed * 3):
            return f"{opening}: {means}."
        return None


@dataclass(frozen=True)
class Verdict:
    """`basis` is "assumed" or "fitted" for the model, else why the observed value is given:
    "periods", "failed", or "apart" where the model passes its tests but strays from the record.
    """

    basis: Literal["assumed", "fitted", "apart", "failed", "periods"]
    seen: ObservedAvailability
    fit: AvailabilityFit | None = None
    checks: tuple[Check, ...] = ()
    doubts: tuple[str, ...] = ()

    @property
    def model(self) -> AvailabilityFit | None:
        """The fit, if it is the headline."""
        return self.fit if self.basis in ("assumed", "fitted") else None

    @property
    def availability(self) -> float:
        return (self.model or self.seen).availability

    @property
    def unavailability(self) -> float:
        if self.model:
            return float(special.expit(self.model._log_ratio))
        return 1 / (1 + self.seen.operating_time / self.seen.down_time)

    def interval(self, level: float, side: Side) -> Interval:
        own = (self.model or self.seen).interval(level, side)
        if self.basis != "apart" or self.fit is None:
            return own
        # The model still stands, so its limits are kept where wider. Otherwise the switch,
        # which depends on the data, would cost coverage.
        other = self.fit.interval(level, side)
        return Interval(min(own.low, other.low), max(own.high, other.high))


def judge(
    record: Record,
    shape: float | None,
    sigma: float | None,
    repair: Repair,
    level: float,
    seed: int,
) -> Verdict:
    rows = record.rows[record.counted]
    seen = availability.observed(rows[:, 0], rows[:, 1], rng=seed)
    if record.periods:
        return Verdict("periods", seen)
    up, down = record.up, record.down
    sides: list[tuple[Times, str, str, Family]] = [
        (up, "uptimes", "Weibull", "weibull"),
        (down, "repair times", repair, repair),
    ]
    to_estimate = shape is None, sigma is None and repair == "lognormal"
    obstacles = [
        f"The {family} distribution cannot be fitted to the {noun}: {reason}."
        for (times, noun, family, _), free in zip(sides, to_estimate, strict=True)
        if (reason := _obstacle(times, free))
    ]
    if obstacles:
        return Verdict("failed", seen, doubts=tuple(obstacles))

    fit = availability.estimate(
        up.values,
        down.values,
        shape=shape,
        sigma=sigma,
        repair=repair,
        censored=up.cut,
        unfinished=down.cut,
        rng=seed,
    )
    means = fit.mean_uptime, fit.mean_repair_time
    checks = tuple(
        Check(
            noun,
            family,
            mean,
            record.mean(times) or 0.0,
            _test(times, key, seed),
            comparable=free and times.cut.sum() <= max(1, times.cut.size // 20),
        )
        for (times, noun, family, key), mean, free in zip(sides, means, to_estimate, strict=True)
    )
    # An assumed shape does not excuse the report's own fit of the repairs, nor the reverse.
    own_fault = any(check.fault for check, free in zip(checks, to_estimate, strict=True) if free)
    given = {} if own_fault else {"shape": shape, "sigma": sigma}
    return _weighed(record, Verdict("fitted", seen, fit, checks), given, level)


def _weighed(
    record: Record, verdict: Verdict, given: dict[str, float | None], level: float
) -> Verdict:
    """The verdict with its basis and its doubts, once the model is fitted and checked."""
    fit, seen = verdict.fit, verdict.seen
    assert fit
    doubts = [check.fault for check in verdict.checks if check.fault]
    bound = fit.interval(level, "lower").low
    if any(given.values()):
        found = contradicted(record.up.sample(), record.down.sample(), *given.values())
        doubts += [
            f"The data contradict the assumed {name} of {given[name]:g}, and suggest about "
            f"{best:.2g}. Use -p {name} none to have it estimated."
            for name, best in found.items()
        ]
        if not doubts and level >= 0.8 and bound >= seen.availability:
            doubts = ["The assumptions fit poorly: their bound is above the observed availability."]
        return replace(verdict, basis="assumed", doubts=tuple(doubts))
    if doubts:
        return replace(verdict, basis="failed", doubts=tuple(doubts))
    agrees = _close(1 - fit.availability, 1 - seen.availability)
    below = bound < min(fit.availability, seen.availability)
    return verdict if agrees and below else replace(verdict, basis="apart")


def _close(fitted: float, observed: float) -> bool:
    return 0.7505 * observed <= fitted <= 1.33 * observed


def _obstacle(times: Times, needs_spread: bool) -> str | None:
    ended = times.values[~times.cut]
    if times.zeros:
        return f"{times.zeros:,} of them {'is' if times.zeros == 1 else 'are'} exactly 0"
    if not ended.size:
        return "the record shows the end of not one of them"
    if needs_spread and ended.size == 1:
        return "one alone says nothing of their spread"
    if needs_spread and np.log(ended).std() < 2e-6:
        return "they are all equal"
    return None


def _test(times: Times, family: Family, seed: int) -> GoodnessOfFit | None:
    try:
        return availability.goodness_of_fit(times.values, family, censored=times.cut, rng=seed)
    except InputError:  # too few to test
        return None
