import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate

from relbook import standby
from relbook.papers.standby import study
from relbook.standby import ColdStandby
from relbook.standby import _chain as chain
from tests import oracles

TIMES = np.array([0, *np.geomspace(1e-8, 1e5, 250), np.inf])
systems = st.builds(
    ColdStandby,
    shape=st.floats(0.3, 10),
    scale=st.just(1),
    active=st.integers(1, 5),
    spares=st.integers(0, 4),
    switch_reliability=st.sampled_from([0, 0.9, 1]),
)


@pytest.mark.parametrize("shape", [0.1, 0.3, 0.7, 2, 10, 20])
def test_two_new_lives_match_mpmath(shape):
    t = np.array([1e-4, 0.3, 1, 1.5, 3]) ** (1 / min(shape, 2)) * (1.2 if shape > 2 else 1)
    expected = [oracles.two_lives_sf(shape, x) for x in t]
    np.testing.assert_allclose(ColdStandby(shape=shape, scale=1).sf(t), expected, rtol=0, atol=1e-8)


@pytest.mark.parametrize(
    ("shape", "lives", "t"), [(0.3, 3, 5), (0.3, 12, 150), (0.6, 6, 9), (1.5, 8, 7), (3, 3, 2.7)]
)
def test_many_new_lives_match_their_power_series(shape, lives, t):
    value = ColdStandby(shape=shape, scale=1, spares=lives - 1).sf(t)
    assert value == pytest.approx(oracles.weibull_sum_sf(shape, lives, t), abs=1e-8)


@pytest.mark.parametrize("shape", [0.3, 1.7, 10])
def test_thirty_lives_have_the_mean_and_variance_of_a_sum(shape):
    system, mean = ColdStandby(shape=shape, scale=1, spares=29), math.gamma(1 + 1 / shape)
    log_t = np.linspace(-25, 17, 40_001)
    t, survival = np.exp(log_t), system.sf(np.exp(log_t))
    first, second = (integrate.trapezoid(k * t**k * survival, log_t) for k in (1, 2))
    assert first == pytest.approx(30 * mean, rel=1e-8)
    assert second == pytest.approx(30 * math.gamma(1 + 2 / shape) + 30 * 29 * mean**2, rel=1e-7)


@pytest.mark.parametrize("spare", ["new", "aged"])
def test_several_active_units_and_a_poor_switch_match_a_simulation(spare):
    rng, runs = np.random.default_rng(1), 200_000
    ends, rows = rng.weibull(2, (runs, 3)), np.arange(runs)
    life = np.full(runs, np.inf)
    for used in range(3):
        unit = ends.argmin(axis=1)
        now, hazard = ends[rows, unit], rng.standard_exponential(runs)
        life = np.where((rng.random(runs) > 0.8) | (used == 2), np.minimum(life, now), life)
        ends[rows, unit] = now + hazard**0.5 if spare == "new" else (now**2 + hazard) ** 0.5
    system = ColdStandby(shape=2, scale=1, active=3, spares=2, spare=spare, switch_reliability=0.8)
    assert system.sf(0.9) == pytest.approx((life > 0.9).mean(), abs=2 / runs**0.5)
    assert system.mean() == pytest.approx(life.mean(), abs=4 * life.std() / runs**0.5)


@given(systems)
def test_survival_never_rises_and_a_new_spare_never_lowers_it(system):
    values = system.sf(TIMES)
    more = ColdStandby(
        **{k: getattr(system, k) for k in ("shape", "scale", "active", "switch_reliability")},
        spares=system.spares + 1,
    )
    assert (values[0], values[-1]) == (1, 0)
    assert np.diff(values).max() <= 1e-15
    assert (more.sf(TIMES) >= values - 1e-15).all()


@given(st.floats(0.3, 10), st.floats(-200, 200))
def test_a_change_of_unit_changes_nothing(shape, exponent):
    plain, scaled = (ColdStandby(shape=shape, scale=unit, active=2) for unit in (1, 10**exponent))
    assert scaled.sf(0.8 * 10**exponent) == pytest.approx(plain.sf(0.8))
    assert scaled.mean() / 10**exponent == pytest.approx(plain.mean())


@pytest.mark.parametrize("level", [2, 3, 4])
@pytest.mark.parametrize("shape", [0.5, 3.5])
def test_the_papers_systems_match_their_chains_and_a_simulation(shape, level):
    t = np.array([40.0, 200, 300])
    for system in study.three_systems(shape, 200, "aged").values():
        good = [state for state, grade in study.graded_states(system).items() if grade >= level]
        expected = chain.solve(system, t)[good].sum(axis=1)
        np.testing.assert_allclose(system.reliability(t, level), expected, atol=1e-10)
    for system in study.three_systems(shape, 200, "new").values():
        simulated = study.simulate(system, 220, level, 200_000, rng=1)
        assert system.reliability(220, level) == pytest.approx(
            simulated, abs=4 * simulated.standard_error
        )


@pytest.mark.parametrize("shape", [0.1, 0.3, 1, 3.5, 10, 20])
@pytest.mark.parametrize("spare", ["new", "aged"])
def test_effectiveness_is_its_defining_ratio_and_has_a_limit_at_both_ends(shape, spare):
    t = np.array([0.2, 1, 3]) ** (1 / shape)
    for level in (2, 3):
        none, shared, dedicated = (
            each.reliability(t, level) for each in study.three_systems(shape, 1, spare).values()
        )
        unit = {"level": level, "shape": shape, "scale": 1, "spare": spare}
        np.testing.assert_allclose(
            standby.effectiveness(t, **unit), (shared - none) / (dedicated - none)
        )
        everywhere = standby.effectiveness(TIMES, **unit)
        assert everywhere[0] == pytest.approx(1)
        assert ((everywhere >= 0) & (everywhere <= 1)).all()


@pytest.mark.parametrize("shape", [0.3, 3.5, 10])
def test_dedicated_new_spares_match_mpmath(shape):
    system, t = standby.dedicated_spares(shape=shape, scale=1), [0.5, 1.7, 2.2]
    expected = [oracles.two_lives_sf(shape, x) ** 2 for x in t]
    np.testing.assert_allclose(system.reliability(t, level=3), expected, rtol=1e-8)
