"""A system's structure: which sets of working components keep it working."""

import math
import os
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from numbers import Integral, Real
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from relbook._core import validate
from relbook._core.errors import InputError, suggest
from relbook._core.results import Result
from relbook._core.sizes import MAX_COMPONENTS
from relbook._core.validate import Array, floats
from relbook.systems._diagrams import evaluate
from relbook.systems._diagrams.decision import FAILS, WORKS
from relbook.systems._structure.budget import MAX_GATES, MAX_MENTIONS, Effort, over_limit
from relbook.systems._structure.graph import BlockError, designs, graph
from relbook.systems._structure.modules import Part, modules_in
from relbook.systems._structure.reader import Reader, read_file
from relbook.systems._structure.split import split
from relbook.systems._structure.syntax import Blocks, Gate, Network, Statement, spell


@dataclass(frozen=True)
class System(Result):
    """A coherent structure of components. From `parse`, `from_paths` or `from_network`.

    ``str(system)`` is a text that `parse` reads back.

    Attributes
    ----------
    components : tuple of str
        The names, in the order of their first mention. A design with several units is listed
        once, and a named block is not listed.
    """

    components: tuple[str, ...]
    _tree: Statement = field(repr=False)
    _root: Part = field(repr=False, compare=False)
    _blocks: Blocks = field(default=(), repr=False)

    def __str__(self) -> str:
        named = (f"{spell(name)} = {spell(block)}" for name, block in self._blocks)
        return "\n".join([*named, spell(self._tree)])

    def reliability(self, reliabilities: Mapping[str, ArrayLike]) -> Array:
        """The exact chance that the system works. Arrays of reliabilities broadcast."""
        return self._chance(WORKS, self._chances("reliabilities", reliabilities))

    def unreliability(self, unreliabilities: Mapping[str, ArrayLike]) -> Array:
        """The exact chance that the system fails, from each component's chance of failure.

        It keeps its significant digits however small it is, as ``1 - reliability`` does not.

        Examples
        --------
        >>> from relbook import systems
        >>> system = systems.parse("parallel(units(3, pump))")
        >>> print(f"{system.unreliability({'pump': 2e-6}):.3g}")
        8e-18
        """
        return self._chance(FAILS, self._chances("unreliabilities", unreliabilities))

    def _chance(self, outcome: int, values: Mapping[str, Array]) -> Array:
        if shape := _common_shape(values):
            walk = evaluate.reliability if outcome == WORKS else evaluate.unreliability
            result = walk(self._root, values.__getitem__)
        else:
            point = {name: float(value) for name, value in values.items()}
            result = evaluate.one_chance(outcome, self._root, point)
        return floats(result + np.zeros(shape))

    def importance(self, reliabilities: Mapping[str, ArrayLike]) -> dict[str, Array]:
        """Birnbaum importance: the system's gain in reliability per unit gained by a component.

        For a design with several units it is the gain when all of them improve together, which
        is the sum of their importances and may exceed 1.
        """
        values = self._chances("reliabilities", reliabilities)
        slopes, zeros = evaluate.gradient(self._root, values)[1], np.zeros(_common_shape(values))
        return {name: floats(slopes[name] + zeros) for name in self.components}

    @cached_property
    def _units(self) -> Mapping[str, int]:
        """How many physical units each design has."""
        inputs = (each for module in modules_in(self._root) for each in module.inputs)
        counts = Counter(each for each in (self._root, *inputs) if isinstance(each, str))
        return {name: counts[name] for name in self.components}

    @property
    def _size(self) -> int:
        return 1 + sum(len(module.nodes) for module in modules_in(self._root))

    def _by_component(self, argument: str, values: Mapping[str, Any]) -> dict[str, Any]:
        """`values`, which may be a pandas Series, if it names exactly the components."""
        if not hasattr(values, "items"):
            raise validate.refuse(argument, "a mapping from component names to values", values)
        given = {str(name): value for name, value in values.items()}
        if len(given) < len(values):
            raise InputError(f"{argument} names a component twice.")
        known = set(self.components)
        if stranger := next((name for name in given if name not in known), None):
            raise InputError(
                f"{argument} names {stranger!r}, which is not in the structure. "
                + suggest(stranger, self.components)
            )
        if absent := [name for name in self.components if name not in given]:
            raise InputError(f"{argument} has no value for component {absent[0]!r}.")
        return {name: given[name] for name in self.components}

    def _chances(self, argument: str, chances: Mapping[str, ArrayLike]) -> dict[str, Array]:
        values = {
            name: validate.probabilities(f"{argument}[{name!r}]", value)
            for name, value in self._by_component(argument, chances).items()
        }
        _common_shape(values, argument)
        return values


def _common_shape(values: Mapping[str, Array], argument: str = "reliabilities") -> tuple[int, ...]:
    shapes = {value.shape for value in values.values()}
    try:
        return np.broadcast_shapes(*shapes)
    except ValueError:
        raise InputError(f"{argument} have shapes that do not broadcast: {shapes}.") from None


def check_system(system: object) -> System:
    if not isinstance(system, System):
        raise validate.refuse("system", "a System from parse() or from_paths()", system)
    return system


def _system(
    tree: Statement,
    effort: Effort,
    blocks: Blocks = (),
    error: BlockError = lambda _, cause: InputError(cause),
) -> System:
    root = split(graph(tree, blocks, effort, error), effort)
    return System(designs(tree, blocks), tree, root, blocks)


def _read(text: str, *, from_file: bool) -> System:
    effort = Effort()
    reader = Reader(text, effort, from_file=from_file)
    tree, blocks = reader.read()
    return _system(tree, effort, blocks, reader.block_error)


def parse(structure: str | os.PathLike[str]) -> System:
    """Read a structure of nested ``series``, ``parallel`` and ``k_of_n`` blocks.

    `structure` is the text, or a `pathlib.Path` to a file that holds it. A name that stands twice
    is one component. A name with brackets, commas or other signs goes in quotes.
    ``units(n, name)`` stands for n new units of one design, whose tests and reliability go under
    that name. The limits are 10,000 components, counting every unit, and brackets 100 deep.

    Lines such as ``power = parallel(grid, diesel)`` may come before the system, in any order. Such
    a named block is one physical block wherever it is used. A statement goes on while a bracket is
    open, and a line that starts with ``#`` is a comment.

    The system or a named block may instead be a network, as in
    ``network(in, out, A(in, x), B(x, out))``: its two terminals, and then each link with the
    junctions that it joins. A link is a component or a named block.

    Examples
    --------
    >>> from relbook import systems
    >>> system = systems.parse("series(parallel(A, B), C)")
    >>> print(f"{system.reliability({'A': 0.5, 'B': 0.5, 'C': 0.8}):.2f}")
    0.60
    >>> voters = systems.parse("k_of_n(2, units(3, sensor))")
    >>> print(f"{voters.reliability({'sensor': 0.9}):.3f}")
    0.972
    """
    if isinstance(structure, str):
        return _read(structure, from_file=False)
    if not isinstance(structure, os.PathLike):
        raise validate.refuse("structure", "a text such as 'series(A, B)', or a Path", structure)
    path = Path(os.fsdecode(structure))
    text = read_file(path)
    try:
        return _read(text, from_file=True)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def from_paths(paths: Iterable[Iterable[str | float]]) -> System:
    """The system that works when every component of at least one path works.

    Large networks are solved fastest if each path lists its components from start to end.
    A number names the same component as its text.

    Examples
    --------
    >>> from relbook import systems
    >>> print(systems.from_paths([["A", "D"], ["B", "D"]]))
    parallel(series(A, D), series(B, D))
    """
    allowed = "a list of paths, each a non-empty list of component names"
    if isinstance(paths, str) or not isinstance(paths, Iterable):
        raise validate.refuse("paths", allowed, paths)
    gates: list[Gate] = []
    room = MAX_MENTIONS
    for path in paths:
        is_list = isinstance(path, Iterable) and not isinstance(path, str | bytes)
        given = tuple(islice(path, room + 1)) if is_list else ()
        room -= len(given)
        if room < 0 or len(gates) == MAX_GATES:
            raise over_limit(MAX_GATES, f"paths, or {MAX_MENTIONS:,} names in all of them")
        names = _names(given)
        if not names or "" in names:
            raise validate.refuse("paths", allowed, path)
        gates.append(Gate(len(names), names))
    if not gates:
        raise validate.refuse("paths", allowed, [])
    return _system(Gate(1, tuple(gates)), Effort())


def _names(path: tuple[Any, ...]) -> tuple[str, ...]:
    """The path as text, or nothing if it holds something that is neither text nor a number."""
    kinds = set(map(type, path))
    if kinds == {str}:
        return path
    if bool in kinds or not all(issubclass(kind, str | Real) for kind in kinds):
        return ()
    if not all(issubclass(kind, str | Integral) for kind in kinds) and not all(
        isinstance(name, str | Integral) or math.isfinite(name) for name in path
    ):
        return ()
    return tuple(map(str, path))


def from_network(
    links: Mapping[str, tuple[Hashable, Hashable]], source: Hashable, target: Hashable
) -> System:
    """The system that works when its working links connect `source` to `target`.

    `links` maps each component's name to the two junctions that it joins, in both directions.
    Junctions do not fail, and are told apart by their text.

    Examples
    --------
    >>> from relbook import systems
    >>> links = {"A": (0, 1), "B": (0, 2), "C": (1, 2), "D": (1, 3), "E": (2, 3)}
    >>> bridge = systems.from_network(links, source=0, target=3)
    >>> print(f"{bridge.reliability(dict.fromkeys(links, 0.9)):.5f}")
    0.97848
    """
    try:
        pairs = islice(links.items(), MAX_COMPONENTS + 1)  # one more is enough to be refused
        named = tuple((str(name), str(a), str(b)) for name, (a, b) in pairs)
    except (AttributeError, TypeError, ValueError):
        allowed = "a mapping from names to pairs of junctions"
        raise validate.refuse("links", allowed, links) from None
    return _system(Network(str(source), str(target), named), Effort())
