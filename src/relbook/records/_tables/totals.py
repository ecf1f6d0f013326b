"""Rows that sum up other rows, under any label or none."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from relbook._core.validate import Array
from relbook.records._tables.column import Column, Mask, grain, kind_of, rounding

TOTAL = (
    r"(?:sub-?|grand |sous-)?totals?|totale|totaal|sum|(?:zwischen|gesamt)?summe|gesamt|suma|"
    r"итого|всего|합 ?계|총 ?계|소 ?계|[合小総总][計计]"
)
_STATISTIC = r"mean|average|avg|median|max(?:imum)?|min(?:imum)?|mittelwert|평균|平均|[øΣ∑]"
_LABEL = re.compile(rf"(?i)(?:{TOTAL}|{_STATISTIC})(?!\w).{{0,30}}|.{{0,30}}(?<!\w)(?:{TOTAL}):?")
_EVERY_ROW = 1000  # in a longer table only rows that stand out are tried


@dataclass(frozen=True)
class Summary:
    """A row that is `sure` to be one is left out. `agrees` is whether its sums are right."""

    index: int
    sure: bool
    agrees: bool


def summaries(columns: Sequence[Column]) -> Iterator[Summary]:
    amounts = [c for c in columns if c.measures and not _identifies(c)]
    size = columns[0].codes.size
    labelled, odd = _standing_out(columns)
    tried = labelled | odd | (size <= _EVERY_ROW)
    tried[[0, -1]] = True
    kept, start, grains = ~(labelled & odd), 0, [grain(column.guessed) for column in amounts]
    for count, index in enumerate(np.flatnonzero(tried).tolist()):
        chance, agreeing = 1.0, 0
        if count < (_EVERY_ROW if size <= _EVERY_ROW else 20):
            spans = _spans(index, start, kept, labelled)
            found = [_agreement(amounts, grains, index, s, kept, labelled[index]) for s in spans]
            chance, agreeing = min(
                [*found, _as_means(amounts, index, kept)], key=lambda e: (e[0], -e[1])
            )
        elif labelled[index] and odd[index]:
            agreeing = 1
        verdict = _verdict(labelled[index], odd[index], chance, agreeing, len(amounts))
        if verdict and (labelled[index] or not _is_data(columns, verdict, index, start)):
            yield Summary(index, verdict == "sure", bool(agreeing))
            kept[index], start = False, index + 1


def _is_data(columns: Sequence[Column], verdict: str, index: int, start: int) -> bool:
    """A total has no date. And a third row is too often the sum of two for that to show much."""
    closes = start and index == columns[0].codes.size - 1
    dated = any(c.kind == "date" and kind_of(c.cell(index)) == "date" for c in columns)
    return dated or (verdict == "perhaps" and index - start == 2 and not closes)


def _verdict(labelled: bool, odd: bool, chance: float, agreeing: int, columns: int) -> str:
    """`chance` is how often so many columns would match their sums by accident."""
    if labelled:
        return "sure" if odd or agreeing else ""
    if (odd and chance < 0.05) or (agreeing > 1 and chance < 1e-4):
        return "sure"
    return "perhaps" if agreeing >= columns / 2 and chance < (0.01, 0.05)[agreeing > 1] else ""


def _identifies(column: Column) -> bool:
    numbered = column.whole and (np.diff(column.guessed[:-1][:4]) == 1).all()
    return (
        column.kind == "date"
        or column.hint.role in ("serial", "system", "period")
        or (numbered and column.codes.size > 3 and not column.hint.role)
    )


def _standing_out(columns: Sequence[Column]) -> tuple[Mask, Mask]:
    """Rows with a word such as Total, and rows that lack what tells the others apart."""
    labelled, odd = np.zeros((2, columns[0].codes.size), bool)
    for at, column in enumerate(columns):
        if at > 1 and column.position > columns[at - 1].position + 1 and column.blank.mean() > 0.5:
            break  # a box of figures beside the table, whose labels are its own
        labels, texts = np.zeros((2, len(column.distinct)), bool)
        for code in column.worded:
            cell = column.distinct[code]
            if isinstance(cell, str) and not cell[:1].isdigit():
                labels[code] = _LABEL.fullmatch(cell) is not None
                plain = re.fullmatch(r"(?i)(?:sub-?|grand )?totals?:?", cell)
                texts[code] = bool(plain) or (column.is_moment and kind_of(cell) == "text")
        labelled |= column.each(labels)
        odd |= column.each(texts)
        if _identifies(column) and column.blank.mean() < 0.4:
            odd |= column.blank
    lacking = [c.blank for c in columns if labelled.any() and not c.blank[~labelled].any()]
    return labelled, odd | (labelled & np.any(lacking, axis=0))


def _spans(index: int, start: int, kept: Mask, labelled: Mask) -> list[slice]:
    """What a total may sum: the rows since the last one, all above it, or those below it."""
    spans = [slice(start, index), slice(0, index)]
    if labelled[index] or not index:
        following = index + 1 + int(np.argmax(np.append(labelled[index + 1 :], True)))
        spans += [slice(index + 1, following), slice(index + 1, None)]
    return [span for span in spans if kept[span].sum() >= 2 - labelled[index]]


def _agreement(
    amounts: list[Column], grains: list[float], index: int, span: slice, kept: Mask, labelled: bool
) -> tuple[float, int]:
    chance, agreeing = 1.0, 0
    for column, step in zip(amounts, grains, strict=True):
        value, values = column.guessed[index], column.guessed[span][kept[span]]
        if value > 0 and _sums_up(value, values[~np.isnan(values)], labelled):
            as_large = 0.5 ** max(
                0, int(np.count_nonzero(values)) - 2
            )  # as all the others together
            chance, agreeing = chance * as_large * min(1, max(step / value, 1e-6)), agreeing + 1
    return chance, agreeing


def _as_means(amounts: list[Column], index: int, kept: Mask) -> tuple[float, int]:
    """A last row that is the mean of the others in several columns, as far as its digits go."""
    chances = []
    for column in amounts if index == kept.size - 1 > 3 else ():
        value, others = column.guessed[index:], column.guessed[:index][kept[:index]]
        step = rounding(value) or 1e-9
        if abs(np.nansum(others) / (others >= 0).sum() - value[0]) <= step / 2 < value[0]:
            chances.append(step / (np.nanstd(others) or step))
    chances = [each for each in chances if each < 0.5]
    return (math.prod(chances), len(chances)) if chances[1:] else (1.0, 0)


def _sums_up(value: float, values: Array, labelled: bool) -> bool:
    if not labelled or not values.size:
        return bool(np.count_nonzero(values) > 1 and abs(values.sum() - value) <= 1e-9 * value)
    statistics = [f(values) for f in (np.sum, np.mean, np.median, np.max, np.min)]
    return bool(np.isclose(statistics, value, 0.005, rounding(np.array([value])) / 2).any())
