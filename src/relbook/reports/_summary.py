"""What the terminal and ``results.json`` say of an analysis. It is plain data, fit for JSON."""

import json
import platform
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib import metadata
from typing import Any

_FORMAT = 1
_TOTALS = ("systems", "failures", "operating_time", "down_time", "unit")


@cache
def versions() -> dict[str, str]:
    packages = ("relbook", "numpy", "scipy", "pandas")
    return {"Python": platform.python_version()} | {n: metadata.version(n) for n in packages}


@dataclass(frozen=True)
class Summary:
    reading: list[str]  # how the file was read
    totals: dict[str, Any]
    answer: str
    results: dict[str, dict[str, Any]]  # by key: its label, value and text
    warnings: list[str]
    about: str = ""  # the file and its period
    findings: list[str] = field(default_factory=list)
    next_step: str = ""
    groups: list[dict[str, Any]] = field(default_factory=list)
    causes: list[dict[str, Any]] = field(default_factory=list)

    def rows(self) -> list[tuple[str, str]]:
        """The label and the text of each result that applies."""
        found = (entry for entry in self.results.values() if entry["text"] != "–")
        return [(e["label"], f"{e['text']} {e.get('unit') or ''}".strip()) for e in found]

    def terminal(self, with_results: bool = False) -> str:
        rows = self.rows() if with_results else []
        width = max((len(label) for label, _ in rows), default=0)
        paragraphs = [
            "\n".join(self.reading),
            self.answer,
            *self.findings,
            "\n".join(f"{label:{width}}  {text}" for label, text in rows),
            self.next_step and f"Next: {self.next_step}",
            "\n".join(f"Warning: {each}" for each in self.warnings),
        ]
        return "\n\n".join(filter(None, paragraphs))

    def json(
        self, chapter: str, parameters: Mapping[str, object], verdicts: Mapping[str, int]
    ) -> str:
        content = {
            "format": _FORMAT,
            "chapter": chapter,
            "parameters": parameters,
            "results": {key: entry["value"] for key, entry in self.results.items()},
            "read": {name: self.totals.get(name) for name in _TOTALS},
            "warnings": self.warnings,
            "verdicts": verdicts,
            "versions": versions(),
            "units": {key: e["unit"] for key, e in self.results.items() if e.get("unit")},
            "groups": self.groups,
            "causes": self.causes,
        }
        return json.dumps(content, indent=1, default=_built_in) + "\n"


def _built_in(value: Any) -> object:
    """A library caller may have given a NumPy value or a date."""
    return value.tolist() if hasattr(value, "tolist") else str(value)
