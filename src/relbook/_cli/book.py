"""``build``, ``check``, ``seal`` and ``init``: the book itself."""

import argparse
import json
from pathlib import Path

from relbook._cli.shared import Commands, add_chapter, command
from relbook._cli.terminal import say
from relbook._core.errors import InputError, suggest


def register(commands: Commands) -> None:
    build = command(
        commands,
        "build",
        _build,
        "run the notebooks that changed, check them and write _build/html",
    )
    build.add_argument("--pdf", action="store_true", help="also write _build/pdf/book.pdf")
    check = command(commands, "check", _check, "give the ledger's verdicts, without the site")
    check.add_argument("--json", action="store_true", help="print every record as JSON")
    add_chapter(command(commands, "seal", _seal, "record checksums of a proofread ledger"))
    init = command(commands, "init", _init, "make an editable copy of the book")
    init.add_argument("folder", metavar="DIR", type=Path, help="a new or empty folder")


def _build(arguments: argparse.Namespace) -> None:
    from relbook._core.disk.book import Book
    from relbook._render.chromium import find_browser
    from relbook.ledger.internal import score
    from relbook.publish.internal import build_site, passed

    if arguments.pdf:
        find_browser()
    book = Book.here()
    checked = passed(book)
    say(score(checked.by_kind()))
    say(f"The book is at {build_site(book, checked) / 'index.html'}")
    if arguments.pdf:
        from relbook.publish.internal import write_pdf

        say(f"The PDF is at {write_pdf(book)}")


def _seal(arguments: argparse.Namespace) -> None:
    from relbook._core.disk.book import Book
    from relbook.ledger.internal import load, write_checksums

    book, chapter = Book.here(), arguments.chapter
    if book.build.parent != book.root:
        raise InputError("There is no book here to seal. 'relbook init DIR' makes one.")
    if chapter not in book.ledgers():
        raise InputError(f"There is no ledger {chapter!r}. {suggest(chapter, book.ledgers())}")
    say(f"The checksums are in {write_checksums(load(book.root, chapter))}")


def _check(arguments: argparse.Namespace) -> None:
    from relbook._core.disk.book import Book
    from relbook.ledger.internal import score
    from relbook.publish.internal import check, fail_on

    checked = check(Book.here(), every_notebook=False)
    if arguments.json:
        print(json.dumps(checked.by_kind(), indent=1))
    else:
        for chapter, findings in checked.findings.items():
            say(f"{chapter}: {score(findings)}")
    fail_on(checked.problems)


def _init(arguments: argparse.Namespace) -> None:
    from relbook._core.disk.book import Book
    from relbook._core.disk.files import deliver

    book, folder = Book.here(), arguments.folder
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{folder} is not an empty folder. Choose a new one.")
    deliver(folder, {path.as_posix(): (book.root / path).read_bytes() for path in book.files()})
    say(f"A copy of the book is in {folder}. Edit it, and run 'relbook build' there.")
