"""Kim and Chung's formulas exactly as printed, slips included. `h` is (αt)^β."""

import numpy as np

from relbook._core.validate import Array, floats

# Tables 2, 1 and 3: each state, in the paper's order, and its level.
STATES = {
    "none": {"WW": 4, "WF": 2, "FW": 2, "FF": 1},
    "shared": {"WWS": 4, "WFW": 3, "FWW": 3, "WFF": 2, "FFW": 2, "FWF": 2, "FFF": 1},
    "dedicated": {"WWSS": 4, "WFSW": 4, "WFSF": 2, "FWWS": 4, "FWFS": 2}
    | {"FFWW": 3, "FFWF": 2, "FFFW": 2, "FFFF": 1},
}


def weibull(t: Array, alpha: float, beta: float) -> Array:
    """Eqs. (3) to (6): the density, reliability, unreliability and hazard."""
    e, hazard = np.exp(-((alpha * t) ** beta)), alpha**beta * beta * t ** (beta - 1)
    return floats([hazard * e, e, 1 - e, hazard])


def rate_matrix(hazards: Array) -> Array:
    """Eq. (7)."""
    h1, h2, h3, _ = hazards
    return floats(
        [
            [-h1 - h2, h2, h1, 0, 0, 0, 0],
            [0, -h1 - h3, 0, h3, h1, 0, 0],
            [0, 0, -h2 - h3, 0, h2, h3, 0],
            [0, 0, 0, -h1, 0, 0, h1],
            [0, 0, 0, 0, -h3, 0, h3],
            [0, 0, 0, 0, 0, -h2, h2],
            [0, 0, 0, 0, 0, 0, 0],
        ]
    )


def slopes(arrangement: str, chances: Array, hazards: Array) -> Array:
    """The right-hand sides of eqs. (11), (8) and (14)."""
    h1, h2, h3, h4 = hazards
    p = dict(enumerate(chances, start=1))
    if arrangement == "none":
        rest = [h2 * p[1] - h1 * p[2], h1 * p[1] - h2 * p[3], h1 * p[2] + h2 * p[3]]
    elif arrangement == "shared":
        rest = [
            h2 * p[1] - (h1 + h3) * p[2],
            h1 * p[1] - (h2 + h3) * p[3],
            h3 * p[2] - h1 * p[4],
            h1 * p[2] + h2 * p[3] - h3 * p[5],
            h3 * p[3] - h2 * p[6],
            h1 * p[4] + h3 * p[5] + h2 * p[6],
        ]
    else:
        rest = [
            h2 * p[1] - (h1 + h4) * p[2],
            h4 * p[2] - h1 * p[3],
            h1 * p[1] - (h2 + h3) * p[4],
            h3 * p[4] - h2 * p[5],
            h1 * p[2] + h2 * p[4] - (h3 + h4) * p[6],
            h1 * p[3] + h4 * p[6] - h3 * p[7],
            h2 * p[5] + h3 * p[6] - h4 * p[8],
            h3 * p[7] + h4 * p[8],
        ]
    return floats([-(h1 + h2) * p[1], *rest])


def state_probabilities(arrangement: str, h: Array) -> dict[str, Array]:
    """Eqs. (9), (12) and (15), for every state but the last, which is their complement."""
    e = np.exp(-h)
    one_left = (1 - (1 + h) * e) * e
    if arrangement == "none":
        return {"WW": e**2, "WF": (1 - e) * e**2, "FW": (1 - e) * e**2}
    if arrangement == "shared":
        two_run = {"WWS": e**2, "WFW": h * e**2, "FWW": h * e**2}
        return two_run | {"WFF": one_left, "FFW": 2 * one_left, "FWF": one_left}
    two_run = {"WWSS": e**2, "WFSW": h * e**2, "FWWS": h * e**2, "FFWW": h**2 * e**2}
    return two_run | {
        "WFSF": one_left,
        "FWFS": one_left,
        "FFWF": h * one_left,
        "FFFW": h * one_left,
    }


def reliability(arrangement: str, level: int, h: Array) -> Array:
    """Eqs. (10), (13) and (16)."""
    e = np.exp(-h)
    by_level = {
        "none": [(2 - e) * e**2, e**2, e**2],
        "shared": [(4 - (3 + 2 * h) * e) * e, (1 + 2 * h) * e**2, e**2],
        "dedicated": [(1 + h) * (2 - (1 + h) * e) * e, (1 + h) ** 2 * e**2, (1 + 2 * h) * e**2],
    }
    return floats(by_level[arrangement][level - 2])


def effectiveness(level: int, h: Array) -> Array:
    """Eqs. (18), (19) and (20)."""
    e = np.exp(-h)
    by_level = [2 * (1 - (1 + h) * e) / (h * (2 - (2 + h) * e)), 2 / (2 + h), 0 * h]
    return floats(by_level[level - 2])
