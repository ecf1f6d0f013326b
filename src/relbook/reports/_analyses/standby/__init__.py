"""Cold spares, from a model or from a record of the units' lives."""

from collections.abc import Mapping

from relbook._core.analyses import ANY_FILE, Declaration

_FITTED = {"shape": 3.5, "scale": 200.0}


def _idle(values: Mapping[str, object]) -> dict[str, str]:
    if values.get("data"):
        return dict.fromkeys(_FITTED, "it is fitted to the data")
    return {"confidence_level": "a bound needs data"}


DECLARATION = Declaration(
    __name__,
    "standby",
    reading=(*ANY_FILE, "events", "end", "dates"),
    reads_as="life",
    example={**_FITTED, "mission_time": 150.0, "active": 2, "spares": 1, "cost_ratio": 10.0},
    without_data=tuple(_FITTED),
    idle=_idle,
)
