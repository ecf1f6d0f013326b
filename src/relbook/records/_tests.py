"""Pass-or-fail tests: a row for each component."""

import numpy as np
import pandas as pd

from relbook._core.sizes import MAX_COMPONENTS
from relbook.records._column import shown
from relbook.records._plan import Doubt, Plan, measures
from relbook.records._values import Built, Layout, counts


def propose(plan: Plan) -> bool:
    for column in plan.having("failures"):
        plan.roles[column] = "failed"
    tested = plan.pick("tested", plan.free("tested", test=measures))
    passed = plan.pick("passed", plan.free("passed", test=measures))
    failed = plan.pick("failed", plan.free("failures", test=measures))
    named = plan.free("component") or plan.free("system")
    texts = plan.free(test=lambda c: c.kind == "text" and len(c.distinct) == c.codes.size)
    if not (tested or passed) and not (named or texts):
        return False
    if plan.one("component") is None:
        if not (named or texts):
            return False
        plan.roles[(named or texts)[0]] = "component"
    plan.released = all(each.hint.listed for each in (tested, passed, failed) if each)
    unknown = plan.free("", "quantity", test=lambda c: c.whole and not c.numbers_rows)
    unknown.sort(key=lambda column: (not column.says("x|xi|xit"), -np.nansum(column.guessed)))
    if not tested and not (passed and failed):
        if not unknown or not (passed or failed or unknown[1:]):
            return False
        plan.roles[unknown.pop(0)], plan.guessed = "tested", True
    if not (passed or failed):
        if not unknown:
            return False
        plan.roles[unknown[0]] = "failed"
        plan.doubts.append(Doubt(unknown[:1], [{unknown[0]: "passed"}], blocking=True))
    if not named and plan.free("time", test=measures):
        plan.guessed = True
    return True


def build(layout: Layout) -> Built:
    [component] = layout.roles["component"]
    names = component.names()
    if len(names) > MAX_COMPONENTS:
        raise layout.table.error(f"the table is over the limit of {MAX_COMPONENTS:,} components")
    if (again := pd.Index(names).duplicated()).any():
        index = int(np.argmax(again))
        raise component.error(
            index,
            f"{shown(names[index])} is listed twice. Add up the rows of one design, and give "
            "different designs different names",
        )
    columns = {role: c for role in ("tested", "failed", "passed") if (c := layout.one(role))}
    found = {role: counts(layout, c, least=int(role == "tested")) for role, c in columns.items()}
    tested = found["tested"] if "tested" in found else found["failed"] + found["passed"]
    for role, column in columns.items():
        column.require(found[role] <= tested, "is more than were tested")
        column.require(tested > 0, "leaves the component with no test")
    if len(found) == 3:
        adds_up = found["failed"] + found["passed"] == tested
        columns["passed"].require(adds_up, "and the failures do not add up to the number tested")
    failed = found["failed"] if "failed" in found else tested - found["passed"]
    frame = pd.DataFrame({"component": names.tolist(), "tested": tested, "failed": failed})
    for column in layout.table.columns:
        if column.hint.role == "quantity" and column.whole and column not in columns.values():
            stated = zip(names[~column.blank], column.guessed[~column.blank], strict=True)
            frame.attrs["quantity"] = {name: int(number) for name, number in stated}
    return Built(frame, None, int(failed.sum()), None)
