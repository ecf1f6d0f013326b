"""Handouts for a roster. A second run adds to the folder, and replaces no notebook."""

import os
from collections.abc import Sequence
from pathlib import Path

from relbook._core.disk.output import Output
from relbook._core.errors import InputError
from relbook._core.text import counted
from relbook.course._class import RECORD, Class, Student
from relbook.course._draw import Exercises
from relbook.course._handout import marked_copy, marked_key
from relbook.course._print import printable
from relbook.course._roster import file_stem, same, spreadsheet

PAGES = ("print/handouts.html", "print/keys.html")
REWRITTEN = (RECORD, "answers.csv", *PAGES)
_ENOUGH_TO_TELL = 5  # fewer students may share an answer by chance


def issue(exercises: Exercises, names: Sequence[str], output: Output) -> tuple[Path, list[str]]:
    """The folder that was written, and what to tell the teacher."""
    group, remarks = _class_in(output, exercises), []
    known = group.by_name()
    new = [name for name in names if same(name) not in known]
    sheets = exercises.draw([group.seed(name) for name in new])
    if known and new and exercises.digest() != group.exercises:
        if list(sheets[0].numbered()) != list(group.students[0].sheet.numbered()):
            raise InputError(
                f"The exercises are not those that {output.folder} was made from, so the class "
                "could not be marked together. Choose another folder with --out."
            )
        remarks.append("The exercises have been edited. Only the new handouts follow the edits.")

    taken = [each.stem for each in group.students + _notebooks_in(output)]
    for name, sheet in zip(new, sheets, strict=True):
        taken.append(file_stem(name, taken))
        known[same(name)] = Student(name, taken[-1], sheet)
    group.students = [known.pop(same(name)) for name in names] + list(known.values())
    if known:
        remarks.append(
            "Not on this roster, but still in the class, since they have a handout: "
            f"{'; '.join(student.name for student in known.values())}."
        )

    if alike := _alike(group.students):
        remarks.append(f"Every student has the same answer to: {'; '.join(alike)}.")

    folder = output.deliver(_files(group, output))
    kept = len(group.students) - len(new)
    count = counted(len(new), "new handout") + f", {kept} kept as before" * (kept > 0)
    return folder, [
        *(f"Warning: {remark}" for remark in remarks),
        f"{count}. Give each student their own notebook from {folder / 'students'}",
        f"Keep the rest of {folder} to yourself: marking needs {RECORD}.",
    ]


def _notebooks_in(output: Output) -> list[Path]:
    folders = () if output.fresh else ("students", "keys")
    return [path for name in folders for path in output.folder.glob(f"{name}/*.ipynb")]


def _alike(students: Sequence[Student]) -> list[str]:
    """The numeric questions whose answer can be copied from a neighbour."""
    if len(students) < _ENOUGH_TO_TELL:
        return []
    by_question = zip(*(student.sheet.questions for student in students), strict=False)
    return [
        first.title
        for first, *rest in by_question
        if first.value and all(each.value == first.value for each in rest)
    ]


def _class_in(output: Output, exercises: Exercises) -> Class:
    folder = output.folder
    if not output.fresh and (folder / RECORD).exists():
        group = Class.read(folder)
        if group.chapter != exercises.chapter:
            raise InputError(
                f"{folder} holds handouts for {group.chapter}. Choose another folder with --out."
            )
        return group
    at_risk = [*_notebooks_in(output), *filter(Path.exists, map(folder.joinpath, REWRITTEN))]
    if at_risk and not output.fresh:
        raise InputError(
            f"{at_risk[0]} is there, but {RECORD} is not, so earlier numbers could not be kept. "
            "Put it back, or choose another folder with --out."
        )
    return Class(exercises.chapter, exercises.digest())


def _files(group: Class, output: Output) -> dict[str, str]:
    files = {}
    for student in group.students:
        files[f"students/{student.stem}.ipynb"] = marked_copy(
            student.sheet, group.identity(student)
        )
        files[f"keys/{student.stem}.ipynb"] = marked_key(student.sheet, student.name)
    if not output.fresh:
        files = {name: files[name] for name in files if not os.path.lexists(output.folder / name)}
    answers = (
        (student.name, label, question.value)
        for student in group.students
        for label, question in student.sheet.numbered().items()
        if question.value
    )
    sheets = {student.name: student.sheet for student in group.students}
    for name, page in zip(PAGES, (printable(sheets, key) for key in (False, True)), strict=True):
        path = output.folder / name  # an unchanged page keeps its date, which its PDF is judged by
        if output.fresh or not path.is_file() or path.read_bytes() != page.encode():
            files[name] = page
    return files | {
        RECORD: group.text(),
        "answers.csv": spreadsheet(["student", "exercise", "answer"], answers),
    }
