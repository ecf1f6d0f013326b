"""Ctrl-C before the command has loaded."""

import subprocess
import sys

import pytest

PROGRAM = """
import runpy, signal, sys

class Interrupt:
    def find_spec(self, name, *_):
        if name == {module!r}:
            try:
                signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt:
                raise {error} from None

signal.signal(signal.SIGINT, signal.default_int_handler)
sys.modules.pop({module!r}, None)
sys.meta_path.insert(0, Interrupt())
sys.argv[1:] = ["analyse", "times.csv"]
runpy.run_module("relbook", run_name="__main__")
"""


@pytest.mark.parametrize(
    ("module", "error"),
    [
        ("relbook._core", "KeyboardInterrupt"),
        ("argparse", "KeyboardInterrupt"),
        ("numpy", "ImportError"),  # what a compiled module makes of it
    ],
)
def test_ctrl_c_during_an_import_prints_one_line(module, error):
    program = PROGRAM.format(module=module, error=error)
    ended = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (ended.returncode, ended.stderr) == (130, "relbook: interrupted.\n")
