"""The report on lives: B10, whether the units wear out, the stock, and the reasons for doubt."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Annotated, Any

import pandas as pd
from scipy import special

from relbook._core import validate
from relbook._core.analyses import Level, Seed
from relbook._core.errors import InputError
from relbook._core.text import Chance, counted, rounded
from relbook.life import LifeFit, estimate_table
from relbook.life.internal import checks
from relbook.reports._analyses.life import body, doubts
from relbook.reports._document import Headline, Report

COLUMNS = ("shape",)
_NOT_TIMES = ("shape", "reliability", "expected", "forecast", "spares")


def report(
    frame: pd.DataFrame | None,
    *,
    shape: Annotated[float | None, "A Weibull shape known from like units. [positive]"] = None,
    mission_time: Annotated[float | None, "When the reliability is wanted. [number from 0]"] = None,
    horizon: Annotated[float | None, "How long the spares must last. [positive]"] = None,
    confidence_level: Level = 0.90,
    seed: Seed = 1,
) -> Report:
    """Fit a Weibull to a frame from `life.read_data`, and check it. Nothing here is simulated."""
    if frame is None:
        raise InputError("data is needed: give a file of lives with -p data FILE.")
    level = validate.probability("confidence_level", confidence_level)
    validate.count("seed", seed, least=0, most=2**64)
    if horizon is not None and frame.attrs.get("_one_cause"):
        raise InputError(
            "A stock must allow for every cause of failure. Leave out horizon, or the --where "
            "that picks a cause."
        )
    fit, unit = estimate_table(frame, shape), frame.attrs.get("unit")
    found = headlines(fit, level, mission_time, horizon)
    units = unit or "time units"
    answer = [_b10(found, level, units), _wear(fit, level)]
    if mission_time is not None:
        answer.append(_mission(found, level, f"{mission_time:,.8g} {units}"))
    if horizon is not None:
        answer.append(_stock(fit, found, level, f"{horizon:,.8g} {units}"))
    misfit, rival = checks.misfit(fit), checks.lognormal(fit)
    blocks = [body.basis(fit, misfit), body.pictures(fit, level, unit)]
    blocks += body.comparison(fit, rival, mission_time)
    code = (
        "from relbook import life\n\n"
        f"fit = life.estimate_table(frame{f', shape={shape!r}' * (shape is not None)})\n"
        f'fit.quantile(0.1), fit.quantile_interval(0.1, {level!r}, side="lower").low, fit.shape'
    ) + f", fit.spares({horizon!r}, {level!r})" * (horizon is not None)
    warnings = doubts.warnings(fit, misfit, rival, level, mission_time, horizon)
    found |= {
        key: replace(each, unit=unit)
        for key, each in found.items()
        if not key.startswith(_NOT_TIMES)
    }
    step = _next_step(fit, found, level)
    return Report("Life of a unit", " ".join(answer), found, warnings, blocks, code, step)


def brief(
    frame: pd.DataFrame,
    *,
    confidence_level: float,
    shape: float | None = None,
    mission_time: float | None = None,
    horizon: float | None = None,
    **_: Any,
) -> dict[str, object]:
    """One group's values. A cause gets no stock, since its suspensions are not all running."""
    horizon = None if frame.attrs.get("_one_cause") else horizon
    found = headlines(estimate_table(frame, shape), confidence_level, mission_time, horizon)
    return {key: headline.value for key, headline in found.items()}


def alike(frames: Sequence[pd.DataFrame], *, shape: float | None = None, **_: Any) -> float | None:
    """The likelihood-ratio test that one Weibull serves all the groups that can be fitted."""
    fits = []
    for frame in frames:
        with suppress(InputError):
            fits.append((frame, estimate_table(frame, shape)))
    failures = [fit.n_failures for _, fit in fits]
    if len(fits) < 2 or not any(failures):
        return None
    together = estimate_table(pd.concat([frame for frame, _ in fits]), shape)
    # Bartlett's kind of correction: a fit to few failures gains more by chance than χ² allows.
    chance = (1.0, 0.2) if shape else (2.0, 2.3)
    freedom = chance[0] * (len(fits) - 1)
    inflation = 1 + sum(chance[1] / max(count - 1, 1) for count in failures) / freedom
    gain = 2 * (sum(fit.log_likelihood for _, fit in fits) - together.log_likelihood)
    return float(special.chdtrc(freedom, max(gain, 0) / inflation))


def _next_step(fit: LifeFit, found: dict[str, Headline], level: float) -> str:
    if spares := found["spares"].value:
        return f"Stock {rounded(spares)} spares, and analyse again as units fail."
    stock = " For the spares to stock, add -p horizon TIME." * (
        spares is None and fit.n > fit.n_failures
    )
    if fit.shape_interval(level).low > 1:
        return f"Replacing units by age can pay: start from the lower bound on B10.{stock}"
    return f"Nothing here shows that replacing units by age would prevent failures.{stock}"


def headlines(
    fit: LifeFit, level: float, mission_time: float | None, horizon: float | None
) -> dict[str, Headline]:
    """The values of ``results.json``. With no failure there are bounds, and no estimates."""

    def estimated(label: str, value: object, up: bool = False) -> Headline:
        return Headline(label, value if fit.n_failures else None, upper_bound=up)

    def lower(label: str, value: object) -> Headline:
        return Headline(label, value, lower_bound=True)

    both, shapes = fit.quantile_interval(0.1, level), fit.shape_interval(level)
    low, high = (None, None) if fit._shape_known else (shapes.low, shapes.high)
    reliability = least = expected = fewest = most = spares = None
    if mission_time is not None:
        t = validate.within("mission_time", mission_time, 0, float("inf"))
        reliability = Chance(fit.sf(t), fit.cdf(t))
        least = Chance(fit.sf_interval(t, level, "lower").low)
    if horizon is not None:
        coming = fit.forecast_interval(horizon, level)
        expected, spares = fit.expected_failures(horizon), fit.spares(horizon, level)
        fewest, most = coming.low, coming.high
    return {
        "b10": estimated("B10 life", float(fit.quantile(0.1))),
        "lower_bound": lower("B10, lower bound", fit.quantile_interval(0.1, level, "lower").low),
        "upper_bound": estimated(
            "B10, upper bound", fit.quantile_interval(0.1, level, "upper").high, up=True
        ),
        "interval_low": lower("B10, two-sided interval, from", both.low),
        "interval_high": estimated("B10, two-sided interval, to", both.high, up=True),
        "shape": Headline("Shape" + ", as given" * fit._shape_known, fit.shape),
        "shape_low": lower("Shape, two-sided interval, from", low),
        "shape_high": Headline("Shape, two-sided interval, to", high, upper_bound=True),
        "scale": estimated("Scale", fit.scale),
        "scale_lower_bound": lower("Scale, lower bound", fit.scale_interval(level, "lower").low),
        "mean_life": estimated("Mean life", fit.mean()),
        "mean_life_lower_bound": lower(
            "Mean life, lower bound", fit.mean_interval(level, "lower").low
        ),
        "reliability": estimated("Reliability at the mission time", reliability),
        "reliability_lower_bound": lower("Reliability, lower bound", least),
        "expected_failures": estimated("Failures expected within the horizon", expected),
        "forecast_low": Headline("Failures within the horizon, from", fewest),
        "forecast_high": Headline("Failures within the horizon, to", most),
        "spares": Headline("Spares to stock", spares),
    }


def _b10(found: dict[str, Headline], level: float, unit: str) -> str:
    b10, bound = found["b10"].value, rounded(found["lower_bound"].value, down=True)
    name, sure = "B10, the age by which one unit in ten fails,", f"{100 * level:g}% confidence"
    if b10 is None:
        return f"No unit failed, and with {sure} {name} is at least {bound} {unit}."
    return f"{name} is {rounded(b10)} {unit}, and with {sure} at least {bound}."


def _wear(fit: LifeFit, level: float) -> str:
    if fit._shape_known:
        kind = "wear out" if fit.shape > 1 else "fail less as they age"
        kind = "fail at random, whatever their age" if fit.shape == 1 else kind
        return (
            f"The shape of {fit.shape:g} was given, not estimated: it says that the units {kind}."
        )
    shapes, verdict = fit.shape_interval(level), "The record cannot tell whether the units wear out"
    if min(shapes.low, fit.shape) > 1:
        verdict = "The units wear out"
    elif max(shapes.high, fit.shape) < 1:
        verdict = "The units do not wear out, but fail less as they age"
    return (
        f"{verdict}: the shape is {rounded(fit.shape, 3)}, with a {100 * level:g}% interval of "
        f"{rounded(shapes.low, 3, down=True)} to {rounded(shapes.high, 3, up=True)}, and above 1 "
        "means wear."
    )


def _mission(found: dict[str, Headline], level: float, mission_time: str) -> str:
    chance, least = found["reliability"].value, found["reliability_lower_bound"].value
    return (
        f"A new unit lasts for {mission_time} with probability "
        + f"{rounded(chance)}, and " * (chance is not None)
        + f"at least {rounded(least, down=True)} with {100 * level:g}% confidence."
    )


def _stock(fit: LifeFit, found: dict[str, Headline], level: float, horizon: str) -> str:
    if fit.n == fit.n_failures:
        return "No unit in the record is still running, so it calls for no spares."
    expected, spares = found["expected_failures"].value, rounded(found["spares"].value)
    return (
        f"For the {counted(fit.n - fit.n_failures, 'unit')} still running, a stock of {spares} "
        f"lasts a further {horizon} with {100 * level:g}% probability"
        + f"; expect {rounded(expected, 3)} failures" * (expected is not None)
        + "."
    )
