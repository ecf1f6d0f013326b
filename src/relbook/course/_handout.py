"""A sheet as notebooks: a practice copy that checks itself, a copy to be marked, and the key."""

import json
import re
from collections.abc import Iterator, Mapping

from relbook._core.disk.book import (
    Book,
    Cell,
    code_cell,
    markdown_cell,
    new_notebook,
    notebook_text,
)
from relbook._core.disk.edits import sealed
from relbook._core.errors import InputError
from relbook._render.html import literal
from relbook.course._draw import Exercises
from relbook.course._print import printable
from relbook.course._sheet import Question, Sheet
from relbook.course._submissions import answer_id

_PRACTICE = """\
Run the first cell, then work in the cell under each question. Where there is a number to find, put
it in `answer`: `check` says whether it is right without showing it."""
_MARKED = """\
These numbers are yours alone. Run the first cell, then work under each question, in as many cells
as you like. Where there is a number to find, put it in place of `None` and **run that cell, so that
the number shows under it**. It may be one out in the last decimal asked for. Where there is a
function to write, write it in its own cell and run that, so that its results show. Save this
notebook and hand it in, under any name. Do not copy your work into a new one."""
_CHECKS = re.compile(r"(?m)^from relbook\.notebook\.exercises import (?:\([^)]*\))?.*\n?")
_OPEN = "# Your work"


def handout_files(book: Book, chapter: str, seed: int) -> dict[str, str]:
    if seed < 0:
        raise InputError(f"--seed must be a whole number of 0 or more, not {seed}.")
    [sheet] = Exercises.of(book, chapter).draw([seed])
    student = [markdown_cell(f"{sheet.title}\n\nExercises, handout {seed}. {_PRACTICE}")]
    student += map(code_cell, sheet.imports)
    for question in sheet.questions:
        checked = question.answer and f'answer = None\ncheck(answer, "{question.answer}")'
        student += [*_asked(question), code_cell(checked or question.starter or _OPEN)]
    return {
        "student.ipynb": sealed(student),
        "solutions.ipynb": sealed(_key(sheet, f"Solutions to handout {seed}.")),
        "student.html": printable({f"Handout {seed}": sheet}, key=False),
        "solutions.html": printable({f"Handout {seed}": sheet}, key=True),
    }


def marked_copy(sheet: Sheet, identity: Mapping[str, str]) -> str:
    """It says whose it is, and holds nothing that could confirm an answer."""
    cells = [markdown_cell(f"{sheet.title}\n\nFor {literal(identity['student'])}.\n\n{_MARKED}")]
    cells += [code_cell(_CHECKS.sub("", source).strip()) for source in sheet.imports]
    for label, question in sheet.numbered().items():
        work = code_cell(question.to_fill_in)
        cells += [*_asked(question), work | {"metadata": {"relbook": {"exercise": label}}}]
    notebook = json.loads(new_notebook(cells, relbook={"handout": dict(identity)}))
    for cell in notebook["cells"]:
        if "relbook" in cell["metadata"]:
            cell["id"] = answer_id(cell["metadata"]["relbook"]["exercise"])
    return notebook_text(notebook)


def marked_key(sheet: Sheet, student: str) -> str:
    cells = _key(sheet, f"Solutions for {literal(student)}.")
    return new_notebook(cells, relbook={"key": {"student": student}})


def _asked(question: Question, key: bool = False) -> Iterator[Cell]:
    hint = f"\n\n<details><summary>Hint</summary>\n\n{question.hint}\n\n</details>"
    if question.text:
        yield markdown_cell(question.text + hint * bool(question.hint))
    if question.given and (key or not question.calls):
        yield code_cell(question.given)


def _key(sheet: Sheet, subtitle: str) -> list[Cell]:
    cells = [markdown_cell(f"{sheet.title}\n\n{subtitle}"), *map(code_cell, sheet.imports)]
    for question in sheet.questions:
        cells += _asked(question, key=True)
        if question.working:
            cells.append(code_cell(question.working, *filter(None, [question.solution])))
    return cells
