"""The pipeline, on a book with one tiny chapter that it has never heard of."""

import json
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from relbook._core.disk.book import Book
from relbook.publish._execution import cache
from relbook.publish._execution.launch import can_fork
from relbook.publish._site.repository import theme_options
from tests import warm
from tests.books import ROOT, copy_of_the_book, edit, relbook, tiny_book

LEDGER, NOTEBOOK = "book/published/fuses/ledger.yml", "book/chapters/fuses.ipynb"


def contents(folder):
    return {
        path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


def jupyter_book(book, fresh=False):
    """Its entry point, wherever the installer has put the script that calls it."""
    if can_fork() and not fresh:
        return warm.run(["-m", "jupyter_book.cli.main:main", "build", "."], book, os.environ)
    command = [
        sys.executable,
        "-Pc",
        "from jupyter_book.cli.main import main; main()",
        "build",
        ".",
    ]
    return subprocess.run(command, cwd=book, capture_output=True, text=True, errors="replace")


def test_plain_jupyter_book_writes_the_same_site_and_fails_on_the_same_faults(tmp_path):
    book, site = tiny_book(tmp_path), tmp_path / "_build/html"
    first = jupyter_book(book, fresh=True)
    assert (first.returncode, "fuses: ran in" in first.stderr) == (0, True), first.stderr
    good = contents(site)
    assert b"cell_output" in good[Path("book/chapters/fuses.html")]

    shutil.rmtree(book / "_build/sphinx")
    assert relbook("build", cwd=book).returncode == 0
    assert contents(site) == good
    edit(site / "book/chapters/fuses.html", "Two fuses", "Ten fuses")
    assert relbook("build", cwd=book).returncode == 0
    assert contents(site) == good

    edit(book / "book/scorecard.md", "# Scorecard", "# Scorecard\n\n[Lost](nowhere.md)")
    failed = jupyter_book(book)
    assert (failed.returncode, "nowhere.md" in failed.stderr) == (1, True)
    edit(book / LEDGER, '"0.81"', '"0.82"')
    failed = jupyter_book(book)
    assert (failed.returncode, "record pair" in failed.stderr) == (1, True)
    assert "Traceback" not in failed.stderr and contents(site) == good


def test_a_book_that_names_no_extension_builds_with_links_to_its_repository(tmp_path):
    book = tiny_book(tmp_path / "notes")
    edit(book / "_config.yml", "[relbook.sphinx, ", "[")
    edit(book / NOTEBOOK, "# Two fuses", "# Two [fuses](../scorecard.md#how-a-verdict-is-reached)")
    github = {"REPOSITORY": "owner/name", "REF_NAME": "trunk", "WORKSPACE": str(tmp_path)}
    finished = relbook("build", cwd=book, **{f"GITHUB_{k}": v for k, v in github.items()})
    assert finished.returncode == 0, finished.stderr
    page = (book / "_build/html/book/chapters/fuses.html").read_text(encoding="utf-8")
    assert f"https://github.com/owner/name/blob/trunk/notes/{NOTEBOOK}" in page
    assert f"https://mybinder.org/v2/gh/owner/name/trunk?urlpath=lab/tree/notes/{NOTEBOOK}" in page
    download = (book / "_build/html/_sources" / NOTEBOOK).read_text(encoding="utf-8")
    assert "pip install https://owner.github.io/name/relbook-" in download
    assert "https://owner.github.io/name/book/scorecard.html#how-a-verdict-is-reached" in download


def test_a_configured_address_comes_first_and_no_address_gives_no_links(tmp_path, monkeypatch):
    monkeypatch.delenv("GITHUB_WORKSPACE", raising=False)
    monkeypatch.delenv("GITHUB_REPOSITORY", raising=False)
    assert theme_options(tiny_book(tmp_path)) == {}
    monkeypatch.setenv("GITHUB_REPOSITORY", "owner/name")
    edit(tmp_path / "_config.yml", "title:", "repository: {url: https://gitlab.com/a/b}\ntitle:")
    assert theme_options(tmp_path)["repository_url"] == "https://gitlab.com/a/b"


def test_seal_is_advised_and_works_beside_a_random_py_with_braces_in_tmpdir(tmp_path):
    book, scratch = tiny_book(tmp_path / "book"), tmp_path / "{a}"
    scratch.mkdir()
    (book / "random.py").write_text("raise SystemExit('the wrong random')")
    assert relbook("seal", "fuse", cwd=book, fresh=True).returncode == 2
    assert relbook("seal", "fuses", cwd=book).returncode == 0
    edit(book / LEDGER, '"0.81"', '"0.810"')
    failed = relbook("check", cwd=book, TMPDIR=str(scratch))
    assert (failed.returncode, "'relbook seal fuses'" in failed.stderr) == (1, True)
    assert relbook("seal", "fuses", cwd=book).returncode == 0
    assert relbook("check", cwd=book).returncode == 0


def test_one_version_is_given_everywhere(tmp_path):
    version = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    assert relbook("--version", cwd=tmp_path, fresh=True).stdout == f"relbook {version}\n"
    assert f"version: {version}\n" in (ROOT / "CITATION.cff").read_text("utf-8")


def test_a_sixth_paper_builds_and_a_failed_build_leaves_the_site_whole(tmp_path):
    book, site = tiny_book(tmp_path), tmp_path / "_build/html"
    first = relbook("build", cwd=book)
    assert first.returncode == 0, first.stderr
    assert b"Two chances are added" in (site / "book/scorecard.html").read_bytes()
    good = contents(site)
    assert "fuses: unchanged\nsite: unchanged" in relbook("build", cwd=book).stderr

    edit(book / "book/scorecard.md", "# Scorecard", "# Scorecard\n\n[Lost](nowhere.md)")
    for _ in range(2):  # Sphinx would not repeat the warning for a page that it has cached
        failed = relbook("build", cwd=book)
        assert (failed.returncode, "nowhere.md" in failed.stderr) == (1, True)
    edit(book / NOTEBOOK, "ledger.close()", "import warnings; warnings.warn('careful')")
    failed = relbook("build", cwd=book)
    assert failed.returncode == 1
    assert "fuses, cell 4" in failed.stderr and "careful" in failed.stderr
    assert contents(site) == good


@pytest.mark.parametrize(
    ("path", "old", "new", "named"),
    [
        (LEDGER, '"0.81"', '"0.82"', "record pair"),
        (
            LEDGER,
            "numbers:",
            'numbers:\n  - {id: extra, location: Here, printed: "1"}',
            "record extra",
        ),
        (
            LEDGER,
            "claims:",
            "figures: [{paper: Figure 1, shows: It, book: lost}]\nclaims:",
            "Figure 1",
        ),
        (LEDGER, '"0.7290000"', '"0.7290001"', "finding three"),
        (NOTEBOOK, "1 - both", "1 / 0", "fuses, cell 4"),
        (NOTEBOOK, "ledger.check(", "display(ledger.show('pair')); ledger.check(", "4: it shows"),
    ],
    ids=["digit", "unchecked record", "missing figure", "finding", "exception", "shown too early"],
)
def test_check_exits_1_and_names_the_fault(tmp_path, path, old, new, named):
    edit(tiny_book(tmp_path) / path, old, new)
    finished = relbook("check", "--json", cwd=tmp_path)
    assert (finished.returncode, named in finished.stderr) == (1, True)
    assert set(json.loads(finished.stdout)) == {"numbers", "claims", "findings"}


def test_a_wrong_formula_fails_the_check_despite_the_cache(tmp_path):
    book, source = tiny_book(tmp_path / "book"), shutil.copytree(ROOT / "src", tmp_path / "src")
    assert relbook("check", cwd=book, PYTHONPATH=str(source)).returncode == 0
    edit(source / "relbook/systems/_structure/modules.py", "FAILS, done + 1)", "done + 1, WORKS)")
    finished = relbook("check", cwd=book, PYTHONPATH=str(source))
    assert (finished.returncode, "record pair" in finished.stderr) == (1, True)


@pytest.mark.parametrize(
    ("changed", "stale"),
    [
        ("book/chapters/standby.ipynb", {"standby"}),
        (
            "book/data/availability.csv",
            {"availability", "audits/availability", "exercises/availability"},
        ),
        (
            "book/published/load-sharing/table-4.1.csv",
            {"load-sharing", "audits/load-sharing", "exercises/load-sharing"},
        ),
        ("book/published/growth/ledger.yml", {"growth", "audits/growth"}),
        ("book/data/mine.csv", None),
        ("book/index.md", set()),
    ],
)
def test_a_change_reruns_the_notebooks_that_it_can_reach(tmp_path, changed, stale):
    book = Book(copy_of_the_book(tmp_path), tmp_path / "_build")
    before = cache.fingerprints(book, book.notebooks())
    with (tmp_path / changed).open("a") as file:
        file.write(" ")
    moved = {name for name, key in cache.fingerprints(book, before).items() if key != before[name]}
    assert moved == (set(before) if stale is None else stale)


def test_a_file_that_a_default_names_is_found_beside_the_notebook_and_watched(tmp_path):
    book = Book(copy_of_the_book(tmp_path), tmp_path / "_build")
    edit(tmp_path / "book/chapters/growth.ipynb", "data = None", "data = '../../mine.csv'")
    fingerprints = set()
    for last in (9, 30):
        (tmp_path / "mine.csv").write_text(f"time\n1\n4\n{last}\n")
        fingerprints.add(cache.fingerprints(book, ["growth"])["growth"])
    assert len(fingerprints) == 2
    assert relbook("run", "growth", "-p", "end", 50, cwd=tmp_path).returncode == 0
    assert b"3 failures" in (tmp_path / "growth-run/report.html").read_bytes()


def test_another_package_version_reruns_a_notebook(tmp_path):
    book, info = tiny_book(tmp_path / "book"), tmp_path / "packages/other-1.dist-info"
    info.mkdir(parents=True)
    for version, rerun in [(1, True), (1, False), (2, True)]:
        (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: other\nVersion: {version}\n")
        assert ("ran in" in relbook("check", cwd=book, PYTHONPATH=str(info.parent)).stderr) == rerun
