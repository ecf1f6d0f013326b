"""The report on a system's reliability, from tests of its components."""

import re
import shlex
from typing import Annotated

import pandas as pd

from relbook import systems
from relbook._core import validate
from relbook._core.analyses import Level, Seed
from relbook._core.errors import InputError
from relbook._core.progress import step
from relbook._core.text import Chance, rounded
from relbook._render import block_diagram as _block_diagram
from relbook._render import plots
from relbook.reports._analyses.systems import plan as planning
from relbook.reports._analyses.systems.units import unit_warnings
from relbook.reports._document import Block, Heading, Headline, Picture, Report, Table
from relbook.systems.internal import choose_method, component_table, spell

_MOST_ROWS = 15
_LIKE_A_FILE = re.compile(r"[^(),\n]*(\.[A-Za-z]\w{0,4}|[/\\][^(),\n]*)")


def report(
    frame: pd.DataFrame | None,
    *,
    structure: Annotated[
        str | None, "Nested blocks, or a text file that holds them. [text]"
    ] = None,
    confidence_level: Level = 0.90,
    extra_tests: Annotated[int, "Next round of tests. [whole number from 1 to 1000000000]"] = 10,
    required: Annotated[float | None, "Reliability to demonstrate. [probability]"] = None,
    costs: Annotated[planning.Costs | None, "Of one test, as 'A=3; B=1'. [pairs]"] = None,
    seed: Seed = 1,
) -> Report:
    if frame is None:
        raise InputError("A system's reliability needs data: the tests of its components.")
    if structure is None:
        raise InputError(_ask_for_structure(list(frame.component)))
    if costs is not None and required is None:
        raise InputError("costs are for a test plan, so they need -p required RELIABILITY.")
    level = validate.probability("confidence_level", confidence_level)
    step("Bounding the system's reliability")
    fit = _fit(frame, structure)
    estimate = Chance(fit.reliability(), fit.unreliability())
    bound = Chance(
        fit.interval(level, "lower").low, fit.unreliability_interval(level, "upper").high
    )
    both, failing = fit.interval(level), fit.unreliability_interval(level)
    answer = _answer(estimate, bound, level)
    body: list[Block] = [
        f"This rests on {frame.tested.sum():,} component tests, of which {frame.failed.sum():,} "
        "failed. It assumes that components fail independently, and that each test was as hard as "
        "the mission. The bound is the least system reliability that the likelihood of the tests "
        "leaves plausible, and is meant to err on the safe side.",
        Picture(
            plots.png(_block_diagram.draw(fit.system)),
            "The system analysed.",
            "A reliability block diagram of the structure.",
        ),
        *_next_tests(fit, level, extra_tests),
    ]
    code = (
        "from relbook import systems\n\n"
        f"system = systems.parse({structure!r})\n"
        'counts = frame.set_index("component")\n'
        "fit = systems.estimate(system, tested=counts.tested, failed=counts.failed)\n"
        f'fit.reliability(), fit.interval({level!r}, side="lower")'
    )
    plan = None
    if required is not None:
        required = validate.probability("required", required)
        prices = None if costs is None else planning.read_costs(costs)
        terms = f"required={required!r}, confidence_level={level!r}, costs={prices!r}"
        step("Planning the test")
        plan = systems.demonstration_plan(
            fit.system, required=required, confidence_level=level, costs=prices
        )
        answer += " " + planning.verdict(plan, required, shown=bound >= required)
        body += planning.section(plan, required, level, priced=prices is not None)
        code += f", systems.demonstration_plan(system, {terms})"
    headlines = {
        "reliability": Headline("Reliability", estimate),
        "lower_bound": Headline("Lower confidence bound", bound, lower_bound=True),
        "interval_low": Headline(
            "Two-sided interval, from", Chance(both.low, failing.high), lower_bound=True
        ),
        "interval_high": Headline("Two-sided interval, to", Chance(both.high, failing.low)),
        "method": Headline("Method", choose_method(fit.system, None)),
        "unreliability": Headline("Chance of failure", estimate.complement),
        "unreliability_upper_bound": Headline(
            "Upper confidence bound on that", bound.complement, upper_bound=True
        ),
        "plan_tests": Headline("Tests in the plan", plan and sum(plan.tested.values())),
        "plan_cost": Headline("Cost of the plan", plan and plan.cost),
    }
    warnings = unit_warnings(fit, frame.attrs.get("quantity", {}))
    return Report(
        "System reliability from component tests", answer, headlines, warnings, body, code
    )


def _fit(frame: pd.DataFrame, structure: str) -> systems.SystemFit:
    counts, lead = frame.set_index("component"), ""
    try:
        design = systems.parse(structure)
        lead = f"structure does not match {frame.attrs.get('source', 'the data')}: "
        return systems.estimate(design, tested=counts.tested, failed=counts.failed)
    except InputError as error:
        lost = isinstance(structure, str) and _LIKE_A_FILE.fullmatch(structure)
        hint = f"\nIf {structure} was meant as a file, there is no such file." if lost else ""
        raise InputError(f"{lead}{error}{hint}") from None


def _answer(estimate: Chance, bound: Chance, level: float) -> str:
    sure, most = f"With {100 * level:g}% confidence", rounded(bound.complement, up=True)
    if not estimate.complement:
        return (
            "The tests show no way for the system to fail, which does not make it certain to work. "
            f"{sure} its reliability is at least {rounded(bound, down=True)}: its chance of "
            f"failure is at most {most}."
        )
    return (
        f"The system's estimated reliability is {rounded(estimate)}. {sure} it is at least "
        f"{rounded(bound, down=True)}. Its chance of failure is estimated at "
        f"{rounded(estimate.complement)}, and is at most {most}."
    )


def _ask_for_structure(names: list[str]) -> str:
    question = (
        "The tests do not say how the components are joined. Give that with -p structure, in "
        "nested series, parallel and k_of_n(k, ...) blocks, or name a text file that holds them."
    )
    if len(names) > 8:
        listed = ", ".join(map(spell, names[:8])) + ", ..."
        return f"{question} Put a name in quotes if it is not one word. The names are {listed}."
    parts = ", ".join(map(spell, names))
    needed, enough = (shlex.quote(f"{kind}({parts})") for kind in ("series", "parallel"))
    return (
        f"{question}\nIf every one must work: -p structure {needed}"
        f"\nIf any one is enough: -p structure {enough}"
    )


def _next_tests(fit: systems.SystemFit, level: float, extra: int) -> list[Block]:
    step("Ranking the components")
    ranking = component_table(fit, level, extra, most=_MOST_ROWS)
    best, gain, count = ranking.index[0], ranking.gain.iloc[0], len(fit.tested)
    advice = "More tests of any one component would not raise the bound."
    if gain > 0:
        advice = f"Test {best} next: that would raise the bound by {gain:.2g}."
    rows = [
        (name, n, x, Chance(1 - x / n, x / n), f"{importance:.4g}", gained)
        for name, n, x, _, importance, gained in ranking.itertuples()
    ]
    shown = f" It lists the {len(ranking)} most uncertain of {count:,} components."
    return [
        Heading("Where to test next"),
        f"{advice} The table gives the gain from {extra:,} more tests of each component, if they "
        f"fail at the rate seen so far.{shown * (len(ranking) < count)} Importance "
        "(Birnbaum's) is how much the system's reliability rises for each unit that the "
        "component's does.",
        Table(["Component", *map(str.capitalize, ranking.columns)], rows),
    ]
