"""Against other packages. Both sides build their model inside the timed job."""

import itertools
import math
import warnings
from statistics import geometric_mean

import numpy as np
import repyability
import surpyval
from reliability.Repairable_systems import reliability_growth
from scipy import optimize
from surpyval.recurrent import CrowAMSAA

from benchmarks.measure import duration, multiple, table, timed, verdict
from relbook import availability, growth, load_sharing, standby, systems
from relbook.systems._diagrams import evaluate
from tests import oracles

MANY, SOME = np.linspace(0.01, 1, 10_000), np.linspace(0.01, 4, 1000)
ROUNDING = 1e-14  # errors below this are the same for our purpose
SIZES = {17: [2, 3, 1, 4, 2, 2, 3], 100: [2, 3] * 20}


def blocks_in_series(sizes):
    """Parallel blocks, their text, and each component's reliability at 10,000 points."""
    blocks = [[f"c{i}_{j}" for j in range(size)] for i, size in enumerate(sizes)]
    r = {name: np.exp(-MANY * (1 + at) / 100) for at, name in enumerate(itertools.chain(*blocks))}
    return blocks, "series(" + ", ".join(f"parallel({', '.join(b)})" for b in blocks) + ")", r


def against_the_formula(count):
    """Where a diagram's time goes, in units of the product formula typed out in NumPy."""
    blocks, text, r = blocks_in_series(SIZES[count])
    system = systems.parse(text)
    jobs = [
        lambda: math.prod(1 - math.prod(1 - r[name] for name in block) for block in blocks),
        lambda: systems.parse(text),
        lambda: system._chances("reliabilities", r),
        lambda: evaluate.reliability(system._root, r.__getitem__),
    ]
    floor, *parts = (timed(job)[1] for job in jobs)
    return [count, duration(floor), *(f"{part / floor:.1f}" for part in parts)]


def diagram(sizes):
    blocks, text, r = blocks_in_series(sizes)
    edges = [
        edge
        for pair in itertools.pairwise([["s"], *blocks, ["t"]])
        for edge in itertools.product(*pair)
    ]
    product = np.prod(
        [1 - np.prod([1 - r[n].astype(np.longdouble) for n in b], axis=0) for b in blocks], axis=0
    )
    return (
        lambda: systems.parse(text).reliability(r),
        {"repyability": lambda: repyability.RBD(edges).system_probability(r)},
        lambda values: np.abs(values - product).max(),
    )


def grid():
    junctions = list(itertools.product(range(5), repeat=2))
    pairs = [
        (a, b)
        for a, b in itertools.combinations(junctions, 2)
        if np.abs(np.subtract(a, b)).sum() == 1
    ]
    links = {f"e{number}": pair for number, pair in enumerate(pairs)}

    def ours():
        return systems.from_network(links, (0, 0), (4, 4)).reliability(
            dict.fromkeys(links, np.exp(-MANY))
        )

    def theirs():
        life = surpyval.Exponential.from_params([1.0])
        return repyability.Network(
            {k: (*ends, life) for k, ends in links.items()}, (0, 0), (4, 4)
        ).sf(MANY)

    return ours, {"repyability": theirs}, None


def availability_bound():
    rng = np.random.default_rng(1)
    up, down = 400 * rng.weibull(1.5, 30), rng.lognormal(1, 0.5, 30)

    def theirs():
        pump = {
            "reliability": surpyval.Weibull.fit(up),
            "repairability": surpyval.LogNormal.fit(down),
        }
        model = repyability.RepairableRBD([("s", "pump"), ("pump", "t")], {"pump": pump})
        return model.mean_availability_uncertainty(seed=1).interval(0.9)[0]

    return (
        lambda: availability.estimate(up, down, rng=1).interval(0.9).low,
        {"repyability": theirs},
        None,
    )


def shared_load():
    exact = [oracles.load_sharing(1, [1.2, 2], t)["sf"] for t in SOME[::50]]
    return (
        lambda: load_sharing.LoadSharing(1, [1.2, 2]).sf(SOME),
        {"surpyval": lambda: surpyval.Hypoexponential.from_params([3, 2.4, 2]).sf(SOME)},
        lambda values: np.abs(values[::50] - exact).max(),
    )


def cold_standby():
    exact = [oracles.weibull_sum_sf(2, 3, t) for t in SOME[::100]]
    return (
        lambda: standby.ColdStandby(shape=2, scale=1, spares=2).sf(SOME),
        {
            "repyability": lambda: repyability.StandbyModel(
                [surpyval.Weibull.from_params([1, 2])] * 3
            ).sf(SOME)
        },
        lambda values: np.abs(values[::100] - exact).max(),
    )


def power_law():
    times = np.random.default_rng(1).standard_exponential(100_000).cumsum() ** 2
    exact = times.size / np.log(times[-1] / times.astype(np.longdouble)).sum()
    quiet = {"show_plot": False, "print_results": False, "model": "Crow-AMSAA"}
    peers = {
        "reliability": lambda: reliability_growth(times=times, **quiet).Beta,
        "surpyval": lambda: CrowAMSAA.fit(times).params[1],
    }
    return lambda: growth.estimate(times).shape, peers, lambda value: abs(value - exact)


def mtbf_bound():
    times = [4, 19, 55, 130, 171, 402, 733, 960]
    total = sum(np.log(960 / t) for t in times)
    exact = optimize.brentq(
        lambda m: oracles.gamma_product_sf(8, 960 * total / m) - 0.05, 50, 500, xtol=1e-13
    )
    return (
        lambda: growth.estimate(times).interval(0.9).low,
        {
            "surpyval": lambda: np.ravel(
                CrowAMSAA.fit(times).mtbf_cb(960, alpha_ci=0.1, method="crow")
            )[0]
        },
        lambda value: abs(value / exact - 1),
    )


# Each job, and how far apart the two answers may be. The availability bounds are two different
# approximations, so they agree only to a small part of the interval's width.
JOBS = {
    "Diagram of 17 components": (lambda: diagram(SIZES[17]), 1e-12),
    "Diagram of 100 components": (lambda: diagram(SIZES[100]), 1e-12),
    "Network, 5 × 5 grid": (grid, 1e-12),
    "Availability bound": (availability_bound, 1e-3),
    "Load-sharing survival": (shared_load, 1e-12),
    "Weibull cold standby": (cold_standby, 1e-7),
    "Power-law fit, 100,000 failures": (power_law, 1e-7),
    "Exact MTBF interval": (mtbf_bound, 1e-5),
}


def main():
    rows, ratios, repeat_ratios = [], [], []
    for job, (prepare, agreement) in JOBS.items():
        ours, peers, error = prepare()
        with warnings.catch_warnings(action="ignore"):
            results = {name: timed(peer) for name, peer in peers.items()}
            repeated = min(timed(peer, remember=True)[1] for peer in peers.values())
        peer = min(results, key=lambda name: results[name][1])
        (theirs, their_time), (value, our_time) = results[peer], timed(ours)
        np.testing.assert_allclose(value, theirs, rtol=0, atol=agreement, err_msg=job)
        ratios.append(their_time / our_time)
        repeat_ratios.append(repeated / timed(ours, remember=True)[1])
        errors = [float(error(each)) for each in (value, theirs)] if error else []
        met = ratios[-1] >= 1 and (not errors or errors[0] <= max(errors[1], ROUNDING))
        accuracy = (
            " / ".join(f"{each:.0e}" for each in errors)
            or f"within {np.abs(value - theirs).max():.0e}"
        )
        rows.append(
            [
                job,
                peer,
                duration(our_time),
                duration(their_time),
                multiple(ratios[-1]),
                multiple(repeat_ratios[-1]),
                accuracy,
                verdict(met),
            ]
        )
    speeds = ["Ours", "Theirs", "Times faster", "On a repeat"]
    table(["Job", "Best peer", *speeds, "Error, ours / theirs", "Verdict"], rows)
    mean = geometric_mean(ratios)
    print(f"\nGeometric mean: {mean:.1f} times faster. The target is 5: {verdict(mean >= 5)}.")
    print(f"On a repeat it is {geometric_mean(repeat_ratios):.1f}.\n")
    parts = ["Parsing", "Checking the input", "Arithmetic"]
    table(["Components", "The product formula", *parts], map(against_the_formula, SIZES))
