"""A small book whose answers can be worked out from its questions, and a class that takes it."""

import csv
import json
import re

import nbformat

CELLS = [
    ("exercise exercise-imports", "from relbook.notebook.exercises import check, solved"),
    ("exercise exercise-seed", "exercise_seed = 0"),
    (
        "exercise",
        "from relbook.notebook.exercises import Draws, ask\ndraw = Draws(exercise_seed)",
    ),
    (
        "exercise",
        "a = draw.whole(1000, 9999)\nb = draw.whole(11, 97)\n"
        "ask('1. Divide', f'Divide {a} by {b}, as in $x^2/y$.', a=a, b=b)",
    ),
    (
        "solution",
        "solved('Long division.', a / b, 3, hint='Guess first.', paper='Use a slide rule.', "
        "mistakes={'the wrong way up': b / a})",
    ),
    ("exercise", "ask('2. Negate', f'Negate seven times {a}.', a=a)"),
    ("solution", "solved('Multiply first.', -7 * a)"),
    ("exercise", "ask('3. Discuss', 'Why?')"),
    ("solution", "solved('Because.')"),
    (
        "exercise",
        "inputs = [(draw.number(100, 400, 2),), (draw.number(500, 900, 2),)]\n"
        "ask('4. Write', 'Write `double`.', inputs=inputs)",
    ),
    (
        "solution",
        "def double(x):\n    return 2 * x\n"
        "solved('Twice.', decimals=2, function=double, cases=[(1,)], inputs=inputs)",
    ),
]


def small_book(folder):
    """Its exercises are in its chapter, as in a book of the first release."""
    cells = [nbformat.v4.new_markdown_cell("# Sums")]
    cells += [nbformat.v4.new_code_cell(code, metadata={"tags": t.split()}) for t, code in CELLS]
    for part in ("chapters", "published"):
        (folder / "book" / part).mkdir(parents=True)
    nbformat.write(nbformat.v4.new_notebook(cells=cells), folder / "book/chapters/sums.ipynb")
    (folder / "_config.yml").write_text("title: Sums\n")
    (folder / "_toc.yml").write_text("format: jb-book\nroot: book/chapters/sums\n")
    return folder


def write_roster(path, names):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([name] for name in ["student", *names])
    return path


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


class Copy:
    """A student's notebook, with the right answers worked out from what it asks."""

    def __init__(self, path):
        self.notebook = json.loads(path.read_bytes())
        self.cells = self.notebook["cells"]
        a, b = map(int, re.search(r"Divide (\d+) by (\d+)", json.dumps(self.cells)).groups())
        self.right = [a / b, -7 * a]
        self.answers = [cell for cell in self.cells if "answer = None" in cell["source"]]
        [self.function] = [cell for cell in self.cells if "def double" in cell["source"]]
        self.doubled = [2 * float(x) for x in re.findall(r"x=([\d.]+)", self.function["source"])]

    def answer(self, *values):
        for cell, value in zip(self.answers, values, strict=False):
            cell["source"] = f"answer = {value}\nanswer"
        return self

    def save(self, path):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(self.notebook), encoding="utf-8")
        return path
