"""The systems report: units of one design, a structure in a file, and the test plan."""

import json
import math
from bisect import bisect_left
from pathlib import Path

import nbformat
import pytest

from relbook import InputError, reports, systems
from relbook._cli import main
from tests.books import relbook

pytestmark = pytest.mark.usefixtures("drawn")
PLANT = "# two trains\r\npower = parallel(grid, diesel)\r\nseries(power,\r\n  'pump \"1\"')\r\n"
TESTS = 'component,tested,failed\ngrid,10,1\ndiesel,20,4\n"pump ""1""",40,2\n'
ESTIMATE = (1 - 0.1 * 0.2) * 0.95


@pytest.fixture(autouse=True)
def plant(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("plant.txt").write_bytes(PLANT.encode("utf-16"))  # as Notepad can save it
    Path("tests.csv").write_text(TESTS)


def analysed(rows, structure, header="component,tested,failed", **options):
    Path("t.csv").write_text("\n".join([header, *rows.split()]))
    return reports.analyse("t.csv", structure=structure, **options)


def test_identical_counts_draw_one_warning_and_units_give_the_right_bound():
    copied = analysed("a,22,0 b,22,0 c,22,0 d,22,0", "series(a, b, c, d)")
    [warning] = copied.warnings
    assert "a, b, c, d (22 tested, 0 failed)" in warning and "units(4, a)" in warning
    pooled = analysed("a,22,0", "series(units(4, a))")
    assert pooled.results["lower_bound"] == pytest.approx(0.1 ** (4 / 22)) and not pooled.warnings
    assert not analysed("a,22,0 b,22,1 c,23,0", "series(a, b, c)").warnings


def test_a_quantity_column_is_checked_against_the_structure():
    rows, header = "igniter,4,22,0 valve,1,30,1", "component,quantity,tested,failed"
    [warning] = analysed(rows, "series(igniter, valve)", header).warnings
    assert "igniter has 4 in the file and 1 in the structure" in warning and "valve" not in warning
    split = "series(units(2, igniter), parallel(units(2, igniter)), valve)"
    assert not analysed(rows, split, header).warnings


def test_a_tiny_chance_of_failure_keeps_its_digits():
    rows = "a,20000,1 b,40000,2 c,60000,3 d,80000,4"
    analysis = analysed(rows, "parallel(a, b, c, d)")
    assert analysis.results["unreliability"] == pytest.approx(5e-5**4, rel=1e-12, abs=0)
    assert 5e-5**4 < analysis.results["unreliability_upper_bound"] < 1e-14
    assert "is 1 − 6.25" in str(analysis) and "0.9999" not in analysis.to_html()
    assert "would not raise the bound" not in analysis.to_html()


def test_a_requirement_gets_a_plan_that_credits_the_tests_made():
    tests = math.ceil(math.log(0.1) / math.log(0.95))
    short = analysed("a,22,0 b,30,0", "series(a, b)", required=0.95, costs="a=3; b=0.5")
    assert (short.results["plan_tests"], short.results["plan_cost"]) == (2 * tests, 3.5 * tests)
    assert "(23 of a, 15 of b)" in str(short) and f"<td>{tests}</td>" in short.to_html()
    assert (short.results["further_tests"], short.results["further_cost"]) == (38, 76.5)
    assert analysed("a,22,0", "a", required=0.9).results["further_tests"] == 0
    assert analysed("a,22,0", "a").results["plan_tests"] is None


def test_the_added_tests_allow_for_a_failure_already_seen():
    def bound(a, b):
        system = systems.parse("series(a, b)")
        fit = systems.estimate(system, tested={"a": a, "b": b}, failed={"a": 1, "b": 0})
        return fit.interval(0.9, "lower").low

    def least_b(a):
        return 10 + bisect_left(range(10, 99), True, key=lambda b: bound(a, b) >= 0.85)

    cheapest = min(3 * (a - 20) + least_b(a) - 10 for a in range(20, 32) if bound(a, 98) >= 0.85)
    found = analysed("a,20,1 b,10,0", "series(a, b)", required=0.85, costs="a=3; b=1").results
    assert cheapest <= found["further_cost"] <= cheapest + 3  # a search, so within one test


def test_the_weakest_link_is_named_and_costs_decide_what_to_test_next():
    # c fails least, but it has no partner: it takes 0.05 from the system, and a or b 0.02.
    assert "weakest link is c," in str(
        analysed("a,10,1 b,20,4 c,40,2", "series(parallel(a, b), c)")
    )
    assert analysed("a,50,0 b,9,0", "series(a, b)").results["weakest_link"] == "b"
    for costs, best in (("a=1; b=100", "a"), ("a=100; b=1", "b")):
        analysis = analysed("a,20,1 b,21,1", "series(a, b)", costs=costs)
        assert analysis._report.next_step.startswith(f"Test {best} next")


def test_the_upper_bound_is_one_sided():
    # With one failure in n, Clopper and Pearson's is 0.9 ** (1 / n).
    upper = analysed("a,20,1", "a").results["upper_bound"]
    assert upper == pytest.approx(0.9 ** (1 / 20), abs=1e-3)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"costs": "z=1"}, "'z'"),
        ({"required": 99}, "required must"),
        ({"required": 0.9, "costs": "a=cheap"}, "costs must be entries"),
        ({"required": 0.9, "costs": "a=1; a=2"}, "twice"),
        ({"required": 0.9, "costs": "a=1; z=2"}, "'z'"),
        ({"required": 0.9, "costs": "a=-1"}, "costs"),
    ],
)
def test_a_bad_plan_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        analysed("a,22,0", "a", **options)


def test_a_structure_file_is_kept_in_the_results_and_the_notebook(monkeypatch):
    Path("p.yml").write_text("structure: plant.txt\nrequired: 0.9")
    assert main(["analyse", "tests.csv", "-f", "p.yml", "--out", "out"]) == 0
    Path("plant.txt").unlink()
    monkeypatch.chdir("out")
    written = json.loads(Path("results.json").read_bytes())
    assert written["parameters"]["structure"] == PLANT.replace("\r", "")
    names = {}
    for cell in nbformat.read("analysis.ipynb", 4).cells[1:]:
        exec(cell.source, names)
    assert names["fit"].reliability() == written["results"]["reliability"]
    assert written["results"]["reliability"] == pytest.approx(ESTIMATE)


def test_a_sweep_takes_structure_files_through_papermill():
    Path("all.txt").write_text("series(grid, diesel, 'pump \"1\"')")
    words = "sweep series-parallel structure plant.txt all.txt -p data tests.csv --out out"
    assert relbook(*words.split(), cwd=Path.cwd()).returncode == 0
    rows = [line.split(",") for line in Path("out/results.csv").read_text().splitlines()[1:]]
    found = {row[0]: float(row[1]) for row in rows}
    assert found == pytest.approx({"plant.txt": ESTIMATE, "all.txt": 0.9 * 0.8 * 0.95})


def test_a_component_that_shares_a_files_name_is_still_the_component():
    from relbook.reports._structure import file_for_chapter

    assert analysed("plant.txt,10,1", "plant.txt").results["reliability"] == pytest.approx(0.9)
    for data, file in (("t.csv", None), ("tests.csv", Path("plant.txt"))):
        assert file_for_chapter("series-parallel", {"data": data, "structure": "plant.txt"}) == file


@pytest.mark.parametrize(
    "command",
    [
        "analyse tests.csv -p structure results.json",
        "run series-parallel -p data tests.csv -p structure results.json",
        "sweep series-parallel seed 1 -p data tests.csv -p structure results.csv",
    ],
)
def test_no_output_replaces_a_structure_file(command, capsys):
    file = Path(command.split()[-1])
    file.write_text(PLANT.replace("\r", ""))
    assert main([*command.split(), "--out", "."]) == 2
    assert "is an input" in capsys.readouterr().err and file.read_text().startswith("# two")


@pytest.mark.parametrize(
    ("structure", "message"),
    [("lost.txt", "no such file"), ("~nobody-at-all/x", "no such file"), ("bad.txt", "^bad.txt")],
)
def test_a_lost_or_broken_structure_file_is_named(structure, message):
    Path("bad.txt").write_text("series(grid, diesel")
    with pytest.raises(InputError, match=message):
        reports.analyse("tests.csv", structure=structure)
