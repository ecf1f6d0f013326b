import pytest

from relbook._core.results import Estimate
from relbook._core.text import Chance
from relbook.reports._analyses.standby.simulated import supported
from tests.books import chapter_report


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (Estimate(0.987654, 0.00021), "0.9877 ± 0.0002"),
        (Estimate(0.5432, 0.0096), "0.54 ± 0.01"),
        (Estimate(5.2461e-5, 4.4e-7), "5.25e-05 ± 4e-07"),
        (Estimate(9.998e-9, 1.2e-10), "1.00e-08 ± 1e-10"),
        (Estimate(0, 3e-7), "0 ± 3e-07"),
        (Chance(Estimate(1, 2e-21), 6.44e-20), "1 − (6.4e-20 ± 2e-21)"),
        (Estimate(0.987654), "0.9877"),
    ],
)
def test_the_last_digit_is_where_the_error_starts(value, text):
    assert supported(value) == text


def test_a_standby_report_has_its_downtime_within_two_per_cent():
    analysis = chapter_report("standby", shape=2, spares=2, mean_repair_time=8, crews=1)
    down, error = (analysis.results[k] for k in ("unavailability", "availability_standard_error"))
    assert 0 < error < 0.02 * down and not analysis.warnings
    assert analysis.to_html().count(supported(Estimate(down, error))) == 4  # twice in each place
