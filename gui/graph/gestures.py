"""What a drag on the canvas does. Each gesture shows its progress, and ends in one edit or selection."""

from typing import Protocol

from PySide6.QtCore import QPoint, QPointF, QRect, Qt
from PySide6.QtGui import QColor, QPainterPath, QPen
from PySide6.QtWidgets import QGraphicsView, QRubberBand

from ...model.line import edits
from ...model.line.layout import Point
from ...model.line.precedence import Arc, Link
from .. import theme
from ..commands import add_operation, draw_arc
from ..document import Document, Selection
from .items import PORT, Node
from .routing import arc_path
from .scene import GraphScene

Keys = Qt.KeyboardModifier
_GRID = 4


class Gesture(Protocol):
    def move(self, to: QPoint) -> None: ...

    def finish(self, at: QPoint, keys: Keys) -> None: ...

    def cancel(self) -> None: ...


class Pan:
    def __init__(self, view: QGraphicsView, start: QPoint) -> None:
        self._view, self._last = view, start
        view.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)

    def move(self, to: QPoint) -> None:
        step, self._last = to - self._last, to
        for bar, by in ((self._view.horizontalScrollBar(), step.x()), (self._view.verticalScrollBar(), step.y())):
            bar.setValue(bar.value() - by)

    def finish(self, at: QPoint, keys: Keys) -> None:
        self.cancel()

    def cancel(self) -> None:
        self._view.viewport().unsetCursor()


class RubberBand:
    def __init__(self, view: QGraphicsView, document: Document, start: QPoint) -> None:
        self._view, self._document, self._start = view, document, view.mapToScene(start)
        self._band = QRubberBand(QRubberBand.Shape.Rectangle, view.viewport())

    def move(self, to: QPoint) -> None:
        self._band.setGeometry(QRect(self._view.mapFromScene(self._start), to).normalized())
        self._band.show()

    def finish(self, at: QPoint, keys: Keys) -> None:
        caught = {item.face.id for item in self._view.items(self._band.geometry()) if isinstance(item, Node)}
        caught.update(self._document.selection.operations)
        self._document.select(Selection(tuple(id_ for id_ in self._document.line.operation if id_ in caught)))
        self.cancel()

    def cancel(self) -> None:
        self._band.hide()
        self._band.deleteLater()


class Move:
    """Move the selection. One node dropped squarely on another goes back, and draws an arc to it."""

    def __init__(self, view: QGraphicsView, scene: GraphScene, document: Document, start: QPoint) -> None:
        self._view, self._scene, self._document, self._start = view, scene, document, view.mapToScene(start)
        self._homes = {id_: document.line.positions[id_] for id_ in document.selection.operations}

    def move(self, to: QPoint) -> None:
        self._scene.move_nodes(self._places(to))

    def finish(self, at: QPoint, keys: Keys) -> None:
        self.cancel()
        target = self._scene.node_at(self._view.mapToScene(at))
        if len(self._homes) == 1 and target and target.face.id not in self._homes:
            _join(self._document, next(iter(self._homes)), target.face.id, keys)
        else:
            self._document.edit("Move nodes", lambda line: edits.place_nodes(line, self._places(at)))

    def cancel(self) -> None:
        self._scene.move_nodes({id_: home for id_, home in self._homes.items() if id_ in self._scene.nodes})

    def _places(self, pointer: QPoint) -> dict[str, Point]:
        dx, dy = snapped(self._view.mapToScene(pointer) - self._start)
        return {id_: (x + dx, y + dy) for id_, (x, y) in self._homes.items()}


class Connect:
    """Draw an arc from a node's port. Dropped on empty space, it adds a task there."""

    def __init__(self, view: QGraphicsView, scene: GraphScene, document: Document, source: Node) -> None:
        self._view, self._scene, self._document, self._source = view, scene, document, source
        pen = QPen(QColor(theme.current().accent), 2)
        pen.setCosmetic(True)
        self._draft = scene.addPath(QPainterPath(), pen)
        self._draft.setZValue(2)

    def move(self, to: QPoint) -> None:
        point = self._view.mapToScene(to)
        target = self._scene.node_at(point, reach=6)
        end = target.pos() if target and target is not self._source else point + PORT
        self._draft.setPath(arc_path(((self._source.x(), self._source.y()), (end.x(), end.y()))))

    def finish(self, at: QPoint, keys: Keys) -> None:
        self.cancel()
        point, face = self._view.mapToScene(at), self._source.face
        if (target := self._scene.node_at(point, reach=6)) is None:
            if not face.is_test:
                add_operation(self._document, "tasks", follows=[face.id], at=snapped(point + PORT))
        elif target is not self._source:
            _join(self._document, face.id, target.face.id, keys)

    def cancel(self) -> None:
        self._scene.removeItem(self._draft)


def snapped(point: QPointF) -> Point:
    return float(round(point.x() / _GRID) * _GRID), float(round(point.y() / _GRID) * _GRID)


def _join(document: Document, start: str, end: str, keys: Keys) -> None:
    """Task to test is a check, or with Shift a prerequisite. Test to task makes the task a blocker."""
    tests = document.line.test
    if start in tests:
        draw_arc(document, Arc(end, start, Link.BLOCKED_BY))
    else:
        draw_arc(
            document, Arc(start, end, Link.CHECKS if end in tests and not keys & Keys.ShiftModifier else Link.AFTER)
        )
