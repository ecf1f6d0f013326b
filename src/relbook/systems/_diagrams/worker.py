"""A script that builds decision diagrams with OxiDD, one for each request on its standard input.

An operation of OxiDD cannot be interrupted, and can run for hours without making a node, so it
has a process of its own that can end. Nothing of relbook is imported, to start quickly.
"""

import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Sequence
from typing import Any, NoReturn

OUT_OF_TIME = 75  # the exit status
_STACK_BYTES = 64 * 2**20  # OxiDD recurses once for each input

Diagram = Sequence[tuple[int, int, int]]
# How many parts must work, or a diagram over them; and the parts. The inputs are numbered first.
Step = tuple[int | Diagram, list[int]]


def _first_levels(part: Any) -> list[int]:
    """Parts are taken from the last input upwards, so that each adds without rebuilding."""
    levels = (each.node_level() for each in (part, *part.cofactors()))
    return sorted(level for level in levels if level is not None)


def _build(steps: list[Step], size: int, capacity: int, most: int, path: str) -> tuple[int, ...]:
    """The operations done, the nodes made, and whether a diagram of `most` or fewer is saved."""
    from oxidd.bdd import BDDManager
    from oxidd.util import DDMemoryError

    manager = BDDManager(capacity, min(capacity, 2**21), 1)
    fails, works = manager.false(), manager.true()
    kept = []  # so that no node is collected, and `capacity` limits the work alike on every run

    def choose(test: Any, low: Any, high: Any) -> Any:
        kept.append(test.ite(high, low))
        return kept[-1]

    def at_least(needed: int, parts: list[Any]) -> Any:
        reach = [works] + [fails] * needed  # reach[j]: at least j of the parts so far work
        for taken, part in enumerate(parts, start=1):
            for j in range(min(taken, needed), max(needed - len(parts) + taken, 1) - 1, -1):
                reach[j] = choose(part, reach[j], reach[j - 1])
        return reach[needed]

    def compose(nodes: Diagram, parts: list[Any]) -> Any:
        made = [fails, works]
        for level, low, high in nodes:
            made.append(choose(parts[level], made[low], made[high]))
        return made[-1]

    try:
        built = [manager.var(level) for level in manager.add_vars(size)]
        for rule, places in steps:
            parts = [built[place] for place in places]
            if isinstance(rule, int):
                built.append(at_least(rule, sorted(parts, key=_first_levels)[::-1]))
            else:
                built.append(compose(rule, parts))
    except DDMemoryError:
        return len(kept), capacity, False
    made = manager.num_inner_nodes()
    if made > most and built[-1].node_count() - 2 > most:
        return len(kept), made, False
    manager.export_dddmp(path, built[-1:], ascii=True)
    return len(kept), made, True


def _answer(request: tuple[Any, ...]) -> None:
    try:
        start = time.process_time()
        pickle.dump((*_build(*request), time.process_time() - start), sys.stdout.buffer)
        sys.stdout.buffer.flush()
    except BaseException:
        os._exit(1)  # or the asker would wait for ever


def _serve() -> NoReturn:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the asker decides what an interrupt ends
    os.environ["OXIDD_STACK_SIZE"] = str(_STACK_BYTES)
    threading.stack_size(_STACK_BYTES)
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        sys.path[:], seconds, request = pickle.load(sys.stdin.buffer)
        deadline = time.process_time() + seconds
        job = threading.Thread(target=_answer, args=[request])
        job.start()
        while job.is_alive():
            if time.process_time() > deadline:
                os._exit(OUT_OF_TIME)
            job.join(0.05)
    os._exit(0)


if __name__ == "__main__":
    _serve()
