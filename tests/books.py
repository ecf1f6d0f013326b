"""Books and command lines for the tests to work on."""

import ctypes
import os
import re
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

import nbformat
import yaml

from relbook._core.disk.book import read_notebook, tags
from relbook.publish._execution.launch import can_fork
from tests import warm

ROOT = Path(__file__).parents[1]
WINE = os.name == "nt" and hasattr(ctypes.windll.ntdll, "wine_get_version")
CHAPTERS = ["series-parallel", "availability", "load-sharing", "standby", "growth"]


def relbook(*arguments, cwd, fresh=False, **environment):
    """A warm fork stands in for a new Python, unless `fresh` or a variable must act at start-up."""
    command = [sys.executable, "-m", "relbook", *map(str, arguments)]
    late = all(name.startswith(("PYTHONPATH", "GITHUB_", "CHROMIUM")) for name in environment)
    if can_fork() and late and not fresh:
        return warm.run(command, cwd, os.environ | environment)
    return subprocess.run(
        command,
        cwd=cwd,
        env=os.environ | {"PYTHONIOENCODING": "utf-8"} | environment,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )


def chapter_report(chapter, **parameters):
    """What a chapter's report cell gives, with these values set after its parameters cell."""
    cells = read_notebook(ROOT / f"book/chapters/{chapter}.ipynb")["cells"]
    [defaults], [cell] = (
        [c["source"] for c in cells if t in tags(c)] for t in ("parameters", "report")
    )
    names = {}
    exec(defaults, names)
    assert set(parameters) <= set(names)
    imports, _, call = cell.partition("\n\n")
    exec(imports, names)
    return eval(call, names | parameters)


def copy_of_the_book(folder):
    shutil.copytree(ROOT / "book", folder / "book")
    for name in ("_config.yml", "_toc.yml"):
        shutil.copy(ROOT / name, folder)
    return folder


def code_blocks(page, language):
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```$", text)


@cache
def commands_in_the_docs():
    """Each ``relbook`` line that a page offers to copy, with the file that its transcript shows."""
    commands = {}
    kinds = "README.md", "book/**/*.md", "book/**/*.ipynb", "book/published/*/korean.yml"
    for path in (each for kind in kinds for each in ROOT.glob(kind)):
        if path.suffix == ".ipynb":
            text = "\n".join(cell["source"] for cell in read_notebook(path)["cells"])
        elif path.suffix == ".yml":
            text = yaml.safe_load(path.read_bytes())["use"]
        else:
            text = path.read_text(encoding="utf-8")
        for block in re.findall(r"(?ms)^```(?:sh|console|shell-session)\n(.*?)^```$", text):
            shown = dict(re.findall(r"(?s)\$ cat (\S+)\n(.*?)(?=\$ relbook)", block))
            commands |= dict.fromkeys(re.findall(r"(?m)^(?:\$ )?(relbook .*)", block), shown)
    return commands


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def tiny_book(folder):
    """A book whose one chapter is the sixth paper of the manual, taken from that page."""
    page = "book/manual/adding-a-chapter.md"
    for part in ("chapters", "published/fuses", "data"):
        (folder / "book" / part).mkdir(parents=True)
    ledger = folder / "book/published/fuses/ledger.yml"
    ledger.write_text(code_blocks(page, "yaml")[0], encoding="utf-8")
    cells = [nbformat.v4.new_markdown_cell("# Two fuses")] + [
        nbformat.v4.new_code_cell(source, metadata={"tags": tags})
        for source, tags in zip(
            code_blocks(page, "ipython3"), [["parameters"], [], ["paper"]], strict=True
        )
    ]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), folder / "book/chapters/fuses.ipynb")
    for name in ("_config.yml", "book/scorecard.md"):
        shutil.copy(ROOT / name, folder / name)
    toc = "format: jb-book\nroot: book/scorecard\nchapters:\n  - file: book/chapters/fuses\n"
    (folder / "_toc.yml").write_text(toc, encoding="utf-8")
    return folder
