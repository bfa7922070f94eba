"""A task table while its columns are being guessed: what each looks like, and what has been decided so far."""

import itertools
import re
from collections.abc import Collection, Sequence
from functools import cached_property

from .cells import is_time, plain_ids
from .layout import Doubt, Layout
from .vocabulary import TIMES, is_total

MOSTLY = 0.7
_SAMPLE = 400  # rows


class Column:
    """The first cells of a column. `is_settled` means that the user chose its use."""

    def __init__(self, layout: Layout, index: int, rows: Sequence[int], use: str, is_settled: bool) -> None:
        self.index, self.use, self.is_settled = index, use, is_settled
        self.header, self.name, self.described = layout.headers[index], layout.name_of(index), layout.described(index)
        self.cells = [layout.grid.cells[row][index] for row in rows]
        self.texts = [layout.grid.texts[row][index] for row in rows]

    @cached_property
    def is_numeric(self) -> bool:
        filled = [cell for cell, text in zip(self.cells, self.texts, strict=True) if text]
        return bool(filled) and sum(map(is_time, filled)) >= MOSTLY * len(filled)

    @property
    def is_nearly_unique(self) -> bool:
        return len(set(self.texts) - {""}) >= 0.9 * len(self.texts)

    @property
    def counts_up(self) -> bool:
        numbers = [int(text) for text in plain_ids(self.texts) if re.fullmatch(r"\d{1,9}", text, re.ASCII)]
        return sum(a < b for a, b in itertools.pairwise(numbers)) >= 0.8 * (len(self.texts) - 1) and bool(numbers)

    @property
    def holds_codes(self) -> bool:
        return not self.is_numeric and all(len(text) <= 12 and " " not in text for text in self.texts)

    @property
    def holds_names(self) -> bool:
        worded = sum(bool(re.search(r"[^\W\d]", text)) for text in self.texts)
        return not self.is_numeric and worded >= MOSTLY * len(self.texts) and len(set(self.texts)) >= worded / 2


class Draft:
    def __init__(self, layout: Layout, uses: Sequence[str], settled: Collection[int]) -> None:
        texts = layout.grid.texts
        self.layout = layout
        self.rows = [
            row for row in layout.rows if sum(map(bool, texts[row])) > 1 and not any(map(is_total, texts[row][:3]))
        ]
        self.sample = self.rows[:_SAMPLE]
        self.columns = [Column(layout, index, self.sample, use, index in settled) for index, use in enumerate(uses)]
        self.doubts: list[Doubt] = []

    @property
    def uses(self) -> tuple[str, ...]:
        return tuple(column.use for column in self.columns)

    @property
    def has_times(self) -> bool:
        return any(column.use in TIMES for column in self.columns)

    @property
    def free(self) -> list[Column]:
        return [column for column in self.columns if not column.use and not column.is_settled and any(column.texts)]

    def holding(self, use: str) -> Column | None:
        return next((column for column in self.columns if column.use == use), None)

    def doubt(self, text: str, *choices: tuple[str, Sequence[Column]]) -> None:
        """Each choice is a use, and the columns that could have it."""
        named = ((use, ",".join(column.name for column in columns)) for use, columns in choices)
        flags = (
            f"--column {use}={names}" if re.fullmatch(r"[\w.,/-]+", names) else f'--column {use}="{names}"'
            for use, names in named
        )
        self.doubts.append(Doubt(text, " or ".join(flags)))
