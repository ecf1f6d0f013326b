"""A class's work as marks, notes and a summary."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from relbook._core.text import counted, one_line
from relbook.course._answers import Answer
from relbook.course._class import Student
from relbook.course._roster import spreadsheet
from relbook.course._sheet import Question


@dataclass(frozen=True)
class Work:
    student: Student
    place: str  # a file, or a row of one; empty if nothing was handed in
    answers: Mapping[str, Answer]
    strict: bool = False
    file: str = ""  # absolute
    age: tuple[float, int] = (0, 0)  # when the file was saved, and the row

    def points(self) -> dict[str, int]:
        """For each answer but the unclear ones, which wait for the teacher."""
        questions = self.student.sheet.numbered()
        right = {k: questions[k].accepts(*each.numbers) for k, each in self.answers.items()}
        return {
            k: int(ok) for k, ok in right.items() if ok or self.strict or not self.answers[k].doubt
        }

    def total(self) -> int:
        return sum(self.points().values())


def marks(works: Sequence[Work]) -> str:
    labels, rows = list(works[0].student.sheet.numbered()), []
    others = list(dict.fromkeys(heading for work in works for heading in work.student.columns))
    for work in works:
        points = dict.fromkeys(work.answers, "?") | {k: str(v) for k, v in work.points().items()}
        cells = [*(points.get(label, "") for label in labels), str(work.total())]
        rows.append([work.student.name, *cells, *(work.student.columns.get(k, "") for k in others)])
    ours = ["student", *labels, "total"]
    return spreadsheet(
        [*ours, *(f"{k} (roster)" if k.lower() in ours else k for k in others)], rows
    )


def note(work: Work) -> str:
    sheet, points = work.student.sheet, work.points()
    lines = [sheet.title.lstrip("# "), f"For {work.student.name}", ""]
    if not work.place:
        what = "notebook" if work.strict else "work"
        return "\n".join([*lines, f"No {what} of yours was found that could be read.\n"])
    lines += [f"{work.total()} of {len(work.answers)} numeric answers are right.", ""]
    for label, question in sheet.numbered().items():
        answer = work.answers.get(label)
        if answer is None or label not in points:
            verdict = "left for your teacher to mark."
        elif points[label]:
            verdict = "right."
        else:
            gave = f"you gave {answer}" if answer.numbers else "no answer"
            verdict = f"{gave}. The answer is {question.value}."
            if mistake := _mistake(question, answer):
                verdict += f" The likely mistake: {mistake}."
        doubt = f" Note: {answer.doubt}." if answer and answer.doubt else ""
        lines.append(f"{question.title or label}: {verdict}{doubt}")
    return "\n".join(lines) + "\n"


def _mistake(question: Question, answer: Answer) -> str:
    if question.accepts(*answer.numbers):
        return ""
    coarser = (
        tuple(round(each, decimals) for each in question.numbers)
        for decimals in range(1, question.decimals)
    )
    rounded = any(answer.numbers) and answer.numbers in coarser
    return question.mistake(answer.numbers) or "too few decimals" * rounded


def summary(works: Sequence[Work], lists: Mapping[str, Sequence[str]]) -> Iterator[str]:
    def listing(heading: str, lines: Sequence[str]) -> str:
        return "\n  ".join([f"{heading}:", *map(one_line, lines)])

    points = [work.points() for work in works if work.place]
    questions = works[0].student.sheet.numbered()
    right = {k: sum(each.get(k, 0) for each in points) for k in questions if questions[k].value}
    yield f"Marked {len(points)} of {len(works)} students." + (
        f" Their mean is {sum(right.values()) / len(points):.1f} of {len(right)}." if points else ""
    )
    yield from _unclear(works)
    if points and right:
        ranked = sorted(right, key=right.__getitem__)
        lines = [f"{questions[k].title}: {right[k]} of {len(points)} right" for k in ranked]
        yield listing("Hardest first", lines)
    if unmarked := [question.title for label, question in questions.items() if label not in right]:
        yield listing("Unmarked, since they need a human", unmarked)
    yield from (listing(f"{name} ({len(lines)})", lines) for name, lines in lists.items() if lines)


def _unclear(works: Sequence[Work]) -> Iterator[str]:
    if count := sum(len(work.answers) - len(work.points()) for work in works):
        yield f"Unclear: {counted(count, 'answer')}, with ? in marks.csv and no part in the totals."
