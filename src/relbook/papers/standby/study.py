"""Experiments that the pages run on the models. Not part of the library's interface."""

import numpy as np
from scipy import optimize, special

from relbook._core.numerics.elementary import simulated_mean
from relbook._core.results import Estimate
from relbook._core.validate import Array, Seed, floats
from relbook.papers.standby import printed
from relbook.standby import PairSystem, effectiveness
from relbook.standby.internal import Spare, chain, solve
from relbook.standby.internal import availability_with_caution as availability_with_caution
from relbook.standby.internal import three_systems as three_systems


def threshold(level: int, shape: float, scale: float, spare: Spare) -> float:
    """The time at which the shared spare's effectiveness falls to one half."""

    def excess(t: float) -> float:
        return float(effectiveness(t, level=level, shape=shape, scale=scale, spare=spare)) - 0.5

    return float(optimize.brentq(excess, 0, scale * 50 ** (1 / shape), xtol=1e-12 * scale))


def graded_states(system: PairSystem) -> dict[str, int]:
    """Every state that the switching rule reaches, with its level."""
    model = chain(system)
    return {state: model.level(state) for state in model.states}


def rate_matrix(system: PairSystem, hazards: Array) -> Array:
    """The rates that the switching rule gives, in the order of the paper's table of states."""
    order = list(printed.STATES[system.arrangement])
    rates = np.zeros((len(order), len(order)))
    for source, target, unit in chain(system).transitions:
        rates[order.index(source), order.index(target)] = hazards[unit - 1]
    return floats(rates - np.diag(rates.sum(axis=1)))


def gaps_to_printed(shape: float, scale: float) -> dict[str, float]:
    """The largest gap between each printed closed form and the numerical solution."""
    hazard = np.linspace(0.05, 5, 100)
    t, gaps, solved = scale * hazard ** (1 / shape), {}, {}
    for system in three_systems(shape, scale, "aged").values():
        name, chances, model = system.arrangement, solve(system, t), chain(system)
        forms = printed.state_probabilities(name, hazard)
        gaps[f"{name}-states"] = np.abs([chances[s] - form for s, form in forms.items()]).max()
        levels = floats([model.level(state) for state in model.states])
        solved[name] = floats([chances.to_numpy() @ (levels >= level) for level in (2, 3, 4)])
        forms_by_level = [printed.reliability(name, level, hazard) for level in (2, 3, 4)]
        gaps[f"{name}-levels"] = np.abs(solved[name] - forms_by_level).max()
    ratios = (solved["shared"] - solved["none"]) / (solved["dedicated"] - solved["none"])
    for level, ratio in zip((2, 3, 4), ratios, strict=True):
        gaps[f"effectiveness-{level}"] = np.abs(ratio - printed.effectiveness(level, hazard)).max()
    return gaps


def simulate(system: PairSystem, t: float, level: int, runs: int, rng: Seed) -> Estimate:
    """Draw every unit's life and count the runs that reach `t`. This uses no closed form."""
    draws = np.random.default_rng(rng).standard_exponential((4, runs))
    mains, horizon = draws[:2] ** (1 / system.shape), t / system.scale

    def spare_ends(start: Array, draw: Array) -> Array:
        if system.spare == "new":
            return floats(start + draw ** (1 / system.shape))
        return floats((start**system.shape + draw) ** (1 / system.shape))

    first, second = np.sort(mains, axis=0)
    ends, top_level_ends = [first, second], first
    if system.arrangement == "shared":
        ends = [spare_ends(first, draws[2]), second]
    elif system.arrangement == "dedicated":
        ends = [spare_ends(first, draws[2]), spare_ends(second, draws[3])]
        top_level_ends = np.minimum(ends[0], second)
    falls = {2: np.maximum(*ends), 3: np.minimum(*ends), 4: top_level_ends}[level]
    return simulated_mean(falls > horizon)


def two_rayleigh_lives(t: Array) -> Array:
    """The survival of the sum of two Weibull lives of shape 2 and scale 1, in closed form."""
    overlap = np.sqrt(np.pi / 2) * t * np.exp(-(t**2) / 2) * special.erf(t / np.sqrt(2))
    return floats(np.exp(-(t**2)) + overlap)
