"""The user's changes to a guessed plan."""

from contextlib import suppress
from dataclasses import replace

from ...errors import InputError
from ...line import Line
from .cells import Names
from .guessing import guess_layout, start_of
from .layout import Layout, Plan, Role
from .rows import task_ids


def with_use(plan: Plan, index: int, column: int, use: str) -> Plan:
    """Say what a column holds. A matrix turns as a whole."""
    layout = plan.layouts[index]
    uses = list(layout.uses)
    if use.startswith("matrix"):
        uses = [use if each.startswith("matrix") else each for each in uses]
    uses[column] = use
    return _replaced(plan, index, replace(layout, uses=tuple(uses)))


def relaid(plan: Plan, index: int, base: Line, role: Role, across: bool, start: tuple[int, bool] | None) -> Plan:
    """Guess a sheet's columns again. `start` is its first row and whether a header is above; None looks for them."""
    sheet, known = plan.layouts[index].sheet, {task.id: task.name for task in base.tasks}
    for other in plan.of("tasks"):
        if other.sheet is not sheet:
            with suppress(InputError):
                known |= task_ids(other)
    where = start_of(sheet, across, {}, Names(known)) if start is None else Layout(sheet, role, across, *start)
    return _replaced(plan, index, guess_layout(where, {}, Names(known), role))


def _replaced(plan: Plan, index: int, layout: Layout) -> Plan:
    return replace(plan, layouts=(*plan.layouts[:index], layout, *plan.layouts[index + 1 :]))
