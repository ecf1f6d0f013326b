"""An analysis's one headline figure, and whether it meets a requirement."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from relbook._core import validate
from relbook._core.text import percent, rounded
from relbook.reports._document import Report


@dataclass(frozen=True)
class Figure:
    """The keys of the figure and of its one-sided bounds. A `share` lies between 0 and 1."""

    key: str
    lower: str
    upper: str
    label: str
    unit: str | None
    share: bool

    @classmethod
    def of(cls, report: Report) -> "Figure":
        key, lower, upper = report.judged or (
            next(iter(report.headlines)),
            "lower_bound",
            "upper_bound",
        )
        headline = report.headlines[key]
        label = re.sub(r".*\(([A-Z]+)\)", r"\1", headline.label)  # its initials, for a narrow table
        return cls(key, lower, upper, label, headline.unit, key in ("availability", "reliability"))

    def text(self, value: float | None, down: bool = False, up: bool = False) -> str:
        """With no unit, as in a table."""
        return percent(value, down, up) if self.share and value else rounded(value, 3, down, up)

    def with_unit(self, value: Any, down: bool = False, up: bool = False) -> str:
        return f"{self.text(value, down, up)} {self.unit or ''}".strip()

    def scaled(self, value: float) -> float:
        """On the scale where its error is about normal."""
        return math.log(max(value, 1e-300) / (max(1 - value, 1e-300) if self.share else 1))

    def checked(self, required: float) -> float:
        return (validate.probability if self.share else validate.positive)("required", required)

    def verdict(self, values: Mapping[str, Any], required: float) -> str:
        lower, upper = values.get(self.lower), values.get(self.upper)
        if lower is not None and lower >= required:
            return "met"
        return "missed" if upper is not None and upper < required else "undecided"


def requirement(
    figure: Figure, values: Mapping[str, Any], required: float, totals: Mapping[str, Any]
) -> tuple[str, float | None]:
    """A sentence on it, and how much more running would settle it if it is undecided."""
    lower, upper = values.get(figure.lower), values.get(figure.upper)
    asked = f"{100 * required:.10g}%" if figure.share else f"{required:,.10g} {figure.unit or ''}"
    opening, verdict = f"The requirement of {asked.strip()}", figure.verdict(values, required)
    if verdict == "met":
        return f"{opening} is met, since even the lower bound reaches it.", None
    if verdict == "missed":
        bound = figure.with_unit(upper, up=True)
        return f"{opening} is missed: even the upper bound, {bound}, falls short.", None
    text = f"{opening} is undecided: the record shows neither that it is met nor that it is missed."
    estimate, ran = values.get(figure.key), totals.get("operating_time")
    if not (ran and lower and estimate and upper) or (figure.share and estimate >= 1):
        return text, None
    # A bound's distance from the estimate shrinks as the root of the record's length.
    margin = figure.scaled(estimate) - figure.scaled(required)
    reach = figure.scaled(estimate) - figure.scaled(lower if margin > 0 else upper)
    if abs(margin) < abs(reach) / 10:
        return f"{text} The estimate is so near it that 100 times this record would not tell.", None
    more, outcome = ran * ((reach / margin) ** 2 - 1), "met" if margin > 0 else "missed"
    amount = f"{float(f'{more:.2g}'):,.10g} more {totals.get('unit') or 'time units'} of running"
    return (
        f"{text} Were the estimate true, about {amount} in all ({rounded(more / ran, 2)} times "
        f"this record) would show it {outcome}.",
        more,
    )
