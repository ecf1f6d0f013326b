"""The part of the systems report that plans a demonstration test."""

import math
from collections.abc import Mapping, Sequence

from relbook._core.errors import InputError
from relbook._core.text import Chance, counted, rounded
from relbook.reports._analyses.systems.units import some
from relbook.reports._document import Block, Heading, Table
from relbook.systems import SystemFit, SystemPlan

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


def sentence(further: SystemPlan, required: float, priced: bool) -> str:
    """For the answer. It is empty if the tests so far are enough."""
    if not further.tested:
        return ""
    shares = some([f"{n:,} of {name}" for name, n in further.tested.items()], ", ")
    cost = f", at a cost of {rounded(further.cost)}" * priced
    return (
        f"To show {required!r} would take {counted(sum(further.tested.values()), 'more test')} "
        f"with no failure ({shares}){cost}."
    )


def section(
    fit: SystemFit, fresh: SystemPlan, further: SystemPlan, required: float, priced: bool
) -> list[Block]:
    least = "cost" if priced else "number of tests"
    credit = f"No more tests are needed to show a reliability of {required!r}."
    if further.tested:
        chance = math.prod(
            (1 - fit.failed[name] / fit.tested[name]) ** n for name, n in further.tested.items()
        )
        odds = f"{chance:.0%}" if chance >= 0.01 else "under 1%"
        credit = (
            f"To show a reliability of {required!r}, add these tests to those made so far. If none "
            f"fails, the lower bound is {rounded(Chance(further.lower_bound), 5, down=True)}. "
            + f"At the failure rates seen, the chance that none fails is {odds}. "
            * (chance < 1)
            + f"The {least} is the least {'possible' if further.optimal else 'that was found'}. "
            "Fix the number beforehand: testing on until the bound passes makes it too hopeful."
        )
    proof = "possible" if fresh.optimal else "that was found, but is not proved the least"
    rows = [[name, further.tested.get(name, 0), n] for name, n in fresh.tested.items()]
    rows.append(["In all", sum(further.tested.values()), sum(fresh.tested.values())])
    return [
        Heading("A demonstration test"),
        credit,
        "A fresh plan counts no earlier test, as after a change of design. If none of its tests "
        f"fails, the lower bound is {rounded(Chance(fresh.lower_bound), 5, down=True)}. Its "
        f"{least} is the least {proof}."
        + ' If tests differ in cost, give -p costs "NAME=COST; NAME=COST".'
        * (not priced),
        Table(
            ["Component", "Tests to add", "A fresh plan"],
            rows + [["Cost", further.cost, fresh.cost]] * priced,
        ),
    ]
