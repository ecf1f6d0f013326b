"""What Sphinx reads: the executed notebooks, and pages with their generated parts filled in."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from relbook._core.disk.book import Book, notebook_text
from relbook._core.errors import BuildError
from relbook._render import html
from relbook._render.fonts import korean_font
from relbook.ledger.internal import errata, korean, score
from relbook.publish._execution import cache
from relbook.publish._execution.check import Checked
from relbook.publish._execution.pages import for_jupyter, for_the_site
from relbook.publish._site import figures, pictures, rerun, scorecard, slides
from relbook.publish._site.places import Places
from relbook.publish._site.repository import theme_options
from relbook.publish._site.wheel import WHEEL, wheel
from relbook.reports.internal import STYLE_SHEET

_NAMED_VERSIONS = (
    "Python relbook numpy scipy pandas matplotlib papermill ipykernel jupyter-book sphinx"
)


_SAMPLE = re.compile(r"(?ms)^```shell-session\n\$ cat (\S+)\n(.*?)^\$ (.*?\n)(.*?)^```$")


def staged_files(book: Book, checked: Checked) -> dict[Path, str | bytes]:
    executed = {path: checked.notebooks[name] for name, path in book.notebooks().items()}
    places = Places(book, checked)
    staged: dict[Path, str | bytes] = {}
    for path in book.files():
        source, fill = book.root / path, partial(_fill, places, path)
        if source in executed:
            staged[path] = notebook_text(for_the_site(executed[source], fill))
        elif path.suffix == ".md":
            text = fill(source.read_text(encoding="utf-8-sig"))
            staged[path] = _SAMPLE.sub(partial(_sample, staged, path), text)
        else:
            staged[path] = source.read_bytes()
    versions = "".join(f"{name}=={version}\n" for name, version in cache.installed().items())
    mosaic = pictures.mosaic(checked)
    return staged | {
        **figures.covers(checked),
        Path("book/checks.svg"): mosaic,
        Path("book/scorecard.svg"): mosaic,  # as the released scorecards call it
        Path("book/ledger.csv"): scorecard.as_csv(checked),
        Path("book/versions.txt"): versions,
        Path("book/_static/relbook.css"): STYLE_SHEET.read_bytes() + _letters(staged).encode(),
        Path("book/_static/relbook.js"): Path(__file__).with_name("relbook.js").read_bytes(),
    }


def _letters(staged: dict[Path, str | bytes]) -> str:
    """The pages' Hangul, for a reader whose computer has none."""
    face = korean_font("".join(text for text in staged.values() if isinstance(text, str)))
    families = (
        "Korean, var(--pst-font-family-base-system)"  # as a last resort, Chromium misses some
    )
    uses = "".join(f"--pst-font-family-{each}: {families};" for each in ("base", "heading"))
    return face and f"{face}\n:root {{ {uses} }}\n"


def _sample(staged: dict[Path, str | bytes], page: Path, transcript: re.Match[str]) -> str:
    """A transcript that shows a file becomes that file to download, and a command to copy."""
    name, content, command, output = transcript.groups()
    staged[page.with_suffix("") / name] = content
    link = f"{{download}}`{name} <{page.stem}/{name}>`"
    blocks = {"text": content}, {"sh": command, "text": output}
    shown = (f"```{kind}\n{text}```" for each in blocks for kind, text in each.items() if text)
    return "\n\n".join([link, *shown])


def downloads(book: Book, checked: Checked) -> dict[Path, str | bytes]:
    """What goes into the site beside Sphinx's work: the package, the slides and each notebook."""
    places = Places(book, checked)
    files: dict[Path, str | bytes] = {Path(WHEEL): wheel(book), **slides.files(places)}
    for name, source in book.notebooks().items():
        path = source.relative_to(book.root)
        notebook = for_jupyter(checked.notebooks[name], partial(_fill, places, path))
        files["_sources" / path] = notebook_text(rerun.on_its_own(places, _page(path), notebook))
    return files


def _page(path: Path) -> str:
    return path.with_suffix("").as_posix().removeprefix("book/")


def _parts(places: Places, page: str) -> dict[str, Callable[..., str]]:
    """Each generated part, as a function of the words that follow its name."""
    checked = places.checked

    def account(write: Callable[..., str], chapter: str) -> str:
        repository = theme_options(places.book.root).get("repository_url", "")
        return write(checked.papers[chapter], checked.findings[chapter], repository)

    return {
        "summary": partial(scorecard.summary, places),
        "counts": partial(scorecard.counts, checked),
        "decisive": partial(scorecard.causes, checked, True),
        "minor": partial(scorecard.causes, checked, False),
        "unchecked": partial(scorecard.unchecked, places),
        "figures": partial(scorecard.figures, checked),
        "own": partial(scorecard.own_findings, places),
        "cards": partial(figures.cards, checked),
        "slides": partial(slides.listing, places, page),
        "versions": lambda: html.table(
            ["Package", "Version"],
            [(name, cache.installed().get(name)) for name in _NAMED_VERSIONS.split()],
        ),
        "score": lambda chapter: f"**The count.** {score(checked.findings[chapter])}.",
        "errata": partial(account, errata),
        "korean": partial(account, korean),
        "pages": partial(places.of_paper, page),
        "links": partial(places.of_cause, page),
        "install": partial(rerun.install, places, page),
        "rerun": partial(rerun.rerun, places, page),
    }


def _fill(places: Places, path: Path, text: str) -> str:
    """Replace each line ``<!-- relbook: PART WORD ... -->``. A part may hold such lines itself."""

    def part(match: re.Match[str]) -> str:
        name, *words = match[1].split()
        try:
            return _fill(places, path, _parts(places, _page(path))[name](*words))
        except (KeyError, TypeError):
            raise BuildError(f"{path}: there is no generated part {match[0]!r}.") from None

    return re.sub(r"(?m)^<!-- relbook: (\S.*?) -->$", part, text)
