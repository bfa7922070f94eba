"""Print a line's loads, overload, rank change, cost and problems."""

import argparse

from ..model import Analysis, analyse
from ..model.analysis.distribution import Distribution
from ..model.analysis.stations import StationAnalysis
from .import_ import counts
from .options import add_file, read_line, require_cycle_time
from .output import print_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file(parser)


def run(options: argparse.Namespace) -> None:
    line = read_line(options)
    if line.stations:
        require_cycle_time(line, options.file)
    print_json(_as_json(analyse(line)))


def rank_change_json(rank_change: Distribution) -> dict[str, float]:
    return {str(places): chance for places, chance in rank_change.as_dict().items()}


def _as_json(analysis: Analysis) -> dict[str, object]:
    return counts(analysis.line) | {
        "cycle_time": analysis.line.cycle_time,
        "efficiency": analysis.efficiency,
        "problems": [problem.text for problem in analysis.problems],
        "stations": [_station_json(each) for each in analysis.stations],
        "rank_change": rank_change_json(analysis.rank_change),
        "cost": analysis.cost.as_dict() | {"total": analysis.cost.total},
    }


def _station_json(each: StationAnalysis) -> dict[str, object]:
    return {
        "operations": each.station.operations,
        "load": each.load,
        "model_loads": each.model_loads,
        "expected_overload": each.expected_overload,
        "overload_error": each.overload.error if each.overload else 0.0,
        "criticality": each.criticality,
        "incompletion": each.incompletion,
    }
