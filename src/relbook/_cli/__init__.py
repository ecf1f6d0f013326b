"""The ``relbook`` command. Each command imports what it needs, so that help is immediate.

Nothing slow is imported before `main` can catch Ctrl-C, here or in the package's ``__init__``.
"""

import signal
import sys
from collections.abc import Sequence


def main(argv: Sequence[str] | None = None) -> int:
    stops = []

    def stop(number: int, _: object) -> None:
        stops.append(number)
        raise KeyboardInterrupt

    usual = {each: signal.getsignal(each) for each in (signal.SIGINT, signal.SIGTERM)}
    try:
        for each, handler in usual.items():
            if handler != signal.SIG_IGN:  # as it is in a shell's background job
                signal.signal(each, stop)
        from relbook._cli.commands import run

        return run(argv)
    except BaseException as error:
        # A compiled module that is interrupted as it loads raises an error of its own.
        if not (stops or isinstance(error, KeyboardInterrupt)):
            raise
        print("relbook: interrupted.", file=sys.stderr)
        return 130
    finally:
        for each, handler in usual.items():
            signal.signal(each, handler)
