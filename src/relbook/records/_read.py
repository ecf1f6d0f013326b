"""Find the sheet and the analysis that a file is for, read it, and say how it was read."""

import warnings
from collections.abc import Callable
from os import PathLike
from typing import Unpack

import numpy as np
import pandas as pd

from relbook._core.errors import DataWarning, InputError
from relbook.records import _choose as choose
from relbook.records import _loads, _roles_availability, _roles_growth, _tests
from relbook.records._column import listed
from relbook.records._moments import forget
from relbook.records._options import Options, Question, Reading, checked
from relbook.records._plan import Plan, Roles
from relbook.records._sources import sources
from relbook.records._table import NoTable, Table, table_in
from relbook.records._values import Built, Layout

_TIMES = ("time", "time_between_failures")
# For each analysis, the most particular first: how to find its columns, their roles, and its needs.
_ANALYSES: dict[str, tuple[Callable[[Plan], bool], tuple[str, ...], str]] = {
    "series-parallel": (
        _tests.propose,
        ("component", "tested", "failed", "passed", "failures"),
        "component, tested, and failed or passed",
    ),
    "availability": (
        _roles_availability.propose,
        ("system", *_TIMES, "failures", "event", "down", "up", "uptime", "repair_time"),
        "uptime and repair_time, or down and up",
    ),
    "load-sharing": (
        _loads.propose,
        ("system", "unit", "gap", "event"),
        "failure_1, failure_2 and so on",
    ),
    "growth": (
        _roles_growth.propose,
        ("system", *_TIMES, "failures", "cumulative_failures", "event", "start", "end"),
        "time or time_between_failures",
    ),
}


def read(
    path: str | PathLike[str], chapter: str | None = None, **options: Unpack[Reading]
) -> pd.DataFrame:
    """Read a CSV, TSV or xlsx file into the table that a topic takes.

    Parameters
    ----------
    path : path
    chapter : str, optional
        ``"availability"``, ``"growth"``, ``"load-sharing"`` or ``"series-parallel"``. Left out,
        it is told from the file.
    columns, events : mapping, optional
        From a role to a heading or a list of them, and from a word to its meaning.
    sheet, start, end, dates, encoding, counts : optional
        As the options of ``relbook analyse``.

    Returns
    -------
    DataFrame
        Its ``attrs`` hold the ``chapter``, the ``unit``, the headings ``read`` and ``ignored``, the
        ``totals``, the lines of ``reading`` that say how it was read, and the ``warnings``.

    Raises
    ------
    Question
        If the file has two readings. It is an `InputError`.
    """
    given = checked(path, chapter, options)
    with np.errstate(all="ignore"):  # absurd cells are refused by name, not by NumPy
        table, plans, unread = _sheet(given)
        layout, built = _settle(table, plans, given)
    forget()
    _refuse_unused(layout)
    return _described(layout, built, unread)


def read_and_warn(
    path: str | PathLike[str], chapter: str, **options: Unpack[Reading]
) -> pd.DataFrame:
    frame = read(path, chapter, **options)
    for text in frame.attrs["warnings"]:
        warnings.warn(text, DataWarning, stacklevel=3)
    return frame


def _sheet(options: Options) -> tuple[Table, dict[str, Plan], list[str]]:
    """The one sheet that holds records, its possible readings, and the other sheets' names."""
    sheets = sources(options)
    found: dict[str, tuple[Table, dict[str, Plan]] | InputError] = {}
    merit: dict[str, int] = {}
    for ways in sheets:
        name, table = ways[0].sheet, None
        try:
            table = table_in(ways, options)
            found[name] = table, (plans := _plans(table, options))
            merit[name] = max((2 + (not plan.guessed) for plan in plans.values()), default=1)
        except InputError as error:
            found[name] = error
            merit[name] = 0 if isinstance(error, NoTable) else 1 if table else 3
    if not found:
        raise InputError(f"{options.path}: the workbook has no sheet of cells.")
    best = [name for name in found if merit[name] == max(merit.values())]
    if len(best) > 1 and merit[best[0]] > 1:
        raise Question(
            f"{options.path}: several sheets hold such a table. Run the command that fits.",
            [(f"For sheet {name!r}", options.but(sheet=name)) for name in best[:20]],
        )
    if isinstance(outcome := found[best[0]], InputError):
        raise outcome
    return *outcome, [name for name in found if name != best[0] and merit[name]]


def _plans(table: Table, options: Options) -> dict[str, Plan]:
    named: Roles = {}
    for role, heading in options.columns:
        column = table.find(heading)
        clocks = [each for each in table.columns if each.day_column is column]
        if len(clocks) == 1 and role != "ignore":
            column = clocks[0]  # which brings its date with it
        if named.setdefault(column, role) != role:
            raise table.error(f"column {column} cannot be both {named[column]} and {role}")
    plans = {}
    for chapter, (propose, roles, _) in _ANALYSES.items():
        foreign = sorted(set(named.values()) - {*roles, "ignore"})
        if chapter == options.chapter and foreign:
            raise InputError(
                f"The {chapter} analysis has no role {foreign[0]}. Choose from: {', '.join(roles)}."
            )
        if not foreign and options.chapter in (None, chapter):
            plan = Plan(table, dict(named))
            if propose(plan):
                plans[chapter] = plan
                if not plan.guessed and not (chapter == "load-sharing" and _is_ragged(plan)):
                    return {chapter: plan}
    if ragged := _ragged_rows(table, named, options):
        plans["growth"] = ragged
    return plans


def _is_ragged(plan: Plan) -> bool:
    return any(column.blank.any() for column in plan.having("unit", "gap"))


def _ragged_rows(table: Table, named: Roles, options: Options) -> Plan | None:
    """Numbered failures that stop at different places are records of repairs, a row to each."""
    family = Plan(table, dict(named))
    if options.chapter not in (None, "growth") or set(named.values()) - {"system", "end", "ignore"}:
        return None
    if not _loads.propose(family) or not _is_ragged(family) or family.guessed:
        return None
    role = "time" if family.one("unit") else "time_between_failures"
    plan = Plan(table, named | dict.fromkeys(family.having("unit", "gap"), role))
    _roles_growth.propose(plan)
    plan.guessed = not (options.chapter or plan.one("end"))
    return plan


def _settle(table: Table, plans: dict[str, Plan], options: Options) -> tuple[Layout, Built]:
    firm = {name: plan for name, plan in plans.items() if not plan.guessed}
    if len(plans) > 1 and "load-sharing" in firm and _is_ragged(firm["load-sharing"]):
        del firm["load-sharing"]
    if options.chapter and all(plan.released or options.columns for plan in plans.values()):
        firm = plans
    if firm:
        chapter = next(iter(firm))
        return choose.settle(firm[chapter], chapter, options)
    found = [each for name, plan in plans.items() for each in choose.answers(plan, name, options)]
    if found:
        raise choose.question(next(iter(plans.values())), found)
    for chapter, plan in reversed(plans.items()):
        choose.settle(plan, chapter, options)  # no reading is possible, and this says why
    needs = [
        f"{name} needs {each[2]}"
        for name, each in _ANALYSES.items()
        if options.chapter in (None, name)
    ]
    raise InputError(
        f"{table.place}: its columns ({table.listing()}) do not show what they hold. Name them "
        f"with --column ROLE=HEADING: {'; '.join(needs)}.{table.garbled}"
    )


def _refuse_unused(layout: Layout) -> None:
    unused = {"growth": (), "availability": ("counts",)}.get(
        layout.chapter, ("start", "end", "counts")
    )
    for name in unused:
        if getattr(layout.options, name) is not None:
            raise InputError(f"{name} does not apply to the {layout.chapter} analysis.")


def _described(layout: Layout, built: Built, unread: list[str]) -> pd.DataFrame:
    table = layout.table
    roles = {role: list(columns) for role, columns in layout.roles.items() if role != "ignore"}
    used = {
        c
        for columns in roles.values()
        for each in columns
        for c in (each, each.day_column, each.unit_column)
    }
    if "quantity" in built.frame.attrs:  # the report compares it with the structure
        used |= {column for column in table.columns if column.hint.role == "quantity"}
    ignored = [column for column in table.columns if column not in used]
    totals = {
        name: getattr(built, name)
        for name in ("systems", "failures", "operating_time", "down_time")
    }
    if not np.isfinite([value or 0 for value in totals.values()]).all():
        raise table.error("the times are too large to add up")
    sheet = f", sheet {table.source.sheet!r}," if table.source.sheet else ""
    told = "; ".join(f"{listed(columns)} as {role}" for role, columns in roles.items())
    reading = [f"Read {layout.options.path.name}{sheet} for {layout.chapter}: {told}."]
    if ignored:
        reading.append(f"Ignored: {listed(ignored)}.")
    if unread:
        reading.append(f"Sheets not read: {', '.join(map(repr, unread[:8]))}.")
    reading.append(_totals(layout, built))
    doubts = [*table.warnings, *layout.warnings]
    if (encoding := table.source.encoding) and encoding.code_page:
        assumed = f"The file is not UTF-8, and is read as {encoding.code_page}."
        if encoding.sure:
            layout.notes.append(assumed)
        else:
            doubts.append(f"{assumed} If its names look wrong, give --encoding.")
    if layout.notes:
        reading.append(" ".join(dict.fromkeys(layout.notes)))
    built.frame.attrs |= {
        "chapter": layout.chapter,
        "source": layout.options.path.name,
        "unit": layout.unit,
        "read": [column.heading for column in table.columns if column in used],
        "ignored": [column.heading for column in ignored if column.heading],
        "totals": totals | {"unit": layout.unit},
        "reading": reading,
        "warnings": list(dict.fromkeys(filter(None, doubts))),
    }
    return built.frame


def _total(value: float) -> str:
    return f"{value:,.0f}" if 1e5 <= value < 1e15 else f"{value:,.6g}"


def _totals(layout: Layout, built: Built) -> str:
    def some(count: int, noun: str) -> str:
        return f"{count:,} {noun}{'s' * (count != 1)}"

    if built.systems is None:
        tests = some(int(built.frame.tested.sum()), "test")
        return f"{some(len(built.frame), 'component')}, {tests}, {some(built.failures, 'failure')}."
    noun = "system" if layout.chapter == "load-sharing" else "machine"
    unit = f" {layout.unit}" if layout.unit else ""
    parts = [some(built.systems, noun), some(built.failures, "failure")]
    parts.append(f"{_total(built.operating_time or 0)}{unit} in operation")
    if built.down_time is not None:
        parts.append(f"{_total(built.down_time)}{unit} down")
    return ", ".join(parts) + ("." if unit else "; the file states no unit.")
