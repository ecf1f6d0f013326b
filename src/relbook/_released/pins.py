"""Findings that a released ledger pins at a value which has since been corrected."""

from typing import Any

# For each finding: the old pin and the new one, and the same two as its statement rounds them.
_CORRECTED = {("growth", "fleet-at-failures"): ("43.98108", "47.66471", "43.98", "47.66")}


def correction(chapter: str, id: str, pins: list[str], statement: str) -> dict[str, Any]:
    """The fields of such a finding as they would be written today. Any other has none."""
    old, new, said, say = _CORRECTED.get((chapter, id), ("",) * 4)
    if old not in pins:
        return {}
    pinned = [new if text == old else text for text in pins]
    return {"pinned": pinned, "statement": statement.replace(said, say)}
