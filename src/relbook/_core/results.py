"""Result types that every topic shares."""

from dataclasses import dataclass, fields
from html import escape
from typing import Any, Self


@dataclass(frozen=True)
class Result:
    """A frozen result that a notebook shows as a table of its fields."""

    def _rows(self) -> dict[str, object]:
        return {field.name: getattr(self, field.name) for field in fields(self) if field.repr}

    def _repr_html_(self) -> str:
        rows = "".join(
            f"<tr><th>{name}</th><td>{escape(_brief(value))}</td></tr>"
            for name, value in self._rows().items()
        )
        return (
            f'<table class="relbook-result"><caption>{type(self).__name__}</caption>{rows}</table>'
        )


@dataclass(frozen=True)
class Fit(Result):
    """A fit or a model. ``print`` shows the table that a notebook does, as text."""

    def __str__(self) -> str:
        rows = {name: " ".join(_brief(value).split()) for name, value in self._rows().items()}
        width = max(map(len, rows))
        lines = (f"  {name:{width}}  {text}" for name, text in rows.items())
        return "\n".join([type(self).__name__, *lines])

    def _repr_pretty_(self, printer: Any, _: bool) -> None:
        printer.text(str(self))


def _brief(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.6g}"
    text = f"({', '.join(map(_brief, value))})" if isinstance(value, tuple) else str(value)
    return text if len(text) <= 200 else text[:200] + " ..."


@dataclass(frozen=True)
class Interval(Result):
    """A confidence or prediction interval.

    The open end of a one-sided interval is the limit of the quantity's range, such as 1 for
    a reliability and infinity for a time.
    """

    low: float
    high: float


@dataclass(frozen=True)
class HypothesisTest(Result):
    """A test's `statistic`, and the chance of one as extreme if the hypothesis is true."""

    statistic: float
    pvalue: float


class Estimate(float):
    """A number that may come from a simulation. Use it as any float.

    Attributes
    ----------
    standard_error : float
        The Monte Carlo standard error, or 0 if nothing was simulated.
    """

    __slots__ = ("_standard_error",)
    _standard_error: float

    def __new__(cls, value: float, standard_error: float = 0.0) -> Self:
        estimate = super().__new__(cls, value)
        estimate._standard_error = float(standard_error)
        return estimate

    @property
    def standard_error(self) -> float:
        """The Monte Carlo standard error, or 0 if nothing was simulated."""
        return self._standard_error

    def _repr_html_(self) -> str:
        error = f" (standard error {self.standard_error:.2g})" if self.standard_error else ""
        return f"{self:.6g}{error}"
