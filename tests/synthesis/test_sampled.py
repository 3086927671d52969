"""Tasks sampled from random four-bars, for which an exact answer is known to exist."""

import random

import numpy as np
import pytest
from generators.synthesis import sampled_task
from helpers import example
from retrace import assert_no_metric_unit, assert_retraces, sentences
from synthesis.verdict import assert_sound

import mechkit

TARGET_COUNTS = {"positions": (2, 3, 4, 5, 7), "path": (3, 4, 5, 6, 8), "function": (2, 3, 4, 6)}


def any_task(seed):
    rng = random.Random(seed)
    purpose = rng.choice(["positions", "positions", "path", "path", "function"])
    count = rng.choice(TARGET_COUNTS[purpose])
    pivots = rng.choice([None, None, "fixed_pivots", "moving_pivots"])
    timed = rng.choice([(), range(count), range(count), rng.sample(range(count), 2)])
    return sampled_task(rng, purpose, count, pivots, timed, full_turn=rng.random() < 0.3, boxed=rng.random() < 0.3)


def test_at_least_95_percent_come_back_exact_and_no_candidate_has_a_defect():
    exact = 0
    for seed in range(60):
        task = any_task(seed)
        result = mechkit.solve(task)
        misses = [assert_sound(task, candidate()) for candidate in result.candidates]
        exact += misses[0] < 1e-8
    assert exact >= 57


@pytest.mark.parametrize(("purpose", "count"), [("positions", 8), ("path", 14), ("function", 7)])
def test_a_fit_to_disturbed_targets_is_as_near_as_the_four_bar_that_they_came_from(purpose, count):
    rng = random.Random(purpose)
    task = sampled_task(rng, purpose, count, "fixed_pivots", boxed=True)
    reach = 1e-3 * task["limits"]["longest_link"]
    for target in task[purpose]:
        if purpose == "function":
            target["output"] += rng.choice([-0.1, 0.1])
        else:
            target["at"][rng.randrange(2)] += rng.choice([-reach, reach])
    result = mechkit.solve(task)
    assert assert_sound(task, result) > 1e-6
    if purpose == "function":
        assert np.sum(result.tables["targets"]["error_deg"] ** 2) <= count * 0.1**2
    else:
        assert result.summary["squared_error_mm2"] <= count * reach**2
    assert "No exact answer" in result.notes[0]
    assert_retraces(result)


def test_the_seed_alone_decides_the_answer():
    task = sampled_task(random.Random(1), "path", 4)
    first, again, other = (mechkit.solve(task | {"seed": seed}).tables["candidates"] for seed in (3, 3, 4))
    np.testing.assert_equal(first, again)
    assert first["crank_mm"][0] != other["crank_mm"][0]


def test_candidates_differ_and_rank_by_transmission_angle_and_then_by_size():
    table = mechkit.solve(example("synthesis")).tables["candidates"]
    lengths = np.array([table[f"{name}_mm"] for name in ("ground", "crank", "coupler", "rocker", "point_distance")])
    ranks = list(zip(-np.floor(table["min_transmission_angle_deg"].clip(max=60)), lengths.sum(axis=0)))
    assert len(ranks) == 10 and ranks == sorted(ranks)
    pivots = np.array([table[f"{name}_x_mm"] + 1j * table[f"{name}_y_mm"] for name in "OQAB"]).T
    apart = np.abs(pivots[:, None] - pivots).max(axis=2)
    assert apart[np.triu_indices(10, 1)].min() > 0.1 * lengths.max(axis=0).min()


@pytest.mark.parametrize("name", ["", "-inch", "-path", "-function", "-rocker"])
def test_the_examples_retrace_and_speak_inches(name):
    result = mechkit.solve(example(f"synthesis{name}"), units="inch")
    assert result.status == "pass"
    assert {working.check for working in result.working()} == {check.name for check in result.checks}
    assert_retraces(result)
    assert_no_metric_unit(*sentences(result))
