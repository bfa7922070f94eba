"""Guess what the columns of a task table hold where their headers do not say, from what is in them."""

import re
from statistics import fmean

from ...text import listed
from .cells import Names, duration_seconds, is_time, read_time
from .draft import Column, Draft
from .link_columns import LinkFinder
from .vocabulary import REPEATABLE, TIMES, USES, is_bare_item, mentions_time

_FEWEST_READINGS = 3


def guess_task_columns(draft: Draft, known: Names) -> None:
    """`known` are the tasks of other sheets, or of the open line."""
    if not draft.rows:
        return
    _keep_one_of_each(draft)
    if not draft.holding("id"):
        _find_ids(draft, known)
    if not draft.holding("id"):
        _find_names(draft)  # links may then go by name
    links = LinkFinder(draft, known)
    links.find_matrix()
    links.find_lists()
    for step in (_find_readings, _find_times, _find_names, _check_durations, _check_defect_rates):
        step(draft)


def _keep_one_of_each(draft: Draft) -> None:
    for column in draft.columns:
        if column.use in ("model_time", "reading") and not column.is_settled and not column.is_numeric:
            column.use = ""
    for use in [use for use in dict.fromkeys(draft.uses) if use and use not in REPEATABLE]:
        claimants = [column for column in draft.columns if column.use == use]
        first, *others = sorted(claimants, key=lambda column: (not column.is_settled, not any(column.texts)))
        rivals = [first, *(column for column in others if any(column.texts))]
        if len(rivals) > 1 and not first.is_settled and use not in ("name", "notes"):
            text = f"{' and '.join(each.described for each in rivals)} could each be the {USES['tasks'][use].lower()}"
            draft.doubt(text, *((use, [each]) for each in rivals))
        for column in others:
            column.use = ""


def _find_ids(draft: Draft, known: Names) -> None:
    """A column headed `Task` that holds no names; one of known tasks; or a leading column of numbers or codes."""

    def is_headed_so(column: Column) -> bool:
        return is_bare_item(column.header) and (column.is_numeric or column.holds_codes or "name" in draft.uses)

    def leads(column: Column) -> bool:
        has_numbers_after = any(each.is_numeric for each in draft.columns[column.index + 1 :])
        looks_so = column.holds_codes or (column.is_numeric and has_numbers_after)
        return column.is_nearly_unique and looks_so and set(draft.uses[: column.index]).isdisjoint(TIMES)

    if not (candidates := draft.free[:2]):
        return
    first, headed = candidates[0], list(filter(is_headed_so, candidates))
    if first.counts_up and headed and not headed[0].is_numeric and first.texts[0] != "0":
        headed = []  # numbered tasks with one-word names; a count from 0 is only a program's row index
    familiar = [column for column in candidates if all(text in known for text in column.texts)]
    for column in [*headed, *familiar, *([first] if leads(first) else [])][:1]:
        column.use = "id"


def _find_readings(draft: Draft) -> None:
    """Columns headed 1, 2, 3 or t1, t2, t3 beside a column of times."""
    if "time" in draft.uses and len(numbered := _numbered(draft)) >= _FEWEST_READINGS:
        for column in numbered:
            column.use = "reading"
        draft.doubt("the numbered columns could be stopwatch readings", ("reading", numbered), ("ignore", numbered))


def _find_times(draft: Draft) -> None:
    """Of several columns of numbers, those of like size are probably one for each model, or readings."""
    numeric = [column for column in draft.free if column.is_numeric]
    if draft.has_times or not numeric:
        return
    numeric = [column for column in numeric if mentions_time(column.header)] or numeric
    means = [fmean(read_time(cell, "s", "," in str(cell)) for cell in each.cells if is_time(cell)) for each in numeric]
    if len(numeric) > 1 and draft.layout.has_header and max(means) < 3 * min(means):
        use = "reading" if len(_numbered(draft)) >= _FEWEST_READINGS else "model_time"
        for column in numeric:
            column.use = use
    else:
        numeric[0].use = "time"
    if len(numeric) > 1:
        text = f"{listed(column.described for column in numeric)} hold numbers, and any could be the time"
        draft.doubt(text, ("time", numeric[:1]), ("model_time", numeric), ("reading", numeric))


def _numbered(draft: Draft) -> list[Column]:
    return [each for each in draft.free if each.is_numeric and re.fullmatch(r"[a-z]{0,3} ?\d+", each.header.lower())]


def _find_names(draft: Draft) -> None:
    if not draft.holding("name") and (column := next((each for each in draft.free if each.holds_names), None)):
        column.use = "name"


def _check_durations(draft: Draft) -> None:
    """A spreadsheet takes 1:30 for an hour and a half."""
    if (column := draft.holding("time")) and not column.is_settled:
        seconds = [found for cell in column.cells if (found := duration_seconds(cell)) is not None]
        if seconds and all(each % 60 == 0 for each in seconds):
            column.use = "time_mmss"
            text = f"{column.described} holds hours and minutes, perhaps meant as minutes and seconds"
            draft.doubt(text, ("time_mmss", [column]), ("time", [column]))


def _check_defect_rates(draft: Draft) -> None:
    """Under a header with %, a workbook's 0.02 may be shown as 2%, or mean 0.02%."""
    column = draft.holding("defect_rate")
    if column and not column.is_settled and re.search("%|percent", column.header.lower()):
        column.use = "defect_percent"
        if 0 < max((cell for cell in column.cells if isinstance(cell, float)), default=0) < 1:
            text = f"{column.described} could hold percentages or shares of 1"
            draft.doubt(text, ("defect_percent", [column]), ("defect_rate", [column]))
