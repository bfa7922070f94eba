"""Which stations to automate, and the measures of an even balance (El-Dardiry et al., 1999)."""

import math
from typing import NamedTuple

from ..line import Line
from ..numbers import exceeds
from .analysis import Analysis


class Evenness(NamedTuple):
    """Equations 2.3-4 to 2.3-6. Line break is undefined when the lightest station is exactly full."""

    balance_delay: float
    smoothness_index: float
    line_break: float | None


def evenness(analysis: Analysis) -> Evenness:
    cycle_time = analysis.line.required_cycle_time()
    idle = [cycle_time - each.load for each in analysis.stations]
    lightest = cycle_time - max(idle)
    is_full = not exceeds(cycle_time, lightest) and not exceeds(lightest, cycle_time)
    return Evenness(1 - (analysis.efficiency or 0.0), math.hypot(*idle), None if is_full else min(idle) / max(idle))


def automated_at(analysis: Analysis, level: float) -> Line:
    """The line with every station automated whose chance of missing the cycle reaches `level`."""
    stations = (
        each.station.changed(automated=True)
        if each.incompletion and not exceeds(level, each.incompletion)
        else each.station
        for each in analysis.stations
    )
    return analysis.line.changed(stations=tuple(stations))
