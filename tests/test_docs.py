"""The examples in the README and the manual run as they stand."""

import re
import shlex
import shutil

import pytest

from relbook._cli import main
from relbook._core.disk.book import read_notebook
from relbook._core.shell import quoted
from tests.books import ROOT, code_blocks, commands_in_the_docs, copy_of_the_book, relbook

PAGES = [
    "README.md",
    *(f"book/manual/{page.name}" for page in sorted(ROOT.glob("book/manual/*.md"))),
]
LAYOUTS = code_blocks("book/manual/data-files.md", "shell-session")
# The layouts are run below, and tests/course takes a class from its roster to its marks.
COMMANDS = [
    line
    for line in sorted(commands_in_the_docs())
    if not re.search("--roster|^relbook mark", line) and not any(line in each for each in LAYOUTS)
]


@pytest.mark.parametrize("page", [page for page in PAGES if code_blocks(page, "python")])
def test_python_examples(page):
    exec("\n".join(code_blocks(page, "python")), {})


@pytest.mark.parametrize("command", COMMANDS)
def test_commands(command, tmp_path):
    copy_of_the_book(tmp_path)
    shutil.copytree(ROOT / "book/data", tmp_path, dirs_exist_ok=True)  # as if downloaded
    for name, text in commands_in_the_docs()[command].items():
        (tmp_path / name).write_text(text)
    finished = relbook(*shlex.split(command)[1:], cwd=tmp_path)
    assert finished.returncode == 0, finished.stderr
    written = re.findall(r"\S+\.(?:html|csv|png)$", finished.stdout, re.MULTILINE)
    assert finished.stdout and all((tmp_path / path).is_file() for path in written)


def test_commands_and_flags_are_spelt_for_every_shell():
    pages = [ROOT / "README.md", *ROOT.glob("book/**/*.md"), *ROOT.glob("book/**/*.ipynb")]
    texts = [
        "\n".join(cell["source"] for cell in read_notebook(page)["cells"])
        if page.suffix == ".ipynb"
        else page.read_text(encoding="utf-8")
        for page in [*pages, *ROOT.glob("book/published/*/korean.yml")]
    ]
    pattern = r"(?m)(?:^ *|^\$ |`)((?:relbook (?:analyse|run|sweep|handout|mark)|-p|--\w+) [^`\n]*)"
    lines = [line for text in texts for line in re.findall(pattern, text) if "\\|" not in line]
    assert len(lines) > 50
    assert [line for line in lines if " ".join(map(quoted, shlex.split(line))) != line] == []


def test_the_readmes_links_lead_somewhere():
    links = re.findall(r"\]\((book/[^)#]+)", (ROOT / "README.md").read_text(encoding="utf-8"))
    assert links and all((ROOT / link).is_file() for link in links)


@pytest.mark.parametrize("block", LAYOUTS, ids=lambda block: block.split()[2])
def test_each_layout_in_the_manual_is_read_as_it_says(block, tmp_path, monkeypatch, capsys):
    shown, *rows, command, totals = block.strip().splitlines()
    (tmp_path / shown.split()[-1]).write_text("\n".join(rows))
    monkeypatch.chdir(tmp_path)
    assert main(shlex.split(command)[2:]) == 0
    assert totals in capsys.readouterr().out.splitlines()
