"""Exercises that are written once, for both the book and the handouts."""

import ast
import copy
import hashlib
import inspect
import json
import linecache
import math
import random
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from html import escape
from types import FrameType
from typing import Any

from relbook._render.kernel import display
from relbook.notebook._display import paragraphs

_asked = {"title": "", "given": ""}  # by the latest question
# The solution is on the same page, so the answer is kept from the eye and not from the source.
_ON_CHECK = (
    "const box=this.closest('.relbook-check'),[decimals,right,slips]=JSON.parse(box.dataset.key),"
    "text=box.querySelector('input').value.trim().replace('−','-'),"
    r"parts=text.match(/^([-+]?(?:\d[\d.,]*|[.,]\d+)(?:e[-+]?\d+)?)\s*(%?)[a-z ]*$/i),"
    "ways=parts?[parts[1].replace(',','.'),parts[1].replace(/([1-9]\\d*),(?=\\d{3}\\b)/g,'$1')]"
    ".map(way=>way/(parts[2]?100:1)).filter(isFinite):[],"
    "near=units=>ways.some(way=>Math.abs(Math.round(way*10**decimals)-units)<=(decimals?1:0)),"
    "slip=slips.find(each=>near(each[0]));"
    "box.querySelector('output').textContent=!ways.length?'Type one number.':near(right)?'Right.':"
    "text+' is not right. '+(slip?'The likely mistake: '+slip[1]+'.':"
    "decimals?'Give '+decimals+(decimals>1?' decimals.':' decimal.'):'Give a whole number.')"
)


class Draws:
    """An exercise's numbers. Only ``random.random`` is used, which no Python release changes."""

    def __init__(self, seed: int) -> None:
        self._random = random.Random(seed)

    def whole(self, low: int, high: int) -> int:
        """A whole number from `low` to `high`, both included."""
        return low + math.floor(self._random.random() * (high - low + 1))

    def number(self, low: float, high: float, decimals: int = 1) -> float:
        return round(low + self._random.random() * (high - low), decimals)

    def lives(self, count: int, shape: float, scale: float) -> list[int]:
        """Whole Weibull times in random order, which never look like another distribution's.

        Each is from its own one of `count` equally likely slices.
        """
        slices = sorted(range(count), key=lambda _: self._random.random())
        shares = [(each + self.number(0.2, 0.8, 6)) / count for each in slices]
        return [math.ceil(scale * (-math.log1p(-share)) ** (1 / shape)) for share in shares]


def ask(title: str, question: str, **given: object) -> None:
    """Show a question. `given` holds every value that its solution starts from."""
    text = f"### {title}\n\n{paragraphs(question)}"
    _asked["title"] = title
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
    inputs: Sequence[tuple[Any, ...]] = (),
    hint: str = "",
    paper: str = "",
    mistakes: Mapping[str, float | Sequence[float]] | None = None,
) -> None:
    """Show a solution in a dropdown, with the lines of its cell that come before this call.

    A numeric `answer` can be checked on the page, and is stored as a token that `check` can test
    against. Where the student is to write a `function`, they get its first line, and a check that
    tries theirs on the `cases`. For marks, it is called on the `inputs`, which should be drawn.

    The `hint` has a dropdown of its own. `paper` tells a printed handout's reader how to do without
    Python. `mistakes` maps a phrase, such as "the wrong tail", to the answer that it leads to.
    """
    text, calls = paragraphs(explanation), []
    carried: dict[str, Any] = {"hint": paragraphs(hint), "paper": paragraphs(paper)}
    shown = _folded("hint", "Hint", carried["hint"]) if hint else ""
    results = [] if answer is None else [answer]
    if function is not None:
        carried |= _to_write(function, cases, decimals)
        starter = f"```python\n{carried['starter']}\n```"
        shown += _folded("starter", "Start from this, and check yours", starter)
    if function is not None and inputs:
        results = [float(function(*copy.deepcopy(each))) for each in inputs]
        calls = [_call(function, each) for each in inputs]
    if results:
        carried |= _marked(results, decimals, mistakes or {}) | {"calls": "\n".join(calls)}
        text = f"**{'Results' if calls else 'Answer'}: {carried['value']}.** {text}"
    if answer is not None:
        carried["answer"] = _token(round(answer * 10**decimals), decimals)
        display({"text/html": _check_box(answer, decimals, carried["mistakes"])}, metadata={})
    code = _script(sys._getframe(1))
    shown += _folded("solution", "Solution", f"{text}\n\n{code}")
    display({"text/markdown": shown}, metadata={"relbook": carried | {"solution": text}})


def _folded(kind: str, summary: str, text: str) -> str:
    return (
        f'<details class="relbook {kind}"><summary>{summary}</summary>\n\n{text}\n\n</details>\n\n'
    )


def _marked(results: Sequence[float], decimals: int, mistakes: Mapping[str, Any]) -> dict[str, Any]:
    if not all(map(math.isfinite, results)):
        raise ArithmeticError(f"The exercise has no finite answer: {_value(results, decimals)}.")
    slips = {
        name: each if isinstance(each, Sequence) else [each] for name, each in mistakes.items()
    }
    finite = {k: _value(each, decimals) for k, each in slips.items() if math.isfinite(sum(each))}
    return {"value": _value(results, decimals), "mistakes": finite}


def _value(numbers: Sequence[float], decimals: int) -> str:
    return "; ".join(f"{each:.{decimals}f}" for each in numbers)


def _call(function: Callable[..., Any], arguments: tuple[Any, ...]) -> str:
    named = zip(inspect.signature(function).parameters, arguments, strict=False)
    return f"{function.__name__}({', '.join(f'{name}={value!r}' for name, value in named)})"


def _to_write(
    function: Callable[..., Any], cases: Sequence[tuple[Any, ...]], decimals: int
) -> dict[str, str]:
    tokens = (_token(round(float(function(*case)) * 10**decimals), decimals) for case in cases)
    listed = "".join(f"    ({case!r}, {t!r}),\n" for case, t in zip(cases, tokens, strict=True))
    stub = f"def {function.__name__}{inspect.signature(function)}:\n    ..."
    starter = (
        f"from {__name__} import check_function\n\n\n{stub}\n\n\n"
        f"cases = [\n{listed}]\ncheck_function({function.__name__}, cases)"
    )
    return {"stub": stub, "starter": starter}


def _check_box(answer: float, decimals: int, mistakes: Mapping[str, str]) -> str:
    slips = [(round(float(value) * 10**decimals), name) for name, value in mistakes.items()]
    key = escape(json.dumps([decimals, round(answer * 10**decimals), slips]))
    look = "font:inherit;color:inherit;background:none;border:1px solid #888;border-radius:.3rem;"
    enter = "if(event.key=='Enter')this.closest('.relbook-check').querySelector('button').click()"
    return (
        f'<div class="relbook-check" role="group" aria-label="Check {escape(_asked["title"])}" '
        f'data-key="{key}"><label>Your answer <input autocomplete="off" onkeydown="{enter}" '
        f'style="{look}padding:.3rem;width:7rem"></label> <button type="button" '
        f'onclick="{escape(_ON_CHECK)}" style="{look}padding:.3rem .8rem">Check</button> '
        '<output aria-live="polite"></output></div>'
    )


def _script(caller: FrameType) -> str:
    """The working as a whole program: its imports, the given values, and its result printed."""
    lines = linecache.getlines(caller.f_code.co_filename)
    working, rest = "".join(lines[: caller.f_lineno - 1]), "".join(lines[caller.f_lineno - 1 :])
    try:
        call = next(each for each in ast.walk(ast.parse(rest)) if isinstance(each, ast.Call))
        ast.parse(working)
    except (SyntaxError, StopIteration):  # it is inside a block, or the source is not to be had
        return ""
    passed = dict(zip(("explanation", "answer"), call.args, strict=False))
    passed |= {str(each.arg): each.value for each in call.keywords}
    source = {name: ast.unparse(value) for name, value in passed.items()}
    parts = [_asked["given"], working.strip()]
    if "answer" in source:
        parts.append(f"print({source['answer']})")
    elif "function" in source and "inputs" in source:
        parts.append(f"for each in {source['inputs']}:\n    print({source['function']}(*each))")
    if not any(parts[1:]):
        return ""
    imports = "\n".join(sorted(_imports("\n".join(parts), caller.f_globals), reverse=True))
    return "```python\n" + "\n\n".join(filter(None, [imports, *parts])) + "\n```"


def _imports(code: str, names: Mapping[str, Any]) -> Iterator[str]:
    for name in {node.id for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Name)}:
        if inspect.ismodule(thing := names.get(name)):
            package, _, module = thing.__name__.rpartition(".")
            alias = f" as {name}" * (module != name)
            yield f"from {package} " * bool(package) + f"import {module}{alias}"
        elif (home := getattr(thing, "__module__", "__main__")) != "__main__":
            imported = getattr(sys.modules.get(home), name, None) is thing
            yield from [f"from {home} import {name}"] * imported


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
