"""Read a paper's records from book/published/<chapter>/."""

import binascii
import csv
import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any

import yaml

from relbook._core.errors import InputError

FORMATS = (1, 2)
ORIGINS = {
    "paper": "The slip is the paper's.",
    "copy": "This is in our copy; the original may be right.",
    "unknown": "The cause is unknown.",
    "omission": "This is our finding, and lies beyond what the paper set out to do.",
}
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
BASES = ("digits", "rounded-inputs", "monte-carlo")


@dataclass(frozen=True)
class Correction:
    """One change in one place."""

    where: str
    printed: str
    right: str


@dataclass(frozen=True)
class Cause:
    title: str
    detail: str
    origin: str
    changes_decision: bool = False
    kind: str | None = None
    where: str = ""
    printed: str = ""
    right: str = ""
    sure: str = ""  # released ledgers have it; `origin` says the same
    size: str = ""
    survives: str = ""
    changes_result: bool = False
    corrections: tuple[Correction, ...] = ()
    cells: bool = True  # whether each number that it affects needs a correction of its own

    @property
    def sort(self) -> str:
        """The kind, which format 1 did not state."""
        return self.kind or ("scope" if self.origin == "omission" else "error")

    @property
    def category(self) -> str:
        """What the counts keep apart: slip, copy, unexplained, convention or scope."""
        if self.sort != "error":
            return self.sort
        return {"copy": "copy", "unknown": "unexplained"}.get(self.origin, "slip")


@dataclass(frozen=True)
class Pinned:
    """One of the book's own results."""

    id: str
    statement: str
    pinned: str | list[str]
    second_route: str
    tolerance: float | None = None

    @property
    def texts(self) -> list[str]:
        return self.pinned if isinstance(self.pinned, list) else [self.pinned]


@dataclass(frozen=True)
class Number:
    id: str
    location: str
    printed: str
    what: str = ""
    basis: str = "digits"
    unit: float = 1.0  # what the table's heading says to multiply by
    cause: str | None = None
    right: str | None = None
    rederived: bool = False
    unavailable: str | None = None
    corrected: str | None = None  # what to print, where the right value has other digits


@dataclass(frozen=True)
class Claim:
    id: str
    location: str
    claim: str
    cause: str | None = None
    unavailable: str | None = None


@dataclass(frozen=True)
class Figure:
    paper: str
    shows: str
    book: str


@dataclass(frozen=True)
class Grid:
    """A printed table: its key columns, its other columns with headings, and each row's keys."""

    id: str
    keys: list[str]
    columns: list[str]
    rows: list[list[str]]
    headings: list[str]

    @property
    def cells(self) -> list[list[str]]:
        return [["/".join([self.id, *row, column]) for column in self.columns] for row in self.rows]


@dataclass(frozen=True)
class Paper:
    chapter: str
    folder: Path
    authors: str
    title: str
    parameters: dict[str, Any]
    numbers: dict[str, Number]
    grids: dict[str, Grid]
    claims: dict[str, Claim]
    figures: list[Figure]
    causes: dict[str, Cause]
    findings: dict[str, Pinned]
    format: int
    reference: str
    question: str
    aim: str
    holds: str
    headline: str
    cover: str  # the figure for the front page


def value_and_half_unit(text: str) -> tuple[float, float] | None:
    """A printed number and half a unit of its last digit, or None if the text is garbled."""
    try:
        number = Decimal(text.replace(",", ""))
    except InvalidOperation:
        return None
    exponent = number.as_tuple().exponent
    return (float(number), 0.5 * 10.0**exponent) if isinstance(exponent, int) else None


def load(root: Path, chapter: str) -> Paper:
    path = root / "book" / "published" / chapter / "ledger.yml"
    try:
        return _paper(chapter, path.parent, yaml.load(path.read_bytes(), _LOADER))
    except KeyError as error:
        raise InputError(f"{path}: {error} is missing or unknown.") from None
    except (OSError, yaml.YAMLError, TypeError, ValueError, AttributeError, csv.Error) as error:
        raise InputError(f"{path}: {error}") from None


def _paper(chapter: str, folder: Path, source: dict[str, Any]) -> Paper:
    if source["format"] not in FORMATS:
        raise ValueError(f"format {source['format']!r} needs a later release of relbook.")
    numbers = [Number(**entry) for entry in source.get("numbers", [])]
    grids = {}
    for entry in source.get("tables", []):
        grids[entry["id"]], cells = _table(folder, entry)
        numbers += cells
    claims = [Claim(**entry) for entry in source.get("claims", [])]
    causes = {name: _cause(**entry) for name, entry in source.get("causes", {}).items()}
    findings = [Pinned(**entry) for entry in source.get("findings", [])]
    _check([*findings, *numbers, *claims], causes)
    return Paper(
        chapter,
        folder,
        source["authors"],
        source["title"],
        source.get("parameters", {}),
        {number.id: number for number in numbers},
        grids,
        {claim.id: claim for claim in claims},
        [Figure(**entry) for entry in source.get("figures", [])],
        causes,
        {finding.id: finding for finding in findings},
        source["format"],
        *(
            source.get(key, "").strip()
            for key in ("reference", "question", "aim", "holds", "headline", "cover")
        ),
    )


def _cause(corrections: Sequence[dict[str, str]] = (), **entry: Any) -> Cause:
    return Cause(**entry, corrections=tuple(Correction(**each) for each in corrections))


def _check(records: list[Pinned | Number | Claim], causes: dict[str, Cause]) -> None:
    uses = Counter(record.id for record in records)
    for record in records:
        if uses[record.id] > 1:
            raise ValueError(f"{record.id} is recorded twice.")
        if isinstance(record, Pinned):
            if not all(isinstance(t, str) and value_and_half_unit(t) for t in record.texts):
                raise ValueError(
                    f"{record.id}: pinned must be a number in quotes, or a list of those."
                )
        elif record.cause and record.cause not in causes:
            raise ValueError(f"{record.id} has the cause {record.cause!r}, which is not listed.")
        elif isinstance(record, Number):
            _check_number(record)
    for name, cause in causes.items():
        if cause.origin not in ORIGINS:
            raise ValueError(f"the origin of {name} must be one of {tuple(ORIGINS)}.")
        if cause.sort not in ("error", "convention", "scope"):
            raise ValueError(f"the kind of {name} must be error, convention or scope.")


def _check_number(number: Number) -> None:
    texts = number.printed, number.right or "", number.corrected or ""
    if not all(isinstance(text, str) for text in texts):
        raise ValueError(f"{number.id}: put printed and right in quotes, to keep their digits.")
    if number.basis not in BASES:
        raise ValueError(f"{number.id}: basis must be one of {BASES}.")
    if number.cause and not (number.right or number.corrected or number.rederived):
        raise ValueError(f"{number.id}: a discrepancy needs its right value.")


def _table(folder: Path, entry: dict[str, Any]) -> tuple[Grid, list[Number]]:
    with (folder / f"{entry['id']}.csv").open(encoding="utf-8-sig", newline="") as file:
        header, *lines = ([cell.strip() for cell in line] for line in csv.reader(file) if any(line))
    keys = entry["keys"]
    if header[: len(keys)] != keys or {len(line) for line in lines} != {len(header)}:
        raise ValueError(f"{entry['id']}.csv must start with {keys} and have rows of one length.")
    columns = header[len(keys) :]
    headings = [str(entry.get("headings", {}).get(name, name)) for name in columns]
    grid = Grid(entry["id"], keys, columns, [line[: len(keys)] for line in lines], headings)
    basis, unit = entry.get("basis", "digits"), float(entry.get("unit", 1))
    cells = {}
    for line, ids in zip(lines, grid.cells, strict=True):
        row = [f"{key} = {value}" for key, value in zip(keys, line, strict=False)]
        for id, heading, printed in zip(ids, headings, line[len(keys) :], strict=True):
            location = ", ".join([entry["location"], *row, heading])
            if id in cells:
                raise ValueError(f"{id} is recorded twice.")
            cells[id] = Number(id, location, printed, entry.get("what", ""), basis, unit)
    for group in entry.get("discrepancies", []):
        for key, fields in _discrepant(group).items():
            cells[f"{grid.id}/{key}"] = replace(cells[f"{grid.id}/{key}"], **fields)
    return grid, list(cells.values())


def _discrepant(group: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """What one cause changes in each of its cells, by row and column."""
    rights, by_column = group.get("right", {}), group.get("rederived", {})
    rederived = {f"{row}/{name}" for name, rows in by_column.items() for row in rows.split()}
    corrected = group.get("corrected", {})
    return {
        key: {
            "cause": group["cause"],
            "right": rights.get(key),
            "corrected": corrected.get(key),
            "rederived": key in rederived,
        }
        for key in rederived | set(rights) | set(corrected)
    }


def _checksums(paper: Paper) -> dict[str, str]:
    texts = {"parameters": json.dumps(paper.parameters, sort_keys=True)}
    texts |= {id: f"{each.printed} {each.right} {each.unit}" for id, each in paper.numbers.items()}
    return {id: f"{binascii.crc_hqx(text.encode(), 0):04x}" for id, text in texts.items()}


def write_checksums(paper: Paper) -> Path:
    path = paper.folder / "checksums.txt"
    lines = [f"{checksum} {id}\n" for id, checksum in _checksums(paper).items()]
    path.write_text("".join(lines), encoding="utf-8", newline="\n")
    return path


def altered(paper: Paper) -> list[str]:
    """Records changed or removed since their checksums were written.

    A tolerance cannot notice a typing error in the last digits of a simulated value, or in a
    value that was wrong already. A checksum can.
    """
    path = paper.folder / "checksums.txt"
    if not path.is_file():
        return []
    now = _checksums(paper)
    lines = (line.partition(" ") for line in path.read_text(encoding="utf-8-sig").splitlines())
    return [id for checksum, _, id in lines if id and now.get(id) != checksum]
