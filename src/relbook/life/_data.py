"""The file of lives."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

    from relbook.records.internal import Data, Pairs, Rows


def read_data(
    path: Data,
    *,
    columns: Pairs = None,
    events: Pairs = None,
    sheet: str | None = None,
    end: float | str | None = None,
    dates: str | None = None,
    encoding: str | None = None,
    units: Pairs = None,
    skip: Rows = None,
    where: Pairs = None,
) -> pd.DataFrame:
    """Read a record of lives into the table that `estimate_table` takes.

    It has ``time`` and ``censored`` and, where the file calls for them, ``after``, ``start`` and
    ``count``.

    The options are those of `relbook.records.read`. A doubt is issued as a `DataWarning`.
    """
    given = dict(locals())
    from relbook.records.internal import read_and_warn

    return read_and_warn("life", **given)
