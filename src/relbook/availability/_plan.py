"""Demonstration tests: how many cycles to run, and what estimate passes."""

import bisect
import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from relbook._core import validate
from relbook._core.errors import InputError
from relbook._core.numerics.elementary import exp, log_sum_exp, simulated_mean
from relbook._core.results import Estimate, Result
from relbook._core.validate import Array, Seed, floats
from relbook.availability._pivot import check_shape, check_sigma, log_pivot

MAX_CYCLES = 100_000


@dataclass(frozen=True)
class Risks(Result):
    """The chance of failing acceptable equipment, and of passing rejectable equipment."""

    producer: Estimate
    consumer: Estimate


@dataclass(frozen=True)
class DemonstrationPlan(Result):
    """Run `n` cycles, and pass if the estimate is at least `critical_availability`.

    The other attributes are the arguments of `demonstration_plan`.
    """

    n: int
    critical_availability: float
    acceptable: float
    rejectable: float
    shape: float
    sigma: float | None
    _log_critical_ratio: float = field(repr=False)

    def acceptance_probability(self, availability: ArrayLike) -> Array:
        """The OC curve: the chance that equipment with this true availability passes."""
        log_ratio = -special.logit(validate.probabilities("availability", availability))
        pivot = log_pivot(self.n, self.n, self.shape, self.sigma)
        return pivot.tail(log_ratio - self._log_critical_ratio, upper=True)

    def risks(
        self, *, shape: float | None = None, sigma: float | None = None, rng: Seed = None
    ) -> Risks:
        """The real risks if the true `shape` and `sigma` are these, and not the plan's.

        The test is still scored with the plan's values. The result is exact unless `shape`
        differs from the plan's; then it is simulated with `rng`. A plan for exponential repairs
        takes no `sigma`.
        """
        true_shape = self.shape if shape is None else check_shape(shape)
        true_sigma, generator = self.sigma, validate.generator(rng)
        # The assumed values turn the fitted scales into means, so wrong ones bias the estimate.
        bias = math.lgamma(1 + 1 / true_shape) - math.lgamma(1 + 1 / self.shape)
        if sigma is not None:
            if self.sigma is None:
                raise validate.refuse("sigma", "left out for exponential repairs", sigma)
            true_sigma = check_sigma(sigma)
            bias += (self.sigma**2 - true_sigma**2) / 2
        good, bad = (
            -special.logit([self.acceptable, self.rejectable]) + bias - self._log_critical_ratio
        )
        if true_shape == self.shape:
            pivot = log_pivot(self.n, self.n, self.shape, true_sigma)
            return Risks(
                Estimate(float(pivot.tail(good))), Estimate(float(pivot.tail(bad, upper=True)))
            )
        runs = min(max(2_000_000 // self.n, 200), 20_000)
        powers = np.log(generator.standard_exponential((runs, self.n))) * self.shape / true_shape
        uptime_error = (log_sum_exp(powers) - math.log(self.n)) / self.shape
        if true_sigma is None:  # the total of the repairs, over their mean, is a gamma variable
            fails = special.gammaincc(self.n, self.n * exp(uptime_error - good))
            passes = special.gammainc(self.n, self.n * exp(uptime_error - bad))
        else:
            deviation = true_sigma / math.sqrt(self.n)
            fails = special.ndtr((good - uptime_error) / deviation)
            passes = special.ndtr((uptime_error - bad) / deviation)
        return Risks(simulated_mean(fails), simulated_mean(passes))

    def expected_duration(self, mean_repair_time: float) -> float:
        """The mean length of the test on acceptable equipment, in the unit of the argument."""
        repair = validate.positive("mean_repair_time", mean_repair_time)
        return self.n * repair / (1 - self.acceptable)


def plan_of_size(
    n: int,
    acceptable: float,
    rejectable: float,
    producer_risk: float,
    shape: float,
    sigma: float | None,
) -> DemonstrationPlan:
    """The plan of `n` cycles that meets the producer's risk exactly."""
    quantile = log_pivot(n, n, shape, sigma).quantile(floats(producer_risk))
    log_critical = float(-special.logit(acceptable) - quantile)
    critical = float(special.expit(-log_critical))
    return DemonstrationPlan(n, critical, acceptable, rejectable, shape, sigma, log_critical)


def demonstration_plan(
    *,
    acceptable: float,
    rejectable: float,
    producer_risk: float,
    consumer_risk: float,
    shape: float,
    sigma: float | None,
) -> DemonstrationPlan:
    """The shortest test that meets both risks. One of over 100,000 cycles is refused.

    Parameters
    ----------
    acceptable, rejectable : float
        An availability that should pass, and a lower one that should fail.
    producer_risk : float
        The chance of failing equipment whose availability is `acceptable`.
    consumer_risk : float
        The largest chance of passing equipment whose availability is `rejectable`.
    shape : float
        As in `pivot`.
    sigma : float or None
        As in `pivot`, or None for exponential repairs. Score that test with
        ``estimate(..., repair="exponential")``.

    References
    ----------
    Seo, eqs. (7) to (11).

    Examples
    --------
    >>> from relbook import availability
    >>> plan = availability.demonstration_plan(
    ...     acceptable=0.99, rejectable=0.98, producer_risk=0.05, consumer_risk=0.05,
    ...     shape=2, sigma=0.5)
    >>> print(plan.n, f"{plan.critical_availability:.4f}")
    12 0.9856
    """
    good = validate.probability("acceptable", acceptable)
    bad = validate.probability("rejectable", rejectable)
    if bad >= good:
        raise validate.refuse("rejectable", f"below acceptable ({good:g})", rejectable)
    alpha = validate.probability("producer_risk", producer_risk)
    beta = validate.probability("consumer_risk", consumer_risk)
    if alpha + beta >= 1:
        raise InputError("producer_risk + consumer_risk must be below 1, or a coin would do.")
    shape, sigma = check_shape(shape), None if sigma is None else check_sigma(sigma)

    def suffices(n: int) -> bool:
        plan = plan_of_size(n, good, bad, alpha, shape, sigma)
        return bool(plan.acceptance_probability(bad) <= beta)

    if not suffices(MAX_CYCLES):
        raise InputError(
            f"The plan needs more than {MAX_CYCLES:,} cycles: acceptable ({good}) and rejectable "
            f"({bad}) are too close for these risks. Move them apart, or allow larger risks."
        )
    n = bisect.bisect_left(range(MAX_CYCLES), True, lo=1, key=suffices)
    return plan_of_size(n, good, bad, alpha, shape, sigma)
