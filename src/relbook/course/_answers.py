"""What a student answered to each question, wherever they have moved or copied its cell."""

import ast
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from relbook.course._numbers import parsed, plain_number, shown_number
from relbook.course._sheet import Question
from relbook.course._submissions import SavedCell, answer_id


@dataclass(frozen=True)
class Answer:
    number: float | None = None
    doubt: str = ""  # for both the teacher and the student

    def __bool__(self) -> bool:
        return self.number is not None or bool(self.doubt)


def answers_in(cells: Sequence[SavedCell], questions: Mapping[str, Question]) -> dict[str, Answer]:
    """The cell that was handed out counts. If it is blank, the last `answer` added there does."""
    under = _questions_above(cells, questions)
    issued = {label: _issued(cells, under, label) for label in questions}
    added = under.keys() - {position for each in issued.values() for position in each}

    answers = {}
    for label, question in questions.items():
        if question.value:
            others = [at for at in sorted(added) if under[at] == label and _answers(cells[at])]
            found = (_read(cells[at], question) for at in others + issued[label])
            answers[label] = _chosen([*filter(None, found)], question)
            if not answers[label] and not issued[label]:
                answers[label] = Answer(doubt="its answer cell is gone")
    return answers


def _questions_above(
    cells: Sequence[SavedCell], questions: Mapping[str, Question]
) -> dict[int, str]:
    """For the position of each code cell, the label of the question that it stands under."""
    headings = {question.heading: label for label, question in questions.items() if question.text}
    under, label = {}, ""
    for position, cell in enumerate(cells):
        if cell.is_code:
            under[position] = label
        else:
            label = headings.get(cell.source.strip().partition("\n")[0].strip(), label)
    return under


def _issued(cells: Sequence[SavedCell], under: Mapping[int, str], label: str) -> list[int]:
    """A copy keeps a cell's metadata but not its id, and some editors drop one or the other."""
    tagged = [at for at in under if cells[at].exercise == label]
    found = [at for at in under if cells[at].id == answer_id(label)] or tagged
    return [at for at in found if under[at] == label] or found[:1]


def _answers(cell: SavedCell) -> bool:
    return bool(re.search(r"(?m)^answer\s*(?:=(?!=)|:|$)", cell.source))


def _chosen(found: Sequence[Answer], question: Question) -> Answer:
    numbers = [each for each in found if each.number is not None]
    chosen = [Answer(), *found, *numbers][-1]
    verdicts = {question.accepts(each.number) for each in found if each.number is not None}
    if len(verdicts) > 1:
        listed = " and ".join(dict.fromkeys(f"{each.number:.10g}" for each in numbers))
        return replace(chosen, doubt=f"its cells give {listed}, and {chosen.number:.10g} counted")
    return chosen


def _read(cell: SavedCell, question: Question) -> Answer:
    statements = parsed(cell.source)
    assigned = _assigned(statements)
    typed = plain_number(assigned) if assigned else None
    saved = _saved(cell, statements, typed is not None)
    blank = isinstance(assigned, ast.Constant) and assigned.value is None
    if saved is not None:
        if blank or (typed is not None and abs(typed - saved) > 0.51 * 10**-question.decimals):
            now = "None" if blank else f"{typed:.10g}"
            stale = f"the saved output, {saved:.10g}, counted, but the cell now says {now}"
            return Answer(saved, stale)
        return Answer(saved)
    if typed is not None or blank or not cell.source.strip():
        return Answer(typed)
    if cell.failed:
        return Answer(doubt="its cell ended in an error")
    if cell.result or cell.printed:
        return Answer(doubt="its cell shows something other than one number")
    return Answer(doubt="its cell has no saved output, and holds no plain number")


def _assigned(statements: Sequence[ast.stmt]) -> ast.expr | None:
    """What `answer` is last set to, if a simple assignment does it."""
    for statement in reversed(statements):
        match statement:
            case ast.Assign([ast.Name("answer")], value) | ast.AnnAssign(
                ast.Name("answer"), _, value
            ):
                return value
        if any(isinstance(name.ctx, ast.Store) for name in _mentions(statement)):
            break
    return None


def _mentions(statement: ast.stmt) -> list[ast.Name]:
    return [n for n in ast.walk(statement) if isinstance(n, ast.Name) and n.id == "answer"]


def _saved(cell: SavedCell, statements: Sequence[ast.stmt], has_typed: bool) -> float | None:
    """The number that the cell shows, unless that is plainly a step of the working."""
    shows = [each for each in statements if isinstance(each, ast.Expr)]
    if cell.result:
        aside = has_typed and shows and not _mentions(shows[-1])
        return None if aside else shown_number(cell.result)
    prints = [each for each in statements if _prints(each)]
    if cell.failed or (prints and not _mentions(prints[-1])):
        return None
    return shown_number(cell.printed.strip().rpartition("\n")[2])


def _prints(statement: ast.stmt) -> bool:
    return any(
        isinstance(n, ast.Name) and n.id in ("print", "display") for n in ast.walk(statement)
    )
