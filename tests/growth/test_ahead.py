"""Forecasts, the time to a target, and fleets whose records have lost their ends."""

import numpy as np
import pytest
from scipy import stats

from relbook import InputError, growth

TIMES = np.array([2, 9, 35, 90, 210, 380, 655, 1010, 1490, 2130])
DRAWS = 400_000


def pivots(rng):
    """Crow's pivots for a test that stopped at failure 10: the shape, and the count expected."""
    return rng.gamma(9, size=DRAWS) / np.log(2130 / TIMES).sum(), rng.gamma(10, size=DRAWS)


def test_the_forecast_has_the_quantiles_of_failures_simulated_from_the_pivots():
    rng = np.random.default_rng(1)
    shapes, counts = pivots(rng)
    coming = rng.poisson(counts * (3**shapes - 1))
    got = growth.estimate(TIMES).forecast_interval(2 * 2130, 0.9)
    assert [got.low, got.high] == np.quantile(coming, [0.05, 0.95]).tolist()


def test_the_time_to_a_target_has_the_quantiles_of_times_simulated_from_the_pivots():
    shapes, counts = pivots(np.random.default_rng(1))
    shapes = np.minimum(shapes, 0.95)  # a few in 100,000 are above that
    times = 2130 * (1500 * shapes * counts / 2130) ** (1 / (1 - shapes))
    got = growth.estimate(TIMES).time_to_reach_interval(1500, 0.9)
    assert np.mean(times < [[got.low], [got.high]], axis=1) == pytest.approx(
        [0.05, 0.95], abs=0.002
    )


def test_each_system_runs_on_from_its_own_age_or_from_the_one_given():
    fit = growth.estimate_fleet([[4, 30, 85], [25, 60]], windows=[[(0, 50), (80, 100)], [(20, 90)]])
    by_age = growth.PowerLaw(fit.shape, fit.scale).expected_failures
    assert fit.forecast(10) == pytest.approx(by_age([110, 100]).sum() - by_age([100, 90]).sum())
    assert fit.forecast(10, ages=[0, 0]) == pytest.approx(2 * by_age(10))
    for horizon, ages in [(0, None), (np.inf, None), (1, []), (1, [-1])]:
        with pytest.raises(InputError, match=r"horizon|ages"):
            fit.forecast_interval(horizon, ages=ages)


def test_a_short_forecast_from_a_long_record_is_poisson():
    even = np.arange(0.5, 40_000)
    for fit in (
        growth.estimate(even, 40_000),
        growth.estimate_grouped([10_000, 25_000, 40_000], [10_000, 15_000, 15_000]),
        growth.estimate_fleet([even[5000:]], windows=[[(5000, 40_000)]]),
    ):
        got = fit.forecast_interval(20, 0.9)
        assert (got.low, got.high) == stats.poisson(20).interval(0.9)


def test_a_fleet_that_lost_its_quiet_time_keeps_its_level():
    rng, held = np.random.default_rng(1), []
    for _ in range(60):
        logs = [np.sort(rng.random(count)) for count in rng.poisson(2, 60) if count]
        limits = growth.estimate_fleet(logs).interval(0.9)
        held.append(limits.low <= 0.5 <= limits.high)
    assert sum(held) >= 48  # at 0.9, fewer come less than once in 100
