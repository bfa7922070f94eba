"""Read one row of a table as the fields of a task, test, model, option or station."""

import math
import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ...errors import InputError
from ...fields.field import Field
from ...fields.kinds import NUMBER, PERCENT, SHARE
from ...fields.lists import NO_ID
from ...line import Line
from ...line.line import SECONDS_IN, TimeUnit
from ...text import parse_numbers
from .cells import checked_text, has_decimal_commas, read_number, read_time
from .layout import Layout
from .vocabulary import TIMES, fields_of, model_name, unit_of

LINK_USES = ("after", "before", "matrix_after", "matrix_before", "checks", "blocked_by")

_IN_TIME_UNITS = ("time", "time_mmss", "model_time", "reading", "std", "window")


@dataclass(frozen=True)
class RowReader:
    """Times in the sheet are in `unit`, unless a header says otherwise. They come out in the unit of `line`."""

    layout: Layout
    unit: TimeUnit
    line: Line

    def fields(self, row: int) -> dict[str, Any]:
        """What the row's cells say, other than its id, its links and its station. An empty cell gives None."""
        fields: dict[str, Any] = {}
        for column, use in self._columns:
            value = "" if use in ("name", "notes") else None
            if self.layout.grid.texts[row][column]:
                with self.layout.place(row, column):
                    value = self._value(self.layout.grid.cells[row][column], column, use)
            if use == "model_time":
                fields.setdefault("model_times", {})[model_name(self.layout.headers[column]) or f"M{column + 1}"] = (
                    value
                )
            elif use == "reading":
                fields["observations"] = (*(fields.get("observations") or ()), *([] if value is None else [value]))
            else:
                fields[{"time_mmss": "time", "variance": "std", "defect_percent": "defect_rate"}.get(use, use)] = value
        return fields

    @cached_property
    def _columns(self) -> list[tuple[int, str]]:
        return [
            (column, use) for column, use in enumerate(self.layout.uses) if use not in ("", "id", "station", *LINK_USES)
        ]

    @cached_property
    def _own_fields(self) -> dict[str, Field]:
        return fields_of(self.line, self.layout.role)

    @cached_property
    def _commas(self) -> dict[int, bool]:
        return {
            column: has_decimal_commas(self.layout.texts(column), self.layout.sheet.decimal_comma)
            for column, _ in self._columns
        }

    @cached_property
    def _units(self) -> dict[int, TimeUnit]:
        """`unit` stands in for whatever the first column of times says, so that the user can overrule that."""
        units = {column: unit_of(self.layout.headers[column]) for column, _ in self._columns}
        main = next((units[column] for column in self.layout.columns(*TIMES)), None)
        return {column: self.unit if unit is None or unit == main else unit for column, unit in units.items()}

    def _value(self, cell: object, column: int, use: str) -> Any:
        text, commas, unit = checked_text(cell), self._commas[column], self._units[column]
        scale = SECONDS_IN[unit] / SECONDS_IN[self.line.time_unit]
        if use in ("name", "notes"):
            return re.sub(r"^'(?='*[=+\-@])", "", text) if not self.layout.sheet.name else text
        if text not in ("0", "-1") and text.casefold() in NO_ID and use != "option":
            return 0.0 if use == "model_time" else None
        if use in _IN_TIME_UNITS:
            time = _not_negative(read_time(cell, unit, commas))
            return _tidy(time * scale / (60 if use == "time_mmss" else 1))
        if use == "variance":
            return math.sqrt(_not_negative(read_number(cell, commas))) * scale
        if use == "observations":
            return tuple(_tidy(reading * scale) for reading in parse_numbers(text))
        if use == "option":
            return text
        if use == "defect_percent" or self._own_fields[use].kind in (SHARE, PERCENT):
            is_percent = use == "defect_percent" or text.endswith("%")
            return _tidy(read_number(text.removesuffix("%"), commas) / (100 if is_percent else 1))
        if self._own_fields[use].kind is NUMBER:
            return read_number(cell, commas)
        value = self._own_fields[use].kind.parse(text)
        return tuple(each | {"time": each["time"] * scale} for each in value) if use == "repair_times" else value


def _not_negative(value: float) -> float:
    if value < 0:
        raise InputError(f"must be 0 or more, not {value:g}")
    return value


def _tidy(value: float) -> float:
    """Without the last-digit noise of a change of unit."""
    return value if abs(value - (rounded := float(f"{value:.12g}"))) > 4e-16 * abs(value) else rounded
