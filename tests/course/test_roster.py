import re
import unicodedata
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from relbook._core.errors import InputError
from relbook.course._roster import file_stem, read_roster, spreadsheet

APART = unicodedata.normalize("NFD", "김민수")


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "roster.csv").write_bytes(text.encode(encoding))
    return list(read_roster(tmp_path / "roster.csv", None, None)[0])


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("student\nDay\nNA\n007\n1e3\nMax\n", ["Day", "NA", "007", "1e3", "Max"]),
        ('Student\nKim, Minsu\n"Lee, Ann"\nde la Rue', ["Kim, Minsu", "Lee, Ann", "de la Rue"]),
        ("Student list\n\nno;student;year\n1;Ann Lee;2\n2;Bo;3\n", ["Ann Lee", "Bo"]),
        ('"email","student"\r\n"a@example.org","Ann"\r\n,,\r\n', ["Ann"]),
        ("학번,이름,학과\n0020232,김민준,산공\n", ["김민준"]),
        ("Last Name,Student Name\nLee,Ann Lee\n", ["Ann Lee"]),
        ("name,student\nAnn,17\n", ["17"]),
        ("student,\nAnn,\nann,\n", ["Ann", "ann"]),
    ],
)
def test_every_name_is_read_as_it_stands(tmp_path, text, names):
    assert read(tmp_path, text) == names


def test_a_doubtful_name_is_kept_with_a_warning(tmp_path):
    assert read(tmp_path, 'student\n"Ann\nLee"\n```\n') == ["Ann Lee", "```"]
    spanning, signs = read_roster(tmp_path / "roster.csv", None, None)[1]
    assert "spans lines" in spanning and "row 4" in signs


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp949"])
def test_korean_names_in_any_encoding(tmp_path, encoding):
    assert read(tmp_path, "student\n김민수\n이서연\n", encoding) == ["김민수", "이서연"]
    assert bool(read_roster(tmp_path / "roster.csv", None, None)[1]) == (encoding == "cp949")


def test_a_workbook_keeps_student_numbers_whole_and_asks_which_sheet(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "roster.xlsx"
    for title, entry in [("A", 20261234.0), ("B", "Bo")]:
        sheet = book.create_sheet(title)
        sheet["A1"], sheet["A2"] = "student", entry
    book.save(path)
    assert read_roster(path, "A", None) == ({"20261234": {}}, [])
    with pytest.raises(InputError, match="--sheet A or B"):
        read_roster(path, None, None)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "It is empty"),
        ("who\nAnn\n", "no column is headed 'student'. It starts with 'who'"),
        ("student,name\nAnn,A\nTotal,B\n", "row 3.*summary"),
        ("student\n", "no rows"),
        (f"student\n김민수\nBo\n{APART}\n", "rows 2 and 4 are both"),
        ("student,year\nAnn,1\n,2\n", "row 3, column 'student': the row has no name"),
        ("student,year\nLee, Ann,1\n", "row 2: 3 cells under 2 headings"),
        ("student\nAnn\nTotal\n", "row 3.*summary"),
        ('student\n"Ann\nBo\nCy\n', "row 2.*quotation mark"),
    ],
)
def test_a_bad_roster_is_refused_with_its_cause(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, text)


@pytest.mark.parametrize(
    ("name", "stem"),
    [
        ("Ann O'Neil-Lee", "Ann O'Neil-Lee"),
        (APART, "김민수"),
        ("../a\\b:c", "__a_b_c"),
        ("Bo Jr.", "Bo Jr"),
        (".", "student"),
        ("nul.x", "_nul.x"),
        ("COM1", "_COM1"),
        ("KIM", "KIM-2"),
        ("김" * 300, "김" * 26),
    ],
)
def test_file_names(name, stem):
    assert file_stem(name, ["Kim"]) == stem


@given(st.lists(st.text(max_size=300) | st.text("aA. /é", max_size=3), max_size=8))
def test_any_names_get_distinct_files_that_any_system_allows(names):
    stems = []
    for name in names:
        stems.append(file_stem(name, stems))
    assert len({unicodedata.normalize("NFD", stem).lower() for stem in stems}) == len(names)
    for stem in stems:
        assert Path(stem).name == stem and len(stem.encode()) < 100
        assert not re.search(r'[<>:"/\\|?*\x00-\x1f]|^[ .-]|[ .]$', stem)


def test_no_name_becomes_a_formula_and_a_negative_answer_stays_a_number():
    text = spreadsheet(["student", "answer"], [[n, "-2"] for n in ("=A1", "@x", "-y", "a;=A1")])
    assert text.split()[1:] == ["'=A1,-2", "'@x,-2", "'-y,-2", '"a;=A1","-2"']
