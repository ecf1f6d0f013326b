"""Figures that are the same, and that get drawn, whatever the user's Matplotlib settings."""

import contextlib
import logging
import os
from importlib import import_module
from pathlib import Path


def isolate() -> None:
    """Import Matplotlib with its own defaults. Call this before anything else imports it."""
    # It logs a slow font scan and a folder that it cannot write, and gets by in both cases.
    logging.getLogger("matplotlib").setLevel(logging.ERROR)
    if not os.environ.get("MPLBACKEND", "").startswith("module://matplotlib_inline"):
        os.environ.pop("MPLBACKEND", None)
    if folder := os.environ.get("MPLCONFIGDIR"):
        os.environ["MPLCONFIGDIR"] = str(Path(folder).absolute())
    with contextlib.chdir(Path(__file__).parent):  # a matplotlibrc here comes before all others
        import_module("matplotlib")
