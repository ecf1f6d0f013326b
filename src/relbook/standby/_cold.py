"""Any number of active units backed by a common store of cold spares."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from relbook._core import validate
from relbook._core.errors import InputError
from relbook._core.numerics.elementary import exp, in_blocks, log, log_sum_exp
from relbook._core.results import Estimate, Fit
from relbook._core.validate import Array, Seed, floats
from relbook.standby import _renewal as renewal
from relbook.standby._excursions import Workshop
from relbook.standby._repair import exact_availability, simulated_availability
from relbook.standby._replacement import Replacement, accumulate, best_replacement
from relbook.standby._unit import Spare, check_unit, log_age

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, kw_only=True)
class ColdStandby(Fit):
    """A system that needs all its active units, and replaces a failed one while spares last.

    Parameters
    ----------
    shape, scale : float
        The Weibull parameters of every unit. `shape` runs from 0.1 to 20 for new spares.
    active : int
        How many units must run.
    spares : int
        How many wait, without failing. At most 1,000.
    spare : {"new", "aged"}
        As in `shared_spare`.
    switch_reliability : float
        The chance that a switch-over works. If it does not, the system is down.

    Examples
    --------
    >>> from relbook import standby
    >>> print(f"{standby.ColdStandby(shape=1, scale=10, active=1, spares=2).mean():.1f}")
    30.0
    """

    shape: float
    scale: float
    active: int = 1
    spares: int = 1
    spare: Spare = "new"
    switch_reliability: float = 1.0

    def __post_init__(self) -> None:
        shape, scale = check_unit(self.shape, self.scale, self.spare)
        checked = {
            "shape": shape,
            "scale": scale,
            "active": validate.count("active", self.active, most=10_000),
            "spares": validate.count("spares", self.spares, least=0, most=1000),
            "switch_reliability": validate.within(
                "switch_reliability", self.switch_reliability, 0, 1
            ),
        }
        for name, value in checked.items():
            object.__setattr__(self, name, value)

    @cached_property
    def _sums(self) -> renewal.SumsOfLives:
        return renewal.SumsOfLives(self.shape, self.spares + 1)

    @cached_property
    def _deep_sums(self) -> renewal.SumsOfLives:
        return renewal.SumsOfLives(self.shape, self.spares + 1, deep=True)

    @property
    def _is_memoryless(self) -> bool:
        """Whether failures come as a Poisson process in cumulative hazard."""
        return self.spare == "aged" or self.shape == 1 or self.spares == 0

    def _poisson(self, log_t: Array) -> Array:
        """The chances of 0, 1, ..., `spares` failures, and then of more."""
        mean = self.active * exp(np.minimum(self.shape * log_t, 100))
        counts = np.arange(self.spares + 1)[:, None]
        chances = exp(special.xlogy(counts, mean) - mean - special.gammaln(counts + 1))
        return np.vstack([chances, special.gammainc(self.spares + 1, mean)])

    def _survival(self, log_t: Array) -> Array:
        failures = np.arange(self.spares + 1)

        def block(log_t: Array) -> Array:
            if self._is_memoryless:
                chances = self._poisson(log_t)[:-1]
            else:
                chances = renewal.pooled(renewal.count_chances(self._sums, log_t), self.active)
            return floats(np.minimum(self.switch_reliability**failures @ chances, 1))

        return in_blocks(block, np.clip(log_t, -1e5, 1e5), 2**20 // failures.size)

    def sf(self, t: ArrayLike) -> Array:
        """The chance that the system has not failed by time `t`, to within 1e-8."""
        return self._survival(log_age(t, self.scale))

    def cdf(self, t: ArrayLike) -> Array:
        """The chance that the system has failed by time `t`, with its digits however small it is.

        Examples
        --------
        >>> from relbook import standby
        >>> print(f"{standby.ColdStandby(shape=1, scale=2e5, spares=3).cdf(24):.4g}")
        8.639e-18
        """
        # After j failures the system is down if one of j switch-overs failed, or if j > spares.
        stuck = -np.expm1(special.xlogy(np.arange(self.spares + 1), self.switch_reliability))
        down = np.append(np.abs(stuck), 1)

        def block(log_t: Array) -> Array:
            if self._is_memoryless:
                chances = self._poisson(log_t)
            else:
                each = renewal.count_chances(self._deep_sums, log_t, excess=True)
                chances = renewal.pooled(each, self.active, excess=True)
            return floats(np.minimum(down @ chances, 1))

        return in_blocks(block, np.clip(log_age(t, self.scale), -1e5, 1e5), 2**20 // down.size)

    def mean(self) -> float:
        """The mean life of the system, without repair."""
        failures, power = np.arange(self.spares + 1), 1 / self.shape
        reached = self.switch_reliability**failures
        if self._is_memoryless:
            stays = log(reached) + special.gammaln(failures + power) - special.gammaln(failures + 1)
            return (
                self.scale * power * float(exp(log_sum_exp(stays) - power * math.log(self.active)))
            )
        if self.active == 1:
            return self.scale * math.gamma(1 + power) * float(reached.sum())
        return self.scale * float(self._service[1][-1])

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the reliability against time, with the spares and without."""
        from relbook._render import plots

        ax, span = plots.labelled(ax, "Time", "Reliability"), np.linspace(0, 2.5 * self.mean(), 200)
        bare = replace(self, spares=0)
        plots.lines(ax, span, {"With spares": self.sf(span), "No spare": bare.sf(span)})
        ax.legend()
        return ax

    @cached_property
    def _service(self) -> tuple[Array, Array]:
        return accumulate(lambda age: self._survival(log(age)), self.shape)

    def best_replacement(self, *, planned_cost: float, failure_cost: float) -> Replacement:
        """The age at which renewing the whole system costs least per unit of time.

        A renewal costs `planned_cost` at that age, and `failure_cost` after an earlier failure.
        """
        return best_replacement(
            lambda age: self._survival(log(age)),
            self.shape,
            self.scale,
            planned_cost,
            failure_cost,
            self._service,
        )

    def availability(
        self,
        mean_repair_time: float,
        *,
        sigma: float | None = None,
        crews: int | None = None,
        failures: int | None = None,
        rng: Seed = None,
    ) -> Estimate:
        """The long-run share of time that every active position is filled, with repair.

        A repaired unit is as good as new, and fills an empty position or waits. After a failed
        switch-over the position stays empty until a repair ends. Units keep running meanwhile.

        Parameters
        ----------
        mean_repair_time : float
            In the unit of `scale`.
        sigma : float, optional
            Makes repair times lognormal, with this standard deviation of their logarithm.
            Left out, they are exponential.
        crews : int, optional
            How many repairs can go on at once. Left out, there is no queue.
        failures, rng
            The length (by default 100,000 or more) and the seed of the simulation. The result
            is exact, and needs neither, if `shape` is 1 and repairs are exponential. Where the run
            would see too little downtime, splitting takes over, which aims at a standard error of
            under 2% of the downtime however rare that is. That needs at most 500 units, and times
            at which none is in repair.
        """
        if self.spare == "aged" and self.shape != 1:
            raise InputError("spare must be 'new' for availability: repair makes a unit new.")
        units = self.active + self.spares
        repair = validate.positive("mean_repair_time", mean_repair_time) / self.scale
        if not 1e-100 < repair < 1e100:
            raise validate.refuse("mean_repair_time", "in the unit of scale", mean_repair_time)
        workshop = Workshop(
            self.active,
            self.spares,
            units if crews is None else validate.count("crews", crews),
            self.switch_reliability,
            repair,
            self.shape,
            None if sigma is None else validate.within("sigma", sigma, 0, 3),
        )
        length = max(100_000, 100 * units) if failures is None else failures
        length = validate.count("failures", length, least=100 * units, most=10**8)
        generator = validate.generator(rng)
        if self.shape == 1 and sigma is None:
            return exact_availability(workshop)
        return simulated_availability(workshop, length, generator)
