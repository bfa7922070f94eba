"""Plain CP-SAT models, with one Boolean for each kind of unit and position. Each gives a sequenced line, or None."""

import os
from collections import Counter, defaultdict

from ortools.sat.python import cp_model

from linewright.model.line import edits
from linewright.model.line.orders import wanted_units
from support.sequencing import plain_times


class _Assignment:
    def __init__(self, line):
        self.line, self.units, self.model = line, wanted_units(line), cp_model.CpModel()
        kinds = Counter((unit.model, unit.colour) for unit in self.units)
        self.at = [{kind: self.model.new_bool_var("") for kind in kinds} for _ in self.units]
        for place in self.at:
            self.model.add_exactly_one(place.values())
        for kind, count in kinds.items():
            self.model.add(sum(place[kind] for place in self.at) == count)

    def flags(self, holds):
        """For each position, whether `holds(model, colour)` for the unit there."""
        flags = [self.model.new_bool_var("") for _ in self.at]
        for flag, place in zip(flags, self.at, strict=True):
            self.model.add(flag == sum(chosen for kind, chosen in place.items() if holds(*kind)))
        return flags

    def solve(self, costs, seconds):
        self.model.minimize(sum(costs))
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, os.cpu_count()
        if solver.solve(self.model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return None
        waiting = defaultdict(list)
        for unit in self.units:
            waiting[unit.model, unit.colour].append(unit)
        kinds = [kind for place in self.at for kind, chosen in place.items() if solver.value(chosen)]
        return edits.launch(self.line, [waiting[kind].pop() for kind in kinds])


def least_overload(line, seconds):
    """Times must be whole numbers."""
    problem, cycle, costs = _Assignment(line), round(line.cycle_time), []
    for station in line.stations:
        times, window, start = plain_times(line, station), round(station.window or cycle), 0
        for place in problem.at:
            work = sum(round(times[model]) * chosen for (model, _), chosen in place.items())
            costs.append(overload := problem.model.new_int_var(0, round(max(times.values())), ""))
            following = problem.model.new_int_var(0, window - cycle, "")
            problem.model.add(following >= start + work - overload - cycle)
            start = following
    return problem.solve(costs, seconds)


def best_spacing(line, seconds):
    problem = _Assignment(line)
    return problem.solve([*_rule_costs(problem), *(_colour_costs(problem) if line.orders else ())], seconds)


def _rule_costs(problem):
    line, options = problem.line, {model.id: model.options for model in problem.line.models}
    by_excess, before = line.spacing_score.counting == "excess", len(line.previous_orders)
    for option in line.options:
        most, span = option.spacing
        has = [int(option.id in options[order.model]) for order in line.previous_orders]
        has += problem.flags(lambda model, _, id_=option.id: id_ in options[model])
        weight = round(getattr(line.spacing_score, f"{option.priority}_priority"))
        for start in range(before - span + 1, len(has)) if by_excess else range(len(has) - span + 1):
            cost = problem.model.new_int_var(0, span if by_excess else 1, "")
            problem.model.add(sum(has[max(0, start) : start + span]) <= most + cost * (1 if by_excess else span - most))
            yield weight * cost


def _colour_costs(problem):
    line, limit = problem.line, problem.line.batch_limit
    changes = [problem.model.new_bool_var("") for _ in problem.at]
    for colour in {unit.colour for unit in problem.units}:
        has = problem.flags(lambda _, each, colour=colour: each == colour)
        first = int(not line.previous_orders or line.previous_orders[-1].colour == colour)
        for change, now, before in zip(changes, has, [first, *has], strict=False):
            problem.model.add(change >= now - before)
        for start in range(len(has) - limit):
            problem.model.add(sum(has[start : start + limit + 1]) <= limit)
    return [round(line.spacing_score.colour_change) * change for change in changes]
