"""The report on units that share a load: from failure times, or from a model taken as true."""

from collections.abc import Sequence
from functools import partial
from typing import Annotated

import numpy as np
import pandas as pd

from relbook._core import validate
from relbook._core.analyses import Level, Seed
from relbook._core.errors import InputError
from relbook._core.text import Chance, rounded
from relbook._core.validate import Array
from relbook.load_sharing import LoadSharing, LoadSharingFit, estimate, estimator_error
from relbook.load_sharing.internal import observed
from relbook.reports._analyses.load_sharing import body
from relbook.reports._document import Block, Headline, Report

LEVEL = 0.01  # of the test of the stages
_LABELS = {
    "reliability": "Reliability",
    "unreliability": "Chance of failure",
    "reliability_umvue": "Unbiased estimate",
    "lower_bound": "Lower confidence bound",
    "upper_bound": "Upper confidence bound",
    "interval_low": "Two-sided interval, from",
    "interval_high": "Two-sided interval, to",
    "rms_error": "RMS error of a test",
    "reliability_if_independent": "Reliability if units were independent",
    "mean_life": "Mean life of a unit at the start",
    "system_mean_life": "Mean life of the system",
    "system_mean_life_lower_bound": "Lower confidence bound on that",
    "system_mean_life_upper_bound": "Upper confidence bound on that",
    "independence_pvalue": "p-value for independence",
    "fit_pvalue": "p-value for exponential stages",
}
_MEAN_LIFE = ("system_mean_life", "system_mean_life_lower_bound", "system_mean_life_upper_bound")
_NEED_THE_MODEL = "reliability_umvue reliability_if_independent mean_life independence_pvalue"


def report(
    frame: pd.DataFrame | None,
    *,
    mean_life: Annotated[float | None, "A unit's mean life while all work. [positive]"] = None,
    load_factors: Annotated[Sequence[float] | None, "Rate after each failure. [list]"] = None,
    n: Annotated[int | None, "Systems in a planned test. [whole number from 1 to 1000000]"] = None,
    mission_time: Annotated[float | None, "When the reliability is wanted. [number from 0]"] = None,
    confidence_level: Level = 0.90,
    seed: Seed = 1,
) -> Report:
    """Fit a frame from `load_sharing.read_data`, or with no frame study the model that is given.

    `mean_life`, `load_factors` and `n` apply only without a frame. Nothing here is simulated, so
    `seed` changes nothing.
    """
    level = validate.probability("confidence_level", confidence_level)
    t = None if mission_time is None else validate.within("mission_time", mission_time, 0, np.inf)
    if frame is not None:
        return _from_data(frame, t, level)
    if mean_life is None or load_factors is None:
        raise InputError(
            "Without data, mean_life and load_factors are needed: give -p mean_life VALUE and "
            '-p load_factors "[VALUE, ...]", or a file of failure times.'
        )
    return _from_model(LoadSharing(mean_life, load_factors), n, t)


def _headlines(
    values: dict[str, float], rejected: bool = False, unit: str | None = None
) -> dict[str, Headline]:
    labels = dict(_LABELS)
    if rejected:
        labels |= {key: f"{labels[key]} (rejected model)" for key in _NEED_THE_MODEL.split()}
        if "system_mean_life_upper_bound" not in values:
            labels["system_mean_life"] += " (rejected model)"
        labels["reliability"] = "Share of systems that survived"
        labels["unreliability"] = "Share that failed"
    return {
        key: Headline(
            label,
            values.get(key),
            key.endswith(("lower_bound", "_low")),
            key.endswith("upper_bound"),
            unit=unit if "mean_life" in key else None,
        )
        for key, label in labels.items()
    }


def _model_values(model: LoadSharing, t: float | None) -> dict[str, float]:
    values = {"mean_life": model.mean_life, "system_mean_life": model.mean()}
    if t is not None:
        values["reliability"] = body.reliability(model, t)
        values["unreliability"] = float(model.cdf(t))
        values["reliability_if_independent"] = body.reliability(observed.independent(model), t)
    return values


def _assumption(model: LoadSharing) -> str:
    if not model.load_factors:
        return "The model is one unit, not repaired, with a constant failure rate."
    return (
        f"The model is {len(model.load_factors) + 1} identical units in parallel, not repaired, "
        "whose failure rate changes only when another unit fails."
    )


def _if_independent(values: dict[str, float]) -> str:
    return (
        f" Assuming independent units would give {rounded(values['reliability_if_independent'])}."
    )


def _from_model(model: LoadSharing, n: int | None, t: float | None) -> Report:
    values = _model_values(model, t)
    answer = f"The system's mean life is {rounded(model.mean())} time units."
    code = f"model = load_sharing.{model!r}\nmodel.mean()"
    if t is not None:
        answer = (
            f"The system's reliability over {t:g} time units is {rounded(values['reliability'])}."
        )
        code += f", model.sf({t!r})"
        if n is not None:
            values["rms_error"] = error = float(estimator_error(model, t, n=n).mse ** 0.5)
            answer += (
                f" A test of {n:,} systems would estimate it with an RMS error of {error:.2g}."
            )
        answer += _if_independent(values)
    basis = "No data were given, so the mean life and the load factors are taken as true."
    blocks: list[Block] = [f"{basis} {_assumption(model)}", body.curve(model, t, None)]
    code = f"from relbook import load_sharing\n\n{code}"
    return Report("Load sharing", answer, _headlines(values), (), blocks, code)


def _from_data(frame: pd.DataFrame, t: float | None, level: float) -> Report:
    fit, unit = estimate(frame), frame.attrs.get("unit")
    lives, tests, on_the_mean = fit._lives, _tests(fit), t is None
    rejected = tests.get("fit_pvalue", 1) < LEVEL
    warnings = [_warning(fit)] if rejected else []
    if t is not None and fit.end is not None and t > fit.end:
        warnings.append(
            f"The mission time, {t:g}, is beyond the end of the trial, {fit.end:g}. So the "
            f"reliability then {'is not given' if rejected else 'rests on the model alone'}."
        )
        t = None if rejected else t
    values = _model_values(fit.model, t) | tests | _mean_life_bounds(fit, level, rejected)
    if t is not None:
        values |= _at_mission_time(fit, lives, t, level, rejected)
    blocks: list[Block] = [_basis(fit), body.curve(fit, t, unit)]
    if rejected:
        blocks += body.shares(lives, level, unit)
    elif t is None:
        blocks += body.reliabilities(fit, level, unit)
    blocks += body.factors(fit, level, rejected)
    answer = "" if rejected else body.speed_up(fit, level)
    answer += _answer(values, lives, t, level, unit or "time units", rejected)
    code = _code(t, level, rejected, fit.end)
    headlines, judged = _headlines(values, rejected, unit), _MEAN_LIFE if on_the_mean else ()
    return Report("Load sharing", answer, headlines, warnings, blocks, code, judged=judged)


def _tests(fit: LoadSharingFit) -> dict[str, float]:
    pvalues = {}
    if fit.model.load_factors:
        pvalues["independence_pvalue"] = fit.independence_test().pvalue
    if fit._counts[0] > 1:
        pvalues["fit_pvalue"] = fit.exponential_test().pvalue
    return pvalues


def _mean_life_bounds(fit: LoadSharingFit, level: float, rejected: bool) -> dict[str, float]:
    _, lower, upper = _MEAN_LIFE
    if not rejected:
        interval = partial(fit.system_mean_life_interval, level)
        return {lower: interval("lower").low, upper: interval("upper").high}
    # Lives that were cut short still bound the mean from below, but not from above.
    levels = {lower: level} if fit.end else {lower: level, upper: 1 - level}
    return {key: observed.mean_life_bound(fit._lives, each) for key, each in levels.items()}


def _basis(fit: LoadSharingFit) -> str:
    text = f"This rests on the failure times of {fit.n:,} system{'s' * (fit.n > 1)}. "
    if fit.end is not None:
        text += (
            f"The trial was stopped at {fit.end:g}, with {fit.n - fit._counts[-1]:,.0f} of them "
            "still working. The unbiased estimate (UMVUE) needs a complete trial. "
        )
    text += _assumption(fit.model)
    if fit.n < 8:
        text += " With so few systems, a test of that can find only a gross departure."
    return text


def _at_mission_time(
    fit: LoadSharingFit, lives: Array, t: float, level: float, rejected: bool
) -> dict[str, float]:
    values: dict[str, float] = {}
    if fit.end is None:
        values["reliability_umvue"] = Chance(fit.reliability(t, "umvue"))
    if rejected:
        values["reliability"] = Chance(np.mean(lives > t), np.mean(lives <= t))
        values["unreliability"] = float(np.mean(lives <= t))
    interval = partial(observed.share_interval, lives) if rejected else fit.interval
    both, upper = interval(t, level, "two-sided"), interval(t, level, "upper").high
    return values | {
        "lower_bound": Chance(interval(t, level, "lower").low),
        "upper_bound": Chance(upper, 0 if rejected and upper == 1 else None),
        "interval_low": Chance(both.low),
        "interval_high": Chance(both.high, 0 if rejected and both.high == 1 else None),
    }


def _answer(
    values: dict[str, float], lives: Array, t: float | None, level: float, unit: str, rejected: bool
) -> str:
    def at_least(bound: float, value: float, what: str = "it") -> str:
        text = f" With {100 * level:g}% confidence {what} is at least {rounded(bound, down=True)}."
        if bound > value:
            text += " The bound is above the estimate because "
            low = "so little confidence was asked for."
            text += (
                low if level < 0.75 else "the estimate runs low here, and the bound allows for it."
            )
        return text

    def survived(time: float) -> str:
        count, bound = (
            int((lives > time).sum()),
            observed.share_interval(lives, time, level, "lower"),
        )
        return (
            f"{count:,} of the {lives.size:,} systems outlasted {rounded(time, 6)} {unit}, a share "
            f"of {rounded(count / lives.size)}."
        ) + at_least(Chance(bound.low), count / lives.size, "the reliability then")

    if t is None and rejected and "system_mean_life_upper_bound" not in values:
        return survived(body.telling_times(lives)[-1])  # a stopped trial gives no mean of its own
    if t is None:
        mean = values["system_mean_life"]
        text = f"The system's mean life is {rounded(mean)} {unit}."
        text += at_least(values["system_mean_life_lower_bound"], mean)
        return f"{text} {survived(body.telling_times(lives)[0])}" if rejected else text
    if rejected:
        return survived(t)
    text = f"The system's reliability over {t:g} {unit} is {rounded(values['reliability'])}."
    return text + at_least(values["lower_bound"], values["reliability"]) + _if_independent(values)


def _warning(fit: LoadSharingFit) -> str:
    test = fit.exponential_test()
    chance = "below 0.001" if test.pvalue < 0.001 else f"{test.pvalue:.3f}"
    how = "vary too much or too little"
    if abs(test.statistic - 0.5) > 0.1:
        worn = test.statistic < 0.5
        how = "vary too little, as in wear-out" if worn else "vary too much, as in a mixed batch"
    return (
        f"The model's exponential stages do not fit (p-value {chance}): the times from one failure "
        f"to the next {how}. So reliability is given as the share of systems that survived, with "
        "its exact bound. Do not rely on the fitted curve, a unit's mean life or the load factors."
    )


def _code(t: float | None, level: float, rejected: bool, end: float | None) -> str:
    given, filled = ("", "") if end is None else (f", end={end!r}", f".fillna({end!r})")
    fit = f"from relbook import load_sharing\n\nfit = load_sharing.estimate(frame{given})\n"
    if t is None and rejected:
        return (
            f"from scipy import stats\n\n{fit}"
            f'mean = stats.ttest_1samp(frame.iloc[:, -1]{filled}, 0, alternative="greater")\n'
            f"fit.exponential_test(), fit.model.mean(), mean.confidence_interval({level!r}).low"
        )
    if t is None:
        return f'{fit}fit.model.mean(), fit.system_mean_life_interval({level!r}, side="lower").low'
    if not rejected:
        return f'{fit}fit.reliability({t!r}), fit.interval({t!r}, {level!r}, side="lower").low'
    return (
        f"from scipy import stats\n\n{fit}"
        f"survivors = len(frame) - int((frame.iloc[:, -1] <= {t!r}).sum())\n"
        'share = stats.binomtest(survivors, len(frame), alternative="greater")\n'
        f"fit.exponential_test(), share.statistic, share.proportion_ci({level!r}).low"
    )
