"""Availability from a row for each cycle, each reading of an hour meter or each period."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import gammaln

from relbook._core.validate import Array
from relbook.records import _events as events
from relbook.records._column import Codes, Column, Mask
from relbook.records._moments import names_months
from relbook.records._options import Question
from relbook.records._plan import steps
from relbook.records._values import Built, Layout, amounts, counts


def build(layout: Layout) -> Built:
    role = next(r for r in ("uptime", "time_between_failures", "time") if r in layout.roles)
    first, [second] = layout.roles[role][0], layout.roles["repair_time"]
    if layout.options.start is not None or layout.options.end is not None:
        raise layout.table.error(
            "start and end do not apply to a row for each cycle. Give an uptime that was still "
            "running a row of its own, with a status of 0"
        )
    up, down = amounts(layout, [first, second])
    owners, names = layout.owners()
    if len(up) > 3 and all(np.isclose(v[-1], np.nansum(v[:-1]), 1e-9, 0) for v in (up, down)):
        cause = "each value is the sum of those above it. Delete the row if it is a total"
        raise first.error(len(up) - 1, cause)
    kept, censored = np.ones(up.size, bool), np.zeros(up.size, bool)
    if "event" in layout.roles or layout.options.events:
        meanings = events.meanings(layout, owners)
        kept, censored = meanings != "ignore", ~np.isin(meanings, ("failure", "repair"))
    if role == "time":
        first.require(~first.blank | ~kept, "is not a number")
        order = np.lexsort((up, owners))[kept[np.lexsort((up, owners))]]
        up[order] = pd.Series(up[order]).groupby(owners[order]).diff().fillna(pd.Series(up[order]))
        layout.notes.append("Each uptime is the rise of the hour meter, which began at 0.")
    else:
        _doubt_uptimes(layout, first, up, owners)
    more: dict[str, NDArray[Any]] = {}
    if tally := layout.one("failures"):
        for column in (first, second):
            column.require(~column.blank | ~kept, "is not a number")
        more["failures"] = counts(layout, tally)[kept]
        layout.notes.append("Each row is read as the totals of a period, not as one cycle.")
    else:
        _doubt_periods(layout, up, down)
        if censored.any():
            down = _without_other_stops(layout, down, meanings)
        _check_blanks(layout, (first, second), owners, kept, censored)
        more["censored"] = censored[kept]
        more["unfinished"] = (events.still_open(layout) & ~np.isnan(down))[kept]
    return built(layout, up[kept], down[kept], names[owners[kept]], more)


def built(
    layout: Layout, up: Array, down: Array, names: NDArray[Any], more: dict[str, NDArray[Any]]
) -> Built:
    """The frame of cycles, with only the columns that say something."""
    frame = pd.DataFrame({"uptime": up, "repair_time": down})
    ended = ~np.isnan(down) | (~np.isnan(up) & ~more.get("censored", np.zeros(up.size, bool)))
    for name, times in (("censored", up), ("unfinished", down)):
        if name in more and more[name].any():
            frame[name] = more[name]
            frame.attrs[name] = (int(more[name].sum()), int((~np.isnan(times)).sum()))
    if "system" in layout.roles:
        frame["system"] = names
    if "failures" in more:
        frame["failures"] = more["failures"]
    failures = int(more.get("failures", ended).sum())
    return Built(
        frame,
        len(pd.unique(names)) if "system" in layout.roles else 1,
        failures,
        float(np.nansum(up)),
        float(np.nansum(down)),
    )


def _without_other_stops(layout: Layout, down: Array, meanings: NDArray[np.str_]) -> Array:
    failed = np.isin(meanings, ("failure", "repair"))
    odd = np.isin(meanings, ("no", "end", "running")) & (down > 0)
    if odd.any() and not (down[failed] > 0).any():
        [status, *_] = layout.roles["event"]
        words = dict(zip(map(str, status.each(status.distinct)), failed, strict=True))
        turned = tuple((word, "end" if was else "failure") for word, was in words.items() if word)
        raise Question(
            f"{layout.table.place}: by column {status}, only rows with no failure have a repair.",
            [("If it is the other way round", layout.spelt_out().but(events=turned))],
        )
    if odd.any():
        row = layout.table.columns[0].rows[np.argmax(odd)]
        layout.warnings.append(
            f"{odd.sum():,} rows (the first is row {row}) have a repair time though they are not "
            "marked as failures. Their uptimes are read as cut short, and those repair times are "
            "left out of the downtime."
        )
    return np.where(failed, down, np.nan)


def _check_blanks(
    layout: Layout, columns: tuple[Column, Column], owners: Codes, kept: Mask, censored: Mask
) -> None:
    """A machine's record may open with a repair, and either column may end before the other."""
    first, second = columns
    if not (first.blank.any() or second.blank.any()):
        return

    def trailing(blank: Mask) -> Mask:
        return np.asarray(pd.Series(blank[::-1]).groupby(owners[::-1]).cummin(), bool)[::-1]

    opening = ~pd.Series(owners).duplicated().to_numpy()
    first.require(~(first.blank & (second.blank | censored) & kept), "is not a number")
    first.require(~first.blank | trailing(first.blank) | opening | ~kept, "is not a number")
    if (lone := first.blank & kept).any():
        layout.warnings.append(
            f"Row {first.rows[np.argmax(lone)]} has a repair but no uptime. If the machine ran "
            "before it, the availability is understated."
        )
    absent = second.blank & kept & ~censored
    if (inner := absent & ~trailing(second.blank)).any():
        raise second.error(
            int(np.argmax(inner)),
            "the cell is empty or holds no number. Give the repair time or, if this uptime did not "
            "end in a failure, add a column headed status with 0 for such rows and 1 for the rest",
        )
    if absent.any() and "event" not in layout.roles:
        layout.warnings.append(
            f"The uptime in row {second.rows[np.argmax(absent)]} has no repair time, and is read "
            "as ending in a failure. If it was still running, add a column headed status with 0 "
            "for such rows and 1 for the rest."
        )


def _doubt_uptimes(layout: Layout, column: Column, up: Array, owners: Codes) -> None:
    orders = gammaln(np.bincount(owners[~np.isnan(up)], minlength=1) + 1).sum()
    changes = steps(up[:100_000], owners[:100_000])
    rising = orders >= gammaln(5) and (changes >= 0).all() and changes.any()
    if rising and "failures" not in layout.roles:
        layout.warnings.append(
            f"The uptimes in column {column} only rise. If they are readings of an hour meter, "
            f"this answer is wrong: run {layout.spelt_out(('time', column)).command()}"
        )
    between = column.hint.role == "time_between_failures" or "uptime" not in layout.roles
    if between and "failures" not in layout.roles:
        layout.warnings.append(
            f"Column {column} is read as time spent running. If each time between failures "
            "includes the repair, the availability is overstated: subtract the repair from it."
        )


def _doubt_periods(layout: Layout, up: Array, down: Array) -> None:
    spare = [
        c for c in layout.table.columns if not any(c in each for each in layout.roles.values())
    ]
    labelled = any(
        names_months(c) or (c.hint.role == "period" and not c.says("day|year") and c.sample)
        for c in spare
    )
    lengths = (up + down)[~np.isnan(up + down)]
    # Months differ by a tenth. Lives may be as alike, but then the repairs do not make up the rest.
    filled = lengths.size > 3 and np.ptp(lengths) <= 1e-3 * lengths.mean() < np.nanmax(
        up
    ) - np.nanmin(up)
    months = lengths.size > 2 and np.isin(np.round(lengths), (672, 696, 720, 744)).all()
    if not (labelled or filled or months):
        return
    doubt = (
        "the rows look like totals for periods, and a period is not one failure and its repair. "
        "Add a column headed failures with the count in each period"
    )
    if not layout.lenient:
        raise Question(
            f"{layout.table.place}: {doubt}.", [("If each row is one failure", layout.spelt_out())]
        )
    layout.warnings.append(
        f"T{doubt[1:]}. Until then only the observed availability means anything."
    )
