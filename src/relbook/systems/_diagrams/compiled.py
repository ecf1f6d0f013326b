"""Large decision diagrams, built by OxiDD in a process that is started when first needed."""

import atexit
import contextlib
import os
import pickle
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import numpy as np

from relbook.systems._diagrams import worker as _worker
from relbook.systems._diagrams.decision import FAILS, WORKS, Node
from relbook.systems._diagrams.worker import Step
from relbook.systems._structure.budget import MAX_NODES, Effort, out_of_time

_NODES_IN_A_STEP = 4
_MOST_NODES_TO_STAY = 1_000_000  # after more, the process ends and so returns its memory

Process = subprocess.Popen[bytes]
_idle: dict[int, list[Process]] = defaultdict(list)  # by owner: a fork must not share its parent's


class UnavailableError(Exception):
    """The process could not be started, or ended for a reason that is not the structure's."""


def build(
    steps: list[Step], size: int, capacity: int, effort: Effort, advice: str
) -> tuple[tuple[Node, ...] | None, int]:
    """The last step's diagram if `capacity` nodes are enough, and how many operations were done."""
    planned = sum(
        rule * (len(parts) - rule + 1) if isinstance(rule, int) else len(rule)
        for rule, parts in steps
    )
    if planned > effort.left:  # no order can change that
        effort.spend(planned, advice)
    capacity = min(capacity, _NODES_IN_A_STEP * int(effort.left) + 1000)
    try:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "diagram")
            answer = _ask(effort.seconds_left, (steps, size, capacity, MAX_NODES, str(path)))
            if answer is None:
                raise out_of_time()
            operations, made, saved, seconds = answer
            effort.deadline -= seconds
            effort.spend(500 + operations + made / _NODES_IN_A_STEP, advice)
            return _read(path.read_bytes()) if saved else None, operations
    except OSError as error:
        raise UnavailableError from error


def _ask(seconds: float, request: tuple[object, ...]) -> tuple[int, int, bool, float] | None:
    """The answer, or None if the time ran out."""
    process = _take()
    assert process.stdin and process.stdout
    stays = False
    try:
        pickle.dump((sys.path, seconds, request), process.stdin)
        process.stdin.flush()
        answer: tuple[int, int, bool, float] = pickle.load(process.stdout)
        stays = answer[1] <= _MOST_NODES_TO_STAY
        return answer
    except EOFError:
        if process.wait() == _worker.OUT_OF_TIME:
            return None
        raise UnavailableError from None
    finally:
        if stays:
            _idle[os.getpid()].append(process)
        else:
            _end(process)


def _take() -> Process:
    """An idle process, or a new one. Each thread so has its own."""
    with contextlib.suppress(IndexError):
        while (process := _idle[os.getpid()].pop()).poll() is not None:
            _end(process)
        return process
    command, pipe = [sys.executable or "", "-I", "-S", _worker.__file__], subprocess.PIPE
    return subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)


def _end(process: Process) -> None:
    with contextlib.suppress(OSError), process:  # which closes the pipes, and waits
        process.kill()


@atexit.register
def end_idle() -> None:
    for process in _idle.pop(os.getpid(), []):
        _end(process)


def _read(dddmp: bytes) -> tuple[Node, ...]:
    """The nodes of a DDDMP text, numbered in a way that depends on the function alone."""
    header, _, body = dddmp.partition(b".nodes\n")
    levels = [int(each) for each in header.partition(b".ids")[2].partition(b"\n")[0].split()]
    body = body.removesuffix(b".end\n").replace(b"F", b"-1").replace(b"T", b"-2")
    rows = np.fromstring(body, dtype=np.int64, sep=" ").reshape(-1, 4)  # id, input, high, low
    new = np.empty(len(rows) + 1, dtype=np.int64)
    new[rows[rows[:, 1] == -1, 0]], new[rows[rows[:, 1] == -2, 0]] = FAILS, WORKS
    rows = rows[np.argsort(-rows[:, 1], kind="stable")[:-2]]
    nodes: list[Node] = []
    for layer in np.split(rows, np.flatnonzero(np.diff(rows[:, 1])) + 1):
        low, high = new[layer[:, 3]], new[layer[:, 2]]
        order = np.argsort(low * len(new) + high)
        new[layer[order, 0]] = np.arange(len(layer)) + len(nodes) + 2
        asked = [levels[layer[0, 1]]] * len(layer)
        nodes += zip(asked, low[order].tolist(), high[order].tolist(), strict=True)
    return tuple(nodes)
