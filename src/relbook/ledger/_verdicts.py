"""Judge each record against what a notebook computed."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from relbook._released.pins import correction
from relbook.ledger._records import Claim, Number, Paper, Pinned, altered, value_and_half_unit

STANDARD_ERRORS = 3
UNCHECKED = "No notebook checked this record."
_FLOAT_ERROR = 1 + 1e-9

Finding = dict[str, Any]


@dataclass(frozen=True)
class Computation:
    """What a notebook hands in for a number. `spread` is a standard error or a rounding error."""

    value: float
    spread: float = 0.0
    slip: float | None = None
    slip_spread: float = 0.0


@dataclass
class Submissions:
    """Everything that one run of a notebook handed in."""

    numbers: dict[str, Computation] = field(default_factory=dict)
    claims: dict[str, tuple[bool, str]] = field(default_factory=dict)
    compared: bool = True
    findings: dict[str, tuple[list[float], list[float]]] = field(default_factory=dict)

    def has(self, id: str) -> bool:
        return id in self.numbers or id in self.claims or id in self.findings


def _tolerance(record: Number, spread: float) -> float:
    multiple = STANDARD_ERRORS if record.basis == "monte-carlo" else 1
    right = record.right or record.corrected or "0"
    reading = value_and_half_unit(record.printed) or value_and_half_unit(right)
    return (reading[1] if reading else 0) + multiple * spread / record.unit


def _hits(text: str, value: float, tolerance: float | None = None) -> bool:
    reading = value_and_half_unit(text)
    if reading is None:
        return False
    return (
        abs(reading[0] - value) <= (reading[1] if tolerance is None else tolerance) * _FLOAT_ERROR
    )


def _number_verdict(paper: Paper, record: Number, given: Computation) -> tuple[str, str]:
    value = given.value / record.unit
    holds = _hits(record.printed, value, _tolerance(record, given.spread))
    if record.cause is None:
        return ("reproduced", "") if holds else ("mismatch", "Outside its tolerance.")
    if holds:
        return "mismatch", "Recorded as a discrepancy, but now within its tolerance."
    if record.right and not _hits(record.right, value):
        return "mismatch", f"The right value is recorded as {record.right}."
    if record.corrected and not _hits(record.corrected, value, _tolerance(record, given.spread)):
        return "mismatch", f"Corrected to {record.corrected}, it would still not hold."
    if record.rederived:
        if given.slip is None:
            return "mismatch", "No notebook re-derived the slip."
        slip = given.slip / record.unit
        if not _hits(record.printed, slip, _tolerance(record, given.slip_spread)):
            return "mismatch", f"The re-derived slip gives {slip:.10g}, not the printed value."
    return "discrepancy", _explain(paper, record.cause)


def _explain(paper: Paper, cause: str) -> str:
    return f"{paper.causes[cause].title}. {paper.causes[cause].detail}"


def _category(paper: Paper, record: Number | Claim, verdict: str) -> str | None:
    return (
        paper.causes[record.cause].category if record.cause and verdict == "discrepancy" else None
    )


def _without_computation(record: Number | Claim, compared: bool) -> tuple[str, str]:
    if not compared:
        return "not-compared", "The parameters are not the paper's."
    if record.unavailable:
        return "not-checkable", record.unavailable
    return "mismatch", UNCHECKED


def judge_number(paper: Paper, record: Number, run: Submissions) -> Finding:
    given = run.numbers.get(record.id)
    if given and run.compared:
        verdict, reason = _number_verdict(paper, record, given)
    else:
        verdict, reason = _without_computation(record, run.compared)
    finite = given if given and math.isfinite(given.value + given.spread) else None
    if given and not finite:
        verdict, reason = "mismatch", "The computed value or its error is not finite."
    informative = True
    if finite and verdict == "reproduced":
        value, slack = finite.value / record.unit, _tolerance(record, finite.spread)
        informative = abs(value) > slack and not _hits(record.printed, -value, slack)
    return {
        "chapter": paper.chapter,
        "id": record.id,
        "location": record.location,
        "what": record.what,
        "printed": record.printed,
        "computed": finite.value / record.unit if finite else None,
        "tolerance": _tolerance(record, finite.spread) if finite else None,
        "basis": record.basis,
        "informative": informative,
        "verdict": verdict,
        "cause": record.cause,
        "category": _category(paper, record, verdict),
        "corrected": record.corrected or record.right,
        "reason": reason,
    }


def judge_claim(paper: Paper, record: Claim, run: Submissions) -> Finding:
    holds, evidence = run.claims.get(record.id, (None, ""))
    if holds is None or not run.compared:
        verdict, reason = _without_computation(record, run.compared)
    elif holds == (record.cause is not None):
        verdict = "mismatch"
        reason = "Recorded as a discrepancy, but it now holds." if holds else "It does not hold."
    else:
        verdict = "reproduced" if holds else "discrepancy"
        reason = _explain(paper, record.cause) if record.cause else ""
    return {
        "chapter": paper.chapter,
        "id": record.id,
        "location": record.location,
        "claim": record.claim,
        "holds": holds,
        "evidence": evidence,
        "verdict": verdict,
        "cause": record.cause,
        "category": _category(paper, record, verdict),
        "reason": reason,
    }


def judge_finding(paper: Paper, record: Pinned, run: Submissions) -> Finding:
    computed, second = run.findings.get(record.id, ([], []))
    verdict, reason, written = "reproduced", "", record.texts
    record = replace(record, **correction(paper.chapter, record.id, written, record.statement))
    if not run.compared or not computed:
        verdict, reason = _without_computation(Claim(record.id, "", ""), run.compared)
    else:
        for text, was, first, other in zip(record.texts, written, computed, second, strict=True):
            apart = (
                _tolerance(Number("", "", text), 0)
                if record.tolerance is None
                else record.tolerance
            )
            if not _hits(text, first):
                verdict, reason = "mismatch", f"It is pinned at {text}, but is now {first:.10g}."
            elif was != text and _hits(was, other):
                reason = reason or f"Corrected from {was}, which this book's second route gives."
            elif not abs(first - other) <= float(apart):
                verdict, reason = (
                    "mismatch",
                    f"It is {first:.10g}, but {other:.10g} by the second route.",
                )

    def like_pinned(values: Sequence[float]) -> object:
        finite = [value if math.isfinite(value) else None for value in values]
        return finite if isinstance(record.pinned, list) else next(iter(finite), None)

    return {
        "chapter": paper.chapter,
        "id": record.id,
        "statement": record.statement,
        "pinned": like_pinned([float(text.replace(",", "")) for text in record.texts]),
        "computed": like_pinned(computed),
        "second_route": record.second_route,
        "second": like_pinned(second),
        "verdict": verdict,
        "reason": reason,
    }


def judge(paper: Paper, run: Submissions) -> dict[str, list[Finding]]:
    """A finding for every record, checked or not."""
    numbers = {id: judge_number(paper, record, run) for id, record in paper.numbers.items()}
    for id in altered(paper):
        finding = numbers.setdefault(id, judge_number(paper, Number(id, "ledger.yml", ""), run))
        reason = (
            "The ledger differs from checksums.txt here. If the change is meant, run "
            f"'relbook seal {paper.chapter}'."
        )
        outside = finding["verdict"] == "mismatch" and id in run.numbers
        finding.update(
            verdict="mismatch", reason=f"{finding['reason']} {reason}" if outside else reason
        )
    claims = [judge_claim(paper, record, run) for record in paper.claims.values()]
    findings = [judge_finding(paper, record, run) for record in paper.findings.values()]
    return {"numbers": list(numbers.values()), "claims": claims, "findings": findings}


def judge_page(paper: Paper, run: Submissions) -> dict[str, list[Finding]]:
    """In format 2 a paper has several pages, and each answers for what it handed in."""
    return {
        kind: [each for each in found if paper.format == 1 or run.has(each["id"])]
        for kind, found in judge(paper, run).items()
    }


def judge_pages(paper: Paper, runs: Sequence[Submissions]) -> dict[str, list[Finding]]:
    """A record must be checked by some page, and pass on each that checks it."""
    merged = judge(paper, Submissions(compared=all(run.compared for run in runs)))
    checked: dict[str, Finding] = {}
    for run in sorted(runs, key=lambda run: run.compared):
        for each in (each for found in judge(paper, run).values() for each in found):
            if run.has(each["id"]) and checked.get(each["id"], {}).get("verdict") != "mismatch":
                checked[each["id"]] = each
    return {
        kind: [checked.get(each["id"], each) for each in found] for kind, found in merged.items()
    }


def submissions_from(stored: Mapping[str, Any]) -> Submissions:
    """The inverse of ``dataclasses.asdict``, after a trip through a notebook's JSON."""
    numbers = {
        id: Computation(**{name: None if v is None else float(v) for name, v in entry.items()})  # type: ignore[arg-type]
        for id, entry in stored["numbers"].items()
    }
    claims = {id: (holds, evidence) for id, (holds, evidence) in stored["claims"].items()}
    findings = {
        id: ([*map(float, first)], [*map(float, second)])
        for id, (first, second) in stored.get("findings", {}).items()
    }
    return Submissions(numbers, claims, stored["compared"], findings)
