"""A demonstration test that is stopped by the clock, and judged by its downtime."""

import math

import numpy as np
from scipy import special

from relbook._core.validate import Array, floats
from relbook.availability._plan import DemonstrationPlan


def timed_plan(
    plan: DemonstrationPlan, producer_risk: float, consumer_risk: float
) -> tuple[float, float] | None:
    """The length, and the most downtime that passes, in mean repair times of acceptable equipment.

    The downtime in a length t + d is at most d just if the repairs met in a running time t total
    at most d. Sums of uptimes are taken as gamma, and sums of lognormal repairs as lognormal, with
    the right mean and variance. Rejectable equipment may fail more often or take longer to repair,
    and the consumer's risk is held for both. None if the times are too scattered, or the risks too
    small, for those sums.
    """
    from scipy import optimize

    if plan.shape < 0.5 or (plan.sigma or 0) > 1.5 or min(producer_risk, consumer_risk) < 1e-10:
        return None
    good, bad = (each / (1 - each) for each in (plan.acceptable, plan.rejectable))
    spread = math.expm1(math.lgamma(1 + 2 / plan.shape) - 2 * math.lgamma(1 + 1 / plan.shape))
    spread = max(spread, 1e-6)

    def failures(cycles: float) -> tuple[Array, Array]:
        """Each likely count in a running time of `cycles` mean uptimes, with its chance."""
        reach = 10 * (math.sqrt(cycles * spread) + spread) + 2
        counts = np.arange(max(int(cycles - reach), 0), cycles + reach)
        fewer = special.gammaincc((counts + 1) / spread, cycles / spread)
        return floats(counts), floats(np.diff(fewer, prepend=0))

    def passes(down: float, counts: Array, chances: Array) -> float:
        some = np.maximum(counts, 1)
        if plan.sigma is None:
            within = special.gammainc(some, down)
        else:
            variance = np.log1p(math.expm1(plan.sigma**2) / some)
            within = special.ndtr((np.log(down / some) + variance / 2) / np.sqrt(variance))
        return float(chances @ np.where(counts > 0, within, 1))

    def allowed(cycles: float) -> float:
        met = failures(cycles)

        def excess(log_down: float) -> float:
            return passes(math.exp(log_down), *met) - (1 - producer_risk)

        return math.exp(-30 if excess(-30) > 0 else optimize.brentq(excess, -30, 60, xtol=1e-9))

    def too_lenient(log_cycles: float) -> float:
        cycles = math.exp(log_cycles)
        down = allowed(cycles)
        oftener = passes(down, *failures(cycles * min(good / bad, 1e4)))
        return max(oftener, passes(down * bad / good, *failures(cycles))) - consumer_risk

    high = math.log(plan.n)
    while too_lenient(high) > 0:
        high += 1
    cycles = math.exp(optimize.brentq(too_lenient, -20, high, xtol=1e-6))
    return cycles * good + allowed(cycles), allowed(cycles)
