"""Check and stage the book, let Sphinx build it elsewhere, and only then replace the site."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from relbook._core.disk.book import TOP_FILES, Book
from relbook._core.disk.files import whole_folder, write
from relbook.publish._execution import cache
from relbook.publish._execution.check import Checked, check, fail_on, progress
from relbook.publish._site import readme
from relbook.publish._site.repository import theme_options
from relbook.publish._site.sphinx import run_sphinx
from relbook.publish._site.stage import downloads, staged_files


def passed(book: Book) -> Checked:
    """Run the notebooks that changed, and fail unless the ledger holds."""
    checked = check(book, every_notebook=True)
    fail_on(checked.problems)
    readme.refresh(book, checked)
    return checked


def build_site(book: Book, checked: Checked) -> Path:
    site = Site.staged(book, checked)
    if site.is_current():
        progress("site: unchanged")
    else:
        progress("Building the site")
        site.begin()
        run_sphinx(book.root, site.stage, site.work)
        site.publish()
    return site.folder


@dataclass(frozen=True)
class Site:
    """The steps around Sphinx, which ``relbook build`` and ``jupyter-book build`` both take."""

    book: Book
    checked: Checked
    setting: str  # a digest of what Sphinx's saved work depends on
    sources: str  # a digest of that and of every staged file

    @classmethod
    def staged(cls, book: Book, checked: Checked, options: str = "") -> "Site":
        """Write the pages for Sphinx to read. `options` are any unusual ones that it runs with."""
        stage, files = book.build / "stage", staged_files(book, checked)
        # Sphinx notices neither a removed page nor a change in the code that it documents.
        setting = cache.digest(
            book.root,
            map(Path, TOP_FILES),
            cache.environment(),
            theme_options(book.root),
            sorted(files),
            options,
        )
        for stray in set(_listing(stage)) - set(files):
            (stage / stray).unlink()
        for path, content in files.items():
            write(stage / path, content)
        return cls(book, checked, setting, cache.digest(stage, files, setting))

    @property
    def stage(self) -> Path:
        return self.book.build / "stage"

    @property
    def work(self) -> Path:
        """Sphinx writes into its subfolders ``html`` and ``doctrees``."""
        return self.book.build / "sphinx"

    @property
    def folder(self) -> Path:
        return self.book.build / "html"

    def is_current(self) -> bool:
        """Whether the site is, byte for byte, what these sources last made."""
        return _read(self.work / "published") == self._stamp()

    def begin(self) -> None:
        """Sphinx starts afresh after a failure too, since it would not repeat its warnings."""
        if _read(self.work / "setting") != self.setting:
            shutil.rmtree(self.work, ignore_errors=True)
        (self.work / "setting").unlink(missing_ok=True)
        (self.work / "html").mkdir(parents=True, exist_ok=True)

    def publish(self) -> None:
        write(self.work / "setting", self.setting)
        with whole_folder(self.folder) as draft:
            shutil.copytree(self.work / "html", draft, dirs_exist_ok=True)
            for path, content in downloads(self.book, self.checked).items():
                write(draft / path, content)
            write(draft / ".nojekyll", "")  # else GitHub Pages hides the folders that start with _
        write(self.work / "published", self._stamp())

    def _stamp(self) -> str:
        return cache.digest(self.folder, _listing(self.folder), self.sources)


def _listing(folder: Path) -> list[Path]:
    return sorted(path.relative_to(folder) for path in folder.rglob("*") if path.is_file())


def _read(path: Path) -> str | None:
    return path.read_text(encoding="utf-8") if path.is_file() else None
