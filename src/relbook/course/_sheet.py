"""A chapter's exercises on one set of numbers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any


@dataclass
class Question:
    text: str = ""  # Markdown, from its heading on
    given: str = ""  # code that sets its numbers
    working: str = ""  # the solution's code
    solution: str = ""  # Markdown
    value: str = ""  # the answer to the decimals asked for; a function's results have "; " between
    stub: str = ""  # the first line of the function to write, if there is one
    answer: str = ""  # for a practice copy: the token that `check` takes
    starter: str = ""  # for a practice copy: the stub with its check
    calls: str = ""  # of the function on this sheet's inputs, one a line
    hint: str = ""  # Markdown
    paper: str = ""  # Markdown: what a calculator or a spreadsheet needs in place of Python
    mistakes: dict[str, str] = field(default_factory=dict)  # each with the value that it leads to

    @property
    def heading(self) -> str:
        return self.text.partition("\n")[0]

    @property
    def title(self) -> str:
        return self.heading.lstrip("# ")

    @property
    def to_fill_in(self) -> str:
        """The cell that a student is to answer in, for marks."""
        if not self.calls:
            return "answer = None\nanswer" if self.value else self.stub or "# Your work"
        calls = "".join(f"    {call},\n" for call in self.calls.splitlines())
        return f"{self.stub}\n\n\n# Leave these lines as they are.\nanswer = [\n{calls}]\nanswer"

    @property
    def decimals(self) -> int:
        return len(self.value.rpartition("; ")[2].partition(".")[2])

    @property
    def numbers(self) -> list[float]:
        return _numbers(self.value)

    def accepts(self, *numbers: float) -> bool:
        return self._near(numbers, self.value)

    def mistake(self, numbers: Sequence[float]) -> str:
        """The known mistakes that lead to these numbers."""
        return ", or ".join(k for k, value in self.mistakes.items() if self._near(numbers, value))

    def _near(self, numbers: Sequence[float], value: str) -> bool:
        """As `check` does: give or take one in the last decimal, and a whole number exactly."""
        wanted, scale = _numbers(value), 10**self.decimals
        return len(numbers) == len(wanted) and all(
            abs(round(given * scale) - round(right * scale)) <= min(self.decimals, 1)
            for given, right in zip(numbers, wanted, strict=True)
        )


def _numbers(value: str) -> list[float]:
    return [float(each) for each in value.split("; ") if each]


class Taken:
    """The answers that other sheets have to one question."""

    def __init__(self) -> None:
        self._units: set[int] = set()

    def add(self, question: Question) -> None:
        for number in question.numbers[:1]:
            units, slack = round(number * 10**question.decimals), min(question.decimals, 1)
            self._units |= {units - slack, units, units + slack}

    def holds(self, question: Question) -> bool:
        """Whether one of them, if copied, would be taken for right."""
        return any(round(n * 10**question.decimals) in self._units for n in question.numbers[:1])


@dataclass
class Sheet:
    title: str
    imports: list[str]
    questions: list[Question]

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> "Sheet":
        questions = [Question(**each) for each in stored["questions"]]
        return cls(stored.get("title", ""), stored["imports"], questions)

    def numbered(self) -> dict[str, Question]:
        """By the number that starts each title, or by position if those do not tell them apart."""
        found = (re.match(r"(\d+[a-z]?)[.)] ", each.title) for each in self.questions)
        labels = list(dict.fromkeys(each[1] for each in found if each))
        if len(labels) < len(self.questions):
            labels = [str(number + 1) for number in range(len(self.questions))]
        return dict(zip(labels, self.questions, strict=True))
