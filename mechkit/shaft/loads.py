"""All that acts on the shaft, gathered on its mesh. Units are N and mm."""

import math
from typing import NamedTuple

import numpy as np

from mechkit.arrays import Array
from mechkit.shaft.drives import GearLoad, PulleyLoad, gear_load, mass_of, pulley_load
from mechkit.shaft.mesh import Mesh
from mechkit.shaft.model import ShaftDesign

GRAVITY = 9.80665


class Spread(NamedTuple):
    """Loads per mm, at each node."""

    sides: Array
    couples: Array
    thrusts: Array


class Loads(NamedTuple):
    """The arrays hold the point loads at each edge of the mesh. A couple is the jump that it gives the bending."""

    gears: list[GearLoad]
    pulleys: list[PulleyLoad]
    drive_torques: list[float]
    """In N·m at each of the design's drives, positive where power enters."""
    sides: Array
    couples: Array
    thrusts: Array
    torques: Array
    spread: Spread | None
    net_thrust: float


def point_masses(design: ShaftDesign, mesh: Mesh) -> Array:
    """In kg at each edge."""
    masses = [*(mass_of(drive, mesh) for drive in design.drives), *(part.mass for part in design.masses)]
    return mesh.at_edges(mesh.edge_of(part.at for part in (*design.drives, *design.masses)), masses)


def loads_of(design: ShaftDesign, mesh: Mesh, masses: Array, drive_torques: list[float], sense: float) -> Loads:
    """`sense` is the sign of the speed."""
    gears = [gear_load(gear, torque, sense) for gear, torque in zip(design.gears, drive_torques)]
    pulleys = [pulley_load(pulley, torque) for pulley, torque in zip(design.pulleys, drive_torques[len(gears) :])]
    sides, couples = np.zeros((2, len(mesh.edges)), complex)
    thrusts, torques = np.zeros((2, len(mesh.edges)))

    drive_edges = mesh.edge_of(drive.at for drive in design.drives).tolist()
    for edge, torque in zip(drive_edges, drive_torques):
        torques[edge] += 1000 * sense * torque
    for edge, gear in zip(drive_edges, gears):
        sides[edge] += gear.side
        couples[edge] += gear.couple
        thrusts[edge] += gear.thrust
    for edge, pulley in zip(drive_edges[len(gears) :], pulleys):
        sides[edge] += pulley.side

    is_spread = design.gravity or any(load.to is not None for load in design.loads)
    shape = mesh.x.shape
    spread = Spread(np.zeros(shape, complex), np.zeros(shape, complex), np.zeros(shape)) if is_spread else None
    starts = mesh.edge_of(load.at for load in design.loads).tolist()
    for load, start in zip(design.loads, starts):
        side = complex(load.fy, load.fz)
        couple = 1000 * complex(-load.mz, load.my)
        end = start if load.to is None else int(mesh.edge_of([load.to])[0])
        if spread and end != start:
            pieces = slice(min(start, end), max(start, end))
            length = abs(mesh.edges[end] - mesh.edges[start])
            spread.sides[pieces] += side / length
            spread.couples[pieces] += couple / length
            spread.thrusts[pieces] += load.fx / length
        else:
            sides[start] += side
            couples[start] += couple
            thrusts[start] += load.fx
    if spread and design.gravity:
        sides -= GRAVITY * masses
        spread.sides[:] -= GRAVITY * 1e-9 * design.material.density * mesh.area

    net_thrust = _net([*(gear.thrust for gear in gears), *(load.fx for load in design.loads)])
    return Loads(gears, pulleys, drive_torques, sides, couples, thrusts, torques, spread, net_thrust)


def _net(thrusts: list[float]) -> float:
    """Thrusts that cancel but for rounding need no locating bearing."""
    net = math.fsum(thrusts)
    return net if abs(net) > 1e-9 * sum(map(abs, thrusts)) else 0.0
