"""Linewright's model: lines, their analysis and their optimisers, free of Qt.

The names in `__all__` are the public API. Everything deeper may change between releases.
"""

from .analysis import Analysis, analyse
from .errors import InfeasibleError, InputError
from .files import load, save
from .line import Costs, Line, Model, Option, Paint, RepairTime, Station, Task, Test
from .search import Stop

__all__ = [
    "Analysis",
    "Costs",
    "InfeasibleError",
    "InputError",
    "Line",
    "Model",
    "Option",
    "Paint",
    "RepairTime",
    "Station",
    "Stop",
    "Task",
    "Test",
    "analyse",
    "load",
    "save",
]
