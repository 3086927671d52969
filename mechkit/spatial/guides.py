"""What each shape of guide asks of the pose."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mechkit.arrays import Array
from mechkit.errors import InputError, fault
from mechkit.inputs.formula import Formula, formula
from mechkit.numerics.quadrics import Equation, dot
from mechkit.numerics.taylor import Series
from mechkit.spatial.body import AS_DRAWN, COINCIDENT, UNKNOWNS, Body, across, turner, unit
from mechkit.spatial.model import Guide
from mechkit.spatial.rings import ring_of

# Coefficient rows over the pose, the drive's target and the constant 1.
_TERMS = np.eye(UNKNOWNS + 4)
POSE = _TERMS[:UNKNOWNS]
TARGET = _TERMS[UNKNOWNS:-1]
ONE = _TERMS[-1]


class Surface(NamedTuple):
    """A point kept where a formula is zero. `locator` and `center` give its place in the formula's unit."""

    function: Formula
    locator: Array
    center: Array

    def residual(self, x: Series) -> Series:
        place = x @ self.locator + self.center
        return self.function(place[:, :1], place[:, 1:2], place[:, 2:])

    def jacobian(self, x: Array) -> Array:
        place = x @ self.locator + self.center
        nudged = (Series([place[:, axis, None], np.eye(3)[axis]]) for axis in range(3))
        gradient = np.broadcast_to(self.function(*nudged).terms[1], place.shape)
        return np.asarray(gradient @ self.locator.T)[:, None]


def vanishing(components: Array) -> list[Equation]:
    return [[(component, ONE)] for component in components]


def quadrics_of(guide: Guide, body: Body, path: str) -> Iterator[Equation]:
    """The equations of a guide that is given by its shape."""
    drawn = body.drawn[guide.point]
    point = body.locator(guide.point).T @ POSE

    def offset(origin: Array | tuple[float, ...]) -> Array:
        return np.asarray(point - np.outer(body.scaled(origin), ONE))

    def at_distance(arm: Array, radius: float) -> Equation:
        square = (radius / body.size) ** 2
        return [*dot(arm, arm), (-square * ONE, ONE)]

    if guide.sphere:
        distance = float(np.linalg.norm(drawn - guide.sphere.center))
        if distance < COINCIDENT:
            raise InputError(fault(path, "the point is drawn at the centre; to fix a point, write `fixed: true`"))
        yield at_distance(offset(guide.sphere.center), guide.sphere.radius or distance)
    if round_shape := guide.circle or guide.cylinder:
        ring = ring_of(round_shape, drawn, path)
        yield at_distance(across(ring.axis) @ offset(ring.center), ring.radius)
        if guide.circle:
            yield [(ring.axis @ offset(ring.center), ONE)]
    if guide.plane:
        yield [(unit(guide.plane.normal) @ offset(drawn), ONE)]
    if guide.line:
        yield from vanishing(across(unit(guide.line.direction)) @ offset(drawn))
    if guide.fixed:
        yield from vanishing(offset(drawn))
    if guide.strut:
        axis = guide.strut.through - drawn
        if np.linalg.norm(axis) < COINCIDENT:
            raise InputError(fault(path, "the point is drawn at `through`; guide another point of the strut's axis"))
        # The line to the mount stays square to two directions of the body.
        for sideways in across(unit(axis)):
            yield dot(turner(sideways).T @ POSE, offset(guide.strut.through))


def surfaces_of(guide: Guide, body: Body, length_unit: float, path: str) -> Iterator[Surface]:
    """The equations of a guide that is given by formulas, whose lengths are in units of `length_unit` mm."""
    for text in guide.formulas:
        locator = body.locator(guide.point) * (body.size / length_unit)
        surface = Surface(formula(text, "xyz"), locator, body.center / length_unit)
        value = surface.residual(Series([AS_DRAWN[None]])).terms[0]
        slope = np.abs(surface.jacobian(AS_DRAWN[None])).max()
        if not (np.isfinite(value).all() and 1e-150 < slope < 1e150):
            remedy = "write a formula that changes sign at the surface"
            raise InputError(fault(path, f"has no value or no slope where {guide.point} is drawn; {remedy}"))
        yield surface
