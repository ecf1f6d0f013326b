"""The observed availability, and the tests of fit and of pooling."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, special, stats

from relbook import InputError, availability
from relbook.availability import _pooling

TIMES = np.array([456.0, 161, 231, 845, 175, 547, 306, 52, 621, 119])
durations = st.lists(st.just(0.0) | st.floats(1e-3, 1e6), min_size=1, max_size=8).filter(any)


@given(durations, durations, st.floats(0.05, 0.999))
def test_the_limits_lie_either_side_of_the_share_of_time_spent_up(up, down, level):
    seen = availability.observed(up, down, rng=1)
    assert seen.availability == pytest.approx(sum(up) / (sum(up) + sum(down)))
    assert (seen.operating_time, seen.down_time) == pytest.approx((sum(up), sum(down)))
    assert 0 <= seen.interval(level, "lower").low < seen.availability <= seen.interval(level).high


def test_the_observed_bound_matches_a_naive_bootstrap():
    rng, down = np.random.default_rng(2), TIMES / 100
    first, second = rng.dirichlet(np.ones(11), (2, 200_000))
    unseen = down.max() * (1 + rng.pareto(1, 200_000))
    ratios = (first[:, 1:] @ down + first[:, 0] * unseen) / (second[:, 1:] @ TIMES)
    bound = availability.observed(TIMES, down, rng=1).interval(0.9, "lower").low
    assert np.mean(1 / (1 + ratios) >= bound) == pytest.approx(0.9, abs=0.01)


def test_a_long_record_of_equal_periods_nears_the_normal_interval():
    down = np.random.default_rng(1).uniform(0, 1, 200_000)
    limits = availability.observed(1 - down, down, rng=1).interval(0.9)
    assert limits.high - limits.low == pytest.approx(2 * 1.645 * stats.sem(down), rel=0.15)


@pytest.mark.parametrize("down", [[0, 0], [], [1, -1], [np.inf], [np.nan]])
def test_repairs_that_give_no_bound_are_refused(down):
    with pytest.raises(InputError, match="repair_times"):
        availability.observed([1, 2], down)


@pytest.mark.parametrize("cut", [[], [1, 6], [3]])
@pytest.mark.parametrize(
    ("name", "family"),
    [("weibull", stats.weibull_min), ("lognormal", stats.lognorm), ("exponential", stats.expon)],
)
def test_the_statistic_is_the_integral_by_scipys_fit_and_kaplan_meier_curve(name, family, cut):
    censored = np.isin(np.arange(10), cut)
    data = stats.CensoredData.right_censored(TIMES, censored)
    model, steps = family(*family.fit(data, floc=0)), stats.ecdf(data).cdf
    edges = [0, *model.cdf(np.sort(TIMES)), *[1] * (cut != [3])]
    levels = [0, *steps.evaluate(np.sort(TIMES))]
    expected = 10 * sum(
        integrate.quad(lambda u, g=g: (g - u) ** 2 / (u * (1 - u)), a, b)[0]
        for g, a, b in zip(levels, edges, edges[1:], strict=False)
    )
    test = availability.goodness_of_fit(TIMES, name, censored=censored, rng=1)
    assert test.statistic == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("kind", ["censored", "rounded"])
def test_p_values_are_uniform_when_the_model_holds(kind):
    rng, pvalues = np.random.default_rng(1), []
    for _ in range(100):
        times, ends = 5 * rng.weibull(2.5, 40), rng.uniform(0, 9, 40)
        if kind == "rounded":
            times, ends = np.maximum(times.round(), 1), np.inf
        test = availability.goodness_of_fit(
            np.minimum(times, ends), "weibull", censored=times > ends, rng=rng
        )
        pvalues.append(test.pvalue)
    assert stats.kstest(pvalues, "uniform").pvalue > 0.001


def test_the_wrong_family_is_found_in_spite_of_censoring():
    rng = np.random.default_rng(1)
    times, ends = 1 + rng.pareto(1.5, 120), rng.uniform(0, 10, 120)
    test = availability.goodness_of_fit(
        np.minimum(times, ends), "weibull", censored=times > ends, rng=1
    )
    assert test.pvalue < 0.003


def test_machines_are_compared_as_by_scipys_analysis_of_ranks():
    machine = np.array([0, 1, 1, 0, 2, 0, 2, 1, 0, 2])
    ranks = stats.rankdata(TIMES)
    expected = stats.f_oneway(*(ranks[machine == each] for each in range(3))).pvalue
    assert _pooling.unlike_times(TIMES, np.ones(10, dtype=bool), machine) == pytest.approx(expected)


def test_the_trend_is_scipys_correlation_of_place_with_rank_and_time():
    both = stats.zscore(stats.rankdata(TIMES)) + stats.zscore(TIMES)
    z = 3 * stats.pearsonr(np.arange(10), both).statistic  # over all orders, its variance is 1/9
    pvalue, rising = _pooling.trend(TIMES, np.zeros(10, dtype=np.intp))
    assert (pvalue, rising) == (pytest.approx(2 * stats.norm.sf(abs(z))), z > 0)


def fleet(rng, machines, failures, shape, growth=1):
    """The uptimes that end by a set time. With a `growth` above 1, failures come ever faster."""
    lives = rng.weibull(shape, (machines, 3 * failures + 30)) / special.gamma(1 + 1 / shape)
    ages = (lives.cumsum(axis=1) / failures) ** (1 / growth)
    return np.diff(ages, prepend=0)[ages < 1], np.nonzero(ages < 1)[0]


@pytest.mark.parametrize("shape", [0.6, 1, 4])
@pytest.mark.parametrize(("machines", "failures"), [(1, 30), (5, 20), (50, 4)])
def test_renewals_show_a_trend_no_more_often_than_the_level(machines, failures, shape):
    rng = np.random.default_rng(0)
    alarms = sum(
        _pooling.trend(*fleet(rng, machines, failures, shape))[0] < 0.02 for _ in range(500)
    )
    assert alarms <= stats.binom.ppf(0.9999, 500, 0.02)


def test_a_fleet_that_wears_is_found_more_often_than_by_scipys_rank_correlation():
    rng, ours, ranks = np.random.default_rng(0), 0, 0
    for _ in range(300):
        times, machine = fleet(rng, 5, 20, 1, growth=1.5)
        places = np.concatenate([(np.arange(n) + 0.5) / n for n in np.bincount(machine)])
        pvalue, rising = _pooling.trend(times, machine)
        ours += pvalue < 0.003 and not rising
        ranks += stats.spearmanr(places, times).pvalue < 0.003
    assert ours > ranks


@pytest.mark.parametrize("times", [[], [0, 0, 0], [0.1] * 7, [1e308] * 3])
def test_times_that_do_not_vary_show_no_trend(times):
    pvalue, _ = _pooling.trend(np.array(times, dtype=float), np.zeros(len(times), dtype=np.intp))
    assert pvalue == pytest.approx(1)
