"""Lead long arcs between the nodes in their way, so that none seems to start where it only passes."""

import bisect
import math
from collections import defaultdict
from collections.abc import Iterable

from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainterPath

from ...model.line.layout import COLUMN, ROW, Point

Route = tuple[Point, ...]
"""The centre of the first node, the places where the arc crosses each column, and the centre of the last node."""

HALF_WIDTH = 68
_CLEARANCE = ROW / 2 - 1
_ARROW = 9


class Obstacles:
    def __init__(self, places: Iterable[Point]) -> None:
        rows: dict[float, list[float]] = defaultdict(list)
        for x, y in places:
            rows[x].append(y)
        self._columns = sorted(rows)
        self._rows = {x: sorted(ys) for x, ys in rows.items()}

    def route(self, start: Point, end: Point) -> Route:
        """An arc keeps its level for as long as it can. Those from different rows keep a little apart."""
        (last, y), room = start, 2 * HALF_WIDTH + 8
        crossings, apart = [], (int(y / ROW * 2 + last / COLUMN) % 3 - 1) * 4
        for x in self._columns[bisect.bisect(self._columns, last + room) : bisect.bisect(self._columns, end[0] - room)]:
            if x >= last + room:
                last, y = x, self._clear(x, y, towards=end[1])
                crossings.append((x, y if y == start[1] else y + apart))
        return (start, *crossings, end)

    def _clear(self, x: float, y: float, towards: float) -> float:
        rows = self._rows[x]
        at = bisect.bisect(rows, y)
        nearest = min(rows[max(0, at - 1) : at + 1], key=lambda row: abs(row - y))
        return (
            y
            if abs(nearest - y) >= _CLEARANCE
            else nearest + math.copysign(_CLEARANCE, (y - nearest) or (towards - y) or -1)
        )


def arc_path(route: Route, *, barred: bool = False) -> QPainterPath:
    """Level across each column and curved between them, ending in an arrow or a bar."""
    (x, y), *rest = route
    path = QPainterPath(QPointF(x + HALF_WIDTH, y))
    for count, (x, y) in enumerate(rest, start=1):
        here, entry = path.currentPosition(), QPointF(x - HALF_WIDTH - 3 * barred, y)
        reach = QPointF(min(max(abs(entry.x() - here.x()) / 2, 22), 90), 0)
        path.cubicTo(here + reach, entry - reach, entry)
        if count < len(rest):
            path.lineTo(x + HALF_WIDTH, y)
    tip = path.currentPosition()
    for angle in (-math.pi / 2, math.pi / 2) if barred else (-0.45, 0.45):
        path.moveTo(tip - QPointF(math.cos(angle), math.sin(angle)) * _ARROW)
        path.lineTo(tip)
    return path
