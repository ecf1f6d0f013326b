"""Any input gives the right table or an InputError."""

from contextlib import suppress
from datetime import datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from relbook import InputError, records
from relbook.records._tables import delimited

ORIGIN = datetime(2024, 1, 13)  # the 13th settles the order of day and month
SPELLINGS = [
    lambda t: f"{t:%Y-%m-%d %H:%M}",
    lambda t: f"{t:%Y-%m-%dT%H:%M:%S}+09:00",
    lambda t: f"{t:%d/%m/%Y %H:%M}",
    lambda t: f"{t:%d.%m.%Y %H:%M:%S}",
    lambda t: f"{t.month}/{t.day}/{t.year} {t:%I:%M} {'AP'[t.hour >= 12]}M",
    lambda t: f"{t:%d-%b-%Y %H:%M}",
    lambda t: f"{t.year}년 {t.month}월 {t.day}일 {t.hour}시 {t.minute}분",
    lambda t: f"{t.year}. {t.month}. {t.day}. 오{'전후'[t.hour >= 12]} {t:%I:%M}",
]


@settings(max_examples=60)
@given(
    st.lists(
        st.tuples(st.sampled_from("AB"), st.integers(0, 90), st.integers(1, 9), st.booleans()),
        max_size=10,
    ),
    st.sampled_from(SPELLINGS),
)
def test_a_log_agrees_with_ticking_off_its_minutes(saved, stops, spell):
    """The second route keeps a set of the ticks, each of 47 minutes, in which a machine is down."""
    stops = [*stops, ("A", 0, 1, False), ("B", 3, 1, False)]
    at = [spell(ORIGIN + timedelta(minutes=47 * tick)) for tick in range(101)]
    rows = [f"{m},{at[a]},{at[a + n]},{'planned' if p else 'failure'}" for m, a, n, p in stops]
    path = saved("\n".join(["machine,start,end,type", *rows]))
    found = records.read(path, start=at[0], end=at[100]).attrs["totals"]
    stopped = {(m, a + i) for m, a, n, _ in stops for i in range(n)}
    down = {(m, a + i) for m, a, n, planned in stops for i in range(n) if not planned}
    assert found["failures"] == sum((m, tick - 1) not in down for m, tick in down)
    assert found["down_time"] == pytest.approx(len(down) * 47 / 60)
    assert found["operating_time"] == pytest.approx((200 - len(stopped)) * 47 / 60)


@settings(max_examples=40)
@given(
    st.lists(st.lists(st.integers(1, 99), max_size=4), min_size=1, max_size=4).filter(any),
    st.sampled_from([("1", "0"), ("Fail", "End"), ("F", "S"), ("Repair", "Censored")]),
    st.randoms(use_true_random=False),
)
def test_a_fleet_in_any_order_keeps_its_failures_and_ends(saved, fleet, words, random):
    rows = [f"M{m},{age},{words[0]}" for m, ages in enumerate(fleet) for age in ages]
    rows += [f"M{m},{100 + m},{words[1]}" for m in range(len(fleet))]
    random.shuffle(rows)
    frame = records.read(saved("\n".join(["machine,age,status", *rows])))
    expected = [(f"M{m}", age, 1) for m, ages in enumerate(fleet) for age in ages]
    expected += [(f"M{m}", 100 + m, 0) for m in range(len(fleet))]
    assert sorted(frame.itertuples(index=False, name=None)) == sorted(expected)


HEADINGS = (
    "time,tbf,machine,id,status,failures,cum failures,start,end,uptime,repair (min),date,month,t1,"
    "t2,gap 1,gap 2,part,tested,passed,unit,type,installed,duration,start time,,x"
)
CELLS = [
    st.integers(0, 9).map(str),
    st.sampled_from(["0", "1"]),
    st.sampled_from(["5", "17.5", "40", "", "1e400", "1e308", "-3", "1,5", "n/a", "2:30", "4 h"]),
    st.sampled_from(["2024-01-01", "2024-01-03 10:00", "2024-02-30", "1/2/24", "2024-03", ""]),
    st.sampled_from(["A", "B", "Start", "End", "Fail", "planned", "up", "down", "h", ""]),
    st.text('0123:/-. "APMTZ+년월', max_size=12),
]


@st.composite
def tables(draw):
    headings = draw(st.lists(st.sampled_from(HEADINGS.split(",")), min_size=1, max_size=4))
    size = draw(st.integers(1, 5))
    columns = [
        draw(st.lists(draw(st.sampled_from(CELLS)), min_size=size, max_size=size)) for _ in headings
    ]
    return "\n".join(map(";".join, [headings, *zip(*columns, strict=True)]))


@settings(max_examples=250)
@given(
    tables(),
    st.sampled_from([None, "growth", "availability", "load-sharing", "series-parallel"]),
    st.sampled_from(
        [{}, {}, {"end": 50}, {"start": "2023-12-01", "end": "2024-06-01"}, {"counts": "interval"}]
        + [{"columns": {role: "#1"}} for role in ("time", "down", "system", "event", "ignore")]
    ),
)
def test_any_table_is_read_into_sound_numbers_or_refused(saved, text, chapter, options):
    with suppress(InputError):
        numbers = records.read(saved(text), chapter, **options).select_dtypes("number")
        assert not ((numbers < 0) | (numbers == float("inf"))).any(axis=None)


def outcome(path):
    try:
        frame = records.read(path)
    except InputError as error:
        return str(error)
    return frame.astype(str).to_dict("list"), frame.attrs


@settings(max_examples=150)
@given(
    tables()
    | st.lists(
        st.sampled_from(
            ["5,1", '"7.5","2"', "", " 8, 3 ", ",", "9,x", "4,", "1,2,3", "é,1", '"a,b",1']
        ),
        max_size=6,
    ).map(lambda rows: "\r\n".join(["Log", "uptime,repair", *rows]))
    | st.lists(
        st.sampled_from(["2024-01-03T10:00Z", "2024-01-05T09:00+09:00", "2024-01-07 23:61", ""]),
        min_size=2,
        max_size=2,
    ).map(lambda pair: "start,end\n" + ",".join(pair))
)
def test_pandas_cuts_a_table_as_the_csv_module_does(saved, text):
    path = saved(text)
    usual = outcome(path)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(delimited, "body", lambda *_: None)
        assert outcome(path) == usual
