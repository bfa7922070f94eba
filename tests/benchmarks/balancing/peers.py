"""Other ways to solve the same lines. Each returns the station of every operation, and whether it has a proof."""

import math
import multiprocessing
import time

import networkx as nx
import numpy as np

from linewright.model.line.precedence import task_graph


def plain_cpsat(line, seconds):
    """One station variable for each task, and one cumulative constraint."""
    from ortools.sat.python import cp_model

    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    at = {id_: model.new_int_var(0, len(line.tasks) - 1, id_) for id_ in line.task}
    last = model.new_int_var(math.ceil(line.work_content / line.cycle_time) - 1, len(line.tasks) - 1, "last")
    for task in line.tasks:
        model.add(at[task.id] <= last)
        for other in task.after:
            model.add(at[other] <= at[task.id])
    spans = [model.new_fixed_size_interval_var(station, 1, "") for station in at.values()]
    model.add_cumulative(spans, [int(task.time) for task in line.tasks], int(line.cycle_time))
    model.minimize(last)
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, 2
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None, False
    return {id_: solver.value(station) for id_, station in at.items()}, status == cp_model.OPTIMAL


def didppy_beam(line, seconds):
    """Complete anytime beam search on the state (tasks left, idle time), with the bounds of work and long tasks."""
    import didppy as dp

    ids = list(nx.topological_sort(task_graph(line)))
    cycle, times = int(line.cycle_time), [int(line.task[id_].time) for id_ in ids]
    model = dp.Model()
    kind = model.add_object_type(number=len(ids))
    left = model.add_set_var(object_type=kind, target=list(range(len(ids))))
    idle = model.add_int_resource_var(target=0, less_is_better=False)
    model.add_base_case([left.is_empty()])
    blocked = []
    for task, id_ in enumerate(ids):
        before = model.create_set_const(object_type=kind, value=[ids.index(each) for each in line.task[id_].after])
        can_start = left.contains(task) & left.isdisjoint(before) & (idle >= times[task])
        effects = [(left, left.remove(task)), (idle, idle - times[task])]
        model.add_transition(dp.Transition(id_, dp.IntExpr.state_cost(), [can_start], effects))
        blocked.append(~can_start)
    model.add_transition(dp.Transition("", 1 + dp.IntExpr.state_cost(), blocked, [(idle, cycle)]), forced=True)
    model.add_dual_bound(math.ceil((model.add_int_table(times)[left] - idle) / cycle))
    over_half = model.add_int_table([int(2 * each > cycle) for each in times])
    model.add_dual_bound(over_half[left] - (2 * idle > cycle).if_then_else(1, 0))
    solution = dp.CABS(model, time_limit=seconds, threads=2, quiet=True).search()
    names = [transition.name for transition in solution.transitions]
    stations = np.cumsum([not name for name in names]) - 1
    return {name: int(station) for name, station in zip(names, stations, strict=True) if name}, solution.is_optimal


def published_milp(line, seconds):
    """The cost, whether it is proven, and the time. HiGHS may overrun its limit, so it runs in a child process."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        try:
            return pool.apply_async(_solve_milp, (line, seconds)).get(seconds + 10)
        except multiprocessing.TimeoutError:
            return None, False, seconds


def _solve_milp(line, seconds):
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import dok_array

    costs, rows = _milp_costs(line), list(_milp_rows(line))
    column = {name: index for index, name in enumerate(dict.fromkeys(name for terms, *_ in rows for name in terms))}
    matrix, objective = dok_array((len(rows), len(column))), np.zeros(len(column))
    for row, (terms, _, _) in enumerate(rows):
        for name, factor in terms.items():
            matrix[row, column[name]] = factor
    objective[[column[name] for name in costs]] = list(costs.values())
    limits = LinearConstraint(matrix.tocsr(), [row[1] for row in rows], [row[2] for row in rows])
    options, start = {"time_limit": seconds, "mip_rel_gap": 0}, time.perf_counter()
    result = milp(objective, constraints=limits, integrality=1, bounds=Bounds(0, 1), options=options)
    untested = sum(task.defect_rate * task.external_cost for task in line.tasks)
    return result.fun and result.fun + untested, result.status == 0, time.perf_counter() - start


def _milp_costs(line):
    """Carcano and Portioli-Staudacher (2006), equations 1 to 7, less the cost of doing no test."""
    costs = {("open", station): line.costs.station for station in range(len(line.operation))}
    costs["final"] = line.costs.final_test
    for task in line.tasks:
        difference = task.defect_rate * (task.final_repair_cost - task.external_cost)
        costs["final"] += difference
        costs["checked", task.id] = task.defect_rate * (task.inline_repair_cost - task.external_cost)
        costs["both", task.id] = -difference
    for test in line.tests:
        fails = 1 - math.prod(1 - line.task[id_].defect_rate for id_ in test.checks)
        costs["done", test.id] = test.cost + fails * test.repair_cost
        costs |= {("undo", test.id, id_): fails * cost for id_, cost in test.position_costs.items()}
    return costs


def _milp_rows(line):
    """Equations 8 to 20 as (terms, least, most), with equation 11 once for each blocker."""
    stations = range(len(line.operation))

    def up_to(id_, station, factor):
        return {(id_, earlier): factor for earlier in range(station + 1)}

    for station in stations:
        work = {(id_, station): each.time for id_, each in line.operation.items()}
        yield work | {("open", station): -line.cycle_time}, -np.inf, 0
        if station:
            yield {("open", station): 1, ("open", station - 1): -1}, -np.inf, 0
        for id_, each in line.operation.items():
            for other in each.after if id_ in line.task else each.follows:
                yield {(id_, station): 1} | up_to(other, station, -1), -np.inf, 0
            for other in each.blocked_by if id_ in line.test else ():
                yield {(id_, station): 1} | up_to(other, station, 1), -np.inf, 1
    for id_ in line.task:
        yield up_to(id_, stations[-1], 1), 1, 1
        yield {("done", test.id): 1 for test in line.tests if id_ in test.checks} | {("checked", id_): -1}, 0, 0
        yield {("checked", id_): 1, "final": 1, ("both", id_): -1}, -np.inf, 1
        yield {("checked", id_): -1, "final": -1, ("both", id_): 2}, -np.inf, 0
    for test in line.tests:
        yield up_to(test.id, stations[-1], 1) | {("done", test.id): -1}, 0, 0
        for id_ in test.position_costs:
            lag = {(each, at): sign * (at + 1) for each, sign in ((test.id, 1), (id_, -1)) for at in stations}
            yield lag | {("undo", test.id, id_): -len(stations)}, -np.inf, 0
