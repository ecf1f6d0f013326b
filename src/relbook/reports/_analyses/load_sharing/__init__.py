"""Units that share a load, from a trial or from a model."""

from relbook._core.analyses import ANY_FILE, Declaration

DECLARATION = Declaration(
    __name__,
    "load_sharing",
    reading=(*ANY_FILE, "end"),
    example={"mission_time": 10.0},
    without_data=("mean_life", "load_factors", "n"),
)
