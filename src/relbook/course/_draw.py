"""Find a chapter's exercises, and draw any number of sheets from them in one kernel."""

import hashlib
import json
import sys
import tempfile
import threading
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from relbook._core.disk.book import Book, Cell, code_cell, new_notebook, read_notebook, tags
from relbook._core.errors import BuildError, InputError
from relbook._released.chapters import made_true
from relbook.course._sheet import Sheet
from relbook.publish.internal import Job, execute

_BAR = 30  # characters


@dataclass(frozen=True)
class Exercises:
    chapter: str
    book: Book
    path: Path
    title: str
    cells: list[Cell]

    @classmethod
    def of(cls, book: Book, chapter: str) -> "Exercises":
        """From the exercises' own notebook, or else from the chapter."""
        path = book.chapter(chapter, ("chapters", "exercises"))
        every = made_true(read_notebook(path))["cells"]
        cells = [
            cell | {"number": number}
            for number, cell in enumerate(every, start=1)
            if cell["cell_type"] == "code" and tags(cell) & {"exercise", "solution"}
        ]
        if not any("exercise-seed" in tags(cell) for cell in cells):
            raise InputError(f"The chapter {chapter} has no exercises.")
        return cls(chapter, book, path, every[0]["source"].partition("\n")[0], cells)

    def digest(self) -> str:
        return hashlib.sha256(json.dumps([c["source"] for c in self.cells]).encode()).hexdigest()

    def draw(self, seeds: Sequence[int], others: Sequence[Sheet] | None = None) -> list[Sheet]:
        """Sheets for marks come with the `others` of their class, whose answers they avoid."""
        if not seeds:
            return []
        with tempfile.TemporaryDirectory(prefix="relbook-", ignore_cleanup_errors=True) as scratch:
            order: dict[str, object] = {
                "title": self.title,
                "cells": self.cells,
                "seeds": list(seeds),
            }
            if others is not None:
                order["others"] = [[each.value for each in sheet.questions] for sheet in others]
            Path(scratch, "order.json").write_text(json.dumps(order), encoding="utf-8")
            call = f"from relbook.course._in_kernel import draw_all\ndraw_all({scratch!r})"
            job = Job(self.chapter, json.loads(new_notebook([code_cell(call)])), self.path.parent)
            with (
                _progress(Path(scratch), len(seeds)),
                closing(execute([job], self.book.root)) as outcomes,
            ):
                error = next(outcomes).error
            if error:  # without the place of the one cell above, which is not the user's
                fault = str(error).split("draw_all`): ")[-1].removeprefix("BuildError: ")
                raise BuildError(f"{self.path}: {fault}")
            paths = (Path(scratch, f"sheet-{number}.json") for number in range(len(seeds)))
            return [Sheet.from_json(json.loads(path.read_bytes())) for path in paths]


@contextmanager
def _progress(folder: Path, total: int) -> Iterator[None]:
    """Count the sheets as they appear. A terminal gets one moving line, and a log a few lines."""
    live, stop = sys.stderr.isatty(), threading.Event()

    def watch() -> None:
        shown, last_look = -1, False
        while not last_look:
            last_look = stop.wait(0.1)
            done = len(list(folder.glob("sheet-*")))
            if (step := done if live else 4 * done // total) > shown:
                shown, bar = step, "#" * (_BAR * done // total)
                line = f"Handouts [{bar:-<{_BAR}}] {done}/{total}"
                print(f"\r{line}" if live else f"{line}\n", end="", file=sys.stderr, flush=True)
        print(end="\n" * live, file=sys.stderr)

    watcher = threading.Thread(target=watch, daemon=True)
    if total > 1:
        watcher.start()
    try:
        yield
    finally:
        stop.set()
        if total > 1:
            watcher.join()
