"""The component test file."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

    from relbook.records.internal import Data, Pairs, Rows


def read_data(
    path: Data,
    *,
    columns: Pairs = None,
    sheet: str | None = None,
    encoding: str | None = None,
    units: Pairs = None,
    skip: Rows = None,
    where: Pairs = None,
) -> pd.DataFrame:
    """Read component tests into the columns ``component``, ``tested`` and ``failed``.

    The file may count ``passed`` in place of ``failed``.

    The options are those of `relbook.records.read`. A doubt is issued as a `DataWarning`.
    """
    given = dict(locals())
    from relbook.records.internal import read_and_warn

    return read_and_warn("series-parallel", **given)
