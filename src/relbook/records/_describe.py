"""Say how a file was read, in the ``attrs`` of its frame."""

import numpy as np
import pandas as pd

from relbook.records._reading.reading import TOTALS, Built, Reading
from relbook.records._tables.column import Column, listed


def described(reading: Reading, built: Built) -> pd.DataFrame:
    table, roles = (
        reading.table,
        [r for r in dict.fromkeys(reading.roles.values()) if r != "ignore"],
    )
    used, ignored = _used_and_not(reading)
    totals = {n: getattr(built, n) for n in TOTALS}
    if not np.isfinite([value or 0 for value in totals.values()]).all():
        raise table.error("the times are too large to add up")
    _tell_of_the_encoding(reading)
    if where := ", ".join(f"{heading} = {value}" for heading, value in reading.options.where):
        risk = ", with all the time at risk" * bool(reading.others.any())
        reading.notes.insert(0, f"Only {where} is counted{risk}.")
    built.frame.attrs |= {
        "chapter": reading.chapter,
        "source": reading.options.path.name,
        "unit": reading.unit,
        "read": [column.heading for column in used],
        "ignored": [column.heading for column in ignored if column.heading],
        "totals": totals | {"unit": reading.unit},
        "reading": _lines(reading, roles, listed(ignored), built),
        "warnings": list(dict.fromkeys([*table.warnings, *reading.warnings])),
        "_suspects": reading.suspects,
        "_options": reading.spelt_out(dates=reading.date_order or reading.options.dates).given(),
        "_evidence": _evidence(reading),
    }
    return built.frame


def _used_and_not(reading: Reading) -> tuple[list[Column], list[Column]]:
    used = [column for column, role in reading.roles.items() if role != "ignore"]
    used += [partner for column in used for partner in column.partners]
    columns = reading.table.columns
    return [c for c in columns if c in used], [c for c in columns if c not in used]


def _lines(reading: Reading, roles: list[str], ignored: str, built: Built) -> list[str]:
    name = reading.table.source.sheet
    file = reading.options.path.name + f", sheet {name!r}," * bool(name)
    told = "; ".join(f"{listed(reading.having(role))} as {role}" for role in roles)
    lines = [
        f"Read {file} for {reading.chapter}: {told}.",
        ignored and f"Ignored: {ignored}.",
        _totals(reading, built),
        " ".join(dict.fromkeys([*reading.table.notes, *reading.notes])),
    ]
    return list(filter(None, lines))


def _evidence(reading: Reading) -> list[str]:
    roles = reading.layout.roles
    return [f"The layout is {reading.layout.name}."] + [
        f"{column} is {roles[reading.roles[column]].says}: {clue.name}."
        for column, clue in reading.clues.items()
        if reading.roles[column] in roles
    ]


def _tell_of_the_encoding(reading: Reading) -> None:
    if (encoding := reading.table.source.encoding) and encoding.code_page:
        assumed = f"The file is not UTF-8, and is read as {encoding.code_page}."
        if encoding.sure:
            reading.notes.append(assumed)
        else:
            reading.warnings.append(f"{assumed} If its names look wrong, give --encoding.")


def some(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _totals(reading: Reading, built: Built) -> str:
    parts = [*built.counted, some(built.failures, "failure")]
    if built.systems is not None and not built.counted:
        parts.insert(0, some(built.systems, "machine"))
    unit = f" {reading.unit}" if reading.unit else ""
    for value, state in ((built.operating_time, "in operation"), (built.down_time, "down")):
        if value is not None:
            parts.append(f"{value:,.{'0f' if 1e5 <= value < 1e15 else '6g'}}{unit} {state}")
    stated = unit or built.operating_time is None
    return ", ".join(parts) + ("." if stated else "; the file states no unit.")
