"""A known record, written in a random layout, gives its own totals or a question."""

from datetime import datetime, timedelta
from random import Random

import pytest

from relbook import InputError, records
from tests.records.test_layouts import totals

ORIGIN, HOURS = datetime(2031, 1, 13), 4000  # the 13th settles the order of day and month
STAMPS = ["%Y-%m-%d %H:%M", "%d.%m.%Y %H:%M", "%m/%d/%Y %I:%M %p", "%d-%b-%Y %H:%M"]
LENGTHS = {
    "{} (h)": lambda minutes: f"{minutes / 60:g}",
    "{} [min]": str,
    "{} in minutes": str,
    "{} (Minuten)": str,
    "{} hrs:mins": lambda minutes: f"{minutes // 60}:{minutes % 60:02}",
    "{} (mm:ss)": lambda minutes: f"{minutes}:00",
    "{} dd:hh:mm": lambda minutes: f"{minutes // 1440}:{minutes // 60 % 24:02}:{minutes % 60:02}",
    "{}": lambda minutes: f"{minutes // 60} h {minutes % 60} min",
}
DECOYS = {
    "Work order": lambda rng, row: f"WO-{4000 + 7 * row}",
    "Cost": lambda rng, row: f"{rng.uniform(50, 900):.1f}",
    "Failed item": lambda rng, row: rng.choice(["seal", "belt", "cam"]),
    "Line item": lambda rng, row: rng.choice(["10", "20"]),
    "Warranty flag": lambda rng, row: rng.choice("01"),
    "Action taken": lambda rng, row: rng.choice(["Restarted", "Replaced", "OK"]),
    "Shift": lambda rng, row: rng.choice("ABC"),
    "Remarks": lambda rng, row: rng.choice(["", "", "waited for parts", "see log"]),
}


def record(rng):
    """For each failure: its machine, and its uptime, start and length in minutes."""
    rows = []
    for machine in ["P-101", "P-102", "P-103"][: rng.randint(1, 3)]:
        now = 0
        for _ in range(rng.randint(4, 7)):
            up, down = 15 * rng.randint(200, 2000), 15 * rng.randint(2, 40)
            rows.append((machine, up, now + up, down))
            now += up + down
    return rows


def written(rng, rows):
    """The columns of one layout, the options that it needs, and its totals."""
    machines, ups, starts, downs = (list(each) for each in zip(*rows, strict=True))
    form, count, lost = rng.choice(STAMPS), len(set(machines)), sum(downs) / 60
    window = {"start": f"{ORIGIN}", "end": f"{ORIGIN + timedelta(hours=HOURS)}"}

    def stamps(minutes):
        return [f"{ORIGIN + timedelta(minutes=each):{form}}" for each in minutes]

    def lengths(names, minutes, spellings=tuple(LENGTHS)):
        spelling = rng.choice(spellings)
        spell = LENGTHS[spelling]
        return {spelling.format(rng.choice(names)): [*map(spell, minutes), spell(sum(minutes))]}

    began = {rng.choice(["Start", "Stopped", "Down at"]): stamps(starts)}
    ended = {rng.choice(["End", "Restored"]): stamps(map(sum, zip(starts, downs, strict=True)))}
    repair = lengths(["Downtime", "Repair time"], downs)
    logged = [count, len(rows), count * HOURS - lost, lost]
    layouts = [
        (began | ended, window, logged),
        (began | ended | repair, window, logged),
        (began | repair, window, logged),
        (
            lengths(["Uptime", "Run time"], ups) | repair,
            {},
            [count, len(rows), sum(ups) / 60, lost],
        ),
        ({"Failure date": stamps(starts)}, window, [count, len(rows), count * HOURS]),
        (lengths(["TBF"], ups, ["{} (h)"]), {}, [count, len(rows), sum(ups) / 60]),
    ]
    columns, options, expected = rng.choice(layouts)
    if count > 1 or rng.random() < 0.3:
        columns[rng.choice(["Machine", "Asset ID", "Equipment"])] = machines
    return columns, options, expected


def text(rng, columns, size):
    """The cells beyond `size` are the columns' sums."""
    for heading in rng.sample(sorted(DECOYS), rng.randint(0, 3)):
        columns[heading] = [DECOYS[heading](rng, row) for row in range(size)]
    columns = {"No": list(map(str, range(1, size + 1)))} | columns
    headings = ["No", *rng.sample(list(columns)[1:], len(columns) - 1)]
    rows = [[columns[heading][row] for heading in headings] for row in range(size)]
    rows = rng.choice([rows, rows[::-1], rng.sample(rows, size)])
    sums = [[*columns[heading], ""][size] for heading in headings]
    if any(sums) and rng.random() < 0.5:
        rows.append([rng.choice(["Total", "", "Gesamt", "All", "Σ"]), *sums[1:]])
    mark, title = rng.choice(",;\t"), [["Plant 2, maintenance log"]] * (rng.random() < 0.2)
    return "\n".join(mark.join(row) for row in [*title, headings, *rows])


def test_the_same_totals_or_a_question(saved):
    read = 0
    for seed in range(300):
        rng = Random(seed)
        rows = record(rng)
        columns, options, expected = written(rng, rows)
        content = text(rng, columns, len(rows))
        try:
            frame = records.read(saved(content), **options)
        except InputError as error:
            assert isinstance(error, records.Question), content
            continue
        scale = 60 if frame.attrs["unit"] == "minutes" else 1
        found = [*totals(frame)[:2], *(each / scale for each in totals(frame)[2:])]
        assert found == pytest.approx(expected, rel=1e-4), content
        read += 1
    assert read > 180  # asking about everything would be safe, and of no use
