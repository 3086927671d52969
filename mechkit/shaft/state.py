"""The loaded shaft: reactions, inner forces, deformation and nominal stress along it. Units are N, mm and MPa."""

import copy
import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from mechkit.arrays import Array
from mechkit.numerics.peaks import Peak, maxima
from mechkit.shaft.beam import Beam, loading
from mechkit.shaft.bearings.thrust import thrust_bearing
from mechkit.shaft.drives import balanced_torques, refuse_thin_hubs
from mechkit.shaft.loads import loads_of, point_masses
from mechkit.shaft.mesh import NODES, Mesh
from mechkit.shaft.model import ShaftDesign
from mechkit.shaft.stresses import Stresses, tube
from mechkit.shaft.supports import Supports


class Peaks(NamedTuple):
    deflection: Peak
    bending: Peak
    stress: Peak


class Residuals(NamedTuple):
    """What is left of the sums of forces and of moments, and how far the shaft misses a bearing."""

    force: float
    moment: float
    miss: float


class State:
    """The statics of a design under its nominal loads, which leave out the application factor."""

    def __init__(self, design: ShaftDesign) -> None:
        self.design = design
        self.bearings = design.bearings
        if any(bearing.designation for bearing in design.bearings):
            from mechkit.shaft.designations import filled_bearings

            self.bearings = filled_bearings(design)
        self.mesh = Mesh(design)
        refuse_thin_hubs(design, self.mesh)
        self.supports = Supports(design, self.mesh)
        self.beam = Beam(self.mesh, self.supports, design.material, design.theory == "timoshenko")
        self.masses = point_masses(design, self.mesh)
        self._nominal_torques = balanced_torques(design)
        self._nominal_thrust: float | None = None
        self._load(1.0, design.speed, reverse=False)

    def under(self, torque_factor: float = 1.0, speed: float | None = None, reverse: bool = False) -> "State":
        """The same shaft with the design's torques times a factor, at another speed, or turning the other way."""
        other = copy.copy(self)
        for name in ("stresses", "peaks"):
            vars(other).pop(name, None)
        other._load(torque_factor, self.design.speed if speed is None else speed, reverse)
        return other

    def _load(self, torque_factor: float, speed: float | None, reverse: bool) -> None:
        design, mesh = self.design, self.mesh
        self.sense = math.copysign(1.0, speed or design.speed or 1.0) * (-1.0 if reverse else 1.0)
        self.torque_factor = torque_factor
        self.speed = self.sense * abs(speed or 0.0)
        torques = [torque_factor * torque for torque in self._nominal_torques]
        self.loads = loads = loads_of(design, mesh, self.masses, torques, self.sense)
        spread = loads.spread

        spread_bending = (spread.sides, spread.couples) if spread else ()
        self.loading = loading(mesh, loads.sides, loads.couples, *spread_bending)
        self.bending = self.beam.solve(self.loading)
        self.reactions = self.in_file_order(self.bending.reactions)

        if self._nominal_thrust is None:
            self._nominal_thrust = loads.net_thrust
        self.thrust_bearing = thrust_bearing(self.bearings, design.arrangement, loads.net_thrust, self._nominal_thrust)
        thrusts = loads.thrusts.copy()
        if self.thrust_bearing is not None:
            thrusts[self.supports.edges[self.thrust_bearing]] -= loads.net_thrust
        self.thrust = -mesh.steps_of(thrusts)
        if spread:
            self.thrust -= mesh.integral(spread.thrusts)

        self.torque = -mesh.steps_of(loads.torques)
        # The small imbalance that is allowed stays at the last drive, and does not twist the free end.
        self.torque[np.flatnonzero(loads.torques).max(initial=0) :] = 0.0

    def in_file_order(self, along_shaft: Array) -> Array:
        """Values of the supports, for the bearings as the design lists them."""
        return np.asarray(along_shaft[np.argsort(self.supports.order)])

    def slope_at(self, place: float) -> complex:
        """The section's rotation in rad, as dy/dx + i·dz/dx."""
        return complex(self.mesh.interpolate(self.bending.slope, self.mesh.position_of(place))[0])

    def deflection_at(self, place: float) -> complex:
        return complex(self.mesh.interpolate(self.bending.deflection, self.mesh.position_of(place))[0])

    @property
    def mass(self) -> float:
        """Of the shaft alone, in kg."""
        return float((self.mesh.weights * self.mesh.area).sum()) * self.design.material.density * 1e-9

    def twist(self) -> Array:
        return self.mesh.integral(self.torque / (2 * self.mesh.inertia)) / self.design.material.shear_modulus

    @cached_property
    def stresses(self) -> Stresses:
        return tube(self.mesh.diameter, self.mesh.bore).stresses(self.bending.moment, self.thrust, self.torque)

    @cached_property
    def peaks(self) -> Peaks:
        """The greatest deflection, bending moment and von Mises stress, wherever they fall between the nodes."""
        mesh, bending = self.mesh, self.bending
        fields = np.array([bending.deflection, bending.moment, mesh.diameter, self.thrust, self.torque])

        def between_nodes(positions: Array) -> Array:
            deflection, moment, diameter, thrust, torque = mesh.interpolate(fields, positions)
            section = tube(diameter.real, mesh.bore[positions.astype(int), 0])
            return np.array([abs(deflection), abs(moment), section.stresses(moment, thrust, torque).von_mises])

        pieces = np.arange(len(mesh.edges))
        grid = pieces[:-1, None] + NODES * (1 - 1e-10)
        at_nodes = np.array([abs(bending.deflection), abs(bending.moment), self.stresses.von_mises])
        found = maxima(between_nodes, grid, at_nodes)
        places = np.interp([round(peak.at, 9) for peak in found], pieces, mesh.edges)
        return Peaks(*(Peak(peak.value, place) for peak, place in zip(found, places.tolist())))

    def residuals(self) -> Residuals:
        mesh, loads, supports, bending = self.mesh, self.loads, self.supports, self.bending
        force = loads.sides.sum() + bending.reactions.sum()
        moment = loads.sides @ (mesh.edges - mesh.start) + bending.reactions @ (supports.x - mesh.start)
        moment -= loads.couples.sum() + bending.clamp_couples.sum()
        if loads.spread:
            force += (mesh.weights * loads.spread.sides).sum()
            moment += (mesh.weights * (loads.spread.sides * (mesh.x - mesh.start) - loads.spread.couples)).sum()
        miss = bending.deflection.ravel()[supports.nodes] + bending.reactions * supports.softness
        return Residuals(abs(force), float(abs(moment)), np.abs(miss).max())
