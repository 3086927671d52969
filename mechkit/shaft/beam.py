"""Bending of a beam on any number of supports, by the force method. Units are N and mm.

The unknowns are the moments over the inner supports, which keeps the equations well conditioned however stiff a
bearing is. Both planes are solved at once, as y + iz.
"""

from typing import NamedTuple

import numpy as np

from mechkit.arrays import Array
from mechkit.shaft.material import Material
from mechkit.shaft.mesh import Mesh
from mechkit.shaft.supports import Supports


class Loading(NamedTuple):
    """What the loads alone give, summed from the left, and what is left of them past the right end."""

    shear: Array
    moment: Array
    shear_beyond: complex
    moment_beyond: complex


class Bending(NamedTuple):
    """`moment` is EI·y'', `shear` the sum of the forces to the left, and `slope` the section's rotation."""

    shear: Array
    moment: Array
    slope: Array
    deflection: Array
    reactions: Array
    """In the order of the supports along the shaft."""
    clamp_couples: Array
    """The jump in the moment at each support."""


def loading(
    mesh: Mesh,
    forces: Array,
    couples: Array | None = None,
    spread_forces: Array | None = None,
    spread_couples: Array | None = None,
) -> Loading:
    """Point loads at the edges, and loads per mm along the shaft. A couple is the jump that it gives the moment."""
    shear = mesh.steps_of(forces)
    if spread_forces is not None:
        shear = shear + mesh.integral(spread_forces)
    moment = mesh.integral(shear if spread_couples is None else shear + spread_couples)
    last_couple = 0.0
    if couples is not None:
        moment += mesh.steps_of(couples)
        last_couple = couples[-1]
    return Loading(shear, moment, shear[-1, -1] + forces[-1], moment[-1, -1] + last_couple)


def cowper_factor(bore_ratio: Array, poisson: float) -> Array:
    """κ = 6(1 + ν)(1 + m²)² / ((7 + 6ν)(1 + m²)² + (20 + 12ν) m²) for a tube of bore ratio m, after Cowper."""
    hollowness = (bore_ratio / (1 + bore_ratio**2)) ** 2
    return np.asarray(6 * (1 + poisson) / (7 + 6 * poisson + (20 + 12 * poisson) * hollowness))


class Beam:
    def __init__(self, mesh: Mesh, supports: Supports, material: Material, with_shear: bool) -> None:
        self.mesh = mesh
        self.supports = supports
        self.bending_compliance = 1 / (material.elastic_modulus * mesh.inertia)
        self.shear_compliance = None
        # Each inner state must do no work on the true deformation.
        self._work_per_moment = supports.moments[:-2] * (mesh.weights * self.bending_compliance).ravel()
        work = self._work_per_moment @ supports.moments.T
        work += supports.reactions[:-2] * supports.softness @ supports.reactions.T
        if with_shear:
            shear_area = cowper_factor(mesh.bore / mesh.diameter, material.poisson) * mesh.area
            self.shear_compliance = 1 / (material.shear_modulus * shear_area)
            self._work_per_shear = supports.shears[:-2] * (mesh.weights * self.shear_compliance).ravel()
            work += self._work_per_shear @ supports.shears.T
        self._inner_work = work[:, :-2]
        self._end_work = work[:, -2:]
        self._inverse = np.linalg.inv(self._inner_work) if len(work) else self._inner_work

    def solve(self, load: Loading) -> Bending:
        mesh, supports = self.mesh, self.supports
        states = self._state_sizes(load)
        shear = load.shear + (states @ supports.shears).reshape(-1, 7)
        moment = load.moment + (states @ supports.moments).reshape(-1, 7)
        reactions = states @ supports.reactions
        slope = mesh.integral(moment * self.bending_compliance)
        gradient = slope if self.shear_compliance is None else slope - shear * self.shear_compliance
        deflection = mesh.integral(gradient)

        # The beam is set down on a clamp, or on its outer bearings; the other supports then fit by themselves.
        sink = -reactions * supports.softness - deflection.ravel()[supports.nodes]
        if supports.clamps:
            pivot = supports.clamps[0]
            tilt = -slope.item(supports.nodes[pivot])
        else:
            pivot = 0
            tilt = (sink[-1] - sink[0]) / (supports.x[-1] - supports.x[0])
        deflection += tilt * (mesh.x - supports.x[pivot]) + sink[pivot]
        return Bending(shear, moment, slope + tilt, deflection, reactions, states @ supports.couples)

    def _state_sizes(self, load: Loading) -> Array:
        """How much of each unit state the loads call for."""
        overhang = self.mesh.end - self.supports.x[-1]
        ends = np.array([load.shear_beyond * overhang - load.moment_beyond, -load.shear_beyond])
        if not len(self._inverse):
            return ends
        work = self._work_per_moment @ load.moment.ravel() + self._end_work @ ends
        if self.shear_compliance is not None:
            work += self._work_per_shear @ load.shear.ravel()
        inner = -self._inverse @ work
        inner -= self._inverse @ (work + self._inner_work @ inner)  # regains the digits that a very soft bearing costs
        return np.concatenate([inner, ends])
