"""Recognise precedence by its contents: a matrix of marks, or a column that lists other tasks."""

import itertools
import re
from contextlib import suppress

import networkx as nx

from ...errors import InputError
from .cells import MARKS, NO_MARKS, Names, plain_ids
from .draft import MOSTLY, Column, Draft


class LinkFinder:
    """Arcs mostly lead to tasks further down the table, which tells predecessors from successors."""

    def __init__(self, draft: Draft, known: Names) -> None:
        layout, id_column, name_column = draft.layout, draft.holding("id"), draft.holding("name")
        rows = layout.rows if id_column else draft.rows
        ids = plain_ids(layout.texts(id_column.index)) if id_column else [str(count + 1) for count in range(len(rows))]
        names = [layout.grid.texts[row][name_column.index] if name_column else "" for row in rows]
        self._draft = draft
        self._names = Names(dict.fromkeys(known, "") | {id_: name for id_, name in zip(ids, names, strict=True) if id_})
        self._order = {id_: place for place, id_ in enumerate(self._names)}
        place_of_row = {row: self._order.get(id_, 0) for row, id_ in zip(rows, ids, strict=True)}
        self._places = [place_of_row[row] for row in draft.sample]

    def find_matrix(self) -> None:
        draft = self._draft
        block = [each for each in draft.columns if each.header in self._names and not each.use and not each.is_settled]
        marks = [
            (each, place, text.casefold())
            for each in block
            for place, text in zip(self._places, each.texts, strict=True)
        ]
        if len(block) < 2 or sum(mark in MARKS or mark in NO_MARKS for *_, mark in marks) < 0.9 * len(marks):
            return
        steps = [self._order[self._names[each.header]] - place for each, place, mark in marks if mark in MARKS]
        later, earlier = sum(step > 0 for step in steps), sum(step < 0 for step in steps)
        chosen = next((use for use in draft.uses if use.startswith("matrix")), None)
        for each in block:
            each.use = chosen or ("matrix_before" if later >= earlier else "matrix_after")
        if min(later, earlier) > 0.2 * (later + earlier) and not chosen:
            text = "the matrix could mark predecessors or successors"
            draft.doubt(text, ("matrix_after", block[:1]), ("matrix_before", block[:1]))

    def find_lists(self) -> None:
        """Where a header names the links, look only for a list that runs on into columns with no header."""
        draft = self._draft
        if not (draft.layout.has_header and any(use.endswith(("after", "before")) for use in draft.uses)):
            for column in draft.free:
                self._try_as_list(column)
        for left, column in itertools.pairwise(draft.columns):
            is_unheaded = draft.layout.has_header and not column.header and column in draft.free
            if is_unheaded and left.use in ("after", "before") and len(self._lists_in(column)) == len(column.cells):
                column.use = left.use

    def _try_as_list(self, column: Column) -> None:
        draft, lists = self._draft, self._lists_in(column)
        steps = [self._order[other] - place for place, others in lists for other in others]
        has_first_task = not all(others for _, others in lists) or len(draft.sample) < len(draft.rows)
        if (
            not steps
            or not has_first_task
            or len(lists) < MOSTLY * len(column.cells)
            or self._is_an_amount(column, lists)
        ):
            return
        count, use = max((sum(step < 0 for step in steps), "after"), (sum(step > 0 for step in steps), "before"))
        if use in draft.uses or (count < 0.6 * len(steps) and 0 in steps):
            return
        column.use = use
        names_most_tasks = len({other for _, others in lists for other in others}) >= (len(lists) - 1) / 2
        if count < 0.9 * len(steps) or 0 in steps or (column.is_numeric and not names_most_tasks):
            text = f"{column.described} seems to list tasks, but it is not clear how"
            draft.doubt(text, ("after", [column]), ("before", [column]), ("ignore", [column]))

    def _is_an_amount(self, column: Column, lists: list[tuple[int, list[str]]]) -> bool:
        """Small whole numbers can pass for ids. Not if they would form a cycle, or are all that could be the time."""
        if not column.is_numeric or any(re.search(r"\d[,; ]+\d", text) for text in column.texts):
            return False
        graph = nx.DiGraph((place, self._order[other]) for place, others in lists for other in others)
        is_only_time = not self._draft.has_times and [each for each in self._draft.free if each.is_numeric] == [column]
        return is_only_time or len(lists) < 0.9 * len(column.cells) or not nx.is_directed_acyclic_graph(graph)

    def _lists_in(self, column: Column) -> list[tuple[int, list[str]]]:
        """For each cell that reads as a list of tasks: its own task's place, and the list."""
        lists = []
        for place, cell in zip(self._places, column.cells, strict=True):
            with suppress(InputError):
                lists.append((place, self._names.listed_in(cell)[0]))
        return lists
