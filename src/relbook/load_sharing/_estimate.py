"""Inference from the failure times of n load-sharing systems."""

import math
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from relbook._core import validate
from relbook._core.errors import InputError
from relbook._core.results import HypothesisTest, Interval, Result
from relbook._core.sizes import MAX_UNITS
from relbook._core.validate import Array, Side, floats
from relbook.load_sharing._goodness import exponential_test
from relbook.load_sharing._limits import reliability_limits
from relbook.load_sharing._model import LoadSharing
from relbook.load_sharing._umvue import umvue


@dataclass(frozen=True)
class LoadSharingFit(Result):
    """The result of `estimate`.

    Attributes
    ----------
    model : LoadSharing
        The maximum-likelihood model.
    n : int
        The number of systems.
    """

    model: LoadSharing
    n: int
    _stage_means: tuple[float, ...] = field(repr=False)
    _gaps: Array = field(repr=False, compare=False, default_factory=lambda: np.empty((0, 0)))

    def reliability(self, t: ArrayLike, method: Literal["mle", "umvue"] = "mle") -> Array:
        """The estimated reliability at `t`, by maximum likelihood or without bias."""
        validate.choice("method", method, ("mle", "umvue"))
        if method == "mle":
            return self.model.sf(t)
        return umvue(floats(self._stage_means), self.n, validate.times("t", t) / self.n)

    def interval(
        self, t: float, confidence_level: float = 0.95, side: Side = "two-sided"
    ) -> Interval:
        """A confidence interval for the reliability at one time `t`.

        It is exact for a single unit, and close to its level otherwise: see the chapter.
        """
        time = validate.within("t", t, 0, math.inf)
        tails = validate.tails(confidence_level, side)
        return Interval(*reliability_limits(self.model, self.n, time, tails).tolist())

    def system_mean_life_interval(
        self, confidence_level: float = 0.95, side: Side = "two-sided"
    ) -> Interval:
        """A confidence interval for the system's mean life, ``model.mean()``.

        The estimate is taken as one gamma variable of the same variance: exact for a single unit.
        """
        below, above = validate.tails(confidence_level, side)
        shares = floats(self._stage_means) / self.model.mean()
        degrees = self.n / float(shares @ shares)
        return Interval(
            self.model.mean() * (degrees / float(special.gammainccinv(degrees, below))),
            self.model.mean() * (degrees / float(special.gammaincinv(degrees, above)))
            if above
            else math.inf,
        )

    def load_factor_intervals(
        self, confidence_level: float = 0.95, side: Side = "two-sided"
    ) -> tuple[Interval, ...]:
        """An exact interval for each load factor, from the F distribution."""
        below, above = validate.tails(confidence_level, side)
        low, inverse_high = special.fdtri(2 * self.n, 2 * self.n, [below, above]).tolist()
        return tuple(
            Interval(factor * low, factor / inverse_high if above else math.inf)
            for factor in self.model.load_factors
        )

    def independence_test(self) -> HypothesisTest:
        """Test whether every load factor is 1, so that a failure changes nothing.

        The statistic is the likelihood ratio with Bartlett's correction. The p-value is exact
        for two units, and from the chi-squared distribution for more.
        """
        factors, n = floats([1, *self.model.load_factors]), self.n
        if (k := factors.size) == 1:
            raise InputError("rows must hold at least two failure times each to test this.")
        log_ratio = 2 * n * (k * np.log(np.mean(1 / factors)) + np.log(factors).sum())
        statistic = max(float(log_ratio), 0) / (1 + (k + 1) / (6 * n * k))
        if k == 2:
            pvalue = 2 * special.fdtr(2 * n, 2 * n, min(factors[1], 1 / factors[1]))
        else:
            pvalue = special.chdtrc(k - 1, statistic)
        return HypothesisTest(statistic, min(float(pvalue), 1.0))

    def exponential_test(self) -> HypothesisTest:
        """Test whether the times from one failure to the next are exponential, as is assumed.

        A small p-value says that they are not. The statistic is the stages' mean Gini index: near
        0.5 for exponential stages, lower for wear-out, and higher for a mixture of systems.
        """
        if len(self._gaps) < 2:
            raise InputError("rows must hold at least two systems to test this.")
        return exponential_test(self._gaps)


def estimate(rows: ArrayLike) -> LoadSharingFit:
    """Fit the model to systems that were each run until their last unit failed.

    Parameters
    ----------
    rows : array_like
        A row for each system: its k failure times, counted from the start, in order.

    References
    ----------
    An and Yoon, section 3.

    Examples
    --------
    >>> from relbook import load_sharing
    >>> load_sharing.estimate([[4, 7], [6, 13]]).model
    LoadSharing(mean_life=10.0, load_factors=(2.0,))
    """
    times = validate.numbers("rows", rows)
    if times.ndim != 2 or not times.size or times.shape[1] > MAX_UNITS:
        raise InputError(
            "rows must be a table with a row for each system and a column for each failure "
            f"(at most {MAX_UNITS}), not of shape {times.shape}."
        )
    validate.require("rows", times, np.isfinite(times) & (times >= 0), "finite and 0 or more")
    gaps = np.diff(times, axis=1, prepend=0)
    validate.require("rows", times, gaps >= 0, "times from the start that never fall along a row")
    means = (gaps / len(gaps)).sum(axis=0)
    if not means.all():
        raise InputError(
            f"rows give no time at all before failure {int(np.argmin(means)) + 1} in any system, "
            "so its rate cannot be estimated."
        )
    unit_lives = means * np.arange(means.size, 0, -1)
    model = LoadSharing(float(unit_lives[0]), (unit_lives[0] / unit_lives[1:]).tolist())
    return LoadSharingFit(model, len(times), tuple(means.tolist()), gaps)
