"""Chances of failure against mpmath, which has the digits to take them from 1."""

from functools import cache

import mpmath as mp
import numpy as np
import pytest

from relbook import InputError, standby
from relbook.standby import ColdStandby


@pytest.fixture(autouse=True)
def many_digits():
    with mp.workdps(400):
        yield


def times(first, second):
    return [mp.fdot(first[: n + 1], second[n::-1]) for n in range(len(first))]


@cache
def transform(shape, lives, terms):
    """The power series of the Laplace transform of a sum of lives."""
    if lives > 1:
        return times(transform(shape, lives - 1, terms), transform(shape, 1, terms))
    return [(-1) ** k * gamma(shape, k + 1) / mp.factorial(k + 1) for k in range(terms)]


@cache
def gamma(shape, n):
    return mp.gamma(mp.mpf(shape) * n + 1)


def ended(shape, most, t, terms=60):
    """P(0, 1, ..., `most` lives have all ended), by inverting that series term by term."""
    hazard, found = mp.mpf(t) ** shape, [mp.mpf(1)]
    for lives in range(1, most + 1):
        series = transform(shape, lives, terms)
        parts = [c * hazard**n / gamma(shape, n) for n, c in enumerate(series, lives)]
        assert abs(parts[-1]) < 1e-15 * abs(mp.fsum(parts))
        found.append(mp.fsum(parts))
    return found


def exact_cdf(shape, t, active, spares, switch, spare):
    if spare == "aged":
        hazard = mp.mpf(t) ** shape
        each = [mp.exp(-hazard) * hazard**j / mp.factorial(j) for j in range(spares + 1)]
    else:
        each = list(-np.diff(ended(shape, spares + 1, t)))
    total = each
    for _ in range(active - 1):
        total = times(total, each)
    return float(1 - mp.fsum(chance * mp.mpf(switch) ** j for j, chance in enumerate(total)))


@pytest.mark.parametrize("shape", [0.1, 0.5, 1, 2.5, 20])
@pytest.mark.parametrize(
    ("active", "spares", "switch", "spare"),
    [
        (1, 1, 1, "new"),
        (1, 6, 1, "new"),
        (3, 2, 1, "new"),
        (2, 3, 1 - 1e-12, "new"),
        (2, 2, 0, "new"),
        (4, 0, 1, "new"),
        (3, 4, 1 - 1e-12, "aged"),
    ],
)
def test_cold_standby_keeps_its_digits(shape, active, spares, switch, spare):
    t = np.array([1e-25, 1e-9, 1e-4, 0.03, 0.9]) ** (1 / shape)
    system = ColdStandby(
        shape=shape, scale=1, active=active, spares=spares, switch_reliability=switch, spare=spare
    )
    expected = [exact_cdf(shape, x, active, spares, switch, spare) for x in t]
    np.testing.assert_allclose(system.cdf(t), expected, rtol=1e-9)


@pytest.mark.parametrize(("shape", "t"), [(0.3, 0.5), (1.7, 3), (4, 1.6)])
def test_twenty_lives_keep_their_digits(shape, t):
    expected = float(ended(shape, 20, t, terms=90)[-1])
    value = ColdStandby(shape=shape, scale=1, spares=19).cdf(t)
    assert value == pytest.approx(expected, rel=1e-8, abs=0)


def test_the_depth_of_the_tail_is_no_limit():
    # Two lives of shape 2 end by a small t with chance t⁴/6.
    assert ColdStandby(shape=2, scale=1).cdf(1e-75) == pytest.approx(1e-300 / 6, rel=1e-9, abs=0)


@pytest.mark.parametrize("shape", [0.1, 0.8, 3, 20])
@pytest.mark.parametrize("spare", ["new", "aged"])
def test_failure_and_survival_add_up_to_one(shape, spare):
    t = np.array([0, *np.geomspace(1e-9, 1e4, 300), np.inf])
    cold = ColdStandby(shape=shape, scale=1, active=2, spares=3, spare=spare)
    np.testing.assert_allclose(cold.cdf(t) + cold.sf(t), 1, rtol=1e-8)
    assert cold.cdf(0) == 0
    unit = {"shape": shape, "scale": 1}
    spared = [
        make(**unit, spare=spare) for make in (standby.shared_spare, standby.dedicated_spares)
    ]
    for pair in (standby.no_spare(**unit), *spared):
        for level in (2, 3, 4):
            np.testing.assert_allclose(pair.cdf(t, level) + pair.reliability(t, level), 1, 1e-9)
            assert pair.cdf(0, level) == 0


@pytest.mark.parametrize("shape", [0.1, 2, 20])
@pytest.mark.parametrize("spare", ["new", "aged"])
@pytest.mark.parametrize("hazard", [1e-20, 1e-5])
def test_a_pair_keeps_its_digits(shape, spare, hazard):
    t, unit = hazard ** (1 / shape), {"shape": shape, "scale": 1, "spare": spare}
    shared, dedicated = standby.shared_spare(**unit), standby.dedicated_spares(**unit)
    position, either = (exact_cdf(shape, t, active, 1, 1, spare) for active in (1, 2))

    def all_three(x):  # the first failure comes at x·t; over H³, since quad's tolerance is absolute
        used, left = hazard * x**shape, hazard * (1 - x**shape)
        spares = left if spare == "aged" else hazard * (1 - x) ** shape
        return 2 * mp.exp(-2 * used) * mp.expm1(-left) * mp.expm1(-spares) / hazard**2

    with mp.workdps(25):
        cuts = [mp.mpf(x) ** shape for x in np.linspace(0, 1, 5)]
        shared_down = hazard**3 * mp.quad(lambda u: all_three(u ** (1 / mp.mpf(shape))), cuts)
    found = [shared.cdf(t), shared.cdf(t, 3), dedicated.cdf(t), dedicated.cdf(t, 3)]
    expected = [float(shared_down), either, position**2, position * (2 - position)]
    np.testing.assert_allclose(found, expected, rtol=1e-9)


def test_a_bad_time_is_refused():
    for system in (ColdStandby(shape=2, scale=1), standby.no_spare(shape=2, scale=1)):
        with pytest.raises(InputError, match="t must"):
            system.cdf(-1)
