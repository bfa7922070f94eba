"""Pages, filled from top to bottom with pieces that are never split."""

from collections.abc import Callable
from dataclasses import dataclass, field

from PySide6.QtGui import QPainter


@dataclass(frozen=True)
class Piece:
    """Something to paint from the origin down. A heading `leads`: it stays with the piece after it."""

    height: float
    paint: Callable[[QPainter], None]
    gap: float = 0.0
    leads: bool = False
    repeat: "Piece | None" = None
    """What goes above this piece if it starts a page, such as its table's header."""


@dataclass
class Page:
    pieces: list[tuple[float, Piece]] = field(default_factory=list)

    @property
    def filled(self) -> float:
        return self.pieces[-1][0] + self.pieces[-1][1].height if self.pieces else 0.0

    def place(self, piece: Piece) -> None:
        self.pieces.append((self.filled + piece.gap if self.pieces else 0.0, piece))

    def paint(self, painter: QPainter) -> None:
        for top, piece in self.pieces:
            painter.save()
            painter.translate(0, top)
            piece.paint(painter)
            painter.restore()


class Pages(list[Page]):
    def __init__(self, height: float) -> None:
        super().__init__([Page()])
        self._height = height

    def turn(self) -> None:
        if self[-1].pieces:
            self.append(Page())

    def add(self, piece: Piece) -> None:
        page = self[-1]
        if page.filled + piece.gap + piece.height > self._height:
            carried: list[Piece] = []
            while page.pieces and page.pieces[-1][1].leads:
                carried.insert(0, page.pieces.pop()[1])
            self.turn()
            for each in carried or ([piece.repeat] if piece.repeat else []):
                self[-1].place(each)
        self[-1].place(piece)
