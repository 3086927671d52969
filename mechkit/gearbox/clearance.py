"""Whether the parts have room: the narrowest gap between any two bodies that are not meant to touch."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mechkit.arrays import Array
from mechkit.gearbox.bodies import Body
from mechkit.gearbox.gears import Gears
from mechkit.messages import mm
from mechkit.result import Check, at_least

_TOUCHING = 1e-6  # mm
_ROWS_AT_ONCE = 200


class Gap(NamedTuple):
    """`radial` and `axial` are each negative where the two bodies overlap that way."""

    first: Body
    second: Body
    size: float
    radial: float
    axial: float

    @property
    def is_on_one_shaft(self) -> bool:
        return self.first.shaft == self.second.shaft


class _Rings(NamedTuple):
    """Bodies as columns of numbers."""

    center: Array
    left: Array
    right: Array
    inner: Array
    outer: Array

    @classmethod
    def of(cls, bodies: list[Body]) -> "_Rings":
        sizes = np.array([(body.ring.left, body.ring.right, body.ring.inner, body.ring.outer) for body in bodies])
        return cls(np.array([body.center for body in bodies]), *sizes.T)


def _gaps(these: _Rings, those: _Rings) -> tuple[Array, Array]:
    """Radial and axial, for each of these against each of those. A ring may lie beside another, or inside it."""
    these = _Rings(*(column[:, None] for column in these))
    distance = abs(these.center - those.center)
    beside = distance - these.outer - those.outer
    inside = np.maximum(these.inner - those.outer, those.inner - these.outer) - distance
    return np.maximum(beside, inside), np.maximum(these.left - those.right, those.left - these.right)


def narrowest_gaps(bodies: list[Body], gears: Gears) -> dict[str, Gap]:
    """By the name of the check: `bearing_clearance` where one of the two is a bearing, and `clearance` otherwise."""
    rings = _Rings.of(bodies)
    shafts = np.unique([body.shaft for body in bodies], return_inverse=True)[1]
    is_section = np.array([body.kind == "shaft" for body in bodies])
    is_bearing = np.array([body.kind == "bearing" for body in bodies])
    meant_to_touch = np.array(list(_meshing(bodies, gears)))
    found: dict[str, Gap] = {}
    for start in range(0, len(bodies), _ROWS_AT_ONCE):
        rows = slice(start, start + _ROWS_AT_ONCE)
        radial, axial = _gaps(_Rings(*(column[rows] for column in rings)), rings)
        overlaps = (radial < -_TOUCHING) & (axial < -_TOUCHING)
        is_same_shaft = shafts[rows, None] == shafts
        apart = np.hypot(np.maximum(radial, 0), np.maximum(axial, 0))
        sizes = np.where(overlaps, np.where(is_same_shaft, axial, radial), apart)
        # The parts of one shaft sit on its sections, and may butt against each other.
        sizes[is_same_shaft & (~overlaps | is_section[rows, None] | is_section)] = np.inf
        sizes[np.arange(len(bodies))[rows, None] == np.arange(len(bodies))] = np.inf
        here = meant_to_touch[(start <= meant_to_touch[:, 0]) & (meant_to_touch[:, 0] < rows.stop)]
        sizes[here[:, 0] - start, here[:, 1]] = np.inf
        has_bearing = is_bearing[rows, None] | is_bearing
        for name, counts in (("clearance", ~has_bearing), ("bearing_clearance", has_bearing)):
            row, column = np.unravel_index(np.where(counts, sizes, np.inf).argmin(), sizes.shape)
            size = float(sizes[row, column])
            if counts[row, column] and size < (found[name].size if name in found else np.inf):
                across, along = float(radial[row, column]), float(axial[row, column])
                found[name] = Gap(bodies[start + row], bodies[column], size, across, along)
    return found


def _meshing(bodies: list[Body], gears: Gears) -> Iterator[tuple[int, int]]:
    """A gear with its mate, and with the shaft under its mate's teeth: the pair's own checks judge those."""
    for index, body in enumerate(bodies):
        for mate in (gears.mate(role) for role in body.gear.roles) if body.gear else ():
            root, (left, right) = mate.teeth.df / 2 + _TOUCHING, (mate.at - mate.width / 2, mate.at + mate.width / 2)
            for other_index, other in enumerate(bodies):
                is_under = other.kind == "shaft" and other.shaft == mate.shaft.name and other.ring.outer <= root
                is_under = (
                    is_under and not mate.teeth.internal and other.ring.left <= right and left <= other.ring.right
                )
                if other.gear is mate or is_under:
                    yield from ((index, other_index), (other_index, index))


def clearance_check(name: str, gap: Gap, least: float) -> Check:
    subject = f"The gap between {gap.first.title} and {gap.second.title}"
    if gap.is_on_one_shaft:
        return at_least(name, gap.size, 0.0, "mm", subject, "they overlap on their shaft, so move one along it")
    along = least - gap.axial
    remedy = f"move one of them {mm(along):.1f} along x, or change a stage's direction, teeth or module"
    return at_least(name, gap.size, least, "mm", subject, remedy)
