"""Against the papers' own routes."""

import numpy as np
from scipy import integrate, optimize

from benchmarks.measure import duration, multiple, table, timed, verdict
from relbook.ledger import Ledger
from relbook.load_sharing import LoadSharing
from relbook.papers.availability import printed as seo
from relbook.papers.availability.study import quantile_table
from relbook.papers.load_sharing import study


def quantile_as_printed(n, shape, sigma, q):
    def excess(w):
        return integrate.quad(seo.density, 0, w, args=(n, shape, sigma))[0] - q

    return optimize.brentq(excess, 0.1, 3, xtol=1e-8)


def quantiles():
    layout = Ledger("availability").table("table-2")
    sizes = [int(column.removeprefix("n=")) for column in layout.columns]
    exact, ours = timed(lambda: quantile_table(layout.index, sizes))
    sample = [(row, row * 7 % 10) for row in range(0, 60, 7)]
    slow, theirs = timed(
        lambda: [quantile_as_printed(sizes[c], *layout.index[r]) for r, c in sample], 0
    )
    np.testing.assert_allclose(slow, [exact[cell] for cell in sample], atol=1e-6)
    return ours, theirs * exact.size / len(sample)


def six_tables():
    models = [LoadSharing(11, case[:k]) for k in (1, 2) for case in study.CASES.values()]
    levels = Ledger("load-sharing").table("table-4.1").index.to_numpy()
    exact, ours = timed(lambda: [study.exact_errors(model, levels, 25) for model in models], 2)
    rerun, theirs = timed(
        lambda: [study.simulated_errors(model, levels, 25, 2000, 1) for model in models], 2
    )
    errors = [study.standard_errors(model, levels, 25, 2000) for model in models]
    assert (np.abs(np.subtract(exact, rerun)) < 4 * np.array(errors)).all()
    return ours, theirs


def main():
    jobs = [
        (
            "Seo's 600 quantiles",
            "Eq. (5) integrated as printed, scaled up from nine",
            1000,
            quantiles,
        ),
        ("An and Yoon's six tables", "A vectorised rerun of their 2,000 runs", 1, six_tables),
    ]
    rows = []
    for job, baseline, target, measure in jobs:
        ours, theirs = measure()
        ratio = theirs / ours
        rows.append(
            [
                job,
                baseline,
                duration(ours),
                duration(theirs),
                multiple(ratio),
                f"{target:,}",
                verdict(ratio >= target),
            ]
        )
    table(["Job", "Baseline", "Ours", "Baseline's time", "Times faster", "Target", "Verdict"], rows)
