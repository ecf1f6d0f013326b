"""Durations, some of which had not ended when the record did."""

from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from relbook._core import validate
from relbook._core.errors import InputError
from relbook._core.validate import Array, floats

Flags: TypeAlias = NDArray[np.bool_]


@dataclass(frozen=True)
class Sample:
    """The logarithms of durations, and whether each one ended."""

    logs: Array
    ended: Flags

    @cached_property
    def n_ended(self) -> int:
        return int(self.ended.sum())

    @property
    def complete(self) -> bool:
        return self.n_ended == self.logs.size

    @cached_property
    def centre(self) -> float:
        """The mean logarithm of those that ended."""
        return float(self.logs[self.ended].mean())


def checked(name: str, times: ArrayLike, flag: str = "", flags: ArrayLike | None = None) -> Sample:
    """The argument `name`, with the argument `flag` that marks the times cut short."""
    if flags is None:
        values = validate.sample(name, times)
        _refuse_lost_flags(name, times, flag, values.size)
        return Sample(np.log(values), np.ones(values.size, dtype=bool))
    values = validate.flat(name, times)
    cut = validate.flags(flag, flags, name, values.size)
    empty = cut & (values == 0)  # says only that a duration is positive
    validate.sample(name, np.where(empty, 1, values))
    if cut.all():
        raise InputError(
            f"{flag} marks all of the {name}, so their mean cannot be estimated. It must be True "
            "only for a time that was cut short."
        )
    return Sample(np.log(values[~empty]), ~cut[~empty])


def _refuse_lost_flags(name: str, times: object, flag: str, size: int) -> None:
    """A column from `read_data` remembers how many of its values were cut short."""
    attrs = getattr(times, "attrs", None)
    noted = attrs.get(flag) if isinstance(attrs, dict) else None
    if isinstance(noted, tuple | list) and len(noted) == 2 and noted[0] and noted[1] == size:
        column = name.removesuffix("s")
        raise InputError(
            f"{noted[0]:,} of these {size:,} {name} are {flag}, and would be counted as if they "
            f"had ended. Pass the flags too: {flag}=frame.{flag}[frame.{column}.notna()]."
        )


def grid_cdf(log_density: Array) -> Array:
    """The distribution function at evenly spaced points, by the trapezoid rule."""
    density = np.exp(log_density - log_density.max())
    cumulative = np.concatenate([[0], np.cumsum(density[1:] + density[:-1])])
    return floats(cumulative / cumulative[-1])


def draw_from_grid(grid: Array, log_density: Array, draws: int, rng: np.random.Generator) -> Array:
    """One draw from each of `draws` equally likely slices, in order: less noise than at random."""
    slices = (np.arange(draws) + rng.random(draws)) / draws
    return floats(np.interp(slices, grid_cdf(log_density), grid))
