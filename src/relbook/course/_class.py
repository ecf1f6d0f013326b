"""What the teacher's folder remembers: the secret, and the sheet that each student was given.

Sheets are stored and never drawn again, so neither an upgrade nor an edited book changes a key.
"""

import hmac
import json
import secrets
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from pathlib import Path

from relbook._core.errors import InputError
from relbook.course._roster import same
from relbook.course._sheet import Sheet

RECORD = "secret.json"
_FORMAT = 1


@dataclass
class Student:
    name: str
    stem: str  # of their files
    sheet: Sheet


@dataclass
class Class:
    chapter: str
    exercises: str  # a digest of their source
    secret: str = field(default_factory=lambda: secrets.token_hex(32))
    # Tells this class's handouts from another's, and has nothing to do with the secret.
    issued: str = field(default_factory=lambda: datetime.now(UTC).isoformat())
    students: list[Student] = field(default_factory=list)
    marks: str = ""  # a digest of marks.csv as it was last written

    @classmethod
    def read(cls, folder: Path) -> "Class":
        path = folder / RECORD
        if not path.is_file():
            raise InputError(
                f"{folder} has no {RECORD}. Give the folder that 'relbook handout --roster' wrote."
            )
        try:
            stored = json.loads(path.read_bytes())
            if stored.pop("format") != _FORMAT:
                raise InputError(f"{path} is from a later relbook. Upgrade to read it.")
            students = [
                Student(each["name"], each["stem"], Sheet.from_json(each["sheet"]))
                for each in stored["students"]
            ]
            return cls(**stored | {"students": students, "secret": stored["secret"]})
        except (json.JSONDecodeError, UnicodeError, KeyError, TypeError, AttributeError) as error:
            raise InputError(f"{path} is damaged ({error}). Put back a copy of it.") from None

    def text(self) -> str:
        return json.dumps({"format": _FORMAT, **asdict(self)}, indent=1, ensure_ascii=False) + "\n"

    def by_name(self) -> dict[str, Student]:
        return {same(student.name): student for student in self.students}

    def seed(self, name: str) -> int:
        return int.from_bytes(hmac.digest(self.secret.encode(), same(name).encode(), "sha256"))

    def identity(self, student: Student) -> dict[str, str]:
        """All that a handout's metadata holds."""
        return {"chapter": self.chapter, "issued": self.issued, "student": student.name}
