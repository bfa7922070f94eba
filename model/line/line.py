"""The line: one immutable value that holds everything a file holds."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Literal, Self

from pydantic import ValidationInfo, field_validator, model_validator

from ..errors import InputError
from .base import NOTHING, ById, Count, CountFromOne, Flag, Id, Number, Part, Positive, Text
from .integrity import check_integrity
from .mix import Mix, Model, Option, Paint
from .orders import Order, SpacingScore
from .parts import Costs, Operation, Station, Task, Test

MOST_TASKS = 20_000

TimeUnit = Literal["s", "min", "h", "tmu"]
SECONDS_IN: Mapping[TimeUnit, float] = {"s": 1, "min": 60, "h": 3600, "tmu": 0.036}


def check_count(count: int, items: str = "tasks") -> None:
    """Readers call this as soon as they know the count, so that a refusal is quick."""
    if count > MOST_TASKS:
        raise InputError(f"a line holds at most {MOST_TASKS:,} {items}, not {count:,}")


class Line(Part):
    """A line is always whole: its ids are unique and known, and its precedence has no cycle.

    It may still be a poor line, with overloaded stations or tasks out of order; `rules` lists those.
    """

    name: Text = ""
    notes: Text = ""
    time_unit: TimeUnit = "s"
    cycle_time: Positive | None = None
    costs: Costs = Costs()
    final_test: Flag = False
    paint: Paint | None = None
    spacing_score: SpacingScore = SpacingScore()
    batch_limit: CountFromOne | None = None
    options: tuple[Option, ...] = ()
    models: tuple[Model, ...] = ()
    tasks: tuple[Task, ...] = ()
    tests: tuple[Test, ...] = ()
    stations: tuple[Station, ...] = ()
    together: tuple[tuple[Id, ...], ...] = ()
    apart: tuple[tuple[Id, ...], ...] = ()
    previous_orders: tuple[Order, ...] = ()
    orders: tuple[Order, ...] = ()
    locked_units: Count = 0
    sequence: tuple[Text, ...] = ()
    positions: ById[tuple[Number, Number]] = NOTHING
    scenario: Text = ""
    scenarios: tuple["Line", ...] = ()

    @field_validator("tasks", "tests", "stations", "models", "options", mode="before")
    @classmethod
    def _is_within_limits(cls, items: object, field: ValidationInfo) -> object:
        check_count(len(items) if isinstance(items, list | tuple) else 0, str(field.field_name))
        return items

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        check_integrity(self)
        return self

    @cached_property
    def task(self) -> Mapping[str, Task]:
        return {task.id: task for task in self.tasks}

    @cached_property
    def test(self) -> Mapping[str, Test]:
        return {test.id: test for test in self.tests}

    @cached_property
    def operation(self) -> Mapping[str, Operation]:
        return {**self.task, **self.test}

    @cached_property
    def station_of(self) -> Mapping[str, int]:
        """The index of each assigned operation's station."""
        return {id_: index for index, station in enumerate(self.stations) for id_ in station.operations}

    @cached_property
    def placed_tests(self) -> tuple[Test, ...]:
        """The tests that are done, in the order in which a unit meets them."""
        return tuple(self.test[id_] for id_ in self.station_of if id_ in self.test)

    @cached_property
    def mix(self) -> Mix:
        return Mix.of(self.models)

    @cached_property
    def work_content(self) -> float:
        """Task time in the average unit. Tests are not work content."""
        return math.fsum(map(self.mix.mean_time, self.tasks))

    @property
    def arc_count(self) -> int:
        return sum(len(task.after) for task in self.tasks)

    def station_name(self, index: int) -> str:
        return self.stations[index].name or f"Station {index + 1}"

    def required_cycle_time(self) -> float:
        if self.cycle_time is None:
            raise InputError("the line has no cycle time")
        return self.cycle_time
