"""A table of answers, from a form or typed from paper: a row a student, and a column a question."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from relbook._core.errors import InputError
from relbook._core.text import one_line, spreadsheet_text
from relbook.course._answers import Answer, answer_in
from relbook.course._class import Class, Student
from relbook.course._roster import same, students_table

# As marks.csv has it, as a workbook stores that, or as a form might put it.
_HEADING = re.compile(
    r"(?i)(?:q|question|exercise|answer|문제)? *(\d+[a-z]?)(?:\.0|번|[.):](?: .*)?)?"
)


def rows_in(
    path: Path, group: Class, options: Mapping[str, str | None], lists: Mapping[str, list[str]]
) -> Iterator[tuple[Student, int, dict[str, Answer]]]:
    """Each row that has an answer, with its number. What is odd goes into `lists`."""
    from relbook.records.internal import UNCALCULATED

    table, names = students_table(path, options)
    headings = [one_line(column.heading) for column in table.columns]
    places = _places(path, headings, group)
    lists["Worth a look"].extend(table.warnings)
    rows = list(zip(*([str(c.distinct[k]) for k in c.codes] for c in table.columns), strict=True))
    if {row[at] for row in rows for at in places.values()} <= {"0", "1", "?", ""} and (
        "total" in headings
    ):
        raise InputError(f"{path} holds marks, and not answers.")
    for number, row in zip(table.rows.tolist(), rows, strict=True):
        cells = {k: row[at].replace(UNCALCULATED, "=formula()") for k, at in places.items()}
        if not any(cells.values()):
            continue
        name = one_line(row[names.position])
        student = _whose(name, group)
        if not student and (student := _likely(name, group)):
            guess = f"{path}, row {number}: {name[:80]!r} is taken for {student.name}"
            lists["Worth a look"].append(guess)
        if student:
            yield student, number, _answers(cells, student, table.source.delimiter == ",")
        else:
            lists["Unknown"].append(f"{path}, row {number}: {name[:80]!r} is not in this class")


def _places(path: Path, headings: list[str], group: Class) -> dict[str, int]:
    """The column of each marked question."""
    marked = [k for k, each in group.students[0].sheet.numbered().items() if each.value]
    places: dict[str, int] = {}
    for at, heading in enumerate(headings):
        found = _HEADING.fullmatch(heading)
        if found and found[1] in marked and places.setdefault(found[1], at) != at:
            raise InputError(f"{path}: two columns are headed as question {found[1]}.")
    if not places:
        raise InputError(f"{path}: no column is headed as a question: {', '.join(marked)}.")
    return places


def _whose(name: str, group: Class) -> Student | None:
    """By the name as the roster or marks.csv has it, or in other capitals if only one fits."""
    if exact := group.by_name().get(same(name)):
        return exact
    wanted = same(spreadsheet_text(name)).casefold()
    found = [s for s in group.students if same(spreadsheet_text(s.name)).casefold() == wanted]
    return found[0] if len(found) == 1 else None


def _likely(entry: str, group: Class) -> Student | None:
    """The only student whose name, number or address it is, but for accents, order and signs."""

    def known_by(student: Student) -> list[str]:
        ids = (each for each in student.columns.values() if re.search(r"@|\d{4}", each))
        return [student.name, *ids]

    wanted = _words(entry)
    found = [s for s in group.students if wanted and wanted in map(_words, known_by(s))]
    return found[0] if len(found) == 1 else None


def _words(text: str) -> list[str]:
    """A spreadsheet drops the zeros that lead a student number."""
    plain = re.sub("[\u0300-\u036f'’]", "", unicodedata.normalize("NFKD", text.casefold()))
    return sorted(word.lstrip("0") for word in re.findall(r"\w+", plain))


def _answers(cells: Mapping[str, str], student: Student, commas: bool) -> dict[str, Answer]:
    answers, cut = {}, ""
    following = dict(zip(cells, list(cells.values())[1:], strict=False))
    for label, question in student.sheet.numbered().items():
        if not question.value:
            continue
        if label not in cells:
            answers[label] = Answer(doubt="the table has no column for it")
            continue
        answers[label] = answer = answer_in(cells[label], question)
        joined = f"{cells[label]}.{following.get(label, '')}"
        split = commas and question.decimals and re.fullmatch(r"-?\d+\.\d+", joined)
        if split and (cells[label] == "0" or question.accepts(float(joined))):
            cut = cut or f"a decimal comma may have cut answer {label} in two"
        if cut and not question.accepts(*answer.numbers):
            answers[label] = replace(answer, doubt=cut)
    return answers
