"""Steady-state availability of a standby system whose failed units are repaired.

Time is in units of the Weibull scale.
"""

import heapq
import math
import warnings
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from relbook._core.errors import InputError
from relbook._core.numerics.elementary import simulated_mean
from relbook._core.results import Estimate
from relbook._core.text import Chance
from relbook._core.validate import Array, floats
from relbook.standby._excursions import Workshop
from relbook.standby._splitting import downtime_per_excursion

_BATCHES = 50
_MAX_STATES = 2000
_FEW_OUTAGES = 30
_ROUGH = 0.05  # a relative standard error
_GOAL = 0.016  # the relative standard error at which no more effort is spent
_RATE_GOAL = 0.75 * _GOAL  # the most of it that is left to the rate of excursions
_SHORTER, _FAILURES_A_UNIT = 10, 500  # the short run: how many times shorter, and its least length
_MOST_UNITS_TO_SPLIT, _FEWEST_STARTS, _MOST_STARTS, _MOST_AGES = 500, 200, 100_000, 1_000_000


@dataclass(frozen=True)
class _LongRun:
    """An excursion starts with a failure while no unit is in repair."""

    downtime: Estimate  # as a share of the time
    outages: int
    length: float
    excursion_rate: Estimate
    others: Array  # a column for each of the first excursions: the other units' ages at its start

    @property
    def relative_error(self) -> float:
        """Of the downtime. A few outages do not tell it."""
        if self.outages < _FEW_OUTAGES or not self.downtime:
            return math.inf
        return self.downtime.standard_error / self.downtime

    @property
    def rate_error(self) -> float:
        """The relative error of the rate of excursions."""
        rate = self.excursion_rate
        return rate.standard_error / rate if rate else math.inf


def exact_availability(shop: Workshop) -> Chance:
    """Solve the Markov chain on (empty positions, spares used up) for exponential times."""
    states, rates = [(0, 0)], {}
    number = {states[0]: 0}
    for empty, used in states:
        failing = shop.active - empty
        switching = shop.switch_reliability if used < shop.spares else 0
        mending = min(empty + used, shop.crews) / shop.mean_repair_time
        moves = {
            (empty, used + 1): failing * switching,
            (empty + 1, used): failing * (1 - switching),
            (empty - 1, used) if empty else (0, used - 1): mending,
        }
        for target, rate in moves.items():
            if rate > 0:
                if target not in number:
                    number[target] = len(states)
                    states.append(target)
                rates[number[empty, used], number[target]] = rate
        if len(states) > _MAX_STATES:
            raise InputError(
                f"active and spares give more than {_MAX_STATES:,} states with repair."
            )
    matrix = np.zeros((len(states), len(states)))
    for move, rate in rates.items():
        matrix[move] = rate
    # Grassmann, Taksar and Heyman's elimination never subtracts, so rare states stay accurate.
    for last in range(len(states) - 1, 0, -1):
        sources = np.flatnonzero(matrix[:last, last])
        matrix[sources, last] /= matrix[last, :last].sum()
        matrix[sources, :last] += np.outer(matrix[sources, last], matrix[last, :last])
    chances = np.ones(len(states))
    for state in range(1, len(states)):
        chances[state] = chances[:state] @ matrix[:state, state]
        chances[: state + 1] /= chances[: state + 1].sum()
    up = np.array([empty == 0 for empty, _ in states])
    return Chance(min(chances[up].sum(), 1.0), chances[~up].sum())


def simulated_availability(shop: Workshop, failures: int, rng: np.random.Generator) -> Chance:
    """By a plain run of `failures`, or by splitting where outages are too rare for that."""
    down, caution = _downtime(shop, failures, rng)
    if not caution and down.standard_error > _ROUGH * down:
        caution = (
            f"The simulated downtime has a standard error of {down.standard_error / down:.0%}, "
            "and may be further out than that suggests."
        )
    if caution:
        warnings.warn(f"{caution} Raise failures.", stacklevel=3)
    return Chance(Estimate(1 - down, down.standard_error), down)


def _downtime(shop: Workshop, failures: int, rng: np.random.Generator) -> tuple[Estimate, str]:
    """The share of the time, and any reason to doubt its standard error."""
    units, effort = shop.active + shop.spares, failures / 100_000
    may_split = units <= _MOST_UNITS_TO_SPLIT
    if may_split and failures >= _SHORTER * _FAILURES_A_UNIT * units:
        # This run chooses the route. To count it in the long one would bias that by the choice.
        short = _long_run(shop, failures // _SHORTER, rng, for_splitting=True)
        foreseen = short.relative_error / math.sqrt(_SHORTER)
        if foreseen > _GOAL and short.rate_error < _RATE_GOAL:
            if down := _by_splitting(shop, short, effort, foreseen, rng):
                return down, ""
            may_split = False
        elif foreseen <= _GOAL / 2:
            may_split = False
    run = _long_run(shop, failures, rng, for_splitting=may_split)
    error = run.relative_error
    if error > _GOAL and (down := _by_splitting(shop, run, effort, error, rng)):
        return down, ""
    if run.outages >= _FEW_OUTAGES:
        return run.downtime, ""
    one_more_outage = shop.mean_repair_time / run.length
    return (
        Estimate(run.downtime, max(run.downtime.standard_error, one_more_outage)),
        f"The simulation saw only {run.outages:,} outages, so its standard error is rough.",
    )


def _by_splitting(
    shop: Workshop, run: _LongRun, effort: float, error_to_beat: float, rng: np.random.Generator
) -> Estimate | None:
    """The downtime, unless splitting cannot be done or leaves a larger relative error."""
    if run.others.shape[1] < _FEWEST_STARTS:
        return None
    goal = math.sqrt(_GOAL**2 - min(run.rate_error, _RATE_GOAL) ** 2)
    each = downtime_per_excursion(shop, run.others, goal, effort, rng)
    if each is None:
        return None
    down = each * run.excursion_rate
    error = math.hypot(each.standard_error / each, run.rate_error)
    return Estimate(down, error * down) if down < 1 and error < error_to_beat else None


def _long_run(
    shop: Workshop, failures: int, rng: np.random.Generator, *, for_splitting: bool = False
) -> _LongRun:
    """The run is cut into batches for its standard errors. A first batch is discarded."""
    per_batch, active, shape, sigma = failures // _BATCHES, shop.active, shop.shape, shop.sigma
    # Each starts at a random point of its life, as in the long run, and not all new together.
    in_progress = rng.standard_gamma(1 + 1 / shape, active) ** (1 / shape)
    left = in_progress * rng.random(active)
    running = sorted(left.tolist())  # when each will fail
    # By that time, when it began. Only splitting needs it.
    began = dict(zip(left.tolist(), (left - in_progress).tolist(), strict=True))
    noting = for_splitting and active > 1
    mending: list[float] = []  # the times at which each repair will end
    queues = shop.crews < active + shop.spares
    crews_free = [0.0] * (shop.crews if queues else 0)
    waiting, now, outages, batches = shop.spares, 0.0, 0, []
    ages: list[float] = []
    noted, room = 0, 0

    def batch(
        lives: list[float], repairs: Array, switches: NDArray[np.bool_]
    ) -> tuple[float, int, float]:
        """The downtime, the number of excursions and the length."""
        nonlocal waiting, now, outages, noted
        start, down, excursions = now, 0.0, 0
        for repair, switch_works in zip(repairs.tolist(), switches.tolist(), strict=True):
            while mending and (not running or mending[0] <= running[0]):
                ready = heapq.heappop(mending)
                if len(running) < active:
                    down += ready - now
                    heapq.heappush(running, end := ready + lives.pop())
                    if noting:
                        began[end] = ready
                else:
                    waiting += 1
                now = ready
            was_down, failure = len(running) < active, running[0]
            down += (failure - now) * was_down
            now = failure
            if not mending:
                excursions += 1
                if noted < room:
                    noted += 1
                    for end in running[1:]:
                        ages.append(now - began[end])
            if queues:
                repaired = max(now, crews_free[0]) + repair
                heapq.heapreplace(crews_free, repaired)
            else:
                repaired = now + repair
            heapq.heappush(mending, repaired)
            if waiting and switch_works:
                waiting -= 1
                heapq.heapreplace(running, end := now + lives.pop())
                if noting:
                    began[end] = now
            else:
                heapq.heappop(running)
                outages += 1
        return down, excursions, now - start

    for _ in range(_BATCHES + 1):
        lives = rng.weibull(shape, per_batch + active).tolist()
        if sigma is None:
            repairs = rng.exponential(shop.mean_repair_time, per_batch)
        else:
            repairs = shop.mean_repair_time * rng.lognormal(-(sigma**2) / 2, sigma, per_batch)
        batches.append(batch(lives, repairs, rng.random(per_batch) < shop.switch_reliability))
        began = {end: began[end] for end in running if noting}
        if for_splitting:
            room = min(_MOST_STARTS, _MOST_AGES // active)
    downtimes, counts, lengths = np.transpose(batches[1:])

    def per_time(totals: Array) -> Estimate:
        rate = totals.sum() / lengths.sum()
        return Estimate(
            rate, simulated_mean(totals - rate * lengths).standard_error / lengths.mean()
        )

    others = floats(ages).reshape(noted, active - 1).T
    return _LongRun(per_time(downtimes), outages, lengths.sum(), per_time(counts), others)
