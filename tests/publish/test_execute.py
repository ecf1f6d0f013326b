"""Kernels, which are forks of one process where the platform allows."""

import json
import time
from contextlib import closing

import psutil
import pytest

from relbook._core.disk.book import code_cell, new_notebook
from relbook.notebook import read_parameters
from relbook.publish._execution.execute import Job, execute
from tests.books import ROOT


def jobs(folder, *sources):
    return [
        Job(str(number), json.loads(new_notebook([code_cell(source)])), folder)
        for number, source in enumerate(sources)
    ]


def test_kernels_share_no_state_find_their_folder_and_fail_alone(tmp_path):
    (tmp_path / "beside.py").write_text("import numpy")
    source = (
        "from beside import numpy\nassert not hasattr(numpy, 'mark')\nnumpy.mark = 1\n"
        "print(numpy.random.rand())"
    )
    dying = "import os; os._exit(3)"
    outcomes = {o.job.name: o for o in execute(jobs(tmp_path, dying, *[source] * 4), ROOT)}
    assert "the kernel stopped" in str(outcomes.pop("0").error)
    assert [each.error for each in outcomes.values()] == [None] * 4
    assert len({str(each.executed["cells"][0]["outputs"]) for each in outcomes.values()}) == 4


def test_stopping_early_leaves_no_kernel(tmp_path):
    slow = "import os, time\nopen('pid', 'w').write(str(os.getpid()))\nos.rename('pid', 'ready')"
    waiting = "import os, time\nwhile not os.path.exists('ready'): time.sleep(0.02)"
    with closing(execute(jobs(tmp_path, f"{slow}\ntime.sleep(20)", waiting), ROOT)) as outcomes:
        if next(outcomes).job.name == "0":
            pytest.skip("one core runs one notebook at a time")
        kernel = psutil.Process(int((tmp_path / "ready").read_text()))
    time.sleep(0.3)
    assert not kernel.is_running() or kernel.status() == psutil.STATUS_ZOMBIE


@pytest.mark.parametrize(
    ("chapter", "name", "text", "meant"),
    [
        ("availability", "shape", "none", None),
        ("load-sharing", "load_factors", "[1.5, 3]", [1.5, 3]),
    ],
)
def test_text_from_plain_papermill_means_what_it_does_to_run(chapter, name, text, meant):
    variables = {name: text}
    read_parameters(chapter, variables)
    assert variables[name] == meant
