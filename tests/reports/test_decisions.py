"""Groups, causes and requirements. The totals are summed here with pandas, from the same rows."""

import csv
import io
import json
import pickle
import re
from unittest.mock import Mock

import numpy as np
import pandas as pd
import pytest

from relbook import InputError, availability, records, reports
from relbook._cli import main
from relbook.reports._analyses.life import answer as life_answer

PERIOD, HOURS = {"start": "2031-01-01", "end": "2033-01-01"}, 731 * 24


@pytest.fixture
def plant(data):
    log = pd.read_csv(data / "plant.csv", parse_dates=["Stopped", "Restarted"])
    return log, (log.Restarted - log.Stopped) / pd.Timedelta(hours=1)


def test_each_machine_and_cause_has_its_answer_and_the_worst_is_named(plant):
    log, lost = plant
    analysis = reports.analyse(log, **PERIOD, required=0.992)
    groups, down = analysis.groups, lost.groupby(log.Pump).sum()
    assert list(groups.index) == list(down.sort_values(ascending=False).index)
    assert groups.availability.to_dict() == pytest.approx((1 - down / HOURS).to_dict())
    assert (
        groups.mean_uptime / (groups.mean_uptime + groups.mean_repair_time)
    ).tolist() == pytest.approx(groups.availability.tolist())
    assert analysis.causes.down_time.to_dict() == pytest.approx(
        lost.groupby(log.Cause).sum().to_dict()
    )
    assert set(analysis.causes.operating_time.round(3)) == {round(5 * HOURS - lost.sum(), 3)}
    assert groups.requirement["P2"] == "missed" and "Look at P2 first" in str(analysis)


def test_where_picks_machines_with_their_time_and_causes_without_it(plant):
    log, lost = plant

    def totals(*where, chapter=None):
        return records.read(log, chapter, **PERIOD, where=list(where)).attrs["totals"]

    west = log.Site == "West"
    assert totals("Site=west")["operating_time"] == pytest.approx(2 * HOURS - lost[west].sum())
    either = totals("Pump=P1", "Pump=P4", "Cause=Seal")
    assert either["failures"] == (log.Pump.isin(["P1", "P4"]) & (log.Cause == "Seal")).sum()
    assert totals("Cause=Motor", chapter="growth")["operating_time"] == 5 * HOURS
    with pytest.raises(InputError, match=r"no 'North'.*West, East"):
        totals("Site=North")
    with pytest.raises(InputError, match=r"no column is headed 'Sight'.*Did you mean 'Site'"):
        reports.analyse(log, **PERIOD, by="Sight")


def test_machines_with_no_stated_period_are_not_ranked(data):
    text = str(reports.analyse(data / "availability-pumps.csv"))
    assert "not ranked" in text and "worse than the rest" not in text and "Look at" not in text


def test_machines_that_are_alike_are_seldom_called_worse():
    """Twelve fleets of 30 like machines. At a level of 5%, three alarms have a chance of 2%."""
    rng, alarms = np.random.default_rng(1), 0
    for _ in range(12):
        times = {"uptime": rng.exponential(500, 180), "repair": rng.lognormal(1, 0.7, 180)}
        frame = pd.DataFrame({"machine": [f"M{n % 30}" for n in range(180)], **times})
        alarms += "worse than the rest" in str(reports.analyse(frame, shape=1, sigma=0.7))
    assert alarms < 3


def test_two_designs_get_a_ratio_and_a_test(data):
    analysis = reports.analyse(data / "seals.csv", by="Design")
    old, new = analysis.groups.b10[["Old", "New"]]
    found = analysis.results
    assert found["groups_ratio"] == pytest.approx(new / old) and found["groups_pvalue"] < 0.01
    assert found["groups_ratio_low"] < 2600 / 1100 < found["groups_ratio_high"]  # as simulated
    alone = reports.analyse(data / "seals.csv", where="Design=New").results
    assert (alone["b10"], alone["lower_bound"]) == (new, analysis.groups.lower_bound["New"])


def test_a_group_too_small_to_fit_keeps_its_counts_and_says_why():
    text = "Lot,Hours,Status\nA,5,F\nA,9,F\nA,14,F\nA,20,S\nB,7,S\nB,8,S\n"
    small = reports.analyse(io.StringIO(text), by="Lot").groups.loc["B"]
    assert (small.systems, small.failures) == (2, 0) and "shape" in small.reason


@pytest.mark.parametrize(
    ("file", "options"),
    [
        ("availability.csv", {}),
        ("growth.csv", {}),
        ("standby-fans.csv", {}),
        ("load-sharing.csv", {"mission_time": 5}),
        ("series-parallel.csv", {"structure": "series(parallel(A, B), C)"}),
    ],
)
def test_a_requirement_is_met_missed_or_undecided_by_the_bounds(data, file, options):
    found = reports.analyse(data / file, **options).results
    low, high = found["lower_bound"], found["upper_bound"]
    asked = (0.99 * low, (low + high) / 2, high + 0.01 * min(high, abs(1 - high)))
    verdicts = [reports.analyse(data / file, **options, required=x).results for x in asked]
    assert [each["requirement"] for each in verdicts] == ["met", "undecided", "missed"]


def test_the_running_that_would_settle_it_does(data):
    """The same cycles again and again, for as long as is said to be needed, and a fifth more."""
    frame = availability.read_data(data / "availability.csv")
    known = {"shape": 1.5, "sigma": 0.5}
    found = reports.analyse(frame, **known).results
    required = 0.7 * found["availability"] + 0.3 * found["lower_bound"]
    more = reports.analyse(frame, **known, required=required).results["running_to_decide"]
    copies = 1 + more / frame.uptime.sum()
    named = {"columns": ["uptime=uptime"], "required": required}
    verdicts = [
        reports.analyse(pd.concat([frame] * round(n)), **known, **named).results["requirement"]
        for n in (0.6 * copies, 1.2 * copies)
    ]
    assert verdicts == ["undecided", "met"]


def test_names_stay_text_in_the_page_and_the_csv(plant, tmp_path):
    name = "=1+<b>펌프</b>;x"
    plant[0].replace({"P2": name}).to_csv(tmp_path / "a.csv", index=False)
    words = ["--start", PERIOD["start"], "--end", PERIOD["end"], "--title", "<i>Pumps</i>"]
    assert main(["analyse", str(tmp_path / "a.csv"), *words, "--out", str(tmp_path)]) == 0
    page = (tmp_path / "report.html").read_text("utf-8")
    assert not re.search("<b>|<i>|%3Cb%3E", page) and "1 January 2031 to 1 January 2033" in page
    rows = list(csv.reader((tmp_path / "groups.csv").read_text("utf-8-sig").splitlines()))
    written = json.loads((tmp_path / "results.json").read_bytes())
    assert (rows[1][0], written["groups"][0]["name"]) == (f"'{name}", name)
    assert set(written["groups"][0]["results"]) == set(written["results"])
    assert written["units"]["mean_uptime"] == "hours"


def test_a_frame_with_timestamps_or_timedeltas_or_an_open_file_reads_as_its_file(plant, data):
    log, expected = plant[0], records.read(data / "plant.csv", **PERIOD).attrs["totals"]
    lengths = log.assign(Restarted=log.Restarted - log.Stopped).rename(
        columns={"Restarted": "Downtime"}
    )
    with (data / "plant.csv").open("rb") as file:
        for given in (log, lengths, log.set_index("Stopped"), file):
            assert availability.read_data(given, **PERIOD).attrs["totals"] == pytest.approx(
                expected
            )


@pytest.mark.parametrize("given", [None, 3, [1, 2], {"time": [1]}, np.ones(3), pd.Series([1.0])])
def test_anything_else_is_refused_by_name(given):
    with pytest.raises(InputError, match="an open file or a DataFrame"):
        reports.analyse(given)


def test_groups_of_like_lives_are_seldom_called_different():
    """With 200 records at a level of 5%, more than 18 alarms has a chance under 1% (binomial)."""
    rng = np.random.default_rng(1)
    frames = [[pd.DataFrame({"time": t}) for t in rng.weibull(2, (3, 6))] for _ in range(200)]
    assert sum(life_answer.alike(each) < 0.05 for each in frames) <= 18
    assert life_answer.alike([frames[0][0], 10 * frames[0][1]]) < 0.01


def test_one_cause_of_lives_gets_no_stock():
    modes = ["Seal", "Bearing", "Seal", "Suspended", "Bearing", "Seal", "Suspended"]
    lives = pd.DataFrame({"Life (h)": [90, 210, 330, 400, 460, 520, 700], "Failure mode": modes})
    whole = reports.analyse(lives, "life", horizon=100)
    assert whole.results["spares"] > 0 and "spares" not in whole.causes
    with pytest.raises(InputError, match="every cause"):
        reports.analyse(lives, "life", horizon=100, where=["Failure mode=Seal"])


@pytest.mark.parametrize("other", ["Cage crack", "Suspended", None])
def test_a_reason_for_removal_is_not_counted_as_a_failure_in_silence(other):
    modes = ["Sold", "Bearing", other, "Bearing", "Sold", "Bearing"]
    lives = pd.DataFrame({"Life (h)": [90, 210, 330, 400, 460, 520], "Mode": modes})
    assert any("failures: 'sold'" in each for each in reports.analyse(lives).warnings)
    told = reports.analyse(lives, events={"sold": "end"})
    assert json.loads(told.to_json())["read"]["failures"] == 3 + (other == "Cage crack")
    assert "Bearing" in told.causes.index and "Sold" not in told.causes.index


def test_a_figure_is_drawn_once_and_only_when_shown_or_stored(data, monkeypatch):
    draw = Mock(return_value=b"picture")
    monkeypatch.setattr("relbook._render.plots._draw_once", lambda *_: draw())
    analysis = reports.analyse(data / "standby-fans.csv")
    assert str(analysis) and analysis.to_json() and draw.call_count == 0
    stored = pickle.loads(pickle.dumps(analysis))
    assert stored.to_html() == analysis.to_html() and draw.call_count == 1
