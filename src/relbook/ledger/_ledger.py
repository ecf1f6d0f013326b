"""The ledger as a notebook uses it."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import asdict
from fnmatch import fnmatchcase
from typing import TYPE_CHECKING, Any, TypeVar

from relbook._core.disk.location import book_root
from relbook._core.errors import InputError, suggest
from relbook._render import html
from relbook._render.kernel import display
from relbook.ledger import _accounts as accounts
from relbook.ledger import _views as views
from relbook.ledger._records import Number, load, value_and_half_unit
from relbook.ledger._verdicts import (
    Computation,
    Submissions,
    judge_claim,
    judge_finding,
    judge_number,
    judge_page,
)

if TYPE_CHECKING:
    import pandas as pd
    from numpy.typing import ArrayLike

Record = TypeVar("Record")


class Ledger:
    """One paper's records. A notebook computes each value and hands it in.

    Parameters
    ----------
    chapter : str
        The folder under ``book/published``.
    **parameters
        The notebook's parameters. If one differs from the paper's, no verdict is given.
    """

    def __init__(self, chapter: str, **parameters: object) -> None:
        self._paper = load(book_root(), chapter)
        same = all(self._paper.parameters.get(name, v) == v for name, v in parameters.items())
        self._run = Submissions(compared=same)

    @property
    def compared(self) -> bool:
        """Whether the notebook's parameters are the paper's."""
        return self._run.compared

    @property
    def headline(self) -> str:
        """The finding that matters most, as the README and the front page give it."""
        return self._paper.headline

    def opening(self) -> None:
        """Show the paper's reference and aim, what holds and what does not."""
        display({"text/markdown": accounts.opening(self._paper)})

    def slip(self, cause: str) -> None:
        """Show one cause: what is printed, what is right, its size and what survives."""
        _record("cause", cause, self._paper.causes)
        display({"text/markdown": accounts.slip(self._paper, cause)})

    def printed(self, id: str) -> float:
        """A printed value, for a step of the paper that starts from it."""
        return self._reading(id)[0] * self._number(id).unit

    def text(self, id: str) -> str:
        """A value's text as printed."""
        return self._number(id).printed

    def rounding(self, function: Callable[..., ArrayLike], *ids: str) -> Any:
        """The most that `function` of these printed values can move through their rounding."""
        import numpy as np

        readings = [self._reading(id) for id in ids]
        corners = itertools.product(*((value - half, value + half) for value, half in readings))
        moved = np.array([function(*corner) for corner in corners], dtype=float)
        return np.ptp(moved, axis=0)

    def check(
        self,
        ids: str | Sequence[str],
        computed: ArrayLike,
        *,
        rounding: ArrayLike | None = None,
        standard_error: ArrayLike | None = None,
        slip: ArrayLike | None = None,
        slip_error: ArrayLike | None = None,
    ) -> None:
        """Hand in the right value of a record, of a list of records or of a whole table.

        A record on the basis ``rounded-inputs`` needs `rounding`, and one on ``monte-carlo`` the
        `standard_error` of the paper's simulation. `slip` is the value reached by repeating the
        paper's slip; `slip_error` is its own rounding or standard error, if that differs.
        """
        import numpy as np

        grid = self._paper.grids.get(ids) if isinstance(ids, str) else None
        names = np.array(grid.cells if grid else ids)
        if np.shape(computed) != names.shape:
            raise InputError(
                f"computed has shape {np.shape(computed)}, but {ids} has {names.shape}."
            )
        errors = {"rounded-inputs": rounding, "monte-carlo": standard_error}
        given = [basis for basis, error in errors.items() if error is not None] or ["digits"]
        spread = errors.get(given[0], 0)
        parts = (computed, spread, slip, spread if slip_error is None else slip_error)
        columns = [
            np.broadcast_to(np.asarray(part), names.shape).ravel().tolist() for part in parts
        ]
        for id, *values in zip(names.ravel().tolist(), *columns, strict=True):
            if given != [basis := self._number(id).basis]:
                raise InputError(
                    f"{id} is recorded on the basis {basis}, but was checked on {given}."
                )
            self._run.numbers[id] = Computation(*values)

    def claim(self, id: str, holds: object, evidence: str) -> None:
        """Hand in whether a claim in words holds, with a sentence on what was found."""
        _record("claim", id, self._paper.claims)
        self._run.claims[id] = bool(holds), evidence

    def confirm(self, id: str, computed: ArrayLike, second: ArrayLike) -> None:
        """Hand in one of the book's own findings, from the library and by a second route."""
        import numpy as np

        pinned = len(_record("finding", id, self._paper.findings).texts)
        first, other = (np.asarray(v, dtype=float).ravel().tolist() for v in (computed, second))
        if not len(first) == len(other) == pinned:
            raise InputError(f"{id} has {pinned} pinned values, not {len(first)} and {len(other)}.")
        self._run.findings[id] = first, other

    def table(self, id: str) -> pd.DataFrame:
        """A printed table's numbers, indexed by its key columns. A garbled cell is NaN."""
        import pandas as pd

        grid = self._paper.grids[id]
        readings = [[value_and_half_unit(self.text(cell)) for cell in row] for row in grid.cells]
        values = [[reading[0] if reading else None for reading in row] for row in readings]
        keys = pd.DataFrame(grid.rows, columns=grid.keys).astype(float)
        frame = pd.concat([keys, pd.DataFrame(values, columns=grid.columns, dtype=float)], axis=1)
        return frame.set_index(grid.keys)

    def findings(self, pattern: str = "*") -> pd.DataFrame:
        """The verdicts so far on the numbers whose ids match, as ``relbook check`` gives them."""
        import pandas as pd

        records = [each for id, each in self._paper.numbers.items() if fnmatchcase(id, pattern)]
        return pd.DataFrame([judge_number(self._paper, each, self._run) for each in records])

    def show(self, *patterns: str, picture: bool = False) -> html.Markup:
        """Printed and computed values side by side. An id may hold ``*``.

        A table folds away, under a map of its verdicts if `picture` is set.
        """
        paper, run, parts = self._paper, self._run, list[str]()
        if paper.format > 1 and not run.compared:
            return html.Markup(
                "<p>These inputs are not the paper's, so nothing is compared here.</p>"
            )

        def judged(judge: Callable[..., Any], records: dict[str, Any], ids: Iterable[str]) -> Any:
            return [judge(paper, records[id], run) for id in ids if id in records]

        ids, known = [], [*paper.numbers, *paper.claims, *paper.findings]
        for pattern in patterns:
            if grid := paper.grids.get(pattern):
                cells = judged(judge_number, paper.numbers, itertools.chain(*grid.cells))
                parts += [views.grid_picture(grid, cells)] if picture else []
                parts.append(views.grid_dropdown(grid, cells))
            elif matches := [id for id in known if fnmatchcase(id, pattern)]:
                ids += matches
            else:
                raise InputError(f"The ledger has no record like {pattern!r}.")
        if claims := judged(judge_claim, paper.claims, ids):
            parts.insert(0, views.claims_digest(claims))
        if numbers := judged(judge_number, paper.numbers, ids):
            parts.insert(0, views.numbers_table(numbers))
        if own := judged(judge_finding, paper.findings, ids):
            parts.append(views.findings_table(own))
        return html.Markup("".join(parts))

    def close(self) -> str:
        """Store all that was handed in where the build finds it, and return the score in words."""
        stored = asdict(self._run)
        for entry in stored["numbers"].values():  # as text, since JSON has no NaN
            entry.update({name: repr(float(v)) for name, v in entry.items() if v is not None})
        stored["findings"] = {
            id: [[*map(repr, values)] for values in pair] for id, pair in self._run.findings.items()
        }
        payload = {"relbook": {"ledger": {self._paper.chapter: stored}}}
        score = views.score(judge_page(self._paper, self._run))
        display({"text/markdown": f"This page checked {score}."}, metadata=payload)
        return score

    def _number(self, id: str) -> Number:
        return _record("number", id, self._paper.numbers)

    def _reading(self, id: str) -> tuple[float, float]:
        if (reading := value_and_half_unit(self.text(id))) is None:
            raise InputError(f"{id} is printed as {self.text(id)!r}, which is not a number.")
        return reading


def _record(kind: str, id: str, records: Mapping[str, Record]) -> Record:
    if id not in records:
        raise InputError(f"The ledger has no {kind} {id!r}. {suggest(id, records)}")
    return records[id]
