"""A column's short cells as one array, with no Python object for each, grouped by their shapes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, overload

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from relbook.records._cells.numerals import Digits, digits_of

WIDEST = 64  # bytes, which hold any number or date
_DIGITS_ALIKE = bytes.maketrans(b"0123456789", b"1" * 10)

Offsets = NDArray[np.intp]


@dataclass(frozen=True)
class Shape:
    """The `cells` at these `places` differ from `example`, the first, only in their digits."""

    example: str
    places: Offsets
    cells: "Packed"

    @cached_property
    def digits(self) -> Digits:
        letters = self.cells.letters
        found = letters.take(self.places, 0)[:, letters[self.places[0]] - ord("0") < 10] - ord("0")
        if found.shape[1] == digits_of(self.example).size:
            return found
        return np.vstack([digits_of(self.cells[at]) for at in self.places])  # of another script


class Packed(Sequence[str]):
    """Cells in UTF-8, held as rows of bytes that are padded with zeros."""

    def __init__(self, array: NDArray[np.bytes_]) -> None:
        size = -(-array.itemsize // 8) * 8
        self.array = np.ascontiguousarray(array, f"S{size}")
        self.letters = self.array.view(np.uint8).reshape(-1, size)

    @classmethod
    def of(cls, cells: Sequence[str]) -> "Packed":
        try:
            return cls(np.array(cells, bytes))
        except UnicodeEncodeError:
            return cls(np.array(list(map(str.encode, cells)), bytes))

    def __len__(self) -> int:
        return len(self.letters)

    @overload
    def __getitem__(self, at: int) -> str: ...
    @overload
    def __getitem__(self, at: slice) -> list[str]: ...
    def __getitem__(self, at: int | slice) -> str | list[str]:
        found: Any = self.array[at]
        return [cell.decode() for cell in found] if isinstance(at, slice) else found.decode()

    def __iter__(self) -> Iterator[str]:
        return map(bytes.decode, self.array.tolist())

    def factorized(self) -> tuple[Offsets, "Packed"]:
        """For each cell the number of its first equal, and the distinct cells in that order."""
        mixed, *later = self.letters.view(np.uint64).T
        for word in later:
            mixed = (mixed ^ (mixed >> np.uint64(29))) * np.uint64(0x9E3779B97F4A7C15) + word
        codes = pd.factorize(mixed, size_hint=1000)[0]
        distinct = Packed(self.array[firsts(codes)])
        if later and (distinct.letters.take(codes, 0) != self.letters).any():  # two mixed alike
            codes = pd.factorize(self.array.astype(object))[0]
            distinct = Packed(self.array[firsts(codes)])
        return codes, distinct

    def shapes(self) -> list[Shape]:
        """A leading 0 makes a shape of its own, since 0,125 can have no thousands."""
        alike = Packed(
            np.frombuffer(bytearray(self.array).translate(_DIGITS_ALIKE), self.array.dtype)
        )
        alike.letters[:, :2] -= self.letters[:, :2] == ord("0")
        codes = alike.factorized()[0]
        order = np.argsort(codes.astype(np.min_scalar_type(codes.max(initial=0))), kind="stable")
        groups = np.split(order, np.cumsum(np.bincount(codes)))[:-1]
        return [Shape(self[places[0]], places, self) for places in groups]


def firsts(codes: Offsets) -> Offsets:
    """Where each code first stands, if they are numbered in that order."""
    return np.searchsorted(np.maximum.accumulate(codes), np.arange(codes.max(initial=-1) + 1))
