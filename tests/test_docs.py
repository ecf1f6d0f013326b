"""The examples in the README and the manual run as they stand."""

import re
import shlex
import shutil

import pytest

from relbook._cli import main
from tests.books import ROOT, code_blocks, copy_of_the_book, relbook

PAGES = [
    "README.md",
    *(f"book/manual/{page.name}" for page in sorted(ROOT.glob("book/manual/*.md"))),
]
COMMANDS = [
    line for page in PAGES for block in code_blocks(page, "console") for line in block.splitlines()
]


@pytest.mark.parametrize(
    "page", [p for p in PAGES if code_blocks(p, "python") and "adding" not in p]
)
def test_python_examples(page):
    # The page on adding a chapter is run as a chapter, by tests/publish/test_build.py.
    exec("\n".join(code_blocks(page, "python")), {})


@pytest.mark.parametrize("command", COMMANDS)
def test_commands(command, tmp_path):
    copy_of_the_book(tmp_path)
    shutil.copytree(ROOT / "book/data", tmp_path, dirs_exist_ok=True)  # as if downloaded
    for name, language in [("pumps.csv", "text"), ("fans.yml", "yaml")]:
        (tmp_path / name).write_text(code_blocks("book/manual/commands.md", language)[0])
    finished = relbook(*shlex.split(command)[1:], cwd=tmp_path)
    assert finished.returncode == 0, finished.stderr
    written = re.findall(r"\S+\.(?:html|csv|png)$", finished.stdout, re.MULTILINE)
    assert finished.stdout and all((tmp_path / path).is_file() for path in written)


def test_the_readmes_links_lead_somewhere():
    links = re.findall(r"\]\((book/[^)]+)\)", (ROOT / "README.md").read_text(encoding="utf-8"))
    assert links and all((ROOT / link).is_file() for link in links)


@pytest.mark.parametrize(
    "block", code_blocks("book/manual/data-files.md", "shell-session"), ids=lambda b: b.split()[2]
)
def test_each_layout_in_the_manual_is_read_as_it_says(block, tmp_path, monkeypatch, capsys):
    shown, *rows, command, totals = block.strip().splitlines()
    (tmp_path / shown.split()[-1]).write_text("\n".join(rows))
    monkeypatch.chdir(tmp_path)
    assert main(shlex.split(command)[2:]) == 0
    assert totals in capsys.readouterr().out.splitlines()
