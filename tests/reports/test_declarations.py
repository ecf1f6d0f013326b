"""A new analysis is a folder and one line. Nothing else knows its name."""

import json
import re
from pathlib import Path

import pytest

from relbook import records
from relbook._cli import main
from relbook._core import analyses
from tests.books import ROOT

TOY = {
    "__init__.py": """
from relbook._core.analyses import Declaration

DECLARATION = Declaration(__name__)
""",
    "layouts.py": """
import pandas as pd
from relbook.records.internal import Built, Layout, Role, counts

def build(reading):
    leaks = counts(reading, reading["leaks"])
    return Built(pd.DataFrame({"leaks": leaks}), len(leaks), int(leaks.sum()), None)

LAYOUTS = [Layout("leaks", 9, [Role("leaks", "a count of leaks", lambda c: c.whole)], [], build)]
""",
    "answer.py": """
from typing import Annotated
from relbook.reports._document import Headline, Report

def report(frame, *, price: Annotated[float, "The cost of a leak. [positive]"] = 1.0):
    cost = price * int(frame.leaks.sum())
    return Report("Leaks", f"They cost {cost:g}.", {"cost": Headline("Cost", cost)})
""",
}


def test_a_toy_analysis_is_read_run_and_listed(tmp_path, monkeypatch, capsys):
    (tmp_path / "toy_leaks").mkdir()
    for name, source in TOY.items():
        (tmp_path / "toy_leaks" / name).write_text(source)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(analyses.REGISTERED, "leaks", "toy_leaks")

    Path("a.csv").write_text("Leaks;Remarks\n3;wet\n4;dry\n")
    assert main(["analyse", "a.csv", "-p", "price", "2.5", "--out", "out"]) == 0
    written = json.loads(Path("out/results.json").read_bytes())
    assert (written["chapter"], written["results"]["cost"]) == ("leaks", 17.5)
    assert main(["analyse", "a.csv", "-p", "price", "-1"]) == 2
    assert main(["params", "leaks"]) == 0
    printed = capsys.readouterr()
    assert "price must be a number above 0" in printed.err and "The cost of a leak." in printed.out
    Path("b.csv").write_text("Lecks\n3\n4\n")
    assert list(records.read("b.csv", columns={"leaks": "Lecks"}).leaks) == [3, 4]


def test_analyse_opens_no_notebook(tmp_path, monkeypatch, data):
    opened = Path.open

    def unless_a_chapter(path, mode="r", *arguments, **options):
        assert path.parent.name != "chapters"
        return opened(path, mode, *arguments, **options)

    monkeypatch.setattr(Path, "open", unless_a_chapter)
    words = [str(data / "growth.csv"), "-p", "confidence_level", "0.8", "--out", str(tmp_path)]
    assert main(["analyse", *words]) == 0


@pytest.mark.parametrize("chapter", analyses.of_files())
def test_the_manual_names_every_role_and_every_flag(chapter):
    pages = [(ROOT / f"book/manual/{n}.md").read_text("utf-8") for n in ("data-files", "commands")]
    rows = "\n".join(re.findall(r"(?m)^\| `.*?` ?(?:\(.*?\) )?\|", "\n".join(pages)))
    about = analyses.declaration(chapter)
    assert not [role for each in about.layouts for role in each.roles if f"`{role}`" not in rows]
    assert not [name for name in about.reading if f"`--{analyses.READING[name][0]} " not in rows]
