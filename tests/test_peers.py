"""Second opinions from other packages, where they do the same job."""

import numpy as np
import pandas as pd
import pytest

from relbook import availability, growth, life, load_sharing, standby, systems

pytestmark = [pytest.mark.filterwarnings("ignore"), pytest.mark.xdist_group("peers")]
REASON = "the peer packages are not installed: run 'make extras'"


@pytest.fixture
def repyability():
    return pytest.importorskip("repyability", reason=REASON)


@pytest.fixture
def surpyval():
    pytest.importorskip("surpyval.recurrent", reason=REASON)
    return pytest.importorskip("surpyval")


def test_a_bridge_and_its_importances(repyability, surpyval):
    r = {"A": 0.9, "B": 0.8, "C": 0.7, "D": 0.95, "E": 0.6}
    edges = ["sA", "sB", "AD", "AC", "BC", "BE", "CD", "CE", "Dt", "Et"]
    models = {
        name: surpyval.FixedEventProbability.from_params(1 - value) for name, value in r.items()
    }
    theirs = repyability.NonRepairableRBD([tuple(edge) for edge in edges], models)
    ours = systems.from_paths(map(list, ["AD", "BE", "ACE", "BCD"]))
    assert ours.reliability(r) == pytest.approx(theirs.sf())
    assert ours.importance(r) == pytest.approx(theirs.birnbaum_importance())


def test_the_availability_estimate(repyability, surpyval, data):
    cycles = availability.read_data(data / "availability.csv")
    pump = {
        "reliability": surpyval.Weibull.fit(cycles.uptime),
        "repairability": surpyval.LogNormal.fit(cycles.repair_time),
    }
    theirs = repyability.RepairableRBD([("s", "pump"), ("pump", "t")], {"pump": pump})
    assert availability.estimate(cycles.uptime, cycles.repair_time).availability == pytest.approx(
        theirs.mean_availability()
    )


def test_load_sharing_survival(surpyval):
    t, theirs = np.linspace(0.1, 9, 20), surpyval.Hypoexponential.from_params([3, 2.4, 2])
    np.testing.assert_allclose(load_sharing.LoadSharing(1, [1.2, 2]).sf(t), theirs.sf(t), rtol=1e-9)


@pytest.mark.parametrize(("active", "spares", "switch"), [(1, 2, 0.9), (2, 1, 1.0)])
def test_cold_standby(repyability, surpyval, active, spares, switch):
    units = [surpyval.Weibull.from_params([100, 2])] * (active + spares)
    theirs = repyability.StandbyModel(units, k=active, switching_probability=switch)
    ours = standby.ColdStandby(
        shape=2, scale=100, active=active, spares=spares, switch_reliability=switch
    )
    t = np.linspace(1, 400, 30)
    np.testing.assert_allclose(ours.sf(t), theirs.sf(t), atol=1e-6)
    assert ours.mean() == pytest.approx(theirs.mean(), rel=1e-5)


def test_standby_with_repair_and_renewal(repyability, surpyval):
    group = {
        "reliability": surpyval.Exponential.from_params([0.01]),
        "repairability": surpyval.Exponential.from_params([0.05]),
        "standby": {"units": 4, "k": 2, "switching_probability": 0.9},
    }
    theirs = repyability.RepairableRBD([("s", "group"), ("group", "t")], {"group": group})
    ours = standby.ColdStandby(shape=1, scale=100, active=2, spares=2, switch_reliability=0.9)
    assert ours.availability(20) == pytest.approx(theirs.mean_availability(), rel=1e-10)

    unit = repyability.NonRepairable(surpyval.Weibull.from_params([1000, 2.5]))
    unit.set_costs_planned_and_unplanned(cp=1, cu=5)
    best = standby.ColdStandby(shape=2.5, scale=1000, spares=0).best_replacement(
        planned_cost=1, failure_cost=5
    )
    assert best.age == pytest.approx(unit.find_optimal_replacement(), rel=1e-4)


@pytest.mark.parametrize("end", [None, 1200])
def test_the_power_law_and_crows_interval(surpyval, end):
    times = [4, 19, 55, 130, 171, 402, 733, 960]
    theirs = surpyval.recurrent.CrowAMSAA.fit(
        times + [end] * bool(end), c=[0] * 8 + [1] * bool(end)
    )
    ours = growth.estimate(times, end)
    assert [ours.scale, ours.shape] == pytest.approx(theirs.params)
    limits = np.ravel(theirs.mtbf_cb(ours.end, alpha_ci=0.1, method="crow"))
    assert [ours.interval(0.9).low, ours.interval(0.9).high] == pytest.approx(limits)
    assert ours.laplace().statistic == pytest.approx(theirs.trend_test().statistic)


def test_a_fleet_with_different_ends(surpyval):
    theirs = surpyval.recurrent.CrowAMSAA.fit(
        [3, 9, 20, 35, 60, 4, 11, 25, 30], i=[1] * 5 + [2] * 4, c=[0, 0, 0, 0, 1, 0, 0, 0, 1]
    )
    ours = growth.estimate_fleet([[3, 9, 20, 35], [4, 11, 25]], end=[60, 30])
    assert [ours.scale, ours.shape] == pytest.approx(theirs.params, rel=1e-4)


def test_windows_and_the_mean_cumulative_failures(surpyval):
    windows = [[(200, 520), (900, 1400)], [(50, 400), (1100, 1750)], [(0, 1200)]]
    times = [[310, 1010, 1260], [380, 1190, 1480, 1700], [45, 700, 1010]]
    data = {
        "x": np.concatenate(times),
        "i": np.repeat(range(3), [len(each) for each in times]),
        "windows": dict(enumerate(windows)),
    }
    ours = growth.estimate_fleet(times, windows=windows)
    theirs = surpyval.recurrent.CrowAMSAA.fit(**data)
    assert [ours.scale, ours.shape] == pytest.approx(theirs.params, rel=1e-4)
    ages, counted = np.arange(50, 1751, 10), surpyval.recurrent.NonParametricCounting.fit(**data)
    np.testing.assert_allclose(ours.mean_cumulative_failures(ages), counted.mcf(ages))


def test_counts_for_each_system_and_interval(surpyval):
    spans, counts = [(0, 1), (1, 2), (2, 4), (0, 1.5), (1.5, 3)], [9, 5, 4, 7, 2]
    names = [1, 1, 1, 2, 2]
    theirs = surpyval.recurrent.CrowAMSAA.fit(spans, i=names, c=[2] * 5, n=counts)
    frame = pd.DataFrame({"system": names, "time": np.array(spans)[:, 1], "failures": counts})
    frame.attrs["counts"] = "interval"
    ours = growth.estimate_table(frame)
    assert [ours.scale, ours.shape] == pytest.approx(theirs.params, rel=1e-4)


def test_lives_with_intervals_counts_and_late_entry(surpyval):
    spans = [[3, 3], [4, 8], [5, 5], [6, 6], [7, 10], [9, 9]]
    kinds, counts, start = np.array([0, 2, 0, 1, 2, 1]), [1, 3, 2, 4, 2, 1], [0, 1, 2, 0, 3, 4]
    theirs = surpyval.Weibull.fit(spans, c=kinds, n=counts, tl=start)
    after, times = np.transpose(spans)
    ours = life.estimate(times, kinds == 1, after=after, start=start, count=counts)
    assert [ours.scale, ours.shape] == pytest.approx(theirs.params, rel=1e-4)
