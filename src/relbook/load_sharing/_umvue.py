"""The minimum-variance unbiased estimate of reliability, eq. (3.6).

Given the total of a stage over n systems, one system's share of it is Beta(1, n − 1). The
estimate is the chance that one system's stages add up to more than t. Its closed form cancels
ruinously, so the stages are convolved numerically, the longest first.
"""

from collections.abc import Callable

import numpy as np
from numpy.polynomial import chebyshev
from scipy import special

from relbook._core.numerics.elementary import in_blocks
from relbook._core.numerics.quadrature import gauss_legendre
from relbook._core.validate import Array, floats

Curve = Callable[[Array], Array]

_DEGREE = 15
_POINTS = chebyshev.chebpts1(_DEGREE + 1)
_TO_COEFFICIENTS = np.linalg.inv(chebyshev.chebvander(_POINTS, _DEGREE))
_TOLERANCE = 1e-13
_MEANS = np.array([0, 3, 8, 16, 26, 42])  # panels, in mean stage lengths; e^(−42) is negligible


def umvue(totals: Array, n: int, t: Array) -> Array:
    """The estimate at times `t`, from each stage's total over `n` systems, in any one unit."""
    shares = np.sort(totals)[::-1] / totals.max()
    with np.errstate(over="ignore"):
        x = np.minimum(t / totals.max(), shares.sum())
    if n == 1:
        return floats(t < totals.sum())
    horizon = max(float(x.max(initial=0)), 1e-300)
    curve: Curve = lambda x: _exceeds(x, n)  # noqa: E731
    edges = np.minimum(_MEANS / (n - 1), 1)
    for done, share in enumerate(shares[1:], start=2):
        curve = _add_stage(curve, edges, share, n)
        if done < shares.size:
            curve, edges = _tabulate(curve, min(horizon, shares[:done].sum()), 1 / n)
    return floats(np.where(x < shares.sum(), np.clip(in_blocks(curve, x, 256), 0, 1), 0))


def _exceeds(share: Array, n: int) -> Array:
    return floats(np.exp(special.xlog1py(n - 1, -np.minimum(share, 1))))


def _add_stage(earlier: Curve, edges: Array, total: float, n: int) -> Curve:
    """Survival with one more stage. The integral is split wherever `earlier` changes piece."""
    nodes, weights = gauss_legendre(_DEGREE + 1)
    own_edges = np.minimum(_MEANS / (n - 1), 1) * total

    def curve(x: Array) -> Array:
        cuts = np.hstack([np.tile(own_edges, (x.size, 1)), x[:, None] - edges])
        cuts = np.sort(np.clip(cuts, 0, np.minimum(x, own_edges[-1])[:, None]))
        point, panel = np.nonzero(np.diff(cuts) > 0)
        start, width = cuts[point, panel], np.diff(cuts)[point, panel]
        y = start[:, None] + width[:, None] * nodes
        density = (n - 1) / total * _exceeds(y / total, n - 1)
        pieces = (density * earlier(np.maximum(x[point, None] - y, 0))) @ weights * width
        return floats(_exceeds(x / total, n) + np.bincount(point, pieces, x.size))

    return curve


def _tabulate(curve: Curve, end: float, scale: float) -> tuple[Curve, Array]:
    """Chebyshev pieces on (0, `end`), halved until they match `curve`, and their edges."""
    first_edges = np.unique(np.minimum(np.append(0, scale * 2.0 ** np.arange(50)), end))
    starts, widths = first_edges[:-1], np.diff(first_edges)
    kept = []
    while starts.size:
        points = starts[:, None] + widths[:, None] * (_POINTS + 1) / 2
        coefficients = in_blocks(curve, points, 256) @ _TO_COEFFICIENTS.T
        # A narrow piece, round a kink, weighs little in the next integral.
        error = np.abs(coefficients[:, -2:]).max(axis=1) * np.minimum(widths / scale, 1)
        good = error < _TOLERANCE
        kept.append(np.column_stack([starts, widths, coefficients])[good])
        starts = np.append(starts[~good], starts[~good] + widths[~good] / 2)
        widths = np.tile(widths[~good] / 2, 2)
        if starts.size > 5000:
            raise ArithmeticError("The UMVUE did not converge.")
    pieces = np.vstack(kept)
    pieces = pieces[np.argsort(pieces[:, 0])]

    def table(x: Array) -> Array:
        piece = pieces.T[:, np.searchsorted(pieces[:, 0], x, side="right") - 1]
        local = 2 * (np.minimum(x, end) - piece[0]) / piece[1] - 1
        return floats(chebyshev.chebval(local, piece[2:], tensor=False))

    return table, np.append(pieces[:, 0], end)
