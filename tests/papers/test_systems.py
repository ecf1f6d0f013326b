"""The helpers behind the pages on Kim's paper, and the chapter's own code on other systems."""

import json
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from relbook import systems
from relbook.ledger.internal import load
from relbook.notebook import plots
from relbook.papers.systems import lesson, printed, second, study, worked

ROOT = Path(__file__).parents[2]
CHAPTER = ROOT / "book" / "chapters" / "series-parallel.ipynb"
BRIDGE = "network(i, o, A(i, x), B(i, y), C(x, y), D(x, o), E(y, o))"


def case_of(structure, tested, failed):
    system = systems.parse(structure)
    tested, failed = (dict(zip(system.components, each, strict=True)) for each in (tested, failed))
    return lesson.Case(systems.estimate(system, tested=tested, failed=failed))


@pytest.mark.parametrize(
    ("structure", "cuts"),  # read off the diagrams
    [
        ("series(parallel(A, B), C)", [2, 2, 1]),
        (BRIDGE, [2, 2, 3, 2, 2]),
        ("parallel(units(3, A))", [1]),
    ],
)
def test_cut_sizes(structure, cuts):
    assert case_of(structure, [9] * len(cuts), [1] * len(cuts)).k.tolist() == cuts


def test_eq_13_as_printed_matches_a_sum_over_outcomes():
    n, r = np.array([4, 3, 5]), np.array([0.6, 0.8, 0.9])
    variances = r * (1 - r) / n
    found = printed.series_parallel_moments([(r[:2], variances[:2]), (r[2:], variances[2:])])
    assert found == pytest.approx(second.estimate_moments(second.example, n, r, 0), rel=1e-12)


def corrected_limits(paper, table):
    cells = [[paper.numbers[id] for id in row] for row in paper.grids[table].cells]
    return np.array([[float(c.corrected or c.right or c.printed) for c in row] for row in cells])


def test_the_paper_with_all_its_errata_applied_is_right():
    paper, q = load(ROOT, "series-parallel"), worked.TAILS
    rows = {
        name: [row.right for row in cause.corrections]
        for name, cause in paper.causes.items()
        if cause.sort == "error"
    }
    assert rows.pop("heading") == ["$n_i - x_i(t)$"]
    assert rows.pop("cross-references") == ["식 (2) 대신", "식 (17)에 대입하면", "식 (2)를 사용한"]
    assert r"$(1 - \hat r_{sp})/\hat r_{sp}$ in place of $\hat\beta/" in rows.pop("beta-odds")[0]
    assert rows.pop("continuity-sign") == []  # only numbers change
    assert set(rows) == {"failure-word", "misprints"}  # and these enter no calculation

    n = np.array([25, 17, 50])
    x = n - [4, 3, 2]  # Table 1, under its corrected heading

    def eq_13(means, variances):
        blocks = [(means[:2], variances[:2]), (means[2:], variances[2:])]
        return printed.series_parallel_moments(blocks)

    def normal(r, variance):  # eq. (16), and the interval above it
        tests, z = r * (1 - r) / variance, stats.norm.ppf(q)
        return r + z * np.sqrt(r * (1 - r) / tests) + np.array([-1, 1]) / (2 * tests)

    old, new = x / n, (x + 1) / (n + 1)  # eqs. (2) and (3)
    mean, variance = eq_13((n * new + 1) / (n + 1), n * new * (1 - new) / (n + 1) ** 2)
    alpha, beta = np.array([mean, 1 - mean]) * (mean * (1 - mean) / variance - 1)  # eq. (17)
    f_quantile, estimate = stats.f.ppf(1 - q, 2 * beta, 2 * alpha), second.example(new)
    chain = {
        "normal": normal(*eq_13(old, old * (1 - old) / n)),
        "beta": 1 / (1 + beta / alpha * f_quantile),  # eq. (18)
    }
    for family, limits in chain.items():
        # The independent route works from raw moments and the beta's own quantiles.
        other = [second.published_limits(family, n, (n - x)[:, None], c) for c in worked.LEVELS]
        assert limits == pytest.approx(np.squeeze(other), abs=1e-10)
        # The paper works on from Table 2, whose variance is rounded by up to 5e-8.
        assert corrected_limits(paper, f"{family}-5.1") == pytest.approx(limits, abs=1e-5)

    # From the paper's own rounded inputs, the twelve corrected limits hold to their last digit.
    own = stats.beta.ppf(q, 53.7377, 3.481014962)
    assert corrected_limits(paper, "beta-5.1") == pytest.approx(own, abs=5e-8)
    own = normal(0.9328941, 0.9328941 * (1 - 0.9328941) / 55.7)
    assert corrected_limits(paper, "normal-5.1") == pytest.approx(own, abs=5e-10)
    own = normal(0.9336, 0.0012)[:, 1]
    assert corrected_limits(paper, "normal-5.2")[:, 1] == pytest.approx(own, abs=5e-10)

    # The added sentence gives the limits that were first printed.
    first = [[float(paper.numbers[id].printed) for id in r] for r in paper.grids["beta-5.1"].cells]
    centred = 1 / (1 + (1 - estimate) / estimate * f_quantile)
    assert centred == pytest.approx(np.array(first), abs=1e-5)


def test_three_in_parallel_keep_their_level_only_with_the_allowance():
    # The library's own bound and sum are the reference for the second route.
    system, points = (
        systems.parse("parallel(A, B, C)"),
        [[r] * 3 for r in np.linspace(0.3, 0.99, 140)],
    )
    found = study.coverage_map(system, dict.fromkeys("ABC", 10), points, 0.9, "likelihood", "lower")
    assert second.triple_coverage(10, 0.6, 0.1) == pytest.approx(found.coverage.min())
    assert second.triple_coverage(10, 0, 0.1) < 0.9 < found.coverage.min()


def test_second_route_gives_the_closed_form_for_a_clean_pair():
    # By symmetry the two share the risk evenly.
    expected = 1 - (1 - 0.1 ** (1 / 20)) ** 2
    assert second.least_reliability(second.pair, [10, 10], [0, 0], 2, 0.1) == pytest.approx(
        expected
    )


@pytest.mark.parametrize(
    ("structure", "tested", "failed", "level", "own_intervals"),
    [
        ("series(k_of_n(2, A, B, C), D)", [8, 9, 7, 30], [1, 2, 0, 1], 0.95, True),
        ("parallel(units(2, A), B)", [12, 6], [3, 1], 0.80, False),
        ("series(parallel(A, B), C)", [5, 4, 40], [0, 0, 0], 0.99, False),
    ],
)
def test_the_chapters_functions_agree_with_the_library(
    structure, tested, failed, level, own_intervals, tmp_path, monkeypatch
):
    names, data = systems.parse(structure).components, tmp_path / "tests.csv"
    rows = [f"{name},{n},{f}\n" for name, n, f in zip(names, tested, failed, strict=True)]
    data.write_text("component,tested,failed\n" + "".join(rows))
    monkeypatch.setattr(plots, "show", lambda *_, **__: None)  # drawing takes most of the time
    page = {}
    for cell in json.loads(CHAPTER.read_text(encoding="utf-8"))["cells"]:
        tags = cell["metadata"].get("tags", [])
        if cell["cell_type"] == "code" and {"lesson", "parameters"} & set(tags):
            exec("".join(cell["source"]), page)
        if "parameters" in tags:
            page.update(structure=structure, data=str(data), confidence_level=level)

    assert 1 - page["given"].h(page["worst"]) == pytest.approx(1 - page["default"], rel=0.02)
    assert (page["old"][0] == pytest.approx(page["given"].fit.reliability())) == own_intervals
    assert page["summed"] == pytest.approx(page["exact"])
    for method, interval in page["library"].items():
        assert page["ours"][method] == pytest.approx([interval.low, interval.high])
