"""Downtime too rare for a plain run, against the Markov chain, closed forms and quadrature."""

import math

import numpy as np
import pytest
from scipy import integrate, special, stats

from relbook.standby import ColdStandby
from relbook.standby._excursions import Workshop
from relbook.standby._repair import _long_run


def agrees(found, downtime, most_error=0.02):
    assert 0 < found.standard_error < most_error * found.complement
    assert abs(found.complement - downtime) < 4 * found.standard_error


@pytest.mark.parametrize(
    ("design", "repair", "crews"),
    [
        ({"active": 3, "spares": 4}, 0.001, 2),
        ({"active": 2, "spares": 2, "switch_reliability": 0.9999}, 0.005, 1),
    ],
)
def test_nearly_exponential_lives_give_the_markov_chains_downtime(design, repair, crews):
    exact = ColdStandby(shape=1, scale=1, **design).availability(repair, crews=crews)
    nearly = ColdStandby(shape=1 + 1e-9, scale=1, **design)
    agrees(nearly.availability(repair, crews=crews, rng=1), exact.complement)


def test_the_standard_error_is_the_spread_about_the_markov_chains_downtime():
    design, seeds = {"scale": 1, "active": 2, "spares": 2}, 40
    exact = ColdStandby(shape=1, **design).availability(0.04, crews=1).complement
    nearly = ColdStandby(shape=1 + 1e-9, **design)
    runs = [nearly.availability(0.04, crews=1, rng=seed) for seed in range(seeds)]
    squares = sum(((run.complement - exact) / run.standard_error) ** 2 for run in runs)
    low, high = stats.chi2.interval(0.999, seeds)
    assert low < squares < high


def test_lognormal_repairs_give_erlangs_loss_formula():
    terms = [0.01**k / math.factorial(k) for k in range(4)]
    found = ColdStandby(shape=1, scale=1, spares=2).availability(0.01, sigma=1, rng=1)
    agrees(found, terms[-1] / sum(terms))


def test_one_spare_and_one_crew_give_the_renewal_formula():
    # Each cycle lasts the longer of a life and a repair, and is down for the repair's excess.
    def outlasting(t):
        return -math.expm1(-(t**3)) * special.ndtr(-(math.log(t / 0.01) + 0.32) / 0.8)

    excess = integrate.quad(outlasting, 0, 5, points=[0.01, 0.1, 1], epsabs=0)[0]
    found = ColdStandby(shape=3, scale=1).availability(0.01, sigma=0.8, crews=1, rng=1)
    agrees(found, excess / (math.gamma(4 / 3) + excess))


def test_several_units_that_wear_out_agree_with_a_plain_long_run():
    system = ColdStandby(shape=2, scale=1, active=3, spares=2)
    found = system.availability(0.1, sigma=0.5, crews=2, failures=20_000, rng=1)
    plain = _long_run(Workshop(3, 2, 2, 1, 0.1, 2, 0.5), 300_000, np.random.default_rng(2)).downtime
    assert found.standard_error < plain.standard_error
    assert abs(found.complement - plain) < 4 * math.hypot(
        found.standard_error, plain.standard_error
    )


def test_the_whole_run_is_made_if_splitting_gives_up(monkeypatch):
    monkeypatch.setattr("relbook.standby._repair.downtime_per_excursion", lambda *_: None)
    design = {"scale": 1, "active": 2, "spares": 1}
    exact = ColdStandby(shape=1, **design).availability(0.015, crews=1)
    found = ColdStandby(shape=1 + 1e-9, **design).availability(0.015, crews=1, rng=1)
    # About 3,000 outages, each of exponential length, give an error of sqrt(2 / 3000) = 2.6%.
    agrees(found, exact.complement, most_error=0.035)
