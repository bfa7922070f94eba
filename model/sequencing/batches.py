"""Colour batches: build few of them, and keep them within the paint shop's limit."""

import math
from collections import Counter, defaultdict, deque
from collections.abc import Sequence
from itertools import takewhile

from ..errors import InfeasibleError
from ..line.orders import Unit


def in_batches(free: Sequence[Unit], limit: int | None, last_colour: str) -> list[Unit]:
    """Group the units into as few batches as the limit allows, going on with `last_colour` where it can."""
    by_colour: dict[str, list[Unit]] = defaultdict(list)
    for unit in free:
        by_colour[unit.colour].append(unit)
    batches = {}
    for colour, alike in by_colour.items():
        count = math.ceil(len(alike) / limit) if limit and colour else 1
        batches[colour] = [alike[start::count] for start in range(count)]
    units: list[Unit] = []
    while batches:
        others = [colour for colour in batches if not units or colour != units[-1].colour] or list(batches)
        colour = max(others, key=lambda each: (not units and each == last_colour, len(batches[each])))
        units += batches[colour].pop()
        if not batches[colour]:
            del batches[colour]
    return units


def within_batch_limit(locked: Sequence[Unit], free: Sequence[Unit], limit: int | None) -> list[Unit]:
    """Keep to the order of `free`, except where a colour must pause, or must go now to be finished in time."""
    if limit is None:
        return [*locked, *free]
    waiting: dict[str, deque[int]] = defaultdict(deque)
    for position, unit in enumerate(free):
        waiting[unit.colour].append(position)
    units = list(locked)
    current = units[-1].colour if units else ""
    run = len(list(takewhile(lambda unit: unit.colour == current, reversed(units))))
    for left in range(len(free), 0, -1):
        urgent = [colour for colour, queue in waiting.items() if colour and len(queue) > limit * (left - len(queue))]
        allowed = [colour for colour in urgent or waiting if not colour or colour != current or run < limit]
        if not allowed:
            count = Counter(unit.colour for unit in free)[current]
            raise InfeasibleError(
                f"no sequence keeps the batch limit of {limit}: {count:,} of the {len(free):,} units to place "
                f"have the colour “{current}”, and too few others can part them"
            )
        colour = min(allowed, key=lambda each: waiting[each][0])
        units.append(free[waiting[colour].popleft()])
        current, run = colour, run + 1 if colour == current else 1
        if not waiting[colour]:
            del waiting[colour]
    return units
