"""The limits of a task in the search's units, with the defaults that stand in for those not given."""

import math
from typing import NamedTuple

import numpy as np

from mechkit.arrays import Array
from mechkit.synthesis.model import SynthesisDesign
from mechkit.synthesis.task import Task

DEAD_ANGLE = math.radians(0.1)
"""A transmission angle below this is a dead point, whatever the limit."""
USUAL_LENGTHS = (0.1, 4.0)
"""The shortest link, in spreads of the places, and the longest, in task sizes."""
WIDE_LENGTHS = (0.005, 20.0)
"""The same for an exact answer, where the usual lengths give none."""
_GROUND_PLAY = 1e-4  # the search needs a little room
_GROUND, _COUPLER, _ARM = 0, 2, 4


class Bounds(NamedTuple):
    transmission: float
    full_turn: bool
    shortest: Array
    longest: Array
    """Both are by link, in the order of LINK_NAMES."""
    lowest: Array
    highest: Array
    """Both are for x and y of O, Q, A and B."""

    @property
    def has_set_ground(self) -> bool:
        """Whether the ground must be one task size long, since nothing else sets the scale."""
        return bool(self.longest[_GROUND] - self.shortest[_GROUND] < 3 * _GROUND_PLAY)

    @property
    def has_box(self) -> bool:
        return bool(np.isfinite(self.lowest).any())


def bounds_of(design: SynthesisDesign, task: Task, lengths: tuple[float, float] = USUAL_LENGTHS) -> Bounds:
    """`lengths` are the defaults. What the given pivots settle is left without a bound."""
    limits = design.limits
    shortest, longest = lengths
    if task.has_point:
        shortest *= task.spread
    if design.rocker:
        shortest *= 1.5 * math.sin(math.radians(min(design.rocker.swing, 180) / 2))
    if limits.shortest_link:
        shortest = limits.shortest_link / task.size
        longest = max(longest, lengths[1] * shortest)
    if limits.longest_link:
        longest = limits.longest_link / task.size
        shortest = shortest if limits.shortest_link else shortest * min(longest, 1.0)
    bounds = Bounds(
        transmission=max(math.radians(limits.transmission_angle), DEAD_ANGLE),
        full_turn=design.turns_fully,
        shortest=np.full(5, shortest),
        longest=np.full(5, longest),
        lowest=np.full(8, -np.inf),
        highest=np.full(8, np.inf),
    )
    bounds.shortest[_ARM] = 0.0
    if limits.pivots_within and not design.fixed_pivots:
        _set_box(bounds, slice(0, 4), task.scaled(limits.pivots_within))
    if limits.moving_pivots_within and not design.moving_pivots:
        _set_box(bounds, slice(4, 8), task.scaled(limits.moving_pivots_within))
    if task.has_pivots:
        settled = _GROUND if design.fixed_pivots else _COUPLER
        bounds.shortest[settled], bounds.longest[settled] = 0.0, np.inf
    elif not task.has_point and not (limits.shortest_link or limits.longest_link or bounds.has_box):
        bounds.shortest[_GROUND], bounds.longest[_GROUND] = 1 - _GROUND_PLAY, 1 + _GROUND_PLAY
    return bounds


def _set_box(bounds: Bounds, coordinates: slice, corners: Array) -> None:
    bounds.lowest[coordinates] = [corners.real.min(), corners.imag.min()] * 2
    bounds.highest[coordinates] = [corners.real.max(), corners.imag.max()] * 2


def loosest_bounds() -> Bounds:
    """Little more than that the four-bar can move: for finding out which limit stands in the way."""
    shortest, longest = WIDE_LENGTHS
    unbounded = np.full(8, np.inf)
    return Bounds(10 * DEAD_ANGLE, False, np.array([shortest] * 4 + [0.0]), np.full(5, longest), -unbounded, unbounded)
