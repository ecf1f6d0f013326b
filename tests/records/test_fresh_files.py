"""Kinds of file that gave a wrong number in silence. Each total is added up by hand."""

import pytest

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
