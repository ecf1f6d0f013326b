"""Exercises that are written once, for both the book and the handouts."""

import copy
import hashlib
import inspect
import linecache
import math
import random
import sys
from collections.abc import Callable, Sequence
from typing import Any

from relbook._render.kernel import display
from relbook.notebook._display import paragraphs

_asked = {"given": ""}  # by the latest question


class Draws:
    """An exercise's numbers. Only ``random.random`` is used, which no Python release changes."""

    def __init__(self, seed: int) -> None:
        self._random = random.Random(seed)

    def whole(self, low: int, high: int) -> int:
        """A whole number from `low` to `high`, both included."""
        return low + math.floor(self._random.random() * (high - low + 1))

    def number(self, low: float, high: float, decimals: int = 1) -> float:
        return round(low + self._random.random() * (high - low), decimals)


def ask(title: str, question: str, **given: object) -> None:
    """Show a question. `given` holds every value that its solution starts from."""
    text = f"### {title}\n\n{paragraphs(question)}"
    code = _asked["given"] = "\n".join(f"{name} = {value!r}" for name, value in given.items())
    metadata = {"relbook": {"question": {"text": text, "given": code}}}
    display({"text/markdown": text}, metadata=metadata)


def solved(
    explanation: str,
    answer: float | None = None,
    decimals: int = 0,
    *,
    function: Callable[..., Any] | None = None,
    cases: Sequence[tuple[Any, ...]] = (),
) -> None:
    """Show a solution in a dropdown, with the lines of its cell that come before this call.

    A numeric `answer` is stored as a token that `check` can test against. Where the student is to
    write a `function`, they get its first line, and a check that tries theirs on the `cases`.
    """
    text, carried = paragraphs(explanation), {}
    if answer is not None:
        if not math.isfinite(answer):
            raise ArithmeticError(f"The exercise has no finite answer: {answer}.")
        text = f"**Answer: {answer:.{decimals}f}.** {text}"
        carried["answer"] = _token(round(answer * 10**decimals), decimals)
        carried["value"] = f"{answer:.{decimals}f}"
    starter = ""
    if function is not None:
        tokens = (_token(round(float(function(*case)) * 10**decimals), decimals) for case in cases)
        listed = "".join(f"    ({case!r}, {t!r}),\n" for case, t in zip(cases, tokens, strict=True))
        carried["stub"] = f"def {function.__name__}{inspect.signature(function)}:\n    ..."
        carried["starter"] = (
            f"from {__name__} import check_function\n\n\n{carried['stub']}\n\n\n"
            f"cases = [\n{listed}]\ncheck_function({function.__name__}, cases)"
        )
        starter = '<details class="relbook"><summary>Start from this, and check yours</summary>'
        starter += f"\n\n```python\n{carried['starter']}\n```\n\n</details>\n\n"
    caller = sys._getframe(1)
    working = "".join(linecache.getlines(caller.f_code.co_filename)[: caller.f_lineno - 1])
    code = f"```python\n{_asked['given']}\n{working}```" if working.strip() else ""
    folded = '<details class="relbook solution"><summary>Solution</summary>'
    folded += f"\n\n{text}\n\n{code}\n\n</details>"
    display({"text/markdown": starter + folded}, metadata={"relbook": carried | {"solution": text}})


def _token(units: int, decimals: int) -> str:
    return f"{decimals}:{hashlib.sha256(f'relbook {units}'.encode()).hexdigest()[:12]}"


def check(answer: object, token: str) -> bool:
    """Say whether `answer` is right, give or take one in the last decimal that was asked for.

    Examples
    --------
    >>> from relbook.notebook.exercises import check
    >>> right = check(None, "2:000000000000")
    Put a number in answer first.
    """
    if (number := _as_number(answer)) is None:
        print("Put a number in answer first.")
        return False
    right = _matches(number, token)
    print("Right." if right else f"Not yet. It is checked to {token.partition(':')[0]} decimals.")
    return right


def check_function(
    function: Callable[..., object], cases: Sequence[tuple[tuple[Any, ...], str]]
) -> bool:
    """Try `function` on the arguments of each case, and name the first that it gets wrong."""
    for arguments, token in cases:
        result = function(*copy.deepcopy(arguments))
        if (number := _as_number(result)) is None or not _matches(number, token):
            call = f"{function.__name__}({', '.join(map(repr, arguments))})"
            print(f"Not yet. {call} gives {result!r}, which is not right.")
            return False
    print(f"Right on all {len(cases)} cases.")
    return True


def _as_number(answer: Any) -> float | None:
    """The one number that `answer` is or holds, such as a fraction or an array of one element."""
    if getattr(answer, "size", None) == 1 and hasattr(answer, "item"):
        answer = answer.item()
    try:
        number = math.nan if isinstance(answer, str | bytes | bool) else float(answer)
    except (TypeError, ValueError, OverflowError):
        return None
    return number if abs(number) < 1e100 else None


def _matches(number: float, token: str) -> bool:
    decimals = int(token.partition(":")[0])
    units = round(number * 10**decimals)
    return any(
        _token(units + step, decimals) == token for step in ((-1, 0, 1) if decimals else (0,))
    )
