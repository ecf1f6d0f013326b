"""The ``relbook`` command. Each command imports what it needs, so that help is immediate."""

import argparse
import io
import signal
import sys
from collections.abc import Sequence
from typing import NoReturn

from relbook import __version__
from relbook._cli import analyse, book, chapters, course
from relbook._core.errors import BuildError, InputError
from relbook._core.text import visible


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """The fault comes first, as in every other refusal."""
        self.exit(2, visible(f"relbook: {message}.\n{self.format_usage()}"))


def _parser() -> argparse.ArgumentParser:
    parser: argparse.ArgumentParser = _Parser(
        prog="relbook",
        description="Five reliability-engineering papers, reproduced and checked. Commands work "
        "on the book in the current folder if there is one, else on the copy in the package.",
        epilog="Exit status: 0 done, 1 a check or a notebook failed, 2 bad input, 130 interrupted.",
    )
    parser.add_argument("--version", action="version", version=f"relbook {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for group in (analyse, book, chapters, course):
        group.register(commands)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # the console may not have every letter
    arguments = _parser().parse_args(argv)
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)  # clean up as for Ctrl-C
    try:
        arguments.action(arguments)
    except BrokenPipeError:
        return 0
    except (InputError, BuildError, OSError) as error:
        print(visible(f"relbook: {error}"), file=sys.stderr)
        return 1 if isinstance(error, BuildError) else 2
    except KeyboardInterrupt:
        print("relbook: interrupted.", file=sys.stderr)
        return 130
    finally:
        signal.signal(signal.SIGTERM, previous)
    return 0
