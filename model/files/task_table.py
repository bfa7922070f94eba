"""A plain task table: a row of headers, then a row for each task."""

import re
from collections import defaultdict
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any

from ..errors import InputError, located
from ..line import Line, Station, Task
from ..line.line import SECONDS_IN
from ..line.precedence import in_working_order
from ..text import listed, parse_number
from .headers import match_columns, unit_of
from .sheets import Sheet, cell_text

_HEADER_WITHIN = 30  # rows
_NO_TASK = {"", "-", "--", "–", "—", "0", "none", "n/a", "na", "nil", "null"}
_NUMBER_FIELDS = ("time", "std", "defect_rate", "external_cost", "final_repair_cost", "inline_repair_cost")


@dataclass(frozen=True)
class _Table:
    sheet: Sheet
    header_row: int
    headers: list[str]
    columns: dict[str, int]

    def rows(self) -> Iterator[int]:
        """The rows that hold tasks: neither blank nor a total."""
        for row in range(self.header_row + 1, len(self.sheet.rows)):
            cells = [cell_text(cell) for cell in self.sheet.rows[row]]
            labels = [text for field in ("id", "name") if (text := self.text(row, field))]
            is_total = len(labels) == 1 and re.fullmatch(r"(grand )?(totals?|sum):?", labels[0], re.IGNORECASE)
            if any(cells[len(self.headers) :]) and not self.sheet.name:
                raise InputError(f"row {row + 1}: more cells than headers; put a list such as 4,5 in quotes")
            if any(cells) and not is_total:
                yield row

    def text(self, row: int, field: str) -> str:
        cells = self.sheet.rows[row]
        return cell_text(cells[self.columns[field]]) if self.columns.get(field, len(cells)) < len(cells) else ""

    def place(self, row: int, field: str | None = None) -> AbstractContextManager[None]:
        sheet = f"sheet “{self.sheet.name}”, " if self.sheet.name else ""
        column = f", column “{self.headers[self.columns[field]]}”" if field else ""
        return located(f"{sheet}row {row + 1}{column}")


def read_task_table(sheets: Sequence[Sheet], chosen: Mapping[str, str]) -> Line:
    """Read the one sheet that has a task table. `chosen` maps fields to headers."""
    table = _find_table(sheets, chosen)
    rows = _rows_by_id(table)
    after = _predecessors(table, rows)
    tasks = [_task(table, row, id_, after[id_]) for id_, row in rows.items()]
    line = Line(tasks=tuple(tasks), time_unit=unit_of(table.headers[table.columns["time"]]) or "s")
    return line.changed(stations=_stations(table, rows, line))


def split_ids(typed: str, known: Container[str]) -> list[str]:
    """Read `4, 5`, `[4; 5]` or `4 5` as ids. A dash, 0 or `none` is no id, unless a task is called that."""
    if typed in known:
        return [typed]
    ids: list[str] = []
    for part in re.split(r"[,;\n]", typed.strip("[](){} ")):
        part = part.strip().strip("'\"")
        ids += [part] if part in known else part.split()
    return list(dict.fromkeys(id_ for id_ in ids if id_ in known or id_.casefold() not in _NO_TASK))


def _find_table(sheets: Sequence[Sheet], chosen: Mapping[str, str]) -> _Table:
    tables = [table for sheet in sheets if (table := _table_in(sheet, chosen))]
    if not tables:
        rows = ([cell_text(cell) for cell in row] for sheet in sheets for row in sheet.rows[:_HEADER_WITHIN])
        widest = [header for header in max(rows, key=lambda row: sum(map(bool, row)), default=[]) if header]
        wanted = listed(f"“{header}”" for header in chosen.values()) or "for the task's time and its id or name"
        raise InputError(
            f"found no row with headers {wanted}. The fullest row has: {listed(widest, most=12)}. "
            "Rename the headers to id, time and predecessors, or name them with --column FIELD=HEADER"
        )
    if len(names := {table.sheet.name: None for table in tables}) > 1:
        raise InputError(f"the sheets {listed(names)} each hold a task table; choose one with --sheet")
    return max(tables, key=lambda table: len(table.columns))


def _table_in(sheet: Sheet, chosen: Mapping[str, str]) -> _Table | None:
    for number, row in enumerate(sheet.rows[:_HEADER_WITHIN]):
        headers = [cell_text(cell) for cell in row]
        columns = match_columns(headers, chosen)
        if columns.keys() >= {"time", *chosen} and columns.keys() & {"id", "name"}:
            for field, found in columns.items():
                if len(found) > 1 and field != "name":
                    names = " and ".join(f"“{headers[index]}”" for index in found)
                    raise InputError(f"row {number + 1}: {names} could each be {field}; use --column {field}=HEADER")
            return _Table(sheet, number, headers, {field: found[0] for field, found in columns.items()})
    return None


def _rows_by_id(table: _Table) -> dict[str, int]:
    """Without an id column, tasks are numbered from 1."""
    rows: dict[str, int] = {}
    for count, row in enumerate(table.rows(), start=1):
        id_ = table.text(row, "id") if "id" in table.columns else str(count)
        with table.place(row):
            if not id_:
                raise InputError("the task has no id")
            if id_ in rows:
                raise InputError(f"duplicate id “{id_}”, first used in row {rows[id_] + 1}")
        rows[id_] = row
    if not rows:
        raise InputError("the table has headers but no tasks")
    return rows


def _predecessors(table: _Table, rows: Mapping[str, int]) -> dict[str, dict[str, None]]:
    names = [table.text(row, "name") for row in rows.values()]
    known = {name: id_ for name, id_ in zip(names, rows, strict=True) if name} if len(set(names)) == len(names) else {}
    known |= {id_: id_ for id_ in rows}
    after: dict[str, dict[str, None]] = defaultdict(dict)
    for id_, row in rows.items():
        for field in table.columns.keys() & {"after", "before"}:
            with table.place(row, field):
                for other in split_ids(table.text(row, field), known):
                    if other not in known:
                        raise InputError(f"there is no task “{other}”")
                    source, target = (known[other], id_) if field == "after" else (id_, known[other])
                    after[target][source] = None
    if not table.columns.keys() & {"after", "before"}:
        _refuse_unnamed_predecessors(table, rows)
    return after


def _refuse_unnamed_predecessors(table: _Table, rows: Mapping[str, int]) -> None:
    """Dropping precedence in silence would be far worse than asking which column holds it."""
    for index, header in enumerate(table.headers):
        if index not in table.columns.values():
            cells = [cell_text(cell) for row in rows.values() for cell in table.sheet.rows[row][index : index + 1]]
            lists = [split_ids(cell, rows) for cell in cells]
            if any(lists) and not all(lists) and all(id_ in rows for ids in lists for id_ in ids):
                raise InputError(
                    f"column “{header}” seems to list tasks. If they are predecessors, rename it to predecessors "
                    f"or use --column after={header}; if not, remove it"
                )


def _task(table: _Table, row: int, id_: str, after: Mapping[str, None]) -> Task:
    fields: dict[str, Any] = {"id": id_, "name": table.text(row, "name"), "after": tuple(after)}
    for field in _NUMBER_FIELDS:
        if typed := table.text(row, field):
            with table.place(row, field):
                fields[field] = _number_reader(table, field)(typed)
    with table.place(row):
        return Task.checked(fields)


def _number_reader(table: _Table, field: str) -> Callable[[str], float]:
    header = table.headers[table.columns[field]]
    time_unit = unit_of(table.headers[table.columns["time"]]) or "s"

    def read(typed: str) -> float:
        is_percent = field == "defect_rate" and (typed.endswith("%") or ("%" in header and not table.sheet.name))
        value = parse_number(typed.removesuffix("%") if is_percent else typed, decimal_comma=table.sheet.decimal_comma)
        if table.sheet.decimal_comma and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", typed):
            raise InputError(
                f"“{typed}” could be {typed.replace('.', '')} or {typed.replace('.', ',')}; write one of those"
            )
        if field == "defect_rate" and "%" in header and not is_percent:
            raise InputError(f"“{typed}” could be a share or a percentage; give shares, and no % in the header")
        if field == "std":
            return value * SECONDS_IN[unit_of(header) or time_unit] / SECONDS_IN[time_unit]
        return value / 100 if is_percent else value

    return read


def _stations(table: _Table, rows: Mapping[str, int], line: Line) -> tuple[Station, ...]:
    """Stations in the order of the numbers in their labels, or else of their first mention."""
    members: dict[str, list[str]] = defaultdict(list)
    for id_, row in rows.items():
        if (label := table.text(row, "station")).casefold() not in _NO_TASK:
            members[label].append(id_)
    numbers = {label: re.findall(r"\d{1,9}", label) for label in members}
    labels = sorted(members, key=lambda label: int(numbers[label][-1])) if all(numbers.values()) else list(members)
    is_plain = labels == [str(number) for number in range(1, len(labels) + 1)]
    ordered = in_working_order(line, [members[label] for label in labels])
    return tuple(
        Station(name="" if is_plain else label, operations=ids) for label, ids in zip(labels, ordered, strict=True)
    )
