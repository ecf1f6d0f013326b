"""Confidence limits that keep their level, with or without failures."""

import math
from functools import lru_cache

import numpy as np
from scipy import special

from relbook._core.numerics.elementary import log
from relbook._core.validate import Array, floats
from relbook.systems._bounds.published import Counts
from relbook.systems._diagrams import evaluate
from relbook.systems._diagrams.evaluate import Values
from relbook.systems._structure.modules import Module, Part, is_series_parallel, plain_module
from relbook.systems._structure.system import System

DRAWS = 8192
_SCORES = special.ndtri((np.arange(DRAWS) + 0.5) / DRAWS)
_KNOTS = np.linspace(_SCORES[0], _SCORES[-1], 257)


def clopper_pearson(passed: Values, failed: Values, risk: Values, upper: bool) -> Array:
    """The exact binomial limit that is wrong with probability `risk`. Counts may be fractions."""
    wanted, others = (failed, passed) if upper else (passed, failed)
    share = special.betaincinv(np.maximum(wanted, 1e-9), others + 1, risk)
    share = np.where((wanted > 1e-9) & (share > 1e-300), share, 0.0)
    return floats(1 - share if upper else share)


def maximus(system: System, tested: Counts, failed: Counts, risk: float, upper: bool) -> Array:
    """Reduce the tests to those of one equivalent component, and bound that.

    The reduction was made for lower bounds, and its upper bound can be far too low for parallel
    blocks. So that one is raised, where need be, to what the lower bound on failure implies.
    """
    tests, r = _equivalent(system._root, tested, failed, dual=False)
    limit = clopper_pearson(tests * r, tests * (1 - r), risk, upper)
    if not upper:
        return limit
    tests, q = _equivalent(system._root, tested, failed, dual=True)
    return floats(np.maximum(limit, 1 - clopper_pearson(tests * q, tests * (1 - q), risk, False)))


def _equivalent(part: Part, tested: Counts, failed: Counts, dual: bool) -> tuple[Values, Values]:
    """The equivalent tests and the estimate. The `dual` is the same for failure."""
    if isinstance(part, str):
        share = failed[part] / tested[part]
        return tested[part], share if dual else 1 - share
    in_series = (part.kind == "series") != dual
    fewest, product, log_failing, log_cautious = np.inf, 1.0, floats(0), floats(0)
    for each in part.inputs:
        n, r = _equivalent(each, tested, failed, dual)
        fewest = np.minimum(fewest, n)
        if in_series:
            product = product * r
        else:
            log_failing = log_failing + special.log1p(-r)
            log_cautious = log_cautious + special.log1p(-r * n / (n + 1))
    if in_series:
        return fewest, product
    # With Q = ∏ f/n and Q′ = ∏ (f + 1)/(n + 1), the equivalent count is (1 − Q′)/(Q′ − Q).
    gap = -np.expm1(log_failing - log_cautious)
    log_tests = log(-np.expm1(log_cautious)) - log_cautious - np.log(np.maximum(gap, 1e-300))
    tests = np.where(gap > 1e-300, np.exp(np.minimum(log_tests, math.log(1e12))), fewest)
    return tests, -np.expm1(log_failing)


def propagated(system: System, tested: Counts, failed: Counts, risk: float, upper: bool) -> Array:
    """Push each component's Clopper-Pearson distribution through the structure.

    The draws are a fixed Latin hypercube, so the limit is repeatable. The order statistic is
    chosen to err on the safe side of the quantile with probability 0.99. Where the draws are too
    few for that, the limit that holds for all components at once takes over.
    """
    root, blocks = _with_blocks_as_components(system)
    tested, failed, originals = {}, {}, (tested, failed)
    for name, block in blocks.items():
        tested[name], share = _equivalent(block, *originals, dual=upper)
        failed[name] = tested[name] * (share if upper else 1 - share)
    streams = {name: stream for stream, name in enumerate(sorted(blocks))}

    def draws(name: str) -> Array:
        order = np.random.default_rng(streams[name]).permutation(DRAWS)
        pairs = np.asarray(tested[name] + 1j * failed[name])
        distinct, which = np.unique(pairs, return_inverse=True)
        slices = np.array([_slices(pair.real, pair.imag, upper)[order] for pair in distinct])
        return floats(slices[which.reshape(pairs.shape)])

    each_risk = -math.expm1(math.log1p(-risk) / len(streams)) if risk < 1 else 1.0
    joint = evaluate.reliability(
        root,
        lambda name: clopper_pearson(tested[name] - failed[name], failed[name], each_risk, upper),
    )
    rank = int((special.bdtr(np.arange(DRAWS), DRAWS, risk) <= 0.01).sum()) - 1
    if rank < 0:
        return floats(joint)
    place = DRAWS - 1 - rank if upper else rank
    sampled = np.partition(evaluate.reliability(root, draws), place)[..., place]
    return floats(np.minimum(sampled, joint) if upper else np.maximum(sampled, joint))


def _with_blocks_as_components(system: System) -> tuple[Part, dict[str, Part]]:
    """The structure with each series-parallel block as one input, and the blocks by name.

    Each propagated input adds its own caution, so a long series would otherwise get a useless
    bound. A system that is series-parallel throughout is left alone: it has Maximus.
    """
    blocks: dict[str, Part] = {}

    def reduce(part: Part) -> Part:
        if isinstance(part, str) or is_series_parallel(part):
            name = part
            while isinstance(name, Module):
                name = name.inputs[0]
            blocks[name] = part
            return name
        if part.kind not in ("series", "parallel"):
            return Module(part.kind, tuple(map(reduce, part.inputs)), part.nodes)
        simple = [each for each in part.inputs if is_series_parallel(each)]
        rest = [each for each in part.inputs if not is_series_parallel(each)]
        together = [plain_module(part.kind, simple)] if simple else []
        return plain_module(part.kind, [reduce(each) for each in (*together, *rest)])

    if is_series_parallel(system._root):
        return system._root, {name: name for name in system.components}
    return reduce(system._root), blocks


@lru_cache(maxsize=256)
def _slices(tested: float, failed: float, upper: bool) -> Array:
    """The middles of equally likely slices of a component's Clopper-Pearson distribution."""
    knots = clopper_pearson(tested - failed, failed, special.ndtr(_KNOTS), upper)
    return floats(np.interp(_SCORES, _KNOTS, knots))
