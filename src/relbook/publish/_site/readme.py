"""The README's account of the findings, which the build keeps the same as the site's."""

import re

from relbook._core.disk.book import Book
from relbook._core.disk.files import write
from relbook.publish._execution.check import Checked
from relbook.publish._site.scorecard import for_the_readme

_BLOCK = re.compile(r"(?s)(<!-- written by relbook build -->\n).*?(<!-- end -->)")


def refresh(book: Book, checked: Checked) -> None:
    path = book.root / "README.md"
    if path.is_file() and _BLOCK.search(old := path.read_text(encoding="utf-8", errors="replace")):
        write(path, _BLOCK.sub(lambda ends: f"{ends[1]}{for_the_readme(checked)}\n{ends[2]}", old))
