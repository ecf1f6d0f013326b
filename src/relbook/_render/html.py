"""The little HTML that notebooks, the site and reports share. Plain text is always escaped."""

import re
from collections.abc import Iterable
from html import escape
from urllib.parse import quote

from relbook._core.text import one_line

CAPTION = '<p class="relbook-caption">'


class Markup(str):
    """HTML that is ready to show."""

    __slots__ = ()

    def _repr_html_(self) -> str:
        return str(self)

    def __repr__(self) -> str:
        return "<HTML>"


def _content(cell: object) -> str:
    return cell if isinstance(cell, Markup) else escape(one_line(cell))


def table(header: Iterable[object], rows: Iterable[Iterable[object]], style: str = "") -> Markup:
    """A table that scrolls sideways on a phone. MathJax leaves its text alone."""
    head = "".join(f"<th>{_content(cell)}</th>" for cell in header)
    body = "".join(f"<tr>{''.join(f'<td>{_content(c)}</td>' for c in row)}</tr>" for row in rows)
    return Markup(
        f'<div class="relbook-table {style} tex2jax_ignore mathjax_ignore">'
        f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
    )


def dropdown(summary: str, content: str) -> Markup:
    return Markup(
        f'<details class="relbook"><summary>{escape(summary)}</summary>{content}</details>'
    )


def literal(text: object) -> str:
    """A user's text, safe to put in Markdown: every ASCII sign becomes a character reference."""
    signs = re.sub(r"[!-/:-@\[-`{-~]", lambda sign: f"&#{ord(sign[0])};", one_line(text))
    return f'<span class="tex2jax_ignore mathjax_ignore">{signs}</span>'


def svg_image(drawing: str, alt: str, attributes: str = "") -> str:
    """An image, since Jupyter strips an inline SVG from a notebook that it does not trust.

    `drawing` is what follows the name of the opening tag, and is not closed.
    """
    source = quote(f'<svg xmlns="http://www.w3.org/2000/svg" {drawing}</svg>', safe=" =/,:.")
    return f'<img src="data:image/svg+xml,{source}" alt="{escape(alt)}" {attributes}>'
