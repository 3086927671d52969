"""Many four-bars at once, one to a row."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mechkit.arrays import Array
from mechkit.linkage.dyads import pin_arm, pin_margin
from mechkit.linkage.pose import cross

POINT_NAMES = "OQABP"
CRANK_PIVOT, ROCKER_PIVOT, CRANK_PIN, ROCKER_PIN, TRACER = range(5)
LINK_NAMES = ("ground", "crank", "coupler", "rocker", "A-P")
LINK_STARTS = np.array([CRANK_PIVOT, CRANK_PIVOT, CRANK_PIN, ROCKER_PIVOT, CRANK_PIN])
LINK_ENDS = np.array([ROCKER_PIVOT, CRANK_PIN, ROCKER_PIN, ROCKER_PIN, TRACER])


class FourBars(NamedTuple):
    points: Array
    """O, Q, A, B and P at the first target, which also fixes the branch. Where a task has no P, it lies on A."""
    turns: Array
    """The crank's turn from the first target to each one."""

    @property
    def rows(self) -> int:
        return len(self.points)

    @property
    def links(self) -> Array:
        """The vectors of LINK_NAMES at the first target."""
        return np.asarray(self.points[:, LINK_ENDS] - self.points[:, LINK_STARTS])

    @property
    def sense(self) -> Array:
        """A column: +1 where the crank goes counter-clockwise, and else −1."""
        return np.where(self.turns[:, -1:] < 0, -1.0, 1.0)

    def take(self, rows: Array | slice | list[int]) -> "FourBars":
        return FourBars(self.points[rows], self.turns[rows])


def joined(groups: Sequence[FourBars]) -> FourBars:
    points = np.concatenate([group.points for group in groups])
    return FourBars(points, np.concatenate([group.turns for group in groups]))


def squared(vector: Array) -> Array:
    return np.asarray(vector.real**2 + vector.imag**2)


class Poses(NamedTuple):
    """The vectors O-A, A-B and Q-B at each target, and their rotations from the first as unit complex numbers."""

    crank: Array
    coupler: Array
    rocker: Array
    crank_rotation: Array
    coupler_rotation: Array
    area: Array
    """coupler × rocker, whose sign is the branch."""


def poses_of(bars: FourBars, least_margin: float = 0.0) -> Poses:
    """On the branch of the first pose.

    A loop that cannot close is left open, as if sin²μ were `least_margin`, so that a search can find its way back.
    """
    ground, first_crank, first_coupler, first_rocker, _ = bars.links.T[..., None]
    coupler_length, rocker_length = np.abs(first_coupler), np.abs(first_rocker)
    crank_rotation = np.exp(1j * bars.turns)
    crank = first_crank * crank_rotation
    diagonal = ground - crank
    square = squared(diagonal)
    margin = np.maximum(pin_margin(square, coupler_length, rocker_length), least_margin)
    area = np.sqrt(margin) * np.copysign(coupler_length * rocker_length, cross(first_coupler, first_rocker))
    coupler = pin_arm(diagonal, square, coupler_length, rocker_length, area)
    return Poses(crank, coupler, coupler - diagonal, crank_rotation, coupler * (1 / first_coupler), area)


def wrapped(angle: Array) -> Array:
    """Within half a turn of zero."""
    return np.asarray(angle - 2 * np.pi * np.rint(angle / (2 * np.pi)))
