"""Start the process that runs the notebook in a job's folder: a new one, or a fork."""

import contextlib
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import TypeAlias

from relbook._core.disk.location import BOOK_VARIABLE
from relbook._core.errors import BuildError

Poll: TypeAlias = Callable[[], int | None]  # gives the exit status once there is one
Start: TypeAlias = Callable[[Path, Path], Poll]  # takes the job's folder and the kernel's


def scratch(cleanup: ExitStack) -> Path:
    folder = tempfile.TemporaryDirectory(prefix="relbook-", ignore_cleanup_errors=True)
    return Path(cleanup.enter_context(folder))


def can_fork() -> bool:
    """A fork is unsafe on macOS. Only sockets in a folder, with a short path, cannot clash."""
    return sys.platform == "linux" and len(os.fsencode(tempfile.gettempdir())) < 60


def afresh(root: Path, cleanup: ExitStack) -> Start:
    return lambda folder, home: (
        _spawn(["relbook.publish._execution.worker", str(home)], folder, root, cleanup).poll
    )


def by_fork(root: Path, own_folder: Path, cleanup: ExitStack) -> Start:
    server = _spawn(["relbook.publish._execution.forks"], own_folder, root, cleanup)

    def poll(status: Path) -> int | None:
        if server.poll() is not None:
            raise BuildError(f"The notebooks could not be started.\n{log_end(own_folder)}")
        return int(status.read_bytes()) if status.is_file() else None

    def start(folder: Path, home: Path) -> Poll:
        assert server.stdin
        with contextlib.suppress(BrokenPipeError):  # `poll` says why
            server.stdin.write(json.dumps([str(folder), str(home)]).encode() + b"\n")
        return lambda: poll(folder / "status")

    return start


def log_end(folder: Path) -> str:
    return (folder / "log.txt").read_text(encoding="utf-8", errors="replace")[-1500:]


def _spawn(
    words: list[str], folder: Path, root: Path, cleanup: ExitStack
) -> subprocess.Popen[bytes]:
    search_path = os.environ.get("PYTHONPATH", "").split(os.pathsep)
    environment = os.environ | {
        BOOK_VARIABLE: str(root),
        "PYTHONPATH": os.pathsep.join(str(Path(part).resolve()) for part in search_path if part),
        "PYTHONUTF8": "1",
        "PYTHONHASHSEED": "0",
        "OPENBLAS_NUM_THREADS": "1",  # the notebooks are the parallel part, and sums stay in order
        "OMP_NUM_THREADS": "1",
    }
    if settings := environment.get("MPLCONFIGDIR"):
        environment["MPLCONFIGDIR"] = str(Path(settings).absolute())
    with (folder / "log.txt").open("wb") as log:
        process = subprocess.Popen(
            [sys.executable, "-m", *words],
            bufsize=0,
            cwd=folder,
            env=environment,
            stdin=subprocess.PIPE,
            stdout=log,
            stderr=log,
            start_new_session=True,  # Ctrl-C reaches only us, and we stop it in good order
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),  # the same on Windows
        )
    cleanup.callback(process.communicate)  # closes its input, which stops it
    return process
