"""A drag on the board: where it would drop, what that would do, and how both are shown."""

from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from ...model import Line
from ...model.line import edits
from ...model.line.precedence import relatives
from ...model.line.rules import legal_stations
from ...model.text import money, number, signed
from ..document import Document
from ..theme import font
from .drawing import Look, paint_chip
from .geometry import Geometry
from .tray import TRAY_WIDTH


class Drop(NamedTuple):
    """A station of None is the tray. A position of None is wherever precedence suits."""

    station: int | None
    position: int | None = None


class Drag:
    def __init__(self, document: Document, pointer: QPointF) -> None:
        self.ids = document.selection.operations
        self.legal = legal_stations(document.line, self.ids)
        self.pointer = pointer
        self.drop: Drop | None = None
        self._document = document
        self._before, self._after = relatives(document.line, self.ids)

    def move(self, pointer: QPointF, geometry: Geometry) -> None:
        self.pointer = pointer
        if (drop := self._drop_at(pointer, geometry)) != self.drop:
            self.drop, ids = drop, self.ids
            self._document.try_out(None if drop is None else lambda line: edits.assign(line, ids, *drop))

    def note(self) -> str:
        if self.drop is None or (preview := self._document.preview) is None:
            return ""
        before, after, station = self._document.analysis.cost.total, preview.cost.total, self.drop.station
        notes = [f"Cost {signed(money(after - before))}"] if before or after else []
        if station is not None and station < len(preview.stations):
            notes.append(f"Load {number(preview.stations[station].load)} {preview.line.time_unit}")
            if station not in self.legal:
                notes.append("Breaks a rule")
        return " · ".join(notes)

    def paint(self, painter: QPainter, geometry: Geometry, look: Look) -> None:
        if self.drop and self.drop.station is not None:
            self._paint_target(painter, geometry, look, self.drop.station, self.drop.position)
        corner = self.pointer - QPointF(20, 9)
        paint_chip(painter, QRectF(corner.x(), corner.y(), 120, 18), geometry.analysis.line, self.ids[0], look)
        if note := self.note():
            painter.setFont(font(12, bold=True))
            area = painter.boundingRect(QRectF(), Qt.AlignmentFlag.AlignLeft, note).adjusted(-6, -3, 6, 3)
            top = corner.y() - 25 if corner.y() > 30 else corner.y() + 21
            area.moveTo(min(corner.x(), geometry.area.right() - area.width()), top)
            painter.fillRect(area, look.theme.text)
            painter.setPen(look.theme.base)
            painter.drawText(area, Qt.AlignmentFlag.AlignCenter, note)

    def _drop_at(self, point: QPointF, geometry: Geometry) -> Drop | None:
        """Within its own station an operation goes where it is put. Into another, it keeps its precedence."""
        line = geometry.analysis.line
        if 0 <= point.x() < TRAY_WIDTH and 0 <= point.y() <= geometry.area.bottom():
            return Drop(None)
        if (index := geometry.column_at(point)) is None:
            return None
        is_at_home = line.station_of.get(self.ids[0]) == index
        if index == len(line.stations) or (not is_at_home and not geometry.is_on_bar(index, point)):
            return Drop(index)
        others, segments = self._others(line, index), geometry.segments(index)
        passed = {id_ for id_, area in segments.items() if area.center().y() > point.y()}
        position = max((count for count, id_ in enumerate(others, start=1) if id_ in passed), default=0)
        if is_at_home:
            return Drop(index, position)
        fits = self._before.isdisjoint(others[position:]) and self._after.isdisjoint(others[:position])
        return Drop(index, position if fits and len(self.ids) == 1 else None)

    def _others(self, line: Line, index: int) -> list[str]:
        return [id_ for id_ in line.stations[index].operations if id_ not in self.ids]

    def _paint_target(
        self, painter: QPainter, geometry: Geometry, look: Look, index: int, position: int | None
    ) -> None:
        column = geometry.column(index)
        painter.setPen(QPen(QColor(look.theme.good if index in self.legal else look.theme.problem), 2))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(column.adjusted(1, 1, -1, -1))
        if position is not None:
            segments, below = geometry.segments(index), self._others(geometry.analysis.line, index)[:position]
            y = min((segments[id_].top() for id_ in below if id_ in segments), default=geometry.plot.bottom())
            painter.drawLine(QLineF(column.left(), y, column.right(), y))
