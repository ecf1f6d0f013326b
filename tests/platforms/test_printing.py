"""A script stands in for a browser that stays after printing, or leaves before it."""

import sys
from pathlib import Path

import psutil
import pytest

from relbook._core.errors import BuildError
from relbook._render import chromium

PDF = b"%PDF-1.4 first half, second half\n%%EOF\n"
BROWSER = f"""
import os, subprocess, sys, time
manner, pids, *flags = sys.argv[1:]
with open(pids, "a") as file:
    print(os.getpid(), file=file)
if manner == "hands over":
    subprocess.Popen([sys.executable, __file__, "stays", pids, *flags])
    sys.exit()
[path] = [flag.partition("=")[2] for flag in flags if flag.startswith("--print-to-pdf=")]
with open(path, "wb", buffering=0) as file:
    file.write({PDF[:20]})
    if manner != "stays":
        print("no paper", flush=True)
        sys.exit(manner == "fails")
    time.sleep(0.4)
    file.write({PDF[20:]})
time.sleep(100)
"""


@pytest.fixture
def print_with(monkeypatch):
    def run(manner):
        Path("browser.py").write_text(BROWSER)
        monkeypatch.setenv("CHROMIUM", sys.executable)
        monkeypatch.setattr(chromium, "_FLAGS", ["browser.py", manner, "pids"])
        monkeypatch.setattr(chromium, "_GRACE", 0.2)
        chromium.print_to_pdf(Path("times.csv"), Path("page.pdf"))

    return run


@pytest.mark.parametrize("manner", ["stays", "hands over"])
def test_the_whole_file_is_awaited_and_the_browser_is_then_ended(print_with, manner):
    print_with(manner)
    assert Path("page.pdf").read_bytes() == PDF
    pids = list(map(int, Path("pids").read_text().split()))
    left = [each for each in psutil.process_iter(["status"]) if each.pid in pids]
    assert pids and all(each.info["status"] == psutil.STATUS_ZOMBIE for each in left)


@pytest.mark.parametrize("manner", ["fails", "gives up quietly"])
def test_half_a_file_replaces_nothing(print_with, manner):
    Path("page.pdf").write_text("earlier")
    with pytest.raises(BuildError, match="no paper"):
        print_with(manner)
    assert Path("page.pdf").read_text() == "earlier"
