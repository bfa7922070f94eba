"""Line in, `Analysis` out. The screen, the report and the command line all show this one object."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..line import Line
from ..line.rules import Problem, find_problems
from ..text import number
from .buffers import shop_keeps_up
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
        problems=(*find_problems(line), *_rework_problems(line, rework)),
    )


def _rework_problems(line: Line, rework: Sequence[Rework]) -> Iterator[Problem]:
    for each in rework:
        test = each.test
        if line.cycle_time and repair_is_too_long(test, line.cycle_time):
            text = f"Test {test.label} can keep a unit away for over {LONGEST_REPAIR:,} cycles; rework leaves it out"
            yield Problem(text, (test.id,))
        if each.units_away is not None and not shop_keeps_up(each):
            needs = f"its repairs keep {number(each.units_away.mean)} bays busy, and it has {test.repair_bays}"
            yield Problem(f"The repair shop of test {test.label} cannot keep up: {needs}", (test.id,))
