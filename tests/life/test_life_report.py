"""The report on lives, and the curve and the checks behind it."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from relbook import life
from relbook.life.internal import checks
from relbook.reports._analyses.life import doubts
from relbook.reports._analyses.life.answer import report

pytestmark = pytest.mark.usefixtures("drawn")
MIDDLES = (np.arange(300) + 0.5) / 300


def warnings_of(fit, mission_time=None):
    found = checks.misfit(fit), checks.lognormal(fit)
    return " ".join(doubts.warnings(fit, *found, 0.9, mission_time, None))


def test_the_fans_report_repeats_with_its_own_code(data):
    fans = pd.read_csv(data / "standby-fans.csv")
    frame = pd.DataFrame({"time": fans.hours, "censored": fans.failed == 0, "cause": "any"})
    frame.attrs["unit"] = "hours"
    found = report(frame, mission_time=1000, horizon=2000)
    assert found.answer.startswith("B10, the age by which one unit in ten fails, is 3,137 hours")
    assert "cannot tell" in found.answer and "58 units still running" in found.answer
    assert not found.warnings and None not in [each.value for each in found.headlines.values()]
    *lines, last = found.code.splitlines()
    exec("\n".join(lines), names := {"frame": frame})
    keys = "b10", "lower_bound", "shape", "spares"
    assert eval(last, names) == tuple(found.headlines[key].value for key in keys)


def test_with_no_failure_only_the_bounds_stand():
    found = report(pd.DataFrame({"time": [1000], "censored": True, "count": 12}), shape=2)
    given = {key for key, each in found.headlines.items() if each.value is not None}
    bounds = {"lower_bound", "interval_low", "scale_lower_bound", "mean_life_lower_bound"}
    assert given == {"shape", *bounds} and "at least 741.0" in found.answer


def test_the_observed_curve_is_kaplan_and_meiers():
    times, censored = [1, 2, 2, 2, 4, 5, 7], [0, 0, 1, 0, 1, 0, 1]
    theirs = stats.ecdf(stats.CensoredData.right_censored(times, censored)).sf
    assert life.estimate(times, censored)._observed_sf == pytest.approx(theirs.evaluate([1, 2, 5]))
    # By hand: the unit that enters at 2 is not at risk until after it.
    late = life.estimate([1, 2, 3, 4], [0, 0, 0, 1], start=[0, 0, 2, 0])
    assert late._observed_sf == pytest.approx([2 / 3, 1 / 3, 1 / 6])


def test_turnbulls_curve_for_units_seen_once_is_the_share_found_failed():
    after, counts = [0, np.nan] * 3, [1, 9, 4, 6, 7, 3]
    fit = life.estimate([1, 1, 2, 2, 3, 3], [0, 1] * 3, after=after, count=counts)
    assert fit._observed_sf == pytest.approx([0.9, 0.6, 0.3], abs=1e-4)


def test_the_lognormal_is_scipys():
    times, censored = [1, 2, 3, 4, 6, 9, 9], [0, 0, 1, 0, 0, 1, 1]
    sigma, _, scale = stats.lognorm.fit(stats.CensoredData.right_censored(times, censored), floc=0)
    rival = checks.lognormal(life.estimate(times, censored))
    assert (rival.sigma, np.exp(rival.mu)) == pytest.approx((sigma, scale), 1e-4)


def test_each_warning_has_its_cause():
    weibull = stats.weibull_min.ppf(MIDDLES, 3)
    assert not warnings_of(life.estimate(weibull))
    assert "given shape does not fit" in warnings_of(life.estimate(weibull, shape=1))
    assert "does not fit" in warnings_of(life.estimate([*weibull, *weibull[::3] / 20]))
    assert "lognormal fits these lives better" in warnings_of(
        life.estimate(stats.lognorm.ppf(MIDDLES, 1))
    )
    assert "the mission reaches" in warnings_of(life.estimate(weibull), 9)
    young = life.estimate([1, 3, 7, 10], [0, 0, 0, 1], count=[1, 1, 1, 5000])
    assert "B10 reaches" in warnings_of(young)
