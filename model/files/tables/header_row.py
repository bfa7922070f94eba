"""Find where a table starts, below any titles and notes."""

from collections import Counter
from collections.abc import Collection, Container, Sequence

from .cells import is_time
from .layout import Grid, Role
from .vocabulary import is_bare_item, use_of

_WITHIN = 40  # rows
_ROLES: tuple[Role, ...] = ("tasks", "arcs", "tests", "models", "options", "stations", "settings")


def find_start(grid: Grid, wanted: Collection[str], known_ids: Container[str]) -> tuple[int, bool]:
    """The first row of items, and whether the row above it is a header. `wanted` are headers that the user named."""
    head = grid.texts[:_WITHIN]
    filled = [sum(map(bool, row)) for row in grid.texts[: 4 * _WITHIN]]
    usual = Counter(count for count in filled if count > 1).most_common(1)[0][0] if max(filled, default=0) > 1 else 1
    scores = [_header_score(row, wanted, known_ids) for row in head]
    if max(scores, default=0) >= min(2, usual):
        return scores.index(max(scores)) + 1, True
    wide = [row for row in range(len(head)) if filled[row] >= max(min(2, usual), usual - 1)]
    first = next(
        (row for row in wide if any(map(is_time, grid.cells[row])) or any(text in known_ids for text in head[row])),
        None,
    )
    if first is None:
        return (wide[0], False) if wide else (0, False)
    # A line such as "Cycle time, 60" can pass for an item, so look a little further for a row of words alone.
    for row in reversed([row for row in wide if row <= first + 3 and filled[row] >= usual]):
        if (
            not any(map(is_time, grid.cells[row]))
            and not any(text in known_ids for text in head[row])
            and row < wide[-1]
            and sum(each < row and filled[each] >= max(3, usual) for each in wide) == 0
        ):
            return row + 1, True
    return first, False


def _header_score(row: Sequence[str], wanted: Collection[str], known_ids: Container[str]) -> float:
    """How many different things the row's cells name. A row of ids, as above a matrix, counts too."""
    texts = [text for text in row[:400] if text]
    named = max(
        len({use_of(text, role) or is_bare_item(text) for text in texts if not text[0].isdigit()} - {False})
        for role in _ROLES
    )
    is_matrix_head = (
        len(set(texts)) == len(texts) > 3
        and all(text in known_ids for text in texts[1:])
        and texts[0] not in texts[1:]
        and (not row[0] or texts[0] not in known_ids)
    )
    return named + 2 * sum(text.casefold() in wanted for text in texts) + 2 * is_matrix_head
