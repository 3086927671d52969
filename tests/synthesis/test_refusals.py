"""Bad input, and tasks that no four-bar does."""

import cmath
import math
import random

import pytest
from generators.synthesis import FourBar, sampled_task
from retrace import assert_no_metric_unit

import mechkit

BAR = FourBar(0j, 100 + 0j, 40, 100, 80, 1, 0.5 + 0.4j)
PIVOTS = [[0, 0], [100, 0]]
LOGARITHM = {"formula": "log(x)", "x": [1, 2], "input": [90, 150], "output": [15, 75]}


def path(*places, cranks=()):
    timing = [{"crank": crank} for crank in cranks] or [{}] * len(places)
    return [{"at": list(place)} | crank for place, crank in zip(places, timing)]


def position(bar, crank):
    a, b, p, _ = bar.pose(math.radians(crank))
    return {"at": [p.real, p.imag], "angle": math.degrees(cmath.phase(b - a))}


def refusal(task):
    with pytest.raises(mechkit.NoSolutionError) as refused:
        mechkit.solve(task, "synthesis", units="inch")
    assert_no_metric_unit(str(refused.value))
    return str(refused.value)


@pytest.mark.parametrize(
    ("task", "words"),
    [
        ({}, "exactly one of positions, path, function, rocker"),
        ({"positions": [{"at": [0, 0], "angle": 0}]}, "too few targets: give at least 2"),
        ({"path": path((0, 0), (1, 1))}, "too few targets: give at least 3"),
        ({"function": [{"input": 0, "output": 0}]}, "too few targets"),
        ({"positions": [{"at": [0, 0], "angle": 10}, {"at": [0, 0], "angle": 370}]}, "1 and 2 coincide"),
        ({"path": path((0, 0), (1, 1), (0, 0))}, "1 and 3 coincide"),
        ({"path": path((0, 0), (1, 1), (2, 0), cranks=(0, 50, 50))}, "2 and 3 coincide"),
        ({"path": path((0, 0), (1, 1), (2, 0), cranks=(0, 50, 20))}, "all rise or all fall"),
        ({"path": path((0, 0), (1, 1), (2, 0), (1, -1), (0, 0), cranks=range(0, 250, 50))}, "one turn from"),
        ({"path": path(*((x, 0) for x in range(101)))}, "100"),
        ({"function": LOGARITHM | {"x": [-1, 2]}}, "has no value at x = -1"),
        ({"function": LOGARITHM | {"formula": "x^2", "x": [-1, 1]}}, "one value at both ends"),
        ({"function": LOGARITHM | {"input": [0, 400]}}, "more than one turn"),
        ({"function": LOGARITHM, "limits": {"error": "1 mm"}}, "limits.error"),
        ({"function": LOGARITHM, "limits": {"angle_error": 1}}, "use error"),
        ({"rocker": {"swing": 40}, "fixed_pivots": [[1, 1], [1, 1]]}, "pivots coincide"),
        ({"rocker": {"swing": 40}, "fixed_pivots": [[1, 1]]}, "expected two points"),
        ({"rocker": {"swing": 40}, "fixed_pivots": PIVOTS, "moving_pivots": PIVOTS}, "fixed_pivots or moving_pivots"),
        ({"rocker": {"swing": 40}, "limits": {"pivots_within": PIVOTS}}, "a width and a height"),
        ({"rocker": {"swing": 40}, "limits": {"longest_link": 5, "shortest_link": 6}}, "less than longest_link"),
    ],
)
def test_bad_input_names_its_cause(task, words):
    with pytest.raises(mechkit.InputError, match=words):
        mechkit.solve(task, "synthesis")


def test_a_four_bar_that_would_have_to_be_taken_apart_is_not_offered():
    positions = [position(BAR, 30), position(BAR, 90), position(BAR._replace(side=-1), 150)]
    assert "taken apart" in refusal({"positions": positions, "fixed_pivots": PIVOTS})


def test_a_four_bar_that_locks_between_two_targets_is_not_offered():
    double_rocker = FourBar(0j, 100 + 0j, 90, 40, 80, 1, 0.5 + 0.4j)
    positions = [position(double_rocker, crank) for crank in (-50, 40, 60)]
    assert "dead point" in refusal({"positions": positions, "fixed_pivots": PIVOTS})


def test_a_four_bar_that_meets_the_targets_out_of_order_is_not_offered():
    positions = [position(BAR, crank) for crank in (0, 140, 70, 210, 280)]
    assert "out of order" in refusal({"positions": positions})


@pytest.mark.parametrize(
    ("limits", "words"),
    [
        ({"transmission_angle": 70}, "limits.transmission_angle"),
        ({"longest_link": 90}, "limits.longest_link"),
        ({"shortest_link": 50}, "crank link is 1.5748 in long, and limits.shortest_link"),
        ({"pivots_within": [[-10, -10], [50, 10]]}, "limits.pivots_within"),
        ({"moving_pivots_within": [[0, 0], [50, 50]]}, "outside limits.moving_pivots_within"),
    ],
)
def test_the_limit_in_the_way_is_named(limits, words):
    positions = [position(BAR, crank) for crank in (30, 90, 150)]
    assert words in refusal({"positions": positions, "fixed_pivots": PIVOTS, "limits": limits})


def test_a_crank_that_cannot_go_round_is_named():
    task = {"function": LOGARITHM, "fixed_pivots": PIVOTS, "limits": {"full_turn": True}}
    assert "limits.full_turn" in refusal(task)


def test_a_path_out_of_reach_names_the_longest_link():
    assert "limits.longest_link" in refusal({"path": path((0, 0), (100, 20), (200, 0)), "limits": {"longest_link": 10}})


@pytest.mark.parametrize("rocker", [{"swing": 150, "time_ratio": 2}, {"swing": 200}, {"swing": 60, "time_ratio": 50}])
def test_a_swing_beyond_reach_names_the_transmission_angle(rocker):
    assert "transmission angle" in refusal({"rocker": rocker})


def test_a_body_that_only_turns_needs_a_hinge():
    places = {angle: cmath.rect(254, math.radians(angle)) + 25.4 for angle in (0, 30, 70)}
    positions = [{"at": [place.real, place.imag], "angle": angle} for angle, place in places.items()]
    assert "about the point (1.0000 in, 0.0000 in)" in refusal({"positions": positions})


def test_a_stated_error_lets_a_near_answer_stand_in_for_an_exact_one():
    task = sampled_task(random.Random(2), "positions", 3, "fixed_pivots")
    exact = mechkit.solve(task).summary
    task["limits"]["transmission_angle"] = exact["min_transmission_angle_deg"] + 0.5
    assert "limits.transmission_angle" in refusal(task)
    task["limits"] |= {"error": 0.05 * exact["crank_mm"], "angle_error": 2}
    assert mechkit.solve(task).status == "pass"
