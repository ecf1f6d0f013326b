"""Rewrite entangled gates as fewer gates over fewer inputs, with the same function."""

from collections import Counter, defaultdict

from relbook.systems._structure.budget import MAX_DEPTH, Effort
from relbook.systems._structure.graph import Vertex, walk
from relbook.systems._structure.modules import Part, height, plain_module

_MOST_ROUNDS = 3
_PLAIN = ("series", "parallel")


def simplify(top: Vertex, solved: dict[Vertex, Part], effort: Effort) -> None:
    """Change the gates under `top` in place. The modules that come to light join `solved`."""
    before = None
    for _ in range(_MOST_ROUNDS):
        gates = walk(top, solved)[0]
        mentions = sum(len(gate.parts) for gate in gates)
        if mentions == before:
            return
        before = mentions
        effort.spend(3 * len(gates) + mentions / 2)
        _flatten(gates)
        _merge_equals(walk(top, solved)[0])
        _group_companions(walk(top, solved)[0], solved)


def _set_parts(gate: Vertex, parts: list[Vertex]) -> None:
    """For a gate in series or in parallel, where a part that stands twice counts once."""
    in_series = gate.kind == "series"
    gate.parts = list(dict.fromkeys(parts))
    gate.needed = len(gate.parts) if in_series else 1


def _flatten(gates: list[Vertex]) -> None:
    """A series that is used only in another series joins it, and in parallel likewise."""
    uses = Counter(part for gate in gates for part in gate.parts)
    joinable = {gate: gate.kind for gate in gates if uses[gate] == 1}
    joined = set()
    for gate in reversed(gates):  # from the outside in, so that a long chain is copied once
        if gate in joined or (kind := gate.kind) not in _PLAIN:
            continue
        parts, pending = [], gate.parts[::-1]
        while pending:
            if joinable.get(part := pending.pop()) == kind:
                joined.add(part)
                pending += reversed(part.parts)
            else:
                parts.append(part)
        _set_parts(gate, parts)


def _merge_equals(gates: list[Vertex]) -> None:
    """Gates that ask the same of the same parts are one, and a gate of one part is that part."""
    same: dict[Vertex, Vertex] = {}
    known: dict[tuple[int, ...], Vertex] = {}
    for gate in gates:
        parts = [same.get(part, part) for part in gate.parts]
        if gate.kind in _PLAIN:
            _set_parts(gate, parts)
        else:
            gate.parts = parts
        if not gate.network:
            first = known.setdefault((gate.needed, *sorted(map(id, gate.parts))), gate)
            same[gate] = gate.parts[0] if len(gate.parts) == 1 else first


def _group_companions(gates: list[Vertex], solved: dict[Vertex, Part]) -> None:
    """Inputs that only ever stand together, always in series or always in parallel, are one."""
    users: dict[Vertex, list[Vertex]] = defaultdict(list)
    for gate in gates:
        for part in gate.parts:
            if part in solved:
                users[part].append(gate)
    companions: dict[tuple[Vertex, ...], list[Vertex]] = defaultdict(list)
    for part, its_users in users.items():
        if height(solved[part]) < MAX_DEPTH - 1:
            companions[tuple(its_users)].append(part)
    groups: dict[Vertex, Vertex] = {}
    for shared_users, parts in companions.items():
        if len(parts) > 1 and {gate.kind for gate in shared_users} in ({"series"}, {"parallel"}):
            group = Vertex()
            solved[group] = plain_module(shared_users[0].kind, [solved[part] for part in parts])
            groups |= dict.fromkeys(parts, group)
    for gate in {gate for part in groups for gate in users[part]}:
        _set_parts(gate, [groups.get(part, part) for part in gate.parts])
