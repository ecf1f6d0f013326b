import gc
import os
from functools import partial

import pytest
from hypothesis import settings

from relbook.publish._execution.launch import can_fork
from tests import warm
from tests.books import ROOT, copy_of_the_book, relbook

# The tests start hundreds of processes, which would each compile the package and start threads.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Else glibc hands each large array's memory back to the system, and must ask for it again.
os.environ.update(MALLOC_MMAP_THRESHOLD_=str(2**25), MALLOC_TRIM_THRESHOLD_=str(2**28))
gc.set_threshold(100_000)  # SciPy, pandas and the tests leave a great deal to look through

settings.register_profile("quick", max_examples=30, deadline=None, derandomize=True, database=None)
settings.load_profile("quick")


def pytest_configure(config):
    """The workers share one warm server."""
    if getattr(config.option, "numprocesses", None) and can_fork():
        os.environ[warm.ADDRESS] = warm.address()


def pytest_collection_finish():
    gc.freeze()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """The whole book is built once, so the tests that need it go to one worker."""
    for item in items:
        if "built" in getattr(item, "fixturenames", ()):
            item.add_marker(pytest.mark.xdist_group("built"))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("RELBOOK_NO_SKIPS"):
        report.outcome = "failed"
    return report


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """A copy of the book, built from cold."""
    folder = copy_of_the_book(tmp_path_factory.mktemp("built"))
    finished = relbook("build", cwd=folder, fresh=True)
    assert finished.returncode == 0, finished.stderr
    return folder


@pytest.fixture
def data():
    return ROOT / "book" / "data"


@pytest.fixture
def drawn(monkeypatch):
    """Draw every report's figure, shown or not, so that data which it cannot take fail the test."""
    from relbook._render import plots

    monkeypatch.setattr(plots, "png_later", lambda ax: partial(bytes, plots.png(ax)))
