"""The load-sharing data file."""

from __future__ import annotations

from os import PathLike
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

    from relbook.records.internal import Pairs, Rows


def read_data(
    path: str | PathLike[str],
    *,
    end: float | str | None = None,
    columns: Pairs = None,
    events: Pairs = None,
    sheet: str | None = None,
    encoding: str | None = None,
    units: Pairs = None,
    skip: Rows = None,
) -> pd.DataFrame:
    """Read a row for each system into the columns ``failure_1``, ``failure_2``, ...

    They count from the start, in order. The file may have a column for each unit or for each gap.
    With `end`, the time at which the trial was stopped, a unit that had not failed has NaN, and
    ``attrs["end"]`` holds that time.

    The options are those of `relbook.records.read`. A doubt is issued as a `DataWarning`.
    """
    given = dict(locals())
    from relbook.records.internal import read_and_warn

    return read_and_warn("load-sharing", **given)
