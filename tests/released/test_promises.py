"""What worked with the first release still works. The JSON files were recorded from that release.

names.json has each public name's arguments, and null for a private name that its notebooks use.
chapters.json has the cells that its ``run`` executed, and runs.json what it wrote.
"""

import inspect
import json
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import nbformat
import pytest

from relbook._core import parameters
from relbook._core.disk.book import read_notebook
from relbook.ledger._records import Pinned
from relbook.ledger._verdicts import Submissions, judge_finding
from relbook.notebook import _display, plots
from tests.books import CHAPTERS, ROOT, chapter_report, copy_of_the_book, relbook

NAMES, OLD_CHAPTERS, RUNS = (
    json.loads(Path(__file__).with_name(f"{name}.json").read_bytes())
    for name in ("names", "chapters", "runs")
)
FILES = {
    "cycles.csv": "Uptime (h);Repair time (h)\n120;3,5\n340;5\n95;2\n410;7,5\n260;4\n",
    "tests.csv": "component,tested,failed\nP,30,0\nQ,24,0\n",
    "fleet.csv": "system,time,failures\n"
    "a,12,1\na,70,1\na,200,0\nb,31,1\nb,95,1\nb,160,1\nb,200,0\n",
    "pairs.csv": "failure_1,failure_2\n3,9\n5,6\n1,14\n8,11\n",
}
PARAMETER_FILES = {
    "availability": "data: cycles.csv\nconfidence_level: 0.8",
    "series-parallel": "data: tests.csv\nstructure: series(P, Q)",
    "growth": "data: fleet.csv\ntarget_mtbf: 150",
    "load-sharing": "data: pairs.csv\nmission_time: 4",
    "standby": "shape: 2\nspares: 2\nmean_repair_time: 8\ncrews: 1\nmission_time: 300\n",
}


def find(name):
    package, *parts = name.split(".")
    thing = import_module(f"relbook.{package}")
    for part in parts:
        if inspect.ismodule(thing) and not hasattr(thing, part):
            import_module(f"{thing.__name__}.{part}")
        fields = getattr(thing, "__dataclass_fields__", {})
        thing = fields[part] if part in fields else getattr(thing, part)
    return thing


def test_every_name_is_there_and_takes_the_arguments_that_it_took():
    for name, old in NAMES.items():
        thing = find(name)
        if old:
            new = [
                [
                    p.name,
                    p.kind != p.KEYWORD_ONLY,
                    None if p.default is p.empty else repr(p.default),
                ]
                for p in inspect.signature(thing).parameters.values()
            ]
            positional = [each for each in old if each[1]]
            assert new[: len(positional)] == positional, name
            assert all(each in new for each in old), name
            assert all(each[2] is not None for each in new if each not in old), name


def old_notebook(chapter):
    make = {"code": nbformat.v4.new_code_cell, "markdown": nbformat.v4.new_markdown_cell}
    old = OLD_CHAPTERS[chapter]
    return nbformat.v4.new_notebook(
        cells=[make[kind](source, metadata={"tags": tags}) for kind, tags, source in old["cells"]],
        metadata={"relbook": {"parameters": old["rules"]}},
    )


def old_results(chapter, values, monkeypatch):
    carried = []
    for module in (_display, plots):
        monkeypatch.setattr(module, "display", lambda _, metadata=None: carried.append(metadata))
    names = {}
    for kind, tags, source in OLD_CHAPTERS[chapter]["cells"]:
        exec(source if kind == "code" else "", names)
        names |= values if "parameters" in tags else {}
    blocks = [each["relbook"]["results"] for each in carried if "relbook" in (each or {})]
    return {key: entry["value"] for block in blocks for key, entry in block}


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_old_and_new_chapters_give_the_released_values(chapter, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in (FILES | {"p.yml": PARAMETER_FILES[chapter]}).items():
        Path(name).write_text(text)
    declared = parameters.declared(read_notebook(ROOT / f"book/chapters/{chapter}.ipynb"))
    values = parameters.values(declared, parameters.read_file(Path("p.yml")))
    analysis = chapter_report(chapter, **values)
    used = RUNS[f"{chapter} parameters"]
    assert json.dumps({name: analysis.parameters[name] for name in used}) == json.dumps(used)
    for results in (analysis.results, old_results(chapter, values, monkeypatch)):
        for key, released in RUNS[f"{chapter} results"].items():
            # True stands for a key whose value was not promised. Some values are simulated.
            expected = pytest.approx(released, rel=2e-3) if type(released) is float else released
            assert results[key] == expected or released is True, key


def test_an_old_chapter_gets_read_and_warnings_and_a_data_warning_does_not_fail_it(tmp_path):
    copy_of_the_book(tmp_path)
    nbformat.write(old_notebook("availability"), tmp_path / "book/chapters/availability.ipynb")
    rising = "".join(f"{100 * n + n * n},{1 + n % 3}\n" for n in range(1, 13))  # an hour meter?
    (tmp_path / "meter.csv").write_text(f"uptime,repair_time\n{rising}")
    months = "uptime,downtime,failures\n700,20,3\n735,9,1\n690,30,4\n730,14,2\n"
    (tmp_path / "months.csv").write_text(months)
    words = "sweep availability data meter.csv months.csv -p shape 1.5 --out out"
    finished = relbook(*words.split(), cwd=tmp_path)
    assert finished.returncode == 0, finished.stderr
    meter, totals = (
        json.loads((tmp_path / f"out/run-{n}/results.json").read_bytes()) for n in (1, 2)
    )
    assert (meter["read"]["failures"], meter["read"]["down_time"]) == (12, 24)
    assert "meter" in meter["warnings"][0] and "every row for one cycle" in " ".join(
        totals["warnings"]
    )
    assert "-p sigma" in finished.stdout and "-p shape" not in finished.stdout
    assert f"(data = meter.csv) {meter['warnings'][0]}" in finished.stdout
    page = (tmp_path / "out/run-1/report.html").read_text(encoding="utf-8")
    assert page.count("relbook-warnings") == 1 and "relbook-warnings" in page.split("The answer")[0]


def test_an_old_chapter_plans_exactly_for_exponential_repairs_and_says_so(monkeypatch):
    said, paragraphs = [], _display.paragraphs
    monkeypatch.setattr(_display, "paragraphs", lambda text: said.append(paragraphs(text)) or "")
    values = {"shape": 1, "sigma": None, "repair": "exponential"}
    values |= {"producer_risk": 0.1, "consumer_risk": 0.1}
    found = old_results("availability", values, monkeypatch)
    assert found["plan_cycles"] == 27  # by SciPy's F distribution, in availability/test_plan.py
    assert "repairs to be exponential. The" in " ".join(said)


@pytest.mark.parametrize(("limit", "verdict"), [(47.66471, "reproduced"), (47.7, "mismatch")])
def test_a_ledger_that_pins_a_corrected_limit_is_held_to_the_new_one(limit, verdict):
    """The pins are those of release 0.2, whose notebook still derives the old limit."""
    old = Pinned("fleet-at-failures", "From 19.74 to 43.98.", ["19.73559", "43.98108"], "")
    run = Submissions(findings={old.id: ([19.73559, limit], [19.73559, 43.98108])})
    found = judge_finding(SimpleNamespace(chapter="growth"), old, run)
    assert (found["verdict"], found["statement"]) == (verdict, "From 19.74 to 47.66.")
