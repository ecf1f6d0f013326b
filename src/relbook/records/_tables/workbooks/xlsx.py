"""What calamine would drop from an xlsx file, written into its cells before calamine reads them.

That is an error, a formula with no value, and a number whose format says what it means.
"""

import io
import posixpath
import re
import zipfile
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple
from xml.etree import ElementTree

from relbook.records._tables.raw import UNCALCULATED

MARK = "\ue000"  # a letter for private use, before the number of a style
# The dates and times that have no code in the file. Those from 27 on, but for 45 to 47, belong to
# the Korean, Japanese, Chinese and Thai editions, and are dates in some and times in others.
_BUILT_IN = dict.fromkeys([*range(16, 22), *range(27, 37), 45, 47, *range(50, 59)], "h:mm")
_BUILT_IN |= dict.fromkeys(range(71, 82), "h:mm") | dict.fromkeys([14, 15, 22], "y") | {46: "[h]"}
_LITERAL = r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]'
_SHOWN = r'"([^"]*)"|\\(.)|(?<=[0#])(\+)$'  # beside the number
_FORMULA = rb"<~f\b[^>]*(?:/>|>[^<]*</~f>)\s*"  # ~ stands for the prefix of the sheet's tags


class Format(NamedTuple):
    """Its `code` if it is of dates or times, and otherwise the `words` after its number."""

    code: str
    words: str
    struck: bool

    @classmethod
    def of(cls, code: str, struck: bool) -> "Format":
        first = code.split(";")[0]
        bare = re.sub(_LITERAL, "", first.lower()).replace("general", "")
        if re.search("[dmhys]", bare):
            return cls(bare, "", struck)
        words = "".join(map("".join, re.findall(_SHOWN, first))).strip()
        return cls("", words * bool(re.search(r"[^\W\d_]|[+>≥*]", words)), struck)

    @property
    def is_plain(self) -> bool:
        """Whether calamine's value says it all: a bare number, a whole date or an elapsed time."""
        known = not self.code or "y" in self.code or self.code.startswith("[")
        return known and not self.words and not self.struck


@dataclass(frozen=True)
class Marked:
    """`formats` has those that some cell is marked with, by the number of their style."""

    content: bytes
    formats: dict[int, Format]
    hidden: dict[str, frozenset[int]]
    epoch: datetime

    @classmethod
    def of(cls, content: bytes, parts: dict[str, bytes]) -> "Marked | None":
        """None if the parts are not those of an xlsx file."""
        if not (main := next((n for n in parts if n.lower().endswith("workbook.xml")), None)):
            return None
        folder, name = posixpath.split(main)
        links = {
            link.attrib["Id"]: (
                posixpath.basename(link.attrib["Type"]),
                posixpath.normpath(posixpath.join("/", folder, link.attrib["Target"]))[1:],
            )
            for link in ElementTree.fromstring(parts[posixpath.join(folder, f"_rels/{name}.rels")])
        }
        book, styles = ElementTree.fromstring(parts[main]), dict(links.values()).get("styles", "")
        formats = _unusual_formats(parts.get(styles, b"<none/>"))
        changed, hidden = dict(parts), {}
        used: dict[int, Format] = {}
        for sheet in book.iterfind("{*}sheets/{*}sheet"):
            _, path = links[next(v for key, v in sheet.attrib.items() if key.endswith("}id"))]
            markup = parts.get(path, b"")
            own = {at: formats[at] for at in _styles_in(markup, list(formats))}
            changed[path], hidden[sheet.attrib["name"]] = (
                _marked(markup, list(own)),
                _hidden(markup),
            )
            used |= own
        mac = any(each.get("date1904") in ("1", "true") for each in book)
        epoch = datetime(1904, 1, 1) if mac else datetime(1899, 12, 30)
        return cls(content if changed == parts else _zipped(changed), used, hidden, epoch)

    def unmarked(self, cell: str) -> tuple[float, Format]:
        style, value = cell.removeprefix(MARK).split(":")
        return float(value), self.formats[int(style)]


def _zipped(parts: dict[str, bytes]) -> bytes:
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for path, part in parts.items():
            archive.writestr(path, part)
    return content.getvalue()


def _unusual_formats(markup: bytes) -> dict[int, Format]:
    styles = ElementTree.fromstring(markup)
    codes = _BUILT_IN | {
        int(each.attrib["numFmtId"]): each.get("formatCode", "")
        for each in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    struck = {
        at
        for at, font in enumerate(styles.iterfind("{*}fonts/{*}font"))
        if any(each.get("val") not in ("0", "false") for each in font.iterfind("{*}strike"))
    }
    formats = (
        Format.of(codes.get(int(each.get("numFmtId", 0)), ""), int(each.get("fontId", 0)) in struck)
        for each in styles.iterfind("{*}cellXfs/{*}xf")
    )
    return {at: each for at, each in enumerate(formats) if not each.is_plain}


def _one_of(styles: list[int]) -> bytes:
    return rb"""s=["'](%b)["']""" % "|".join(map(str, styles)).encode()


def _styles_in(markup: bytes, styles: list[int]) -> set[int]:
    return set(map(int, set(re.findall(_one_of(styles), markup)))) if styles else set()


def _hidden(markup: bytes) -> frozenset[int]:
    tags = (
        markup[markup.rfind(b"<", 0, found.start()) : found.end()]
        for found in re.finditer(rb"""hidden=["'](?:1|true)["'][^>]*""", markup)
    )
    rows = (re.match(rb"""<(?:\w+:)?row\b.*?\sr=["'](\d+)""", tag, re.DOTALL) for tag in tags)
    return frozenset(int(row[1]) for row in rows if row)


def _marked(markup: bytes, styles: list[int]) -> bytes:
    if not (data := re.search(rb"<(\w+:|)sheetData", markup)):
        return markup

    def tagged(pattern: bytes) -> bytes:
        return pattern.replace(b"~", data[1])

    # An error and a date of Strict Open XML are read as the texts that they are stored as.
    markup = re.sub(rb"""t=["'][ed]["'](?<=\st=...)""", b't="str"', markup)
    as_text = tagged(b'<~c%b t="str"><~v>%b')

    def bare_formula(cell: re.Match[bytes]) -> bytes:
        if cell[2] and re.search(rb"""t=["']str""", cell[1]):  # it gave an empty text
            return cell[0]
        return as_text % (_untyped(cell[1]), UNCALCULATED.encode()) + tagged(b"</~v></~c>")

    def number(cell: re.Match[bytes]) -> bytes:
        if re.search(rb"""\st=["'][^n]""", cell[1]):
            return cell[0]
        return as_text % (_untyped(cell[1]), b"%b%b:" % (MARK.encode(), cell[2]))

    if tagged(b"<~f") in markup:
        empty = rb"<~c(\s[^>]*|)(?<!/)>\s*%b(<~v\s*(?:/>|></~v>))?\s*</~c>" % _FORMULA
        markup = re.sub(tagged(empty), bare_formula, markup)
    if styles:
        styled = rb"<~c([^>]*?\s%b[^>]*)(?<!/)>\s*(?:%b)?<~v>(?=[^<])" % (_one_of(styles), _FORMULA)
        markup = re.sub(tagged(styled), number, markup)
    return markup


def _untyped(attributes: bytes) -> bytes:
    return re.sub(rb"""\st=["']\w*["']""", b"", attributes) if b"t=" in attributes else attributes
