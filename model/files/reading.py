"""One door for every file that can become a line."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path

from ..errors import InputError, located
from ..line import Line
from . import line_file
from .benchmark_formats import looks_like_in2, read_alb, read_in2
from .disk import decode, read_bytes
from .sheets import WORKBOOK_SUFFIXES, read_delimited, read_workbook
from .task_table import read_task_table

IMPORT_SUFFIXES = (".csv", ".tsv", ".txt", *WORKBOOK_SUFFIXES, ".alb", ".in2")


def load(path: str | PathLike[str], *, sheet: str | None = None, columns: Mapping[str, str] | None = None) -> Line:
    """Open a line file, or import a task table, an `.IN2` or an `.alb` file.

    For a table, `sheet` names the sheet and `columns` maps fields to headers where guessing is not enough.
    """
    path = Path(path)
    with located(path):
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
        return read_task_table(read_workbook(data, sheet), columns)
    text = decode(data)
    if suffix == ".alb" or "<task times>" in text.lower():
        return read_alb(text)
    if suffix == ".in2" or looks_like_in2(text):
        return read_in2(text)
    return read_task_table(read_delimited(text), columns)
