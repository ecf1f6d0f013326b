"""A chance near 1 is shown by what it lacks. The expected values are closed forms."""

import math
import re

import pytest

from relbook import reports
from relbook._core.results import Estimate
from relbook._core.text import Chance, rounded
from tests.books import chapter_report

pytestmark = pytest.mark.usefixtures("drawn")


def text_of(analysis):
    text = re.sub(r"<img[^>]*>", "", analysis.to_html()).split("Inputs given")[0]
    assert "0.9999" not in text and not re.search(r"<td>1(\.0*)?</td>", text)
    return text


@pytest.mark.parametrize(
    ("value", "options", "text"),
    [
        (0.9999999999999998, {}, "1.000"),
        (0.9999999999999998, {"down": True}, "0.9999"),
        (0.012341, {"up": True}, "0.01235"),
        (Chance(0.9995), {}, "0.9995"),
        (Chance(1, 8.63917e-18), {}, "1 − 8.639e-18"),
        (Chance(1, 8.63917e-18), {"down": True}, "1 − 8.640e-18"),
        (Chance(1, 0), {}, "1"),
        (Chance(1), {}, "over 1 − 1e-12"),
        (Chance(1), {"down": True}, "1 − 1e-12"),
        (Chance(Estimate(1 - 5.2051e-5, 2e-6)), {}, "1 − (5.205e-05 ± 2e-06)"),
    ],
)
def test_what_is_shown_near_one(value, options, text):
    assert rounded(value, **options) == text


def test_standby():
    unit = {"shape": 1.0, "scale": 2e5, "active": 1, "spares": 3, "mean_repair_time": 2.0}
    analysis = chapter_report("standby", mission_time=24.0, **unit)
    assert "1 − 8.639e-18" in text_of(analysis)  # about (24 / 2e5)⁴ / 4!
    loss = [1e-5**k / math.factorial(k) for k in range(5)]  # Erlang's loss formula
    assert analysis.results["unavailability"] == pytest.approx(loss[4] / sum(loss), 1e-9, 0)


def test_load_sharing():
    model = {"mean_life": 1e6, "load_factors": [1.0, 1.0], "mission_time": 1.0}
    analysis = chapter_report("load-sharing", **model)
    assert analysis.results["unreliability"] == pytest.approx((-math.expm1(-1e-6)) ** 3, 1e-9, 0)
    assert "1 − 1.000e-18" in text_of(analysis)


def test_availability(tmp_path):
    rows = "1.2e7,3 3.4e7,5 0.9e7,2 4.1e7,7 2.6e7,4".replace(" ", "\n")
    (tmp_path / "t.csv").write_text(f"uptime,repair_time\n{rows}")
    analysis = reports.analyse(tmp_path / "t.csv")
    assert "1 − 1.721e-07" in text_of(analysis)  # observed: 21 in 122 million
    assert analysis.results["unavailability"] == pytest.approx(1 - analysis.results["availability"])
