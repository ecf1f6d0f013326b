import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from relbook import growth
from relbook.growth import PowerLaw
from relbook.papers.growth import study
from tests import oracles

TIMES = [4, 19, 55, 130, 171, 402, 733, 960]


def parameters(fit):
    return [fit.shape, fit.scale**-fit.shape]


@given(st.floats(0.02, 20), st.floats(-3, 6))
def test_the_mean_wait_matches_mpmath_past_the_overflow(shape, exponent):
    t = 3 * 10 ** (exponent / max(shape, 0.1))
    expected = oracles.mean_time_to_next_failure(shape, 3, t)
    assert PowerLaw(shape, 3).mean_time_to_next_failure(t) == pytest.approx(expected, rel=1e-11)


def test_from_time_zero_the_wait_is_a_weibull_mean():
    assert PowerLaw(0.5, 3).mean_time_to_next_failure(0) == pytest.approx(6)
    assert list(PowerLaw(1, 4).intensity([0, 1, np.inf])) == pytest.approx([0.25] * 3)


@pytest.mark.filterwarnings("ignore::relbook.DataWarning")  # the fleet's end is given afterwards
def test_published_examples(data):
    # The sources of the files and of these values are on the references page.
    def fit(name, end):
        return study.estimate_table(growth.read_data(data / f"growth-{name}.csv"), end)

    handbook, fleet = fit("handbook", 300), fit("fleet", 200)
    assert [*parameters(handbook), handbook.cramer_von_mises().statistic] == pytest.approx(
        [0.716, 0.454, 0.091], abs=5e-4
    )
    assert handbook.mtbf() == pytest.approx(15.5, abs=0.05)
    assert [*parameters(fleet), fleet.unbiased_shape] == pytest.approx(
        [0.615, 0.461, 0.598], abs=5e-4
    )
    assert parameters(fit("grouped", None)) == pytest.approx([0.6315, 0.0701], abs=5e-5)


def test_the_estimators_follow_the_papers_formulas():
    fit = growth.estimate(TIMES)
    a = sum(math.log(960 / t) for t in TIMES) / 8
    plain = 960 * a / 8
    assert fit.mtbf() == pytest.approx(plain)
    assert fit.mtbf("lee") == pytest.approx(plain * (1 + (a - 1) / 8 + (a - 1) * (a - 2) / 64))
    assert fit.mtbf("tsokos") == pytest.approx(
        plain / 2 * (1 + (a - 1) / 8 + 1 / (1 - (a - 1) / 8))
    )
    assert fit.mtbf("exact") == pytest.approx(
        oracles.mean_time_to_next_failure(fit.shape, fit.scale, 960)
    )
    assert 1 / PowerLaw(fit.shape, fit.scale).intensity(fit.time_to_reach(500)) == pytest.approx(
        500
    )


def test_crows_limits_match_a_bessel_sum():
    fit = growth.estimate(TIMES)
    limits = fit.interval(0.9).low, fit.interval(0.9).high
    assert [oracles.gamma_product_sf(8, 64 * fit.mtbf() / x) for x in limits] == pytest.approx(
        [0.05, 0.95], rel=1e-10
    )


@pytest.mark.parametrize("by_time", [False, True])
def test_every_interval_keeps_its_level(by_time):
    held = study.coverage(PowerLaw(0.6, 2), 8, by_time, 0.9, runs=1500, rng=1)
    for name in ("MTBF", "Shape", "Next failure"):
        conservative = by_time and name == "MTBF"
        assert 0.9 - 3 * held[name].standard_error < held[name] < (1 if conservative else 0.93)


def test_staggered_and_grouped_fits_maximize_their_likelihoods_and_keep_their_level():
    rng, model, ends, edges = (
        np.random.default_rng(1),
        PowerLaw(0.6, 2),
        [100, 300, 900],
        np.array([50, 200, 500, 900]),
    )
    held = []
    for _ in range(1000):
        records = [times[times < end] for end in ends for times in [study.sample(model, 120, rng)]]
        counts = np.histogram(records[2], [0, *edges])[0]
        fleet, grouped = (
            growth.estimate_fleet(records, ends),
            growth.estimate_grouped(edges, counts),
        )
        intervals = [
            each
            for fit in (fleet, grouped)
            for each in (fit.interval(0.9), fit.shape_interval(0.9))
        ]
        held.append(
            [
                i.low <= x <= i.high
                for i, x in zip(intervals, [1 / model.intensity(900), 0.6] * 2, strict=True)
            ]
        )
    assert np.mean(held, axis=0) == pytest.approx([0.9] * 4, abs=0.03)

    def fleet_cost(x):
        trial = PowerLaw(*np.exp(x))
        return (
            trial.expected_failures(ends).sum()
            - np.log(trial.intensity(np.concatenate(records))).sum()
        )

    def grouped_cost(x):
        return -stats.poisson.logpmf(
            counts, np.diff(PowerLaw(*np.exp(x)).expected_failures([0, *edges]))
        ).sum()

    for fit, cost in [(fleet, fleet_cost), (grouped, grouped_cost)]:
        found = optimize.minimize(cost, [0, 0], method="Nelder-Mead", options={"xatol": 1e-8})
        assert [fit.shape, fit.scale] == pytest.approx(np.exp(found.x), rel=1e-5)


@pytest.mark.parametrize(
    ("ends", "counts"), [([10, 150, 160], [2, 5, 9]), ([400, 420, 750], [10, 14, 14])]
)
def test_uneven_groups_give_scipys_multinomial_maximum_without_a_warning(ends, counts):
    shares = np.array([0, *ends]) / ends[-1]
    found = optimize.minimize_scalar(
        lambda shape: -stats.multinomial.logpmf(counts, sum(counts), np.diff(shares**shape)),
        bounds=(0.1, 10),
        options={"xatol": 1e-9},
    )
    assert growth.estimate_grouped(ends, counts).shape == pytest.approx(found.x, rel=1e-6)


def test_a_small_fleet_whose_records_end_at_failures_keeps_its_level():
    rng, model = np.random.default_rng(1), PowerLaw(0.6, 2)
    fits = [
        growth.estimate_fleet([study.sample(model, 5, rng) for _ in range(2)]) for _ in range(1000)
    ]
    pairs = ((fit.interval(0.9), 1 / model.intensity(fit.end)) for fit in fits)
    held = [interval.low <= truth <= interval.high for interval, truth in pairs]
    assert np.mean(held) >= 0.885  # the upper limit is cautious here, in case the systems ran on


def test_under_a_constant_rate_both_p_values_are_uniform_and_the_shape_unbiased():
    rng = np.random.default_rng(1)
    fits = [growth.estimate(study.sample(PowerLaw(1, 1), 12, rng)) for _ in range(2000)]
    for test in (growth.GrowthFit.laplace, growth.GrowthFit.cramer_von_mises):
        assert stats.kstest([test(fit).pvalue for fit in fits], "uniform").pvalue > 0.001
    shapes = [fit.unbiased_shape for fit in fits]
    assert np.mean(shapes) == pytest.approx(1, abs=4 * stats.sem(shapes))


def test_the_tests_notice_a_trend_and_a_bad_fit():
    assert growth.estimate(TIMES, end=1000).laplace().statistic == pytest.approx(
        (np.mean(TIMES) - 500) / (1000 / math.sqrt(96))
    )
    assert growth.estimate(np.linspace(40, 42, 20), end=100).cramer_von_mises().pvalue < 0.001


def test_exact_mses_match_simulated_tests():
    model, rng = PowerLaw(0.7, 2), np.random.default_rng(1)
    fits = [growth.estimate(study.sample(model, 10, rng)) for _ in range(4000)]
    waits = model.mean_time_to_next_failure([fit.end for fit in fits])
    for name, method in [("plain", "instantaneous"), ("lee", "lee")]:
        squares = ([fit.mtbf(method) for fit in fits] - waits) ** 2
        assert study.exact_mse(model, 10)[name] == pytest.approx(
            squares.mean(), abs=4 * stats.sem(squares)
        )


@given(
    st.floats(-250, 250),
    st.sampled_from([None, 1200]),
    st.lists(st.floats(0.01, 0.9999), min_size=2, max_size=2).map(sorted),
)
def test_intervals_widen_with_the_level_and_follow_the_unit(exponent, end, levels):
    unit, plain = 10**exponent, growth.estimate(TIMES, end)
    scaled = growth.estimate(np.multiply(TIMES, unit), end and end * unit)
    assert [scaled.shape, scaled.interval().low / unit] == pytest.approx(
        [plain.shape, plain.interval().low]
    )
    for interval in (plain.interval, plain.shape_interval, plain.next_failure_interval):
        narrow, wide = map(interval, levels)
        assert wide.low * (1 - 1e-12) <= narrow.low <= narrow.high <= wide.high * (1 + 1e-12)
