import re
from fractions import Fraction

import nbformat
import numpy as np
import pytest

from relbook._cli import main
from relbook._core.disk.book import Book, code_cell, read_notebook, tags
from relbook._core.disk.edits import sealed
from relbook.course import internal
from relbook.course._draw import Exercises
from relbook.notebook import exercises
from tests.books import CHAPTERS, ROOT, edit, relbook
from tests.course.classes import small_book


@pytest.mark.parametrize("chapter", ["primer", "lives", *CHAPTERS])
def test_many_seeds_give_exercises_that_solve_from_what_is_given(chapter, monkeypatch):
    shown = []
    monkeypatch.setattr(
        exercises,
        "display",
        lambda data, metadata: (
            metadata and shown.append((data["text/markdown"], metadata["relbook"]))
        ),
    )
    cells = Exercises.of(Book(ROOT, ROOT), chapter).cells
    for seed in [1, 2, 2**255]:
        setter, imports = {}, ""
        for cell in cells:
            if "exercise-seed" in tags(cell):
                setter |= {"exercise_seed": seed, "for_marks": seed == 2}
            elif "exercise" in tags(cell):
                exec(cell["source"], setter)
                imports = cell["source"] if "exercise-imports" in tags(cell) else imports
            elif "solution" in tags(cell):
                exec(f"{imports}\n{shown[-1][1]['question']['given']}\n{cell['source']}", {})
    questions = [text for text, carried in shown if "question" in carried]
    assert len(shown) == 2 * len(questions) >= 30
    assert len(set(questions)) > len(questions) / 2
    assert not re.search(r"\b(nan|inf)\b|[^`]None\b", " ".join(questions))
    assert not re.search(r"\b(nan|inf)\b", " ".join(each.get("solution", "") for _, each in shown))


def test_a_handout_is_repeatable_hides_its_answers_and_checks_them(tmp_path, capsys):
    for fresh in (True, False):
        assert relbook("handout", "growth", "--seed", 7, cwd=tmp_path, fresh=fresh).returncode == 0
    first, second = tmp_path / "growth-handout-7", tmp_path / "growth-handout-7-2"
    for name in ("student.ipynb", "solutions.ipynb"):
        assert (first / name).read_bytes() == (second / name).read_bytes()
        nbformat.validate(nbformat.read(first / name, as_version=4))
    student, key = (
        (first / name).read_text(encoding="utf-8") for name in ("student.ipynb", "solutions.ipynb")
    )
    assert "solved(" not in student and "Answer:" not in student
    exec(
        "\n".join(
            c["source"]
            for c in read_notebook(first / "student.ipynb")["cells"]
            if c["cell_type"] == "code"
        ),
        {},
    )
    assert capsys.readouterr().out.count("Put a number") == 6
    tokens, answers = (
        re.findall(r'check\(answer, \\"(\d:[0-9a-f]{12})', student),
        re.findall(r"\*\*Answer: (\S+)\.\*\*", key),
    )
    for token, answer in zip(tokens, map(float, answers), strict=True):
        assert exercises.check(answer, token)
        assert not exercises.check(answer + 3 * 10 ** -int(token[0]), token)


def test_an_edited_handout_is_kept_and_an_unedited_one_is_replaced(tmp_path, monkeypatch, capsys):
    def handout(seed):
        return main(["handout", "growth", "--seed", str(seed), "--out", str(tmp_path)])

    monkeypatch.setattr(
        internal,
        "handout_files",
        lambda book, chapter, seed: {"student.ipynb": sealed([code_cell(f"x = {seed}")])},
    )
    student = tmp_path / "student.ipynb"
    assert handout(1) == 0
    nbformat.write(nbformat.read(student, as_version=4), student)  # as Jupyter would save it
    assert handout(2) == 0
    edit(student, "x = 2", "x = 2; answer = 5")
    assert handout(2) == 2
    assert "someone's work" in capsys.readouterr().err and "answer = 5" in student.read_text()


@pytest.mark.parametrize(
    "answer", [0.25, np.array(0.25), np.array([[0.25]]), np.float32(0.25), Fraction(1, 4)]
)
def test_check_takes_any_single_number(answer):
    assert exercises.check(answer, exercises._token(250, 3))
    assert not exercises.check(answer, exercises._token(252, 3))


def test_a_solution_may_lean_on_earlier_cells_and_a_fault_names_its_cell(tmp_path):
    path = small_book(tmp_path) / "book/chapters/sums.ipynb"
    edit(path, "a=a, b=b", "a=a")
    edit(path, "a = draw.whole(1000, 9999)", "a = 5")  # what is given no longer tells sheets apart
    sheets = Exercises.of(Book(tmp_path, tmp_path), "sums").draw([1, 2, 3])
    for first in (sheet.questions[0] for sheet in sheets):
        assert first.value == f"{5 / int(re.search(r'by ([0-9]+)', first.text)[1]):.3f}"
    assert len({sheet.questions[0].value for sheet in sheets}) > 1

    edit(path, "a / b", "a / 0")
    finished = relbook("handout", "sums", "--seed", 1, cwd=tmp_path)
    assert finished.returncode == 1
    assert "sums.ipynb: cell 6 (`solved(" in finished.stderr and "ZeroDivision" in finished.stderr
