"""Which code pages of the Latin script could have written some bytes.

Nearly any bytes decode in each of them. But only in the right one are the letters those of a single
language, with no sign inside a word.
"""

import re

# Each language's letters beyond ASCII, in the order in which to believe them.
_ALPHABETS = (
    ("cp1252", "äöüßé àâçéèêëîïôœùûü áéíñóúü áàâãçéêíóôõú àèéìòù åäöé æøåé áéèëïóöü àçèéíïòóúü"),
    ("cp1254", "âçğıîöşûüİ"),
    ("mac_roman", "äöüßé àâçéèêëîïôœùûü áéíñóúü"),
    ("cp1250", "ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű ăâîşţ čćđšž"),
    ("mac_roman", "áàâãçéêíóôõú àèéìòù åäöé æøåé"),
    ("cp1252", "áæðéíóöúýþ äõöüšž"),
)
# Units, and signs that stand beside a word or alone.
_SIGNS = re.compile(
    r"[°µ\xa0–’´]|(?<=m)[²³]\b|(?<=[\dNn])[ºª]"
    r"|(?<![^\W\d])[€£¥§±×·¿¡«„“‘Øø](?![^\W\d])|(?<!\w)[¿¡«„“‘]|[€£®™©»”“…—](?![^\W\d])"
)
_LETTERS = r"[^\W\d_]+"


def plausible_pages(sample: bytes) -> list[str]:
    """The likeliest first."""
    texts = {page: _SIGNS.sub(" ", sample.decode(page, "replace")) for page, _ in _ALPHABETS}
    found = (
        page
        for page, alphabets in _ALPHABETS
        if any(_is_written_with(letters, texts[page]) for letters in alphabets.split())
    )
    return list(dict.fromkeys(found))


def _is_written_with(letters: str, text: str) -> bool:
    if not set(re.findall(r"[^\x00-\x7f]", text)) <= set(letters + letters.upper()):
        return False
    return all(_is_a_word(word) for word in re.findall(_LETTERS, text) if not word.isascii())


def _is_a_word(word: str) -> bool:
    if not re.search("[A-Za-z]", word):
        return word in ("à", "é", "è", "č")
    if re.fullmatch("[cdkmN]?mł", word):  # m³, and no Polish
        return False
    return word.isupper() or not any(each.isupper() and not each.isascii() for each in word[1:])
