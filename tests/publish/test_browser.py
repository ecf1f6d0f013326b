"""The built site in real browsers, from disk, on a phone's screen, with no network."""

import re
import shlex
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlparse
from urllib.request import url2pathname

import pytest

from tests.books import CHAPTERS, commands_in_the_docs
from tests.publish import browsers

IMAGES = """all => all.map(image => [
    image.naturalWidth, image.alt, !!image.closest('figure')?.querySelector('.caption-number')
])"""
PROSE = """(() => {
    const article = document.querySelector('article').cloneNode(true);
    article.querySelectorAll('pre, code, dl.py, mjx-container').forEach(node => node.remove());
    return article.textContent;
})()"""
# The page's own code selects the text and asks the browser to copy it; this listens at that door.
COPIED = """(() => {
    const texts = [];
    document.execCommand = () => texts.push(document.activeElement.value);
    document.querySelectorAll('button.copybtn').forEach(button => button.click());
    return texts;
})()"""
# Firefox takes longer, so it gets one page of each kind.
ONE_OF_EACH = (
    "index get-started scorecard chapters/availability exercises/availability audits/standby "
    "errata/load-sharing korean/load-sharing manual/commands"
)


@pytest.fixture(scope="module", params=["chromium", "firefox"])
def page(request, tmp_path_factory):
    with getattr(browsers, request.param)(tmp_path_factory.mktemp("profile")) as opened:
        yield opened


@pytest.fixture
def site(built):
    return built / "_build/html"


@cache
def ids_in(path):
    return set(re.findall(r'id="([^"]*)"', path.read_text(encoding="utf-8")))


def every(selector):
    return f"[...document.querySelectorAll(`{selector}`)]"


def first(selector):
    return f"{every(selector)}[0]"


def until(page, condition):
    """Wait for a script's work, for at most 20 s."""
    assert page.evaluate(f"""(async () => {{
        for (let tries = 0; tries < 400 && !({condition}); tries++)
            await new Promise(resume => setTimeout(resume, 50));
        return !!({condition});
    }})()"""), condition


def visit(page, address):
    page.goto(address)
    page.evaluate("window.MathJax?.startup?.promise.then(() => 0)")


def is_whole_typeset_and_fits_a_phone(page, path):
    page.evaluate(f"{every('article details')}.forEach(each => each.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= browsers.PHONE["width"], path
    untypeset = "article .math:not(:has(mjx-container)), mjx-merror"
    assert page.evaluate(f"{every(untypeset)}.length") == 0, path
    left = "each.getBoundingClientRect().left"
    assert page.evaluate(f"{every('div.math mjx-math')}.every(each => {left} >= 0)"), path
    whole = "each.scrollWidth <= each.clientWidth + 1"
    printed = every(".cell_output .stream pre, .highlight-sh pre")
    assert page.evaluate(f"{printed}.every(each => {whole})"), path
    assert not re.search(r"\$|\\[a-z(]|\*\*|relbook:|@\{", page.evaluate(PROSE)), path
    pictures = every("article img:not(.relbook-slider span img)")  # a legend's key is decoration
    images = page.evaluate(f"({IMAGES})({pictures})")
    # The front page's pictures and the maps of verdicts are not numbered figures.
    plain = [alt for _, alt, numbered in images if not numbered and " cells: " not in alt]
    assert path.name == "index.html" or not plain, path
    assert all(width and " " in alt for width, alt, _ in images), path
    for link in map(urlparse, set(page.evaluate(f"{every('a[href]')}.map(a => a.href)"))):
        if link.scheme == "file":
            target = Path(url2pathname(link.path))
            assert target.is_file(), (path.name, link)
            if link.fragment:
                assert unquote(link.fragment) in ids_in(target), link


def each_copy_button_gives_something_that_runs(page, path):
    """The commands are run by tests/test_docs.py, and the wheel is installed by .ci/installed."""
    texts = page.evaluate(COPIED)
    assert len(texts) == page.evaluate(f"{every('button.copybtn')}.length"), path
    offered = page.evaluate(f"{every('a[download]')}.map(a => a.href.split('/').pop())")
    for text in texts:
        if not text.startswith(("relbook ", "python ", "jupyter ")):
            exec(text, {})
            continue
        for line in text.splitlines():
            assert line in commands_in_the_docs() or not line.startswith("relbook "), (path, line)
            named = [word for word in shlex.split(line) if re.search(r"\.(csv|whl|ipynb)$", word)]
            assert set(named) <= set(offered), (path, line)
    return len(texts)


def a_slider_moves_and_says_its_value(page, path):
    frames = f"[...{first('.relbook-slider')}.querySelectorAll('[data-label]')]"
    shown = f"{frames}.filter(frame => frame.checkVisibility()).map(frame => frame.dataset.label)"
    slider = first(".relbook-slider input")
    said = f"[{slider}.getAttribute('aria-valuetext')]"
    before = page.evaluate(shown)
    assert page.evaluate(said) == before, path
    page.evaluate(f"{slider}.focus({{preventScroll: true}})")
    page.press("ArrowRight" if page.evaluate(f"{slider}.value") == "0" else "ArrowLeft")
    assert page.evaluate(said) == page.evaluate(shown) != before, path


def a_solution_opens(page, path):
    visible = f"{first('details.solution strong')}.checkVisibility()"
    assert not page.evaluate(visible), path
    page.evaluate(f"{first('details.solution summary')}.click()")
    assert page.evaluate(visible), path


def test_every_page_works_on_a_phone(page, site):
    """Loading a page is the slow part, so each is loaded once for all of its checks."""
    pages = [*sorted(site.glob("book/**/*.html")), site / "genindex.html"]
    controls = {
        site / f"book/{part}/{chapter}.html": check
        for part, check in [
            ("chapters", a_slider_moves_and_says_its_value),
            ("exercises", a_solution_opens),
        ]
        for chapter in CHAPTERS
    }
    assert len(pages) >= 30 and set(controls) <= set(pages)
    if isinstance(page, browsers.Firefox):
        pages = [site / f"book/{name}.html" for name in ONE_OF_EACH.split()]
    buttons = 0
    for path in pages:
        visit(page, path.as_uri())
        if path in controls:
            controls[path](page, path)
        is_whole_typeset_and_fits_a_phone(page, path)
        buttons += each_copy_button_gives_something_that_runs(page, path)
    assert page.errors == [] and buttons > len(pages)


def test_search_puts_lessons_first_and_lands_on_the_word(page, site):
    page.goto((site / "search.html").as_uri() + "?q=censored")
    until(page, "/finished/.test(document.querySelector('.search-summary')?.textContent)")
    links = page.evaluate(f"{every('ul.search a')}.map(a => a.href)")
    lesson = [bool(re.search("book/(chapters/|primer|lives|case-study)", to)) for to in links]
    assert lesson[0] and lesson == sorted(lesson, reverse=True) and "manual/api" in links[-1]
    assert "\\" not in page.evaluate(f"{first('ul.search')}.textContent")
    visit(page, next(to for to in links if "#" not in to))
    top = f"{first('article .highlighted')}?.getBoundingClientRect().top"
    until(page, f"scrollY > 0 && {top} > 0 && {top} < innerHeight")
    assert "censor" in page.evaluate(f"{first('article .highlighted')}.textContent").lower()
    assert page.errors == []


def test_the_contents_drawer_closes_when_a_section_is_chosen(page, site):
    visit(page, (site / "book/manual/commands.html").as_uri())
    page.evaluate(f"{every('button.secondary-toggle')}.find(b => b.checkVisibility()).click()")
    until(page, first("dialog[open]"))
    page.evaluate(f"{every('dialog[open] a[href]')}.pop().click()")
    until(page, f"!{first('dialog[open]')} && scrollY > 0")


def test_a_deck_turns_and_can_be_edited(page, site):
    page.goto((site / "slides/week-2.html").as_uri())
    # The two lines of eq. (1) start their right-hand sides at one place.
    starts = f"[...{first('mtable')}.querySelectorAll('mtd + mtd > :first-child')]"
    one, other = page.evaluate(f"{starts}.map(sign => sign.getBoundingClientRect().left)")
    assert one == pytest.approx(other, abs=0.5)
    assert page.evaluate(f"{every('mspace[linebreak]')}.length") == 0  # no browser breaks there
    count = f"{every('section')}.length"
    slides = page.evaluate(count)
    assert page.evaluate(f"{every('math[display=block]')}.length") >= 5
    assert page.evaluate(f"{every('section img')}.every(image => image.naturalWidth)")
    assert not re.search(r"\$|\\[a-z(]|\*\*", page.evaluate("document.body.innerText"))
    page.press("ArrowRight")
    until(page, "scrollY == innerHeight")
    page.evaluate("[edit.click(), drop.click()]")
    assert page.evaluate(f"[{count}, {first('main')}.isContentEditable]") == [slides - 1, True]
    assert page.errors == []
