"""A table that is given as a DataFrame or an open file, and not by its path."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import IO, Any, TypeAlias

import pandas as pd

from relbook._core import validate


@dataclass(frozen=True)
class Input:
    """`content` is None if the file at `path` has yet to be read."""

    path: Path
    content: bytes | None = None


Data: TypeAlias = "str | PathLike[str] | pd.DataFrame | IO[Any] | Input"


def input_of(data: Data) -> Input:
    if isinstance(data, str | PathLike | Input):
        return data if isinstance(data, Input) else Input(Path(data))
    if isinstance(data, pd.DataFrame):
        return Input(Path("the DataFrame"), _as_csv(data).encode(errors="replace"))
    try:
        content = data.read()
        content = content.encode(errors="replace") if isinstance(content, str) else bytes(content)
    except (AttributeError, TypeError, ValueError, OSError):
        raise validate.refuse("path", "a file's name, an open file or a DataFrame", data) from None
    return Input(Path(Path(str(getattr(data, "name", "the file"))).name), content)


def _as_csv(frame: pd.DataFrame) -> str:
    """One route reads every table, so a frame gives the same answer as its file."""
    labelled = any(frame.index.names) or isinstance(frame.index, pd.DatetimeIndex)
    frame = frame.reset_index(allow_duplicates=True) if labelled else frame.copy(deep=False)
    for position, (_, cells) in enumerate(frame.items()):
        if pd.api.types.infer_dtype(cells) in ("timedelta", "timedelta64"):
            hours = pd.to_timedelta(cells) / pd.Timedelta(hours=1)
            frame.isetitem(position, hours.map("{:.12f} h".format, na_action="ignore"))
    names = [" ".join(map(str, n)) if isinstance(n, tuple) else n for n in frame.columns]
    headed = any(isinstance(name, str) for name in names)
    return str(
        frame.set_axis(names, axis=1).to_csv(index=False, header=headed, lineterminator="\n")
    )
