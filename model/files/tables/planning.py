"""Decide which sheets hold the tasks, which add to them, and which have nothing to say."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from ...errors import InputError
from ...line import Line
from ...line.line import SECONDS_IN, TimeUnit
from ...text import listed
from ..sheets import Sheet
from .cells import Names, read_time
from .guessing import Chosen, best_layout, checked_choices, chosen_columns
from .layout import Doubt, Layout, Plan
from .rows import task_ids
from .vocabulary import TIMES, USES, unit_of, use_of, words

_LINKS = ("after", "before", "matrix_after", "matrix_before")


def guess_plan(
    tables: Sequence[Sequence[Sheet]], base: Line, sheet: str | None = None, chosen: Chosen | None = None
) -> Plan:
    """Each of `tables` is one sheet, or the rival ways to split one text. `base` is the line that they add to."""
    chosen = checked_choices(chosen or {})
    first_look = [_best(rivals, chosen, Names({})) for rivals in tables]
    known = {task.id: task.name for task in base.tasks}
    if (main := _main_table(first_look, sheet)) is None:
        layouts = list(_without_strays(None, [_best(rivals, chosen, Names(known)) for rivals in tables]))
    else:
        second_look = _best(tables[main], chosen, Names(known)) if known else first_look[main]
        tasks = first_look[main] if second_look.role == "ignore" else second_look
        others = _beside(first_look[main], [*tables[:main], *tables[main + 1 :]], chosen, known)
        layouts = [tasks if sheet is not None else _doubting_rivals(tasks, others), *_without_strays(tasks, others)]
    _check_choices_were_found(layouts, chosen)
    unit = _unit(layouts[0])
    return Plan(tuple(layouts), unit, _cycle_time(layouts[0], unit or "s"))


def _beside(main: Layout, tables: Sequence[Sequence[Sheet]], chosen: Chosen, known: dict[str, str]) -> list[Layout]:
    """The other tables can name the main one's tasks, and get the choices that it has no use for."""
    if not tables:
        return []
    with suppress(InputError):
        known = known | task_ids(main)
    left = {use: names for use, names in chosen.items() if use in USES["arcs"] or not chosen_columns(main, names)}
    return [_best(rivals, left, Names(known)) for rivals in tables]


def _best(rivals: Sequence[Sheet], chosen: Chosen, known: Names) -> Layout:
    best = None
    for sheet in rivals:
        layout = best_layout(sheet, chosen, known)
        best = layout if best is None or layout.evidence > best.evidence else best
        if best.evidence >= 5 and not best.doubts:
            break
    assert best is not None
    return best


def _has_times(layout: Layout) -> bool:
    return layout.role == "tasks" and bool(layout.columns(*TIMES))


def _main_table(layouts: Sequence[Layout], sheet: str | None) -> int | None:
    if sheet is not None:
        names = [layout.sheet.name for layout in layouts]
        if (index := next((at for at, name in enumerate(names) if name.casefold() == sheet.casefold()), None)) is None:
            raise InputError(
                f"--sheet: there is no sheet “{sheet}”; the sheets are {listed(filter(None, names)) or 'none'}"
            )
        return index
    timed = [index for index, layout in enumerate(layouts) if _has_times(layout)]
    return max(timed, key=lambda index: (layouts[index].evidence, len(layouts[index].rows)), default=None)


def _doubting_rivals(main: Layout, others: Sequence[Layout]) -> Layout:
    rivals = [f"sheet “{each.sheet.name}”" for each in others if _is_rival(each) and each.sheet.file == main.sheet.file]
    doubt = Doubt(f"{listed(rivals)} could hold the tasks too", f'--sheet "{main.sheet.name}"')
    return replace(main, doubts=(*main.doubts, doubt)) if rivals else main


def _without_strays(main: Layout | None, others: Sequence[Layout]) -> Iterator[Layout]:
    """A file of its own is meant to be read. A workbook's other sheets are read only for what the main one lacks."""
    sheets_in = Counter(each.sheet.file for each in ([main, *others] if main else others))
    for_links = None if main and main.columns(*_LINKS) else _best_for_links(others)
    for layout in others:
        if layout is for_links and layout.role == "tasks":
            yield replace(
                layout,
                uses=tuple(use if use in ("id", *_LINKS) else "" for use in layout.uses),
                doubts=tuple(each for each in layout.doubts if "time" not in each.flags),
            )
        elif layout is for_links or sheets_in[layout.sheet.file] == 1 or layout.role not in ("tasks", "arcs"):
            yield layout
        else:
            yield replace(layout, role="ignore", uses=("",) * len(layout.uses))


def _best_for_links(layouts: Sequence[Layout]) -> Layout | None:
    in_workbooks = [each for each in layouts if each.sheet.name]
    offers = [each for each in in_workbooks if each.role == "arcs" or (each.columns(*_LINKS) and not _is_rival(each))]
    return max(offers, key=lambda each: (not each.doubts, each.evidence), default=None)


def _is_rival(layout: Layout) -> bool:
    """Whether a sheet's own headers call it a table of tasks and times."""
    return (
        _has_times(layout)
        and any(use_of(header) in TIMES for header in layout.headers)
        and bool(layout.columns("id", "name"))
    )


def _check_choices_were_found(layouts: Sequence[Layout], chosen: Chosen) -> None:
    read = [layout for layout in layouts if layout.role != "ignore"] or layouts
    for use, names in chosen.items():
        if not any(chosen_columns(layout, names) for layout in read):
            headers = listed((header for layout in read for header in layout.headers if header), most=20)
            hint = f"the headers are {headers}" if headers else "there are no headers, so give a column's number"
            raise InputError(f"{read[0].sheet.title}: --column {use}: there is no column “{names}”; {hint}")


def _unit(layout: Layout) -> TimeUnit | None:
    """The unit in the header of the times, or else the one that their cells carry."""
    columns = layout.columns(*TIMES)
    cells = [text.lstrip("0123456789.,") for column in columns[:1] for text in layout.texts(column)[:20]]
    return next(filter(None, map(unit_of, [*(layout.headers[column] for column in columns), *cells])), None)


def _cycle_time(layout: Layout, unit: TimeUnit) -> float | None:
    """A line above the table, such as `Cycle time, 60`."""
    for row in range(layout.first_row - layout.has_header):
        cells = [cell for cell in layout.grid.cells[row] if cell != ""]
        if len(cells) == 2 and re.fullmatch(r"(cycle|takt) ?(time|zeit)( \w+)?", words(str(cells[0]))):
            with suppress(InputError):
                own = unit_of(str(cells[0])) or unit
                return read_time(cells[1], own, layout.sheet.decimal_comma) * SECONDS_IN[own] / SECONDS_IN[unit] or None
    return None
