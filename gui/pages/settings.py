"""A page's own setting: a small entry that keeps its last sound value."""

from typing import Any

from PySide6.QtCore import Signal

from ...model import InputError
from ...model.fields.kinds import Kind
from ..dialogs.form import Entry
from ..document import Document


class PageSetting(Entry):
    changed = Signal()

    def __init__(self, document: Document, title: str, value: Any, kind: Kind, blank: str = "") -> None:
        super().__init__(title, value, kind, blank)
        self.current = value
        self._document, self._sound_text = document, self.text()
        self.setFixedWidth(100)
        self.editingFinished.connect(self._take)

    def _take(self) -> None:
        try:
            self.current, self._sound_text = self.value(), self.text()
        except InputError as error:
            self.setText(self._sound_text)
            self._document.refused.emit(error)
        else:
            self.changed.emit()
