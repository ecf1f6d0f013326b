"""Each chapter's report cell, in this process."""

import json
import math
import re

import pytest

from relbook import InputError, reports
from relbook._core.analyses import declaration
from relbook._core.disk.book import read_notebook
from relbook._core.parameters import declared
from relbook.records import internal
from tests.books import CHAPTERS, ROOT, chapter_report


def from_the_example(analysis):
    warnings = " ".join(each for each in analysis.warnings if "book's example" in each)
    return set(re.findall(r"-p (\w+) VALUE", warnings))


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_the_example_draws_no_warning_and_its_values_are_the_chapters(chapter):
    analysis = chapter_report(chapter)
    shown, carried = analysis._repr_mimebundle_()
    text = re.sub(r"<img[^>]*>", "", shown["text/html"])
    assert analysis.warnings == [] and not re.search(r"[Pp]aper|ledger|\bnan\b|\bNone\b", text)
    assert ("book's example data" in str(analysis)) == bool(declaration(chapter).example_file)
    json.dumps(carried, allow_nan=False)
    parameters = declared(read_notebook(ROOT / f"book/chapters/{chapter}.ipynb"))
    assert {n: parameters[n].default for n in declaration(chapter).example} == declaration(
        chapter
    ).example
    options = declaration(chapter).options()
    assert set(parameters) - {"data"} == set(options) - {"units", "skip", "where", "by"}
    for name in set(parameters) - {"data", "end"}:  # the chapter and `analyse` allow the same
        rules = (each[name].required().allowed for each in (parameters, options))
        assert len(set(rules)) == 1, name


@pytest.mark.parametrize(
    ("chapter", "changed", "named"),
    [
        (
            "availability",
            {"sigma": None, "acceptable": 0.995},
            "shape rejectable producer_risk consumer_risk",
        ),
        (
            "availability",
            {"shape": 2, "repair": "exponential"},
            "acceptable rejectable producer_risk consumer_risk",
        ),
        ("series-parallel", {}, "structure"),
        ("series-parallel", {"structure": "series(A, B, C)"}, ""),
        ("load-sharing", {}, "mission_time"),
        ("growth", {}, ""),
    ],
)
def test_own_data_name_each_value_that_is_still_the_examples(data, chapter, changed, named):
    analysis = chapter_report(chapter, data=data / f"{chapter}.csv", **changed)
    assert from_the_example(analysis) == set(named.split())


def test_a_value_that_the_data_replace_is_not_dropped_in_silence(data, monkeypatch):
    monkeypatch.setattr("relbook._render.kernel.injected", lambda: {"mean_life", "mission_time"})
    path = data / "load-sharing.csv"
    [warning] = chapter_report("load-sharing", data=path, mean_life=3.0).warnings
    assert warning.startswith("mean_life was given but plays no part")
    assert not chapter_report("load-sharing", mean_life=3.0).warnings


@pytest.mark.parametrize(
    ("options", "idle"),
    [
        ({"sigma": 0.5, "repair": "exponential"}, ["sigma"]),
        ({"consumer_risk": 0.1}, ["consumer_risk"]),
        ({"sigma": None, "repair": "exponential", "producer_risk": None}, []),
        ({"acceptable": 0.99, "rejectable": 0.9, "producer_risk": 0.1, "consumer_risk": 0.1}, []),
    ],
)
def test_a_value_that_another_sets_aside_is_not_dropped_in_silence(data, options, idle):
    warnings = reports.analyse(data / "availability.csv", **options).warnings
    assert [each.split()[0] for each in warnings if "plays no part" in each] == idle


def test_a_refusal_says_when_the_value_at_fault_is_the_examples(tmp_path):
    (tmp_path / "t.csv").write_text("component,tested,failed\nP,22,0\n")
    with pytest.raises(InputError, match=r"(?s)does not match.*book's example.*-p structure"):
        chapter_report("series-parallel", data=tmp_path / "t.csv")


def test_a_chapter_advises_its_own_parameters_and_not_the_flags_of_analyse(tmp_path):
    path = tmp_path / "fleet.csv"
    path.write_text("system,time\na,12\na,70\nb,31\nb,95\nb,160\n")
    assert "--end" in str(reports.analyse(path))
    advice = str(chapter_report("growth", data=path))
    assert "-p end" in advice and "--end" not in advice


def test_the_data_are_read_once_and_the_readers_warnings_come_first(data, monkeypatch):
    read, calls = internal.record_in, []

    def doubting(*arguments, **options):
        calls.append(record := read(*arguments, **options))
        record.frame.attrs["warnings"] = ["A doubt."]
        return record

    monkeypatch.setattr(internal, "record_in", doubting)
    analysis = chapter_report("load-sharing", data=data / "load-sharing.csv")
    assert len(calls) == 1 and analysis.warnings[0] == "A doubt."


@pytest.mark.parametrize(
    ("chapter", "file", "changed", "key", "expected"),
    [  # the values are those published with the data
        ("growth", "growth-fleet.csv", {"end": 200.0, "target_mtbf": 50}, "shape", 0.615),
        ("growth", "growth-grouped.csv", {}, "shape", 0.6315),
        ("load-sharing", "load-sharing.csv", {}, "mean_life", 1 / 0.06963303),
    ],
)
@pytest.mark.usefixtures("drawn")
def test_every_kind_of_data_gets_a_report(data, chapter, file, changed, key, expected):
    analysis = chapter_report(chapter, data=data / file, **changed)
    assert analysis.results[key] == pytest.approx(expected, abs=5e-4)


def test_a_report_on_100000_rows_stays_small(tmp_path):
    (tmp_path / "long.csv").write_text("time\n" + "".join(f"{i * i}\n" for i in range(1, 100_001)))
    analysis = chapter_report("growth", data=tmp_path / "long.csv")
    assert analysis.results["shape"] == pytest.approx(0.5, abs=1e-3)  # the count grows as a root
    assert len(analysis.to_html()) < 400_000


def test_a_standby_report_agrees_with_the_poisson_sum():
    analysis = chapter_report("standby", shape=1.0, scale=100.0, mission_time=50.0)
    # Two active units expect one failure in the mission, and the spare covers one.
    assert analysis.results["reliability"] == pytest.approx(2 / math.e)
    assert analysis.results["reliability_without_spares"] == pytest.approx(1 / math.e)


def test_a_rough_standby_simulation_is_a_warning():
    [warning] = chapter_report(
        "standby", shape=1, spares=600, mean_repair_time=0.1, sigma=1
    ).warnings
    assert "saw only 0 outages" in warning


def test_a_systems_report_shows_its_bound_rounded_down(tmp_path):
    (tmp_path / "t.csv").write_text("component,tested,failed\nA,21,0\n")
    analysis = chapter_report("series-parallel", data=tmp_path / "t.csv", structure="A")
    assert analysis.results["lower_bound"] == pytest.approx(0.1 ** (1 / 21))  # 0.896151
    assert "<td>0.8961</td>" in analysis.to_html() and "Test A next" in analysis.to_html()


@pytest.mark.parametrize(
    ("chapter", "changed", "message"),
    [
        ("availability", {"rejectable": 0.995}, "below acceptable"),
        ("availability", {"data": "lost.csv"}, "lost.csv: there is no such file"),
        ("series-parallel", {"structure": "series(A,B"}, "closing bracket"),
        ("series-parallel", {"structure": "series(A,D)"}, "(?s)does not match.*No data file"),
        ("load-sharing", {"sheet": "Tests"}, "needs data"),
        ("growth", {"end": 10.0}, "failure"),
        ("standby", {"crews": 1}, "crews describes repair"),
        ("standby", {"sigma": 0.0}, "sigma describes repair"),
        ("standby", {"spare": "aged", "mean_repair_time": 1.0}, "spare must be new"),
    ],
)
def test_parameters_that_do_not_fit_together_are_refused(chapter, changed, message):
    with pytest.raises(InputError, match=message):
        chapter_report(chapter, **changed)
