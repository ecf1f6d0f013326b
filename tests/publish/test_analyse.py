"""``relbook analyse``, in this process."""

import ast
import io
import json
import math
import re
import shlex
import sys
from contextlib import suppress
from html import escape
from pathlib import Path

import nbformat
import pytest

from relbook import InputError
from relbook._cli import main
from relbook._core import parameters
from relbook._core.analyses import declaration

CYCLES = "uptime,repair_time\n120,3.5\n340,25\n15,2\n910,0.5\n60,4\n33,11\n"
FILES = {
    "cycles.csv": CYCLES,
    "times.csv": "time\n3\n10\n31\n55\n120\n",
    "pairs.csv": "failure_1,failure_2\n3,9\n5,6\n1,14\n8,11\n",
    "tests.csv": "component,tested,failed\nP,30,0\nQ,24,0\n",
}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)


def analyse(*words, out="out"):
    assert main(["analyse", *words, "--out", out]) == 0
    return json.loads(Path(out, "results.json").read_bytes())


def test_nothing_comes_from_the_example(capsys):
    written = analyse("cycles.csv")
    assert list(written) == [
        *("format", "chapter", "parameters", "results", "read", "warnings", "verdicts", "versions"),
        *("units", "groups", "causes"),
    ]
    assert written["read"] == {
        "systems": 1,
        "failures": 6,
        "operating_time": 1478,
        "down_time": 46,
        "unit": None,
    }
    assert [written["parameters"][name] for name in ("shape", "sigma", "acceptable")] == [None] * 3
    assert written["results"]["plan_cycles"] is None
    assert written["results"]["lower_bound"] < 0.9  # the example's shape and sigma give 0.978
    assert "example" not in capsys.readouterr().out + Path("out/report.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("words", "key"),
    [
        ("cycles.csv -p confidence_level 0.8", "lower_bound"),
        ("times.csv --end 150 --column time=time", "mtbf"),
        ("pairs.csv -p mission_time 4", "reliability"),
        ("tests.csv -p structure series(P,Q)", "lower_bound"),
    ],
)
def test_the_notebook_repeats_the_answer_from_its_own_folder(
    tmp_path, monkeypatch, capsys, words, key
):
    Path("far/away").mkdir(parents=True)
    with suppress(OSError):  # without the privilege on Windows, it will be a plain folder
        Path("link").symlink_to("far/away", target_is_directory=True)
    expected = analyse(*words.split(), out="link/out")["results"][key]
    capsys.readouterr()
    monkeypatch.chdir("link/out")
    assert not any(str(tmp_path) in path.read_text("utf-8") for path in Path().iterdir())
    notebook = nbformat.read("analysis.ipynb", as_version=4)
    nbformat.validate(notebook)
    *lines, last = ast.parse("\n".join(cell.source for cell in notebook.cells[1:])).body
    exec(ast.unparse(lines), names := {})
    shown = f"{eval(ast.unparse(last), names)!r} {capsys.readouterr().out}"
    numbers = re.findall(r"\d+\.\d+", shown)
    assert any(math.isclose(float(each), expected, rel_tol=1e-3) for each in numbers)


def test_a_users_words_stay_text_everywhere(capsys):
    name, part = "it's <b>\x1b[2J $x$.csv", "ปั๊ม<img src=x>\x1b[31m"
    if sys.platform == "win32":  # where a file's name has no angle brackets or control characters
        name = "it's &lt; $x$.csv"
    Path(name).write_text(f"component,tested,failed\n{part},20,1\n", "utf-8")
    written = analyse(name, "-p", "structure", f"'{part}'")
    terminal, page = capsys.readouterr().out, Path("out/report.html").read_text("utf-8")
    assert "\x1b" not in terminal + page and not re.search("<b>|<img src=x", page)
    assert any("cannot draw" in each for each in written["warnings"])
    for warning in written["warnings"]:
        assert f"Warning: {warning}\n" in terminal
        assert escape(warning) in page.partition("The answer")[0]
    cells = nbformat.read("out/analysis.ipynb", as_version=4).cells
    assert repr(f"../{name}") in cells[1].source and "<" not in cells[0].source


def test_a_question_gives_whole_commands_that_keep_the_other_words(capsys):
    rows = [f"{d}/{d + 1}/2024 8:00,{d}/{d + 1}/2024 {9 + d}:00" for d in range(1, 6)]
    Path("my log.csv").write_text("\n".join(["down,up", *rows]))
    assert main(["analyze", "my log.csv", "-p", "confidence_level", "0.8", "--out", "o ut"]) == 2
    commands = re.findall(r"relbook (analyse .*)", capsys.readouterr().err)
    assert len(commands) == 2 and not Path("o ut").exists()
    for command in commands:
        assert main(shlex.split(command)) == 0
        used = json.loads(Path("o ut/results.json").read_bytes())["parameters"]
        assert used["confidence_level"] == 0.8 and f"--dates {used['dates']}" in command


def test_the_structures_that_are_offered_can_be_pasted(capsys):
    Path("odd.csv").write_text(
        "component,tested,failed\nปั๊ม,10,1\nseries,10,2\nit's (2),10,5", "utf-8"
    )
    assert main(["analyse", "odd.csv"]) == 2
    offered = re.findall(r": (-p structure .*)", capsys.readouterr().err)
    found = [analyse("odd.csv", *shlex.split(each))["results"]["reliability"] for each in offered]
    assert found == pytest.approx([0.9 * 0.8 * 0.5, 1 - 0.1 * 0.2 * 0.5])


def test_a_notebook_that_was_worked_in_is_kept(capsys):
    analyse("times.csv")
    first = analyse("times.csv", "--end", "150")
    notebook = nbformat.read("out/analysis.ipynb", as_version=4)
    notebook.cells.append(nbformat.v4.new_code_cell("mine = 1"))
    nbformat.write(notebook, "out/analysis.ipynb")
    assert main(["analyse", "times.csv", "--out", "out"]) == 2
    assert "someone's work" in capsys.readouterr().err
    assert "mine = 1" in Path("out/analysis.ipynb").read_text("utf-8")
    assert json.loads(Path("out/results.json").read_bytes()) == first


def test_a_flag_overrides_p_which_overrides_a_file():
    Path("p.yml").write_text("end: 130\nconfidence_level: 0.7")
    ends = [
        analyse("times.csv", "-f", "p.yml", *words.split())["read"]["operating_time"]
        for words in ("", "-p end 140", "--end 150 -p end 140")
    ]
    assert ends == [130, 140, 150]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("cycles.csv -p shap 2", "Did you mean 'shape'"),
        ("cycles.csv -p target_mtbf 2", "takes no 'target_mtbf'"),
        ("cycles.csv -p confidence_level 90", "above 0 and below 1"),
        ("cycles.csv -p data times.csv", "as FILE"),
        ("cycles.csv --as availabilty", "Did you mean 'availability'"),
        ("cycles.csv --as standby", "reads no file"),
        ("cycles.csv --dates dym", "dmy or mdy"),
        ("cycles.csv --column uptime", "ROLE=HEADING"),
        ("cycles.csv --colum a=b", "--colum"),
        ("pairs.csv -p mean_life 3", "takes no 'mean_life'"),
        ("tests.csv --end 30", "end"),
        ("tests.csv", '-p structure "series(P, Q)"'),
        ("tests.csv -p structure series(P,R)", "does not match tests.csv"),
        ("lost.csv", "lost.csv"),
    ],
)
def test_a_refusal_exits_2_and_writes_nothing(tmp_path, capsys, words, message):
    try:
        status = main(["analyse", *words.split()])
    except SystemExit as stop:
        status = stop.code
    printed = capsys.readouterr().err
    assert status == 2 and printed.startswith("relbook: ") and message in printed
    assert {path.name for path in tmp_path.iterdir()} == set(FILES)


def test_the_saved_reading_applies_to_next_months_export(capsys):
    def export(name, days, codes):
        rows = [f"{d}/05/2031 8:00;{d}/05/2031 9:30;{c}" for d, c in zip(days, codes, strict=True)]
        Path(name).write_text("\n".join(["Von;Bis;Art", *rows]))

    export("may.csv", (2, 9, 14, 20), "XXYX")
    export("next.csv", (1, 3, 7), "XXX")  # its dates do not show their order, and it lacks a word
    words = "--column down=Von --column up=Bis --event X=failure --event Y=planned --skip 5"
    first = analyse(
        "may.csv", *words.split(), "--end", "2031-06-01", "-p", "confidence_level", "0.8"
    )
    assert analyse("may.csv", "-f", "out/reading.yml")["results"] == first["results"]
    again = analyse("next.csv", "-f", "out/reading.yml", "--end", "2031-05-08", out="next")
    assert again["parameters"]["confidence_level"] == 0.8
    assert [again["read"][key] for key in ("failures", "down_time")] == [3, 4.5]
    assert "saved for another file" not in capsys.readouterr().out
    assert "give --end" in " ".join(analyse("next.csv", "-f", "out/reading.yml")["warnings"])


@pytest.mark.parametrize(
    ("typed", "status", "time"), [("9\n3\n", 0, 37), ("2\n", 0, 20), ("\n", 2, 0)]
)
def test_a_terminal_gets_a_numbered_choice(monkeypatch, capsys, typed, status, time):
    Path("odd.csv").write_text("time\n14\n3\n20\n")
    monkeypatch.setattr("sys.stdin", io.StringIO(typed))
    for stream in (sys.stdin, sys.stderr):
        monkeypatch.setattr(stream, "isatty", lambda: True)
    assert main(["analyse", "odd.csv", "--out", "out"]) == status
    assert "  3. If 'time' is the gap" in capsys.readouterr().err
    if time:
        assert analyse("odd.csv", "-f", "out/reading.yml")["read"]["operating_time"] == time


def test_a_plan_for_exponential_repairs_is_that_of_the_f_distribution():
    """The least n with F(0.9; 2n, 2n) / F(0.1; 2n, 2n) at most (0.02 / 0.98) / (0.01 / 0.99)."""
    terms = {"shape": 1, "repair": "exponential", "acceptable": 0.99, "rejectable": 0.98}
    terms |= {"producer_risk": 0.1, "consumer_risk": 0.1}
    words = [word for name, value in terms.items() for word in ("-p", name, str(value))]
    assert analyse("cycles.csv", *words)["results"]["plan_cycles"] == 27


@pytest.mark.parametrize(
    ("typed", "factors"),
    [
        ("1,5", None),
        ("[1,5, 2]", None),
        ("1,5; 2,5", None),
        ("[1,5]", [1, 5]),
        ("1.5,3", [1.5, 3]),
        ("2, 3", [2, 3]),
    ],
)
def test_a_decimal_comma_is_not_taken_for_a_list(typed, factors):
    Path("p.yml").write_text(f"load_factors: {typed}\n")
    if factors is None:
        with pytest.raises(InputError, match=r"line 1.*decimal commas"):
            parameters.read_file(Path("p.yml"))
    else:
        option = declaration("load-sharing").options()["load_factors"]
        assert option.read(dict(parameters.read_file(Path("p.yml")))["load_factors"]) == factors
