"""The part of the systems report that plans a demonstration test."""

from collections.abc import Mapping, Sequence

from relbook._core.errors import InputError
from relbook._core.text import Chance, rounded
from relbook.reports._document import Block, Heading, Table
from relbook.systems import SystemPlan

Costs = str | Sequence[str] | Mapping[str, float]


def read_costs(costs: Costs) -> dict[str, float]:
    """A mapping, from one or from entries such as ``"A=3; B=1"``."""
    if isinstance(costs, Mapping):
        return {str(name): cost for name, cost in costs.items()}
    found: dict[str, float] = {}
    entries = costs.split(";") if isinstance(costs, str) else costs
    for entry in (str(each).strip() for each in entries if str(each).strip()):
        name, _, cost = (part.strip() for part in entry.rpartition("="))
        if name in found:
            raise InputError(f"costs names {name!r} twice.")
        try:
            found[name] = float(cost if name else "")
        except ValueError:
            raise InputError(f"costs must be entries such as 'A=3; B=1', not {entry!r}.") from None
    return found


def verdict(plan: SystemPlan, required: float, shown: bool) -> str:
    if shown:
        return f"That demonstrates the required {required!r}."
    return (
        f"That does not demonstrate the required {required!r}; a new round of "
        f"{sum(plan.tested.values()):,} tests would, if none failed."
    )


def section(plan: SystemPlan, required: float, level: float, priced: bool) -> list[Block]:
    bound = rounded(Chance(plan.lower_bound), 5, down=True)
    least = f"cost, {rounded(plan.cost)}," if priced else "number of tests"
    quality = f"Its total {least} is the least possible."
    if not plan.optimal:
        quality = f"Its total {least} is the least that was found, but is not proved the least."
    return [
        Heading("A demonstration test"),
        f"To demonstrate a reliability of {required!r} with {100 * level:g}% confidence, run these "
        f"tests. If none fails, the lower bound is {bound}. "
        f"The plan stands alone, and does not count the tests made so far. {quality}"
        + " If tests differ in cost, give -p costs 'NAME=COST; NAME=COST'."
        * (not priced),
        Table(
            ["Component", "Tests"], [*plan.tested.items(), ("In all", sum(plan.tested.values()))]
        ),
    ]
