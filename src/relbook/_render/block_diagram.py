"""A reliability block diagram: a panel for the system, and one for each named block."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from relbook._core.text import counted, one_line
from relbook._render.drawing import FILL, box, centred, wire
from relbook._render.plots import COLOURS, GREY, WIDTH, canvas
from relbook.systems import System
from relbook.systems.internal import Gate, Network, Statement, Tree, Units, mentions

_LONGEST_LABEL = 18
_MOST_PANELS, _MOST_LINKS, _MOST_BOXES = 13, 40, 700
_MOST_UNITS_APART = 5  # more than these are drawn as one stack
_TALLEST, _TITLE = 14, 0.35  # inches


@dataclass
class _Shape:
    """A box if it has a `name`, and otherwise the `parts` of a `gate`."""

    width: float
    height: float
    name: str = ""
    note: str = ""  # which units of its design a box stands for
    is_block: bool = False
    is_stack: bool = False
    gate: Gate | None = None
    parts: list["_Shape"] = field(default_factory=list)


def draw(system: System, onto: Axes | None = None) -> Axes:
    """Drawn `onto` axes that exist, it has no panels for the named blocks."""
    statements = [("", system._tree), *reversed(() if onto else system._blocks)]
    if len(statements) > _MOST_PANELS or any(_is_crowded(each) for _, each in statements):
        return _too_large(system, onto)
    measure = _Measure(system)
    layouts = [each if isinstance(each, Network) else measure.whole(each) for _, each in statements]
    inches = _inches(layouts)
    panels = [
        _shape_panel(each, inches) if isinstance(each, _Shape) else _network_panel(each)
        for each in layouts
    ]
    heights, painters = zip(*panels, strict=True)
    total = sum(heights) + 0.2 + _TITLE * len(system._blocks)
    if inches < 0.25 or total > _TALLEST:
        return _too_large(system, onto)
    axes = [onto] if onto else _stacked(heights, total)
    for ax, (name, _), paint in zip(axes, statements, painters, strict=True):
        ax.set_axis_off()
        if name:
            ax.set_title(f"Inside {_label(name)}", loc="center", fontsize=9.5)
        paint(ax)
    return axes[0]


def _inches(layouts: list[_Shape | Network]) -> float:
    shapes = [each for each in layouts if isinstance(each, _Shape)]
    return min([0.55, *(min((WIDTH - 0.2) / each.width, 8 / each.height) for each in shapes)])


def _stacked(heights: tuple[float, ...], total: float) -> list[Axes]:
    return list(canvas(total).subplots(len(heights), squeeze=False, height_ratios=heights).flat)


def _is_crowded(statement: Statement) -> bool:
    most = _MOST_LINKS if isinstance(statement, Network) else _MOST_BOXES
    return any(count >= most for count, _ in enumerate(mentions(statement)))


def _too_large(system: System, onto: Axes | None) -> Axes:
    ax = onto or canvas(0.5).subplots()
    ax.set_axis_off()
    size = counted(sum(system._units.values()), "component")
    if system._blocks:
        size += f" and {counted(len(system._blocks), 'named block')}"
    ax.text(0.5, 0.5, f"With {size} it is too large to draw.", ha="center")
    return ax


def _label(name: str) -> str:
    name = one_line(name)
    return name if len(name) <= _LONGEST_LABEL else name[: _LONGEST_LABEL - 1] + "…"


def _box_width(name: str) -> float:
    return 0.9 + 0.2 * sum(1 if letter.isascii() else 1.7 for letter in _label(name))


class _Measure:
    """Numbers the units of each design as it goes, since a name drawn twice is one component."""

    def __init__(self, system: System) -> None:
        self.blocks = {name for name, _ in system._blocks}
        self.numbered: Counter[str] = Counter()

    def whole(self, tree: Tree) -> _Shape:
        return self.shapes(tree)[0]

    def shapes(self, tree: Tree) -> list[_Shape]:
        if isinstance(tree, str):
            return [_Shape(_box_width(tree), 1, tree, is_block=tree in self.blocks)]
        if isinstance(tree, Units):
            return self.units(tree)
        parts = [shape for part in tree.parts for shape in self.shapes(part)]
        widths, heights = [part.width for part in parts], [part.height for part in parts]
        if tree.kind == "series":
            return [_Shape(sum(widths), max(heights), gate=tree, parts=parts)]
        return [_Shape(max(widths) + 0.3 + _outlet(tree), sum(heights), gate=tree, parts=parts)]

    def units(self, units: Units) -> list[_Shape]:
        first, width = self.numbered[units.design] + 1, max(_box_width(units.design), 1.5)
        self.numbered[units.design] += units.count
        if units.count > _MOST_UNITS_APART:
            note = f"units {first:,} to {self.numbered[units.design]:,}"
            return [
                _Shape(max(width, 0.6 + 0.14 * len(note)), 1.5, units.design, note, is_stack=True)
            ]
        numbers = range(first, first + units.count)
        return [_Shape(width, 1.2, units.design, f"unit {number}") for number in numbers]


def _outlet(gate: Gate) -> float:
    """The room to the right of parts that lie side by side."""
    return 1.1 + 0.18 * max(len(_votes(gate)) - 3, 0) if gate.kind == "k_of_n" else 0.3


def _votes(gate: Gate) -> str:
    return f"{gate.needed}/{gate.size}"


def _shape_panel(shape: _Shape, inches: float) -> tuple[float, Callable[[Axes], None]]:
    def paint(ax: Axes) -> None:
        _draw(ax, shape, 0, 0, 19 * inches)
        ax.set(xlim=(0, shape.width), ylim=(-shape.height / 2, shape.height / 2), aspect="equal")

    return inches * shape.height, paint


def _draw(ax: Axes, shape: _Shape, left: float, y: float, size: float, joined: str = "") -> None:
    right, gate = left + shape.width, shape.gate
    if gate is None:
        wire(ax, [left, right], [y, y])
        _draw_box(ax, shape, (left + right) / 2, y, size, joined)
    elif gate.kind == "series":
        for part in shape.parts:
            _draw(ax, part, left, y, size, "in series")
            left += part.width
    else:
        fork, join, top = left + 0.3, right - _outlet(gate), y + shape.height / 2
        for part in shape.parts:
            row, start = top - part.height / 2, (fork + join - part.width) / 2
            wire(ax, [left, fork, fork, start], [y, y, row, row])
            wire(ax, [start + part.width, join, join, right], [row, row, y, y])
            _draw(ax, part, start, row, size, "side by side")
            top -= part.height
        if gate.kind == "k_of_n":
            _badge(ax, (join + right) / 2, y, _votes(gate), 0.85 * size)


def _draw_box(ax: Axes, shape: _Shape, x: float, y: float, size: float, joined: str) -> None:
    width = shape.width - 0.4
    box(ax, x, y, width, _label(shape.name), size)
    corner = x - width / 2
    outline = partial(Rectangle, ec=COLOURS[0], fc="white", zorder=2.5)
    if shape.is_block:
        ax.add_patch(outline((corner - 0.07, y - 0.39), width + 0.14, 0.78))
    if shape.is_stack:
        for shift in (0.14, 0.07):
            ax.add_patch(outline((corner + shift, y - 0.32 + shift), width, 0.64))
        ax.text(x, y + 0.48, joined, ha="center", va="bottom", fontsize=0.7 * size)
    if shape.note:
        ax.text(x, y - 0.37, shape.note, ha="center", va="top", fontsize=0.7 * size)


def _badge(ax: Axes, x: float, y: float, label: str, size: float) -> None:
    centred(ax, x, y, label, size, bbox={"boxstyle": "round", "fc": "white", "ec": GREY})


def _network_panel(network: Network) -> tuple[float, Callable[[Axes], None]]:
    """Junctions in columns by their distance from the source, with the target last."""
    depth = {network.source: 0}
    for _ in network.links:
        reached = {
            b: depth[a] + 1
            for _, *ends in network.links
            for a, b in (ends, ends[::-1])
            if a in depth
        }
        depth = reached | depth
    depth[network.target] = max(depth.values())
    places: dict[str, tuple[float, float]] = {}
    for column in set(depth.values()):
        members = [junction for junction in depth if depth[junction] == column]
        places |= {name: (column, (len(members) - 1) / 2 - row) for row, name in enumerate(members)}
    return 0.8 + 1.6 * max(y for _, y in places.values()), partial(_draw_network, network, places)


def _draw_network(network: Network, places: dict[str, tuple[float, float]], ax: Axes) -> None:
    names: dict[frozenset[str], list[str]] = {}
    for name, a, b in network.links:
        if a in places and a != b:
            names.setdefault(frozenset((a, b)), []).append(_label(name))
    style = {"fc": FILL, "ec": COLOURS[0]}
    for ends, parallel in names.items():
        xs, ys = zip(*(places[end] for end in ends), strict=True)
        wire(ax, xs, ys)
        centred(ax, sum(xs) / 2, sum(ys) / 2, " or ".join(parallel), 9, bbox=style)
    for junction, (x, y) in places.items():
        _badge(ax, x, y, _label(junction), 8)
    ax.margins(0.08, 0.15)
