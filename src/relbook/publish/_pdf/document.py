"""The book as one PDF: a title page, the contents, the site's pages and the solutions."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from pathlib import Path

import yaml

from relbook import __version__
from relbook._core.disk.book import Book
from relbook._core.disk.files import whole_folder, write
from relbook._core.errors import BuildError
from relbook._render.chromium import print_to_pdf
from relbook._render.fonts import korean_font
from relbook.publish._execution.check import progress
from relbook.publish._pdf.pages import Page, pages
from relbook.publish._site.repository import configuration

_STYLE = Path(__file__).with_name("print.css")
_MATHJAX = {
    "options": {"processHtmlClass": "math|output_area", "enableAssistiveMml": False},
    "chtml": {"matchFontHeight": False},
}


def write_pdf(book: Book) -> Path:
    """Print the site, which must be built. A failure leaves the last PDF in place."""
    site = book.build / "html"
    root_page = str(yaml.safe_load((book.root / "_toc.yml").read_bytes())["root"])
    document = _document(book, pages(site, re.sub(r"\.(md|ipynb|rst)$", "", root_page)))
    with whole_folder(book.build / "pdf") as draft:
        source, pdf = draft / "book.html", draft / "book.pdf"
        numbers: dict[str, int] = {}
        # Chromium cannot say on which page a link leads, so the first print tells the second.
        for step in ("Laying out the PDF", "Printing it with page numbers"):
            progress(step)
            write(source, _numbered(document, numbers))
            print_to_pdf(source, pdf, bookmarks=bool(numbers))
            before, numbers = numbers, page_numbers(pdf.read_bytes())
        if not numbers or numbers != before:
            raise BuildError("The page numbers of the PDF could not be worked out.")
        source.unlink()
    return book.build / "pdf" / "book.pdf"


def _document(book: Book, printed: Sequence[Page]) -> str:
    static = (book.build / "html" / "_static").as_uri()
    content = "".join(str(page.content) for page in printed)
    title, settings = escape(printed[0].title), configuration(book.root)
    name, author = (escape(str(settings.get(key, ""))) for key in ("title", "author"))
    return f"""<!doctype html>
<html lang="en" data-theme="light"><meta charset="utf-8"><title>{title}</title>
<link rel="stylesheet" href="{static}/pygments.css">
<link rel="stylesheet" href="{static}/relbook.css">
<link rel="stylesheet" href="{_STYLE.as_uri()}">
<style>{korean_font(content)}</style>
<script>window.MathJax = {json.dumps(_MATHJAX)}</script>
<script defer src="{static}/mathjax/tex-chtml.js"></script>
<body class="tex2jax_ignore mathjax_ignore">
<header><p>{name}</p><p class="title">{title}</p><p>{author}</p>
<p class="edition">Made with relbook {__version__}</p></header>
<nav><h1>Contents</h1>{"".join(_contents(printed))}</nav>
{content}
"""


def _contents(printed: Sequence[Page]) -> Iterator[str]:
    for page in printed:
        if page.part:
            yield f'<p class="part">{escape(page.part)}</p>'
        yield (
            f'<a class="depth-{page.depth}" data-page="" href="#{page.anchor}">'
            f"<span>{escape(page.title)}</span></a>"
        )


def _numbered(document: str, numbers: Mapping[str, int]) -> str:
    return re.sub(
        r'data-page="" href="#([\w-]+)"',
        lambda link: f'data-page="{numbers.get(link[1], 0)}" href="#{link[1]}"',
        document,
    )


def page_numbers(pdf: bytes) -> dict[str, int]:
    """The page of each place that a link leads to. Chromium leaves these objects uncompressed."""
    kids = {
        node: re.findall(rb"(\d+) 0 R", listed)
        for node, listed in re.findall(rb"(\d+) 0 obj\s*<</Type /Pages\s[^\[]*\[([^\]]*)\]", pdf)
    }

    def leaves(node: bytes) -> list[bytes]:
        return [leaf for kid in kids[node] for leaf in leaves(kid)] if node in kids else [node]

    order = max(map(leaves, kids), key=len, default=[])
    return {
        name.decode(): order.index(page) + 1
        for name, page in re.findall(rb"/([\w-]+) \[(\d+) 0 R /XYZ", pdf)
        if page in order and name not in (b"Dest", b"D")  # those belong to the outline
    }
