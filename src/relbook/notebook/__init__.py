"""What a chapter needs besides mathematics: prose with computed values, tables and figures."""

from relbook._core.text import apart, rounded
from relbook._render.html import literal
from relbook.notebook import plots
from relbook.notebook._display import Opening, example, provenance, results, say, table
from relbook.notebook._parameters import read_parameters
from relbook.notebook._slider import slider

__all__ = [
    "Opening",
    "apart",
    "example",
    "literal",
    "plots",
    "provenance",
    "read_parameters",
    "results",
    "rounded",
    "say",
    "slider",
    "table",
]
