"""One door for every file that can become a line."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path

from ..errors import InputError, located
from ..line import Line
from . import line_file
from .benchmark_formats import looks_like_in2, read_alb, read_in2
from .disk import decode, read_bytes
from .order_books import read_order_table
from .order_table import holds_orders
from .renault import is_renault_day, read_renault_day
from .sequencing_formats import looks_like_csplib, read_csplib, read_mix
from .sheets import WORKBOOK_SUFFIXES, Sheet, read_delimited, read_workbook
from .task_table import read_task_table

IMPORT_SUFFIXES = (".csv", ".tsv", ".txt", *WORKBOOK_SUFFIXES, ".alb", ".in2", ".mix")


def load(path: str | PathLike[str], *, sheet: str | None = None, columns: Mapping[str, str] | None = None) -> Line:
    """Open a line file, or import a task table, an order table, a Renault day or a research format.

    For a table, `sheet` names the sheet and `columns` maps fields to headers where guessing is not enough.
    """
    path = Path(path)
    with located(path):
        if is_renault_day(path):
            return read_renault_day(path)
        data = read_bytes(path)
        if not data.strip():
            raise InputError("the file is empty")
        if is_line_file(path):
            return line_file.from_text(decode(data, guess=False))
        return _imported(data, path.suffix.lower(), sheet, columns or {}).changed(name=path.stem)


def is_line_file(path: Path) -> bool:
    return path.suffix.lower() in (".line", ".json")


def _imported(data: bytes, suffix: str, sheet: str | None, columns: Mapping[str, str]) -> Line:
    if suffix in WORKBOOK_SUFFIXES:
        return _table(read_workbook(data, sheet), columns)
    text = decode(data)
    if suffix == ".alb" or "<task times>" in text.lower():
        return read_alb(text)
    if suffix == ".mix":
        return read_mix(text)
    if looks_like_csplib(text):
        return read_csplib(text)
    if suffix == ".in2" or looks_like_in2(text):
        return read_in2(text)
    return _table(read_delimited(text), columns)


def _table(sheets: list[Sheet], columns: Mapping[str, str]) -> Line:
    return read_order_table(sheets, columns) if holds_orders(sheets, columns) else read_task_table(sheets, columns)
