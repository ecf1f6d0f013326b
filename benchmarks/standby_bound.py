"""How often the bound on a standby system's mission holds, from a record of its units' lives."""

import numpy as np
from scipy import optimize

from benchmarks.measure import table
from relbook import life, standby
from relbook.reports._analyses.standby.fitted import lower_bound

# Units, the share that fail before the record ends, and records: most where the margin is least.
RECORDS = [(5, 1.0, 1200), (20, 0.3, 300), (70, 0.17, 300)]
SYSTEMS = [(1.0, 10, 3), (3.0, 2, 1)]  # shape, active units and spares


def coverage(units, share, runs, shape, active, spares):
    """The mission is one that the system survives with chance 0.9."""
    system = standby.ColdStandby(shape=shape, scale=1, active=active, spares=spares)
    t, rng = optimize.brentq(lambda t: system.sf(t) - 0.9, 0, 50), np.random.default_rng(1)
    end, held = np.inf if share == 1 else (-np.log1p(-share)) ** (1 / shape), []
    while len(held) < runs:
        lives = rng.weibull(shape, units)
        if (lives < end).sum() >= 3:
            fit = life.estimate(np.minimum(lives, end), lives >= end)
            held.append(lower_bound(fit, system, t, 0.9, seed=1) <= 0.9)
    return f"{np.mean(held):.3f}"


def main():
    print("Coverage at 90%, in records of three failures or more.\n")
    header = [f"Shape {m:g}, {active} active, {spares} spare" for m, active, spares in SYSTEMS]
    rows = [[*record, *(coverage(*record, *each) for each in SYSTEMS)] for record in RECORDS]
    table(["Units", "Share to fail", "Records", *header], rows)
