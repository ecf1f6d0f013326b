"""A deck for each week of the teaching plan, with its lessons' equations and figures."""

import base64
import re
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import NamedTuple

from relbook._core.disk.book import Notebook, tags
from relbook._render.html import CAPTION
from relbook.publish._site.figures import Figure, chapters, figures_in, title
from relbook.publish._site.places import Places, download
from relbook.publish._site.wheel import zipped

_PLAN = "book/manual/teaching.md"
_TEMPLATE = Path(__file__).with_name("deck.html")
_TYPES = {"png": "image/png", "svg": "image/svg+xml"}


class Slide(NamedTuple):
    heading: str
    content: str | Figure


class Deck(NamedTuple):
    name: str
    title: str
    plan: str
    lessons: list[Notebook]


def _decks(places: Places) -> Iterator[Deck]:
    """A chapter that no week reads has a deck of its own."""
    path, notebooks = places.book.root / _PLAN, places.checked.notebooks
    text = path.read_text(encoding="utf-8-sig") if path.is_file() else ""
    left = chapters(places.checked)
    for heading, number, plan in re.findall(r"(?ms)^### (Week (\d+).*?)$(.*?)(?=^#|\Z)", text):
        read = dict.fromkeys(re.findall(r"\(\.\./(?:chapters/)?([\w-]+)\.ipynb", plan))
        yield Deck(f"week-{number}", heading, plan, [notebooks[n] for n in read if n in notebooks])
        left = {name: notebook for name, notebook in left.items() if name not in read}
    yield from (Deck(name, title(notebook), "", [notebook]) for name, notebook in left.items())


def _slides(deck: Deck) -> Iterator[Slide]:
    plan = re.sub(r"\[([^\]]+)\]\([^)]*\)", r"\1", deck.plan)
    work, _, aims = plan.strip().partition("\n\n")[0].partition("**Aims:**")
    for question in re.findall(r"Open with: (.*?) \|", plan):
        yield Slide("To begin", question[0].upper() + question[1:])
    if aims:
        yield Slide("Today you will", aims.strip())
    if outline := re.findall(r"(?m)^\|.*", plan):
        yield Slide("The plan", "\n".join(outline))
    for notebook in deck.lessons:
        yield from _lesson(notebook)
    if beliefs := re.findall(r"(?m)^(- \*.*?\*)( .*(?:\n  .*)*)", plan):
        yield Slide("What is wrong with each?", "\n".join(belief for belief, _ in beliefs))
        yield Slide("Usual misunderstandings", "\n".join(map("".join, beliefs)))
    if work:
        yield Slide("Reading and homework", work.strip())


def _lesson(notebook: Notebook) -> Iterator[Slide]:
    """Each equation with the words that lead to it, and each figure, under its section's name."""
    heading, further = title(notebook), ""
    for cell in (each for each in notebook["cells"] if "report" not in tags(each)):
        yield from (Slide(further + heading, figure) for figure in figures_in([cell]))
        blocks = cell["source"].split("\n\n") if cell["cell_type"] == "markdown" else []
        for before, block, after in zip(["", *blocks], blocks, [*blocks[1:], ""], strict=False):
            if re.match(r"#+ ", block):
                heading = block.partition("\n")[0].lstrip("# ")
                further = further or "Further: " * (heading == "Further reading")
            elif block.lstrip().startswith("$$"):
                said = [each for each in _sentences(before)[-2:] if not each[:1].islower()]
                lead = "" if before.startswith(("#", "$$")) else " ".join(said)
                rest = _sentences(after)[0] if after[:1].islower() else ""
                yield Slide(further + heading, f"{lead}\n\n{block}\n\n{rest}".strip())


def _sentences(text: str) -> list[str]:
    plain = re.sub(r"\[([^\]]+)\]\((?:[^)\s]*\.\w+)?(?:#[\w-]+)?\)", r"\1", " ".join(text.split()))
    return re.split(r"(?<=[.?!]) (?=[A-Z*])", plain)


def _html(deck: Deck, slides: list[Slide]) -> str:
    from relbook._render.prose import prose  # its converter of formulas is slow to import

    def body(content: str | Figure) -> str:
        if isinstance(content, str):
            return prose(content, whole_chapter=True)
        source = f"data:{_TYPES[content.suffix]};base64,{base64.b64encode(content.image).decode()}"
        picture = f'<p><img src="{source}" alt="{escape(content.alt)}"></p>'
        return (content.live.partition(CAPTION)[0] or picture) + prose(content.caption, True)

    sections = [f"<h1>{escape(deck.title)}</h1>"]
    sections += [prose(f"## {heading}", True) + body(content) for heading, content in slides]
    page = _TEMPLATE.read_text(encoding="utf-8").replace("@TITLE@", escape(deck.title))
    return page.replace("@SLIDES@", "\n".join(f"<section>{each}</section>" for each in sections))


def _archive(deck: Deck, slides: list[Slide], page: str) -> bytes:
    """The deck, and the same in Markdown with its figures as files."""
    files: dict[str, bytes] = {}
    parts, captions = [f"% {deck.title}"], []
    for heading, content in slides:
        if isinstance(content, Figure):
            name = f"{len(files) + 1:02}-{content.name or 'figure'}.{content.suffix}"
            files[name] = content.image
            captions.append(f"{name}\n{content.caption}\n")
            content = f"![{content.caption}]({name})"
        text = re.sub(r"\\tag\{(\w+)\}", r"\\qquad(\1)", content).replace(r"\cr", r"\\")
        parts.append(f"## {heading}\n\n{text}")
    texts = {
        "slides.html": page,
        "slides.md": "\n\n".join(parts),
        "captions.txt": "\n".join(captions),
    }
    return zipped({name: f"{text}\n".encode() for name, text in texts.items()} | files)


def files(places: Places) -> dict[Path, str | bytes]:
    found: dict[Path, str | bytes] = {}
    for deck in _decks(places):
        slides = list(_slides(deck))
        page = found[Path(f"slides/{deck.name}.html")] = _html(deck, slides)
        found[Path(f"slides/{deck.name}.zip")] = _archive(deck, slides, page)
    return found


def listing(places: Places, page: str) -> str:
    return "\n".join(
        f"- {deck.title}: {download(page, f'slides/{deck.name}.html', 'the deck')}, or "
        f"{download(page, f'slides/{deck.name}.zip', 'with its figures')}"
        for deck in _decks(places)
    )
