"""Sheets on paper: one page of HTML that needs no other file, with a new leaf for each student."""

import re
from collections.abc import Mapping
from functools import cache
from html import escape

from relbook._render.fonts import korean_font
from relbook._render.prose import prose
from relbook.course._roster import same
from relbook.course._sheet import Question, Sheet

_STYLE = """
@page { margin: 15mm; }
body { max-width: 44rem; margin: 0 auto; padding: 0 1rem; color: black; background: white;
       font: 10pt/1.4 Korean, system-ui, sans-serif; overflow-wrap: break-word; }
article + article { break-before: page; }
section { break-inside: avoid; }
h1 { font-size: 1.5em; margin-bottom: 0.2em; } h2 { font-size: 1.1em; margin-bottom: 0.3em; }
p { margin: 0.4em 0; } th, td { padding: 0.1em 0.6em; }
pre { white-space: pre-wrap; font-size: 0.8em; color: #444; }
.whose { float: right; max-width: 40%; margin-left: 1em; color: #555; font-size: 0.8em; }
.calls { color: black; font-size: 0.9em; } code { overflow-wrap: anywhere; }
.aid { border-left: 1px dotted; padding-left: 0.8em; font-size: 0.92em; }
.room { height: 16mm; } .room.long { height: 40mm; }
.blank { display: inline-block; width: 45mm; border-bottom: 1px solid; }
.solution { border-left: 3px solid #999; padding-left: 0.8em; }
@media screen { article { margin: 2rem 0; border-bottom: 1px dashed #999; } }
"""


def printable(sheets: Mapping[str, Sheet], key: bool) -> str:
    """`sheets` are under the names to print on them."""
    articles = [
        f"<article>{_html(sheet.title)}<p><strong>{'Solutions: ' * key}{escape(name)}</strong></p>"
        + "".join(_section(*numbered, name, key) for numbered in sheet.numbered().items())
        + f"{'' if key else _hints(sheet)}</article>\n"
        for name, sheet in sheets.items()
    ]
    body = same("".join(articles))
    style = _STYLE + korean_font(body)
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{'Solutions' if key else 'Exercises'}</title><style>{style}</style></head>\n"
        f"<body>\n{body}</body></html>\n"
    )


@cache
def _html(markdown: str) -> str:
    return re.sub(r'(<h\d) id="[^"]*"', r"\1", prose(markdown, whole_chapter=False))


def _hints(sheet: Sheet) -> str:
    """At the end, so that nobody need read one."""
    hints = [f"**{label}.** {each.hint}" for label, each in sheet.numbered().items() if each.hint]
    return f"<section>{_html('### Hints')}{''.join(map(_html, hints))}</section>" if hints else ""


def _section(label: str, question: Question, name: str, key: bool) -> str:
    """Each names its student, so that loose leaves can be sorted."""
    parts = [f'<span class="whose">{escape(name)}</span>', _html(question.text)]
    if question.calls:
        several = "s, in order, with a semicolon between," * (len(question.numbers) > 1)
        parts.append(f"<p>On paper, give just its result{several} for:</p>")
        parts.append(f'<pre class="calls">{escape(question.calls)}</pre>')
    elif question.given:
        parts.append(f"<pre>{escape('; '.join(question.given.splitlines()))}</pre>")
    if question.paper:
        parts.append(f'<div class="aid">{_html(f"**Without Python.** {question.paper}")}</div>')
    if key:
        code = re.split(r"(?m)^solved\(", question.working)[0].strip()
        working = f"<pre>{escape(code)}</pre>" if code else ""
        parts.append(f'<div class="solution">{_html(question.solution)}{working}</div>')
    elif question.value:
        blanks = " ; ".join('<span class="blank"></span>' for _ in question.numbers)
        parts.append(f'<div class="room"></div><p>Answer {label}: {blanks}</p>')
    else:
        parts.append('<div class="room long"></div>')
    return f"<section>{''.join(parts)}</section>"
