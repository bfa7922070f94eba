"""Guess one sheet's layout."""

import re
from collections.abc import Mapping
from dataclasses import replace

from ...errors import InputError
from ...line.line import MOST_TASKS, check_count
from ...text import listed
from ..sheets import Sheet
from .cells import Names
from .draft import Draft
from .header_row import find_start
from .layout import Doubt, Layout, Role, grid_of
from .task_columns import guess_task_columns
from .vocabulary import TIMES, USES, is_bare_item, use_of, words

Chosen = Mapping[str, str]
"""The user's word on columns: {use: header or number}, with commas between several."""

_SYNONYMS = {
    "predecessors": "after",
    "successors": "before",
    "duration": "time",
    "deviation": "std",
    "readings": "reading",
    "model_times": "model_time",
}
_TELLING_USES: dict[Role, set[str]] = {
    "settings": {"setting", "value"},
    "tests": {"checks"},
    "stations": {"operations", "operators"},
    "models": {"id", "demand"},
    "options": {"id", "spacing"},
    "arcs": {"from", "to"},
}
_ABOUT_ARCS = re.compile(r"preced|predec|arcs?\b|edges?\b|depend|graph")
_HEAD_ROWS = 500
_WIDEST_ACROSS = 400  # fields, when items run across


def checked_choices(chosen: Chosen) -> dict[str, str]:
    choices = {_SYNONYMS.get(use.lower(), use.lower()): names for use, names in chosen.items()}
    known = dict.fromkeys([*USES["tasks"], *USES["arcs"], *USES["tests"], "ignore"])
    if unknown := [use for use in choices if use not in known]:
        raise InputError(f"--column: “{unknown[0]}” is not a field; the fields are {listed(known, most=len(known))}")
    return choices


def best_layout(sheet: Sheet, chosen: Chosen, known: Names) -> Layout:
    """Items run down, unless there is more to be said for across."""
    if len(sheet.rows) > MOST_TASKS:
        head = best_layout(replace(sheet, rows=sheet.rows[:_HEAD_ROWS]), chosen, known)
        with head.place():
            check_count(sum(map(any, sheet.rows[head.first_row :])) if head.columns(*TIMES) else 0)
    down = guess_layout(start_of(sheet, False, chosen, known), chosen, known)
    if len(sheet.rows) > _WIDEST_ACROSS or (down.evidence >= 5 and not down.doubts):
        return down
    across = guess_layout(start_of(sheet, True, chosen, known), chosen, known)
    return (
        across
        if across.has_header and across.role == "tasks" and across.evidence > down.evidence + 0.5 * len(across.doubts)
        else down
    )


def start_of(sheet: Sheet, across: bool, chosen: Chosen, known: Names) -> Layout:
    wanted = {
        name.strip().casefold()
        for names in chosen.values()
        for name in [names, *names.split(",")]
        if not name.isdigit()
    }
    return Layout(sheet, "ignore", across, *find_start(grid_of(sheet, across), wanted, known))


def guess_layout(start: Layout, chosen: Chosen, known: Names, role: Role | None = None) -> Layout:
    """Fill in the columns of a layout that so far says only where the table is. `known` are other sheets' tasks."""
    role = role or _role(start, chosen, known)
    picked = {
        column: use
        for use, names in chosen.items()
        for column in chosen_columns(start, names)
        if use in USES[role] or use == "ignore"
    }
    uses = [
        picked.get(column, use_of(header, role)).replace("ignore", "") for column, header in enumerate(start.headers)
    ]
    if not {"time", "time_mmss", "model_time"}.isdisjoint(picked.values()):
        uses = [
            "" if use in ("time", "model_time") and column not in picked else use for column, use in enumerate(uses)
        ]
    named = len(set(uses) - {""}) + any(map(is_bare_item, start.headers)) + 3 * len(picked)
    if role == "arcs":
        return _arcs_layout(start, uses, known)
    if role != "tasks":
        if "id" in USES[role] and "id" not in uses and not uses[0]:
            uses[0] = "id"
        return replace(start, role=role, uses=tuple(uses), doubts=(), evidence=9)
    guess_task_columns(draft := Draft(start, uses, picked.keys()), known)
    is_well_named = bool(re.search(r"task|time|operation", words(start.sheet.name)))
    evidence = (named + len(set(draft.uses) - {""}) / 2 + draft.has_times + is_well_named) * _evenness(start)
    return replace(start, role=role, uses=draft.uses, doubts=tuple(draft.doubts), evidence=evidence)


def chosen_columns(layout: Layout, names: str) -> list[int]:
    """The columns that have these headers or, failing that, these numbers or letters."""
    headers = [header.casefold() for header in layout.headers]
    if (whole := names.strip().casefold()) in headers:
        return [headers.index(whole)]
    columns = []
    for name in map(str.strip, whole.split(",")):
        if name and name in headers:
            columns.append(headers.index(name))
        elif re.fullmatch(r"[1-9]\d{0,4}|[a-z]", name):
            columns.append(int(name) - 1 if name.isdigit() else ord(name) - ord("a"))
        else:
            return []
    return columns if max(columns) < len(headers) else []


def _role(start: Layout, chosen: Chosen, known: Names) -> Role:
    if not start.rows:
        return "ignore"
    for role, telling in _TELLING_USES.items():
        uses = {use_of(header, role) for header in start.headers} | {
            use for use, names in chosen.items() if chosen_columns(start, names)
        }
        if telling <= uses and (
            role in ("tests", "settings") or not {use_of(header) for header in start.headers} & set(TIMES)
        ):
            return role
    uses = {use_of(header) for header in start.headers}
    is_lists = uses & {"after", "before"} and ("id" in uses or any(map(is_bare_item, start.headers)))
    return "arcs" if not is_lists and not uses & set(TIMES) and _arc_columns(start, known) else "tasks"


def _arc_columns(start: Layout, known: Names) -> dict[int, str]:
    """Two columns of known tasks, or one of pairs."""
    columns = [column for column in range(len(start.headers)) if any(start.texts(column)[:50])]
    cells = [text for column in columns for text in start.texts(column)[:200]]
    if len(columns) == 2 and sum(text in known for text in cells) >= 0.8 * len(cells):
        is_reversed = use_of(start.headers[columns[1]]) == "after" or use_of(start.headers[columns[0]]) == "before"
        return dict(zip(columns, ("to", "from") if is_reversed else ("from", "to"), strict=True))
    pairs = [split_pair(text) for text in cells]
    is_pairs = len(columns) == 1 and sum(
        len(pair) == 2 and all(each in known for each in pair) for pair in pairs
    ) >= 0.8 * len(pairs)
    return {columns[0]: "pair"} if is_pairs else {}


def split_pair(text: str) -> list[str]:
    text = text.strip("()[] ")
    return re.split(r"\s*(?:->|→|[;,>])\s*", text) if re.search("[;,>→]", text) else re.split(r"\s*-\s*|\s+", text)


def _arcs_layout(start: Layout, uses: list[str], known: Names) -> Layout:
    doubts = []
    if not ({"from", "to"} <= set(uses) or "pair" in uses):
        found = _arc_columns(start, known)
        uses = [found.get(column, "") for column in range(len(uses))]
        if found and start.sheet.name and not _ABOUT_ARCS.search(words(" ".join([start.sheet.name, *start.headers]))):
            flags = " ".join(f"--column {use}={start.name_of(column)}" for column, use in found.items())
            doubts.append(Doubt("these pairs of tasks may or may not be precedence", flags))
    return replace(
        start, role="arcs", uses=tuple(uses), doubts=tuple(doubts), evidence=8 - 4 * len(doubts) if any(uses) else 0
    )


def _evenness(start: Layout) -> float:
    """Text split at the wrong separator gives rows of all lengths."""
    if start.sheet.name or start.across or not start.rows:
        return 1.0
    lengths = [len(start.sheet.rows[row]) for row in start.rows[:200]]
    width = len(start.sheet.rows[start.first_row - 1]) if start.has_header else max(set(lengths), key=lengths.count)
    return 0.3 + 0.7 * sum(1 if length == width else 0.6 * (1 < length < width) for length in lengths) / len(lengths)
