"""Bending of a beam on any number of supports, by the force method. Units are N and mm.

The unknowns are the moments over the inner supports, which keeps the equations well conditioned however stiff a
bearing is. Both planes are solved at once, as y + iz.
"""

from typing import NamedTuple

import numpy as np

from mechkit.arrays import Array
from mechkit.shaft.material import Material
from mechkit.shaft.mesh import Mesh
from mechkit.shaft.model import ShaftDesign


class Loading(NamedTuple):
    """What the loads alone give, summed from the left; `beyond` is their shear and moment past the right end."""

    shear: Array
    moment: Array
    beyond: tuple[complex, complex]


class Bending(NamedTuple):
    """`moment` is EI·y'', `shear` the sum of the forces to the left, and `slope` the section's rotation."""

    shear: Array
    moment: Array
    slope: Array
    deflection: Array
    reactions: Array


def loading(
    mesh: Mesh,
    forces: Array,
    kinks: Array | None = None,
    spread: Array | None = None,
    spread_kinks: Array | None = None,
) -> Loading:
    """Point forces and jumps in the moment at the edges, and the same per mm along the shaft."""
    shear = mesh.steps_of(forces) if spread is None else mesh.steps_of(forces) + mesh.integral(spread)
    moment = mesh.integral(shear if spread_kinks is None else shear + spread_kinks)
    if kinks is not None:
        moment += mesh.steps_of(kinks)
    return Loading(shear, moment, (shear[-1, -1] + forces[-1], moment[-1, -1] + (0 if kinks is None else kinks[-1])))


def shear_stiffness(mesh: Mesh, material: Material) -> Array:
    """κGA, with Cowper's κ = 6(1 + ν)(1 + m²)² / ((7 + 6ν)(1 + m²)² + (20 + 12ν) m²) for a tube of bore ratio m."""
    nu, m2 = material.poisson, (mesh.bore / mesh.diameter) ** 2
    return np.asarray(3 * material.elastic_modulus * mesh.area / (7 + 6 * nu + (20 + 12 * nu) * m2 / (1 + m2) ** 2))


class Supports:
    """The states in which the reactions alone can hold the beam, with the bearings in their order along it.

    State j has a unit moment over bearing j and none over the others; the last is a unit shear past the last bearing.
    """

    def __init__(self, design: ShaftDesign, mesh: Mesh) -> None:
        self.edges = mesh.edge_of(bearing.at for bearing in design.bearings)
        self.order = np.argsort(self.edges)
        edges, count = self.edges[self.order], len(self.edges)
        self.x, self.nodes = mesh.edges[edges], mesh.sides_of(edges)[1]
        self.softness = np.array([1 / (bearing.stiffness or np.inf) for bearing in design.bearings])[self.order]
        over = np.eye(count + 1, count)
        shears = np.zeros((count + 1, count + 1))
        shears[:, 1:-1], shears[-1, -1] = (over[:, 1:] - over[:, :-1]) / (self.x[1:] - self.x[:-1]), 1.0
        span = np.searchsorted(edges, np.arange(len(mesh.x)), side="right").repeat(7)
        behind = np.maximum(span - 1, 0)
        self.shears = shears[1:, span]
        self.moments = over[1:, behind] + self.shears * (mesh.x.ravel() - self.x[behind])
        self.reactions = shears[1:, 1:] - shears[1:, :-1]


class Beam:
    def __init__(self, mesh: Mesh, supports: Supports, material: Material, with_shear: bool) -> None:
        self.mesh, self.supports = mesh, supports
        self.bending = 1 / (material.elastic_modulus * mesh.inertia)
        self.shearing = 1 / shear_stiffness(mesh, material) if with_shear else None
        # Each inner state must do no work on the true deformation.
        self._on_moment = supports.moments[:-2] * (mesh.weights * self.bending).ravel()
        work = self._on_moment @ supports.moments.T + supports.reactions[:-2] * supports.softness @ supports.reactions.T
        if self.shearing is not None:
            self._on_shear = supports.shears[:-2] * (mesh.weights * self.shearing).ravel()
            work += self._on_shear @ supports.shears.T
        self._on_inner, self._on_ends, self._inverse = work[:, :-2], work[:, -2:], np.linalg.inv(work[:, :-2])

    def solve(self, load: Loading) -> Bending:
        mesh, supports, (force, couple) = self.mesh, self.supports, load.beyond
        ends = np.array([force * (mesh.length - supports.x[-1]) - couple, -force])
        work = self._on_moment @ load.moment.ravel() + self._on_ends @ ends
        if self.shearing is not None:
            work += self._on_shear @ load.shear.ravel()
        inner = -self._inverse @ work
        inner -= self._inverse @ (work + self._on_inner @ inner)  # regains the digits that a very soft bearing costs
        states = np.concatenate([inner, ends])
        shear = load.shear + (states @ supports.shears).reshape(-1, 7)
        moment = load.moment + (states @ supports.moments).reshape(-1, 7)
        reactions = states @ supports.reactions
        slope = mesh.integral(moment * self.bending)
        deflection = mesh.integral(slope if self.shearing is None else slope - shear * self.shearing)
        # The beam is set down on its outer bearings; the inner ones then fit by themselves.
        sink = -reactions * supports.softness - deflection.ravel()[supports.nodes]
        tilt = (sink[-1] - sink[0]) / (supports.x[-1] - supports.x[0])
        return Bending(shear, moment, slope + tilt, deflection + tilt * (mesh.x - supports.x[0]) + sink[0], reactions)
