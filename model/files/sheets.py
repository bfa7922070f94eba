"""Cells from delimited text and from workbooks, before anything is made of them."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass

from ..errors import InputError
from ..text import listed

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")


@dataclass(frozen=True)
class Sheet:
    """A cell is text, or in a workbook also a number, a date or a duration."""

    name: str
    rows: Sequence[Sequence[object]]
    decimal_comma: bool = False


def read_delimited(text: str) -> list[Sheet]:
    """The text split by each separator that it holds. The reading in which a header shows is the right one."""
    if "\0" in text:
        raise InputError("the file is neither text nor a known kind of workbook")
    separators = [separator for separator in "\t;,|" if separator in text] or [","]
    if declared := re.match(r'"?sep=(.)"?\n', text):
        separators, text = [declared[1]], "\n" + text[declared.end() :]
    sheets, faults = [], []
    for separator in separators:
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        try:
            sheets.append(Sheet("", list(reader), decimal_comma=separator == ";"))
        except csv.Error as error:
            faults.append(f"line {reader.line_num}: {error}")
    if not sheets:
        raise InputError(faults[0])
    return sheets


def read_workbook(data: bytes, only: str | None = None) -> list[Sheet]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        if only is not None and only not in book.sheet_names:
            raise InputError(f"there is no sheet “{only}”; the sheets are {listed(book.sheet_names)}")
        names = book.sheet_names if only is None else [only]
        return [Sheet(name, book.get_sheet_by_name(name).to_python(skip_empty_area=False)) for name in names]
    except CalamineError as error:
        raise InputError(f"the workbook is damaged or locked: {error}") from error


def cell_text(cell: object) -> str:
    """A cell as its user sees it: the number 1.0 is `1`, and the text `007` stays `007`."""
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()
