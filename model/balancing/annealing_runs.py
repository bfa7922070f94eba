"""Set up and run the annealing kernel."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..analysis.distribution import Floats
from ..analysis.time_study import statistics
from ..line import Line, Operation, Task
from .annealing import Layout, Tariff, anneal_steps
from .anytime import Found
from .graph import Graph, Lists, make_graph
from .inspection import position_costs
from .jobs import Assignment
from .problem import Problem

_STEPS_A_TURN = 60_000
_FEWEST_TEMPERATURES = 20
_MOST_MODELS = 12


class Aim(NamedTuple):
    """Prices as in `Tariff`, and the temperatures to cool between. `position` weighs the tests' position costs."""

    idle: float = 0.0
    move: float = 0.0
    position: float = 0.0
    risk: float = 0.0
    overload: float = 1e9
    hot: float = 0.01
    cold: float = 1e-5


def anneal(problem: Problem, start: Assignment, stations: int, aim: Aim, steps: int, seed: int) -> Iterator[Found]:
    """Each turn yields the best balance so far, if any. `start` may overload stations, but break no other rule."""
    jobs = problem.jobs
    graph = make_graph(jobs, np.arange(len(jobs)), np.ones(len(jobs), np.bool_))
    tariff = _tariff(problem, stations, aim)
    layout = _layout(graph, tariff, start, seed)
    turns = max(_FEWEST_TEMPERATURES, steps // _STEPS_A_TURN)
    for temperature in np.geomspace(aim.hot, aim.cold, turns).tolist():
        anneal_steps(graph, tariff, layout, temperature, steps // turns)
        yield Found(layout.best.tolist() if layout.totals[1] < np.inf else None)


def _tariff(problem: Problem, stations: int, aim: Aim) -> Tariff:
    line, jobs = problem.line, problem.jobs
    later = _position_pairs(problem) if aim.position else [[] for _ in jobs.operations]
    shares, moments = _moments(problem) if aim.risk else (np.zeros(0), np.zeros((len(jobs), 0)))
    automated = [index for index, station in enumerate(line.stations[:stations]) if station.automated]
    return Tariff(
        capacity=problem.capacity[:stations],
        is_pinned=np.isin(np.arange(len(jobs)), list(jobs.pins)),
        idle=float(aim.idle),
        overload=float(aim.overload),
        move=float(aim.move),
        homes=Lists.of([[line.station_of.get(id_, -1) for id_ in ids if aim.move] for ids in jobs.operations]),
        later=Lists.of([[other for other, _ in pairs] for pairs in later]),
        later_cost=np.array([aim.position * cost for pairs in later for _, cost in pairs], np.float64),
        risk=np.where(np.isin(np.arange(stations), automated), 0.0, aim.risk),
        moments=moments,
        shares=shares,
        operators=problem.operators[:stations],
    )


def _layout(graph: Graph, tariff: Tariff, start: Assignment, seed: int) -> Layout:
    stations, at = len(tariff.capacity), np.array(start, np.int64)
    members, member_count = np.empty((stations, len(at)), np.int64), np.zeros(stations, np.int64)
    for job, station in enumerate(start):
        members[station, member_count[station]] = job
        member_count[station] += 1
    loads, moments = np.zeros_like(tariff.capacity), np.zeros((stations, tariff.moments.shape[1]))
    np.add.at(loads, at, graph.times)
    np.add.at(moments, at, tariff.moments)
    dice = np.random.default_rng(seed).integers(2**63, size=1)
    totals = np.array([0, np.inf if (loads > tariff.capacity).any() else 0], np.float64)
    return Layout(at, members, member_count, loads, moments, np.zeros(stations), at.copy(), totals, dice)


def _position_pairs(problem: Problem) -> list[list[tuple[int, float]]]:
    line, job_of = problem.line, problem.jobs.job_of
    pairs: list[list[tuple[int, float]]] = [[] for _ in problem.jobs.operations]
    for test in (test for test in line.tests if test.id in job_of):
        for id_, cost in position_costs(line, test).items():
            pairs[job_of[id_]].append((job_of[test.id], cost))
            pairs[job_of[test.id]].append((job_of[id_], -cost))
    return pairs


def _moments(problem: Problem) -> tuple[Floats, Floats]:
    """The commonest models stand for the mix. Moments of independent times add up."""
    line = problem.line
    by_job = [sum(_moments_by_model(line, line.operation[id_]) for id_ in ids) for ids in problem.jobs.operations]
    models, kind = np.unique(np.array(by_job), axis=1, return_inverse=True)
    shares = np.bincount(kind.ravel(), line.mix.shares)
    common = np.argsort(-shares, kind="stable")[:_MOST_MODELS]
    return shares[common] / shares[common].sum(), np.ascontiguousarray(models[:, common].reshape(len(by_job), -1))


def _moments_by_model(line: Line, operation: Operation) -> Floats:
    times = np.array(line.mix.times(operation)) / line.required_cycle_time()
    if not isinstance(operation, Task) or not operation.varies:
        return np.column_stack((times, 0 * times, 0 * times))
    study = statistics(operation)
    scale = times / operation.time if operation.time else np.full(len(times), 1 / line.required_cycle_time())
    return np.column_stack((study.mean * scale, (study.std * scale) ** 2, study.skewness * (study.std * scale) ** 3))
