"""What a student answered to each question, wherever they have moved or copied its cell."""

import ast
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from relbook._core.text import counted, one_line
from relbook.course._numbers import parsed, plain_number, shown_number, written_numbers
from relbook.course._sheet import Question
from relbook.course._submissions import SavedCell, answer_id


@dataclass(frozen=True)
class Answer:
    numbers: tuple[float, ...] = ()  # one, or a function's results
    doubt: str = ""  # for both the teacher and the student

    def __bool__(self) -> bool:
        return bool(self.numbers or self.doubt)

    def __str__(self) -> str:
        return "; ".join(f"{each:.10g}" for each in self.numbers)


def answer_in(text: str, question: Question) -> Answer:
    """What a cell of a table, or a line that was printed, answers."""
    if not any(map(str.isalnum, text)):
        return Answer()
    if numbers := _numbers_in(text, question, strict=False):
        return Answer(numbers)
    wanted = counted(len(question.numbers), "number")
    return Answer(doubt=f"{one_line(text)[:80]!r} is not clearly {wanted}")


def answers_in(
    cells: Sequence[SavedCell], questions: Mapping[str, Question], strict: bool = False
) -> dict[str, Answer]:
    """The cell that was handed out counts. If it is blank, the last `answer` added there does.

    If `strict`, only a bare number is read.
    """
    under = _questions_above(cells, questions)
    issued = {label: _issued(cells, under, label) for label in questions}
    added = under.keys() - {position for each in issued.values() for position in each}

    answers = {}
    for label, question in questions.items():
        if question.value:
            others = [cells[at] for at in sorted(added) if under[at] == label]
            own = [cells[at] for at in issued[label]]
            found = (_read(cell, question, strict) for cell in [*filter(_answers, others), *own])
            answers[label] = _chosen([*filter(None, found)], question) or _blank(
                own, [] if strict else [*others, *own], question
            )
    return answers


def _blank(own: Sequence[SavedCell], under: Sequence[SavedCell], question: Question) -> Answer:
    """No answer, unless there are signs of one in the cells `under` the question."""
    if not own and all(cell.source.strip() != question.to_fill_in for cell in under):
        return Answer(doubt="its answer cell is gone")
    handed_out = ("", question.given.strip(), question.to_fill_in)
    if any(cell.source.strip() not in handed_out for cell in under):
        return Answer(doubt="there is working, but no number in `answer`")
    return Answer()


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
    numbers = [each for each in found if each.numbers]
    chosen = [Answer(), *found, *numbers][-1]
    if len({question.accepts(*each.numbers) for each in numbers}) > 1:
        listed = " and ".join(dict.fromkeys(map(str, numbers)))
        return replace(chosen, doubt=f"its cells give {listed}, and {chosen} counted")
    return chosen


def _read(cell: SavedCell, question: Question, strict: bool) -> Answer:
    statements = parsed(cell.source)
    assigned = _assigned(statements)
    typed = Answer(_typed(cell.source, assigned, question, strict))
    shown = _shown(cell, statements, bool(typed), strict)
    saved = Answer(_numbers_in(shown, question, strict))
    blank = isinstance(assigned, ast.Constant) and assigned.value is None
    if saved:
        gaps = (abs(a - b) for a, b in zip(typed.numbers, saved.numbers, strict=False))
        if blank or max(gaps, default=0) > 0.51 * 10**-question.decimals:
            stale = f"the saved output, {saved}, counted, but the cell now says {typed or None}"
            return replace(saved, doubt=stale)
        return saved
    if typed or blank or cell.source.strip() in ("", question.to_fill_in):
        return typed
    return Answer(doubt=_why_unread(cell, question))


def _why_unread(cell: SavedCell, question: Question) -> str:
    if cell.failed:
        return "its cell ended in an error"
    if cell.result or cell.printed:
        wanted = "the function's results" if question.calls else "one number"
        return f"its cell shows something other than {wanted}"
    return "its cell has no saved output, and holds no plain number"


def _numbers_in(text: str, question: Question, strict: bool) -> tuple[float, ...]:
    if (number := shown_number(text)) is not None:
        return (number,) if len(question.numbers) == 1 else ()
    return () if strict else written_numbers(text, question)


def _typed(
    source: str, assigned: ast.expr | None, question: Question, strict: bool
) -> tuple[float, ...]:
    """What `answer` is set to in so many words, even if Python would not take it."""
    if assigned and (number := plain_number(assigned)) is not None:
        return (number,) if len(question.numbers) == 1 else ()
    if strict:
        return ()
    if isinstance(assigned, ast.Constant) and isinstance(assigned.value, str):
        return _numbers_in(assigned.value, question, strict)
    literal = isinstance(assigned, ast.Tuple | ast.List) or not parsed(source)
    lines = re.findall(r"(?m)^answer *= *([-\[(]?\.?\d[^#\n]*)", source) if literal else []
    return written_numbers(lines[0], question) if len(lines) == 1 else ()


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


def _shown(cell: SavedCell, statements: Sequence[ast.stmt], has_typed: bool, strict: bool) -> str:
    """What the cell shows, unless that is plainly a step of the working."""
    shows = [each for each in statements if isinstance(each, ast.Expr)]
    if cell.result:
        aside = has_typed and shows and not _mentions(shows[-1])
        return "" if aside else cell.result
    prints, lines = [each for each in statements if _prints(each)], cell.printed.strip().split("\n")
    all_there_is = not strict and len(lines) == 1 and not any(map(_mentions, statements))
    step = prints and not _mentions(prints[-1]) and not all_there_is
    return "" if cell.failed or step else lines[-1]


def _prints(statement: ast.stmt) -> bool:
    return any(
        isinstance(n, ast.Name) and n.id in ("print", "display") for n in ast.walk(statement)
    )
