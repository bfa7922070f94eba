"""The manual, offline, and the About box."""

from importlib.metadata import version

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextDocument
from PySide6.QtWidgets import QDialog, QListWidget, QMessageBox, QTextBrowser, QWidget

from ... import resources
from ..widgets import row

_PICTURE_WIDTH = 720


class _Browser(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> object:
        """Screenshots are shrunk to the width of the page."""
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return super().loadResource(kind, name)
        picture = QImage(str(resources.MANUAL / QUrl(name).path()))
        picture.setDevicePixelRatio(self.devicePixelRatio())
        return picture.scaledToWidth(
            min(picture.width(), round(_PICTURE_WIDTH * self.devicePixelRatio())),
            Qt.TransformationMode.SmoothTransformation,
        )


class Manual(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Linewright manual")
        self._pages = resources.manual_pages()
        self.contents, self.browser = QListWidget(), _Browser(openExternalLinks=True)
        self.contents.addItems(list(self._pages))
        self.contents.setFixedWidth(210)
        self.browser.document().setDocumentMargin(16)
        self.contents.currentTextChanged.connect(
            lambda title: self.browser.setSource(QUrl.fromLocalFile(self._pages[title]))
        )
        self.contents.setCurrentRow(0)
        self.setLayout(row(self.contents, self.browser, margin=8))
        self.resize(1030, 660)


def show_manual(parent: QWidget) -> None:
    manual = parent.findChild(Manual) or Manual(parent)
    manual.show()
    manual.raise_()


def show_about(parent: QWidget) -> None:
    text = (
        f"Linewright {version('linewright')}\n\n"
        "Balance, inspection, overload, rework and sequence on one line, with one cost per unit.\n\n"
        "The manual names the methods' sources, and the libraries' licences."
    )
    QMessageBox.about(parent, "About Linewright", text)
