"""Letters for Korean: the computer's own, or on one with none, those of the extra ``korean``."""

import base64
import io
import re
from importlib.util import find_spec
from pathlib import Path

ADVICE = "For Korean letters, run: python -m pip install koreanize-matplotlib"
_HANGUL = re.compile(r"[\u1100-\u11ff\uac00-\ud7af]")
# Those of Windows, macOS and Linux. A collection of Noto goes by the name of its first font.
_KOREAN = (
    "NanumGothic",
    "Malgun Gothic",
    "Apple SD Gothic Neo",
    "AppleGothic",
    "Noto Sans CJK KR",
    "Noto Sans CJK JP",
)


def _of_the_extra() -> Path | None:
    # Importing koreanize_matplotlib would change the default font; only its font file is wanted.
    spec = find_spec("koreanize_matplotlib")
    return Path(spec.origin).parent / "fonts/NanumGothic.ttf" if spec and spec.origin else None


def korean_families() -> list[str]:
    """The best that Matplotlib can draw with, if there is any."""
    from matplotlib.font_manager import fontManager

    if file := _of_the_extra():
        fontManager.addfont(file)
    known = {font.name for font in fontManager.ttflist}
    return [name for name in _KOREAN if name in known][:1]


def lacks_korean(text: str) -> bool:
    return bool(_HANGUL.search(text)) and not _of_the_extra() and not korean_families()


def korean_font(text: str) -> str:
    """CSS for the family ``Korean``, with the letters of `text`. A browser has its own fallback."""
    letters, file = re.findall(r"[\u1100-\u11ff\u3000-\ud7af]", text), _of_the_extra()
    if not letters or not file:
        return ""
    from fontTools import subset, ttLib

    font, options = ttLib.TTFont(file), subset.Options()
    refused_by_chromium = [tag for tag in font.reader.tables if tag.startswith("TSI")]
    options.drop_tables += refused_by_chromium
    cutter, cut = subset.Subsetter(options), io.BytesIO()
    cutter.populate(text="".join(letters))
    cutter.subset(font)
    font.recalcTimestamp = False  # so that the same text gives the same page
    font.save(cut)
    source = f"data:font/ttf;base64,{base64.b64encode(cut.getvalue()).decode()}"
    span = "U+1100-11FF, U+3000-D7AF"
    return f"@font-face {{ font-family: Korean; src: url({source}); unicode-range: {span}; }}"
