"""The lines of Python that repeat an availability report."""

import numpy as np

from relbook.reports._analyses.availability.record import Record
from relbook.reports._analyses.availability.verdict import Repair, Verdict


def code(
    record: Record,
    verdict: Verdict,
    shape: float | None,
    sigma: float | None,
    family: Repair,
    level: float,
    seed: int,
    contract: dict[str, float],
) -> str:
    """Lines that leave the answer in `estimate` and `bound`."""
    lines = [
        "from relbook import availability",
        "",
        'rows = frame[["uptime", "repair_time"]].fillna(0)',
    ]
    if not record.counted.all():
        lacking = np.flatnonzero(~record.counted)
        places = str(lacking.tolist())
        if lacking.size > 3 and np.ptp(lacking) < lacking.size:
            places = f"{lacking[0]}:{lacking[-1] + 1}"
        lines.append(f"rows = rows.drop(rows.index[{places}])  # these lack one of their two times")
    lines.append(f"seen = availability.observed(rows.uptime, rows.repair_time, rng={seed})")
    if verdict.fit:
        given = {"shape": shape, "sigma": sigma, "repair": family, "rng": seed}
        options = [f"{name}={value!r}" for name, value in given.items() if value is not None]
        options += ["censored=up.censored"] * bool(record.up.cut.any())
        options += ["unfinished=down.unfinished"] * bool(record.down.cut.any())
        lines += [
            'up, down = frame.dropna(subset="uptime"), frame.dropna(subset="repair_time")',
            f"fit = availability.estimate(up.uptime, down.repair_time, {', '.join(options)})",
        ]
    if contract and verdict.fit:
        terms = "".join(f"{name}={value!r}, " for name, value in contract.items())
        fitted = "shape=fit.shape, sigma=fit.sigma"
        lines.append(f"plan = availability.demonstration_plan({terms}{fitted})")
    used = "fit" if verdict.model else "seen"
    bound = f'{used}.interval({level!r}, side="lower").low'
    if verdict.basis == "apart":
        bound = f'min({bound}, fit.interval({level!r}, side="lower").low)'
    lines += [f"estimate = {used}.availability", f"bound = {bound}", "estimate, bound"]
    return "\n".join(lines)


def code_with_no_downtime(record: Record, level: float, repair: float | None) -> str:
    return (
        "from scipy import stats\n\n"
        f"least_mtbf = frame.uptime.sum() / stats.gamma.ppf({level!r}, {record.failures} + 1)\n"
        f"estimate, bound = 1.0, {repair and f'least_mtbf / (least_mtbf + {repair!r})'}\n"
        "least_mtbf, bound"
    )
