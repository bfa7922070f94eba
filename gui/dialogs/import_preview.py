"""A sheet's cells, with a drop-down list over each column that says what it holds."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QAbstractItemView, QTableWidget, QTableWidgetItem

from ...model.files.tables import Layout
from ...model.files.tables.vocabulary import USES
from .. import theme
from .form import Choice

_MOST_ROWS, _MOST_COLUMNS = 60, 80


class Preview(QTableWidget):
    use_chosen = Signal(int, str)

    def __init__(self) -> None:
        super().__init__()
        self.choices: list[Choice] = []
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setWordWrap(False)
        self.setAccessibleName("Preview")
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.horizontalHeader().hide()
        self.horizontalHeader().setMaximumSectionSize(280)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)

    def show_layout(self, layout: Layout) -> None:
        rows, width = layout.grid.texts[: layout.first_row + _MOST_ROWS], min(len(layout.uses), _MOST_COLUMNS)
        self.setRowCount(0)
        self.setRowCount(len(rows) + 1)
        self.setColumnCount(width)
        self.setVerticalHeaderLabels(["Holds", *(str(row + 1) for row in range(len(rows)))])
        self.choices = [Choice({"": "(left out)"} | USES[layout.role], use) for use in layout.uses[:width]]
        for column, choice in enumerate(self.choices):
            choice.setAccessibleName(f"What {layout.described(column)} holds")
            choice.setSizeAdjustPolicy(Choice.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            choice.setMinimumContentsLength(11)
            choice.setMaxVisibleItems(20)
            choice.view().setMinimumWidth(190)
            choice.activated.connect(
                lambda _, column=column, choice=choice: self.use_chosen.emit(column, choice.value())
            )
            self.setCellWidget(0, column, choice)
            for row, texts in enumerate(rows):
                self.setItem(row + 1, column, self._cell(texts[column], layout, row, column))
        self.resizeColumnsToContents()
        self.resizeRowToContents(0)

    def _cell(self, text: str, layout: Layout, row: int, column: int) -> QTableWidgetItem:
        item, font = QTableWidgetItem(text[:200]), self.font()
        font.setBold(is_header := layout.has_header and row == layout.first_row - 1)
        item.setFont(font)
        item.setFlags(Qt.ItemFlag.ItemIsEnabled)
        if not layout.uses[column] or (row < layout.first_row and not is_header):
            item.setForeground(QColor(theme.current().muted))
        return item
