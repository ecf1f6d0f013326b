"""The availability report's sections on the fit, the forecast and a demonstration test."""

from collections.abc import Mapping
from typing import Any

from relbook._core.results import Estimate
from relbook._core.text import percent, rounded
from relbook._render import plots
from relbook.availability import DemonstrationPlan
from relbook.availability.internal import pooling as _pooling
from relbook.availability.internal import quantile_pairs, risks_if_wrong
from relbook.reports._analyses.availability.groups import differences
from relbook.reports._analyses.availability.record import Record
from relbook.reports._analyses.availability.verdict import LEVEL, Verdict
from relbook.reports._document import Block, Heading, Picture, Table


def fit_section(record: Record, verdict: Verdict) -> list[Block]:
    if verdict.fit is None:
        return []
    rows = [
        [
            f"{check.noun.capitalize()}: {check.family}",
            check.fitted_mean,
            check.observed_mean,
            f"{check.test.pvalue:#.2g}" if check.test else "too few to test",
        ]
        for check in verdict.checks
    ]
    unit = f"({record.unit})"
    names = [str(row[0]) for row in rows]
    axes = plots.panels(names, f"Expected {unit}", [f"Observed {unit}"] * 2, log="xy")
    pairs = quantile_pairs(verdict.fit, record.up.sample(), record.down.sample())
    for ax, pair in zip(axes, pairs, strict=True):
        plots.quantiles(ax, pair)
    return [
        Heading("Do the distributions fit?"),
        "An observed mean here is the total time over the number of times that ended, so it "
        "differs from the time for each failure if some were cut short or not seen. The test is "
        "Anderson and Darling's, and asks whether any distribution of the family fits. A p-value "
        f"below {LEVEL:g} counts against it."
        + " With so few failures, only a gross misfit would show."
        * (record.failures < 15),
        Table(["Times", f"Model's mean {unit}", f"Observed mean {unit}", "p-value"], rows),
        "Each point sets an observed time against the time that the model expects at its rank. If "
        "the model fits, the points follow the line. A different slope means that the shape or σ "
        "is off, and a bend means that the family is wrong. Expect some scatter at the ends.",
        Picture(
            plots.png_later(axes),
            "Probability plots of the uptimes and the repair times, on logarithmic axes.",
            "Two scatter plots of observed against expected times, each with a diagonal line.",
        ),
    ]


def pooling_doubts(record: Record) -> list[str]:
    """Warnings that the rows are not repeats of one process."""
    up, doubts = record.up, []
    if record.periods:
        noun, scores = "shares of time spent up", None
        drift, rising = _pooling.trend(*record.shares())
    else:
        noun, scores = "uptimes", _pooling.rank_scores(up.values, ~up.cut)
        drift, rising = _pooling.trend(
            up.values[~up.cut], up.machine[~up.cut], None if up.cut.any() else scores
        )
    unlike = differences(record, scores)
    if differing := [name for name, pvalues in unlike.items() if min(pvalues) < LEVEL]:
        doubts.append(
            f"The machines are too unlike to pool: their {' and '.join(differing)} differ by more "
            "than chance. The answer describes the fleet as a whole. For any one machine, see the "
            "answers by machine."
        )
    if drift < LEVEL:
        doubts.append(
            f"The {noun} show a trend: they {'rise' if rising else 'fall'} through the record by "
            "more than chance. Unless the rows were sorted by size, the answer is an average of "
            "the past, and may not hold for the future."
        )
    return doubts


def forecast_section(horizon: float | None) -> list[Block]:
    text = (
        "The forecast is at the record's average rate: its failures over the time spent up or "
        "down. The range allows for chance, for the doubt about that rate, and for failures that "
        "come in bursts, but not for a trend. Every machine is taken to be in service throughout, "
        "so leave any planned stops out of the horizon."
    )
    return [] if horizon is None else [Heading("The failures to come"), text]


def plan_section(
    plan: DemonstrationPlan, found: Mapping[str, Any], unit: str, seed: int
) -> list[Block]:
    def shown(risk: Estimate) -> str:
        return f"{risk:.1%}" + f" ± {risk.standard_error:.1%}" * bool(risk.standard_error)

    risks = risks_if_wrong(plan, rng=seed)
    repairs = f"lognormal with σ = {rounded(plan.sigma)}" if plan.sigma else "exponential"
    cases = next(iter(risks.values()))
    fixed: list[Block] = [
        "The times are too scattered, or the risks too small, for a test of fixed length."
    ]
    if length := found.get("fixed_plan_duration"):
        fixed = [
            Heading("A test of fixed length"),
            f"If the test must end on a set day, run one machine for {rounded(length)} {unit}, "
            "repairs included, and pass it if it is down for at most "
            f"{rounded(found['fixed_plan_downtime'])} {unit}. This has about the same two risks, "
            "if acceptable equipment takes as long to repair as in these data. Rejectable "
            "equipment may either fail more often or take longer to repair.",
        ]
    return [
        Heading("A demonstration test"),
        f"To tell an availability of {100 * plan.acceptable:.10g}% from one of "
        f"{100 * plan.rejectable:.10g}%, run {plan.n:,} new cycles, each an uptime and its repair, "
        "and pass the equipment if their estimate is at least "
        f"{percent(plan.critical_availability)}. If it is acceptable and repairs take "
        f"as long as in these data, expect the test to last "
        f"{rounded(found['plan_duration'])} {unit}.",
        f"The plan takes the shape to be {rounded(plan.shape)} and repairs to be {repairs}. The "
        "table shows how its risks move if the truth is otherwise. The producer's is that of "
        "failing acceptable equipment, and the consumer's that of passing rejectable equipment. A "
        "± marks a simulated value's standard error.",
        Table(
            ["The truth", *risks],
            [[case, *(shown(column[case]) for column in risks.values())] for case in cases],
        ),
        *fixed,
    ]
