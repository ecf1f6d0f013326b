"""What a record of lives adds to the standby report."""

import pandas as pd

from relbook import life, standby
from relbook._core.errors import InputError
from relbook._core.text import Chance, counted, rounded
from relbook.life.internal import plausible
from relbook.standby.internal import failure_bound

_DRAWS = 2584
_INSTEAD = (
    "Run 'relbook analyse FILE --as life', with -p shape VALUE if the shape is known, and give "
    "this chapter a shape and a scale in place of data."
)


def fit_to(frame: pd.DataFrame) -> life.LifeFit:
    try:
        fit = life.estimate_table(frame)
    except InputError as error:  # its advice to give a shape does not hold here
        raise InputError(f"{str(error).partition('. ')[0].rstrip('.')}. {_INSTEAD}") from None
    if not 0.1 <= fit.shape <= 20:
        raise InputError(f"The fitted shape, {fit.shape:.3g}, is outside 0.1 to 20. {_INSTEAD}")
    return fit


def lower_bound(
    fit: life.LifeFit, design: standby.ColdStandby, t: float, level: float, seed: int
) -> Chance:
    failure = failure_bound(design, *plausible(fit, _DRAWS, seed), t, level)
    return Chance(1 - failure, failure)


def source(fit: life.LifeFit) -> str:
    return (
        f"The shape, {rounded(fit.shape)}, and the scale, {rounded(fit.scale)}, are fitted to "
        f"{counted(fit.n_failures, 'failure')} in {counted(fit.n, 'unit')}."
    )


def doubts(fit: life.LifeFit, frame: pd.DataFrame, t: float) -> list[str]:
    found, oldest = [], float(frame["time"].max())
    if fit.n_failures < 3:
        found.append("With only two failures, the bound may hold less often than it says.")
    if t > 1.5 * oldest and fit.sf(oldest) > 0.1:
        found.append(
            f"The mission time, {t:g}, is far beyond the oldest unit's age, {oldest:g}. Nothing in "
            "the record shows that the Weibull holds so long, and the bound assumes that it does."
        )
    return found
