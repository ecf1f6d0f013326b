"""The PDF of a tiny book. Poppler, where it is installed, reads the pages independently."""

import shutil
import subprocess

import nbformat
import pytest

from relbook import InputError
from relbook._render.chromium import find_browser
from relbook.publish._pdf.pages import pages
from tests.books import CHAPTERS, relbook, tiny_book

EXERCISE = r"""from relbook.notebook import exercises, slider

exercises.ask("A sum", r"What is $\alpha + 1$ for a 퓨즈?")"""
SOLUTION = 'exercises.solved("Count on your fingers.", 2)'
FORMULA = "$$\n" + r"\begin{aligned} a &= 1 \\ b &= 2 \end{aligned} \tag{77}" + "\n$$"
SLIDER = """frames = {f"frame {n}": {"line": [0, n]} for n in (1, 2, 3)}
slider([0, 1], frames, x_label="x", y_label="y", alt="A line", start=1)"""


def test_a_missing_browser_is_named_before_anything_runs(tmp_path):
    finished = relbook("build", "--pdf", cwd=tiny_book(tmp_path), CHROMIUM="no-such-browser")
    assert (finished.returncode, "no-such-browser" in finished.stderr) == (2, True)
    assert not (tmp_path / "_build").exists()


def test_the_pdf_has_contents_stills_and_solutions_on_the_pages_that_it_names(tmp_path):
    try:
        find_browser()
    except InputError as error:
        pytest.skip(str(error))
    if not shutil.which("pdftotext"):
        pytest.skip("Poppler's pdftotext is not installed")
    path = tiny_book(tmp_path) / "book/chapters/fuses.ipynb"
    notebook = nbformat.read(path, as_version=4)
    for source in (EXERCISE, SOLUTION, SLIDER):
        notebook.cells.append(nbformat.v4.new_code_cell(source, metadata={"tags": ["hide-input"]}))
    notebook.cells.append(nbformat.v4.new_markdown_cell(FORMULA))
    nbformat.write(notebook, path)
    finished = relbook("build", "--pdf", cwd=tmp_path)
    assert finished.returncode == 0, finished.stderr

    command = ["pdftotext", "-layout", tmp_path / "_build/pdf/book.pdf", "-"]
    text = subprocess.check_output(command, encoding="utf-8")
    _, contents, *_ = sheets = [" ".join(each.split()) for each in text.split("\f")[:-1]]
    [chapter] = [n for n, sheet in enumerate(sheets, start=1) if sheet.startswith("Two fuses")]
    assert f"Two fuses {chapter} " in contents and f"Solutions {len(sheets)} " in contents
    assert all(sheet.endswith(f" {n}") for n, sheet in enumerate(sheets[1:], start=2))
    before = " ".join(sheets[:-1])
    assert "Count on your fingers" in sheets[-1] and "Count on your fingers" not in before
    assert f"Solution: page {len(sheets)}" in before and "frame 2" in before and "퓨즈" in before
    assert not [
        word for word in ("Show the code", "Drag", "alpha", "frame 1", "split") if word in text
    ]


def test_the_real_book_keeps_every_figure_and_every_link_on_paper(built):
    site = built / "_build/html"
    printed = pages(site, "book/index")
    assert len(printed) == len(list(site.glob("book/**/*.html"))) + 1
    places = [
        each["id"] for page in printed for each in (page.content, *page.content.select("[id]"))
    ]
    links = {a["href"][1:] for page in printed for a in page.content.select("a[href^='#']")}
    assert links <= set(places)
    on_the_site = sum(path.read_bytes().count(b"<figure") for path in site.glob("book/**/*.html"))
    assert sum(len(page.content.select("figure")) for page in printed) == on_the_site
    assert len(printed[-1].content.select("h2")) >= len(CHAPTERS)
