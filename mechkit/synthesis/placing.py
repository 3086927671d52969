"""A function or a crank-rocker works at any scale and place. This gives it one."""

import numpy as np

from mechkit.arrays import Array
from mechkit.synthesis.bounds import Bounds
from mechkit.synthesis.four_bars import CRANK_PIN, CRANK_PIVOT, FourBars
from mechkit.synthesis.task import Task

_ROOM = 1 - 1e-9


def on_pivots(task: Task, bars: FourBars) -> FourBars:
    """Moved, turned and scaled onto the given pivots."""
    first, pivots = (CRANK_PIN, task.moving_pivots) if task.fixed_pivots is None else (CRANK_PIVOT, task.fixed_pivots)
    assert pivots is not None
    start, end = bars.points[:, [first]], bars.points[:, [first + 1]]
    return bars._replace(points=pivots[0] + (bars.points - start) / (end - start) * (pivots[1] - pivots[0]))


def within_bounds(bars: FourBars, bounds: Bounds) -> FourBars:
    """With a ground of one task size, or as near to that as the bounds allow; in the middle of its box, or O at 0."""
    points = (bars.points - bars.points[:, [CRANK_PIVOT]]) / np.abs(bars.links[:, :1])
    if bounds.has_set_ground:
        return bars._replace(points=points)
    lengths = np.abs(bars._replace(points=points).links[:, :4])
    least = (bounds.shortest[:4] / lengths).max(axis=1) / _ROOM
    most = (bounds.longest[:4] / lengths).min(axis=1) * _ROOM
    boxes = [(points[:, pin : pin + 2], _corners(bounds, pin)) for pin in (CRANK_PIVOT, CRANK_PIN)]
    boxes = [(pair, corners) for pair, corners in boxes if np.isfinite(corners).all()]
    for pair, corners in boxes:
        span, room = pair[:, 1] - pair[:, 0], corners[1] - corners[0]
        most = np.fmin(most, _ROOM * np.fmin(room.real / np.abs(span.real), room.imag / np.abs(span.imag)))
    scale = np.minimum(np.maximum(least, 1.0), most)[:, None]
    points = points * scale
    if boxes:
        pair, corners = boxes[0]
        points += corners.mean() - scale * pair.mean(axis=1, keepdims=True)
    return bars._replace(points=points)


def _corners(bounds: Bounds, point: int) -> Array:
    axes = slice(2 * point, 2 * point + 2)
    return np.array([complex(*bounds.lowest[axes]), complex(*bounds.highest[axes])])
