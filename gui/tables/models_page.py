"""The Models tab: models beside their options."""

from PySide6.QtWidgets import QSplitter, QWidget

from ...model.line import edits
from ..dialogs.form import ask_number
from ..document import Document
from ..widgets import STRETCH, action, column, label, panel, row, tool_button
from .view import ItemView


class ModelsPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.models, self.options = ItemView(document, "models"), ItemView(document, "options")
        self.from_take_rates = action(
            self,
            "Models from ta&ke rates…",
            self._make_models,
            tip="Make a model for each mix of options, with the demand that the take rates give",
        )
        hint = label("Times per model are columns of the Tasks tab.", muted=True)
        halves = QSplitter(childrenCollapsible=False)
        for title, extra, view in (
            ("Models", hint, self.models),
            ("Options", tool_button(self.from_take_rates), self.options),
        ):
            head = panel(row(label(title, bold=True), STRETCH, extra, margin=3))
            head.setFixedHeight(self.fontMetrics().height() + 16)
            halves.addWidget(panel(column(head, view, spacing=0)))
        self.setLayout(column(halves))
        self.setFocusProxy(self.models)

    def _make_models(self) -> None:
        units = ask_number(
            self,
            "Models from take rates",
            "Units in the plan",
            round(sum(model.demand for model in self._document.line.models)) or 100,
        )
        if units is not None:
            self._document.edit("Models from take rates", lambda line: edits.models_from_take_rates(line, units))
