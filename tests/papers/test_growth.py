import ast
import math
from pathlib import Path

import numpy as np
import pytest
from scipy import integrate, stats

from relbook import growth
from relbook.growth import PowerLaw
from relbook.ledger.internal import load
from relbook.papers.growth import lesson, printed, second, second_fleets, study
from tests.books import ROOT


@pytest.mark.parametrize("module", [second, second_fleets])
def test_a_second_route_takes_nothing_from_the_library(module):
    tree = ast.parse(Path(module.__file__).read_text(encoding="utf-8"))
    imports = [ast.unparse(x) for x in ast.walk(tree) if isinstance(x, ast.Import | ast.ImportFrom)]
    assert imports and not any("relbook" in line or ".." in line for line in imports)


@pytest.mark.parametrize(("shape", "n"), [(0.1, 3), (0.45, 5), (2, 10)])
def test_the_plain_estimate_falls_short_of_the_wait_by_one_part_in_n(shape, n):
    assert study.mean_ratios(shape, n)[0] == pytest.approx((n - 1) / n)  # derived in the chapter


def test_lees_mean_at_steep_growth():
    # By hand, from the first three moments of α̂ = 5 G₂ / 3.
    assert study.mean_ratios(0.2, 3)[1] == pytest.approx(248 / 81)


@pytest.mark.parametrize(("n", "level"), [(2, 0.8), (7, 0.99)])
def test_intervals_are_exact_when_a_failure_stops_the_test(n, level):
    *exact, fit_taken_as_true = study.exact_coverage(n, False, level).values()
    assert exact == pytest.approx([level] * 3, abs=1e-7)
    assert fit_taken_as_true < level - 0.02


def test_the_printed_series_stops_for_a_whole_alpha():
    assert printed.series(3, 4, 2) == pytest.approx((1 + 2 / 4 + 2 / 16, 0))


def test_the_middle_line_lacks_only_its_exponent():
    # With β = 2 the lost exponent is 1, so the line is the Weibull density.
    assert printed.density_middle_line(PowerLaw(2, 1), 1, 3) == pytest.approx(6 * math.exp(-9))


def test_the_rows_typed_below_are_all_the_errata_to_formulas():
    rows = [row for cause in load(ROOT, "growth").causes.values() for row in cause.corrections]
    assert [row.right for row in rows if row.right[0] == row.right[-1] == "$"] == [
        r"$(\beta/\theta)(t_n/\theta)^{\beta-1}$",
        r"$t\,(\beta/\theta)(t/\theta)^{\beta-1}$",
        r"$2\hat\lambda(t_n)$",
        r"$\hat\beta$",
    ]


@pytest.mark.parametrize("beta", [0.3, 0.7, 1.8])
def test_with_its_errata_the_paper_derives_the_density_and_the_mean_wait(beta):
    theta, t_n, n = 2.0, 9.0, 3
    h = (t_n / theta) ** beta

    def rate(t):
        return (beta / theta) * (t / theta) ** (beta - 1)

    earlier = integrate.dblquad(lambda t1, t2: rate(t1) * rate(t2), 0, t_n, 0, lambda t2: t2)[0]
    middle = earlier * (beta / theta) * (t_n / theta) ** (beta - 1) * math.exp(-h)
    lines = [middle, printed.last_failure_density(PowerLaw(beta, theta), n, t_n)]
    # The n-th failure time is SciPy's generalized gamma variable.
    assert lines == pytest.approx([stats.gengamma.pdf(t_n, n, beta, scale=theta)] * 2)

    third = second.integral(lambda t: t * rate(t) * math.exp(h - (t / theta) ** beta), t_n) - t_n
    # The next failure is SciPy's Weibull variable, given that it is past tₙ.
    wait = stats.weibull_min(beta, scale=theta).expect(lb=t_n, conditional=True) - t_n
    assert [third, printed.mtbf(PowerLaw(beta, theta), t_n)] == pytest.approx([wait] * 2)


@pytest.mark.parametrize("times", [[1, 8, 30, 200, 900], [5, 20, 45, 90, 160]])  # both forms
def test_with_its_errata_the_paper_gives_both_estimators(times):
    n, t_n = len(times), times[-1]
    beta = n / np.log(t_n / np.array(times)).sum()
    rate, x = n * beta / t_n, (1 / beta - 1) / n
    tsokos = (1 + x + 1 / (1 - x) if beta <= 1 / 2 else 2 + x) / (2 * rate)
    new = (1 + x + (1 / beta - 1) * (1 / beta - 2) / n**2) / rate
    # Integrals of the bounding curves, and a binomial series.
    fit = growth.estimate(times)
    expected = [fit.mtbf() * factor(fit.shape, n) for factor in (second.tsokos, second.lee)]
    assert [tsokos, new] == pytest.approx(expected)


def followed(tmp_path, text):
    path = tmp_path / "record.csv"
    path.write_text(text, encoding="utf-8")
    return lesson.one_test(lesson.read(path), is_example=False)


def test_the_chapter_follows_a_single_test_to_its_end(tmp_path):
    test = followed(tmp_path, "time,event\n5,failure\n40,failure\n90,end\n")
    assert (test.times.tolist(), test.end, test.listed) == ([5, 40], 90, "5, 40")


def test_of_a_fleet_it_follows_the_system_with_most_failures(tmp_path):
    rows = "a,7,failure\na,50,end\n*b*,3,failure\n*b*,9,failure\n*b*,60,end\n"
    test = followed(tmp_path, f"system,time,event\n{rows}")
    assert (test.times.tolist(), test.end) == ([3, 9], 60)
    assert "a fleet" in test.source and "*b*" not in test.source  # a name stays text


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("time,failures\n10,4\n20,2\n30,1\n", "counts in intervals"),
        ("time,event\n10,start\n20,failure\n35,failure\n41,failure\n50,end\n", "windows"),
        ("system,time,event\na,7,failure\na,50,end\nb,30,failure\nb,60,end\n", "a fleet"),
    ],
)
def test_with_no_system_to_follow_it_says_so_and_takes_the_example(tmp_path, text, kind):
    test = followed(tmp_path, text)
    assert kind in test.source and "simulated test" in test.source
    assert test.times.size == 14
