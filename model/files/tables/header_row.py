"""Find where a table starts, below any titles and notes."""

from collections import Counter
from collections.abc import Collection, Container, Sequence

from .cells import is_time
from .layout import Grid
from .vocabulary import USES, is_bare_item, use_of

_WITHIN = 40  # rows


def find_start(grid: Grid, wanted: Collection[str], known_ids: Container[str]) -> tuple[int, bool]:
    """The first row of items, and whether the row above it is a header. `wanted` are headers that the user named."""
    head = grid.texts[:_WITHIN]
    filled = [sum(map(bool, row)) for row in grid.texts[: 4 * _WITHIN]]
    ((usual, _),) = Counter([count for count in filled if count > 1] or [1]).most_common(1)
    scores = [_header_score(row, wanted, known_ids) for row in head]
    if max(scores, default=0) >= min(2, usual):
        return scores.index(max(scores)) + 1, True

    # No known words. A header is then a full row of words alone, above which there is no full row of a table.
    wide = [row for row in range(len(head)) if filled[row] >= max(min(2, usual), usual - 1)]
    items = [row for row in wide if any(map(is_time, grid.cells[row])) or any(text in known_ids for text in head[row])]
    for row in wide[:-1] if items else ():
        if filled[row] >= usual and row not in items:
            return row + 1, True
        if filled[row] >= usual:
            break
    return (items or wide or [0])[0], False


def _header_score(row: Sequence[str], wanted: Collection[str], known_ids: Container[str]) -> float:
    """How many different things the row's cells name."""
    words = [text for text in row[:400] if text and not text[0].isdigit()]
    named = max(len({use_of(text, role) or is_bare_item(text) for text in words} - {False}) for role in USES)
    return named + 2 * sum(text.casefold() in wanted for text in row if text) + 2 * _heads_a_matrix(row, known_ids)


def _heads_a_matrix(row: Sequence[str], known_ids: Container[str]) -> bool:
    """A corner that is no task, and then a run of different tasks."""
    ids = [text for text in row[1:] if text]
    return len(set(ids)) == len(ids) > 2 and row[0] not in known_ids and all(text in known_ids for text in ids)
