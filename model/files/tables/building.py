"""Read the sheets as a plan says, into a new line or on top of an open one."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from ...errors import InputError, located
from ...fields.lists import NO_ID
from ...fields.setup import SETTINGS, setting_label, settings_part, with_setting
from ...line import Line, Model, Option, Station, Task, Test
from ...line.base import Part
from ...line.line import SECONDS_IN
from ...line.precedence import Arc, Link, in_working_order
from ...text import listed, natural_key
from .cells import Names, checked_text
from .layout import Layout, Plan
from .links import arcs_of_items, listed_arcs
from .rows import item_rows
from .values import RowReader
from .vocabulary import REPEATABLE, TIMES, USES

_Part = TypeVar("_Part", bound=Part)
_Rows = list[tuple[int, str]]


@dataclass(frozen=True)
class Imported:
    """`notes` tell what was passed over or recovered."""

    line: Line
    notes: tuple[str, ...] = ()


def build(plan: Plan, base: Line) -> Imported:
    """Items of `base` are updated by id. What the sheets do not speak of stays as it is."""
    if not base.tasks and plan.unit:
        base = base.changed(time_unit=plan.unit)
    if not base.tasks and not any(layout.columns(*TIMES) for layout in plan.of("tasks")):
        layout = plan.layouts[0]
        seen = (
            f"The headers are {listed(filter(None, layout.headers), most=12)}"
            if any(layout.headers)
            else "It has no headers"
        )
        raise InputError(f"{layout.sheet.file}: found no table of tasks with their times. {seen}")
    for layout in plan.layouts:
        for use in set(layout.uses) - {"", *REPEATABLE}:
            if len(columns := layout.columns(use)) > 1:
                both = " and ".join(map(layout.described, columns[:2]))
                raise InputError(f"{layout.place_text()}: {both} cannot both be “{USES[layout.role][use]}”")
    builder = _Builder(plan, base)
    return Imported(builder.line(), tuple(builder.notes))


class _Builder:
    def __init__(self, plan: Plan, base: Line) -> None:
        self.notes: list[str] = []
        self._plan, self._base, self._unit = plan, base, plan.unit or base.time_unit
        self._rows = {
            id(layout): item_rows(layout, self.notes)
            for layout in plan.layouts
            if layout.role in ("tasks", "tests", "models", "options")
        }

    def line(self) -> Line:
        base, plan = self._base, self._plan
        self._note_what_is_left_out()
        options = self._items(Option, base.options, plan.of("options"), base)
        models = self._items(Model, base.models, plan.of("models"), Line(options=tuple(options.values())))
        tasks = self._items(Task, base.tasks, plan.of("tasks"), base)
        tests = self._items(Test, base.tests, plan.of("tests"), base)
        named_models = dict.fromkeys(id_ for task in tasks.values() for id_ in task.model_times)
        named_options = [
            *(task.option for task in tasks.values() if task.option),
            *(id_ for model in models.values() for id_ in model.options),
        ]
        models |= {id_: Model(id=id_) for id_ in named_models if id_ not in models}
        options |= {id_: Option(id=id_) for id_ in named_options if id_ not in options}
        operations: dict[str, Task | Test] = {**tasks, **tests}
        for id_, links in self._links(Names({id_: task.name for id_, task in tasks.items()})).items():
            operations[id_] = operations[id_].changed(**links)
        with located(plan.layouts[0].sheet.file):
            line = base.changed(
                options=tuple(options.values()),
                models=tuple(models.values()),
                tasks=tuple(operations[id_] if id_ not in tests else tasks[id_] for id_ in tasks),
                tests=tuple(operations[id_] for id_ in tests),
                cycle_time=base.cycle_time
                or (plan.cycle_time and plan.cycle_time * SECONDS_IN[self._unit] / SECONDS_IN[base.time_unit]),
            )
        return self._with_settings(self._with_stations(line))

    def _note_what_is_left_out(self) -> None:
        for layout in self._plan.layouts:
            unused = [
                layout.described(column)
                for column, use in enumerate(layout.uses)
                if not use and any(layout.texts(column))
            ]
            if layout.role == "ignore" and layout.rows:
                self.notes.append(f"{layout.place_text()}: left out")
            elif unused:
                self.notes.append(f"{layout.place_text()}: left out {listed(unused)}")

    def _items(self, kind: type[_Part], old: Iterable[Any], layouts: Iterable[Layout], known: Line) -> dict[str, _Part]:
        items: dict[str, _Part] = {item.id: item for item in old}
        for layout in layouts:
            reader, names = RowReader(layout, self._unit, known), Names(dict.fromkeys(items, ""))
            self._rows[id(layout)] = rows = [
                (row, id_ if layout.columns(*TIMES) else names.get(id_, id_)) for row, id_ in self._rows[id(layout)]
            ]
            for row, id_ in rows:
                fields = reader.fields(row)
                with layout.place(row):
                    if kind is Task and id_ not in items and not layout.columns(*TIMES):
                        raise InputError(f"there is no task “{id_}”")
                    items[id_] = _updated(kind, items.get(id_), {"id": id_, **fields})
        return items

    def _links(self, names: Names) -> dict[str, dict[str, tuple[str, ...]]]:
        """An item that a sheet gives links for loses the ones it had. A list of arcs only adds."""
        sources: dict[str, dict[str, dict[str, None]]] = defaultdict(dict)
        arcs: list[Arc] = []
        for layout in (*self._plan.of("tasks"), *self._plan.of("tests")):
            rows = self._rows[id(layout)]
            arcs += arcs_of_items(layout, rows, names, self.notes)
            fields = {Link.AFTER.value if use.endswith(("after", "before")) else use for use in layout.uses} & {
                link.value for link in Link
            }
            listed_ids = {id_ for _, id_ in rows}
            for id_ in listed_ids:
                for field in fields:
                    outside = (
                        ()
                        if layout.columns("after", "matrix_after") or layout.role == "tests"
                        else getattr(self._base.operation.get(id_), field, ())
                    )
                    sources[id_][field] = {each: None for each in outside if each not in listed_ids}
        for layout in self._plan.of("arcs"):
            arcs += listed_arcs(layout, names, self.notes)
        for source, target, link in arcs:
            kept = getattr(self._base.operation.get(target), link.value, ())
            sources[target].setdefault(link.value, dict.fromkeys(kept))[source] = None
        return {id_: {field: tuple(ids) for field, ids in links.items()} for id_, links in sources.items()}

    def _with_stations(self, line: Line) -> Line:
        for layout in self._plan.of("stations"):
            reader, stations = RowReader(layout, self._unit, line), []
            for row in layout.rows:
                fields = reader.fields(row)
                with layout.place(row):
                    stations.append(_updated(Station, None, fields))
            with layout.place():
                return line.changed(stations=tuple(stations))
        members: dict[str, list[str]] = defaultdict(list)
        for layout in (*self._plan.of("tasks"), *self._plan.of("tests")):
            for column in layout.columns("station"):
                for row, id_ in self._rows[id(layout)]:
                    with layout.place(row, column):
                        if (label := checked_text(layout.grid.cells[row][column])).casefold() not in NO_ID:
                            members[re.sub(r"^(\d+)\.0$", r"\1", label)].append(id_)
        return _assigned(line, members) if members else line

    def _with_settings(self, line: Line) -> Line:
        for layout in self._plan.of("settings"):
            fields = {
                setting_label(heading, field): (attribute, field)
                for attribute, groups in SETTINGS.items()
                for heading, group in groups(line).items()
                for field in group
            }
            for row in layout.rows:
                label, typed = (layout.grid.texts[row][column] for column in layout.columns("setting", "value")[:2])
                if label not in fields:
                    self.notes.append(f"{layout.place_text(row)}: left out “{label}”")
                    continue
                attribute, field = fields[label]
                if typed != field.text(settings_part(line, attribute)):
                    with layout.place(row):
                        line = with_setting(line, attribute, field, typed)
        return line


def _updated(kind: type[_Part], old: _Part | None, fields: dict[str, Any]) -> _Part:
    """An empty cell means the default. With a time for each model, an empty one is a model that needs none."""
    if (model_times := fields.get("model_times")) is not None:
        given = {model: time for model, time in model_times.items() if time is not None}
        if "time" in fields or "observations" in fields:
            fields["model_times"] = given
        else:
            fields |= {
                "time": max(given.values(), default=None),
                "model_times": dict.fromkeys(model_times, 0.0) | given,
            }
    if fields.get("observations"):
        fields = {"time": None, "excluded": None} | fields | {"std": None}
    merged = (vars(old) if old else {}) | fields
    return kind.checked({name: merged[name] for name in kind.__pydantic_fields__ if merged.get(name) is not None})


def _assigned(line: Line, members: Mapping[str, list[str]]) -> Line:
    """A label finds the station of that name or number. New stations follow their labels' numbers, or their mention."""
    labels = sorted(members, key=natural_key) if all(re.search(r"\d", label) for label in members) else list(members)
    moved = {id_ for ids in members.values() for id_ in ids}
    stations = [
        each.changed(operations=tuple(id_ for id_ in each.operations if id_ not in moved)) for each in line.stations
    ]
    found = {str(index + 1): index for index in range(len(stations))} | {
        line.station_name(index): index for index in range(len(stations))
    }
    for label in labels:
        if label not in found:
            found[label] = len(stations)
            stations.append(Station(name="" if label == str(len(stations) + 1) else label))
    groups = [list(station.operations) for station in stations]
    for label in labels:
        groups[found[label]] += members[label]
    ordered = in_working_order(line, groups)
    return line.changed(
        stations=tuple(each.changed(operations=ids) for each, ids in zip(stations, ordered, strict=True))
    )
