"""Each way to keep lives gives the rows that were written out by hand from it."""

import numpy as np
import pytest

from relbook import InputError, records

PLAIN = {"time": [5, 9, 7, 4], "censored": [False, True, False, True]}
DAYS = {"time": [24, 240], "censored": [False, True]}
CASES = {
    "words": ("Hours,Status\n5,Failed\n9,Running\n7,Failed\n4,Suspended", {}, PLAIN),
    "letters": ("Serial,Miles,F/S\nA,5,F\nB,9,S\nC,7,F\nD,4,S", {}, PLAIN),
    "a flag": ("hours,failed\n5,1\n9,0\n7,1\n4,0", {}, PLAIN),
    "1 is censored": ("Age,Censored\n5,0\n9,1\n7,0\n4,1", {}, PLAIN),
    "a named flag": ("x,c\n5,0\n9,1\n7,0\n4,1", {"columns": ["life=x", "censored=c"]}, PLAIN),
    "a mode as the status": ("Cycles,Mode\n5,Crack\n9,Suspended\n7,Wear\n4,Suspended", {}, PLAIN),
    "a blank event": ("Hours,Event\n5,fail\n9,\n7,fail\n4,", {}, PLAIN),
    "complete": ("Life (h)\n5\n3", {}, {"time": [5, 3], "censored": [False, False]}),
    "counts": (
        "Hours,State,Qty\n5,F,2\n9,S,30",
        {},
        {"time": [5, 9], "censored": [False, True], "count": [2, 30]},
    ),
    "counts of both": (
        "Hours,Failures,Suspensions\n5,2,0\n9,3,30",
        {},
        {"time": [5, 9, 9], "censored": [False, False, True], "count": [2, 3, 30]},
    ),
    "two lists": (
        "Failures,Suspensions\n5,9\n,4",
        {},
        {"time": [5, 9, 4], "censored": [False, True, True]},
    ),
    "dates": (
        "Installed,Failed on\n2031-05-02,2031-05-03\n2031-05-01,",
        {"end": "2031-05-11"},
        DAYS,
    ),
    "a position with two lives": (
        "Tag,Fitted,Removed,Reason\nA,2031-05-02,2031-05-03,Failure\nA,2031-05-03,2031-05-13,Planned",
        {},
        DAYS,
    ),
    "inspections": (
        "Lower,Upper,Count\n0,5,3\n5,9,2\n9,Inf,40",
        {},
        {
            "time": [5, 9, 9],
            "censored": [False, False, True],
            "after": [0, 5, -1],
            "count": [3, 2, 40],
        },
    ),
    "left and right": (
        "Hours,Event,Count\n5,Left,3\n5,Right,7",
        {},
        {"time": [5, 5], "censored": [False, True], "after": [0, -1], "count": [3, 7]},
    ),
    "late entry": (
        "time,event,entry\n5,1,2\n9,0,0\n7,1,6\n4,0,1",
        {},
        PLAIN | {"start": [2, 0, 6, 1]},
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_lives_are_recognised(saved, name):
    content, options, expected = CASES[name]
    frame = records.read(saved(content), **options)
    assert (frame.attrs["chapter"], frame.attrs["warnings"]) == ("life", [])
    assert frame.replace(np.nan, -1).to_dict("list") == expected


def test_the_fans_are_lives(data):
    """Nelson's 70 fans, of which 12 failed."""
    found = records.read(data / "standby-fans.csv").attrs
    assert (found["chapter"], found["totals"]["systems"], found["totals"]["failures"]) == (
        "life",
        70,
        12,
    )


def test_a_fleet_whose_machines_have_no_known_heading_is_no_list_of_lives(saved):
    rows = "".join(f"{k},{t},{int(t < 90)}\n" for k in "XYZ" for t in (5, 17, 40, 90))
    assert records.read(saved(f"Kessel,time,status\n{rows}")).attrs["chapter"] == "growth"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Life,Status\n5,F\n-3,F\n9,S", "row 3.*negative"),
        ("Life,Status\n5,F\n0,F\n9,S", "row 3.*life of 0"),
        ("Lower,Upper,Count\n0,5,3\n9,5,2", "row 3.*before the inspection"),
        (
            "Installed,Removed\n2031-05-02,2031-05-09\n2031-05-04,2031-05-03",
            "row 3.*after the unit's removal",
        ),
        ("Installed,Failed on\n2031-05-02,2031-05-09\n2031-05-04,", "still running.*--end"),
        ("time,event,entry\n5,1,2\n9,0,12", "row 3.*after the unit's age"),
        ("Hours,Status,Mode\n5,Failed,Suspended\n9,Running,", "row 2.*no cause"),
    ],
)
def test_bad_input_names_its_row(saved, content, message):
    with pytest.raises(InputError, match=message):
        records.read(saved(content), "life")
