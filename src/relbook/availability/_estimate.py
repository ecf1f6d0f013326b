"""Availability and its confidence interval from observed cycles."""

from __future__ import annotations

import math
from copy import deepcopy
from dataclasses import dataclass, field
from functools import cached_property
from numbers import Integral
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from relbook._core import validate
from relbook._core.errors import InputError
from relbook._core.numerics.elementary import exp, log
from relbook._core.results import Fit, Interval
from relbook._core.validate import Array, Seed, Side, floats
from relbook.availability import _repairs as repairs
from relbook.availability import _weibull as weibull
from relbook.availability._pivot import check_shape, check_sigma, log_pivot
from relbook.availability._sample import Sample, checked

if TYPE_CHECKING:
    from matplotlib.axes import Axes

DRAWS = 40_000


@dataclass
class _GeneralizedPivot:
    """Its draws cost far more than the fit, so they wait until an interval is asked for."""

    up: Sample
    down: Sample
    shape: float
    sigma: float | None
    known_shape: bool
    known_sigma: bool
    rng: np.random.Generator

    @cached_property
    def draws(self) -> tuple[Array, Array]:
        return self.draw(deepcopy(self.rng))

    def draw(self, rng: np.random.Generator) -> tuple[Array, Array]:
        """Of the log ratio: for the availability's lower limit, and for its upper one."""
        quick, slow = repairs.draw_log_means(self.down, self.sigma, self.known_sigma, DRAWS, rng)
        short, long = weibull.draw_log_means(self.up, self.shape, self.known_shape, DRAWS, rng)
        return slow - short, quick - long


@dataclass(frozen=True)
class AvailabilityFit(Fit):
    """The result of `estimate`.

    Attributes
    ----------
    availability : float
        The estimated long-run share of time that the equipment is up.
    mean_uptime, mean_repair_time : float
        The means of the fitted distributions.
    shape, scale : float
        The Weibull parameters of the uptimes.
    sigma : float or None
        The standard deviation of a log repair time; None for exponential repairs.
    n_uptimes, n_repairs : int
        The sample sizes, with the times that were cut short, unless at 0.
    """

    availability: float
    mean_uptime: float
    mean_repair_time: float
    shape: float
    scale: float
    sigma: float | None
    n_uptimes: int
    n_repairs: int
    _log_ratio: float = field(repr=False)
    _pivot: _GeneralizedPivot | None = field(repr=False, compare=False)
    _samples: tuple[Sample, Sample] = field(repr=False, compare=False)

    def sf(self, t: ArrayLike) -> Array:
        """The fitted chance that an uptime lasts beyond `t`."""
        return exp(-exp(self.shape * (log(validate.times("t", t)) - log(self.scale))))

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw each observed time against the one that the fit expects at its rank."""
        from relbook._render import plots
        from relbook.availability._assumptions import quantile_pairs

        ax = plots.labelled(ax, "Expected time", "Observed time")
        up, down = quantile_pairs(self, *self._samples)
        plots.quantiles(ax, up, "Uptimes")
        plots.quantiles(ax, down, "Repair times", style=1)
        ax.legend()
        return ax

    def interval(self, confidence_level: float = 0.95, side: Side = "two-sided") -> Interval:
        """A confidence interval for the availability.

        It is exact if nothing but the scales was estimated and no time was cut short. Otherwise
        each limit comes from 40,000 draws of a generalized pivot, made once for each fit, and
        is approximate. With few failures the lower limit errs on the safe side.
        """
        below, above = validate.tails(confidence_level, side)
        # Availability falls as the ratio rises, so its lower limit needs the upper quantile.
        if self._pivot is None:
            pivot = log_pivot(self.n_uptimes, self.n_repairs, self.shape, self.sigma)
            worst = self._log_ratio + pivot.quantile(floats(below), upper=True)
            best = self._log_ratio + pivot.quantile(floats(above))
        else:
            if confidence_level > 0.9995:
                allowed = "at most 0.9995 when shape or sigma is estimated, or a time cut short"
                raise validate.refuse("confidence_level", allowed, confidence_level)
            wary, hopeful = self._pivot.draws
            worst, best = floats(np.quantile(wary, 1 - below)), floats(np.quantile(hopeful, above))
        return Interval(
            float(special.expit(-worst)) if below else 0.0,
            float(special.expit(-best)) if above else 1.0,
        )


def estimate(
    uptimes: ArrayLike,
    repair_times: ArrayLike,
    *,
    shape: float | None = None,
    sigma: float | None = None,
    repair: Literal["lognormal", "exponential"] = "lognormal",
    censored: ArrayLike | None = None,
    unfinished: ArrayLike | None = None,
    rng: Seed = None,
) -> AvailabilityFit:
    """Estimate steady-state availability by maximum likelihood.

    Parameters
    ----------
    uptimes, repair_times : array_like
        Durations in one unit. Their numbers may differ.
    shape : float, optional
        The known Weibull shape of the uptimes. Left out, it is estimated.
    sigma : float, optional
        The known standard deviation of a log repair time. Left out, it is estimated.
    repair : {"lognormal", "exponential"}
        The distribution of the repair times.
    censored : array_like of bool, optional
        One flag for each uptime: True if it did not end in a failure.
    unfinished : array_like of bool, optional
        One flag for each repair time: True if the repair was still going on.
    rng : int or numpy.random.Generator, optional
        Seeds the generalized pivot, which is needed only if `shape` or `sigma` is estimated or
        a flag is set.

    References
    ----------
    Seo, section 2.1, for known `shape` and `sigma`.

    Examples
    --------
    >>> from relbook import availability
    >>> fit = availability.estimate([90, 210, 300], [2, 4, 6], shape=1, repair="exponential")
    >>> print(f"{fit.availability:.4f}")  # 200 / (200 + 4)
    0.9804
    """
    up = checked("uptimes", uptimes, "censored", censored)
    down = checked("repair_times", repair_times, "unfinished", unfinished)
    validate.choice("repair", repair, ("lognormal", "exponential"))
    generator = validate.generator(rng)
    if repair == "exponential" and sigma is not None:
        raise InputError("sigma belongs to lognormal repairs: leave it out, or change repair.")

    used_shape = weibull.fit_shape(up) if shape is None else check_shape(shape)
    log_scale = weibull.log_scale(up, used_shape)
    log_mean_up = log_scale + math.lgamma(1 + 1 / used_shape)
    used_sigma = None
    if repair == "lognormal":
        used_sigma = repairs.fit_sigma(down) if sigma is None else check_sigma(sigma)
    log_mean_down = repairs.log_mean(down, used_sigma)

    pivot = None
    known_shape, known_sigma = shape is not None, sigma is not None or used_sigma is None
    if not (known_shape and known_sigma and up.complete and down.complete):
        pivot = _GeneralizedPivot(
            up, down, used_shape, used_sigma, known_shape, known_sigma, generator
        )
        if not (rng is None or isinstance(rng, Integral)):
            pivot.draws = pivot.draw(generator)  # now, since the caller may go on to use it
    return AvailabilityFit(
        availability=float(special.expit(log_mean_up - log_mean_down)),
        mean_uptime=float(exp(log_mean_up)),
        mean_repair_time=float(exp(log_mean_down)),
        shape=used_shape,
        scale=float(exp(log_scale)),
        sigma=used_sigma,
        n_uptimes=up.logs.size,
        n_repairs=down.logs.size,
        _log_ratio=log_mean_down - log_mean_up,
        _pivot=pivot,
        _samples=(up, down),
    )
