"""Add, change and remove stations, and move operations between them."""

from collections.abc import Collection, Sequence
from typing import Any, Literal

from ...errors import located
from ..line import Line
from ..parts import Station
from ..precedence import in_working_order, relatives
from .items import update


def assign(line: Line, ids: Sequence[str], station: int | None, position: int | None = None) -> Line:
    """Move operations to a station, or off the line with None. One past the last station opens a new one.

    `position` counts the station's other operations. Without it, the newcomers go as late as precedence allows.
    """
    moved = set(ids)
    stations = [_without(each, moved) for each in line.stations]
    if station is not None:
        if station == len(stations):
            stations.append(Station())
        others = stations[station].operations
        if position is None:
            (operations,) = in_working_order(line, [(*others, *ids)]) if len(ids) > 1 else [_fitted(line, others, *ids)]
        else:
            operations = (*others[:position], *ids, *others[position:])
        stations[station] = stations[station].changed(operations=operations)
    return line.changed(stations=tuple(stations))


def _without(station: Station, ids: set[str]) -> Station:
    if ids.isdisjoint(station.operations):
        return station
    return station.changed(operations=tuple(id_ for id_ in station.operations if id_ not in ids))


def _fitted(line: Line, others: tuple[str, ...], id_: str) -> tuple[str, ...]:
    _, followers = relatives(line, [id_])
    position = next((index for index, other in enumerate(others) if other in followers), len(others))
    return (*others[:position], id_, *others[position:])


def insert_station(line: Line, index: int) -> Line:
    """Open an empty station. Pins stay with their stations."""
    line = _shift_pins(line, index, +1)
    return line.changed(stations=(*line.stations[:index], Station(), *line.stations[index:]))


def remove_station(line: Line, index: int) -> Line:
    """Close a station. Its operations become unassigned, and pins to it are dropped."""
    unpinned = {task.id: {"pinned_station": None} for task in line.tasks if task.pinned_station == index + 1}
    line = _shift_pins(update(line, "tasks", unpinned), index, -1)
    return line.changed(stations=line.stations[:index] + line.stations[index + 1 :])


def _shift_pins(line: Line, index: int, by: int) -> Line:
    pins = {task.id: task.pinned_station or 0 for task in line.tasks}
    shifted = {id_: {"pinned_station": pin + by} for id_, pin in pins.items() if index < pin <= len(line.stations)}
    return update(line, "tasks", shifted)


def update_station(line: Line, index: int, **changes: Any) -> Line:
    with located(line.station_name(index)):
        station = line.stations[index].changed(**changes)
    return line.changed(stations=(*line.stations[:index], station, *line.stations[index + 1 :]))


def add_group(line: Line, rule: Literal["together", "apart"], ids: Sequence[str]) -> Line:
    groups = [group for group in getattr(line, rule) if not set(group) <= set(ids)]
    return line.changed(**{rule: (*groups, tuple(ids))})


def ungroup(line: Line, ids: Collection[str]) -> Line:
    """Take operations out of every together and apart group."""

    def rest(groups: tuple[tuple[str, ...], ...]) -> tuple[tuple[str, ...], ...]:
        thinned = (tuple(id_ for id_ in group if id_ not in ids) for group in groups)
        return tuple(group for group in thinned if len(group) > 1)

    return line.changed(together=rest(line.together), apart=rest(line.apart))
