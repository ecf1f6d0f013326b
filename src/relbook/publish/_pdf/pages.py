"""The built site's pages, joined into one document and made fit for paper."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit

from bs4 import BeautifulSoup, Tag

SOLUTIONS = "solutions"
# All before the article, and hidden code. They are most of a page's tags, so they are not parsed.
_NOT_PRINTED = (
    r'(?s)<head>.*?(?=<article class="bd-article")'
    r'|<details class="[^"]*\bhide above-input">.*?</details>'
)
_SCREEN_ONLY = (
    ".headerlink, .toctree-wrapper, script, .relbook-check, "
    ".relbook-slider img[style*='display:none']"
)


@dataclass(frozen=True)
class Page:
    anchor: str
    title: str
    part: str  # the caption above it in the contents, if it is the first under that caption
    depth: int
    content: Tag


def pages(site: Path, root_page: str) -> list[Page]:
    """In the order of the site's menu, with every solution moved to a last page."""
    found = []
    menu = list(_menu((site / f"{root_page}.html").as_uri(), site))
    for address, part, depth in menu:
        document = _read(address, site, leave_out=_NOT_PRINTED)
        content = document.select("article.bd-article", limit=1)[0]
        content["lang"] = document.select("html", limit=1)[0].get("lang") or "en"
        _for_paper(content)
        _join_links(content, address, site, {each for each, *_ in menu})
        heading = content.find("h1")
        anchor = content["id"] = _anchor(address, site)
        found.append(Page(anchor, heading.get_text() if heading else "", part, depth, content))
    solutions = _fragment(f'<article id="{SOLUTIONS}"><h1>Solutions</h1></article>')
    for page in found:
        _move_solutions(page, solutions)
    if solutions.find("h2"):
        found.append(Page(SOLUTIONS, "Solutions", "At the back", 1, solutions))
    return found


def _read(address: str, site: Path, leave_out: str = "") -> BeautifulSoup:
    path = site / unquote(address.removeprefix(f"{site.as_uri()}/"))
    return BeautifulSoup(re.sub(leave_out, "", path.read_text(encoding="utf-8")), "html.parser")


def _menu(front: str, site: Path) -> Iterator[tuple[str, str, int]]:
    yield front, "", 1
    part = ""
    for entry in _read(front, site).select("nav.bd-links :is(.caption, a.internal)"):
        if entry.name != "a":
            part = entry.get_text()
        elif str(entry["href"]).endswith(".html"):
            yield urljoin(front, str(entry["href"])), part, len(entry.find_parents("li"))
            part = ""


def _fragment(html: str) -> Tag:
    return BeautifulSoup(html, "html.parser").select("*")[0]


def _for_paper(content: Tag) -> None:
    for node in content.select(_SCREEN_ONLY):
        node.extract()
    for label in content.select(".relbook-slider label"):
        label.replace_with(label.select("output")[0])  # which frame the still shows
    for summary in content.select("details.hide > summary"):
        summary.extract()
    for folded in content.find_all("details"):
        folded.name = "div"
        folded["class"] = " ".join([*folded.get_attribute_list("class"), "unfolded"])
    for summary in content.find_all("summary"):
        summary.name, summary["class"] = "p", "summary"
    for image in content.find_all("img", loading=True):
        del image["loading"]


def _anchor(address: str, site: Path) -> str:
    """A name for a place on the site that is unique in the book, and needs no escaping in a PDF."""
    place = unquote(address.removeprefix(f"{site.as_uri()}/")).rstrip("#")
    return re.sub(r"[^a-zA-Z0-9-]", lambda sign: f"_{ord(sign[0]):x}_", place)


def _join_links(content: Tag, address: str, site: Path, printed: set[str]) -> None:
    for node in content.find_all(id=True):
        if not node.find_parent("svg"):
            node["id"] = _anchor(f"{address}#{node['id']}", site)
    for image in content.find_all("img", src=True):
        image["src"] = urljoin(address, str(image["src"]))
    for link in content.find_all("a", href=True):
        target = urlsplit(urljoin(address, str(link["href"])))
        if target._replace(fragment="").geturl() in printed:
            link["href"] = f"#{_anchor(target.geturl(), site)}"
        elif (
            target.scheme == "file"
        ):  # a download, a picture or a deck, which the PDF's reader lacks
            link.unwrap()


def _move_solutions(page: Page, back: Tag) -> None:
    for number, solution in enumerate(page.content.select(".solution"), start=1):
        if number == 1:
            back.append(_titled("h2", page.title))
        question = solution.find_previous(["h1", "h2", "h3", "h4"])
        anchor = f"{page.anchor}-solution-{number}"
        solution.replace_with(
            _fragment(f'<p class="pointer"><a href="#{anchor}" data-page>Solution: page </a></p>')
        )
        for summary in solution.select(":scope > .summary"):
            summary.extract()
        heading = _titled("h3", question.get_text() if question else str(number))
        heading["id"], solution["class"] = anchor, "solution"
        back.extend([heading, solution])


def _titled(level: str, text: str) -> Tag:
    heading = _fragment(f"<{level}></{level}>")
    heading.string = text
    return heading
