"""From a record of lives to a fit."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from relbook._core import validate
from relbook._core.errors import InputError
from relbook._core.numerics.elementary import exp, log
from relbook._core.text import counted
from relbook.life._fit import LifeFit
from relbook.life._likelihood import Likelihood
from relbook.life._record import checked


def estimate(
    times: ArrayLike,
    censored: ArrayLike | None = None,
    *,
    after: ArrayLike | None = None,
    start: ArrayLike | None = None,
    count: ArrayLike | None = None,
    shape: float | None = None,
) -> LifeFit:
    """Fit a Weibull distribution to lives, by maximum likelihood.

    Parameters
    ----------
    times : array_like
        Each unit's age at its failure, or when it was last seen working.
    censored : array_like of bool, optional
        True for a unit that had not failed.
    after : array_like, optional
        Where it is not NaN, the unit failed after this age and by its time. So 0 marks a unit
        found failed at its first inspection.
    start : array_like, optional
        The age at which a unit was first watched, if those that failed sooner are not on record.
    count : array_like, optional
        The units that each row stands for.
    shape : float, optional
        A known shape. It is needed if fewer than two units failed.

    Examples
    --------
    >>> from relbook import life
    >>> fit = life.estimate([1000], [True], count=[12], shape=2)
    >>> round(fit.quantile_interval(0.1, 0.9, side="lower").low)
    741
    """
    known = None if shape is None else validate.within("shape", shape, 0.01, 1000)
    record = checked(times, censored, after, start, count)
    terms, failures = Likelihood.of(record), record.n_failures
    used = known or (terms.best_shape() if failures > 1 else None)
    if used is None:
        cause = "These failures' ages fit no one shape best"
        if failures < 2:
            cause = f"With {counted(failures, 'failure')} the shape cannot be estimated"
        raise InputError(
            f"{cause}. A shape known from like units still yields a bound: give -p shape VALUE, "
            "or shape=VALUE in Python. It is 1 for failures at random, and more for wear."
        )
    peak, order, log_exposure = (each[0] for each in terms.profile(np.array([used])))
    log_scale = float(terms.log_oldest + (log_exposure - log(order)) / used)
    units, scale = round(record.count.sum()), float(exp(log_scale))
    return LifeFit(used, scale, units, failures, float(peak), log_scale, bool(known), record, terms)


def estimate_table(frame: pd.DataFrame, shape: float | None = None) -> LifeFit:
    """Fit a table with the column ``time``, and any of `estimate`'s other lists as columns.

    Those are ``censored``, ``after``, ``start`` and ``count``. Other columns are passed over.

    Examples
    --------
    >>> import pandas as pd
    >>> from relbook import life
    >>> frame = pd.DataFrame({"time": [310, 540, 820, 900], "censored": [0, 0, 0, 1]})
    >>> life.estimate_table(frame).n_failures
    3
    """
    if not isinstance(frame, pd.DataFrame) or "time" not in frame:
        found = list(frame) if isinstance(frame, pd.DataFrame) else frame
        raise validate.refuse("frame", "a DataFrame with a column named time", found)
    given = {name: frame[name] for name in ("censored", "after", "start", "count") if name in frame}
    return estimate(frame["time"], **given, shape=shape)
