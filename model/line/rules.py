"""Rules that a line may break. A broken rule is listed, never forbidden."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from ..numbers import exceeds
from ..text import counted, listed, number
from .line import Line
from .order_rules import order_problems
from .precedence import Arc, Link, arcs, relatives


@dataclass(frozen=True)
class Problem:
    """A broken rule, and what to select to mend it."""

    text: str
    operations: tuple[str, ...] = ()
    station: int | None = None
    arc: Arc | None = None


def find_problems(line: Line) -> list[Problem]:
    return [*broken_station_rules(line), *_demand(line), *map(Problem, order_problems(line))]


def broken_station_rules(line: Line) -> list[Problem]:
    rules = (_cycle_time, _unassigned, _stations, _order, _double_checks, _pins, _together, _apart)
    return [problem for rule in rules for problem in rule(line)]


def legal_stations(line: Line, ids: Collection[str]) -> set[int]:
    """Where the operations could move together and keep precedence, blockers, pins and groups."""
    at = {id_: index for id_, index in line.station_of.items() if id_ not in ids}
    before, after = relatives(line, ids)
    first = max((at[other] for other in before if other in at), default=0)
    last = min((at[other] for other in after if other in at), default=len(line.stations) - 1)
    for test in line.tests:
        if test.id in ids:
            last = min([last] + [at[task] - 1 for task in test.blocked_by if task in at])
        if any(task in ids for task in test.blocked_by):
            first = max(first, len(line.stations) if test.id in ids else at.get(test.id, -1) + 1)
    legal = set(range(first, last + 1))
    for id_ in ids:
        if id_ in line.task and (pin := line.task[id_].pinned_station):
            legal &= {pin - 1}
        for other in (other for group in line.together if id_ in group for other in group if other in at):
            legal &= {at[other]}
        legal -= {at.get(other) for group in line.apart if id_ in group for other in group}
    return legal


def _cycle_time(line: Line) -> Iterator[Problem]:
    if line.cycle_time is None:
        if line.tasks:
            yield Problem("The line has no cycle time")
        return
    most_operators = max((station.operators for station in line.stations), default=1)
    for task in line.tasks:
        time = line.mix.mean_time(task)
        if task.id not in line.station_of and exceeds(time, line.cycle_time * most_operators):
            takes = f"{number(time)} {line.time_unit}"
            yield Problem(f"Task {task.label} takes {takes}, longer than the cycle time", (task.id,))


def _unassigned(line: Line) -> Iterator[Problem]:
    if ids := tuple(id_ for id_ in line.task if id_ not in line.station_of):
        yield Problem(f"{counted(len(ids), 'task')} on no station: {listed(ids)}", ids)


def _stations(line: Line) -> Iterator[Problem]:
    if (cycle_time := line.cycle_time) is None:
        return
    for index, station in enumerate(line.stations):
        work = math.fsum(line.mix.mean_time(line.operation[id_]) for id_ in station.operations)
        if exceeds(load := work / station.operators, cycle_time):
            excess = f"{number(load - cycle_time)} {line.time_unit}"
            text = f"{line.station_name(index)} is {excess} over the cycle time"
            yield Problem(f"{text}, with {listed(station.operations)}", station=index)
        if station.window is not None and exceeds(cycle_time, station.window):
            yield Problem(f"{line.station_name(index)} has a window shorter than the cycle time", station=index)


def _order(line: Line) -> Iterator[Problem]:
    step = {id_: place for place, id_ in enumerate(line.station_of)}
    at = line.station_of
    for arc in arcs(line):
        source, target, link = arc
        if target not in at or source not in at:
            continue
        if link is Link.BLOCKED_BY and at[target] >= at[source]:
            text = f"{_placed(line, target)} must be on an earlier station than its blocker, {_placed(line, source)}"
        elif link is not Link.BLOCKED_BY and step[target] < step[source]:
            text = f"{_placed(line, target)} must come after {_placed(line, source)}"
        else:
            continue
        yield Problem(text[0].upper() + text[1:], (target, source), arc=arc)


def _placed(line: Line, id_: str) -> str:
    kind = "task" if id_ in line.task else "test"
    return f"{kind} {line.operation[id_].label} on {line.station_name(line.station_of[id_])}"


def _double_checks(line: Line) -> Iterator[Problem]:
    checkers = defaultdict(list)
    for test in line.placed_tests:
        for task in test.checks:
            checkers[task].append(test.id)
    for task, tests in checkers.items():
        if len(tests) > 1:
            text = f"Task {line.task[task].label} is checked by more than one placed test: {listed(tests)}"
            yield Problem(text, tuple(tests))


def _pins(line: Line) -> Iterator[Problem]:
    for task in line.tasks:
        if task.pinned_station and task.id in line.station_of:
            index = line.station_of[task.id]
            if index + 1 != task.pinned_station:
                text = f"Task {task.label} is pinned to station {task.pinned_station} but is on station {index + 1}"
                yield Problem(text, (task.id,))


def _together(line: Line) -> Iterator[Problem]:
    for group in line.together:
        if len({line.station_of[id_] for id_ in group if id_ in line.station_of}) > 1:
            yield Problem(f"{listed(group)} must be together on one station", group)


def _apart(line: Line) -> Iterator[Problem]:
    for group in line.apart:
        by_station = defaultdict(list)
        for id_ in group:
            by_station[line.station_of.get(id_)].append(id_)
        for index, ids in by_station.items():
            if index is not None and len(ids) > 1:
                yield Problem(f"{listed(ids)} must be apart but share {line.station_name(index)}", tuple(ids))


def _demand(line: Line) -> Iterator[Problem]:
    if len(line.models) > 1 and not any(model.demand for model in line.models):
        yield Problem("No model has a demand, so all count equally")
