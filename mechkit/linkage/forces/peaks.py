"""The true peaks of a linkage's forces. One that has no bound is infinite."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from mechkit.arrays import Array
from mechkit.linkage.forces.loading import Balance, Loading
from mechkit.linkage.forces.table import ForceColumns, inertia_force
from mechkit.linkage.peaks import named_maxima, polished
from mechkit.linkage.statics.equilibrium import is_regular
from mechkit.linkage.statics.friction import is_unaided, locking_ratio
from mechkit.numerics.peaks import Peak

_NODES = np.linspace(0.0, 1.0, 9)
_MOST_FINE_PIECES = 5000
_DEAD_RATIO = 1e5
"""A locking ratio beyond this is that of a dead point, where it has no bound."""
_APPROACH = np.array([1e-3, 1e-4, 1e-5])
"""Distances from a singular pose, in the chain's unit of input."""


class Jamming(NamedTuple):
    ratio: Peak
    """The friction over the least that can lock."""
    stage: int
    """Its place in `Reactions.rubbing`."""
    is_locked: bool
    """Whether no effort can move the linkage there, against the loads that it has."""


class ForcePeaks(NamedTuple):
    forward: Peak
    """The greatest effort, in the unit of its column."""
    backward: Peak
    """The greatest of the effort's negative."""
    pins: dict[str, Peak]
    """By the name of the column."""
    frame: dict[str, Peak]
    """By the name of the column."""
    jamming: Jamming | None
    singular: list[float]
    """The inputs of dead points and flat poses."""

    @property
    def effort(self) -> Peak:
        return max(self.forward, self.backward)


def force_grid(loading: Loading) -> Array:
    """The motion's grid, cut at the rows of the load tables, and finer where a formula may have a narrow peak."""
    grid = loading.motion.grid_over(*sorted(loading.design.drive.span))
    corners = [curve.corners for curves in loading.curves for curve in curves if len(curve.corners)]
    if grid[0, 0] == grid[-1, -1] or not (loading.has_formula or corners):
        return grid
    edges = grid if loading.has_formula and grid.size < _MOST_FINE_PIECES else grid[:, ::8]
    edges = np.unique(np.concatenate([edges.ravel(), *corners]))
    return np.asarray(edges[:-1, None] * (1 - _NODES) + edges[1:, None] * _NODES)


def force_peaks(columns: ForceColumns, grid: Array) -> ForcePeaks:
    loading = columns.loading

    def values(q: Array) -> dict[Any, Any]:
        balance = loading.balance(loading.motion.recall(q))
        exist = balance.reactions.exist
        found = _forces(columns, balance)
        if not exist.all():
            found = {key: np.where(exist, value, np.nan) for key, value in found.items()}
        return found | _locking(balance)

    def values_near_singular(q: Array) -> dict[Any, Any]:
        return _forces(columns, loading.balance(loading.motion.at(q)))

    peaks = named_maxima(values, grid)
    if loading.has_formula:
        peaks = polished(values, grid, peaks)
    jamming = _jamming(peaks)
    singular = _singular_inputs(loading)
    for q in singular:
        for key in _unbounded_near(q, loading, values_near_singular):
            peaks[key] = Peak(math.inf, q)
    for key, peak in peaks.items():
        if jamming and jamming.is_locked:
            peaks[key] = Peak(math.inf, jamming.ratio.at)
        elif peak.value == -math.inf:  # the range is one singular pose
            peaks[key] = Peak(math.inf, peak.at)

    def named(group: str) -> dict[str, Peak]:
        return {name: peak for (kind, name), peak in peaks.items() if kind == group}

    effort = named("effort")
    return ForcePeaks(effort["forward"], effort["backward"], named("pin"), named("frame"), jamming, singular)


def _forces(columns: ForceColumns, balance: Balance) -> dict[Any, Any]:
    loading = columns.loading
    effort = balance.reactions.effort * columns.effort_scale
    force, moment = loading.statics.on_frame(balance.reactions.bodies)
    found = {("effort", "forward"): effort, ("effort", "backward"): -effort}
    found |= {("pin", name): size for name, size in columns.sizes(balance)}
    found["frame", "shaking_force_n"] = np.abs(force)
    found["frame", "shaking_moment_nm"] = np.abs(moment) * 1e-3
    if loading.design.masses and not loading.is_static:
        found["frame", "inertia_force_n"] = np.abs(inertia_force(balance))
    return found


def _locking(balance: Balance) -> dict[Any, Any]:
    """Each stage's locking ratio: everywhere, and only where no load helps its sliders along."""
    found = {}
    for stage, rubbing in enumerate(balance.reactions.rubbing):
        ratio = locking_ratio(rubbing.feedback)
        found["ratio", stage] = ratio
        found["unaided", stage] = np.where(is_unaided(rubbing.frictionless, rubbing.feedback, ratio), ratio, 0.0)
    return found


def _jamming(peaks: dict[Any, Peak]) -> Jamming | None:
    stages = [stage for kind, stage in peaks if kind == "ratio"]
    if not stages:
        return None
    is_locked = any(peaks["unaided", stage].value >= 1 for stage in stages)
    ratios = {stage: peaks["unaided" if is_locked else "ratio", stage] for stage in stages}
    stage = max(ratios, key=ratios.__getitem__)
    ratio, at = ratios[stage]
    return Jamming(Peak(max(ratio, 0.0) if ratio < _DEAD_RATIO else math.inf, at), stage, is_locked)


def _singular_inputs(loading: Loading) -> list[float]:
    low, high = sorted(loading.design.drive.span)
    inputs = np.unique(np.clip([low, high, *loading.motion.flats], low, high))
    return list(inputs[~is_regular(loading.motion.at(inputs))].tolist())


def _unbounded_near(q: float, loading: Loading, values: Callable[[Array], dict[Any, Any]]) -> list[Any]:
    """Those values that rise by ever greater steps on the way to a singular pose."""
    low, high = sorted(loading.design.drive.span)
    unbounded = []
    for side in (-1.0, 1.0):
        if low <= q + side * 1e-7 * loading.motion.chain.unit <= high:
            for key, value in values(q + side * _APPROACH * loading.motion.chain.unit).items():
                far, near, nearest = np.broadcast_to(value, 3)
                if nearest - near > max(1.5 * abs(near - far), 1e-3 * abs(far), 1e-6):
                    unbounded.append(key)
    return unbounded
