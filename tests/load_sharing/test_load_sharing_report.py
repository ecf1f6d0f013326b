"""The test of the stages, and the report that acts on it."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from relbook import InputError, load_sharing
from relbook.load_sharing import _observed as observed
from relbook.reports._analyses.load_sharing.answer import LEVEL, report
from relbook.reports._document import Picture

pytestmark = pytest.mark.usefixtures("drawn")
SOUND = pd.DataFrame({"failure_1": [300, 120, 480], "failure_2": [340, 270, 500]})
WORN = pd.DataFrame(
    {
        "failure_1": [960, 1010, 985, 1040, 1000, 975, 1025, 1005],
        "failure_2": [1150, 1215, 1190, 1230, 1205, 1185, 1220, 1205],
    }
)


def values(made):
    return {key: each.value for key, each in made.headlines.items()}


def repeated(made, frame):
    """What the report's own code gives."""
    scope, (setup, last) = {"frame": frame}, made.code.rsplit("\n", 1)
    exec(setup, scope)
    return eval(last, scope)


def rejected(shapes, n, runs):
    tests = np.random.default_rng(1).weibull(shapes, (runs, n, len(shapes))).cumsum(axis=2)
    return np.mean([load_sharing.estimate(x).exponential_test().pvalue < LEVEL for x in tests])


@pytest.mark.parametrize("n", [3, 12, 60])
def test_one_stage_is_tested_by_ginis_index_and_the_irwin_hall_distribution(n):
    lives = np.random.default_rng(1).exponential(size=(n, 1))
    index = np.abs(lives - lives.T).sum() / (2 * n * (n - 1) * lives.mean())
    pvalue = 2 * stats.irwinhall(n - 1).cdf((n - 1) * min(index, 1 - index))
    test = load_sharing.estimate(lives).exponential_test()
    assert test.statistic == pytest.approx(index)
    assert test.pvalue == pytest.approx(pvalue, abs=1e-9 if n <= 41 else 2e-3)  # then it is normal


def test_exponential_stages_are_seldom_rejected_and_others_mostly():
    assert rejected([1, 1, 1], 8, 1000) < 0.02
    assert min(rejected(shapes, 20, 100) for shapes in ([3, 3], [4, 1], [0.5, 0.5])) > 0.8


@pytest.mark.parametrize("lasted", [0, 3, 8])
def test_the_share_has_scipys_exact_interval(lasted):
    ours = observed.share_interval(np.arange(1.0, 9), 8 - lasted, 0.9, "two-sided")
    assert [ours.low, ours.high] == pytest.approx(stats.binomtest(lasted, 8).proportion_ci(0.9))


def test_with_no_mission_time_only_the_mean_life_is_answered():
    made = report(SOUND)
    got = values(made)
    assert [got["mean_life"], got["system_mean_life"]] == pytest.approx([2 * 300, 370])
    assert {got[key] for key in ("reliability", "lower_bound", "rms_error")} == {None}
    assert made.answer.startswith("After the first failure, a survivor fails 8.57")  # 600 / 70
    assert "the system's mean life is 370" in made.answer and not made.warnings
    assert repeated(made, SOUND) == (got["system_mean_life"], got["system_mean_life_lower_bound"])


def test_a_mission_time_gets_the_closed_form_and_a_bound_below_it():
    made = report(SOUND, mission_time=100, mean_life=1, load_factors=[5], n=2)
    got, closed_form = values(made), (300 * np.exp(-100 / 300) - 70 * np.exp(-100 / 70)) / 230
    assert got["lower_bound"] < got["reliability"] == pytest.approx(closed_form)
    assert got["reliability_if_independent"] == pytest.approx(1 - np.expm1(-100 / 600) ** 2)
    assert repeated(made, SOUND) == (got["reliability"], got["lower_bound"])
    assert any(isinstance(each, Picture) for each in made.body)


def test_wear_out_is_named_and_the_share_that_survived_is_the_headline():
    made = report(WORN, mission_time=1200)
    got, (warning,) = values(made), made.warnings
    assert "exponential stages do not fit" in warning and "wear-out" in warning
    assert made.answer.startswith("5 of the 8 systems outlasted 1200")
    exact = [5 / 8, stats.beta.ppf(0.1, 5, 4)]
    assert [got["reliability"], got["lower_bound"]] == pytest.approx(exact)
    assert repeated(made, WORN)[1:] == pytest.approx(exact)
    assert "rejected" in made.headlines["mean_life"].label


def test_wear_out_with_no_mission_time_bounds_the_mean_life_from_the_lives():
    made = report(WORN)
    got, student = values(made), stats.ttest_1samp(WORN.failure_2, 0, alternative="greater")
    assert [got["mean_life"], got["system_mean_life"]] == pytest.approx([2000, 1200])
    assert got["system_mean_life_lower_bound"] == pytest.approx(student.confidence_interval(0.9)[0])
    assert got["reliability"] is None and made.warnings
    assert "8 of the 8 systems outlasted 1140" in made.answer


def test_without_data_the_model_must_be_given_and_is_taken_as_true():
    with pytest.raises(InputError, match="mean_life and load_factors are needed"):
        report(None, mission_time=10)
    got = values(report(None, mean_life=10, load_factors=[2], mission_time=5))
    assert got["reliability"] == pytest.approx(2 / np.e)  # two stages of rate 1/5
    assert got["lower_bound"] is None
