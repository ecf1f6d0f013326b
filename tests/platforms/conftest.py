"""What Windows and macOS do differently, simulated so that it is tested on any system."""

from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def in_a_folder_with_a_record(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("times.csv").write_text("time\n3\n10\n31\n55\n120\n")
