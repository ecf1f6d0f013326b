"""`estimate_table` on every kind of frame, against a likelihood written out in full."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, special

from relbook import InputError, growth
from relbook.growth import _checks as checks

WINDOWS = [[(200, 520), (900, 1400)], [(50, 400), (1100, 1750)]]
SEEN = [[310, 1010, 1260], [380, 1190, 1480, 1700]]


def frame(rows, counts=None):
    """Rows of system, time and failures, and perhaps start."""
    table = pd.DataFrame(rows, columns=["system", "time", "failures", "start"][: len(rows[0])])
    table.attrs["counts"] = counts
    return table


def rows_of(failures, windows):
    rows = [(name, t, 1, np.nan) for name, times in enumerate(failures) for t in times]
    return rows + [(name, b, 0, a) for name, spans in enumerate(windows) for a, b in spans]


def naive_fit(spans, times=(), counts=None):
    """The shape and the MTBF at the latest end, by a direct search of the likelihood."""
    end = np.max(spans)
    (starts, stops), times = np.transpose(spans) / end, np.divide(times, end)

    def deviance(x):
        shape, rate = np.exp(x)
        means = rate * (stops**shape - starts**shape)
        if counts is not None:
            return means.sum() - special.xlogy(counts, means).sum()
        return means.sum() - np.log(rate * shape * times ** (shape - 1)).sum()

    best = optimize.minimize(deviance, [0, 1], method="Nelder-Mead", tol=1e-10)
    shape, rate = np.exp(best.x)
    return pytest.approx([shape, end / (rate * shape)], rel=1e-6)


def found(table, end=None):
    fit = growth.estimate_table(table, end)
    return [fit.shape, fit.mtbf()]


def test_one_system():
    times = [35, 90, 210, 380, 655]
    assert found(pd.DataFrame({"time": times})) == naive_fit([(0, 655)], times)
    assert found(pd.DataFrame({"time": times}), 800) == naive_fit([(0, 800)], times)


def test_a_fleet_with_repeats_an_open_record_and_a_system_that_never_failed():
    table = frame([("a", 210, 1), ("a", 415, 3), ("a", 600, 0), ("b", 470, 2), ("c", 640, 0)])
    times = [210, 415, 415, 415, 470, 470]
    assert found(table) == naive_fit([(0, 600), (0, 470), (0, 640)], times)
    assert found(table, 700) == naive_fit([(0, 600), (0, 700), (0, 640)], times)


FLEET = {"system": [*"aaabbb"], "time": [35, 210, 600, 90, 380, 640]}
FAILED = np.array([True, True, False, True, True, False])


@pytest.mark.parametrize(
    "said",
    [
        {"event": FAILED * 1},
        {"Status ": FAILED * 1.0},
        {"EVENT": FAILED},
        {"Failures": FAILED * 1},
        {"censored": ~FAILED},
        {"End": 1 - FAILED},
        {"event": np.where(FAILED, "Failure", " end")},
        {"what": pd.Categorical(np.where(FAILED, "failure", "end"))},
        {"event": FAILED, "censored": ~FAILED, "failures": FAILED * 1},
        {"event": FAILED, "vendor": [*"xyzxyz"], "cost": range(6), "failure mode": "wear"},
    ],
    ids=lambda said: "+".join(said),
)
def test_a_column_that_plainly_says_what_happened_is_used(said):
    table = pd.DataFrame(FLEET | said)
    assert found(table) == naive_fit([(0, 600), (0, 640)], [35, 210, 90, 380])
    assert (list(table), table.attrs) == ([*FLEET, *said], {})


def test_events_of_one_system_are_moments_and_headings_may_have_any_case():
    table = pd.DataFrame({"Time": [35, 90, 210, 800], "Event": [1, 1, 1, 0]})
    shape = 3 / np.log(800 / np.array([35, 90, 210])).sum()  # Crow's closed form
    assert found(table) == pytest.approx([shape, 800 / (3 * shape)])
    table = pd.DataFrame(FLEET).rename(columns=str.upper)
    assert found(table) == naive_fit([(0, 600), (0, 640)], FLEET["time"])


@pytest.mark.parametrize(
    "said",
    [
        {"event": [1, 1, 2, 1, 1, 2]},
        {"event": [1, 1, None, 1, 1, 0]},
        {"status": [*"FFSFFS"]},
        {"end": [600] * 3 + [640] * 3},
        {"Event type": FAILED * 1},
        {"is_censored": ~FAILED},
        {"what": ["leak", "leak", "end"] * 2},
        {"event": FAILED, "censored": FAILED},
        {"event": FAILED, "failures": 1},
        {"event": FAILED, "Event": FAILED},
    ],
    ids=lambda said: "+".join(said),
)
def test_a_column_that_may_say_what_happened_is_never_passed_over(said):
    with pytest.raises(InputError, match=r"growth\.read_data"):
        growth.estimate_table(pd.DataFrame(FLEET | said))


def test_windows_as_rows_and_as_lists():
    expected = naive_fit(np.concatenate(WINDOWS), np.concatenate(SEEN))
    fit = growth.estimate_fleet(SEEN, windows=WINDOWS)
    assert found(frame(rows_of(SEEN, WINDOWS))) == expected
    assert [fit.shape, fit.mtbf()] == expected


def test_windows_that_touch_are_one_record_and_keep_crows_interval():
    times = [4, 19, 50, 55, 130]
    split = growth.estimate_fleet([times], windows=[[(0, 50), (50, 200)]])
    assert split.interval() == growth.estimate(times, 200).interval()


def test_counts_for_each_system_and_interval():
    rows = [("a", 1, 9, 0), ("a", 2, 5, 0), ("a", 4, 4, 3), ("b", 1.5, 7, 0), ("b", 3, 0, 0)]
    spans = [(0, 1), (1, 2), (3, 4), (0, 1.5), (1.5, 3)]
    assert found(frame(rows, "interval")) == naive_fit(spans, counts=[9, 5, 4, 7, 0])


def test_counts_without_a_system_are_for_intervals_unless_the_frame_says_otherwise():
    table = pd.DataFrame({"time": [1, 2, 4], "failures": [3, 2, 1]})
    assert found(table) == naive_fit([(0, 1), (1, 2), (2, 4)], counts=[3, 2, 1])
    table.attrs["counts"] = "exact"
    assert found(table) == naive_fit([(0, 4)], [1, 1, 1, 2, 2, 4])


def test_huge_counts_in_intervals_are_never_spelt_out():
    # These are exactly 3e11 × √t for each system.
    rows = [(name, t, 3e11) for name in "ab" for t in (1, 4, 9)]
    fit = growth.estimate_table(frame(rows, "interval"))
    assert [fit.n, fit.shape, fit.mtbf() * 1e11] == pytest.approx([1.8e12, 0.5, 2])
    assert set(vars(checks.doubts(fit)).values()) == {None}


@pytest.mark.parametrize(
    ("rows", "counts", "message"),
    [
        ([("a", 1, 9e11), ("a", 2, 0)], None, "900,000,000,000 at time 1.*--counts interval"),
        ([("a", 1, 1e12), ("a", 2, 1)], "interval", "million million"),
        ([("a", 1, 1.5), ("a", 2, 1)], None, "whole numbers"),
        ([("a", 1, 2), ("a", 1, 2)], "interval", "time 1 has no length"),
        ([("a", 5, 2, 0), ("a", 9, 0, 0), ("a", 12, 0, 8)], None, "system a has one from 8 to 12"),
        ([("a", 5, 2, 6), ("a", 9, 0, 6)], None, "system a has one at 5"),
        ([("a", 6, 0, 0), ("b", 4, 2, 2)], "interval", "not all in"),
        ([("a", 1, 1), ("b", 2, 1)], None, "no trend"),
        (rows_of([[1005, 1030]], [[(1000, 1100)]]), None, "Chance alone.*average of one in 50"),
    ],
)
def test_what_cannot_be_fitted_is_refused_by_its_cause(rows, counts, message):
    with pytest.raises(InputError, match=message):
        growth.estimate_table(frame(rows, counts))


def test_the_mean_cumulative_failures_count_only_the_systems_then_watched():
    fit = growth.estimate_fleet(SEEN, windows=WINDOWS)
    # By hand: both are watched at 310, 380, 1190 and 1260, and one at 1010, 1480 and 1700.
    assert list(fit.mean_cumulative_failures([300, 310, 700, 1010, 1750])) == [0, 0.5, 1, 2, 5]
    counted = frame([("a", 1, 4), ("a", 2, 2), ("b", 1, 2)], "interval")
    assert list(growth.estimate_table(counted).mean_cumulative_failures([1, 1.5, 2])) == [3, 4, 5]


def test_limits_from_windows_approach_the_exact_ones_as_the_gap_closes():
    times = [4, 19, 55, 130, 171, 402, 733, 960]
    nearly = growth.estimate_table(frame([(1, t, 1, 1e-30) for t in times]))
    exact = growth.estimate(times)
    for method in ("interval", "shape_interval"):
        ours, theirs = (getattr(fit, method)(0.9) for fit in (nearly, exact))
        assert [ours.low, ours.high] == pytest.approx([theirs.low, theirs.high], rel=0.02)


def test_intervals_with_one_middle_show_no_trend():
    fit = growth.estimate_table(frame([("a", 10, 1, 0), ("b", 6, 2, 4)], "interval"))
    assert fit.laplace().pvalue == 1


AGES = st.sampled_from([0, 1e-3, 1, 2, 4, 5, 6, 10, 1e6])
ROW = st.tuples(st.sampled_from("abc"), AGES, st.integers(0, 4), st.just(0) | AGES)
# Watched from new, with two failures or more, of which one is well before the end.
HISTORY = st.lists(
    st.tuples(AGES.filter(bool), st.integers(1, 4)),
    min_size=2,
    max_size=4,
    unique_by=lambda row: row[0],
)


def check_accounts(fit, rows):
    totals = [fit.n, fit._evidence.records.counts.sum(), checks.expected_by_system(fit).sum()]
    assert totals == pytest.approx([sum(row[2] for row in rows)] * 3)
    assert 0 <= fit.interval(0.9).low <= fit.interval(0.9).high
    assert 0 <= fit.shape_interval(0.9).low <= fit.shape_interval(0.9).high
    assert 0 <= fit.laplace().pvalue <= 1
    assert (checks.doubts(fit).misfit or 0) < checks.LEVEL


@settings(max_examples=60)
@given(st.lists(HISTORY, min_size=1, max_size=3), st.sampled_from(["exact", "interval"]), st.data())
def test_any_sound_table_has_its_failures_all_accounted_for(histories, counts, data):
    rows = [(name, t, n, 0) for name, history in enumerate(histories) for t, n in history]
    for name, history in enumerate(histories):
        last = max(history)[0]
        # Nothing more, a stated end, or that and a later window with a failure in it.
        more = [(name, 2 * last, 0, 0), (name, 4 * last, 1, 3 * last)]
        rows += more[: data.draw(st.integers(0, 2))]
    check_accounts(growth.estimate_table(frame(data.draw(st.permutations(rows)), counts)), rows)


@settings(max_examples=150)
@given(st.lists(ROW, min_size=1, max_size=5), st.sampled_from(["exact", "interval"]))
def test_any_table_at_all_is_refused_or_accounted_for(rows, counts):
    """Most of these are refused. The point is that nothing but an InputError is raised."""
    try:
        fit = growth.estimate_table(frame(rows, counts))
    except InputError:
        return
    check_accounts(fit, rows)
