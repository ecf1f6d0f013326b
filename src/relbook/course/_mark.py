"""Set what was handed in against each student's sheet: marks, notes and a summary."""

import hashlib
import itertools
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from relbook._core.disk.files import deliver
from relbook._core.text import one_line
from relbook.course._answers import Answer, answers_in
from relbook.course._class import RECORD, Class, Student
from relbook.course._roster import same, spreadsheet
from relbook.course._submissions import Submission, Unreadable, files_in, read_submission

_OURS = ("students", "keys", "print", "notes", RECORD, "answers.csv", "marks.csv", "summary.txt")
_LISTS = ("Missing", "Duplicate", "Unreadable", "Unknown", "Worth a look")


@dataclass(frozen=True)
class Work:
    student: Student
    path: Path | None
    answers: Mapping[str, Answer]

    def points(self) -> dict[str, int]:
        questions = self.student.sheet.numbered()
        return {
            label: int(answer.number is not None and questions[label].accepts(answer.number))
            for label, answer in self.answers.items()
        }


def mark(folder: Path, submissions: Path) -> str:
    """Write the marks into the teacher's `folder`, and return the summary."""
    group, lists = Class.read(folder), {name: list[str]() for name in _LISTS}
    handed_in, students = defaultdict(list), group.by_name()
    for path in files_in(submissions, [folder / name for name in _OURS]):
        try:
            submission = read_submission(path)
        except Unreadable as cause:
            lists["Unreadable"].append(f"{path}: {cause}")
            continue
        if stranger := _why_unknown(submission, group, students):
            lists["Unknown"].append(f"{path}: {stranger}")
            continue
        name = same(submission.about["handout"]["student"])
        answers = answers_in(submission.cells, students[name].sheet.numbered())
        handed_in[name].append((submission.saved_at, Work(students[name], path, answers)))

    works = [_one_of(handed_in[name], student, lists) for name, student in students.items()]
    summary = "\n\n".join(_summary(works, lists))
    files: dict[str, str | bytes] = {f"notes/{w.student.stem}.txt": _note(w) for w in works}
    marks, path = _marks(works), folder / "marks.csv"
    if path.is_file() and _digest(edited := path.read_bytes()) != group.marks:
        names = (f"marks-edited-{number}.csv" for number in itertools.count(1))
        aside = next(name for name in names if not (folder / name).exists())
        files[aside] = edited
        summary += f"\n\nmarks.csv had been edited. That version is kept as {aside}."
    group.marks = _digest(marks.encode())
    deliver(
        folder, files | {"marks.csv": marks, "summary.txt": f"{summary}\n", RECORD: group.text()}
    )
    return summary


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _why_unknown(submission: Submission, group: Class, students: Mapping[str, Student]) -> str:
    match submission.about:
        case {"handout": {"chapter": str(chapter), "issued": issued, "student": str(name)}}:
            whose = f"it is the handout of {name[:80]}"
            if chapter != group.chapter:
                return f"{whose} for {chapter[:80]}"
            if issued != group.issued:
                return f"{whose} from another folder, with other numbers"
            return "" if same(name) in students else f"{whose}, who is not in this class"
        case {"key": _}:
            return "it is a key"
    return "it is not a handout made for a roster"


def _one_of(
    copies: Sequence[tuple[float, Work]], student: Student, lists: Mapping[str, list[str]]
) -> Work:
    """The copy with the most answers, and of those the newest. Their marks play no part."""
    if not copies:
        lists["Missing"].append(student.name)
        return Work(student, None, {})

    def merit(copy: tuple[float, Work]) -> tuple[int, float]:
        return sum(each.number is not None for each in copy[1].answers.values()), copy[0]

    work, *others = (work for _, work in sorted(copies, key=merit, reverse=True))
    if others:
        rest = ", ".join(
            f"{each.path} (would get {sum(each.points().values())})" for each in others
        )
        lists["Duplicate"].append(f"{student.name}: marked {work.path}, and not {rest}")
    lists["Worth a look"].extend(
        f"{student.name}, exercise {label}: {answer.doubt}"
        for label, answer in work.answers.items()
        if answer.doubt
    )
    return work


def _marks(works: Sequence[Work]) -> str:
    labels, rows = list(works[0].student.sheet.numbered()), []
    for work in works:
        points = work.points()
        cells = [*(points.get(label, "") for label in labels), sum(points.values())]
        rows.append([work.student.name, *map(str, cells)])
    return spreadsheet(["student", *labels, "total"], rows)


def _note(work: Work) -> str:
    sheet, points = work.student.sheet, work.points()
    lines = [sheet.title.lstrip("# "), f"For {work.student.name}", ""]
    if work.path is None:
        return "\n".join([*lines, "No notebook of yours was found that could be read.\n"])
    lines += [f"{sum(points.values())} of {len(points)} numeric answers are right.", ""]
    for label, question in sheet.numbered().items():
        answer = work.answers.get(label)
        if answer is None:
            verdict = "left for your teacher to mark."
        elif points[label]:
            verdict = "right."
        else:
            gave = "no answer" if answer.number is None else f"you gave {answer.number:.10g}"
            verdict = f"{gave}. The answer is {question.value}."
        doubt = f" Note: {answer.doubt}." if answer and answer.doubt else ""
        lines.append(f"{question.title or label}: {verdict}{doubt}")
    return "\n".join(lines) + "\n"


def _summary(works: Sequence[Work], lists: Mapping[str, Sequence[str]]) -> Iterator[str]:
    def listing(heading: str, lines: Sequence[str]) -> str:
        return "\n  ".join([f"{heading}:", *map(one_line, lines)])

    points = [work.points() for work in works if work.path]
    questions = works[0].student.sheet.numbered()
    right = {k: sum(each.get(k, 0) for each in points) for k in questions if questions[k].value}
    yield f"Marked {len(points)} of {len(works)} students." + (
        f" Their mean is {sum(right.values()) / len(points):.1f} of {len(right)}." if points else ""
    )
    if points and right:
        ranked = sorted(right, key=right.__getitem__)
        lines = [f"{questions[k].title}: {right[k]} of {len(points)} right" for k in ranked]
        yield listing("Hardest first", lines)
    if unmarked := [question.title for label, question in questions.items() if label not in right]:
        yield listing("Unmarked, since they need a human", unmarked)
    yield from (listing(f"{name} ({len(lines)})", lines) for name, lines in lists.items() if lines)
