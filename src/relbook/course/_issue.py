"""Handouts for a roster. A second run adds to the folder, and replaces no notebook."""

import os
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path

from relbook._core.disk.output import Output
from relbook._core.errors import InputError
from relbook._core.text import counted
from relbook.course._class import RECORD, Class, Student, locked
from relbook.course._draw import Exercises
from relbook.course._handout import marked_copy, marked_key
from relbook.course._print import printable
from relbook.course._roster import Roster, file_stem, same, spreadsheet
from relbook.course._sheet import Sheet, Taken

PAGES = ("print/handouts.html", "print/keys.html")
REWRITTEN = (RECORD, "answers.csv", *PAGES)


def issue(exercises: Exercises, roster: Roster, output: Output) -> tuple[Path, list[str]]:
    """The folder that was written, and what to tell the teacher.

    The slow part, drawing, is done outside the lock, and done again if another run got in first.
    """
    while True:
        with nullcontext() if output.fresh or not output.folder.exists() else locked(output.folder):
            found, group = _record(output), _class_in(output, exercises)
        new = [name for name in roster if same(name) not in group.by_name()]
        sheets = exercises.draw(list(map(group.seed, new)), [s.sheet for s in group.students])
        remarks = []
        if group.students and new and exercises.digest() != group.exercises:
            sheets = [_like(group.students[0].sheet, sheet, output) for sheet in sheets]
            remarks.append(
                "The exercises have been edited. Only the new handouts follow the edits."
            )
        remarks += _enrol(group, roster, dict(zip(new, sheets, strict=True)), output)
        remarks += _alike(group.students)
        files = _files(group, output)
        with nullcontext() if output.fresh else locked(output.folder):
            if _record(output) == found:
                folder = output.deliver(files)
                break
    kept = len(group.students) - len(new)
    count = counted(len(new), "new handout") + f", {kept} kept as before" * (kept > 0)
    return folder, [
        *(f"Warning: {remark}" for remark in remarks),
        f"{count}. Give each student their own notebook from {folder / 'students'}",
        f"Keep the rest of {folder} to yourself: marking needs {RECORD}.",
    ]


def _record(output: Output) -> bytes | None:
    path = output.folder / RECORD
    return path.read_bytes() if not output.fresh and path.is_file() else None


def _like(first: Sheet, sheet: Sheet, output: Output) -> Sheet:
    """A late student gets the questions that the class got, and marks for no more of them."""
    theirs, own = first.numbered(), sheet.numbered()
    if list(own)[: len(theirs)] != list(theirs):
        raise InputError(
            f"The exercises are not those that {output.folder} was made from, so the class "
            "could not be marked together. Choose another folder with --out."
        )
    questions = [own[k] if theirs[k].value else replace(own[k], value="", calls="") for k in theirs]
    return replace(sheet, questions=questions)


def _enrol(group: Class, roster: Roster, sheets: Mapping[str, Sheet], output: Output) -> list[str]:
    known, remarks = group.by_name(), []
    taken = [each.stem for each in group.students + _notebooks_in(output)]
    for name, sheet in sheets.items():
        taken.append(file_stem(name, taken))
        known[same(name)] = Student(name, taken[-1], sheet)
    for name, columns in roster.items():
        had = known[same(name)].columns
        if changed := [
            f"{k} was {had[k]}" for k in had if had[k] and columns.get(k) not in (None, "", had[k])
        ]:
            remarks.append(
                f"The row of {name} has changed ({'; '.join(changed)}). If this is another student "
                "of that name, tell the two apart in the roster and run this again."
            )
        had |= {heading: cell or had.get(heading, "") for heading, cell in columns.items()}
    group.students = [known.pop(same(name)) for name in roster] + list(known.values())
    if known:
        remarks.append(
            "Not on this roster, but still in the class, since they have a handout: "
            f"{'; '.join(student.name for student in known.values())}."
        )
    return remarks


def _notebooks_in(output: Output) -> list[Path]:
    folders = () if output.fresh else ("students", "keys")
    return [path for name in folders for path in output.folder.glob(f"{name}/*.ipynb")]


def _alike(students: Sequence[Student]) -> Iterator[str]:
    """The questions whose answer can be copied from a neighbour, since they have too few."""
    shared = defaultdict(list)
    for questions in zip(*(student.sheet.questions for student in students), strict=False):
        taken, repeats = Taken(), 0
        for question in questions:
            repeats += taken.holds(question)
            taken.add(question)
        if repeats:
            who = "Every student has" if repeats == len(students) - 1 else "Some students have"
            shared[who].append(questions[0].title)
    return (f"{who} the same answer to: {'; '.join(titles)}." for who, titles in shared.items())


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
