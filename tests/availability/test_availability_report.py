import re
from unittest.mock import Mock

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from relbook import InputError, availability
from relbook.reports._analyses.availability.answer import alike, brief, report
from relbook.reports._document import Picture

CONTRACT = {"acceptable": 0.99, "rejectable": 0.98, "producer_risk": 0.05, "consumer_risk": 0.05}
RANKS = np.random.default_rng(1).permuted(np.tile(np.arange(0.5, 24) / 24, (2, 1)), axis=1)
UP, DOWN = (
    stats.weibull_min.ppf(RANKS[0], 1.5, scale=300),
    stats.lognorm.ppf(RANKS[1], 0.6, scale=4),
)
ODD = np.where(np.arange(24) % 2, DOWN, DOWN / 3000)


@pytest.fixture(autouse=True)
def _no_drawing(request, monkeypatch):
    if "figure" not in request.node.name:
        plots = Mock(panels=Mock(return_value=[Mock(), Mock()]))
        monkeypatch.setattr("relbook.reports._analyses.availability.parts.plots", plots)


def cycles(up=UP, down=DOWN, **more):
    return pd.DataFrame({"uptime": up, "repair_time": down, **more})


def values(made):
    return {key: headline.value for key, headline in made.headlines.items()}


def test_clean_cycles_get_the_model_a_figure_and_no_warning():
    made = report(cycles())
    found = values(made)
    assert not made.warnings
    assert found["availability"] == availability.estimate(UP, DOWN).availability
    assert found["observed_availability"] == pytest.approx(UP.sum() / (UP.sum() + DOWN.sum()))
    assert found["plan_cycles"] is None
    assert [block.png[1:4] for block in made.body if isinstance(block, Picture)] == [b"PNG"]


@pytest.mark.parametrize(
    ("frame", "options", "words"),
    [
        (cycles(down=ODD), {}, "lognormal distribution does not fit"),
        (cycles(down=ODD), {"shape": 1.5}, "lognormal distribution does not fit"),
        (cycles(up=100 * ODD), {"sigma": 0.6}, "Weibull distribution does not fit"),
        (cycles(down=4 + DOWN / 50), {"repair": "exponential"}, "exponential .* not fit"),
        (cycles(up=100 * ODD), {}, "Weibull distribution does not fit"),
        (cycles(down=[0, *DOWN[1:]]), {"shape": 2}, "lognormal .* fitted.* exactly 0"),
        (cycles(down=2.0), {}, "lognormal .* fitted.* all equal"),
        (cycles([50], [2]), {}, "only one failure"),
    ],
)
def test_a_model_that_fails_is_named_and_gives_way(frame, options, words):
    made, up, down = report(frame, **options), frame.uptime, frame.repair_time
    found = values(made)
    assert re.search(words, " ".join(made.warnings))
    assert found["method"] == "distribution-free"
    assert (
        found["lower_bound"] < found["availability"] == pytest.approx(up.sum() / (up + down).sum())
    )
    assert [found["mean_uptime"], found["mean_repair_time"]] == pytest.approx(
        [up.mean(), down.mean()]
    )


def test_assumed_values_keep_the_headline_but_are_contradicted():
    up, down = [120, 340, 15, 910, 60, 33], [3.5, 25, 2, 0.5, 4, 11]
    made = report(cycles(up, down), shape=1.5, sigma=0.5)
    exact = availability.estimate(up, down, shape=1.5, sigma=0.5).interval(0.9, "lower").low
    assert values(made)["lower_bound"] == exact
    assert re.search(r"shape of 1.5.*sigma of 0.5.*nothing assumed.* 76", " ".join(made.warnings))
    assert not report(cycles(), shape=1.5, sigma=0.5).warnings


def test_machines_get_a_warning_only_if_unlike():
    names = np.repeat(["a", "b"], 12)
    assert not report(cycles(system=names)).warnings
    assert alike([cycles(UP[:12], DOWN[:12]), cycles(UP[12:], DOWN[12:])]) > 0.05
    slow = cycles(down=DOWN * np.repeat([1, 8], 12), system=names)
    idle = cycles(
        [*UP, UP.sum()], [*DOWN, np.nan], system=["a"] * 24 + ["b"], censored=np.arange(25) == 24
    )
    for frame in (slow, idle):
        assert re.search("too unlike to pool.*answers by machine", str(report(frame).warnings))
        assert alike([each for _, each in frame.groupby("system")]) < 0.01


def young_fleet(down):
    """Of 200 machines that wear out, 24 have failed, and the rest are still running."""
    lives = stats.weibull_min.ppf((RANKS[0] * 24 + 0.2) / 200, 3, scale=1000)
    up, running = [*lives, *[lives.max() * 1.01] * 176], np.arange(200) >= 24
    return cycles(up, [*down, *[np.nan] * 176], censored=running, system=np.arange(200))


def test_a_young_fleet_is_told_that_its_record_flatters_it():
    # The mean life is 1000 Γ(4/3), a quarter of the operating time for each failure so far.
    truth = 1 / (1 + DOWN.mean() / stats.weibull_min.mean(3, scale=1000))
    sound = report(young_fleet(DOWN))
    modelled = re.search(r"fitted model gives ([\d.]+)%", sound.warnings[0])
    assert 1 - float(modelled[1]) / 100 == pytest.approx(1 - truth, rel=0.1)
    assert values(sound)["lower_bound"] < truth
    assert "only the time observed" in " ".join(report(young_fleet(ODD)).warnings)


def test_machines_that_open_with_a_repair_are_warned_of_once():
    frame = cycles(np.where(np.arange(24) % 3, UP, np.nan), system=np.arange(24) // 3)
    assert "8 machines open with an outage" in report(frame).warnings[0]
    frame.attrs["warnings"] = ["The availability is understated. Give --start."]
    assert not report(frame).warnings


def test_uptimes_that_shrink_are_reported():
    assert "trend: they fall" in report(cycles(np.sort(UP)[::-1])).warnings[0]


def test_totals_of_periods_get_no_model():
    found = values(report(cycles([706, 720, 689], [14, 0, 31], failures=[2, 0, 3]), shape=2))
    assert found["shape"] is None
    assert [found["availability"], found["mean_repair_time"]] == pytest.approx([2115 / 2160, 9])


def test_failures_without_repair_times_do_not_flatter_the_observed_availability():
    down = np.where(np.arange(24) < 8, DOWN, np.nan)
    made = report(cycles(down=down, system=np.arange(24) % 2))
    assert "leaves out 16 of the 24" in made.warnings[0]
    assert values(made)["observed_availability"] == pytest.approx(
        1 / (1 + DOWN[:8].sum() / UP[:8].sum())
    )


def test_the_plan_is_seos_corrected_example():
    assert values(report(cycles(), shape=2, sigma=0.5, **CONTRACT))["plan_cycles"] == 12


@pytest.mark.parametrize(
    ("frame", "options", "words"),
    [
        (cycles(), {"acceptable": 0.99, "rejectable": 0.9}, "-p producer_risk VALUE -p consumer"),
        (cycles(), {"horizon": 0}, "horizon must"),
        (cycles(), {"horizon": 1e300}, "horizon must"),
        (cycles(), {"mean_repair_time": -1}, "mean_repair_time must"),
        (cycles([np.nan], [3]), {}, "no operating time"),
    ],
)
def test_what_cannot_be_answered_is_refused(frame, options, words):
    with pytest.raises(InputError, match=words):
        report(frame, **options)


def test_the_means_of_a_log_give_its_availability():
    # It opens with an outage and ends in a run: 3 failures, 291 up and 9 down.
    frame = cycles([np.nan, 100, 91, 100], [3, 3, 3, np.nan], censored=np.arange(4) == 3)
    for found in (values(report(frame)), brief(frame, confidence_level=0.9)):
        keys = "availability", "mean_uptime", "mean_repair_time", "hours_down_per_year"
        assert [found[key] for key in keys] == pytest.approx([0.97, 97, 3, 262.8])
        assert found["interval_low"] < found["lower_bound"] < 0.97 < found["upper_bound"]
    assert "97.00%, or 263 hours down a year" in report(frame).answer


def test_a_groups_bounds_near_the_exact_ones_for_many_exponential_cycles():
    up, down = np.random.default_rng(1).exponential([[50], [1]], (2, 5000))
    found = brief(cycles(up, down), confidence_level=0.9)
    odds = [(1 / found[key] - 1) * up.sum() / down.sum() for key in ("lower_bound", "upper_bound")]
    assert np.log(odds) == pytest.approx(np.log(stats.f.ppf([0.9, 0.1], 1e4, 1e4)), rel=0.1)


def test_a_run_with_no_failure_shows_what_its_length_supports():
    frame, least = cycles([900], [np.nan], censored=True), 900 / np.log(10)  # exp(−900/m) = 0.1
    made = report(frame, horizon=900)
    assert values(made)["mean_uptime_lower_bound"] == pytest.approx(least)
    assert values(made)["lower_bound"] is None and "mean_repair_time" in made.next_step
    assert values(made)["forecast_high"] == 4  # five more, and none so far, has chance 1/32
    made, scope = report(frame, mean_repair_time=4), {"frame": frame}
    exec(made.code, scope)
    group = brief(frame, confidence_level=0.9, mean_repair_time=4)
    for bound in (values(made)["lower_bound"], group["lower_bound"], scope["bound"]):
        assert bound == pytest.approx(least / (least + 4))


def test_the_forecast_for_regular_failures_is_the_poisson_one_over_all_machines():
    frame = cycles([97.0] * 24, 3.0, system=np.arange(24) % 2)
    found = values(report(frame, horizon=600))  # half as long as each was watched
    assert found["expected_failures"] == pytest.approx(12)
    limits = stats.nbinom.ppf([0.05, 0.95], [24, 25], 2 / 3)
    assert [found["forecast_low"], found["forecast_high"]] == list(limits)


def test_few_repairs_leave_room_for_longer_ones():
    made = report(cycles(UP[:5], DOWN[:5]))
    assert values(made)["share_longer_bound"] == pytest.approx(stats.beta.ppf(0.9, 1, 5))
    assert "up to 37% of repairs" in made.next_step


def test_a_test_of_fixed_length_has_its_risks():
    made = report(cycles(), shape=1, repair="exponential", **CONTRACT)
    found, rng = values(made), np.random.default_rng(1)
    length, most = found["fixed_plan_duration"], found["fixed_plan_downtime"]
    mean, passed = found["mean_repair_time"], []
    for mtbf, repair in ((99, 1), (49, 1), (99, 99 / 49)):  # the machine itself, simulated
        up, down = mean * rng.exponential([[[mtbf]], [[repair]]], (2, 4000, 160))
        lost = np.clip(length - (np.cumsum(up + down, axis=1) - down), 0, down).sum(axis=1)
        passed.append(np.mean(lost <= most))
    assert [1 - passed[0], max(passed[1:])] == pytest.approx([0.05, 0.05], abs=0.0105)  # 3 errors
    assert f"run {found['plan_cycles']} cycles" in made.answer and "Or run for" in made.answer


times = st.floats(1e-3, 1e4) | st.sampled_from([1.0, 2.0])
states = st.sampled_from(["whole"] * 5 + ["censored", "unfinished", "no repair"])


@given(st.lists(st.tuples(times, times, states), max_size=12))
def test_any_record_gets_an_answer_near_the_observed_one_which_its_code_repeats(rows):
    up, down, state = map(np.array, zip((30.0, 2.0, "whole"), *rows, strict=True))
    down[np.isin(state, ["censored", "no repair"])] = np.nan
    frame = cycles(up, down, censored=state == "censored", unfinished=state == "unfinished")
    made, scope = report(frame), {"frame": frame}
    found = values(made)
    assert 0.75 < (1 - found["availability"]) / (1 - found["observed_availability"]) < 1.331
    assert found["lower_bound"] < min(found["availability"], found["observed_availability"])
    exec(made.code, scope)
    assert (scope["estimate"], scope["bound"]) == (found["availability"], found["lower_bound"])
    prose = [made.answer, *made.warnings, *(each for each in made.body if isinstance(each, str))]
    assert not re.search(r"\b(nan|None|paper|ledger)\b", " ".join(prose))
