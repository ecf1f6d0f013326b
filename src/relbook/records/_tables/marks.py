"""A time written as 2484+ or >3000, which says that the unit had not failed by then."""

import numpy as np

from relbook.records._cells import numerals
from relbook.records._tables.column import Column


def parted(columns: list[Column]) -> list[Column]:
    """With the marks in a column of their own, if just one column of ages has any."""
    ages = (c for c in columns if c.hint.role in ("time", "uptime", "") and c.kind == "number")
    found = [c for c in ages if any(numerals.unmarked(s.example) != s.example for s in c.shapes)]
    if len(found) != 1 or all(np.isnan(found[0].numbers(mark)).all() for mark in ".,"):
        return columns  # 30 S throughout is seconds
    [column] = found
    bare = np.array(
        [numerals.unmarked(c) if isinstance(c, str) else c for c in column.distinct], object
    )
    status = np.where(bare != np.array(list(column.distinct), object), "suspended", "failed")
    place = column.rows, column.source
    times = Column(column.heading, column.position, column.each(bare).tolist(), *place)
    marks = Column(
        "Status, by its mark", columns[-1].position + 1, column.each(status).tolist(), *place
    )
    return [*(times if each is column else each for each in columns), marks]
