"""The reader's own system as the chapter's short functions take it, and where they stop."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from relbook import systems
from relbook._core.errors import InputError
from relbook.notebook import example, say
from relbook.papers.systems.worked import example_fit
from relbook.reports.internal import structure_file
from relbook.systems.internal import (
    Module,
    Part,
    evaluate,
    extra_failures,
    is_series_parallel,
    root_block,
)

MOST_OUTCOMES = 100_000
_MOST_OPTIMISED, _MOST_SIMULATED = 12, 200
_SMALLEST = 1e-6  # below this, one minus a reliability has too few digits for the short functions

Rule = Callable[..., tuple[Any, Any]]


@dataclass(frozen=True)
class Case:
    """A system and its tests, with the components in one fixed order."""

    fit: systems.SystemFit

    @classmethod
    def read(cls, structure: str, data: str | None, **reading: Any) -> "Case":
        frame = systems.read_data(data or example("series-parallel.csv"), **reading)
        tests = frame.set_index("component")
        system = systems.parse(structure_file(structure, lambda: list(tests.index)) or structure)
        return cls(systems.estimate(system, tested=tests.tested, failed=tests.failed))

    @property
    def names(self) -> tuple[str, ...]:
        return self.fit.system.components

    @property
    def n(self) -> NDArray[np.int64]:
        return np.array([self.fit.tested[name] for name in self.names])

    @property
    def f(self) -> NDArray[np.int64]:
        return np.array([self.fit.failed[name] for name in self.names])

    @property
    def k(self) -> NDArray[np.int64]:
        """The size of the smallest cut in which each design matters, as the library counts it."""
        extra = extra_failures(root_block(self.fit.system._root, False))
        return np.array([round((extra.get(name, 0) / 0.6 + 1) ** 2) for name in self.names])

    @property
    def has_units(self) -> bool:
        return max(self.fit.system._units.values()) > 1

    def named(self, values: Any) -> dict[str, Any]:
        return dict(zip(self.names, values, strict=True))

    def h(self, r: Any) -> Any:
        """The system's reliability from its components'."""
        return evaluate.reliability(self.fit.system._root, self.named(r).__getitem__)

    def combine(self, parts: Sequence[Any], in_series: Rule, in_parallel: Rule) -> tuple[Any, Any]:
        """Apply the two rules from the innermost blocks out. The library takes other blocks."""
        given, rules = self.named(parts), {"series": in_series, "parallel": in_parallel}

        def moments(part: Part) -> tuple[Any, Any]:
            if isinstance(part, str):
                return tuple(given[part])
            inputs = {str(place): moments(each) for place, each in enumerate(part.inputs)}
            if part.kind in rules:
                return rules[part.kind](*inputs.values())
            return evaluate.moments(Module(part.kind, tuple(inputs), part.nodes), inputs)

        return moments(self.fit.system._root)


def _stand_in(reason: str, part: str) -> Case:
    say(f"**{reason} So {part} uses Kim's example instead.**")
    return Case(example_fit())


def for_moments(case: Case) -> Case:
    """`case`, if the three published intervals can be worked on it."""
    part = "the work on the three intervals"
    if case.has_units:
        return _stand_in(
            "Your system has units of one design, and these rules need separate tests.", part
        )
    try:
        variance = case.fit.variance("coit")
    except InputError:
        return _stand_in("Your system is too entangled for an exact variance.", part)
    if not variance:
        return _stand_in("Your tests give the usual estimate a variance of 0.", part)
    if min(case.fit.reliability(), case.fit.unreliability()) < _SMALLEST:
        return _stand_in("Your estimate is too near 0 or 1 for these short functions.", part)
    if not is_series_parallel(case.fit.system._root):
        say("**Your system has blocks that are neither kind. The library supplies their rule.**")
    return case


def outcome_count(tested: Any) -> int:
    return math.prod(int(n) + 1 for n in tested)


def for_listing(case: Case) -> Case:
    """`case`, if every outcome of its tests can be listed."""
    if outcome_count(case.n) > MOST_OUTCOMES:
        return _stand_in(f"Your tests have over {MOST_OUTCOMES:,} outcomes.", "this sum")
    return case


def for_optimiser(case: Case, level: float) -> Case:
    """`case`, if a general optimiser can find its bound."""
    part, most = "the hand calculation", case.fit.unreliability_interval(level, "upper").high
    if len(case.names) > _MOST_OPTIMISED:
        reason = f"Your system has over {_MOST_OPTIMISED} designs, too many for this optimiser."
    elif (case.f == case.n).any():
        reason = "One of your components never passed, and would have to be fixed at 0 first."
    elif min(most, 1 - most) < _SMALLEST:
        reason = "Your bound is too near 0 or 1 for this optimiser."
    else:
        return case
    return _stand_in(reason, part)


def for_curves(case: Case, published: bool) -> Case:
    """`case`, if its coverage can be drawn in a few seconds, for the `published` methods too."""
    if published and case.has_units:
        return _stand_in("The three intervals cannot take units of one design.", "this figure")
    if case.fit.system._size > 2 * _MOST_SIMULATED:
        return _stand_in("Your system is too large to simulate here.", "this figure")
    return case


def lesson_level(level: float) -> float:
    if level >= 0.5:
        return level
    say("**A level under 50% makes no bound cautious. The lesson uses 90%; the report, yours.**")
    return 0.90
