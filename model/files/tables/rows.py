"""Which rows of a table are items, and what each is called."""

import datetime

from ...errors import InputError
from .cells import checked_text, is_time, plain_ids, read_time
from .layout import Layout
from .vocabulary import TIMES, is_total, unit_of

ItemRows = list[tuple[int, str]]  # each row's index, and the id of its item


def item_rows(layout: Layout, notes: list[str]) -> ItemRows:
    """Each item's row and id. Totals, headings and a template's unused rows are passed over, with a note."""
    texts, rows = layout.grid.texts, list(layout.rows)
    labels, values = (
        layout.columns("id", "name"),
        [column for column, use in enumerate(layout.uses) if use not in ("", "id", "name")],
    )
    skipped = []
    if layout.columns(*TIMES):
        while (
            len(rows) > 1
            and sum(map(bool, texts[rows[-1]])) == 1
            and not any(texts[rows[-1]][column] for column in values)
        ):
            skipped.append(rows.pop())
    skipped += [row for row in rows if _is_total_or_heading(layout, row, labels, values)]
    if skipped:
        more = f" and {len(skipped) - 1} more" if len(skipped) > 1 else ""
        notes.append(f"{layout.place_text(min(skipped))}{more}: passed over as a total, a heading or unused")
    rows = sorted(set(rows) - set(skipped))
    _check_shape(layout, rows)
    return list(zip(rows, _ids(layout, rows), strict=True))


def task_ids(layout: Layout) -> dict[str, str]:
    """The names of a table's tasks by id."""
    names = layout.columns("name")
    return {id_: layout.grid.texts[row][names[0]] if names else "" for row, id_ in item_rows(layout, [])}


def _is_total_or_heading(layout: Layout, row: int, labels: list[int], values: list[int]) -> bool:
    texts = layout.grid.texts[row]
    named = [texts[column] for column in labels if texts[column]]
    if not any(texts[column] for column in values):
        has_id = any(texts[column] and " " not in texts[column] for column in layout.columns("id"))
        return not named or (layout.role == "tasks" and len(named) == 1 and not has_id and bool(layout.columns("id")))
    if row == layout.rows[0] and any(
        unit_of(texts[column]) and not is_time(texts[column]) for column in layout.columns(*TIMES)
    ):
        return True  # a second row of headers, with the units
    if all(map(is_total, named)) and any(map(is_total, texts)):
        return True
    return not named and bool(labels) and row == layout.rows[-1] and _is_sum_of_times(layout, row)


def _is_sum_of_times(layout: Layout, last: int) -> bool:
    for column in layout.columns(*TIMES)[:1]:
        *times, total = (
            read_time(cell, "s", "," in str(cell)) if is_time(cell) else 0
            for cell in (layout.grid.cells[row][column] for row in layout.rows)
        )
        return abs(sum(times) - total) <= 1e-3 * total
    return False


def _check_shape(layout: Layout, rows: list[int]) -> None:
    if layout.has_header and not layout.sheet.name and not layout.across:
        width = len(layout.sheet.rows[layout.first_row - 1])
        for row in rows:
            if any(layout.grid.texts[row][width:]):
                raise InputError(f"{layout.place_text(row)}: more cells than headers; put text such as 4,5 in quotes")


def _ids(layout: Layout, rows: list[int]) -> list[str]:
    """Without an id column, items are numbered from 1. A task may have a row for each of its links."""
    if not (columns := layout.columns("id")):
        return [str(number + 1) for number in range(len(rows))]
    ids = plain_ids([layout.grid.texts[row][columns[0]] for row in rows])
    first_rows: dict[str, int] = {}
    for row, id_ in zip(rows, ids, strict=True):
        with layout.place(row, columns[0]):
            if isinstance(layout.grid.cells[row][columns[0]], datetime.date):
                raise InputError("the spreadsheet has turned this id into a date; type it again as text")
            if not checked_text(id_):
                raise InputError("the id is missing")
            if first_rows.setdefault(id_, row) != row and not _adds_a_link(layout, first_rows[id_], row):
                raise InputError(f"duplicate id “{id_}”, first used in row {first_rows[id_] + 1}")
    return ids


def _adds_a_link(layout: Layout, first: int, row: int) -> bool:
    texts = layout.grid.texts
    differences = {use for use, one, other in zip(layout.uses, texts[first], texts[row], strict=True) if one != other}
    return bool(differences) and differences <= {"after", "before"}
