"""A report as HTML: a part for a notebook or the site, and a page that needs no other file."""

import base64
from collections.abc import Mapping, Sequence
from html import escape
from pathlib import Path
from string import ascii_uppercase

from relbook._core.text import one_line, rounded
from relbook._render import html
from relbook.reports._document import Block, Heading, Picture, Table
from relbook.reports._summary import Summary, versions

STYLE_SHEET = Path(__file__).with_name("relbook.css")
_PAGE_STYLE = """
body { max-width: 46rem; margin: 2rem auto; padding: 0 1rem; color: #222; background: white;
       font: 16px/1.55 system-ui, sans-serif; overflow-wrap: break-word; }
h1 { line-height: 1.2; } img { max-width: 100%; } figure { margin: 1.2rem 0; }
figcaption, footer { color: #555; font-size: 0.9rem; }
pre { background: #f4f5f6; padding: 0.6rem; white-space: pre-wrap; font-size: 0.8rem; }
blockquote { margin: 1rem 0; padding: 0.1rem 1rem; background: #f4f5f6; }
th, td { padding: 0.2rem 0.6rem; text-align: left; } footer { margin-top: 2rem; }
"""
# Inline, since plain Jupyter loads no style sheet. The tint is translucent to suit a dark theme.
_WARNING_STYLE = "border-left:4px solid #D55E00;background:#D55E0018;padding:.5em 1em;margin:1em 0"


def _text(text: object) -> str:
    return escape(one_line(text))


def _list(lines: Sequence[str]) -> str:
    items = "".join(f"<li>{_text(line)}</li>" for line in lines)
    return f'<ul style="margin:.3em 0;padding-left:1.2em">{items}</ul>'


def warning_box(warnings: Sequence[str]) -> str:
    if not warnings:
        return ""
    return (
        f'<div class="relbook-warnings tex2jax_ignore mathjax_ignore" style="{_WARNING_STYLE}">'
        f"<strong>Warning{'s' * (len(warnings) > 1)}</strong>{_list(warnings)}</div>"
    )


def section(summary: Summary, body: Sequence[Block]) -> str:
    """The warnings, the answer and all that follows, under headings that suit a chapter."""
    parts = [
        warning_box(summary.warnings),
        f"<h3>The answer</h3><p><strong>{_text(summary.answer)}</strong></p>",
        html.table(["Result", "Value"], summary.rows()),
    ]
    letters = iter(ascii_uppercase)  # a chapter's own figures have the numbers
    for block in body:
        match block:
            case Heading(text):
                parts.append(f"<h3>{_text(text)}</h3>")
            case Table(header, rows):
                parts.append(html.table(header, ([rounded(cell) for cell in row] for row in rows)))
            case Picture(png, caption, alt):
                parts.append(
                    f'<figure><img src="data:image/png;base64,{base64.b64encode(png).decode()}" '
                    f'alt="{_text(alt)}" width="700"><figcaption><span class="caption-number">'
                    f"Figure {next(letters)}.</span> {_text(caption)}</figcaption></figure>"
                )
            case _:
                parts.append(f"<p>{_text(block)}</p>")
    if summary.reading:
        parts.append(f"<h3>How the data were read</h3>{_list(summary.reading)}")
    content = "\n".join(filter(None, parts))
    return f'<div class="relbook-report tex2jax_ignore mathjax_ignore">{content}</div>'


def promoted(content: str) -> str:
    """A `section` for a page of its own. A user's text is escaped, so it holds no such tag."""
    return content.replace("<h3>", "<h2>").replace("</h3>", "</h2>")


def page(title: str, content: str, given: Mapping[str, object]) -> str:
    """A whole page. `title` and `content` are HTML."""
    if given:
        rows = [(name, _brief(value)) for name, value in given.items()]
        content += "\n<h2>Inputs given</h2>" + html.table(["Parameter", "Value"], rows, "prose")
    made_with = ", ".join(f"{name} {version}" for name, version in versions().items())
    style = _PAGE_STYLE + STYLE_SHEET.read_text(encoding="utf-8")
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{title}</title><style>{style}</style></head>\n<body>\n{content}"
        f"\n<footer>Made with {escape(made_with)}.</footer></body></html>\n"
    )


def _brief(value: object) -> str:
    if isinstance(value, list) and all(isinstance(each, str) for each in value):
        value = "; ".join(value)
    text = "not given" if value is None else str(value)
    return text if len(text) <= 500 else f"{text[:500]} ... (in full in results.json)"
