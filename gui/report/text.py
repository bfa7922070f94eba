"""Wrapped text for paper, measured once and drawn line by line."""

from dataclasses import dataclass
from functools import lru_cache

from PySide6.QtCore import QPointF
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QTextLayout, QTextOption

from ..theme import PAPER, font


@dataclass(frozen=True)
class Style:
    pixels: int
    bold: bool = False
    colour: str = PAPER.text

    @property
    def line_height(self) -> float:
        return self.pixels * 1.35

    def width(self, text: str) -> float:
        return _metrics(self).horizontalAdvance(text)

    def wrapped(self, text: str, width: float) -> list[str]:
        if "\n" not in text and self.width(text) <= width:
            return [text]
        return [row for paragraph in text.split("\n") for row in self._wrapped_paragraph(paragraph, width)]

    def draw(self, painter: QPainter, x: float, y: float, rows: list[str], *, from_right: bool = False) -> None:
        painter.setFont(_font(self))
        painter.setPen(self.colour)
        for count, row in enumerate(rows):
            painter.drawText(
                QPointF(x - self.width(row) if from_right else x, y + self.pixels + count * self.line_height), row
            )

    def _wrapped_paragraph(self, text: str, width: float) -> list[str]:
        layout, option, units = QTextLayout(text, _font(self)), QTextOption(), text.encode("utf-16-le")
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        layout.setTextOption(option)
        rows = []
        layout.beginLayout()
        while (row := layout.createLine()).isValid():
            row.setLineWidth(width)
            rows.append(
                units[2 * row.textStart() : 2 * (row.textStart() + row.textLength())].decode("utf-16-le").rstrip()
            )
        layout.endLayout()
        return rows


def _font(style: Style) -> QFont:
    return font(style.pixels, bold=style.bold)


@lru_cache
def _metrics(style: Style) -> QFontMetricsF:
    return QFontMetricsF(_font(style))
