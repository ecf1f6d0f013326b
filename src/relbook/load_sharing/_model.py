"""The life of a parallel system in which each failure changes the survivors' failure rate."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from relbook._core import validate
from relbook._core.errors import InputError
from relbook._core.numerics.elementary import exp, in_blocks, log_sum_exp
from relbook._core.results import Fit
from relbook._core.sizes import MAX_UNITS
from relbook._core.validate import Array, floats
from relbook.load_sharing import _stages as stages

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class LoadSharing(Fit):
    """k identical exponential units in parallel, which fail faster as their number falls.

    Parameters
    ----------
    mean_life : float
        A unit's mean life while all k work.
    load_factors : sequence of float
        k − 1 numbers: a survivor's failure rate after 1, 2, ... failures, over its rate at the
        start. All ones means independent units. k may be at most 500.

    References
    ----------
    An and Yoon, section 2.

    Examples
    --------
    >>> from relbook import load_sharing
    >>> model = load_sharing.LoadSharing(mean_life=2, load_factors=[2])
    >>> print(f"{model.sf(1):.4f}")  # two stages of rate 1, so 2/e
    0.7358
    """

    mean_life: float
    load_factors: Sequence[float]

    def __post_init__(self) -> None:
        factors = validate.sample("load_factors", self.load_factors, least=0)
        validate.require("load_factors", factors, np.abs(np.log10(factors)) <= 50, "1e-50 to 1e50")
        if factors.size >= MAX_UNITS:
            raise InputError(f"load_factors describes more than the limit of {MAX_UNITS} units.")
        object.__setattr__(self, "mean_life", validate.positive("mean_life", self.mean_life))
        object.__setattr__(self, "load_factors", tuple(factors.tolist()))

    @property
    def _rates(self) -> Array:
        """The rate of each stage, per mean life, slowest first."""
        return np.sort(np.arange(len(self.load_factors) + 1, 0, -1) * [1.0, *self.load_factors])

    def _lives(self, t: ArrayLike) -> Array:
        """Times in mean lives. Beyond 1e200 nothing changes any more."""
        with np.errstate(over="ignore"):
            return floats(np.minimum(validate.times("t", t) / self.mean_life, 1e200))

    def _at(self, t: ArrayLike, function: Callable[[Array, Array], Array]) -> Array:
        rates = self._rates
        return in_blocks(lambda x: function(rates, x), self._lives(t), 2**20 // rates.size)

    def sf(self, t: ArrayLike) -> Array:
        """The reliability: the chance that at least one unit works at time `t`."""
        return self._at(t, survival)

    def cdf(self, t: ArrayLike) -> Array:
        """The chance that every unit has failed by time `t`, accurate even when it is tiny."""
        return self._at(t, _failure)

    def pdf(self, t: ArrayLike) -> Array:
        """The density of the system's life."""
        return floats(self.hazard(t) * self.sf(t))

    def hazard(self, t: ArrayLike) -> Array:
        """The failure rate at time `t` of a system that has lasted until then."""
        return floats(self._at(t, _hazard) / self.mean_life)

    def mean(self) -> float:
        """The mean life of the system."""
        return self.mean_life * float((1 / self._rates).sum())

    def mean_residual_life(self, t: ArrayLike) -> Array:
        """The mean further life of a system that has lasted until time `t`."""
        return floats(self._at(t, _residual_life) * self.mean_life)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the reliability, and what it would be if the units were independent."""
        from relbook.load_sharing._plot import curves

        return curves(ax, self)


def check_model(model: object) -> LoadSharing:
    if not isinstance(model, LoadSharing):
        raise validate.refuse("model", "a LoadSharing", model)
    return model


def survival(rates: Array, t: Array) -> Array:
    value = stages.closed_form(rates, t)
    if (hard := np.isnan(value)).any():
        value[hard] = exp(log_sum_exp(stages.log_occupancy(rates, t[hard])) - rates[0] * t[hard])
    # Near 1 the rounding error of either route could make the curve rise.
    if (early := (value > 1 - 1e-7) & (t > 0)).any():
        value[early] = -np.expm1(stages.log_finished(rates, t[early]))
    value[t == 0] = 1
    return value


def _failure(rates: Array, t: Array) -> Array:
    value = 1 - survival(rates, t)
    if (small := value < 0.1).any():
        value[small] = exp(stages.log_finished(rates, t[small]))
    return value


def _stage_given_survival(rates: Array, t: Array) -> Array:
    log_chances = stages.log_occupancy(rates, t)
    chances = np.exp(log_chances - log_chances.max(axis=1, keepdims=True))
    return floats(chances / chances.sum(axis=1, keepdims=True))


def _hazard(rates: Array, t: Array) -> Array:
    return floats(_stage_given_survival(rates, t)[:, -1] * rates[-1])


def _residual_life(rates: Array, t: Array) -> Array:
    return floats(_stage_given_survival(rates, t) @ np.cumsum(1 / rates[::-1])[::-1])
