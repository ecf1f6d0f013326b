"""Execute notebooks side by side, each with a kernel of this Python."""

import json
import os
import re
import sys
import time
from collections.abc import Generator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path

from relbook._core.disk.book import (
    PLAIN_KERNEL,
    Notebook,
    notebook_text,
    read_notebook,
    stored,
    tags,
)
from relbook._core.errors import BuildError, InputError
from relbook._released.chapters import made_true
from relbook.publish._execution import launch

_KERNEL = {
    "argv": [
        sys.executable,
        "-m",
        "ipykernel_launcher",
        "-f",
        "{connection_file}",
        "--HistoryManager.enabled=False",
        "--IPKernelApp.exec_lines="
        "__import__('relbook.publish._execution.kernel', fromlist=['prepare']).prepare()",
    ],
    "display_name": "relbook",
    "language": "python",
}


@dataclass(frozen=True)
class Job:
    name: str
    notebook: Notebook
    home: Path  # where the kernel starts: beside the source, as in Jupyter
    parameters: Mapping[str, object] = field(default_factory=dict)
    may_refuse: bool = False  # an InputError about the user's inputs is bad input, not a fault


@dataclass(frozen=True)
class Outcome:
    job: Job
    seconds: float
    executed: Notebook
    error: BuildError | InputError | None


def execute(jobs: Sequence[Job], root: Path) -> Generator[Outcome, None, None]:
    """Yield each job's outcome as it ends. Closing the iterator stops the rest."""
    waiting = list(jobs)
    running: list[tuple[Job, Path, launch.Poll, float]] = []
    workers = min(os.cpu_count() or 1, 6)
    with ExitStack() as folders, ExitStack() as processes:
        if len(jobs) > 1 and launch.can_fork():
            start = launch.by_fork(root, launch.scratch(folders), processes)
            workers += 1  # a kernel spends part of its short life waiting for messages
        else:
            start = launch.afresh(root, processes)
        while waiting or running:
            while waiting and len(running) < workers:
                job, folder = waiting.pop(0), launch.scratch(folders)
                _lay_out(job, folder)
                running.append((job, folder, start(folder, job.home), time.monotonic()))
            time.sleep(0.02)
            for entry in list(running):
                job, folder, poll, started = entry
                if (status := poll()) is not None:
                    running.remove(entry)
                    yield Outcome(job, time.monotonic() - started, *_collect(job, folder, status))


def _lay_out(job: Job, folder: Path) -> None:
    kernel = folder / "jupyter" / "kernels" / "relbook"
    kernel.mkdir(parents=True)
    (kernel / "kernel.json").write_text(json.dumps(_KERNEL), encoding="utf-8")
    (folder / "in.ipynb").write_text(notebook_text(made_true(job.notebook)), encoding="utf-8")
    (folder / "parameters.json").write_text(json.dumps(dict(job.parameters)), encoding="utf-8")


def _collect(
    job: Job, folder: Path, status: int
) -> tuple[Notebook, BuildError | InputError | None]:
    if status:
        return job.notebook, BuildError(
            f"{job.name}: the kernel stopped.\n{launch.log_end(folder)}"
        )
    notebook = read_notebook(folder / "out.ipynb")
    notebook["metadata"].pop("papermill", None)  # paths and clock times
    notebook["metadata"]["kernelspec"] = PLAIN_KERNEL
    for cell in notebook["cells"]:
        for key in ("papermill", "execution"):
            cell["metadata"].pop(key, None)
    return notebook, _first_fault(job, notebook)


def _first_fault(job: Job, notebook: Notebook) -> BuildError | InputError | None:
    """An exception or a warning, with the cell that raised it."""
    numbers = {cell.get("id"): number for number, cell in enumerate(job.notebook["cells"], start=1)}
    for cell in notebook["cells"]:
        for output in cell.get("outputs", []):
            if output["output_type"] == "error":
                refusal = next(stored({"cells": [cell]}, "refusal"), None)
                if refusal and job.may_refuse and (job.parameters or "report" in tags(cell)):
                    return InputError(refusal)
                fault = f"{output['ename']}: {output['evalue']}"
            elif output.get("name") == "stderr":
                fault = "it warned: " + "".join(output["text"])
            else:
                continue
            first_line = cell["source"].strip().partition("\n")[0]
            place = (
                f"{job.name}, cell {numbers.get(cell['id'], '?')} (id {cell['id']}, `{first_line}`)"
            )
            return BuildError(f"{place}: " + re.sub(r"\x1b\[[0-9;]*m", "", fault).strip())
    return None
