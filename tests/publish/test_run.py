import csv
import json
import os
import re
import subprocess
import sys
import time
from html import escape
from pathlib import Path

import openpyxl
import psutil
import pytest

from relbook._cli import main
from relbook._core import parameters
from relbook._core.disk import files
from relbook._core.disk.book import read_notebook
from relbook.publish._runs.run import Run
from relbook.publish._runs.sweep import _cell, sweep_warnings
from relbook.reports._summary import Summary
from tests.books import ROOT, edit, relbook, tiny_book


def run(folder, *arguments, **environment):
    finished = relbook("run", *arguments, "--out", "out", cwd=folder, **environment)
    assert finished.returncode == 0, finished.stderr
    report = (folder / "out/report.html").read_text(encoding="utf-8")
    text = re.sub(r"(?s)<style>.*?</style>|<img[^>]*>", "", report)
    assert not re.search(r"[Pp]aper|ledger|\bnan\b|\bNone\b|https?:", text)
    assert "The answer" in text and len(report) < 400_000
    written = json.loads((folder / "out/results.json").read_bytes())
    for warning in written["warnings"]:
        spelt_out = warning.encode("ascii", "backslashreplace").decode()  # on an ASCII terminal
        assert warning in finished.stdout or spelt_out in finished.stdout
        assert (
            text.count(escape(warning))
            == text.partition("The answer")[0].count(escape(warning))
            == 1
        )
    return written, text


def test_a_workbook_with_unknown_parameters_and_a_shorter_column(tmp_path):
    book = openpyxl.Workbook()
    for row in [["Pumps"], ["Uptime (h)", "Downtime (h)"], [100, 1], [300, 3], [200, None]]:
        book.active.append(row)
    book.save(tmp_path / "펌프 {1}.xlsx")
    written, text = run(
        tmp_path,
        "availability",
        *["-p", "data", "펌프 {1}.xlsx"],
        *["-p", "shape", "unknown", "-p", "repair", "exponential"],
    )
    assert written["results"]["mean_repair_time"] == pytest.approx(2)
    assert written["results"]["lower_bound"] < written["results"]["availability"]
    assert (written["read"]["operating_time"], written["read"]["down_time"]) == (600, 4)
    assert str(tmp_path) not in text


def test_names_stay_text_even_without_a_utf8_locale(tmp_path):
    names = ["<script>x</script>", "$\\frac$ *b* [a](b)", "밸브"]
    rows = "".join(f"{name},10,0\n" for name in names)
    (tmp_path / "tests.csv").write_text(f"component,tested,failed\n{rows}", encoding="cp949")
    structure = (
        f"structure: series('{names[0]}', parallel('{names[1]}', {names[2]}))\ndata: tests.csv"
    )
    (tmp_path / "case.yml").write_text(structure, encoding="utf-16")
    legacy = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    written, text = run(tmp_path, "series-parallel", "-f", "case.yml", **legacy)
    assert written["results"]["lower_bound"] == pytest.approx(
        0.1**0.1
    )  # ten tests of the lone component
    assert "밸브" in text and "&lt;script&gt;" in text
    assert not re.search("<script|<math|<em>b|<a ", text)


def test_korean_names_have_glyphs():
    from relbook import systems
    from relbook.notebook import diagrams

    with pytest.warns(UserWarning) as caught:
        diagrams.blocks(systems.parse("series(밸브, '\U00013000')")).figure.draw_without_rendering()
    assert all("HIEROGLYPH" in str(each.message) for each in caught)


def test_a_run_names_what_it_took_from_the_example_but_not_what_was_given(tmp_path):
    (tmp_path / "d.csv").write_text("a,b\n100,1\n900,3\n200,2\n700,4\n")
    (tmp_path / "p.yml").write_text("columns:\n  uptime: a\n  repair_time: b\nacceptable: 0.99")
    words = "availability -p data d.csv -p shape 1.5 -f p.yml"
    written, _ = run(tmp_path, *words.split())
    named = " ".join(each for each in written["warnings"] if "book's example" in each)
    assert "-p sigma" in named and "-p rejectable" in named
    assert "shape" not in named and "acceptable" not in named
    assert written["read"]["operating_time"] == 1900


def test_a_users_matplotlib_settings_change_no_figure(tmp_path, data):
    def figures(*words, **environment):
        finished = relbook(*words, "--out", "out", cwd=tmp_path, **environment)
        assert finished.returncode == 0 and "atplotlib" not in finished.stderr, finished.stderr
        return re.findall(r"base64,([^\"]+)", (tmp_path / "out/report.html").read_text("utf-8"))

    words = (data / "series-parallel.csv", "-p", "structure", "series(A, B, C)")
    usual = figures("analyse", *words)
    (tmp_path / "matplotlibrc").write_bytes(b"figure.dpi: \xff\nnonsense")
    (tmp_path / "rc").write_text("text.color: red\nsavefig.bbox: tight\nlines.nothing: 1")
    settings = {"MATPLOTLIBRC": str(tmp_path / "rc"), "MPLBACKEND": "no such backend"}
    assert figures("analyse", *words, **settings) == usual != []
    settings["MPLCONFIGDIR"] = str(tmp_path / "rc/below a file")  # so the fonts are scanned anew
    assert figures("run", "series-parallel", "-p", "data", *words, **settings) == usual


def test_a_subclass_of_input_error_is_bad_input_too(tmp_path):
    fault = "import relbook\\nraise type('Odd', (relbook.InputError,), {})('Too odd.')\\nfuses = "
    edit(tiny_book(tmp_path) / "book/chapters/fuses.ipynb", "fuses = ", fault)
    finished = relbook("run", "fuses", "-p", "reliability", 0.5, cwd=tmp_path)
    assert (finished.returncode, finished.stderr.splitlines()[-1]) == (2, "relbook: Too odd.")


def test_a_question_in_the_report_cell_is_bad_input_and_leaves_no_folder(tmp_path):
    (tmp_path / "d.csv").write_text(
        "down,up\n1/2/2024 8:00,1/2/2024 9:00\n3/4/2024 8:00,3/4/2024 9:00"
    )
    finished = relbook("run", "availability", "-p", "data", "d.csv", cwd=tmp_path)
    assert finished.returncode == 2
    assert "dmy" in finished.stderr and not re.search("Traceback|cell|Question", finished.stderr)
    assert [path.name for path in tmp_path.iterdir()] == ["d.csv"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("run availabilty", "Did you mean 'availability'"),
        ("run availability -p shap 2", "Did you mean 'shape'"),
        ("run availability -p confidence_level 90", "above 0 and below 1"),
        ("run availability -p shape nan", "shape must be a number"),
        ("run availability -p repair gamma", "lognormal or exponential"),
        ("run availability -f lost.yml", "lost.yml"),
        ("run availability -f taken", "must hold lines"),
        ("run load-sharing -p load_factors 1,x", "load_factors must be numbers"),
        ("run growth -p end -1", "end must be a number of 0 or more, a duration or a date"),
        ("run growth -p dates dym", "dmy or mdy"),
        ("run growth -p columns time", "columns must be entries"),
        ("run load-sharing -p counts exact", "no parameter 'counts'"),
        ("run standby --out taken/below", "is a file"),
        ("sweep standby spares 1 2.5", "whole number"),
        ("handout growth --seed -1", "0 or more"),
        ("init .", "not an empty folder"),
    ],
)
def test_bad_input_exits_2_before_a_kernel_starts(
    tmp_path, monkeypatch, capsys, arguments, message
):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(
        "relbook.publish._execution.execute._lay_out", lambda *_: pytest.fail("a kernel started")
    )
    (tmp_path / "taken").touch()
    assert main(arguments.split()) == 2
    assert message in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["taken"]


def test_a_parameter_file_means_what_was_typed(tmp_path):
    declared = parameters.declared(read_notebook(ROOT / "book/chapters/series-parallel.ipynb"))
    (tmp_path / "p.yml").write_text(
        "structure:\xa0NO\nextra_tests: 020\nconfidence_level: 95e-2\ndata:\nseed: 1", "utf-8"
    )
    changed = parameters.values(declared, parameters.read_file(tmp_path / "p.yml"))
    assert changed == {
        "structure": "NO",
        "extra_tests": 20,
        "confidence_level": 0.95,
        "data": None,
        "seed": 1,
    }


def test_reading_options_may_be_a_text_a_list_or_a_mapping(tmp_path):
    declared = parameters.declared(read_notebook(ROOT / "book/chapters/growth.ipynb"))
    (tmp_path / "p.yml").write_text(
        "columns: {time: Hours, ignore: [a, b]}\nevents: [NO=end]\nstart: 2024-01-02\nend: 300"
    )
    assert parameters.values(declared, parameters.read_file(tmp_path / "p.yml")) == {
        "columns": ["time=Hours", "ignore=a", "ignore=b"],
        "events": ["NO=end"],
        "start": "2024-01-02",
        "end": 300.0,
    }


def test_a_sweep_gives_each_warning_once_and_says_which_values_drew_it():
    runs = [
        Run({"n": n}, Summary([], {}, "", {}, warnings), {}, [])
        for n, warnings in [(1, ["All.", "Some."]), (2, ["All."]), (None, ["Some.", "All."])]
    ]
    assert sweep_warnings("n", runs) == ["All.", "(n = 1, none) Some."]


def test_a_sweep_and_a_run_with_checks_on_a_new_chapter(tmp_path):
    tiny_book(tmp_path)
    assert relbook("sweep", "fuses", "reliability", 0.5, 0.9, cwd=tmp_path).returncode == 0
    rows = csv.DictReader((tmp_path / "fuses-sweep/results.csv").read_text().splitlines())
    assert [float(row["pair"]) for row in rows] == pytest.approx([0.25, 0.81])
    assert (tmp_path / "fuses-sweep/results.png").read_bytes().startswith(b"\x89PNG")
    assert json.loads((tmp_path / "fuses-sweep/run-1/results.json").read_bytes())["verdicts"] == {
        "not-compared": 4
    }
    assert relbook("run", "fuses", cwd=tmp_path).returncode == 0
    assert json.loads((tmp_path / "fuses-run/results.json").read_bytes())["verdicts"] == {
        "reproduced": 3,
        "discrepancy": 1,
    }
    assert [_cell(value) for value in ("=1+1", "A", -1)] == ["'=1+1", "A", -1]


# Windows cannot send a signal that a process may catch, so there the process raises its own.
CTRL_C = """
import os, runpy, signal, threading, time

def press():
    while not os.path.exists("stop"):
        time.sleep(0.05)
    signal.raise_signal(signal.SIGTERM)

threading.Thread(target=press, daemon=True).start()
runpy.run_module("relbook", run_name="__main__")
"""


@pytest.mark.parametrize("stop", ["interrupt", "kill"])
def test_a_stopped_run_leaves_no_kernel_and_the_earlier_result(tmp_path, stop):
    marker = (tmp_path / "started").as_posix()
    edit(
        tiny_book(tmp_path) / "book/chapters/fuses.ipynb",
        "ledger.close()",
        f"import time; open('{marker}', 'w').close(); time.sleep(100)",
    )
    files.deliver(tmp_path / "out", {"report.html": "earlier"})
    (temporary := tmp_path / "t").mkdir()
    process = psutil.Popen(
        [sys.executable, "-c", CTRL_C, "run", "fuses", "--out", "out"],
        cwd=tmp_path,
        env=os.environ | {"TMPDIR": str(temporary)},
        stderr=subprocess.DEVNULL,
    )
    while not Path(marker).exists():
        assert process.poll() is None
        time.sleep(0.05)
    children = process.children(recursive=True)
    process.kill() if stop == "kill" else (tmp_path / "stop").touch()
    status = process.wait(timeout=60)
    assert stop == "kill" or (status, list(temporary.iterdir())) == (130, [])
    alive = psutil.wait_procs(children, timeout=5)[1]
    assert len(children) >= 2
    assert all(child.status() == psutil.STATUS_ZOMBIE for child in alive)
    assert [path.read_text() for path in (tmp_path / "out").iterdir()] == ["earlier"]


def test_delivery_is_all_or_nothing_and_keeps_other_files(tmp_path, monkeypatch):
    files.deliver(tmp_path, {"a": "old", "b": "old", "mine": "mine"})
    rename = Path.replace

    def interrupted(path, target):
        if path.parent.name == "new" and path.name == "b":
            raise KeyboardInterrupt
        return rename(path, target)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Path, "replace", interrupted)
        files.deliver(tmp_path, {"a": "new", "b": "new"})
    assert sorted(path.read_text() for path in tmp_path.iterdir()) == ["mine", "old", "old"]
    files.deliver(tmp_path, {"a": "new", "b": "new"})
    assert sorted(path.read_text() for path in tmp_path.iterdir()) == ["mine", "new", "new"]


def test_commands_work_on_a_copy_made_by_init(tmp_path):
    assert relbook("init", "mine", cwd=tmp_path).returncode == 0
    edit(tmp_path / "mine/book/chapters/standby.ipynb", "shape = 3.5", "shape = 2.25")
    assert (
        "shape = 2.25\n    Weibull shape"
        in relbook("params", "standby", cwd=tmp_path / "mine").stdout
    )
    assert "shape = 3.5" in relbook("params", "standby", cwd=tmp_path).stdout
