"""What a slow command is doing, on standard error. A library call or a notebook shows nothing."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar

from relbook._core.text import one_line

_steps: ContextVar[list[str] | None] = ContextVar("steps", default=None)


def step(doing: str) -> None:
    """Name the work that starts now."""
    if (steps := _steps.get()) is not None:
        steps.append(doing)


@contextmanager
def progress_shown(quiet: float = 4, repeat: float = 5) -> Iterator[None]:
    """After `quiet` seconds, print a line for each step, and again every `repeat` seconds."""
    steps: list[str] = []
    stop, start = threading.Event(), time.monotonic()

    def watch() -> None:
        shown, due, pause = 0, 0.0, quiet
        while not stop.wait(pause):
            pause, elapsed = min(0.2, repeat), time.monotonic() - start
            if steps and (len(steps) > shown or elapsed >= due):
                shown, due = len(steps), elapsed + repeat
                with suppress(OSError):  # the work matters more than a closed pipe
                    print(f"{one_line(steps[-1])} ({elapsed:.0f} s)", file=sys.stderr, flush=True)

    token, watcher = _steps.set(steps), threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        stop.set()
        watcher.join()
        _steps.reset(token)
