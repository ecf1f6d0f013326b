"""The paper's three systems: two main units with no spare, a shared spare, or one spare each."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from relbook._core import validate
from relbook._core.numerics.elementary import exp, in_blocks, log_sum_exp
from relbook._core.results import Fit
from relbook._core.validate import Array, floats
from relbook.standby._replacement import Replacement, best_replacement
from relbook.standby._unit import Spare, check_unit, log_age

if TYPE_CHECKING:
    from matplotlib.axes import Axes

LEVELS = (2, 3, 4)
_STEP = 0.125
_LOGITS = np.arange(-78, 36, _STEP)


@dataclass(frozen=True)
class _Position:
    """One main unit backed by one spare, at a cumulative hazard H.

    Every closed form of the paper is built from these, whether the spare is aged or new.
    """

    hazard: Array
    shape: float
    spare: Spare

    @property
    def main_works(self) -> Array:
        return exp(-self.hazard)

    @property
    def main_failed(self) -> Array:
        return floats(-np.expm1(-self.hazard))

    def _log_spare_share(self) -> Array:
        """For each time of the switch-over, the log of the spare's hazard as a share of H."""
        if self.spare == "aged":
            return floats(special.log_expit(-_LOGITS))
        log_moment = special.log_expit(_LOGITS) / self.shape
        log_rest = np.where(
            log_moment < -1,
            np.log1p(-np.exp(np.minimum(log_moment, -1))),
            np.log(-np.expm1(log_moment)),
        )
        return floats(self.shape * log_rest)

    def exhausted(self) -> tuple[Array, Array]:
        """P(the main unit and the spare have failed); and that a second main unit also has, after
        the switch-over. Each is a sum of positive terms, so that a tiny one keeps its digits."""
        hazard = np.minimum(self.hazard, 1e18)[:, None]
        used, left = hazard * special.expit(_LOGITS), special.expit(-_LOGITS)
        spare_failed = -np.expm1(-hazard * np.exp(self._log_spare_share()))
        terms = _STEP * used * left * np.exp(-used) * spare_failed
        return terms.sum(axis=1), (terms * np.exp(-used) * -np.expm1(-hazard * left)).sum(axis=1)

    def takeover(self) -> tuple[Array, Array, Array]:
        """P(the spare is running); that over P(the main unit is); and, given that the spare is
        running, the chance that a second main unit failed after the switch-over."""
        hazard = np.clip(self.hazard, 1e-100, 1e18)
        if self.spare == "aged":
            return hazard * exp(-hazard), hazard, special.gammainc(2, hazard) / hazard
        # The switch-over comes when the main unit has used a share expit(logit) of its hazard.
        log_share, hazard = special.log_expit(_LOGITS), hazard[:, None]
        log_weights = log_share + special.log_expit(-_LOGITS) + np.log(_STEP * hazard)
        used = hazard * np.exp(log_share)
        # Two forms of one integrand, each free of cancellation for its own range of shapes.
        spare_hazard = (np.exp if self.shape > 1 else np.expm1)(self._log_spare_share())
        log_terms = log_weights - used - hazard * spare_hazard
        log_total = log_sum_exp(log_terms)
        second_failed = -np.exp(-used) * np.expm1(-hazard * special.expit(-_LOGITS))
        terms = np.exp(log_terms - log_terms.max(axis=1, keepdims=True))
        later = (terms * second_failed).sum(axis=1) / terms.sum(axis=1)
        if self.shape > 1:
            return exp(log_total), exp(log_total + hazard[:, 0]), later
        return exp(log_total - hazard[:, 0]), exp(log_total), later


@dataclass(frozen=True)
class PairSystem(Fit):
    """Two main units in parallel. Made by `no_spare`, `shared_spare` or `dedicated_spares`.

    The paper grades the system's output. At level 2 at least one unit runs. At level 3 two do.
    At level 4 two do and a spare is still waiting, or both main units run if there is no spare.
    """

    arrangement: Literal["none", "shared", "dedicated"]
    shape: float
    scale: float
    spare: Spare

    def reliability(self, t: ArrayLike, level: int = 2) -> Array:
        """The chance that the system is at `level` or above at time `t`."""
        validate.choice("level", level, LEVELS)
        hazard = exp(self.shape * log_age(t, self.scale))
        return in_blocks(lambda block: self._reliability(block, level), hazard, 256)

    def sf(self, t: ArrayLike, level: int = 2) -> Array:
        """The same as `reliability`."""
        return self.reliability(t, level)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the reliability at each level against time."""
        from relbook._render import plots

        ax = plots.labelled(ax, "Time", "Reliability")
        span = np.linspace(0, 2 * self.scale * 3 ** (1 / max(self.shape, 1)), 200)
        plots.lines(ax, span, {f"Level {level}": self.sf(span, level) for level in LEVELS})
        ax.legend()
        return ax

    def cdf(self, t: ArrayLike, level: int = 2) -> Array:
        """The chance that the system is below `level` at time `t`, accurate even if tiny."""
        validate.choice("level", level, LEVELS)
        hazard = exp(self.shape * log_age(t, self.scale))
        return in_blocks(lambda block: self._failure(block, level), hazard, 256)

    def best_replacement(
        self, *, planned_cost: float, failure_cost: float, level: int = 2
    ) -> Replacement:
        """The cheapest age at which to renew the system, which fails on falling below `level`."""
        validate.choice("level", level, LEVELS)
        return best_replacement(
            lambda age: in_blocks(lambda h: self._reliability(h, level), age**self.shape, 256),
            self.shape,
            self.scale,
            planned_cost,
            failure_cost,
        )

    def _failure(self, hazard: Array, level: int) -> Array:
        position = _Position(hazard, self.shape, self.spare)
        main = position.main_failed
        if self.arrangement == "none" or (self.arrangement, level) == ("shared", 4):
            return main**2 if level == 2 else main * (2 - main)
        both, all_three = position.exhausted()
        if (self.arrangement, level) in (("shared", 3), ("dedicated", 4)):
            value = main**2 + 2 * position.main_works * both
        elif self.arrangement == "shared":
            value = 2 * all_three
        else:
            value = both * (both if level == 2 else 2 - both)
        return floats(np.where(value < 0.5, value, 1 - self._reliability(hazard, level)))

    def _reliability(self, hazard: Array, level: int) -> Array:
        position = _Position(hazard, self.shape, self.spare)
        main = position.main_works
        either_main = main * (2 - main)
        if self.arrangement == "none" or (self.arrangement, level) == ("shared", 4):
            return either_main if level == 2 else main**2
        spare, _, later = position.takeover()
        if (self.arrangement, level) in (("shared", 3), ("dedicated", 4)):
            value = main * (main + 2 * spare)
        elif self.arrangement == "shared":
            value = either_main + 2 * spare * later
        else:
            value = (main + spare) * (2 - main - spare if level == 2 else main + spare)
        return floats(np.minimum(value, 1))


def no_spare(*, shape: float, scale: float) -> PairSystem:
    """Two Weibull units in parallel: the paper's eq. (13), corrected.

    Examples
    --------
    >>> from relbook import standby
    >>> print(f"{standby.no_spare(shape=1, scale=1).reliability(1, level=4):.4f}")  # e⁻²
    0.1353
    """
    return PairSystem("none", *check_unit(shape, scale, "aged"), "aged")


def shared_spare(*, shape: float, scale: float, spare: Spare = "new") -> PairSystem:
    """Two units and one cold spare that can stand in for either.

    Parameters
    ----------
    shape, scale : float
        The Weibull parameters of every unit. The paper's α is 1 / `scale`.
    spare : {"new", "aged"}
        ``"new"`` starts its life when it is switched in. ``"aged"`` takes on the hazard of a unit
        as old as the system, which is what the paper's eq. (10) assumes.
    """
    return PairSystem("shared", *check_unit(shape, scale, spare), spare)


def dedicated_spares(*, shape: float, scale: float, spare: Spare = "new") -> PairSystem:
    """Two units with a cold spare each: the paper's eq. (16) if `spare` is ``"aged"``."""
    return PairSystem("dedicated", *check_unit(shape, scale, spare), spare)


def effectiveness(
    t: ArrayLike, *, level: int, shape: float, scale: float, spare: Spare = "new"
) -> Array:
    """The gain from one shared spare, as a share of the gain from two dedicated spares.

    At time 0, where both gains vanish, it is the ratio's limit.

    References
    ----------
    Kim and Chung, eqs. (17) to (20).

    Examples
    --------
    >>> from relbook import standby
    >>> print(f"{standby.effectiveness(2, level=3, shape=1, scale=1):.2f}")
    0.50
    """
    shape, scale = check_unit(shape, scale, spare)
    validate.choice("level", level, LEVELS)

    def ratio(hazard: Array) -> Array:
        position = _Position(np.maximum(hazard, 1e-100), shape, spare)
        running, odds, later = position.takeover()
        share = 2 / (2 + odds) if level == 3 else 2 * later / (2 * position.main_failed - running)
        return floats(np.minimum(share, 1))

    hazard = exp(shape * log_age(t, scale))
    return floats(np.zeros(np.shape(hazard))) if level == 4 else in_blocks(ratio, hazard, 256)
