"""The immutable line, its parts, its edits and its rules."""

from .line import Line
from .mix import Mix, Model, Option, Paint
from .orders import Order, SpacingScore
from .parts import Costs, Operation, RepairTime, Station, Task, Test

__all__ = [
    "Costs",
    "Line",
    "Mix",
    "Model",
    "Operation",
    "Option",
    "Order",
    "Paint",
    "RepairTime",
    "SpacingScore",
    "Station",
    "Task",
    "Test",
]
