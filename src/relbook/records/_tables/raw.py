"""What every kind of file is turned into: rows of cells, and what is known about them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from relbook._core.disk.encoding import Decoded

MAX_CELLS = 20_000_000  # in the rectangle from the first cell to the last
UNCALCULATED = "=(no stored value)"
PADDING = " \t\r\n\xa0\u202f\u3000\ufeff\u200b\x1a"

Cell = str | float
Row = tuple[int, list[Cell]]
Body = tuple[NDArray[np.intp], list[Sequence[Cell]]]  # the rows' numbers, and each column's cells


@dataclass(frozen=True)
class Source:
    """One way to see a file: a sheet of a workbook, or text under one delimiter.

    `rows` yields those that are not blank. `body` gives whole columns, from a table's first rows
    of data and its number of headings, or None if they must be gathered from `rows`.
    """

    rows: Callable[[], Iterator[Row]]
    body: Callable[[Sequence[Row], int], Body | None] = lambda *_: None
    delimiter: str = ""
    sheet: str = ""
    other_sheets: Sequence[str] = ()
    comments: str = ""  # on any cell of the workbook
    encoding: Decoded | None = None
    text: bytes = b""
    hidden_rows: frozenset[int] = frozenset()
    struck_rows: frozenset[int] = frozenset()
    merged: Mapping[int, Sequence[int]] = field(default_factory=dict)  # rows, by column
    labels: Mapping[int, str] = field(default_factory=dict)  # words in a column's number format
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()
