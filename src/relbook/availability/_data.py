"""The availability data file."""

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
    start: float | str | None = None,
    end: float | str | None = None,
    dates: str | None = None,
    encoding: str | None = None,
    units: Pairs = None,
    skip: Rows = None,
    where: Pairs = None,
) -> pd.DataFrame:
    """Read cycles or a log of outages into the columns ``uptime`` and ``repair_time``.

    A time that is absent is NaN. Where the file calls for them, the result also has the flags
    ``censored`` and ``unfinished``, which `estimate` takes, and ``system``. If the rows are totals
    for periods and not cycles, it has ``failures``.

    The options are those of `relbook.records.read`. A doubt is issued as a `DataWarning`.
    """
    given = dict(locals())
    from relbook.records.internal import read_and_warn

    return read_and_warn("availability", **given)
