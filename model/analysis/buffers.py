"""What rework asks of the line: buffer places, repair bays and stock (Boctor, Danjou and Giard, 2021)."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..line import Line, Task, Test
from .distribution import Distribution
from .rework import Rework, analyse_rework

AMPLE_RISK = 1e-4  # an "ample" buffer or repair shop is charged at the size that is exceeded this rarely


class ProvisionCost(NamedTuple):
    buffer: float = 0.0
    bays: float = 0.0
    stoppage: float = 0.0


class SequencedParts(NamedTuple):
    """A task's parts must be on hand `early` units ahead of plan, and may wait for `late` units."""

    task: Task
    early: int
    late: int
    stock: float


def size_for_risk(units_away: Distribution, risk: float) -> int:
    """The fewest buffer places, or repair bays, that are exceeded in at most this share of cycles."""
    return units_away.quantile(1 - risk)


def stoppage_risk(units_away: Distribution, buffer: int | None, bays: int | None) -> float:
    """The share of cycles in which the buffer is dry, P(X > S), or that too few bays cost the line."""
    dry = 0.0 if buffer is None else units_away.above(buffer)
    return max(dry, 1 - bays / units_away.mean) if bays is not None and units_away.mean > 0 else dry


def shop_keeps_up(rework: Rework) -> bool:
    """The mean number of units in repair is also the number of bays that the work keeps busy."""
    busy = rework.units_away.mean if rework.units_away is not None else 0.0
    return rework.test.repair_bays is None or busy == 0 or busy < rework.test.repair_bays * (1 - 1e-9)


def provision_cost(line: Line, rework: Rework) -> ProvisionCost:
    rates, test, away = line.costs, rework.test, rework.units_away
    if not (rates.buffer_place or rates.repair_bay or rates.stoppage):
        return ProvisionCost()
    ample = 0 if away is None else size_for_risk(away, AMPLE_RISK)
    risk = 0.0 if away is None else stoppage_risk(away, test.buffer, test.repair_bays)
    return ProvisionCost(
        buffer=rates.buffer_place * (ample if test.buffer is None else test.buffer),
        bays=rates.repair_bay * (ample if test.repair_bays is None else test.repair_bays),
        stoppage=rates.stoppage * (line.cycle_time or 0.0) * risk,
    )


def rework_cost(line: Line, test: Test) -> float:
    """What a test's buffer, bays and stoppages add to each unit, wherever the test is placed."""
    return sum(provision_cost(line, analyse_rework(line, test)))


def cheapest_buffer(line: Line, rework: Rework) -> int | None:
    """The size at which places and stoppages together cost least; None until both have a price."""
    rates, away = line.costs, rework.units_away
    if away is None or not (rates.buffer_place and rates.stoppage):
        return None
    sizes = np.concatenate(([0], away.values))
    dry = np.concatenate(([away.above(0)], 1 - np.cumsum(away.chances)))
    risks = np.maximum(dry, stoppage_risk(away, None, rework.test.repair_bays))
    return int(sizes[np.argmin(rates.buffer_place * sizes + rates.stoppage * line.required_cycle_time() * risks)])


def with_cheapest_buffers(line: Line) -> Line:
    sizes = {test.id: cheapest_buffer(line, analyse_rework(line, test)) for test in line.placed_tests}
    tests = (test if sizes.get(test.id) is None else test.changed(buffer=sizes[test.id]) for test in line.tests)
    return line.changed(tests=tuple(tests))


def in_schedule_ratio(rank_change: Distribution, units_per_day: float) -> float:
    """The share of units that are built on their planned day."""
    return float(np.maximum(0, 1 - np.abs(rank_change.values) / units_per_day) @ rank_change.chances)


def advance_and_lag(rank_change: Distribution, service_level: float) -> tuple[int, int]:
    """The advance, and the lag, that this share of units do not pass."""
    return max(0, (-rank_change).quantile(service_level)), max(0, rank_change.quantile(service_level))


def rank_changes_so_far(rework: Sequence[Rework]) -> Iterator[tuple[Rework, Distribution]]:
    """The rank change since launch, after each test along the line."""
    so_far = Distribution.total([])
    for each in rework:
        if each.rank_change is not None:
            so_far += each.rank_change
        yield each, so_far


def sequenced_parts(line: Line, rework: Sequence[Rework]) -> list[SequencedParts]:
    """Safety stock for each task whose parts come in planned order. Tests on earlier stations upset that order."""
    at = line.station_of
    tasks = [task for task in line.tasks if task.parts_in_sequence and task.id in at]
    if not tasks:
        return []
    margins = [
        (at[each.test.id], advance_and_lag(so_far, line.costs.service_level))
        for each, so_far in rank_changes_so_far(rework)
    ]
    found = []
    for task in tasks:
        early, late = next((margin for station, margin in reversed(margins) if station < at[task.id]), (0, 0))
        parts_per_unit = (sum(task.parts.values()) or 1) * line.mix.average(line.mix.needs(task))
        found.append(SequencedParts(task, early, late, early * parts_per_unit))
    return found
