"""The scorecard, the errata and the Korean pages, against the ledgers that they are made from."""

import json
import re
import zipfile
from dataclasses import replace

import pytest
from bs4 import BeautifulSoup

from relbook import InputError
from relbook._core.disk.book import read_notebook
from relbook.ledger._errata import corrections
from relbook.ledger._korean import korean
from relbook.ledger._records import load, value_and_half_unit
from tests.books import CHAPTERS, ROOT, relbook

TO_CORRECT = ("slip", "copy", "unexplained")


def article(built, page):
    text = (built / f"_build/html/book/{page}.html").read_text(encoding="utf-8")
    return BeautifulSoup(text, "html.parser").select_one("article")


def rows(page):
    return [[td.get_text() for td in tr("td")] for tr in page.select(".relbook-errata tbody tr")]


@pytest.fixture(scope="module")
def verdicts(built):
    return json.loads(relbook("check", "--json", cwd=built).stdout)


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_each_wrong_number_has_a_row_that_would_make_it_hold(built, verdicts, chapter):
    paper = load(ROOT, chapter)
    english, in_korean = (
        rows(article(built, f"{part}/{chapter}")) for part in ("errata", "korean")
    )
    assert len(english) == len(in_korean) > 0
    for each in verdicts["numbers"]:
        wrong = each["chapter"] == chapter and each["category"] in TO_CORRECT
        if wrong and paper.causes[each["cause"]].cells:
            start = each["location"] + ":" * ("/" not in each["id"])
            [at] = [
                at
                for at, (where, printed, _) in enumerate(english)
                if where.startswith(start) and printed == each["printed"]
            ]
            assert english[at][1:] == in_korean[at][1:]
            # A table may print fewer digits than the misprint has.
            value, half_unit = value_and_half_unit(english[at][2])
            assert abs(value - each["computed"]) <= max(each["tolerance"], half_unit) * (1 + 1e-9)


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_each_wrong_formula_or_claim_has_a_correction(chapter):
    paper = load(ROOT, chapter)
    for name, cause in paper.causes.items():
        listed = corrections(paper, name) if cause.category in TO_CORRECT else None
        assert listed != [] and all(row.where and row.printed != row.right for row in listed or ())


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_cause_links_its_three_places_to_one_another(built, chapter):
    names = f"audits/{chapter}", f"errata/{chapter}", "scorecard"
    pages = {name: article(built, name) for name in names}
    for name, cause in load(ROOT, chapter).causes.items():
        anchor = f"cause-{chapter}-{name}"
        has = [page for page in pages if cause.category != "scope" or "errata" not in page]
        for here in has:
            assert len(pages[here].find_all(id=anchor)) == 1, (here, name)
            links = [a["href"].split("/")[-1] for a in pages[here].select(f'a[href$="#{anchor}"]')]
            assert len(links) == len(has) - 1, (here, name)


@pytest.mark.parametrize("page", ["audits/load-sharing", "scorecard"])
def test_a_column_is_called_by_its_heading_and_not_by_its_id(built, page):
    cells = " ".join(each.get_text() for each in article(built, page)(["th", "td"]))
    assert "second MSE" in cells and not re.findall(r"\w+-(?:bias|mse)", cells)


def test_a_convention_gets_no_cross_and_no_right_value(built, verdicts):
    page = article(built, "scorecard")
    section = page.find(id="conventions-which-are-not-errors")
    assert any(each["category"] == "convention" for each in verdicts["numbers"])
    assert "✗" not in section.get_text() and "Should be" not in section.get_text()
    assert all(line.a for line in page.select("#what-could-not-be-checked li"))


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_korean_page_is_in_korean(built, chapter):
    page = article(built, f"korean/{chapter}")
    assert page.find_parent("html")["lang"] == "ko" and "model-written" in page.get_text()
    assert not re.findall(r"\d장|제[\d.]+절", page.get_text())  # a section is always "4절"
    for formula in page.select(".math"):
        formula.extract()
    assert not re.findall(r"\b[a-z]{2,} [a-z]{3,}\b|Table|Section", " ".join(map(str, rows(page))))


def test_a_korean_page_refuses_a_cause_that_it_lacks():
    paper = load(ROOT, "growth")
    more = replace(paper, causes=paper.causes | {"new": next(iter(paper.causes.values()))})
    with pytest.raises(InputError, match=r"korean\.yml: 'new' is missing"):
        korean(more, {"numbers": []}, "")


def test_the_decks_hold_every_figure_of_the_lessons(built):
    site = built / "_build/html"
    packed = set()
    for week in range(1, 7):
        with zipfile.ZipFile(site / f"slides/week-{week}.zip") as archive:
            packed |= {name[3:-4] for name in archive.namelist()}
    assert {f"{name}-slider" for name in CHAPTERS} <= packed
    for page in ["primer", "lives", "case-study", *(f"chapters/{name}" for name in CHAPTERS)]:
        notebook = (site / f"_sources/book/{page}.ipynb").read_text(encoding="utf-8")
        drawn = set(re.findall(r'"caption": ".*",\s*"name": "([\w-]+)"', notebook))
        assert drawn and drawn <= packed, page


def test_a_downloaded_notebook_has_no_dead_link_and_says_what_it_needs(built):
    for path in (built / "_build/html/_sources").rglob("*.ipynb"):
        cells = read_notebook(path)["cells"]
        text = json.dumps([cell.get("outputs", cell["source"]) for cell in cells])
        assert not re.findall(r'\]\((?!http)[^()\s]*\.(?:md|ipynb)|href=\\"(?!http)', text), path
        guard = next(cell["source"] for cell in cells if cell["cell_type"] == "code")
        exec(guard, {})
        with pytest.raises(SystemExit, match=r"pip install relbook-.*\.whl"):
            exec(guard.replace('find_spec("relbook")', 'find_spec("absent")'), {})
