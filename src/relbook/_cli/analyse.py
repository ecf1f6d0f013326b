"""``analyse``: a report from a file of records."""

import argparse
import sys
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from relbook._cli.shared import Commands, add_out, add_parameters, command, given
from relbook._cli.terminal import say
from relbook._core.analyses import READING, reading_option
from relbook._core.errors import InputError

if TYPE_CHECKING:
    from relbook.records import Question
    from relbook.reports import Analysis


def register(commands: Commands) -> None:
    analyse = command(commands, "analyse", _analyse, "answer from a file of records", "analyze")
    add = analyse.add_argument
    add("data", metavar="FILE", type=Path, nargs="?", help="a CSV or TSV file, or a workbook")
    add("--as", dest="chapter", metavar="CHAPTER", help="the analysis, if the file does not tell")
    for name, (flag, form, _) in READING.items():
        option = reading_option(name)
        action = "append" if option.kind == "pairs" or name == "skip" else "store"
        add(f"--{flag}", dest=name, metavar=form, action=action, help=option.meaning)
    add("--title", metavar="TEXT", help="the report's name")
    add_parameters(analyse)
    add_out(analyse)


def _analyse(arguments: argparse.Namespace) -> None:
    from relbook._core.disk.book import Book
    from relbook._core.disk.output import Output
    from relbook._render.isolation import isolate
    from relbook.reports.internal import NOTEBOOK, OUTPUTS, SAVED, analysis_files, existing_file

    options, doubts = _options(arguments)
    data = arguments.data
    output = Output.choose(Book.here(), arguments.out, f"{data.stem[:50]}-analysis")
    structure = existing_file(str(options.get("structure") or ""))
    output.spare(filter(None, [data, structure]), OUTPUTS)
    # A saved reading may be used again in its own folder. Any other parameter file is the user's.
    output.spare([path for path in arguments.file if not _was_saved(path)], OUTPUTS)
    isolate()
    analysis = _answered(arguments, options, doubts)
    files = analysis_files(analysis, data, output.folder)
    output.spare_edits(files)
    folder = output.deliver(files)
    say(
        str(analysis),
        f"The numbers are in results.json, and {NOTEBOOK} repeats them with the library. "
        f"-f {SAVED} reads another file in this way.\n"
        f"The report is beside them, at {folder / 'report.html'}",
    )


def _was_saved(path: Path) -> bool:
    from relbook._core.parameters import read_file

    return "saved_for" in dict(read_file(path))


def _options(arguments: argparse.Namespace) -> tuple[dict[str, Any], list[str]]:
    """A flag overrides -p, which overrides a file. The reader's options are checked here."""
    options: dict[str, Any] = dict(given(arguments))
    if bool(options.get("data")) == bool(arguments.data):
        raise InputError("analyse takes its data as FILE, or else as the parameter data: give one.")
    for name in ("data", "out"):  # a parameter file can hold a path that a shell would alter
        if (path := options.pop(name, None)) and not vars(arguments)[name]:
            setattr(arguments, name, Path(str(path)))
    flags = {name: value for name in READING if (value := getattr(arguments, name)) is not None}
    saved_for = options.pop("saved_for", None)
    doubts = _for_another_file(arguments, options, {*flags, *dict(arguments.parameter)}, saved_for)
    for name in options.keys() & READING:
        value = options[name]
        options[name] = reading_option(name).read(
            ",".join(value) if name == "skip" and isinstance(value, list) else value
        )
    for name, value in flags.items():
        if isinstance(value, list):  # the reader checks each entry
            more = saved_for and name in ("events", "units") and options.get(name)
            options[name] = ",".join(value) if name == "skip" else [*(more or ()), *value]
        else:  # "--sheet None" names a sheet
            options[name] = reading_option(name).required().read(value)
    options |= {} if arguments.title is None else {"title": arguments.title}
    options["as"] = arguments.chapter or options.get("as")
    return options, doubts


def _for_another_file(
    arguments: argparse.Namespace, options: dict[str, Any], typed: set[str], saved_for: object
) -> list[str]:
    """The rows and the period in a saved reading belong to the file that it was saved for."""
    from relbook.reports.internal import digest

    if not saved_for or not arguments.data.is_file() or saved_for == digest(arguments.data):
        return []
    if "skip" not in typed:
        options["skip"] = "repeats" if "repeats" in str(options.get("skip")) else None
    return [
        f"The {name}, {options[name]}, was saved for another file. If this one covers another "
        f"period, this answer is wrong: give --{name}."
        for name in ("start", "end")
        if options.get(name) is not None and name not in typed
    ]


def _answered(
    arguments: argparse.Namespace, options: dict[str, Any], doubts: list[str]
) -> "Analysis":
    from relbook._core.progress import progress_shown
    from relbook.records import Question
    from relbook.reports.internal import analysed

    chapter = options.pop("as")
    while True:
        try:
            with progress_shown():
                return analysed(arguments.data, chapter, options, typed=True, doubts=doubts)
        except Question as question:
            if (number := _asked(question)) is None:
                raise InputError(question._asked(_others(arguments), arguments.file)) from None
            chosen = question.answers[number][1]
            chapter, options = chosen.chapter, options | chosen.given()


def _asked(question: "Question") -> int | None:
    """At a terminal, the place of the answer that the user picks."""
    if not (question.answers and sys.stdin and sys.stdin.isatty() and sys.stderr.isatty()):
        return None
    numbers = [str(number) for number in range(1, len(question.answers) + 1)]
    lines = [f"  {n}. {meaning}" for n, (meaning, _) in zip(numbers, question.answers, strict=True)]
    say("\n".join([question.doubt, *lines]), stream=sys.stderr)
    with suppress(EOFError):
        while True:
            print("Type a number, or just Enter to stop: ", end="", file=sys.stderr, flush=True)
            if (reply := input().strip().rstrip(".")) in ("", *numbers):
                return int(reply) - 1 if reply else None
    return None


def _others(arguments: argparse.Namespace) -> dict[str, object]:
    """A question's commands have the reading options, and must keep the rest."""
    others = {name: value for name, value in arguments.parameter if name not in READING}
    return others | {name: value for name in ("title", "out") if (value := vars(arguments)[name])}
