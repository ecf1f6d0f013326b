"""Binary decision diagrams: a structure as a chain of questions, "does this input work?".

Equal sub-diagrams are stored once, so shared components cost far less than a sum over states.
"""

from collections.abc import Callable, Iterable, Sequence

FAILS, WORKS = 0, 1
Node = tuple[int, int, int]  # the input asked about, the node if it fails, the node if it works
_AFTER_ALL_INPUTS = 1 << 60
_VISITS_IN_A_STEP = 5
_UNSPLIT = -1
_CHOICES_IN_A_STRETCH = 50_000


class OverBudgetError(Exception):
    """The diagram grew too large under this order of its inputs."""


class Builder:
    """Builds nodes, known by their numbers. Input 0 is asked about first."""

    def __init__(self, budget: int, check: Callable[[], None] = lambda: None) -> None:
        """`check` is called after each stretch of work, and may stop it by raising."""
        self._nodes: list[Node] = [(_AFTER_ALL_INPUTS, end, end) for end in (FAILS, WORKS)]
        self._numbers: dict[Node, int] = {}
        self._choices: dict[Node, int] = {}
        self._budget = budget
        self._check, self._next_check = check, min(budget, _CHOICES_IN_A_STRETCH)
        self._visits = 0

    @property
    def steps(self) -> int:
        """The work done so far."""
        return max(len(self._nodes), len(self._choices)) + self._visits // _VISITS_IN_A_STEP

    def _visit(self, count: int) -> None:
        """Count work that may add no node, so that it too comes to an end."""
        self._visits += count
        if self._visits > _VISITS_IN_A_STEP * max(self._budget, 400_000):
            raise OverBudgetError

    def _end_stretch(self) -> None:
        if len(self._choices) > self._budget:
            raise OverBudgetError
        self._check()
        self._next_check = min(self._budget, self._next_check + _CHOICES_IN_A_STRETCH)

    def node(self, level: int, low: int, high: int) -> int:
        if low == high:
            return low
        number = self._numbers.get((level, low, high))
        if number is None:
            number = self._numbers[level, low, high] = len(self._nodes)
            self._nodes.append((level, low, high))
            if number > self._budget:
                raise OverBudgetError
        return number

    def at_least(self, needed: int, parts: Sequence[int]) -> int:
        """The node that works when at least `needed` of `parts` do."""
        # From the last input upwards, each step adds to the diagram without rebuilding it.
        ordered = sorted(parts, key=lambda part: self._nodes[part][0])[::-1]
        if needed * (len(parts) - needed + 1) > self._budget:
            raise OverBudgetError
        self._visit(2 * needed * (len(parts) - needed + 1))
        reach = [WORKS] + [FAILS] * needed  # reach[j]: at least j of the parts so far work
        for taken, part in enumerate(ordered, start=1):
            fewest = max(needed - (len(parts) - taken), 1)
            for j in range(min(taken, needed), fewest - 1, -1):
                reach[j] = self._choose(part, reach[j], reach[j - 1])
        return reach[needed]

    def any_path(self, masks: Iterable[int], levels: int) -> int:
        """The node that works when every input of some path does. Input 0 is a mask's top bit.

        Paths that agree on the earlier inputs are merged, from the last input upwards.
        """
        by_prefix = dict.fromkeys(masks, WORKS)
        for level in reversed(range(levels)):
            self._visit(len(by_prefix))
            merged = {}
            for prefix, node in by_prefix.items():
                if prefix & 1:
                    without = by_prefix.get(prefix ^ 1, FAILS)
                    merged[prefix >> 1] = self.node(
                        level, without, self._choose(node, without, WORKS)
                    )
                elif prefix | 1 not in by_prefix:
                    merged[prefix >> 1] = node
            by_prefix = merged
        return by_prefix[0]

    def compose(self, nodes: Sequence[Node], inputs: Sequence[int]) -> int:
        """Another diagram, with a node of this one in place of each of its inputs."""
        self._visit(2 * len(nodes))
        built = [FAILS, WORKS]
        for level, low, high in nodes:
            built.append(self._choose(inputs[level], built[low], built[high]))
        return built[-1]

    def _choose(self, test: int, low: int, high: int) -> int:
        """`high` where `test` works and `low` elsewhere. No recursion: inputs may be thousands."""
        nodes, choices = self._nodes, self._choices
        pending: list[tuple[Node, int]] = [((test, low, high), _UNSPLIT)]
        answers: list[int] = []
        while pending:
            task, level = pending.pop()
            a, b, c = task
            if level != _UNSPLIT:  # the answers for both of its halves are ready
                working = answers.pop()
                answers[-1] = choices[task] = self.node(level, answers[-1], working)
                if len(choices) > self._next_check:
                    self._end_stretch()
            elif a == WORKS or b == c:
                answers.append(c)
            elif a == FAILS:
                answers.append(b)
            elif (c == WORKS or c == a) and (b == FAILS or b == a):  # noqa: SIM109 (faster)
                answers.append(a)
            elif task in choices:
                answers.append(choices[task])
            else:
                (at_a, a0, a1), (at_b, b0, b1), (at_c, c0, c1) = nodes[a], nodes[b], nodes[c]
                level = min(at_a, at_b, at_c)
                if at_a != level:
                    a0 = a1 = a
                if at_b != level:
                    b0 = b1 = b
                if at_c != level:
                    c0 = c1 = c
                pending += (task, level), ((a1, b1, c1), _UNSPLIT), ((a0, b0, c0), _UNSPLIT)
        return answers[0]

    def extract(self, root: int) -> tuple[Node, ...]:
        """The nodes under `root`, renumbered from 2, from the last input to the first."""
        reached, pending = {FAILS, WORKS}, [root]
        while pending:
            if (number := pending.pop()) not in reached:
                reached.add(number)
                pending += self._nodes[number][1:]
        order = sorted(reached, key=lambda number: (-self._nodes[number][0], number))
        new = {number: place for place, number in enumerate(order)}
        kept = (self._nodes[number] for number in order[2:])
        return tuple((level, new[low], new[high]) for level, low, high in kept)
