"""How a sheet is to be read: which way it runs, where it starts, and what each column holds."""

import itertools
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from ...errors import located
from ...line.line import TimeUnit
from ..sheets import Sheet, cell_text

Role = Literal["tasks", "arcs", "tests", "models", "options", "stations", "settings", "ignore"]


class Doubt(NamedTuple):
    """A guess that is not safe, and the command-line flags that would settle it."""

    text: str
    flags: str


class Grid(NamedTuple):
    """A sheet's cells and their texts, padded to a rectangle."""

    cells: Sequence[Sequence[object]]
    texts: Sequence[Sequence[str]]


@lru_cache(maxsize=8)
def grid_of(sheet: Sheet, across: bool) -> Grid:
    columns = list(itertools.zip_longest(*sheet.rows, fillvalue=""))
    cells = columns if across else list(zip(*columns, strict=True))
    return Grid(cells, [["" if cell == "" else cell_text(cell) for cell in row] for row in cells])


@dataclass(frozen=True)
class Layout:
    """`uses` has a key of `vocabulary.USES` for each column, or an empty text for one that is left out.

    With `across`, items run from left to right, and "rows" and "columns" here are the sheet's columns and rows.
    `evidence` ranks rival guesses.
    """

    sheet: Sheet
    role: Role
    across: bool = False
    first_row: int = 0
    has_header: bool = False
    uses: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    evidence: float = 0.0

    @cached_property
    def grid(self) -> Grid:
        return grid_of(self.sheet, self.across)

    @cached_property
    def headers(self) -> Sequence[str]:
        texts = self.grid.texts
        return texts[self.first_row - 1] if self.has_header else [""] * len(texts[0] if texts else ())

    @cached_property
    def rows(self) -> list[int]:
        """The rows below the header that are neither blank nor the header again."""
        texts = self.grid.texts
        return [row for row in range(self.first_row, len(texts)) if any(texts[row]) and texts[row] != self.headers]

    def columns(self, *uses: str) -> list[int]:
        return [column for column, use in enumerate(self.uses) if use in uses]

    def texts(self, column: int) -> list[str]:
        return [self.grid.texts[row][column] for row in self.rows]

    def name_of(self, column: int) -> str:
        """What `--column` calls it: its header, or its number from 1."""
        header = self.headers[column]
        return header if header and self.headers.count(header) == 1 else str(column + 1)

    def described(self, column: int) -> str:
        kind = "row" if self.across else "column"
        return f"{kind} “{self.headers[column]}”" if self.headers[column] else f"{kind} {column + 1}"

    def place(self, row: int | None = None, column: int | None = None) -> AbstractContextManager[None]:
        return located(self.place_text(row, column))

    def place_text(self, row: int | None = None, column: int | None = None) -> str:
        within = [] if row is None else [f"{'column' if self.across else 'row'} {row + 1}"]
        within += [] if column is None else [self.described(column)]
        return ": ".join(filter(None, (self.sheet.title, ", ".join(within))))


@dataclass(frozen=True)
class Plan:
    """`unit` is that of the times in the sheets, where it is known."""

    layouts: tuple[Layout, ...]
    unit: TimeUnit | None = None
    cycle_time: float | None = None

    def of(self, role: Role) -> Iterator[Layout]:
        return (layout for layout in self.layouts if layout.role == role)

    @property
    def doubts(self) -> list[tuple[Layout, Doubt]]:
        return [(layout, doubt) for layout in self.layouts if layout.role != "ignore" for doubt in layout.doubts]
