"""Links between the places where one paper, cause or record is spoken of."""

import json
import posixpath
from dataclasses import dataclass
from functools import cached_property

from relbook._core.disk.book import Book
from relbook.ledger.internal import views
from relbook.publish._execution.check import Checked

_PAGES = {  # as an English page calls each, and as a Korean one does
    "chapters/{}": ("chapter", "영문 해설"),
    "audits/{}": ("audit", "영문 검증"),
    "errata/{}": ("errata", "영문 정오표"),
    "korean/{}": ('<span lang="ko">한국어</span>', ""),
    "scorecard": ("scorecard", "영문 종합표"),
}


@dataclass(frozen=True)
class Places:
    """A page is named by its path under ``book``, with no suffix. A book need not have them all."""

    book: Book
    checked: Checked

    @cached_property
    def _outputs(self) -> dict[str, str]:
        return {
            path.relative_to(self.book.root / "book").with_suffix("").as_posix(): json.dumps(
                [cell.get("outputs") for cell in self.checked.notebooks[name]["cells"]]
            )
            for name, path in self.book.notebooks().items()
            if path.is_relative_to(self.book.root / "book")
        }

    def _has(self, page: str) -> bool:
        return page in self._outputs or (self.book.root / "book" / f"{page}.md").is_file()

    def _shows(self, page: str, anchor: str) -> bool:
        return f'id=\\"{anchor}\\"' in self._outputs.get(page, "")

    def of_paper(self, here: str, chapter: str) -> str:
        """Links to the paper's other pages."""
        language = here.startswith("korean/")
        pages = {page.format(chapter): labels[language] for page, labels in _PAGES.items()}
        return _line(
            [_link(here, to, label) for to, label in pages.items() if to != here and self._has(to)]
        )

    def of_cause(self, here: str, chapter: str, cause: str) -> str:
        """Links to the cause's own place on each other page that has one."""
        anchor = views.anchor("cause", chapter, cause)
        category = self.checked.papers[chapter].causes[cause].category
        audit, errata = f"audits/{chapter}", f"errata/{chapter}"
        pages = {
            audit: "argument in the audit" * self._shows(audit, anchor),
            errata: ("note in the errata" if category == "convention" else "erratum")
            * (category != "scope" and self._has(errata)),
            "scorecard": "line of the scorecard" * self._has("scorecard"),
        }
        return _line(
            [_link(here, to, label, anchor) for to, label in pages.items() if label and to != here]
        )

    def to_page(self, here: str, page: str, label: str) -> str:
        """A link, or just the `label` in a book without that page."""
        return _link(here, page, label) if self._has(page) else label

    def to_record(self, chapter: str, id: str, label: str) -> str:
        """A link from the scorecard to where a record is shown, or just the `label`."""
        anchor = views.anchor("record", chapter, id)
        pages = [f"audits/{chapter}", f"chapters/{chapter}", *self._outputs]
        page = next((each for each in pages if self._shows(each, anchor)), None)
        return _link("scorecard", page, label, anchor) if page else label


def download(page: str, path: str, label: str) -> str:
    """A link to a file that is named from the top of the site."""
    top = "../" * (page.count("/") + 1)
    return f'<a download href="{top}{path}">{label}</a>'


def _link(here: str, page: str, label: str, anchor: str = "") -> str:
    address = posixpath.relpath(f"/{page}.html", f"/{posixpath.dirname(here)}")
    address += f"#{anchor}" * bool(anchor)
    return f'<a href="{address}">{label}</a>'


def _line(links: list[str]) -> str:
    return f'<p class="relbook-links">→ {" · ".join(links)}</p>' if links else ""
