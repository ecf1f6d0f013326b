"""How far one design's tests let its hazard rise, for each share of the common budget."""

import math
from decimal import Decimal, localcontext

import numpy as np
from scipy import special

from relbook._core.validate import Array, floats
from relbook.systems._bounds.hazards import HUGE, TINY, Block, hazard_of
from relbook.systems._diagrams.decision import FAILS, WORKS

_LARGEST_CUT = 16
_DIGITS = 20


def hazards(tested: Array, bad: Array, extra: Array, risk: float, shares: Array) -> Array:
    """Along the last axis, the hazard that costs each of `shares`.

    The cost is the loss of log-likelihood, as a share of the loss at the exact Clopper-Pearson
    limit for `extra` more bad outcomes than were seen.
    """
    tested, bad, extra = (floats(each)[..., None] for each in (tested, bad, extra))
    good = np.maximum(tested - bad, 1e-9)
    p = special.betainccinv(bad + extra + 1, good, risk)
    r = np.maximum(special.betaincinv(good, bad + extra + 1, risk), TINY)
    limit = np.where(p < 0.5, hazard_of(p), -np.log(r))
    seen = np.minimum(np.log1p(bad / good), limit)
    odds = good / np.maximum(bad, 1e-200)

    def loss(rise: Array) -> Array:
        return floats(good * rise - bad * np.log1p(-odds * np.expm1(-rise)))

    reach = limit - seen
    wanted, rise = shares * loss(reach), np.sqrt(shares) * reach
    for _ in range(7):  # the loss is convex, so Newton's steps come down to the root
        slope = good - bad * odds * np.exp(-rise) / (1 - odds * np.expm1(-rise))
        rise = np.clip(rise - (loss(rise) - wanted) / np.maximum(slope, 1e-200), 0, rise)
    found = np.where(shares >= 1, limit, seen + np.where(bad > 0, rise, shares * reach))
    return floats(np.clip(np.where(bad < tested, found, HUGE), TINY, HUGE))


def extra_failures(root: Block) -> dict[str, float]:
    """The fraction of a failure added to a design that fails the system only with others.

    The logarithm of an estimated chance runs low. Over a product of k chances the bias adds up as k
    and the noise as √k, so the allowance grows as √k. The exact limit already allows for k = 1.
    """
    orders: dict[Block, int] = {}
    cuts = dict.fromkeys(root.units, 1)
    _order(root, orders)
    pending = [(root, 1)]
    while pending:
        block, cut = pending.pop()
        if design := block.design:
            cuts[design] = max(cuts[design], min(cut, _LARGEST_CUT, len(root.units)))
        else:
            others = _others(block, [orders[each] for each in block.inputs])
            pending += [(each, cut + more) for each, more in zip(block.inputs, others, strict=True)]
    return {design: 0.6 * (math.sqrt(cut) - 1) for design, cut in cuts.items()}


def _order(block: Block, orders: dict[Block, int]) -> int:
    """The size of the smallest cut. A block of one design counts once."""
    inner = [] if block.design else [_order(each, orders) for each in block.inputs]
    orders[block] = min(block.needs(inner), _LARGEST_CUT) if inner else 1
    return orders[block]


def _others(block: Block, orders: list[int]) -> list[int]:
    """For each input, the fewest other failures after which its own decides the block's."""
    if block.kind != "shared":
        smallest = sorted(orders)[: block.threshold]
        total = sum(smallest)
        return [total - min(order, smallest[-1]) for order in orders]
    assert block.module
    nodes = block.module.nodes
    # With tiny chances, a derivative's exponent counts the failures that it needs.
    with localcontext(prec=_DIGITS * (_LARGEST_CUT + 3)):
        tiny = [Decimal(1).scaleb(-_DIGITS * order) for order in orders]
        values = [Decimal(0), Decimal(1)]
        for level, low, high in nodes:
            good, bad = (low, high) if block.upper else (high, low)
            values.append(values[good] + tiny[level] * (values[bad] - values[good]))
        reached, slopes = [Decimal(0)] * (len(values) - 1) + [Decimal(1)], [Decimal(0)] * len(tiny)
        for number in range(len(values) - 1, max(FAILS, WORKS), -1):
            level, low, high = nodes[number - 2]
            good, bad = (low, high) if block.upper else (high, low)
            reached[bad] += reached[number] * tiny[level]
            reached[good] += reached[number] * (1 - tiny[level])
            slopes[level] += reached[number] * (values[high] - values[low])
    return [round(-each.adjusted() / _DIGITS) if each else _LARGEST_CUT for each in slopes]
