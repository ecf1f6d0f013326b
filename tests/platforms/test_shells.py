"""Suggested commands can be pasted into any shell.

The expected spellings follow POSIX's "Double-Quotes" and PowerShell's about_Quoting_Rules. Whatever
shells this computer has then read them back.
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from relbook import records
from relbook._cli import main
from relbook._core.shell import can_quote, quoted
from tests.books import WINE, relbook

BARE = ["plant.csv", "C:/logs/a.csv", "time=Größe", "2024-03-01", "8:30", "007", "--out", "-p"]
QUOTED = [
    *("time=고장(h)", "log(2).csv", "7,25", "#3", "a b", "it's", "a&b", "a;b", "a|b", "a^b", "@a"),
    *("<a>", "{a}", "[1.5, 3]", "*", "~", "--title=-a.b", "Cost ($)", "Up (%)", r"C:\a b\c"),
]
NEITHER = ["", 'a"b', "“a”", "$x", "$(x)", "a`b", "a!b", "%PATH%", "a\\", r"\\a", "a\nb", "a  b"]
ODD_DATES = "\n".join(f"{d}/{d + 1}/2024 8:00,{d}/{d + 1}/2024 {9 + d}:00" for d in range(1, 6))


def test_a_word_is_bare_or_in_double_quotes_or_beyond_them():
    assert list(map(quoted, BARE)) == BARE
    assert list(map(quoted, QUOTED)) == [f'"{word}"' for word in QUOTED]
    assert not any(map(can_quote, NEITHER))


SHELLS = ["cmd", "powershell", "pwsh"] if os.name == "nt" else ["sh", "bash", "zsh", "pwsh"]
if WINE:
    SHELLS.remove("powershell")  # Wine's is a stub


@pytest.mark.parametrize("shell", list(filter(shutil.which, SHELLS)))
def test_the_shells_here_read_the_words_back(shell, monkeypatch):
    Path("echo.py").write_text("import json, sys\njson.dump(sys.argv[1:], open('words', 'w'))")
    python = Path(sys.executable)
    monkeypatch.setenv("PATH", str(python.parent), prepend=os.pathsep)
    line = " ".join([python.name, "echo.py", *map(quoted, BARE + QUOTED)])
    if shell in ("cmd", "sh"):
        subprocess.run(line, shell=True, check=True)
    else:
        powershell = shell in ("pwsh", "powershell")  # 5.1 needs the mark to read UTF-8
        Path("line.ps1").write_text(line, "utf-8-sig" if powershell else "utf-8")
        flags = ["-NoProfile", "-ExecutionPolicy", "Bypass", "-File"] * powershell
        subprocess.run([shell, *flags, "line.ps1"], check=True)
    assert json.loads(Path("words").read_bytes()) == BARE + QUOTED


def offered(text, start="relbook analyse "):
    """The words of each command, once it is seen to hold nothing that some shell would alter."""
    lines = re.findall(rf"{start}(.*)", text)
    assert lines and not any(re.search(r"""[$`!%\\]|(?:^| )'""", line) for line in lines)
    return [shlex.split(line) for line in lines]


def test_what_no_quotes_protect_is_offered_in_a_parameter_file(capsys):
    Path("$log.csv").write_text(f"down $at,up %at%\n{ODD_DATES}")
    Path("$mine.yml").write_text("confidence_level: 0.8")
    words = ["--column", "down=down $at", "--column", "up=up %at%", "--title", 'The "big" one!']
    assert main(["analyse", "$log.csv", *words, "-f", "$mine.yml", "--out", "$out"]) == 2
    commands = offered(said := capsys.readouterr().err)
    [written] = Path().glob("relbook-*.yml")
    assert f"{written} has been written" in said
    for command, order in zip(commands, ["dmy", "mdy"], strict=True):
        assert main(["analyse", *command]) == 0
        used = json.loads(Path("$out/results.json").read_bytes())["parameters"]
        assert (used["dates"], used["confidence_level"]) == (order, 0.8)
        assert "big&quot; one!" in Path("$out/report.html").read_text("utf-8")


def test_a_question_from_a_kernel_gets_its_file_too(tmp_path):
    Path("$log.csv").write_text(f"down,up\n{ODD_DATES}")
    asked = relbook("run", "availability", "-p", "data", "$log.csv", cwd=tmp_path)
    assert asked.returncode == 2
    assert main(["analyse", *offered(asked.stderr)[0]]) == 0


def test_a_structure_with_such_a_name_is_offered_in_a_file(capsys):
    Path("parts.csv").write_text('component,tested,failed\n"2"" valve",10,1\n$pump,10,2')
    assert main(["analyse", "parts.csv"]) == 2
    found = []
    for words in offered(capsys.readouterr().err, "(?:must work|is enough): "):
        assert main(["analyse", "parts.csv", *words, "--out", "out"]) == 0
        found.append(json.loads(Path("out/results.json").read_bytes())["results"]["reliability"])
    assert found == pytest.approx([0.9 * 0.8, 1 - 0.1 * 0.2])


def test_a_column_to_ignore_is_named_by_its_place_if_need_be():
    Path("log.csv").write_text("uptime,repair time,$x\n50,1,N\n90,2,W\n140,3,N\n20,1,W\n")
    warnings = records.read("log.csv").attrs["warnings"]
    assert any('--column "ignore=#3"' in each for each in warnings)


def test_the_library_writes_no_file():
    Path("$log.csv").write_text(f"down,up\n{ODD_DATES}")
    with pytest.raises(records.Question, match=r"analyse '\$log.csv'"):
        records.read("$log.csv")
    assert not list(Path().glob("*.yml"))
