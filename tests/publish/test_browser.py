"""The built site in a real Chromium, from disk, on a phone's screen, with no network."""

import re
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlparse
from urllib.request import url2pathname

import pytest

from relbook import InputError
from relbook._render.chromium import find_browser
from tests.books import CHAPTERS

IMAGES = """all => all.map(image => [
    image.naturalWidth, image.alt, !!image.closest('figure')?.querySelector('.caption-number')
])"""
PHONE = {"width": 390, "height": 800}
PROSE = """() => {
    const article = document.querySelector('article').cloneNode(true);
    article.querySelectorAll('pre, code, dl.py, mjx-container').forEach(node => node.remove());
    return article.textContent;
}"""


@pytest.fixture(scope="module")
def page():
    reason = "the browser driver is not installed: run 'make extras'"
    api = pytest.importorskip("playwright.sync_api", reason=reason)
    try:
        browser = find_browser()
    except InputError as error:
        pytest.skip(str(error))
    with api.sync_playwright() as driver:
        flags = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
        chromium = driver.chromium.launch(executable_path=browser, args=flags)
        yield chromium.new_context(viewport=PHONE, offline=True).new_page()
        chromium.close()


@cache
def ids_in(path):
    return set(re.findall(r'id="([^"]*)"', path.read_text(encoding="utf-8")))


def every(selector):
    """The browser's own search, which is much quicker than the driver's on a long page."""
    return f"[...document.querySelectorAll('{selector}')]"


def visit(page, path):
    page.goto(path.as_uri())
    page.evaluate("() => window.MathJax?.startup?.promise")


def is_whole_typeset_and_fits_a_phone(page, path):
    page.evaluate("() => document.querySelectorAll('article details').forEach(d => d.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], path
    untypeset = "article .math:not(:has(mjx-container)), mjx-merror"
    assert page.evaluate(f"{every(untypeset)}.length") == 0, path
    assert not re.search(r"\$|\\[a-z(]|\*\*|relbook:", page.evaluate(PROSE)), path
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


def a_slider_moves_and_the_notebook_downloads(page, path):
    slider = "document.querySelector('.relbook-slider')"
    frames = f"[...{slider}.querySelectorAll('[data-label]')]"
    shown = f"{frames}.filter(frame => frame.checkVisibility()).map(frame => frame.src)"
    [before] = page.evaluate(shown)
    value = page.evaluate(f"{slider}.querySelector('input').value")
    page.evaluate(f"{slider}.querySelector('input').focus({{preventScroll: true}})")
    page.keyboard.press("ArrowRight" if value == "0" else "ArrowLeft")
    [after] = page.evaluate(shown)
    assert after != before, path
    download = f'a[href$="_sources/book/chapters/{path.stem}.ipynb"]'
    assert page.evaluate(f"{every(download)}.length") == 1, path


def a_solution_opens(page, path):
    solution = page.locator("details.solution").first
    answer = solution.locator("strong").first
    assert not answer.is_visible(), path
    solution.locator("summary").click()
    assert answer.is_visible(), path


def test_every_page_works_on_a_phone(page, built):
    """Loading a page is the slow part, so each is loaded once for all of its checks."""
    failed = []
    page.on("requestfailed", lambda request: failed.append(request.url))
    site = built / "_build/html"
    pages = [*sorted(site.glob("book/**/*.html")), site / "genindex.html"]
    controls = {
        site / f"book/{part}/{chapter}.html": check
        for part, check in [
            ("chapters", a_slider_moves_and_the_notebook_downloads),
            ("exercises", a_solution_opens),
        ]
        for chapter in CHAPTERS
    }
    assert len(pages) >= 30 and set(controls) <= set(pages)
    for path in pages:
        visit(page, path)
        if path in controls:
            controls[path](page, path)
        is_whole_typeset_and_fits_a_phone(page, path)
    assert failed == []


def test_search_finds_a_term(page, built):
    page.goto((built / "_build/html/search.html").as_uri() + "?q=Maximus")
    assert "Kim" in page.locator("ul.search a[href*='audits/series-parallel']").first.inner_text()
