"""From the words of a command line to an exit status."""

import argparse
import io
import sys
from collections.abc import Sequence
from typing import NoReturn

from relbook import __version__
from relbook._cli import analyse, book, chapters, course
from relbook._cli.terminal import say
from relbook._core.errors import BuildError, InputError, cause_of
from relbook._core.shell import drafting_files


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """The fault comes first, as in every other refusal."""
        say(f"relbook: {message}.\n{self.format_usage().rstrip()}", stream=sys.stderr)
        self.exit(2)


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


def run(argv: Sequence[str] | None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # the console may not have every letter
    arguments = _parser().parse_args(argv)
    with drafting_files():
        try:
            arguments.action(arguments)
        except BrokenPipeError:
            return 0
        except (InputError, BuildError, OSError) as error:
            message = str(error)
            if isinstance(error, OSError) and error.filename:
                message = f"{error.filename}: {cause_of(error)}."
            say(f"relbook: {message}", stream=sys.stderr)
            return 1 if isinstance(error, BuildError) else 2
    return 0
