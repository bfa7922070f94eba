"""Where every unit is, and what has been counted so far. Neither grows with the length of the run."""

from typing import NamedTuple

import numpy as np

from ..analysis.distribution import Floats
from .arrays import Ints, Tests

EMPTY = -1
TRACED_UNITS = 300

# The entries of `State.counters`.
NOW, LAUNCHED, FINISHED, LATEST_FINISHED, TICKET = range(5)
# The entries of `Tally.line`.
UNITS, STOPPED_CYCLES, UNFINISHED_UNITS, OVERTAKEN_UNITS = range(4)


class Heaps(NamedTuple):
    """One binary heap of units for each test, lowest key first. Heap j starts at `first[j]`."""

    first: Ints
    sizes: Ints
    keys: Ints
    units: Ints


class State(NamedTuple):
    counters: Ints
    conveyor: Ints  # the unit at each station
    offsets: Floats
    shops: Heaps
    buffers: Heaps
    bays_free_at: Ints  # laid out like the heaps


class Tally(NamedTuple):
    """The counts of one batch. `rank_changes` has rank change 0 in its middle."""

    line: Floats
    overload: Floats
    idle: Floats
    misses: Floats
    repairs: Floats
    waiting: Floats
    away: Floats  # tests × units in repair: in how many cycles
    stopped: Floats
    rank_changes: Floats
    trace: Ints


def empty_line(stations: int, tests: Tests) -> State:
    first = np.concatenate(([0], np.cumsum(tests.places + 1)))

    def zeros(count: int) -> Ints:
        return np.zeros(count, dtype=np.int64)

    def heaps() -> Heaps:
        return Heaps(first, zeros(len(tests.places)), zeros(first[-1]), zeros(first[-1]))

    return State(
        zeros(5), np.full(stations, EMPTY, dtype=np.int64), np.zeros(stations), heaps(), heaps(), zeros(first[-1])
    )


def empty_tally(stations: int, places: Ints, reach: int) -> Tally:
    tests, most_away = len(places), int(places.max(initial=0)) + 1
    sizes: tuple[int | tuple[int, int], ...] = (
        4,
        stations,
        stations,
        stations,
        tests,
        tests,
        (tests, most_away + 1),
        tests,
        2 * reach + 1,
    )
    return Tally._make([*map(np.zeros, sizes), np.zeros(TRACED_UNITS, dtype=np.int64)])
