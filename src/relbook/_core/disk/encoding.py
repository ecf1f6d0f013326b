"""A text file's bytes as text, however it was saved."""

import codecs
import re
import warnings
from dataclasses import dataclass
from pathlib import Path

from relbook._core.disk.latin import plausible_pages
from relbook._core.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_SCRIPTS = ("cp949", "cp1251", "gb18030", "cp932", "cp950")
_LETTERS_TO_BE_SURE = 8


@dataclass(frozen=True)
class Decoded:
    """`code_page` is set if the encoding had to be inferred, and `sure` if the text shows it."""

    text: str
    code_page: str = ""
    sure: bool = True


def decode(path: Path, content: bytes) -> str:
    return decoded(path, content).text


def decoded(path: Path, content: bytes, encoding: str | None = None) -> Decoded:
    if encoding is not None:
        if (text := _attempt(content, encoding)) is None:
            raise InputError(f"{path}: not text in the encoding {encoding!r}.")
        return Decoded(text.removeprefix("\ufeff"))
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if marked is None and b"\0" in content[:400]:
        little = content[1:400:2].count(0) > content[:400:2].count(0)
        marked = "utf-16-le" if little else "utf-16-be"
    if (text := _attempt(content, marked or "utf-8")) is not None:
        return Decoded(text)
    if not marked:
        for code_page, sure in _code_pages(content):
            if (text := _attempt(content, code_page)) is not None:
                return Decoded(text, code_page, sure)
    raise InputError(f"{path}: not text in a known encoding. Save it as UTF-8, or give --encoding.")


def _attempt(content: bytes, encoding: str) -> str | None:
    try:
        text = content.decode(encoding)
    except (UnicodeError, LookupError):
        return None
    return None if "\0" in text else text


def _code_pages(content: bytes) -> list[tuple[str, bool]]:
    """The likeliest first. A table is mostly digits, so only its foreign words are weighed."""
    cells = re.findall(rb"[^\r\n\t,;\"]+", content[:2_000_000])
    sample = b" ".join(dict.fromkeys(cell for cell in cells if not cell.isascii()))[:20_000]
    korean = _attempt(sample, "cp949") or ""
    # Western accents often decode as cp949 too, but into rare syllables inside Latin words.
    syllables = re.findall(r"(?<![A-Za-z])[가-힣]|[가-힣](?![A-Za-z])", korean)
    common = sum(min(letter.encode("cp949")) > 0xA0 for letter in syllables)
    latin = [] if common else plausible_pages(sample)
    if latin or (not common and _only_accents(sample)):
        sure = len({sample.decode(name) for name in latin}) == 1
        pages = [*latin, "cp1252", *_OTHER_SCRIPTS]
        return [(name, sure and name in latin) for name in pages]
    ranked, clear_lead = _by_statistics(sample)
    foreign = len(re.findall(r"[^\x00-\x7f]", korean))
    enough = len(set(sample) - set(range(0x80))) >= _LETTERS_TO_BE_SURE
    if 0 < foreign == common and not enough:
        ranked.insert(0, "cp949")  # too few letters for statistics, and all are everyday Korean
    if common < 0.85 * foreign and ranked[:1] == ["cp949"] and _attempt(sample, "gb2312"):
        return [("gb18030", False)]  # Korean today has few Chinese characters
    best, *others = *ranked, "cp1252"
    return [(best, enough and clear_lead), *((name, False) for name in others)]


def _only_accents(sample: bytes) -> bool:
    runs = re.findall(rb"[\x80-\xff]+", sample)
    longest, latin_words = max(map(len, runs), default=0), re.findall(rb"[A-Za-z]{2}", sample)
    lone_letters = longest == 1 and min(runs) > b"\x9f"
    return lone_letters or (longest < 3 and len(latin_words) >= len(runs))


def _by_statistics(sample: bytes) -> tuple[list[str], bool]:
    """The other scripts that fit, the likeliest first, and whether that one leads clearly."""
    import chardet

    with warnings.catch_warnings(action="ignore"):  # when none of them fits
        found = chardet.detect_all(sample, ignore_threshold=True, include_encodings=_OTHER_SCRIPTS)
    ranked = [codecs.lookup(each["encoding"]).name for each in found if each["encoding"]]
    if len(found) < 2:
        return ranked, bool(found)
    return ranked, found[0]["confidence"] > 1.5 * found[1]["confidence"]
