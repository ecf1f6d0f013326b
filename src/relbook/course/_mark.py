"""Find each student's work among what was handed in, and write the results."""

import hashlib
import itertools
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, replace
from pathlib import Path

from relbook._core.disk.files import deliver
from relbook.course._answers import Answer, answers_in
from relbook.course._class import RECORD, Class, Student, locked, no_class
from relbook.course._results import Work, marks, note, summary
from relbook.course._roster import same
from relbook.course._sheet import Question
from relbook.course._submissions import TABLES, Submission, Unreadable, files_in, read_submission
from relbook.course._table import rows_in

Lists = Mapping[str, list[str]]

_OURS = ("students", "keys", "print", "notes", RECORD, "answers.csv", "marks.csv", "summary.txt")
_KEPT = "Kept from an earlier run"
_LISTS = ("Missing", _KEPT, "Duplicate", "Unreadable", "Unknown", "Worth a look")


def mark(folder: Path, sources: Sequence[Path], sheet: str | None, encoding: str | None) -> str:
    """Write the marks into the teacher's `folder`, and return the summary."""
    if not folder.is_dir():
        raise no_class(folder)
    with locked(folder):
        group, lists = Class.read(folder), {name: list[str]() for name in _LISTS}
        sources, handed_in = (
            list({each.resolve(): each for each in sources}.values()),
            defaultdict(list),
        )
        tables = [each for each in sources if each.suffix.lower() in TABLES and not each.is_dir()]
        passed_over = [*tables, *(folder / name for name in _OURS)]
        for source in sources:
            if source in tables:
                found = _rows(source, group, {"sheet": sheet, "encoding": encoding}, lists)
            else:
                found = _notebooks(source, group, passed_over, lists)
            for work in found:
                handed_in[work.student.name].append(work)
        works = [_one_of(handed_in[each.name], each, sources, lists) for each in group.students]
        works = [w if w.place else replace(w, strict=group.strict) for w in works]
        return _write(folder, group, works, "\n\n".join(summary(works, lists)))


def _rows(
    path: Path, group: Class, options: Mapping[str, str | None], lists: Lists
) -> Iterator[Work]:
    for student, row, answers in rows_in(path, group, options, lists):
        place, age = f"{path}, row {row}", (path.stat().st_mtime, row)
        yield Work(student, place, _queried(answers, student), False, str(path.resolve()), age)


def _notebooks(source: Path, group: Class, ours: Sequence[Path], lists: Lists) -> Iterator[Work]:
    students = group.by_name()
    for path in files_in(source, ours):
        try:
            submission = read_submission(path)
        except Unreadable as cause:
            lists["Unreadable"].append(f"{path}: {cause}")
            continue
        if stranger := _why_unknown(submission, group, students):
            lists["Unknown"].append(f"{path}: {stranger}")
            continue
        student = students[same(submission.about["handout"]["student"])]
        answers = answers_in(submission.cells, student.sheet.numbered(), group.strict)
        answers = answers if group.strict else _queried(answers, student)
        age = (submission.saved_at, 0)
        yield Work(student, str(path), answers, group.strict, str(path.resolve()), age)


def _queried(answers: Mapping[str, Answer], student: Student) -> dict[str, Answer]:
    """A wrong answer that would be right if it were read another way is a doubtful one."""

    def doubt(numbers: Sequence[float], question: Question) -> str:
        if question.accepts(*numbers):
            return ""
        if any(question.accepts(*(n * factor for n in numbers)) for factor in (100, 0.01, 1000)):
            return "it is right but for its unit or a per cent sign"
        return "its results are in the reverse order" * question.accepts(*numbers[::-1])

    questions = student.sheet.numbered()
    return {
        label: replace(each, doubt=each.doubt or doubt(each.numbers, questions[label]))
        for label, each in answers.items()
    }


def _write(folder: Path, group: Class, works: Sequence[Work], said: str) -> str:
    files: dict[str, str | bytes] = {f"notes/{w.student.stem}.txt": note(w) for w in works}
    table, path = marks(works), folder / "marks.csv"
    if path.is_file() and _digest(edited := path.read_bytes()) != group.marks:
        names = (f"marks-edited-{number}.csv" for number in itertools.count(1))
        aside = next(name for name in names if not (folder / name).exists())
        files[aside] = edited
        said += f"\n\nmarks.csv had been edited. That version is kept as {aside}."
    group.marks = _digest(table.encode())
    for work in works:
        answers = {label: asdict(each) for label, each in work.answers.items()}
        kept = {"place": work.place, "file": work.file, "age": work.age, "answers": answers}
        work.student.handed_in = kept if work.place and not work.strict else {}
    deliver(folder, files | {"marks.csv": table, "summary.txt": f"{said}\n", RECORD: group.text()})
    return said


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


def _earlier(student: Student, sources: Sequence[Path]) -> Iterator[Work]:
    """The work that was marked last time, unless the place that it came from is read again."""
    kept = student.handed_in
    if kept and not any(Path(kept["file"]).is_relative_to(each.resolve()) for each in sources):
        answers = {
            k: Answer(tuple(v["numbers"]), v.get("doubt", "")) for k, v in kept["answers"].items()
        }
        yield Work(student, kept["place"], answers, False, kept["file"], tuple(kept["age"]))


def _one_of(found: Sequence[Work], student: Student, sources: Sequence[Path], lists: Lists) -> Work:
    """The copy with the most answers, and of those the newest. Their marks play no part."""
    now = [each.answers for each in found]
    earlier = [each for each in _earlier(student, sources) if each.answers not in now]
    if not found and not earlier:
        lists["Missing"].append(student.name)
        return Work(student, "", {})

    def merit(copy: Work) -> tuple[int, tuple[float, int]]:
        return sum(bool(each.numbers) for each in copy.answers.values()), copy.age

    work, *others = sorted([*found, *earlier], key=merit, reverse=True)
    if work in earlier:
        lists[_KEPT].append(f"{student.name}: {work.place}")
    if others:
        rest = ", ".join(f"{each.place} (would get {each.total()})" for each in others)
        lists["Duplicate"].append(f"{student.name}: marked {work.place}, and not {rest}")
    questions = student.sheet.numbered()
    lists["Worth a look"].extend(
        f"{student.name}, exercise {label}: {answer.doubt}"
        + f". See {work.place}; the answer is {questions[label].value}" * (not work.strict)
        for label, answer in work.answers.items()
        if answer.doubt
    )
    return work
