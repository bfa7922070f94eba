"""The door: a line and a goal go in, a checked balance comes out."""

from collections.abc import Callable

from ..errors import InfeasibleError
from ..line import Line
from ..search import Stop
from .goal import Goal
from .incumbent import Incumbent
from .jobs import make_jobs
from .priority import quick_balance
from .problem import Problem
from .result import Balance


def balance(
    line: Line,
    goal: Goal = Goal(),  # noqa: B008
    *,
    stop: Stop | None = None,
    seed: int = 0,
    warm_start: Line | None = None,
    progress: Callable[[Balance], None] | None = None,
) -> Balance:
    goal.check(line)
    best = Incumbent(line, goal, stop or Stop(10), progress)
    jobs = make_jobs(line, goal, [test.id for test in line.placed_tests])
    if (assignment := quick_balance(Problem.of(line, jobs, goal.stations))) is None:
        raise InfeasibleError("no balance was found")
    best.offer(jobs.stations(assignment))
    return best.result()
