"""Verify an answer on the line itself, with none of the searches' code or numbers."""

import math
from collections import Counter
from collections.abc import Iterator

from ..line import Line
from ..numbers import exceeds
from .goal import Goal


def faults(line: Line, goal: Goal) -> list[str]:
    """Every way in which a balanced line breaks its own rules or the goal's."""
    found = [f"task {id_} is on no station" for id_ in line.task if id_ not in line.station_of]
    return found or [*_order(line), *_loads(line, goal), *_groups(line), *_tests(line, goal)]


def _order(line: Line) -> Iterator[str]:
    step = {id_: place for place, id_ in enumerate(line.station_of)}
    waits = [(task.id, task.after) for task in line.tasks] + [(test.id, test.follows) for test in line.placed_tests]
    for id_, earlier in waits:
        yield from (f"{id_} comes before {other}" for other in earlier if step[id_] < step[other])
    for task in line.tasks:
        if task.pinned_station not in (None, line.station_of[task.id] + 1):
            yield f"task {task.id} is not on station {task.pinned_station}"


def _loads(line: Line, goal: Goal) -> Iterator[str]:
    cycle_time = line.required_cycle_time()
    if goal.stations not in (None, len(line.stations)):
        yield f"there are {len(line.stations)} stations"
    for number, station in enumerate(line.stations, start=1):
        operations = [line.operation[id_] for id_ in station.operations]
        if exceeds(math.fsum(map(line.mix.mean_time, operations)), cycle_time * station.operators):
            yield f"station {number} is over the cycle time"
        if goal.within_windows and operations:
            window = (station.window or cycle_time) * station.operators
            by_model = zip(line.mix.shares, zip(*map(line.mix.times, operations), strict=True), strict=True)
            if any(share and exceeds(math.fsum(times), window) for share, times in by_model):
                yield f"a model is over the window of station {number}"


def _groups(line: Line) -> Iterator[str]:
    at = line.station_of
    for group in line.together:
        if len({at[id_] for id_ in group if id_ in at}) > 1:
            yield f"{group} are not together"
    for group in line.apart:
        stations = [at[id_] for id_ in group if id_ in at]
        if len(set(stations)) < len(stations):
            yield f"{group} are not apart"


def _tests(line: Line, goal: Goal) -> Iterator[str]:
    at = line.station_of
    for test in line.placed_tests:
        yield from (f"test {test.id} is blocked by {id_}" for id_ in test.blocked_by if at[id_] <= at[test.id])
    if goal.chooses_tests(line):
        checks = Counter(id_ for test in line.placed_tests for id_ in test.checks)
        yield from (f"task {id_} is checked twice" for id_, count in checks.items() if count > 1)
