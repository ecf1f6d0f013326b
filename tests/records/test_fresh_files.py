"""Kinds of file that gave a wrong number in silence. Each total is added up by hand."""

import pytest
from openpyxl.comments import Comment

from relbook import records
from tests.records.test_workbooks import totals, xlsx

LIVES = [410, 780, 950, 1000, 1200]


def table(headings, *columns):
    rows = (",".join(map(str, row)) for row in zip(*columns, strict=True))
    return "\n".join([headings, *rows])


@pytest.mark.parametrize("numbers", [[1, 2, 3, 4, 5], [3, 1, 5, 2, 4], [12, 17, 31, 40, 44]])
def test_the_numbers_of_samples_are_no_counts(saved, numbers):
    text = table("Sample,Life (h),Status", numbers, LIVES, "FFSFS")
    assert totals(records.read(saved(text)))[:3] == [5, 3, 4340]


def test_counts_that_happen_to_be_consecutive_are_asked_about(saved):
    with pytest.raises(records.Question, match="count=Qty"):
        records.read(saved(table("Life (h),Status,Qty", LIVES, "FFSFS", [1, 2, 3, 4, 5])))


@pytest.mark.parametrize("word", ["did not fail", "Never failed", "hasn't failed", "not broken"])
def test_a_failure_that_is_denied_is_none(saved, word):
    text = table("Life (h),Status", LIVES, ["Failed", word, "Failed", word, "Failed"])
    assert totals(records.read(saved(text)))[:3] == [5, 3, 4340]


@pytest.mark.parametrize("mark", ["{}+", ">{}", "≥ {}", "{} S"])
def test_a_marked_life_is_a_suspension(saved, mark):
    cells = [mark.format(life) if life in (410, 1000) else life for life in LIVES]
    assert totals(records.read(saved(table("Unit,Life (h)", "ABCDE", cells))))[:3] == [5, 3, 4340]


def shown_as(code):
    def change(book):
        book.active["A2"].number_format = book.active["A5"].number_format = code

    return xlsx([["Life (h)"], *([life] for life in LIVES)], change=change)


@pytest.mark.parametrize("code", ['0"+"', "0\\+", '">"0'])
def test_a_mark_may_be_in_the_number_format(code):
    assert totals(records.read(shown_as(code)))[:3] == [5, 3, 4340]


def test_other_words_that_only_some_cells_show_are_not_dropped():
    with pytest.raises(ValueError, match=r"row 2.*410 estimated"):
        records.read(shown_as('0 "estimated"'))


@pytest.mark.parametrize(
    ("title", "warned"),
    [("20 units on test", True), ("Stopped at 2000 h", True), ("Bearing test, May 2031", False)],
)
def test_a_title_that_tells_of_survivors_draws_a_warning(saved, title, warned):
    frame = records.read(saved(f"{title}\n" + table("Unit,Life (h)", "ABCDE", LIVES)))
    assert any("above the headings" in each for each in frame.attrs["warnings"]) == warned


def test_so_does_a_sheet_of_survivors():
    book = xlsx([["Life (h)"], *zip(LIVES)], change=lambda b: b.create_sheet("Still running"))
    assert "'Still running' is not read" in records.read(book, sheet="Sheet").attrs["warnings"][0]


def test_hours_at_fitting_are_an_age_or_a_meter(saved):
    fitted = [100, 200, 300, 400, 500]
    path = saved(table("Hours at install,Hours at removal,Status", fitted, LIVES, "FFSFS"))
    with pytest.raises(records.Question, match=r"(?s)start=Hours.*fitted=Hours"):
        records.read(path)
    frame = records.read(path, columns={"fitted": "Hours at install"})
    assert list(frame.time) == [310, 580, 650, 600, 700] and "start" not in frame


def test_present_ages_beside_ages_at_failure(saved):
    columns = "ABCD", [410, "", 950, ""], ["", 780, "", 1000]
    text = table("Motor,Hours at failure,Current hours", *columns)
    assert totals(records.read(saved(text)))[:3] == [4, 2, 3140]


def test_failures_to_date_are_a_running_total(saved):
    text = table("Test hours,Failures to date", [200, 400, 600], [5, 11, 13])
    assert totals(records.read(saved(text)))[:3] == [1, 13, 600]


def test_times_of_day_under_an_unknown_heading_are_not_taken_for_lengths(saved):
    text = table(
        "Date,Klokka", ["2031-01-06", "2031-01-19", "2031-02-02"], ["23:15", "2:27", "9:00"]
    )
    with pytest.raises(records.Question, match="times of day"):
        records.read(saved(text))


def test_a_note_beside_the_table_is_not_a_status_in_silence(saved):
    text = table("Unit,Life (h),", "ABCDE", LIVES, ["", "yellow = not failed", "", "", ""])
    assert "has no heading" in records.read(saved(text)).attrs["warnings"][0]


@pytest.mark.parametrize(("word", "down"), [("REPAIR", 7), ("Repaired", 2)])
def test_a_repair_is_downtime_where_another_state_is_running(saved, word, down):
    times = [f"2031-01-01 {hour:02}:00" for hour in (0, 3, 4, 6, 10, 11, 14)]
    text = table("Time,State", times, ["RUNNING", *["FAULT", word, "RUNNING"] * 2])
    assert totals(records.read(saved(text))) == [1, 2, 14 - down, down]


@pytest.mark.parametrize("wait", ["Waiting for parts (h)", "Waiting time (h)"])
def test_another_length_of_time_is_not_passed_over(saved, wait):
    text = f"Uptime (h),{wait},Repair time (h)\n545,0,3.1\n1491,2.5,7.3\n800,1.5,2\n"
    assert f"'{wait}' is not used" in records.read(saved(text)).attrs["warnings"][0]


@pytest.mark.parametrize("factor", ["x1000", "in thousands", "'000", "k", "10^3"])
def test_a_factor_beside_the_unit_is_kept(saved, factor):
    frame = records.read(saved(f"Uptime hours ({factor}),Repair (h)\n1.5,3\n2,4\n"))
    assert totals(frame) == [1, 2, 3500, 7]


@pytest.mark.parametrize(("end", "warned"), [("2031-01-14", False), ("2031-02-14", True)])
def test_a_period_that_the_log_does_not_fill_draws_a_warning(saved, end, warned):
    text = table("Stopped,Downtime (h)", [f"2031-01-{d:02} 08:00" for d in range(1, 13)], [2] * 12)
    frame = records.read(saved(text), start="2031-01-01", end=end)
    assert any("check --end" in each for each in frame.attrs["warnings"]) == warned


HOURS = [f"2031-01-01 {hour:02}:00" for hour in (0, 3, 4, 9, 11, 20, 21)]


@pytest.mark.parametrize(
    ("heading", "states", "warned"),
    [
        ("Pump fault", "0101010", False),
        ("Running", ["TRUE", "FALSE"] * 3 + ["TRUE"], False),
        ("Value", "1010101", True),
        ("Zustand", ["Betrieb", "Störung"] * 3 + ["Betrieb"], False),
    ],
)
def test_a_signal_is_a_log_of_states(saved, heading, states, warned):
    frame = records.read(saved(table(f"Time,{heading}", HOURS, states)))
    assert totals(frame) == [1, 3, 17, 4] and bool(frame.attrs["warnings"]) == warned


def test_a_failure_and_its_repair_are_one_outage(saved):
    states = ["Running", *["Failed", "Under repair", "Running"] * 2]
    assert totals(records.read(saved(table("Time,State", HOURS, states)))) == [1, 2, 5, 16]


def test_the_hours_of_each_week_are_added_up(saved):
    text = table("Week,Test hours this week,Failures this week", "123", [60, 71, 80], [5, 4, 2])
    frame = records.read(saved(text))
    assert totals(frame)[:3] == [1, 11, 211] and frame.attrs["unit"] == "hours"


def test_remarks_on_lives_with_no_status_are_not_passed_over(saved):
    remarks = ["bearing seized", "taken for a trial", "winding burnt", "fine at last check", "rust"]
    frame = records.read(saved(table("Motor,Life (h),Remarks", "ABCDE", LIVES, remarks)))
    assert "'Remarks' is not used" in frame.attrs["warnings"][0]


def test_a_cause_of_none_may_be_a_suspension(saved):
    path = saved(
        table("Life (h),Failure mode", LIVES, ["Wear", "None", "Wear", "Suspended", "None"])
    )
    with pytest.raises(records.Question, match="None=end"):
        records.read(path)
    assert totals(records.read(path, events={"None": "end"}))[:3] == [5, 2, 4340]


def test_one_name_at_two_sites_draws_a_warning(saved):
    columns = ["North", "South"] * 3, ["P1", "P1", "P2", "P2", "P1", "P2"], HOURS[:6], [0.5] * 6
    frame = records.read(saved(table("Site,Pump,Stopped,Downtime (h)", *columns)))
    assert any("recur under several" in each for each in frame.attrs["warnings"])


def test_no_fault_found_is_asked_about(saved):
    status = ["Failed", "No fault found", "Suspended", "Failed", "Suspended"]
    with pytest.raises(records.Question, match="no fault found=end"):
        records.read(saved(table("Life (h),Status", LIVES, status)))


def test_a_legend_among_the_headings_draws_a_warning(saved):
    text = table("Seal,Life (h),Yellow = still running", "ABCDE", LIVES, [""] * 5)
    assert "'Yellow = still running' is not read" in records.read(saved(text)).attrs["warnings"][0]


def test_spells_up_and_down_are_not_taken_for_lives(saved):
    text = table("State,Duration (h)", ["Up", "Down"] * 3, [1558, 3.4, 900, 7, 1210, 2.5])
    with pytest.raises(records.Question):
        records.read(saved(text))


def test_a_stop_that_is_cut_at_midnight_is_one_failure(saved):
    starts = ["2031-01-01 20:00:00", "2031-01-02 00:00:00", "2031-01-05 08:00:00"]
    ends = ["2031-01-01 23:59:59", "2031-01-02 03:00:00", "2031-01-05 10:00:00"]
    assert totals(records.read(saved(table("Start,End", starts, ends)))) == [1, 2, 77, 9]


def test_a_remark_that_voids_a_row_is_asked_about(saved):
    text = table("Life (h),Status,Note", LIVES, "FFSFS", ["void: wrong rig", "", "", "", ""])
    with pytest.raises(records.Question, match="wrong rig=ignore"):
        records.read(saved(text))


def test_a_total_in_a_box_beside_the_table_takes_no_row_away(saved):
    box = ["Failures,3", "Total hours,4340", ",", ",", ","]
    frame = records.read(
        saved(table("Life (h),Status,,Summary,", LIVES, "FFSFS", [""] * 5, box)),
        columns={"life": "Life (h)", "ignore": ["Summary", "#5"]},
    )
    assert totals(frame)[:3] == [5, 3, 4340]


def test_a_comment_that_marks_a_survivor_draws_a_warning():
    def remark(book):
        book.active["A3"].comment = Comment("Not failed, taken off test", "")

    frame = records.read(xlsx([["Life (h)"], *zip(LIVES)], change=remark))
    assert "A comment on a cell" in frame.attrs["warnings"][0]


def test_a_semicolon_in_a_lone_heading_settles_no_decimal_mark(saved):
    with pytest.raises(ValueError, match="thousands separator"):
        records.read(saved("Life (h); + = still running\n2,547+\n2,537\n900\n1,210+\n"))


def test_a_state_of_repair_that_another_follows_is_finished(saved):
    states = ["Running", "Breakdown", "Under repair", "Running", "Breakdown", "Running"]
    frame = records.read(saved(table("Start,End,State", HOURS[:-1], HOURS[1:], states)))
    assert totals(frame) == [1, 2, 6, 15] and "unfinished" not in frame


def test_marks_go_with_decimal_commas_and_need_a_failure_beside_them(saved):
    text = "Unit;Life (h)\nA;2,5+\nB;4,5\nC;6,25\nD;7,5+\n"
    assert totals(records.read(saved(text)))[:3] == [4, 2, 20.75]
    with pytest.raises(ValueError, match="is not a number"):
        records.read(saved("Life (h)\n5+\n7+\n"))
