"""Rank change from rework (Boctor, Danjou and Giard, 2021).

A unit that is away for R cycles while X others are away changes rank by R − X. Positive is a lag.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..line import Line, Mix, Task, Test
from ..numbers import TOLERANCE
from .distribution import Distribution, Floats

LONGEST_REPAIR = 50_000  # cycles, all visits together
_NEGLIGIBLE_VISITS = 1e-12


@dataclass(frozen=True)
class Rework:
    """What one test does to the flow of units. The distributions need repair times and a cycle time."""

    test: Test
    failure_rate: float
    repair_cycles: Mapping[int, float] | None = None
    units_away: Distribution | None = None
    rank_change: Distribution | None = None


def analyse_rework(line: Line, test: Test) -> Rework:
    return _rework(test, tuple(line.task[id_] for id_ in test.checks), line.mix, line.cycle_time)


def failure_rate(line: Line, test: Test) -> float:
    return _failure_rate(tuple(line.task[id_] for id_ in test.checks), line.mix)


def _failure_rate(checked: tuple[Task, ...], mix: Mix) -> float:
    """The share of units that fail a test of these tasks: 1 − G, model by model."""
    passes = [1.0] * len(mix.shares)
    for task in checked:
        passes = [p * (1 - task.defect_rate * needed) for p, needed in zip(passes, mix.needs(task), strict=True)]
    return min(1.0, mix.average(tuple(1 - p for p in passes)))


def repair_is_too_long(test: Test, cycle_time: float) -> bool:
    longest = max((repair.time for repair in test.repair_times if repair.share), default=0)
    return math.ceil(min(longest / cycle_time, 1e12)) * _most_visits(test.refail_rate) > LONGEST_REPAIR


def visit_cycles(test: Test, cycle_time: float) -> Distribution:
    """The cycles that one visit to the repair shop takes."""
    times, shares = np.array([(repair.time, repair.share) for repair in test.repair_times if repair.share]).T
    cycles = np.ceil(times / cycle_time * (1 - TOLERANCE)).astype(np.intp)
    return Distribution(int(cycles.min()), np.bincount(cycles - cycles.min(), shares / shares.sum()).astype(np.float64))


def _most_visits(refail_rate: float) -> int:
    return math.ceil(math.log(_NEGLIGIBLE_VISITS) / math.log(refail_rate)) if refail_rate else 1


def _with_repeat_visits(visit: Floats, refail_rate: float) -> Floats:
    """A geometric number of visits, summed through its generating function."""
    if not refail_rate:
        return visit
    length = (len(visit) - 1) * _most_visits(refail_rate) + 1
    size = 1 << length.bit_length()
    one = np.fft.rfft(visit, size)
    chances = np.fft.irfft((1 - refail_rate) * one / (1 - refail_rate * one), size)[:length]
    return np.trim_zeros(np.where(chances > 1e-15, chances, 0.0), "b")


@lru_cache(maxsize=4096)
def _rework(test: Test, checked: tuple[Task, ...], mix: Mix, cycle_time: float | None) -> Rework:
    rate = _failure_rate(checked, mix)
    if cycle_time is None or not test.repair_times or repair_is_too_long(test, cycle_time):
        return Rework(test, rate)
    visit = visit_cycles(test, cycle_time)
    chances = rate * _with_repeat_visits(np.pad(visit.chances, (visit.first, 0)), test.refail_rate)
    chances[0] += 1 - rate
    at_least = np.cumsum(chances[::-1])[::-1]
    away = Distribution.successes(at_least[1:])  # the unit tested i cycles ago is still away with P(R ≥ i)
    repair_cycles = {cycles: chance for cycles, chance in enumerate(chances.tolist()) if chance}
    return Rework(test, rate, repair_cycles, away, Distribution(0, chances) + -away)
