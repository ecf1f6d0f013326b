"""The book's own exercises: fit to be marked, right, and drawn to suit their methods."""

import inspect
import re

import pytest

from relbook import availability, growth, load_sharing, systems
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

    def of(chapter):
        return _in_kernel.Setter("", Exercises.of(Book(ROOT, ROOT), chapter).cells, others=[])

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


def test_the_library_may_be_used_for_the_bridge(setter):
    question = setter("series-parallel").sheet(1).numbered()["3"]
    passes, level = given(question).values()
    bridge = systems.from_paths([list(path) for path in ("AD", "BE", "ACE", "BCD")])
    fit = systems.estimate(bridge, tested=passes, failed=dict.fromkeys(passes, 0))
    assert question.accepts(fit.interval(level, side="lower").low)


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
        exec(source, names | {"draw": exercises.Draws(seed)})
    assert len(pvalues) == students and min(pvalues) > 0.01
