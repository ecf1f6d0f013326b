import copy
import csv
import json
import os
import re
import shutil
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from relbook._cli import main
from relbook.course._answers import answer_in, answers_in
from relbook.course._numbers import shown_number
from relbook.course._sheet import Question
from relbook.course._submissions import _cell
from relbook.notebook import exercises
from tests.books import edit
from tests.course.classes import Copy, rows

QUESTION = Question("### 1. A quarter", value="0.250")


def result(text):
    return {"output_type": "execute_result", "data": {"text/plain": [text]}}


def printed(text):
    return {"output_type": "stream", "name": "stdout", "text": text}


def mark(*submissions):
    assert main(["mark", "class", *(submissions or ["in"])]) == 0
    return {name: points for name, *points in rows(Path("class/marks.csv"))}


@pytest.mark.parametrize(
    ("source", "outputs", "number", "doubt"),
    [
        ("answer = f(x)\nanswer", [result("np.float64(0.25)")], 0.25, ""),
        ("answer = f(x)\nanswer", [result("array([[0.25]], dtype=float32)")], 0.25, ""),
        ("answer = f(x)\nanswer", [result("array(-2.5e-01)")], -0.25, ""),
        ("answer = f(x)\nanswer", [result("Fraction(1, 4)")], 0.25, ""),
        ("answer = f(x)\nprint(answer)", [printed("7\n0.25\n")], 0.25, ""),
        ("%pip list\nanswer = 3\nanswer: float = .25  # at last", [], 0.25, ""),
        ("answer = 0.25\nprint(step)", [printed("7\n")], 0.25, ""),
        ("answer = 0.25\nstep", [result("7")], 0.25, ""),
        ("answer = 0.25\nanswer", [result("0.5")], 0.5, "now says 0.25"),
        ("answer = None\nanswer", [result("0.25")], 0.25, "now says None"),
        ("answer = None\nanswer", [], None, ""),
        ("answer = None\nprint(step)", [printed("0.25")], None, "there is working"),
        ("answer = 1 / 4\nanswer", [], None, "no saved output"),
        ("answer = 0.25\nanswer *= 2", [], None, "no saved output"),
        ("answer = 0.25\nif x:\n    answer = 1", [], None, "no saved output"),
        ("answer = exp(0.25)", [], None, "no saved output"),
        ("answer = (", [{"output_type": "error"}], None, "error"),
        ("answer = 0,25\nanswer", [result("(0, 25)")], 0.25, ""),
        ("answer = 0,05\nanswer", [{"output_type": "error"}], 0.05, ""),
        ("answer = 0, 25\nanswer", [result("(0, 25)")], None, "other than one number"),
        ("answer = 6.0 hours  # or 7\nanswer", [{"output_type": "error"}], 6, ""),
        ("answer = 6.0 hours\nanswer", [result("5.0")], 5, "now says 6"),
        ("answer = 25%\nanswer", [], 0.25, ""),
        ("answer = '6.0 hours'", [], 6, ""),
        ("answer = f'{x} hours'\nanswer", [result("'6.0 hours'")], 6, ""),
        ("answer = f(x)\nprint(f'It is {answer:.0%}.')", [printed("It is 25%.\n")], 0.25, ""),
        ("print('The MTBF is', x)", [printed("The MTBF is 6.0\n")], 6, ""),
        ("print(x)\nprint(y)", [printed("6.0\n7.0\n")], None, "other than one number"),
        *(
            ("answer = f(x)\nanswer", [result(text)], None, "other than one number")
            for text in ("array([0.25, 1])", "True", "'0.25 or so'", "np.float64(nan)", "1e999")
        ),
    ],
)
def test_what_a_cell_answers(source, outputs, number, doubt):
    cell = _cell({"cell_type": "code", "id": "answer-1", "source": source, "outputs": outputs})
    answer = answers_in([cell], {"1": QUESTION})["1"]
    assert answer.numbers == (() if number is None else (number,))
    assert doubt in answer.doubt and bool(doubt) == bool(answer.doubt)


@pytest.mark.parametrize(
    ("text", "value", "numbers"),
    [
        ("about 6.0 hours.", "6.0", [6]),
        ("99,12 %", "0.9912", [0.9912]),
        ("25 per cent", "0.250", [0.25]),
        ("R = −2.5e-1", "0.250", [-0.25]),
        ("the one-sided bound is np.float64(0.25)", "0.250", [0.25]),
        ("1/4", "0.250", [0.25]),
        ("1,234", "1234", [1234]),
        ("1,234", "1.234", [1.234]),
        ("1.234,5 h", "1234.5", [1234.5]),
        ("1,234.5시간", "1234.5", [1234.5]),
        ("0,25; 50%", "0.25; 0.50", [0.25, 0.5]),
        ("[np.float64(0.25),\n array([0.5])]", "0.25; 0.50", [0.25, 0.5]),
        *((text, "0.25; 0.50", []) for text in ("0.25", "0.25; 0.5; 1", "[0.25, None]")),
        *(
            (text, "0.250", [])
            for text in (
                *("0.25 or 0.3", "the 90% bound is 0.25", "not 0.25", "minus 0.25"),
                *("< 0.25", "exp(0.25)", "0.25k", "0.25²", "0.25e", "0.25 x10", "1 234"),
                *("a quarter", "0.2.5", "2026-01-04", "=1/4", "0.25 thousand", "9" * 400),
            )
        ),
    ],
)
def test_a_number_among_words_counts_only_if_it_is_clear(text, value, numbers):
    answer = answer_in(text, Question(value=value))
    assert answer.numbers == pytest.approx(tuple(numbers))
    assert bool(answer.doubt) == (not numbers)


@given(st.text("0123456789.e-()[], arrayfloat", max_size=20), st.floats(-1e99, 1e99))
def test_any_output_is_read_or_passed_over(text, number):
    assert isinstance(shown_number(text), float | None)
    assert len(answer_in(text, QUESTION).numbers) <= 1
    assert shown_number(f"np.float64({number!r})") == number


@given(st.integers(-3000, 3000), st.integers(0, 4), st.floats(-3, 3))
def test_the_marker_is_as_strict_as_the_practice_copy(units, decimals, off):
    question = Question(value=f"{units / 10**decimals:.{decimals}f}")
    number = (units + off) / 10**decimals
    assert question.accepts(number) == exercises.check(number, exercises._token(units, decimals))


def test_a_class_is_marked_and_every_oddity_is_listed(folder, capsys):
    ann, bo, cy, kim = (Copy(folder / f"students/{n}.ipynb") for n in ("Ann", "Bo", "Cy", "김민수"))
    ann.cells.insert(2, ann.cells[1] | {"id": "x", "source": "open('ran', 'w')"})
    ann.answer(*ann.right).save(Path("in/deep/er/Bo.txt"))
    ann.save(Path("in/.ipynb_checkpoints/Ann-checkpoint.ipynb"))
    bo.answer(ann.right[0] + 1000, bo.right[1]).save(Path("in/homework (1).ipynb"))
    os.utime(kim.answer(*kim.right).save(Path("in/z-old.ipynb")), (0, 0))
    kim.answer(0).save(Path("in/new.ipynb"))
    shutil.copy(folder / "students/김민수.ipynb", "in/blank.ipynb")
    shutil.copy(folder / "keys/Di.ipynb", "in/Di.ipynb")
    cy.notebook["metadata"]["relbook"]["handout"]["issued"] = "last year"
    cy.answer(*cy.right).save(Path("in/Cy.ipynb"))
    for name, text in [("cut.ipynb", '{"cells": ['), ("list.ipynb", "[]"), ("scan.pdf", "%PDF")]:
        Path("in", name).write_text(text)

    marks = mark()
    assert marks.pop("student") == ["1", "2", "3", "4", "total"]
    assert marks.pop("Ann") == ["1", "1", "", "0", "2"]
    assert marks.pop("Bo") == marks.pop("김민수") == ["0", "1", "", "0", "1"]
    assert marks == {name: [*[""] * 4, "0"] for name in ("Cy", "Di", "'=1+1", "../<b>$x$</b>")}
    said = capsys.readouterr().out
    for part in (
        "Hardest first:\n  4. Write: 0 of 3 right\n  1. Divide: 1 of 3 right\n  2. Negate",
        "need a human:\n  3. Discuss\n\n",
        "Missing (4):\n  Cy\n  Di",
        "Duplicate (1):\n  김민수: marked in/new.ipynb, and not in/z-old.ipynb (would get 2)",
        "Unreadable (3)",
        "Unknown (2)",
        "from another folder",
        "it is a key",
    ):
        assert part in said.replace(os.sep, "/")
    assert f"The answer is {bo.right[0]:.3f}" in (folder / "notes/Bo.txt").read_text("utf-8")
    assert len(list(folder.glob("notes/*"))) == 7 and not list(Path().rglob("ran"))


def reverse(work):
    work.cells.reverse()


def copy_the_first_answer_to_the_end(work):
    work.cells.append(copy.deepcopy(work.answers[0]) | {"id": "new", "source": "answer = 1"})


def answer_the_second_in_a_copy_of_the_first(work):
    second = work.cells.index(work.answers[1])
    work.cells[second] = work.answers[0] | {"id": "new", "source": work.answers[1]["source"]}


def answer_in_a_new_cell(work):
    first = work.answers[0]
    work.cells.insert(work.cells.index(first), first | {"id": "new", "metadata": {}})
    first["source"] = "answer = None\nanswer"


def lose_ids_and_reverse(work):
    work.cells[:] = [cell | {"id": None} for cell in reversed(work.cells)]


def lose_ids_and_metadata(work):
    work.cells[:] = [cell | {"id": None, "metadata": {}} for cell in work.cells]


@pytest.mark.parametrize(
    "change",
    [
        reverse,
        copy_the_first_answer_to_the_end,
        answer_the_second_in_a_copy_of_the_first,
        answer_in_a_new_cell,
        lose_ids_and_reverse,
        lose_ids_and_metadata,
    ],
)
def test_answers_are_found_wherever_their_cells_went(folder, capsys, change):
    work = Copy(folder / "students/Ann.ipynb")
    change(work.answer(*work.right))
    work.save(Path("in/a.ipynb"))
    assert mark()["Ann"][-1] == "2"
    assert not re.search("exercise [12]", capsys.readouterr().out)


def test_a_second_guess_earns_nothing_and_is_pointed_out(folder, capsys):
    work = Copy(folder / "students/Ann.ipynb").answer(0)
    guess = work.answers[0] | {"id": "new", "source": f"answer = {work.right[0]}"}
    work.cells.insert(work.cells.index(work.answers[0]) + 1, guess)
    work.save(Path("in/a.ipynb"))
    assert mark()["Ann"] == ["?", "0", "", "0", "0"]
    assert "Ann, exercise 1: its cells give" in capsys.readouterr().out


def test_marking_again_keeps_edited_marks_and_skips_the_teachers_files(folder):
    work = Copy(folder / "students/Ann.ipynb")
    work.answer(*work.right).save(folder / "in/a.ipynb")
    assert mark("class") == mark("class") and not list(folder.glob("marks-*"))
    assert "Marked 1 of 7" in (folder / "summary.txt").read_text("utf-8")
    edit(folder / "marks.csv", "Ann,1,1,,0,2", "Ann,1,1,5,0,7")
    work.answer(0, 0).save(folder / "in/a.ipynb")
    assert mark("class/in")["Ann"] == ["0", "0", "", "0", "0"]
    assert "Ann,1,1,5,0,7" in (folder / "marks-edited-1.csv").read_text("utf-8")


@pytest.mark.parametrize(
    ("words", "cause"), [("book class", "no secret.json"), ("class nowhere", "no such folder")]
)
def test_a_wrong_folder_is_named(folder, capsys, words, cause):
    assert main(["mark", *words.split()]) == 2
    assert cause in capsys.readouterr().err and not (folder / "marks.csv").exists()


@pytest.mark.parametrize(
    ("outputs", "point"),
    [
        (lambda a, b: [result(f"[np.float64({a}),\n {b}]")], "1"),
        (lambda a, b: [result(f"[{a}, {a}]")], "0"),
        (lambda a, b: [result(f"[{a}]")], "?"),
        (lambda a, b: [{"output_type": "error"}], "?"),
        (lambda a, b: [], "?"),
    ],
)
def test_a_function_is_marked_by_its_saved_results(folder, outputs, point):
    work = Copy(folder / "students/Ann.ipynb")
    work.function["source"] = work.function["source"].replace("...", "return open('ran', 'w')")
    work.function["outputs"] = outputs(*work.doubled)
    work.save(Path("in/a.ipynb"))
    assert mark()["Ann"][3] == point and not Path("ran").exists()


def write_table(name, table):
    if name.endswith(".xlsx"):
        book = openpyxl.Workbook()
        for row in table:
            book.active.append(row)
        book.save(name)
    else:
        with Path(name).open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(table)
    return name


@pytest.mark.parametrize("name", ["form.csv", "form.xlsx"])
def test_a_mixed_class_is_marked_in_one_run_or_in_two(folder, capsys, name):
    ann, bo, cy, di = (Copy(folder / f"students/{n}.ipynb") for n in ("Ann", "Bo", "Cy", "Di"))
    ann.answer(*ann.right).save(Path("in/a.ipynb"))
    write_table(
        name,
        [
            ["When", "student", 1, "Q2", 3, "4. Write"],
            ["noon", "Ann"],
            ["noon", "bo", 5, 5, "", "5; 5"],
            ["later", "Bo", *bo.right, "Because", "{}; {}".format(*bo.doubled)],
            ["noon", "Cy", f"{1 / cy.right[0]:.3f}".replace(".", ","), f"{cy.right[1]} hours"],
            ["noon", "Di", 100 * di.right[0], "<b>5 or 6</b>"],
            ["noon", "Nobody", 1],
        ],
    )
    marks = mark("in", name)
    assert [marks[each] for each in ("Ann", "Bo", "Cy", "Di")] == [
        ["1", "1", "", "0", "2"],
        ["1", "1", "", "1", "3"],
        ["0", "1", "", "0", "1"],
        ["?", "?", "", "0", "0"],
    ]
    said = capsys.readouterr().out
    for part in ("Unclear: 2 answers", "row 4, and not", "'Nobody' is not in", "Worth a look (2)"):
        assert part in said
    assert "likely mistake: the wrong way up." in (folder / "notes/Cy.txt").read_text("utf-8")
    assert mark("in") == mark(name) == marks
    assert "Kept from an earlier run (3)" in capsys.readouterr().out
    Path("in/a.ipynb").unlink()
    assert mark("in")["Ann"][-1] == "0"


@pytest.mark.parametrize(
    ("entry", "known"),
    [("20231", True), ("ann@example.org", True), ("Ánn.", True), ("2026", False), ("7", False)],
)
def test_a_row_is_matched_by_what_only_one_student_has_and_is_listed(folder, capsys, entry, known):
    roster = [["student", "id", "email", "year", "seat"]]
    roster += [["Ann", "0020231", "ann@example.org", 2026, 7], ["Bo", "0020232", "", 2026, 8]]
    write_table("roster.csv", roster)
    assert main(["handout", "sums", "--roster", "roster.csv", "--out", "class"]) == 0
    right = Copy(folder / "students/Ann.ipynb").right
    marks = mark(write_table("form.csv", [["이름", "1번", "문제 2"], [entry, *right]]))
    assert marks["Ann"][:2] == (["1", "1"] if known else ["", ""])
    assert ("is taken for Ann" if known else "is not in this class") in capsys.readouterr().out


def test_a_bare_decimal_comma_or_a_missing_column_costs_no_mark_in_silence(folder):
    quotient, product = Copy(folder / "students/Ann.ipynb").right
    Path("a.csv").write_text(f"student,1,2,3\nAnn,{quotient:.3f},{product}".replace(".", ","))
    assert mark("a.csv")["Ann"] == ["?", "?", "", "?", "0"]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("student,exercise,answer\nAnn,1,5", "no column is headed as a question: 1, 2, 4"),
        ("student,1,Q1\nAnn,1,5", "two columns"),
        ("student,1,2,3,4,total\nAnn,1,?,,0,1", "holds marks"),
    ],
)
def test_a_table_that_is_not_of_answers_is_refused(folder, capsys, table, cause):
    Path("a.csv").write_text(table)
    assert main(["mark", "class", "a.csv"]) == 2
    assert cause in capsys.readouterr().err and not (folder / "marks.csv").exists()


def test_a_class_of_the_last_release_keeps_its_rules_and_its_questions(folder, names):
    """There, only a bare number counted, and no function was marked."""
    record = json.loads((folder / "secret.json").read_bytes()) | {"format": 1, "exercises": "old"}
    for student in record["students"]:
        first, second, third, fourth = student["sheet"]["questions"]
        student["sheet"]["questions"] = [
            *({k: each[k] for k in ("text", "value")} for each in (first, second)),
            *({"text": each["text"]} for each in (third, fourth)),
        ]
    (folder / "secret.json").write_text(json.dumps(record))
    work = Copy(folder / "students/Ann.ipynb")
    work.answer(f"'{work.right[0]} hours'", work.right[1]).save(Path("in/a.ipynb"))
    assert mark()["Ann"] == ["0", "1", "", "", "1"]
    after = json.loads((folder / "secret.json").read_bytes())
    assert after == record | {"marks": after["marks"]}

    write_table("late.csv", [["student"], ["Eve"]])
    assert main(["handout", "sums", "--roster", "late.csv", "--out", "class"]) == 0
    assert [row[1] for row in rows(folder / "answers.csv") if row[0] == "Eve"] == ["1", "2"]
