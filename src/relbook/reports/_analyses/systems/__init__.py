"""A system's reliability, from tests of its components."""

from relbook._core.analyses import Declaration

DECLARATION = Declaration(
    __name__,
    "systems",
    example_file="series-parallel.csv",
    example={"structure": "series(parallel(A, B), C)"},
)
