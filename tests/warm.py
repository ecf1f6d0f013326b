"""Run ``python -m MODULE`` in a fork of a process that has the slow packages imported already.

Most of a small command's time goes on imports, three times over: its own, papermill's and the
kernel's. The server runs no command itself, so every run starts from the same state. The notebooks
that a run starts are forked from the server too.
"""

import atexit
import gc
import io
import json
import os
import pkgutil
import runpy
import select
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import traceback
from functools import cache
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

ADDRESS = "RELBOOK_WARM_SERVER"
MORE_IMPORTS = (
    "jupyter_book.cli.main jupyter_book.config jupyter_book.sphinx myst_nb.sphinx_ext "
    "sphinx_book_theme sphinxcontrib.bibtex sphinx_design.extension sphinx_external_toc.events "
    "sphinx.ext.autodoc sphinx.ext.intersphinx sphinx.ext.napoleon"
)
# The packages of relbook whose every module is imported too.
WHOLE = ("_cli", "course", "publish", "reports")


class Process:
    """As much of ``subprocess.Popen`` as relbook and the tests use."""

    def __init__(self, command, *, cwd, env, stdout, stderr, **_):
        theirs, ours = os.pipe()
        self.stdin, self.returncode = open(ours, "wb", buffering=0), None  # noqa: PTH123, SIM115
        self.line = socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)
        self.line.connect(address())
        order = json.dumps([command[command.index("-m") + 1 :], str(cwd), dict(env)])
        socket.send_fds(self.line, [order.encode()], [theirs, stdout.fileno(), stderr.fileno()])
        os.close(theirs)

    def poll(self, patience=0):
        if self.returncode is None and select.select([self.line], [], [], patience)[0]:
            with self.line:
                self.returncode = int(self.line.recv(16))
        return self.returncode

    def communicate(self):
        self.stdin.close()
        self.poll(patience=None)


def run(command, cwd, env):
    with tempfile.TemporaryFile() as stdout, tempfile.TemporaryFile() as stderr:
        process = Process(command, cwd=cwd, env=env, stdout=stdout, stderr=stderr)
        process.communicate()
        texts = [Path(f"/dev/fd/{f.fileno()}").read_text("utf-8") for f in (stdout, stderr)]
    return subprocess.CompletedProcess(command, process.returncode, *texts)


@cache
def address():
    """The first call starts the server, which ends when its input closes."""
    if ADDRESS in os.environ:
        return os.environ[ADDRESS]
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder)
    as_for_a_kernel = {"PYTHONUTF8": "1", "PYTHONHASHSEED": "0", "OMP_NUM_THREADS": "1"}
    as_for_a_kernel["PYDEVD_DISABLE_FILE_VALIDATION"] = "1"  # its notice would reach the terminal
    with socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET) as listener:
        listener.bind(f"{folder}/socket")
        listener.listen()
        server = subprocess.Popen(
            [sys.executable, "-P", __file__, str(listener.fileno())],
            env=os.environ | as_for_a_kernel | {ADDRESS: f"{folder}/socket"},
            stdin=subprocess.PIPE,
            pass_fds=[listener.fileno()],
        )
    atexit.register(server.communicate)
    return f"{folder}/socket"


def for_notebooks(replace):
    """Have relbook start its notebooks from the server. `replace` sets an attribute."""
    from relbook.publish._execution import launch

    def by_fork(root, cleanup):
        return launch.by_fork(root, launch.scratch(cleanup), cleanup)

    if launch.can_fork():
        replace(launch, "subprocess", SimpleNamespace(Popen=Process, PIPE=subprocess.PIPE))
        replace(launch, "afresh", by_fork)


def warm_up():
    from relbook.publish._execution.forks import import_slow_packages

    import_slow_packages()
    gc.disable()
    for name in (*MORE_IMPORTS.split(), *import_module("sphinx.application").builtin_extensions):
        import_module(name)
    for package in (import_module(f"relbook.{name}") for name in WHOLE):
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            import_module(module.name)
    figure = import_module("matplotlib.figure").Figure()
    figure.subplots().set_title("$x$")
    figure.savefig(io.BytesIO())
    import_module("bs4").BeautifulSoup("", "html.parser").select("a.b#c > d[e='f']:not(.g)")
    gc.freeze()
    gc.enable()


def become(words, cwd, env, streams):
    for number, stream in enumerate(streams):
        os.dup2(stream, number)
        os.close(stream)
    os.chdir(cwd)
    kept, own_folders = {ADDRESS: address()}, os.environ.get("PYTHONPATH")
    os.environ.clear()
    os.environ.update(env | kept)
    if (folders := env.get("PYTHONPATH")) and folders != own_folders:  # relbook may be altered
        sys.path[:0] = folders.split(os.pathsep)
        for name in [name for name in sys.modules if name.partition(".")[0] == "relbook"]:
            del sys.modules[name]
    sys.argv = words
    for_notebooks(setattr)
    if ":" in words[0]:  # an entry point
        pkgutil.resolve_name(words[0])()
    else:
        sys.modules.pop(words[0], None)  # it runs as __main__
        runpy.run_module(words[0], run_name="__main__", alter_sys=True)


def answer(line):
    order, streams, *_ = socket.recv_fds(line, 2**20, 3)
    status = 0
    try:
        become(*json.loads(order), streams)
    except SystemExit as stop:
        status = stop.code or 0
    except BaseException:
        traceback.print_exc()
        status = 1
    sys.stdout.flush()
    sys.stderr.flush()
    line.send(str(status).encode())


def serve(listener):
    warm_up()
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # ended forks need no collecting
    while listener in select.select([listener, sys.stdin], [], [])[0]:
        with listener.accept()[0] as line:
            if not os.fork():
                try:
                    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
                    listener.close()
                    answer(line)
                finally:
                    os._exit(0)


if __name__ == "__main__":
    serve(socket.socket(fileno=int(sys.argv[1])))
