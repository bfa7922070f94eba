"""Precedence, from lists of predecessors or successors, from matrices, and from lists of arcs."""

from collections.abc import Iterator, Sequence

from ...errors import InputError
from ...line.precedence import Arc, Link
from ...text import listed
from .cells import MARKS, NO_MARKS, Names, checked_text
from .guessing import split_pair
from .layout import Layout
from .values import LINK_USES
from .vocabulary import is_total


def arcs_of_items(layout: Layout, rows: Sequence[tuple[int, str]], names: Names, notes: list[str]) -> Iterator[Arc]:
    for column in layout.columns(*LINK_USES):
        use = layout.uses[column]
        for row, id_ in rows:
            if layout.grid.texts[row][column]:
                with layout.place(row, column):
                    others = (
                        _marked(layout, row, column, id_, names)
                        if use.startswith("matrix")
                        else _listed(layout, row, column, names, notes)
                    )
                for other in others:
                    yield (
                        Arc(id_, other)
                        if use.endswith("before")
                        else Arc(other, id_, Link(use.removeprefix("matrix_")))
                    )


def listed_arcs(layout: Layout, names: Names, notes: list[str]) -> Iterator[Arc]:
    pair, sources, targets = (layout.columns(use) for use in ("pair", "from", "to"))
    if not (pair or (sources and targets)):
        raise InputError(f"{layout.place_text()}: arcs need a From and a To column, or one column with both")
    for row in layout.rows:
        texts = layout.grid.texts[row]
        if any(map(is_total, texts)) or texts[:2] == ["-1", "-1"]:
            continue
        if pair:
            with layout.place(row, pair[0]):
                if len(ends := split_pair(checked_text(texts[pair[0]]))) != 2:
                    raise InputError(f"“{texts[pair[0]]}” is not two tasks, such as 1;2")
                yield Arc(names.one(ends[0]), names.one(ends[1]))
        else:
            ends_by_side = []
            for column in (sources[0], targets[0]):
                with layout.place(row, column):
                    ends_by_side.append(_listed(layout, row, column, names, notes))
            yield from (Arc(source, target) for source in ends_by_side[0] for target in ends_by_side[1])


def _listed(layout: Layout, row: int, column: int, names: Names, notes: list[str]) -> list[str]:
    ids, is_recovered = names.listed_in(layout.grid.cells[row][column])
    if is_recovered:
        notes.append(
            f"{layout.place_text(row, column)}: read {layout.grid.texts[row][column]} as the tasks {listed(ids)}"
        )
    return ids


def _marked(layout: Layout, row: int, column: int, id_: str, names: Names) -> list[str]:
    """A mark on the diagonal says nothing."""
    mark = layout.grid.texts[row][column].casefold()
    if mark not in MARKS and mark not in NO_MARKS:
        raise InputError(f"a matrix is marked with 1 or x, and 0 or nothing, but not with “{mark}”")
    return [other] if mark in MARKS and (other := names.one(layout.headers[column])) != id_ else []
