"""Least squares leaves the greatest miss larger than it need be. Lawson's reweighting evens the misses out."""

import numpy as np

from mechkit.arrays import Array
from mechkit.synthesis.bounds import Bounds
from mechkit.synthesis.four_bars import FourBars
from mechkit.synthesis.least_squares import LeastSquares, Pass
from mechkit.synthesis.misses import ANGLE_WEIGHT
from mechkit.synthesis.model import Limits
from mechkit.synthesis.nearness import NOTICEABLE, extents, stated_errors, target_misses
from mechkit.synthesis.ranking import allowed
from mechkit.synthesis.task import Task

_ROUNDS = 20
_PASSES = (Pass(1, 4),) * 3


def within_stated_errors(task: Task, bounds: Bounds, limits: Limits, best: FourBars) -> FourBars:
    """A four-bar near `best` that keeps to the stated errors where `best` does not; no row if there is none."""
    stated = np.array(stated_errors(task, limits))
    is_stated = ~np.isnan(stated)
    if not best.rows or not is_stated.any():
        return best.take([])
    most = np.where(is_stated, stated, NOTICEABLE * np.array(extents(task))).clip(min=1e-12)
    if not is_stated.all() and not task.has_closed_form:
        most = np.where(is_stated, most, np.maximum(most, 2 * np.max(target_misses(task, best), axis=(1, 2))))
    weights = np.ones((2, task.target_count))
    bars = best
    for _ in range(_ROUNDS):
        shares = np.concatenate(target_misses(task, bars)) / most[:, None]
        if shares.max() <= 1 and allowed(task, bounds, bars).rows:
            return best.take([]) if bars is best else bars
        # After a fit, the weighted mean of the misses is a lower bound on the greatest.
        is_hopeless = bars is not best and np.average(shares**2, weights=weights) > 1
        if is_hopeless or not shares.max() < 100:
            break
        weights = (weights * shares / (weights * shares).max()).clip(min=1e-6)
        bars = LeastSquares(task, bounds, _emphasis(task, weights, most)).improved(bars, _PASSES)
        if not bars.rows:
            break
    return best.take([])


def _emphasis(task: Task, weights: Array, most: Array) -> Array:
    """A factor for each of the `misses`."""
    distance = np.sqrt(weights[0]) * task.size / most[0]
    angle = np.sqrt(weights[1]) / (np.radians(most[1]) * ANGLE_WEIGHT)
    parts = {"path": [distance, distance], "positions": [distance, distance, angle], "function": [angle]}
    factors = np.concatenate(parts[task.purpose])
    return np.asarray(factors / factors.max())
