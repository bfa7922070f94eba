"""Drop-down lists that follow the shared selection, and set it."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QComboBox

from ..document import Document, Selection


class _Picker(QComboBox):
    picked = Signal()

    def __init__(self, document: Document, name: str) -> None:
        super().__init__(
            minimumContentsLength=16, sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self._document = document
        self._labels: list[str] = []
        self.setAccessibleName(name)
        self.activated.connect(self._select)
        document.line_changed.connect(self._follow)
        document.selection_changed.connect(self._follow)

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    def _entries(self) -> tuple[list[str], int | None]:
        """The labels to list, and which of them the selection points at."""
        raise NotImplementedError

    def _select(self, index: int) -> None:
        raise NotImplementedError

    def _follow(self) -> None:
        if self.isVisible():
            (labels, selected), before = self._entries(), self.currentIndex()
            if labels != self._labels:
                self._labels = labels
                self.clear()
                self.addItems(labels)
            self.setCurrentIndex(min(max(before, 0), len(labels) - 1) if selected is None else selected)
            self.picked.emit()


class StationPicker(_Picker):
    def __init__(self, document: Document) -> None:
        super().__init__(document, "Station")

    def _entries(self) -> tuple[list[str], int | None]:
        stations = enumerate(self._document.line.stations, start=1)
        return [
            f"Station {number}" + (f": {each.name}" if each.name else "") for number, each in stations
        ], self._document.selected_station

    def _select(self, index: int) -> None:
        self._document.select(Selection(station=index))


class TaskPicker(_Picker):
    def __init__(self, document: Document) -> None:
        super().__init__(document, "Task")

    def _entries(self) -> tuple[list[str], int | None]:
        line, selected = self._document.line, self._document.selected_tasks
        return [task.label for task in line.tasks], list(line.task).index(selected[-1].id) if selected else None

    def _select(self, index: int) -> None:
        self._document.select(Selection((self._document.line.tasks[index].id,)))
