"""What a kernel that relbook starts does before its first cell."""

import gc
import warnings
from typing import Any

from IPython.core.getipython import get_ipython

from relbook._core.errors import DataWarning, InputError
from relbook._core.text import one_line
from relbook._render.isolation import isolate
from relbook._render.kernel import display
from relbook.reports.internal import warning_box


def prepare() -> None:
    gc.set_threshold(100_000)  # speeds up imports
    isolate()
    usual = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        """A doubt about the data is for the reader. Any other warning fails the notebook."""
        if issubclass(category, DataWarning):
            text = one_line(message)
            display({"text/html": warning_box([text])}, metadata={"relbook": {"warning": text}})
        else:
            usual(message, category, *place, **more)

    warnings.showwarning = show
    if shell := get_ipython():
        shell.events.register("post_run_cell", _mark_bad_input)


def _mark_bad_input(result: Any) -> None:
    """An error's output has only the name of its class, which does not tell a subclass."""
    if isinstance(error := getattr(result, "error_in_exec", None), InputError):
        display({"text/plain": ""}, metadata={"relbook": {"refusal": str(error)}})
