"""The component test file."""

from __future__ import annotations

from os import PathLike
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

    from relbook.records.internal import Pairs


def read_data(
    path: str | PathLike[str],
    *,
    columns: Pairs = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> pd.DataFrame:
    """Read component tests into the columns ``component``, ``tested`` and ``failed``.

    The file may count ``passed`` in place of ``failed``.

    The options are those of `relbook.records.read`. A doubt is issued as a `DataWarning`.
    """
    from relbook.records.internal import read_and_warn

    return read_and_warn(path, "series-parallel", columns=columns, sheet=sheet, encoding=encoding)
