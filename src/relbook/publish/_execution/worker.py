"""Run ``in.ipynb`` through papermill, with the kernel in the folder given as the argument."""

import contextlib
import json
import os
import sys
import threading
from pathlib import Path

import papermill
import psutil
from traitlets.config import Config


def kill_descendants() -> None:
    for child in psutil.Process().children(recursive=True):
        with contextlib.suppress(psutil.Error):
            child.kill()


def own_variables(folder: Path) -> dict[str, str]:
    """The user's kernels and start-up files must not change a result."""
    return {"JUPYTER_PATH": str(folder / "jupyter"), "IPYTHONDIR": str(folder / "ipython")}


def _end_with_parent() -> None:
    """The parent holds our input open. However it ends, the kernel must not outlive it."""
    os.read(sys.stdin.fileno(), 1)
    kill_descendants()
    os._exit(1)


def run(home: str, **options: object) -> None:
    parameters = json.loads(Path("parameters.json").read_bytes())
    # Kernels that start together can pick the same TCP port. Sockets in our folder cannot clash.
    sockets = str(Path("kernel").absolute())
    local = os.name == "posix" and len(os.fsencode(sockets)) < 95  # a socket's path must be short
    # The parent reads a cell's error from the output.
    with contextlib.suppress(papermill.PapermillExecutionError):
        papermill.execute_notebook(
            "in.ipynb",  # relative, since papermill takes braces in a path for parameters
            "out.ipynb",
            cwd=home,
            parameters=parameters or None,
            kernel_name="relbook",
            language="python",
            progress_bar=False,
            request_save_on_cell_execute=False,
            shutdown_kernel="immediate",
            config=Config({"KernelManager": {"transport": "ipc", "ip": sockets} if local else {}}),
            **options,
        )


def main() -> None:
    threading.Thread(target=_end_with_parent, daemon=True).start()
    os.environ.update(own_variables(Path.cwd()))
    try:
        run(sys.argv[1])
    except RuntimeError as error:
        if "before replying" not in str(error):
            raise
        run(sys.argv[1])  # a clash of ports, before any cell has run


if __name__ == "__main__":
    main()
