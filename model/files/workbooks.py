"""Cells from xlsx, xls and ods workbooks."""

import io
import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

from ..errors import InputError
from .sheets import MOST_CELLS, Sheet

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
LARGEST_UNPACKED = 100_000_000

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_BrokenCells = dict[str, list[tuple[int, int, str]]]


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def read_workbook(data: bytes) -> list[Sheet]:
    from python_calamine import CalamineWorkbook

    try:
        broken = _inspect_archive(data) if data.startswith(_ZIP) else _old_excel_errors(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        cells = {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names}
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # damage surfaces as any of a dozen errors, a Rust panic among them
        raise InputError(f"the workbook is damaged or has a password ({error})") from error
    for name, rows in cells.items():
        for row, column, text in broken.get(name, ()):
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = text
    return [Sheet(name, rows) for name, rows in cells.items()]


def _inspect_archive(data: bytes) -> _BrokenCells:
    """Check the size before calamine allocates for it, and find the error cells, which it reads as blank."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > LARGEST_UNPACKED:
            raise InputError(f"the workbook unpacks to more than {LARGEST_UNPACKED // 10**6} MB")
        if "content.xml" in archive.namelist():
            _check_cells(_ods_cells(archive.read("content.xml")))
            return {}
        broken, cells = {}, 0
        for name, path in _sheet_paths(archive):
            xml = archive.read(path)
            _check_cells(cells := cells + _xlsx_cells(xml))
            broken[name] = list(_xlsx_errors(xml))
        return broken


def _check_cells(count: int) -> None:
    if count > MOST_CELLS:
        raise InputError(f"the workbook spans more than {MOST_CELLS:,} cells; clear any strays far from the table")


def _sheet_paths(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {each.get("Id"): each.get("Target", "") for each in relations}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = next(targets[value] for key, value in sheet.items() if key.endswith("}id"))
        yield sheet.attrib["name"], target[1:] if target.startswith("/") else f"xl/{target}"


def _xlsx_cells(xml: bytes) -> int:
    """The size of the rectangle around the cells that hold something."""
    filled = rb' r="([A-Z]+)%s"[^>]*(?<!/)>'
    columns = set(re.findall(filled % rb"\d+", xml))
    end = max(xml.rfind(b"v>"), xml.rfind(b"is>"), 0)
    rows = re.findall(rb' r="[A-Z]+(\d+)"', xml[max(0, end - 100_000) : end])
    return max(map(_column_number, columns), default=0) * max(map(int, rows), default=0)


def _xlsx_errors(xml: bytes) -> Iterator[tuple[int, int, str]]:
    """Error values, and formulas that were saved without their result."""
    if b't="e"' in xml or re.search(rb"</(\w+:)?f>", xml):
        for cell in re.finditer(rb"<(?:\w+:)?c ([^>]*)(?<!/)>(.*?)</(?:\w+:)?c>", xml, re.DOTALL):
            value, place = re.search(rb"v>([^<]+)<", cell[2]), re.search(rb'\br="([A-Z]+)(\d+)"', cell[1])
            is_unworked = b"f>" in cell[2] and not value and b't="str"' not in cell[1]
            if place and (b't="e"' in cell[1] or is_unworked):
                yield (
                    int(place[2]) - 1,
                    _column_number(place[1]) - 1,
                    value[1].decode() if value else "#NOT-CALCULATED!",
                )


def _ods_cells(xml: bytes) -> int:
    """The same rectangle, in a format where one element can stand for a million rows."""
    row = last_row = last_column = 0
    for text in xml.split(b"<table:table-row")[1:]:
        head, *cells = re.split(rb"<table:(?:covered-)?table-cell", text)
        row += _repeats(head, b"rows")
        filled = [index for index, cell in enumerate(cells) if b"value-type" in cell]
        if filled:
            last_row, last_column = (
                row,
                max(last_column, sum(_repeats(cell, b"columns") for cell in cells[: filled[-1] + 1])),
            )
        if b"</table:table>" in text:
            _check_cells(last_row * last_column)
            row = last_row = last_column = 0
    return last_row * last_column


def _repeats(element: bytes, what: bytes) -> int:
    found = re.search(rb'number-%s-repeated="(\d+)"' % what, element.partition(b">")[0])
    return int(found[1]) if found else 1


def _old_excel_errors(data: bytes) -> _BrokenCells:
    import xlrd

    sheets = xlrd.open_workbook(file_contents=data, ragged_rows=True, logfile=io.StringIO()).sheets()
    _check_cells(sum(sheet.nrows * sheet.ncols for sheet in sheets))
    return {
        sheet.name: [
            (row, column, xlrd.error_text_from_code[cell.value])
            for row in range(sheet.nrows)
            for column, cell in enumerate(sheet.row(row))
            if cell.ctype == xlrd.XL_CELL_ERROR
        ]
        for sheet in sheets
    }


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters)))
