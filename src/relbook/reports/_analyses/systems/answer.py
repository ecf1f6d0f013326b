"""The report on a system's reliability, from tests of its components."""

import re
from typing import Annotated

import pandas as pd

from relbook import systems
from relbook._core import shell, validate
from relbook._core.analyses import Level, Seed
from relbook._core.errors import InputError
from relbook._core.progress import step
from relbook._core.text import Chance, counted, rounded
from relbook._render import block_diagram as _block_diagram
from relbook._render import plots
from relbook.reports._analyses.systems import plan as planning
from relbook.reports._analyses.systems.units import some, unit_warnings
from relbook.reports._document import Block, Heading, Headline, Picture, Report, Table
from relbook.systems.internal import (
    choose_method,
    component_table,
    further_plan,
    prices_of,
    spell,
    weakest,
)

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
    level = validate.probability("confidence_level", confidence_level)
    step("Bounding the system's reliability")
    fit = _fit(frame, structure)
    given = None if costs is None else planning.read_costs(costs)
    prices, priced = prices_of(fit.system, given), given is not None
    estimate = Chance(fit.reliability(), fit.unreliability())
    bound = Chance(
        fit.interval(level, "lower").low, fit.unreliability_interval(level, "upper").high
    )
    both, failing = fit.interval(level), fit.unreliability_interval(level)
    upper = Chance(
        fit.interval(level, "upper").high, fit.unreliability_interval(level, "lower").low
    )
    weak = weakest(fit)
    answer = f"{_answer(estimate, bound, level)} {_weakest_link(fit, weak)}"
    advice, ranking = _next_tests(fit, level, extra_tests, prices if priced else None)
    body: list[Block] = [
        f"This rests on {frame.tested.sum():,} component tests, of which {frame.failed.sum():,} "
        "failed. It assumes that components fail independently, and that each test was as hard as "
        "the mission. The bound is the least system reliability that the likelihood of the tests "
        "leaves plausible, and is meant to err on the safe side. The weakest link is the "
        "component whose failures take most from the system's reliability or, if none takes any, "
        "the one whose few tests leave it most in doubt.",
        Picture(
            plots.png_later(_block_diagram.draw(fit.system)),
            "The system analysed.",
            "A reliability block diagram of the structure.",
        ),
        *ranking,
    ]
    code = (
        "from relbook import systems\n\n"
        f"system = systems.parse({structure!r})\n"
        'counts = frame.set_index("component")\n'
        "fit = systems.estimate(system, tested=counts.tested, failed=counts.failed)\n"
        f'fit.reliability(), fit.interval({level!r}, side="lower")'
    )
    plan = further = None
    if required is not None:
        required = validate.probability("required", required)
        terms = f"required={required!r}, confidence_level={level!r}, costs={given!r}"
        step("Planning the test")
        plan = systems.demonstration_plan(
            fit.system, required=required, confidence_level=level, costs=given
        )
        further = further_plan(fit, plan, required, 1 - level, prices)
        answer = f"{answer} {planning.sentence(further, required, priced)}".strip()
        body += planning.section(fit, plan, further, required, priced)
        advice = _advice(further, estimate < required, weak)
        code += f", systems.demonstration_plan(system, {terms})"
    headlines = {
        "reliability": Headline("Reliability", estimate),
        "lower_bound": Headline("Lower confidence bound", bound, lower_bound=True),
        "upper_bound": Headline("Upper confidence bound", upper, upper_bound=True),
        "interval_low": Headline(
            "Two-sided interval, from", Chance(both.low, failing.high), lower_bound=True
        ),
        "interval_high": Headline("Two-sided interval, to", Chance(both.high, failing.low)),
        "method": Headline("Method", choose_method(fit.system, None)),
        "unreliability": Headline("Chance of failure", estimate.complement),
        "unreliability_upper_bound": Headline(
            "Upper confidence bound on that", bound.complement, upper_bound=True
        ),
        "plan_tests": Headline("Tests in a fresh plan", plan and sum(plan.tested.values())),
        "plan_cost": Headline("Cost of a fresh plan", plan and plan.cost),
        "further_tests": Headline("Tests to add", further and sum(further.tested.values())),
        "further_cost": Headline("Cost of the tests to add", further and further.cost),
        "weakest_link": Headline("Weakest link", weak[0]),
    }
    warnings = unit_warnings(fit, frame.attrs.get("quantity", {}))
    return Report(
        "System reliability from component tests", answer, headlines, warnings, body, code, advice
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
    sure, least = f"with {100 * level:g}% confidence", rounded(bound, down=True)
    if not estimate.complement:
        return (
            f"The tests show no way for the system to fail, and {sure} its reliability (its chance "
            f"of working) is at least {least}."
        )
    return (
        f"The system's reliability (its chance of working) is {rounded(estimate)}, and {sure} it "
        f"is at least {least}."
    )


def _weakest_link(fit: systems.SystemFit, names: list[str]) -> str:
    if len(names) > 1:
        return f"The weakest links, equally, are {some(names, ', ')}."
    tests, failed = counted(fit.tested[names[0]], "test"), fit.failed[names[0]]
    shown = f"failed {failed:,} of {tests}" if failed else f"has had only {tests}"
    return f"The weakest link is {names[0]}, which {shown}."


def _advice(further: systems.SystemPlan, short: bool, weak: list[str]) -> str:
    if not further.tested:
        return "No more tests are needed, unless the design changes."
    if short:
        return (
            f"Improve {some(weak, ', ')} before testing more: at the failure rates seen, more "
            "tests are unlikely to show the reliability required."
        )
    return "Run the added tests, and analyse them together with these."


def _ask_for_structure(names: list[str]) -> str:
    question = (
        "The tests do not say how the components are joined. Give that with -p structure, in "
        "nested series, parallel and k_of_n(k, ...) blocks, or name a text file that holds them."
    )
    if len(names) > 8:
        listed = ", ".join(map(spell, names[:8])) + ", ..."
        return f"{question} Put a name in quotes if it is not one word. The names are {listed}."
    # The double quotes are the shell's, so a name gets single ones.
    parts = ", ".join(n if spell(n) == n else "'" + n.replace("'", "''") + "'" for n in names)
    needed, enough = (
        shell.arguments({"structure": f"{kind}({parts})"}) for kind in ("series", "parallel")
    )
    return f"{question}\nIf every one must work: {needed}\nIf any one is enough: {enough}"


def _next_tests(
    fit: systems.SystemFit, level: float, extra: int, prices: dict[str, float] | None
) -> tuple[str, list[Block]]:
    step("Ranking the components")
    ranking = component_table(fit, level, extra, _MOST_ROWS, prices)
    best, gain, count = ranking.index[0], ranking.gain.iloc[0], len(fit.tested)
    advice = "More tests of any one component would not raise the bound: test several together."
    if gain > 0:
        advice = (
            f"Test {best} next: {counted(extra, 'more test')} would raise the bound by {gain:.2g}"
            + (f", the most for their cost of {rounded(extra * prices[best])}." if prices else ".")
        )
    header = ["Component", "Gain", *["Cost"] * bool(prices), "Tested", "Failed"]
    rows = [
        (
            name,
            gained,
            *([extra * prices[name]] if prices else []),
            n,
            x,
            Chance(1 - x / n, x / n),
            f"{importance:.4g}",
        )
        for name, n, x, _, importance, gained in ranking.itertuples()
    ]
    shown = f" It lists the {len(ranking)} most uncertain of {count:,} components."
    return advice, [
        Heading("Where to test next"),
        advice,
        f"The table gives the gain in the bound from {extra:,} more tests of each component, if "
        f"they fail at the rate seen so far, with the best {'for its cost ' * bool(prices)}first."
        f"{shown * (len(ranking) < count)} Importance (Birnbaum's) is how much the system's "
        "reliability rises for each unit that the component's does.",
        Table([*header, "Reliability", "Importance"], rows),
    ]
