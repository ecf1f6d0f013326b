"""What a command prints, in a form that survives where it is going."""

import codecs
import io
import sys
from typing import TextIO

from relbook._core.shell import hand_over
from relbook._core.text import visible

_PLAIN_SIGNS = str.maketrans({"−": "-", "±": "+/-", "∞": "infinity", "≥": ">="})


def say(*paragraphs: str, stream: TextIO | None = None) -> None:
    text = "\n\n".join(filter(None, paragraphs))
    stream = stream or sys.stdout
    print(_fitted(visible("\n".join([text, *hand_over(text)])), stream), file=stream)


def _fitted(text: str, stream: TextIO) -> str:
    """Windows gives a pipe or a file its code page, and what reads the pipe expects that.

    So the page stays if it has the letters. If not, UTF-8 keeps them where escapes would not.
    """
    if not isinstance(stream, io.TextIOWrapper) or codecs.lookup(stream.encoding).name[:3] == "utf":
        return text
    text = text.translate(_PLAIN_SIGNS)
    try:
        text.encode(stream.encoding)
    except UnicodeEncodeError:
        if not stream.isatty():
            stream.reconfigure(encoding="utf-8", errors=stream.errors)
    return text
