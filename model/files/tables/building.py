"""Read the sheets as a plan says, into a new line or on top of an open one."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

from ...errors import InputError, located
from ...fields.setup import setting_label, settings_of, settings_part, with_setting
from ...line import Line, Model, Option, Task, Test
from ...line.base import Part
from ...line.line import SECONDS_IN
from ...text import listed
from .cells import Names
from .layout import Layout, Plan
from .links import read_links
from .rows import ItemRows, item_rows
from .stations import with_station_columns, with_station_table
from .updating import updated
from .values import RowReader
from .vocabulary import REPEATABLE, TIMES, USES

_Part = TypeVar("_Part", bound=Part)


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
        names = Names({id_: task.name for id_, task in tasks.items()})
        links = read_links(base, self._operation_tables(), plan.of("arcs"), names, self.notes)
        cycle_time = plan.cycle_time and plan.cycle_time * SECONDS_IN[self._unit] / SECONDS_IN[base.time_unit]
        with located(plan.layouts[0].sheet.file):
            line = base.changed(
                options=tuple(options.values()),
                models=tuple(models.values()),
                tasks=tuple(task.changed(**links[id_]) if id_ in links else task for id_, task in tasks.items()),
                tests=tuple(test.changed(**links[id_]) if id_ in links else test for id_, test in tests.items()),
                cycle_time=base.cycle_time or cycle_time,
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
        models = [model.id for model in known.models]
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
                    items[id_] = updated(kind, items.get(id_), {"id": id_, **fields}, models)
        return items

    def _with_stations(self, line: Line) -> Line:
        if layouts := list(self._plan.of("stations")):
            return with_station_table(line, layouts[0], self._unit)
        return with_station_columns(line, self._operation_tables())

    def _operation_tables(self) -> list[tuple[Layout, ItemRows]]:
        return [(layout, self._rows[id(layout)]) for layout in (*self._plan.of("tasks"), *self._plan.of("tests"))]

    def _with_settings(self, line: Line) -> Line:
        for layout in self._plan.of("settings"):
            fields = {
                setting_label(heading, field): (attribute, field) for attribute, heading, field in settings_of(line)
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
