"""The tables and drawings of groups, of causes and of the record in time."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from typing import TYPE_CHECKING

import numpy as np

from relbook._core.text import rounded
from relbook._render import charts
from relbook.reports._document import Block, Drawing, Heading, Headline, Table
from relbook.reports._figure import Figure
from relbook.reports._groups import Comparison, Group

if TYPE_CHECKING:
    from relbook.records.internal import Record

_MOST_DRAWN, _MOST_LISTED = 8, 30


def _titled(label: str, unit: str | None) -> str:
    return f"{label} ({unit})" if unit else label


def _cells(group: Group, figure: Figure) -> list[object]:
    results = group.results
    lower, upper = (
        figure.text(results.get(figure.lower), down=True),
        figure.text(results.get(figure.upper), up=True),
    )
    return [group.name, figure.text(results.get(figure.key)), lower, upper, group.read["failures"]]


def group_table(
    found: Comparison, figure: Figure, headlines: Mapping[str, Headline], further: Sequence[str]
) -> Table:
    judged = any(group.results.get("requirement") for group in found.groups)
    keys = [*["requirement"] * judged, *further]
    header = [
        found.noun.capitalize(),
        _titled(figure.label, figure.unit),
        "At least",
        "At most",
        "Failures",
    ]
    header += [_titled(headlines[key].label, headlines[key].unit) for key in keys]
    shown = found.groups[:_MOST_LISTED]
    return Table(
        header, [_cells(g, figure) + [rounded(g.results.get(k), 3) for k in keys] for g in shown]
    )


def groups(
    found: Comparison,
    figure: Figure,
    words: str,
    table: Table,
    level: float,
    required: float | None,
) -> list[Block]:
    text = f"{words} Each bound holds with {100 * level:g}% confidence by itself."
    if found.pvalue is not None:
        chance = rounded(found.pvalue, 2) if found.pvalue > 1e-4 else "under 0.0001"
        text += f" Were they all alike, the chance of differences so large would be {chance}."
    if len(found.groups) > _MOST_LISTED:
        text += f" These are the first {_MOST_LISTED} of {len(found.groups):,}; groups.csv has all."
    reasons = [
        f"{group.name} has no answer. {group.reason}" for group in found.groups if group.reason
    ]
    return [
        Heading(f"By {found.noun}"),
        *_intervals(found, figure, required),
        text,
        table,
        *reasons[:5],
    ]


def _intervals(found: Comparison, figure: Figure, required: float | None) -> list[Block]:
    answered = [group for group in found.groups if group.results.get(figure.lower) is not None]
    keys = (figure.key, figure.lower, figure.upper)
    values = np.array([[g.results.get(k) for k in keys] for g in answered[:_MOST_DRAWN]], float)
    if len(values) < 2:
        return []
    centre = np.nanmax(values[:, :2])
    low = min(np.min(values[:, 1]), required or np.inf) if figure.share else 0.0
    high = (
        1.0 if figure.share else max(min(np.nanmax(values), 2.5 * centre), 1.05 * (required or 0))
    )
    rows = [
        charts.Row(
            group.name, least, np.fmin(most, high), np.fmin(value, high), group.name in found.worse
        )
        for group, (value, least, most) in zip(answered, values, strict=False)
    ]
    marks = {x: f"{100 * x:.8g}%" if figure.share else f"{x:,.8g}" for x in charts.ticks(low, high)}
    caption = "A dot is an estimate, and its line runs from the lower bound to the upper."
    caption += " Orange is worse than chance explains." * bool(found.worse)
    caption += " The dashed line is the requirement." * bool(required)
    caption += f" The first {len(rows)} are shown." * (len(rows) < len(answered))
    drawing = charts.rows(rows, (low, high), marks, _titled(figure.label, figure.unit), required)
    return [Drawing(drawing, caption, f"{figure.label} by {found.noun}, with bounds.")]


def pareto(causes: list[Group], figure: Figure, headlines: Mapping[str, Headline]) -> list[Block]:
    unit = causes[0].read["unit"]
    blocks: list[Block] = [Heading("By cause")]
    for measure, label in (("failures", "Failures"), ("down_time", _titled("Downtime", unit))):
        sizes = sorted(
            ((each.read[measure] or 0, each.name) for each in causes), key=lambda e: -e[0]
        )
        if total := sum(size for size, _ in sizes):
            rows = [charts.Row(name, 0, size) for size, name in sizes[:12]]
            marks = {
                x: f"{x:,.8g}"
                for x in charts.ticks(0, sizes[0][0])
                if x % 1 == 0 or measure != "failures"
            }
            shares = np.cumsum([size for size, _ in sizes]) / total
            count = int(np.argmax(shares >= 0.8)) + 1
            caption = (
                f"{label} by cause. The first {count} of {len(sizes)} make "
                f"{shares[count - 1]:.0%} of the whole."
            )
            blocks.append(
                Drawing(
                    charts.rows(rows, (0, sizes[0][0]), marks, label),
                    caption,
                    "Bars, the longest first.",
                )
            )
    header = ["Cause", _titled(figure.label, figure.unit), "At least", "At most", "Failures"]
    keys = ["shape"] * any(each.results.get("shape") for each in causes)
    rows_ = [
        _cells(each, figure) + [each.results[k] for k in keys] for each in causes[:_MOST_LISTED]
    ]
    text = "Each row is the answer for that cause alone. Everything was at risk of it throughout."
    return [*blocks, text, Table(header + [headlines[key].label for key in keys], rows_)]


def timeline(record: Record, order: Sequence[str], worse: Sequence[str]) -> list[Block]:
    """Each machine's failures in time, in the order of the groups if they are the machines."""
    events, period = record.built.events, record.built.period
    if events is None or period is None or events.empty or not period[0] < period[1]:
        return []
    names = record.reading.machines[1] if "system" in record.reading else np.array(["Failures"])
    places = {name: place for place, name in enumerate(order)}
    owners = sorted(range(len(names)), key=lambda owner: places.get(str(names[owner]), owner))
    rows = []
    for owner in owners[:12]:
        own = events[events.owner == owner] if len(names) > 1 else events
        rows.append(
            charts.Row(
                names[owner],
                own.time,
                own.time + own.down_time.fillna(0),
                marked=names[owner] in worse,
            )
        )
    marks = {x: f"{x:,.8g}" for x in charts.ticks(*period)}
    if record.built.dated:
        form = "%d %b %Y" if period[1] - period[0] > 96 else "%d %b %H:%M"
        marks = {x: date(x).strftime(form) for x in np.linspace(*period, 7)[1::2]}
    label = "" if record.built.dated else _titled("Time", record.reading.unit)
    caption = "Each mark is a failure" + ", as wide as its downtime" * bool(events.down_time.any())
    caption += f". These are the first 12 of {len(names):,} machines." if len(names) > 12 else "."
    drawing = Drawing(
        charts.rows(rows, period, marks, label), caption, "Failures along a line of time."
    )
    return [Heading("The record in time"), drawing]


def date(hours: float) -> datetime:
    return datetime(1970, 1, 1) + timedelta(hours=float(np.clip(hours, -1.7e7, 7e7)))


def period(record: Record) -> str:
    if (span := record.built.period) is None:
        return ""
    if record.built.dated:
        return " to ".join(f"{date(each).day} {date(each):%B %Y}" for each in span)
    return f"{rounded(span[0], 6)} to {rounded(span[1], 6)} {record.reading.unit or 'time units'}"
