"""The start view: begin a line, bring one in, or learn from an example."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QIcon
from PySide6.QtWidgets import QLabel, QPushButton, QWidget

from ... import resources
from ..widgets import STRETCH, column, label, panel, row


class StartView(QWidget):
    def __init__(
        self,
        actions: Sequence[QAction],
        recent: Sequence[Path],
        open_file: Callable[[Path], object],
        open_example: Callable[[Path], object],
    ) -> None:
        super().__init__()
        self.buttons: dict[str, QPushButton] = {}
        logo = QLabel(pixmap=QIcon(str(resources.ICON)).pixmap(64, 64))
        name = column(
            label("Linewright", bold=True, scale=2.2),
            label("Design an assembly line, and see what it costs.", muted=True),
            spacing=0,
        )
        begin = [self._choice(each.iconText(), each.statusTip(), each.trigger) for each in actions]
        examples = [
            self._choice(each.title, each.note, partial(open_example, each.path)) for each in resources.EXAMPLES
        ]
        lately = [self._choice(path.stem, str(path.parent), partial(open_file, path)) for path in recent[:3]]
        groups = [
            column(label(title, bold=True), *choices, STRETCH, spacing=10)
            for title, choices in (("Start", begin), ("Examples (generated data)", examples), ("Recent", lately))
            if choices
        ]
        page = panel(column(row(logo, name, STRETCH, spacing=16), row(*groups, spacing=28), spacing=32))
        self.setLayout(column(STRETCH, row(STRETCH, page, STRETCH), STRETCH, STRETCH, margin=24))

    def _choice(self, title: str, note: str, run: Callable[[], object]) -> QPushButton:
        choice = self.buttons[title] = QPushButton(autoDefault=True)
        texts = [self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, 250) for text in (title, note)]
        choice.setLayout(column(label(texts[0], bold=True), label(texts[1], muted=True), margin=10, spacing=2))
        choice.setFixedSize(290, 2 * self.fontMetrics().height() + 28)
        choice.setAccessibleName(title)
        choice.clicked.connect(lambda: run())
        return choice
