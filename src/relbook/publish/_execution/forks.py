"""Import the slow packages once, and fork a worker and a kernel for each notebook.

This process runs no notebook, so every kernel starts from the same state and none sees another's.
Each line of its input names a job. When a job ends, its folder gets a file named ``status``.
"""

import gc
import json
import multiprocessing
import os
import sys
from importlib import import_module
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import Any

import numpy as np
from ipykernel.kernelapp import IPKernelApp
from jupyter_client.manager import AsyncKernelManager
from jupyter_client.provisioning.local_provisioner import LocalProvisioner

from relbook._core.disk.files import write
from relbook._render.isolation import isolate
from relbook.publish._execution import worker

_SLOW_IMPORTS = (
    "pandas scipy.integrate scipy.optimize scipy.stats matplotlib.pyplot "
    "matplotlib.backends.backend_agg ipykernel.debugger nbformat.v4 "
    "relbook.publish._execution.kernel relbook.notebook relbook.notebook.plots relbook.ledger "
    "relbook.records.internal relbook.systems relbook.availability relbook.load_sharing "
    "relbook.standby relbook.growth"
)


def _kernel(orders: Connection, home: str) -> None:
    os.setsid()
    os.chdir(home)
    np.random.seed()  # noqa: NPY002 (else every kernel would draw the same unseeded numbers)
    sys.argv = ["ipykernel_launcher", *orders.recv()]
    IPKernelApp.launch_instance(parent_handle=os.getppid())


def _manager_of(kernel: BaseProcess, orders: Connection) -> type[AsyncKernelManager]:
    """A manager that starts `kernel`, which was forked before papermill had threads or sockets."""

    class Provisioner(LocalProvisioner):
        launched = False

        async def launch_kernel(self, cmd: list[str], **_: Any) -> Any:
            orders.send(cmd[cmd.index("-f") :])
            self.launched = True
            return self.connection_info

        @property
        def has_process(self) -> bool:
            return self.launched and kernel.is_alive()

        async def poll(self) -> int | None:
            return kernel.exitcode

        async def wait(self) -> int | None:
            kernel.join()
            return kernel.exitcode

        async def kill(self, restart: bool = False) -> None:
            worker.kill_descendants()
            kernel.join()

    class Manager(AsyncKernelManager):
        def __init__(self, **options: Any) -> None:
            super().__init__(**options)
            self.provisioner = Provisioner(kernel_spec=self.kernel_spec, parent=self)

    return Manager


def _work(folder: str, home: str) -> None:
    os.chdir(folder)
    with Path("log.txt").open("wb") as log:
        for stream in (sys.stdout, sys.stderr):
            os.dup2(log.fileno(), stream.fileno())
    os.environ.update(worker.own_variables(Path(folder)))
    theirs, ours = multiprocessing.Pipe(duplex=False)
    kernel = multiprocessing.Process(target=_kernel, args=(theirs, home))
    kernel.start()
    try:
        worker.run(home, kernel_manager_class=_manager_of(kernel, ours))
    finally:
        kernel.kill()


def import_slow_packages() -> None:
    gc.disable()
    os.environ["MPLBACKEND"] = "module://matplotlib_inline.backend_inline"  # as ipykernel sets it
    isolate()
    for name in _SLOW_IMPORTS.split():
        import_module(name)
    import_module("nbformat.v4").new_notebook()  # compiles the schema
    gc.freeze()
    gc.enable()


def main() -> None:
    multiprocessing.set_start_method("fork")  # here, so that Windows can import this module
    import_slow_packages()
    running: dict[str, BaseProcess] = {}
    with os.fdopen(worker.line_to_parent(), "rb", buffering=0) as jobs:
        while True:
            if jobs.fileno() in wait([jobs.fileno(), *(p.sentinel for p in running.values())], 0.1):
                if not (line := jobs.readline()):
                    return worker.kill_descendants()  # the parent has ended, or has had enough
                folder, home = json.loads(line)
                running[folder] = multiprocessing.Process(target=_work, args=(folder, home))
                running[folder].start()
            for folder in [each for each in running if not running[each].is_alive()]:
                write(Path(folder) / "status", str(running.pop(folder).exitcode))


if __name__ == "__main__":
    main()
