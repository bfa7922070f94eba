"""Choose tests, their places and the final test together with the stations: ever wider cost beams on two cores."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import TYPE_CHECKING, NamedTuple

from ..line import Line
from .anytime import side_by_side
from .compiling import compiled
from .goal import Goal
from .inspection import Inspection

if TYPE_CHECKING:
    from .cost_runs import CostCourse, Taste

_LONG_LINE = 150  # tasks; it has no proof in reach, so its runs widen slowly and learn from near misses
_NEARLY = 1.015
_OUTCLASSED = 1.02  # a choice of final test that is this far behind gets a narrower beam


class Design(NamedTuple):
    """News of the search. `stations` is None where there is no better line; no line costs less than `bound`."""

    stations: list[list[str]] | None = None
    final_test: bool = False
    bound: float = 0.0


@dataclass
class _Branch:
    """The search with, or without, the final test."""

    inspection: Inspection
    bound: float
    cost: float = math.inf


def least_cost(line: Line, goal: Goal) -> Iterator[Design]:
    """Ends only with a proof, which covers stations, labour, tests, repairs, defects and repair shops."""
    branches = []
    for final_test in (False, True):
        inspection = Inspection.of(line, goal, final_test)
        yield Design()
        branches.append(_Branch(inspection, inspection.lower_bound))
        yield Design()
    yield from _Search(sorted(branches, key=lambda branch: branch.bound)).steps()


class _News(NamedTuple):
    branch: _Branch
    assignment: list[int] | None = None
    cost: float = math.inf
    bound: float = -math.inf


class _Search:
    def __init__(self, branches: list[_Branch]) -> None:
        self.branches, self.cost = branches, math.inf
        self._is_long = len(branches[0].inspection.tasks.jobs) > _LONG_LINE

    @property
    def bound(self) -> float:
        return min(self.cost, *(branch.bound for branch in self.branches))

    def steps(self) -> Iterator[Design]:
        yield Design(bound=self.bound)
        yield from (Design() for _ in compiled("cost_beam"))
        for branch, assignment, cost, bound in side_by_side(self._lane(0), self._lane(1)):
            branch.cost, branch.bound = min(branch.cost, cost), max(branch.bound, bound)
            if assignment and cost < self.cost:
                self.cost = cost
                yield Design(branch.inspection.problem.jobs.stations(assignment), branch.inspection.final_test)
            yield Design(bound=self.bound)
            if self.bound >= self.cost:
                return

    def _lane(self, lane: int) -> Iterator[_News]:
        from .cost_runs import TASTES, CostCourse

        courses: dict[bool, CostCourse] = {}
        for turn in (min(turn, 120 + turn % 6) for turn in count(lane, 2)):
            for branch in self.branches:
                if branch.bound < self.cost:
                    if branch.inspection.final_test not in courses:
                        courses[branch.inspection.final_test] = CostCourse(branch.inspection)
                    width = (2 * 1.12**turn if self._is_long else 4 * 1.7**turn) / (
                        8 if branch.cost > self.cost * _OUTCLASSED else 1
                    )
                    yield from self._run(
                        branch, courses[branch.inspection.final_test], width, TASTES[turn % len(TASTES)]
                    )
            yield _News(self.branches[0])

    def _run(self, branch: _Branch, course: "CostCourse", width: float, taste: "Taste") -> Iterator[_News]:
        run = course.run(lambda: self.cost * (_NEARLY if self._is_long else 1), math.ceil(width), taste)
        while True:
            try:
                assignment, cost = next(run)
            except StopIteration as end:
                yield _News(branch, bound=end.value.ceiling if end.value.exhaustive else -math.inf)
                return
            yield _News(branch, assignment and list(assignment), cost if assignment else math.inf)
