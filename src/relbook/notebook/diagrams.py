"""Block and state diagrams, drawn from the models themselves."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import FancyArrowPatch

from relbook._render import block_diagram as _block_diagram
from relbook._render import drawing as _drawing
from relbook.load_sharing import LoadSharing
from relbook.notebook.plots import COLOURS, GREY, canvas
from relbook.standby import PairSystem
from relbook.standby.internal import SPARE_OF, chain
from relbook.systems import System


def blank(names: Sequence[str], height: float) -> list[Axes]:
    """Named panels without axes, side by side."""
    axes: list[Axes] = list(canvas(height).subplots(1, len(names), squeeze=False).flat)
    for ax, name in zip(axes, names, strict=True):
        ax.set_title(name, loc="center")
        ax.set_axis_off()
    return axes


def blocks(system: System) -> Axes:
    """A reliability block diagram. One too large to read gives way to a line of text.

    Units of one design are numbered. A named block has a double border, and is drawn once, in a
    panel of its own under the system's.
    """
    return _block_diagram.draw(system)


def spares(ax: Axes, system: PairSystem) -> None:
    """Two main units, and a dashed box for each spare with a dashed line to what it backs."""
    spare_of = SPARE_OF[system.arrangement]
    rows = {0: 1.0, 1: -1.0} | ({2: 0.0} if system.arrangement == "shared" else {2: 2.0, 3: -2.0})
    for main in (0, 1):
        _drawing.wire(ax, [-2, -1.6, -1.6, 1.6, 1.6, 2], [0, 0, rows[main], rows[main], 0, 0])
        _drawing.box(ax, 0, rows[main], 1.3, f"X{main + 1}", 10)
    for main, spare in spare_of.items():
        heights = [rows[main], rows[spare], rows[spare], rows[main]]
        _drawing.wire(ax, [-1.1, -1.1, 1.1, 1.1], heights, dashed=True)
        _drawing.box(ax, 0, rows[spare], 1.3, f"X{spare + 1}", 10, waiting=True)
    ax.set(xlim=(-2.2, 2.2), ylim=(-2.5, 2.5))


def pumps(ax: Axes, system: PairSystem, loads: Sequence[str]) -> None:
    """The same units as pumps: each main one feeds its load through a change-over valve."""
    spare_of = SPARE_OF[system.arrangement]
    for main, (y, load) in enumerate(zip((1, -1), loads, strict=True)):
        _drawing.wire(ax, [0, 9], [y, y])
        for x, label in ((0, "Reservoir"), (3, f"Pump X{main + 1}"), (6, "Valve"), (9, load)):
            _drawing.box(ax, x, y, 2.3, label, 10)
        if main in spare_of:
            _drawing.wire(ax, [3, 6, 6], [0, 0, y], dashed=True)
            _drawing.box(ax, 3, 0, 2.3, f"Spare X{spare_of[main] + 1}", 10, waiting=True)
    ax.set(xlim=(-1.3, 10.3), ylim=(-1.5, 1.5))


def states(
    ax: Axes, places: Mapping[str, tuple[float, float]], moves: Sequence[tuple[str, str, str]]
) -> None:
    """A state diagram. `moves` holds (from, to, label); two-way moves are bent apart."""
    style = {"boxstyle": "round,pad=0.35", "fc": _drawing.FILL, "ec": COLOURS[0]}
    boxes = {
        name: _drawing.centred(ax, *place, name, 9.5, bbox=style).get_bbox_patch()
        for name, place in places.items()
    }
    pairs = {(source, target) for source, target, _ in moves}
    for source, target, label in moves:
        start, end = np.array(places[source]), np.array(places[target])
        bend = 0.25 if (target, source) in pairs else 0
        arrow = FancyArrowPatch(
            places[source],
            places[target],
            patchA=boxes[source],
            patchB=boxes[target],
            arrowstyle="-|>",
            mutation_scale=11,
            color=GREY,
            connectionstyle=f"arc3,rad={-bend}",
            zorder=5,
        )
        ax.add_artist(arrow)
        along = 0.5 if bend else 0.36  # straight arrows cross in the middle
        x, y = start + along * (end - start) + [0, bend * 2.2 * np.sign(end[0] - start[0])]
        _drawing.centred(ax, x, y, label, 9, zorder=6, bbox={"fc": "white", "ec": "none", "pad": 1})
    xs, ys = np.transpose(list(places.values()))
    ax.set(xlim=(xs.min() - 0.4, xs.max() + 0.4), ylim=(ys.min() - 0.75, ys.max() + 0.75))


def markov_chain(ax: Axes, system: PairSystem) -> None:
    """The system's states, with a column for each number of failures."""
    model = chain(system)
    names = {state: f"{state}\nlevel {model.level(state)}" for state in model.states}
    places = {}
    for failures in range(len(model.states[0]) + 1):
        column = [state for state in model.states if state.count("F") == failures]
        for row, state in enumerate(column):
            places[names[state]] = (float(failures), 1.3 * ((len(column) - 1) / 2 - row))
    states(ax, places, [(names[a], names[b], f"h{unit}") for a, b, unit in model.transitions])


def stages(ax: Axes, model: LoadSharing) -> None:
    """A load-sharing system's states, with the rate of leaving each."""
    loads = [1.0, *model.load_factors]
    names = [f"{working} working" for working in range(len(loads), 0, -1)] + ["failed"]
    rates = [f"{len(loads) - i} × {load:g}/μ\n\n" for i, load in enumerate(loads)]
    places = {name: (float(i), 0.0) for i, name in enumerate(names)}
    states(ax, places, [(a, b, "") for a, b in pairwise(names)])
    for index, rate in enumerate(rates):
        _drawing.centred(ax, index + 0.5, 0, rate, 9.5)
