"""A fitted Weibull life, its bounds, and the failures to come."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from relbook._core import validate
from relbook._core.numerics.elementary import exp, log
from relbook._core.results import Fit, Interval
from relbook._core.text import counted, rounded
from relbook._core.validate import Array, Seed, Side, floats
from relbook.life import _forecast as forecast
from relbook.life._doubt import Doubt
from relbook.life._likelihood import Ages, Likelihood, condensed
from relbook.life._observed import Curve, curve
from relbook.life._record import Record

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_DRAWS = 377  # a Fibonacci number, at which the lattice of draws is most even


@dataclass(frozen=True, repr=False, eq=False)
class LifeFit(Fit):
    """A Weibull distribution fitted to a record of lives, by `estimate`.

    For complete lives, or a test stopped at a failure, all limits but the mean's are exact.
    Otherwise they are approximate.

    Attributes
    ----------
    shape, scale : float
        With no failure the scale is infinite, and only the lower limits say anything.
    n, n_failures : int
        The units, and those that failed.
    log_likelihood : float

    Examples
    --------
    >>> from relbook import life
    >>> fit = life.estimate([310, 540, 820, 900], [0, 0, 0, 1], count=[1, 1, 1, 9])
    >>> bool(fit.quantile_interval(0.1, 0.9, side="lower").low < fit.quantile(0.1))
    True
    >>> fit.spares(500) > fit.expected_failures(500)
    True
    """

    shape: float
    scale: float
    n: int
    n_failures: int
    log_likelihood: float
    _log_scale: float = field(repr=False)
    _shape_known: bool = field(repr=False)
    _record: Record = field(repr=False)
    _terms: Likelihood = field(repr=False)

    def __repr__(self) -> str:
        return (
            f"LifeFit(shape {rounded(self.shape)}{' as given' * self._shape_known}, "
            f"scale {rounded(self.scale)}, B10 {rounded(float(self.quantile(0.1)))}; "
            f"{counted(self.n_failures, 'failure')} in {counted(self.n, 'unit')})"
        )

    @cached_property
    def _doubt(self) -> Doubt:
        make = Doubt.given_shape if self._shape_known else Doubt.about
        return make(self._terms, self.shape, self._record.ends_at_a_failure)

    @cached_property
    def _running(self) -> Ages:
        """The log ages of the running units. One that is new is given a negligible age."""
        record = self._record
        logs = np.maximum(log(record.times[record.running]), self._terms.log_oldest - 40)
        return condensed(logs, record.count[record.running])

    @cached_property
    def _observed(self) -> Curve:
        return curve(self._record)

    @property
    def _sf_at_entry(self) -> float:
        """The record cannot say who failed before the earliest entry, so the fit does."""
        return float(self.sf(self._record.start.min()))

    @cached_property
    def _observed_sf(self) -> Array:
        return self._observed.sf(self._sf_at_entry)

    def _hazard(self, t: ArrayLike) -> Array:
        ages = validate.times("t", t)
        if not self.n_failures:
            return floats(np.where(ages < math.inf, 0, ages))
        return exp(self.shape * (log(ages) - self._log_scale))

    def sf(self, t: ArrayLike) -> Array:
        """The reliability: the chance that a new unit outlives the age `t`."""
        return exp(-self._hazard(t))

    def cdf(self, t: ArrayLike) -> Array:
        """The chance that a new unit has failed by the age `t`."""
        return floats(-np.expm1(-self._hazard(t)))

    def quantile(self, q: ArrayLike) -> Array:
        """The age by which the share `q` has failed. B10 is ``quantile(0.1)``."""
        shares = validate.probabilities("q", q)
        with np.errstate(divide="ignore", invalid="ignore"):
            ages = exp(self._log_scale + log(-np.log1p(-shares)) / self.shape)
        return floats(np.where(shares > 0, ages, 0))

    def mean(self) -> float:
        """The mean life."""
        return float(exp(self._log_scale + math.lgamma(1 + 1 / self.shape)))

    def quantile_interval(
        self, q: float, confidence_level: float = 0.95, side: Side = "two-sided"
    ) -> Interval:
        """Confidence limits on the age by which the share `q` has failed."""
        log_hazard = math.log(-math.log1p(-validate.probability("q", q)))
        return Interval(*self._doubt.ages(log_hazard, validate.tails(confidence_level, side)))

    def sf_interval(
        self, t: float, confidence_level: float = 0.95, side: Side = "two-sided"
    ) -> Interval:
        """Confidence limits on the reliability at the age `t`."""
        age, tails = validate.within("t", t, 0, math.inf), validate.tails(confidence_level, side)
        if age in (0, math.inf):
            return Interval(float(not age and tails[0] > 0), float(not age or not tails[1]))
        return Interval(*(math.exp(-each) for each in self._doubt.hazards(age, tails)))

    def mean_interval(self, confidence_level: float = 0.95, side: Side = "two-sided") -> Interval:
        """Confidence limits on the mean life."""
        return Interval(*self._doubt.means(validate.tails(confidence_level, side)))

    def scale_interval(self, confidence_level: float = 0.95, side: Side = "two-sided") -> Interval:
        """Confidence limits on the scale."""
        return Interval(*self._doubt.ages(0, validate.tails(confidence_level, side)))

    def shape_interval(self, confidence_level: float = 0.95, side: Side = "two-sided") -> Interval:
        """Confidence limits on the shape. A shape that was given is its own limit."""
        below, above = validate.tails(confidence_level, side)
        low, high = self._doubt.shape_limits((below, above))
        if self._shape_known:
            low = high = self.shape
        return Interval(low if below else 0.0, high if above else math.inf)

    def expected_failures(self, horizon: float) -> float:
        """The mean number of failures in a further time `horizon`, at the fitted parameters.

        Every censored unit runs on from its present age. One that fails is replaced by a new one,
        which may fail too.
        """
        horizon = validate.positive("horizon", horizon)
        if not self.n_failures:
            return 0.0
        ages = forecast.in_horizons(self._running, horizon, 64)
        parameters = np.array([[self.shape], [self._log_scale - math.log(horizon)]])
        return float(forecast.moments(*ages, parameters[0], parameters[1], 512)[0][0])

    def forecast_interval(
        self, horizon: float, confidence_level: float = 0.95, side: Side = "two-sided"
    ) -> Interval:
        """Prediction limits on those failures, with the doubt about the parameters included."""
        below, above = validate.tails(confidence_level, side)
        horizon = validate.positive("horizon", horizon)
        return Interval(
            self._failures(horizon, below, wary=False) if below and self.n_failures else 0,
            self._failures(horizon, 1 - above, wary=True) if above else math.inf,
        )

    def spares(self, horizon: float, confidence_level: float = 0.9) -> int:
        """The least stock that lasts through `horizon` with this probability."""
        return int(self.forecast_interval(horizon, confidence_level, "upper").high)

    def plot(self, ax: "Axes | None" = None, confidence_level: float = 0.95) -> "Axes":
        """Draw the Weibull probability plot, with two-sided limits on each quantile."""
        from relbook.life._plot import probability_plot

        return probability_plot(self, ax, confidence_level)

    def _failures(self, horizon: float, chance: float, wary: bool) -> int:
        shapes, log_scales = self._doubt.draws(_DRAWS, np.array([0.5, 0.5]), wary)
        ages = forecast.in_horizons(self._running, horizon, 16)
        moments = forecast.moments(*ages, shapes, log_scales - math.log(horizon), 32)
        return forecast.count_quantile(*moments, chance)


def plausible(fit: LifeFit, draws: int, seed: Seed) -> tuple[Array, Array]:
    """Equally likely shapes and scales. Their low quantiles are lower limits on life."""
    rng = validate.generator(seed)
    shapes, log_scales = fit._doubt.draws(validate.count("draws", draws), rng.random(2))
    order = rng.permutation(shapes.size)
    return shapes[order], exp(np.clip(log_scales[order], -700, 700))
