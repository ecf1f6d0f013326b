"""A simulated share of time, in no more digits than its standard error supports."""

import math

from relbook._core.results import Estimate
from relbook._core.text import Chance, rounded


def supported(value: Estimate | None) -> str:
    """The last digit is in the place of the error's first. An exact value is rounded as usual."""
    if value is None or not value.standard_error:
        return rounded(value)
    error = float(f"{value.standard_error:.1g}")
    if isinstance(value, Chance) and value.complement < 1e-4:
        return f"1 − ({supported(Estimate(value.complement, error))})"
    place = math.floor(math.log10(error) + 1e-9)
    if value >= 1e-4 or place >= -4:
        return f"{value:.{max(-place, 0)}f} ± {error:.{max(-place, 0)}f}"
    units = round(value / 10.0**place)
    shown = f"{units * 10.0**place:.{len(str(units)) - 1}e}" if units else "0"
    return f"{shown} ± {error:.0e}"
