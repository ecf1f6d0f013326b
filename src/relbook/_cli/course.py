"""The teacher's commands."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from relbook._cli.shared import Commands, add_chapter, add_out, command
from relbook._cli.terminal import say
from relbook._core.errors import InputError


def register(commands: Commands) -> None:
    handout = command(
        commands, "handout", _handout, "write a chapter's exercises with fresh numbers"
    )
    add_chapter(handout)
    add_out(handout)
    kind = handout.add_mutually_exclusive_group(required=True).add_argument
    kind("--seed", metavar="N", type=int, help="one practice copy, which checks its own answers")
    kind("--roster", metavar="FILE", type=Path, help="a copy to mark for each 'student' in a table")
    handout.add_argument("--sheet", metavar="NAME", help="the roster's sheet in a workbook")
    handout.add_argument("--encoding", metavar="NAME", help="of the roster, such as cp949")
    handout.add_argument("--pdf", action="store_true", help="print to PDF too, with Chromium")

    add = command(commands, "mark", _mark, "mark what a class handed in").add_argument
    add("folder", metavar="DIR", type=Path, help="the folder that 'handout --roster' wrote")
    handed_in = "a folder of students' notebooks, or a table of their answers"
    add("submissions", metavar="SUBMISSIONS", type=Path, nargs="+", help=handed_in)
    add("--sheet", metavar="NAME", help="the table's sheet in a workbook")
    add("--encoding", metavar="NAME", help="of the table, such as cp949")


def _handout(arguments: argparse.Namespace) -> None:
    from relbook._render.chromium import find_browser, print_to_pdf

    if arguments.pdf:
        find_browser()
    pages = _practice(arguments) if arguments.roster is None else _for_a_class(arguments)
    for page in pages:
        pdf = page.with_suffix(".pdf")
        if arguments.pdf:
            print_to_pdf(page, pdf)
        elif pdf.exists() and pdf.stat().st_mtime < page.stat().st_mtime:
            say(f"Warning: {pdf} is from an earlier run. Give --pdf to renew it.")
    handouts, keys = (page.with_suffix(".pdf") if arguments.pdf else page for page in pages)
    say(f"To print, open {handouts} and, for the solutions, {keys}")


def _practice(arguments: argparse.Namespace) -> Sequence[Path]:
    from relbook._core.disk.book import Book
    from relbook._core.disk.output import Output
    from relbook.course.internal import handout_files

    if arguments.sheet or arguments.encoding:
        raise InputError("--sheet and --encoding go with --roster.")
    book = Book.here()
    output = Output.choose(book, arguments.out, f"{arguments.chapter}-handout-{arguments.seed}")
    files = handout_files(book, arguments.chapter, arguments.seed)
    output.spare_edits(files)
    folder = output.deliver(files)
    say(f"student.ipynb and solutions.ipynb are in {folder}")
    return [folder / "student.html", folder / "solutions.html"]


def _for_a_class(arguments: argparse.Namespace) -> Sequence[Path]:
    from relbook._core.disk.book import Book
    from relbook._core.disk.output import Output
    from relbook.course.internal import PAGES, REWRITTEN, Exercises, issue, read_roster

    book = Book.here()
    output = Output.choose(book, arguments.out, f"{arguments.chapter}-class")
    output.spare([arguments.roster], REWRITTEN)
    exercises = Exercises.of(book, arguments.chapter)
    roster, warnings = read_roster(arguments.roster, arguments.sheet, arguments.encoding)
    folder, lines = issue(exercises, roster, output)
    say("\n".join([*(f"Warning: {each}" for each in warnings), *lines]))
    return [folder / page for page in PAGES]


def _mark(arguments: argparse.Namespace) -> None:
    from relbook.course.internal import mark

    folder = arguments.folder
    say(
        mark(folder, arguments.submissions, arguments.sheet, arguments.encoding),
        f"Each student has a note in {folder / 'notes'}, and the marks are in "
        f"{folder / 'marks.csv'}",
    )
