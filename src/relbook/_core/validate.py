"""Argument checks. Each error names the argument, its value and what is allowed."""

import math
import reprlib
from collections.abc import Collection
from numbers import Real
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from relbook._core.errors import InputError

Array: TypeAlias = NDArray[np.float64]
Side: TypeAlias = Literal["two-sided", "lower", "upper"]
Seed: TypeAlias = int | np.random.Generator | None

_BITS_OF_ONE = np.float64(1).view(np.uint64)


def floats(values: Any) -> Array:
    """`values` as a float array, or as a NumPy float if there are no dimensions."""
    return np.asarray(values, dtype=np.float64)[()]


def refuse(name: str, allowed: str, value: object) -> InputError:
    """The error for an argument that is not `allowed`."""
    shown = value.tolist() if isinstance(value, np.generic) else value
    return InputError(f"{name} must be {allowed}, not {reprlib.repr(shown)}.")


def _real(name: str, value: object, allowed: str) -> float:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, Real):
        raise refuse(name, allowed, value)
    try:
        return float(value)
    except OverflowError:
        raise refuse(name, allowed, value) from None


def positive(name: str, value: object) -> float:
    allowed = "a finite number above 0"
    number = _real(name, value, allowed)
    if not 0 < number < math.inf:
        raise refuse(name, allowed, value)
    return number


def within(name: str, value: object, low: float, high: float) -> float:
    allowed = f"a number from {low:g} to {high:g}"
    number = _real(name, value, allowed)
    if not low <= number <= high:
        raise refuse(name, allowed, value)
    return number


def probability(name: str, value: object) -> float:
    allowed = "a probability above 0 and below 1, such as 0.9"
    number = _real(name, value, allowed)
    if not 0 < number < 1:
        raise refuse(name, allowed, value)
    return number


def count(name: str, value: object, least: int = 1, most: int = 10**12) -> int:
    allowed = f"a whole number from {least:,} to {most:,}"
    number = _real(name, value, allowed)
    if not (least <= number <= most and number.is_integer()):
        raise refuse(name, allowed, value)
    return int(number)


def choice(name: str, value: object, options: Collection[object]) -> None:
    if not isinstance(value, str | Real) or value not in options:
        raise refuse(name, "one of " + ", ".join(map(repr, options)), value)


def numbers(name: str, values: ArrayLike, missing: bool = False) -> Array:
    """A copy of `values` as an array of any shape, with no NaN unless some may be `missing`."""
    try:
        raw = np.asarray(values)
        if raw.dtype.kind not in "iufO" or np.ma.is_masked(values):
            raise TypeError
        array = raw.astype(np.float64)
    except (TypeError, ValueError, OverflowError):
        raise refuse(name, "numbers, in rows of equal length if a table", values) from None
    if not missing:
        require(name, array, ~np.isnan(array), "numbers, with none missing")
    return array


def require(name: str, array: Array, acceptable: NDArray[np.bool_], allowed: str) -> None:
    """Refuse the first entry of `array` that is not `acceptable`."""
    if not acceptable.all():
        index = tuple(np.argwhere(~acceptable)[0].tolist())
        place = f"{name}{list(index)} is" if index else "it is"
        raise InputError(f"{name} must be {allowed}, but {place} {array[index]:g}.")


def times(name: str, values: ArrayLike) -> Array:
    """Points in time, of any shape. Zero and infinity are allowed."""
    array = numbers(name, values)
    require(name, array, array >= 0, "0 or more")
    return array


def probabilities(name: str, values: ArrayLike) -> Array:
    # One pass, and no copy: as whole numbers, the bits of a NaN or a negative exceed those of 1.
    plain = type(values) is np.ndarray and values.dtype == np.float64 and values.size
    if plain and np.maximum.reduce(np.asarray(values).view(np.uint64), None) <= _BITS_OF_ONE:
        return np.asarray(values, dtype=np.float64)
    array = numbers(name, values)
    require(name, array, (array >= 0) & (array <= 1), "from 0 to 1")
    return array


def flat(name: str, values: ArrayLike) -> Array:
    array = numbers(name, values)
    if array.ndim != 1:
        found = f"a table of shape {array.shape}" if array.ndim else "a single number"
        raise InputError(f"{name} must be a flat list of numbers, not {found}.")
    return array


def sample(name: str, values: ArrayLike, least: int = 1) -> Array:
    """A flat list of at least `least` positive, finite numbers."""
    array = flat(name, values)
    require(name, array, (array > 0) & np.isfinite(array), "finite and above 0")
    if array.size < least:
        raise InputError(f"{name} must hold at least {least} value(s), not {array.size}.")
    return array


def flags(name: str, values: ArrayLike, of: str, size: int) -> NDArray[np.bool_]:
    """True or False for each of the `size` entries of the argument `of`."""
    allowed = f"a flat list with True or False for each of the {size:,} {of}"
    try:
        raw = np.asarray(values)
        fits = raw.shape == (size,) and raw.dtype.kind in "biufO"
        fits = fits and (raw.dtype.kind == "b" or bool(np.isin(raw, (0, 1)).all()))
    except (TypeError, ValueError):
        fits = False
    if not fits or np.ma.is_masked(values):
        raise refuse(name, allowed, values)
    return raw.astype(bool)


def tails(confidence_level: object, side: object) -> tuple[float, float]:
    """The probability left below and above an interval. An open end leaves 0."""
    risk = 1 - probability("confidence_level", confidence_level)
    choice("side", side, ("two-sided", "lower", "upper"))
    if side == "two-sided":
        return risk / 2, risk / 2
    return (risk, 0.0) if side == "lower" else (0.0, risk)


def generator(rng: Seed) -> np.random.Generator:
    try:
        return np.random.default_rng(rng)
    except (TypeError, ValueError):
        raise refuse("rng", "a seed of 0 or more, a NumPy Generator or None", rng) from None
