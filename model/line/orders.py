"""The order book, and the units that it and the sequence make together.

`Line.sequence` alone says which model is launched when. The n-th launch of a model builds that model's n-th
order in the book, so the two can never disagree about a position.
"""

from __future__ import annotations

from collections import Counter, defaultdict, deque
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING, Literal, NamedTuple

from ..errors import InputError
from ..text import in_full
from .base import Amount, Id, Part, Text

if TYPE_CHECKING:
    from .line import Line

MOST_UNITS = 200_000


class Order(Part):
    id: Id
    model: Id
    colour: Text = ""


class SpacingScore(Part):
    """What a broken spacing rule and a change of colour each add to a sequence's score."""

    counting: Literal["excess", "windows"] = "excess"
    high_priority: Amount = 1.0
    low_priority: Amount = 0.1
    colour_change: Amount = 0.01


class Unit(NamedTuple):
    """One launch. Without an order book it has neither an order id nor a colour."""

    model: str
    order: str = ""
    colour: str = ""


def launched_units(line: Line) -> list[Unit]:
    waiting: dict[str, deque[Unit]] = defaultdict(deque)
    for unit in _ordered_units(line):
        waiting[unit.model].append(unit)
    return [waiting[model].popleft() if waiting[model] else Unit(model) for model in line.sequence]


def wanted_counts(line: Line) -> dict[str, float]:
    """How many of each model are to be built: what the order book holds, or else the demand."""
    if line.orders:
        return dict(Counter(order.model for order in line.orders))
    return {model.id: model.demand for model in line.models if model.demand}


def wanted_units(line: Line) -> list[Unit]:
    """The units that a sequence must launch, in the order of the book or of the models."""
    counts = wanted_counts(line)
    if not counts:
        raise InputError("there is nothing to sequence: give the models a demand, or load an order book")
    if (total := sum(counts.values())) > MOST_UNITS:
        raise InputError(f"the demand is {total:,.0f} units; a sequence holds at most {MOST_UNITS:,}")
    for model, count in counts.items():
        if count % 1:
            raise InputError(f"model {model}, demand: a sequence needs whole units, not {in_full(count)}")
    return _ordered_units(line) or [Unit(model) for model, count in counts.items() for _ in range(int(count))]


def overlong_batches(units: Sequence[Unit], limit: int | None) -> Iterator[range]:
    """The positions of each run of one colour that passes the batch limit."""
    start = 0
    for colour, run in groupby(unit.colour for unit in units):
        positions = range(start, start := start + len(list(run)))
        if colour and limit and len(positions) > limit:
            yield positions


def most_units_with(spacing: tuple[int, int], units: int) -> int:
    """How many of `units` can have an option and keep its rule of at most N in P."""
    most, span = spacing
    return most * (units // span) + min(most, units % span)


def _ordered_units(line: Line) -> list[Unit]:
    return [Unit(order.model, order.id, order.colour) for order in line.orders]
