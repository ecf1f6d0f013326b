"""A file gives the same table however it was saved, and a bad cell is refused by name."""

import csv
import io
import zipfile

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from relbook import DataWarning, InputError, availability, growth, load_sharing, systems
from relbook.growth import estimate_table
from relbook.records._tables import sources, table

pytestmark = pytest.mark.filterwarnings("ignore::relbook.DataWarning")

CYCLES = [[1456.5, 4.9], [161, 1.25], [23100, 5]]
CLEAN = "uptime,repair_time\n1456.5,4.9\n161,1.25\n23100,5\n"


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.replace("\n", "\r"),
        "\ufeff" + CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\n-,-\n", 1),
        CLEAN.replace("uptime,repair_time", "Time to failure (TTF) [h],Repair hours"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        "sep=;\nUptime;Downtime\n1.456,5;4,9\n161;1,25\n23.100;5\n",
        'Time to failure [h],TTR (hours)\n"1,456.5",4.9\n161,1.25\n"23,100",5\n',
        "uptime_hours\trepair time in hours\n1 456,5\t4,9\n161\t1,25\n23\xa0100\t5\n",
        "Pump 7, uptime and downtime\n\nNote,REPAIR TIME, Uptime \n"
        ",h,h\nx,4.9,1456.5\n,,\n,1.25,161\n,5,23100",
        "작동시간(시간),수리시간\n1456.5,4.9\n161,1.25\n2.31e4,5\n".encode("cp949"),
        [["Pump log"], [], [None, "Uptime (h)", "Repair time"], *([None, *row] for row in CYCLES)],
        [["uptime", "repair_time"], ["1456.5", 4.9], *CYCLES[1:]],
    ],
    ids=range(13),
)
def test_a_file_reads_the_same_however_it_was_saved(saved, content):
    frame = availability.read_data(
        saved(content, name="data.xlsx" if isinstance(content, list) else "data.csv")
    )
    assert (list(frame.columns), frame.to_numpy().tolist()) == (["uptime", "repair_time"], CYCLES)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("펌프", "cp949"),
        ("A밸브", "cp949"),
        ("Kühler", "cp1252"),
        ("Größe", "cp1252"),
        ("Vanne é", "cp1252"),
        ("Насос охлаждения", "cp1251"),
        ("Насос", "cp1251"),
        ("冷却水循环泵", "gbk"),
        ("冷却ポンプ", "cp932"),
        ("NA", "utf-8"),
        ("007", "utf-8"),
    ],
)
def test_names_survive_legacy_encodings(saved, name, encoding):
    frame = systems.read_data(saved(f"Part,Trials,Passed\n{name},10,9\n", encoding))
    assert frame.to_numpy().tolist() == [[name, 10, 1]]
    told = " ".join(frame.attrs["reading"] + frame.attrs["warnings"])
    assert ("is read as" in told) == (encoding != "utf-8")


@settings(max_examples=80)
@given(
    st.lists(
        st.tuples(*[st.integers(1, 10**9).map(lambda cents: cents / 100)] * 2),
        min_size=1,
        max_size=5,
    ),
    st.sampled_from(",;\t"),
    st.sampled_from([".,", ",.", ", ", ".'"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252", "cp949"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
)
def test_any_table_survives_any_dialect(saved, rows, delimiter, marks, encoding, line_end):
    text, local = io.StringIO(), str.maketrans(".,", marks)
    writer = csv.writer(text, delimiter=delimiter, lineterminator=line_end)
    writer.writerows(
        [["Uptime", "Repair time"], *([f"{x:,.2f}".translate(local) for x in row] for row in rows)]
    )
    assert (
        list(availability.read_data(saved(text.getvalue(), encoding)).itertuples(index=False))
        == rows
    )


@settings(max_examples=150)
@given(
    st.binary(max_size=60)
    | st.text('0123.,;"\n\r\t -eh', max_size=40).map(lambda t: f"time,system\n{t}".encode())
)
def test_any_bytes_are_read_or_refused_by_name(saved, content):
    try:
        frame = growth.read_data(saved(content))
    except InputError as error:
        assert "data.csv" in str(error)
    else:
        assert (frame.time > 0).all()


@pytest.mark.parametrize(
    ("topic", "content", "message"),
    [
        (availability, "uptime,repair\n5,1\n\n6,soon\n", "row 4, column 'repair': 'soon' is not a"),
        (availability, "uptime,repair\n5,\n6,1\n", "row 2, column 'repair': the cell is empty"),
        (availability, "uptime,repair\n5,-1\n", "row 2.*negative"),
        (availability, "uptime (km),repair (min)\n5,1\n", "km.*minutes"),
        (availability, "uptime,repair\n5,5,1,5\n", "row 2: 4 cells under 2"),
        (availability, "uptime\trepair\n1,234\t5\n", "row 2.*decimal mark or a thousands"),
        (availability, "uptime;repair\n1,5;2.5\n", "differ in decimal mark"),
        (availability, "uptime,repair,note\n5,1,\n,,lost\n", "row 3"),
        (availability, 'uptime,repair,note\n5,1,"3 pipe\n6,2,ok\n7,3,ok\n', "row 2.*quotation"),
        (availability, "uptime,repair,downtime\n5,1,2\n", "more than one way"),
        (availability, "uptime,cost\n5,1\n", "needs uptime and repair_time"),
        (availability, "uptime,repair\n", "no rows"),
        (availability, "", "empty"),
        (availability, b"PK\x03\x04 broken", "not a readable xlsx"),
        (availability, "uptime,repair\n1,2\n2,3\n4,1\n7,6\n", "row 5.*the sum of those"),
        (availability, "uptime\trepair\n1.200\t2\n950\t3\n", "decimal mark or a thousands"),
        (availability, f"uptime,repair,note\n5,1,{'x' * 200_000}\n", "row 2: a cell is over"),
        (availability, "uptime,repair" + ",x" * 20_000 + "\n5,1\n", "20,002 columns"),
        (systems, "component,tested,x\nA,25,4\n", "more than one way"),
        (systems, "component,tested,failed\nA,5,6\n", "row 2, column 'failed'.*more than"),
        (systems, "component,tested,failed\nA,5,1\nA,6,0\n", "row 3.*twice"),
        (systems, "component,tested,failed,passed\nA,5,1,3\n", "add up"),
        (systems, "component,tested,failed\nA,5.5,1\n", "not a count"),
        (systems, "component,tested,failed\nA,1000000000000,1\n", "too large"),
        (systems, "component,tested,Pass (%)\nA,200,98\n", "tested and passed"),
        (load_sharing, "t1,t2\n5,9\n7,3\n", "more than one way"),
        (load_sharing, "t1,t3\n5,9\n", "failure_2"),
        (load_sharing, "t1,t2\n5,9\n7,\n", "row 3.*every unit's failure"),
        (load_sharing, "t1,t2,status\n5,9,1\n7,8,0\n", "row 3.*did not fail"),
        (growth, "time\n14\n3\n", "more than one way"),
        (growth, "time,failures\n5,1\n9,2\n20,3\n44,4\n", "more than one way"),
        (growth, "time,tbf\n5,5\n9,7\n", "running total"),
        (growth, "machine,time\na,5\nb,\n", "row 3.*never failed, keep the row"),
        (growth, "machine,time,end\na,5,9\na,12,9\n", "row 3.*outside the time"),
        (growth, "machine,time,test end\na,5,9\na,7,10\n", "row 3.*differs from the end"),
        (growth, "machine,age,event\na,1,Start\na,2,Start\na,9,End\n", "do not alternate"),
        (growth, "failure date\n2024-01-05\n2024-02-01\n", "--start"),
    ],
    ids=lambda value: str(getattr(value, "__name__", value))[:40],
)
def test_a_wrong_or_ambiguous_file_is_refused_with_the_place(saved, topic, content, message):
    with pytest.raises(InputError, match=rf"data\.csv.*{message}"):
        topic.read_data(saved(content))


def test_a_shorter_column_is_padded(saved):
    with pytest.warns(DataWarning, match="row 3 has no repair time"):
        frame = availability.read_data(saved("uptime,repair\n5,1\n6,\n7\n"))
    np.testing.assert_array_equal(frame, [[5, 1], [6, np.nan], [7, np.nan]])


def test_failure_columns_are_found_and_put_in_order(saved):
    frame = load_sharing.read_data(saved("System,2nd failure (h),First failure,Note\n1,9,5,ok\n"))
    assert frame.to_dict("list") == {"failure_1": [5], "failure_2": [9]}


def test_numbered_components_saved_as_floats_keep_their_names(saved):
    frame = systems.read_data(saved("component,tested,failed\n1.0,5.0,0.0\n2.0,5.0,1.0\n"))
    assert frame.to_numpy().tolist() == [["1", 5, 0], ["2", 5, 1]]


def test_harmless_columns_are_ignored_and_listed_and_a_unit_may_be_a_machine(saved):
    frame = growth.read_data(
        saved("Failure no,Unit,Time,TBF,Failure mode\n1,A,0.4,0.4,seal\n2,A,1.2,0.7,leak\n")
    )
    assert frame.to_dict("list") == {"system": ["A", "A"], "time": [0.4, 1.2]}
    assert frame.attrs["ignored"] == ["Failure no"]


def test_one_column_with_decimal_commas(saved):
    assert list(growth.read_data(saved("Time (h)\n2,5\n7\n")).time) == [2.5, 7]


def test_gaps_are_added_up_for_each_system_and_zero_ends_a_record(saved):
    frame = growth.read_data(saved("machine,TBF,failures\na,2,1\nb,3,1\na,5,1\na,3,0\nc,4,0\n"))
    assert list(frame.time) == [2, 3, 7, 10, 4]
    assert estimate_table(frame, 8) == growth.estimate_fleet([[2, 7], [3], []], end=[10, 8, 4])


def test_the_size_limits_hold(saved, monkeypatch):
    monkeypatch.setattr(table, "MAX_ROWS", 3)
    assert len(availability.read_data(saved(CLEAN))) == 3
    with pytest.raises(InputError, match=r"csv: the table is over the limit of 3 rows"):
        availability.read_data(saved(CLEAN + "1,1\n"))
    monkeypatch.setattr(sources, "MAX_BYTES", 1000)
    with pytest.raises(InputError, match="100 MB"):
        availability.read_data(saved("x" * 1001))
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("sheet.xml", "x" * 5000)
    with pytest.raises(InputError, match="unpacks"):
        availability.read_data(saved(packed.getvalue()))
