"""Run Jupyter Book on the staged pages, in this process."""

import contextlib
import gc
import io
import os
import re
from pathlib import Path

from relbook._core.errors import BuildError
from relbook.publish._site.repository import configuration

EXTENSION = "relbook.sphinx"
building: list[Path] = []  # tells the extension which book is staged already


def run_sphinx(root: Path, stage: Path, work: Path) -> None:
    log = io.StringIO()
    building.append(root)
    gc.disable()  # Sphinx keeps nearly all that it makes, so looking for garbage only costs time
    try:
        with contextlib.redirect_stderr(log):
            outcome = _jupyter_book(root, stage, work)
    finally:
        gc.freeze()
        gc.enable()
        building.clear()
    if isinstance(outcome, KeyboardInterrupt):
        raise outcome
    if outcome:
        report = re.sub(r"\x1b\[[0-9;]*m", "", log.getvalue()).replace(f"{stage}{os.sep}", "")
        warnings = [
            line for line in report.splitlines() if re.search("WARNING|ERROR|CRITICAL", line)
        ]
        raise BuildError("The site did not build.\n" + ("\n".join(warnings) or report[-3000:]))


def _jupyter_book(root: Path, stage: Path, work: Path) -> object:
    """A status or an exception, as Jupyter Book returns it."""
    from jupyter_book.config import get_final_config
    from jupyter_book.sphinx import build_sphinx

    settings, _ = get_final_config(
        user_yaml=configuration(stage),
        cli_config={"latex_individualpages": False},
        validate=False,
    )
    extensions = settings["extensions"]
    if EXTENSION not in extensions:  # the _config.yml of release 0.1 does not name it
        extensions.append(EXTENSION)
    return build_sphinx(
        stage,
        work / "html",
        doctreedir=work / "doctrees",
        noconfig=True,
        path_config=root / "_config.yml",
        confoverrides={
            "extensions": extensions,
            "external_toc_path": (root / "_toc.yml").as_posix(),
            "latex_individualpages": False,
        },
        quiet=True,
        warningiserror=True,
        keep_going=True,
    )
