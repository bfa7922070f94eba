"""One station's figures, cached by its content so that a move recomputes two stations."""

import math
from dataclasses import dataclass
from functools import lru_cache

from ..line import Line, Mix, Operation, Station
from .overload import Overload, analyse_overload
from .variation import StationTime, station_time


@dataclass(frozen=True)
class StationAnalysis:
    """Loads are per operator, so they compare directly with the cycle time."""

    station: Station
    load: float
    model_loads: tuple[float, ...]
    overload: Overload | None
    time: StationTime | None
    incompletion: float

    @property
    def work(self) -> float:
        return self.load * self.station.operators

    @property
    def expected_overload(self) -> float:
        return self.overload.expected if self.overload else 0.0

    @property
    def criticality(self) -> float:
        return self.overload.criticality if self.overload else 0.0


def analyse_station(line: Line, station: Station) -> StationAnalysis:
    operations = tuple(line.operation[id_] for id_ in station.operations)
    return _analyse_station(station, operations, line.mix, line.cycle_time)


@lru_cache(maxsize=8192)
def _analyse_station(
    station: Station, operations: tuple[Operation, ...], mix: Mix, cycle_time: float | None
) -> StationAnalysis:
    times_by_model = zip(*map(mix.times, operations), strict=True) if operations else [()] * len(mix.shares)
    loads = tuple(math.fsum(times) / station.operators for times in times_by_model)
    load = math.fsum(map(mix.mean_time, operations)) / station.operators
    time = station_time(operations, mix, station.operators)
    if cycle_time is None:
        return StationAnalysis(station, load, loads, None, time, 0.0)
    overload = analyse_overload(loads, mix.shares, cycle_time, station.window or cycle_time)
    incompletion = time.above(cycle_time) if time and not station.automated else 0.0
    return StationAnalysis(station, load, loads, overload, time, incompletion)
