"""No command loses a file, and what can be refused is refused before the work."""

import errno
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from relbook._cli import main
from relbook._core.disk.book import Book
from relbook._core.disk.output import Output

TIMES = "time\n1\n4\n9\n"


@pytest.fixture(autouse=True)
def no_work(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("relbook.publish._execution.execute._lay_out", "relbook.reports.analyse"):
        monkeypatch.setattr(name, lambda *_, **__: pytest.fail("the work began"))


@pytest.mark.parametrize("linked", [False, True])
@pytest.mark.parametrize(
    ("command", "name", "content"),
    [
        ("sweep growth seed 1 2 -p data {}", "results.csv", TIMES),
        ("sweep growth data {}", "run-1/results.json", TIMES),
        ("run growth -p data {}", "report.html", TIMES),
        ("run growth -f {}", "results.json", '{"seed": 2}'),
        ("analyse {}", "analysis.ipynb", TIMES),
        ("analyse times.csv -f {}", "results.json", '{"seed": 2}'),
    ],
)
def test_no_command_replaces_its_own_input(capsys, command, name, content, linked):
    path = Path(name)
    path.parent.mkdir(exist_ok=True)
    path.write_text(content)
    # On Windows only a hard link needs no privilege.
    (os.link if os.name == "nt" else os.symlink)(path, "link.csv")
    assert main([*command.format("link.csv" if linked else name).split(), "--out", "."]) == 2
    assert "is an input" in capsys.readouterr().err
    assert path.read_text() == content


@pytest.mark.parametrize(
    "command", ["analyse a.csv", "run growth", "sweep growth seed 1", "handout growth --seed 1"]
)
@pytest.mark.parametrize("out", ["", " --out new/below"])
def test_an_unwritable_folder_is_refused_first(monkeypatch, capsys, command, out):
    def refuse(*_):
        raise PermissionError(errno.EROFS, "Read-only file system")

    monkeypatch.setattr(os, "mkdir", refuse)
    assert main((command + out).split()) == 2
    assert "Nothing can be written" in capsys.readouterr().err


def test_runs_that_start_together_get_a_folder_each():
    outputs = [Output.choose(Book.here(), None, "run") for _ in range(8)]
    with ThreadPoolExecutor(8) as pool:
        folders = list(pool.map(lambda n: outputs[n].deliver({"n": str(n)}), range(8)))
    assert [(folder / "n").read_text() for folder in folders] == list("01234567")


def test_a_failed_delivery_leaves_no_folder(tmp_path):
    with pytest.raises(OSError):
        Output.choose(Book.here(), None, "run").deliver({"x" * 300: "too long a name"})
    assert not list(tmp_path.iterdir())
