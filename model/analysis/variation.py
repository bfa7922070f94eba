"""The chance that a station misses the cycle when task times vary (El-Dardiry, Abdel-Shafi and Soltan, 1999).

Readings are convolved exactly. Tasks that have only a deviation add one normal term.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..line import Line, Mix, Operation, Task
from ..numbers import TOLERANCE, common_divisor
from .distribution import Floats

_MOST_STEPS = 20_000


@dataclass(frozen=True, eq=False)
class WorkTime:
    """The time that a set of operations takes on one model: a discrete part plus a normal one.

    Each of `values` is within `rounding` of the truth; `rounding` is 0 where exact.
    """

    values: Floats
    chances: Floats
    std: float
    rounding: float

    def above(self, limit: float) -> float:
        if not self.std:
            return float(self.chances[self.values > limit * (1 + TOLERANCE)].sum())
        from scipy.special import ndtr  # slow to import, and most lines never need it

        return float(self.chances @ ndtr((self.values - limit) / self.std))

    @property
    def mean(self) -> float:
        return float(self.values @ self.chances)

    @property
    def variance(self) -> float:
        return float((self.values - self.mean) ** 2 @ self.chances) + self.std**2


@dataclass(frozen=True, eq=False)
class StationTime:
    """One operator's time on a unit drawn from the mix."""

    models: tuple[tuple[float, WorkTime], ...]
    operators: int

    def above(self, limit: float) -> float:
        return min(1.0, sum(share * work.above(limit * self.operators) for share, work in self.models))

    def error(self, limit: float) -> float:
        """How far `above(limit)` may be off, where readings were too fine to convolve exactly."""
        limit *= self.operators
        return sum(
            share * (work.above(limit - work.rounding) - work.above(limit + work.rounding))
            for share, work in self.models
            if work.rounding
        )

    @property
    def mean(self) -> float:
        return sum(share * work.mean for share, work in self.models) / self.operators

    @property
    def std(self) -> float:
        mean = self.mean * self.operators
        variance = sum(share * (work.variance + (work.mean - mean) ** 2) for share, work in self.models)
        return math.sqrt(variance) / self.operators


def station_time(operations: Sequence[Operation], mix: Mix, operators: int = 1) -> StationTime | None:
    """None where no task varies: a plain overload is `overload`'s business."""
    if not any(isinstance(each, Task) and each.varies for each in operations):
        return None
    shares: dict[tuple[float, ...], float] = defaultdict(float)
    for share, times in zip(mix.shares, zip(*map(mix.times, operations), strict=True), strict=True):
        if share:
            shares[times] += share
    return StationTime(tuple((share, _work_time(operations, times)) for times, share in shares.items()), operators)


def spread_on_model(task: Task, time: float) -> tuple[tuple[float, ...], float]:
    """A task's readings and deviation on a model where it takes `time`. Both scale with the time."""
    scale = time / task.time if task.time else 1.0
    return tuple(reading * scale for reading in task.readings), task.std * scale


def line_incompletion(station_chances: Sequence[float]) -> float:
    """The chance that a unit leaves the line unfinished (equation 2.4-1)."""
    return 1 - math.prod(1 - chance for chance in station_chances)


def repair_crew(stations: int, incompletion: float) -> float:
    """The operators needed at the end of the line to finish units (equations 2.4-2 and 2.4-4)."""
    unfinished = stations * incompletion
    return unfinished / (stations - unfinished + 1)


def _work_time(operations: Sequence[Operation], times: Sequence[float]) -> WorkTime:
    fixed, variance, studies = 0.0, 0.0, []
    for operation, time in zip(operations, times, strict=True):
        readings, std = spread_on_model(operation, time) if isinstance(operation, Task) else ((), 0.0)
        variance += std**2
        if len(set(readings)) > 1:
            studies.append(readings)
        else:
            fixed += time
    values, chances, rounding = _convolved(studies)
    return WorkTime(values + fixed, chances, math.sqrt(variance), rounding)


def _convolved(studies: list[tuple[float, ...]]) -> tuple[Floats, Floats, float]:
    """The values and chances of a sum of one reading from each study, and the worst rounding in a value."""
    step = common_divisor(map(_reading_step, studies))
    span = sum(max(readings) - min(readings) for readings in studies)
    exact = span <= step * _MOST_STEPS
    if not exact:
        step = span / _MOST_STEPS
    chances = np.ones(1)
    for readings in studies:
        counts = np.bincount(np.rint((np.array(readings) - min(readings)) / step).astype(np.intp))
        summed = np.zeros(len(chances) + len(counts) - 1)
        for shift in np.flatnonzero(counts).tolist():
            summed[shift : shift + len(chances)] += chances * (counts[shift] / len(readings))
        chances = summed
    possible = np.flatnonzero(chances)
    values = math.fsum(map(min, studies)) + step * possible
    return values, chances[possible], 0.0 if exact else step * len(studies) / 2


@lru_cache(maxsize=8192)
def _reading_step(readings: tuple[float, ...]) -> float:
    return common_divisor(readings)


def times_vary(line: Line) -> bool:
    return any(task.varies for task in line.tasks)
