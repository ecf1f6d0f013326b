"""The door to IPython, opened late so that reports can do without it."""

import re
import sys
from typing import Any


def display(bundle: dict[str, Any], **options: Any) -> Any:
    """Show a bundle of MIME types."""
    from IPython.display import display as show

    return show(bundle, raw=True, **options)


def executed() -> list[str]:
    """The cells that this kernel has run."""
    return list(map(str, getattr(sys.modules.get("__main__"), "In", [])))


def injected() -> set[str]:
    """The names that papermill has set in this kernel, in the cell that it adds."""
    added = [cell for cell in executed() if cell.startswith("# Parameters\n")]
    return set(re.findall(r"(?m)^(\w+) = ", "\n".join(added)))
