"""The paper's worked example (section 5.1), as the chapter and the audit hand it to the ledger."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from relbook import systems
from relbook._core.validate import Array, floats
from relbook.notebook import example
from relbook.papers.systems import printed, study
from relbook.systems.internal import (
    Method,
    beta_parameters,
    estimated_moments,
    lognormal_parameters,
)

if TYPE_CHECKING:
    from relbook.ledger import Ledger

STRUCTURE = "series(parallel(A, B), C)"
METHODS: dict[str, Method] = {"lognormal": "coit", "normal": "ramirez-marquez", "beta": "kim"}
LEVELS = (0.90, 0.95, 0.99)
TAILS = floats(0.5 + np.outer(LEVELS, [-0.5, 0.5]))


def example_fit() -> systems.SystemFit:
    tests = systems.read_data(example("series-parallel.csv")).set_index("component")
    return systems.estimate(systems.parse(STRUCTURE), tested=tests.tested, failed=tests.failed)


def limits(fit: systems.SystemFit) -> dict[str, Array]:
    """Each method's low and high limits, a row for each of the paper's levels."""
    return {
        family: floats([(i.low, i.high) for i in (fit.interval(c, method=m) for c in LEVELS)])
        for family, m in METHODS.items()
    }


def check_example(ledger: Ledger, fit: systems.SystemFit) -> None:
    """Table 2, the fitted parameters and the nine intervals."""
    old, new = (
        (estimated_moments(fit.system, fit.tested, fit.failed, m)[0], fit.variance(m))
        for m in ("coit", "kim")
    )
    old_ids, new_ids = (
        [f"table-2-{column}-{row}" for row in ("estimate", "mean", "variance")]
        for column in ("old", "new")
    )
    usual, kim = fit.reliability("mle"), fit.reliability("kim")
    ledger.check([*old_ids, "table-2-old-mse"], [usual, *old, study.squared_error(usual, *old)])
    ledger.check(new_ids, [kim, *new], slip=[kim, round(new[0], 6), new[1]])
    rounding = ledger.rounding(study.squared_error, *new_ids)
    ledger.check("table-2-new-mse", study.squared_error(kim, *new), rounding=rounding)
    rounding = ledger.rounding(beta_parameters, *new_ids[1:])
    alpha, beta = map(float, beta_parameters(*new))
    ledger.check(["fit-alpha", "fit-beta"], [alpha, beta], rounding=rounding)
    rounding = ledger.rounding(lognormal_parameters, *old_ids[1:])
    ledger.check(["fit-mu", "fit-sigma2"], lognormal_parameters(*old), rounding=rounding)

    slips = {
        "normal": printed.normal_limit(old[0], study.equivalent_tests(*old), TAILS),
        "beta": printed.beta_limit(alpha, beta, kim, TAILS),
    }
    for family, found in limits(fit).items():
        inputs = (new_ids if family == "beta" else old_ids)[1:]
        rounding = ledger.rounding(partial(study.limit, METHODS[family], q=TAILS), *inputs)
        ledger.check(f"{family}-5.1", found, rounding=rounding, slip=slips.get(family))
