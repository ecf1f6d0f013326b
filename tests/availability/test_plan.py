import math

import numpy as np
import pytest
from scipy import stats

from relbook import InputError, availability
from relbook.availability._assumptions import risks_if_wrong
from relbook.availability._plan import plan_of_size
from tests import oracles

TERMS = {"acceptable": 0.99, "rejectable": 0.98, "producer_risk": 0.05, "shape": 2, "sigma": 0.5}
PLAN = availability.demonstration_plan(**TERMS, consumer_risk=0.05)


def test_the_plan_is_the_shortest_that_meets_both_risks_by_mpmath():
    def passing(plan, truth):
        w = (1 / truth - 1) / (1 / plan.critical_availability - 1)
        return 1 - oracles.pivot_cdf(w, plan.n, 2, 0.5)

    assert passing(PLAN, 0.99) == pytest.approx(0.95)
    assert passing(PLAN, 0.98) == pytest.approx(PLAN.acceptance_probability(0.98))
    assert passing(PLAN, 0.98) <= 0.05 < passing(plan_of_size(PLAN.n - 1, **TERMS), 0.98)
    assert list(PLAN.acceptance_probability([0, 1])) == [0, 1]


@pytest.mark.parametrize(("shape", "sigma"), [(2, 0.8), (1.2, 0.5), (3, 0.3)])
def test_risks_under_wrong_assumptions_match_simulated_tests(shape, sigma):
    rng, size = np.random.default_rng(1), (100_000, PLAN.n)
    up = rng.weibull(shape, size) / math.gamma(1 + 1 / shape)
    down = rng.lognormal(-(sigma**2) / 2, sigma, size)
    error = np.exp(np.log(down).mean(axis=1) + 0.125) / (
        np.sqrt((up**2).mean(axis=1)) * math.gamma(1.5)
    )
    critical = 1 / PLAN.critical_availability - 1
    risks = PLAN.risks(shape=shape, sigma=sigma, rng=2)
    for risk, happened in [
        (risks.producer, error / 99 > critical),
        (risks.consumer, error / 49 <= critical),
    ]:
        assert risk == pytest.approx(
            happened.mean(), abs=4 * math.hypot(risk.standard_error, happened.std() / 316)
        )


def test_the_expected_duration_is_cycles_times_their_mean_length():
    assert PLAN.expected_duration(mean_repair_time=2) == pytest.approx(12 * (198 + 2))


def test_an_endless_plan_is_refused_with_the_reason():
    with pytest.raises(InputError, match=r"100,000 cycles.*too close"):
        availability.demonstration_plan(**TERMS | {"rejectable": 0.989999}, consumer_risk=0.05)


EXPONENTIAL = TERMS | {"producer_risk": 0.1, "consumer_risk": 0.1, "sigma": None}


def test_with_all_times_exponential_the_plan_is_that_of_scipys_f_distribution():
    def passing(n, truth):  # the estimate of ρ, over ρ, is F with 2n and 2n degrees
        ratio = stats.f(2 * n, 2 * n)
        return ratio.cdf(ratio.isf(0.1) / 99 / (1 / truth - 1))

    plan, truths = availability.demonstration_plan(**EXPONENTIAL | {"shape": 1}), [0.95, 0.985]
    assert passing(27, 0.98) <= 0.1 < passing(26, 0.98)
    assert (plan.n, plan.sigma) == (27, None)
    assert plan.critical_availability == pytest.approx(1 / (1 + stats.f.isf(0.1, 54, 54) / 99))
    assert plan.acceptance_probability(truths) == pytest.approx(passing(27, np.array(truths)))
    assert (plan.risks().producer, plan.risks().consumer) == pytest.approx((0.1, passing(27, 0.98)))


@pytest.mark.parametrize(("planned", "shape"), [(0.7, 0.7), (2.5, 2.5), (2, 1.5), (1, 1.25)])
def test_risks_with_exponential_repairs_match_simulated_tests(planned, shape):
    plan = availability.demonstration_plan(**EXPONENTIAL | {"shape": planned})
    rng, size = np.random.default_rng(1), (100_000, plan.n)
    up = rng.weibull(shape, size) / math.gamma(1 + 1 / shape)
    mean_up = (up**planned).mean(axis=1) ** (1 / planned) * math.gamma(1 + 1 / planned)
    error = rng.exponential(1, size).mean(axis=1) / mean_up
    critical, risks = 1 / plan.critical_availability - 1, plan.risks(shape=shape, rng=2)
    for risk, happened in [
        (risks.producer, error / 99 > critical),
        (risks.consumer, error / 49 <= critical),
    ]:
        assert risk == pytest.approx(
            happened.mean(), abs=4 * math.hypot(risk.standard_error, stats.sem(happened))
        )


def test_a_plan_for_exponential_repairs_has_no_sigma_to_get_wrong():
    plan = availability.demonstration_plan(**EXPONENTIAL)
    cases = risks_if_wrong(plan, rng=1)["Producer's risk"]
    assert list(cases) == ["As planned", "Shape is 1.5", "Shape is 2.5"]
    with pytest.raises(InputError, match="sigma must be left out"):
        plan.risks(sigma=0.5)
