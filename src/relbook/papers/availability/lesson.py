"""The chapter's inputs, brought within what its short functions cover. Each change is noted."""

from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from typing import Any

import numpy as np
import pandas as pd
from scipy import special

from relbook import availability, records, reports
from relbook._core import validate
from relbook._core.analyses import declaration
from relbook._core.errors import InputError
from relbook._core.validate import Array
from relbook.availability.internal import Flags
from relbook.notebook import example, rounded

MOST_ROWS = 500
PAPER_CONTRACT = (0.99, 0.98, 0.05, 0.05)
# Hours between failures of an aircraft's air conditioning: Proschan's data, as in R's boot package.
AIR_CONDITIONING = np.array([3, 5, 7, 18, 43, 85, 91, 98, 100, 130, 230, 487.0])
_UNUSABLE = (
    "**The lesson cannot use your file**: it needs three or more whole cycles, with times above 0 "
    "that vary, but not over many powers of ten. The report at the end does use your file."
)


@dataclass(frozen=True)
class Cycles:
    """The worked example: whole cycles, the values taken as known, and where all came from."""

    uptimes: Array
    repairs: Array
    shape: float
    sigma: float
    level: float
    unit: str
    note: str


@dataclass(frozen=True)
class Log:
    """A record in which some times were cut short."""

    frame: pd.DataFrame
    uptimes: Array
    failed: Flags
    repairs: Array
    finished: Flags
    own: bool
    note: str


def refuse_early(variables: Mapping[str, Any]) -> None:
    """Raise now what the report would at the end, so that the two refuse the same things."""
    for name in ("acceptable", "rejectable", "producer_risk", "consumer_risk"):
        validate.probability(name, variables[name])  # the report can do without; the lesson cannot
    if not isinstance(variables["data"], str | PathLike | None):
        raise validate.refuse("data", "the name of a file, or None", variables["data"])
    names = {"data", *declaration("availability").options()} & variables.keys()
    reports.for_chapter("availability", **{name: variables[name] for name in names})


def read(data: str | None, **options: Any) -> pd.DataFrame | None:
    """The reader's file, if any. Doubts about it are left to the report."""
    return records.read(data, "availability", **options) if data else None


def cycles(
    frame: pd.DataFrame | None, shape: float | None, sigma: float | None, repair: str, level: float
) -> Cycles:
    if frame is None or (whole := _whole_cycles(frame)) is None:
        whole = availability.read_data(example("availability.csv"))
        notes = [] if frame is None else [_UNUSABLE]
        notes.append("These are the ten cycles of Seo's example.")
    else:
        notes = [f"These are {len(whole)} whole cycles from your file."]
        if len(whole) < len(frame):
            notes.append(
                f"Its other rows are set aside for now, since the lesson starts from at most "
                f"{MOST_ROWS} cycles with both times complete and above 0. **That can bias the "
                "lesson's numbers**, so take your answer from the report at the end."
            )
        if shape == 1.5 or (sigma == 0.5 and repair == "lognormal"):
            notes.append(
                "**A shape of 1.5 and a σ of 0.5 are the paper's values.** Set `shape` and `sigma` "
                "to None unless you know them for your own equipment."
            )
    x, y = whole.uptime.to_numpy(float), whole.repair_time.to_numpy(float)
    if repair == "exponential":
        sigma = None
        notes.append(
            "You chose exponential repairs. The lesson follows Seo, whose repairs are lognormal, "
            "and gives your case a section of its own."
        )
    if shape is None or sigma is None:
        fit = availability.estimate(x, y, shape=shape, sigma=sigma, rng=0)
        missing = [name for name, v in (("the shape", shape), ("σ", sigma)) if v is None]
        notes.append(
            f"With no value for {' or '.join(missing)}, we estimate it from these cycles and "
            "pretend for now that it is known. A later section drops the pretence."
        )
        shape, sigma = fit.shape, fit.sigma or 0.0

    def within(name: str, value: float, low: float, high: float) -> float:
        nearest = min(max(value, low), high)
        if nearest != value:
            notes.append(
                f"**The lesson's short functions cover {name} from {low:g} to {high:g}**, so they "
                f"use {nearest:g} in place of {rounded(value)}."
            )
        return nearest

    shape, sigma = within("a shape", shape, 0.3, 10), within("σ", sigma, 0.05, 3)
    level = within("a confidence level", level, 0.5, 0.999)
    return Cycles(x, y, shape, sigma, level, whole.attrs["unit"] or "time units", " ".join(notes))


def contract(terms: Mapping[str, float], shape: float, sigma: float) -> tuple[list[float], str]:
    """The two availabilities and the two risks, or the paper's if these allow no test."""
    risks = terms["producer_risk"], terms["consumer_risk"]
    reason = "The lesson's short functions cover risks from 0.001 to 0.5."
    if min(risks) >= 0.001 and max(risks) <= 0.5:
        try:
            availability.demonstration_plan(**terms, shape=shape, sigma=sigma)
        except InputError as error:
            reason = str(error)
        else:
            return [terms["acceptable"], terms["rejectable"], *risks], ""
    return [*PAPER_CONTRACT], f"**This section uses the paper's contract, not yours.** {reason}"


def log(frame: pd.DataFrame | None) -> Log:
    """The reader's record if it has times cut short and suits the lesson, or else the pumps."""
    reason = ""
    if frame is not None and "failures" not in frame:
        own = _log(frame, True, "This is your own record, now with every row.")
        if not (own.failed.all() and own.finished.all()):
            if _suits(own):
                return own
            reason = (
                "**Your record is beyond the short functions below**: it is too long, or has too "
                "few or too odd finished times, or too much open repair. The report does use it. "
            )
    pumps = availability.read_data(
        example("availability-pumps.csv"), start="2031-03-01", end="2031-04-12"
    )
    note = (
        "Here is an invented log of six new pumps, watched for six weeks. One breakdown has two "
        "overlapping tickets, which count as one. Pump F was stopped for a planned overhaul, "
        "which we take to have made it as good as new. When the log closed, five pumps were "
        "running and pump C was still in the workshop."
    )
    return _log(pumps, False, reason + note)


def _flagged(frame: pd.DataFrame) -> pd.DataFrame:
    defaults = {"censored": False, "unfinished": False, "system": ""}
    return frame.assign(**{name: value for name, value in defaults.items() if name not in frame})


def _varied(times: Array) -> bool:
    return times.size >= 3 and times.min() > 0 and bool(0.05 <= np.log(times).std() <= 4)


def _whole_cycles(frame: pd.DataFrame) -> pd.DataFrame | None:
    if "failures" in frame:  # totals for periods
        return None
    rows = _flagged(frame)
    ended = ~(rows.censored | rows.unfinished)
    rows = rows[ended & (rows.uptime > 0) & (rows.repair_time > 0)].tail(MOST_ROWS)
    return (
        rows if _varied(rows.uptime.to_numpy()) and _varied(rows.repair_time.to_numpy()) else None
    )


def _log(frame: pd.DataFrame, own: bool, note: str) -> Log:
    rows = _flagged(frame)
    # A time that was cut short at 0 says nothing.
    up = rows[rows.uptime.notna() & ~(rows.censored & (rows.uptime == 0))]
    down = rows[rows.repair_time.notna() & ~(rows.unfinished & (rows.repair_time == 0))]
    x, y = up.uptime.to_numpy(float), down.repair_time.to_numpy(float)
    return Log(rows, x, ~up.censored.to_numpy(bool), y, ~down.unfinished.to_numpy(bool), own, note)


def _suits(record: Log) -> bool:
    done, still_open = record.repairs[record.finished], record.repairs[~record.finished]
    if len(record.frame) > MOST_ROWS or still_open.size > 20:
        return False
    if not (_varied(record.uptimes[record.failed]) and _varied(done)):
        return False
    # The lesson weights its draws by the open repairs, and enough of them must keep some weight.
    rng, logs, draws = np.random.default_rng(0), np.log(done), 10_000
    sigmas = logs.std() * np.sqrt(done.size / rng.chisquare(done.size - 1, (draws, 1)))
    mus = rng.normal(logs.mean(), sigmas / np.sqrt(done.size))
    weights = special.softmax(special.log_ndtr((mus - np.log(still_open)) / sigmas).sum(axis=1))
    return bool(1 / (weights @ weights) >= draws / 20)
