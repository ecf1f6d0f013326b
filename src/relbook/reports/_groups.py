"""An answer for each machine, group or cause, and whether they differ."""

from __future__ import annotations

import math
import statistics
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from types import ModuleType
from typing import TYPE_CHECKING, Any

from relbook._core.errors import InputError
from relbook._core.text import rounded
from relbook.reports._figure import Figure

if TYPE_CHECKING:
    from relbook.records.internal import Part

LEVEL = 0.05  # of the test that the groups are alike, and of calling any one worse
_MOST_TESTED = 20


@dataclass(frozen=True)
class Group:
    """`results` has every key of the whole. `reason` says why, if it has no answer."""

    name: str
    read: dict[str, Any]
    results: dict[str, Any]
    reason: str = ""


@dataclass(frozen=True)
class Comparison:
    """The groups, the worst first if they are `ranked`. `worse` names those beyond chance."""

    noun: str
    groups: list[Group]
    ranked: bool
    pvalue: float | None = None
    worse: tuple[str, ...] = ()
    ratio: tuple[float, float, float] | None = None


@dataclass(frozen=True)
class Judge:
    """An analysis's ``answer`` module, with the options and the keys of the whole."""

    answer: ModuleType
    options: Mapping[str, Any]
    figure: Figure
    keys: Sequence[str]

    def values(self, part: Part, **changes: Any) -> dict[str, Any]:
        if part.frame is None:
            raise InputError(part.reason)
        options = {**self.options, **changes}
        if hasattr(self.answer, "brief"):
            return dict(self.answer.brief(part.frame, **options))
        headlines = self.answer.report(part.frame, **options).headlines
        return {key: headline.value for key, headline in headlines.items()}

    def group(self, part: Part, unit: str | None) -> Group:
        results, reason = dict.fromkeys(self.keys), ""
        try:
            results |= {key: _plain(value) for key, value in self.values(part).items()}
        except InputError as error:
            reason = str(error)
        return Group(part.name, part.totals | {"unit": unit}, results, reason)

    def standing(self, group: Group) -> float:
        """Its figure. One with no failure or no answer comes last."""
        value = group.results.get(self.figure.key)
        return math.inf if value is None else float(value)

    def compare(self, noun: str, parts: list[Part], unit: str | None, fair: bool) -> Comparison:
        """They are ranked only if their records are `fair` to compare."""
        groups = [self.group(part, unit) for part in parts]
        if not fair or len(groups) < 2:
            return Comparison(noun, sorted(groups, key=lambda group: group.name), ranked=False)
        groups.sort(key=self.standing)
        pvalue, named = self._pvalue(parts, groups), {part.name: part for part in parts}
        suspects = groups[: min(len(groups) - 1, _MOST_TESTED)] * (
            pvalue is not None and pvalue < LEVEL
        )
        worse = tuple(
            each.name for each in suspects if self._is_worse(each, named[each.name], groups)
        )
        return Comparison(noun, groups, True, pvalue, worse, self._ratio(groups))

    def _pvalue(self, parts: list[Part], groups: list[Group]) -> float | None:
        if hasattr(self.answer, "alike"):
            frames = [part.frame for part in parts if part.frame is not None and len(part.frame)]
            found: float | None = self.answer.alike(frames, **self.options) if frames[1:] else None
            return found
        from scipy import special

        # Cochran's Q, with each standard error taken from the group's own bounds.
        z = 2 * float(special.ndtri(self.options["confidence_level"]))
        known = [
            limits for each in groups if (limits := self._limits(each)) and limits[2] > limits[1]
        ]
        if len(known) < 2:
            return None
        values, weights = [e[0] for e in known], [(z / (e[2] - e[1])) ** 2 for e in known]
        mean = statistics.fmean(values, weights)
        q = sum(weight * (value - mean) ** 2 for value, weight in zip(values, weights, strict=True))
        return float(special.chdtrc(len(known) - 1, q))

    def _limits(self, group: Group, *keys: str) -> list[float]:
        """Its figure and two limits on the figure's own scale, if it has all three."""
        figure = self.figure
        found = [
            group.results.get(k) for k in (figure.key, *(keys or (figure.lower, figure.upper)))
        ]
        usable = all(each and (each < 1 or not figure.share) for each in found)
        return [figure.scaled(each) for each in found if each] if usable else []

    def _is_worse(self, group: Group, part: Part, groups: list[Group]) -> bool:
        """Whether its upper bound, with Bonferroni's correction, is below the others' median."""
        others = statistics.median_low(self.standing(each) for each in groups if each is not group)
        if group.reason or self.standing(group) >= others:
            return False
        upper = self.values(part, confidence_level=1 - LEVEL / len(groups)).get(self.figure.upper)
        return upper is not None and bool(upper < others)

    def _ratio(self, groups: list[Group]) -> tuple[float, float, float] | None:
        """The better over the worse, with Zou and Donner's interval from the two groups' own."""
        limits = [self._limits(each, "interval_low", "interval_high") for each in groups[:3]]
        if len(limits) != 2 or not all(limits) or self.figure.lower != "lower_bound":
            return None
        (worse, worse_low, worse_high), (better, low, high) = limits
        gap = better - worse
        below, above = (
            math.hypot(better - low, worse_high - worse),
            math.hypot(high - better, worse - worse_low),
        )
        return math.exp(gap), math.exp(gap - below), math.exp(min(gap + above, 700))


def _plain(value: Any) -> Any:
    """As JSON can hold it."""
    value = value.item() if hasattr(value, "item") else value
    return (float(value) if math.isfinite(value) else None) if isinstance(value, float) else value


def verdict(found: Comparison, figure: Figure, level: float) -> str:
    """Whether the groups differ, in words."""
    plural = "machines" if found.noun == "machine" else f"groups by {found.noun}"
    if not found.ranked:
        return f"The {plural} are not ranked, since their records have no stated start or end."
    if found.pvalue is None:
        return f"There is too little to test whether the {plural} differ."
    text = f"The {plural} differ by no more than chance would give, so none is called worse."
    if found.pvalue < LEVEL:
        text = f"The {plural} differ by more than chance, {_which(found.worse, figure)}."
    if found.ratio is None:
        return text
    worse, better = (group.name for group in found.groups)
    ratio, low, high = (rounded(each, 3) for each in found.ratio)
    what = {"availability": "uptime for each hour down", "reliability": "odds of success"}
    return (
        f"{text} For {better}, the {what.get(figure.key, figure.label)} is {ratio} times that for "
        f"{worse}, with a {100 * level:g}% interval of {low} to {high}."
    )


def _which(worse: Sequence[str], figure: Figure) -> str:
    if not worse:
        return f"but none is surely worse in its {figure.label}"
    more = f" and {len(worse) - 5} more" * (len(worse) > 5)
    return f"and {', '.join(worse[:5])}{more} {'are' if worse[1:] else 'is'} worse than the rest"


def why(worst: Group, groups: Sequence[Group]) -> str:
    """What sets it apart from the others: how often it fails, or how long it is down."""
    own = [worst.read.get(name) or 0 for name in ("failures", "operating_time", "down_time")]
    failures, ran, lost = (
        sum(each.read.get(name) or 0 for each in groups if each is not worst)
        for name in ("failures", "operating_time", "down_time")
    )
    if not (own[0] and own[1] and failures and ran):
        return f"it had {own[0]:,} of the {own[0] + failures:,} failures"
    text = f"it fails {rounded(own[0] / own[1] / (failures / ran), 2)} times as often as the rest"
    if own[2] and lost:
        longer = rounded(own[2] / own[0] / (lost / failures), 2)
        text += f", and its repairs take {longer} times as long"
    return text
