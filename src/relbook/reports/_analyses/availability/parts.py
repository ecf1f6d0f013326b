"""The availability report's sections on the fit, the machines and a demonstration test."""

import numpy as np

from relbook._core.results import Estimate
from relbook._core.text import Chance, rounded
from relbook._render import plots
from relbook.availability import DemonstrationPlan
from relbook.availability.internal import pooling as _pooling
from relbook.availability.internal import quantile_pairs, risks_if_wrong
from relbook.reports._analyses.availability.record import Record
from relbook.reports._analyses.availability.verdict import LEVEL, Verdict
from relbook.reports._document import Block, Heading, Picture, Table

_MOST_MACHINES = 30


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
        "An observed mean is the total time over the number of times that ended. The test is "
        "Anderson and Darling's, and asks whether any distribution of the family fits. A p-value "
        f"below {LEVEL:g} counts against it."
        + " With so few failures, only a gross misfit would show."
        * (record.failures < 15),
        Table(["Times", f"Model's mean {unit}", f"Observed mean {unit}", "p-value"], rows),
        "Each point sets an observed time against the time that the model expects at its rank. If "
        "the model fits, the points follow the line. A different slope means that the shape or σ "
        "is off, and a bend means that the family is wrong. Expect some scatter at the ends.",
        Picture(
            plots.png(axes),
            "Probability plots of the uptimes and the repair times, on logarithmic axes.",
            "Two scatter plots of observed against expected times, each with a diagonal line.",
        ),
    ]


def _by_machine(record: Record) -> list[tuple[str, int, float, float, float]]:
    """Each machine's failures, totals and observed availability, the least available first."""
    columns = record.rows.T * record.counted
    up, down, failures = (np.bincount(record.machine, column).tolist() for column in columns)
    rows = [
        (name, round(count), ran, lost, Chance(ran / (ran + lost), lost / (ran + lost)))
        for name, count, ran, lost in zip(record.names, failures, up, down, strict=True)
        if ran + lost
    ]
    return sorted(rows, key=lambda row: row[-1])


def machine_section(record: Record) -> list[Block]:
    if len(record.names) < 2:
        return []
    rows, unit = _by_machine(record), f"({record.unit})"
    text = "The answer pools these machines. The least available comes first."
    if not record.counted.all():
        text += " Failures that lack an uptime or a repair time are left out."
    if len(rows) > _MOST_MACHINES:
        text += f" Of {len(rows):,}, the {_MOST_MACHINES - 5} lowest and the 5 highest are shown."
        rows = rows[: _MOST_MACHINES - 5] + rows[-5:]
    header = ["Machine", "Failures", f"Uptime {unit}", f"Downtime {unit}", "Observed availability"]
    return [Heading("By machine"), text, Table(header, rows)]


def pooling_doubts(record: Record) -> list[str]:
    """Warnings that the rows are not repeats of one process."""
    up, down, doubts = record.up, record.down, []
    if record.periods:
        total = record.rows[:, :2].sum(axis=1)
        shares, machine = record.rows[total > 0, 0] / total[total > 0], record.machine[total > 0]
        noun, ended = "shares of time spent up", np.ones(shares.size, dtype=bool)
        unlike = {noun: _pooling.unlike_times(shares, ended, machine)}
        drift, rising = _pooling.trend(shares, machine)
    else:
        noun, scores = "uptimes", _pooling.rank_scores(up.values, ~up.cut)
        unlike = {
            noun: min(
                _pooling.unlike_times(up.values, ~up.cut, up.machine, scores),
                _pooling.unlike_rates(up.values, (~up.cut).astype(float), up.machine),
            ),
            "repair times": _pooling.unlike_times(down.values, ~down.cut, down.machine),
        }
        drift, rising = _pooling.trend(
            up.values[~up.cut], up.machine[~up.cut], None if up.cut.any() else scores
        )
    if differing := [name for name, pvalue in unlike.items() if pvalue < LEVEL]:
        machines = _by_machine(record)
        worst, best = machines[0], machines[-1]
        doubts.append(
            f"The machines are too unlike to pool: their {' and '.join(differing)} differ by more "
            f"than chance. Observed availability runs from {rounded(worst[-1])} ({worst[0]}) to "
            f"{rounded(best[-1])} ({best[0]}). The answer describes the fleet as a whole, and no "
            "one machine: analyse each on its own."
        )
    if drift < LEVEL:
        doubts.append(
            f"The {noun} show a trend: they {'rise' if rising else 'fall'} through the record by "
            "more than chance. Unless the rows were sorted by size, the answer is an average of "
            "the past, and may not hold for the future."
        )
    return doubts


def plan_section(plan: DemonstrationPlan, duration: float, unit: str, seed: int) -> list[Block]:
    def percent(risk: Estimate) -> str:
        return f"{risk:.1%}" + f" ± {risk.standard_error:.1%}" * bool(risk.standard_error)

    risks = risks_if_wrong(plan, rng=seed)
    repairs = f"lognormal with σ = {rounded(plan.sigma)}" if plan.sigma else "exponential"
    cases = next(iter(risks.values()))
    return [
        Heading("A demonstration test"),
        f"To tell an availability of {plan.acceptable:g} from one of {plan.rejectable:g}, run "
        f"{plan.n:,} new cycles and pass the equipment if their estimate is at least "
        f"{rounded(Chance(plan.critical_availability), 5)}. If it is acceptable and repairs take "
        f"as long as in these data, expect the test to last {rounded(duration)} {unit}.",
        f"The plan takes the shape to be {rounded(plan.shape)} and repairs to be {repairs}. The "
        "table shows how its risks move if the truth is otherwise. A ± marks a simulated value's "
        "standard error.",
        Table(
            ["The truth", *risks],
            [[case, *(percent(column[case]) for column in risks.values())] for case in cases],
        ),
    ]
