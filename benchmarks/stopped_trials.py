"""How often the bounds from a load-sharing trial hold, if it was stopped at a set time."""

import numpy as np
from scipy import optimize

from benchmarks.measure import table
from relbook import InputError, load_sharing
from relbook.papers.load_sharing import study
from relbook.reports._analyses.load_sharing.answer import LEVEL

RUNS = 2000
DESIGNS = [(3, 0.7), (8, 0.85), (10, 0.25), (20, 0.5), (100, 0.2)]  # systems, and the share to fail


def fits(model, n, end):
    """A trial in which no system failed is refused, and is drawn again."""
    rng, left = np.random.default_rng(1), RUNS
    while left:
        try:
            yield load_sharing.estimate(np.minimum(study.sample(model, n, rng), end), end)
            left -= 1
        except InputError:
            continue


def coverage(factors, n, share):
    model, held, rejected = load_sharing.LoadSharing(1, factors), [], 0
    t, end = (optimize.brentq(lambda t, p=p: model.cdf(t) - p, 0, 50) for p in (0.1, share))
    for fit in fits(model, n, end):
        # The ends of an 80% interval are the two one-sided 90% bounds.
        found = fit.interval(t, 0.8), fit.system_mean_life_interval(0.8)
        pairs = list(zip(found, (0.9, model.mean()), strict=True))
        loads = zip(fit.load_factor_intervals(0.9), factors, strict=True)
        inside = [each.low <= truth <= each.high for each, truth in loads][-1:] or [np.nan]
        held.append([*(e.low <= x for e, x in pairs), *(e.high >= x for e, x in pairs), *inside])
        rejected += fit._counts[0] > 1 and fit.exponential_test().pvalue < LEVEL
    return [*(f"{each:.3f}" for each in np.mean(held, axis=0)), f"{rejected / RUNS:.1%}"]


def main():
    print(f"Coverage at 90%, in {RUNS:,} trials each, so a standard error is 0.007.\n")
    header = ["Load factors", "Systems", "Share to fail", "Reliability of 0.9, lower"]
    header += ["Mean life, lower", "Reliability, upper", "Mean life, upper", "Last load factor"]
    factors = ([], [0.5], [3], [2, 8])
    rows = [[str(each), *size, *coverage(each, *size)] for each in factors for size in DESIGNS]
    table([*header, "Stages rejected"], rows)
