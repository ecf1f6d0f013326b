"""The limits of a structure, which keep the time and memory of reading one bounded."""

import time

from relbook._core.errors import InputError

MAX_CHARACTERS = 20_000_000
MAX_MENTIONS = 2_000_000
MAX_GATES = 200_000
MAX_DEPTH = 100
MAX_NODES = 1_000_000
MAX_STEPS = 2_500_000
MAX_SECONDS = 8  # of processor time on one structure, after which no diagram is built further

_SPLIT_IT = "Split it into smaller systems."


def over_limit(limit: int, things: str) -> InputError:
    return InputError(f"structure is over the limit of {limit:,} {things}.")


def too_entangled(cause: str) -> InputError:
    return InputError(f"structure is too entangled to solve exactly: {cause}")


def out_of_time() -> InputError:
    return too_entangled(f"it is over the limit of {MAX_SECONDS} seconds. {_SPLIT_IT}")


class Effort:
    """The work spent on one structure, in steps that each cost about as much as a decision node.

    Work is counted, so that all but the largest structures fare alike on every machine. The clock
    bounds what a count cannot: a slow machine, and work in OxiDD that makes no node.
    """

    def __init__(self) -> None:
        self.left: float = MAX_STEPS
        self.deadline = time.thread_time() + MAX_SECONDS

    @property
    def seconds_left(self) -> float:
        return self.deadline - time.thread_time()

    def check_time(self) -> None:
        if self.seconds_left < 0:
            raise out_of_time()

    def spend(self, steps: float, advice: str = _SPLIT_IT) -> None:
        self.left -= steps
        if self.left < 0:
            raise too_entangled(f"it is over the limit of {MAX_STEPS:,} steps. {advice}")
