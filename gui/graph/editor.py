"""Type a node's name and time in place."""

import re

from PySide6.QtCore import QEvent, QObject, QPoint, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QApplication, QFrame, QLineEdit, QWidget

from ...model import Line
from ...model.fields.cells import columns_of, type_cells
from ...model.line.edits.references import Kind
from ..document import Document
from ..widgets import label, row

_NAME_THEN_TIME = re.compile(r"(.*?)[\s,]+(\d+(?:[.,:]\d+)?)")
_NAME, _TIME = 1, 2  # columns


class NodeEditor(QFrame):
    """Enter finishes. Tab goes from name to time, and from there on to a new task.

    `Fit seal 12` fills in both, unless a time is then typed: `Seat 2` may be a name.
    """

    chained = Signal()

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent, frameShape=QFrame.Shape.StyledPanel)
        self.setAutoFillBackground(True)
        self.name, self.time, self._unit = QLineEdit(placeholderText="Name"), QLineEdit(placeholderText="Time"), label()
        self.name.setFixedWidth(190)
        self.time.setFixedWidth(60)
        self.setLayout(row(self.name, self.time, self._unit, margin=4, spacing=4))
        self._document, self._canvas = document, parent
        self._id: str | None = None
        self._new_in: Line | None = None
        for field in (self.name, self.time):
            field.installEventFilter(self)
        self.hide()

    def open_on(self, id_: str, centre: QPoint, *, is_new: bool) -> None:
        line = self._document.line
        self._id, self._new_in = id_, line if is_new else None
        self.name.setText(line.operation[id_].name)
        self.time.setText("" if is_new else columns_of(line, self._kind(id_))[_TIME].text(line.operation[id_]))
        self._unit.setText(line.time_unit)
        self.adjustSize()
        corner, room = centre - self.rect().center(), self._canvas.size() - self.size()
        self.move(max(0, min(corner.x(), room.width())), max(0, min(corner.y(), room.height())))
        self.show()
        self.name.setFocus()
        self.name.selectAll()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFocusEvent) and event.lostFocus() and event.reason() != Qt.FocusReason.PopupFocusReason:
            if QApplication.focusWidget() not in (self.name, self.time):
                self.commit()
                self._close()
        elif isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            return self._take_key(watched, event.key()) or self._start_next_name(watched, event.text())
        return False

    def commit(self) -> bool:
        id_, self._id = self._id, None
        if id_ is None or id_ not in self._document.line.operation:
            return True
        self._split_time_from_name()
        cells = {_NAME: self.name.text()} | ({_TIME: self.time.text()} if self.time.text().strip() else {})
        kind, amend = self._kind(id_), self._new_in is self._document.line
        if not self._document.edit(f"Edit {id_}", lambda line: type_cells(line, kind, [id_], [cells]), amend=amend):
            self._id = id_
            self.time.selectAll()
            return False
        self._close()
        return True

    def _take_key(self, field: QObject, key: int) -> bool:
        if key == Qt.Key.Key_Escape:
            self._close()
        elif key == Qt.Key.Key_Backtab:
            self.name.setFocus(Qt.FocusReason.BacktabFocusReason)
        elif key not in (Qt.Key.Key_Tab, Qt.Key.Key_Return, Qt.Key.Key_Enter):
            return False
        elif field is self.name and (key == Qt.Key.Key_Tab or not (self.time.text() or self._split_time_from_name())):
            self.time.setFocus(Qt.FocusReason.TabFocusReason)
        elif self.commit() and key == Qt.Key.Key_Tab:
            self.chained.emit()
        return True

    def _start_next_name(self, field: QObject, typed: str) -> bool:
        """A letter in an empty time, after a name that ended in one, belongs to the next task."""
        if not (field is self.time and typed.isalpha() and self._split_time_from_name() and self.commit()):
            return False
        self.chained.emit()
        self.name.setText(typed)
        return True

    def _split_time_from_name(self) -> bool:
        match = None if self.time.text() else _NAME_THEN_TIME.fullmatch(self.name.text().strip())
        if match:
            self.name.setText(match[1])
            self.time.setText(match[2])
        return bool(match)

    def _close(self) -> None:
        self._id = None
        if self.name.hasFocus() or self.time.hasFocus():
            self._canvas.setFocus()
        self.hide()

    def _kind(self, id_: str) -> Kind:
        return "tasks" if id_ in self._document.line.task else "tests"
