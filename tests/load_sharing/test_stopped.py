"""A trial that was stopped before every unit had failed."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from relbook import DataWarning, InputError, load_sharing, records, reports
from relbook.reports._analyses.load_sharing.answer import report
from tests.load_sharing.test_load_sharing_report import WORN, repeated, values

NAN = np.nan
ROWS = [[2, 5], [4, NAN], [NAN, NAN], [1, 8], [7, NAN]]  # stopped at 10
# By hand: 24 in the first stage for 4 failures, and 19 in the second for 2.
MEAN_LIFE, FACTOR = 2 * 24 / 4, 12 / 9.5


@pytest.mark.parametrize("rows", [ROWS, np.nan_to_num(ROWS, nan=10)])
def test_the_mle_is_each_stages_time_over_its_failures(rows):
    fit = load_sharing.estimate(rows, end=10)
    assert [fit.model.mean_life, *fit.model.load_factors] == pytest.approx([MEAN_LIFE, FACTOR])
    with pytest.raises(InputError, match="needs a complete trial"):
        fit.reliability(3, "umvue")


def test_one_unit_has_the_chi_square_limits():
    fit = load_sharing.estimate([[2], [5], [NAN], [NAN]], end=10)  # 27 on test
    low, high = 2 * 27 / stats.chi2.ppf([0.95, 0.05], [2 * 2.5, 2 * 2])
    mean, chance = fit.system_mean_life_interval(0.9), fit.interval(3, 0.9)
    assert [mean.low, mean.high] == pytest.approx([low, high])
    assert [chance.low, chance.high] == pytest.approx(np.exp([-3 / low, -3 / high]), rel=1e-5)


def test_an_end_after_the_last_failure_changes_nothing():
    assert load_sharing.estimate(WORN, end=2000) == load_sharing.estimate(WORN)


@pytest.mark.parametrize(
    ("rows", "end", "message"),
    [
        (ROWS, None, "unless end says"),
        (ROWS, 7.5, r"no later than end \(7.5\), but rows\[3, 1\] is 8"),
        ([[NAN, 3]], 10, "never fall"),
        ([[2, NAN], [NAN, NAN]], 10, "rate of failure 2 .* at least 0.3162"),  # the root of 0.1
    ],
)
def test_what_cannot_be_fitted_is_named(rows, end, message):
    with pytest.raises(InputError, match=message):
        load_sharing.estimate(rows, end=end)


@pytest.mark.parametrize(
    "text",
    [
        "failure_1,failure_2\n2,5\n4,10\n10,10\n1,8\n7,10\n",
        "system,unit_1,unit_2\na,5,2\nb,,4\nc,,\nd,1,8\ne,7,\n",
        "gap_1,gap_2\n2,3\n4,6\n10,0\n1,7\n7,\n",
        "gap_1,gap_2\n2,3\n4,10\n10,10\n1,7\n7,10\n",
    ],
)
def test_a_file_may_have_blanks_or_the_stopping_time(text, tmp_path):
    (path := tmp_path / "trial.csv").write_text(text)
    frame = load_sharing.read_data(path, end=10)
    np.testing.assert_array_equal(frame, ROWS)
    assert frame.attrs["totals"]["failures"] == 6
    assert load_sharing.estimate(frame).end == 10


def test_an_empty_row_is_a_system_with_no_failure(tmp_path):
    (path := tmp_path / "trial.csv").write_text("failure_1,failure_2\n2,5\n4,\n1,8\n7,\n,\n")
    with pytest.warns(DataWarning, match="1 found"):
        fit = load_sharing.estimate(load_sharing.read_data(path, end=10))
    assert fit.model.mean_life == pytest.approx(MEAN_LIFE)
    with pytest.raises(InputError, match="(?s)row 3.*empty.*--end TIME"):
        load_sharing.read_data(path)
    with pytest.raises(InputError, match="row 4.*a failure at 8 is after the end"):
        load_sharing.read_data(path, end=7.5)


def test_a_stop_is_offered_first_and_the_report_leads_with_the_load(tmp_path):
    (path := tmp_path / "trial.csv").write_text(
        "failure_1,failure_2\n2,5\n4,10\n10,10\n1,8\n7,10\n"
    )
    with pytest.raises(records.Question) as asked:
        records.read(path)
    assert asked.value.answers[0][1].end == "10"
    analysis = reports.analyse(path, end=10, mission_time=12)
    got = analysis.results
    assert "a survivor fails 1.26 times as fast" in str(analysis)
    assert got["lower_bound"] < got["reliability"] < got["upper_bound"] < got["interval_high"]
    assert got["reliability_umvue"] is None and "beyond the end" in analysis.warnings[0]


def test_a_rejected_model_counts_survivors_only_as_far_as_the_end():
    frame = pd.DataFrame(WORN.where(WORN < 1210))
    frame.attrs["end"] = 1210
    made = report(frame, mission_time=1200)
    assert repeated(made, frame)[1] == values(made)["reliability"] == 5 / 8
    late = values(report(frame, mission_time=1300))
    assert late["reliability"] is late["system_mean_life_upper_bound"] is None
