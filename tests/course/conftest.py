import shutil

import pytest

from relbook._core.disk.location import BOOK_VARIABLE
from tests import warm
from tests.books import relbook
from tests.course.classes import small_book, write_roster

NAMES = ["Ann", "Bo", "Cy", "Di", "김민수", "=1+1", "../<b>$x$</b>"]


@pytest.fixture(scope="session")
def issued(tmp_path_factory):
    book = small_book(tmp_path_factory.mktemp("course"))
    roster = write_roster(book / "roster.csv", NAMES)
    finished = relbook("handout", "sums", "--roster", roster, "--out", "class", cwd=book)
    assert finished.returncode == 0, finished.stderr
    assert f"[{'#' * 30}] 7/7" in finished.stderr
    return book


@pytest.fixture(autouse=True)
def warm_notebooks(monkeypatch):
    warm.for_notebooks(monkeypatch.setattr)


@pytest.fixture
def names():
    return list(NAMES)


@pytest.fixture
def folder(issued, tmp_path, monkeypatch):
    """The teacher's folder, in a copy of the small book, which is the current folder."""
    shutil.copytree(issued, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv(BOOK_VARIABLE, raising=False)
    return tmp_path / "class"
