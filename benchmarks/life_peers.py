"""Lives, against other packages. Each job is a censored Weibull fit and its bound on B10."""

import warnings

import numpy as np
import pandas as pd
import surpyval
from reliability.Fitters import Fit_Weibull_2P

from benchmarks.measure import duration, multiple, table, timed, verdict
from relbook import life
from relbook.reports._analyses.life.answer import report

TARGETS = {30: 5, 1000: 5, 100_000: 1}


def record(n):
    rng = np.random.default_rng(1)
    lives, ends = 1000 * rng.weibull(2, n), rng.uniform(200, 1500, n)
    return np.minimum(lives, ends), lives > ends


def jobs(times, censored):
    """Each gives the shape and its own bound. The peers' bounds are Wald's, their quickest."""

    def ours():
        fit = life.estimate(times, censored)
        return fit.shape, fit.quantile_interval(0.1, 0.9, "lower").low

    def by_surpyval():
        fit = surpyval.Weibull.fit(times, c=censored.astype(int))
        return fit.params[1], fit.quantile_cb(0.1, alpha_ci=0.1, bound="lower")

    def by_reliability():
        quiet = {"show_probability_plot": False, "print_results": False}
        fit = Fit_Weibull_2P(times[~censored], times[censored], CI=0.8, quantiles=[0.1], **quiet)
        return fit.beta, fit.quantiles["Lower Estimate"][0]

    return ours, {"surpyval": by_surpyval, "reliability": by_reliability}


def main():
    rows = []
    for n, target in TARGETS.items():
        ours, peers = jobs(*record(n))
        with warnings.catch_warnings(action="ignore"):
            results = {name: timed(peer) for name, peer in peers.items()}
        peer = min(results, key=lambda name: results[name][1])
        (theirs, their_time), (found, our_time) = results[peer], timed(ours)
        np.testing.assert_allclose(found[0], theirs[0], rtol=1e-4)
        ratio, times = their_time / our_time, map(duration, (our_time, their_time))
        rows.append([f"{n:,}", peer, *times, multiple(ratio), target, verdict(ratio >= target)])
    table(["Units", "Best peer", "Ours", "Theirs", "Times faster", "Target", "Verdict"], rows)
    print()
    for n in (100, 10**6):
        frame = pd.DataFrame(dict(zip(("time", "censored"), record(n), strict=True)))
        seconds = timed(lambda frame=frame: report(frame, mission_time=300, horizon=300))[1]
        print(f"The report on {n:,} lives, with a stock: {duration(seconds)}.")
