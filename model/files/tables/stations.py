"""Stations, from a table of their own or from a column beside the tasks."""

import re
from collections import defaultdict
from collections.abc import Iterable

from ...fields.lists import NO_ID
from ...line import Line, Station
from ...line.line import TimeUnit
from ...line.precedence import in_working_order
from ...text import natural_key
from .cells import checked_text
from .layout import Layout
from .rows import ItemRows
from .updating import updated
from .values import RowReader


def with_station_table(line: Line, layout: Layout, unit: TimeUnit) -> Line:
    reader, stations = RowReader(layout, unit, line), []
    for row in layout.rows:
        fields = reader.fields(row)
        with layout.place(row):
            stations.append(updated(Station, None, fields))
    with layout.place():
        return line.changed(stations=tuple(stations))


def with_station_columns(line: Line, tables: Iterable[tuple[Layout, ItemRows]]) -> Line:
    """A label finds the station of that name or number. New stations follow their labels' numbers, or their mention."""
    if not (members := _members_by_label(tables)):
        return line
    labels = sorted(members, key=natural_key) if all(re.search(r"\d", label) for label in members) else list(members)
    moved = {id_ for ids in members.values() for id_ in ids}
    stations = list(line.stations)
    groups = [[id_ for id_ in station.operations if id_ not in moved] for station in stations]
    index_of = {str(index + 1): index for index in range(len(stations))}
    index_of |= {line.station_name(index): index for index in range(len(stations))}
    for label in labels:
        if label not in index_of:
            index_of[label] = len(stations)
            stations.append(Station(name="" if label == str(len(stations) + 1) else label))
            groups.append([])
        groups[index_of[label]] += members[label]
    ordered = zip(stations, in_working_order(line, groups), strict=True)
    return line.changed(stations=tuple(station.changed(operations=ids) for station, ids in ordered))


def _members_by_label(tables: Iterable[tuple[Layout, ItemRows]]) -> dict[str, list[str]]:
    members: dict[str, list[str]] = defaultdict(list)
    for layout, rows in tables:
        for column in layout.columns("station"):
            for row, id_ in rows:
                with layout.place(row, column):
                    label = checked_text(layout.grid.cells[row][column])
                if label.casefold() not in NO_ID:
                    members[re.sub(r"^(\d+)\.0$", r"\1", label)].append(id_)
    return members
