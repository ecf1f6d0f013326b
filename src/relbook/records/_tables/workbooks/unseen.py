"""Of an xls, xlsb or ods file calamine gives only the values. These are signs of more."""

import re
from collections.abc import Iterator

from relbook.records._cells import units

# A number format with a unit or a mark, as Excel's files spell it and as OpenDocument's do.
_WORD_IN_FORMAT = re.compile(
    r'(?:[0#]|General|Standard)(?:\\? )?((?:"[^"\0]{1,12}"|\\[^\0]){1,12})|'
    r"<number:number [^>]*>\s*<number:text>([^<]*)|"
    r'(">" ?[0#]|\\> ?[0#]|<number:text>&gt;)'
)
# In OpenDocument's markup, and in the records Row, Font, BoolErr and Formula of an xls file.
_SIGNS = {
    "hidden rows": (
        rb'<table:table-row [^>]*visibility="[cf]',
        rb"(?s)\x08\x02\x10\x00.{12}[\x20-\x3f\x60-\x7f\xa0-\xbf\xe0-\xff]\x01",
    ),
    "struck text": (
        rb'line-through-style="solid',
        rb"(?s)\x31\x00.\x00..[\x08-\x0b]\x00..(?:\x90\x01|\xbc\x02)",
    ),
    "error cells": (
        rb'value-type="error',
        rb"(?s)\x05\x02\x08\x00.{7}\x01|\x06\x00.{8}\x02\x00.\x00{3}\xff\xff",
    ),
}


def told(parts: dict[str, bytes]) -> dict[str, list[str]]:
    """A `Source`'s warnings, or else its notes."""
    texts = parts.get("content.xml", b""), parts.get("xls", b"")
    found = [name for name, signs in _SIGNS.items() if any(map(re.search, signs, texts))]
    found += [f"{each!r} in a number format" for each in dict.fromkeys(_units(parts))]
    if found:
        doubt = f"The workbook has {' and '.join(found)}, which relbook can place only in xlsx."
        return {"warnings": [f"{doubt} If that could change the answer, save it as xlsx."]}
    note = "Hidden rows, struck rows and error cells are not noticed in xlsb."
    return {"notes": [note] * ("xl/workbook.bin" in parts)}


def _units(parts: dict[str, bytes]) -> Iterator[str]:
    for name in ("xls", "xl/styles.bin", "styles.xml", "content.xml"):
        for start, encoding in ((0, "utf-8"), (0, "utf-16-le"), (1, "utf-16-le")):
            text = parts.get(name, b"")[start:].decode(encoding, "replace")
            for found in _WORD_IN_FORMAT.finditer(text):
                words = re.sub(r'["\\]', "", found[1] or found[2] or ">" * bool(found[3])).strip()
                yield from [words] * bool(words in ("m", "+", ">") or units.unit_in(words))
