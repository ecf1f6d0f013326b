"""The real book: its sources, and what a cold build makes of them."""

import ast
import csv
import json
import re
import shutil
from collections import Counter

import nbformat
import papermill
import pytest

from relbook._core.disk.book import read_notebook, stored, tags
from relbook._core.parameters import declared
from relbook.ledger._records import load
from relbook.publish._execution.execute import _KERNEL
from tests.books import CHAPTERS, ROOT, edit, relbook


@pytest.mark.parametrize(
    "path", sorted(ROOT.glob("book/**/[a-z]*.ipynb")), ids=lambda path: path.stem
)
def test_a_notebook_is_stored_clean_and_leaves_its_parameters_alone(path):
    nbformat.validate(nbformat.read(path, as_version=4))
    notebook = read_notebook(path)
    parameters = declared(notebook)
    assert all(each.meaning and each.rule for each in parameters.values())
    for cell in (cell for cell in notebook["cells"] if cell["cell_type"] == "code"):
        assert not cell["outputs"]
        if "parameters" not in tags(cell):
            top = [n for n in ast.parse(cell["source"]).body if isinstance(n, ast.Assign | ast.For)]
            targets = [t for n in top for t in getattr(n, "targets", [getattr(n, "target", None)])]
            assigned = {n.id for t in targets for n in ast.walk(t) if isinstance(n, ast.Name)}
            assert not assigned & set(parameters), cell["id"]


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_run_executes_only_the_parameters_and_one_cell_that_passes_them_all_on(chapter):
    notebook = read_notebook(ROOT / f"book/chapters/{chapter}.ipynb")
    code = [c for c in notebook["cells"] if c["cell_type"] == "code"]
    first, reading, second = (cell for cell in code if not tags(cell) & {"paper", "lesson"})
    assert f'read_parameters("{chapter}", globals())' in reading["source"]
    assert "parameters" in tags(first) and "report" in tags(second)
    assert set(re.findall(r"(\w+)=\1\b", second["source"])) == set(declared(notebook))


def test_every_figure_that_a_paper_has_or_mentions_is_listed():
    assert [len(load(ROOT, chapter).figures) for chapter in CHAPTERS] == [6, 5, 1, 17, 3]


def test_every_record_has_a_verdict_and_the_readme_agrees(built):
    finished = relbook("check", "--json", cwd=built)
    numbers, claims, _ = json.loads(finished.stdout).values()
    assert finished.returncode == 0
    assert list(Counter(each["chapter"] for each in numbers).values()) == [56, 611, 352, 12]
    assert {each["chapter"] for each in claims} == set(CHAPTERS)
    assert {each["verdict"] for each in numbers + claims} == {
        "reproduced",
        "discrepancy",
        "not-checkable",
    }
    assert all(each["reason"] for each in numbers + claims if each["verdict"] != "reproduced")
    held = sum(each["verdict"] == "reproduced" and each["informative"] for each in numbers)
    readme = " ".join((ROOT / "README.md").read_text(encoding="utf-8").split())
    assert f"{len(numbers):,} printed numbers: {held} reproduced" in readme
    [download] = built.glob("_build/html/_downloads/*/ledger.csv")
    assert len(list(csv.DictReader(download.read_text(encoding="utf-8-sig").splitlines()))) == len(
        numbers + claims
    )


def test_the_site_records_its_versions_and_no_local_path(built):
    site = built / "_build/html"
    assert re.search(
        r"numpy</td><td>\d", (site / "book/scorecard.html").read_text(encoding="utf-8")
    )
    for path in [*site.glob("book/**/*.html"), *site.glob("_sources/**/*.ipynb")]:
        text = path.read_text(encoding="utf-8")
        assert str(built) not in text and str(ROOT) not in text, path


def test_a_wrong_last_digit_in_a_real_chapter_fails_the_check(built, tmp_path):
    book = shutil.copytree(
        built, tmp_path / "book", ignore=shutil.ignore_patterns("html", "sphinx", "stage")
    )
    edit(book / "book/published/standby/ledger.yml", '"0.428"', '"0.429"')
    finished = relbook("check", cwd=book)
    assert finished.returncode == 1
    assert "standby, record level-2-none" in finished.stderr
    assert set(re.findall(r"(\S+): (?:ran in|FAILED)", finished.stderr)) == {
        "standby",
        "audits/standby",
        "exercises/standby",
    }


@pytest.mark.parametrize(
    ("chapter", "parameters"),
    [
        ("growth", {}),
        ("availability", {"shape": 1.5, "data": str(ROOT / "book/data/availability.csv")}),
    ],
)
def test_a_downloaded_chapter_runs_under_plain_papermill(
    built, tmp_path, monkeypatch, chapter, parameters
):
    download = shutil.copy(built / f"_build/html/_sources/book/chapters/{chapter}.ipynb", tmp_path)
    (tmp_path / "kernels/here").mkdir(parents=True)
    (tmp_path / "kernels/here/kernel.json").write_text(json.dumps(_KERNEL))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")
    monkeypatch.chdir(tmp_path)
    before = read_notebook(tmp_path / f"{chapter}.ipynb")
    quiet = {"progress_bar": False, "request_save_on_cell_execute": False}
    papermill.execute_notebook(download, "out.ipynb", parameters, kernel_name="here", **quiet)
    after = read_notebook(tmp_path / "out.ipynb")
    if parameters:
        assert not next(stored(after, "ledger"))[chapter]["compared"]
        warned = " ".join(next(stored(after, "analysis"))["warnings"])
        assert "sigma = 0.5 comes from the book's example" in warned and "shape =" not in warned
    else:  # two runs give the same numbers
        for key in ("ledger", "results", "figure"):
            assert list(stored(after, key)) == list(stored(before, key)) != []
