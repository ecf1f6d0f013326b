"""What the groups of commands share: output, and the options that several take."""

import argparse
from collections.abc import Callable
from pathlib import Path
from typing import TypeAlias

from relbook._cli.terminal import say

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


def command(
    commands: Commands,
    name: str,
    action: Callable[[argparse.Namespace], None],
    summary: str,
    *aliases: str,
) -> argparse.ArgumentParser:
    added = commands.add_parser(
        name, aliases=aliases, help=summary, description=summary, allow_abbrev=False
    )
    added.set_defaults(action=action)
    return added


def add_chapter(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("chapter", metavar="CHAPTER", help="such as availability")


def add_out(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", metavar="DIR", type=Path, help="by default, a new folder here")


def add_parameters(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-p",
        dest="parameter",
        nargs=2,
        metavar=("NAME", "VALUE"),
        action="append",
        default=[],
        help="set a parameter",
    )
    parser.add_argument(
        "-f",
        dest="file",
        metavar="FILE.yml",
        type=Path,
        action="append",
        default=[],
        help="read parameters from a file; -p overrides it",
    )


def given(arguments: argparse.Namespace) -> list[tuple[str, object]]:
    from relbook._core.parameters import may_be_decimal, read_file

    for name, value in arguments.parameter:
        if name == "load_factors" and may_be_decimal(value):
            say(f"Warning: the commas in {value} are taken to part a list. Write decimals as 1.5.")

    in_files = [entry for path in arguments.file for entry in read_file(path)]
    return [*in_files, *((name, value) for name, value in arguments.parameter)]
