"""Every kind of workbook gives the totals that its few rows add up to by hand."""

import io
import re
import struct
import zipfile
from datetime import datetime, time, timedelta
from pathlib import Path

import openpyxl
import pytest
from openpyxl.styles import Font
from openpyxl.utils.datetime import MAC_EPOCH

from relbook import InputError, records

# LibreOffice 7.4 saved these from xlsx files that openpyxl wrote.
SAVED = Path(__file__).with_name("workbooks")
LOG = [
    ["Pump", "Stopped", "Restarted"],
    [101, datetime(2031, 3, 1), datetime(2031, 3, 1, 2, 30)],
    ["B7", datetime(2031, 3, 2, 8), datetime(2031, 3, 3, 9)],
]
PERIOD = {"start": "2031-03-01", "end": "2031-03-11"}
OF_THE_LOG = [2, 2, 452.5, 27.5]


def totals(frame):
    return list(frame.attrs["totals"].values())[:4]


def xlsx(rows, *edits, change=lambda book: None):
    """Each edit is a pattern, and what to put for it in the file's parts."""
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    change(book)
    book.save(saved)
    with zipfile.ZipFile(saved) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    for pattern, replacement in edits:
        assert any(re.search(pattern, text) for text in parts.values())
        parts = {name: re.sub(pattern, replacement, text) for name, text in parts.items()}
    return zipped(parts)


def zipped(parts):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    content.seek(0)
    return content


def formatted(column, code):
    def change(book):
        for cell in book.active[column][1:]:
            cell.number_format = code

    return change


@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_another_programs_workbook_is_read(kind):
    frame = records.read(SAVED / f"plain.{kind}", sheet="Log", **PERIOD)
    assert totals(frame) == OF_THE_LOG and set(frame.system) == {"101", "B7"}
    assert not frame.attrs["warnings"]
    # Uptimes of 1,500 and 30 hours as [h]:mm, and repairs of 2.5 and 26 as h:mm.
    assert totals(records.read(SAVED / f"plain.{kind}", sheet="Cycles")) == [1, 2, 1530, 28.5]


@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_what_cannot_be_placed_draws_a_warning(kind):
    warning = records.read(SAVED / f"marked.{kind}").attrs["warnings"][0]
    assert "hidden rows and struck text and error cells and 'min'" in warning


def xlsb(rows, last=None):
    """The fewest records of [MS-XLSB] that make a sheet."""

    def record(kind, data=b""):
        return (
            bytes([kind & 127 | 128, kind >> 7] if kind > 127 else [kind])
            + bytes([len(data)])
            + data
        )

    def text(value):
        return struct.pack("<I", len(value)) + value.encode("utf-16-le")

    def cell(at, value):
        place = struct.pack("<II", at, 0)
        if isinstance(value, str):
            return record(6, place + text(value))
        return record(5, place + struct.pack("<d", value))

    bottom, right = last or (len(rows) - 1, len(rows[0]) - 1)
    sheet = record(129) + record(148, struct.pack("<4I", 0, bottom, 0, right)) + record(145)
    for number, row in enumerate(rows):
        sheet += record(0, struct.pack("<I", number) + bytes(13))
        sheet += b"".join(cell(*each) for each in enumerate(row))
    listed = record(156, bytes(8) + text("rId1") + text("Cycles"))
    link = '<Relationship Id="rId1" Target="worksheets/sheet1.bin"/>'
    return zipped(
        {
            "xl/workbook.bin": record(131) + record(143) + listed + record(144) + record(132),
            "xl/_rels/workbook.bin.rels": f"<Relationships>{link}</Relationships>",
            "xl/worksheets/sheet1.bin": sheet + record(146) + record(130),
        }
    )


def test_a_binary_workbook_is_read():
    assert totals(records.read(xlsb([["Uptime", "Repair"], [90, 1.5], [40, 2]]))) == [
        1,
        2,
        130,
        3.5,
    ]


STRICT = [
    ("schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml"),
    ("schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument"),
]
PREFIXED = [
    (r"<(/?)(sheetData|row|c|v)\b", r"<\1x:\2"),
    (r"<worksheet (xmlns)(=\S+main\")", r"<worksheet \1\2 \1:x\2"),
]


@pytest.mark.parametrize(
    ("edits", "change"),
    [
        (STRICT, lambda book: setattr(book, "iso_dates", True)),
        ([], lambda book: setattr(book, "epoch", MAC_EPOCH)),
        ([], lambda book: book.active.move_range("A1:C3", rows=4, cols=30)),
        ([(r' r="\w+"', "")], formatted("B", "d-mmm h:mm")),
        (PREFIXED, formatted("B", "d-mmm h:mm")),
    ],
    ids=["strict", "1904", "far from the corner", "no places", "prefixed tags"],
)
def test_however_an_xlsx_file_is_written_it_gives_the_same(edits, change):
    frame = records.read(xlsx(LOG, *edits, change=change), **PERIOD)
    assert totals(frame) == OF_THE_LOG and not frame.attrs["warnings"]


@pytest.mark.parametrize("code", ["h:mm", "[h]:mm:ss", "d hh:mm"])
@pytest.mark.parametrize("hours", [23.5, 24, 1416, 1439.5, 1440, 1464.25, 50_000])
def test_a_long_duration_is_not_bent_by_excels_leap_day(code, hours):
    rows = [["Uptime", "Repair"], [timedelta(hours=hours), time(2)]]
    assert totals(records.read(xlsx(rows, change=formatted("A", code)))) == [1, 1, hours, 2]


def test_an_error_cell_is_not_taken_for_an_empty_one():
    with pytest.raises(InputError, match=r"row 3.*#REF!"):
        records.read(xlsx([*LOG[:2], [*LOG[2][:2], "#REF!"]]), **PERIOD)


def test_a_struck_row_is_named():
    def strike(book):
        book.active["B3"].font = Font(strike=True)

    frame = records.read(xlsx(LOG, change=strike), **PERIOD)
    assert totals(frame) == OF_THE_LOG and "struck rows (3)" in frame.attrs["warnings"][0]


def test_times_that_have_lost_their_format_draw_a_warning():
    rows = [[90 + minutes, minutes / 1440] for minutes in (125, 47, 200, 31)]
    frame = records.read(xlsx([["Uptime (h)", "Repair (h)"], *rows]))
    assert "'Repair (h)' look like a spreadsheet's times" in frame.attrs["warnings"][0]


def endless_ods():
    cell = '<table:table-cell table:number-columns-repeated="999" office:value-type="float"/>'
    row = f'<table:table-row table:number-rows-repeated="999999">{cell}</table:table-row>'
    return zipped({"content.xml": f"<table:table table:name='A'>{row}</table:table>"})


def one_text_many_times():
    cells = '<row><c t="s"><v>0</v></c></row>' * 20_000
    strings = f"<sst><si><t>{'x' * 30_000}</t></si></sst>"
    return zipped({"xl/sharedStrings.xml": strings, "sheet.xml": f"<sheetData>{cells}</sheetData>"})


@pytest.mark.parametrize(
    "make",
    [
        lambda: xlsx(LOG, change=lambda book: book.active.cell(1_000_000, 16_000, 1)),
        lambda: xlsx(LOG, ('r="A2"', 'r="Z999999"')),
        lambda: xlsb([["Uptime"]], last=(1_000_000, 16_000)),
        endless_ods,
        one_text_many_times,
    ],
)
def test_a_small_file_that_would_unfold_into_a_huge_sheet_is_refused(make):
    with pytest.raises(InputError, match="over the limit"):
        records.read(make())


@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_a_workbook_that_was_cut_short_is_refused(kind):
    with pytest.raises(InputError, match="not a readable"):
        records.read(io.BytesIO((SAVED / f"plain.{kind}").read_bytes()[:2000]))
