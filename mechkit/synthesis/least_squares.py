"""Levenberg-Marquardt on many four-bars at once, with geodesic acceleration and an augmented Lagrangian.

The misses are the residuals. Each excess over a bound is one more, weighted in step with the misses, and shifted after
each pass by what is left of it, so that an answer that rests on a limit ends just inside it.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mechkit.arrays import Array
from mechkit.synthesis.bounds import Bounds
from mechkit.synthesis.excesses import Excesses
from mechkit.synthesis.four_bars import FourBars, Poses, poses_of
from mechkit.synthesis.misses import miss_slopes, misses
from mechkit.synthesis.task import Task
from mechkit.synthesis.unknowns import point_moves, turn_moves

_CLEARANCE = 2e-5  # kept to every bound
_PROBE = 0.1  # share of a step at which its curvature is measured
_ROUNDING = 1e-28  # a sum of squares that cannot get smaller
_DAMPING = (1e-15, 1e-3, 1e6)  # least, first and greatest


class Fit(NamedTuple):
    """The state of a search, a row for each four-bar."""

    points: Array
    turns: Array
    damping: Array
    weight: Array
    shift: Array

    @property
    def bars(self) -> FourBars:
        return FourBars(self.points, self.turns)

    def take(self, rows: Array) -> "Fit":
        return Fit(*(part[rows] for part in self))


class Pass(NamedTuple):
    """So many steps, for so many of the best."""

    rows: int
    steps: int


class LeastSquares:
    """`emphasis` is a factor for each of the misses."""

    def __init__(self, task: Task, bounds: Bounds, emphasis: Array | float = 1.0) -> None:
        self.task, self.bounds, self.emphasis = task, bounds, np.reshape(emphasis, -1)
        self.point_moves, self.turn_moves = point_moves(task), turn_moves(task)
        self.least_margin = min(math.sin(bounds.transmission) ** 2 / 4, 0.01)

    def improved(self, starts: FourBars, passes: Sequence[Pass]) -> FourBars:
        """The four-bars that are left after the last pass. Some may still break a bound."""
        shift = np.zeros_like(Excesses(self.task, self.bounds, starts).values)
        damping, weight = np.full(starts.rows, _DAMPING[1]), np.ones((starts.rows, 1))
        fit = Fit(starts.points, starts.turns, damping, weight, shift)
        for rows, steps in passes:
            costs = self._costs(fit)
            fit = fit.take(np.argsort(costs, kind="stable")[: min(rows, np.isfinite(costs).sum())])
            fit = self._reweighted(fit)
            self._descend(fit, steps)
            excess = Excesses(self.task, self.bounds, fit.bars).values + _CLEARANCE
            fit = fit._replace(shift=(fit.shift + excess).clip(0.0, 0.1))
        return self._pushed_inside(fit)

    def _pushed_inside(self, fit: Fit) -> FourBars:
        """A few steps against very stiff bounds, for those that are still outside."""
        rows = np.flatnonzero(Excesses(self.task, self.bounds, fit.bars).worst > 0)
        outside = fit.take(rows)
        damping = outside.damping.clip(1e-6, _DAMPING[1])
        outside = outside._replace(weight=10 + 100 * outside.weight, shift=0 * outside.shift, damping=damping)
        self._descend(outside, 6)
        fit.points[rows], fit.turns[rows] = outside.points, outside.turns
        return fit.bars

    def _reweighted(self, fit: Fit) -> Fit:
        """A stiffer weight would slow the way along a curved bound, and a softer one would not hold it."""
        miss = np.linalg.norm(self._misses(fit.bars, self._poses(fit.bars)), axis=1, keepdims=True)
        excess = Excesses(self.task, self.bounds, fit.bars).worst[:, None].clip(0.0, 0.02)
        weight = (15 * (miss + excess)).clip(3e-3, 10.0)
        shift = (fit.shift * (fit.weight / weight) ** 2).clip(max=2 * fit.shift)
        return fit._replace(weight=weight, shift=shift, damping=fit.damping.clip(max=_DAMPING[1]))

    def _poses(self, bars: FourBars) -> Poses:
        return poses_of(bars, self.least_margin)

    def _misses(self, bars: FourBars, poses: Poses) -> Array:
        return np.asarray(self.emphasis * misses(self.task, bars, poses))

    def _residuals(self, fit: Fit, poses: Poses, excesses: Excesses, is_active: Array | None = None) -> Array:
        excess = excesses.values + _CLEARANCE + fit.shift
        penalties = fit.weight * (np.maximum(excess, 0.0) if is_active is None else excess * is_active)
        return np.concatenate([self._misses(fit.bars, poses), penalties], axis=1)

    def _residuals_at(self, fit: Fit, is_active: Array | None = None) -> Array:
        return self._residuals(fit, self._poses(fit.bars), Excesses(self.task, self.bounds, fit.bars), is_active)

    def _costs(self, fit: Fit) -> Array:
        return np.asarray((self._residuals_at(fit) ** 2).sum(axis=1))

    def _descend(self, fit: Fit, steps: int) -> None:
        """Changes `fit` in place. A row drops out once it has settled."""
        rows = np.arange(len(fit.points))
        for _ in range(steps):
            if not len(rows):
                return
            trial, cost = self._trial(fit.take(rows))
            trial_cost = self._costs(trial)
            is_better = trial_cost < cost
            fit.points[rows[is_better]] = trial.points[is_better]
            fit.turns[rows[is_better]] = trial.turns[is_better]
            fit.damping[rows] = np.maximum(trial.damping * np.where(is_better, 0.2, 4.0), _DAMPING[0])
            has_settled = (np.abs(cost - trial_cost) < 1e-8 * cost) | (cost < _ROUNDING) | (trial.damping > _DAMPING[2])
            rows = rows[~has_settled]

    def _trial(self, fit: Fit) -> tuple[Fit, Array]:
        """One step on, and the cost before it."""
        poses, excesses = self._poses(fit.bars), Excesses(self.task, self.bounds, fit.bars)
        residuals = self._residuals(fit, poses, excesses)
        is_active = residuals[:, -fit.shift.shape[1] :] > 0
        jacobian = self._jacobian(fit.bars, poses, excesses, fit.weight * is_active)
        transposed = jacobian.transpose(0, 2, 1)
        normal = transposed @ jacobian
        diagonal = np.einsum("rii->ri", normal)
        diagonal += fit.damping[:, None] + 1e-15 * diagonal.max(axis=1, keepdims=True)

        def step_against(values: Array) -> Array:
            return np.asarray(-np.linalg.solve(normal, transposed @ values[..., None])[..., 0])

        velocity = step_against(residuals)
        probed = self._residuals_at(self._moved(fit, _PROBE * velocity), is_active)
        curvature = 2 / _PROBE * ((probed - residuals) / _PROBE - (jacobian @ velocity[..., None])[..., 0])
        acceleration = step_against(curvature)
        is_gentle = (acceleration**2).sum(axis=1) < 4 * (velocity**2).sum(axis=1)
        step = velocity + np.where(is_gentle[:, None], acceleration / 2, 0.0)
        return self._moved(fit, step), (residuals**2).sum(axis=1)

    def _jacobian(self, bars: FourBars, poses: Poses, excesses: Excesses, weights: Array) -> Array:
        """Indexed by four-bar, residual and unknown."""
        miss = miss_slopes(self.task, bars, poses)
        excess_by_point, excess_by_turn = excesses.slopes()
        by_point = np.concatenate(
            [miss.by_point * self.emphasis[:, None], excess_by_point * weights[..., None]], axis=1
        )
        by_coordinate = np.ascontiguousarray(by_point).view(float)
        jacobian = by_coordinate @ self.point_moves.view(float).T
        if not len(self.turn_moves):
            return np.asarray(jacobian)
        own_target = np.tile(self.turn_moves.T, (miss.by_turn.shape[1] // self.task.target_count, 1))
        own_target = own_target * self.emphasis[:, None]
        by_turn = [miss.by_turn[..., None] * own_target, (excess_by_turn * weights[..., None]) @ self.turn_moves.T]
        return np.concatenate([jacobian, np.concatenate(by_turn, axis=1)], axis=2)

    def _moved(self, fit: Fit, step: Array) -> Fit:
        of_points, of_turns = step[:, : len(self.point_moves)], step[:, len(self.point_moves) :]
        points = fit.points + of_points @ self.point_moves
        return fit._replace(points=points, turns=fit.turns + of_turns @ self.turn_moves)
