"""A long, regular text file cut into columns by NumPy, with no Python object for each cell.

Anything irregular is left to the csv module, which gives the same cells and names the faults.
"""

from collections.abc import Iterator, Sequence
from typing import Any, overload

import numpy as np
import pandas as pd
from numpy.typing import NDArray

SMALLEST = 100_000  # bytes, below which the csv module is as quick
_WIDEST = 48
_LONGEST_LINE = 100_000

Offsets = NDArray[np.intp]


class Packed(Sequence[str]):
    """ASCII cells, held as rows of bytes that are padded with zeros."""

    def __init__(self, letters: NDArray[np.uint8]) -> None:
        self.letters = letters
        self.array = letters.view(f"S{letters.shape[1]}").ravel()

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

    def holds_only(self, allowed: bytes) -> bool:
        return not self.letters.tobytes().translate(None, allowed + b"\0")

    def factorized(self) -> tuple[Offsets, "Packed"]:
        """For each cell the number of its first equal, and the distinct cells in that order."""
        mixed, *later = self.letters.view(np.uint64).T
        for word in later:
            mixed = (mixed ^ (mixed >> np.uint64(29))) * np.uint64(0x9E3779B97F4A7C15) + word
        codes = pd.factorize(mixed)[0]
        distinct = Packed(self.letters[firsts(codes)])
        if later and (distinct.array[codes] != self.array).any():  # two cells mixed alike
            codes = pd.factorize(self.array.astype(object))[0]
            distinct = Packed(self.letters[firsts(codes)])
        return codes, distinct


def firsts(codes: Offsets) -> Offsets:
    """Where each code first stands, if they are numbered in that order."""
    return np.flatnonzero(np.diff(np.maximum.accumulate(codes), prepend=-1))


def cut(
    text: bytes, skipped: int, delimiter: str, width: int, padding: str
) -> tuple[Offsets, list[Sequence[str]]] | None:
    """The numbers of the rows after the first `skipped` lines, and their columns."""
    if (
        len(text) < SMALLEST
        or not skipped
        or delimiter == " "
        or text.count(b"\r") != text.count(b"\r\n")
    ):
        return None
    data = np.frombuffer(text + b"\n" * (not text.endswith(b"\n")) + bytes(_WIDEST), np.uint8)
    breaks = np.flatnonzero(data == ord("\n"))[skipped - 1 :]
    starts, ends = breaks[:-1] + 1, breaks[1:] - (data[breaks[1:] - 1] == ord("\r"))
    rows = np.flatnonzero(ends > starts)
    starts, ends = starts[rows], ends[rows]
    marks = np.flatnonzero(data[breaks[0] :] == ord(delimiter)) + breaks[0]
    if not rows.size or marks.size != rows.size * (width - 1):
        return None
    marks = marks.reshape(rows.size, width - 1).T
    if (marks < starts).any() or (marks >= ends).any() or (ends - starts).max() > _LONGEST_LINE:
        return None
    spans = _trimmed(data, [starts, *(marks + 1)], [*marks, ends], text.count(b'"', breaks[0]))
    columns = [_cells(text, data, left, right, padding) for left, right in spans]
    packed = all(isinstance(each, Packed) for each in columns)
    if not spans or not (packed or all(map(any, zip(*columns, strict=True)))):
        return None  # a stray quotation mark, or a row of only padding
    return rows + skipped + 1, columns


def _trimmed(
    data: NDArray[np.uint8], lefts: list[Offsets], rights: list[Offsets], quotes: int
) -> list[tuple[Offsets, Offsets]]:
    """Each column's spans within their quotes and spaces, or none if a row is odd."""
    filled, spans = np.zeros(lefts[0].size, bool), []
    for left, right in zip(lefts, rights, strict=True):
        if quotes:
            quoted = (data[left] == ord('"')) & (data[right - 1] == ord('"')) & (right - left > 1)
            left, right, quotes = left + quoted, right - quoted, quotes - 2 * int(quoted.sum())
        while (padded := (data[left] == ord(" ")) & (left < right)).any():
            left = left + padded
        filled |= right > left
        spans.append((left, right))
    return [] if quotes or not filled.all() else spans


def _cells(
    text: bytes, data: NDArray[np.uint8], left: Offsets, right: Offsets, padding: str
) -> Sequence[str]:
    lengths = right - left
    if (longest := int(lengths.max())) <= _WIDEST:
        size = max(8, -(-longest // 8) * 8)
        letters = np.lib.stride_tricks.sliding_window_view(data, size)[left]
        letters *= np.arange(size, dtype=np.uint8) < lengths.astype(np.uint8)[:, None]
        edges = np.minimum(data[left], data[right - 1])[lengths > 0]
        if letters.max() < 128 and not (edges <= ord(" ")).any():
            return Packed(letters)
    pieces = map(text.__getitem__, map(slice, left.tolist(), right.tolist()))
    return [piece.decode().strip(padding) for piece in pieces]
