import json
import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Barrier

import nbformat
import pytest

from relbook._cli import main
from relbook._core.disk.book import Book
from relbook._core.disk.output import Output
from relbook.course import _class
from relbook.course._class import Class
from relbook.course._draw import Exercises
from relbook.course._issue import issue
from tests.books import edit
from tests.course.classes import Copy, rows, write_roster


def handout(names, *more):
    roster = write_roster(Path("roster.csv"), names)
    return main(["handout", "sums", "--roster", str(roster), "--out", "class", *more])


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_answers_are_those_of_each_students_own_questions(folder, names):
    header, *answers = rows(folder / "answers.csv")
    assert header == ["student", "exercise", "answer"]
    assert [row[0] for row in answers[::3]] == [*names[:5], "'=1+1", names[6]]
    for name in names[:5]:
        own_copy = Copy(folder / f"students/{name}.ipynb")
        (quotient, product), doubled = own_copy.right, "{:.2f}; {:.2f}".format(*own_copy.doubled)
        own = [row[1:] for row in answers if row[0] == name]
        assert own == [["1", f"{quotient:.3f}"], ["2", str(product)], ["4", doubled]]
        assert f"Answer: {quotient:.3f}" in (folder / f"keys/{name}.ipynb").read_text("utf-8")
    assert len({row[2] for row in answers}) > len(names)


def test_a_marked_handout_holds_no_seed_hash_or_answer(folder):
    group, paper = Class.read(folder), (folder / "print/handouts.html").read_text("utf-8")
    paper = paper.partition("<body>")[2]  # the head has a font, in base 64
    for student in group.students:
        text = (folder / f"students/{student.stem}.ipynb").read_text("utf-8")
        nbformat.validate(nbformat.reads(text, as_version=4))
        for each in (text, paper):
            assert not re.search(r"(?i)seed|check|solved|[0-9a-f]{10}|2 \* x|Because", each)
            assert not any(q.value in each for q in student.sheet.questions if q.value)
        assert "def double(x):" in text and text.count("answer = None") == 2
        assert "Guess first." in text and "slide rule" not in text
    assert paper.count("Guess first.") == paper.count("slide rule") == len(group.students)
    assert re.findall(r"Answer (\d):", paper) == ["1", "2", "4"] * len(group.students)


def test_a_name_is_text_in_notebooks_and_on_paper(folder):
    assert len(list(folder.glob("students/*.ipynb"))) == len(list(folder.glob("keys/*"))) == 7
    for path in [*folder.glob("*/*.ipynb"), *folder.glob("print/*")]:
        text = path.read_text("utf-8")
        shown = json.dumps(json.loads(text)["cells"]) if path.suffix == ".ipynb" else text
        assert "<b>" not in shown
    for page in folder.glob("print/*"):
        text = page.read_text("utf-8")
        assert text.count("<article>") == text.count("<msup>") == 7 and "&lt;b&gt;$x$" in text
        assert not re.search(r"<script|<link|src=\"|url\((?!data:)", text) and "@font-face" in text


def test_a_longer_roster_keeps_numbers_and_edits_and_restores_what_is_lost(folder, names, capsys):
    edit(folder / "students/Ann.ipynb", "answer = None", "answer = 5")
    notebooks = {p: text for p, text in contents(folder).items() if p.suffix == ".ipynb"}
    earlier = rows(folder / "answers.csv")
    (folder / "keys/Bo.ipynb").unlink()
    (folder / "students/Eve.ipynb").write_text("the teacher's own")
    edit(Path("book/chapters/sums.ipynb"), "1000, 9999", "100, 999")

    assert handout(["ANN", "Eve", *names[:-1]]) == 0
    said = capsys.readouterr().out
    assert "2 new handouts, 7 kept" in said and "edited" in said and "Not on this roster" in said
    assert notebooks.items() <= contents(folder).items()
    assert rows(folder / "answers.csv")[7:] == earlier[1:]
    assert (folder / "students/Eve.ipynb").read_text() == "the teacher's own"
    assert (folder / "students/ANN-2.ipynb").exists() and (folder / "keys/Eve-2.ipynb").exists()


def test_an_answer_that_everyone_shares_is_pointed_out(folder, names, capsys):
    record = folder / "secret.json"
    record.write_text(
        re.sub(r'"value": "-\d+"', '"value": "-7"', record.read_text("utf-8")), "utf-8"
    )
    assert handout(names) == 0
    assert "same answer to: 2. Negate." in capsys.readouterr().out


@pytest.mark.parametrize("out", ["class", "new/class"])
def test_two_runs_at_once_lose_nobody(folder, names, out, monkeypatch):
    sheet, together = Class.read(folder).students[0].sheet, Barrier(2)
    waits = [together.wait] * 2

    def draw(self, seeds, others):
        if waits:  # each has read the record before either writes it
            waits.pop()(timeout=20)
        return [sheet] * len(seeds)

    def run(name):
        issue(Exercises.of(Book.here(), "sums"), {name: {}}, Output(Path(out), fresh=False))

    monkeypatch.setattr(Exercises, "draw", draw)
    with ThreadPoolExecutor() as pool:
        list(pool.map(run, ["Eve", "EVE"]))
    group = Class.read(Path(out))
    assert set(group.by_name()) == {"Eve", "EVE", *names * (out == "class")}
    for student in group.students:
        issued = Copy(Path(out, f"students/{student.stem}.ipynb")).notebook["metadata"]["relbook"]
        assert issued["handout"] == group.identity(student)


def test_a_lock_that_is_never_lifted_is_named(folder, names, monkeypatch, capsys):
    monkeypatch.setattr(_class, "_PATIENCE", 0)
    with _class.locked(folder):
        assert handout(names) == main(["mark", "class", "class"]) == 2
    assert capsys.readouterr().err.count(".relbook-lock") == 2


def test_the_rosters_other_columns_reach_the_marks_as_text(folder, capsys):
    for text in ("id,student,total\n007,Ann,=1+1\n8,Bo,x;=2\n", "student,id\nBo,9\nAnn,\n"):
        Path("roster.csv").write_text(text)
        assert main(["handout", "sums", "--roster", "roster.csv", "--out", "class"]) == 0
    assert "The row of Bo has changed (id was 8)" in capsys.readouterr().out
    assert main(["mark", "class", "class"]) == 0
    assert [row[5:] for row in rows(folder / "marks.csv")[:4]] == [
        ["total", "id", "total (roster)"],
        ["0", "9", "x;=2"],
        ["0", "007", "'=1+1"],
        ["0", "", ""],
    ]
    assert '"x;=2"' in (folder / "marks.csv").read_text("utf-8")


def test_each_folder_has_its_own_secret():
    assert len({Class("sums", "").seed("Ann") for _ in range(5)}) == 5


@pytest.mark.parametrize(
    ("harm", "cause"),
    [
        (Path.unlink, "secret.json is not"),
        (lambda path: path.write_text("{"), "is damaged"),
        (lambda path: edit(path, '"chapter": "sums"', '"chapter": "x"'), "holds handouts for x"),
    ],
)
def test_a_folder_that_cannot_be_added_to_is_left_alone(folder, names, capsys, harm, cause):
    harm(folder / "secret.json")
    before = contents(folder)
    assert handout([*names, "Eve"]) == 2
    assert cause in capsys.readouterr().err and contents(folder) == before


def test_pdf_without_a_browser_is_refused_first(folder, monkeypatch, capsys):
    monkeypatch.setenv("CHROMIUM", "no-such-browser")
    assert handout(["Eve"], "--pdf") == 2
    assert "CHROMIUM" in capsys.readouterr().err and not (folder / "students/Eve.ipynb").exists()


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs Chromium")
def test_each_student_starts_a_page_of_the_pdf(folder, names, capsys):
    assert handout(names, "--pdf") == 0
    assert len(re.findall(rb"/Type /Page\b", (folder / "print/keys.pdf").read_bytes())) == 7
    assert handout(names) == 0 and "renew" not in capsys.readouterr().out
    assert handout(names[::-1]) == 0 and "renew" in capsys.readouterr().out
