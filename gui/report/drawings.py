"""The graph and the station chart on paper, split so that they stay legible."""

import math
from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QPainter

from ...model import Line, analyse
from ...model.line.layout import COLUMN, ROW
from ...model.report.stations import load_chart
from ..board.drawing import paint_on_paper
from ..charts.view import paint_chart
from ..graph.scene import GraphScene, paper_scene
from ..theme import PAPER
from .pages import Piece
from .text import Style

_LEGIBLE_SCALE = 0.6
_NARROWEST_STATION = 46
_BOARD_HEIGHT = 230
_NOTE = Style(9, colour=PAPER.muted)


def board_pieces(line: Line, room: QSizeF, *, in_one: bool) -> Iterator[Piece]:
    """Rows of stations. Where they must be `in_one` and are too many for that, plain bars of their loads."""
    count, analysis, width = len(line.stations), analyse(line), room.width()
    area = QRectF(0, 0, width, min(_BOARD_HEIGHT, room.height() * 0.27) if in_one else _BOARD_HEIGHT)
    if in_one and count > width / _NARROWEST_STATION - 1:
        yield Piece(area.height(), partial(paint_chart, area=area, chart=load_chart(analysis)))
        return
    abreast = math.ceil(count / math.ceil(count / int(width / _NARROWEST_STATION - 1)))
    for first in range(0, count, abreast):
        paint = partial(paint_on_paper, area=area, analysis=analysis, first=first, columns=abreast)
        yield Piece(area.height(), paint, gap=6)


def graph_pieces(line: Line, room: QSizeF) -> Iterator[Piece]:
    """One picture where that is legible. Otherwise tiles, cut between columns and rows, without the empty ones."""
    scene = paper_scene(line)
    extent = scene.extent()
    scale = min(1.0, room.width() / extent.width(), room.height() / extent.height())
    if scale >= _LEGIBLE_SCALE * 0.85:
        yield _tile(scene, extent, scale, "")
        return
    centres = [node.pos() for node in scene.nodes.values()]
    across = _cuts([point.x() for point in centres], room.width() / _LEGIBLE_SCALE, COLUMN / 2)
    for part, (left, right) in enumerate(across, start=1):
        inside = [point.y() for point in centres if left <= point.x() < right]
        down = _cuts(inside, room.height() / _LEGIBLE_SCALE, ROW * 0.52)
        for row, (top, bottom) in enumerate(down, start=1):
            note = f"Part {part} of {len(across)}, from left to right" + (
                f"; piece {row} of {len(down)}, from the top" if len(down) > 1 else ""
            )
            yield _tile(scene, QRectF(QPointF(left, top), QPointF(right, bottom)), _LEGIBLE_SCALE, note)


def _cuts(centres: list[float], reach: float, margin: float) -> list[tuple[float, float]]:
    """The fewest spans, none longer than `reach`, that each hold their nodes whole."""
    spans: list[tuple[float, float]] = []
    for centre in sorted(centres):
        if spans and centre + margin - spans[-1][0] <= reach:
            spans[-1] = spans[-1][0], centre + margin
        else:
            spans.append((centre - margin, centre + margin))
    return spans


def _tile(scene: GraphScene, source: QRectF, scale: float, note: str) -> Piece:
    top = _NOTE.line_height + 2 if note else 0
    target = QRectF(QPointF(0, top), source.size() * scale)

    def paint(painter: QPainter) -> None:
        _NOTE.draw(painter, 0, 0, [note])
        scene.render(painter, target, source)

    return Piece(target.bottom(), paint, gap=10)
