"""A report as HTML: a part for a notebook or the site, and a page that needs no other file."""

import base64
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from pathlib import Path
from string import ascii_uppercase

from relbook._core.text import one_line, rounded
from relbook._render import html
from relbook.reports._document import Block, Drawing, Heading, Picture, Table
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
h2 { break-after: avoid; } h2 + p, p:has(+ .relbook-table) { break-after: avoid; }
figure, tr, .relbook-table { break-inside: avoid; }
@media (max-width: 500px) {
  body { margin: 0.8rem auto; font-size: 15px; line-height: 1.4; } p { margin: 0.6rem 0; }
  h1 { font-size: 1.35rem; margin: 0; } figcaption { font-size: 0.78rem; }
  .relbook-report figure { margin: 0.5rem 0 !important; }
}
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
    """The answer, one picture and the next step; then the warnings, and all that follows.

    Its headings suit a chapter.
    """
    letters = iter(ascii_uppercase)  # a chapter's own figures have the numbers
    first = next((block for block in body if isinstance(block, Picture | Drawing)), None)
    count = len(summary.warnings)
    parts = [
        summary.about and f'<p class="relbook-about">{_text(summary.about)}</p>',
        f'<p class="relbook-answer">{_lead(summary.answer)}</p>',
        f'<p class="relbook-caution">Read the {f"{count} warnings" if count > 1 else "warning"} '
        "below before you rely on this.</p>" * bool(count),
        _block(first, letters) if first else "",
        summary.next_step and f"<p><strong>Next.</strong> {_text(summary.next_step)}</p>",
        warning_box(summary.warnings),
        *(_block(block, letters) for block in body if block is not first),
        "<h3>The answer in figures</h3>" + html.table(["Result", "Value"], summary.rows()),
    ]
    if summary.reading:
        parts.append(f"<h3>How the data were read</h3>{_list(summary.reading)}")
    content = "\n".join(filter(None, parts))
    return f'<div class="relbook-report tex2jax_ignore mathjax_ignore">{content}</div>'


def _lead(answer: str) -> str:
    first, stop, rest = answer.partition(". ")
    return f"<strong>{_text(first)}{stop.strip()}</strong> {_text(rest)}".strip()


def _block(block: Block, letters: Iterator[str]) -> str:
    match block:
        case str():
            return f"<p>{_text(block)}</p>"
        case Heading(text):
            return f"<h3>{_text(text)}</h3>"
        case Table(header, rows):
            return html.table(header, ([rounded(cell) for cell in row] for row in rows))
        case Picture(png=png, alt=alt):
            source = f"data:image/png;base64,{base64.b64encode(png).decode()}"
            image = f'<img src="{source}" alt="{_text(alt)}" width="700">'
        case Drawing(svg, _, alt):
            image = html.svg_image(svg, one_line(alt), 'width="520"')
    number = f'<span class="caption-number">Figure {next(letters)}.</span>'
    return f"<figure>{image}<figcaption>{number} {_text(block.caption)}</figcaption></figure>"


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
