"""What no line may contain: a duplicate id, a reference to nothing, or a cycle."""

from __future__ import annotations

import graphlib
from collections import Counter
from collections.abc import Collection, Container, Iterator
from typing import TYPE_CHECKING, NamedTuple

from ..errors import CycleError, InputError

if TYPE_CHECKING:
    from .line import Line


class _Known(NamedTuple):
    noun: str
    ids: Container[str]


def check_integrity(line: Line) -> None:
    _check_unique("tasks and tests", [item.id for item in line.tasks + line.tests])
    _check_unique("models", [model.id for model in line.models])
    _check_unique("options", [option.id for option in line.options])
    _check_unique("orders", [order.id for order in line.orders])
    _check_scenarios(line)
    _check_assigned_once(line)
    for place, ids, known in _references(line):
        for id_ in ids:
            if id_ not in known.ids:
                raise InputError(f"{place}: there is no {known.noun} “{id_}”")
        if len(ids) > 1:
            _check_unique(place, ids)
    _check_acyclic(line)


def _check_unique(place: str, ids: Collection[str]) -> None:
    if len(set(ids)) < len(ids):
        ((duplicate, _),) = Counter(ids).most_common(1)
        raise InputError(f"{place}: duplicate id “{duplicate}”")


def _check_scenarios(line: Line) -> None:
    names = [each.scenario for each in (line, *line.scenarios)]
    if line.scenarios and (not all(map(str.strip, names)) or len(set(names)) < len(names)):
        raise InputError("scenarios: each needs a name of its own")
    if any(each.scenarios for each in line.scenarios):
        raise InputError("scenarios: a scenario cannot have scenarios of its own")


def _check_assigned_once(line: Line) -> None:
    for index, station in enumerate(line.stations):
        for id_ in station.operations:
            if (other := line.station_of[id_]) != index:
                raise InputError(f"station {index + 1}, operations: “{id_}” is also on station {other + 1}")


def _references(line: Line) -> Iterator[tuple[str, Collection[str], _Known]]:
    tasks, operations = _Known("task", line.task), _Known("task or test", line.operation)
    models = _Known("model", {model.id for model in line.models})
    options = _Known("option", {option.id for option in line.options})
    for task in line.tasks:
        yield f"task {task.id}, after", task.after, tasks
        if task.model_times:
            yield f"task {task.id}, model_times", task.model_times, models
        if task.option is not None:
            yield f"task {task.id}, option", [task.option], options
    for test in line.tests:
        for field in ("checks", "after", "blocked_by", "position_costs"):
            yield f"test {test.id}, {field}", getattr(test, field), tasks
    for number, station in enumerate(line.stations, start=1):
        yield f"station {number}, operations", station.operations, operations
    for model in line.models:
        yield f"model {model.id}, options", model.options, options
    for field in ("together", "apart"):
        for number, group in enumerate(getattr(line, field), start=1):
            yield f"{field}, group {number}", group, operations
    for field in ("previous_orders", "orders"):
        for model_id, order in {order.model: order for order in getattr(line, field)}.items():
            yield f"{field}, order {order.id}", [model_id], models
    yield "sequence", dict.fromkeys(line.sequence), models
    yield "positions", line.positions.keys(), operations


def _check_acyclic(line: Line) -> None:
    try:
        graphlib.TopologicalSorter({task.id: task.after for task in line.tasks}).prepare()
    except graphlib.CycleError as error:
        raise CycleError(error.args[1]) from None
