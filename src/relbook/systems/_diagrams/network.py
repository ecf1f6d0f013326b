"""The decision diagram of a network, which works while its two terminals are connected.

The links are decided one by one, outwards from the source. All that matters of those decided so
far is which of the junctions still to be used they have joined up, so few states arise.
"""

from collections import defaultdict

from relbook._core.errors import InputError
from relbook.systems._diagrams.decision import FAILS, WORKS, Builder, Node
from relbook.systems._structure.budget import Effort, too_entangled
from relbook.systems._structure.syntax import Network

_MAX_STATES = 500_000
_TOO_WIDE = "the network is too wide."
_SOURCE, _TARGET = 0, 1  # the labels of the groups that hold the terminals

State = tuple[int, ...]  # for each open junction, the label of its group


def _outwards(network: Network) -> list[int]:
    """The places of the links, by when a breadth-first search from the source meets their ends."""
    neighbours = defaultdict(list)
    for _, a, b in network.links:
        neighbours[a].append(b)
        neighbours[b].append(a)
    order, rank = [network.source], {network.source: 0}
    for junction in order:
        for other in neighbours[junction]:
            if other not in rank:
                rank[other] = len(order)
                order.append(other)
    if rank.get(network.target, 0) == 0:
        raise InputError(
            f"structure: links must lead from the source {network.source!r} to another junction, "
            f"the target {network.target!r}."
        )
    met = [sorted(rank.get(end, len(rank)) for end in link[1:]) for link in network.links]
    return sorted(range(len(met)), key=met.__getitem__)


def network_diagram(network: Network, effort: Effort) -> tuple[list[int], tuple[Node, ...]]:
    """The places of the links in the order in which they are decided, and the nodes."""
    effort.spend(10 + 5 * len(network.links))
    order = _outwards(network)
    links = [network.links[link] for link in order]
    last_use = {end: level for level, link in enumerate(links) for end in link[1:]}

    junctions = [network.source]
    states: dict[State, int] = {(_SOURCE,): 2}
    layers, size = [], 0
    for level, (_, *ends) in enumerate(links):
        fresh = [end for end in dict.fromkeys(ends) if end not in junctions]
        labels = tuple(_TARGET if end == network.target else -1 - i for i, end in enumerate(fresh))
        junctions += fresh
        joined = [junctions.index(end) for end in ends]
        kept = [place for place, junction in enumerate(junctions) if last_use[junction] > level]
        size += len(states)
        if size > _MAX_STATES:
            raise too_entangled(_TOO_WIDE)
        effort.spend(len(states) * (2.5 + len(junctions) / 6), _TOO_WIDE.capitalize())
        following: dict[State, int] = {}
        layers.append([_branches(state + labels, joined, kept, following) for state in states])
        junctions, states = [junctions[place] for place in kept], following
    return order, _reduced(layers)


def _reduced(layers: list[list[tuple[int, int]]]) -> tuple[Node, ...]:
    builder, nodes = Builder(2 * _MAX_STATES), [FAILS, WORKS]
    for level, layer in reversed(list(enumerate(layers))):
        nodes[2:] = [builder.node(level, nodes[low], nodes[high]) for low, high in layer]
    return builder.extract(nodes[2])


def _branches(
    state: State, joined: list[int], kept: list[int], following: dict[State, int]
) -> tuple[int, int]:
    """The outcomes if the link fails, and if it works."""
    return _step(state, [], kept, following), _step(state, joined, kept, following)


def _step(state: State, joined: list[int], kept: list[int], following: dict[State, int]) -> int:
    """The outcome of one link: a terminal, or the number of a state in `following`, from 2."""
    if joined:
        winner, loser = sorted((state[place] for place in joined), key=lambda x: (x < 0, x))
        if (winner, loser) == (_SOURCE, _TARGET):
            return WORKS
        state = tuple(winner if label == loser else label for label in state)
    remaining = [state[place] for place in kept]
    if _SOURCE not in remaining or (_TARGET in state and _TARGET not in remaining):
        return FAILS
    names = {_SOURCE: _SOURCE, _TARGET: _TARGET}
    renamed = tuple(names.setdefault(label, len(names)) for label in remaining)
    return following.setdefault(renamed, len(following) + 2)
