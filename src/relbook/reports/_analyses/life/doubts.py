"""The warnings of the report on lives. Each says what it does to the answer."""

from relbook._core.text import rounded
from relbook.life import LifeFit
from relbook.life.internal import checks

_FAR = 2  # times the oldest age
_MUCH = 1.25  # the ratio of two answers that would change a decision
_RULED_OUT = -2  # in log likelihood, against the Weibull


def warnings(
    fit: LifeFit,
    misfit: checks.Misfit | None,
    rival: checks.Lognormal | None,
    level: float,
    mission_time: float | None,
    horizon: float | None,
) -> list[str]:
    found = [
        misfit and _misfit(fit, misfit),
        rival and _lognormal(fit, rival, level, mission_time),
        _beyond(fit, level, mission_time, horizon),
    ]
    if fit.n_failures < 3 and not fit._shape_known:
        found.append(
            "Two failures say little of the shape, so the bounds are wide and may hold less often "
            "than stated. If like units have shown a shape, give it with -p shape VALUE."
        )
    return [each for each in found if each]


def _misfit(fit: LifeFit, misfit: checks.Misfit) -> str | None:
    # A large record shows even a departure too small to matter.
    if misfit.pvalue >= checks.LEVEL or misfit.gap < 0.02 * fit._observed.failures.sum() / fit.n:
        return None
    chance = "below 0.001" if misfit.pvalue < 0.001 else f"{misfit.pvalue:.3f}"
    seen = 1 - fit._observed_sf[fit._observed.ages == misfit.age][0]
    return (
        f"The Weibull{' with the given shape' * fit._shape_known} does not fit these lives "
        f"(p-value {chance}): by age {rounded(misfit.age)} it has "
        f"{rounded(100 * float(fit.cdf(misfit.age)), 3)}% failed, and the record "
        f"{rounded(100 * seen, 3)}%. So B10, the bounds and any stock may be far out. A bend in "
        "the probability plot often means two causes of failure, or two batches: fit each alone."
    )


def _lognormal(
    fit: LifeFit, rival: checks.Lognormal, level: float, mission_time: float | None
) -> str | None:
    """Only a difference that the interval does not already allow for is worth a warning."""
    if rival.gain < _RULED_OUT:
        return None
    ours, theirs = float(fit.quantile(0.1)), rival.quantile(0.1)
    limits, changes = fit.quantile_interval(0.1, level), []
    if _differs(ours, theirs, limits.low, limits.high):
        changes.append(f"a B10 of {rounded(theirs)}, not {rounded(ours)}")
    if mission_time:
        ours, theirs = float(fit.cdf(mission_time)), 1 - float(rival.sf(mission_time))
        limits = fit.sf_interval(mission_time, level)
        # A lognormal always makes early failure far rarer, which matters only if it is right.
        matters = theirs > ours or rival.gain > -_RULED_OUT
        if matters and _differs(ours, theirs, 1 - limits.high, 1 - limits.low):
            changes.append(f"a risk in the mission of {rounded(theirs, 3)}, not {rounded(ours, 3)}")
    if not changes:
        return None
    fits = "better" if rival.gain > -_RULED_OUT else "about as well"
    return (
        f"A lognormal fits these lives {fits}, and gives {', and '.join(changes)}. The bounds do "
        "not allow for that: plan on the less hopeful of the two."
    )


def _differs(ours: float, theirs: float, low: float, high: float) -> bool:
    return not (low <= theirs <= high or ours / _MUCH <= theirs <= ours * _MUCH)


def _beyond(
    fit: LifeFit, level: float, mission_time: float | None, horizon: float | None
) -> str | None:
    record = fit._record
    oldest = float(record.times.max())
    b10 = fit.quantile(0.1) if fit.n_failures else fit.quantile_interval(0.1, level, "lower").low
    reached = {"B10": float(b10), "the mission": mission_time or 0}
    if horizon and record.running.any():
        reached["the horizon"] = record.times.max(where=record.running, initial=0) + horizon
    far = [
        f"{name} reaches {rounded(age / oldest, 2)} times that"
        for name, age in reached.items()
        if age > _FAR * oldest
    ]
    if not far:
        return None
    return (
        f"No unit was seen beyond age {rounded(oldest)}, and {', and '.join(far)}. The answer "
        "there rests on the Weibull's form alone, and is too hopeful if a new kind of wear sets in."
    )
