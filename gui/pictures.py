"""Copy or save any drawing as a picture."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QBuffer, QRectF, QSizeF
from PySide6.QtGui import QGuiApplication, QImage, QPainter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QMenu, QWidget

from ..model import InputError
from ..model.files.disk import write_atomically
from .dialogs.files import choose_save_path, refusals_shown
from .theme import PAPER

_SHARPNESS = 2
_MOST_PIXELS = 12_000  # along one side


@dataclass(frozen=True)
class Picture:
    size: QSizeF
    paint: Callable[[QPainter, QRectF], None]

    def image(self) -> QImage:
        scale = min(_SHARPNESS, _MOST_PIXELS / max(self.size.width(), self.size.height()))
        image = QImage((self.size * scale).toSize(), QImage.Format.Format_RGB32)
        with QPainter(image) as painter:
            painter.scale(scale, scale)
            self._paint_on_white(painter)
        return image

    def save(self, path: Path) -> None:
        data = QBuffer()
        data.open(QBuffer.OpenModeFlag.WriteOnly)
        if path.suffix.lower() == ".png":
            self.image().save(data, "PNG")  # type: ignore[call-overload]
        elif path.suffix.lower() == ".svg":
            svg = QSvgGenerator(size=self.size.toSize(), viewBox=self._area, resolution=96, title=path.stem)
            svg.setOutputDevice(data)
            with QPainter(svg) as painter:
                self._paint_on_white(painter)
        else:
            raise InputError(f"{path}: a picture is saved as .png or .svg")
        write_atomically(path, bytes(data.data().data()))

    @property
    def _area(self) -> QRectF:
        return QRectF(0, 0, self.size.width(), self.size.height())

    def _paint_on_white(self, painter: QPainter) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(self._area, PAPER.base)
        self.paint(painter, self._area)


def save_picture(parent: QWidget, name: str, picture: Picture) -> None:
    if path := choose_save_path(parent, "Save picture", name, {".png": "PNG picture", ".svg": "SVG drawing"}):
        with refusals_shown(parent, "The picture was not saved"):
            picture.save(path)


def add_picture_actions(menu: QMenu, parent: QWidget, name: str, picture: Callable[[], Picture]) -> None:
    menu.addAction("&Copy picture", lambda: QGuiApplication.clipboard().setImage(picture().image()))
    menu.addAction("&Save picture…", lambda: save_picture(parent, name, picture()))
