"""The lives of separate units, some of which had not failed."""

from relbook._core.analyses import ANY_FILE, Declaration

DECLARATION = Declaration(__name__, "life", reading=(*ANY_FILE, "events", "end", "dates"))
