import pytest

from linewright.model import InfeasibleError, Station, Stop, Test
from linewright.model.balancing import Goal, balance
from support.balancing import line_of

HARMLESS = {"apart": (("5", "6"),), "together": (("7", "8"),)}


def cause(line, goal=None):
    with pytest.raises(InfeasibleError) as refusal:
        balance(line, goal or Goal(), stop=Stop(60))
    return str(refusal.value)


def test_a_task_that_is_too_long_is_named():
    assert cause(line_of([3, 12], 10)) == (
        "there is no balance at a cycle time of 10 s: task 2 takes 12 s, more than any station can hold"
    )


def test_only_the_rules_that_conflict_are_named():
    assert cause(line_of([1] * 8, 10, [(1, 2), (2, 3)], pins={1: 3, 3: 2, 4: 1}, **HARMLESS)).endswith(
        "these rules: task 1 is pinned to station 3; task 3 is pinned to station 2"
    )


def test_a_group_is_too_long_with_what_lies_between_its_members():
    assert cause(line_of([4, 4, 4], 10, [(1, 2), (2, 3)], together=(("1", "3"),))).endswith(
        "1, 3 must be together; 1, 2, 3 then share a station and take 12 s, more than any station can hold"
    )


def test_too_few_stations_for_an_apart_group():
    assert cause(line_of([1, 1, 1], apart=(("1", "2", "3"),)), Goal(stations=2)) == (
        "there is no balance on 2 stations that keeps the precedence and this rule: 1, 2, 3 must be apart"
    )


def test_a_kept_test_that_follows_its_blocker():
    test = Test(id="T", checks=("2",), blocked_by=("1",))
    line = line_of([1, 1], 10, [(1, 2)], tests=(test,), stations=(Station(operations=("T",)),))
    assert cause(line, Goal(keep_tests=True)).endswith("test T must be done, on a station before 1")


def test_a_long_task_that_cannot_reach_the_station_with_two_operators():
    line = line_of([9, 15], 10, [(1, 2)], stations=(Station(operators=2),))
    assert cause(line).endswith("precedence keeps 2 from the stations with enough operators")


def test_a_priority_rule_that_misses_a_pin_does_not_say_that_there_is_no_balance():
    line = line_of([5, 4, 4, 3, 2, 2, 0], 10, [(task, 7) for task in range(1, 7)], pins={7: 2})
    assert "but the method “Best” can" in cause(line, Goal(method="largest-candidate"))
    assert balance(line, stop=Stop(60)).objective == 2
