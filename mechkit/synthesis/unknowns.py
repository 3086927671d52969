"""What the search may change in a four-bar, as the columns of a matrix."""

import numpy as np

from mechkit.arrays import Array
from mechkit.synthesis.four_bars import CRANK_PIN, CRANK_PIVOT, ROCKER_PIN, ROCKER_PIVOT, TRACER
from mechkit.synthesis.task import Task


def point_moves(task: Task) -> Array:
    """A row for each unknown: how it moves O, Q, A, B and P."""
    only = np.eye(5, dtype=complex)
    if not task.has_point:
        only[CRANK_PIN, TRACER] = 1
    free = [TRACER] if task.has_point else []
    if task.fixed_pivots is None:
        free += [CRANK_PIVOT, ROCKER_PIVOT]
    if task.moving_pivots is None:
        free += [CRANK_PIN, ROCKER_PIN]
    if task.purpose != "function":
        return np.array([only[point] * axis for point in free for axis in (1, 1j)])
    # A function gives the crank's direction, which leaves only its length.
    along_crank = np.exp(1j * task.cranks[0])
    if task.moving_pivots is not None:
        return np.array([only[CRANK_PIVOT] * along_crank, only[ROCKER_PIVOT], only[ROCKER_PIVOT] * 1j])
    moves = [only[CRANK_PIN] * along_crank, only[ROCKER_PIN], only[ROCKER_PIN] * 1j]
    if task.fixed_pivots is None:
        moves += [only.sum(axis=0).clip(max=1) * axis for axis in (1, 1j)]
        moves += [only[ROCKER_PIVOT]] if task.has_level_ground else [only[ROCKER_PIVOT], only[ROCKER_PIVOT] * 1j]
    return np.array(moves)


def turn_moves(task: Task) -> Array:
    """A row for each unknown: how it changes the crank's turn to each target. Timed targets move together."""
    is_free = np.isnan(task.cranks)
    movable = slice(1, -1 if task.is_closed else None)
    moves = list(np.eye(task.target_count)[movable][is_free[movable]])
    if is_free[0] and not is_free.all():
        moves.append(1.0 * ~is_free)
    return np.array(moves).reshape(-1, task.target_count)


def spare_unknowns(task: Task) -> int:
    """How many more unknowns there are than conditions. Above 0, exact answers come in families."""
    conditions = {"positions": 3 * task.target_count - 1, "path": 2 * task.target_count, "function": task.target_count}[
        task.purpose
    ]
    is_floating = task.purpose == "function" and not task.has_pivots  # its place and scale change nothing
    return len(point_moves(task)) + len(turn_moves(task)) - conditions - 3 * is_floating + 2 * task.is_closed


def has_few_answers(task: Task) -> bool:
    """Whether a construction gives all the exact answers that there are."""
    return task.has_closed_form and spare_unknowns(task) <= 0
