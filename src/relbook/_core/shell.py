"""Suggested commands, in one spelling that cmd, PowerShell 5.1 and 7 and POSIX shells all take.

Only double quotes are common to them. What those do not protect goes into a parameter file.
"""

import hashlib
import os
import re
import shlex
import shutil
import tempfile
import uuid
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path, PurePath

from relbook._core.analyses import READING
from relbook._core.disk.files import write
from relbook._core.parameters import read_file

_FLAGS = {"as": "as", "title": "title", "out": "out"} | {n: v[0] for n, v in READING.items()}
_DRAFTS = "RELBOOK_SUGGESTED"  # a variable, since a kernel makes suggestions too
# PowerShell cuts a bare word that starts with a dash at a dot or a colon.
_BARE = re.compile(r"[\w./][\w./:=+-]*|--?[a-z]+")
_ACTIVE_IN_QUOTES = re.compile(
    r"""["“”„`!]             # PowerShell takes curly quotes for straight ones; ! is bash's history
    | \$(?![ ),./]|$)        # a variable
    | %.*%                   # one of cmd's
    | \\(?=[\\$]|$)          # an escape
    | [ ]{2}                 # which a warning, or a page, shows as one space
    """,
    re.VERBOSE,
)


def can_quote(word: str) -> bool:
    return bool(word) and word.isprintable() and not _ACTIVE_IN_QUOTES.search(word)


def quoted(word: str) -> str:
    """A word that double quotes do not protect gets a POSIX shell's quotes."""
    if not can_quote(word):
        return shlex.quote(word)
    return word if _BARE.fullmatch(word) else f'"{word}"'


def arguments(options: Mapping[str, object], files: Sequence[PurePath] = ()) -> str:
    """What to type after ``relbook analyse`` for these options and parameter files.

    >>> print(arguments({"data": Path("log(2).csv"), "columns": ["time=Age"], "shape": 2}))
    "log(2).csv" --column time=Age -p shape 2

    A library call writes no file, so there every option stays in the command.
    """
    values = {name: _plain(value) for name, value in options.items()}
    words = {name: _words(name, value) for name, value in values.items()}
    names = [_text(path) for path in files]
    if drafts := os.environ.get(_DRAFTS):
        moved = {name: values[name] for name in values if not all(map(can_quote, words[name]))}
        words = {name: words[name] for name in words if name not in moved}
        entries: dict[str, object] = {}
        if not all(map(can_quote, names)):
            entries, names = dict(each for path in files for each in read_file(Path(path))), []
        if entries := entries | moved:
            names.append(_drafted(Path(drafts), entries))
    words["-f"] = [word for name in names for word in ("-f", name)]
    return " ".join(quoted(word) for each in words.values() for word in each)


def _plain(value: object) -> str | list[str]:
    return list(map(_text, value)) if isinstance(value, list) else _text(value)


def _text(value: object) -> str:
    """Windows takes a path with forward slashes too, and they need no quotes."""
    if isinstance(value, PurePath):
        return "./" * str(value).startswith("-") + value.as_posix()
    return str(value)


def _words(name: str, value: str | list[str]) -> list[str]:
    texts = value if isinstance(value, list) else [value]
    if name == "data":
        return texts
    if name not in _FLAGS:
        return ["-p", name, ", ".join(texts)]
    flag = f"--{_FLAGS[name]}"
    return [w for text in texts for w in ([f"{flag}={text}"] if text[:1] == "-" else [flag, text])]


def _drafted(folder: Path, entries: Mapping[str, object]) -> str:
    import yaml

    text = yaml.safe_dump(entries, allow_unicode=True, sort_keys=False)
    name = f"relbook-{hashlib.sha256(text.encode()).hexdigest()[:8]}.yml"
    write(folder / name, text)
    return name


@contextmanager
def drafting_files() -> Iterator[None]:
    """Most suggestions are never shown, so their files wait here for `hand_over`."""
    os.environ[_DRAFTS] = folder = str(Path(tempfile.gettempdir(), f"relbook-{uuid.uuid4().hex}"))
    try:
        yield
    finally:
        del os.environ[_DRAFTS]
        shutil.rmtree(folder, ignore_errors=True)


def hand_over(text: str) -> list[str]:
    """Put the parameter files that `text` suggests in the current folder, and say so."""
    remarks = []
    for name in dict.fromkeys(re.findall(r"-f (relbook-[0-9a-f]{8}\.yml)", text)):
        if _DRAFTS in os.environ and (draft := Path(os.environ[_DRAFTS], name)).is_file():
            try:
                write(Path(name), draft.read_bytes())
                remarks.append(f"{name} has been written here, with what a shell would alter.")
            except OSError:
                remarks.append(f"Save this as {name}:\n{draft.read_text(encoding='utf-8')}")
    return remarks
