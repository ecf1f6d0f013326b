"""A chapter's parameters: read from its notebook, and checked before any kernel starts.

They come from the cell tagged ``parameters``. A comment above a parameter, or beside it, gives its
meaning and ends with its rule in brackets. The first release kept the rules in the notebook's
metadata. With no rule, the default's type says what is allowed.
"""

import ast
import json
import math
import re
import reprlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path
from typing import Any

from relbook._core.errors import InputError, cause_of, suggest

_NOTHING = ("none", "null", "unknown")
_KIND_OF_DEFAULT = {bool: "flag", int: "number", float: "number", list: "list"}
_DESCRIPTIONS = {
    "file": "a CSV or TSV file or a workbook",
    "text": "a text",
    "flag": "true or false",
    "number": "a number",
    "integer": "a whole number",
    "positive": "a number above 0",
    "probability": "a probability above 0 and below 1, such as 0.9",
    "moment": "a number, a duration or a date",
    "pairs": 'entries such as "A=B; C=D"',
    "list": 'numbers above 0, such as "[1.5, 3]"',
}
_RULE = re.compile(
    rf"\[(?:(?P<kind>whole number|{'|'.join(_DESCRIPTIONS)})|one of (?P<options>.+?))"
    r"(?: from (?P<least>[-+.\de]+)(?: to (?P<most>[-+.\de]+))?)?(?P<none>, or none)?\]$"
)


@dataclass(frozen=True)
class Parameter:
    name: str
    default: object
    meaning: str
    rule: Mapping[str, Any]

    @classmethod
    def declare(cls, name: str, default: object, text: str) -> "Parameter":
        """`text` gives its meaning, and ends with its rule. A default of none is always allowed."""
        meaning, rule = _meaning_and_rule(text)
        return cls(name, default, meaning, rule | {"optional": default is None})

    @property
    def kind(self) -> str:
        return str(self.rule.get("kind", _KIND_OF_DEFAULT.get(type(self.default), "text")))

    @property
    def optional(self) -> bool:
        return bool(self.rule.get("optional", self.default is None))

    @property
    def allowed(self) -> str:
        text = _DESCRIPTIONS.get(self.kind) or " or ".join(self.rule["options"])
        least, most = (
            f"{self.rule[end]:,.10g}" if end in self.rule else "" for end in ("least", "most")
        )
        if least and self.kind == "moment":
            text = text.replace("a number", f"a number of {least} or more")
        elif least:
            text += f" from {least} to {most}" if most else f" of {least} or more"
        return text + (", or none" if self.optional else "")

    def required(self) -> "Parameter":
        return Parameter(self.name, self.default, self.meaning, {**self.rule, "optional": False})

    def read(self, given: object) -> object:
        """The value of a text from the command line, or of an entry in a YAML file."""
        if self.optional and (given is None or str(given).strip().lower() in _NOTHING):
            return None
        try:
            return self._convert(given)
        except (ValueError, TypeError, OverflowError):
            raise InputError(
                f"{self.name} must be {self.allowed}, not {reprlib.repr(given)}."
            ) from None

    def _convert(self, given: Any) -> object:
        if self.kind in ("file", "text", "choice"):
            return self._text(given)
        if self.kind == "flag":
            return bool(["false", "true"].index(str(given).lower()))
        if self.kind in ("pairs", "list"):
            return _pairs(given) if self.kind == "pairs" else _numbers(given)
        if self.kind == "moment" and isinstance(given, str) and not _is_number(given):
            return self._text(given)  # the reader knows the file's unit and its order of dates
        return self._number(given)

    def _text(self, given: Any) -> str:
        known = self.kind != "choice" or given in self.rule["options"]
        _require(known and isinstance(given, str | int) and str(given).strip() != "")
        return str(Path(str(given)).expanduser().absolute() if self.kind == "file" else given)

    def _number(self, given: Any) -> float:
        value = _number(given)
        _require(self.rule.get("least", -math.inf) <= value <= self.rule.get("most", math.inf))
        _require({"positive": value > 0, "probability": 0 < value < 1}.get(self.kind, True))
        like_its_default = not self.rule and type(self.default) is int and value.is_integer()
        if self.kind != "integer" and not like_its_default:
            return value
        _require(value.is_integer())
        return int(given if str(given).isdigit() else value)  # a long seed keeps its digits


def _numbers(given: Any) -> list[float]:
    items = re.findall(r"[^\s,]+", given.strip().strip("[]()")) if isinstance(given, str) else given
    numbers = [_number(item) for item in (items if isinstance(items, list) else [items])]
    _require(all(value > 0 for value in numbers))
    return numbers


def may_be_decimal(text: str) -> bool:
    """Whether the commas of "1,5" or "[1,5, 2]" could be decimal marks, and not part a list."""
    items = re.split(r"[,;]?\s+|;", text.strip("[] ") if re.search(r"\d,?\s+\d", text) else text)
    numbers = [re.fullmatch(r"\d+(,\d+)?", item) for item in items]
    return all(numbers) and any(each and each[1] for each in numbers)


def _require(condition: bool) -> None:
    if not condition:
        raise ValueError


def _is_number(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return False
    return True


def _pairs(given: Any) -> str | list[str]:
    """A text or a list as it is. In a YAML mapping, a key may have a list of values."""
    if isinstance(given, dict):
        given = [
            f"{key}={each}"
            for key, value in given.items()
            for each in (value if isinstance(value, list) else [value or ""])
        ]
    entries: str | list[str] = given if isinstance(given, list) else str(given)
    _require(all("=" in each for each in (entries if isinstance(entries, list) else [entries])))
    return entries


def _number(given: Any) -> float:
    value = float(given)
    _require(math.isfinite(value) and not isinstance(given, bool))
    return value


def declared(notebook: Mapping[str, Any]) -> dict[str, Parameter]:
    cells = [c for c in notebook["cells"] if "parameters" in c["metadata"].get("tags", ())]
    source = "\n".join("".join(cell["source"]) for cell in cells)
    rules = notebook["metadata"].get("relbook", {}).get("parameters", {})
    lines = source.encode().splitlines()
    found = {}
    try:
        for statement in ast.parse(source).body:
            match statement:
                case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(
                    ast.Name(name), _, ast.expr() as value
                ):
                    after = lines[(statement.end_lineno or 1) - 1][statement.end_col_offset :]
                    above = takewhile(_is_comment, reversed(lines[: statement.lineno - 1]))
                    comments = [after] if after.strip() else [*above][::-1]
                    text = " ".join(line.decode().strip().lstrip("# ") for line in comments)
                    meaning, rule = _meaning_and_rule(text)
                    default = ast.literal_eval(value)
                    found[name] = Parameter(name, default, meaning, rule or rules.get(name, {}))
    except (SyntaxError, ValueError) as error:
        raise InputError(f"The parameters cell must hold only plain values: {error}") from None
    return found


def _is_comment(line: bytes) -> bool:
    return line.startswith(b"#")


def _meaning_and_rule(comment: str) -> tuple[str, dict[str, Any]]:
    if (match := _RULE.search(comment)) is None:
        return comment, {}
    rule: dict[str, Any] = {"optional": bool(match["none"])}
    if match["options"]:
        rule |= {"kind": "choice", "options": match["options"].split(", ")}
    else:
        rule["kind"] = match["kind"].replace("whole number", "integer")
    rule |= {end: float(match[end]) for end in ("least", "most") if match[end]}
    return comment[: match.start()].strip(), rule


def default_files(parameters: Mapping[str, Parameter], notebook: Path) -> dict[str, Path]:
    """The files that defaults name. Like any path in a notebook, they start from its folder."""
    named = (each for each in parameters.values() if each.kind == "file" and each.default)
    return {each.name: notebook.parent / str(each.default) for each in named}


def describe(parameters: Mapping[str, Parameter]) -> str:
    return "\n".join(
        f"{each.name} = {'none' if each.default is None else json.dumps(each.default)}\n"
        f"    {each.meaning}\n    Allowed: {each.allowed}."
        for each in parameters.values()
    )


def read_file(path: Path) -> list[tuple[str, object]]:
    """The entries of a YAML parameter file, with every scalar as the text that was typed."""
    import yaml

    from relbook._core.disk.encoding import decode

    try:
        text = decode(path, path.read_bytes()).replace("\xa0", " ")
        # YAML would read 010 as eight, 1:30 as ninety and a component called NO as false.
        root = yaml.compose(text, Loader=yaml.BaseLoader)
    except OSError as error:
        raise InputError(f"{path}: {cause_of(error)}.") from None
    except (yaml.YAMLError, RecursionError) as error:
        raise InputError(f"{path} is not valid YAML: {error}") from None
    if not isinstance(root, yaml.MappingNode):
        raise InputError(f"{path} must hold lines such as 'confidence_level: 0.95'.")
    for key, node in root.value:
        typed = text[node.start_mark.index : node.end_mark.index].strip("'\"")
        if key.value == "load_factors" and may_be_decimal(typed):
            raise InputError(
                f"{path}, line {key.start_mark.line + 1}: {typed} may have decimal commas. Write "
                "decimals with a point, and a list in brackets, as in [1.5, 3]."
            )
    return list(_entries(path, root, nested=False).items())


def _entries(path: Path, mapping: Any, nested: bool) -> dict[str, object]:
    import yaml  # here, since every command imports this module before it shows its help

    entries: dict[str, object] = {}
    for key, node in mapping.value:
        inner = isinstance(node, yaml.MappingNode) and not nested
        items = node.value if isinstance(node, yaml.SequenceNode) else [] if inner else [node]
        place = f"{path}, line {key.start_mark.line + 1}"
        if not all(isinstance(item, yaml.ScalarNode) for item in (key, *items)):
            raise InputError(f"{place}: a value must be a number, a text or a list of those.")
        if key.value in entries:
            raise InputError(f"{place}: {key.value} is given twice.")
        if inner:
            entries[key.value] = _entries(path, node, nested=True)
        elif isinstance(node, yaml.SequenceNode):
            entries[key.value] = [item.value for item in items]
        else:
            entries[key.value] = None if node.value in ("", "~") else node.value
    return entries


def values(
    parameters: Mapping[str, Parameter], given: Iterable[tuple[str, object]]
) -> dict[str, object]:
    """The given values, checked. A later one overrides an earlier one."""
    checked = {}
    for name, value in given:
        if name not in parameters:
            raise InputError(f"There is no parameter {name!r}. {suggest(name, parameters)}")
        checked[name] = parameters[name].read(value)
    return checked
