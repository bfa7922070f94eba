"""The one cost per unit. Inspection follows Carcano and Portioli-Staudacher (2006), equations 1 to 7."""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass

from ..line import Line, Test
from .buffers import provision_cost, sequenced_parts
from .rework import Rework
from .stations import StationAnalysis
from .variation import line_incompletion, repair_crew


@dataclass(frozen=True)
class CostBreakdown:
    stations: float
    labour: float
    automation: float
    overload: float
    incompletion: float
    inspection: float
    inline_repair: float
    position: float
    final_repair: float
    external_failure: float
    buffers: float
    repair_bays: float
    stoppage: float
    stock: float

    @property
    def total(self) -> float:
        return math.fsum(self.as_dict().values())

    def as_dict(self) -> dict[str, float]:
        return asdict(self)


def cost_per_unit(line: Line, stations: Sequence[StationAnalysis], rework: Sequence[Rework]) -> CostBreakdown:
    rates, defects = line.costs, line.mix.defect_rate
    operator_cycle = rates.labour_rate * (line.cycle_time or 0.0)
    unfinished = sum(each.expected_overload * each.station.operators for each in stations)
    crew = repair_crew(len(stations), line_incompletion([each.incompletion for each in stations]))
    provisions = [provision_cost(line, each) for each in rework]
    checked = {id_ for each in rework for id_ in each.test.checks}
    caught = [task for task in line.tasks if task.id in checked]
    missed = [task for task in line.tasks if task.id not in checked]
    at_final_test, at_customer = (missed, []) if line.final_test else ([], missed)
    return CostBreakdown(
        stations=rates.station * len(stations),
        labour=operator_cycle * sum(each.operators for each in line.stations if not each.automated),
        automation=rates.automation_factor * operator_cycle * sum(each.automated for each in line.stations),
        overload=rates.offline_factor * rates.labour_rate * unfinished,
        incompletion=rates.offline_factor * operator_cycle * crew,
        inspection=math.fsum(each.test.cost for each in rework) + rates.final_test * line.final_test,
        inline_repair=math.fsum(each.failure_rate * each.test.repair_cost for each in rework)
        + math.fsum(defects(task) * task.inline_repair_cost for task in caught),
        position=math.fsum(each.failure_rate * _position_cost(line, each.test) for each in rework),
        final_repair=math.fsum(defects(task) * task.final_repair_cost for task in at_final_test),
        external_failure=math.fsum(defects(task) * task.external_cost for task in at_customer),
        buffers=math.fsum(each.buffer for each in provisions),
        repair_bays=math.fsum(each.bays for each in provisions),
        stoppage=math.fsum(each.stoppage for each in provisions),
        stock=rates.stock and rates.stock * math.fsum(each.stock for each in sequenced_parts(line, rework)),
    )


def _position_cost(line: Line, test: Test) -> float:
    """What it costs to undo, on a failed unit, the listed tasks of earlier stations."""
    here = line.station_of[test.id]
    return sum(cost for id_, cost in test.position_costs.items() if line.station_of.get(id_, here) < here)
