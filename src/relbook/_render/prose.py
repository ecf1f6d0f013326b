"""Markdown with formulas, as HTML that needs no script."""

import re
from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.anchors.index import anchors_plugin
from mdit_py_plugins.dollarmath.index import dollarmath_plugin


def _math(content: str, options: dict[str, Any]) -> str:
    # The converter knows neither \tag nor \cr, nor an aligned or a gathered block.
    content = re.sub(r"\\tag\{(\w+)\}", r"\\qquad(\1)", content.replace(r"\cr", r"\\"))
    for block, columns in ("{aligned}", "{rl}"), ("{gathered}", "{c}"):
        content = content.replace(rf"\begin{block}", r"\begin{array}" + columns)
        content = content.replace(rf"\end{block}", r"\end{array}")
    formula = convert(content, display="block" if options["display_mode"] else "inline")
    # Chromium ignores columnalign, and every browser shrinks the fractions in a table.
    style = r'style="text-align: -webkit-\1; padding: 0.3ex 0.14em; math-style: normal"'
    return re.sub(r'columnalign="(\w+)"', rf"\g<0> {style}", formula)


_MARKDOWN = (
    MarkdownIt("commonmark")
    .enable("table")
    .use(dollarmath_plugin, renderer=_math)
    .use(anchors_plugin)
)


def prose(text: str, whole_chapter: bool) -> str:
    text = re.sub(r"\[([^\]]+)\]\((?!#|https?:)[^)]*\)", r"\1", text)  # other pages are not here
    return str(_MARKDOWN.render(text if whole_chapter else re.sub(r"(?m)^###", "##", text)))
