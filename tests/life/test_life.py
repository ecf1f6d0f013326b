"""The fit, its bounds and the stock, against SciPy, closed forms and simulation."""

import math

import numpy as np
import pandas as pd
import pytest
from scipy import integrate, optimize, stats

from benchmarks import life_coverage as designs
from relbook import InputError, life
from relbook.life.internal import plausible

NAN = math.nan


def test_the_fans(data):
    # Maximum-likelihood values for Nelson's fans, which SciPy's fit confirms below.
    fans = pd.read_csv(data / "standby-fans.csv")
    fit = life.estimate(fans.hours, fans.failed == 0)
    assert (round(fit.shape, 4), round(fit.scale), fit.n, fit.n_failures) == (1.0584, 26297, 70, 12)
    lives = stats.CensoredData.right_censored(fans.hours, fans.failed == 0)
    shape, _, scale = stats.weibull_min.fit(lives, 1, floc=0, scale=2e4)
    theirs = stats.weibull_min(shape, scale=scale)
    ours = fit.quantile(0.1), fit.mean(), fit.sf(5000), fit.cdf(5000)
    assert ours == pytest.approx((theirs.ppf(0.1), theirs.mean(), theirs.sf(5e3), theirs.cdf(5e3)))
    assert "12 failures in 70 units" in repr(fit)


def test_every_kind_of_row_against_scipy():
    kinds = {"uncensored": [3, 5, 5], "left": [2], "right": [6, 6, 9], "interval": [[4, 8]] * 2}
    shape, _, scale = stats.weibull_min.fit(stats.CensoredData(**kinds), floc=0)
    fit = life.estimate(
        [3, 5, 2, 6, 9, 8, 0, 77],
        [0, 0, 0, 1, 1, 0, 1, 0],
        after=[NAN, 5, 0, NAN, NAN, 4, NAN, NAN],
        count=[1, 2, 1, 2, 1, 2, 5, 0],
    )
    assert (fit.shape, fit.scale) == pytest.approx((shape, scale), rel=1e-4)
    assert (fit.n, fit.n_failures) == (14, 6)


@pytest.mark.parametrize("n", [40, 5000])
@pytest.mark.parametrize("width", [0, 0.1])
def test_late_entry_and_condensed_records_against_a_plain_likelihood(n, width):
    rng = np.random.default_rng(n)
    given = designs.late(n, 0, 1, 0.5)(rng, 2.5)
    times, running, start = given["times"], given["censored"], given["start"]
    after = np.where(running, NAN, np.maximum(times - width * rng.random(n), start))

    def loss(parameters):
        model = stats.weibull_min(parameters[0], scale=parameters[1])
        failed = model.sf(after) - model.sf(times) if width else model.pdf(times)
        return -np.log(np.where(running, model.sf(times), failed) / model.sf(start)).sum()

    best = optimize.minimize(loss, [2.5, 1], method="Nelder-Mead", options={"xatol": 1e-6})
    fit = life.estimate(**given, after=after)
    assert (fit.shape, fit.scale, fit.log_likelihood) == pytest.approx((*best.x, -best.fun), 1e-4)


def test_a_known_shape_gives_the_chi_square_limits():
    none = life.estimate([1000], [True], count=[12], shape=2)
    exact = math.sqrt(12e6 * math.log(0.9) / math.log(0.1))  # 12 units all survive with chance 0.1
    assert none.quantile_interval(0.1, 0.9, "lower").low == pytest.approx(exact)
    assert none.sf_interval(1000, 0.9, "lower").low == pytest.approx(0.1 ** (1 / 12))
    assert (none.scale, none.mean_interval().high) == (math.inf, math.inf)
    complete = life.estimate([1, 2, 7], shape=1).mean_interval(0.9)
    assert [complete.high, complete.low] == pytest.approx(20 / stats.chi2.ppf([0.05, 0.95], 6))


def test_the_bound_for_complete_lives_is_the_exact_conditional_one():
    times = np.array([3.0, 7, 8, 15])
    fit = life.estimate(times)
    bound = fit.quantile_interval(0.1, 0.9, "lower").low

    def density(m, tail):  # the shape's pivot, times the chance that B10 is below the bound
        total = ((times / bound) ** m).sum()
        below = stats.gamma.sf(-math.log(0.9) * total, 4) if tail else 1
        return m**2 * np.prod(times / bound) ** m / total**4 * below

    part, whole = (integrate.quad(density, 0, 30, (tail,))[0] for tail in (True, False))
    assert part / whole == pytest.approx(0.1, abs=1e-5)
    assert fit.sf_interval(bound, 0.9, "lower").low == pytest.approx(0.9)
    shapes, scales = plausible(fit, 4000, 1)
    assert np.mean(scales * (-math.log(0.9)) ** (1 / shapes) < bound) == pytest.approx(0.1, 0.05)


@pytest.mark.parametrize("name", ["6 units, watched to 4.5–9", "200 units, to 0.15–0.3"])
def test_the_bound_on_b10_covers(name):
    design, shape, _ = designs.DESIGNS[name]
    fits = designs.fits(np.random.default_rng(1), design, shape, 500)
    truth = (-math.log(0.9)) ** (1 / shape)
    held = np.mean([fit.quantile_interval(0.1, 0.9, "lower").low <= truth for fit in fits])
    assert 0.86 < held < 0.97  # three standard errors about the promise and the manual's figure


def test_exponential_lives_give_a_negative_binomial_stock():
    # A Poisson count whose rate is gamma of order 2 + 1, over an exposure of 100.
    fit = life.estimate([10, 30, 6], [0, 0, 1], count=[1, 1, 10], shape=1)
    for horizon in (2, 40):
        assert fit.expected_failures(horizon) == pytest.approx(10 * horizon / 50, 1e-5)
        assert fit.spares(horizon) == stats.nbinom.ppf(0.9, 3, 100 / (100 + 10 * horizon))


@pytest.mark.parametrize(("shape", "horizon"), [(0.6, 1), (3, 0.3), (3, 2), (2, 12)])
def test_the_forecast_against_simulated_replacements(shape, horizon):
    # So many failures that the parameters are all but known.
    ages, rng = np.linspace(0, 1.2, 40), np.random.default_rng(1)
    fit = life.estimate([1, *ages], [0] + [1] * 40, count=[10**9] + [1] * 40, shape=shape)
    totals = designs.failures_to_come(rng, ages, shape, horizon, 3000)
    error = totals.std() / math.sqrt(totals.size)
    assert fit.expected_failures(horizon) == pytest.approx(totals.mean(), abs=4 * error)
    limits = fit.forecast_interval(horizon, 0.8)
    assert [limits.low, limits.high] == pytest.approx(np.quantile(totals, [0.1, 0.9]), abs=1)


@pytest.mark.parametrize("unit", [1e-200, 1e200])
def test_the_unit_of_time_changes_nothing(unit):
    def answers(k):
        fit = life.estimate(np.array([2, 3, 5, 6]) * k, [0, 0, 0, 1], count=[1, 1, 1, 9])
        return fit.shape, fit.quantile_interval(0.1).low / k, fit.spares(3 * k)

    assert answers(unit) == pytest.approx(answers(1))


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"times": [1, -2, 3]}, r"times\[1\] is -2"),
        ({"times": [0, 2, 3]}, r"times\[0\] is 0"),
        ({"after": [NAN, 5, NAN]}, r"after\[1\] is 5"),
        ({"after": [0, 1, 1], "censored": [0, 0, 1]}, "NaN for a censored unit"),
        ({"start": [0, 0, 3]}, r"start\[2\] is 3"),
        ({"count": [1, 0.5, 1]}, r"count\[1\] is 0.5"),
        ({"count": [1, 1]}, "count must be a flat list"),
        ({"censored": [1, 1, 1]}, "0 failures.*-p shape VALUE"),
        ({"censored": [0, 1, 1]}, "1 failure .*-p shape VALUE"),
        ({"times": [2, 2, 2]}, "no one shape"),
        ({"times": [3, 3, 3], "after": [2, 2, NAN], "censored": [0, 0, 1]}, "no one shape"),
        ({"after": [0, 0, 0]}, "No unit was seen working"),
        ({"times": []}, "No unit was seen working"),
    ],
)
def test_bad_input_is_named(given, message):
    with pytest.raises(InputError, match=message):
        life.estimate(**{"times": [1, 2, 3]} | given)
