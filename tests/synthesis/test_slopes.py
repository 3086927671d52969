"""The search's exact slopes against central differences."""

import random

import numpy as np
import pytest
from generators.synthesis import sampled_task

import mechkit
from mechkit.synthesis.bounds import bounds_of
from mechkit.synthesis.excesses import Excesses
from mechkit.synthesis.four_bars import FourBars, poses_of
from mechkit.synthesis.misses import miss_slopes, misses
from mechkit.synthesis.proposals import proposals
from mechkit.synthesis.task import task_of

STEP = 1e-6


@pytest.mark.parametrize("purpose", ["positions", "path", "function"])
def test_slopes_of_the_misses_and_of_the_excesses(purpose):
    design = mechkit.load(sampled_task(random.Random(5), purpose, 3, boxed=True))
    task, rng = task_of(design), np.random.default_rng(0)
    bounds = bounds_of(design, task)
    with np.errstate(all="ignore"):
        bars = proposals(design, task).take(slice(5))
    move = rng.normal(size=10).view(complex)
    move[4] = move[4] if task.has_point else move[2]
    turn = np.array([0, *rng.normal(size=2)])
    ahead, behind = (FourBars(bars.points + step * move, bars.turns + step * turn) for step in (STEP, -STEP))

    by_point, by_turn = miss_slopes(task, bars, poses_of(bars))
    exact = (by_point.conj() @ move).real + by_turn * np.resize(turn, by_turn.shape[1])
    change = misses(task, ahead, poses_of(ahead)) - misses(task, behind, poses_of(behind))
    np.testing.assert_allclose(exact, change / (2 * STEP), rtol=1e-5, atol=1e-6)

    by_point, by_turn = Excesses(task, bounds, bars).slopes()
    exact = (by_point.conj() @ move).real + by_turn @ turn
    change = Excesses(task, bounds, ahead).values - Excesses(task, bounds, behind).values
    is_near_a_bound = Excesses(task, bounds, bars).values > -1
    np.testing.assert_allclose(exact[is_near_a_bound], change[is_near_a_bound] / (2 * STEP), rtol=1e-5, atol=1e-6)
