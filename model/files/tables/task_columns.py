"""Guess what the columns of a task table hold where their headers do not say, from what is in them."""

import itertools
import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from statistics import fmean

from ...errors import InputError
from ...text import listed
from .cells import Names, duration_seconds, is_time, plain_ids, read_time
from .layout import Doubt, Layout
from .vocabulary import REPEATABLE, TIMES, USES, is_bare_item, is_total, mentions_time

MARKS = frozenset({"1", "1.0", "x", "yes", "y", "true", "✓"})
NO_MARKS = frozenset({"", "0", "0.0", "-", "no", "n", "false", "."})

_MOSTLY = 0.7
_SAMPLE = 400  # rows


class TaskColumns:
    """`uses` starts as what the user chose and the headers said; the columns in `settled` are the user's."""

    def __init__(self, layout: Layout, uses: Sequence[str], settled: Collection[int], known: Names) -> None:
        self.uses = list(uses)
        self.doubts: list[Doubt] = []
        self._layout, self._settled = layout, settled
        texts = layout.grid.texts
        self._rows = [
            row for row in layout.rows if sum(map(bool, texts[row])) > 1 and not any(map(is_total, texts[row][:3]))
        ]
        self._sample = self._rows[:_SAMPLE]
        if self._rows:
            self._keep_one_of_each()
            self._find_ids(known)
            self._read_ids(known)
            self._find_matrix()
            self._find_lists()
            self._find_times()
            self._find_names()
            self._check_durations()
            self._check_defect_rates()

    def _texts(self, column: int) -> list[str]:
        return [self._layout.grid.texts[row][column] for row in self._sample]

    def _cells(self, column: int) -> list[object]:
        return [self._layout.grid.cells[row][column] for row in self._sample]

    def _free(self) -> list[int]:
        return [
            column
            for column, use in enumerate(self.uses)
            if not use and column not in self._settled and any(self._texts(column))
        ]

    def _is_numeric(self, column: int) -> bool:
        cells = [cell for cell in self._cells(column) if cell != ""]
        return bool(cells) and sum(map(is_time, cells)) >= _MOSTLY * len(cells)

    def _doubt(self, text: str, *choices: tuple[str, Sequence[int]]) -> None:
        flags = (
            f"--column {use}={_argument(','.join(map(self._layout.name_of, columns)))}" for use, columns in choices
        )
        self.doubts.append(Doubt(text, " or ".join(flags)))

    def _keep_one_of_each(self) -> None:
        for column in range(len(self.uses)):
            if (
                self.uses[column] in ("model_time", "reading")
                and column not in self._settled
                and not self._is_numeric(column)
            ):
                self.uses[column] = ""
        for use in set(self.uses) - {"", *REPEATABLE}:
            first, *others = sorted(
                (column for column, each in enumerate(self.uses) if each == use),
                key=lambda column: (column not in self._settled, not any(self._texts(column))),
            )
            rivals = [column for column in others if any(self._texts(column))]
            if rivals and first not in self._settled and use not in ("name", "notes"):
                names = " and ".join(map(self._layout.described, [first, *rivals]))
                self._doubt(
                    f"{names} could each be the {USES['tasks'][use].lower()}",
                    *((use, [each]) for each in [first, *rivals]),
                )
            for column in others:
                self.uses[column] = ""

    def _find_ids(self, known: Names) -> None:
        """Ids count upwards or are short codes, and come before the times."""
        for column in self._free()[:2] if "id" not in self.uses else ():
            texts = plain_ids(self._texts(column))
            is_unique = len(set(texts)) >= 0.9 * len(texts) and sum(map(bool, texts)) >= 0.9 * len(texts)
            numbers = [int(text) for text in texts if re.fullmatch(r"\d{1,9}", text, re.ASCII)]
            counts_up = len(numbers) == len(texts) and sum(a < b for a, b in itertools.pairwise(numbers)) >= 0.8 * (
                len(texts) - 1
            )
            is_first = not any(use in TIMES for use in self.uses[:column]) and column == self._free()[0]
            are_codes = all(len(text) <= 12 and " " not in text for text in texts) and not self._is_numeric(column)
            leads_numbers = (
                is_first
                and self._is_numeric(column)
                and any(self._is_numeric(each) for each in range(column + 1, len(self.uses)))
            )
            is_named = is_bare_item(self._layout.headers[column]) and (
                counts_up or are_codes or self._is_numeric(column) or "name" in self.uses
            )
            if (
                is_named
                or all(text in known for text in texts)
                or (is_unique and is_first and (are_codes or leads_numbers))
            ):
                self.uses[column] = "id"
                return

    def _read_ids(self, known: Names) -> None:
        if "id" not in self.uses:
            self._find_names()
        layout, count = self._layout, len(self._rows)
        ids = (
            plain_ids(layout.texts(self.uses.index("id")))
            if "id" in self.uses
            else [str(number + 1) for number in range(count)]
        )
        rows = layout.rows if "id" in self.uses else self._rows
        names = [layout.grid.texts[row][self.uses.index("name")] if "name" in self.uses else "" for row in rows]
        self._id_in_row = dict(zip(rows, ids, strict=True))
        self._names = Names(dict.fromkeys(known, "") | {id_: name for id_, name in zip(ids, names, strict=True) if id_})
        self._order = {id_: place for place, id_ in enumerate(self._names)}

    def _find_matrix(self) -> None:
        """A block of columns headed by ids. Arcs mostly lead to later tasks, which tells its direction."""
        headers = self._layout.headers
        columns = [
            column
            for column, header in enumerate(headers)
            if header in self._names and not self.uses[column] and column not in self._settled
        ]
        texts = [text.casefold() for column in columns for text in self._texts(column)]
        if len(columns) < 2 or sum(text in MARKS or text in NO_MARKS for text in texts) < 0.9 * len(texts):
            return
        steps = [
            self._order[self._names[headers[column]]] - self._order.get(self._id_in_row[row], 0)
            for column in columns
            for row, text in zip(self._sample, self._texts(column), strict=True)
            if text.casefold() in MARKS
        ]
        later, earlier = sum(step > 0 for step in steps), sum(step < 0 for step in steps)
        chosen = next((use for use in self.uses if use.startswith("matrix")), None)
        for column in columns:
            self.uses[column] = chosen or ("matrix_before" if later >= earlier else "matrix_after")
        if min(later, earlier) > 0.2 * (later + earlier) and not chosen:
            self._doubt(
                "the matrix could mark predecessors or successors",
                ("matrix_after", columns[:1]),
                ("matrix_before", columns[:1]),
            )

    def _find_lists(self) -> None:
        """A column of ids in which some cell is empty, as a first task's must be."""
        is_named = any(use in ("after", "before") or use.startswith("matrix") for use in self.uses)
        if is_named and self._layout.has_header:
            return
        for column in self._free():
            lists = self._lists_in(column)
            steps = [self._order[other] - self._order.get(id_, 0) for id_, others in lists.items() for other in others]
            if (
                len(lists) < _MOSTLY * len(self._sample)
                or not steps
                or (all(lists.values()) and len(self._sample) == len(self._rows))
            ):
                continue
            share, use = max(
                (sum(step < 0 for step in steps) / len(steps), "after"),
                (sum(step > 0 for step in steps) / len(steps), "before"),
            )
            is_varied = len({other for others in lists.values() for other in others}) >= len(steps) / 3
            is_last_hope = (
                self._is_numeric(column)
                and not any(use in TIMES for use in self.uses)
                and not any(self._is_numeric(each) for each in self._free() if each != column)
            )
            has_lists = any(re.search(r"\d[,; ]+\d", text) for text in self._texts(column))
            is_sound = is_varied and 0 not in steps and len(lists) >= 0.9 * len(self._sample)
            is_amount = self._is_numeric(column) and not has_lists and not is_sound
            if use in self.uses or is_last_hope or is_amount or (share < 0.6 and 0 in steps):
                continue
            self.uses[column] = use
            if share < 0.9 or not is_varied or 0 in steps:
                text = f"{self._layout.described(column)} seems to list tasks, but it is not clear how"
                self._doubt(text, ("after", [column]), ("before", [column]), ("ignore", [column]))

    def _lists_in(self, column: int) -> dict[str, list[str]]:
        lists = {}
        for row, cell in zip(self._sample, self._cells(column), strict=True):
            with suppress(InputError):
                lists[self._id_in_row[row]] = self._names.listed_in(cell)[0]
        return lists

    def _find_times(self) -> None:
        headers = self._layout.headers
        numeric = [column for column in self._free() if self._is_numeric(column)]
        if (
            len(counted := [column for column in numeric if re.fullmatch(r"[a-z]{0,3} ?\d+", headers[column].lower())])
            >= 3
            and "time" in self.uses
        ):
            for column in counted:
                self.uses[column] = "reading"
            self._doubt("the numbered columns could be stopwatch readings", ("reading", counted), ("ignore", counted))
        if any(use in TIMES for use in self.uses) or not numeric:
            return
        numeric = [column for column in numeric if mentions_time(headers[column])] or numeric
        means = [
            fmean([read_time(cell, "s", "," in str(cell)) for cell in self._cells(column) if is_time(cell)])
            for column in numeric
        ]
        are_alike = len(numeric) > 1 and self._layout.has_header and max(means) < 3 * min(means)
        for column in numeric if are_alike else numeric[:1]:
            self.uses[column] = "time" if not are_alike else "reading" if len(counted) >= 3 else "model_time"
        if len(numeric) > 1:
            text = f"{listed(map(self._layout.described, numeric))} hold numbers, and any could be the time"
            self._doubt(text, ("time", numeric[:1]), ("model_time", numeric), ("reading", numeric))

    def _find_names(self) -> None:
        wordy = (
            column
            for column in self._free()
            if sum(bool(re.search(r"[^\W\d]", text)) for text in self._texts(column)) >= _MOSTLY * len(self._sample)
        )
        varied = (
            column
            for column in wordy
            if len(set(self._texts(column))) >= len(self._sample) / 2 and not self._is_numeric(column)
        )
        if "name" not in self.uses and (column := next(varied, None)) is not None:
            self.uses[column] = "name"

    def _check_durations(self) -> None:
        """A spreadsheet takes 1:30 for an hour and a half."""
        if "time" in self.uses and (column := self.uses.index("time")) not in self._settled:
            seconds = [found for cell in self._cells(column) if (found := duration_seconds(cell)) is not None]
            if seconds and all(each % 60 == 0 for each in seconds):
                self.uses[column] = "time_mmss"
                text = f"{self._layout.described(column)} holds hours and minutes, perhaps meant as minutes and seconds"
                self._doubt(text, ("time_mmss", [column]), ("time", [column]))

    def _check_defect_rates(self) -> None:
        """Under a header with %, a workbook's 0.02 may be shown as 2% or mean 0.02%."""
        if "defect_rate" in self.uses and (column := self.uses.index("defect_rate")) not in self._settled:
            numbers = [cell for cell in self._cells(column) if isinstance(cell, float)]
            if re.search("%|percent", self._layout.headers[column].lower()):
                self.uses[column] = "defect_percent"
                if numbers and 0 < max(numbers) < 1:
                    text = f"{self._layout.described(column)} could hold percentages or shares of 1"
                    self._doubt(text, ("defect_percent", [column]), ("defect_rate", [column]))


def _argument(text: str) -> str:
    return text if re.fullmatch(r"[\w.,/-]+", text) else f'"{text}"'
