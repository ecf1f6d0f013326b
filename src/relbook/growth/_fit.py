"""What a fitted power-law process says about now, about the next failure and about the future."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from relbook._core import validate
from relbook._core.errors import InputError
from relbook._core.numerics.elementary import exp
from relbook._core.results import Fit, HypothesisTest, Interval
from relbook._core.validate import Array, Side, floats
from relbook.growth import _ahead as ahead
from relbook.growth import _crow as crow
from relbook.growth import _factors as factors
from relbook.growth import _goodness as goodness
from relbook.growth import _windows as windows
from relbook.growth._exposure import Exposure, log_ratio
from relbook.growth._records import Records

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class Evidence:
    """What the intervals and tests need to know of the data."""

    design: Literal["failure-truncated", "time-truncated", "staggered", "windows", "grouped"]
    records: Records
    exposure: float  # the total rise of (age / end) ** shape over the spans
    trend: tuple[float, float]  # the arguments of Laplace's test
    # ln(time / own end) of each failure that did not end its record. Windows share the latest end.
    log_shares: Array = field(default_factory=lambda: np.empty(0))
    windows: Exposure | None = None
    shape_variance: float = 0.0  # for grouped data, from Fisher's information
    mean_log_age: float = 0.0  # for grouped data: the slope of ln MTBF against the shape
    # For a fleet whose records stop at failures: the fit if they ran on, unrecorded, after those.
    rival: GrowthFit | None = None


@dataclass(frozen=True)
class GrowthFit(Fit):
    """The result of `estimate`, `estimate_fleet`, `estimate_grouped` or `estimate_table`.

    Attributes
    ----------
    shape, scale : float
        The maximum-likelihood parameters of one system's `PowerLaw`.
    unbiased_shape : float or None
        None for grouped data, for windows, or with fewer than two failures before the end.
    n : int
        The number of failures.
    end : float
        The (latest) end of observation: the age at which the MTBF is stated.
    """

    shape: float
    scale: float
    unbiased_shape: float | None
    n: int
    end: float
    _evidence: Evidence = field(repr=False, compare=False)

    def _rows(self) -> dict[str, object]:
        return super()._rows() | {"mtbf()": self.mtbf()}

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the mean cumulative number of failures against time, observed and fitted."""
        from relbook._render import plots
        from relbook.growth import _summary as summary

        records, seen = self._evidence.records, summary.cumulative_failures(self)
        each = " per system" * (len(records.names) > 1)
        ax = plots.labelled(ax, "Time", f"Cumulative failures{each}")
        ages = np.linspace(records.starts.min(), self.end, 300)
        plots.observed(ax, seen.index, seen)
        plots.lines(ax, ages, {"Fitted": summary.fitted_failures(self, ages)})
        ax.legend()
        return ax

    def mtbf(
        self, method: Literal["instantaneous", "lee", "tsokos", "exact"] = "instantaneous"
    ) -> float:
        """One system's mean time between failures at `end`.

        ``"instantaneous"`` is the reciprocal of the fitted intensity. The others estimate the mean
        wait for the next failure: ``"exact"`` puts the fit into its formula, and ``"lee"`` and
        ``"tsokos"`` approximate that. Tsokos's can be negative or infinite.
        """
        validate.choice("method", method, ("instantaneous", "lee", "tsokos", "exact"))
        expected = self.n / self._evidence.exposure
        plain = self.end / (expected * self.shape)
        if method == "instantaneous":
            return plain
        factor = {"lee": factors.lee, "tsokos": factors.tsokos, "exact": factors.exact}[method]
        return plain * float(factor(1 / self.shape, expected))

    def interval(self, confidence_level: float = 0.95, side: Side = "two-sided") -> Interval:
        """A confidence interval for the instantaneous MTBF at `end`.

        It is Crow's: exact for a test that stopped at a failure, and conservative for one that
        stopped at a set time. It is approximate for a fleet whose records end at different
        ages (a generalized pivot), for windows (the modified likelihood root), and for grouped
        data (a normal interval on the logarithm). Where a fleet's records stop at failures, it
        holds whether observation stopped there or went on with no more of them.
        """
        below, above = validate.tails(confidence_level, side)
        return self._widest(
            lambda fit: (
                fit.mtbf() * fit._mtbf_factor(below, upper=False) if below else 0.0,
                fit.mtbf() * fit._mtbf_factor(above, upper=True) if above else math.inf,
            )
        )

    def _widest(self, limits: Callable[[GrowthFit], tuple[float, float]]) -> Interval:
        """The interval that spans these limits under each reading of the records."""
        lows, highs = zip(*map(limits, filter(None, (self, self._evidence.rival))), strict=True)
        return Interval(min(lows), max(highs))

    def _mtbf_factor(self, risk: float, upper: bool) -> float:
        evidence = self._evidence
        if evidence.design == "failure-truncated":
            return crow.failure_truncated(self.n, risk, upper)
        if evidence.design == "time-truncated":
            return crow.time_truncated(self.n, risk, upper)
        if evidence.design == "staggered":
            # A set end falls between two failures, so it counts for half of one more.
            degrees = self.n + 0.5 * (evidence.log_shares.size == self.n)
            log_ends = log_ratio(evidence.records.stops, self.end)
            limit = crow.staggered(degrees, evidence.log_shares, log_ends, risk, upper)
            return limit * self.shape * self.n / evidence.exposure
        if evidence.windows:
            # The root supposes a set end. For one at a failure, 3/4 of a failure fewer centres it
            # on Crow's exact limits as the unwatched ages shrink to nothing.
            count = self.n - 0.75 * (evidence.log_shares.size < self.n)
            total = float(evidence.log_shares.sum())
            limit = windows.log_mtbf_limit(evidence.windows, count, total, risk, upper)
            return float(exp(limit)) * self.shape * self.n / evidence.exposure
        deviation = math.sqrt(1 / self.n + evidence.shape_variance * evidence.mean_log_age**2)
        return float(exp(special.ndtri(risk) * (-deviation if upper else deviation)))

    def shape_interval(self, confidence_level: float = 0.95, side: Side = "two-sided") -> Interval:
        """A confidence interval for `shape`: exact, except for grouped data and windows.

        For a fleet watched from new, it uses only where the failures fall within each record, so
        it holds even if the systems fail at different rates. It then lies about `unbiased_shape`,
        and can miss `shape`, which also compares the counts of long and short records.
        """
        below, above = validate.tails(confidence_level, side)
        if self._evidence.design == "grouped":
            deviation = math.sqrt(self._evidence.shape_variance) / self.shape
            low, high = self.shape * exp(special.ndtri([below, above]) * [deviation, -deviation])
            return Interval(float(low), float(high))
        return self._widest(lambda fit: fit._shape_limits(below, above))

    def _shape_limits(self, below: float, above: float) -> tuple[float, float]:
        m, total = self._evidence.log_shares.size, -float(self._evidence.log_shares.sum())
        if spans := self._evidence.windows:
            return (
                windows.shape_limit(spans, m, -total, below, upper=False),
                windows.shape_limit(spans, m, -total, above, upper=True),
            )
        low, high = special.gammaincinv(m, below), special.gammainccinv(m, above)
        return float(low) / total, float(high) / total

    def next_failure_interval(
        self, confidence_level: float = 0.95, side: Side = "two-sided"
    ) -> Interval:
        """A prediction interval for the time of the next failure, in any system of a fleet.

        It is exact for a test that stopped at a failure, and close to its level otherwise.
        """
        below, above = validate.tails(confidence_level, side)
        if self._evidence.design in ("grouped", "staggered", "windows"):
            raise InputError(
                "next_failure_interval needs exact failure times, and one end for all systems, "
                "each watched from new."
            )
        m = self._evidence.log_shares.size

        def outlasted_with(chance: float) -> float:
            growth = math.expm1(-math.log(chance) / m) / self.shape if chance else math.inf
            return self.end * float(exp(growth))

        return Interval(outlasted_with(1 - below), outlasted_with(above))

    def time_to_reach(self, mtbf: float) -> float:
        """The total test time at which the fitted instantaneous MTBF is `mtbf`.

        A time before `end` means that the target is already met. The rest is extrapolation.
        """
        target = validate.positive("mtbf", mtbf)
        if self.shape >= 1:
            raise InputError(
                f"mtbf is not growing: the fitted shape, {self.shape:.3g}, is not below 1."
            )
        return self.end * float(exp((math.log(target) - math.log(self.mtbf())) / (1 - self.shape)))

    def time_to_reach_interval(
        self, mtbf: float, confidence_level: float = 0.95, side: Side = "two-sided"
    ) -> Interval:
        """An approximate interval for the time from which the MTBF stays at `mtbf` or above.

        A limit is infinite if that may never happen, as when the data do not show growth.

        Examples
        --------
        >>> from relbook import growth
        >>> growth.estimate([35, 90, 210, 380]).time_to_reach_interval(500).high
        inf
        """
        log_target = math.log(validate.positive("mtbf", mtbf)) - math.log(self.end)
        below, above = validate.tails(confidence_level, side)

        def limits(fit: GrowthFit) -> tuple[float, float]:
            plausible = ahead.Plausible.of(fit)
            low, high = exp([plausible.log_time_to(log_target, p) for p in (below, 1 - above)])
            return self.end * float(low), self.end * float(high) if above else math.inf

        return self._widest(limits)

    def forecast(self, horizon: float, *, ages: ArrayLike | None = None) -> float:
        """The failures that the fit expects, in all, if every system runs for `horizon` more.

        Each runs on from where its record ends. To leave some out or to add new ones, give the
        present `ages` of those that will run.

        Examples
        --------
        >>> from relbook import growth
        >>> fit = growth.estimate([1, 10, 100])
        >>> print(f"{fit.forecast(900):.2f}")  # 3 × (10 ** shape − 1), which is 3 (e − 1)
        5.15
        """
        rise = exp(ahead.log_rise(floats([self.shape]), self._coming(horizon, ages)))
        return self.n / self._evidence.exposure * float(rise[0])

    def forecast_interval(
        self,
        horizon: float,
        confidence_level: float = 0.95,
        side: Side = "two-sided",
        *,
        ages: ArrayLike | None = None,
    ) -> Interval:
        """A prediction interval for the number of failures that `forecast` expects.

        It allows both for chance and for the doubt about the fit, and is approximate. It takes the
        trend to go on. Its limits are whole numbers, and both are included.

        Examples
        --------
        >>> from relbook import growth
        >>> growth.estimate([35, 90, 210, 380, 655, 1010], 1200).forecast_interval(600, 0.9).low
        0.0
        """
        below, above = validate.tails(confidence_level, side)
        spans = self._coming(horizon, ages)
        return self._widest(lambda fit: ahead.Plausible.of(fit).failures(spans, below, above))

    def _coming(self, horizon: float, ages: ArrayLike | None) -> Exposure:
        if ages is None:
            present = self._evidence.records.stops[self._evidence.records.lasts()]
        else:
            present = np.ravel(validate.times("ages", ages))
            if not (present.size and np.isfinite(present).all()):
                raise validate.refuse("ages", "one or more finite times", ages)
        return ahead.coming(present, validate.positive("horizon", horizon), self.end)

    def mean_cumulative_failures(self, t: ArrayLike) -> Array:
        """The mean number of failures of one system up to age `t`, with no model assumed.

        Each failure counts for one over the number of systems then under observation. Ages at
        which none was watched add nothing, and so do those past `end`. Counts in intervals are
        spread evenly over them.

        Examples
        --------
        >>> from relbook import growth
        >>> fit = growth.estimate_fleet([[2, 7], [3]], end=[10, 5])
        >>> fit.mean_cumulative_failures([3, 10]).tolist()  # 1/2 + 1/2, and then 1/1
        [1.0, 2.0]
        """
        return self._evidence.records.mean_cumulative(validate.times("t", t))

    def laplace(self) -> HypothesisTest:
        """Test for a constant failure rate. A negative statistic points to growth."""
        return goodness.laplace(*self._evidence.trend)

    def cramer_von_mises(self) -> HypothesisTest:
        """Test whether the power law fits. A small p-value says that it does not.

        The p-value comes from a fixed simulation of 20,000 samples, and has a standard error.
        With windows it is approximate, from 5,000 samples, and needs five failures.
        """
        if self._evidence.windows:
            return goodness.in_windows(self._evidence.log_shares, self._evidence.windows)
        if self.unbiased_shape is None:
            raise InputError(
                "cramer_von_mises needs the exact times of at least two failures before the end."
            )
        return goodness.cramer_von_mises(self._evidence.log_shares)


def fitted(
    shape: float, unbiased: float | None, n: int, end: float, evidence: Evidence
) -> GrowthFit:
    """The fit, with the scale at which `n` failures are expected."""
    scale = float(exp(math.log(end) - math.log(n / evidence.exposure) / shape))
    return GrowthFit(shape, scale, unbiased, n, end, evidence)
