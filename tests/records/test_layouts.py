"""Each layout gives the totals that were worked out by hand from its rows."""

import re
import shlex
from datetime import datetime, time, timedelta

import openpyxl
import pytest

from relbook import InputError, records

LOG = "start,end\n2024-01-01 00:00,2024-01-01 02:00\n2024-01-02 00:00,2024-01-02 03:00\n"
FLEET = "{}\nA,10\nB,5\nA,30\nB,25\n"

# The file, the options, then the analysis, machines, failures, operating time and downtime.
AVAILABILITY = {
    "log": (LOG, {}, 1, 2, 22, 5),
    "window": (LOG, {"start": "2023-12-31", "end": "2024-01-03"}, 1, 2, 67, 5),
    "overlapping, touching and unsorted": (
        "from,to\n2024-01-02 00:00,2024-01-02 03:00\n2024-01-01 00:00,2024-01-01 02:00\n"
        "2024-01-01 02:00,2024-01-01 04:00\n2024-01-02 01:00,2024-01-02 02:00\n",
        *({}, 1, 2, 20, 7),
    ),
    "open": (LOG + "2024-01-02 20:00,\n", {"end": "2024-01-03"}, 1, 3, 39, 9),
    "planned": (
        "Stopped,Restarted,Type\n2024-01-01 00:00,2024-01-01 02:00,Breakdown\n"
        "2024-01-01 10:00,2024-01-01 14:00,Planned maintenance\n"
        "2024-01-02 00:00,2024-01-02 03:00,Unplanned\n",
        *({}, 1, 2, 18, 5),
    ),
    "the machine stops, then starts": (
        "Start,Stop\n2024-01-01 02:00,2024-01-01 00:00\n2024-01-02 03:00,2024-01-02 00:00\n",
        *({}, 1, 2, 22, 5),
    ),
    "two machines": (
        "Line,Began,Fixed\n"
        "A,2024-01-01 01:00,2024-01-01 03:00\nB,2024-01-01 02:00,2024-01-01 05:00\n"
        "A,2024-01-01 10:00,2024-01-01 11:00\n",
        *({"start": "2024-01-01", "end": "2024-01-02"}, 2, 3, 42, 6),
    ),
    "day first, with AM and PM": (
        "down,up\n"
        "13/01/2024 11:00 PM,14/01/2024 12:30 AM\n15/01/2024 12:30 PM,15/01/2024 1:00 PM\n",
        *({}, 1, 2, 36, 2),
    ),
    "Korean": (
        "고장 발생,복구 완료\n2024년 1월 1일 오후 11시,2024년 1월 2일 오전 1시 30분\n"
        "2024. 1. 3. 오전 1:30,2024. 1. 3. 오후 1:30\n",
        *({}, 1, 2, 24, 14.5),
    ),
    "zones": (
        "start,end\n2024-03-31T01:00+01:00,2024-03-31T04:00+02:00\n2024-04-01T02:00Z,2024-04-01T03:00Z\n",
        *({}, 1, 2, 24, 3),
    ),
    "a date and two clocks": (
        "Date,Start time,End time\n2024-01-01,23:00,01:00\n2024-01-03,01:00,02:30\n",
        *({}, 1, 2, 24, 3.5),
    ),
    "a start and a length": (
        "Failure date,Downtime (min)\n2024-01-01 00:00,120\n2024-01-02 00:00,180\n",
        *({}, 1, 2, 22, 5),
    ),
    "Russian, with commas in the headings": (
        "Наработка, ч;Время восстановления, мин\n163,5;30\n20,5;90,0\n",
        *({}, 1, 2, 184, 2),
    ),
    "two dates and two clocks under codes": (
        "AUSVN,AUZTV,AUSBS,AUZTB\n"
        "2024-01-01,23:00,2024-01-02,01:00\n2024-01-03,01:00,2024-01-03,02:30\n",
        *({"columns": {"down": "AUSVN", "up": "AUSBS"}}, 1, 2, 24, 3.5),
    ),
    "Unix times": (
        "down_since,up_since\n1700000000,1700003600\n1700036000,1700043200\n",
        {},
        1,
        2,
        9,
        3,
    ),
    "Excel's days": (
        "start,end\n45292.3125,45292.395833\n45293.395833,45293.5\n",
        {},
        1,
        2,
        24,
        4.5,
    ),
    "ages for edges": ("start_h,end_h\n10,12\n40,43\n90,91\n", {}, 1, 3, 75, 6),
    "changes of state": (
        "timestamp,state\n2024-01-01 00:00,UP\n2024-01-01 05:00,DOWN\n2024-01-01 07:00,UP\n"
        "2024-01-01 20:00,DOWN\n2024-01-01 21:00,UP\n",
        *({}, 1, 2, 18, 3),
    ),
    "durations": ("uptime,downtime\n456 h,2:30:00\n2 days,45 min\n", {}, 1, 2, 504, 3.25),
    "two units": ("uptime (days),repair (min)\n2,30\n1,90\n", {}, 1, 2, 72, 2),
    "a column of units": ("uptime,repair,unit\n5,1,h\n30,6,min\n", {}, 1, 2, 5.5, 1.1),
    "a multiple": ("uptime (1000 h),repair (h)\n5,1\n", {}, 1, 1, 5000, 1),
    "F and S": ("TTF,TTR,F/S\n50,1,F\n70,,S\n20,2,F\n", {}, 1, 2, 140, 3),
    "censored is 1": ("uptime,repair,censored\n50,1,0\n70,,1\n", {}, 1, 1, 120, 1),
    "a meter": (
        "meter,repair\n50,1\n120,2\n130,3\n",
        *({"chapter": "availability", "columns": {"time": "meter"}}, 1, 3, 130, 6),
    ),
    "periods": (
        "Month,Run hours,Down hours,Breakdowns\nJan,700,44,3\nFeb,690,6,0\nMar,730,14,5\n",
        *({}, 1, 8, 2120, 64),
    ),
}
GROWTH = {
    "a status": ("id,time,status\n1,10,1\n1,40,0\n2,50,0\n", {}, 2, 1, 90),
    "an end row": ("time,event\n5,F\n9,End\n", {}, 1, 1, 9),
    "an end option": (FLEET.format("machine,age"), {"end": 50}, 2, 4, 100),
    "an end column": ("Bus,Miles,Final mileage\nA,10,40\nA,30,40\nB,,50\n", {}, 2, 2, 90),
    "several at once": ("engine,days,count\nA,10,2\nA,25,3\nA,90,0\n", {}, 1, 5, 90),
    "windows": (
        "car,km,event\nA,100,Start\nA,150,Fail\nA,200,End\nA,200,Start\nA,260,End\nA,500,Start\n"
        "A,510,Fail\nA,600,End\nB,70,End\n",
        *({}, 2, 2, 330),
    ),
    "spells": ("id,start,stop,status\n1,0,10,1\n1,10,35,1\n1,35,50,0\n2,0,60,0\n", {}, 2, 2, 110),
    "dates": (
        "asset,failed on\nA,2024-01-02\nB,2024-01-05\nA,2024-01-09\n",
        *({"start": "2024-01-01", "end": "2024-01-11"}, 2, 3, 480),
    ),
    "dates of installation": (
        "asset,installed,failure date\nA,2024-01-01,2024-01-02\nB,2024-01-04,2024-01-05\n"
        "A,2024-01-01,2024-01-09\n",
        *({"end": "2024-01-11"}, 2, 3, 408),
    ),
    "intervals": ("Week,Bugs found\n1,5\n2,0\n3,2\n", {}, 1, 7, 3),
    "from and to": ("From,To,Failures\n0,20,5\n20,50,0\n50,60,2\n", {}, 1, 7, 60),
    "a running total": ("time,cumulative failures\n100,12\n200,18\n", {}, 1, 18, 200),
    "months": ("Month,Failures\n2024-01,3\n2024-02,1\n", {"start": "2024-01-01"}, 1, 4, 1440),
    "a fleet's intervals": (
        "unit,time,failures\nA,10,2\nA,20,0\nA,30,1\nB,10,0\nB,20,4\n",
        *({"counts": "interval"}, 2, 7, 50),
    ),
    "a row for each machine": (
        "System,Times,,,End\nA,5,9,20,30\nB,7,,,40\nC,,,,50\n",
        {},
        3,
        4,
        120,
    ),
    "numbered columns": (
        "System,Failure 1,Failure 2,End of test\nA,5,9,30\nB,7,,40\n",
        *({}, 2, 3, 70),
    ),
    "a machine shown by the order of its times": (
        "Kessel,time\n" + "".join(f"{k},{t}\n" for k in "XYZ" for t in (5, 17, 40, 90)),
        *({"end": 100}, 3, 12, 300),
    ),
    "a cost of 0 ends each record": (
        "Engine,Age,Cost\n" + "".join(f"{m},5,70\n{m},8,31\n{m},9,55\n{m},20,0\n" for m in "ABCD"),
        *({}, 4, 12, 80),
    ),
    "the meter now": ("Bus,Odometer,Current odometer\nA,5,30\nA,9,30\nB,,40\n", {}, 2, 2, 70),
    "an id that numbers the rows": ("id,time\n1,5\n2,9\n3,30\n", {}, 1, 3, 30),
}
LOADS = {
    "units": ("Test,Pump A,Pump B\n1,9,5\n2,3,8\n", {}, 2, 4, 17),
    "gaps": ("gap1,gap2,gap3\n9,5,1\n3,8,2\n", {}, 2, 6, 28),
}
CASES = {
    f"{chapter}: {name}": (chapter, *case)
    for chapter, cases in (
        ("availability", AVAILABILITY),
        ("growth", GROWTH),
        ("load-sharing", LOADS),
    )
    for name, case in cases.items()
}


def totals(frame):
    found = frame.attrs["totals"]
    names = ("systems", "failures", "operating_time", "down_time")
    return [found[name] for name in names if found[name] is not None]


@pytest.mark.parametrize("name", CASES)
def test_a_layout_is_read_with_no_warning(saved, name):
    chapter, content, options, *expected = CASES[name]
    frame = records.read(saved(content), **options)
    assert (frame.attrs["chapter"], frame.attrs["warnings"]) == (chapter, [])
    assert totals(frame) == pytest.approx(expected)


def test_a_planned_stop_censors_and_an_open_outage_is_unfinished(saved):
    text = "down,up,kind\n10,12,fault\n20,25,planned\n40,,fault\n"
    frame = records.read(saved(text), columns={"down": "down", "up": "up"}, start=0, end=47)
    assert frame.fillna(-1).to_dict("list") == {
        "uptime": [10, 8, 15],
        "repair_time": [2, -1, 7],
        "censored": [False, True, False],
        "unfinished": [False, False, True],
    }


@pytest.mark.parametrize(
    ("content", "options", "warning"),
    [
        ("uptime,repair\n10,1\n25,3\n70,1\n90,2\n", {}, "hour meter"),
        ("hours\n3\n5\n7\n18\n", {}, "sorted by size"),
        ("TBF,TTR\n10,1\n5,2\n", {}, "includes the repair"),
        (FLEET.format("machine,age"), {}, "no stated end"),
        (
            "machine,"
            + LOG.replace("\n2024-01-01", "\nA,2024-01-01").replace("\n2024", "\nB,2024"),
            {},
            "--start",
        ),
        ("start,end,duration (h)\n2024-01-01 00:00,2024-01-01 02:00,9\n", {}, "disagrees"),
        (LOG + "2024-01-02 20:00,\n", {}, "still open"),
        (LOG, {"start": "2024-01-01 01:00"}, "cut short"),
        (
            "start,end,Sorte\n1,2,a\n5,6,b\n8,9,a\n12,13,a\n",
            {"columns": {"down": "start"}},
            "'Sorte'",
        ),
        (
            "day,total\n1,2\n2,5\n3,6\n4,6\n5,8\n6,9\n",
            {"columns": {"failures": "total"}},
            "running total",
        ),
        ("unit,time,test end\nA,,50\nA,9,50\n", {}, "Row 2 has no time"),
        ("uptime,repair\n,1\n5,2\n", {}, "Row 2 has a repair but no uptime"),
        ("time,date\n5,2024-01-01\n9,2024-02-01\n", {}, "'date'"),
        ("time,x\n5,1\n9,0\n", {"columns": {"time": "time"}}, "'x'"),
        ("first,second,last failure\n5,8,10\n", {"chapter": "load-sharing"}, "'last failure'"),
        ("unit,time,status\nA,5,1\nB,9,0\nC,7,1\n", {"chapter": "growth"}, "not repaired"),
        ("time,status\n5,F\n9,F\n12,S\n", {}, "--as life"),
        ("month,uptime,downtime\n1,700,20\n2,690,6\n", {"chapter": "availability"}, "periods"),
    ],
)
def test_what_only_the_user_can_know_draws_a_warning(saved, content, options, warning):
    assert warning in " ".join(records.read(saved(content), **options).attrs["warnings"])


def options_in(command):
    words, options = shlex.split(command)[3:], {"columns": [], "events": [], "units": []}
    for flag, value in zip(words[::2], words[1::2], strict=True):
        if flag in ("--column", "--event", "--unit"):
            options[f"{flag[2:]}s"].append(value)
        else:
            options["chapter" if flag == "--as" else flag[2:]] = value
    return options


@pytest.mark.parametrize(
    ("content", "readings"),
    [
        ("time\n14\n3\n20\n", [[3, 3, 37], [1, 3, 20], [1, 3, 37]]),
        ("machine,t,system\nA,5,x\nB,7,x\nA,9,x\n", [[2, 3, 16], [1, 3, 9]]),
        ("time,Ort\n5,N\n7,W\n9,N\n12,W\n", [[1, 4, 12], [2, 4, 21]]),
        ("t1,t2\n5,9\n7,3\n", [[2, 4, 16], [2, 4, 24]]),
        (
            "down,up\n01/02/2024 0:00,01/02/2024 1:00\n01/03/2024 1:00,01/03/2024 2:00\n",
            [[1, 2, 696, 2], [1, 2, 24, 2]],
        ),
        ("component,tested,x\nA,25,4\n", [[4], [21]]),
        ("unit,time,n failures\nA,10,2\nA,20,0\nA,30,1\n", [[1, 3, 30], [1, 3, 30]]),
        ("unit,age,event\nA,5,Leck\nA,9,Schluss\n", [[1, 1, 9], [1, 2, 9]]),
        ("it's $x,time\nN,5\nW,7\nN,9\nW,12\n", [[1, 4, 12], [2, 4, 21]]),
    ],
)
def test_each_of_two_readings_gets_a_command_that_gives_it(saved, content, readings):
    path = saved(content)
    with pytest.raises(records.Question) as asked:
        records.read(path)
    commands = re.findall(r"relbook analyse .*", str(asked.value))
    assert [totals(records.read(path, **options_in(each))) for each in commands] == readings


LIVES = "time,failures\n450,1\n460,0\n1150,1\n1560,0\n1600,1\n2070,0\n"


def test_sorted_counts_of_0_and_1_are_asked_about_with_lives_first(saved):
    path = saved(LIVES)
    with pytest.raises(records.Question) as asked:
        records.read(path)
    frames = [
        records.read(path, **options_in(c)) for c in re.findall(r"relbook .*", str(asked.value))
    ]
    assert [totals(frame) for frame in frames] == [[6, 3, 7290], [1, 3, 2070]]
    assert not frames[1].attrs["warnings"]


def test_lives_under_the_promised_headings_are_read_with_a_warning(saved):
    [warning] = records.read(saved(LIVES), "growth").attrs["warnings"]
    assert "life of a different unit" in warning


@pytest.mark.parametrize("times", ["7 14 21 28 35 42", "31 59 90 120 151 181", "7 14 21 42 49 56"])
def test_counts_of_0_and_1_on_a_schedule_raise_no_doubt(saved, times):
    rows = (f"{t},{count}\n" for t, count in zip(times.split(), "101100", strict=True))
    frame = records.read(saved("time,failures\n" + "".join(rows)))
    assert (totals(frame), frame.attrs["warnings"]) == ([1, 3, int(times.split()[-1])], [])


def test_a_workbook_gives_its_dates_its_durations_and_a_chosen_sheet(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "log.xlsx"
    for row in (["Down", "Up"], *([datetime(2024, 1, d), datetime(2024, 1, d, 3)] for d in (1, 2))):
        book.active.append(row)
    cycles = book.create_sheet("Cycles")
    for row in (
        ["uptime", "repair"],
        [timedelta(hours=50), time(2, 30)],
        [timedelta(hours=9), time(1)],
    ):
        cycles.append(row)
    cycles.row_dimensions[3].hidden = True
    book.save(path)
    with pytest.raises(records.Question, match=r"(?s)--sheet Sheet.*--sheet Cycles"):
        records.read(path)
    assert totals(records.read(path, sheet="Sheet")) == [1, 2, 21, 6]
    frame = records.read(path, sheet="cycles")
    assert totals(frame) == [1, 2, 59, 3.5]
    assert "hidden rows (3)" in frame.attrs["warnings"][0]


def test_a_row_of_formulas_with_no_stored_values_is_refused(saved):
    path = saved([["uptime", "repair"], [5, 1], ["=A2*2", "=B2*2"], [7, 2]], name="data.xlsx")
    with pytest.raises(InputError, match=r"row 3.*formula has no stored value"):
        records.read(path)
