"""Rank change from rework (Boctor, Danjou and Giard, 2021).

A unit that is away for R cycles while X others are away changes rank by R − X. Positive is a lag.
"""

import itertools
import math
from dataclasses import dataclass
from functools import lru_cache

from ..line import Line, Mix, RepairTime, Task, Test
from ..numbers import whole_cycles
from .distribution import Distribution

LONGEST_REPAIR = 10_000  # cycles


@dataclass(frozen=True)
class Rework:
    """What one test does to the flow of units. The distributions need repair times and a cycle time."""

    test: Test
    failure_rate: float
    units_away: Distribution | None = None
    rank_change: Distribution | None = None


def analyse_rework(line: Line, test: Test) -> Rework:
    return _rework(test, tuple(line.task[id_] for id_ in test.checks), line.mix, line.cycle_time)


def failure_rate(checked: tuple[Task, ...], mix: Mix) -> float:
    """The share of units that fail a test of these tasks: 1 − G, model by model."""
    passes = [1.0] * len(mix.shares)
    for task in checked:
        passes = [p * (1 - task.defect_rate * needed) for p, needed in zip(passes, mix.needs(task), strict=True)]
    return min(1.0, mix.average(tuple(1 - p for p in passes)))


def repair_is_too_long(test: Test, cycle_time: float) -> bool:
    return any(repair.share and repair.time > LONGEST_REPAIR * cycle_time for repair in test.repair_times)


def repair_cycles(failure_rate: float, repair_times: tuple[RepairTime, ...], cycle_time: float) -> dict[int, float]:
    """The chance of each R, a pass being 0 cycles."""
    total = math.fsum(repair.share for repair in repair_times)
    chances = {0: 1 - failure_rate}
    for repair in repair_times:
        if repair.share:
            cycles = whole_cycles(repair.time, cycle_time)
            chances[cycles] = chances.get(cycles, 0.0) + failure_rate * repair.share / total
    return chances


def units_away(repair_cycles: dict[int, float]) -> Distribution:
    """X, a sum of Bernoulli terms with chances P(R ≥ i). Between two values of R they form one binomial."""
    return Distribution.total(
        Distribution.binomial(longer - shorter, math.fsum(p for r, p in repair_cycles.items() if r >= longer))
        for shorter, longer in itertools.pairwise(sorted(repair_cycles))
    )


@lru_cache(maxsize=4096)
def _rework(test: Test, checked: tuple[Task, ...], mix: Mix, cycle_time: float | None) -> Rework:
    rate = failure_rate(checked, mix)
    if cycle_time is None or not test.repair_times or repair_is_too_long(test, cycle_time):
        return Rework(test, rate)
    cycles = repair_cycles(rate, test.repair_times, cycle_time)
    away = units_away(cycles)
    return Rework(test, rate, away, Distribution.of(cycles) + -away)
