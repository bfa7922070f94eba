"""Windows, spacing rules and the pocket formula, against Rachamadugu and Yano's numbers and brute force."""

import itertools

import pytest

from linewright.model.analysis.pocket_formula import TERMS, TwoTimes, pocket_formula
from linewright.model.analysis.windows import Workload, overload_distribution, shortest_window, suggest_spacing
from support import sequencing as plain

PAPER = Workload.of(plain.station_line([[9, 4]], [36, 64], cycle_time=6, windows=[15]), 0)


def test_the_distribution_of_overload_has_the_papers_mean():
    amounts, chances = overload_distribution(PAPER)
    assert amounts.tolist() == [0, 1, 2, 3]
    assert (chances.sum(), amounts @ chances) == pytest.approx((1, 0.17728), abs=1e-5)


@pytest.mark.parametrize(("target", "window"), [(0.1773, 15), (0.14, 17), (0.1, 21), (2, 6), (0, None)])
def test_the_shortest_window_follows_table_2(target, window):
    assert shortest_window(PAPER, target) == window


def test_a_second_operator_halves_the_times():
    assert PAPER.with_operators(2).times.tolist() == [4.5, 2]


@pytest.mark.parametrize(("times", "window"), [([9, 4], 15), ([9, 4], 9), ([8, 5.5, 2], 10), ([7, 6, 3], 8)])
def test_no_order_that_keeps_the_suggested_rule_has_overload(times, window):
    line = plain.station_line([times], [1, 2, 9][: len(times)], cycle_time=6, windows=[window])
    rule = suggest_spacing(Workload.of(line, 0))
    long, short = "A", next(model.id for model in line.models if model.id not in rule.models)

    def worst(most):
        orders = itertools.product((long, short), repeat=10)
        kept = (each for each in orders if all(each[at : at + rule.span].count(long) <= most for at in range(10)))
        return max(plain.plain_overload(line, order) for order in kept)

    assert worst(rule.most) == 0 < worst(rule.most + 1)


@pytest.mark.parametrize("times", [[5, 4], [16, 4], [9, 6]])
def test_no_rule_is_suggested_where_none_is_needed_or_none_helps(times):
    assert suggest_spacing(Workload.of(plain.station_line([times], [1, 1], 6, [15]), 0)) is None


def test_the_pocket_formula_is_fitted_on_the_papers_grid_and_knows_its_error():
    formula, station = pocket_formula(), TwoTimes(window=25, shorter=6, longer=15, share=0.25)
    assert (len(TERMS) - 1, formula.points, round(formula.r_squared, 3)) == (22, 1925, 0.979)
    assert formula.estimate(station) == pytest.approx(station.exact_overload() / 10, abs=formula.worst_error)
    assert not station._replace(window=80).is_in_range
