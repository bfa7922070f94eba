"""Cells on the clipboard, in the tab-separated form that spreadsheets use."""

import csv
import io
from collections.abc import Iterable

from PySide6.QtGui import QGuiApplication

from ..model import InputError


def copy_cells(rows: Iterable[Iterable[str]]) -> None:
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(rows)
    QGuiApplication.clipboard().setText(text.getvalue())


def pasted_cells() -> list[list[str]]:
    text = QGuiApplication.clipboard().text().replace("\r\n", "\n").replace("\r", "\n").rstrip("\n")
    try:
        return [cells or [""] for cells in csv.reader(io.StringIO(text), delimiter="\t")]
    except csv.Error as error:
        raise InputError(f"the clipboard does not hold a table: {error}") from error
