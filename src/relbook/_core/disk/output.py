"""Where a command's files go. What can be refused is refused before the work."""

import itertools
import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from relbook._core.disk.book import Book
from relbook._core.disk.edits import keep_edits
from relbook._core.disk.files import deliver, try_writing
from relbook._core.errors import InputError


@dataclass(frozen=True)
class Output:
    folder: Path
    fresh: bool  # no folder was asked for, so this one gets a number if its name is taken

    @classmethod
    def choose(cls, book: Book, given: Path | None, stem: str) -> "Output":
        """The folder that was asked for, if it can be used, or else a new one here."""
        wanted = (given or Path()).absolute()
        nearest = next(filter(os.path.lexists, (wanted, *wanted.parents)), None)
        if nearest is None:
            raise InputError(f"--out {given} is on {wanted.anchor}, which cannot be reached.")
        if not nearest.is_dir():
            raise InputError(f"--out must be a folder, but {nearest} is a file.")
        if given and given.resolve().is_relative_to(book.root / "book"):
            raise InputError(f"--out {given} is among the book's own sources. Choose another.")
        try:
            try_writing(nearest)
        except OSError as error:
            raise InputError(
                f"Nothing can be written in {nearest} ({error.strerror}). Choose another folder "
                "with --out."
            ) from None
        return cls(given or Path(stem), fresh=given is None)

    def spare(self, inputs: Iterable[Path], names: Iterable[str]) -> None:
        """Refuse if writing the files `names` would replace one of `inputs`, under any name."""
        targets = [] if self.fresh else [self.folder / name for name in names]
        for source, target in itertools.product(inputs, targets):
            with suppress(OSError):  # one of them does not exist
                if source.samefile(target):
                    raise InputError(
                        f"{target} is an input, and the results would replace it. Choose another "
                        "folder with --out."
                    )

    def spare_edits(self, files: Mapping[str, str]) -> None:
        """Refuse if writing `files` would replace a notebook that someone has worked in."""
        if not self.fresh:
            keep_edits(self.folder, files)

    def deliver(self, files: Mapping[str, str | bytes]) -> Path:
        """Write the files, and return the folder that they are in."""
        if not self.fresh:
            deliver(self.folder, files)
            return self.folder
        folder = self._claim()
        try:
            deliver(folder, files)
        except BaseException:
            with suppress(OSError):
                folder.rmdir()
            raise
        return folder

    def _claim(self) -> Path:
        """Only one process can make a folder, so runs that start together get one each."""
        folder, numbers = self.folder, itertools.count(2)
        while True:
            try:
                folder.mkdir()
            except FileExistsError:
                folder = Path(f"{self.folder}-{next(numbers)}")
            else:
                return folder
