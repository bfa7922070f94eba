"""What the line builds: models, their options, and how much of each."""

import math
from functools import lru_cache
from typing import Literal, Self

from pydantic import model_validator

from .base import Amount, Count, CountFromOne, Id, Part, Share
from .parts import Named, Operation, Task


class Model(Named):
    demand: Amount = 0.0
    options: tuple[Id, ...] = ()


class Option(Named):
    spacing: tuple[Count, CountFromOne] | None = None
    priority: Literal["high", "low"] = "high"
    take_rate: Share | None = None

    @model_validator(mode="after")
    def _spacing_is_in_order(self) -> Self:
        if self.spacing and self.spacing[0] > self.spacing[1]:
            raise ValueError("spacing allows {} units in {}; the smaller number comes first".format(*self.spacing))
        return self


class Paint(Part):
    defect_rate: Share = 0.0
    correction_time: tuple[Amount, Amount] = (0.0, 0.0)
    weights: tuple[Amount, Amount, Amount] = (1.0, 1.0, 1.0)

    @model_validator(mode="after")
    def _times_are_in_order(self) -> Self:
        if self.correction_time[0] > self.correction_time[1]:
            raise ValueError("correction_time gives the least time first, then the most")
        return self


class Mix:
    """The models' shares of production, and what each asks of an operation.

    A line with no models builds one product, which needs every task. With no demand at all, models share
    equally. Equal models give the same `Mix` object, so it is a cheap key for caches.
    """

    def __init__(self, models: tuple[Model, ...]) -> None:
        self.models = models
        total = math.fsum(model.demand for model in models)
        count = max(1, len(models))
        self.shares = tuple(model.demand / total for model in models) if total else (1 / count,) * count

    @staticmethod
    @lru_cache(maxsize=16)
    def of(models: tuple[Model, ...]) -> "Mix":
        return Mix(models)

    def times(self, operation: Operation) -> tuple[float, ...]:
        """The operation's time on each model: 0 where the model does not need it."""
        if not isinstance(operation, Task) or self._is_common(operation):
            return (operation.time,) * len(self.shares)
        return tuple(
            operation.model_times.get(model.id, operation.time) if _needs(model, operation) else 0.0
            for model in self.models
        )

    def mean_time(self, operation: Operation) -> float:
        if not isinstance(operation, Task) or self._is_common(operation):
            return operation.time
        return self.average(self.times(operation))

    def needs(self, task: Task) -> tuple[bool, ...]:
        return tuple(_needs(model, task) for model in self.models) or (True,)

    def defect_rate(self, task: Task) -> float:
        """Defects per unit built, counting the units that never get the task."""
        return task.defect_rate * (1 if self._is_common(task) else self.average(self.needs(task)))

    def average(self, per_model: tuple[float, ...]) -> float:
        return math.fsum(share * value for share, value in zip(self.shares, per_model, strict=True))

    def _is_common(self, task: Task) -> bool:
        return not self.models or (task.option is None and not task.model_times)


def _needs(model: Model, task: Task) -> bool:
    return (task.option is None or task.option in model.options) and task.model_times.get(model.id) != 0
