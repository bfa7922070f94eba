"""Change the launch order. Positions count from 0."""

from collections import Counter
from collections.abc import Sequence

from ...errors import InputError
from ...text import counted
from ..goal_chasing import chase_goals
from ..line import Line
from ..orders import Unit, launched_units, wanted_units


def launch(line: Line, units: Sequence[Unit]) -> Line:
    """Launch these units in this order. The book follows suit, with any orders that are left out at its end."""
    waiting = {order.id: order for order in line.orders}
    launched = [waiting.pop(unit.order) for unit in units if unit.order]
    return line.changed(
        sequence=tuple(unit.model for unit in units),
        orders=(*launched, *waiting.values()),
        locked_units=min(line.locked_units, len(units)),
    )


def move_unit(line: Line, position: int, to: int) -> Line:
    """Take the unit at `position` out, and put it back so that it is at `to`."""
    for each in (position, to):
        if not 0 <= each < len(line.sequence):
            raise InputError(f"there is no position {each + 1}; the sequence has {counted(len(line.sequence), 'unit')}")
        if each < line.locked_units:
            raise InputError(f"position {each + 1} is locked")
    units = launched_units(line)
    units.insert(to, units.pop(position))
    return launch(line, units)


def lock_units(line: Line, count: int) -> Line:
    """Keep the first `count` units where they are."""
    if count > len(line.sequence):
        raise InputError(f"cannot lock {counted(count, 'unit')}; the sequence has {len(line.sequence):,}")
    return line.changed(locked_units=count)


def start_sequence(line: Line) -> Line:
    """A level sequence of the demand or the order book, by goal chasing. Locked units stay."""
    return launch(line, chase_goals(line, *locked_and_free(line)))


def locked_and_free(line: Line) -> tuple[list[Unit], list[Unit]]:
    """The wanted units: the locked ones, and the rest in the order of the sequence as far as that goes."""
    unplaced = Counter(wanted_units(line))
    placed = []
    for position, unit in enumerate(launched_units(line)):
        if unplaced[unit]:
            unplaced[unit] -= 1
            placed.append(unit)
        elif position < line.locked_units:
            raise InputError(
                f"position {position + 1} is locked, but no more of model {unit.model} are wanted; lock fewer units"
            )
    locked = min(line.locked_units, len(line.sequence))
    return placed[:locked], [*placed[locked:], *unplaced.elements()]
