"""What the teacher's folder remembers: the secret, and the sheet that each student was given.

Sheets are stored and never drawn again, so neither an upgrade nor an edited book changes a key.
"""

import hmac
import json
import os
import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from relbook._core.errors import InputError
from relbook.course._roster import same
from relbook.course._sheet import Sheet

RECORD = "secret.json"
_FORMAT = 2
_PATIENCE = 30  # seconds


@dataclass
class Student:
    name: str
    stem: str  # of their files
    sheet: Sheet
    columns: dict[str, str] = field(default_factory=dict)  # the rest of their row of the roster
    handed_in: dict[str, Any] = field(default_factory=dict)  # the work that was last marked


@dataclass
class Class:
    chapter: str
    exercises: str  # a digest of their source
    secret: str = field(default_factory=lambda: secrets.token_hex(32))
    # Tells this class's handouts from another's, and has nothing to do with the secret.
    issued: str = field(default_factory=lambda: datetime.now(UTC).isoformat())
    students: list[Student] = field(default_factory=list)
    marks: str = ""  # a digest of marks.csv as it was last written
    format: int = _FORMAT

    @property
    def strict(self) -> bool:
        """A class of release 0.2 is marked by that release's rules: only a bare number counts."""
        return self.format == 1

    @classmethod
    def read(cls, folder: Path) -> "Class":
        path = folder / RECORD
        if not path.is_file():
            raise no_class(folder)
        try:
            stored = json.loads(path.read_bytes())
            if stored["format"] not in (1, _FORMAT):
                raise InputError(f"{path} is from a later relbook. Upgrade to read it.")
            students = [
                Student(**each | {"sheet": Sheet.from_json(each["sheet"])})
                for each in stored["students"]
            ]
            return cls(**stored | {"students": students, "secret": stored["secret"]})
        except (json.JSONDecodeError, UnicodeError, KeyError, TypeError, AttributeError) as error:
            raise InputError(f"{path} is damaged ({error}). Put back a copy of it.") from None

    def text(self) -> str:
        """Empty fields are left out, so that marking leaves an old record fit for its release."""
        stored = asdict(
            self, dict_factory=lambda pairs: {k: v for k, v in pairs if v not in ("", {})}
        )
        return json.dumps(stored, indent=1, ensure_ascii=False) + "\n"

    def by_name(self) -> dict[str, Student]:
        return {same(student.name): student for student in self.students}

    def seed(self, name: str) -> int:
        return int.from_bytes(hmac.digest(self.secret.encode(), same(name).encode(), "sha256"))

    def identity(self, student: Student) -> dict[str, str]:
        """All that a handout's metadata holds."""
        return {"chapter": self.chapter, "issued": self.issued, "student": student.name}


def no_class(folder: Path) -> InputError:
    return InputError(
        f"{folder} has no {RECORD}. Give the folder that 'relbook handout --roster' wrote."
    )


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Keep other runs out of a class. On every system, only one of them can make a folder."""
    lock, deadline = folder / ".relbook-lock", time.monotonic() + _PATIENCE
    # Windows refuses the name for a moment after another run has removed it.
    busy = (FileExistsError, PermissionError) if os.name == "nt" else FileExistsError
    while True:
        try:
            lock.mkdir(parents=True)
            break
        except busy:
            if time.monotonic() > deadline:
                raise InputError(
                    f"Another relbook is writing in {folder}. If none is running, delete {lock}."
                ) from None
            time.sleep(0.05)
    try:
        yield
    finally:
        lock.rmdir()
