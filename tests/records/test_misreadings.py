"""Each kind of file that invites a wrong number gives the right one, a question or a warning.

The totals were worked out by hand from the rows: machines, failures, operating time and downtime.
"""

import re
from datetime import datetime, time, timedelta

import openpyxl
import pytest

from relbook import InputError, records, reports
from tests.records.test_layouts import options_in, totals

MAY = {"start": "2031-05-01", "end": "2031-05-11"}  # 240 hours
STOPS = [
    "2031-05-02 08:00,2031-05-02 10:00",
    "2031-05-04 09:00,2031-05-04 12:00",
    "2031-05-06 01:00,2031-05-06 05:00",
    "2031-05-09 16:00,2031-05-09 17:00",
]
GAPS = [456, 161, 231, 845, 120]


def log(heading, cells):
    rows = (f"{stop},{cell}" for stop, cell in zip(STOPS, cells.split(","), strict=True))
    return "\n".join([f"Start,End,{heading}", *rows])


READ = {
    "a word finds its column": (
        log("Kostenart", "K1,K1,K7,K1"),
        MAY | {"events": ["K1=failure", "K7=planned"]},
        [1, 3, 230, 6],
    ),
    "what was done about it": (
        log("Action", "Restarted,Replaced,OK,Restarted"),
        MAY,
        [1, 4, 230, 10],
    ),
    "a failed item": (
        "Hours run at failure,Failed item\n5,seal\n9,belt\n20,seal\n44,belt",
        {"columns": ["time=#1"]},
        [1, 4, 44],
    ),
    "hrs:mins": ("Uptime (h),Downtime hrs:mins\n100,4:30\n50,1:15", {}, [1, 2, 150, 5.75]),
    "mm:ss": ("Uptime (h),Downtime (mm:ss)\n100,90:00\n50,7:30", {}, [1, 2, 150, 1.625]),
    "dd:hh:mm": (
        "Uptime [dd:hh:mm],Repair [dd:hh:mm]\n4:04:00,0:02:30\n2:02:00,1:00:00",
        {},
        [1, 2, 150, 26.5],
    ),
    "h.mm": ("Uptime (h),Downtime (h.mm)\n100,4.30\n50,1.15", {}, [1, 2, 150, 5.75]),
    "hhmm": ("Uptime (h),Downtime (hhmm)\n100,0430\n50,45", {}, [1, 2, 150, 5.25]),
    "a given unit": (
        "Uptime (h),Repair (tk)\n100,30\n50,90",
        {"units": {"Repair (tk)": "min"}},
        [1, 2, 150, 2],
    ),
    "hours and minutes": (
        "Uptime (h),Downtime h,Downtime min\n100,4,30\n50,1,15",
        {},
        [1, 2, 150, 5.75],
    ),
    "thousands of tests": ("Part;Tested;Failed\nA;2.000;3\nB;950;1", {}, [4]),
    "a newest-first log with a tie": (
        "Time,State\n2031-05-05 00:00,up\n2031-05-04 22:00,down\n2031-05-03 10:00,up\n"
        "2031-05-03 10:00,down\n2031-05-01 00:00,up",
        {"end": "2031-05-11"},
        [1, 2, 238, 2],
    ),
    "a labelled total": ("No,TBF\n1,456\n2,161\n3,231\nSumme (h),848", {}, [1, 3, 848]),
    "a total with no label": (
        "Uptime,Repair\n456,4.5\n161,1.25\n231,3\n848,8.75",
        {},
        [1, 3, 848, 8.75],
    ),
    "subtotals": (
        "Pump,Uptime,Repair\nA,456,4.5\nA,161,1.25\nA total,617,5.75\nB,231,3\nB,95,2.5\n"
        ",326,5.5\nAll,943,11.25",
        {},
        [2, 4, 943, 11.25],
    ),
    "a total on top": (
        "Pump,Uptime,Repair\nTotal,617,5.75\nA,456,4.5\nA,161,1.25",
        {},
        [1, 2, 617, 5.75],
    ),
    "two exports joined": ("Uptime,Repair\n456,4\nUptime,Repair\n161,1", {}, [1, 2, 617, 5]),
    "no headings": ("\n".join(STOPS), MAY | {"columns": ["down=#1", "up=#2"]}, [1, 4, 230, 10]),
    "tabs that line up": (
        "Machine\tUptime\t\tRepair\nA\t\t120\t\t3\nLongername\t95\t\t2",
        {},
        [2, 2, 215, 5],
    ),
    "serial dates": (
        "Failure time,Downtime (h)\n45353.333333333336,3\n45355.0,24",
        {},
        [1, 2, 37, 27],
    ),
    "outages for growth": (
        log("Type", "Fault,Planned,Fault,Fault"),
        MAY | {"chapter": "growth"},
        [1, 3, 240],
    ),
    "months with 0 or 1": (
        "Month,Run hours,Down hours,Failures\n2024-01,740,4,1\n2024-02,696,0,0",
        {},
        [1, 1, 1436, 4],
    ),
}


@pytest.mark.parametrize("name", READ)
def test_it_is_read_rightly_and_with_no_warning(saved, name):
    content, options, expected = READ[name]
    frame = records.read(saved(content), **options)
    assert (totals(frame), frame.attrs["warnings"]) == (pytest.approx(expected), [])


WARNED = {
    "stops on one day": (
        "Date,Downtime (min)\n2031-05-02,30\n2031-05-02,90\n2031-05-04,60",
        MAY,
        [1, 3, 237, 3],
        "shares its day",
    ),
    "an uptime of 0": ("Uptime,Repair\n50,1\n0,2\n70,4", {}, [1, 2, 120, 7], "row 3.*stop before"),
    "the autumn's hour": (
        "Time,State\n2024-10-26 00:00,up\n2024-10-27 02:40,down\n2024-10-27 02:10,up",
        {"end": "2024-10-28"},
        [1, 1, 48.5, 0.5],
        "clocks went back",
    ),
    "unknown codes": (log("Order type", "ZA,ZA,ZB,ZA"), MAY, [1, 4, 230, 10], "'Order type'.*'ZB'"),
    "a wrong total": ("No,TBF\n1,456\n2,161\nTotal,900", {}, [1, 2, 617], "row 4 is not borne out"),
    "two spellings": (
        log("Machine", "Mill 1,MILL 1,Mill1,Mill 1"),
        MAY,
        [1, 4, 230, 10],
        "one machine",
    ),
}


@pytest.mark.parametrize("name", WARNED)
def test_it_is_read_rightly_and_says_what_it_assumed(saved, name):
    content, options, expected, warning = WARNED[name]
    frame = records.read(saved(content), **options)
    assert totals(frame) == pytest.approx(expected)
    assert re.search(warning, " ".join(frame.attrs["warnings"]))


ASKED = {  # with the totals that one of the offered commands must give
    "order codes": (log("Order Type", "PM01,PM01,PM02,PM01"), MAY, [1, 3, 230, 6]),
    "unknown words for a watch": (
        "Machine,Entry,Hours\n"
        + "".join(
            f"{m},fitted,100\n{m},tripped,{t}\n{m},taken off,900\n"
            for m, t in zip("AB", (300, 500), strict=True)
        ),
        {},
        [2, 2, 1600],
    ),
    "a line item": (log("Line item", "10,20,10,20"), MAY, [1, 4, 230, 10]),
    "an unrelated flag": (log("postmortem_flag", "0,0,1,0"), MAY, [1, 4, 230, 10]),
    "OK beside a stop": (log("Result", "OK,Failed,OK,OK"), MAY, [1, 4, 230, 10]),
    "a blank event": ("Bus,Age,Event\nA,5,fail\nA,9,\nB,7,fail\nB,12,", {}, [2, 2, 21]),
    "a length with no unit": (
        "Failed at,Downtime\n2031-05-02 08:00,30\n2031-05-04 08:00,90",
        MAY,
        [1, 2, 238, 2],
    ),
    "a total of one column": ("\n".join(map(str, ["TBF", *GAPS, sum(GAPS)])), {}, [1, 5, 1813]),
    "an export pasted twice": ("Order,Age\n" + "101,5\n102,19\n103,47\n" * 2, {}, [1, 3, 47]),
    "whole serial dates": ("Failure time,Downtime (h)\n45353,3\n45355,4", {}, [1, 2, 45, 7]),
    "no headings": ("\n".join(STOPS[:3]), MAY, [1, 3, 231, 9]),
    "an end that is lost": (
        log("Note", "a,b,c,d") + "\n2031-05-10 08:00,#N/A,e",
        MAY,
        [1, 4, 230, 10],
    ),
}


@pytest.mark.parametrize("name", ASKED)
def test_it_is_asked_about_and_every_offer_works(saved, name):
    content, options, expected = ASKED[name]
    path = saved(content)
    with pytest.raises(records.Question) as asked:
        records.read(path, **options)
    commands = re.findall(r"relbook analyse .*", str(asked.value))
    assert expected in [totals(records.read(path, **options_in(each))) for each in commands]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Uptime (dagar),Repair time (timmar)\n19,294\n7,84", "'dagar' and 'timmar'"),
        ("Uptime in hours; repair in minutes\nUptime,Repair\n19,294\n700,84", "different units"),
        ("Part\tTested\tFailed\nA\t2.000\t1\nB\t5.000\t0", "'2.000' could hold"),
        ("Uptime,Repair\nsee note,pending\n120,3\n95,2", "row 2.*'see note'"),
        ("Uptime (h),Downtime (mm:ss)\n100,4:54:00\n50,1:24:00", "as if a spreadsheet"),
        ("t1,t2\n755,1317\n900,5000\n1104,5000\n3485,5000", "5,000.*stopped"),
        ("Start (UTC),End (KST)\n" + "\n".join(STOPS), "different time zones"),
        (log("Machine", "A,B,A & B,B"), "'A & B', in row 4"),
    ],
)
def test_what_cannot_be_known_is_not_guessed(saved, content, message):
    with pytest.raises(InputError, match=message):
        records.read(saved(content))


@pytest.mark.parametrize(
    "order",
    ["Failure no,TBF\n3,60\n2,58\n1,12", "Date,TBF\n2031-05-02,58\n2031-05-09,60\n2031-05-01,12"],
)
def test_gaps_are_added_up_in_the_order_of_their_numbers_or_dates(saved, order):
    assert sorted(records.read(saved(order)).time) == [12, 70, 130]


def test_gaps_in_swapped_columns_follow_their_numbers(saved):
    assert records.read(saved("Gap 2,Gap 1\n40,300\n150,120")).to_numpy().tolist() == [
        [300, 340],
        [120, 270],
    ]


def test_an_offer_that_the_file_contradicts_is_not_made(saved):
    """With the day first, the second outage would end before it began."""
    path = saved(
        "Start,End\n01/02/2024 8:00,01/02/2024 9:00\n05/03/2024 8:00,05/03/2024 9:00\n"
        "11/12/2024 8:00,12/01/2024 9:00"
    )
    with pytest.raises(records.Question) as asked:
        records.read(path)
    assert [options.dates for _, options in asked.value.answers] == ["mdy"]


def test_a_row_that_decides_the_answer_is_named_with_the_answer_without_it(saved):
    rows = [f"K1,{stop}" for stop in STOPS] + ["K2,2031-05-01 12:00,"]
    path = saved("\n".join(["Machine,Start,End", *rows]))
    warning = reports.analyse(path, **MAY).warnings[0]
    without = reports.analyse(path, skip=6, **MAY).results["availability"]
    assert "row 6" in warning and f"is {without:.2%}" in warning
    assert without == pytest.approx(230 / 240, abs=0.01)


def workbook(path, rows, formats=(), merged=()):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for column, code in formats:
        for cell in book.active[column][1:]:
            if isinstance(code, int):  # a built-in format that openpyxl has no code for
                cell.number_format = "0.0"
                cell._style.numFmtId = code
            else:
                cell.number_format = code
    for span in merged:
        book.active.merge_cells(span)
    book.save(path)
    return path


CYCLES = ["Uptime (h)", "Downtime"]


@pytest.mark.parametrize(
    ("rows", "formats", "merged", "expected"),
    [
        ([CYCLES, [100, 30], [50, 90]], [("B", '0 "min"')], [], [1, 2, 150, 2]),
        ([CYCLES, [100, 0.125], [50, 0.25]], [("B", 32)], [], [1, 2, 150, 9]),
        ([CYCLES, [9000, 100.5], [50, 1.25]], [("B", "h:mm")], [], [1, 2, 9050, 2442]),
        (
            [CYCLES, [100, timedelta(hours=26)], [50, time(2)]],
            [("B", "d hh:mm")],
            [],
            [1, 2, 150, 28],
        ),
        ([["Failed", "Downtime (h)"], [47970, 3], [47972, 4]], [("A", 57)], [], [1, 2, 45, 7]),
        (
            [["Pump", *CYCLES], ["A", 9, "1 h"], [None, 8, "1 h"], ["B", 7, "2 h"]],
            [],
            ["A2:A3"],
            [2, 3, 24, 4],
        ),
    ],
)
def test_a_workbooks_formats_and_merged_cells_count(tmp_path, rows, formats, merged, expected):
    assert totals(records.read(workbook(tmp_path / "a.xlsx", rows, formats, merged))) == expected


def test_a_merged_measurement_is_not_counted_twice(tmp_path):
    rows = [["Uptime", "Repair"], [9, 1], [8, None], [7, 2]]
    with pytest.raises(InputError, match=r"row 3.*merged"):
        records.read(workbook(tmp_path / "a.xlsx", rows, merged=["B2:B3"]))


def test_date_cells_that_a_spreadsheet_turned_round_are_turned_back(tmp_path):
    """3 and 9 May were typed day first, and a US spreadsheet made 5 March and 5 September."""
    rows = [
        ["Failure date"],
        [datetime(2031, 3, 5)],
        [datetime(2031, 9, 5)],
        ["14/05/2031"],
        ["21/05/2031"],
    ]
    frame = records.read(workbook(tmp_path / "a.xlsx", rows), start="2031-05-01")
    assert list(frame.time / 24) == [2, 8, 13, 20] and "swapped" in frame.attrs["warnings"][0]


def test_a_sheet_that_continues_the_record_is_asked_about(tmp_path):
    book = openpyxl.load_workbook(
        path := workbook(tmp_path / "a.xlsx", [["Uptime", "Repair"], [9, 1]])
    )
    more = book.create_sheet("More")
    more.append([80, 2])
    more.append([70, 3])
    book.save(path)
    with pytest.raises(records.Question, match="'More' is not read"):
        records.read(path)


@pytest.mark.parametrize("cell", ["n/a", "", "#DIV/0!", "about 597"])
def test_a_first_row_with_a_bad_number_among_words_is_not_taken_for_headings(saved, cell):
    rows = [f"Old,{cell},Failed", "Old,597,Failed", "New,700,Suspended", "New,810,Suspended"]
    with pytest.raises(InputError, match=r"row 2, column 'Life \(h\)'"):
        reports.analyse(saved("\n".join(["Design,Life (h),Status", *rows])))
