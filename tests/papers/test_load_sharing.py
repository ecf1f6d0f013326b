"""An and Yoon's formulas, the second routes, and the functions that the chapter builds."""

import ast
import itertools
import json
import math
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, optimize, sparse, special, stats

from relbook import InputError, load_sharing
from relbook._core.disk.location import packaged_book
from relbook.ledger.internal import load
from relbook.load_sharing import LoadSharing
from relbook.papers.load_sharing import lesson, printed, second, study

PAPER = load(packaged_book(), "load-sharing")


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


def test_the_lesson_names_a_parameter_that_it_cannot_use():
    with pytest.raises(InputError, match="end says how to read a file"):
        lesson.checked_data(None, 0.9, end=5)
    with pytest.raises(InputError, match="confidence_level"):
        lesson.checked_data(None, None)
    with pytest.raises(InputError, match="mission_time"):
        lesson.running_example(None, 11, [2], 5, [1, 2], 1)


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


def rows_of(cause, side="right"):
    return [getattr(row, side) for row in PAPER.causes[cause].corrections]


def value_of(latex, **symbols):
    """A row of the errata read as arithmetic, so that the test cannot drift from the ledger."""
    text = latex.translate(str.maketrans("{}", "()", "$\\")).replace("^", "**")
    tokens = " ".join(re.findall(r"delta_[ij]|phi_1|mu|\d+|\*\*|\S", text))
    return eval(re.sub(r"(?<=[\w)]) (?=[\w(])", "*", tokens), symbols)


def corrected_bound(side, mu, phi, n, t):
    """Section 3 from its derivatives to its closed form, with one side of the errata in place."""
    values = (value_of(row, mu=mu, phi_1=phi, n=n, t=t) for row in rows_of("information", side))
    in_mu, mixed, top, first, cross, last, denominator, *coefficients = values
    return (
        np.array([[in_mu, mixed], [mixed, -n / phi**2]]),
        np.array([[top, -n / (mu * phi)], [-n / (mu * phi), n / phi**2]]),
        np.array([[first, cross], [cross, last]]),
        4
        * phi**2
        / denominator
        * (np.exp(-t / mu * np.array([4, phi + 2, 2 * phi])) @ coefficients),
    )


@pytest.mark.parametrize("case", [(11, 1.1, 25, 12.8), (11, 11 / 6, 25, 3), (2, 5, 4, 1.5)])
def test_the_bound_is_right_with_all_its_errata(case):
    mu, phi, n, t = case
    # The closed form's own row adds the brackets that corrected_bound has.
    assert rows_of("closed-form") == [
        r"$\times[\{\cdots\}e^{-4t/\mu}$ $\cdots e^{-2\phi_1 t/\mu}]$"
    ]
    derivatives, information, inverse, bound = corrected_bound("right", *case)
    assert information == pytest.approx(-derivatives)
    assert information == pytest.approx(study.information(mu, phi, n))
    assert inverse @ information == pytest.approx(np.eye(2))
    # The delta method, by differences of a matrix exponential.
    assert bound == pytest.approx(second.cramer_rao(mu, [phi], t, n), rel=1e-6)

    derivatives, information, inverse, bound = corrected_bound("printed", *case)
    assert derivatives == pytest.approx(printed.second_derivatives(mu, phi, n))
    assert information == pytest.approx(printed.information(mu, phi, n))
    assert inverse == pytest.approx(printed.inverse_information(mu, phi, n))
    assert bound == pytest.approx(printed.cramer_rao_bound(*case))


@pytest.mark.parametrize("factors", [[1.1], [11 / 8, 8 / 5], [0.5, 3, 7]])
def test_section_2_is_right_with_all_its_errata(factors):
    mu, t, k = 11, 9, len(factors) + 1
    deltas = np.arange(k, 0, -1) * [1, *factors]
    density = reliability = 0
    for i, delta in enumerate(deltas):
        in_density, in_reliability = (
            value_of(row, mu=mu, delta_i=delta, delta_j=np.delete(deltas, i)).prod()
            for row in rows_of("even-sign")
        )
        density += in_density * (mu / delta) ** (k - 2) * math.exp(-delta * t / mu)
        reliability += in_reliability * (1 / delta) ** (k - 1) * math.exp(-delta * t / mu)
    means = second.stage_means(mu, factors)  # for a matrix exponential
    assert [density, reliability] == pytest.approx(
        [second.density(means, t), second.survival(means, t)]
    )


def test_the_estimators_are_right_with_all_their_errata():
    assert {"$X_0=0$", r"$-t/\bar g_j$"} <= set(rows_of("typing"))
    assert rows_of("indicator")[3:] == [
        r"$I(\sum_{i=1}^k g_{i1}>t)$",
        r"$f(g_{i1}\mid g_{i\cdot})\,dg_{i1}$",
    ]
    rows, n, t = np.array([[4.0, 7], [6, 17], [1, 3]]), 3, 8
    totals = np.diff(rows, prepend=0).sum(axis=0)
    a, b = totals / n
    mle = (a * math.exp(-t / a) - b * math.exp(-t / b)) / (a - b)
    assert mle == pytest.approx(second.maximum_likelihood(rows, t)[-1], rel=1e-5)

    def density(*first):  # of the first system's stages, given the totals
        return np.prod((n - 1) / totals * (1 - np.array(first[::-1]) / totals) ** (n - 2))

    umvue, _ = integrate.dblquad(density, 0, totals[0], lambda g: max(t - g, 0), totals[1])
    assert umvue == pytest.approx(second.umvue(rows, t))  # in exact fractions


def corrected_table(number):
    """A table with the errata's rows for its cells and its unit applied, in plain numbers."""
    grid = PAPER.grids[f"table-{number}"]
    places = {"UMVUE bias": 2, "first bias": 0, "second MSE": 3, "third bias": 4}
    texts = [[PAPER.numbers[id].printed for id in row] for row in grid.cells]
    unit = 1e-3 if number > "4.2" else 1
    for row in (row for cause in PAPER.causes.values() for row in cause.corrections):
        if row.where == f"Table {number}, unit":
            unit = value_of(row.right.replace(r"\times", ""))
        elif cell := re.fullmatch(rf"Table {number}, R = (\S+), (.+)", row.where):
            i, j = grid.rows.index([cell[1]]), places[cell[2]]
            assert texts[i][j] == row.printed
            assert PAPER.numbers[grid.cells[i][j]].corrected in (None, row.right)
            texts[i][j] = row.right
    return np.array(texts, dtype=float) * unit


@pytest.mark.parametrize(("k", "numbers"), [(2, "4.1 4.3 4.4"), (3, "4.2 4.5 4.6")])
def test_the_tables_are_right_with_all_their_errata(k, numbers):
    full, mle, umvue = map(corrected_table, numbers.split())
    assert np.hstack([mle[:, :2], umvue[:, :2]]) == pytest.approx(full, abs=1e-12)
    levels = np.array(PAPER.grids["table-4.1"].rows, dtype=float).ravel()
    for i, factors in enumerate(study.CASES.values()):
        model = LoadSharing(11, factors[: k - 1])
        exact = study.exact_errors(model, levels, 25).to_numpy() * [-1, 1, -1, 1]
        misses = np.hstack([mle[:, 2 * i : 2 * i + 2], umvue[:, 2 * i : 2 * i + 2]]) - exact
        assert (np.abs(misses) < 3 * study.standard_errors(model, levels, 25, 2000)).all(axis=None)
        # The two estimators share their samples, so their difference is a far sharper test.
        paired = study.paired_errors(model, levels, 25, 2000)
        assert (np.abs(misses[:, 0] - misses[:, 2]) < 3 * paired).all()


def test_the_corrected_text_agrees_with_the_tables():
    assert rows_of("typing")[-2:] == [r"$\phi_1=11/6$"] * 2
    lives = [float(re.search(r"[\d.]+", row)[0]) for row in rows_of("stepwise")]
    assert lives == pytest.approx(11 / np.array([10 / 9, 10 / 9, 8 / 5, 6]), abs=0.05)
    table = corrected_table("4.1")[5:7]  # R = 0.5 and 0.6
    [crossing] = rows_of("crossing")
    assert crossing == f"{np.interp(0, table[:, 1] - table[:, 3], [0.5, 0.6]):.2f}"
