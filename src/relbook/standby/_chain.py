"""The paper's systems as Markov chains, derived from the rule for switching spares in."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import integrate

from relbook._core.validate import Array, floats
from relbook.standby._pair import PairSystem

# For each main unit, the position of the spare that can replace it.
SPARE_OF = {"none": {}, "shared": {0: 2, 1: 2}, "dedicated": {0: 2, 1: 3}}


@dataclass(frozen=True)
class Chain:
    """A state has a letter for each unit: W works, F has failed, S stands by."""

    states: list[str]
    transitions: list[tuple[str, str, int]]  # from, to, and the unit that fails, counted from 1

    def level(self, state: str) -> int:
        running = state.count("W")
        if running < 2:
            return running + 1
        return 4 if "S" in state or len(state) == 2 else 3


def chain(system: PairSystem) -> Chain:
    spare_of = SPARE_OF[system.arrangement]
    states, transitions = ["WW" + "S" * len(set(spare_of.values()))], []
    for state in states:
        for unit in (unit for unit, letter in enumerate(state) if letter == "W"):
            letters = list(state)
            letters[unit] = "F"
            if unit in spare_of and letters[spare_of[unit]] == "S":
                letters[spare_of[unit]] = "W"
            target = "".join(letters)
            transitions.append((state, target, unit + 1))
            if target not in states:
                states.append(target)
    return Chain(states, transitions)


def solve(system: PairSystem, t: Array) -> pd.DataFrame:
    """Integrate the forward equations to each positive time in `t`; a column for each state.

    The variable is ln t, since a hazard with a shape below 1 is infinite at time 0.
    """
    model = chain(system)
    generator = np.zeros((len(model.states), len(model.states)))
    for source, target, _ in model.transitions:
        row = model.states.index(source)
        generator[row, model.states.index(target)] += 1
        generator[row, row] -= 1

    def slope(log_t: float, chances: Array) -> Array:
        hazard_times_t = system.shape * np.exp(system.shape * log_t)
        return floats(hazard_times_t * chances @ generator)

    log_t = np.log(t / system.scale)
    span = (-34 / system.shape, log_t[-1])
    solution = integrate.solve_ivp(
        slope,
        span,
        np.eye(len(generator))[0],
        "DOP853",
        log_t,
        rtol=1e-12,
        atol=1e-14,
        first_step=1 / system.shape,
    )
    if not solution.success:
        raise ArithmeticError(solution.message)
    return pd.DataFrame(solution.y.T, index=t, columns=model.states)
