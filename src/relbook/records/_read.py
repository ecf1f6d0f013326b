"""Find the sheet and the analysis that a file is for, and read it."""

import warnings
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from relbook._core import analyses
from relbook._core.errors import DataWarning, InputError
from relbook.records import _parts as parts
from relbook.records._describe import described
from relbook.records._options import Options, Question, checked
from relbook.records._reading.candidates import contenders, is_borne_out
from relbook.records._reading.choose import settle
from relbook.records._reading.reading import Built, Reading
from relbook.records._tables.given import Data, Input
from relbook.records._tables.header import NoTable
from relbook.records._tables.raw import Source
from relbook.records._tables.sources import sources
from relbook.records._tables.table import Table, table_in

_NO_TABLE, _NO_RECORD, _A_GUESS, _A_RECORD = range(4)


def read(path: Data, chapter: str | None = None, **options: Any) -> pd.DataFrame:
    """Read a CSV or TSV file, or a workbook, into the table that a topic takes.

    Parameters
    ----------
    path : path, open file or DataFrame
    chapter : str, optional
        ``"availability"``, ``"growth"``, ``"life"``, ``"load-sharing"`` or
        ``"series-parallel"``. Left out, it is told from the file.
    columns, events, units : mapping, optional
        From a role to a heading or a list of them, from a word to its meaning, and from a heading
        to its unit.
    skip, where, sheet, start, end, dates, encoding, counts : optional
        As the options of ``relbook analyse``.

    Returns
    -------
    DataFrame
        Its ``attrs`` hold the ``chapter``, the ``unit``, the headings ``read`` and ``ignored``, the
        ``totals``, the lines of ``reading`` that say how it was read, and the ``warnings``.

    Raises
    ------
    Question
        If the file has two readings. It is an `InputError`.
    """
    return record_in(path, chapter, **options).frame


@dataclass(frozen=True)
class Record:
    """A frame with all that the reader knows of it, from which its parts can be made."""

    frame: pd.DataFrame
    reading: Reading
    built: Built

    def groups(self) -> tuple[str, list[parts.Part]]:
        with np.errstate(all="ignore"):
            return parts.groups(self.reading, self.built)

    def causes(self) -> list[parts.Part]:
        with np.errstate(all="ignore"):
            return parts.causes(self.reading, self.built)

    def without(self, rows: list[int]) -> tuple[pd.DataFrame, str]:
        """The frame less these rows, and the value of --skip that gives it."""
        options = self.reading.spelt_out().adding("skip", *map(str, rows))
        source, given = Input(options.path, options.content), options.given()
        return read(source, options.chapter, **given), given["skip"]

    def main_cause(self, machine: str) -> str:
        cause, events = self.reading.one("cause"), self.built.events
        if cause is None or events is None:
            return ""
        own = events[self.reading.machines[1][events.owner] == machine]
        sizes = own.down_time.fillna(own.failures).groupby(parts.labels(cause)[own.index]).sum()
        return f"{sizes.idxmax()} ({sizes.max() / sizes.sum():.0%})" if sizes.sum() else ""


def record_in(path: Data, chapter: str | None = None, **options: Any) -> Record:
    given = checked(path, chapter, options)
    with np.errstate(all="ignore"):  # absurd cells are refused by name, not by NumPy
        sheet, *others = _sheets(given)
        if isinstance(sheet.table, InputError):
            raise sheet.table
        reading, built = settle(sheet.table, parts.selected(sheet.readings), given)
    _tell_of_other_sheets(reading, sheet.table, others)
    for name in given.given().keys() - analyses.declaration(reading.chapter).reading - {"dates"}:
        if name != "events" or "event" not in reading.layout.roles:
            raise InputError(f"{name} does not apply to the {reading.chapter} analysis.")
    return Record(described(reading, built), reading, built)


def read_and_warn(chapter: str, path: Data, **options: Any) -> pd.DataFrame:
    frame = read(path, chapter, **options)
    for text in frame.attrs["warnings"]:
        warnings.warn(text, DataWarning, stacklevel=3)
    return frame


@dataclass(frozen=True)
class _Sheet:
    name: str
    merit: int
    table: Table | InputError
    readings: list[Reading] = field(default_factory=list)

    @classmethod
    def of(cls, ways: list[Source], options: Options) -> "_Sheet":
        name, table = ways[0].sheet, None
        try:
            table = table_in(ways, options)
            found = contenders(table, options)
        except InputError as error:
            merit = _NO_RECORD if table else _A_RECORD
            return cls(name, _NO_TABLE if isinstance(error, NoTable) else merit, error)
        return cls(name, _A_GUESS + is_borne_out(found[0]) if found else _NO_RECORD, table, found)


def _sheets(options: Options) -> list[_Sheet]:
    """The one sheet that holds records, and then the others."""
    found = [_Sheet.of(ways, options) for ways in sources(options)]
    if not found:
        raise InputError(f"{options.path}: the workbook has no sheet of cells.")
    found.sort(key=lambda sheet: -sheet.merit)
    best = [sheet.name for sheet in found if sheet.merit == found[0].merit >= _A_GUESS]
    if len(best) > 1:
        raise Question(
            f"{options.path}: several sheets hold such a table. Run the command that fits, or put "
            "the rows on one sheet if they are one record.",
            [(f"For sheet {name!r}", options.but(sheet=name)) for name in best[:20]],
        )
    return found


def _tell_of_other_sheets(reading: Reading, table: Table, others: list[_Sheet]) -> None:
    """One with columns of the same kinds may be the rest of the record."""
    kinds = [column.kind for column in table.columns]
    unopened = table.source.other_sheets if reading.options.sheet else ()
    if names := list(map(repr, [*unopened, *(sheet.name for sheet in others if sheet.merit)])):
        reading.notes.append(f"Sheets not read: {', '.join(names[:8])}.")
    for sheet in others:
        own = [c.kind for c in sheet.table.columns] if isinstance(sheet.table, Table) else []
        doubt = f"sheet {sheet.name!r} is not read, though it may hold more of the record"
        if own == kinds and not reading.lenient:
            only = reading.options.but(sheet=table.source.sheet)
            raise Question(f"{reading.options.path}: {doubt}.", [("If it does not", only)])
        if own == kinds or sheet.merit == _A_GUESS:
            reading.warnings.append(
                f"S{doubt[1:]}. If it does, put the rows on one sheet. If not, give --sheet."
            )
