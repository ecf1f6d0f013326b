"""The book's own findings on cold spares: each one's id, by the first route and by the second."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from scipy import stats

from relbook import standby
from relbook.notebook import example
from relbook.papers.standby import bridge, second, study

Routes = Iterator[tuple[Any, ...]]
PUMPS: dict[str, Any] = {"shape": 3.5, "scale": 200}
EARLY: dict[str, Any] = {"shape": 0.5, "scale": 200}


def _pairs(
    systems: Any, method: str, times: list[Any], levels: tuple[int, ...] = (2, 3, 4)
) -> tuple[Any, Any]:
    twins = [second.Pair(each.arrangement, each.shape, each.scale, each.spare) for each in systems]
    first, other = (
        np.array([getattr(each, method)(t, j) for each in route for t in times for j in levels])
        for route in (systems, twins)
    )
    return first, other


def pair() -> Routes:
    """The paper's three systems."""
    new, aged = ([*study.three_systems(**PUMPS, spare=kind).values()] for kind in ("new", "aged"))
    early = [*study.three_systems(**EARLY, spare="new").values()]
    yield "pair-new-shared", *_pairs(new[1:2], "reliability", [150, 300])
    yield "pair-new-dedicated", *_pairs(new[2:], "reliability", [150, 300])
    yield "pair-new-early", *_pairs(early[1:], "reliability", [150])
    yield "pair-aged", *_pairs(aged, "reliability", [150])
    yield "pair-cdf", *_pairs(new, "cdf", [20])
    yield "pair-cdf-late", *_pairs(new[1:2], "cdf", [400], (2,))
    for id, level, unit, times in [
        ("overstated", 2, PUMPS, [50, 100, 150]),
        ("overstated-late", 2, PUMPS, [200, 300, 400]),
        ("overstated-level-3", 3, PUMPS, [50, 100, 150]),
        ("understated", 2, EARLY, [50, 100, 150]),
    ]:
        chances = [
            _pairs([standby.shared_spare(**unit, spare=kind)], "cdf", times, (level,))
            for kind in ("aged", "new")
        ]
        yield id, *np.divide(chances[0], chances[1])


def sharing() -> Routes:
    """The paper's Section 4, with spares that start new."""
    cases = [(level, unit) for unit in (PUMPS, EARLY) for level in (3, 2)]
    yield (
        "effectiveness-new",
        [standby.effectiveness(100, level=level, **unit) for level, unit in cases],
        [second.effectiveness(100, level, **unit) for level, unit in cases],
    )
    crossings = [(3, 3.5), (2, 3.5), (2, 0.5)]
    times = [study.threshold(*each, 1000, "new") for each in crossings]
    others = [second.threshold(*each, 1000) for each in crossings]
    yield "threshold-new", times[:2], others[:2]
    yield "threshold-new-early", times[2], others[2]
    there = [
        _pairs(study.three_systems(shape, 1000, "new").values(), "reliability", [t], (level,))
        for (level, shape), t in zip(crossings, times, strict=True)
    ]
    yield "threshold-new-reliabilities", *np.hstack(there)
    ages = np.linspace(1, 64, 22)
    yield (
        "threshold-new-never",
        standby.effectiveness(ages, level=3, shape=0.5, scale=1).min(),
        min(second.effectiveness(age, 3, 0.5, 1) for age in ages),
    )


def _stores(method: str, t: float, designs: list[dict[str, Any]]) -> tuple[Any, Any]:
    first, other = [], []
    for system in (standby.ColdStandby(**design) for design in designs):
        counts = second.failure_counts(t, system.shape, system.scale, system.active, system.spare)
        first.append(getattr(system, method)(t))
        other.append(second.store(counts, system.spares, system.switch_reliability)[method != "sf"])
    return first, other


def store() -> Routes:
    """Any number of units and spares."""
    two, five = PUMPS | {"active": 2, "spares": 1}, PUMPS | {"active": 5, "spares": 3}
    poor, aged = five | {"switch_reliability": 0.9}, {"spare": "aged"}
    yield "store-new", *_stores("sf", 250, [PUMPS, two, five, five | EARLY, five | {"spares": 6}])
    yield "store-aged", *_stores("sf", 150, [five | aged, PUMPS | {"spares": 0}])
    yield "store-switch", *_stores("sf", 150, [poor, poor | aged])
    yield "store-cdf", *_stores("cdf", 20, [PUMPS, five, five | EARLY, poor, five | aged])
    curves = [second.Pair("shared", **PUMPS, spare=kind).reliability for kind in ("new", "aged")]
    yield (
        "mean-life",
        [standby.ColdStandby(**each).mean() for each in (two, two | aged, poor | {"active": 1})],
        [second.mean_life(partial(curve, level=3), 600) for curve in curves]
        + [stats.weibull_min(3.5, scale=200).mean() * (1 - 0.9**4) / (1 - 0.9)],
    )
    hours, failed = np.loadtxt(example("standby-fans.csv"), delimiter=",", skiprows=1).T

    def site(shape: float, scale: float, *stocks: int) -> tuple[Any, Any]:
        fan = {"shape": shape, "scale": scale, "active": 10}
        return _stores("sf", 8000, [fan | {"spares": count} for count in stocks])

    yield "fans", *site(*second.weibull_fit(hours, failed == 1), 5, 6)
    # For a given shape, the least plausible scale is the worst.
    fits = second.plausible_scales(hours, failed == 1).items()
    yield "fans-cautious", *np.min([site(shape, each[0], 6, 7, 8) for shape, each in fits], axis=0)


def open_problems() -> Routes:
    """The three that the paper names: repair, a bridge, and renewal."""
    shops = [(2, 1, 1, 1.0), (2, 1, None, 1.0), (5, 3, 2, 0.9)]
    yield (
        "repair-exact",
        [
            standby.ColdStandby(
                shape=1, scale=200, active=n, spares=m, switch_reliability=q
            ).availability(20, crews=crews)
            for n, m, crews, q in shops
        ],
        [second.availability(n, m, crews or n + m, q, 20 / 200) for n, m, crews, q in shops],
    )
    for id, unit in [("bridge", PUMPS), ("bridge-early", EARLY)]:
        routes = [
            [route(150, **unit, design=design) for design in bridge.DESIGNS]
            for route in (bridge.reliability, second.bridge)
        ]
        yield id, *routes
        yield f"{id}-effectiveness", *(np.subtract(r[1:3], r[0]) / (r[3] - r[0]) for r in routes)
    aged: dict[str, Any] = PUMPS | {"t": 150, "design": "first", "spare": "aged"}
    yield "bridge-aged", bridge.reliability(**aged), second.bridge(**aged)
    costs: dict[str, Any] = {"planned_cost": 1, "failure_cost": 10}
    for id, policy, level, end in [
        ("renewal", standby.ColdStandby(**PUMPS, active=2).best_replacement(**costs), 3, 600),
        ("renewal-pair", standby.shared_spare(**PUMPS).best_replacement(**costs), 2, 900),
    ]:
        curve = partial(second.Pair("shared", **PUMPS).reliability, level=level)
        found = [policy.age, policy.cost_rate, policy.run_to_failure_rate]
        yield id, found, second.renewal(curve, 10, end)
    never = standby.ColdStandby(**EARLY, active=2, spares=0).best_replacement(**costs)
    yield "renewal-never", never.cost_rate, 10 / stats.weibull_min(0.5, scale=200 / 4).mean()
