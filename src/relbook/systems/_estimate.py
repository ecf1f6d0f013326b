"""A system's reliability, estimated from tests of its components."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from relbook._core import validate
from relbook._core.errors import InputError, suggest
from relbook._core.results import Fit, Interval
from relbook._core.validate import Side
from relbook.systems._bounds import published
from relbook.systems._bounds.default import hazard_limit
from relbook.systems._bounds.hazards import chance
from relbook.systems._bounds.limits import CONSERVATIVE, Method, choose_method, limits
from relbook.systems._structure.system import System, check_system

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class CollapsedIntervalWarning(UserWarning):
    """A published method found no variance in the data, and so claims certainty."""


@dataclass(frozen=True)
class SystemFit(Fit):
    """The result of `estimate`: a system and its components' test counts."""

    system: System
    tested: Mapping[str, int]
    failed: Mapping[str, int]

    def _rows(self) -> dict[str, object]:
        return super()._rows() | {
            "reliability()": self.reliability(),
            "unreliability()": self.unreliability(),
        }

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the system's block diagram. A named block is one box."""
        from relbook._render import block_diagram, plots

        return block_diagram.draw(self.system, plots.labelled(ax, "", ""))

    def reliability(self, method: Literal["mle", "kim"] = "mle") -> float:
        """The point estimate. ``"kim"`` adds a success to each component's tests.

        ``"mle"`` is unbiased, unless there are several units of one design.
        """
        validate.choice("method", method, ("mle", "kim"))
        return float(published.point_estimate(self.system, self.tested, self.failed, method))

    def unreliability(self) -> float:
        """One minus the ``"mle"`` estimate, with its own significant digits."""
        shares = {name: self.failed[name] / n for name, n in self.tested.items()}
        return float(self.system.unreliability(shares))

    def unreliability_interval(
        self, confidence_level: float = 0.95, side: Side = "two-sided"
    ) -> Interval:
        """One minus the default `interval`, with its own significant digits.

        ``side="upper"`` here goes with ``side="lower"`` there.
        """
        below, above = validate.tails(confidence_level, side)
        low, high = (
            float(chance(hazard_limit(self.system, self.tested, self.failed, risk, upper)))
            if risk
            else float(not upper)
            for risk, upper in ((below, True), (above, False))
        )
        return Interval(low, high)

    def variance(self, method: Literal["jin-coit", "coit", "kim"] = "jin-coit") -> float:
        """The estimated variance of the point estimate.

        ``"jin-coit"`` (unbiased) and ``"coit"`` (plug-in) are for the ``"mle"`` estimate, and
        ``"kim"`` is for Kim's.
        """
        validate.choice("method", method, ("jin-coit", "coit", "kim"))
        return float(published.estimated_moments(self.system, self.tested, self.failed, method)[1])

    def interval(
        self, confidence_level: float = 0.95, side: Side = "two-sided", method: Method | None = None
    ) -> Interval:
        """A confidence interval for the system's reliability.

        The default, ``"likelihood"``, is the worst system that the tests leave plausible. With no
        failures its lower bound is the best possible. It alone takes several units of one design.

        ``"maximus"`` is for series and parallel blocks with no name repeated, and can fall a little
        short of its level. ``"propagated"`` is for any structure, and is cautious.

        The published ``"coit"`` (lognormal), ``"ramirez-marquez"`` (normal) and ``"kim"`` (beta)
        methods return what their formulas give, even outside 0 to 1, and can cover far less often
        than they state. They issue a `CollapsedIntervalWarning` when they find no variance.
        """
        tails = validate.tails(confidence_level, side)
        chosen = choose_method(self.system, method)
        low, high = limits(self.system, self.tested, self.failed, tails, chosen)
        if chosen not in CONSERVATIVE and not self.variance("kim" if chosen == "kim" else "coit"):
            warnings.warn(
                f"Method {chosen!r} collapses to a point: with no failures (or no survivors) it "
                "estimates a variance of 0. Leave method out for a bound that holds.",
                CollapsedIntervalWarning,
                stacklevel=2,
            )
        return Interval(float(low), float(high))

    def gain_from_tests(
        self,
        extra: int = 10,
        confidence_level: float = 0.95,
        components: Iterable[str] | None = None,
    ) -> dict[str, float]:
        """How far `extra` more tests of one component would raise the default lower bound.

        The new tests are taken to fail at the rate seen so far. The result runs from the largest
        gain down. Each entry costs one bound, so name the `components` of a large system.
        """
        extra = validate.count("extra", extra)
        risk = validate.tails(confidence_level, "lower")[0]
        now = chance(hazard_limit(self.system, self.tested, self.failed, risk, False))
        gains = {}
        for name in self.system.components if components is None else components:
            if name not in self.tested:
                raise InputError(f"components names {name!r}. {suggest(str(name), self.tested)}")
            n = self.tested[name] + extra
            failed = {**self.failed, name: self.failed[name] / self.tested[name] * n}
            later = chance(hazard_limit(self.system, {**self.tested, name: n}, failed, risk, False))
            gains[name] = float(now - later) if abs(now - later) > 1e-8 * now else 0.0
        return dict(sorted(gains.items(), key=lambda item: -item[1]))


def check_tested(system: System, tested: Mapping[str, int]) -> dict[str, int]:
    given = check_system(system)._by_component("tested", tested)
    return {name: validate.count(f"tested[{name!r}]", n) for name, n in given.items()}


def estimate(system: System, *, tested: Mapping[str, int], failed: Mapping[str, int]) -> SystemFit:
    """Estimate a system's reliability from independent pass/fail tests of its components.

    Parameters
    ----------
    system : System
        From `parse` or `from_paths`.
    tested, failed : mapping or pandas.Series
        For each component, how many were tested and how many of those failed.

    References
    ----------
    Kim, sections 2 to 4.

    Examples
    --------
    >>> from relbook import systems
    >>> fit = systems.estimate(systems.parse("A"), tested={"A": 22}, failed={"A": 0})
    >>> print(f"{fit.interval(0.90, side='lower').low:.4f}")  # 0.1 ** (1 / 22)
    0.9006
    """
    trials = check_tested(system, tested)
    failures = {
        name: validate.count(f"failed[{name!r}]", count, least=0, most=trials[name])
        for name, count in system._by_component("failed", failed).items()
    }
    return SystemFit(system, trials, failures)
