"""Line in, `Analysis` out. The screen, the report and the command line all show this one object."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ..line import Line
from ..line.rules import Problem, find_problems
from .costs import CostBreakdown, cost_per_unit
from .distribution import Distribution
from .rework import LONGEST_REPAIR, Rework, analyse_rework, repair_is_too_long
from .stations import StationAnalysis, analyse_station
from .variation import line_incompletion


@dataclass(frozen=True)
class Analysis:
    line: Line
    stations: tuple[StationAnalysis, ...]
    rework: tuple[Rework, ...]
    rank_change: Distribution
    cost: CostBreakdown
    problems: tuple[Problem, ...]

    @property
    def operators(self) -> int:
        return sum(station.operators for station in self.line.stations)

    @property
    def efficiency(self) -> float | None:
        """The share of the stations' time that assigned tasks and tests fill."""
        if not self.stations or self.line.cycle_time is None:
            return None
        return math.fsum(each.work for each in self.stations) / (self.operators * self.line.cycle_time)

    @property
    def expected_overload(self) -> float:
        return math.fsum(each.expected_overload for each in self.stations)

    @property
    def incompletion(self) -> float:
        """The chance that varying task times leave a unit unfinished somewhere."""
        return line_incompletion([each.incompletion for each in self.stations])


def analyse(line: Line) -> Analysis:
    stations = tuple(analyse_station(line, station) for station in line.stations)
    rework = tuple(analyse_rework(line, test) for test in line.placed_tests)
    return Analysis(
        line=line,
        stations=stations,
        rework=rework,
        rank_change=Distribution.total(each.rank_change for each in rework if each.rank_change is not None),
        cost=cost_per_unit(line, stations, rework),
        problems=(*find_problems(line), *_overlong_repairs(line)),
    )


def _overlong_repairs(line: Line) -> Iterator[Problem]:
    for test in line.placed_tests:
        if line.cycle_time and repair_is_too_long(test, line.cycle_time):
            text = f"Test {test.label} has a repair of over {LONGEST_REPAIR:,} cycles; rank change leaves it out"
            yield Problem(text, (test.id,))
