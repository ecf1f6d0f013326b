"""``analyse``: a report from a file of records."""

import argparse
from pathlib import Path

from relbook._cli.shared import Commands, add_out, add_parameters, command, given, say


def register(commands: Commands) -> None:
    analyse = command(commands, "analyse", _analyse, "answer from a file of records", "analyze")
    _add_reading_options(analyse)
    add_parameters(analyse)
    add_out(analyse)


def _add_reading_options(analyse: argparse.ArgumentParser) -> None:
    add = analyse.add_argument
    add("data", metavar="FILE", type=Path, help="a CSV, TSV or xlsx file")
    add("--as", dest="chapter", metavar="CHAPTER", help="the analysis, if the file does not tell")
    for flag, metavar, meaning in (
        ("column", "ROLE=HEADING", "what a column holds, such as time=Hours"),
        ("event", "WORD=MEANING", "what a word means: failure, start, end, planned or ignore"),
    ):
        add(f"--{flag}", dest=f"{flag}s", metavar=metavar, action="append", help=meaning)
    add("--sheet", metavar="NAME", help="the sheet of a workbook")
    add("--start", metavar="WHEN", help="when observation began")
    add("--end", metavar="WHEN", help="when observation ended")
    add("--dates", metavar="dmy|mdy|ymd", help="the order of day, month and year")
    add("--encoding", metavar="NAME", help="of a text file, such as cp1251")
    add("--counts", metavar="interval|exact", help="failures since the last row, or at that time")


def _analyse(arguments: argparse.Namespace) -> None:
    from relbook import reports
    from relbook._core.disk.book import Book
    from relbook._core.disk.output import Output
    from relbook._core.progress import progress_shown
    from relbook._render.isolation import isolate
    from relbook.reports.internal import (
        NOTEBOOK,
        OUTPUTS,
        READING,
        analysis_files,
        existing_file,
        options,
    )

    data = arguments.data
    chosen = options(given(arguments), {name: getattr(arguments, name) for name in READING})
    output = Output.choose(Book.here(), arguments.out, f"{data.stem[:50]}-analysis")
    structure = existing_file(str(chosen.get("structure") or ""))
    output.spare(filter(None, [data, *arguments.file, structure]), OUTPUTS)
    isolate()
    from relbook.records import Question

    try:
        with progress_shown():
            analysis = reports.analyse(data, arguments.chapter, **chosen)
    except Question as question:  # its commands have the reading options, and must keep the rest
        words = [word for path in arguments.file for word in ("-f", str(path))]
        words += [
            w for pair in arguments.parameter if pair[0] not in READING for w in ("-p", *pair)
        ]
        words += ["--out", str(arguments.out)] if arguments.out else []
        raise question.with_words(words) from None
    files = analysis_files(analysis, data, output.folder)
    output.spare_edits(files)
    folder = output.deliver(files)
    say(
        str(analysis),
        f"The numbers are in results.json, and {NOTEBOOK} repeats them with the library.\n"
        f"The report is beside them, at {folder / 'report.html'}",
    )
