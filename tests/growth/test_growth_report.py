"""The growth report on frames made by hand, and how often its checks warn."""

import numpy as np
import pandas as pd
import pytest

from relbook import InputError, growth
from relbook.growth import _checks as checks
from relbook.reports._analyses.growth import body as _growth_body
from relbook.reports._analyses.growth.answer import alike, brief, report
from relbook.reports._document import Picture

pytestmark = pytest.mark.usefixtures("drawn")
FLEET = {"K1": [44, 171, 305, 512], "K2": [96, 388], "K4": [23, 140, 266, 431, 590]}
ENDS = {"K1": 640, "K2": 615, "K3": 700, "K4": 602, "K5": 455}
GROUPED = pd.DataFrame({"time": range(1, 11), "failures": [9, 7, 8, 4, 5, 0, 3, 2, 0, 1]})
SINGLE = pd.DataFrame({"time": [35, 90, 210, 380, 655, 1010, 1490, 2130]})


def fleet(failures, ends=None):
    rows = [(name, t, 1) for name, times in failures.items() for t in times]
    rows += [(name, end, 0) for name, end in (ends or {}).items()]
    return pd.DataFrame(rows, columns=["system", "time", "failures"])


WINDOWS = pd.DataFrame(
    {
        "system": list("AAAAABBBBBB"),
        "time": [310, 520, 1010, 1260, 1400, 380, 400, 1190, 1480, 1700, 1750],
        "failures": [1, 0, 1, 1, 0, 1, 0, 1, 1, 1, 0],
        "start": [200] * 2 + [900] * 3 + [50] * 2 + [1100] * 4,
    }
)


@pytest.fixture
def no_figure(monkeypatch):
    """Drawing takes most of a report's time."""
    monkeypatch.setattr(_growth_body, "pictures", lambda fit, unit: [])


def values(made):
    return {key: each.value for key, each in made.headlines.items()}


# The expected values are maxima of the likelihoods, worked out apart from relbook.
@pytest.mark.parametrize(
    ("frame", "shape", "mtbf"),
    [
        (SINGLE, 0.5884156, 452.4863),
        (GROUPED, 0.5393197, 0.4754328),
        (fleet(FLEET), 1.006397, 134.4578),
        (fleet(FLEET, ENDS), 0.8482897, 329.821),
        (WINDOWS, 1.366427, 195.4132),
    ],
)
def test_each_kind_of_frame_gets_its_answer_a_figure_and_code_that_repeats_it(frame, shape, mtbf):
    made = report(frame)
    got, scope = values(made), {"frame": frame}
    assert [got["shape"], got["mtbf"]] == pytest.approx([shape, mtbf], rel=1e-5)
    assert got["interval_low"] < got["lower_bound"] < mtbf < got["interval_high"]
    assert got["time_to_target"] is None and not made.warnings
    assert [each.png[:4] for each in made.body if isinstance(each, Picture)] == [b"\x89PNG"]
    setup, last = made.code.rsplit("\n", 1)
    exec(setup, scope)
    assert eval(last, scope) == (got["mtbf"], got["lower_bound"], got["shape"])


def test_a_group_gets_the_headlines_of_its_own_report(no_figure):
    for frame in (SINGLE, GROUPED, WINDOWS, fleet(FLEET, ENDS)):
        assert brief(frame, confidence_level=0.9, seed=1).items() <= values(report(frame)).items()


def test_a_group_with_no_failure_gets_the_bound_of_its_running_time():
    got = brief(fleet({}, {"a": 600, "b": 400}), confidence_level=0.9)
    assert got["mtbf"] is None
    assert np.exp(-1000 / got["lower_bound"]) == pytest.approx(0.1)  # the chance of no failure
    with pytest.raises(InputError, match="at least two failures"):
        brief(fleet({"a": [5]}, {"a": 600}), confidence_level=0.9)


def test_groups_differ_by_their_counts_or_by_their_trends():
    def group(times):
        return fleet({"a": times}, {"a": 100})

    assert alike([group(EVEN), group(EVEN + 1)]) > 0.5
    assert alike([group(EVEN), group([])]) < 0.01
    assert alike([group(EVEN**3 / 1e4), group(100 - EVEN**3 / 1e4)]) < 0.01
    assert alike([group([]), group([])]) is None


def test_a_dated_fleet_that_wears_out_is_told_so_in_dates(no_figure):
    frame = fleet({"a": 24 * np.cbrt(EVEN * 1e4)}, {"a": 2400, "b": 24})
    frame.attrs.update(unit="hours", origin="2031-01-01T00:00:00")
    made = report(frame)
    assert made.title == "Wear-out" and made.headlines["mtbf"].unit == "hours"
    assert made.answer.startswith("As of 11 April 2031")  # 100 days on


EVEN = np.arange(1, 41) * 2.4


@pytest.mark.parametrize(
    ("frame", "words"),
    [
        (pd.DataFrame({"time": np.append(EVEN[:20] / 10, 95 + EVEN[:20] / 10)}), "does not fit"),
        (pd.DataFrame({"time": range(1, 6), "failures": [30, 5, 2, 6, 30]}), "does not fit"),
        (fleet({"a": EVEN, "b": [30, 70]}, {"a": 100, "b": 100, "c": 100}), "too unlike to pool"),
        (
            fleet({"a": np.repeat([9, 10, 130, 270, 420, 510, 700, 880], 4)}, {"a": 1000}),
            "at a time",
        ),
    ],
)
def test_a_departure_draws_one_warning_which_names_it(no_figure, frame, words):
    (warning,) = report(frame).warnings
    assert words in warning


def test_a_bound_above_its_estimate_is_explained_beside_it(no_figure):
    # Records cut at their last failures leave out the quiet time that followed.
    cut = fleet({name: [0.3 * end, end] for name, end in enumerate(np.geomspace(50, 100, 30))})
    for made, cause in [
        (report(cut), "it takes the trend from within each record"),
        (report(SINGLE, confidence_level=0.5), "so little confidence"),
    ]:
        assert values(made)["lower_bound"] > values(made)["mtbf"]
        assert f"The bound is above the estimate because {cause}" in made.answer
    assert "contradicts" in report(cut).warnings[-1]
    assert "above" not in report(SINGLE).answer


def test_a_target_is_reached_where_the_power_law_says(no_figure):
    needed = 2130 * (900 / 452.4863) ** (1 / (1 - 0.5884156))
    assert values(report(SINGLE, target_mtbf=900))["time_to_target"] == pytest.approx(needed)
    assert "is not met" in report(WINDOWS, target_mtbf=900).answer


def test_a_target_is_met_only_if_the_lower_bound_reaches_it(no_figure):
    bound = values(report(SINGLE))["lower_bound"]
    assert "is met" in report(SINGLE, target_mtbf=0.99 * bound).answer
    assert "not yet shown" in report(SINGLE, target_mtbf=1.01 * bound).answer


def test_a_dated_forecast_leaves_out_the_systems_that_were_retired(no_figure):
    frame = fleet(FLEET, ENDS)
    rises = {name: (end + 100) ** 0.8482897 - end**0.8482897 for name, end in ENDS.items()}
    rate = 11 / sum(end**0.8482897 for end in ENDS.values())
    got = values(report(frame, horizon=100))
    assert got["expected_failures"] == pytest.approx(rate * sum(rises.values()), rel=1e-5)
    frame.attrs.update(unit="hours", origin="2031-01-01")
    made = report(frame, horizon=100)
    assert values(made)["expected_failures"] == pytest.approx(rate * rises["K3"], rel=1e-5)
    assert "to 3 February 2031" in made.answer  # 800 hours on


def test_without_data_there_is_no_report():
    with pytest.raises(InputError, match="data is needed"):
        report(None)


def sound_fleet(rng):
    ends = [30, 60, 100]
    times = [np.sort(end * rng.random(rng.poisson(0.3 * end**0.7)) ** (1 / 0.7)) for end in ends]
    return growth.estimate_fleet(times, ends)


def sound_windows(rng):
    windows = [[(0, 50)], [(30, 100)]]
    times = [np.sort(rng.uniform(a, b, rng.poisson((b - a) / 8))) for ((a, b),) in windows]
    return growth.estimate_fleet(times, windows=windows)


def sound_counts(rng):
    return growth.estimate_grouped(range(1, 21), rng.poisson(5 * np.diff(np.arange(21) ** 0.6)))


@pytest.mark.parametrize("draw", [sound_fleet, sound_windows, sound_counts])
def test_data_from_the_model_seldom_draw_a_warning(draw):
    rng = np.random.default_rng(1)
    warned = sum(set(vars(checks.doubts(draw(rng))).values()) != {None} for _ in range(150))
    assert warned <= 7  # at a rate of 1.5%, more come twice in a thousand
