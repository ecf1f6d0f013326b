"""Availability, from cycles or from a log of outages."""

from collections.abc import Mapping

from relbook._core.analyses import ANY_FILE, Declaration

_RISKS = {"producer_risk": 0.05, "consumer_risk": 0.05}


def _idle(values: Mapping[str, object]) -> dict[str, str]:
    reasons = {}
    if values.get("repair") == "exponential":
        reasons["sigma"] = "it describes lognormal repairs, and repair is exponential"
    if values.get("acceptable") is None and values.get("rejectable") is None:
        reasons |= dict.fromkeys(
            _RISKS, "a demonstration test also needs acceptable and rejectable"
        )
    return reasons


DECLARATION = Declaration(
    __name__,
    "availability",
    reading=(*ANY_FILE, "events", "start", "end", "dates"),
    example_file="availability.csv",
    example={"shape": 1.5, "sigma": 0.5, "acceptable": 0.99, "rejectable": 0.98, **_RISKS},
    estimated=("shape", "sigma"),
    idle=_idle,
)
