import re
from unittest.mock import Mock

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from relbook import InputError, availability
from relbook.reports._analyses.availability.answer import report
from relbook.reports._document import Picture, Table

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
    assert re.search(r"shape of 1.5.*sigma of 0.5.*nothing assumed.* 0\.7", " ".join(made.warnings))
    assert not report(cycles(), shape=1.5, sigma=0.5).warnings


def test_machines_get_a_table_and_a_warning_only_if_unlike():
    names = np.repeat(["a", "b"], 12)
    alike = report(cycles(system=names))
    rows = next(block.rows for block in alike.body if isinstance(block, Table))
    assert not alike.warnings
    assert {row[0]: row[2] for row in rows} == pytest.approx(
        {"a": UP[:12].sum(), "b": UP[12:].sum()}
    )
    slow = cycles(down=DOWN * np.repeat([1, 8], 12), system=names)
    idle = cycles(
        [*UP, UP.sum()], [*DOWN, np.nan], system=["a"] * 24 + ["b"], censored=np.arange(25) == 24
    )
    for frame in (slow, idle):
        assert "too unlike to pool" in " ".join(report(frame).warnings)


def young_fleet(down):
    """Of 200 machines that wear out, 24 have failed, and the rest are still running."""
    lives = stats.weibull_min.ppf((RANKS[0] * 24 + 0.2) / 200, 3, scale=1000)
    up, running = [*lives, *[lives.max() * 1.01] * 176], np.arange(200) >= 24
    return cycles(up, [*down, *[np.nan] * 176], censored=running, system=np.arange(200))


def test_a_young_fleet_is_told_that_its_record_flatters_it():
    # The mean life is 1000 Γ(4/3), a quarter of the operating time for each failure so far.
    truth = 1 / (1 + DOWN.mean() / stats.weibull_min.mean(3, scale=1000))
    sound = report(young_fleet(DOWN))
    modelled = re.search(r"fitted model gives (0\.\d+)", sound.answer)
    assert 1 - float(modelled[1]) == pytest.approx(1 - truth, rel=0.1)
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
    rows = next(block.rows for block in made.body if isinstance(block, Table))
    assert sum(row[2] for row in rows) == pytest.approx(UP[:8].sum())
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
        (cycles([900], [np.nan], censored=True), {}, "no downtime in 900"),
        (cycles([np.nan], [3]), {}, "no operating time"),
    ],
)
def test_what_cannot_be_answered_is_refused(frame, options, words):
    with pytest.raises(InputError, match=words):
        report(frame, **options)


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
