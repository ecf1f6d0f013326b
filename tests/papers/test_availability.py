"""Seo's errata are right, the chapter follows its parameters, and its second routes stand alone."""

import ast
import json
import math
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import integrate, stats

from relbook import InputError, availability
from relbook.ledger.internal import corrections, load
from relbook.notebook import example, plots
from relbook.papers.availability import lesson, printed, second
from tests.books import ROOT

TEN = availability.read_data(example("availability.csv"))
CONTRACT = {"acceptable": 0.9, "rejectable": 0.8, "producer_risk": 0.1, "consumer_risk": 0.2}


def run_lesson(**parameters):
    """The chapter's variables, after every cell but the report has run without a kernel."""
    variables = {}
    for cell in json.loads((ROOT / "book/chapters/availability.ipynb").read_bytes())["cells"]:
        tags = cell["metadata"].get("tags", [])
        if cell["cell_type"] == "code" and "report" not in tags:
            exec("".join(cell["source"]), variables)
            variables.update(parameters if "parameters" in tags else {})
    return variables


def frame(uptimes, repairs, **flags):
    rows = pd.DataFrame({"uptime": uptimes, "repair_time": repairs, **flags})
    rows.attrs["unit"] = None
    return rows


@pytest.mark.parametrize(
    "parameters",
    [
        {"shape": None, "sigma": None, "confidence_level": 0.99, "seed": 7} | CONTRACT,
        {"shape": 1e6, "sigma": 4, "confidence_level": 0.01, "producer_risk": 0.6},
        {
            "data": str(example("availability-pumps.csv")),
            "start": "2031-03-01",
            "end": "2031-04-12",
            "repair": "exponential",
            "shape": 0.01,
            "rejectable": 0.9,
        },
    ],
)
def test_the_chapters_own_checks_pass_on_other_parameters(parameters, monkeypatch):
    monkeypatch.setattr(plots, "png", lambda *_: b"")
    page = run_lesson(**parameters)
    assert not page["ledger"].compared
    assert page["log"].own == ("data" in parameters)
    assert page["n"] == (13 if "data" in parameters else 10)


@pytest.mark.parametrize(
    ("parameters", "named"),
    [
        ({"shape": [2]}, "shape"),
        ({"consumer_risk": None}, "consumer_risk"),
        ({"rejectable": 0.995}, "below acceptable"),
        ({"producer_risk": 0.5, "consumer_risk": 0.6}, "a coin would do"),
        ({"data": "lost.csv"}, "lost.csv"),
        ({"data": [5, 9]}, "name of a file"),
    ],
)
def test_a_bad_parameter_is_refused_before_the_lesson_starts(parameters, named, monkeypatch):
    monkeypatch.delattr(lesson, "cycles")
    with pytest.raises(InputError, match=named):
        run_lesson(**parameters)


def test_the_second_routes_import_nothing_of_relbook():
    tree = ast.parse(Path(second.__file__).read_bytes())
    imports = [node for node in ast.walk(tree) if isinstance(node, ast.Import | ast.ImportFrom)]
    assert imports and not any("relbook" in ast.unparse(node) for node in imports)


def test_the_second_pivot_is_fishers_f_when_both_times_are_exponential():
    assert second.pivot_quantile(0.9, 8, 5, 1, None) == pytest.approx(stats.f.ppf(0.9, 16, 10))


def test_the_second_generalized_pivot_is_the_exact_one_when_nothing_is_unknown():
    x, y = TEN.uptime.to_numpy(), TEN.repair_time.to_numpy()
    ratio = y.mean() / x.mean() * stats.f.ppf(0.9, 20, 20)
    found = second.generalized_downtime(x, y, 0.9, shape=1, repair="exponential")
    assert found == pytest.approx(ratio / (1 + ratio), rel=3e-4)  # the grid's error


@pytest.mark.parametrize(
    "rows",
    [
        frame([5, 9], [1, 2]),
        frame([5, 5, 5], [1, 2, 3]),
        frame([700, 720, 690], [30, 10, 40], failures=[2, 1, 3]),
    ],
)
def test_a_file_that_the_lesson_cannot_use_gives_way_to_the_papers_and_says_so(rows):
    cycles = lesson.cycles(rows, 1.5, 0.5, "lognormal", 0.9)
    assert cycles.uptimes.tolist() == TEN.uptime.tolist()
    assert "cannot use your file" in cycles.note


def test_rows_that_are_set_aside_are_owned_up_to_and_come_back_with_the_censoring():
    rows = frame([5, 9, 20, 40], [1, 2, 4, np.nan], censored=[False, False, False, True])
    cycles, log = lesson.cycles(rows, 1.5, 0.5, "lognormal", 0.9), lesson.log(rows)
    assert cycles.uptimes.tolist() == [5, 9, 20] and "set aside" in cycles.note
    assert log.uptimes[~log.failed].tolist() == [40]


def test_an_open_repair_that_would_take_all_the_weight_gives_way_to_the_pumps():
    rows = frame(np.arange(1.0, 22), [*np.linspace(1, 2, 20), 5000], unfinished=np.arange(21) == 20)
    log = lesson.log(rows)
    assert not log.own and "beyond the short functions" in log.note


def test_a_contract_with_no_test_gives_way_to_the_papers_and_says_why():
    assert lesson.contract(CONTRACT, 2, 0.5) == ([0.9, 0.8, 0.1, 0.2], "")
    terms, note = lesson.contract(CONTRACT | {"rejectable": 0.95}, 2, 0.5)
    assert terms == [0.99, 0.98, 0.05, 0.05] and "below acceptable" in note


PAPER = load(ROOT, "availability")
ERRATA = [row for name in PAPER.causes for row in corrections(PAPER, name)]
NEW_ROWS = [row for row in ERRATA if row.printed == "(no row)"]


def corrected(id):
    return PAPER.numbers[id].right or PAPER.numbers[id].printed


def corrected_table():
    """Table 2 as text by (m, σ, q, n), with each erratum put where its own words place it."""
    place = r"Table 2, m = (.+), σ = (.+), q = ([\d.]+)(?:, n=(\d+))?"
    cells = {
        re.fullmatch(place, each.location).groups(): each.printed
        for each in PAPER.numbers.values()
        if each.id.startswith("table-2/")
    }
    for row in ERRATA:
        if row in NEW_ROWS:
            keys = re.fullmatch(place, row.where).groups()[:3]
            cells |= {(*keys, n): w for n, w in re.findall(r"n=(\d+): ([\d.]+)", row.right)}
        elif found := re.fullmatch(place, row.where):
            assert cells[found.groups()] == row.printed
            cells[found.groups()] = row.right
    return {tuple(map(float, keys)): text for keys, text in cells.items()}


def test_every_cell_of_the_corrected_table_is_right_to_its_last_digit():
    cells = corrected_table()
    assert len(cells) == 5 * 3 * 5 * 10  # shapes, σ, quantiles with 0.90, sizes
    for (m, sigma, q, n), text in cells.items():
        half = 0.5 * 10.0 ** -len(text.partition(".")[2])
        below, above = (second.pivot_cdf(float(text) + e, n, n, m, sigma) for e in (-half, half))
        assert below <= q <= above, (m, sigma, q, n)


def test_the_formulas_typed_below_are_those_of_the_errata():
    listed = [row for cause in PAPER.causes.values() for row in cause.corrections]
    assert [row.right for row in listed if row not in NEW_ROWS] == [
        r"the curve for $n_0 = 12$, $c_\rho = 0.01457$",
        r"$A = 1/(1 + \rho) = 1/(1 + \hat\rho W)$",
        r"$1/(1 + \hat\rho\,w_{1-\alpha})$",
        r"$1/(1 + 0.0101 \times 1.355)$",
        r"$w_{1-\beta}/w_\alpha \le \rho_1/\rho_0$",
        r"$c_A = 1/(1 + c_\rho)$",
        r"$t \to \infty$",
        "$X^m$",
        r"$\Gamma(1 + 1/m)$",
        "Ananda",
        "전술된",
    ]


def seos_ratio(x, y, m, sigma):
    """Section 2.1, with X^m and Γ(1 + 1/m)."""
    eta, mu = np.mean(x**m, axis=-1) ** (1 / m), np.log(y).mean(axis=-1)
    return np.exp(mu + sigma**2 / 2) / (eta * math.gamma(1 + 1 / m))


def simulated_ratios(truth, n, m, sigma, runs=100_000):
    """Estimates from records of a machine whose availability, by SciPy's means, is `truth`."""
    up, down, rng = stats.weibull_min(m), stats.lognorm(sigma), np.random.default_rng(0)
    x, y = (law.rvs((runs, n), random_state=rng) / law.mean() for law in (up, down))
    return seos_ratio(truth * x, (1 - truth) * y, m, sigma)


def test_the_corrected_bound_gives_the_corrected_example_and_holds_90_percent_of_the_time():
    w = float(corrected_table()[1.5, 0.5, 0.90, 10])
    ratio = seos_ratio(TEN.uptime.to_numpy(), TEN.repair_time.to_numpy(), 1.5, 0.5)
    assert (f"{ratio:.4f}", w) == ("0.0101", 1.355)
    assert f"{1 / (1 + 0.0101 * 1.355):.4f}" == corrected("example-bound")
    assert f"{1 / (1 + ratio * w):.4f}" == corrected("example-bound")
    held = np.mean(1 / (1 + simulated_ratios(0.99, 10, 1.5, 0.5) * w) <= 0.99)
    assert held == pytest.approx(0.90, abs=0.003)  # three standard errors


def test_the_corrected_plan_follows_from_the_corrected_formulas_and_keeps_both_risks():
    def quantiles(n):
        """From the printed eq. (5), since Table 2 has no n = 11."""
        w = np.linspace(0.3, 2, 341)
        cdf = integrate.cumulative_simpson([printed.density(at, n, 2, 0.5) for at in w], x=w)
        return np.interp([0.05, 0.95], cdf, w[1:])

    rho_0, rho_1, n = 1 / 99, 1 / 49, int(corrected("plan-size"))
    (low, high), (shorter_low, shorter_high) = quantiles(n), quantiles(n - 1)
    assert high / low <= rho_1 / rho_0 < shorter_high / shorter_low
    assert (n, f"{rho_0 / low:.5f}") == (12, corrected("plan-critical")) == (12, "0.01457")
    c_a = 1 / (1 + float(corrected("plan-critical")))
    good, bad = (np.mean(1 / (1 + simulated_ratios(a, n, 2, 0.5)) >= c_a) for a in (0.99, 0.98))
    assert good == pytest.approx(0.95, abs=0.0021)  # three standard errors
    assert bad < 0.05
