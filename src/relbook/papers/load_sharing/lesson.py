"""The chapter's bookkeeping: its running example, and its checks against the library."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from relbook._core import validate
from relbook._core.errors import InputError
from relbook._core.text import Chance, counted, rounded
from relbook._core.validate import Array, floats
from relbook._render.html import Markup
from relbook.load_sharing import LoadSharing, estimate, read_data
from relbook.notebook import table
from relbook.papers.load_sharing import study

_MOST_TIMES = 200_000
_WIDEST_SPREAD = 1e6  # of the stage means, beyond which the chapter's short functions lose digits
_SURE = 1e-9
SHOWN = 8


@dataclass(frozen=True)
class Example:
    """The failure times that the lesson works on, the model taken as true, and the time."""

    rows: Array
    model: LoadSharing
    t: float
    simulated: bool
    story: str


def checked_data(data: str | None, level: float, **reading: Any) -> pd.DataFrame | None:
    """The reader's file, if any, after refusing what only a later cell would trip over."""
    validate.probability("confidence_level", level)
    if data:
        return read_data(data, **reading)
    for name in (name for name, value in reading.items() if value is not None):
        raise InputError(f"{name} says how to read a file, so it needs data.")
    return None


def running_example(
    frame: pd.DataFrame | None,
    mean_life: float,
    load_factors: Sequence[float],
    n: int,
    t: float,
    seed: int,
) -> Example:
    """The reader's inputs, or a stand-in with the reason where they leave nothing to show."""
    n, t = validate.count("n", n, most=10**6), validate.within("mission_time", t, 0, np.inf)
    model = LoadSharing(mean_life, load_factors) if frame is None else estimate(frame).model
    notes = []
    if frame is not None and frame.isna().any(axis=None):
        n, frame = len(frame), None
        notes.append(
            "Your trial was stopped, and the paper's formulas need a complete one. So the lesson "
            "draws one from the model fitted to yours. The report at the end uses your data."
        )
    if model._rates[-1] > _WIDEST_SPREAD * model._rates[0]:
        frame, model = None, LoadSharing(model.mean_life, [1.1])
        notes.append(
            "Your stages differ in length by more than this page's short functions can handle, so "
            "the lesson uses a pair with a load factor of 1.1. The report at the end uses yours."
        )
    k = len(model.load_factors) + 1
    if frame is None:
        rows = study.sample(model, min(n, _MOST_TIMES // k), seed)
        notes += [f"The lesson simulates fewer systems than your {n:,}."] * (len(rows) < n)
        source = "The data are simulated, so we know the truth and can mark our own work."
    else:
        rows = frame.to_numpy(float)
        source = (
            "The data are your file's. Where the lesson needs a true model, the one fitted to "
            "them stands in."
        )
    fitted = estimate(rows).model
    if min(min(each.sf(t), each.cdf(t)) for each in (model, fitted)) < _SURE:
        chance = rounded(Chance(model.sf(t), model.cdf(t)))
        notes.append(
            f"At your mission time of {t:g} the reliability is {chance}. It or its estimate is "
            "too near certainty to show the methods at work, so until the report the lesson uses "
            "a time near the system's mean life."
        )
        t = float(f"{min(model.mean(), fitted.mean()):.2g}")
    size = f"The test has $n$ = {counted(len(rows), 'system')} of $k$ = {counted(k, 'unit')}"
    story = " ".join([*notes, f"{size}, and we want the reliability at $t$ = {t:g}.", source])
    return Example(rows, model, t, frame is None, story)


def listed(values: Sequence[float] | Array) -> str:
    """The first few of a list that may be long."""
    return ", ".join(map(rounded, values[:5])) + ", …" * (len(values) > 5)


def first_rows(rows: Array) -> Markup:
    """The first systems' failure times, and of many units the first few and the last."""
    kept = sorted({*range(min(rows.shape[1], 3)), rows.shape[1] - 1})
    columns = {f"Failure {i + 1}": dict(enumerate(rows[:SHOWN, i].tolist(), 1)) for i in kept}
    return table(columns, corner="System")


def agree(pairs: Mapping[str, tuple[float, float]], within: float = 1e-7) -> Markup:
    """A table of values by hand and from the library. It raises if a pair differs.

    `within` is absolute up to 1, and relative beyond. A lower bound or a ", from" is
    rounded down and a ", to" up, as the report rounds limits.
    """
    shown: dict[str, dict[str, str]] = {"By hand": {}, "Library": {}}
    for name, pair in pairs.items():
        mine, library = floats(pair).tolist()
        if not abs(mine - library) <= within * max(1, abs(library)):
            raise AssertionError(f"{name} is {mine!r} by hand, but {library!r} from the library.")
        down, up = "lower bound" in name or name.endswith(", from"), name.endswith(", to")
        for column, value in zip(shown, (mine, library), strict=True):
            shown[column][name] = rounded(value, down=down, up=up)
    return table(shown)


def grid_error(t: float, means: Array, n: int) -> float:
    """What the chapter's 1,000 cells may cost the UMVUE: little, unless they blur a stage."""
    fine = n >= 10 and t / 1000 < np.min(means) / 50
    return 1e-5 * means.size if fine else means.size**1.5 / 2000
