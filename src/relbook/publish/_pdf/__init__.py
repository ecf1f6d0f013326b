"""The built site as one PDF."""

from pathlib import Path

from relbook._core.disk.book import Book


def write_pdf(book: Book) -> Path:
    from relbook.publish._pdf import document  # its HTML parser would slow every command

    return document.write_pdf(book)
