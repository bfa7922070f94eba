"""One door for every file that can become a line."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

from ..errors import InputError, located
from ..line import Line, edits
from ..line.line import TimeUnit
from .sources import Source, is_line_file, read_sources
from .tables import Imported, Plan, build, guess_plan


def load(path: str | PathLike[str], *, sheet: str | None = None, columns: Mapping[str, str] | None = None) -> Line:
    """Open a line file, or import a task table, an order table, a Renault day, a graph or a research format.

    For a table, `sheet` names the sheet and `columns` maps fields to headers where guessing is not safe.
    """
    return import_files([Path(path)], sheet=sheet, columns=columns).line


def import_files(
    paths: Sequence[Path],
    *,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    unit: TimeUnit | None = None,
    encoding: str | None = None,
) -> Imported:
    """Make one line of several files; any after a line file update it. A doubt is refused, with its remedy."""
    base, sources = whole_line_and_rest(read := read_sources(paths, sheet, columns, encoding))
    plan = plan_for(sources, base, sheet, columns)
    guesses = [(source.name, source.guess) for source in read if source.guess]
    doubts = [
        f"{name}: {guess}. Settle it with --encoding {guess.encoding}, or another"
        for name, guess in guesses
        if not guess.is_safe
    ]
    doubts += [f"{layout.place_text()}: {doubt.text}. Settle it with {doubt.flags}" for layout, doubt in plan.doubts]
    if doubts:
        raise InputError("\n".join(doubts))
    if unit and not plan.layouts:
        if is_line_file(paths[0]) and unit != base.time_unit:
            raise InputError(f"{paths[0]}: a line file states its own time unit, which is {base.time_unit}")
        base = base.changed(time_unit=unit)
    imported = combine(sources, replace(plan, unit=unit or plan.unit), base)
    return Imported(imported.line, (*(f"{name}: {guess}" for name, guess in guesses), *imported.notes))


def whole_line_and_rest(sources: Sequence[Source]) -> tuple[Line, Sequence[Source]]:
    """What a new line starts from: the first source if that is whole, and otherwise only its name."""
    first, title = sources[0], Path(sources[0].name).stem
    if first.line is None or (first.is_order_book and len(sources) > 1 and not first.line.stations):
        return Line(name=title), sources
    is_as_saved = first.line.name or is_line_file(Path(first.name))
    return first.line if is_as_saved else first.line.changed(name=title), sources[1:]


def plan_for(
    sources: Sequence[Source], base: Line, sheet: str | None = None, columns: Mapping[str, str] | None = None
) -> Plan:
    tables = [rivals for source in sources for rivals in source.as_tables()]
    return guess_plan(tables, base, sheet, columns) if tables else Plan(())


def combine(sources: Sequence[Source], plan: Plan, base: Line) -> Imported:
    imported = build(plan, base) if plan.layouts else Imported(base)
    for source in sources:
        if source.line is not None and source.is_order_book:
            with located(source.name):
                imported = replace(imported, line=edits.load_orders(imported.line, source.line))
    return imported
