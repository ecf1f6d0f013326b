"""A file's bytes, as a workbook's sheets or as text under each delimiter."""

from functools import partial
from pathlib import Path

from relbook._core.disk.encoding import Decoded, decoded
from relbook._core.errors import InputError, cause_of
from relbook.records._options import Options
from relbook.records._tables import delimited
from relbook.records._tables.raw import Source

MAX_BYTES = 100_000_000


def sources(options: Options) -> list[list[Source]]:
    """For each sheet, the ways to see it."""
    path = options.path
    content = _bytes(path) if options.content is None else options.content
    if len(content) > MAX_BYTES:
        raise InputError(f"{path}: the file is over the limit of 100 MB.")
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from relbook.records._tables.workbooks.sheets import sheets

        return [[sheet] for sheet in sheets(path, content, options.sheet, MAX_BYTES)]
    if options.sheet is not None:
        raise InputError(f"{path} is not a workbook, so it has no sheet {options.sheet!r}.")
    found = decoded(path, content, options.encoding)
    text = found.text.encode(errors="replace")  # a stream of str would take four bytes a letter
    text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in text else text
    encoding = Decoded("", found.code_page, found.sure)

    def parted_by(mark: str) -> Source:
        rows, body = partial(delimited.rows, path, text, mark), partial(delimited.body, text, mark)
        return Source(rows, body, mark, encoding=encoding, text=text)

    return [list(map(parted_by, "\t;,| "))]


def _bytes(path: Path) -> bytes:
    try:
        if not path.is_file():
            cause = "this is a folder, not a file" if path.is_dir() else "there is no such file"
            raise InputError(f"{path}: {cause}.")
        with path.open("rb") as file:
            return file.read(min(path.stat().st_size, MAX_BYTES) + 1)
    except OSError as error:
        raise InputError(f"{path}: {cause_of(error)}.") from None
