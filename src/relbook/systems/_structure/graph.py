"""The physical parts of a structure. A component or a named block is one vertex, however used."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches

from relbook._core.errors import InputError
from relbook._core.sizes import MAX_COMPONENTS
from relbook.systems._structure.budget import Effort, over_limit
from relbook.systems._structure.syntax import Blocks, Network, Statement, Units, gate_kind, mentions

BlockError = Callable[[str, str], InputError]  # from a block's name and what is wrong with it


@dataclass(eq=False, slots=True)
class Vertex:
    """A unit of the design `name`, a gate over `parts`, or a `network` with them as its links."""

    name: str = ""
    needed: int = 0
    parts: list[Vertex] = field(default_factory=list, repr=False)
    network: Network | None = None

    @property
    def kind(self) -> str:
        return "network" if self.network else gate_kind(self.needed, len(self.parts))


def walk(top: Vertex, solved: Container[Vertex]) -> tuple[list[Vertex], list[Vertex]]:
    """The gates from the inside out, and the `solved` vertices under them as they are met."""
    gates, inputs, seen = [], [], set()
    trail = [(top, iter(top.parts))]
    while trail:
        for part in trail[-1][1]:
            if part not in seen:
                seen.add(part)
                if part not in solved:
                    trail.append((part, iter(part.parts)))
                    break
                inputs.append(part)
        else:
            gates.append(trail.pop()[0])
    return gates, inputs


def designs(system: Statement, blocks: Blocks) -> tuple[str, ...]:
    """The names that are not blocks, in the order of their first mention."""
    statements = [*(statement for _, statement in blocks), system]
    distinct = dict.fromkeys(each for statement in statements for each in mentions(statement))
    names = dict.fromkeys(each.design if isinstance(each, Units) else each for each in distinct)
    defined = dict(blocks)
    return tuple(name for name in names if name not in defined)


def graph(system: Statement, blocks: Blocks, effort: Effort, error: BlockError) -> Vertex:
    defined, units = dict(blocks), 0

    def new_units(count: int, design: str) -> list[Vertex]:
        nonlocal units
        if design in defined:
            raise error(
                design,
                f"units(...) takes a design, but {design!r} is a named block, which is one "
                "physical block. Write each copy out, with units(1, ...) for its components.",
            )
        units += count
        if units > MAX_COMPONENTS:
            raise over_limit(MAX_COMPONENTS, "components")
        return [Vertex(design) for _ in range(count)]

    named: dict[str, Vertex] = {}

    def vertices(part: Statement) -> list[Vertex]:
        if isinstance(part, str):
            if part not in named:
                [named[part]] = new_units(1, part)
            return [named[part]]
        if isinstance(part, Units):
            return new_units(part.count, part.design)
        inner = _link_names(part) if isinstance(part, Network) else part.parts
        effort.spend(3 + len(inner) / 4)
        parts: list[Vertex] = []
        for each in inner:
            if type(each) is str and each in named:
                parts.append(named[each])
            else:
                parts += vertices(each)
        if isinstance(part, Network):
            return [Vertex(parts=parts, network=part)]
        return [Vertex(needed=part.needed, parts=parts)]

    effort.spend(3 * len(blocks))
    for name in _inner_blocks_first(system, defined, error):
        [named[name]] = vertices(defined[name])
    return vertices(system)[0]


def _link_names(network: Network) -> list[str]:
    if not network.links:
        raise InputError("structure: links must lead from the source to the target, but none do.")
    names: dict[str, None] = {}
    for name, _, _ in network.links:
        if name in names:
            raise InputError(f"structure has two links named {name!r}.")
        names[name] = None
    return list(names)


def _inner_blocks_first(
    system: Statement, defined: Mapping[str, Statement], error: BlockError
) -> list[str]:
    """Each block after those that it uses. No recursion: a chain of them may be long."""
    if not defined:
        return []
    used: set[str] = set()

    def blocks_in(statement: Statement) -> Iterator[str]:
        names = (each.design if isinstance(each, Units) else each for each in mentions(statement))
        found = [name for name in names if name in defined]
        used.update(found)
        return iter(found)

    done: dict[str, None] = {}
    for start in defined:
        trail = {} if start in done else {start: blocks_in(defined[start])}
        stack = list(trail)
        while stack:
            inner = next((name for name in trail[stack[-1]] if name not in done), None)
            if inner is None:
                del trail[stack[-1]]
                done[stack.pop()] = None
            elif inner in trail:
                circle = [*map(repr, stack[stack.index(inner) :]), repr(inner)]
                shown = circle if len(circle) <= 12 else [*circle[:8], "...", *circle[-2:]]
                raise error(
                    inner, f"a block is defined in terms of itself: {' uses '.join(shown)}."
                )
            else:
                trail[inner] = blocks_in(defined[inner])
                stack.append(inner)
    blocks_in(system)
    for name in defined:
        if name not in used:  # most often a misspelling, which would pass for a component
            others = designs(system, tuple(defined.items()))[:MAX_COMPONENTS]
            raise error(name, f"block {name!r} is never used. {_misspelt(name, others)}")
    return list(done)


def _misspelt(name: str, components: tuple[str, ...]) -> str:
    by_lower_case = {each[:40].lower(): each for each in components}
    for nearest in get_close_matches(name[:40].lower(), by_lower_case, n=1, cutoff=0.75):
        return f"Is {by_lower_case[nearest]!r} meant to be it? If not, remove it."
    return "Use it or remove it."
