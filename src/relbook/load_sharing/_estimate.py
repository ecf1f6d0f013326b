"""Inference from the failure times of n load-sharing systems."""

from __future__ import annotations

import math
import warnings
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from relbook._core import validate
from relbook._core.errors import InputError
from relbook._core.results import Fit, HypothesisTest, Interval
from relbook._core.sizes import MAX_UNITS
from relbook._core.text import rounded
from relbook._core.validate import Array, Side, floats
from relbook.load_sharing._goodness import exponential_test
from relbook.load_sharing._limits import mean_life_limit, reliability_limit
from relbook.load_sharing._model import LoadSharing
from relbook.load_sharing._umvue import umvue

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_UNSTATED = float("0.95")  # an object of its own, to tell the default from a level that is given
_USUAL_LEVELS = (0.8, 0.85, 0.9, 0.95, 0.975, 0.98, 0.99, 0.995, 0.999)


@dataclass(frozen=True)
class LoadSharingFit(Fit):
    """The result of `estimate`.

    Attributes
    ----------
    model : LoadSharing
        The maximum-likelihood model.
    n : int
        The number of systems.
    end : float or None
        When the trial was stopped. It is None if every unit had failed.
    """

    model: LoadSharing
    n: int
    end: float | None
    _stage_means: tuple[float, ...] = field(repr=False)
    _times: Array = field(repr=False, compare=False)  # with `end` for a unit that had not failed
    _failed: NDArray[np.bool_] = field(repr=False, compare=False)

    def _rows(self) -> dict[str, object]:
        own = {"n": self.n, "end": self.end, "model.mean()": self.model.mean()}
        return {f"model.{name}": value for name, value in self.model._rows().items()} | own

    @property
    def _counts(self) -> Array:
        """The failures that ended each stage."""
        return floats(self._failed.sum(axis=0))

    @property
    def _lives(self) -> Array:
        """The systems' lives in order. One that outlasted the trial is put just after its end."""
        last = self._times[:, -1]
        return np.sort(np.where(self._failed[:, -1], last, np.nextafter(last, np.inf)))

    def _stages(self, cautious: bool) -> tuple[Array, Array]:
        """Each stage's mean and count of failures.

        A stop falls between two failures, so a `cautious` limit counts part of the next: the share
        of the systems that had yet to give it.
        """
        counts = self._counts + cautious * (1 - self._counts / self.n)
        return floats(self._stage_means) * (self._counts / counts), counts

    def sf(self, t: ArrayLike) -> Array:
        """The maximum-likelihood estimate of the reliability at `t`."""
        return self.model.sf(t)

    def reliability(self, t: ArrayLike, method: Literal["mle", "umvue"] = "mle") -> Array:
        """The estimated reliability at `t`: as `sf`, or without bias from a complete trial."""
        validate.choice("method", method, ("mle", "umvue"))
        if method == "mle":
            return self.sf(t)
        if self.end is not None:
            raise InputError(
                f"method 'umvue' needs a complete trial, and this one was stopped at {self.end:g}."
            )
        return umvue(floats(self._stage_means), self.n, validate.times("t", t) / self.n)

    def interval(
        self, t: float, confidence_level: float = _UNSTATED, side: Side = "two-sided"
    ) -> Interval:
        """A confidence interval for the reliability at one time `t`.

        It is exact for a single unit in a complete trial, and otherwise close to its level or
        above it. It warns if no level is given, and `t` looks more like one than like a time.
        """
        time = validate.within("t", t, 0, math.inf)
        below, above = validate.tails(confidence_level, side)
        if confidence_level is _UNSTATED and time in _USUAL_LEVELS and time < self.model.mean() / 4:
            warnings.warn(
                f"{time:g} is taken as the time t, though it looks like a confidence level. Give "
                f"both, as in interval(t, {time:g}), or interval({time:g}, 0.95) if it is a time.",
                stacklevel=2,
            )
        return Interval(
            reliability_limit(*self._stages(True), time, below, upper=False) if below else 0.0,
            reliability_limit(*self._stages(False), time, above, upper=True) if above else 1.0,
        )

    def system_mean_life_interval(
        self, confidence_level: float = 0.95, side: Side = "two-sided"
    ) -> Interval:
        """A confidence interval for the system's mean life, ``model.mean()``.

        The estimate is taken as one gamma variable of the same variance: exact for a single unit
        in a complete trial.
        """
        below, above = validate.tails(confidence_level, side)
        return Interval(
            mean_life_limit(*self._stages(True), below, upper=False) if below else 0.0,
            mean_life_limit(*self._stages(False), above, upper=True) if above else math.inf,
        )

    def load_factor_intervals(
        self, confidence_level: float = 0.95, side: Side = "two-sided"
    ) -> tuple[Interval, ...]:
        """An interval for each load factor, from the F distribution: exact for a complete trial."""
        below, above = validate.tails(confidence_level, side)
        seen, more = self._counts, self._stages(True)[1]
        lows = special.fdtri(2 * seen[1:], 2 * more[0], below) * (seen[0] / more[0])
        inverse_highs = special.fdtri(2 * seen[0], 2 * more[1:], above) * (seen[1:] / more[1:])
        limits = zip(self.model.load_factors, lows.tolist(), inverse_highs.tolist(), strict=True)
        return tuple(
            Interval(factor * low, factor / inverse_high if above else math.inf)
            for factor, low, inverse_high in limits
        )

    def independence_test(self) -> HypothesisTest:
        """Test whether every load factor is 1, so that a failure changes nothing.

        The statistic is the likelihood ratio with Bartlett's correction. The p-value is exact
        for two units in a complete trial, and otherwise from the chi-squared distribution.
        """
        factors, n = floats([1, *self.model.load_factors]), self._counts
        if (k := factors.size) == 1:
            raise InputError("rows must hold at least two failure times each to test this.")
        log_ratio = 2 * n @ np.log(factors * np.average(1 / factors, weights=n))
        correction = 1 + float((1 / n).sum() - 1 / n.sum()) / (6 * (k - 1))
        statistic = max(float(log_ratio), 0) / correction
        if k == 2 and self.end is None:
            pvalue = 2 * special.fdtr(2 * self.n, 2 * self.n, min(factors[1], 1 / factors[1]))
        else:
            pvalue = special.chdtrc(k - 1, statistic)
        return HypothesisTest(statistic, min(float(pvalue), 1.0))

    def exponential_test(self) -> HypothesisTest:
        """Test whether the times from one failure to the next are exponential, as is assumed.

        A small p-value says that they are not. The statistic is the stages' mean Gini index: near
        0.5 for exponential stages, lower for wear-out, and higher for a mixture of systems.
        """
        if self._counts[0] < 2:
            raise InputError("rows must hold at least two systems with a failure to test this.")
        return exponential_test(np.diff(self._times, axis=1, prepend=0), self._failed)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the fitted reliability and the share of the systems that were still working."""
        from relbook.load_sharing._plot import curves

        return curves(ax, self.model, self._lives, self.end)


def estimate(rows: ArrayLike, end: float | None = None) -> LoadSharingFit:
    """Fit the model to systems that were run until their last unit failed, or until `end`.

    Parameters
    ----------
    rows : array_like
        A row for each system: its k failure times, counted from the start, in order.
    end : float, optional
        When the trial was stopped. A unit that had not failed has NaN, or `end` itself. At least
        one system must have failed. A frame from `read_data` brings its own `end`.

    References
    ----------
    An and Yoon, section 3.

    Examples
    --------
    >>> from relbook import load_sharing
    >>> load_sharing.estimate([[4, 7], [6, 13]]).model
    LoadSharing(mean_life=10.0, load_factors=(2.0,))
    >>> load_sharing.estimate([[4, 7], [6, float("nan")]], end=8).model
    LoadSharing(mean_life=10.0, load_factors=(2.0,))
    """
    end = getattr(rows, "attrs", {}).get("end") if end is None else end
    stop = math.inf if end is None else validate.positive("end", end)
    times = _checked(rows, stop)
    gaps, failed = np.diff(times, axis=1, prepend=0), times < stop
    validate.require("rows", times, gaps >= 0, "times from the start that never fall along a row")
    if not failed[:, -1].any():
        raise InputError(
            f"No system had failed by the end, so the rate of failure {failed.any(0).argmin() + 1} "
            f"cannot be estimated. With no model, {len(times):,} of {len(times):,} surviving shows "
            f"a reliability over {stop:g} of at least "
            f"{rounded(0.1 ** (1 / len(times)), down=True)}, with 90% confidence."
        )
    means = (gaps / failed.sum(axis=0)).sum(axis=0)
    if not means.all():
        raise InputError(
            f"rows give no time at all before failure {int(np.argmin(means)) + 1} in any system, "
            "so its rate cannot be estimated."
        )
    unit_lives = means * np.arange(means.size, 0, -1)
    model = LoadSharing(float(unit_lives[0]), (unit_lives[0] / unit_lives[1:]).tolist())
    stopped = None if failed.all() else stop
    return LoadSharingFit(model, len(times), stopped, tuple(means.tolist()), times, failed)


def _checked(rows: ArrayLike, stop: float) -> Array:
    times = validate.numbers("rows", rows, missing=True)
    if times.ndim != 2 or not times.size or times.shape[1] > MAX_UNITS:
        raise InputError(
            "rows must be a table with a row for each system and a column for each failure "
            f"(at most {MAX_UNITS}), not of shape {times.shape}."
        )
    if stop == math.inf:
        allowed = "numbers, with none missing unless end says when the trial was stopped"
        validate.require("rows", times, ~np.isnan(times), allowed)
    times[np.isnan(times)] = stop
    validate.require("rows", times, np.isfinite(times) & (times >= 0), "finite and 0 or more")
    validate.require("rows", times, times <= stop, f"no later than end ({stop:g})")
    return times
