"""What the one kernel does: run the exercise cells for each seed in turn."""

import json
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path
from types import CodeType
from typing import Any

from IPython.core.inputtransformer2 import TransformerManager
from IPython.utils.capture import capture_output

from relbook._core.disk.book import Cell, tags
from relbook._core.errors import BuildError
from relbook.course._sheet import Question, Sheet

Names = dict[str, Any]
Carried = list[dict[str, Any]]


def draw_all(folder: str) -> None:
    """Read ``order.json``, and write a sheet beside it for each of its seeds."""
    order = json.loads(Path(folder, "order.json").read_bytes())
    setter = Setter(order["title"], order["cells"])
    for number, seed in enumerate(order["seeds"]):
        text = json.dumps(asdict(setter.sheet(seed)))
        Path(folder, f"sheet-{number}.json").write_text(text, encoding="utf-8")


class Setter:
    def __init__(self, title: str, cells: list[Cell]) -> None:
        self._title = title
        self._cells = [(cell, _compiled(cell)) for cell in cells]
        self._solved: dict[tuple[CodeType, str], tuple[Carried, Names]] = {}

    def sheet(self, seed: int) -> Sheet:
        sheet = Sheet(self._title, [], [])
        names: Names = {"__name__": "__main__"}
        imported = dict(names)
        for cell, code in self._cells:
            try:
                if "exercise-seed" in tags(cell):
                    exec(f"exercise_seed = {seed}", names)
                elif "solution" in tags(cell):
                    given = sheet.questions[-1].given if sheet.questions else ""
                    _add(sheet, self._solve(code, given, imported, names), cell["source"])
                else:
                    _add(sheet, _run(code, names))
                if "exercise-imports" in tags(cell):
                    sheet.imports.append(cell["source"])
                    _run(code, imported)
            except Exception as error:
                place = f"cell {cell['number']} (`{cell['source'].strip().splitlines()[0]}`)"
                raise BuildError(f"{place}: {type(error).__name__}: {error}") from None
        return sheet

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
