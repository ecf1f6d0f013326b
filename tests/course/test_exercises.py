"""The book's own exercises: fit to be marked, right, and drawn to suit their methods."""

import inspect
import re

import pytest

from relbook import availability, growth, load_sharing
from relbook._core.disk.book import Book
from relbook.course import _in_kernel
from relbook.course._draw import Exercises
from relbook.notebook import exercises
from tests.books import CHAPTERS, ROOT
from tests.course import on_paper


@pytest.fixture
def setter(monkeypatch):
    """It draws for marks, as the kernel does."""
    carried = []

    def run(code, names):
        carried.clear()
        exec(code, names)
        return [each["relbook"] for each in carried if each]

    def of(chapter, others=()):
        return _in_kernel.Setter("", Exercises.of(Book(ROOT, ROOT), chapter).cells, others=others)

    monkeypatch.setattr(exercises, "display", lambda data, metadata: carried.append(metadata))
    monkeypatch.setattr(_in_kernel, "_run", run)
    return of


def given(question):
    exec(question.given, {}, values := {})
    return values


def worked_on_paper(chapter, label, question):
    route, values = getattr(on_paper, f"{chapter.replace('-', '_')}_{label}"), given(question)
    if question.calls:
        return [route(*each) for each in values["inputs"]]
    if "aid" in inspect.signature(route).parameters:
        values["aid"] = list(map(float, re.findall(r"\d+\.\d+", question.paper)))
    return [route(**values)]


@pytest.mark.parametrize("chapter", ["primer", "lives", *CHAPTERS])
def test_six_questions_are_marked_and_can_be_done_on_paper(setter, chapter):
    sheets = [sheet.numbered() for sheet in map(setter(chapter).sheet, (1, 2))]
    for own, other in (sheets, sheets[::-1]):
        assert all(question.hint for question in own.values())
        marked = {label: question for label, question in own.items() if question.value}
        assert len(marked) >= 6
        for label, question in marked.items():
            assert not question.accepts(*other[label].numbers), question.title
            assert question.mistakes and not question.mistake(question.numbers), question.title
            if chapter in CHAPTERS:
                assert question.accepts(*worked_on_paper(chapter, label, question)), question.title


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_practice_copy_keeps_the_numbers_of_the_first_release(setter, chapter):
    """So that a key made again fits the copies that were given out. These are for seed 7."""
    released = {
        "series-parallel": "goal = 0.905; sample_size = 35; budget = 140",
        "availability": "downs = [1.8, 2.0, 5.7, 10.1, 2.4, 3.5, 7.9, 11.4]; poor = 0.974; "
        "upper_sigma = 0.8",
        "load-sharing": "life = 600; flight = 260; power = 1.3",
        "standby": "eta = 500; hours = 180; switch = 0.83; penalty = 16",
        "growth": "theta = 6; now = 300; beta = 0.135; multiple = 2.4",
    }
    questions = setter(chapter, others=None).sheet(7).questions
    lines = {line for question in questions for line in question.given.splitlines()}
    assert set(released[chapter].split("; ")) <= lines


def fits(times, family, cut=()):
    flags = [False] * len(times) + [True] * len(cut)
    return availability.goodness_of_fit([*times, *cut], family, censored=flags, rng=0).pvalue


def follows_a_power_law(fit):
    return fit.cramer_von_mises().pvalue


RECORDS = {
    "availability 2": lambda ups, downs: min(fits(ups, "weibull"), fits(downs, "lognormal")),
    "availability 8": lambda failures, cut_short, **_: fits(failures, "weibull", cut_short),
    "growth 3": lambda record: follows_a_power_law(growth.estimate(record)),
    "growth 8": lambda times, end: follows_a_power_law(growth.estimate(times, end=end)),
    "growth 9": lambda fleet, end: follows_a_power_law(growth.estimate_fleet(fleet, end=end)),
    "load-sharing 3": lambda pairs: load_sharing.estimate(pairs).exponential_test().pvalue,
    "standby 8": lambda failures, running, stop, **_: fits(
        failures, "exponential", [stop] * running
    ),
}


@pytest.mark.parametrize("exercise", RECORDS)
def test_a_drawn_record_passes_the_test_of_its_own_model(exercise, students=40):
    """The chapters drop a model at 1%. Records drawn freely from it would fail now and then."""
    chapter, label = exercise.split()
    cells = Exercises.of(Book(ROOT, ROOT), chapter).cells
    [source] = [cell["source"] for cell in cells if f'ask(\n    "{label}. ' in cell["source"]]
    exec(cells[0]["source"], names := {})
    pvalues = []
    names["ask"] = lambda title, text, **values: pvalues.append(RECORDS[exercise](**values))
    for seed in range(students):
        draws = {"draw": exercises.Draws(seed), "also": exercises.Draws(seed + 2**64)}
        exec(source, names | draws | {"for_marks": seed % 2})
    assert len(pvalues) == students and min(pvalues) > 0.01
