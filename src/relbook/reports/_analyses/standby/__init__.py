"""Cold spares, from a model alone."""

from relbook._core.analyses import Declaration

DECLARATION = Declaration(__name__, "standby", reading=())
