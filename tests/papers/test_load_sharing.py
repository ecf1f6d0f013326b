"""An and Yoon's formulas, the second routes, and the functions that the chapter builds."""

import ast
import itertools
import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, sparse, special, stats

from relbook import load_sharing
from relbook._core.disk.location import packaged_book
from relbook.load_sharing import LoadSharing
from relbook.papers.load_sharing import lesson, printed, second, study


@pytest.fixture(scope="module")
def taught():
    """The functions that the chapter defines, given only what a reader has."""
    notebook = json.loads((packaged_book() / "book/chapters/load-sharing.ipynb").read_bytes())
    code = ["".join(cell["source"]) for cell in notebook["cells"] if cell["cell_type"] == "code"]
    body = [node for node in ast.parse("\n".join(code)).body if isinstance(node, ast.FunctionDef)]
    names = {"np": np, "itertools": itertools, "sparse": sparse, "optimize": optimize}
    names |= {"special": special, "stats": stats}
    exec(compile(ast.Module(body, []), "chapter", "exec"), names)
    return names


@settings(max_examples=40, deadline=None, derandomize=True)
@given(
    factors=st.lists(st.sampled_from([0.1, 1, 1.5, 2, 3, 20, 500]), max_size=4),
    n=st.sampled_from([1, 2, 5, 10, 40, 1000]),
    mission_time=st.sampled_from([0, 0.01, 1, 10, 60, 1e9]),
    level=st.sampled_from([0.5, 0.9, 0.999]),
    seed=st.integers(0, 99),
)
def test_the_chapters_functions_give_the_librarys_answers(
    taught, factors, n, mission_time, level, seed
):
    case = lesson.running_example(None, 11, factors, n, mission_time, seed)
    fit, t, totals = load_sharing.estimate(case.rows), case.t, taught["stage_totals"](case.rows)
    means = taught["stage_means"](11, factors)
    assert taught["reliability"](t, means) == pytest.approx(case.model.sf(t), abs=1e-7)
    assert taught["mle"](t, totals, n) == pytest.approx(fit.reliability(t), abs=1e-7)
    assert taught["umvue"](t, totals, n) == pytest.approx(
        fit.reliability(t, "umvue"), abs=lesson.grid_error(t, totals / n, n)
    )
    assert taught["cramer_rao"](t, means, n) == pytest.approx(
        load_sharing.cramer_rao_bound(case.model, t, n=n), abs=1e-7
    )
    assert taught["reliability_bound"](t, totals, n, level) == pytest.approx(
        fit.interval(t, level, "lower").low, abs=1e-5
    )


def test_the_chapters_reliability_survives_a_tie_that_rounding_has_broken(taught):
    means = np.array([5.5, np.nextafter(5.5, 6)])
    for t in np.linspace(1, 40, 20):  # two equal stages make a gamma life
        assert taught["reliability"](t, means) == pytest.approx(stats.gamma.sf(t / 5.5, 2))


def test_a_check_by_hand_can_fail():
    for wrong in (0.5001, math.nan):
        with pytest.raises(AssertionError, match="R is"):
            lesson.agree({"R": (wrong, 0.5)})


def test_the_lesson_says_when_it_sets_an_input_aside():
    assert "mission time of 0 " in lesson.running_example(None, 11, [2], 5, 0, 1).story
    assert "load factor of 1.1" in lesson.running_example(None, 11, [1e20], 5, 10, 1).story
    assert "fewer systems" in lesson.running_example(None, 11, [2], 10**6, 10, 1).story
    assert lesson.running_example(None, 11, [2], 5, 7, 1).t == 7


def test_the_bound_from_the_printed_inverse_is_its_quadratic_form():
    def survival(mean_life, factor):  # the closed form for two units
        first, last = math.exp(-2 * 10 / mean_life), math.exp(-factor * 10 / mean_life)
        return (factor * first - 2 * last) / (factor - 2)

    slopes = optimize.approx_fprime([11, 1.1], lambda x: survival(*x))
    expected = slopes @ printed.inverse_information(11, 1.1, 25) @ slopes
    assert printed.bound_from_inverse(11, 1.1, 25, 10) == pytest.approx(expected, rel=1e-5)


def test_the_exact_umvue_of_two_systems_is_an_area():
    # Each stage is then uniform on its total, 10 or 14, and the corner below 6 is a triangle.
    assert second.umvue(np.array([[4.0, 7], [6, 17]]), 6) == pytest.approx(1 - 18 / 140)


def test_coverage_is_the_level_where_one_stage_is_the_whole_life():
    # The bound is then the chi-squared one, which is exact.
    assert study.pair_coverage(LoadSharing(1, [1e7]), 0.7, 5, 0.9) == pytest.approx(0.9, abs=1e-4)
