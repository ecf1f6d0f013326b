"""Windows refuses to move or open a file that another program holds, with a PermissionError."""

import errno
import json
import os
import re
from pathlib import Path

import pytest

from relbook import InputError
from relbook._cli import main
from relbook._core.disk import files

DENIED = PermissionError(errno.EACCES, "Permission denied")


@pytest.fixture
def hold(monkeypatch):
    """Refuse the moves that `held` picks, or only the first `times` of them."""
    monkeypatch.setattr(files, "_PAUSES", [0] * len(files._PAUSES))
    replace = Path.replace

    def start(held, times=1000):
        refusals = iter(range(times))

        def move(source, target):
            if held(source, target) and next(refusals, None) is not None:
                raise DENIED
            return replace(source, target)

        monkeypatch.setattr(Path, "replace", move)

    return start


def contents(folder):
    return {path.name: path.read_text() for path in Path(folder).iterdir() if path.is_file()}


def kept(message):
    return Path(re.search(r"kept (?:in|as) (.*)", str(message))[1])


@pytest.mark.parametrize("folder", ["new", "old"])
def test_a_refusal_that_passes_is_not_noticed(hold, folder):
    files.deliver(Path("old"), {"a": "old"})
    hold(lambda *_: True, times=5)
    files.deliver(Path(folder), {"a": "new"})
    hold(lambda *_: True, times=5)
    files.write(Path(folder, "b"), "new")
    assert contents(folder) == {"a": "new", "b": "new"} and not list(Path().rglob(".*"))


def test_results_are_kept_when_a_file_stays_open(hold, capsys):
    def end(folder):
        return json.loads(Path(folder, "results.json").read_bytes())["read"]["operating_time"]

    assert main(["analyse", "times.csv", "--out", "out"]) == 0
    before = {path: path.read_bytes() for path in Path("out").iterdir()}
    hold(lambda source, _: source == Path("out/reading.yml"))
    assert main(["analyse", "times.csv", "--end", "150", "--out", "out"]) == 2
    said = capsys.readouterr().err
    assert "reading.yml: " in said and "open in Excel" in said
    assert before == {path: path.read_bytes() for path in before}
    assert end(kept(said)) == 150 and not list(Path().rglob(".*"))


def test_a_new_folder_that_cannot_be_moved_or_copied_stays_where_it_is(hold, monkeypatch):
    def refuse(*_):
        raise DENIED

    hold(lambda *_: True)
    monkeypatch.setattr("shutil.copytree", refuse)
    with pytest.raises(InputError) as refusal:
        files.deliver(Path("out"), {"a": "new"})
    assert contents(kept(refusal.value)) == {"a": "new"}


def test_an_old_file_that_cannot_be_put_back_is_not_deleted(hold):
    files.deliver(Path("out"), {"a": "old"})
    hold(lambda _, target: target == Path("out/a"))
    with pytest.raises(InputError) as refusal:
        files.deliver(Path("out"), {"a": "new"})
    left = [path.read_text() for path in kept(refusal.value).rglob("*") if path.is_file()]
    assert sorted(left) == ["new", "old"]


def test_a_single_file_is_kept_beside_the_one_that_is_open(hold):
    files.write(Path("out/book.pdf"), "old")
    hold(lambda *_: True)
    with pytest.raises(InputError, match="open in") as refusal:
        files.write(Path("out/book.pdf"), "new")
    assert contents("out") == {"book.pdf": "old", kept(refusal.value).name: "new"}
    assert kept(refusal.value).suffix == ".pdf"


@pytest.mark.parametrize("name", ["times.csv", "mine.yml"])
def test_an_input_that_is_open_in_excel_is_said_to_be(monkeypatch, capsys, name):
    def open_unless_held(path, *more, **options):
        if path.name == name:
            raise DENIED
        return usual(path, *more, **options)

    Path("mine.yml").write_text("end: 150")
    usual = Path.open
    monkeypatch.setattr(Path, "open", open_unless_held)
    assert main(["analyse", "times.csv", "-f", "mine.yml"]) == 2
    assert re.search(rf"{name}: .*open in Excel", capsys.readouterr().err)


def test_a_folder_that_denies_access_is_asked_once(monkeypatch, capsys):
    """On Windows, mkdtemp takes a denial for a name in use, and tries billions of others."""
    tried = []

    def deny(path, *_):
        tried.append(path)
        raise DENIED

    monkeypatch.setattr(os, "mkdir", deny)
    monkeypatch.setattr("tempfile.mkdtemp", lambda *_, **__: pytest.fail("it would not return"))
    assert main(["analyse", "times.csv"]) == 2
    assert "Nothing can be written" in capsys.readouterr().err and len(tried) == 1


def test_a_missing_drive_is_named(monkeypatch, capsys):
    if os.name != "nt":  # where the root of a path always exists
        monkeypatch.setattr(os.path, "lexists", lambda _: False)
    assert main(["analyse", "times.csv", "--out", "Q:/reports/may"]) == 2
    assert "cannot be reached" in capsys.readouterr().err
