"""Read the text of a structure. The text is parsed, never run as code."""

from __future__ import annotations

import re
from array import array
from pathlib import Path

from relbook._core.disk.encoding import decode
from relbook._core.errors import InputError, suggest
from relbook._core.sizes import MAX_COMPONENTS
from relbook.systems._structure.budget import (
    MAX_CHARACTERS,
    MAX_DEPTH,
    MAX_GATES,
    MAX_MENTIONS,
    Effort,
    over_limit,
)
from relbook.systems._structure.syntax import (
    BARE,
    GATES,
    Blocks,
    Gate,
    Network,
    Statement,
    Tree,
    Units,
    count_parts,
)

_TOKEN = re.compile(
    r"""[(),=]
    | [^\s(),="'][^(),="'\r\n]*
    | [\r\n]\s*(?:\#[^\r\n]*)?  # the end of a line, with the comment that may follow it
    | "[^"]*(?:""[^"]*)*" | '[^']*(?:''[^']*)*'
    | \S""",
    re.VERBOSE,
)
_END, _NEW_LINE = "", "\n"
_SIGNS = frozenset((_END, _NEW_LINE, "(", ")", ",", "="))
_MAX_TOKENS = 2 * (MAX_MENTIONS + MAX_GATES)
_MAX_NAMES = MAX_GATES + 3 * MAX_COMPONENTS  # a link brings up to two junctions
_LINK = "network(in, out, A(in, x), B(x, out))"


def read_file(path: Path) -> str:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_CHARACTERS + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{path}: the structure cannot be read: {cause}.") from None
    if len(content) > MAX_CHARACTERS:
        raise InputError(f"{path}: {over_limit(MAX_CHARACTERS, 'bytes')}")
    return decode(path, content)


class Reader:
    def __init__(self, text: str, effort: Effort, *, from_file: bool) -> None:
        if len(text) > MAX_CHARACTERS:
            raise over_limit(MAX_CHARACTERS, "characters")
        self.text = "\n" + text.removeprefix("\ufeff")  # so that a comment may come first
        self.tokens, self.starts = _tokens(self.text)
        effort.spend(len(self.tokens) / 2)
        self.by_line = from_file or "\n" in text.strip() or "\r" in text.strip()
        self.index = self.gates = 0
        self.names: dict[str, str] = {}
        self.defined_at: dict[str, int] = {}

    def line(self, index: int) -> int:
        before = self.text[1 : self.starts[index]]
        return 1 + before.count("\n") + before.count("\r") - before.count("\r\n")

    def error(self, cause: str, index: int | None = None) -> InputError:
        index = self.index if index is None else index
        token, start = self.tokens[index], self.starts[index]
        found = {_END: "its end", _NEW_LINE: "the end of a line"}.get(token, repr(token[:40]))
        place = f"character {start}"
        if self.by_line:
            column = start - max(self.text.rfind(end, 0, start) for end in "\r\n")
            place = f"line {self.line(index)}, character {column}"
        return InputError(f"structure, at {found} ({place}): {cause}")

    def block_error(self, name: str, cause: str) -> InputError:
        return self.error(cause, self.defined_at[name])

    def read(self) -> tuple[Statement, Blocks]:
        """The system, and the named blocks that come before it."""
        blocks: list[tuple[str, Statement]] = []
        while self.followed_by("="):
            start, name = self.index, self.name()
            if name in self.defined_at:
                first = self.line(self.defined_at[name])
                raise self.error(f"block {name!r} is defined twice, first on line {first}.", start)
            self.defined_at[name] = start
            self.count_gate()
            self.index += 1
            blocks.append((name, self.statement()))
            if self.tokens[self.index] == _END:
                raise self.error(
                    "the last statement must be the system, with no name and '=' before it. "
                    f"If the system is {name!r}, add a line with that name alone."
                )
            if self.tokens[self.index] != _NEW_LINE:
                raise self.error("expected the end of the line.")
            self.index += 1
        start, system = self.index, self.statement()
        if self.tokens[self.index] == _NEW_LINE:
            raise self.error(
                "only the last statement is the system. Give each earlier one a name, as in "
                "power = parallel(grid, diesel).",
                start,
            )
        if self.tokens[self.index] != _END:
            raise self.error("expected the end.")
        return system, tuple(blocks)

    def followed_by(self, sign: str) -> bool:
        return self.tokens[self.index] not in _SIGNS and self.tokens[self.index + 1] == sign

    def count_gate(self) -> None:
        self.gates += 1
        if self.gates > MAX_GATES:
            raise over_limit(MAX_GATES, "blocks")

    def statement(self) -> Statement:
        start = self.index
        if self.followed_by("(") and self.tokens[start].lower() == "network":
            return self.network()
        tree = self.part(depth=0)
        if isinstance(tree, Units) and tree.count > 1:
            raise self.error(
                "say how the units are joined: put them in series(...), parallel(...) or "
                "k_of_n(...).",
                start,
            )
        return tree

    def part(self, depth: int) -> Tree:
        if not self.followed_by("("):
            return self.name()
        word = self.tokens[self.index].lower()
        return self.units() if word == "units" else self.gate(word, depth + 1)

    def network(self) -> Network:
        self.index += 2
        source, target, links = self.name(), self.after(",").name(), []
        while self.tokens[self.index] == ",":
            links.append((self.after(",").name(), self.after("(").name(), self.after(",").name()))
            self.after(")")
        self.after(")")
        return Network(source, target, tuple(links))

    def units(self) -> Units:
        self.index += 2
        digits = re.fullmatch("0*([1-9][0-9]*)", self.tokens[self.index])
        if not digits:
            raise self.error("the count must come first, a whole number from 1: units(4, pump).")
        if len(digits[1]) > 9 or int(digits[1]) > MAX_COMPONENTS:
            raise self.error(f"the count is over the limit of {MAX_COMPONENTS:,} components.")
        self.index += 1
        design = self.after(",", "units(4, pump)")
        if self.followed_by("("):
            raise self.error("units(...) takes the name of one design, not a block.")
        units = Units(int(digits[1]), design.name())
        self.index += self.tokens[self.index] == ","
        self.after(")", "units(4, pump)")
        return units

    def after(self, sign: str, example: str = _LINK) -> Reader:
        if self.tokens[self.index] != sign:
            raise self.error(f"expected {sign!r}, as in {example}.")
        self.index += 1
        return self

    def name(self) -> str:
        token = self.tokens[self.index]
        if token not in self.names:
            if len(self.names) > _MAX_NAMES:
                raise over_limit(MAX_COMPONENTS, f"components, or {MAX_GATES:,} blocks")
            self.names[token] = self.unquoted(token)
        self.index += 1
        return self.names[token]

    def unquoted(self, token: str) -> str:
        if token in _SIGNS or token in ('""', "''"):
            raise self.error("expected a component, or series(...), parallel(...) or k_of_n(...).")
        if token[0] in "\"'":
            if len(token) == 1:
                raise self.error("the quotation mark is not closed.")
            return token[1:-1].replace(token[0] * 2, token[0])
        if token in GATES:
            raise self.error(f"expected {token}(...).")
        if token[0] == "#":
            raise self.error(
                "a comment needs a line of its own, and a name like this needs quotes."
            )
        if not BARE.fullmatch(token):
            raise self.error("separate parts with commas, and put a name like this in quotes.")
        return token

    def gate(self, kind: str, depth: int) -> Gate:
        start = self.index
        if kind == "network":
            raise self.error("name the network on a line of its own, as in link = network(...).")
        if kind not in GATES:
            raise self.error(f"no such block. {suggest(kind[:40], (*GATES, 'units'))}")
        if depth > MAX_DEPTH:
            raise self.error(f"the nesting is over the limit of {MAX_DEPTH} deep.")
        self.count_gate()
        self.index += 2
        parts = [self.part(depth)]
        while self.tokens[self.index] == ",":
            self.index += 1
            if self.tokens[self.index] != ")":
                parts.append(self.part(depth))
        if self.tokens[self.index] != ")":
            opened = f" The {kind}( is on line {self.line(start)}." if self.by_line else ""
            raise self.error(f"expected a comma or a closing bracket.{opened}")
        self.index += 1
        if kind != "k_of_n":
            return Gate(count_parts(tuple(parts)) if kind == "series" else 1, tuple(parts))
        k = parts[0]
        needed = int(k) if isinstance(k, str) and re.fullmatch("[0-9]{1,9}", k) else 0
        gate = Gate(needed, tuple(parts[1:]))
        if not 1 <= needed <= gate.size:
            raise self.error(
                f"k must come first, a whole number from 1 to {gate.size}, the count of parts.",
                start,
            )
        return gate


def _tokens(text: str) -> tuple[list[str], array[int]]:
    """The tokens and where each starts. A line's end is one only where it ends a statement."""
    tokens: list[str] = []
    starts, open_brackets = array("q"), 0
    for count, match in enumerate(_TOKEN.finditer(text)):
        if count > _MAX_TOKENS:
            raise over_limit(_MAX_TOKENS, "names, signs and lines")
        token = match[0]
        if token[0] in "\r\n":
            if open_brackets or not tokens or tokens[-1] in (_NEW_LINE, "="):
                continue
            token = _NEW_LINE
        elif token == "(":
            open_brackets += 1
            if tokens and tokens[-1] == _NEW_LINE:  # no statement starts with a bracket
                del tokens[-1], starts[-1]
        elif token == ")":
            open_brackets -= 1
        else:
            token = token.rstrip()
        tokens.append(token)
        starts.append(match.start())
    if tokens and tokens[-1] == _NEW_LINE:
        del tokens[-1], starts[-1]
    starts.append(max(len(text.rstrip()), 1))
    return [*tokens, _END], starts
