"""Korean letters come from the extra or from the computer, or else the user is told."""

import pytest
from matplotlib.font_manager import FontEntry, fontManager

from relbook._render import fonts


@pytest.mark.parametrize(("own", "families"), [("Malgun Gothic", ["Malgun Gothic"]), ("Arial", [])])
def test_without_the_extra_the_computers_font_is_used(monkeypatch, own, families):
    monkeypatch.setattr(fonts, "find_spec", lambda _: None)
    monkeypatch.setattr(fontManager, "ttflist", [FontEntry(name=own)])
    assert fonts.korean_families() == families
    assert fonts.lacks_korean("펌프") == (not families) and not fonts.lacks_korean("Pump")
    assert fonts.korean_font("펌프") == ""


def test_the_extra_puts_its_letters_in_a_page():
    assert fonts.korean_families() == ["NanumGothic"] and not fonts.lacks_korean("펌프")
    assert fonts.korean_font("펌프").startswith("@font-face")
