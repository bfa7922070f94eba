"""The paper's own estimate of incompletion, by resampling readings (El-Dardiry et al., 1999, section 2.4.1)."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..line import Line, Station, Task
from ..numbers import TOLERANCE
from ..search import Stop

_BATCH = 10_000
_Z = 1.96


@dataclass(frozen=True)
class Proportion:
    """How often something happened, with a 95% Wilson interval."""

    hits: int
    trials: int

    @property
    def value(self) -> float:
        return self.hits / self.trials

    @property
    def interval(self) -> tuple[float, float]:
        centre = (self.hits + _Z**2 / 2) / (self.trials + _Z**2)
        half = _Z * math.sqrt(self.hits * (1 - self.value) + _Z**2 / 4) / (self.trials + _Z**2)
        return centre - half if self.hits else 0.0, centre + half if self.hits < self.trials else 1.0


def resample_incompletion(
    line: Line, half_width: float, stop: Stop, seed: int = 0
) -> tuple[list[Proportion], Proportion]:
    """Each station's chance of missing the cycle, and the line's. Runs until every interval is this narrow."""
    random = np.random.default_rng(seed)
    hits, trials = np.zeros(len(line.stations) + 1, dtype=np.int64), 0
    while True:
        misses = np.array([_misses(line, station, random) for station in line.stations]).reshape(-1, _BATCH)
        hits += np.append(misses.sum(axis=1), misses.any(axis=0).sum())
        trials += _BATCH
        *stations, whole = estimates = [Proportion(count, trials) for count in hits.tolist()]
        if stop() or all(high - low <= 2 * half_width for low, high in (each.interval for each in estimates)):
            return stations, whole


def _misses(line: Line, station: Station, random: np.random.Generator) -> NDArray[np.bool_]:
    operations = [line.operation[id_] for id_ in station.operations]
    if station.automated or not any(isinstance(each, Task) and each.varies for each in operations):
        return np.zeros(_BATCH, dtype=np.bool_)
    models = random.choice(len(line.mix.shares), _BATCH, p=line.mix.shares)
    work = np.zeros(_BATCH)
    for each in operations:
        times = np.array(line.mix.times(each))[models]
        if isinstance(each, Task) and each.varies:
            drawn = (
                random.choice(each.readings, _BATCH) if each.readings else random.normal(each.time, each.std, _BATCH)
            )
            times = drawn * (times / each.time if each.time else 1.0)
        work += times
    return work > line.required_cycle_time() * station.operators * (1 + TOLERANCE)
