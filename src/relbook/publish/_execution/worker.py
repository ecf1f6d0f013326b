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


def line_to_parent() -> int:
    """Our input, moved aside, so that nothing else in this process or its children waits on it."""
    line = os.dup(0)
    with Path(os.devnull).open("rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    return line


def _end_with_parent(line: int) -> None:
    """The parent holds our input open. However it ends, the kernel must not outlive it."""
    os.read(line, 1)
    kill_descendants()
    os._exit(1)


def run(home: str, **options: object) -> None:
    parameters = json.loads(Path("parameters.json").read_bytes())
    # Kernels that start together can pick the same TCP port. Sockets in our folder cannot clash.
    sockets = str(Path("kernel").absolute())
    local = os.name == "posix" and len(os.fsencode(sockets)) < 95  # a socket's path must be short
    manager = {"transport": "ipc", "ip": sockets} if local else {}
    manager["connection_file"] = f"{sockets}.json"  # elsewhere it would outlast an interruption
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
            config=Config({"KernelManager": manager}),
            **options,
        )


def main() -> None:
    threading.Thread(target=_end_with_parent, args=[line_to_parent()], daemon=True).start()
    os.environ.update(own_variables(Path.cwd()))
    try:
        run(sys.argv[1])
    except RuntimeError as error:
        if "before replying" not in str(error):
            raise
        run(sys.argv[1])  # a clash of ports, before any cell has run


if __name__ == "__main__":
    main()
