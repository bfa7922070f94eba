"""Where everything on the station chart lies."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from PySide6.QtCore import QPointF, QRectF

from ...model import Analysis

ModelChoice = int | Literal["average", "worst"]

AXIS_WIDTH = 44
FOOT_HEIGHT = 30
_HEAD_HEIGHT = 6
_NARROWEST, _WIDEST = 46, 150
_THINNEST_SEGMENT = 4


@dataclass(frozen=True)
class Geometry:
    """The columns lie side by side in `area`, scrolled by `offset` pixels. The time axis runs up to `top`."""

    analysis: Analysis
    model: ModelChoice
    area: QRectF
    columns: int
    column_width: float
    offset: float
    top: float

    @cached_property
    def plot(self) -> QRectF:
        return self.area.adjusted(AXIS_WIDTH, _HEAD_HEIGHT, 0, -FOOT_HEIGHT)

    @property
    def visible(self) -> range:
        first = int(self.offset / self.column_width + 1e-6)
        return range(first, math.ceil((self.offset + self.plot.width()) / self.column_width - 1e-6))

    def y(self, time: float) -> float:
        return self.plot.bottom() - self.plot.height() * time / self.top

    def column(self, index: int) -> QRectF:
        return QRectF(
            self.plot.left() + index * self.column_width - self.offset,
            self.area.top(),
            self.column_width,
            self.area.height(),
        )

    def column_at(self, point: QPointF) -> int | None:
        index = int((point.x() - self.plot.left() + self.offset) // self.column_width)
        return index if self.area.adjusted(AXIS_WIDTH, 0, 0, 0).contains(point) and index < self.columns else None

    def is_on_bar(self, index: int, point: QPointF) -> bool:
        return self.y(self.load(index)) < point.y() < self.plot.bottom()

    def load(self, index: int) -> float:
        return shown_load(self.analysis, self.model, index)

    def segments(self, index: int) -> dict[str, QRectF]:
        """A station's operations from the bottom up. One too short to see is drawn a little taller."""
        line, station = self.analysis.line, self.analysis.stations[index]
        model = station.model_loads.index(max(station.model_loads)) if self.model == "worst" else self.model
        column, done, found = self.column(index).adjusted(4, 0, -9, 0), 0.0, {}
        for id_ in station.station.operations:
            each = line.operation[id_]
            time = (
                line.mix.times(each)[model] if isinstance(model, int) else line.mix.mean_time(each)
            ) / station.station.operators
            bottom, done = self.y(done), done + time
            if time or not each.time:
                height = max(bottom - self.y(done), _THINNEST_SEGMENT)
                found[id_] = QRectF(column.left(), bottom - height, column.width(), height)
        return found

    def operation_at(self, point: QPointF) -> str | None:
        if (index := self.column_at(point)) is None or index >= len(self.analysis.stations):
            return None
        under = {id_: area.height() for id_, area in self.segments(index).items() if area.contains(point)}
        return min(under, key=under.__getitem__, default=None)


def column_width(area: QRectF, columns: int, narrowest: float = _NARROWEST) -> float:
    return min(max((area.width() - AXIS_WIDTH) / max(1, columns), narrowest), _WIDEST)


def shown_load(analysis: Analysis, model: ModelChoice, index: int) -> float:
    station = analysis.stations[index]
    if isinstance(model, int):
        return station.model_loads[model]
    return max(station.model_loads) if model == "worst" else station.load


def axis_top(analysis: Analysis, model: ModelChoice) -> float:
    spreads = (each.time.std * 2 if each.time else 0.0 for each in analysis.stations)
    tallest = max((shown_load(analysis, model, index) + spread for index, spread in enumerate(spreads)), default=0.0)
    cycle_time = analysis.line.cycle_time or 0.0
    windows = max((min(station.window or 0.0, 2 * cycle_time) for station in analysis.line.stations), default=0.0)
    return max(tallest * 1.05, cycle_time * 1.2, windows * 1.05) or 1.0
