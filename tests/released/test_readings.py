"""A file that release 0.2 read is read the same. readings.json was recorded from that release.

It has the small text files of its tests and its manual, and invented records of each layout.
"""

import hashlib
import json
from pathlib import Path

import pytest

from relbook import records

READINGS = json.loads(Path(__file__).with_name("readings.json").read_bytes())


@pytest.mark.parametrize("old", READINGS, ids=lambda old: old["file"][:30])
def test_a_file_gives_the_table_that_it_gave(old, tmp_path):
    (path := tmp_path / "data.csv").write_bytes(old["file"].encode())
    frame = records.read(path, **old["given"])
    assert frame.attrs["chapter"] == old["chapter"]
    assert list(frame.attrs["totals"].values()) == pytest.approx(old["totals"])
    table = frame.round(6).to_csv(index=False, lineterminator="\n")
    assert hashlib.sha256(table.encode()).hexdigest()[:12] == old["frame"]
    assert bool(frame.attrs["warnings"]) == old["warned"]


def test_a_question_still_takes_more_words(tmp_path):
    (path := tmp_path / "a.csv").write_text("time\n14\n3\n")
    with pytest.raises(records.Question) as asked:
        records.read(path)
    assert str(asked.value.with_words(["--out", "my results"])).endswith(' --out "my results"')
