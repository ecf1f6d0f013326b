"""The availability report's answer and next step, from the values of its headlines."""

import math
from collections.abc import Mapping
from typing import Any

from relbook._core.text import counted, percent, rounded
from relbook.reports._analyses.availability.record import Record

_FEW_REPAIRS = 45  # with fewer, over one repair in 20 could be longer than any seen, at 90%


def answer(record: Record, found: Mapping[str, Any], level: float, horizon: float | None) -> str:
    sure, unit = f"with {100 * level:g}% confidence", record.unit
    sentences = [_headline(record, found, sure)]
    if recent := found.get("recent_availability"):
        sentences.append(
            f"There is a trend: over the last third of the record it is {percent(recent)}."
        )
    if horizon is not None:
        count, span = len(record.names), f"{found['forecast_low']:,} to {found['forecast_high']:,}"
        expected = f"about {rounded(found['expected_failures'], 2)}"
        sentences.append(
            f"In the next {horizon:,.10g} {unit}, expect "
            + (f"{expected} failures ({span}, {sure})" if record.failures else f"{span} failures")
            + f" over all {count:,} machines" * (count > 1)
            + "."
        )
    if found.get("plan_cycles"):
        sentences.append(
            f"To test the contract, run {counted(found['plan_cycles'], 'cycle')} of failure and "
            f"repair (about {rounded(found['plan_duration'], 3)} {unit}), and pass at an estimate "
            f"of {percent(found['plan_critical_availability'])} or more."
        )
    if found.get("fixed_plan_duration"):
        sentences.append(
            f"Or run for {rounded(found['fixed_plan_duration'])} {unit}, and pass if at most "
            f"{rounded(found['fixed_plan_downtime'])} of them are spent down."
        )
    return " ".join(sentences)


def _headline(record: Record, found: Mapping[str, Any], sure: str) -> str:
    bound = found["lower_bound"]
    if not record.rows[:, 1].any():
        ran = f"There was no downtime in {record.rows[:, 0].sum():,.6g} {record.unit} of running"
        least = rounded(found["mean_uptime_lower_bound"], down=True)
        shown = f"the mean time between failures (MTBF) is at least {least} {record.unit}"
        if bound is not None:
            shown = f"the availability is at least {percent(bound, down=True)}, and {shown}"
        return f"{ran}, so {sure} {shown}."
    least = f"and {sure} it is at least {percent(bound, down=True)}"
    if bound < found["availability"] / 100:
        least = "but the data are too few or too scattered for a useful lower bound"
    each = " for each machine" * (len(record.names) > 1)
    return (
        f"The availability is {percent(found['availability'])}, or "
        f"{rounded(found['hours_down_per_year'], 3)} hours down a year{each}, {least}."
    )


def next_step(record: Record, found: Mapping[str, Any]) -> str:
    if found["lower_bound"] is None:
        return "To bound the availability, say how long a repair takes: -p mean_repair_time TIME."
    if not record.rows[:, 1].any():
        return (
            "Keep the record going: twice the running time with no failure doubles the MTBF shown."
        )
    if found["share_longer_bound"] is None or record.down.values.size >= _FEW_REPAIRS:
        return ""
    return (
        f"Allow for long repairs: with {record.down.values.size} on record, up to "
        f"{math.ceil(100 * found['share_longer_bound'])}% of repairs could be longer than any yet "
        f"seen ({rounded(record.down.values.max(), 3)} {record.unit}), and no test of fit can see "
        "those."
    )
