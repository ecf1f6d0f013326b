"""What the one kernel does: run the exercise cells for each seed in turn."""

import json
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path
from types import CodeType
from typing import Any

from IPython.core.inputtransformer2 import TransformerManager
from IPython.utils.capture import capture_output

from relbook._core.disk.book import Cell, tags
from relbook._core.errors import BuildError
from relbook.course._sheet import Question, Sheet, Taken

Names = dict[str, Any]
Carried = list[dict[str, Any]]

_TRIES = 100
_TRIES_ONCE_FULL = 2  # for a question that has fewer answers than the class has students


def draw_all(folder: str) -> None:
    """Read ``order.json``, and write a sheet beside it for each of its seeds."""
    order = json.loads(Path(folder, "order.json").read_bytes())
    setter = Setter(order["title"], order["cells"], order.get("others"))
    for number, seed in enumerate(order["seeds"]):
        text = json.dumps(asdict(setter.sheet(seed)))
        Path(folder, f"sheet-{number}.json").write_text(text, encoding="utf-8")


class Setter:
    """With `others`, the answers on a class's earlier sheets, it sets sheets for marks."""

    def __init__(
        self, title: str, cells: list[Cell], others: Sequence[Sequence[str]] | None = None
    ) -> None:
        self._title, self._for_marks = title, False
        self._cells = [(cell, _compiled(cell)) for cell in cells]
        self._solved: dict[tuple[CodeType, str], tuple[Carried, Names]] = {}
        self._taken = defaultdict[int, Taken](Taken)
        self._tries: dict[int, int] = {}
        if others is not None:
            self.sheet(0)  # the book's own, whose answers are public
            self._for_marks = True
            for values in others:
                self._take([Question(value=each) for each in values])

    def sheet(self, seed: int) -> Sheet:
        sheet = Sheet(self._title, [], [])
        names: Names = {"__name__": "__main__"}
        imported, asking = dict(names), None
        for cell, code in self._cells:
            try:
                if "exercise-seed" in tags(cell):
                    names |= {"exercise_seed": seed, "for_marks": self._for_marks}
                elif "solution" in tags(cell):
                    given = sheet.questions[-1].given if sheet.questions else ""
                    _add(sheet, self._solve(code, given, imported, names), cell["source"])
                    if asking and self._for_marks:
                        self._redraw(sheet, asking, code, imported, names)
                    asking = None
                else:
                    before = len(sheet.questions)
                    _add(sheet, _run(code, names))
                    asking = code if len(sheet.questions) == before + 1 else None
                if "exercise-imports" in tags(cell):
                    sheet.imports.append(cell["source"])
                    _run(code, imported)
            except Exception as error:
                place = f"cell {cell['number']} (`{cell['source'].strip().splitlines()[0]}`)"
                raise BuildError(f"{place}: {type(error).__name__}: {error}") from None
        self._take(sheet.questions)
        return sheet

    def _take(self, questions: Sequence[Question]) -> None:
        for position, question in enumerate(questions):
            self._taken[position].add(question)

    def _redraw(
        self, sheet: Sheet, asking: CodeType, solving: CodeType, imported: Names, names: Names
    ) -> None:
        """Ask the last question anew while a copied answer or a known mistake would pass."""
        position = len(sheet.questions) - 1
        for _ in range(self._tries.get(position, _TRIES)):
            last = sheet.questions[position]
            if not self._taken[position].holds(last) and not last.mistake(last.numbers):
                return
            del sheet.questions[position:]
            _add(sheet, _run(asking, names))
            given = sheet.questions[-1].given
            _add(sheet, self._solve(solving, given, imported, names), last.working)
        self._tries[position] = _TRIES_ONCE_FULL

    def _solve(self, code: CodeType, given: str, imported: Names, names: Names) -> Carried:
        """A solution that needs only the imports and what is given is worked out once."""
        if (code, given) not in self._solved:
            alone = dict(imported)
            with suppress(NameError, SyntaxError):
                exec(given, alone)
                self._solved[code, given] = _run(code, alone), alone
        if (code, given) not in self._solved:
            return _run(code, names)
        carried, alone = self._solved[code, given]
        names |= alone
        return carried


def _compiled(cell: Cell) -> CodeType:
    python = TransformerManager().transform_cell(cell["source"])
    return compile(python, f"<cell {cell['number']}>", "exec")


def _run(code: CodeType, names: Names) -> Carried:
    """What `ask` and `solved` carry in their outputs."""
    with capture_output(stdout=False, stderr=False) as captured:
        exec(code, names)
    return [each.metadata["relbook"] for each in captured.outputs if "relbook" in each.metadata]


def _add(sheet: Sheet, carried: Carried, working: str = "") -> None:
    sheet.questions += [Question(**each["question"]) for each in carried if "question" in each]
    if working:
        if not sheet.questions or sheet.questions[-1].working:
            sheet.questions.append(Question())
        solved = [each for each in carried if "solution" in each]
        parts = {name: part for each in reversed(solved) for name, part in each.items()}
        parts["solution"] = "\n\n".join(each["solution"] for each in solved)
        sheet.questions[-1] = replace(sheet.questions[-1], working=working, **parts)
