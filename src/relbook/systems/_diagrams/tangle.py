"""The decision diagram of a module in which some input is used more than once.

Small diagrams are built here, since that is over before OxiDD would have started.
"""

from collections.abc import Iterable
from contextlib import suppress
from itertools import islice, tee

from relbook.systems._diagrams.decision import FAILS, WORKS, Builder, Node, OverBudgetError
from relbook.systems._diagrams.orders import ADVICE, Layout, Order
from relbook.systems._diagrams.simplify import simplify
from relbook.systems._structure.budget import MAX_NODES, Effort, too_entangled
from relbook.systems._structure.graph import Vertex
from relbook.systems._structure.modules import Module, Part

_FEW_NODES, _NODES_A_MENTION = 2_000, 4  # up to here, a search for a better form does not pay
_SMALL = 10_000
_MANY_MENTIONS = 50_000  # from here, the budget allows only a few passes over the gates
_MANY_PATHS = 500  # from here, merging them all at once in Python beats OxiDD
_HEATS = ((100_000, None), (700_000, 3), (3_000_000, 2))  # working nodes, and orders that try

Solution = tuple[Order, tuple[Node, ...]]


def untangle(top: Vertex, solved: dict[Vertex, Part], effort: Effort) -> Module:
    """The module of the gates under `top`, whose inputs are the vertices `solved` already."""
    layout, found = Layout(top, solved, effort), None
    if not layout.paths and layout.mentions <= _MANY_MENTIONS:
        budget = max(_FEW_NODES, _NODES_A_MENTION * layout.mentions)
        found = _in_python(layout, islice(layout.orders(as_written=True), 1), budget)
        if not found:
            simplify(top, solved, effort)
            layout.survey()
    found = found or _search(layout)
    if not found:
        raise too_entangled(f"one block needs over {MAX_NODES:,} decision nodes. {ADVICE}")
    order, nodes = found
    effort.spend(len(nodes) / 2, ADVICE)
    return Module("shared", tuple(solved[each] for each in order), nodes)


def _search(layout: Layout) -> Solution | None:
    many = layout.mentions > _MANY_MENTIONS
    tries, orders = tee(layout.orders(as_written=many or bool(layout.paths)))
    if layout.paths:
        found = _in_python(layout, tries, 2 * _SMALL)
    else:
        found = None if many else _in_python(layout, islice(tries, 1), _SMALL)
    if found:
        return found
    if len(layout.paths) > _MANY_PATHS:
        return _in_python(layout, islice(orders, 2), MAX_NODES)
    from relbook.systems._diagrams.compiled import UnavailableError

    with suppress(UnavailableError):
        return _in_heats(layout, orders)
    return _in_python(layout, layout.orders(as_written=False), 2 * _SMALL, MAX_NODES)


def _in_heats(layout: Layout, orders: Iterable[Order]) -> Solution | None:
    """The orders that got furthest try again with more room."""
    from relbook.systems._diagrams import compiled as _compiled
    from relbook.systems._diagrams.worker import Step

    rules = [
        layout.networks[gate] if gate.network else (range(len(gate.parts)), gate.needed)
        for gate in layout.gates
    ]
    for capacity, entrants in _HEATS:
        if capacity < min(2 * layout.mentions, MAX_NODES):
            continue
        progress = []
        for order in islice(orders, entrants):
            layout.effort.spend(2 * len(layout.gates) + layout.mentions / 4, ADVICE)
            place = {vertex: at for at, vertex in enumerate([*order, *layout.gates])}
            steps: list[Step] = [
                (rule, [place[gate.parts[at]] for at in places])
                for gate, (places, rule) in zip(layout.gates, rules, strict=True)
            ]
            nodes, done = _compiled.build(steps, len(order), capacity, layout.effort, ADVICE)
            if nodes:
                return order, nodes
            progress.append((done, order))
        orders = [order for _, order in sorted(progress, key=lambda pair: -pair[0])]
    return None


def _in_python(layout: Layout, orders: Iterable[Order], *budgets: int) -> Solution | None:
    effort = layout.effort
    for budget, again in zip(budgets, tee(orders, len(budgets)), strict=True):
        for order in again:
            effort.spend(10 + len(layout.gates) + layout.mentions / 8, ADVICE)
            builder, nodes = Builder(min(budget, int(effort.left) + 1), effort.check_time), None
            with suppress(OverBudgetError):
                nodes = builder.extract(_build(layout, builder, order))
            effort.spend(builder.steps, ADVICE)
            if nodes:
                return order, nodes
    return None


def _build(layout: Layout, builder: Builder, order: Order) -> int:
    if layout.paths and (len(order) <= 200 or len(order) * len(layout.paths) <= 10**6):
        bit = {part: 1 << at for at, part in enumerate(reversed(order))}
        masks = (sum(map(bit.__getitem__, set(path))) for path in layout.paths)
        return builder.any_path(masks, len(order))
    built = {part: builder.node(level, FAILS, WORKS) for level, part in enumerate(order)}
    for gate in layout.gates:
        parts = [built[part] for part in gate.parts]
        if gate.network:
            links, nodes = layout.networks[gate]
            built[gate] = builder.compose(nodes, [parts[link] for link in links])
        else:
            built[gate] = builder.at_least(gate.needed, parts)
    return built[layout.top]
