"""Growth and wear-out, from a record of failures."""

from relbook._core.analyses import READING, Declaration

DECLARATION = Declaration(__name__, "growth", reading=tuple(READING), example_file="growth.csv")
